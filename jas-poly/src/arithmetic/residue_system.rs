//! Many integers by their residues modulo a fixed set of word primes, and back by the [`Cofactors`].
//!
//! jas-core's `Remainders` takes any primes, and allocates for each integer. In a dev build on 2 to 32
//! primes it took 1.2 to 2.3 times as long for integers, and over 10 times where words suffice.

use jas_core::Integer;
use jas_core::internal::{CofactorWords, Cofactors, Field, Word, from_complement, is_word_prime};

/// Primes that lie so little below one power of two that dividing by them is a shift.
#[derive(Debug)]
pub(crate) struct ResidueSystem {
    prime_bits: u32,
    /// For each prime p, the inverse of M / p modulo p.
    scales: Vec<u64>,
    pub(crate) cofactors: Cofactors,
}

impl ResidueSystem {
    /// |n| must be this many bits below M, which leaves the rounding of the excess far from a tie.
    pub(crate) const SPARE_BITS: u64 = 2;

    /// With these distinct primes.
    pub(crate) fn new(primes: Vec<Word>) -> Self {
        let prime_bits = primes[0].modulus().ilog2() + 1;
        let gap = |field: &Word| (1 << prime_bits) - field.modulus();
        debug_assert!(primes.iter().map(gap).sum::<u64>() < 1 << (prime_bits - 4));

        let cofactors = Cofactors::new(&primes);
        Self { prime_bits, scales: cofactors.inverses(), cofactors }
    }

    /// For integers of up to `bits` bits, with the greatest primes below 2^`prime_bits`.
    pub(super) fn holding(bits: u64, prime_bits: u32) -> Self {
        let count = (bits + Self::SPARE_BITS).div_ceil(prime_bits.into());
        let primes = (3..1 << prime_bits).rev().filter(|&n| is_word_prime(n));
        Self::new(primes.take(count as usize).map(Word::new).collect())
    }

    pub(crate) fn primes(&self) -> &[Word] {
        self.cofactors.moduli()
    }

    /// What a residue modulo this prime is multiplied by before it is [combined](Self::combine).
    pub(crate) fn scale(&self, prime: usize) -> u64 {
        self.scales[prime]
    }

    /// The lowest `width` words of the formula for each of the first `length` numbers, given a list
    /// of [scaled](Self::scale) residues for each prime.
    pub(crate) fn combine(
        &self,
        residues: &[Vec<u64>],
        weights: &CofactorWords,
        length: usize,
        width: usize,
    ) -> Vec<u64> {
        // The usual numbers of primes get loops of a known length, which halves their time.
        match residues.len() {
            2 => self.combine_in(&mut [0; 2], residues, weights, length, width),
            3 => self.combine_in(&mut [0; 3], residues, weights, length, width),
            count => self.combine_in(&mut vec![0; count], residues, weights, length, width),
        }
    }

    /// `digits` has room for each residue.
    #[inline(always)]
    fn combine_in(
        &self,
        digits: &mut [u64],
        residues: &[Vec<u64>],
        weights: &CofactorWords,
        length: usize,
        width: usize,
    ) -> Vec<u64> {
        let residues = &residues[..digits.len()];
        let mut numbers = vec![0; length * width];

        for (at, number) in numbers.chunks_exact_mut(width).enumerate() {
            let mut total = 1u128 << (self.prime_bits - 1);
            for (digit, residues) in digits.iter_mut().zip(residues) {
                *digit = residues[at];
                total += u128::from(*digit);
            }
            weights.combine(digits, (total >> self.prime_bits) as u64, number);
        }
        numbers
    }

    /// The number of words that hold M.
    fn width(&self) -> usize {
        (self.primes().len() * self.prime_bits as usize).div_ceil(64)
    }

    /// For each prime the residues of least size.
    pub(super) fn residues(&self, integers: &[Integer]) -> Vec<Vec<i64>> {
        let mut sizes = Vec::with_capacity(integers.len());
        for n in integers {
            sizes.push(n.to_bigint().magnitude().to_u64_digits());
        }

        let mut all = Vec::new();
        for field in self.primes() {
            let radices = field.powers(&field.reduce_wide(1 << 64), self.width());
            let mut residues = Vec::with_capacity(integers.len());
            for (words, n) in sizes.iter().zip(integers) {
                residues.push(field.symmetric(field.dot(words, &radices)) * i64::from(n.sign()));
            }
            all.push(residues);
        }
        all
    }

    /// The integers with a list of [scaled](Self::scale) residues for each prime.
    pub(super) fn integers(&self, residues: &[Vec<u64>]) -> Vec<Integer> {
        let width = self.width();
        let length = residues[0].len();
        let mut numbers = self.combine(residues, &self.cofactors.words(width), length, width);

        numbers.chunks_exact_mut(width).map(from_complement).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_integers_come_back() {
        for bits in [100, 122, 184, 246, 1000] {
            let system = ResidueSystem::holding(bits, 62);
            let top = (&Integer::ONE << bits) - Integer::ONE;
            let integers = [-&top, (-1).into(), 0.into(), &Integer::ONE << 64, top];

            let mut scaled = Vec::new();
            for (prime, residues) in system.residues(&integers).into_iter().enumerate() {
                let field = system.primes()[prime];
                let scale = |r: i64| field.mul(&field.integer(&r.into()), &system.scale(prime));
                scaled.push(residues.into_iter().map(scale).collect());
            }
            assert_eq!(system.integers(&scaled), integers);
        }
    }
}
