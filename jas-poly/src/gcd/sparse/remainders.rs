//! Polynomials over the integers from their images modulo large primes.

use jas_core::numbers::rational_reconstruction;
use jas_core::{Integer, Result, context};

use super::Sparse;
use crate::arithmetic::primitive::{height, remove_content};
use crate::univariate::{Big, Field, Word};

/// Remainders this many bits below their modulus are taken to be the integers themselves.
const SPARE_BITS: u64 = 8;

/// Takes primitive polynomials, and says whether they are the right ones.
pub(crate) type Accept<'a> = &'a mut dyn FnMut(&[Sparse<Integer>]) -> Result<bool>;

/// Combines the images that `image` gives for a prime and the remainders so far, each times
/// `scale`, until `accept` takes them. Without a scale that makes them integers they are
/// taken to be fractions. Gives up if an image fails, or past `bound` bits.
pub(crate) fn over_integers(
    primes: impl Iterator<Item = Word>,
    scale: Option<&Integer>,
    bound: u64,
    mut image: impl FnMut(&Word, &[Sparse<Integer>]) -> Result<Option<Vec<Sparse<u64>>>>,
    accept: Accept<'_>,
) -> Result<bool> {
    let (mut known, mut modulus): (Vec<Sparse<Integer>>, _) = (Vec::new(), Integer::ONE);
    for field in primes {
        context::check()?;
        let Some(images) = image(&field, &known)? else { break };
        if !known.iter().map(|f| &f.support).eq(images.iter().map(|f| &f.support)) {
            let zero = |f: &Sparse<u64>| Sparse {
                support: f.support.clone(),
                coefficients: vec![Integer::ZERO; f.coefficients.len()],
            };
            (known, modulus) = (images.iter().map(zero).collect(), Integer::ONE);
        }
        let prime = field.modulus();
        let (unit, inverse) =
            (scale.map_or(1, |scale| scale.residue(prime)), field.inverse(&modulus.residue(prime)));
        for (known, image) in known.iter_mut().zip(&images) {
            for (c, residue) in known.coefficients.iter_mut().zip(&image.coefficients) {
                let digit =
                    field.mul(&field.sub(&field.mul(residue, &unit), &c.residue(prime)), &inverse);
                c.add_product(&modulus, &field.symmetric(digit).into());
            }
        }
        modulus *= Integer::from(prime);
        let whole = |f: &Sparse<Integer>| match scale {
            Some(_) => (height(&f.coefficients) + SPARE_BITS < modulus.bits()).then(|| f.clone()),
            None => Some(Sparse {
                coefficients: numerators(&f.coefficients, &modulus)?,
                support: f.support.clone(),
            }),
        };
        if let Some(mut primitive) = known.iter().map(whole).collect::<Option<Vec<_>>>() {
            primitive.iter_mut().for_each(|f| drop(remove_content(&mut f.coefficients)));
            if accept(&primitive)? {
                return Ok(true);
            }
        }
        if modulus.bits() > bound + 2 * SPARE_BITS {
            break;
        }
    }
    Ok(false)
}

/// The numerators of the small fractions with these residues, over a common denominator.
fn numerators(residues: &[Integer], modulus: &Integer) -> Option<Vec<Integer>> {
    let (ring, bits, mut denominator) =
        (Big(modulus.clone()), (modulus.bits() - SPARE_BITS) / 2, Integer::ONE);
    for residue in residues {
        let scaled = ring.reduce(&(residue * &denominator));
        denominator *= rational_reconstruction(
            &scaled,
            modulus,
            bits,
            bits.checked_sub(denominator.bits() - 1)?,
        )?
        .denominator();
    }
    Some(
        residues
            .iter()
            .map(|residue| ring.symmetric(&ring.reduce(&(residue * &denominator))))
            .collect(),
    )
}
