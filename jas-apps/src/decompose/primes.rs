//! Minimal primes.
//!
//! The factoriser does what it can cheaply. Each of its branches is then extended to dimension
//! zero, which gives some of its primes, and what remains of it is a new branch. Branches of
//! greater dimension come first, so a prime is minimal unless it contains an earlier one.

use std::cmp::Reverse;

use jas_core::internal::Arrange;
use jas_core::{Result, context};

use super::DynIdeal;
use super::extended::Extended;
use super::factoriser::{Branch, Factoriser, distinct_factors, saturated};
use super::maximal::Algebra;
use crate::Ideal;

/// Longer polynomials seldom factor, and are not tried.
const LONGEST: usize = 400;

/// The minimal primes of at least this dimension, sorted.
pub(super) fn minimal(ideal: &DynIdeal, floor: usize) -> Result<Vec<DynIdeal>> {
    // By Krull's theorem, each equation lowers the dimension by at most one.
    let floor = floor.max(ideal.ring().variable_count().saturating_sub(ideal.values().len()));
    let factoriser = Factoriser::new(ideal.ring(), LONGEST, floor);
    let start = factoriser.start(Branch { ideal: ideal.clone(), nonzero: Vec::new() })?;
    let (mut open, mut primes) = (factoriser.leaves(start)?, Vec::new());
    while !open.is_empty() {
        context::report("minimal primes", primes.len(), Some(primes.len() + open.len()))?;
        let dimensions = open.iter().map(|branch| branch.ideal.dimension());
        let dimensions = dimensions.collect::<Result<Vec<_>>>()?;
        let (top, mut now) = (dimensions.iter().max(), Vec::new());
        for (branch, dimension) in std::mem::take(&mut open).into_iter().zip(&dimensions) {
            if Some(dimension) == top { &mut now } else { &mut open }.push(branch);
        }
        let work = |branch: Branch| {
            if contains_any(&branch.ideal, &primes)? {
                return Ok((Vec::new(), Vec::new()));
            }
            let (found, rest) = examine(&factoriser, branch)?;
            Ok((found, factoriser.leaves(rest)?))
        };
        for (found, rest) in context::parallel_map(now, work)? {
            open.extend(rest);
            for prime in found {
                if !contains_any(&prime, &primes)? {
                    primes.push(prime);
                }
            }
        }
    }
    sorted(primes, |prime| prime)
}

/// The minimal primes of the greatest dimension, sorted.
pub(super) fn top(ideal: &DynIdeal) -> Result<Vec<DynIdeal>> {
    minimal(ideal, ideal.dimension()?.unwrap_or(0))
}

/// Primes of the branch's own dimension, and branches with all its other minimal primes.
fn examine(factoriser: &Factoriser, branch: Branch) -> Result<(Vec<DynIdeal>, Vec<Branch>)> {
    let ideal = &branch.ideal;
    if let [f] = ideal.basis()?.values() {
        let mut factors = distinct_factors(ideal.ring(), std::slice::from_ref(f))?;
        factors.retain(|factor| !branch.nonzero.contains(factor));
        let primes =
            factors.into_iter().map(|factor| Ideal::from_values(ideal.ring(), vec![factor]));
        return Ok((primes.collect(), Vec::new()));
    }
    let open_part = Ideal(saturated(ideal, &branch.nonzero)?);
    if !ideal.includes(&open_part)? {
        return Ok((Vec::new(), vec![Branch { ideal: open_part, ..branch }]));
    }
    let extended = Extended::new(ideal, &ideal.largest_independent_set()?.unwrap_or_default())?;
    if let Some(branches) = factoriser.fork(&branch, &extended.elements()?)? {
        return Ok((Vec::new(), branches));
    }
    let algebra = Algebra::new(extended)?;
    let primes = algebra.primes()?;
    if ideal.includes(&algebra.ideal)? {
        return Ok((primes, Vec::new()));
    }
    Ok((primes, vec![Branch { ideal: ideal.quotient(&algebra.ideal)?, ..branch }]))
}

/// Whether `ideal` contains one of the others.
pub(super) fn contains_any(ideal: &DynIdeal, others: &[DynIdeal]) -> Result<bool> {
    for other in others {
        if ideal.contains_values(other.short_values())? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// By descending dimension, then by degree, then by the text of the basis.
pub(super) fn sorted<T>(items: Vec<T>, ideal: impl Fn(&T) -> &DynIdeal) -> Result<Vec<T>> {
    let keyed = |item: T| {
        let ideal = ideal(&item);
        let text = Ideal::from_basis(ideal.basis()?.clone()).to_string();
        Ok(((Reverse(ideal.dimension()?), ideal.degree()?, text), item))
    };
    let mut all = items.into_iter().map(keyed).collect::<Result<Vec<_>>>()?;
    all.arrange_by(|a, b| a.0.cmp(&b.0));
    Ok(all.into_iter().map(|(_, item)| item).collect())
}
