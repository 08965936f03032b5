//! Exponents as plain columns, with what all terms have in common taken out.

use jas_core::{Error, Result, RingFactory};

use crate::PolyRing;
use crate::toolkit::Value;

/// Images are dense, so no degree may pass this.
const MAX_DEGREE: u64 = 1 << 24;

/// For each variable its exponent in each term. The least one is 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Support {
    pub(crate) terms: usize,
    pub(crate) columns: Vec<Vec<u32>>,
    pub(crate) degrees: Vec<u32>,
}

/// A polynomial that no variable divides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sparse<E> {
    pub(crate) support: Support,
    /// The same number of entries for each term.
    pub(crate) coefficients: Vec<E>,
}

impl Support {
    pub(crate) fn new(terms: usize, mut columns: Vec<Vec<u32>>) -> Self {
        let shift = |column: &mut Vec<u32>| {
            let least = column.iter().copied().min().unwrap_or(0);
            column.iter_mut().for_each(|e| *e -= least);
            column.iter().copied().max().unwrap_or(0)
        };
        Self { terms, degrees: columns.iter_mut().map(shift).collect(), columns }
    }

    pub(crate) fn max_degree(&self) -> usize {
        self.degrees.iter().copied().max().unwrap_or(0) as usize
    }
}

pub(super) fn too_high() -> Error {
    Error::limit("a degree passes the limit of 2^24 for greatest common divisors and factors")
}

/// How the columns of a [`Support`] stand for the variables of a ring.
#[derive(Debug)]
pub(crate) struct Frame {
    /// For each column its variable, and the power of it that counts as 1.
    places: Vec<(usize, u64)>,
    /// The exponents of the greatest monomial that divides all the polynomials.
    pub(crate) monomial: Vec<u64>,
}

impl Frame {
    /// The supports of non-zero polynomials. With `deflate`, x^k counts as x where only powers
    /// of it occur.
    pub(crate) fn new<R: RingFactory, const N: usize>(
        ring: &PolyRing<R>,
        polynomials: [&Value<R>; N],
        deflate: bool,
    ) -> Result<(Self, [Support; N])> {
        let keys = polynomials.map(|f| (ring.layout_of(f), &f.keys[..]));
        let (frame, supports) = Self::of_keys(&keys, ring.variable_count(), deflate)?;
        let mut supports = supports.into_iter();
        Ok((frame, polynomials.map(|f| Support::new(f.len(), supports.next().unwrap_or_default()))))
    }

    fn of_keys(
        all: &[(&crate::packed::Layout, &[u64])],
        variables: usize,
        deflate: bool,
    ) -> Result<(Self, Vec<Vec<Vec<u32>>>)> {
        let mut frame = Self { places: Vec::new(), monomial: vec![u64::MAX; variables] };
        let (mut supports, mut columns) =
            (vec![Vec::new(); all.len()], vec![Vec::new(); all.len()]);
        for variable in 0..variables {
            let (mut stride, mut most) = (0, 0);
            for ((layout, keys), column) in all.iter().zip(&mut columns) {
                column.clear();
                column.extend(
                    keys.chunks_exact(layout.words()).map(|key| layout.exponent(key, variable)),
                );
                let least = column.iter().copied().min().unwrap_or(0);
                frame.monomial[variable] = frame.monomial[variable].min(least);
                for e in column.iter_mut() {
                    *e -= least;
                    most = most.max(*e);
                    if stride != 1 {
                        stride = if deflate { num_integer::gcd(stride, *e) } else { 1 };
                    }
                }
            }
            if most == 0 {
                continue;
            }
            if most / stride > MAX_DEGREE {
                return Err(too_high());
            }
            frame.places.push((variable, stride));
            for (support, column) in supports.iter_mut().zip(&columns) {
                support.push(
                    column
                        .iter()
                        .map(|&e| if stride == 1 { e } else { e / stride } as u32)
                        .collect(),
                );
            }
        }
        Ok((frame, supports))
    }

    /// The polynomial with this support and these coefficients.
    pub(crate) fn build<R: RingFactory>(
        &self,
        ring: &PolyRing<R>,
        tower: &crate::tower::Tower,
        Sparse { support, coefficients }: &Sparse<jas_core::Integer>,
    ) -> Result<Option<Value<R>>> {
        let coefficients = tower.values(ring.coefficients(), coefficients)?;
        let (mut sum, mut exponents) = (ring.builder(), vec![0; ring.variable_count()]);
        if self
            .places
            .iter()
            .zip(&support.degrees)
            .any(|(place, &d)| place.1.checked_mul(d.into()).is_none())
        {
            return Ok(None);
        }
        for (term, c) in coefficients.into_iter().enumerate().rev() {
            for (&(variable, stride), column) in self.places.iter().zip(&support.columns) {
                exponents[variable] = u64::from(column[term]) * stride;
            }
            sum.push(&exponents, c)?;
        }
        sum.finish().map(Some)
    }
}
