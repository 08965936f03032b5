//! Degrees, and the same generators under other orders.
//!
//! Most questions do not depend on the order, and cost least under a global degree order.
//! Intersections, quotients and syzygies also commute with localisation. So they are answered
//! on a *working* copy under such an order, and the answer is carried back.

use jas_core::{Error, Integer, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{FreeModule, ModuleOrder, Order, PolyRing};

use super::{Submodule, Value, require_commutative};
use crate::Ideal;

/// Weighted degrevlex on the variables with these positions, greatest first.
pub(crate) fn degree_order<R: RingFactory>(
    ring: &PolyRing<R>,
    weights: &[u64],
    variables: impl IntoIterator<Item = usize>,
) -> Order {
    let variables: Vec<usize> = variables.into_iter().collect();
    let names = variables.iter().map(|&v| &ring.variable_names()[v]);
    if variables.iter().any(|&v| weights[v] != 1) {
        Order::wdegrevlex(names.zip(variables.iter().map(|&v| weights[v])))
    } else if variables.iter().copied().eq(0..ring.variable_count()) {
        Order::degrevlex()
    } else {
        Order::degrevlex().over(names)
    }
}

/// Moves values between modules of one rank, as [`FreeModule::remap`] does.
pub(crate) fn transfer<'a, R: RingFactory>(
    target: &FreeModule<R>,
    source: &FreeModule<R>,
    values: impl IntoIterator<Item = &'a Value<R>>,
) -> Result<Vec<Value<R>>> {
    let same = target.flat() == source.flat() && target.order() == source.order();
    let moved = |value: &Value<R>| match same {
        true => Ok(value.clone()),
        false => target.remap(source, value, Some),
    };
    values.into_iter().map(moved).collect()
}

/// The module of the same shape over `ring`, under term over position.
fn term_over_position<R: RingFactory>(
    module: &FreeModule<R>,
    ring: &PolyRing<R>,
) -> Result<FreeModule<R>> {
    if *module.order() == ModuleOrder::TermOverPosition && ring == module.ring() {
        return Ok(module.clone());
    }
    FreeModule::new(ring, module.rank())?.with_degrees(module.degrees())
}

/// The module with these degrees: position over term if `model` is, else term over position.
pub(crate) fn module_like<R: RingFactory>(
    model: &FreeModule<R>,
    ring: &PolyRing<R>,
    degrees: &[i64],
) -> Result<FreeModule<R>> {
    let module = FreeModule::new(ring, degrees.len())?.with_degrees(degrees)?;
    match model.order() {
        ModuleOrder::PositionOverTerm => module.with_order(ModuleOrder::PositionOverTerm),
        _ => Ok(module),
    }
}

pub(super) fn working_module<R: RingFactory>(module: &FreeModule<R>) -> Result<FreeModule<R>> {
    let ring = module.ring();
    // Relations tie an algebra to the orders that suit them.
    if ring.has_relations() || ring.is_global() && ring.has_degree_order() {
        return term_over_position(module, ring);
    }
    let order = degree_order(ring, &ring.degree_weights(), 0..ring.variable_count());
    term_over_position(module, &ring.with_order(order)?)
}

impl<R: RingFactory> Submodule<R> {
    /// The submodule with the same generators under another monomial order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        self.in_module(&self.module().over(&self.ring().with_order(order)?)?)
    }

    /// The same generators and modulus in a module that differs in its orders or degrees.
    pub(crate) fn in_module(&self, module: &FreeModule<R>) -> Result<Self> {
        let Some(modulus) = self.modulus() else { return self.moved_to(module) };
        let values = transfer(module, self.module(), self.own_values())?;
        Self::over(module, values, Some(&modulus.reordered(module.ring())?))
    }

    /// The generators of the lift in a module that differs in its orders.
    pub(crate) fn moved_to(&self, module: &FreeModule<R>) -> Result<Self> {
        if self.modulus().is_some() {
            return self.lift().moved_to(module);
        }
        if module == self.module() && module.order() == self.module().order() {
            return Ok(self.clone());
        }
        let moved = self.derived(module, transfer(module, self.module(), self.values())?);
        // Locally, generators may stand for less than a working copy that they came from.
        let known = self.0.working.get().filter(|_| self.ring().is_global()).unwrap_or(self);
        let wanted = working_module(module)?;
        if wanted == *known.module() && wanted.order() == known.module().order() {
            if wanted == *module && wanted.order() == module.order() {
                return Ok(known.clone());
            }
            moved.0.working.get_or_init(|| known.clone());
        }
        Ok(moved)
    }

    /// A submodule under a global degree order and term over position, which is the lift of this
    /// one, or localises to it.
    pub(crate) fn working(&self) -> Result<&Self> {
        if self.modulus().is_some() {
            return self.lift().working();
        }
        if let Some(working) = self.0.working.get() {
            return Ok(working);
        }
        let module = working_module(self.module())?;
        if module == *self.module() && module.order() == self.module().order() {
            return Ok(self);
        }
        let copy = self.derived(&module, transfer(&module, self.module(), self.values())?);
        Ok(self.0.working.get_or_init(|| copy))
    }

    /// This submodule under the order where a basis costs least.
    pub(crate) fn cheapest(&self) -> Result<&Self> {
        if self.known_basis().is_some() || !self.ring().is_global() {
            return Ok(self.lift());
        }
        self.working()
    }

    /// This submodule under an order that compares these weighted degrees first, lower ones
    /// first in a local ring. Homogeneous generators need no such order.
    pub(crate) fn filtered_by(&self, weights: &[u64], job: &str) -> Result<Self> {
        let ring = self.ring();
        if self.is_graded_by(weights) && (ring.is_global() || ring.is_local()) {
            return self.cheapest().cloned();
        }
        let order = if ring.is_global() {
            let working = self.working()?;
            if working.ring().has_degree_order() && working.ring().degree_weights() == weights {
                return Ok(working.clone());
            }
            degree_order(ring, weights, 0..weights.len())
        } else if !ring.is_local() {
            return Err(Error::undefined(format!(
                "{job} needs a global or a local order, and {} is mixed",
                ring.order()
            )));
        } else if ring.has_degree_order() && ring.degree_weights() == weights {
            ring.order().clone()
        } else {
            Order::negwdegrevlex(ring.variable_names().iter().zip(weights.iter().copied()))
        };
        self.moved_to(&term_over_position(self.module(), &self.suited(order, job)?)?)
    }

    /// The ring under an order that `job` needs.
    pub(crate) fn suited(&self, order: Order, job: &str) -> Result<PolyRing<R>> {
        self.ring().with_order(order).map_err(|error| match self.ring().has_relations() {
            true => {
                Error::unable(format!("{job} needs an order that the relations refuse: {error}"))
            }
            false => error,
        })
    }

    /// Whether each generator has terms of one degree only, by the ring's
    /// [weights](PolyRing::degree_weights) and the module's [degrees](FreeModule::degrees). The
    /// same must hold for the relations of a solvable algebra, and for a modulus.
    pub fn is_homogeneous(&self) -> bool {
        self.is_graded_by(&self.ring().degree_weights())
    }

    pub(crate) fn is_graded_by(&self, weights: &[u64]) -> bool {
        let is_form =
            |module, value: &_| degree_range(module, weights, value).is_none_or(|(a, b)| a == b);
        let plain = FreeModule::from(self.ring());
        self.ring().relations().iter().all(|(_, _, product)| is_form(&plain, product.value()))
            && self.modulus().is_none_or(|modulus| modulus.is_graded_by(weights))
            && self.own_values().iter().all(|value| is_form(self.module(), value))
    }
}

/// The weights of the monomials of a Schreyer order, if the module has one.
pub(super) fn column_weights<R: RingFactory>(
    module: &FreeModule<R>,
    weights: &[i64],
) -> Result<Option<Vec<i64>>> {
    let ModuleOrder::Schreyer(monomials) = module.order() else { return Ok(None) };
    let mut shifts = Vec::new();
    for monomial in monomials {
        let mut shift = Integer::ZERO;
        for (&weight, &exponent) in weights.iter().zip(monomial.exponents()) {
            shift.add_product(&weight.into(), &exponent.into());
        }
        shifts.push(shift.to_i64().ok_or_else(jas_poly::internal::packed::exponent_overflow)?);
    }
    Ok(Some(shifts))
}

/// The degree of each term.
pub(super) fn term_degrees<'a, R: RingFactory>(
    module: &'a FreeModule<R>,
    weights: &'a [impl Copy + Into<Integer>],
    value: &'a Value<R>,
) -> impl Iterator<Item = Integer> {
    module.flat().unpack(value).map(move |(exponents, _)| {
        let mut degree = Integer::from(module.degrees()[module.component(&exponents)]);
        let factors = weights.iter().zip(exponents).filter(|factor| factor.1 > 0);
        factors.for_each(|(&w, e)| degree.add_product(&w.into(), &e.into()));
        degree
    })
}

/// The least and the greatest degree of a term, unless there is none.
pub(crate) fn degree_range<R: RingFactory>(
    module: &FreeModule<R>,
    weights: &[impl Copy + Into<Integer>],
    value: &Value<R>,
) -> Option<(Integer, Integer)> {
    let ranges = term_degrees(module, weights, value).map(|degree| (degree.clone(), degree));
    ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The greatest degree of a term, 0 for zero, where a hint for an algorithm is enough.
pub(crate) fn rough_degree<R: RingFactory>(module: &FreeModule<R>, value: &Value<R>) -> i64 {
    let range = degree_range(module, &module.ring().degree_weights(), value);
    range.map_or(0, |(_, top)| top.to_i64().unwrap_or(i64::MAX).clamp(-1 << 40, 1 << 40))
}

impl<R: RingFactory> Ideal<R> {
    /// The ideal of the projective closure, in the ring with the further variable `name`, last
    /// and of weight 1, under the degrevlex order of the ring's weights.
    pub fn homogenization(&self, name: &str) -> Result<Self> {
        let job = "homogenisation";
        let ring = self.ring();
        require_commutative(ring, job)?;
        super::require_global(ring, job)?;
        if let Some(modulus) = self.modulus() {
            return self
                .lift()
                .homogenization(name)?
                .descended(Some(&modulus.homogenization(name)?));
        }

        let count = ring.variable_count();
        let mut weights = ring.degree_weights();
        let names = ring.variable_names().iter().map(String::as_str).chain([name]);
        let larger = PolyRing::new(ring.coefficients().clone(), names)?;
        weights.push(1);
        let larger = larger.with_order(degree_order(&larger, &weights, 0..=count))?;
        let working = self.working()?;
        let mut generators = Vec::new();
        for value in working.basis()?.values() {
            let degrees: Vec<_> =
                term_degrees(working.module(), &weights[..count], value).collect();
            let mut sum = larger.builder();
            for ((mut exponents, c), degree) in working.ring().unpack(value).zip(&degrees) {
                let gap = (&degrees[0] - degree).to_u64();
                exponents.push(gap.ok_or_else(jas_poly::internal::packed::exponent_overflow)?);
                sum.push(&exponents, c.clone())?;
            }
            generators.push(sum.finish()?);
        }
        Ok(Self::from_values(&larger, generators))
    }
}
