//! The way to a degree order and back. A basis there also gives the Hilbert series, which tells
//! when a degree is complete under any other order (Traverso, "Hilbert functions and the Buchberger
//! algorithm", 1996).

use std::sync::Arc;

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Order};

use crate::elements::Elements;
use crate::grading::Grading;
use crate::hilbert_target::HilbertTarget;
use crate::problem::Values;
use crate::skeleton::{Exponents, descending_variables, skeleton, sort_by_leads};

/// The module of the same rank whose order compares this degree first.
#[inline(never)]
pub(crate) fn graded<R: RingFactory>(
    module: &FreeModule<R>,
    weights: &[u64],
) -> Result<FreeModule<R>> {
    let ring = module.ring();

    // The variable that is least in the target stays least, which makes FGLM's matrix sparse.
    let variables = descending_variables(&skeleton(module)?);
    let order = Order::wdegrevlex(
        variables.iter().map(|&v| (ring.variable_names()[v].clone(), weights[v])),
    );
    FreeModule::new(&ring.with_order(order)?, module.rank())
}

/// The same basis under another order, if that chooses the same leading terms.
#[inline(never)]
pub(crate) fn unchanged<R: RingFactory>(
    source: &FreeModule<R>,
    basis: &Elements<R::Value>,
    target: &FreeModule<R>,
) -> Result<Option<Values<R>>> {
    let count = source.ring().variable_count();
    let mut values = Vec::new();
    for (index, lead) in basis.leads(source).iter().enumerate() {
        let value = target.remap(source, &basis.value(source, index), Some)?;
        let new = target.flat().exponents(&value, 0);
        if new[..count] != lead[..count] || target.component(&new) != source.component(lead) {
            return Ok(None);
        }
        values.push(value);
    }
    sort_by_leads(target, &mut values);
    Ok(Some(values))
}

/// The Hilbert series of these leading monomials of a module, under its degrees and these weights.
pub(crate) fn series<R: RingFactory>(
    module: &FreeModule<R>,
    weights: &[u64],
    leads: &[Exponents],
) -> Result<Arc<HilbertTarget>> {
    let grading = Grading::new(module, Some(weights))?;
    HilbertTarget::of(&grading, leads.iter().map(Vec::as_slice)).map(Arc::new)
}
