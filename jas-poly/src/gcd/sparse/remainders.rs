//! Polynomials over the integers from their images modulo large primes.

use std::sync::LazyLock;

use jas_core::internal::{Big, Field, Word, is_word_prime, rational_reconstruction};
use jas_core::{Integer, Result, context};

use super::Sparse;
use crate::arithmetic::primitive::{height, remove_content};

/// Remainders this many bits below their modulus are taken to be the integers themselves. A wrong
/// guess costs only a trial division.
const SPARE_BITS: u64 = 8;
/// Fractions are tried for one prime for so many words of the scale.
const WORDS_FOR_AN_UNSCALED_IMAGE: u64 = 4;

/// The primes below 2^62, descending. Every answer is verified, so they need not be random.
#[derive(Default)]
pub(crate) struct LargePrimes {
    used: usize,
    last: u64,
}

impl LargePrimes {
    pub(crate) fn next(&mut self) -> Word {
        // Most problems need no more than these, and take less time than finding one.
        static FIRST: LazyLock<[Word; 8]> = LazyLock::new(|| {
            let mut last = 1 << 62;
            std::array::from_fn(|_| Word::new(step_down(&mut last)))
        });

        let field = FIRST.get(self.used).copied();
        let field = field.unwrap_or_else(|| Word::new(step_down(&mut self.last)));
        self.used += 1;
        self.last = field.modulus();
        field
    }
}

/// Goes to the next prime below a number.
fn step_down(number: &mut u64) -> u64 {
    *number -= 1;
    while !is_word_prime(*number) {
        *number -= 1;
    }
    *number
}

#[inline(never)]
pub(crate) fn residues(field: &Word, integers: &[Integer]) -> Vec<u64> {
    integers.iter().map(|n| field.integer(n)).collect()
}

/// Some unknown polynomials, as seen modulo primes.
pub(crate) trait Images {
    /// Their monic images, unless the prime is unlucky. `known` has the supports found so far.
    fn image(
        &mut self,
        field: &Word,
        known: &[Sparse<Integer>],
    ) -> Result<Option<Vec<Sparse<u64>>>>;

    /// Whether these primitive polynomials are the right ones.
    fn accept(&mut self, candidates: &[Sparse<Integer>]) -> Result<bool>;
}

/// Combines images, each times `scale`, until they are accepted. Without a scale that makes them
/// integers they are taken to be fractions. Gives up if an image fails, or past `bound` bits.
pub(crate) fn lift_to_integers(
    images: &mut dyn Images,
    first: Word,
    primes: &mut LargePrimes,
    scale: Option<&Integer>,
    bound: u64,
) -> Result<bool> {
    let mut remainders = Remainders { polynomials: Vec::new(), modulus: Integer::ONE };
    let mut field = first;

    // A scale can be far longer than the result, as where the inputs have a large leading coefficient
    // in common. So the first few images are also tried as fractions.
    let scale_words = scale.map_or(0, |scale| scale.bits() / 64);
    let mut unscaled = Remainders { polynomials: Vec::new(), modulus: Integer::ONE };

    for count in 1u64.. {
        context::check()?;
        let Some(image) = images.image(&field, &remainders.polynomials)? else { return Ok(false) };
        remainders.add(&field, &image, scale.map_or(1, |scale| field.integer(scale)))?;

        if let Some(candidates) = remainders.candidates(scale.is_some())
            && images.accept(&candidates)?
        {
            return Ok(true);
        }
        if count * WORDS_FOR_AN_UNSCALED_IMAGE <= scale_words {
            unscaled.add(&field, &image, 1)?;
            if let Some(candidates) = unscaled.candidates(false)
                && images.accept(&candidates)?
            {
                return Ok(true);
            }
        }

        if remainders.modulus.bits() > bound + 2 * SPARE_BITS {
            break;
        }
        field = primes.next();
    }
    Ok(false)
}

/// The remainders of least size modulo a product of primes.
///
/// They are looked at after each prime, and jas-core's `Remainders` would start afresh each time.
/// In a dev build on 2 to 32 primes, that took 4 to 9 times as long.
struct Remainders {
    polynomials: Vec<Sparse<Integer>>,
    modulus: Integer,
}

impl Remainders {
    /// One step of Garner's algorithm. Other supports than before start it afresh.
    fn add(&mut self, field: &Word, images: &[Sparse<u64>], scale: u64) -> Result<()> {
        if !self.polynomials.iter().map(|f| &f.support).eq(images.iter().map(|f| &f.support)) {
            self.modulus = Integer::ONE;
            self.polynomials.clear();
            for Sparse { support, coefficients } in images {
                let coefficients = vec![Integer::ZERO; coefficients.len()];
                self.polynomials.push(Sparse { support: support.clone(), coefficients });
            }
        }

        let inverse = field.inverse(&field.integer(&self.modulus))?;
        for (known, image) in self.polynomials.iter_mut().zip(images) {
            for (c, residue) in known.coefficients.iter_mut().zip(&image.coefficients) {
                let missing = field.sub(&field.mul(residue, &scale), &field.integer(c));
                c.add_product(
                    &self.modulus,
                    &field.symmetric(field.mul(&missing, &inverse)).into(),
                );
            }
        }
        self.modulus *= Integer::from(field.modulus());
        Ok(())
    }

    /// The primitive polynomials, once the modulus seems to suffice.
    fn candidates(&self, are_integers: bool) -> Option<Vec<Sparse<Integer>>> {
        let mut candidates = Vec::new();
        for Sparse { support, coefficients } in &self.polynomials {
            let mut coefficients = match are_integers {
                true if height(coefficients) + SPARE_BITS >= self.modulus.bits() => return None,
                true => coefficients.clone(),
                false => numerators(coefficients, &self.modulus)?,
            };
            remove_content(&mut coefficients);
            candidates.push(Sparse { support: support.clone(), coefficients });
        }
        Some(candidates)
    }
}

/// The numerators of the small fractions with these residues, over a common denominator.
fn numerators(residues: &[Integer], modulus: &Integer) -> Option<Vec<Integer>> {
    let ring = Big(modulus.clone());
    let bits = (modulus.bits() - SPARE_BITS) / 2;

    let mut denominator = Integer::ONE;
    for residue in residues {
        let scaled = ring.integer(&(residue * &denominator));
        let room = bits.checked_sub(denominator.bits() - 1)?;
        denominator *= rational_reconstruction(&scaled, modulus, bits, room)?.denominator();
    }

    let numerator = |residue: &Integer| ring.symmetric(&ring.integer(&(residue * &denominator)));
    Some(residues.iter().map(numerator).collect())
}
