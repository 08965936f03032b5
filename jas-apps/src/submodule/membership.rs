//! Membership, with or without a certificate, containment and equality.

use jas_core::{Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_gb::{Basis, Divisors, Options};
use jas_poly::{Polynomial, Vector};

use super::{Submodule, Value, transfer};

/// The proof that v lies in a submodule: unit · v = Σ cofactors\[i\] · generators\[i\].
/// Over R/Q it holds modulo Q.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate<R: RingFactory> {
    /// A unit of the localised ring; 1 under a global order.
    pub unit: Polynomial<R>,
    /// One factor for each generator.
    pub cofactors: Vec<Polynomial<R>>,
}

impl<R: RingFactory> Submodule<R> {
    /// Whether a vector lies in this.
    pub fn contains(&self, vector: &Vector<R>) -> Result<bool> {
        self.contains_values(std::slice::from_ref(vector.value_in(self.module())?))
    }

    /// Whether all these lie in this.
    pub(crate) fn contains_values(&self, values: &[Value<R>]) -> Result<bool> {
        if values.iter().all(|value| value.is_empty()) {
            return Ok(true);
        }
        let ring = self.ring();
        let field = self.ring().coefficients();
        let divides = field.is_field() || field.as_euclidean().is_some();
        if divides && ring.is_commutative() && !ring.is_global() {
            return self.basis()?.divisors()?.spans(self.values(), values);
        }
        let cheapest = if self.has_coprime_leads() { self.lift() } else { self.cheapest()? };
        cheapest.any_basis()?.contains_all(&transfer(cheapest.module(), self.module(), values)?)
    }

    /// Whether the generators look like those of a circuit, which are a basis under this order: but for
    /// powers of a variable that leads on its own, no two leading monomials share a variable.
    fn has_coprime_leads(&self) -> bool {
        let ring = self.ring();
        if !ring.is_global() || self.module().rank() > 1 {
            return false;
        }

        let mut uses = vec![0; ring.variable_count()];
        let mut powers = vec![0; ring.variable_count()];
        let mut is_linear = vec![false; ring.variable_count()];
        for value in self.values().iter().filter(|value| !value.is_empty()) {
            let lead = ring.exponents(value, 0);
            let variables: Vec<usize> = (0..lead.len()).filter(|&v| lead[v] > 0).collect();
            variables.iter().for_each(|&v| uses[v] += 1);
            if let [v] = variables[..] {
                powers[v] += usize::from(lead[v] > 1 && value.len() == 2);
                is_linear[v] |= lead[v] == 1;
            }
        }
        (0..uses.len()).all(|v| uses[v] <= 1 + if is_linear[v] { powers[v] } else { 0 })
    }

    /// Whether `other` is a subset of this.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        self.require_same_module(other)?;
        if let Some(modulus) = self.common_modulus(other)? {
            return self.lift_over(modulus)?.contains_values(other.own_values());
        }
        Ok(self.is_clone_of(other) || self.contains_values(other.values())?)
    }

    /// Whether both have the same elements.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.includes(other)? && other.includes(self)?)
    }

    /// Whether this is all of the free module; for an ideal, whether 1 lies in it.
    pub fn is_whole(&self) -> Result<bool> {
        self.includes(&Self::whole(self.module())?)
    }

    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        std::sync::Arc::ptr_eq(&self.0, &other.0)
    }

    /// How the generators combine to a vector, if it lies in this.
    pub fn certificate(&self, vector: &Vector<R>) -> Result<Option<Certificate<R>>> {
        if !self.contains(vector)? {
            return Ok(None);
        }
        if self.modulus().is_some() {
            let mut certificate = self.explicit_lift()?.certificate(vector)?;
            certificate
                .iter_mut()
                .for_each(|found| found.cofactors.truncate(self.own_values().len()));
            return Ok(certificate);
        }

        let ring = self.ring();
        let module = if ring.is_global() { self.working()?.module() } else { self.module() };
        let generators = transfer(module, self.module(), self.values())?;
        let basis = Basis::compute(module, &generators, &Options::new().cofactors(true))?;
        let dividend = transfer(module, self.module(), [vector.value()])?;
        let division = Divisors::new(module, basis.values())?.divide_values(&dividend)?.remove(0);
        let inner = module.ring();
        let mut cofactors = vec![inner.zero_value(); generators.len()];
        for (quotient, row) in division.quotients.iter().zip(basis.cofactors().unwrap_or_default())
        {
            for (sum, factor) in cofactors.iter_mut().zip(row) {
                inner.add_product(sum, quotient.value(), factor.value())?;
            }
        }
        let back = |value: &Value<R>| Ok(ring.element(ring.reorder(inner, value)?));
        let cofactors = cofactors.iter().map(back).collect::<Result<_>>()?;
        Ok(Some(Certificate { unit: back(division.unit.value())?, cofactors }))
    }
}
