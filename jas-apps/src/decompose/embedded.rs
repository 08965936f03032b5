//! Embedded components.
//!
//! With C the intersection of the components of M found so far, the P-primary part Q of M + Pᵏ·F
//! serves once C ∩ Q equals M locally at P. The least such k is taken, which makes Q canonical.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use jas_core::internal::Arrange;
use jas_core::{Integer, Result, RingFactory, context};
use jas_gb::Basis;
use jas_gb::internal::monomial_ideal::divides;
use jas_gb::internal::prelude::*;

use super::components::{deepened, excess, localised, series_difference, shallowest};
use super::{DynIdeal, DynModule, primes};
use crate::{Ideal, Submodule};

/// The primes of the greatest dimension in `known`/`input`, which has this dimension and
/// multiplicity, and their components.
pub(super) fn components(
    input: &DynModule,
    known: &DynModule,
    dimension: usize,
    total: &Integer,
) -> Result<(Vec<DynIdeal>, Vec<DynModule>)> {
    let ring = input.ring();
    if dimension == 0 && input.module().rank() == 1 && input.is_homogeneous() {
        // C/M is graded and finite, and k must just pass its last degree.
        let last = series_difference(known, input)?.terms().last().and_then(|term| term.0.to_u64());
        if let Some(k) = last.and_then(|last| (last + 1).checked_sub(ring.variable_count() as u64))
        {
            return Ok((vec![Ideal::new(ring, ring.variables())?], vec![truncated(input, k)?]));
        }
    }
    let primes = primes::minimal(&input.module_quotient(known)?, dimension)?;
    let parts = searched(input, known, &primes, total)?;
    Ok((primes, parts))
}

/// The same primes, each with the intersection of all components of `input` that stay proper over
/// its field K(U). That costs no search, and is all that the primes of lower dimensions need.
pub(super) fn localisations(
    input: &DynModule,
    known: &DynModule,
    dimension: usize,
) -> Result<(Vec<DynIdeal>, Vec<DynModule>)> {
    let ring = input.ring();
    if dimension == 0 && input.is_homogeneous() {
        return Ok((vec![Ideal::new(ring, ring.variables())?], vec![input.clone()]));
    }

    let primes = primes::minimal(&input.module_quotient(known)?, dimension)?;
    let mut by_field = HashMap::new();
    let mut parts = Vec::new();
    for prime in &primes {
        let part = match by_field.entry(prime.largest_independent_set()?) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(localised(input, prime)?),
        };
        parts.push(part.clone());
    }
    Ok((primes, parts))
}

/// The sum of a homogeneous ideal and all monomials of this degree. Its basis can be read off.
fn truncated(ideal: &DynModule, degree: u64) -> Result<DynModule> {
    let ring = ideal.ring();
    let basis = ideal.basis()?;
    let mut values = basis.values().to_vec();
    values.retain(|f| ring.exponents(f, 0).iter().sum::<u64>() < degree);
    let leads: Vec<_> = values.iter().map(|f| ring.exponents(f, 0)).collect();
    let mut layer = vec![vec![0; ring.variable_count()]];
    for _ in 0..degree {
        for monomial in std::mem::take(&mut layer) {
            context::check()?;
            for v in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..monomial.len() {
                let mut next = monomial.clone();
                next[v] += 1;
                layer.extend((!leads.iter().any(|lead| divides(lead, &next))).then_some(next));
            }
        }
    }
    layer.arrange_by(|a, b| ring.compare_exponents(a, b));
    for monomial in layer {
        values.push(ring.collect([(monomial, ring.coefficients().one_value())])?);
    }
    Ok(Submodule::from_basis(Basis::assume(ideal.module(), values, basis.is_proved())))
}

/// The search for the component of one embedded prime.
struct Search<'a> {
    prime: &'a DynIdeal,
    /// The component of M + Pᵏ·F for the latest k, and for the least k that gains as much.
    latest: DynModule,
    best: DynModule,
    /// How much of the multiplicity of C/M they account for.
    gain: Integer,
    /// How many steps have gained nothing.
    idle: usize,
}

/// The components of the primes of the greatest dimension in `known`/`input`, whose multiplicity
/// is `total`.
fn searched(
    input: &DynModule,
    known: &DynModule,
    primes: &[DynIdeal],
    total: &Integer,
) -> Result<Vec<DynModule>> {
    let start = |prime| {
        let latest = shallowest(input, prime)?;
        let gain = gain(known, &latest)?;
        Ok(Search { prime, best: latest.clone(), latest, gain, idle: 0 })
    };
    let mut searches = context::parallel_map(primes, start)?;
    while searches.iter().fold(Integer::ZERO, |sum, search| sum + &search.gain) < *total {
        let done = searches.iter().filter(|search| search.gain > Integer::ZERO);
        context::report("embedded components", done.count(), Some(primes.len()))?;
        // Each prime gains something in the end, so those that have not yet are never idle.
        let least = searches.iter().map(|search| search.idle).min();
        let is_urgent = |search: &Search<'_>| search.gain == Integer::ZERO;
        let any_urgent = searches.iter().any(is_urgent);
        let due = |search: &&mut Search<'_>| match any_urgent {
            true => is_urgent(search),
            false => Some(search.idle) == least,
        };
        context::parallel_map(searches.iter_mut().filter(due), |search| {
            search.latest = deepened(input, search.prime, &search.latest)?;
            let gain = gain(known, &search.latest)?;
            if gain > search.gain {
                (search.best, search.gain, search.idle) = (search.latest.clone(), gain, 0);
            } else {
                search.idle += 1;
            }
            Ok(())
        })?;
    }
    Ok(searches.into_iter().map(|search| search.best).collect())
}

/// The multiplicity of C/(C ∩ Q) for a primary Q, which is that of (C + Q)/Q.
fn gain(known: &DynModule, primary: &DynModule) -> Result<Integer> {
    let mut values = primary.basis()?.normal_forms(known.basis()?.values())?;
    values.retain(|value| !value.is_empty());
    if values.is_empty() {
        return Ok(Integer::ZERO);
    }
    values.extend_from_slice(primary.basis()?.values());
    let sum = Submodule::from_values(primary.module(), values);
    Ok(excess(&sum, primary)?.map_or(Integer::ZERO, |(_, degree)| degree))
}
