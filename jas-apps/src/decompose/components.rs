//! Primary components from primes.
//!
//! Let C be the intersection of the components of M found so far. The associated primes of C/M are
//! exactly those still missing, so the minimal primes of M : C are associated, and no superfluous
//! component arises (Kawazoe and Noro, "Algorithms for computing a primary ideal decomposition
//! without producing intermediate redundant components", 2011). Hilbert series tell the dimension
//! and the multiplicity of C/M, and so when the components of one dimension are complete.

use jas_core::{Integer, Result, RingFactory, context};
use jas_gb::internal::monomial_ideal::Numerator;
use jas_gb::internal::prelude::*;
use jas_poly::{DynRing, FreeModule};

use super::extended::Extended;
use super::{DynIdeal, DynModule, Poly, PrimaryComponent, embedded, primes};
use crate::strata::saturated;
use crate::{Ideal, Submodule};

/// Beyond this many terms in an entry, the rank of a Jacobian matrix is no shortcut.
const LONGEST_ENTRY: usize = 40;

/// How many powers of a maximal ideal are tried before its component is separated from the rest.
const TRIAL_POWERS: usize = 8;

/// The numerator of the Hilbert series of outer/inner.
pub(super) fn series_difference(outer: &DynModule, inner: &DynModule) -> Result<Numerator> {
    let mut terms = inner.hilbert_series()?.numerator().to_vec();
    terms.extend(outer.hilbert_series()?.numerator().iter().map(|(d, c)| (d.clone(), -c)));
    Ok(Numerator::new(terms))
}

/// The dimension and the multiplicity of outer/inner, unless that is zero.
pub(super) fn excess(outer: &DynModule, inner: &DynModule) -> Result<Option<(usize, Integer)>> {
    let count = inner.ring().variable_count();
    let order = series_difference(outer, inner)?.order_at_one();
    Ok(order.map(|(height, degree)| (count - height, degree)))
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
    has_unmixed_dimension(input, generators)
}

/// Whether any submodule with the dimension of `like` and so many generators is plainly unmixed.
fn has_unmixed_dimension(like: &DynModule, generators: usize) -> Result<bool> {
    Ok(like.dimension()?.is_none_or(|dimension| dimension == 0)
        || like.module().rank() == 1 && like.codimension()? == Some(generators))
}

fn total_degree<'a>(all: impl IntoIterator<Item = &'a DynModule>) -> Result<Integer> {
    all.into_iter().try_fold(Integer::ZERO, |sum, part| Ok(sum + part.degree()?))
}

/// The intersection of some minimal primes of `input`, the first of which has its dimension.
pub(super) fn radical(input: &DynModule, primes: &[DynIdeal]) -> Result<DynIdeal> {
    let parts: Vec<_> = primes.iter().map(|prime| prime.0.clone()).collect();
    if let Some(ideal) = input.as_ideal()
        && parts.len() > 1
        && (input.known_basis().is_some() || may_be_radical(&ideal, &primes[0])?)
        && is_plainly_unmixed(input)?
        && total_degree(&parts)? == input.degree()?
    {
        return Ok(ideal);
    }
    intersection(&input.ring().into(), parts).map(Ideal)
}

/// Whether the generators of an ideal and its greatest prime leave hope that its degree shows it to
/// be radical. Its basis can cost far more than all its primes.
fn may_be_radical(ideal: &DynIdeal, greatest: &DynIdeal) -> Result<bool> {
    let is_unmixed = has_unmixed_dimension(greatest, ideal.values().len())?;
    Ok(is_unmixed && ideal.squarefree_generators()?.is_none())
}

/// The intersection of the components that stay proper over K(U), for a largest set U that is
/// independent modulo `prime`.
pub(super) fn localised(submodule: &DynModule, prime: &DynIdeal) -> Result<DynModule> {
    match prime.largest_independent_set()? {
        Some(free) if !free.is_empty() => Extended::new(submodule, &free)?.contraction(),
        _ => Ok(submodule.clone()),
    }
}

/// The component of M + P^(k+1)·F at P, from that of M + Pᵏ·F.
pub(super) fn deepened(input: &DynModule, prime: &DynIdeal, part: &DynModule) -> Result<DynModule> {
    let by_basis = |of: &DynModule| of.basis().cloned().map(Submodule::from_basis);
    let multiples = by_basis(part)?.product(&Ideal(by_basis(prime)?))?;
    localised(&by_basis(input)?.sum(&multiples)?, prime)
}

/// The component of M + P·F at P.
pub(super) fn shallowest(input: &DynModule, prime: &DynIdeal) -> Result<DynModule> {
    match input.module().rank() {
        1 => Ok(prime.0.clone()),
        _ => deepened(input, prime, &Submodule::whole(input.module())?),
    }
}

/// Whether the Jacobian matrix of an ideal is soon seen to have full rank modulo a minimal prime,
/// which is then its own component.
fn is_plainly_smooth(ideal: &DynModule, prime: &DynIdeal) -> Result<bool> {
    let ring = ideal.ring();
    let basis = prime.basis()?;
    let mut rows = Vec::new();
    for f in ideal.values() {
        let gradient = (0..ring.variable_count()).map(|v| ring.derivative_of(f, v));
        rows.push(basis.normal_forms(&gradient.collect::<Result<Vec<_>>>()?)?);
    }
    for _ in 0..prime.codimension()?.unwrap_or(0) {
        let entries = rows
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, entry)| (entry.len(), i, j)));
        let sizes = entries.filter(|entry| entry.0 > 0);
        let is_small = sizes.clone().all(|entry| entry.0 <= LONGEST_ENTRY);
        let Some((_, i, j)) = sizes.min().filter(|_| is_small) else { return Ok(false) };
        let pivot = rows.swap_remove(i);
        for row in rows.iter_mut().filter(|row| !row[j].is_empty()) {
            let minor = |(a, b)| ring.sub(&ring.mul(&pivot[j], a)?, &ring.mul(&row[j], b)?);
            let minors = row.iter().zip(&pivot).map(minor).collect::<Result<Vec<_>>>()?;
            *row = basis.normal_forms(&minors)?;
        }
    }
    Ok(true)
}

/// The component of the minimal prime P, from that of M + P·F. The `others` include all minimal
/// primes that have the same dimension or a greater one.
fn isolated_part(
    input: &DynModule,
    prime: &DynIdeal,
    mut part: DynModule,
    others: &[DynIdeal],
) -> Result<DynModule> {
    if input.module().rank() == 1 && is_plainly_smooth(input, prime)? {
        return Ok(part);
    }
    if prime.dimension()? == Some(0) {
        // By Nakayama's lemma, the first step that changes nothing is the last.
        for _ in 0..TRIAL_POWERS {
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

type Primes<'a, R> = &'a [Ideal<R>];

/// Splits a sorted list after the primes of this dimension.
pub(super) fn leading<R: RingFactory>(
    primes: &[Ideal<R>],
    dimension: Option<usize>,
) -> Result<(Primes<'_, R>, Primes<'_, R>)> {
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

/// An irredundant primary decomposition, sorted by the primes.
pub(super) fn decomposition(
    input: &DynModule,
) -> Result<Vec<PrimaryComponent<DynRing, DynModule>>> {
    by_dimension(input, &|known, dimension, total| {
        embedded::components(input, known, dimension, total)
    })
}

/// The associated primes, sorted. They need no embedded component.
pub(super) fn associated_primes(input: &DynModule) -> Result<Vec<DynIdeal>> {
    let found = by_dimension(input, &|known, dimension, _| {
        embedded::localisations(input, known, dimension)
    });
    Ok(found?.into_iter().map(|component| component.prime).collect())
}

/// Given C, and the dimension and the multiplicity of C/M: the embedded primes of that dimension,
/// and for each a submodule that contains M and completes C at it.
type Embedded<'a> =
    dyn Fn(&DynModule, usize, &Integer) -> Result<(Vec<DynIdeal>, Vec<DynModule>)> + 'a;

/// The associated primes, sorted, each with its isolated component or what `embedded` gives.
fn by_dimension(
    input: &DynModule,
    embedded: &Embedded<'_>,
) -> Result<Vec<PrimaryComponent<DynRing, DynModule>>> {
    let minimal = primes::minimal(&input.annihilator()?, 0)?;
    let mut waiting = &minimal[..];
    let mut known = Submodule::whole(input.module())?;
    let mut found = Vec::new();
    while let Some((dimension, total)) = excess(&known, input)? {
        let (due, rest) = leading(waiting, Some(dimension))?;
        let is_embedded = due.is_empty();
        let (primes, parts) = match is_embedded {
            true => embedded(&known, dimension, &total)?,
            false => (due.to_vec(), isolated_within(input, due, &minimal, Some(&total))?),
        };
        waiting = rest;
        let is_last = (dimension == 0 || is_plainly_unmixed(input)?)
            && (is_embedded || total_degree(&parts)? == total);
        for (prime, primary) in primes.into_iter().zip(parts.iter().cloned()) {
            found.push(PrimaryComponent { primary, prime, is_embedded });
        }
        if is_last {
            break;
        }
        known = known.intersection(&intersection(input.module(), parts)?)?;
    }
    primes::sorted(found, |component| &component.prime)
}
