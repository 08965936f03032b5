//! Which generators are plainly those of a lattice ideal: differences of two monomials, modulo which
//! no variable is a zero divisor.

use jas_core::RingFactory;
use jas_poly::internal::prelude::*;

use super::{Vector, entry};
use crate::problem::Problem;

/// The vectors of the generators, if each is a unit times a difference of coprime monomials.
#[inline(never)]
pub(crate) fn vectors<R: RingFactory>(problem: Problem<'_, R>) -> Option<Vec<Vector>> {
    let ring = problem.module.ring();
    let numbers = ring.coefficients();
    let generators = || problem.generators.iter().filter(|generator| !generator.is_empty());
    let is_difference = |coefficients: &[R::Value]| match coefficients {
        [a, b] => numbers.neg(a) == *b && numbers.is_unit(a).unwrap_or(false),
        _ => false,
    };
    if problem.module.rank() != 1 || !generators().all(|g| is_difference(g.coefficients())) {
        return None;
    }

    let difference = |(a, b): (u64, u64)| {
        (a.min(b) == 0).then(|| entry(i128::from(a) - i128::from(b)).ok()).flatten()
    };
    let vector =
        |g| ring.exponents(g, 0).into_iter().zip(ring.exponents(g, 1)).map(difference).collect();
    generators().map(vector).collect()
}

/// Whether the binomials generate the whole ideal of their lattice, by two simple rules.
pub(crate) fn is_lattice_ideal(vectors: &[Vector]) -> bool {
    let side = |vector: &Vector, sign: i64| -> Vec<usize> {
        (0..vector.len()).filter(|&v| sign * vector[v] > 0).collect()
    };
    let mut open: Vec<_> = vectors.iter().map(|u| (u, [side(u, 1), side(u, -1)])).collect();
    let count = vectors.first().map_or(0, Vec::len);
    let mut uses = vec![0; count];
    open.iter().flat_map(|(_, sides)| sides).flatten().for_each(|&v| uses[v] += 1);
    let mut is_unit = vec![false; count];

    loop {
        let before = open.len();
        open.retain(|(vector, sides)| {
            // A monomial that equals a unit is made of units.
            if sides.iter().any(|side| side.iter().all(|&v| is_unit[v])) {
                sides.iter().flatten().for_each(|&v| is_unit[v] = true);
                return false;
            }

            // A variable that occurs only here, and alone, is just a name for the other side.
            let is_name =
                |side: &Vec<usize>| matches!(side[..], [v] if uses[v] == 1 && vector[v].abs() == 1);
            let defines = sides.iter().any(is_name);
            if defines {
                sides.iter().flatten().for_each(|&v| uses[v] -= 1);
            }
            !defines
        });
        if open.len() == before {
            return open.is_empty();
        }
    }
}
