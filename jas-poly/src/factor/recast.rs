//! Factorisation over rings that are simple extensions in disguise: a field with several
//! generators, and the Gaussian numbers.

use jas_core::internal::transfer;
use jas_core::{Integer, QQ, Rational, Result, RingElem, RingFactory};

use super::nested::{self, Depth, Powers, unable};
use crate::tower::Dynamic;
use crate::{DynRing, DynValue, Extension, Hypercomplex, Level, PolyRing, ResidueRing};

/// By way of a primitive element.
pub(super) fn over_residue_field(
    ring: &PolyRing<DynRing>,
    field: &ResidueRing<DynRing>,
    f: &Dynamic,
    depth: Depth,
) -> Result<Powers> {
    let form = field.simple_form()?;

    // The primitive element may have taken the name of a variable.
    let name = ring.fresh_names("t", 1);
    let line = PolyRing::new(form.field.base().clone(), name)?;
    let renamed = Extension::assume(&line, form.field.modulus().value(), true)?;
    let simple = ring.with_coefficients(DynRing::from(renamed))?;

    let lowered = simple.map_values(f, |c| form.lower(c.typed()?).map(DynValue::new))?;
    let mut powers = nested::split(&simple, &lowered, depth)?;
    for (factor, _) in &mut powers {
        let raise = |c: &DynValue| form.raise(c.typed::<Vec<DynValue>>()?).map(DynValue::new);
        *factor = ring.map_values(factor, raise)?;
    }
    Ok(powers)
}

/// Over a field that is the extension by a root of i² + 1. By Gauss's lemma the Gaussian integers
/// have the factors of QQ(i).
pub(super) fn over_gaussian_numbers(
    ring: &PolyRing<DynRing>,
    numbers: &Hypercomplex<DynRing>,
    f: &Dynamic,
    depth: Depth,
) -> Result<Powers> {
    let given = ring.coefficients();
    let is_integral = matches!(numbers.base().level(), Level::Integers(_));
    if numbers.units().len() > 1 || !is_integral && !numbers.is_field() {
        return Err(unable(given));
    }

    let base = if is_integral { QQ.into() } else { numbers.base().clone() };
    let line = PolyRing::new(base, numbers.units())?;
    let modulus = line.add(&line.pow(&line.variable_value(0), 2)?, &line.one_value())?;
    let field = DynRing::from(Extension::assume(&line, &modulus, true)?);
    let simple = ring.with_coefficients(field.clone())?;

    let mut powers =
        nested::split(&simple, &simple.map_values(f, |c| transfer(given, &field, c))?, depth)?;
    for (factor, _) in &mut powers {
        if is_integral {
            *factor = simple.scale(&field.integer_value(&denominator(factor)?), factor)?;
        }
        *factor = ring.map_values(factor, |c| transfer(&field, given, c))?;
    }
    Ok(powers)
}

/// The common denominator of a polynomial over QQ(i).
fn denominator(f: &Dynamic) -> Result<Integer> {
    let mut common = Integer::ONE;
    for c in f.coefficients() {
        for part in c.typed::<Vec<DynValue>>()? {
            common = common.lcm(part.typed::<Rational>()?.denominator());
        }
    }
    Ok(common)
}
