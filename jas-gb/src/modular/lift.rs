//! The multi-modular loop: collect images, reconstruct, and check at a fresh prime.

use hashbrown::HashSet;
use jas_core::internal::{resumes_format_1, threshold};
use jas_core::numbers::random_prime;
use jas_core::sharing::{self, Plain, Steps, fingerprint, put, spread, undecodable};
use jas_core::{Context, PrimeField, Random, Rational, Rationals, Result, context};
use jas_poly::{FreeModule, PolyRing, Terms};

use super::fractions::{Fractions, put_fractions};
use super::reconstruct::{Guess, Remainders};
use crate::linear::Modulus;
use crate::problem::random_for;

/// With one bit to spare the kernels fold their sums a quarter as often.
const PRIME_BITS: u32 = 30;

/// A list of polynomials modulo any prime. `None` marks a prime known to be unlucky.
pub(crate) trait Images: Sync {
    /// Computes it from scratch, and prepares for replays.
    fn learn(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>>;

    /// Computes it from scratch. No replay follows.
    fn check(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        self.learn(field)
    }

    /// Computes it by what was learnt.
    fn replay(&self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>>;
}

/// Distinct primes.
struct Primes(Random, HashSet<u64>);

/// The hash of the coefficients, by which a checkpoint knows the input.
fn digest(input: &[Terms<Rational>]) -> u128 {
    input.iter().fold(0, |digest, value| {
        let mut bytes = digest.to_le_bytes().to_vec();
        put_fractions(value.coefficients(), &mut bytes);
        fingerprint(&bytes)
    })
}

impl Primes {
    fn draw(&mut self) -> Result<PrimeField> {
        loop {
            let prime = random_prime(PRIME_BITS, &mut self.0);
            if self.1.insert(prime) {
                return PrimeField::new(prime);
            }
        }
    }
}

/// One polynomial of the result.
struct Row {
    /// Its image at the first prime, for the monomials.
    shape: Terms<u64>,
    /// Its coefficients modulo each prime so far, until it is reconstructed.
    residues: Vec<Vec<u32>>,
    guess: Guess,
}

impl Row {
    /// The coefficients of an image at this row's monomials, if it has no others.
    fn align(&self, ring: &PolyRing<Rationals>, image: &Terms<u64>) -> Option<Vec<u32>> {
        let layout = ring.common_layout([&self.shape, image]);
        let (own, other) = (ring.keys(&self.shape, layout), ring.keys(image, layout));
        if own == other {
            return Some(image.coefficients().iter().map(|&c| c as u32).collect());
        }
        let mut terms = other.chunks_exact(layout.words()).zip(image.coefficients()).peekable();
        let aligned = own
            .chunks_exact(layout.words())
            .map(|key| terms.next_if(|term| term.0 == key).map_or(0, |term| *term.1 as u32))
            .collect();
        terms.next().is_none().then_some(aligned)
    }
}

/// The polynomials of `target` that have these images. `input` is what they are computed from.
///
/// A wrong result needs the first prime and the last to be unlucky in the same way, or a wrong
/// fraction that passes both its margin of size and the last prime.
pub(crate) fn lift(
    target: &PolyRing<Rationals>,
    (source, input): (&FreeModule<Rationals>, &[Terms<Rational>]),
    images: &mut dyn Images,
) -> Result<Vec<Terms<Rational>>> {
    let digest = digest(input);
    let mut primes = Primes(random_for(source, input), HashSet::new());
    // Format 1 has images at primes that follow from the coefficients alone. They serve, but one
    // of the others must confirm the result as well.
    let mut arbiters = None;
    if resumes_format_1() {
        let old = Primes(Random::new(context::random().word() ^ digest as u64), HashSet::new());
        arbiters = Some(std::mem::replace(&mut primes, old));
    }
    // Each failure asks more of the next attempt, so that no wrong fraction can return for ever.
    let mut margin = 30;
    loop {
        let field = primes.draw()?;
        if let Some(first) = images.learn(field)? {
            // The input's monomials are missing here, but the first image stands for them.
            let steps = Steps::new(&|out| {
                put(&("images", digest, field.prime()), out);
                let layout = target.common_layout(&first);
                for value in &first {
                    let mut bytes = Vec::new();
                    put(&(&*target.keys(value, layout), value.coefficients()), &mut bytes);
                    put(&fingerprint(&bytes), out);
                }
            });
            let mut attempt = Attempt::new(target, steps, field, first)?;
            if attempt.collect(images, &mut primes, margin)?
                && arbiters.as_mut().map_or(Ok(true), |own| attempt.agrees(images, own.draw()?))?
                && let Some(result) = attempt.confirm(images, primes.draw()?)?
            {
                return Ok(result);
            }
        }
        margin += 30;
    }
}

/// A lift along what one prime has taught.
struct Attempt<'a> {
    ring: &'a PolyRing<Rationals>,
    steps: Steps,
    /// Each rank reconstructs the rows that [`spread`] deals to it, and keeps no residues of others.
    rows: Vec<Row>,
    moduli: Vec<Modulus>,
    /// Whether the result is worth more than one thread.
    is_large: bool,
}

impl<'a> Attempt<'a> {
    fn new(
        ring: &'a PolyRing<Rationals>,
        steps: Steps,
        field: PrimeField,
        first: Vec<Terms<u64>>,
    ) -> Result<Self> {
        let is_large = first.iter().map(Terms::len).sum::<usize>() > threshold(1000, 4);
        let is_own = |at| !is_large || first.len() == 1 || at % sharing::ranks() == sharing::rank();
        let own: Vec<bool> = (0..first.len()).map(is_own).collect();
        let row = |(shape, is_own): (Terms<u64>, bool)| Row {
            residues: is_own
                .then(|| shape.coefficients().iter().map(|&c| c as u32).collect())
                .into_iter()
                .collect(),
            shape,
            guess: Guess::default(),
        };
        let rows = first.into_iter().zip(own).map(row).collect();
        Ok(Self { ring, steps, rows, moduli: vec![Modulus::of(field)?], is_large })
    }

    /// Adds primes until all rows are reconstructed, unless too many take another course.
    fn collect(&mut self, images: &dyn Images, primes: &mut Primes, margin: u64) -> Result<bool> {
        let (workers, mut unlucky) = (if self.is_large { sharing::workers() } else { 1 }, 0);
        while unlucky <= self.moduli.len() + 1 {
            let open = match self.is_large {
                true => {
                    sharing::gather(|| self.reconstruct(margin, context::threads()))?.iter().sum()
                }
                false => self.reconstruct(margin, 1)?,
            };
            if open == 0 {
                return Ok(true);
            }
            let (count, total) = (self.moduli.len(), self.rows.len());
            context::report(
                &format!("lifting, {count} primes"),
                total.saturating_sub(open),
                Some(total),
            )?;
            // Short rounds keep few images in memory, and lose little to an interruption.
            let wanted = (count / 12).max(1).next_multiple_of(workers);
            let fields = (0..wanted).map(|_| primes.draw()).collect::<Result<Vec<_>>>()?;
            for round in fields.chunks(if workers > 1 { 4 * workers } else { 1 }) {
                unlucky += self.add_images(images, round.to_vec())?;
            }
        }
        Ok(false)
    }

    /// Returns the number of unlucky primes among these.
    fn add_images(&mut self, images: &dyn Images, fields: Vec<PrimeField>) -> Result<usize> {
        let replay = |field| {
            let one_thread = Context::current().threads(1);
            let image = one_thread.run(|| images.replay(field))?;
            let image = image.filter(|image| image.len() == self.rows.len());
            let align = |(row, image): (&Row, Terms<u64>)| row.align(self.ring, &image);
            Ok(image.and_then(|image| {
                self.rows.iter().zip(image).map(align).collect::<Option<Vec<_>>>()
            }))
        };
        let name = |field: &PrimeField, out: &mut Vec<u8>| put(&field.prime(), out);
        let (mut steps, known) = (self.steps.clone(), self.moduli.len() + fields.len());
        for (field, image) in
            fields.clone().into_iter().zip(steps.map(fields, name, &Plain, replay)?)
        {
            let Some(image) = image else { continue };
            if !image.iter().map(Vec::len).eq(self.rows.iter().map(|row| row.shape.len()))
                || image.iter().flatten().any(|&c| u64::from(c) >= field.prime())
            {
                return Err(undecodable());
            }
            self.moduli.push(Modulus::of(field)?);
            let open = self.rows.iter_mut().zip(image).filter(|(row, _)| !row.residues.is_empty());
            open.for_each(|(row, residues)| row.residues.push(residues));
        }
        Ok(known - self.moduli.len())
    }

    /// Reconstructs the rows that the primes suffice for, and counts the others.
    fn reconstruct(&mut self, margin: u64, threads: usize) -> Result<usize> {
        let remainders = Remainders::new(&self.moduli, margin)?;
        let mut open: Vec<&mut Row> =
            self.rows.iter_mut().filter(|row| !row.residues.is_empty()).collect();
        let size = open.len().div_ceil(4 * threads - 3).max(1);
        context::parallel_map(open.chunks_mut(size), |rows| {
            let (mut hint, mut failures) = (None, 0);
            for row in rows {
                if row.guess.advance(&remainders, &row.residues, hint.as_ref())? {
                    hint = Some(row.guess.denominator().clone());
                    row.residues = Vec::new();
                } else {
                    failures += 1;
                }
                // Later rows tend to be larger, so more tries would be wasted.
                if failures == 3 {
                    break;
                }
            }
            Ok(())
        })?;
        Ok(open.iter().filter(|row| !row.residues.is_empty()).count())
    }

    /// Whether a whole run modulo this prime, which no checkpoint keeps, gives the same.
    fn agrees(&self, images: &mut dyn Images, field: PrimeField) -> Result<bool> {
        let image = sharing::without_checkpoint(|| images.check(field))?;
        let Some(image) = image.filter(|image| image.len() == self.rows.len()) else {
            return Ok(false);
        };
        let agrees = |(row, image): (&Row, &Terms<u64>)| {
            row.align(self.ring, image).is_some_and(|residues| row.guess.agrees(field, &residues))
        };
        Ok(!sharing::gather(|| Ok(self.rows.iter().zip(&image).all(agrees)))?.contains(&false))
    }

    /// The result, if it agrees with a whole run modulo one more prime.
    fn confirm(
        self,
        images: &mut dyn Images,
        field: PrimeField,
    ) -> Result<Option<Vec<Terms<Rational>>>> {
        let Self { ring, mut rows, is_large, .. } = self;
        let Some(image) = images.check(field)?.filter(|image| image.len() == rows.len()) else {
            return Ok(None);
        };
        let finish = |(row, image): (&mut Row, Terms<u64>)| {
            let agrees =
                row.align(ring, &image).is_some_and(|residues| row.guess.agrees(field, &residues));
            agrees.then(|| std::mem::take(&mut row.guess).into_fractions()).transpose()
        };
        let fractions: Result<Vec<_>> = match is_large {
            true => spread(rows.iter_mut().zip(image), &Fractions, finish),
            false => rows.iter_mut().zip(image).map(finish).collect(),
        };
        let value = |(row, fractions): (Row, Vec<Rational>)| {
            let mut fractions = fractions.into_iter();
            ring.map_values(&row.shape, |_| Ok(fractions.next().unwrap_or_default()))
        };
        let all = fractions?.into_iter().collect::<Option<Vec<_>>>();
        all.map(|all| rows.into_iter().zip(all).map(value).collect()).transpose()
    }
}
