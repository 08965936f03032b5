//! The multi-modular loop: collect images, reconstruct, and check at a fresh prime.

use hashbrown::HashSet;
use jas_core::internal::sharing::{self, Plain, Steps, fingerprint, put, spread, undecodable};
use jas_core::internal::{
    Remainders, Small, pause, random_prime, resumes_format_1, spend, threshold,
};
use jas_core::{Context, Random, Rational, Result, context};

use super::fractions::{Fractions, put_fractions};
use super::guess::{Guess, Precision};

/// With one bit to spare the kernels fold their sums a quarter as often.
const PRIME_BITS: u32 = 30;
/// By so many bits a fraction must be shorter than the product of the primes, at the first attempt.
const MARGIN: u64 = 30;
/// Up to so many coefficients, threads and ranks cost more than they save.
const SHARED_FROM: usize = 1000;
/// Each round adds a prime for so many that there are, which bounds both the primes that were not
/// needed and the reconstructions that fail.
const PRIMES_FOR_A_NEW_ONE: usize = 12;
/// Each worker has so many images in memory at once. An interruption loses no more than those.
const IMAGES_AT_ONCE: usize = 4;
/// Later lists tend to be larger, so after this many have failed, more tries would be wasted.
const MOST_FAILURES: usize = 3;

/// Lists of residues. Those in one list should share most of their denominators, as the
/// coefficients of a polynomial do.
pub type Image = Vec<Vec<u32>>;

/// Lists of rational numbers that can be computed modulo any prime. `None` marks a prime that is
/// seen to be unlucky.
pub trait BlackBox: Sync {
    /// Computes them from scratch. That fixes the lengths of the lists, and what each place means.
    fn learn(&mut self, field: Small) -> Result<Option<Image>>;

    /// Computes them by what was learnt.
    fn replay(&self, field: Small) -> Result<Option<Image>>;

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
struct Primes {
    random: Random,
    used: HashSet<u64>,
}

impl Primes {
    fn new(random: Random) -> Self {
        Self { random, used: HashSet::new() }
    }

    fn draw(&mut self) -> Small {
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
    let mut primes = Primes::new(random);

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

        let mut attempt = Attempt::new(checkpoint, field, first, black_box.is_costly());
        if !attempt.collect(black_box, &mut primes, margin)? {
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

/// One list of the result.
struct List {
    length: usize,
    /// Its residues modulo each prime so far, until it is reconstructed.
    images: Vec<Vec<u32>>,
    guess: Guess,
}

impl List {
    fn is_open(&self) -> bool {
        !self.images.is_empty()
    }
}

/// A lift along what one prime has taught.
struct Attempt {
    checkpoint: Steps,
    /// Each rank reconstructs the lists that [`spread`] deals to it, and keeps no images of others.
    lists: Vec<List>,
    fields: Vec<Small>,
    /// Whether the images, and whether the result, are worth more than one thread.
    is_costly: bool,
    is_large: bool,
}

impl Attempt {
    fn new(checkpoint: Steps, field: Small, first: Image, is_costly: bool) -> Self {
        let is_large = first.iter().map(Vec::len).sum::<usize>() > threshold(SHARED_FROM, 4);
        let is_shared = is_large && first.len() > 1;
        let list = |(at, residues): (usize, Vec<u32>)| {
            let is_own = !is_shared || at % sharing::ranks() == sharing::rank();
            List {
                length: residues.len(),
                images: Vec::from_iter(is_own.then_some(residues)),
                guess: Guess::default(),
            }
        };

        let lists = first.into_iter().enumerate().map(list).collect();
        Self { checkpoint, lists, fields: vec![field], is_costly: is_costly || is_large, is_large }
    }

    fn fits(&self, image: &Image) -> bool {
        image.iter().map(Vec::len).eq(self.lists.iter().map(|list| list.length))
    }

    /// Adds primes until all lists are reconstructed, unless too many of them are unlucky, which
    /// suggests that the first one was.
    fn collect(
        &mut self,
        black_box: &dyn BlackBox,
        primes: &mut Primes,
        margin: u64,
    ) -> Result<bool> {
        let workers = if self.is_costly { sharing::workers() } else { 1 };
        let mut tried = 1;
        while tried <= 2 * self.fields.len() + 1 {
            let open = match self.is_large {
                true => {
                    sharing::gather(|| self.reconstruct(margin, context::threads()))?.iter().sum()
                }
                false => self.reconstruct(margin, 1)?,
            };
            if open == 0 {
                return Ok(true);
            }
            let total = self.lists.len();
            let stage = format!("lifting, {} primes", self.fields.len());
            context::report(&stage, total.saturating_sub(open), Some(total))?;

            let wanted =
                (self.fields.len() / PRIMES_FOR_A_NEW_ONE).max(1).next_multiple_of(workers);
            let fields: Vec<Small> = (0..wanted).map(|_| primes.draw()).collect();
            for round in fields.chunks(if workers > 1 { IMAGES_AT_ONCE * workers } else { 1 }) {
                self.add_images(black_box, round)?;
                pause()?;
            }
            tried += wanted;
        }
        Ok(false)
    }

    fn add_images(&mut self, black_box: &dyn BlackBox, fields: &[Small]) -> Result<()> {
        let replay = |field| {
            let image = Context::current().threads(1).run(|| black_box.replay(field))?;
            Ok(image.filter(|image| self.fits(image)))
        };
        let name = |field: &Small, out: &mut Vec<u8>| put(&field.prime(), out);
        let images = self.checkpoint.clone().map(fields.to_vec(), name, &Plain, replay)?;

        for (&field, image) in fields.iter().zip(images) {
            let Some(image) = image else { continue };
            if !self.fits(&image) || image.iter().flatten().any(|&c| u64::from(c) >= field.prime())
            {
                return Err(undecodable());
            }

            self.fields.push(field);
            for (list, residues) in
                self.lists.iter_mut().zip(image).filter(|(list, _)| list.is_open())
            {
                list.images.push(residues);
            }
        }
        Ok(())
    }

    /// Reconstructs the lists that the primes suffice for, and counts the others.
    fn reconstruct(&mut self, margin: u64, threads: usize) -> Result<usize> {
        spend(self.fields.len().pow(2) as u64)?;
        let remainders = Remainders::new(self.fields.iter().map(|field| *field.word()).collect())?;
        let precision = Precision { remainders: &remainders, margin };
        let mut open: Vec<&mut List> =
            self.lists.iter_mut().filter(|list| list.is_open()).collect();

        // The lists grow along the way, so threads need several parts each to finish together.
        let parts = if threads == 1 { 1 } else { 3 * threads };
        let size = open.len().div_ceil(parts).max(1);
        context::parallel_map(open.chunks_mut(size), |lists| {
            let mut hint = None;
            let mut failures = 0;
            for list in lists {
                if list.guess.advance(precision, &list.images, hint.as_ref())? {
                    hint = Some(list.guess.denominator().clone());
                    list.images = Vec::new();
                } else {
                    failures += 1;
                }
                if failures == MOST_FAILURES {
                    break;
                }
            }
            Ok(())
        })?;
        Ok(open.iter().filter(|list| list.is_open()).count())
    }

    /// Whether the black box accepts the image of the result at a further prime.
    fn is_confirmed(&self, black_box: &mut dyn BlackBox, field: Small) -> Result<bool> {
        let residues = |list: &List| Ok(list.guess.residues(field));
        let lists: Vec<Option<Vec<u32>>> = match self.is_large {
            true => spread(&self.lists, &Plain, residues)?,
            false => self.lists.iter().map(residues).collect::<Result<_>>()?,
        };
        let image: Option<Image> = lists.into_iter().collect();
        image.map_or(Ok(false), |image| black_box.confirm(field, &image))
    }

    fn finish(self) -> Result<Vec<Vec<Rational>>> {
        let fractions = |list: List| list.guess.into_fractions();
        match self.is_large {
            true => spread(self.lists, &Fractions, fractions),
            false => self.lists.into_iter().map(fractions).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Integer;
    use jas_core::internal::Field;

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
            let residue = |q: &Rational| {
                field.mul(
                    &field.integer(q.numerator()),
                    &field.inverse(&field.integer(q.denominator())).unwrap(),
                )
            };
            let mut image: Image =
                self.lists.iter().map(|list| list.iter().map(residue).collect()).collect();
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
