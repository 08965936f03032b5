//! Primary components from primes.
//!
//! Let C be the intersection of the components of M found so far. The associated primes of C/M are
//! exactly those still missing, so the minimal primes of M : C are associated, and no superfluous
//! component arises (Kawazoe and Noro, "Algorithms for computing a primary ideal decomposition
//! without producing intermediate redundant components", 2011). Hilbert series tell the dimension
//! and the multiplicity of C/M, and so when the components of one dimension are complete.

use jas_core::{Integer, Result, context};
use jas_gb::monomial_ideal::Numerator;
use jas_poly::{DynRing, FreeModule};

use super::extended::Extended;
use super::factoriser::saturated;
use super::{DynIdeal, DynModule, Poly, PrimaryComponent, primes};
use crate::{Ideal, Submodule};

/// The dimension and the multiplicity of outer/inner, unless that is zero.
fn excess(outer: &DynModule, inner: &DynModule) -> Result<Option<(usize, Integer)>> {
    let mut terms = inner.hilbert_series()?.numerator().to_vec();
    terms.extend(outer.hilbert_series()?.numerator().iter().map(|(d, c)| (d.clone(), -c)));
    let count = inner.ring().variable_count();
    Ok(Numerator::new(terms).order_at_one().map(|(height, degree)| (count - height, degree)))
}

/// The intersection, taken in pairs.
pub(super) fn intersection(
    module: &FreeModule<DynRing>,
    mut parts: Vec<DynModule>,
) -> Result<DynModule> {
    while parts.len() > 1 {
        context::report("intersecting", 0, Some(parts.len()))?;
        parts = context::parallel_map(parts.chunks(2), |pair| match pair {
            [a, b] => a.intersection(b),
            _ => Ok(pair[0].clone()),
        })?;
    }
    parts.pop().map_or_else(|| Submodule::whole(module), Ok)
}

/// Whether there is a simple reason for all associated primes to have one dimension: it is zero,
/// or this is a complete intersection.
pub(super) fn is_plainly_unmixed(input: &DynModule) -> Result<bool> {
    let generators = input.values().len().min(input.basis()?.len());
    Ok(input.dimension()?.is_none_or(|dimension| dimension == 0)
        || input.module().rank() == 1 && input.codimension()? == Some(generators))
}

fn total_degree<'a>(all: impl IntoIterator<Item = &'a DynModule>) -> Result<Integer> {
    all.into_iter().try_fold(Integer::ZERO, |sum, part| Ok(sum + part.degree()?))
}

/// The intersection of some minimal primes of `input`.
pub(super) fn radical(input: &DynModule, primes: &[DynIdeal]) -> Result<DynIdeal> {
    let parts: Vec<_> = primes.iter().map(|prime| prime.0.clone()).collect();
    if let Some(ideal) = input.as_ideal()
        && parts.len() > 1
        && is_plainly_unmixed(input)?
        && total_degree(&parts)? == input.degree()?
    {
        return Ok(ideal);
    }
    intersection(&input.ring().into(), parts).map(Ideal)
}

/// The component of a prime that is the only one of `submodule` that stays proper over K(U).
fn localised(submodule: &DynModule, prime: &DynIdeal) -> Result<DynModule> {
    match prime.largest_independent_set()? {
        Some(free) if !free.is_empty() => Extended::new(submodule, &free)?.contraction(),
        _ => Ok(submodule.clone()),
    }
}

/// The component of M + P^(k+1)·F at P, from that of M + Pᵏ·F.
fn deepened(input: &DynModule, prime: &DynIdeal, part: &DynModule) -> Result<DynModule> {
    let by_basis = |of: &DynModule| of.basis().cloned().map(Submodule::from_basis);
    let multiples = by_basis(part)?.product(&Ideal(by_basis(prime)?))?;
    localised(&by_basis(input)?.sum(&multiples)?, prime)
}

/// The component of M + P·F at P.
fn shallowest(input: &DynModule, prime: &DynIdeal) -> Result<DynModule> {
    match input.module().rank() {
        1 => Ok(prime.0.clone()),
        _ => deepened(input, prime, &Submodule::whole(input.module())?),
    }
}

/// The component of the minimal prime P, from that of M + P·F. The `others` include all minimal
/// primes that have the same dimension or a greater one.
fn isolated_part(
    input: &DynModule,
    prime: &DynIdeal,
    mut part: DynModule,
    others: &[DynIdeal],
) -> Result<DynModule> {
    if prime.dimension()? == Some(0) {
        // By Nakayama's lemma, the first step that changes nothing is the last.
        loop {
            let deeper = deepened(input, prime, &part)?;
            if deeper.degree()? == part.degree()? {
                return Ok(part);
            }
            part = deeper;
        }
    }
    // Separators vanish on the other components (Shimoyama and Yokoyama, 1996).
    let mut separators: Vec<Poly> = Vec::new();
    for other in others {
        let is_separated = other.basis()?.normal_forms(&separators)?.iter().any(Poly::is_empty);
        if !is_separated && other.dimension()? >= prime.dimension()? {
            let elements = other.basis()?.values();
            let outside = elements.iter().zip(prime.basis()?.normal_forms(elements)?);
            let outside = outside.filter(|(_, rest)| !rest.is_empty()).map(|(f, _)| f);
            separators.extend(outside.min_by_key(|f| f.len()).cloned());
        }
    }
    let separated = saturated(input, &separators)?;
    if separated.dimension()? == part.dimension()? && separated.degree()? == part.degree()? {
        return Ok(part);
    }
    localised(&separated, prime)
}

/// The components of the minimal primes `wanted` of one dimension, which are among `all`. Their
/// degrees add up to at most `bound`, so once that is reached the others need no work.
fn isolated_within(
    input: &DynModule,
    wanted: &[DynIdeal],
    all: &[DynIdeal],
    bound: Option<&Integer>,
) -> Result<Vec<DynModule>> {
    let mut parts = context::parallel_map(wanted, |prime| shallowest(input, prime))?;
    let positions: Vec<_> = (0..wanted.len()).collect();
    for batch in positions.chunks(context::threads()) {
        context::report("isolated components", batch[0], Some(wanted.len()))?;
        if bound == Some(&total_degree(&parts)?) {
            break;
        }
        let work = |&i: &usize| isolated_part(input, &wanted[i], parts[i].clone(), all);
        for (&i, part) in batch.iter().zip(context::parallel_map(batch, work)?) {
            parts[i] = part;
        }
    }
    Ok(parts)
}

/// Splits a sorted list after the primes of this dimension.
fn leading(primes: &[DynIdeal], dimension: Option<usize>) -> Result<(&[DynIdeal], &[DynIdeal])> {
    let mut count = 0;
    while count < primes.len() && primes[count].dimension()? == dimension {
        count += 1;
    }
    Ok(primes.split_at(count))
}

/// The components of these sorted minimal primes.
pub(super) fn isolated(input: &DynModule, primes: &[DynIdeal]) -> Result<Vec<DynModule>> {
    let (top, rest) = leading(primes, input.dimension()?)?;
    let mut parts = isolated_within(input, top, primes, Some(&input.degree()?))?;
    parts.extend(isolated_within(input, rest, primes, None)?);
    Ok(parts)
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
fn embedded(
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

/// An irredundant primary decomposition, sorted by the primes.
pub(super) fn decomposition(
    input: &DynModule,
) -> Result<Vec<PrimaryComponent<DynRing, DynModule>>> {
    let minimal = primes::minimal(&input.annihilator()?, 0)?;
    let (mut known, mut waiting) = (Submodule::whole(input.module())?, &minimal[..]);
    let mut found = Vec::new();
    while let Some((dimension, total)) = excess(&known, input)? {
        let (mut primes, rest) = leading(waiting, Some(dimension))?;
        let (is_embedded, hidden) = (primes.is_empty(), &mut Vec::new());
        let parts = if is_embedded {
            *hidden = primes::minimal(&input.module_quotient(&known)?, dimension)?;
            primes = hidden;
            embedded(input, &known, primes, &total)?
        } else {
            isolated_within(input, primes, &minimal, Some(&total))?
        };
        waiting = rest;
        let is_last = (dimension == 0 || is_plainly_unmixed(input)?)
            && (is_embedded || total_degree(&parts)? == total);
        for (prime, primary) in primes.iter().cloned().zip(parts.iter().cloned()) {
            found.push(PrimaryComponent { primary, prime, is_embedded });
        }
        if is_last {
            break;
        }
        known = known.intersection(&intersection(input.module(), parts)?)?;
    }
    primes::sorted(found, |component| &component.prime)
}
