//! The pieces that the Gröbner factoriser cuts systems into, with none inside another.

use jas_core::Result;
use jas_gb::internal::prelude::*;

use super::{DynIdeal, Poly, Ring, primes};
use crate::Ideal;
use crate::strata::{Splitter, Stratum, distinct_factors, saturated};

/// The pieces of these systems under the order of `target`, where the generators of `nonzero` are
/// the constraints.
pub(super) fn pieces(
    systems: Vec<DynIdeal>,
    nonzero: &DynIdeal,
    target: &Ring,
) -> Result<Vec<DynIdeal>> {
    if nonzero.values().iter().any(Poly::is_empty) {
        return Ok(Vec::new());
    }
    let ring = nonzero.ring();
    let nonzero = distinct_factors(ring, nonzero.values())?;

    // Bases are cheapest under the degree order, so split there first.
    let splitter = Splitter::new(ring);
    let mut strata = Vec::new();
    for ideal in systems {
        strata.extend(splitter.start(Stratum::new(ideal, nonzero.clone()))?);
    }
    let mut reordered = Vec::new();
    for leaf in splitter.leaves(strata)? {
        let moved = |f| target.normalized(&target.reorder(ring, f)?);
        let nonzero = leaf.nonzero.iter().map(moved).collect::<Result<_>>()?;
        reordered.push(Stratum::new(leaf.ideal.reordered(target)?, nonzero));
    }

    let mut pieces: Vec<DynIdeal> = Vec::new();
    for leaf in Splitter::new(target).leaves(reordered)? {
        let has_zeros = !saturated(&leaf.ideal.reordered(ring)?.0, &nonzero)?.is_whole()?;
        if has_zeros && !primes::contains_any(&leaf.ideal, &pieces)? {
            for piece in std::mem::take(&mut pieces) {
                if !piece.includes(&leaf.ideal)? {
                    pieces.push(piece);
                }
            }
            pieces.push(Ideal::from_basis(leaf.ideal.basis()?.clone()));
        }
    }
    primes::sorted(pieces, |piece| piece)
}
