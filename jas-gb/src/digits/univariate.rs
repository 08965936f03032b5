//! Polynomials in one variable, as dense lists of digits from the constant coefficient up.

use jas_core::internal::Word;
use jas_core::{Result, context};
use jas_poly::internal::{Dense, General, Modulus, Products};

use super::{Arithmetic, DigitField, Stored};

/// A type for the field of some digits, in which polynomials have fast products.
trait Host: Products {
    fn lower(&self, field: &DigitField, digits: &[u32]) -> Vec<Self::Elem>;

    fn raise(&self, field: &DigitField, elements: &[Self::Elem]) -> Vec<u32>;
}

impl Host for Word {
    fn lower(&self, field: &DigitField, digits: &[u32]) -> Vec<u64> {
        let all = if field.width() == 1 {
            digits.iter().map(|&c| c.into()).collect()
        } else {
            self.values(digits)
        };
        Dense(self).trimmed(all)
    }

    fn raise(&self, field: &DigitField, elements: &[u64]) -> Vec<u32> {
        if field.width() == 1 {
            elements.iter().map(|&c| c as u32).collect()
        } else {
            self.digits(elements.to_vec())
        }
    }
}

impl Host for General {
    fn lower(&self, field: &DigitField, digits: &[u32]) -> Vec<Self::Elem> {
        Dense(self).trimmed(field.elements_in(self, digits))
    }

    fn raise(&self, field: &DigitField, elements: &[Self::Elem]) -> Vec<u32> {
        field.digits_of(self, elements)
    }
}

macro_rules! with_host {
    ($field:expr, $host:ident => $body:expr) => {
        match $field.arithmetic() {
            Arithmetic::Small(small) => {
                let $host = small.word();
                $body
            }
            Arithmetic::Word($host) => $body,
            _ => {
                let $host = $field.general();
                $body
            }
        }
    };
}

/// A polynomial to divide by, modulo another.
pub(crate) struct Divisor<'a> {
    pub(crate) modulus: &'a [u32],
    pub(crate) polynomial: &'a [u32],
    /// A constant multiple of its inverse.
    pub(crate) cofactor: &'a [u32],
}

impl DigitField {
    /// The numerator over `denominator` of the series Σ values\[k\] / t^(k + 1).
    pub(crate) fn numerator(&self, denominator: &[u32], values: &[u32]) -> Vec<u32> {
        with_host!(self, host => numerator(self, host, denominator, values))
    }

    /// Each numerator times `factor`, over the divisor.
    pub(crate) fn quotients(
        &self,
        numerators: &[Vec<u32>],
        factor: &[u32],
        divisor: Divisor<'_>,
    ) -> Result<Vec<Vec<u32>>> {
        with_host!(self, host => quotients(self, host, numerators, factor, &divisor))
    }
}

fn numerator<F: Host>(
    field: &DigitField,
    host: &F,
    denominator: &[u32],
    values: &[u32],
) -> Vec<u32> {
    let mut reversed = host.lower(field, denominator);
    reversed.reverse();
    let degree = reversed.len() - 1;

    let dense = Dense(host);
    let series = host.lower(field, &values[..degree * field.width()]);
    let mut numerator = dense.series_product(&dense.trimmed(reversed), &series, degree);
    numerator.resize(degree, host.zero());
    numerator.reverse();
    host.raise(field, &numerator)
}

fn quotients<F: Host>(
    field: &DigitField,
    host: &F,
    numerators: &[Vec<u32>],
    factor: &[u32],
    divisor: &Divisor<'_>,
) -> Result<Vec<Vec<u32>>> {
    let residues = Modulus::new(host, host.lower(field, divisor.modulus));
    let cofactor = host.lower(field, divisor.cofactor);
    let constant = residues.mul(&host.lower(field, divisor.polynomial), &cofactor);
    debug_assert_eq!(constant.len(), 1);

    let scale = host.inverse(&constant.first().cloned().unwrap_or_default())?;
    let factor = Dense(host).scaled(residues.mul(&host.lower(field, factor), &cofactor), &scale);
    let quotient = |numerator: &Vec<u32>| {
        context::check()?;
        Ok(host.raise(field, &residues.mul(&host.lower(field, numerator), &factor)))
    };
    numerators.iter().map(quotient).collect()
}
