//! The irreducible polynomials that strata are cut by.

use jas_core::internal::Arrange;
use jas_core::{Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;

use crate::dynamic::{DynModule, Poly, Ring};

/// The irreducible factors with their multiplicities, monic and the simplest first.
pub(crate) fn factors(ring: &Ring, f: &Poly) -> Result<Vec<(Poly, u64)>> {
    let mut found = ring.element(f.clone()).factor()?.into_factors();
    found.arrange_by_key(|(factor, _)| (factor.degree(), factor.term_count()));
    found.iter().map(|(factor, power)| Ok((ring.normalized(factor.value())?, *power))).collect()
}

/// The distinct irreducible factors of all these polynomials, the shortest first.
pub(crate) fn distinct_factors(ring: &Ring, polynomials: &[Poly]) -> Result<Vec<Poly>> {
    let mut distinct = Vec::new();
    for f in polynomials {
        for (factor, _) in factors(ring, f)? {
            if !distinct.contains(&factor) {
                distinct.push(factor);
            }
        }
    }

    distinct.arrange_by_key(Poly::len);
    Ok(distinct)
}

/// The saturation by each of these polynomials. All monomials among them take one step.
pub(crate) fn saturated(submodule: &DynModule, polynomials: &[Poly]) -> Result<DynModule> {
    let ring = submodule.ring();
    let (monomials, others): (Vec<_>, Vec<_>) = polynomials.iter().partition(|f| f.len() == 1);
    let monomial = monomials.into_iter().try_fold(ring.one_value(), |m, f| ring.mul(&m, f))?;

    let mut saturation = submodule.clone();
    for f in [&monomial].into_iter().chain(others) {
        saturation = saturation.saturation_by(&ring.element(f.clone()))?;
    }
    Ok(saturation)
}
