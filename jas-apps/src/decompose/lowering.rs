//! The way from a caller's ring to the one in which decompositions are computed, and back.

use jas_core::internal::transfer;
use jas_core::{Error, Result, RingFactory, context};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, ModuleOrder, Order};

use super::{DynIdeal, DynModule, PrimaryComponent, Ring, primes};
use crate::submodule::{Value, commutative_subring, require_commutative};
use crate::{Ideal, Submodule};

/// A submodule over [`DynRing`], under degrevlex and term over position, in the variables that
/// occur. The others change no decomposition, but would count as parameters in all of it.
///
/// Under an order that is not global this is a submodule that localises to the given one, and the
/// components that matter are those that [survive](Self::survives).
pub(super) struct Lowering<R: RingFactory> {
    given: FreeModule<R>,
    /// The input is the lift, and results descend to this again.
    modulus: Option<Ideal<R>>,
    /// The ring with all the given variables.
    full: Ring,
    input: DynModule,
}

/// The same generators over a ring under degrevlex, with more variables or without unused ones.
fn with_variables(submodule: &DynModule, ring: &Ring) -> Result<DynModule> {
    if submodule.ring() == ring {
        return Ok(submodule.clone());
    }
    let module = FreeModule::new(ring, submodule.module().rank())?;
    let values = module.moved_from(submodule.module(), submodule.values())?;
    Ok(with_values(submodule, &module, values))
}

/// The submodule of the images of the generators, which are a basis if those are.
fn with_values<R: RingFactory, S: RingFactory>(
    submodule: &Submodule<R>,
    module: &FreeModule<S>,
    images: Vec<Value<S>>,
) -> Submodule<S> {
    let is_basis =
        submodule.known_basis().is_some_and(|basis| basis.values() == submodule.values());
    match is_basis && submodule.ring().is_global() {
        true => Submodule::from_basis(Basis::assume(module, images, context::certifying())),
        false => Submodule::from_values(module, images),
    }
}

/// The same generators in a module that differs in its orders and in the type of its coefficients.
fn carried<R: RingFactory, S: RingFactory>(
    submodule: &Submodule<R>,
    target: &FreeModule<S>,
) -> Result<Submodule<S>> {
    let from = submodule.ring().coefficients();
    let to = target.ring().coefficients();
    let module = submodule.module().over(&submodule.ring().with_coefficients(to.clone())?)?;
    let value = |value| module.flat().map_values(value, |c| transfer(from, to, c));
    let values = submodule.values().iter().map(value).collect::<Result<Vec<_>>>()?;
    with_values(submodule, &module, values).moved_to(target)
}

impl<R: RingFactory> Lowering<R> {
    pub(super) fn new(submodule: &Submodule<R>, job: &str) -> Result<Self> {
        let lowering = Self::with_all_variables(submodule, job)?;
        let (input, mut occurs) = (&lowering.input, vec![false; lowering.full.variable_count()]);
        for value in input.values() {
            input.module().flat().for_each_term(value, |exponents, _| {
                occurs.iter_mut().zip(exponents).for_each(|(occurs, &e)| *occurs |= e > 0);
                Ok(())
            })?;
        }
        let used: Vec<_> = (0..occurs.len()).filter(|&v| occurs[v]).collect();
        let input = with_variables(input, &commutative_subring(&lowering.full, &used)?)?;
        Ok(Self { input, ..lowering })
    }

    /// For work that [lowers further ideals](Self::lower_ideal).
    pub(super) fn with_all_variables(submodule: &Submodule<R>, job: &str) -> Result<Self> {
        let ring = submodule.ring();
        let given = submodule.module().clone();
        require_commutative(ring, job)?;
        submodule.require_field(job)?;
        let field = DynRing::lower(ring.coefficients()).ok_or_else(|| {
            Error::unable(format!("{job} needs factorisation over {}", ring.coefficients()))
        })?;
        let full = ring.with_coefficients(field)?.with_order(Order::degrevlex())?;
        // A Schreyer order cannot move to other coefficients as it is.
        let plain = submodule.moved_to(&given.with_order(ModuleOrder::TermOverPosition)?)?;
        let input = carried(&plain, &FreeModule::new(&full, given.rank())?)?;
        Ok(Self { input, given, modulus: submodule.modulus().cloned(), full })
    }

    pub(super) fn input(&self) -> &DynModule {
        &self.input
    }

    pub(super) fn lower_ideal(&self, ideal: &Ideal<R>) -> Result<DynIdeal> {
        carried(ideal, &self.input.ring().into()).map(Ideal)
    }

    fn raise_to(&self, result: &DynModule, target: &FreeModule<R>) -> Result<Submodule<R>> {
        let by_basis = Submodule::from_basis(result.basis()?.clone());
        carried(&with_variables(&by_basis, &self.full)?, target)?.descended(self.modulus.as_ref())
    }

    /// A result in the caller's module, with a basis for its generators.
    pub(super) fn raise(&self, result: &DynModule) -> Result<Submodule<R>> {
        self.raise_to(result, &self.given)
    }

    pub(super) fn raise_ideal(&self, result: &DynIdeal) -> Result<Ideal<R>> {
        self.raise_to(result, &self.given.ring().into()).map(Ideal)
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
