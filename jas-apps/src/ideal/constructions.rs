//! Ideals of geometry: determinantal ones, monomial curves and blow-ups
//! (Vasconcelos, "Computational Methods in Commutative Algebra and Algebraic Geometry", 1998).

use jas_core::{Error, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{Order, PolyRing};

use crate::submodule::{Value, degree_order, require_commutative, rough_degree, transfer};
use crate::{Ideal, Matrix, RingMap};

impl<R: RingFactory> Ideal<R> {
    /// The ideal of the minors of this size.
    pub fn of_minors(matrix: &Matrix<PolyRing<R>>, size: usize) -> Result<Self> {
        Ok(Self::from_values(matrix.ring(), matrix.minors(size)?.into_values().collect()))
    }

    /// The ideal of the Pfaffians of the principal submatrices of this even size.
    pub fn of_pfaffians(matrix: &Matrix<PolyRing<R>>, size: usize) -> Result<Self> {
        Ok(Self::from_values(matrix.ring(), matrix.pfaffians(size)?))
    }

    /// The ideal of the Pfaffians that have this degree in the entries, as in CALI: those of the
    /// size 2 · `degree`.
    pub fn of_pfaffians_of_degree(matrix: &Matrix<PolyRing<R>>, degree: usize) -> Result<Self> {
        // Any degree past the size of the matrix gives the zero ideal.
        Self::of_pfaffians(matrix, 2 * degree.min(matrix.row_count() + 1))
    }

    /// The zero ideal of the exterior algebra in these variables. Its ring has variables that
    /// anticommute, and its [modulus](crate::Submodule::modulus) is the ideal of their squares.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let zero = Ideal::exterior_algebra(QQ, ["x", "y", "z"])?;
    /// let ideal = zero.sum(&Ideal::parse(zero.ring(), "(x + y)*(x - y)")?)?;
    /// assert_eq!(ideal.to_string(), "(-2*x*y)");
    /// assert_eq!(ideal.colength()?, Some(6.into()));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn exterior_algebra(
        coefficients: R,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let ring = PolyRing::new(coefficients, variables)?.anticommuting()?;
        let squares = ring.variables().into_iter().map(|variable| variable.pow(2));
        Self::zero(&ring).modulo(&Self::new(&ring, squares.collect::<Result<Vec<_>>>()?)?)
    }

    /// The ideal of the curve (t^a₁, …, t^aₙ), with one exponent for each variable.
    pub fn affine_monomial_curve(ring: &PolyRing<R>, exponents: &[u64]) -> Result<Self> {
        Self::toric(ring, 1, exponents.iter().map(|&a| vec![a]))
    }

    /// The ideal of the curve (s^(d - a₁)·t^a₁ : … : s^(d - aₙ)·t^aₙ), where d is the greatest
    /// exponent.
    pub fn projective_monomial_curve(ring: &PolyRing<R>, exponents: &[u64]) -> Result<Self> {
        let top = exponents.iter().copied().max().unwrap_or(0).max(1);
        Self::toric(ring, 2, exponents.iter().map(|&a| vec![top - a, a]))
    }

    fn toric(
        ring: &PolyRing<R>,
        parameters: usize,
        monomials: impl Iterator<Item = Vec<u64>>,
    ) -> Result<Self> {
        let field = ring.coefficients();
        let target = PolyRing::new(field.clone(), ring.fresh_names("t", parameters))?;
        let images = monomials.map(|monomial| target.from_terms([(field.one(), monomial)]));
        RingMap::new(ring, &target, images.collect::<Result<Vec<_>>>()?)?.kernel()
    }

    /// The ring with a further variable for each generator, which are compared first.
    fn with_generator_names(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
        job: &str,
    ) -> Result<PolyRing<R>> {
        let (ring, names) = (self.ring(), names.into_iter().map(Into::into).collect::<Vec<_>>());
        require_commutative(ring, job)?;
        let (given, count) = (names.len(), self.own_values().len());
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
        let (first, last) = (self.ring().variable_count(), larger.variable_count());
        let degrees = self.values().iter().map(|g| rough_degree(self.module(), g) as u64 + 1);
        let weights = [self.ring().degree_weights(), degrees.collect(), vec![1]].concat();
        let graph = larger.with_fresh_variables("t", 1, |_, _| Order::degrevlex())?;
        let graph = graph.with_order(degree_order(&graph, &weights, 0..=last))?;
        let (mut values, t) = (modulo.values_in(&graph)?, graph.variable_value(last));
        for (g, variable) in self.values_in(&graph)?.iter().zip(first..) {
            values.push(graph.sub(&graph.variable_value(variable), &graph.mul(&t, g)?)?);
        }
        let relations = Self::from_values(&graph, values).eliminate_in_place(&[last])?;
        Ok(Self::from_values(&larger, relations.values_in(&larger)?))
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
        let (syzygies, count) = (self.syzygies()?, self.ring().variable_count());
        let module = syzygies.module();
        let linear_form = |syzygy| {
            larger.remap(module.flat(), syzygy, |old, new| {
                new[..count].copy_from_slice(&old[..count]);
                new[count + module.component(old)] = 1;
                true
            })
        };
        let forms = syzygies.own_values().iter().map(linear_form).collect::<Result<_>>()?;
        Self::from_values(&larger, forms).taken_over(self.modulus_in(&larger)?.as_ref()).map(Self)
    }

    /// The dimension of the fibre of the [blow-up](Self::blow_up) over the origin.
    pub fn analytic_spread(&self) -> Result<usize> {
        let ring = self.ring();
        self.require_field("the analytic spread")?;
        let rees =
            self.blow_up(&Self::zero(ring), ring.fresh_names("y", self.own_values().len()))?;
        let origin = Self::new(ring, ring.variables())?.values_in(rees.ring())?;
        let fibre = rees.plus_values(origin);
        Ok(fibre.working()?.dimension()?.unwrap_or(0))
    }
}
