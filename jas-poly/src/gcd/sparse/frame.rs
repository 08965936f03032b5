//! From the polynomials of a ring to [`Support`]s, and back.

use jas_core::{Integer, Result, RingFactory};

use super::support::{MAX_DEGREE, too_high};
use super::{Sparse, Support};
use crate::PolyRing;
use crate::packed::Layout;
use crate::toolkit::Value;
use crate::tower::Tower;

/// How the columns of a [`Support`] stand for the variables of a ring.
#[derive(Debug)]
pub(crate) struct Frame {
    /// For each column its variable, and the power of it that counts as 1.
    places: Vec<(usize, u64)>,
    /// The exponents of the greatest monomial that divides all the polynomials.
    pub(crate) monomial: Vec<u64>,
}

/// The packed monomials of a polynomial.
type Keys<'a> = (&'a Layout, &'a [u64]);

impl Frame {
    /// The supports of non-zero polynomials. With `deflate`, x^k counts as x where only powers
    /// of it occur.
    pub(crate) fn new<R: RingFactory, const N: usize>(
        ring: &PolyRing<R>,
        polynomials: [&Value<R>; N],
        deflate: bool,
    ) -> Result<(Self, Vec<Support>)> {
        let keys = polynomials.map(|f| (ring.layout_of(f), &f.keys[..]));
        Self::of_keys(&keys, ring.variable_count(), deflate)
    }

    fn of_keys(all: &[Keys<'_>], variables: usize, deflate: bool) -> Result<(Self, Vec<Support>)> {
        let mut frame = Self { places: Vec::new(), monomial: vec![u64::MAX; variables] };
        let mut columns = vec![Vec::new(); all.len()];
        let mut exponents = vec![Vec::new(); all.len()];

        for variable in 0..variables {
            let mut degree = 0;
            let mut stride = u64::from(!deflate);
            for ((layout, keys), exponents) in all.iter().zip(&mut exponents) {
                layout.read_column(keys, variable, exponents);
                let least = exponents.iter().copied().min().unwrap_or(0);
                frame.monomial[variable] = frame.monomial[variable].min(least);

                for exponent in exponents {
                    *exponent -= least;
                    degree = degree.max(*exponent);
                    if stride != 1 {
                        stride = num_integer::gcd(stride, *exponent);
                    }
                }
            }

            if degree == 0 {
                continue;
            }
            if degree / stride > MAX_DEGREE {
                return Err(too_high());
            }
            frame.places.push((variable, stride));
            for (columns, exponents) in columns.iter_mut().zip(&exponents) {
                let deflated = |&e: &u64| if stride == 1 { e } else { e / stride } as u32;
                columns.push(exponents.iter().map(deflated).collect());
            }
        }

        let mut supports = Vec::new();
        for ((layout, keys), columns) in all.iter().zip(columns) {
            supports.push(Support::new(keys.len() / layout.words(), columns));
        }
        Ok((frame, supports))
    }

    /// The polynomial with these vectors in the tower for coefficients, if its exponents fit.
    pub(crate) fn build<R: RingFactory>(
        &self,
        ring: &PolyRing<R>,
        tower: &Tower,
        Sparse { support, coefficients }: &Sparse<Integer>,
    ) -> Result<Option<Value<R>>> {
        let mut places = self.places.iter().zip(&support.degrees);
        if places.any(|((_, stride), &degree)| stride.checked_mul(degree.into()).is_none()) {
            return Ok(None);
        }

        let mut sum = ring.builder();
        let mut exponents = vec![0; ring.variable_count()];
        for (term, c) in
            tower.values(ring.coefficients(), coefficients)?.into_iter().enumerate().rev()
        {
            for (&(variable, stride), column) in self.places.iter().zip(&support.columns) {
                exponents[variable] = u64::from(column[term]) * stride;
            }
            sum.push(&exponents, c)?;
        }
        sum.finish().map(Some)
    }
}

#[cfg(test)]
mod tests {
    use jas_core::RingElem;

    use super::*;
    use crate::DynRing;

    #[test]
    fn common_monomials_and_strides_are_taken_out() -> Result<()> {
        let ring = PolyRing::new("ZZ".parse::<DynRing>()?, ["x", "y", "z"])?;
        let [a, b] = ring.parse_each(["x^7 y + x y", "x^5 y^2 + x^2 y^2"])?;

        let (frame, supports) = Frame::new(&ring, [a.value(), b.value()], true)?;
        assert_eq!(frame.monomial, [1, 1, 0]);
        assert_eq!(frame.places, [(0, 3)]);
        assert_eq!([&supports[0].columns[0], &supports[1].columns[0]], [&[2, 0], &[1, 0]]);
        Ok(())
    }
}
