//! Ideals: submodules of rank one, seen through polynomials.

mod classes;
mod constructions;
mod operators;
mod rees;
mod singular;

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;

use jas_core::{Result, RingElem, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_gb::{Basis, Options};
use jas_poly::{FreeModule, Order, PolyRing, Polynomial, Vector};

use crate::submodule::{Value, require_commutative, write_generators};
use crate::{Certificate, Submodule};

/// An ideal of a [`PolyRing`], given by generators; in a solvable algebra, a left ideal.
///
/// It dereferences to the [`Submodule`] of rank one, which has the [basis](Submodule::basis), the
/// invariants and the resolution. The basis is computed when first needed and kept. Clones are
/// cheap and share it.
///
/// ```
/// use jas_apps::prelude::*;
///
/// let ring = PolyRing::new(QQ, ["t", "x", "y"])?;
/// let curve = Ideal::parse(&ring, "x - t^2, y - t^3")?;
/// assert!(curve.contains(&ring.parse("x^3 - y^2")?)?);
/// assert_eq!(curve.dimension()?, Some(1));
/// assert_eq!(curve.eliminate(["t"])?.to_string(), "(x^3 - y^2)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal<R: RingFactory>(pub(crate) Submodule<R>);

impl<R: RingFactory> Ideal<R> {
    /// The ideal that these polynomials generate.
    pub fn new(
        ring: &PolyRing<R>,
        generators: impl IntoIterator<Item = impl Borrow<Polynomial<R>>>,
    ) -> Result<Self> {
        let values = generators.into_iter().map(|f| f.borrow().value_in(ring).cloned());
        Ok(Self::from_values(ring, values.collect::<Result<_>>()?))
    }

    /// Reads generators or equations between commas, such as `x^2 - y, x y = 1`.
    pub fn parse(ring: &PolyRing<R>, text: &str) -> Result<Self> {
        Self::new(ring, ring.parse_list(text)?)
    }

    /// The ideal (0).
    pub fn zero(ring: &PolyRing<R>) -> Self {
        Self::from_values(ring, Vec::new())
    }

    /// The ideal (1).
    pub fn unit(ring: &PolyRing<R>) -> Self {
        Self::from_values(ring, vec![ring.one_value()])
    }

    /// The ideal of these values of the ring.
    pub(crate) fn from_values(ring: &PolyRing<R>, values: Vec<Value<R>>) -> Self {
        Self(Submodule::from_values(&ring.into(), values))
    }

    pub(crate) fn from_basis(basis: Basis<R>) -> Self {
        Self(Submodule::from_basis(basis))
    }

    /// The generators, as they were given or as an operation found them.
    pub fn generators(&self) -> Vec<Polynomial<R>> {
        self.own_values().iter().map(|value| self.ring().element(value.clone())).collect()
    }

    fn vector(&self, f: &Polynomial<R>) -> Result<Vector<R>> {
        Ok(self.module().element(f.value_in(self.ring())?.clone()))
    }

    fn polynomials(&self, vectors: Vec<Vector<R>>) -> Vec<Polynomial<R>> {
        vectors.iter().map(|vector| self.ring().element(vector.value().clone())).collect()
    }

    /// Whether `f` lies in this.
    pub fn contains(&self, f: &Polynomial<R>) -> Result<bool> {
        self.0.contains(&self.vector(f)?)
    }

    /// How the generators combine to `f`, if it lies in this.
    pub fn certificate(&self, f: &Polynomial<R>) -> Result<Option<Certificate<R>>> {
        self.0.certificate(&self.vector(f)?)
    }

    /// The normal form of `f` by the [basis](Submodule::basis).
    pub fn normal_form(&self, f: &Polynomial<R>) -> Result<Polynomial<R>> {
        self.any_basis()?.normal_form(f)
    }

    /// The sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.0.sum(other).map(Self)
    }

    /// The sum of the lift and further generators, starting from the basis if that is known.
    pub(crate) fn plus_values(&self, values: Vec<Value<R>>) -> Self {
        Self::from_values(self.ring(), self.short_values().iter().cloned().chain(values).collect())
    }

    /// The product. The ring must be commutative.
    pub fn product(&self, other: &Self) -> Result<Self> {
        other.0.product(self).map(Self)
    }

    /// The n-th power; the unit ideal for 0. The ring must be commutative.
    pub fn power(&self, n: u64) -> Result<Self> {
        let ring = self.ring();
        require_commutative(ring, "a power of an ideal")?;
        if self.modulus().is_some() {
            return self.with_values(self.representatives().power(n)?.values().to_vec()).map(Self);
        }

        let factors: Vec<_> = self.values().iter().filter(|value| !value.is_empty()).collect();
        let Some((last, others)) = factors.split_last().filter(|_| n > 0) else {
            return Ok(if n == 0 { Self::unit(ring) } else { Self::zero(ring) });
        };
        let count: f64 = (1..=others.len()).map(|k| (n as f64 + k as f64) / k as f64).product();
        context::reserve(count * 128.0, "this power")?;
        // Each product so far goes with the number of factors that it lacks.
        let mut partial = vec![(ring.one_value(), n)];
        let mut products = Vec::new();
        for factor in others {
            for (mut product, lacking) in std::mem::take(&mut partial) {
                for lacking in (1..=lacking).rev() {
                    context::check()?;
                    let next = ring.mul(&product, factor)?;
                    partial.push((std::mem::replace(&mut product, next), lacking));
                }
                products.push(product);
            }
        }
        for (product, lacking) in partial {
            context::check()?;
            products.push(ring.mul(&product, &ring.pow(last, lacking)?)?);
        }
        Ok(Self::from_values(ring, products))
    }

    /// The intersection.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.0.intersection(other).map(Self)
    }

    /// The quotient I : J, of the polynomials a with a·J ⊆ I.
    ///
    /// In a solvable algebra J is taken as two-sided, and so is the quotient. If I is not, that is
    /// the limit of a descending chain, and one that does not end soon is an error of kind
    /// [`Unable`](jas_core::ErrorKind::Unable). [`quotient_by`](Self::quotient_by) asks only a·f ∈ I.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.0.quotient(other).map(Self)
    }

    /// The saturation I : J^∞. The ring must be commutative.
    pub fn saturation(&self, other: &Self) -> Result<Self> {
        self.0.saturation(other).map(Self)
    }

    /// The saturation I : f^∞. The ring must be commutative.
    pub fn saturation_by(&self, f: &Polynomial<R>) -> Result<Self> {
        self.0.saturation_by(f).map(Self)
    }

    /// See [`Submodule::eliminate`].
    pub fn eliminate(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        self.0.eliminate(names).map(Self)
    }

    /// See [`Submodule::eliminate_in_ring`].
    pub fn eliminate_in_ring(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        self.0.eliminate_in_ring(names).map(Self)
    }

    pub(crate) fn eliminate_in_place(&self, variables: &[usize]) -> Result<Self> {
        self.0.eliminate_in_place(variables).map(Self)
    }

    /// The ideal with the same generators under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        self.in_module(&FreeModule::from(&self.ring().with_order(order)?)).map(Self)
    }

    /// See [`Submodule::with_options`].
    pub fn with_options(&self, options: Options) -> Result<Self> {
        self.0.with_options(options).map(Self)
    }

    /// The generators of the lift in a ring that differs in its order.
    pub(crate) fn reordered(&self, ring: &PolyRing<R>) -> Result<Self> {
        self.moved_to(&ring.into()).map(Self)
    }

    /// See [`Submodule::minimal_generators`].
    pub fn minimal_generators(&self) -> Result<Self> {
        self.0.minimal_generators().map(Self)
    }

    /// See [`Submodule::tangent_cone`].
    pub fn tangent_cone(&self) -> Result<Self> {
        self.0.tangent_cone().map(Self)
    }

    /// See [`Submodule::initial_forms`].
    pub fn initial_forms(&self) -> Result<Self> {
        self.0.initial_forms().map(Self)
    }

    /// See [`Submodule::leading_submodule`].
    pub fn leading_ideal(&self) -> Result<Self> {
        self.leading_submodule().map(Self)
    }

    /// See [`Submodule::monomial_basis`].
    pub fn monomial_basis(&self) -> Result<Vec<Polynomial<R>>> {
        Ok(self.polynomials(self.0.monomial_basis()?))
    }

    /// See [`Submodule::graded_piece`].
    pub fn graded_piece(&self, degree: i64) -> Result<Vec<Polynomial<R>>> {
        Ok(self.polynomials(self.0.graded_piece(degree)?))
    }

    /// See [`Submodule::border_basis`].
    pub fn border_basis(&self) -> Result<Vec<Polynomial<R>>> {
        Ok(self.polynomials(self.0.border_basis()?))
    }
}

impl<R: RingFactory> Deref for Ideal<R> {
    type Target = Submodule<R>;
    fn deref(&self) -> &Submodule<R> {
        &self.0
    }
}

impl<R: RingFactory> From<Ideal<R>> for Submodule<R> {
    fn from(ideal: Ideal<R>) -> Self {
        ideal.0
    }
}

/// The generators, as `(x^2 - y, x*y - 1)`.
impl<R: RingFactory> fmt::Display for Ideal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_generators(f, &self.generators())
    }
}

impl<R: RingFactory> fmt::Debug for Ideal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.ring())?;
        self.modulus().map_or(Ok(()), |modulus| write!(f, ", modulo {modulus}"))
    }
}
