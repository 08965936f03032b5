//! Polynomials whose exponents lie on a line, such as binomials and forms in two variables.
//!
//! Up to a monomial, such a polynomial is g(m) for a polynomial g in one variable and a Laurent
//! monomial m that is no proper power. An invertible change of monomials makes m a variable, so the
//! factors are those of g.

use jas_core::Result;
use num_integer::Integer as _;

use super::nested::{self, Depth, Powers};
use super::squarefree::without_monomial;
use crate::tower::Dynamic;
use crate::{DynRing, PolyRing};

/// The exponents of the terms are `start + k * direction`, for numbers k from 0 up.
struct Segment {
    /// Its entries are coprime, and several are not zero.
    direction: Vec<i128>,
    /// A variable in which the direction is positive.
    variable: usize,
}

impl Segment {
    fn of(ring: &PolyRing<DynRing>, f: &Dynamic) -> Option<Self> {
        let mut exponents = ring.unpack(f).map(|(exponents, _)| exponents);
        let first = exponents.next()?;
        let mut directions = exponents.map(|other| direction_between(&first, &other));

        let direction = directions.next()?;
        let variable = direction.iter().position(|&step| step != 0)?;
        let has_several = direction[variable + 1..].iter().any(|&step| step != 0);
        (has_several && directions.all(|other| other == direction))
            .then_some(Self { direction, variable })
    }

    /// The polynomial g, in `variable`. No variable divides f, so its exponent is k * direction.
    fn contracted(&self, ring: &PolyRing<DynRing>, f: &Dynamic) -> Result<Dynamic> {
        let step = self.direction[self.variable] as u64;
        ring.collect(ring.unpack(f).map(|(exponents, c)| {
            debug_assert!(exponents[self.variable].is_multiple_of(step));
            let mut power = vec![0; exponents.len()];
            power[self.variable] = exponents[self.variable] / step;
            (power, c.clone())
        }))
    }

    /// g(m), times the monomial that clears its denominators. For a divisor g of the contracted
    /// polynomial, no exponent passes those of f.
    fn expanded(&self, ring: &PolyRing<DynRing>, g: &Dynamic) -> Result<Dynamic> {
        let degree = ring.degree_of(g, self.variable);
        ring.collect(ring.unpack(g).map(|(power, c)| {
            let k = power[self.variable];
            let exponent =
                |&step: &i128| step.unsigned_abs() as u64 * if step < 0 { degree - k } else { k };
            (self.direction.iter().map(exponent).collect::<Vec<_>>(), c.clone())
        }))
    }
}

/// The shortest integer vector along the line through two points, whose first entry that is not
/// zero is positive.
fn direction_between(from: &[u64], to: &[u64]) -> Vec<i128> {
    let difference: Vec<_> =
        from.iter().zip(to).map(|(&from, &to)| i128::from(to) - i128::from(from)).collect();
    let length = difference.iter().fold(0, |divisor, entry| entry.gcd(&divisor));
    let sign = difference.iter().find(|&&entry| entry != 0).map_or(1, |entry| entry.signum());
    debug_assert!(length > 0);
    difference.iter().map(|entry| entry / (sign * length)).collect()
}

/// Splits a polynomial, if its exponents lie on a line that is parallel to no axis.
pub(super) fn split(ring: &PolyRing<DynRing>, f: &Dynamic, depth: Depth) -> Result<Option<Powers>> {
    let Some(segment) = Segment::of(ring, f) else { return Ok(None) };
    let mut powers = Vec::new();
    let rest = without_monomial(ring, f, &mut powers)?;

    // A factor may be linear in one of the variables alone, so none may be left out.
    let depth = if depth == Depth::Linear { Depth::Irreducible } else { depth };
    for (factor, power) in nested::split(ring, &segment.contracted(ring, &rest)?, depth)? {
        powers.push((segment.expanded(ring, &factor)?, power));
    }
    Ok(Some(powers))
}
