//! Singular loci, by the Jacobian criterion (Eisenbud, "Commutative Algebra", 16.19).
//!
//! The criterion asks for the rank of the Jacobian at a point to be the codimension there. So the
//! components are peeled off by dimension. Those of the least codimension c are the support of
//! Ext^c(R/I, R) (Eisenbud, Huneke and Vasconcelos, "Direct methods for primary decomposition",
//! 1992), which needs no factorisation and so serves every field.

use jas_core::{Result, RingFactory};
use jas_gb::internal::prelude::*;

use crate::{Ideal, Matrix};

impl<R: RingFactory> Ideal<R> {
    /// An ideal whose zeros are the points at which the scheme of this is not smooth.
    ///
    /// If all components have one codimension, it is this plus the Jacobian's minors of that size.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y", "z"])?;
    /// let plane_and_cusp = Ideal::parse(&ring, "z (z - 1), z (y^2 - x^3)")?;
    /// assert_eq!(plane_and_cusp.singular_locus()?.radical()?.to_string(), "(z - 1, y, x)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn singular_locus(&self) -> Result<Self> {
        self.require_field("the singular locus")?;
        if self.modulus().is_some() {
            return self.lift().singular_locus()?.descended(self.modulus());
        }

        let jacobian = Matrix::jacobian(self.ring(), &self.generators())?;
        let Some(codimension) = self.codimension()? else { return Ok(self.clone()) };
        let mut locus = self.sum(&Self::of_minors(&jacobian, codimension)?)?;
        if self.is_plainly_equidimensional(codimension) {
            return Ok(locus);
        }

        // Where components of different dimensions meet, the smaller one finds the rank too low.
        let mut rest = Self(self.working()?.clone());
        while let Some(smaller) = rest.without_largest_components()? {
            rest = smaller;
            let part = rest.reordered(self.ring())?;
            // A local order does not see the components that miss the origin.
            if let Some(size) = part.codimension()?.filter(|&size| size > codimension) {
                locus = locus.intersection(&part.sum(&Self::of_minors(&jacobian, size)?)?)?;
            }
        }
        Ok(locus)
    }

    /// This plus the Jacobian's minors of the size `codimension`, as in CALI. Its zeros are those
    /// of this at which the Jacobian has a lower rank. The coefficients need not be a field.
    pub fn singular_locus_in_codimension(&self, codimension: usize) -> Result<Self> {
        let jacobian = Matrix::jacobian(self.ring(), &self.lift().generators())?;
        self.sum(&Self::of_minors(&jacobian, codimension)?)
    }

    /// No component has a greater codimension than there are generators, or variables.
    fn is_plainly_equidimensional(&self, codimension: usize) -> bool {
        let generators = self.values().iter().filter(|value| !value.is_empty()).count();
        codimension == generators.min(self.ring().variable_count())
    }

    /// The ideal of the components below the greatest dimension, if there are any. The order must
    /// be global.
    fn without_largest_components(&self) -> Result<Option<Self>> {
        debug_assert!(self.ring().is_global());
        let Some(codimension) = self.codimension()? else { return Ok(None) };
        if self.is_plainly_equidimensional(codimension) {
            return Ok(None);
        }

        let largest = self.ext(&Self::zero(self.ring()), codimension)?.annihilator()?;
        let rest = self.saturation(&largest)?;
        Ok((!rest.is_whole()?).then_some(rest))
    }
}
