//! Normal forms of terms with high exponents, by repeated squaring in the quotient ring.

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{PolyRing, Terms};

use crate::monomial_ideal::MonomialIdeal;
use crate::problem::Values;

/// An exponent is high from so many times the greatest one in a leading monomial, and this least one.
const HIGH_FACTOR: u64 = 8;
const LEAST_HIGH: u64 = 64;

/// Gives the normal form of a polynomial step by step.
type Reduce<'a, V> = &'a dyn Fn(Terms<V>) -> Result<Terms<V>>;

/// Polynomials with the same normal forms and no high exponents, where that pays. The ring is
/// commutative, and its order global.
#[inline(never)]
pub(crate) fn lowered<R: RingFactory>(
    ring: &PolyRing<R>,
    basis: &[Terms<R::Value>],
    values: &[Terms<R::Value>],
    reduce: Reduce<'_, R::Value>,
) -> Result<Option<Values<R>>> {
    let greatest = |exponents: &[u64]| exponents.iter().copied().max().unwrap_or(0);
    let top =
        values.iter().flat_map(|value| ring.unpack(value)).map(|term| greatest(&term.0)).max();
    if top < Some(LEAST_HIGH) {
        return Ok(None);
    }

    let leads: Vec<Vec<u64>> = basis.iter().map(|element| ring.exponents(element, 0)).collect();
    let high =
        leads.iter().map(|lead| greatest(lead)).max().unwrap_or(0).saturating_mul(HIGH_FACTOR);
    let high = high.max(LEAST_HIGH);

    // With few terms of high degree, stepping down passes far more monomials than squaring does.
    let is_sparse = |value: &Terms<R::Value>| {
        (value.len() as u64).saturating_mul(HIGH_FACTOR) <= top.unwrap_or(0)
    };
    let has_short_forms = || -> Result<bool> {
        let are_binomials = basis.iter().all(|element| element.len() <= 2);
        Ok(are_binomials
            || MonomialIdeal::new(ring.variable_count(), leads.clone())?.dimension()? <= Some(1))
    };
    if top < Some(high) || !values.iter().all(is_sparse) || !has_short_forms()? {
        return Ok(None);
    }

    let lower = |value: &Terms<R::Value>| {
        let mut sum = ring.zero_value();
        for (exponents, c) in ring.unpack(value) {
            let form = monomial(ring, &exponents, high / 2, reduce)?;
            sum = ring.add(&sum, &ring.scale(c, &form)?)?;
        }
        Ok(sum)
    };
    values.iter().map(lower).collect::<Result<_>>().map(Some)
}

/// What a monomial reduces to. One with exponents below `low` is left as it is.
fn monomial<R: RingFactory>(
    ring: &PolyRing<R>,
    exponents: &[u64],
    low: u64,
    reduce: Reduce<'_, R::Value>,
) -> Result<Terms<R::Value>> {
    let of = |exponents: Vec<u64>| ring.collect([(exponents, ring.coefficients().one_value())]);
    if exponents.iter().all(|&exponent| exponent < low) {
        return of(exponents.to_vec());
    }

    let halves: Vec<u64> = exponents.iter().map(|exponent| exponent / 2).collect();
    let root = reduce(monomial(ring, &halves, low, reduce)?)?;
    let odd = of(exponents.iter().map(|exponent| exponent % 2).collect())?;
    ring.mul(&ring.mul(&root, &root)?, &odd)
}
