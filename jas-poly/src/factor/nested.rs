//! The recursion over the levels of a coefficient ring.

use std::fmt::Display;

use jas_core::{Error, Result, RingFactory};

use super::{algebraic, recast, segment, squarefree, supplied};
use crate::tower::{Dynamic, Flattened, Tower};
use crate::{DynRing, Level, PolyRing};

/// Pairwise coprime polynomials of positive degree, each up to a constant, with exponents.
pub(super) type Powers = Vec<(Dynamic, u64)>;

/// How far a polynomial is split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Depth {
    Squarefree,
    /// Into irreducible factors, of which those that are not linear may be left out.
    Linear,
    Irreducible,
}

pub(super) fn unable(coefficients: &dyn Display) -> Error {
    Error::unable(format!("polynomials over {coefficients} cannot be factored"))
}

/// Splits a non-zero polynomial over a domain.
pub(super) fn split(ring: &PolyRing<DynRing>, f: &Dynamic, depth: Depth) -> Result<Powers> {
    if let Some(powers) = segment::split(ring, f, depth)? {
        return Ok(powers);
    }

    // One variable over a number field is left to norms, below.
    let field = ring.coefficients();
    let has_several_variables = || ring.degrees_of(f).iter().filter(|&&d| d > 0).count() > 1;
    if let Some(tower) = Tower::algebraic(field)
        && (tower.is_flat() || tower.prime().is_some() || has_several_variables())
    {
        return squarefree::split(ring, &tower, f, depth);
    }

    if let Some(flat) = Flattened::keeping_divisors(ring)? {
        let mut powers = Vec::new();
        for (factor, power) in split(flat.ring(), &flat.lower(f)?, depth)? {
            let factor = flat.raise(&factor)?;
            if !ring.is_constant(&factor) {
                powers.push((factor, power));
            }
        }
        return Ok(powers);
    }

    match field.level() {
        Level::Extension(extension) if field.is_field() => {
            algebraic::split(ring, extension, f, depth)
        }
        Level::Residue(residues) if field.is_field() => {
            recast::over_residue_field(ring, residues, f, depth)
        }
        Level::Hypercomplex(numbers) => recast::over_gaussian_numbers(ring, numbers, f, depth),
        Level::Opaque(own) => supplied::split(ring, own, f),
        _ => Err(unable(field)),
    }
}
