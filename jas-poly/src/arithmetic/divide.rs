//! Inverses and exact quotients.

use jas_core::text::abbreviate;
use jas_core::{Error, Result, RingFactory, context};

use crate::{PolyRing, Terms};

type Value<R> = Terms<<R as RingFactory>::Value>;

/// Nilpotence is tested up to this power of two.
const SQUARINGS: usize = 16;

#[inline(never)]
pub(super) fn inverse<R: RingFactory>(ring: &PolyRing<R>, a: &Value<R>) -> Result<Value<R>> {
    if ring.is_constant(a) {
        let zero = ring.coefficients().zero_value();
        return Ok(ring.constant_value(
            ring.coefficients().inverse(a.coefficients.first().unwrap_or(&zero))?,
        ));
    }
    try_inverse(ring, a)?.ok_or_else(|| {
        Error::undefined(format!("{} has no inverse in {ring}", abbreviate(&ring.text(a))))
    })
}

/// A unit is a unit of the coefficients plus a nilpotent polynomial.
#[inline(never)]
pub(super) fn try_inverse<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
) -> Result<Option<Value<R>>> {
    let field = ring.coefficients();
    if ring.is_domain() && !ring.is_constant(a) {
        return Ok(None);
    }
    let (mut constant, mut others) = (field.zero_value(), Vec::new());
    for (exponents, c) in ring.unpack(a) {
        if exponents.iter().all(|&e| e == 0) { constant = c.clone() } else { others.push(c) }
    }
    if !field.is_unit(&constant)? {
        return Ok(None);
    }
    for c in others {
        if !is_nilpotent(field, c)? {
            return Ok(None);
        }
    }
    // Newton's iteration squares the nilpotent defect at each step.
    let mut inverse = ring.constant_value(field.inverse(&constant)?);
    loop {
        let defect = ring.sub(&ring.one_value(), &ring.mul(a, &inverse)?)?;
        if defect.is_empty() {
            return Ok(Some(inverse));
        }
        inverse = ring.add(&inverse, &ring.mul(&inverse, &defect)?)?;
    }
}

fn is_nilpotent<R: RingFactory>(ring: &R, value: &R::Value) -> Result<bool> {
    let mut power = value.clone();
    for _ in 0..SQUARINGS {
        if ring.is_zero(&power) || ring.bits(&power) > 1 << 16 {
            break;
        }
        power = ring.mul(&power, &power)?;
    }
    Ok(ring.is_zero(&power))
}

#[inline(never)]
pub(super) fn exact_quotient<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    let field = ring.coefficients();
    let Some(leading) = b.coefficients.first() else { return Err(Error::division_by_zero()) };
    if ring.is_domain() && ring.is_commutative() {
        return super::quotient::in_domain(ring, a, b);
    }
    if !ring.is_domain()
        && let Some(inverse) = try_inverse(ring, b)?
    {
        return ring.mul(a, &inverse).map(Some);
    }
    let (lead, mut rest, mut quotient) = (ring.exponents(b, 0), a.clone(), ring.builder());
    let degree = |exponents: &[u64]| exponents.iter().map(|&e| u128::from(e)).sum::<u128>();
    let most = ring.unpack(a).map(|(exponents, _)| degree(&exponents)).max().unwrap_or(0);
    while let Some(top) = rest.coefficients.first() {
        context::check()?;
        let shift: Option<Vec<u64>> =
            ring.exponents(&rest, 0).iter().zip(&lead).map(|(e, l)| e.checked_sub(*l)).collect();
        let Some(shift) =
            shift.filter(|shift| ring.has_relations() && ring.is_global() || degree(shift) <= most)
        else {
            return Ok(None);
        };
        let multiple = ring.mul(&ring.collect([(&shift, field.one_value())])?, b)?;
        let Some(factor) =
            field.checked_divide(top, multiple.coefficients.first().unwrap_or(leading))?
        else {
            return Ok(None);
        };
        rest = ring.sub(&rest, &ring.scale(&factor, &multiple)?)?;
        quotient.push(&shift, factor)?;
    }
    quotient.finish().map(Some)
}
