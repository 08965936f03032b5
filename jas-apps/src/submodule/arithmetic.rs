//! Sums, products and intersections.
//!
//! Intersections and quotients are preimages under maps of free modules, found by eliminating
//! components (Greuel and Pfister, "A Singular Introduction to Commutative Algebra", 2.8).

use hashbrown::HashSet;
use jas_core::{Error, Result, RingFactory, context};
use jas_gb::internal::monomial_ideal::MonomialIdeal;
use jas_gb::internal::prelude::*;
use jas_gb::{Basis, Options};
use jas_poly::FreeModule;

use super::{Submodule, Value, module_like, require_commutative};
use crate::Ideal;

impl<R: RingFactory> Submodule<R> {
    /// The sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.require_same_module(other)?;
        let values = [self.own_values(), other.own_values()].concat();
        Self::over(self.module(), values, self.common_modulus(other)?)
    }

    /// The product of an ideal and this. The ring must be commutative.
    pub fn product(&self, ideal: &Ideal<R>) -> Result<Self> {
        Error::unless_same(self.ring(), ideal.ring())?;
        require_commutative(self.ring(), "a product of ideals")?;
        let count = self.own_values().len() as f64 * ideal.own_values().len() as f64;
        context::reserve(count * 128.0, "this product")?;
        let mut products = Vec::new();
        let mut seen = HashSet::new();
        for factor in ideal.own_values() {
            context::check()?;
            let new = self.multiples(factor, self.own_values())?.into_iter();
            products.extend(new.filter(|value| !value.is_empty() && seen.insert(value.clone())));
        }
        Self::over(self.module(), products, self.common_modulus(ideal)?)
    }

    /// Values of the module, each times a polynomial.
    pub(crate) fn multiples(
        &self,
        factor: &Value<R>,
        values: &[Value<R>],
    ) -> Result<Vec<Value<R>>> {
        let factor = self.module().scalar(factor)?;
        values.iter().map(|value| self.module().flat().mul(&factor, value)).collect()
    }

    /// The direct sum, in a free module with this one's components first.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        Error::unless_same(self.ring(), other.ring())?;
        let degrees = [self.module().degrees(), other.module().degrees()].concat();
        let module = module_like(self.module(), self.ring(), &degrees)?;
        let mut values = Vec::new();
        for (summand, offset) in [(self, 0), (other, self.module().rank())] {
            for value in summand.own_values() {
                values.push(module.remap(summand.module(), value, |c| Some(c + offset))?);
            }
        }
        Self::over(&module, values, self.common_modulus(other)?)
    }

    /// The intersection.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.require_same_module(other)?;
        if let Some(modulus) = self.common_modulus(other)? {
            let meet = self.lift_over(modulus)?.intersection(&other.lift_over(modulus)?)?;
            return meet.descended(Some(modulus));
        }

        let a = self.working()?;
        let b = other.working()?;
        for (inner, outer, answer) in [(a, b, self), (b, a, other)] {
            if inner.is_zero() || outer.known_basis().is_some() && outer.includes(inner)? {
                return Ok(answer.clone());
            }
        }
        let meet = if a.is_monomial() && b.is_monomial() {
            a.common_multiples(b)?
        } else {
            let size = |side: &Self| side.values().iter().map(|value| value.len()).sum::<usize>();
            let (small, large) = if size(a) <= size(b) { (a, b) } else { (b, a) };
            large.preimage(small.values(), a.module(), small.values(), 0)?
        };
        meet.moved_to(self.module())
    }

    /// Whether the generators are terms of a commutative ring over a field.
    fn is_monomial(&self) -> bool {
        self.ring().is_commutative()
            && self.ring().coefficients().is_field()
            && self.values().iter().all(|value| value.len() == 1)
    }

    fn common_multiples(&self, other: &Self) -> Result<Self> {
        let module = self.module();
        let one = self.ring().coefficients().one_value();
        let flat = module.flat();
        let mut multiples = Vec::new();
        let others: Vec<_> = other.values().iter().map(|value| flat.exponents(value, 0)).collect();
        for a in self.values().iter().map(|value| flat.exponents(value, 0)) {
            let partners = others.iter().filter(|b| module.component(&a) == module.component(b));
            let lcms = partners.map(|b| a.iter().zip(b).map(|(a, b)| *a.max(b)).collect());
            // Few of them are minimal, as a rule, so the others are dropped at once.
            for lcm in MonomialIdeal::new(a.len(), lcms)?.generators() {
                multiples.push(flat.collect([(lcm, one.clone())])?);
            }
        }
        Ok(Self::from_basis(Basis::compute(module, &multiples, &Options::new())?))
    }

    /// A basis of the vectors (v + Σ aᵢ·images\[i\], Σ aᵢ·sources\[i\]) with v in this working copy,
    /// where the second half is the lesser one. The images' degrees exceed the sources' by `shift`.
    ///
    /// Further sources go to zero: elements of the preimage that are known keep the lesser half small.
    pub(crate) fn graph(
        &self,
        images: &[Value<R>],
        domain: &FreeModule<R>,
        sources: &[Value<R>],
        shift: i64,
    ) -> Result<Basis<R>> {
        let (stacked, values) = self.graph_generators(images, domain, sources, shift)?;
        Basis::compute(&stacked, &values, &self.inherited_options())
    }

    /// The module of a [graph](Self::graph), and what generates it.
    pub(super) fn graph_generators(
        &self,
        images: &[Value<R>],
        domain: &FreeModule<R>,
        sources: &[Value<R>],
        shift: i64,
    ) -> Result<(FreeModule<R>, Vec<Value<R>>)> {
        let module = self.module();
        let rank = self.module().rank();
        let degrees: Vec<i64> = domain.degrees().iter().map(|d| d.saturating_add(shift)).collect();
        let stacked = module.with_lesser_components(&degrees)?;
        let upper = |value: &Value<R>| stacked.remap(module, value, Some);
        let mut values = self.short_values().iter().map(upper).collect::<Result<Vec<_>>>()?;
        let zero = module.flat().zero_value();
        for (image, source) in images.iter().chain(std::iter::repeat(&zero)).zip(sources) {
            let lower = stacked.remap(domain, source, |c| Some(c + rank))?;
            values.push(stacked.flat().add(&upper(image)?, &lower)?);
        }
        Ok((stacked, values))
    }

    /// The Σ aᵢ·sources\[i\] for which Σ aᵢ·images\[i\] lies in this working copy.
    pub(crate) fn preimage(
        &self,
        images: &[Value<R>],
        domain: &FreeModule<R>,
        sources: &[Value<R>],
        shift: i64,
    ) -> Result<Self> {
        let (stacked, values) = self.graph_generators(images, domain, sources, shift)?;
        Self::lesser_part(
            &Basis::compute_part(&stacked, &values, &[], &self.inherited_options())?,
            domain,
        )
    }

    /// The elements of a [graph](Self::graph) whose first half is zero.
    pub(crate) fn lesser_part(graph: &Basis<R>, domain: &FreeModule<R>) -> Result<Self> {
        let stacked = graph.module();
        let split = graph.module().split();
        let lesser =
            |value: &&Value<R>| stacked.component(&stacked.flat().exponents(value, 0)) >= split;
        let lowered = |value| domain.remap(stacked, value, |c| c.checked_sub(split));
        let values = graph.values().iter().filter(lesser).map(lowered).collect::<Result<_>>()?;
        Ok(Self::from_basis(Basis::assume(domain, values, graph.is_proved())))
    }
}
