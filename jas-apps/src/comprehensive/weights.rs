//! Weights for the parameters, under which the conditions on them are simple.

use jas_gb::internal::monomial_ideal::support;
use jas_gb::internal::prelude::*;

use crate::dynamic::{Poly, Ring};

/// It keeps weighted degrees far from overflow.
const GREATEST_WEIGHT: u128 = 1000;

/// Weights of the variables after the `unknowns` that make the generators homogeneous, as 1 and 2
/// do for x² + a·x + b. Where none are found, all are 1.
pub(super) fn of_parameters(ring: &Ring, unknowns: usize, generators: &[Poly]) -> Vec<u64> {
    let sum = |exponents: &[u64]| exponents.iter().map(|&e| u128::from(e)).sum::<u128>();

    // Each term's monomial in the parameters, and the degree that it has to make up for.
    let mut gaps = Vec::new();
    for f in generators {
        let degree = ring.unpack(f).map(|term| sum(&term.0[..unknowns])).max().unwrap_or(0);
        for (exponents, _) in ring.unpack(f) {
            gaps.push((exponents[unknowns..].to_vec(), degree - sum(&exponents[..unknowns])));
        }
    }

    let mut weights = vec![1; ring.variable_count() - unknowns];
    for (monomial, gap) in &gaps {
        if let [parameter] = support(monomial).collect::<Vec<_>>()[..] {
            weights[parameter] = (gap / sum(monomial)).clamp(1, GREATEST_WEIGHT) as u64;
        }
    }

    let degree = |monomial: &[u64]| {
        monomial.iter().zip(&weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum::<u128>()
    };
    if gaps.iter().any(|(monomial, gap)| degree(monomial) != *gap) {
        weights.fill(1);
    }
    weights
}
