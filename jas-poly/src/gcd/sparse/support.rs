//! Polynomials with their exponents in plain columns.

use jas_core::{Error, Integer, Result, context};

use super::plane::Cells;
use crate::fields::Embedding;
use crate::univariate::{Poly, Products};

/// Images are dense, so no degree may pass this.
pub(super) const MAX_DEGREE: u64 = 1 << 24;

/// About how many bytes the copies of a dense image take for each of its coefficients.
const BYTES_PER_LEVEL: f64 = 128.0;

pub(super) fn too_high() -> Error {
    Error::limit("a degree passes the limit of 2^24 for greatest common divisors and factors")
}

/// Fails unless there is room for dense images of this degree.
pub(super) fn reserve_line(degree: u32) -> Result<()> {
    context::reserve(BYTES_PER_LEVEL * f64::from(degree), "a dense image of this degree")
}

/// The monomials of a polynomial that no variable divides.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Support {
    pub(crate) terms: usize,
    /// For each variable its exponent in each term.
    pub(crate) columns: Vec<Vec<u32>>,
    pub(crate) degrees: Vec<u32>,
}

impl Support {
    /// Divides by the greatest common monomial.
    #[inline(never)]
    pub(crate) fn new(terms: usize, mut columns: Vec<Vec<u32>>) -> Self {
        let mut degrees = Vec::with_capacity(columns.len());
        for column in &mut columns {
            debug_assert_eq!(column.len(), terms);
            let least = column.iter().copied().min().unwrap_or(0);
            column.iter_mut().for_each(|exponent| *exponent -= least);
            degrees.push(greatest(column));
        }
        Self { terms, columns, degrees }
    }

    pub(crate) fn variables(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn max_degree(&self) -> usize {
        greatest(&self.degrees) as usize
    }

    /// By how many bits the coefficients of a divisor, times the top coefficient of its cofactor,
    /// can pass those of the polynomial. This is Gelfond's bound, generously rounded.
    pub(crate) fn growth_bits(&self) -> u64 {
        self.degrees.iter().map(|&degree| 2 * u64::from(degree)).sum()
    }
}

/// The greatest number, or 0.
#[inline(never)]
pub(super) fn greatest(numbers: &[u32]) -> u32 {
    numbers.iter().copied().max().unwrap_or(0)
}

/// A polynomial that no variable divides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sparse<E> {
    pub(crate) support: Support,
    /// The same number of entries for each term: one element, or a vector of integers.
    pub(crate) coefficients: Vec<E>,
}

impl<E: Clone + Default + PartialEq> Sparse<E> {
    /// A dense polynomial in one variable, or with `is_reversed` that in its inverse.
    #[inline(never)]
    pub(crate) fn from_line(line: &[E], is_reversed: bool) -> Self {
        let mut column = Vec::new();
        let mut coefficients = Vec::new();
        for (power, c) in line.iter().enumerate() {
            if *c != E::default() {
                column.push(if is_reversed { line.len() - power } else { power } as u32);
                coefficients.push(c.clone());
            }
        }
        Self { support: Support::new(column.len(), vec![column]), coefficients }
    }
}

impl<F: Products> Embedding<'_, F> {
    /// The dense form of a polynomial in one variable.
    #[inline(never)]
    pub(crate) fn line(&self, support: &Support, vectors: &[Integer]) -> Result<Poly<F>> {
        debug_assert_eq!(support.variables(), 1);
        reserve_line(support.degrees[0])?;
        Ok(Cells::line(&support.columns[0]).gather(&self.field, &self.elements(vectors)).cells)
    }

    /// The polynomial with vectors for coefficients, if they lie in the given field.
    #[inline(never)]
    pub(crate) fn project(&self, f: Sparse<F::Elem>) -> Option<Sparse<Integer>> {
        Some(Sparse { coefficients: self.vectors(&f.coefficients)?, support: f.support })
    }
}
