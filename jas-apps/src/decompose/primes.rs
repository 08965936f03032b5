//! Minimal primes.
//!
//! The Gröbner factoriser does what it can cheaply. Each of its strata is then solved for the
//! variables that occur linearly, or extended to dimension zero. Either gives some of its primes,
//! and what remains of it is a new stratum. Strata of greater dimension come first, so most primes
//! that are not minimal are never looked for.

use std::cmp::Reverse;

use jas_core::internal::Arrange;
use jas_core::{Result, context};
use jas_gb::internal::prelude::*;

use super::DynIdeal;
use super::extended::Extended;
use super::maximal::Algebra;
use super::substitution;
use crate::Ideal;
use crate::strata::{Splitter, Stratum, distinct_factors};

/// Longer polynomials seldom factor, and are not tried.
const LONGEST: usize = 400;

/// The minimal primes of at least this dimension, sorted.
pub(super) fn minimal(ideal: &DynIdeal, floor: usize) -> Result<Vec<DynIdeal>> {
    of_stratum(Stratum::of(with_same_zeros(ideal)?), floor)
}

/// The minimal primes of the greatest dimension, sorted.
pub(super) fn top(ideal: &DynIdeal) -> Result<Vec<DynIdeal>> {
    let ideal = with_same_zeros(ideal)?;
    let floor = ideal.dimension()?.unwrap_or(0);
    of_stratum(Stratum::of(ideal), floor)
}

/// The ideal without repeated factors in its generators, which would make its basis far larger.
fn with_same_zeros(ideal: &DynIdeal) -> Result<DynIdeal> {
    if ideal.known_basis().is_some() {
        return Ok(ideal.clone());
    }
    Ok(ideal.squarefree_generators()?.unwrap_or_else(|| ideal.clone()))
}

/// The minimal primes of the closure of a stratum that have at least this dimension, sorted.
pub(super) fn of_stratum(stratum: Stratum, floor: usize) -> Result<Vec<DynIdeal>> {
    // By Krull's theorem, each equation lowers the dimension by at most one.
    let ideal = &stratum.ideal;
    let floor = floor.max(ideal.ring().variable_count().saturating_sub(ideal.values().len()));
    let splitter = Splitter::new(ideal.ring()).longest(LONGEST).least_dimension(floor);

    let mut open = splitter.leaves(split_by_generators(&splitter, stratum)?)?;
    let mut primes = Vec::new();
    while !open.is_empty() {
        context::report("minimal primes", primes.len(), Some(primes.len() + open.len()))?;
        let dimensions = open.iter().map(|stratum| stratum.ideal.dimension());
        let dimensions = dimensions.collect::<Result<Vec<_>>>()?;
        let top = dimensions.iter().max();
        let mut now = Vec::new();
        for (stratum, dimension) in std::mem::take(&mut open).into_iter().zip(&dimensions) {
            if Some(dimension) == top { &mut now } else { &mut open }.push(stratum);
        }
        let work = |stratum: Stratum| {
            if contains_any(&stratum.ideal, &primes)? {
                return Ok((Vec::new(), Vec::new()));
            }
            let (found, rest) = examine(&splitter, stratum, floor)?;
            Ok((found, splitter.leaves(rest)?))
        };
        for (found, rest) in context::parallel_map(now, work)? {
            open.extend(rest);
            for prime in found {
                insert_if_minimal(prime, &mut primes)?;
            }
        }
    }
    sorted(primes, |prime| prime)
}

/// Splits for as long as generators factor, which spares the bases of the largest strata. Each
/// step brings a new leading monomial into the interreduced generators, so it ends.
fn split_by_generators(splitter: &Splitter, stratum: Stratum) -> Result<Vec<Stratum>> {
    let mut open = vec![stratum];
    let mut done = Vec::new();
    while let Some(stratum) = open.pop() {
        let Some(cases) = splitter.fork(&stratum, stratum.ideal.values())? else {
            done.push(stratum);
            continue;
        };
        for case in cases.into_iter().rev() {
            open.push(Stratum { ideal: Ideal(case.ideal.interreduced()?), ..case });
        }
    }
    Ok(done)
}

/// Adds a prime to a list in which none contains another, and keeps it so.
fn insert_if_minimal(prime: DynIdeal, primes: &mut Vec<DynIdeal>) -> Result<()> {
    if contains_any(&prime, primes)? {
        return Ok(());
    }

    let dimension = prime.dimension()?;
    for other in std::mem::take(primes) {
        if other.dimension()? >= dimension || !other.contains_values(prime.short_values())? {
            primes.push(other);
        }
    }
    primes.push(prime);
    Ok(())
}

/// Some minimal primes of a stratum, and strata with all others down to the dimension `floor`.
fn examine(
    splitter: &Splitter,
    stratum: Stratum,
    floor: usize,
) -> Result<(Vec<DynIdeal>, Vec<Stratum>)> {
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

    let free = ideal.largest_independent_set()?.unwrap_or_default();
    if !free.is_empty()
        && let Some(solved) = substitution::solve(&stratum, floor)?
    {
        if ideal.includes(&solved.part)? {
            return Ok((solved.primes, Vec::new()));
        }

        // A quotient has the fewest components, but only cases keep equations that can be solved.
        let rest = match substitution::is_too_long(ideal.basis()?.values()) {
            true => stratum.cases(&solved.denominators),
            false => vec![remainder(stratum, &solved.part)?],
        };
        return Ok((solved.primes, rest));
    }

    let extended = Extended::new(ideal, &free)?;
    if let Some(strata) = splitter.fork(&stratum, &extended.elements()?)? {
        return Ok((Vec::new(), strata));
    }
    let algebra = Algebra::new(extended)?;
    let primes = algebra.primes()?;
    if ideal.includes(&algebra.ideal)? {
        return Ok((primes, Vec::new()));
    }
    Ok((primes, vec![remainder(stratum, &algebra.ideal)?]))
}

/// What is left of a stratum without `part`, which is the intersection of some of its components.
fn remainder(stratum: Stratum, part: &DynIdeal) -> Result<Stratum> {
    Ok(Stratum::new(stratum.ideal.quotient(part)?, stratum.nonzero))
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
