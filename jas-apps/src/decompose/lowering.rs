//! The way from a caller's ring to the one in which decompositions are computed, and back.

use jas_core::portable::transfer;
use jas_core::{Error, Result, RingFactory, context};
use jas_gb::Basis;
use jas_poly::{DynRing, FreeModule, ModuleOrder, Order};

use super::{DynIdeal, DynModule, PrimaryComponent, primes};
use crate::submodule::require_commutative;
use crate::{Ideal, Submodule};

/// A submodule over [`DynRing`], under degrevlex and term over position.
///
/// Under an order that is not global this is a submodule that localises to the given one, and the
/// components that matter are those that [survive](Self::survives).
pub(super) struct Lowering<R: RingFactory> {
    given: FreeModule<R>,
    input: DynModule,
}

/// The same generators in a module that differs in its orders and in the type of its coefficients.
fn carried<R: RingFactory, S: RingFactory>(
    submodule: &Submodule<R>,
    target: &FreeModule<S>,
) -> Result<Submodule<S>> {
    let (from, to) = (submodule.ring().coefficients(), target.ring().coefficients());
    let module = submodule.module().over(&submodule.ring().with_coefficients(to.clone())?)?;
    let value = |value| module.flat().map_values(value, |c| transfer(from, to, c));
    let values = submodule.values().iter().map(value).collect::<Result<Vec<_>>>()?;
    let is_basis =
        submodule.known_basis().is_some_and(|basis| basis.values() == submodule.values());
    match is_basis && submodule.ring().is_global() {
        true => Submodule::from_basis(Basis::assume(&module, values, context::certifying())),
        false => Submodule::from_values(&module, values),
    }
    .moved_to(target)
}

impl<R: RingFactory> Lowering<R> {
    pub(super) fn new(submodule: &Submodule<R>, job: &str) -> Result<Self> {
        let (ring, given) = (submodule.ring(), submodule.module().clone());
        require_commutative(ring, job)?;
        submodule.require_field(job)?;
        let field = DynRing::lower(ring.coefficients()).ok_or_else(|| {
            Error::unable(format!("{job} needs factorisation over {}", ring.coefficients()))
        })?;
        let low = ring.with_coefficients(field)?.with_order(Order::degrevlex())?;
        // A Schreyer order cannot move to other coefficients as it is.
        let plain = submodule.moved_to(&given.with_order(ModuleOrder::TermOverPosition)?)?;
        Ok(Self { input: carried(&plain, &FreeModule::new(&low, given.rank())?)?, given })
    }

    pub(super) fn input(&self) -> &DynModule {
        &self.input
    }

    pub(super) fn lower_ideal(&self, ideal: &Ideal<R>) -> Result<DynIdeal> {
        carried(ideal, &self.input.ring().into()).map(Ideal)
    }

    /// A result in the caller's module, with a basis for its generators.
    pub(super) fn raise(&self, result: &DynModule) -> Result<Submodule<R>> {
        carried(&Submodule::from_basis(result.basis()?.clone()), &self.given)
    }

    pub(super) fn raise_ideal(&self, result: &DynIdeal) -> Result<Ideal<R>> {
        let by_basis = Submodule::from_basis(result.basis()?.clone());
        carried(&by_basis, &self.given.ring().into()).map(Ideal)
    }

    pub(super) fn raise_component(
        &self,
        component: &PrimaryComponent<DynRing, DynModule>,
    ) -> Result<PrimaryComponent<R, Submodule<R>>> {
        Ok(PrimaryComponent {
            primary: self.raise(&component.primary)?,
            prime: self.raise_ideal(&component.prime)?,
            is_embedded: component.is_embedded,
        })
    }

    /// Whether a prime stays proper in the caller's ring.
    pub(super) fn survives(&self, prime: &DynIdeal) -> Result<bool> {
        Ok(self.given.ring().is_global() || !self.raise_ideal(prime)?.is_whole()?)
    }

    /// The minimal primes that survive.
    pub(super) fn minimal_primes(&self) -> Result<Vec<DynIdeal>> {
        let mut kept = Vec::new();
        for prime in primes::minimal(&self.input.annihilator()?, 0)? {
            if self.survives(&prime)? {
                kept.push(prime);
            }
        }
        Ok(kept)
    }

    /// Those of the greatest dimension among them.
    pub(super) fn top_primes(&self) -> Result<Vec<DynIdeal>> {
        if self.given.ring().is_global() {
            return primes::top(&self.input.annihilator()?);
        }
        let mut all = self.minimal_primes()?;
        let dimensions = all.iter().map(|prime| prime.dimension()).collect::<Result<Vec<_>>>()?;
        all.truncate(dimensions.partition_point(|dimension| *dimension == dimensions[0]));
        Ok(all)
    }
}
