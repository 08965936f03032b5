//! Lattice ideals, toric ones among them, as sets of integer vectors.
//!
//! The vector u stands for the binomial x^u⁺ - x^u⁻. Generators of the ideal of a lattice come from
//! project-and-lift (Hemmecke and Malkin, "Computing generating sets of lattice ideals and Markov
//! bases of lattices", 2009). At first only as many coordinates are *restricted* to natural numbers
//! as the lattice has dimensions, and then a triangular basis generates. Each further coordinate
//! needs either one more vector, a ray of the [`cone`], or a [`completion`].

mod completion;
mod cone;
mod echelon;
mod recognise;
#[cfg(test)]
mod tests;

use completion::Ranking;
use cone::Cone;
use echelon::Echelon;
use jas_core::internal::Arrange;
use jas_core::{Error, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
pub(crate) use recognise::{is_lattice_ideal, vectors};

use crate::problem::{Problem, Values};
use crate::skeleton::sort_by_leads;

type Vector = Vec<i64>;

/// No entry reaches this size, so that sums of two cannot overflow.
const ENTRY_BOUND: u64 = 1 << 61;

fn too_large() -> Error {
    Error::unable("the exponents are too large for lattice vectors")
}

fn entry(value: i128) -> Result<i64> {
    if value.unsigned_abs() < ENTRY_BOUND.into() { Ok(value as i64) } else { Err(too_large()) }
}

/// Takes a multiple of one vector from another.
#[inline(always)]
fn subtract(vector: &mut [i64], factor: i64, other: &[i64]) -> Result<()> {
    if factor.abs() != 1 {
        for (own, &other) in vector.iter_mut().zip(other) {
            *own = entry(i128::from(*own) - i128::from(factor) * i128::from(other))?;
        }
        return Ok(());
    }

    let mut bits = 0;
    for (own, &other) in vector.iter_mut().zip(other) {
        *own = if factor == 1 { own.wrapping_sub(other) } else { own.wrapping_add(other) };
        bits |= own.unsigned_abs();
    }
    if bits < ENTRY_BOUND { Ok(()) } else { Err(too_large()) }
}

/// The wanted part of the reduced basis, for generators of a [lattice ideal](is_lattice_ideal).
#[inline(never)]
pub(crate) fn basis<R: RingFactory>(problem: Problem<'_, R>) -> Result<Values<R>> {
    let ring = problem.module.ring();
    let generators = vectors(problem).ok_or_else(too_large)?;
    let found = reduced_basis(generators, ring.order_rows(), &problem.options.eliminated)?;

    let one = ring.coefficients().one_value();
    let binomial = |vector: &Vector| {
        let side = |sign: i64| vector.iter().map(|&e| (sign * e).max(0) as u64).collect::<Vec<_>>();
        ring.collect([(side(1), one.clone()), (side(-1), ring.coefficients().neg(&one))])
    };
    let mut values: Values<R> = found.iter().map(binomial).collect::<Result<_>>()?;
    sort_by_leads(problem.module, &mut values);
    Ok(values)
}

#[inline(never)]
fn reduced_basis(
    mut generators: Vec<Vector>,
    order: &[Vec<(usize, i64)>],
    eliminated: &[usize],
) -> Result<Vec<Vector>> {
    let Some(count) = generators.first().map(Vec::len) else { return Ok(Vec::new()) };
    let kept: Vec<usize> = (0..count).filter(|v| !eliminated.contains(v)).collect();
    let projected = |vector: &Vector| kept.iter().map(|&v| vector[v]).collect::<Vector>();

    // Eliminating leaves the ideal of the vectors that are zero in those places.
    if !eliminated.is_empty() {
        generators = echelon::zero_in(generators, eliminated)?.iter().map(projected).collect();
    }
    let short = echelon::shortened(generators.clone())?;
    let echelon = Echelon::new(short.clone(), kept.len())?;
    let mut cone = Cone::new(&echelon, kept.len());
    if eliminated.is_empty() {
        cone.restrict_all();
    } else {
        generators = project_and_lift(&echelon, short, &mut cone)?;
    }

    let place =
        |&(variable, weight): &(usize, i64)| Some((kept.binary_search(&variable).ok()?, weight));
    let rows = order.iter().map(|row| row.iter().filter_map(place).collect()).collect();
    let ranking = Ranking { rows, restricted: (0..kept.len()).collect(), bounded: cone.bounded()? };
    let basis = completion::reduced(generators, &ranking)?;

    let widened = |short: Vector| {
        let mut vector = vec![0; count];
        kept.iter().zip(short).for_each(|(&v, e)| vector[v] = e);
        vector
    };
    Ok(basis.into_iter().map(widened).collect())
}

/// Generators of the ideal of a lattice. The cone ends with all coordinates restricted.
///
/// The triangular basis may have huge entries. Some `short` vectors beside it are completed first,
/// and then leave little of it.
fn project_and_lift(lattice: &Echelon, short: Vec<Vector>, cone: &mut Cone) -> Result<Vec<Vector>> {
    let mut generators = [short, lattice.rows.clone()].concat();
    let mut free = cone.free();
    let total = free.len();

    // Rays cost nothing, and restricting a coordinate brings no new ones, so they come first.
    for coordinate in std::mem::take(&mut free) {
        match cone.ray(coordinate)? {
            Some(ray) => {
                generators.push(lattice.multiple_of(&ray)?);
                cone.restrict(coordinate);
            }
            None => free.push(coordinate),
        }
    }

    while !free.is_empty() {
        context::report("lifting the lattice", total - free.len(), Some(total))?;
        let moves = |&coordinate: &usize| generators.iter().filter(|u| u[coordinate] != 0).count();
        free.arrange_by_key(|coordinate| std::cmp::Reverse((moves(coordinate), *coordinate)));
        let Some(coordinate) = free.pop() else { break };

        // Under this order no reduction lowers the coordinate, so paths keep it natural.
        let restricted = cone.restricted();
        let mut rows = vec![vec![(coordinate, -1)], restricted.iter().map(|&v| (v, 1)).collect()];
        rows.extend(restricted.iter().rev().map(|&v| vec![(v, -1)]));
        let ranking = Ranking { rows, restricted, bounded: cone.bounded()? };
        generators = completion::reduced(generators, &ranking)?;
        cone.restrict(coordinate);
    }
    Ok(generators)
}
