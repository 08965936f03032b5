//! Polynomials and rational functions of one variable, from their values at fixed nodes.
//!
//! Let M have the n nodes t_i for roots. The *moments* of f are the sums of f(t_i) t_i^e / M'(t_i).
//! They vanish for a polynomial while its degree and e are together below n - 1. So for f = N / D
//! they satisfy the recurrence D, which Berlekamp and Massey find, as in decoding a Reed–Solomon code.

use jas_core::Result;
use jas_core::internal::{Recurrence, spend};

use crate::gcd::sparse::Vandermonde;
use crate::univariate::{Dense, Poly, Products, zeros};

/// A recurrence of unknown length is believed after so many further moments.
const CONFIRMATIONS: usize = 2;
/// So many products in a scalar product count as a unit of work.
const PRODUCTS_FOR_A_UNIT: usize = 2;

#[derive(Clone)]
pub(super) struct Nodes<F: Products> {
    field: F,
    pub(super) points: Poly<F>,
    /// Row k gives coefficient k of the polynomial with given values.
    lagrange: Poly<F>,
    /// Row e gives moment e.
    moments: Poly<F>,
}

impl<F: Products> Nodes<F> {
    /// `None` unless the points are distinct. There is at least one.
    #[inline(never)]
    pub(super) fn new(field: &F, points: Poly<F>) -> Result<Option<Self>> {
        let count = points.len();
        debug_assert!(count > 0);
        spend(8 * (count * count) as u64)?;
        let Some(system) = Vandermonde::new(field, points.clone())? else { return Ok(None) };

        let mut lagrange: Poly<F> = zeros(count * count);
        let mut column: Poly<F> = zeros(count);
        for node in 0..count {
            system.write_row(field, node, &mut column);
            for (row, entry) in lagrange.chunks_exact_mut(count).zip(&column) {
                row[node] = entry.clone();
            }
        }

        // The top coefficient is moment 0.
        let mut moments = lagrange[count * (count - 1)..].to_vec();
        for at in 0..count * (count - 1) {
            moments.push(field.mul(&moments[at], &points[at % count]));
        }
        Ok(Some(Self { field: field.clone(), points, lagrange, moments }))
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    /// The work of so many rows of either matrix.
    pub(super) fn cost(&self, rows: usize) -> u64 {
        ((rows * self.len()).div_ceil(PRODUCTS_FOR_A_UNIT)) as u64
            * self.field.cost(&self.points[0])
    }

    /// The first `length` coefficients of the polynomial with these values.
    pub(super) fn coefficients(&self, values: &[F::Elem], length: usize) -> Poly<F> {
        Dense(&self.field).dots(&self.lagrange[..length * self.len()], self.len(), values)
    }

    /// The number of coefficients of the polynomial with these values.
    pub(super) fn length(&self, values: &[F::Elem]) -> usize {
        let is_term = |row: &[F::Elem]| !self.field.is_zero(&Dense(&self.field).dot(row, values));
        self.lagrange.chunks_exact(self.len()).rposition(is_term).map_or(0, |top| top + 1)
    }

    /// The monic denominator of the function with these values. Where its `degree` is known, no
    /// node is spent on checking it.
    #[inline(never)]
    pub(super) fn denominator(
        &self,
        values: &[F::Elem],
        degree: Option<usize>,
    ) -> Result<Option<Poly<F>>> {
        let is_done = |recurrence: &Recurrence<F>, seen: usize| match degree {
            Some(degree) => seen == 2 * degree,
            None => recurrence.confirmations() >= CONFIRMATIONS,
        };

        let mut recurrence = Recurrence::new(&self.field);
        let mut rows = self.moments.chunks_exact(self.len());
        let mut seen = 0;
        while !is_done(&recurrence, seen) {
            let Some(row) = rows.next() else { return Ok(None) };
            recurrence.push(Dense(&self.field).dot(row, values))?;
            seen += 1;
        }

        spend(4 * self.cost(seen))?;
        let is_expected = degree.is_none_or(|degree| degree == recurrence.degree());
        Ok(is_expected.then(|| recurrence.minimal_polynomial()))
    }

    /// The values of a polynomial at the nodes.
    #[inline(never)]
    pub(super) fn values(&self, polynomial: &[F::Elem]) -> Poly<F> {
        let field = &self.field;
        let mut values: Poly<F> = zeros(self.len());
        for c in polynomial.iter().rev() {
            for (value, node) in values.iter_mut().zip(&self.points) {
                *value = field.add(&field.mul(value, node), c);
            }
        }
        values
    }
}

/// How many nodes determine a function with a numerator of this length and a denominator of this
/// known degree.
pub(super) fn needed(length: usize, degree: usize) -> usize {
    degree + length.max(degree)
}

/// How many confirm it too.
pub(super) fn needed_to_confirm(length: usize, degree: usize) -> usize {
    needed(length, degree) + CONFIRMATIONS
}

#[cfg(test)]
mod tests {
    use jas_core::internal::{Field, Word};

    use super::*;

    #[test]
    fn a_fraction_comes_from_just_enough_values() -> Result<()> {
        let field = Word::new(1_000_003);
        let dense = Dense(&field);
        let numerator = [5, 0, 7, 1, 9];
        let denominator = [3, 2, 1];
        let function = |t: &u64| {
            let inverse = field.inverse(&dense.evaluate(&denominator, t)).unwrap();
            field.mul(&dense.evaluate(&numerator, t), &inverse)
        };

        for (count, degree) in [(needed(5, 2), Some(2)), (needed_to_confirm(5, 2), None)] {
            let nodes =
                Nodes::new(&field, (0..count as u64).map(|i| i * i + 11).collect())?.unwrap();
            let values: Vec<u64> = nodes.points.iter().map(function).collect();
            assert_eq!(nodes.denominator(&values, degree)?.unwrap(), denominator);

            let cleared = nodes.values(&numerator);
            assert_eq!(nodes.length(&cleared), 5);
            assert_eq!(nodes.coefficients(&cleared, 5), numerator);
        }

        let few = Nodes::new(&field, (1..=needed(5, 2) as u64).collect())?.unwrap();
        let values: Vec<u64> = few.points.iter().map(function).collect();
        assert_eq!(few.denominator(&values, None)?, None);
        Ok(())
    }
}
