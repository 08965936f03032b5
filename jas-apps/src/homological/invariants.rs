//! Invariants of a finitely presented module (Eisenbud, "Commutative Algebra", chapters 18 to 20).

use jas_core::{Error, Result, RingFactory};

use crate::submodule::require_commutative;
use crate::{Ideal, Submodule};

impl<R: RingFactory> Submodule<R> {
    /// The length of a minimal resolution of the quotient, or `None` if that never ends, as it may
    /// over R/Q. It is 0 for the zero module. This must be homogeneous, or the order local.
    pub fn projective_dimension(&self) -> Result<Option<usize>> {
        let job = "the projective dimension";
        let Some(modulus) = self.modulus() else {
            return Ok(Some(self.minimal_ranks(None, job)?.len().saturating_sub(1)));
        };

        // By the formula of Auslander and Buchsbaum, a finite one is at most the depth of the ring.
        require_commutative(self.ring(), "the projective dimension over a quotient ring")?;
        let bound = modulus.depth_for(job)?.unwrap_or(0);
        let length = self.minimal_ranks(Some(bound + 1), job)?.len().saturating_sub(1);
        Ok((length <= bound).then_some(length))
    }

    /// The length of a longest regular sequence on the quotient in the ideal of all variables, or
    /// `None` for the zero module. This must be homogeneous, or the order local.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["w", "x", "y", "z"])?;
    /// let two_planes = Ideal::parse(&ring, "w y, w z, x y, x z")?;
    /// assert_eq!(two_planes.depth()?, Some(1));
    /// assert!(!two_planes.is_cohen_macaulay()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn depth(&self) -> Result<Option<usize>> {
        self.depth_for("the depth")
    }

    /// The depth is the same over R/Q and over R, where every resolution ends.
    fn depth_for(&self, job: &str) -> Result<Option<usize>> {
        require_commutative(self.ring(), job)?;
        let length = self.lift().minimal_ranks(None, job)?.len().checked_sub(1);
        Ok(length.map(|length| self.ring().variable_count() - length))
    }

    /// Whether the [depth](Self::depth) of the quotient is its dimension, or the quotient is zero.
    pub fn is_cohen_macaulay(&self) -> Result<bool> {
        Ok(self.depth_for("the test for Cohen–Macaulay")? == self.dimension()?)
    }

    /// The Castelnuovo–Mumford regularity of the quotient, or `None` if that is zero. Over R/Q it is
    /// that as a module over R. This must be homogeneous.
    pub fn regularity(&self) -> Result<Option<i64>> {
        require_commutative(self.ring(), "the regularity")?;
        Ok(self.lift().betti_table(None)?.regularity())
    }

    /// The ranks in a minimal resolution that are not zero.
    fn minimal_ranks(&self, length: Option<usize>, job: &str) -> Result<Vec<usize>> {
        self.require_field(job)?;
        let mut ranks = if self.graded()?.is_some() {
            self.betti_table(length)?.totals()
        } else if self.ring().is_local() {
            self.resolution(length)?.ranks()
        } else {
            return Err(Error::undefined(format!(
                "{job} needs homogeneous input, or a local order"
            )));
        };
        ranks.retain(|&rank| rank > 0);
        Ok(ranks)
    }

    /// The k-th Fitting ideal of the quotient: that of the minors of the relations whose size is the
    /// rank less k. It vanishes where the quotient needs more than k generators.
    pub fn fitting_ideal(&self, k: usize) -> Result<Ideal<R>> {
        require_commutative(self.ring(), "a Fitting ideal")?;
        let relations = self.minimal_presentation()?;
        let minors =
            Ideal::of_minors(&relations.matrix()?, relations.module().rank().saturating_sub(k))?;
        minors.taken_over(self.modulus()).map(Ideal)
    }
}
