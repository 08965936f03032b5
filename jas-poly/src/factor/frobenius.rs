//! Roots of p-th powers in any tower of characteristic p, perfect or not.
//!
//! Each ring gets an additive map r with r(u^p · c) = u · r(c) and r(1) = 1: a splitting of the
//! Frobenius map. It takes a p-th power to its root, and anything else to some other element.

use jas_core::{Result, RingElem, RingFactory};

use super::nested::unable;
use crate::tower::Dynamic;
use crate::{DynRing, DynValue, Extension, Fraction, Level, PolyRing};

/// The root of f, if that is a p-th power.
pub(super) fn polynomial_root(ring: &PolyRing<DynRing>, f: &Dynamic, p: u64) -> Result<Dynamic> {
    let mut sum = ring.builder();
    for (mut exponents, c) in
        ring.unpack(f).filter(|(exponents, _)| exponents.iter().all(|e| e % p == 0))
    {
        exponents.iter_mut().for_each(|e| *e /= p);
        sum.push(&exponents, root(ring.coefficients(), c, p)?)?;
    }
    sum.finish()
}

fn root(ring: &DynRing, c: &DynValue, p: u64) -> Result<DynValue> {
    match ring.level() {
        _ if ring.is_zero(c) || ring.is_one(c) => Ok(c.clone()),
        Level::Prime(_) | Level::Modular(_) => Ok(c.clone()),
        Level::Polynomials(inner) => polynomial_root(inner, c.typed()?, p).map(DynValue::new),
        Level::Fractions(fractions) => {
            let (domain, c) = (fractions.domain(), c.typed::<Fraction<DynValue>>()?);
            let below = c.denominator().cloned().unwrap_or_else(|| domain.one_value());
            let above = root(domain, &domain.mul(c.numerator(), &domain.pow(&below, p - 1)?)?, p)?;
            fractions.divide(&Fraction::whole(above), &Fraction::whole(below)).map(DynValue::new)
        }
        Level::Extension(field) => {
            let [above, below] = [c.typed::<Vec<DynValue>>()?.clone(), field.one_value()]
                .map(|c| unscaled_root(field, c, p));
            field.divide(&above?, &below?).map(DynValue::new)
        }
        _ => Err(unable(ring)),
    }
}

/// The base's map, on the constant coordinate, is linear over the base alone. Summing it over the
/// powers of the generator against their dual basis, which Horner's rule for the modulus gives,
/// makes it linear over the extension.
fn unscaled_root(
    field: &Extension<DynRing>,
    mut c: Vec<DynValue>,
    p: u64,
) -> Result<Vec<DynValue>> {
    let (base, generator) = (field.base(), field.generator().into_value());
    let (step, modulus) = (field.pow(&generator, p)?, field.dense_modulus());
    let mut sum = vec![base.zero_value(); field.degree()];
    for power in 0..field.degree() {
        if let Some(constant) = c.first() {
            let factor = root(base, constant, p)?;
            sum.iter_mut()
                .zip(&modulus[power + 1..])
                .try_for_each(|(sum, m)| base.add_product(sum, &factor, m))?;
        }
        c = field.mul(&c, &step)?;
    }
    while sum.pop_if(|c| base.is_zero(c)).is_some() {}
    Ok(sum)
}
