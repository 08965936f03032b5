//! Branching on zero and non-zero.
//!
//! A [`Stratum`] is the set of points, over the algebraic closure, at which some polynomials
//! vanish and others do not. Asking which of a few polynomials is the first to vanish cuts it into
//! disjoint [cases](Stratum::cases). The [`Splitter`] asks that of the factors of the equations,
//! and a comprehensive Gröbner system asks it of leading coefficients.

mod factors;
mod splitter;

pub(crate) use factors::{distinct_factors, factors, saturated};
use jas_core::Result;
pub(crate) use splitter::Splitter;

use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly};

/// The zeros of an ideal at which none of some irreducible monic polynomials vanishes.
#[derive(Clone)]
pub(crate) struct Stratum {
    pub(crate) ideal: DynIdeal,
    pub(crate) nonzero: Vec<Poly>,
    /// The equations as they were imposed. They have the same zeros where none of `nonzero`
    /// vanishes, and stay short while the generators of the ideal grow from basis to basis.
    pub(crate) equations: Vec<Poly>,
}

impl Stratum {
    pub(crate) fn new(ideal: DynIdeal, nonzero: Vec<Poly>) -> Self {
        Self { equations: ideal.values().to_vec(), ideal, nonzero }
    }

    /// All zeros of an ideal.
    pub(crate) fn of(ideal: DynIdeal) -> Self {
        Self::new(ideal, Vec::new())
    }

    /// The part where these vanish too.
    pub(crate) fn with_zero(&self, equations: Vec<Poly>) -> Self {
        Self {
            equations: [&self.equations[..], &equations].concat(),
            ideal: self.ideal.plus_values(equations),
            nonzero: self.nonzero.clone(),
        }
    }

    /// The part where none of these irreducible monic polynomials vanishes.
    pub(crate) fn with_nonzero(&self, factors: &[Poly]) -> Self {
        let mut part = self.clone();
        part.nonzero.extend_from_slice(factors);
        part
    }

    /// For each of these irreducible monic polynomials, the part where it is the first to vanish.
    pub(crate) fn cases(&self, factors: &[Poly]) -> Vec<Self> {
        let case = |i: usize| self.with_nonzero(&factors[..i]).with_zero(vec![factors[i].clone()]);
        (0..factors.len()).map(case).collect()
    }

    /// The ideal without the components on which one of `nonzero` vanishes. Its zero set is the
    /// closure of the stratum.
    pub(crate) fn closure(&self) -> Result<DynIdeal> {
        saturated(&self.ideal, &self.nonzero).map(Ideal)
    }
}
