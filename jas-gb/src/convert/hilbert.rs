//! Hilbert-driven bases (Traverso, "Hilbert functions and the Buchberger algorithm", 1996). A basis
//! under a degree order gives the Hilbert series, which tells when a degree is complete.

use std::sync::Arc;

use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, ModuleOrder, Terms};

use super::{direct, graded, move_all, moved, reordered};
use crate::grading::Grading;
use crate::hilbert_target::HilbertTarget;
use crate::lazard::Homogenization;
use crate::{Basis, Options};

/// The basis of generators that are homogeneous under these weights.
pub(super) fn homogeneous<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    weights: Vec<u64>,
) -> Result<Basis<R>> {
    let start = graded(module, &weights)?.with_degrees(module.degrees())?;
    let source = direct(&start, &move_all(module, generators, &start)?, &Options::new())?;
    match reordered(&source, module)? {
        Some(basis) => Ok(basis),
        None => driven(module, generators, weights, &source),
    }
}

/// The basis in `target` of what `source` generates, whose order must compare degrees first. Its
/// homogenised elements then generate the whole homogenisation.
pub(super) fn convert<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
) -> Result<Basis<R>> {
    let weights = source.module().ring().degree_weights();
    let extended = Homogenization::new(target, Some(&weights))?;
    let generators: Result<Vec<_>> =
        moved(source, target)?.iter().map(|value| extended.homogenize(value)).collect();
    let basis = match target.order() {
        // Its components have degrees that the source knows nothing of.
        ModuleOrder::Schreyer(_) => direct(&extended.module, &generators?, &Options::new())?,
        _ => driven(&extended.module, &generators?, [weights, vec![1]].concat(), source)?,
    };
    let values = extended.dehomogenize(basis.values(), &Options::new())?;
    Ok(Basis::assume(target, values, source.is_proved() && basis.is_proved()))
}

/// The basis of homogeneous generators, with the Hilbert series of the leading terms of `source`.
fn driven<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    weights: Vec<u64>,
    source: &Basis<R>,
) -> Result<Basis<R>> {
    let leads = move_all(source.module(), &source.leading_values(), module)?;
    let leads: Vec<_> = leads.iter().map(|lead| module.flat().exponents(lead, 0)).collect();
    let grading = Grading::new(module, Some(&weights))?;
    let series = HilbertTarget::of(&grading, leads.iter().map(Vec::as_slice))?;
    let options = Options { expected: Some(Arc::new(series)), ..Options::new().ecart(weights) };
    let mut basis = direct(module, generators, &options)?;
    basis.proved &= source.is_proved();
    Ok(basis)
}
