//! Rees algebras (Vasconcelos, "Computational Methods in Commutative Algebra and Algebraic
//! Geometry", 1998, chapter 7).
//!
//! The Rees algebra A\[I·t\] is the symmetric algebra of I without its torsion. Where a generator
//! is no zero divisor, saturating by it removes that. The other way, eliminating t, finds the
//! leading terms of all powers of I as it goes, and so costs far more.

use jas_core::internal::{Arrange, random_for};
use jas_core::{Error, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{FreeModule, Order, PolyRing};

use crate::submodule::{Value, degree_order, require_commutative, rough_degree, transfer};
use crate::{Ideal, Matrix, Submodule};

/// So many generators are tested for being no zero divisor.
const TRIAL_GENERATORS: usize = 3;

/// The size of the coordinates at which a Jacobian matrix is evaluated.
const POINT_BITS: u64 = 16;

/// The form Σ aᵢ·yᵢ for each relation (a₁, …, aₖ). `larger` has the yᵢ as its last variables.
fn linear_forms<R: RingFactory>(
    relations: &Submodule<R>,
    larger: &PolyRing<R>,
) -> Result<Vec<Value<R>>> {
    let module = relations.module();
    let count = module.ring().variable_count();
    let linear_form = |relation| {
        larger.remap(module.flat(), relation, |old, new| {
            new[..count].copy_from_slice(&old[..count]);
            new[count + module.component(old)] = 1;
            true
        })
    };
    relations.own_values().iter().map(linear_form).collect()
}

impl<R: RingFactory> Ideal<R> {
    /// The ring with a further variable for each generator, which are compared first.
    fn with_generator_names(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
        job: &str,
    ) -> Result<PolyRing<R>> {
        let ring = self.ring();
        require_commutative(ring, job)?;

        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let given = names.len();
        let count = self.own_values().len();
        if given != count {
            return Err(Error::input(format!("{given} names are given for {count} generators")));
        }
        let all = [ring.variable_names(), &names].concat();
        let order =
            Order::degrevlex().over(names) * ring.order().carried(ring.variable_names(), &all);
        PolyRing::ordered(ring.coefficients().clone(), all, order)
    }

    /// The generators of the lift in a ring that starts with the same variables.
    pub(crate) fn values_in(&self, ring: &PolyRing<R>) -> Result<Vec<Value<R>>> {
        transfer(&ring.into(), self.module(), self.values())
    }

    /// The modulus in a ring that starts with the same variables.
    fn modulus_in(&self, ring: &PolyRing<R>) -> Result<Option<Self>> {
        let moved = |modulus: &Self| Ok(Self::from_values(ring, modulus.values_in(ring)?));
        self.modulus().map(moved).transpose()
    }

    /// The ideal that presents the Rees algebra A[I·t], for A the ring modulo `modulo`. Its ring
    /// has one further variable for each generator, with these names.
    pub fn blow_up(
        &self,
        modulo: &Self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        self.require_same_module(modulo)?;
        if self.modulus().is_some() {
            let zero = modulo.taken_over(self.common_modulus(modulo)?)?;
            let rees = self.representatives().blow_up(&Self(zero).lift(), names)?;
            return rees.descended(self.modulus_in(rees.ring())?.as_ref());
        }

        let larger = self.with_generator_names(names, "a blow-up")?;
        let ideal = Self(self.working()?.clone());
        let modulo = Self(modulo.working()?.clone());
        match ideal.regular_generator(&modulo)? {
            Some(generator) => ideal.rees_by_saturation(&modulo, generator, &larger),
            None => self.rees_by_elimination(&modulo, &larger),
        }
    }

    /// For each generator, the weight of its variable that keeps the relations homogeneous.
    fn generator_weights(&self) -> Vec<u64> {
        self.values().iter().map(|g| rough_degree(self.module(), g) as u64 + 1).collect()
    }

    /// One of the simplest generators that is no zero divisor modulo `modulo`, over a field.
    fn regular_generator(&self, modulo: &Self) -> Result<Option<&Value<R>>> {
        if !self.ring().coefficients().is_field() {
            return Ok(None);
        }

        let mut generators: Vec<_> = self.values().iter().filter(|g| !g.is_empty()).collect();
        generators.arrange_by_key(|g| (g.len() > 1, rough_degree(self.module(), g), g.len()));
        for generator in generators.into_iter().take(TRIAL_GENERATORS) {
            if modulo.is_zero() || modulo.includes(&modulo.quotient_by_value(generator)?.0)? {
                return Ok(Some(generator));
            }
        }
        Ok(None)
    }

    fn rees_by_saturation(
        &self,
        modulo: &Self,
        regular: &Value<R>,
        larger: &PolyRing<R>,
    ) -> Result<Self> {
        let relations = match modulo.is_zero() {
            true => self.syzygies()?,
            false => modulo.kernel_of(self.values(), &self.free_cover(self.values())?)?,
        };
        let mut symmetric = linear_forms(&relations, larger)?;
        symmetric.extend(modulo.values_in(larger)?);

        // Revlex bases are smallest with the new variables first.
        let (old, new) = larger.variable_names().split_at(self.ring().variable_count());
        let weights = [self.generator_weights(), self.ring().degree_weights()].concat();
        let graded = PolyRing::new(larger.coefficients().clone(), [new, old].concat())?;
        let graded = graded.with_order(degree_order(&graded, &weights, 0..weights.len()))?;

        let module = FreeModule::from(&graded);
        let symmetric = Self::from_values(&graded, module.moved_from(&larger.into(), &symmetric)?);
        let divisor = module.moved_from(self.module(), std::slice::from_ref(regular))?;
        let rees = symmetric.saturation(&Self::from_values(&graded, divisor))?;
        Ok(Self::from_values(larger, FreeModule::from(larger).moved_from(&module, rees.values())?))
    }

    fn rees_by_elimination(&self, modulo: &Self, larger: &PolyRing<R>) -> Result<Self> {
        let first = self.ring().variable_count();
        let last = larger.variable_count();
        let weights = [self.ring().degree_weights(), self.generator_weights(), vec![1]].concat();
        let graph = larger.with_fresh_variables("t", 1, |_, _| Order::degrevlex())?;
        let graph = graph.with_order(degree_order(&graph, &weights, 0..=last))?;

        let t = graph.variable_value(last);
        let mut values = modulo.values_in(&graph)?;
        for (g, variable) in self.values_in(&graph)?.iter().zip(first..) {
            values.push(graph.sub(&graph.variable_value(variable), &graph.mul(&t, g)?)?);
        }
        let relations = Self::from_values(&graph, values).eliminate_in_place(&[last])?;
        Ok(Self::from_values(larger, relations.values_in(larger)?))
    }

    /// The ideal that presents the associated graded ring A/I ⊕ I/I² ⊕ …, in the ring of the
    /// [blow-up](Self::blow_up).
    pub fn associated_graded(
        &self,
        modulo: &Self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let rees = self.blow_up(modulo, names)?;
        rees.plus_values(self.values_in(rees.ring())?).descended(rees.modulus())
    }

    /// The ideal that presents the symmetric algebra of this, in the ring of the
    /// [blow-up](Self::blow_up).
    pub fn symmetric_algebra(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let larger = self.with_generator_names(names, "a symmetric algebra")?;
        let forms = linear_forms(&self.syzygies()?, &larger)?;
        Self::from_values(&larger, forms).taken_over(self.modulus_in(&larger)?.as_ref()).map(Self)
    }

    /// The dimension of the fibre of the [blow-up](Self::blow_up) over the origin.
    pub fn analytic_spread(&self) -> Result<usize> {
        let ring = self.ring();
        self.require_field("the analytic spread")?;
        if let Some(spread) = self.plain_spread()? {
            return Ok(spread);
        }

        let rees =
            self.blow_up(&Self::zero(ring), ring.fresh_names("y", self.own_values().len()))?;
        let origin = Self::new(ring, ring.variables())?.values_in(rees.ring())?;
        let fibre = rees.plus_values(origin);
        Ok(fibre.working()?.dimension()?.unwrap_or(0))
    }

    /// The analytic spread of an ideal that vanishes at the origin of a polynomial ring, where a
    /// lower bound reaches the number of variables or of generators.
    fn plain_spread(&self) -> Result<Option<usize>> {
        let ring = self.ring();
        let has_constant = |g| ring.unpack(g).any(|(term, _)| term.iter().all(|&e| e == 0));
        if self.modulus().is_some()
            || !ring.is_commutative()
            || self.values().iter().any(has_constant)
        {
            return Ok(None);
        }

        let generators = self.values().iter().filter(|g| !g.is_empty()).count();
        let upper = generators.min(ring.variable_count());
        let is_reached = self.is_homogeneous() && self.rank_of_least_forms()? == upper
            || self.working()?.codimension()? == Some(upper);
        Ok(is_reached.then_some(upper))
    }

    /// The rank at one point of the Jacobian matrix of the homogeneous generators of least degree.
    /// So many of them are algebraically independent, and they generate a subring of the fibre.
    fn rank_of_least_forms(&self) -> Result<usize> {
        let ring = self.ring();
        let mut forms = self.generators();
        forms.retain(|form| !form.is_zero());
        let least = forms.iter().map(|form| rough_degree(self.module(), form.value())).min();
        forms.retain(|form| Some(rough_degree(self.module(), form.value())) == least);

        let field = ring.coefficients();
        let mut random = random_for(&self.values());
        let coordinate = |_| field.element(field.random_value(POINT_BITS, &mut random));
        let point: Vec<_> = (0..ring.variable_count()).map(coordinate).collect();

        let mut rows = Vec::new();
        for gradient in Matrix::jacobian(ring, &forms)?.rows() {
            rows.push(gradient.iter().map(|f| f.evaluate(&point)).collect::<Result<Vec<_>>>()?);
        }
        Matrix::new(field, rows)?.rank()
    }
}
