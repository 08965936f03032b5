//! A field of rational functions over a number field, or over other rational functions, written so
//! that all its parameters come first: `QQ[s]/(s^2 - 2)(a)(b)` as `QQ(a,b)[s]/(s^2 - 2)`. That form
//! can be flattened and interpolated.

use jas_core::internal::foreign_value;
use jas_core::{Coordinates, Presentation, Result, RingFactory};
use jas_poly::internal::can_interpolate;
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, Terms};

use crate::problem::Values;

/// The other form of a field, if it has one and needs it.
pub(crate) fn parameters_first(field: &Presentation) -> Option<Presentation> {
    let mut parameters = Vec::new();
    let mut ground = field;
    while let Presentation::Fractions(domain) = ground
        && let Presentation::Polynomials { base, names, .. } = &**domain
    {
        parameters.splice(0..0, names.iter().cloned());
        ground = base;
    }

    (!parameters.is_empty() && !can_interpolate(field)).then_some(())?;
    over_functions(ground, &parameters)
}

fn over_functions(ground: &Presentation, parameters: &[String]) -> Option<Presentation> {
    let functions = |numbers: Presentation| {
        Some(numbers.rational_functions(parameters)).filter(can_interpolate)
    };
    match ground {
        Presentation::Integers => functions(Presentation::Rationals),
        Presentation::Extension { base, name, modulus, is_field: true } => {
            functions(ground.clone()).or_else(|| {
                let base = over_functions(base, parameters)?.into();
                Some(Presentation::Extension {
                    base,
                    name: name.clone(),
                    modulus: modulus.clone(),
                    is_field: true,
                })
            })
        }
        _ => functions(ground.clone()),
    }
}

/// The same module over the other form.
pub(crate) fn module<R: RingFactory>(
    given: &FreeModule<R>,
    field: &Presentation,
) -> Result<FreeModule<DynRing>> {
    given.over(&given.ring().with_coefficients(DynRing::from_presentation(field)?)?)
}

/// Moves values between two such modules, by the names in their coefficients.
#[inline(never)]
pub(crate) fn moved<R: RingFactory, S: RingFactory>(
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
    target: &FreeModule<S>,
) -> Result<Values<S>> {
    let from = source.ring().coefficients();
    let to = target.ring().coefficients();
    let names = Presentation::of(from).ok_or_else(foreign_value)?.names();
    let names: Option<Vec<_>> = names.iter().map(|name| to.named_value(name)).collect();
    let names = names.ok_or_else(foreign_value)?;

    let coefficient = |c: &R::Value| Coordinates::of(from, c)?.evaluate(to, &names);
    values.iter().map(|value| target.flat().map_values(value, coefficient)).collect()
}
