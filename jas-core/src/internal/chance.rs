//! Random choices that depend on the whole problem.
//!
//! With choices that followed from the seed alone, input could be built against them: a multiple
//! of the very primes that will be drawn, say. Here any change to the problem changes them all.

use std::hash::{Hash, Hasher};

use siphasher::sip::SipHasher13;

use crate::{Random, context};

/// A generator that starts from a hash of the context's seed and of `problem`.
pub fn random_for(problem: &impl Hash) -> Random {
    if resumes_format_1() {
        return context::random();
    }
    unforeseeable(problem)
}

/// As [`random_for`], for the choices on which a bound on errors rests: whatever checkpoint is
/// resumed, they depend on the problem.
pub fn unforeseeable(problem: &impl Hash) -> Random {
    let mut hasher = Portable(SipHasher13::new_with_keys(context::seed(), 0));
    problem.hash(&mut hasher);
    Random::new(hasher.finish())
}

/// Whether the work goes on from a checkpoint of format 1. Its steps are found again only by the
/// routes and the random choices of the release that wrote it.
pub fn resumes_format_1() -> bool {
    context::checkpoint().is_some_and(|checkpoint| checkpoint.version() == 1)
}

/// Hashes lengths as 64 bits, so that a checkpoint can move to another machine.
struct Portable(SipHasher13);

impl Hasher for Portable {
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    fn write_usize(&mut self, n: usize) {
        self.write(&(n as u64).to_le_bytes());
    }

    fn finish(&self) -> u64 {
        self.0.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Context, Integer, Rational};

    /// Checkpoints hold images at the primes that follow from such hashes.
    #[test]
    fn the_hash_is_that_of_the_release() {
        const HASH: u64 = 15_668_832_284_020_045_463;
        let big = Rational::new(&Integer::ONE << 100, -3).unwrap();
        let problem = ("QQ[x]", vec![1u64, 2], [big, Rational::ONE]);
        assert_eq!(random_for(&problem).word(), HASH);
        assert_ne!(Context::new().seed(1).run(|| random_for(&problem)).word(), HASH);
    }
}
