//! Greatest common divisors over any field or gcd domain, by subresultants in one variable and
//! recursion on the others.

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
    let field = ring.coefficients();
    let mut content = field.one_value();
    if let Some(divisors) = field.as_gcd().filter(|_| !field.is_field()) {
        content = field.zero_value();
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        for c in short.coefficients().iter().chain(long.coefficients()) {
            content = divisors.gcd(&content, c)?;
            if field.is_one(&content) {
                break;
            }
        }
    }
    Ok(content)
}

/// The greatest single term that divides the non-zero a and b.
pub(super) fn common_term<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    let content = common_content(ring, a, b)?;
    if ring.is_constant(a) || ring.is_constant(b) {
        return Ok(ring.constant_value(content));
    }
    let mut least = vec![u64::MAX; ring.variable_count()];
    for terms in [a, b] {
        ring.for_each_term(terms, |exponents, _| {
            least.iter_mut().zip(exponents).for_each(|(least, &e)| *least = e.min(*least));
            Ok(())
        })?;
    }
    ring.collect([(least, content)])
}

/// A greatest common divisor of two polynomials that are not constant.
pub(super) fn gcd<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    let field = ring.coefficients();
    if ring.is_euclidean() && field.as_gcd().is_none() {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_empty() {
            let remainder = ring.normalized(&ring.div_rem(&a, &b)?.1)?;
            a = std::mem::replace(&mut b, remainder);
        }
        return Ok(a);
    }
    let degrees = ring.degrees_of(a).into_iter().zip(ring.degrees_of(b));
    let occurring = degrees.map(|(a, b)| (a.min(b), a.max(b))).zip(0..).filter(|(d, _)| d.1 > 0);
    let variable = occurring.min().map_or(0, |(_, variable)| variable);
    let primitive = |mut dense: Vec<Value<R>>| {
        let content = gcd_of_all(ring, &dense)?;
        dense.iter_mut().try_for_each(|c| ring.divide(c, &content).map(|q| *c = q))?;
        Ok::<_, jas_core::Error>((content, dense))
    };
    // Over fractions, subresultants stay small only once the denominators are gone.
    let dense = |f| match field.is_field() {
        true => ring.dense_in(&ring.primitive_of(f)?.1, variable),
        false => ring.dense_in(f, variable),
    };
    let ((left, a), (right, b)) = (primitive(dense(a)?)?, primitive(dense(b)?)?);
    let content = ring.gcd(&left, &right)?;
    if a.len() == 1 || b.len() == 1 {
        return Ok(content);
    }
    let last = primitive(subresultants(ring, a, b)?.0)?.1;
    ring.mul(&content, &ring.sum_in(&last, variable)?)
}
