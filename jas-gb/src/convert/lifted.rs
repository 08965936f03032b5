//! A change of order over the rationals, from the same change modulo many primes.

use jas_core::internal::threshold;
use jas_core::{PrimeField, Rationals, Result, context};
use jas_poly::{FreeModule, Terms};

use super::prime::{self, Staircase};
use super::{convert_exactly, convert_words, fglm, hilbert, moved};
use crate::modular::{Images, lift};
use crate::{Algorithm, Basis};

struct Conversions<'a> {
    source: &'a Basis<Rationals>,
    target: &'a FreeModule<Rationals>,
    algorithm: Algorithm,
    staircase: Option<Staircase>,
}

impl Conversions<'_> {
    /// The source is monic, so its image is a basis wherever it has one.
    fn source(&self, field: PrimeField) -> Result<Option<Basis<PrimeField>>> {
        let module = self.source.module();
        let module = module.over(&module.ring().with_coefficients(field)?)?;
        let mut values = Vec::new();
        for value in self.source.values() {
            // Most coefficients have the denominator of the one before.
            let (mut last, mut inverse) = (value.coefficients()[0].denominator(), Some(1));
            let mut residues = Vec::with_capacity(value.len());
            for c in value.coefficients() {
                if c.denominator() != last {
                    last = c.denominator();
                    inverse =
                        jas_core::numbers::inverse_mod(last.residue(field.prime()), field.prime());
                }
                let Some(inverse) = inverse else { return Ok(None) };
                residues.push(field.times(c.numerator().residue(field.prime()), inverse));
            }
            let mut residues = residues.into_iter();
            values.push(module.flat().map_values(value, |_| Ok(residues.next().unwrap_or(0)))?);
        }
        Ok(Some(Basis::assume(&module, values, false)))
    }
}

impl Images for Conversions<'_> {
    fn learn(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        if self.algorithm == Algorithm::Fglm && self.staircase.is_none() {
            self.staircase = self.source(field)?.as_ref().map(Staircase::new).transpose()?;
        }
        self.replay(field)
    }

    fn replay(&self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        let Some(source) = self.source(field)? else { return Ok(None) };
        let target = self.target.over(&self.target.ring().with_coefficients(field)?)?;
        Ok(Some(match &self.staircase {
            Some(staircase) => prime::fglm(staircase, &source, &target)?,
            None => convert_words(&source, &target, self.algorithm)?.into_values(),
        }))
    }
}

/// Up to this colength, exact linear algebra is as fast, and proves its result.
const EXACT_COLENGTH: u64 = 8;

pub(super) fn convert(
    source: &Basis<Rationals>,
    target: &FreeModule<Rationals>,
    algorithm: Algorithm,
) -> Result<Basis<Rationals>> {
    let is_exact = match algorithm {
        Algorithm::Fglm => {
            fglm::colength(source)?.is_some_and(|n| n <= threshold(EXACT_COLENGTH, 1).into())
        }
        _ => context::certifying(),
    };
    if is_exact {
        return convert_exactly(source, target, algorithm);
    }
    if algorithm == Algorithm::Hilbert {
        return hilbert::convert_lifted(source, target);
    }
    let mut images = Conversions { source, target, algorithm, staircase: None };
    let mut basis =
        Basis::assume(target, lift(target.flat(), (target, source.values()), &mut images)?, false);
    if context::certifying() {
        // Members whose leading monomials leave the same colength are a basis.
        if !source.contains_all(&moved(&basis, source.module())?)? {
            return convert_exactly(source, target, algorithm);
        }
        basis.proved = source.is_proved();
    }
    Ok(basis)
}
