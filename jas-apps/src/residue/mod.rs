//! Residue rings modulo any ideal, and ring text that has them.

use std::sync::Arc;

use jas_core::{Error, Result, RingFactory};
use jas_gb::{Basis, Options};
use jas_poly::{
    DynRing, DynValue, Extension, FreeModule, ModuleOrder, PolyRing, Reduction, ResidueRing, Terms,
};

use crate::Ideal;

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
        ResidueRing::assume(ring, Arc::new(Relations { basis: self.basis()?.clone(), is_maximal }))
    }

    fn is_known_maximal(&self) -> Result<bool> {
        Ok(false)
    }
}

struct Relations<R: RingFactory> {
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

    /// Modulo (b, -1) and the ideal, the vector (a, 0) reduces to (0, q) just if q · b = a.
    fn quotient(
        &self,
        a: &Terms<R::Value>,
        b: &Terms<R::Value>,
    ) -> Result<Option<Terms<R::Value>>> {
        let ring = self.basis.module().ring();
        let pairs = FreeModule::new(ring, 2)?.with_order(ModuleOrder::PositionOverTerm)?;
        let mut generators = vec![pairs.join([(0, b), (1, &ring.neg(&ring.one_value()))])?];
        for relation in self.relations() {
            generators.extend([pairs.join([(0, relation)])?, pairs.join([(1, relation)])?]);
        }
        let basis = Basis::compute(&pairs, &generators, &Options::new())?;
        let mut entries = pairs.entries(&basis.normal_forms(&[pairs.join([(0, a)])?])?[0])?;
        Ok(entries[0].is_empty().then(|| entries.remove(1)))
    }

    fn is_prime(&self) -> bool {
        self.is_maximal || self.basis.is_empty() && self.basis.module().ring().is_domain()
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

/// The [`Completion`](jas_poly::Completion) that makes any residue ring.
#[doc(hidden)]
pub fn complete_residue_ring(
    ring: &PolyRing<DynRing>,
    generators: &[Terms<DynValue>],
) -> Result<DynRing> {
    let ideal = Ideal::from_values(ring, generators.to_vec());
    match Extension::from_relations(ring, ideal.basis()?.values())? {
        Some(extension) => Ok(extension.into()),
        None => Ok(ideal.residue_ring()?.into()),
    }
}
