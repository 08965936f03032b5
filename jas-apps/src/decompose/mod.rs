//! Radicals, decompositions and the Gröbner factoriser.
//!
//! This file has the public calls. They lower their input to [`DynRing`](crate::DynRing)
//! under degrevlex, so the algorithms in the other files are compiled once.

mod components;
mod embedded;
mod extended;
mod frobenius;
mod lowering;
mod maximal;
mod primes;
mod split;
mod substitution;
mod symbolic;
mod triangular;

use jas_core::{Error, Result, RingFactory};
use jas_poly::Polynomial;
use lowering::Lowering;
pub use triangular::TriangularSystem;

use crate::dynamic::{DynIdeal, DynModule, Poly, Ring};
use crate::submodule::require_global;
use crate::{Ideal, Submodule};

/// A primary ideal or submodule `Q`, with its prime.
#[derive(Clone, Debug)]
pub struct PrimaryComponent<R: RingFactory, Q = Ideal<R>> {
    primary: Q,
    prime: Ideal<R>,
    is_embedded: bool,
}

impl<R: RingFactory, Q> PrimaryComponent<R, Q> {
    /// The component itself.
    pub fn primary(&self) -> &Q {
        &self.primary
    }

    /// Its associated prime.
    pub fn prime(&self) -> &Ideal<R> {
        &self.prime
    }

    /// Whether the prime contains that of another component.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }
}

impl<R: RingFactory> PrimaryComponent<R, Submodule<R>> {
    fn into_ideal(self) -> PrimaryComponent<R> {
        let Self { primary, prime, is_embedded } = self;
        PrimaryComponent { primary: Ideal(primary), prime, is_embedded }
    }
}

/// Decomposition. The ring must be commutative, over a field whose polynomials can be factored.
/// Minimal primes and radicals may also be over ZZ and ZZ/m. Lists of primes are sorted, the greatest dimension first.
impl<R: RingFactory> Submodule<R> {
    /// The minimal, or isolated, primes of the quotient by this: the irreducible components of
    /// its zero set.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let primes = Ideal::parse(&ring, "x^2 - 2, y^2 - 2")?.minimal_primes()?;
    /// assert_eq!(primes[0].to_string(), "(x + y, y^2 - 2)");
    /// assert_eq!(primes[1].to_string(), "(x - y, y^2 - 2)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn minimal_primes(&self) -> Result<Vec<Ideal<R>>> {
        if let Some(modulus) = self.integral_modulus() {
            return self.integral_primes(&modulus);
        }

        let lowering = Lowering::new(self, "finding primes")?;
        let primes = lowering.minimal_primes()?;
        primes.iter().map(|prime| lowering.raise_ideal(prime)).collect()
    }

    /// The primes of all [primary components](Self::primary_decomposition).
    pub fn associated_primes(&self) -> Result<Vec<Ideal<R>>> {
        let lowering = Lowering::new(self, "finding associated primes")?;
        let mut found = Vec::new();
        for prime in components::associated_primes(lowering.input())? {
            if lowering.survives(&prime)? {
                found.push(lowering.raise_ideal(&prime)?);
            }
        }
        Ok(found)
    }

    /// The radical of the [annihilator](Self::annihilator); for an ideal, its own radical.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// assert_eq!(Ideal::parse(&ring, "x^3 y, x y^2")?.radical()?.to_string(), "(x*y)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn radical(&self) -> Result<Ideal<R>> {
        if self.integral_modulus().is_some() {
            return self.intersection_of_primes(&self.minimal_primes()?);
        }

        let lowering = Lowering::new(self, "the radical")?;
        let primes = lowering.minimal_primes()?;
        lowering.raise_ideal(&components::radical(lowering.input(), &primes)?)
    }

    /// The intersection of the minimal primes of the greatest dimension.
    pub fn unmixed_radical(&self) -> Result<Ideal<R>> {
        if self.integral_modulus().is_some() {
            let primes = self.minimal_primes()?;
            return self.intersection_of_primes(components::leading(&primes, self.dimension()?)?.0);
        }

        let lowering = Lowering::new(self, "the unmixed radical")?;
        let primes = lowering.top_primes()?;
        lowering.raise_ideal(&components::radical(lowering.input(), &primes)?)
    }

    /// The intersection of the primary components of the greatest dimension.
    pub fn equidimensional_hull(&self) -> Result<Self> {
        let lowering = Lowering::new(self, "the equidimensional hull")?;
        let input = lowering.input();
        if self.ring().is_global() && components::is_plainly_unmixed(input)? {
            return lowering.raise(input);
        }
        let parts = components::isolated(input, &lowering.top_primes()?)?;
        lowering.raise(&components::intersection(input.module(), parts)?)
    }

    /// Primary submodules with distinct primes, which intersect to this and of which none can be
    /// left out.
    ///
    /// Only the isolated components are unique. For an embedded prime P, the component is the
    /// P-primary part of M + Pᵏ·F, with the least k that serves.
    pub fn primary_decomposition(&self) -> Result<Vec<PrimaryComponent<R, Self>>> {
        let lowering = Lowering::new(self, "primary decomposition")?;
        let mut found = Vec::new();
        for component in components::decomposition(lowering.input())? {
            if lowering.survives(&component.prime)? {
                found.push(lowering.raise_component(&component)?);
            }
        }
        Ok(found)
    }

    /// The primary components of the [minimal primes](Self::minimal_primes).
    pub fn isolated_components(&self) -> Result<Vec<PrimaryComponent<R, Self>>> {
        let lowering = Lowering::new(self, "primary decomposition")?;
        let primes = lowering.minimal_primes()?;
        let parts = components::isolated(lowering.input(), &primes)?;
        let raised = |(primary, prime)| {
            lowering.raise_component(&PrimaryComponent { primary, prime, is_embedded: false })
        };
        parts.into_iter().zip(primes).map(raised).collect()
    }

    /// Whether the quotient by this has exactly one associated prime.
    pub fn is_primary(&self) -> Result<bool> {
        Ok(self.minimal_primes()?.len() == 1 && self.includes(&self.equidimensional_hull()?)?)
    }

    /// Whether this is primary and contains P·F for its prime P; for an ideal, whether it is a
    /// prime ideal.
    pub fn is_prime(&self) -> Result<bool> {
        if self.integral_modulus().is_some()
            && let Some(ideal) = self.as_ideal()
        {
            let [prime] = &self.minimal_primes()?[..] else { return Ok(false) };
            return ideal.includes(prime);
        }

        let lowering = Lowering::new(self, "the primality test")?;
        let [prime] = &lowering.top_primes()?[..] else { return Ok(false) };
        let multiples = Self::whole(self.module())?.product(&lowering.raise_ideal(prime)?)?;
        Ok(self.includes(&multiples)?
            && (self.module().rank() == 1 || self.includes(&self.equidimensional_hull()?)?))
    }
}

impl<R: RingFactory> Ideal<R> {
    /// See [`Submodule::primary_decomposition`].
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let components = Ideal::parse(&ring, "x^2, x y")?.primary_decomposition()?;
    /// assert_eq!(components[0].primary().to_string(), "(x)");
    /// assert_eq!(components[1].prime().to_string(), "(y, x)");
    /// assert!(components[1].is_embedded());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn primary_decomposition(&self) -> Result<Vec<PrimaryComponent<R>>> {
        Ok(self.0.primary_decomposition()?.into_iter().map(PrimaryComponent::into_ideal).collect())
    }

    /// See [`Submodule::isolated_components`].
    pub fn isolated_components(&self) -> Result<Vec<PrimaryComponent<R>>> {
        Ok(self.0.isolated_components()?.into_iter().map(PrimaryComponent::into_ideal).collect())
    }

    /// See [`Submodule::equidimensional_hull`].
    pub fn equidimensional_hull(&self) -> Result<Self> {
        self.0.equidimensional_hull().map(Self)
    }

    /// Whether this equals its [radical](Submodule::radical).
    pub fn is_radical(&self) -> Result<bool> {
        self.includes(&self.radical()?.0)
    }

    /// The intersection of the primary components of the n-th power that belong to the minimal
    /// primes.
    pub fn symbolic_power(&self, n: u64) -> Result<Self> {
        let lower =
            if self.modulus().is_some() { Lowering::with_all_variables } else { Lowering::new };
        let lowering = lower(self, "a symbolic power")?;
        let modulus = self.modulus().map(|modulus| lowering.lower_ideal(modulus)).transpose()?;
        let power = symbolic::power(&Ideal(lowering.input().clone()), n, modulus.as_ref())?;
        lowering.raise(&power).map(Self)
    }

    /// The ideal between this and its radical that comes from replacing the generators, and then
    /// the elements of the basis, by their squarefree parts until all are squarefree. The order
    /// must be global.
    pub fn squarefree(&self) -> Result<Self> {
        self.require_field("the squarefree ideal")?;
        require_global(self.ring(), "the squarefree ideal")?;
        let mut ideal = self.squarefree_generators()?.unwrap_or_else(|| self.clone());
        while let Some(larger) = Self::from_basis(ideal.basis()?.clone()).squarefree_generators()? {
            ideal = larger;
        }
        ideal.by_basis()?.descended(self.modulus())
    }

    /// The ideal of the squarefree parts of the generators of the lift, unless they are squarefree.
    fn squarefree_generators(&self) -> Result<Option<Self>> {
        let generators = self.lift().generators();
        let parts = generators.iter().map(Polynomial::squarefree_part);
        let parts = parts.collect::<Result<Vec<_>>>()?;
        if parts.iter().zip(&generators).all(|(part, f)| part.degree() == f.degree()) {
            return Ok(None);
        }
        Self::new(self.ring(), parts).map(Some)
    }

    /// The Gröbner factoriser: ideals that contain this and whose zero sets cover its own. Their
    /// bases consist of irreducible polynomials, and none contains another. They need not be prime.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let pieces = Ideal::parse(&ring, "x y, x^2 - x")?.split()?;
    /// assert_eq!(pieces[0].to_string(), "(x)");
    /// assert_eq!(pieces[1].to_string(), "(y, x - 1)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn split(&self) -> Result<Vec<Self>> {
        Self::split_all(std::slice::from_ref(self), &[])
    }

    /// [Splits](Self::split) several systems of one ring at once, under constraints. The pieces
    /// cover those zeros of the systems at which none of `nonzero` vanishes, and each has such a
    /// zero. The order must be global.
    pub fn split_all(systems: &[Self], nonzero: &[Polynomial<R>]) -> Result<Vec<Self>> {
        let (Some(first), job) = (systems.first(), "the Gröbner factoriser") else {
            return Ok(Vec::new());
        };
        require_global(first.ring(), job)?;
        let lowering = Lowering::with_all_variables(first, job)?;
        let lowered = |system: &Self| {
            Error::unless_same(first.ring(), system.ring())?;
            lowering.lower_ideal(&Self(system.taken_over(first.common_modulus(system)?)?))
        };
        let systems = systems.iter().map(lowered).collect::<Result<_>>()?;
        let nonzero = lowering.lower_ideal(&Self::new(first.ring(), nonzero)?)?;
        let ring = first.ring().with_coefficients(nonzero.ring().coefficients().clone())?;
        let pieces = split::pieces(systems, &nonzero, &ring)?;
        pieces.iter().map(|piece| lowering.raise_ideal(piece)).collect()
    }
}
