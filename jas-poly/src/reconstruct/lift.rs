//! The multi-modular loop: collect images, reconstruct, and check at a fresh prime.

use hashbrown::HashSet;
use jas_core::internal::sharing::{self, Steps, fingerprint, put, put_fractions};
use jas_core::internal::{Field, Small, random_prime, resumes_format_1};
use jas_core::{Integer, Random, Rational, Result, context};

use super::attempt::Attempt;

/// With one bit to spare the kernels fold their sums a quarter as often.
const PRIME_BITS: u32 = 30;
/// By so many bits a fraction must be shorter than the product of the primes, at the first attempt.
const MARGIN: u64 = 30;

/// Lists of residues. Those in one list should share most of their denominators, as the
/// coefficients of a polynomial do.
pub type Image = Vec<Vec<u32>>;

/// The residues of some lists of numbers, unless the prime divides a denominator.
pub fn residues<F: Field>(field: &F, numbers: &[Vec<Rational>]) -> Option<Vec<Vec<F::Elem>>> {
    // Most coefficients have the denominator of the one before.
    let mut last = None;
    let mut inverse = field.one();
    let mut image = Vec::new();
    for list in numbers {
        let mut residues = Vec::with_capacity(list.len());
        for number in list {
            if last.replace(number.denominator()) != Some(number.denominator()) {
                inverse = field.inverse(&field.integer(number.denominator())).ok()?;
            }
            residues.push(field.mul(&field.integer(number.numerator()), &inverse));
        }
        image.push(residues);
    }
    Some(image)
}

/// Up to so many primes cost as much together as so many single replays.
#[derive(Clone, Copy, Debug)]
pub struct Batch {
    /// The number of primes.
    pub primes: usize,
    /// The number of single replays.
    pub cost: usize,
}

/// Lists of rational numbers that can be computed modulo any prime. `None` marks a prime that is
/// seen to be unlucky.
pub trait BlackBox: Sync {
    /// Computes them from scratch. That fixes the lengths of the lists, and what each place means.
    fn learn(&mut self, field: Small) -> Result<Option<Image>>;

    /// Computes them by what was learnt.
    fn replay(&self, field: Small) -> Result<Option<Image>>;

    /// Is told that many replays will follow, and may do once what would speed them up.
    fn prepare(&mut self, _random: Random) -> Result<()> {
        Ok(())
    }

    /// What [`replay_all`](Self::replay_all) takes side by side, if it does.
    fn batch(&self) -> Option<Batch> {
        None
    }

    /// A replay for each prime.
    fn replay_all(&self, fields: &[Small]) -> Result<Vec<Option<Image>>> {
        fields.iter().map(|&field| self.replay(field)).collect()
    }

    /// Whether they have this image, by a test that shows a fault in what was learnt. No replay
    /// follows.
    fn confirm(&mut self, field: Small, image: &Image) -> Result<bool>;

    /// Writes what the places of the learnt image mean, by which a checkpoint knows the problem.
    fn describe(&self, learnt: &Image, out: &mut Vec<u8>);

    /// Whether a replay is worth a thread, however short its result is.
    fn is_costly(&self) -> bool {
        false
    }
}

/// Distinct primes.
pub(super) struct Primes {
    random: Random,
    used: HashSet<u64>,
}

impl Primes {
    fn new(random: Random) -> Self {
        Self { random, used: HashSet::new() }
    }

    pub(super) fn draw(&mut self) -> Small {
        loop {
            let prime = random_prime(PRIME_BITS, &mut self.random);
            if let Some(field) = Small::new(prime).filter(|_| self.used.insert(prime)) {
                return field;
            }
        }
    }
}

/// The hash of the numbers in the input, by which a checkpoint knows them.
fn digest(input: &[&[Rational]]) -> u128 {
    input.iter().fold(0, |digest, numbers| {
        let mut bytes = digest.to_le_bytes().to_vec();
        put_fractions(numbers, &mut bytes);
        fingerprint(&bytes)
    })
}

/// The lists that have the images of the black box. They are computed from the numbers `input`, and
/// `random` must depend on the whole problem.
///
/// A wrong result needs the first prime and the last to be unlucky in the same way, or a wrong
/// fraction that passes both its margin of size and the last prime.
pub fn lift(
    black_box: &mut dyn BlackBox,
    input: &[&[Rational]],
    random: Random,
) -> Result<Vec<Vec<Rational>>> {
    let digest = digest(input);
    let mut primes = Primes::new(random.clone());

    // Format 1 has images at primes that follow from the numbers alone. They serve, but one of the
    // others must confirm the result as well.
    let mut arbiters = None;
    if resumes_format_1() {
        let old = Primes::new(Random::new(context::random().word() ^ digest as u64));
        arbiters = Some(std::mem::replace(&mut primes, old));
    }

    // Each failure asks more of the next attempt, so that no wrong fraction can return for ever.
    let mut margin = 0;
    loop {
        margin += MARGIN;
        let field = primes.draw();
        let Some(first) = black_box.learn(field)? else { continue };
        let checkpoint = Steps::new(&|out| {
            put(&("images", digest, field.prime()), out);
            black_box.describe(&first, out);
        });

        black_box.prepare(Random::new(random.clone().word() ^ field.prime()))?;
        let mut attempt = Attempt::new(checkpoint, field, first, black_box.is_costly());
        if !attempt.collect(black_box, &mut primes, margin, usize::MAX)? {
            continue;
        }
        if let Some(arbiter) = arbiters.as_mut().map(Primes::draw)
            && !sharing::without_checkpoint(|| attempt.is_confirmed(black_box, arbiter))?
        {
            continue;
        }

        if attempt.is_confirmed(black_box, primes.draw())? {
            return attempt.finish();
        }
    }
}

/// Whole multiples of the lists of a black box that has learnt, if so many primes suffice. They are
/// compared with one more replay, and so are only as sure as what was learnt.
pub fn lift_multiples(
    black_box: &dyn BlackBox,
    input: &[&[Rational]],
    random: Random,
    most_primes: usize,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let mut primes = Primes::new(random);
    let field = primes.draw();
    let Some(first) = black_box.replay(field)? else { return Ok(None) };
    let checkpoint = Steps::new(&|out| {
        put(&("multiples", digest(input), field.prime()), out);
        black_box.describe(&first, out);
    });

    let mut attempt = Attempt::new(checkpoint, field, first, black_box.is_costly());
    if !attempt.collect(black_box, &mut primes, MARGIN, most_primes)? {
        return Ok(None);
    }

    let field = primes.draw();
    let image = attempt.image(field)?;
    if image.is_none() || image != black_box.replay(field)? {
        return Ok(None);
    }
    attempt.into_multiples().map(Some)
}

#[cfg(test)]
mod tests {

    use super::*;

    /// Gives the images of fixed numbers, but other ones at the first prime that it sees.
    struct Numbers {
        lists: Vec<Vec<Rational>>,
        unlucky: Option<u64>,
    }

    impl BlackBox for Numbers {
        fn learn(&mut self, field: Small) -> Result<Option<Image>> {
            self.unlucky.get_or_insert(field.prime());
            self.replay(field)
        }

        fn replay(&self, field: Small) -> Result<Option<Image>> {
            let mut image = residues(&field, &self.lists).unwrap();
            image.truncate(if self.unlucky == Some(field.prime()) { 1 } else { usize::MAX });
            Ok(Some(image))
        }

        fn confirm(&mut self, field: Small, image: &Image) -> Result<bool> {
            Ok(self.replay(field)?.as_ref() == Some(image))
        }

        fn describe(&self, _: &Image, _: &mut Vec<u8>) {}
    }

    #[test]
    fn fractions_come_back_after_an_unlucky_first_prime() {
        let mut random = Random::new(0);
        let common = random.natural(300) + Integer::ONE;
        let mut fraction = |is_related: bool| {
            let denominator = if is_related {
                &common * Integer::from(1 + random.below(9))
            } else {
                random.natural(200) + Integer::ONE
            };
            Rational::new(random.integer(300), denominator).unwrap()
        };
        let mut lists = Vec::from(
            [true, true, false]
                .map(|is_related| (0..9).map(|_| fraction(is_related)).collect::<Vec<_>>()),
        );
        lists.extend([vec![], vec![Rational::ZERO, Rational::ONE]]);

        let mut numbers = Numbers { lists: lists.clone(), unlucky: None };
        assert_eq!(lift(&mut numbers, &[], Random::new(1)).unwrap(), lists);
    }
}
