//! Reduction to dimension zero (Gianni, Trager and Zacharias, "Gröbner bases and primary
//! decomposition of polynomial ideals", 1988).
//!
//! For a set U of variables, a basis under an order that puts the others, X, first is also a
//! basis over the field K(U). So no arithmetic on rational functions is needed.

use jas_core::{Error, Result};
use jas_gb::internal::monomial_ideal::{MonomialIdeal, divides};
use jas_gb::internal::prelude::*;

use jas_poly::ModuleOrder;

use super::{DynModule, Poly};
use crate::Submodule;
use crate::strata::{distinct_factors, saturated};
use crate::submodule::degree_order;

/// The error for a contradiction that only a wrong basis explains.
pub(super) fn wrong_basis() -> Error {
    Error::unable("a probable Gröbner basis was wrong: try another seed, or certify")
}

/// A submodule of K\[X, U\]ⁿ, extended to K(U)\[X\]ⁿ.
pub(super) struct Extended {
    given: DynModule,
    blocked: DynModule,
    /// The positions of X.
    pub(super) bound: Vec<usize>,
    /// A minimal basis over K(U): positions in the basis of `blocked`, and leading monomials in X.
    minimal: Vec<(usize, Vec<u64>)>,
    /// The positions of U.
    pub(super) free: Vec<usize>,
}

impl Extended {
    pub(super) fn new(given: &DynModule, free: &[usize]) -> Result<Self> {
        let ring = given.ring();
        let count = given.ring().variable_count();
        let bound: Vec<_> = (0..count).filter(|v| !free.contains(v)).collect();
        let block = |variables: &[usize]| degree_order(ring, &vec![1; count], variables.to_vec());
        let mut extended = Self {
            given: given.clone(),
            blocked: given.clone(),
            bound,
            minimal: Vec::new(),
            free: free.to_vec(),
        };
        if !free.is_empty() {
            // The component must count before U does.
            let order = match extended.bound.is_empty() {
                true => block(free),
                false => block(&extended.bound) * block(free),
            };
            let module = given.module().over(&ring.with_order(order)?)?;
            let given = Submodule::from_basis(given.basis()?.clone());
            extended.blocked = match module.rank() {
                1 => given.moved_to(&module)?,
                _ => given.moved_to(&module.with_order(ModuleOrder::PositionOverTerm)?)?,
            };
        }
        extended.minimal = extended.minimal_basis()?;
        Ok(extended)
    }

    fn minimal_basis(&self) -> Result<Vec<(usize, Vec<u64>)>> {
        let flat = self.blocked.module().flat();
        let mut minimal: Vec<(usize, Vec<u64>)> = Vec::new();
        for (index, value) in self.blocked.basis()?.values().iter().enumerate() {
            let lead = self.in_bound(flat.exponents(value, 0));
            if !minimal.iter().any(|(_, known)| divides(known, &lead)) {
                minimal.push((index, lead));
            }
        }
        Ok(minimal)
    }

    /// The monomial with 1 in place of the free variables.
    fn in_bound(&self, mut exponents: Vec<u64>) -> Vec<u64> {
        self.free.iter().for_each(|&v| exponents[v] = 0);
        exponents
    }

    /// The elements of a minimal basis over K(U), under the order of the given ideal.
    pub(super) fn elements(&self) -> Result<Vec<Poly>> {
        let ring = self.given.ring();
        let values = self.blocked.basis()?.values();
        self.minimal.iter().map(|(i, _)| ring.reorder(self.blocked.ring(), &values[*i])).collect()
    }

    /// Their leading coefficients, which lie in K\[U\].
    pub(super) fn initials(&self) -> Result<Vec<Poly>> {
        let ring = self.given.ring();
        let flat = self.blocked.module().flat();
        let values = self.blocked.basis()?.values();
        let initial = |(index, lead): &(usize, Vec<u64>)| {
            ring.remap(flat, &values[*index], |old, new| {
                self.free.iter().for_each(|&v| new[v] = old[v]);
                (0..old.len()).all(|v| old[v] == lead[v] || self.free.contains(&v))
            })
        };
        self.minimal.iter().map(initial).collect()
    }

    /// The monomials that are a basis over K(U) of the quotient by an ideal.
    pub(super) fn standard_monomials(&self) -> Result<Vec<Vec<u64>>> {
        let count = self.given.ring().variable_count();
        let unit = |&variable: &usize| (0..count).map(|v| u64::from(v == variable)).collect();
        let leads = self.minimal.iter().map(|(_, lead)| lead.clone());
        MonomialIdeal::new(count, leads.chain(self.free.iter().map(unit)))?
            .standard_monomials()?
            .ok_or_else(wrong_basis)
    }

    /// The contraction: the intersection of the components whose primes meet K\[U\] in zero.
    pub(super) fn contraction(&self) -> Result<DynModule> {
        saturated(&self.given, &distinct_factors(self.given.ring(), &self.initials()?)?)
    }
}
