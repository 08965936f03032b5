//! Residue rings modulo any ideal, and ring text that has them.

use std::borrow::Borrow;
use std::sync::Arc;

use jas_core::{Element, Error, ErrorKind, Random, Result, RingElem, RingFactory};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::internal::Reduction;
use jas_poly::{DynRing, DynValue, Extension, PolyRing, ResidueRing, Terms};

use crate::Ideal;

/// How many elements are tried as the generator of a field. An inseparable one may have none.
const ATTEMPTS: u64 = 64;

impl<R: RingFactory> Ideal<R> {
    /// The polynomial ring modulo this ideal. It serves as coefficients too.
    ///
    /// It knows that it is a field where the ideal is maximal, over a field where jas factors.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = Ideal::parse(&PolyRing::new(QQ, ["a", "b"])?, "a*b - 1")?.residue_ring()?;
    /// assert_eq!(ring.parse("a^2")?.inverse()?.to_string(), "b^2");
    /// assert!(!ring.parse("a + 1")?.is_unit()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn residue_ring(&self) -> Result<ResidueRing<R>> {
        let ring = self.ring();
        if !ring.is_commutative() || !ring.is_global() {
            return Err(Error::unable(format!(
                "a residue ring needs a commutative ring and a global order, not {ring:?}"
            )));
        }
        let is_maximal = self.is_known_maximal()?;
        let ideal = self.lift();
        let basis = self.basis()?.clone();
        ResidueRing::assume(ring, Arc::new(Relations { ideal, basis, is_maximal }))
    }

    /// The ideal that these classes generate in a residue ring; see [`modulo`](Self::modulo).
    pub fn of_classes(
        ring: &ResidueRing<R>,
        classes: impl IntoIterator<Item = impl Borrow<Element<ResidueRing<R>>>>,
    ) -> Result<Self> {
        let generators = classes.into_iter().map(|class| ring.representative(class.borrow()));
        let ideal = Self::new(ring.cover(), generators.collect::<Result<Vec<_>>>()?)?;
        ideal.modulo(&Self::new(ring.cover(), ring.relations())?)
    }

    /// A finite algebra is a field if the minimal polynomial of some element is irreducible and
    /// of full degree, and none if that of some element is reducible. Most elements decide it.
    fn is_known_maximal(&self) -> Result<bool> {
        let ring = self.ring();
        let field = self.ring().coefficients();
        if !field.is_field() || self.dimension()? != Some(0) {
            return Ok(false);
        }
        let variables = ring.variables();
        let monomials = self.monomial_basis()?;
        let name = ring.fresh_names("t", 1).remove(0);
        let mut random = Random::new(0);
        for attempt in 0..ATTEMPTS {
            let mut element = ring.zero();
            for term in if attempt < 2 { &variables } else { &monomials } {
                element =
                    element.try_add(&term.scale(&field.random(3 + attempt / 8, &mut random))?)?;
            }
            let minimal = self.minimal_polynomial(&element, &name)?;
            match minimal.is_irreducible() {
                Ok(true) if minimal.degree() < Some(monomials.len() as u128) => {}
                Err(error) if error.kind() == ErrorKind::Unable => break,
                verdict => return verdict,
            }
        }
        Ok(false)
    }
}

struct Relations<R: RingFactory> {
    ideal: Ideal<R>,
    basis: Basis<R>,
    is_maximal: bool,
}

impl<R: RingFactory> Reduction<R::Value> for Relations<R> {
    fn relations(&self) -> &[Terms<R::Value>] {
        self.basis.values()
    }

    fn normal_form(&self, a: Terms<R::Value>) -> Result<Terms<R::Value>> {
        Ok(self.basis.normal_forms(&[a])?.remove(0))
    }

    fn quotient(
        &self,
        a: &Terms<R::Value>,
        b: &Terms<R::Value>,
    ) -> Result<Option<Terms<R::Value>>> {
        self.ideal.quotient_modulo(a, b)
    }

    fn is_prime(&self) -> bool {
        self.is_maximal || self.basis.is_empty() && self.ideal.ring().is_domain()
    }

    fn is_maximal(&self) -> bool {
        self.is_maximal
    }
}

/// Reads any ring, such as `QQ[a,b]/(a^2, b^2 - a)[x]`.
///
/// [`DynRing`]'s own `FromStr` reads all but the residue rings that need a Gröbner basis.
pub fn parse_ring(text: &str) -> Result<DynRing> {
    DynRing::parse_with(text, complete_residue_ring)
}

/// The [`Completion`](jas_poly::internal::Completion) that makes any residue ring.
pub(crate) fn complete_residue_ring(
    ring: &PolyRing<DynRing>,
    generators: &[Terms<DynValue>],
) -> Result<DynRing> {
    let ideal = Ideal::from_values(ring, generators.to_vec());
    match Extension::from_relations(ring, ideal.basis()?.values())? {
        Some(extension) => Ok(extension.into()),
        None => Ok(ideal.residue_ring()?.into()),
    }
}
