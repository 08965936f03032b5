//! Inverses, and exact quotients in any ring.

use jas_core::internal::text::abbreviate;
use jas_core::{Error, Result, RingFactory, context};

use crate::PolyRing;
use crate::toolkit::Value;

/// Nilpotence is tested by this many squarings, or until the power has this many bits.
const SQUARINGS: usize = 16;
const MOST_BITS: u64 = 1 << 16;

#[inline(never)]
pub(super) fn inverse<R: RingFactory>(ring: &PolyRing<R>, a: &Value<R>) -> Result<Value<R>> {
    if ring.is_constant(a) {
        let zero = ring.coefficients().zero_value();
        let constant = a.coefficients.first().unwrap_or(&zero);
        return Ok(ring.constant_value(ring.coefficients().inverse(constant)?));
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

    let place = ring.unpack(a).position(|(exponents, _)| exponents.iter().all(|&e| e == 0));
    let constant = place.map_or_else(|| field.zero_value(), |at| a.coefficients[at].clone());
    if !field.is_unit(&constant)? {
        return Ok(None);
    }
    for (at, c) in a.coefficients.iter().enumerate() {
        if Some(at) != place && !is_nilpotent(field, c)? {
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
        if ring.is_zero(&power) || ring.bits(&power) > MOST_BITS {
            break;
        }
        power = ring.mul(&power, &power)?;
    }
    Ok(ring.is_zero(&power))
}

/// A q with q · b = a, if one is found.
#[inline(never)]
pub(super) fn exact_quotient<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    if b.is_empty() {
        return Err(Error::division_by_zero());
    }
    if ring.is_domain() && ring.is_commutative() {
        return super::quotient::in_domain(ring, a, b);
    }
    if !ring.is_domain()
        && let Some(inverse) = try_inverse(ring, b)?
    {
        return ring.mul(a, &inverse).map(Some);
    }
    by_leading_terms(ring, a, b)
}

/// Long division, for rings that do not commute or have zero divisors.
#[inline(never)]
fn by_leading_terms<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    let field = ring.coefficients();
    let lead = ring.exponents(b, 0);

    // The degree ends the division, except where relations can raise it and the order ends it.
    let degree = |exponents: &[u64]| exponents.iter().map(|&e| u128::from(e)).sum::<u128>();
    let most = match ring.has_relations() && ring.is_global() {
        true => u128::MAX,
        false => ring.unpack(a).map(|(exponents, _)| degree(&exponents)).max().unwrap_or(0),
    };

    let mut rest = a.clone();
    let mut quotient = ring.builder();
    while let Some(top) = rest.coefficients.first() {
        context::check()?;
        let mut shift = ring.exponents(&rest, 0);
        for (exponent, lead) in shift.iter_mut().zip(&lead) {
            let Some(difference) = exponent.checked_sub(*lead) else { return Ok(None) };
            *exponent = difference;
        }
        if degree(&shift) > most {
            return Ok(None);
        }

        let multiple = ring.mul(&ring.collect([(shift.clone(), field.one_value())])?, b)?;
        let divisor = multiple.coefficients.first().unwrap_or(&b.coefficients[0]);
        let Some(factor) = field.checked_divide(top, divisor)? else { return Ok(None) };
        rest = ring.sub(&rest, &ring.scale(&factor, &multiple)?)?;
        quotient.push(&shift, factor)?;
    }
    quotient.finish().map(Some)
}
