//! The recursion over the levels of a coefficient ring.

use std::fmt::Display;

use jas_core::{Error, Result, RingFactory};

use super::{algebraic, squarefree};
use crate::tower::{Dynamic, Flattened, Tower};
use crate::{DynRing, Level, PolyRing};

/// Pairwise coprime polynomials of positive degree, each up to a constant, with exponents.
pub(super) type Powers = Vec<(Dynamic, u64)>;

/// How far a polynomial is split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Depth {
    Squarefree,
    Irreducible,
}

pub(super) fn unable(coefficients: &impl Display) -> Error {
    Error::unable(format!("polynomials over {coefficients} cannot be factored"))
}

/// Splits a non-zero polynomial over a domain.
pub(super) fn split(ring: &PolyRing<DynRing>, f: &Dynamic, depth: Depth) -> Result<Powers> {
    let field = ring.coefficients();
    if let Some(view) =
        Tower::algebraic(field).filter(|view| view.is_flat() || view.prime().is_some())
    {
        return squarefree::split(ring, &view, f, depth);
    }
    if let Some(flat) = Flattened::keeping_divisors(ring)? {
        let mut powers = Vec::new();
        for (factor, power) in split(flat.ring(), &flat.lower(f)?, depth)? {
            powers.extend(
                Some((flat.raise(&factor)?, power)).filter(|(factor, _)| !ring.is_constant(factor)),
            );
        }
        return Ok(powers);
    }
    match field.level() {
        Level::Extension(extension) if field.is_field() => {
            algebraic::split(ring, extension, f, depth)
        }
        _ => Err(unable(field)),
    }
}
