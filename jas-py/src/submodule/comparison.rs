//! Equality and containment, which do not depend on the monomial order.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use jas_apps::{DynRing, FreeModule, Order, Result};
use pyo3::prelude::*;

use super::{Generated, Raw};

/// Whether two free modules differ at most in orders that make the same polynomials units.
fn are_alike(a: &FreeModule<DynRing>, b: &FreeModule<DynRing>) -> bool {
    let first = a.ring();
    let second = b.ring();
    let has_same_units = first.order() == second.order()
        || first.is_global() && second.is_global()
        || first.is_local() && second.is_local();
    has_same_units
        && a.degrees() == b.degrees()
        && second.with_order(first.order().clone()).is_ok_and(|reordered| reordered == *first)
}

/// The same submodule of a free module with other orders.
fn moved(raw: &Raw, target: &FreeModule<DynRing>) -> Result<Raw> {
    if raw.module() == target {
        return Ok(raw.clone());
    }
    let reordered = raw.with_order(target.ring().order().clone())?;
    if reordered.module() == target {
        return Ok(reordered);
    }

    let vectors = reordered.generators().into_iter().map(|vector| target.vector(vector.entries()));
    let lift = Raw::new(target, vectors.collect::<Result<Vec<_>>>()?)?;
    reordered.modulus().map_or_else(|| Ok(lift.clone()), |modulus| lift.modulo(modulus))
}

/// The second in the module of the first, where that is possible.
fn beside(first: &Raw, second: &Raw) -> Result<Raw> {
    if are_alike(first.module(), second.module()) {
        moved(second, first.module())
    } else {
        Ok(second.clone())
    }
}

fn are_equal(a: &Raw, b: &Raw) -> Result<bool> {
    if a.module() != b.module() {
        return Ok(false);
    }
    let has_same_ring = match (a.modulus(), b.modulus()) {
        (Some(first), Some(second)) => first.equals(second)?,
        (None, None) => true,
        _ => false,
    };
    Ok(has_same_ring && a.equals(b)?)
}

/// The leading monomials under one order for all the rings that are [alike](are_alike).
fn fingerprint(raw: &Raw) -> Result<BTreeSet<(usize, jas_apps::Monomial)>> {
    let ring = raw.ring();
    if ring.has_relations() {
        // No one order suits all relations.
        return Ok(BTreeSet::new());
    }
    let order = if ring.is_global() {
        Order::degrevlex()
    } else if ring.is_local() {
        Order::negdegrevlex()
    } else {
        ring.order().clone()
    };

    let standard = FreeModule::new(&ring.with_order(order)?, raw.module().rank())?
        .with_degrees(raw.module().degrees())?;
    let leads = moved(raw, &standard)?.basis()?.leading_terms();
    let terms = leads.iter().flat_map(|lead| lead.terms());
    Ok(terms.map(|(_, monomial, component)| (component, monomial)).collect())
}

impl Generated {
    fn compare(
        &self,
        py: Python<'_>,
        other: &Self,
        test: fn(&Raw, &Raw) -> Result<bool>,
    ) -> PyResult<bool> {
        let other = other.raw.clone();
        self.ask(py, move |raw| test(raw, &beside(raw, &other)?))
    }
}

#[pymethods]
impl Generated {
    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.compare(py, other, are_equal)
    }

    fn __ge__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.compare(py, other, Raw::includes)
    }

    fn __le__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        other.__ge__(py, self)
    }

    fn __gt__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.compare(py, other, |a, b| Ok(a.includes(b)? && !b.includes(a)?))
    }

    fn __lt__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        other.__gt__(py, self)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<u64> {
        let leads = self.ask(py, fingerprint)?;
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        Ok(hasher.hash_one((self.raw.ring().variable_names(), leads)))
    }
}
