//! The multi-modular loop: collect images, reconstruct, and check at a fresh prime.

use std::hash::{DefaultHasher, Hash, Hasher};

use hashbrown::HashSet;
use jas_core::numbers::random_prime;
use jas_core::{PrimeField, Random, Rational, Rationals, Result, context};
use jas_poly::{PolyRing, Terms};

use super::reconstruct::{Guess, Remainders};
use crate::linear::Modulus;

/// With one bit to spare the kernels fold their sums a quarter as often.
const PRIME_BITS: u32 = 30;

/// A list of polynomials modulo any prime. `None` marks a prime known to be unlucky.
pub(crate) trait Images: Sync {
    /// Computes it from scratch, and prepares for replays.
    fn learn(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>>;

    /// Computes it from scratch.
    fn check(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        self.learn(field)
    }

    /// Computes it by what was learnt.
    fn replay(&self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>>;
}

/// Distinct primes, drawn from a hash of the input so that no input can be built against them.
struct Primes(Random, HashSet<u64>);

impl Primes {
    fn new(input: &[Terms<Rational>]) -> Self {
        let mut hasher = DefaultHasher::new();
        (context::random().word(), input).hash(&mut hasher);
        Self(Random::new(hasher.finish()), HashSet::new())
    }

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
    input: &[Terms<Rational>],
    images: &mut dyn Images,
) -> Result<Vec<Terms<Rational>>> {
    let mut primes = Primes::new(input);
    // Each failure asks more of the next attempt, so that no wrong fraction can return for ever.
    let mut margin = 20;
    loop {
        let field = primes.draw()?;
        if let Some(first) = images.learn(field)?
            && let Some(result) = attempt(target, images, &mut primes, field, first, margin)?
        {
            return Ok(result);
        }
        margin += 20;
    }
}

fn attempt(
    ring: &PolyRing<Rationals>,
    images: &mut dyn Images,
    primes: &mut Primes,
    field: PrimeField,
    first: Vec<Terms<u64>>,
    margin: u64,
) -> Result<Option<Vec<Terms<Rational>>>> {
    let row = |shape: Terms<u64>| Row {
        residues: vec![shape.coefficients().iter().map(|&c| c as u32).collect()],
        shape,
        guess: Guess::default(),
    };
    let mut rows: Vec<Row> = first.into_iter().map(row).collect();
    let (mut moduli, mut unlucky) = (vec![Modulus::of(field)?], 0);
    let is_large = rows.iter().map(|row| row.shape.len()).sum::<usize>() > 1000;
    let threads = if is_large { context::threads() } else { 1 };
    while !reconstruct(&mut rows, &moduli, margin, threads)? {
        let done = rows.iter().filter(|row| row.residues.is_empty()).count();
        context::report(&format!("lifting, {} primes", moduli.len()), done, Some(rows.len()))?;
        let fields = (0..(moduli.len() / 12).max(1).next_multiple_of(threads))
            .map(|_| primes.draw())
            .collect::<Result<Vec<_>>>()?;
        let inner = jas_core::Context::current().threads(1);
        let replay = |field: PrimeField| {
            let image =
                inner.run(|| images.replay(field))?.filter(|image| image.len() == rows.len());
            let align = |(row, image): (&Row, &Terms<u64>)| {
                if row.residues.is_empty() { Some(Vec::new()) } else { row.align(ring, image) }
            };
            Ok((
                field,
                image.and_then(|image| {
                    rows.iter().zip(&image).map(align).collect::<Option<Vec<_>>>()
                }),
            ))
        };
        let replayed = if threads > 1 {
            context::parallel_map(fields, replay)?
        } else {
            fields.into_iter().map(replay).collect::<Result<_>>()?
        };
        for (field, aligned) in replayed {
            let Some(aligned) = aligned else {
                unlucky += 1;
                continue;
            };
            moduli.push(Modulus::of(field)?);
            rows.iter_mut()
                .zip(aligned)
                .filter(|(row, _)| !row.residues.is_empty())
                .for_each(|(row, residues)| row.residues.push(residues));
        }
        if unlucky > moduli.len() + 1 {
            return Ok(None);
        }
    }
    let field = primes.draw()?;
    let Some(image) = images.check(field)?.filter(|image| image.len() == rows.len()) else {
        return Ok(None);
    };
    let finish = |(row, image): (Row, Terms<u64>)| {
        let agrees =
            row.align(ring, &image).is_some_and(|residues| row.guess.agrees(field, &residues));
        let mut fractions = row.guess.into_fractions().into_iter();
        agrees
            .then(|| ring.map_values(&row.shape, |_| Ok(fractions.next().unwrap_or_default())))
            .transpose()
    };
    Ok(rows.into_iter().zip(image).map(finish).collect::<Result<Vec<_>>>()?.into_iter().collect())
}

/// Reconstructs the rows that the primes suffice for, and says whether all are done.
fn reconstruct(rows: &mut [Row], moduli: &[Modulus], margin: u64, threads: usize) -> Result<bool> {
    let remainders = Remainders::new(moduli, margin)?;
    let mut open: Vec<&mut Row> = rows.iter_mut().filter(|row| !row.residues.is_empty()).collect();
    let size = open.len().div_ceil(4 * threads - 3).max(1);
    let done = context::parallel_map(open.chunks_mut(size), |rows| {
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
        Ok(failures == 0)
    })?;
    Ok(done.into_iter().all(|done| done))
}
