//! The roots of a squarefree polynomial over the integers, isolated and refined with proof.
//!
//! Polynomials are dense, from the constant coefficient up.

mod aberth;
mod bernstein;
mod descartes;
mod dyadic;
mod horner;
mod refine;

pub(super) use aberth::upper_roots;
pub(super) use descartes::real_roots;
pub(super) use dyadic::{Ball, Dyadic, Evaluator, fraction, scaled};
use jas_core::{Integer, Result};

use super::whole::Whole;

/// One root, which can be approximated as closely as one likes.
pub(super) enum Root {
    Exact(Dyadic),
    Real(refine::Bracket),
    Complex(aberth::Disc),
}

impl Root {
    /// A z that is at most |z| · 2^-precision away from the root.
    pub(super) fn approximation(&mut self, precision: i64) -> Result<Dyadic> {
        match self {
            Self::Exact(z) => Ok(z.clone()),
            Self::Real(bracket) => bracket.refine(precision),
            Self::Complex(disc) => disc.refine(precision),
        }
    }
}

fn derivative(polynomial: &[Integer]) -> Whole {
    polynomial.iter().enumerate().skip(1).map(|(j, c)| c * Integer::from(j)).collect()
}
