//! Minimal primes.
//!
//! The Gröbner factoriser does what it can cheaply. Each of its strata is then extended to
//! dimension zero, which gives some of its primes, and what remains of it is a new stratum. Strata
//! of greater dimension come first, so a prime is minimal unless it contains an earlier one.

use std::cmp::Reverse;

use jas_core::internal::Arrange;
use jas_core::{Result, context};
use jas_gb::internal::prelude::*;

use super::DynIdeal;
use super::extended::Extended;
use super::maximal::Algebra;
use crate::Ideal;
use crate::strata::{Splitter, Stratum, distinct_factors};

/// Longer polynomials seldom factor, and are not tried.
const LONGEST: usize = 400;

/// The minimal primes of at least this dimension, sorted.
pub(super) fn minimal(ideal: &DynIdeal, floor: usize) -> Result<Vec<DynIdeal>> {
    // By Krull's theorem, each equation lowers the dimension by at most one.
    let floor = floor.max(ideal.ring().variable_count().saturating_sub(ideal.values().len()));
    let splitter = Splitter::new(ideal.ring()).longest(LONGEST).least_dimension(floor);
    let start = splitter.start(Stratum::of(ideal.clone()))?;
    let (mut open, mut primes) = (splitter.leaves(start)?, Vec::new());
    while !open.is_empty() {
        context::report("minimal primes", primes.len(), Some(primes.len() + open.len()))?;
        let dimensions = open.iter().map(|stratum| stratum.ideal.dimension());
        let dimensions = dimensions.collect::<Result<Vec<_>>>()?;
        let (top, mut now) = (dimensions.iter().max(), Vec::new());
        for (stratum, dimension) in std::mem::take(&mut open).into_iter().zip(&dimensions) {
            if Some(dimension) == top { &mut now } else { &mut open }.push(stratum);
        }
        let work = |stratum: Stratum| {
            if contains_any(&stratum.ideal, &primes)? {
                return Ok((Vec::new(), Vec::new()));
            }
            let (found, rest) = examine(&splitter, stratum)?;
            Ok((found, splitter.leaves(rest)?))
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

/// Primes of the stratum's own dimension, and strata with all its other minimal primes.
fn examine(splitter: &Splitter, stratum: Stratum) -> Result<(Vec<DynIdeal>, Vec<Stratum>)> {
    let ideal = &stratum.ideal;
    if let [f] = ideal.basis()?.values() {
        let mut factors = distinct_factors(ideal.ring(), std::slice::from_ref(f))?;
        factors.retain(|factor| !stratum.nonzero.contains(factor));
        let primes =
            factors.into_iter().map(|factor| Ideal::from_values(ideal.ring(), vec![factor]));
        return Ok((primes.collect(), Vec::new()));
    }
    let open_part = stratum.closure()?;
    if !ideal.includes(&open_part)? {
        return Ok((Vec::new(), vec![Stratum { ideal: open_part, ..stratum }]));
    }
    let extended = Extended::new(ideal, &ideal.largest_independent_set()?.unwrap_or_default())?;
    if let Some(strata) = splitter.fork(&stratum, &extended.elements()?)? {
        return Ok((Vec::new(), strata));
    }
    let algebra = Algebra::new(extended)?;
    let primes = algebra.primes()?;
    if ideal.includes(&algebra.ideal)? {
        return Ok((primes, Vec::new()));
    }
    Ok((primes, vec![Stratum { ideal: ideal.quotient(&algebra.ideal)?, ..stratum }]))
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
