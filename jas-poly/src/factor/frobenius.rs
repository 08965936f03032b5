//! Roots of p-th powers in any tower of characteristic p, perfect or not.
//!
//! Each ring gets an additive map r with r(u^p · c) = u · r(c) and r(1) = 1: a splitting of the
//! Frobenius map (Mehta and Ramanathan, "Frobenius splitting and cohomology vanishing for Schubert
//! varieties", 1985). It takes a p-th power to its root, and anything else to some other element.

use jas_core::{Result, RingElem, RingFactory};

use super::nested::unable;
use crate::tower::Dynamic;
use crate::{DynRing, DynValue, Extension, Fraction, Fractions, Level, PolyRing};

/// The characteristic, if it is positive and can divide an exponent.
pub(super) fn small_characteristic(ring: &impl RingFactory) -> Option<u64> {
    ring.characteristic().to_u64().filter(|&p| p > 0)
}

/// Whether p divides every exponent.
pub(super) fn is_inflated(ring: &PolyRing<DynRing>, f: &Dynamic, p: u64) -> bool {
    ring.unpack(f).all(|(exponents, _)| exponents.iter().all(|e| e % p == 0))
}

/// The root of f, if that is a p-th power.
pub(super) fn polynomial_root(ring: &PolyRing<DynRing>, f: &Dynamic, p: u64) -> Result<Dynamic> {
    let mut sum = ring.builder();
    for (mut exponents, c) in ring.unpack(f) {
        if exponents.iter().all(|e| e % p == 0) {
            exponents.iter_mut().for_each(|e| *e /= p);
            sum.push(&exponents, root(ring.coefficients(), c, p)?)?;
        }
    }
    sum.finish()
}

fn root(ring: &DynRing, c: &DynValue, p: u64) -> Result<DynValue> {
    match ring.level() {
        _ if ring.is_zero(c) || ring.is_one(c) => Ok(c.clone()),
        Level::Prime(_) | Level::Modular(_) => Ok(c.clone()),
        Level::Polynomials(inner) => polynomial_root(inner, c.typed()?, p).map(DynValue::new),
        Level::Fractions(field) => fraction_root(field, c.typed()?, p).map(DynValue::new),
        Level::Extension(field) => {
            let above = unscaled_root(field, c.typed::<Vec<DynValue>>()?.clone(), p)?;
            let below = unscaled_root(field, field.one_value(), p)?;
            field.divide(&above, &below).map(DynValue::new)
        }
        _ => Err(unable(ring)),
    }
}

/// As a / b = a · b^(p - 1) / b^p.
fn fraction_root(
    field: &Fractions<DynRing>,
    c: &Fraction<DynValue>,
    p: u64,
) -> Result<Fraction<DynValue>> {
    let domain = field.domain();
    let below = c.denominator().cloned().unwrap_or_else(|| domain.one_value());
    let above = root(domain, &domain.mul(c.numerator(), &domain.pow(&below, p - 1)?)?, p)?;
    field.divide(&Fraction::whole(above), &Fraction::whole(below))
}

/// The base's map, on the constant coordinate, is linear over the base alone. Summing it over the
/// powers of the generator against their dual basis, which Horner's rule for the modulus gives,
/// makes it linear over the extension.
fn unscaled_root(
    field: &Extension<DynRing>,
    mut c: Vec<DynValue>,
    p: u64,
) -> Result<Vec<DynValue>> {
    let base = field.base();
    let step = field.pow(field.generator().value(), p)?;
    let modulus = field.dense_modulus();

    let mut sum = vec![base.zero_value(); field.degree()];
    for power in 0..field.degree() {
        if let Some(constant) = c.first() {
            let factor = root(base, constant, p)?;
            for (sum, m) in sum.iter_mut().zip(&modulus[power + 1..]) {
                base.add_product(sum, &factor, m)?;
            }
        }
        c = field.mul(&c, &step)?;
    }

    while sum.pop_if(|c| base.is_zero(c)).is_some() {}
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;

    #[test]
    fn a_power_gives_back_its_root() -> Result<()> {
        let mut random = Random::new(0);
        for name in ["GF(3^4)", "GF(3)(t)", "GF(3)(t)[a]/(a^3 - t)", "GF(3)[s,t]"] {
            let ring: DynRing = name.parse()?;
            let c = ring.random_value(2, &mut random);
            assert_eq!(root(&ring, &ring.pow(&c, 3)?, 3)?, c, "{name}");
        }
        Ok(())
    }
}
