//! From the vectors of a free module to those of a task, and back to polynomials.

use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Terms};

use super::Step;
use super::monomials::{Monomials, Place, Term, Vector};
use super::task::Found;

/// A value of a module, whose components are numbered from `first`.
pub(super) fn vector<R: RingFactory>(
    module: &FreeModule<R>,
    value: &Terms<R::Value>,
    first: usize,
    monomials: &mut Monomials,
) -> Result<Vector<R::Value>> {
    let variables = module.ring().variable_count();
    let mut terms = Vec::with_capacity(value.len());
    module.flat().for_each_term(value, |exponents, c| {
        let monomial = monomials.intern(&exponents[..variables]);
        let component = (first + module.component(exponents)) as u32;
        terms.push(Term { place: Place { monomial, component }, value: c.clone() });
        Ok(())
    })?;
    Ok(terms)
}

/// The modules that were found, with entries in `ring`.
pub(super) fn steps<R: RingFactory>(
    found: Found<R::Value>,
    ring: &PolyRing<R>,
) -> Result<Vec<Step<R::Value>>> {
    let mut steps = Vec::new();
    for module in found.modules {
        let rows = module.images.into_iter().map(|image| row(image, &found.monomials, ring));
        steps.push(Step { rows: rows.collect::<Result<_>>()?, degrees: module.degrees });
    }
    Ok(steps)
}

/// The non-zero entries of a vector, by ascending column.
fn row<R: RingFactory>(
    mut vector: Vector<R::Value>,
    monomials: &Monomials,
    ring: &PolyRing<R>,
) -> Result<Vec<(usize, Terms<R::Value>)>> {
    context::check()?;
    vector.arrange_by_word(|term| term.place.component.into());

    let mut entries = Vec::new();
    for run in vector.chunk_by(|a, b| a.place.component == b.place.component) {
        let terms =
            run.iter().map(|term| (monomials.exponents(term.place.monomial), term.value.clone()));
        entries.push((run[0].place.component as usize, ring.collect(terms)?));
    }
    Ok(entries)
}
