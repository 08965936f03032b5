//! Quotients, annihilators and saturation.
//!
//! Homogeneous input is saturated by dividing a revlex basis by its last variable (Bayer, "The
//! division algorithm and the Hilbert scheme", 1982). So is the homogenisation of an ideal whose
//! basis is at hand. Any other input is saturated by eliminating the inverse.

use jas_core::internal::{Arrange, threshold};
use jas_core::{Error, Result, RingElem, RingFactory};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::{FreeModule, Order, PolyRing, Polynomial};

use super::{
    Submodule, Value, degree_order, degree_range, require_commutative, rough_degree, transfer,
};
use crate::Ideal;

/// How many powers of a polynomial are tried before saturating by it.
const TRIAL_POWERS: usize = 3;
/// With fewer terms, a basis under another order costs less than two Hilbert series. At 700 the
/// primes of SymbolicData's Ellipsoid_4 take four times as long.
const REGULARITY_TEST_FROM: usize = 100;

impl<R: RingFactory> Submodule<R> {
    /// The quotient M : J, of the vectors v with J·v ⊆ M. In a solvable algebra this must have
    /// rank one; see [`Ideal::quotient`].
    pub fn quotient(&self, ideal: &Ideal<R>) -> Result<Self> {
        if let Some(modulus) = self.common_modulus(ideal)? {
            return self
                .lift_over(modulus)?
                .quotient(&ideal.representatives())?
                .descended(Some(modulus));
        }
        if !self.ring().is_commutative() && self.module().rank() == 1 {
            Error::unless_same(self.ring(), ideal.ring())?;
            return self.two_sided_conductor(ideal.two_sided()?.values())?.moved_to(self.module());
        }

        let (working, factors) = self.with_factors(ideal, "the quotient by an ideal")?;
        let mut quotient = Self::whole(working.module())?;
        for factor in &factors {
            let images = working.multiples(factor, quotient.values())?;
            if !working.contains_values(&images)? {
                let shift = rough_degree(&working.ring().into(), factor);
                let sources = [quotient.values(), working.short_values()].concat();
                quotient = working.preimage(&images, working.module(), &sources, shift)?;
            }
        }
        quotient.moved_to(self.module())
    }

    /// The quotient M : f, of the vectors v with f·v in M. The ring must be commutative.
    pub fn quotient_by(&self, f: &Polynomial<R>) -> Result<Self> {
        require_commutative(self.ring(), "the quotient of a module by a polynomial")?;
        self.quotient(&Ideal::new(self.ring(), [f])?)
    }

    /// The working copy, and the generators of `ideal` in its ring, the simplest first.
    fn with_factors(&self, ideal: &Ideal<R>, job: &str) -> Result<(&Self, Vec<Value<R>>)> {
        Error::unless_same(self.ring(), ideal.ring())?;
        require_commutative(self.ring(), job)?;
        let working = self.working()?;
        let plain = FreeModule::from(working.ring());
        let mut factors = transfer(&plain, ideal.module(), ideal.values())?;
        factors.retain(|factor| !factor.is_empty());
        factors.arrange_by_key(|factor| (rough_degree(&plain, factor), factor.len()));
        Ok((working, factors))
    }

    /// The ideal M : N, of the polynomials a with a·N ⊆ M. In a solvable algebra it is two-sided;
    /// see [`Ideal::quotient`].
    pub fn module_quotient(&self, other: &Self) -> Result<Ideal<R>> {
        self.require_same_module(other)?;
        self.taken_over(self.common_modulus(other)?)?.two_sided_conductor(other.own_values())
    }

    /// The annihilator of the quotient by this.
    pub fn annihilator(&self) -> Result<Ideal<R>> {
        let itself = self.as_ideal().filter(|_| self.ring().is_commutative());
        itself.map_or_else(|| self.module_quotient(&Self::whole(self.module())?), Ok)
    }

    /// The left ideal of the polynomials a for which each a·v lies in this.
    pub(crate) fn conductor(&self, vectors: &[Value<R>]) -> Result<Ideal<R>> {
        let working = self.working()?;
        let mut ideal = Ideal::unit(working.ring()).0;
        for vector in transfer(working.module(), self.module(), vectors)? {
            let mut images = Vec::new();
            for factor in ideal.values() {
                images.extend(working.multiples(factor, std::slice::from_ref(&vector))?);
            }
            if !working.contains_values(&images)? {
                let shift = rough_degree(working.module(), &vector);
                let sources = [ideal.values(), working.known_annihilators()].concat();
                ideal = working.preimage(&images, ideal.module(), &sources, shift)?;
            }
        }
        ideal.moved_to(&self.ring().into())?.descended(self.modulus()).map(Ideal)
    }

    /// Polynomials that plainly multiply every vector into this.
    pub(crate) fn known_annihilators(&self) -> &[Value<R>] {
        if self.module().rank() == 1 && self.ring().is_commutative() {
            self.short_values()
        } else {
            &[]
        }
    }

    /// Whether multiplying by `f` is injective on the quotient by this.
    pub fn is_non_zero_divisor(&self, f: &Polynomial<R>) -> Result<bool> {
        self.includes(&self.quotient_by(f)?)
    }

    /// The saturation M : J^∞, of the vectors that some power of J multiplies into M. The ring
    /// must be commutative.
    pub fn saturation(&self, ideal: &Ideal<R>) -> Result<Self> {
        if let Some(modulus) = self.common_modulus(ideal)? {
            return self
                .lift_over(modulus)?
                .saturation(&ideal.representatives())?
                .descended(Some(modulus));
        }

        let (working, factors) = self.with_factors(ideal, "saturation")?;
        let mut saturation: Option<Self> = None;
        for factor in &factors {
            if let Some(so_far) = &saturation
                && working.is_soon_absorbed(factor, so_far.basis()?.values())?
            {
                continue;
            }
            let part = working.saturated(factor)?;
            if part.is_clone_of(working) {
                return Ok(self.clone());
            }
            saturation = Some(match saturation {
                Some(so_far) => so_far.intersection(&part)?,
                None => part,
            });
        }
        saturation.map_or_else(|| Self::whole(self.module()), |found| found.moved_to(self.module()))
    }

    /// The saturation M : f^∞. The ring must be commutative.
    pub fn saturation_by(&self, f: &Polynomial<R>) -> Result<Self> {
        self.saturation(&Ideal::new(self.ring(), [f])?)
    }

    /// Whether a low power of `factor` multiplies all `values` into this working copy.
    fn is_soon_absorbed(&self, factor: &Value<R>, values: &[Value<R>]) -> Result<bool> {
        let mut rest = values.to_vec();
        for _ in 0..TRIAL_POWERS {
            rest = self.basis()?.normal_forms(&self.multiples(factor, &rest)?)?;
            rest.retain(|value| !value.is_empty());
        }
        Ok(rest.is_empty())
    }

    /// The saturation of this working copy: a clone of it where nothing is seen to change.
    fn saturated(&self, factor: &Value<R>) -> Result<Self> {
        let ring = self.ring();
        let weights = self.ring().degree_weights();
        let over_field = ring.coefficients().is_field();
        if over_field && (ring.is_constant(factor) || self.is_zero()) {
            return Ok(self.clone());
        }
        // Inverting all variables makes a lattice ideal of binomials, and that has a route of its own.
        let has_all = factor.len() == 1 && !ring.exponents(factor, 0).contains(&0);
        if has_all && self.values().iter().all(|value| value.len() == 2) {
            return self.saturated_by_elimination(factor);
        }

        let degree = degree_range(&ring.into(), &weights, factor).filter(|(low, top)| low == top);
        let degree = degree.and_then(|(_, top)| top.to_i64());
        let level = self.module().degrees().windows(2).all(|pair| pair[0] == pair[1]);
        let Some(degree) = degree.filter(|_| over_field && level && self.is_homogeneous()) else {
            return match self.as_ideal().filter(|_| over_field) {
                // In dimension zero the elimination is linear algebra.
                Some(ideal) if ideal.known_basis().is_some() && ideal.colength()?.is_none() => {
                    ideal.saturated_by_homogenisation(factor)?.moved_to(self.module())
                }
                _ => self.saturated_by_elimination(factor),
            };
        };
        if factor.len() > 1 {
            if self.known_basis().is_some() && self.is_regular(factor, degree as u64)? {
                return Ok(self.clone());
            }
            return self.saturated_by_form(factor, degree as u64);
        }
        let exponents = ring.exponents(factor, 0);
        let mut current = self.clone();
        for variable in (0..exponents.len()).rev().filter(|&v| exponents[v] > 0) {
            current = current.saturated_by_variable(variable, &weights)?.unwrap_or(current);
        }
        current.moved_to(self.module())
    }

    /// Whether a form of degree d is no zero divisor modulo this homogeneous submodule. Just then
    /// it multiplies the Hilbert series by 1 - t^d, and that basis is cheap, as it loses a dimension.
    fn is_regular(&self, form: &Value<R>, degree: u64) -> Result<bool> {
        let whole = Self::whole(self.module())?;
        let multiples = self.multiples(form, whole.values())?;
        let section = self.derived(self.module(), [self.short_values(), &multiples].concat());

        let expected = self.hilbert_series()?.numerator.modulo_regular_form(&degree.into());
        Ok(section.hilbert_series()?.numerator == expected)
    }

    /// The saturation of a homogeneous submodule under some order, unless it is the same.
    fn saturated_by_variable(&self, variable: usize, weights: &[u64]) -> Result<Option<Self>> {
        let divides_no_lead = |basis: &Basis<R>| {
            basis.values().iter().all(|g| basis.module().flat().exponents(g, 0)[variable] == 0)
        };
        if let Some(basis) = self.known_basis() {
            let terms: usize = basis.values().iter().map(Value::<R>::len).sum();
            let is_long = terms >= threshold(REGULARITY_TEST_FROM, 0);
            let form = self.ring().variable_value(variable);
            if divides_no_lead(basis) || is_long && self.is_regular(&form, weights[variable])? {
                return Ok(None);
            }
        }

        let sequence = (0..weights.len()).filter(|&v| v != variable).chain([variable]);
        let revlex = self.with_order(degree_order(self.ring(), weights, sequence))?;
        let basis = revlex.basis()?;
        let flat = revlex.module().flat();
        if divides_no_lead(basis) {
            return Ok(None);
        }
        let divided = |value: &Value<R>| {
            let power = flat.exponents(value, 0)[variable];
            flat.remap(flat, value, |old, new| {
                new.copy_from_slice(old);
                new[variable] -= power;
                true
            })
        };
        let values = basis.values().iter().map(divided).collect::<Result<_>>()?;
        Ok(Some(self.derived(revlex.module(), values)))
    }

    /// Names the form by a new variable, saturates by that, and puts the form back.
    fn saturated_by_form(&self, form: &Value<R>, degree: u64) -> Result<Self> {
        let ring = self.ring();
        let count = self.ring().variable_count();
        let weights = [ring.degree_weights(), vec![degree]].concat();
        let larger = ring.with_fresh_variables("u", 1, |_, _| Order::degrevlex())?;
        let larger = larger.with_order(degree_order(&larger, &weights, 0..=count))?;
        let named = self.with_relation(&larger, form, |f, u| larger.sub(f, u))?;
        let Some(saturated) = named.saturated_by_variable(count, &weights)? else {
            return Ok(self.clone());
        };
        let module = self.module();
        let source = saturated.module();
        let form = module.scalar(form)?;
        let mut values = Vec::new();
        for value in saturated.values() {
            let mut by_power = std::collections::BTreeMap::new();
            source.flat().for_each_term(value, |exponents, c| {
                let kept = [&exponents[..count], &exponents[count + 1..]].concat();
                let sum =
                    by_power.entry(exponents[count]).or_insert_with(|| module.flat().builder());
                sum.push(&kept, c.clone())
            })?;
            let mut sum = module.flat().zero_value();
            for (power, part) in by_power {
                module.flat().add_product(
                    &mut sum,
                    &module.flat().pow(&form, power)?,
                    &part.finish()?,
                )?;
            }
            values.extend((!sum.is_empty()).then_some(sum));
        }
        Ok(self.derived(module, values))
    }

    fn saturated_by_elimination(&self, factor: &Value<R>) -> Result<Self> {
        let inverted = self.with_inverse(factor, |order, new| Order::lex().over(new) * order)?;
        let eliminated = [self.ring().variable_count()];
        let saturation = inverted.eliminated_by_order(&eliminated, self.module())?;
        let unchanged =
            self.known_basis().is_some_and(|basis| basis.values() == saturation.values());
        Ok(if unchanged { self.clone() } else { saturation })
    }

    /// This over the ring with a further variable that is the inverse of `factor`.
    pub(crate) fn with_inverse(
        &self,
        factor: &Value<R>,
        order: impl FnOnce(Order, &[String]) -> Order,
    ) -> Result<Self> {
        let ring = self.ring().with_fresh_variables("t", 1, order)?;
        self.with_relation(&ring, factor, |f, t| ring.sub(&ring.mul(f, t)?, &ring.one_value()))
    }

    /// This over a ring with one more variable, modulo a `relation` between `f` and that variable.
    fn with_relation(
        &self,
        larger: &PolyRing<R>,
        f: &Value<R>,
        relation: impl FnOnce(&Value<R>, &Value<R>) -> Result<Value<R>>,
    ) -> Result<Self> {
        let module = self.module().over(larger)?;
        let f = FreeModule::from(larger).remap(&self.ring().into(), f, Some)?;
        let relation = relation(&f, &larger.variable_value(self.ring().variable_count()))?;
        let mut values = transfer(&module, self.module(), self.short_values())?;
        for component in 0..module.rank() {
            values.push(module.join([(component, &relation)])?);
        }
        Ok(self.derived(&module, values))
    }
}

impl<R: RingFactory> Ideal<R> {
    /// The quotient I : f, of the polynomials a with a·f in I; in a solvable algebra, a left ideal.
    pub fn quotient_by(&self, f: &Polynomial<R>) -> Result<Self> {
        self.quotient_by_value(f.value_in(self.ring())?)
    }

    pub(crate) fn quotient_by_value(&self, f: &Value<R>) -> Result<Self> {
        self.conductor(std::slice::from_ref(f))
    }

    pub(crate) fn saturation_by_value(&self, f: &Value<R>) -> Result<Self> {
        self.saturation(&Self::from_values(self.ring(), vec![f.clone()]))
    }

    /// As [`Submodule::saturated`], by way of the projective closure.
    fn saturated_by_homogenisation(&self, factor: &Value<R>) -> Result<Self> {
        let ring = self.ring();
        let name = &ring.fresh_names("h", 1)[0];
        let mut closure = self.homogenization(name)?;

        // The closure has the reverse lexicographic order. A basis under that stays one.
        if *ring.order() == degree_order(ring, &ring.degree_weights(), 0..ring.variable_count()) {
            let is_proved = self.basis()?.is_proved();
            let basis = Basis::assume(closure.module(), closure.values().to_vec(), is_proved);
            closure = Self::from_basis(basis);
        }
        let form = Self::from_values(ring, vec![factor.clone()]).homogenization(name)?;

        let saturation = closure.saturated(&form.values()[0])?;
        if saturation.is_clone_of(&closure) {
            return Ok(self.clone());
        }
        let values = self.module().moved_from(closure.module(), saturation.values())?;
        Ok(Self::from_basis(Self::from_values(ring, values).basis()?.clone()))
    }

    /// Whether some power of `f` lies in this. The ring must be commutative.
    pub fn radical_contains(&self, f: &Polynomial<R>) -> Result<bool> {
        let principal = Self::new(self.ring(), [f])?;
        let (working, factors) = self.with_factors(&principal, "radical membership")?;
        let Some(factor) = factors.first() else { return Ok(true) };
        if !self.ring().is_global() {
            return self.saturation_by_value(f.value())?.is_whole();
        }
        let one = [working.ring().one_value()];
        Ok(working.known_basis().is_some() && working.is_soon_absorbed(factor, &one)?
            || working.with_inverse(factor, |_, _| Order::degrevlex())?.is_whole()?)
    }
}
