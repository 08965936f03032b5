//! Greatest common divisors over any field or gcd domain, by subresultants in one variable and
//! recursion on the others (Brown, "On Euclid's algorithm and the computation of polynomial
//! greatest common divisors", 1971).

use jas_core::{Euclidean, Gcd, Result, RingFactory};

use crate::PolyRing;
use crate::toolkit::Value;
use crate::toolkit::content::gcd_of_all;
use crate::toolkit::resultant::subresultants;

/// The greatest common divisor of all coefficients; 1 over a field.
pub(super) fn common_content<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<R::Value> {
    let domain = ring.coefficients();
    let Some(divisors) = domain.as_gcd().filter(|_| !domain.is_field()) else {
        return Ok(domain.one_value());
    };

    // The shorter polynomial may be a constant, which ends the search early.
    let mut content = domain.zero_value();
    for f in if a.len() < b.len() { [a, b] } else { [b, a] } {
        for c in f.coefficients() {
            content = divisors.gcd(&content, c)?;
            if domain.is_one(&content) {
                return Ok(content);
            }
        }
    }
    Ok(content)
}

/// The exponents of the greatest monomial that divides some non-zero polynomials.
pub(crate) fn common_monomial<R: RingFactory>(
    ring: &PolyRing<R>,
    all: &[&Value<R>],
) -> Result<Vec<u64>> {
    let mut least = vec![u64::MAX; ring.variable_count()];
    for f in all {
        ring.for_each_term(f, |exponents, _| {
            for (least, &exponent) in least.iter_mut().zip(exponents) {
                *least = exponent.min(*least);
            }
            Ok(())
        })?;
    }
    Ok(least)
}

/// The greatest single term that divides the non-zero a and b.
#[inline(never)]
pub(super) fn common_term<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    let content = common_content(ring, a, b)?;
    if ring.is_constant(a) || ring.is_constant(b) {
        return Ok(ring.constant_value(content));
    }
    ring.collect([(common_monomial(ring, &[a, b])?, content)])
}

/// A greatest common divisor of two polynomials that are not constant.
#[inline(never)]
pub(super) fn gcd<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    if ring.is_euclidean() && ring.coefficients().as_gcd().is_none() {
        return by_euclid(ring, a.clone(), b.clone());
    }

    let variable = main_variable(&ring.degrees_of(a), &ring.degrees_of(b));
    let mut a = coefficients_in(ring, a, variable)?;
    let mut b = coefficients_in(ring, b, variable)?;
    let content = ring.gcd(&remove_content(ring, &mut a)?, &remove_content(ring, &mut b)?)?;
    if a.len() == 1 || b.len() == 1 {
        return Ok(content);
    }

    let (mut last, _) = subresultants(ring, a, b)?;
    remove_content(ring, &mut last)?;
    ring.mul(&content, &ring.sum_in(&last, variable)?)
}

fn by_euclid<R: RingFactory>(
    ring: &PolyRing<R>,
    mut a: Value<R>,
    mut b: Value<R>,
) -> Result<Value<R>> {
    while !b.is_empty() {
        let remainder = ring.normalized(&ring.div_rem(&a, &b)?.1)?;
        a = std::mem::replace(&mut b, remainder);
    }
    Ok(a)
}

/// The occurring variable with the shortest sequence of remainders.
fn main_variable(a: &[u64], b: &[u64]) -> usize {
    let degrees = |&variable: &usize| (a[variable].min(b[variable]), a[variable].max(b[variable]));
    (0..a.len()).filter(|variable| degrees(variable).1 > 0).min_by_key(degrees).unwrap_or(0)
}

fn coefficients_in<R: RingFactory>(
    ring: &PolyRing<R>,
    f: &Value<R>,
    variable: usize,
) -> Result<Vec<Value<R>>> {
    // Over fractions, subresultants stay small only once the denominators are gone.
    if ring.coefficients().is_field() {
        return ring.dense_in(&ring.primitive_of(f)?.1, variable);
    }
    ring.dense_in(f, variable)
}

/// Divides the coefficients by their greatest common divisor, and returns it.
fn remove_content<R: RingFactory>(
    ring: &PolyRing<R>,
    coefficients: &mut [Value<R>],
) -> Result<Value<R>> {
    let content = gcd_of_all(ring, coefficients)?;
    for c in coefficients {
        *c = ring.divide(c, &content)?;
    }
    Ok(content)
}
