//! Which factors at z = 1 belong to one factor of a plane (Lecerf, "New recombination algorithms for
//! bivariate polynomial factorization based on Hensel lifting", 2010).
//!
//! For a true factor g, the logarithmic derivative f · g'/g in t has no higher degree in z than f.
//! That is a linear condition on which lifted factors g holds; here it is taken at random values
//! of t.

use jas_core::internal::DenseEchelon;
use jas_core::{Random, Result, context};

use super::lifting::{expansions, lift, reserve};
use crate::gcd::sparse::Plane;
use crate::univariate::{Dense, Poly, Products, classes, zeros};

/// Each value of t gives one condition at least. These many more than factors allow for bad luck.
const SPARE_POINTS: usize = 2;

/// Multiplies together the factors at z = 1 that no factor of the plane can separate. The top
/// term of the plane has the power `lead` of z, and `precision` is above its width.
#[inline(never)]
pub(super) fn regroup<F: Products>(
    field: &F,
    plane: &Plane<F::Elem>,
    lead: usize,
    lines: Vec<Poly<F>>,
    precision: usize,
    random: &mut Random,
) -> Result<Vec<Poly<F>>> {
    debug_assert!(precision > plane.width);
    reserve(plane.width * precision)?;
    let table = expansions(field, lead, plane.width, precision);
    let Some(factors) = lift(field, plane, &table, &lines)? else { return Ok(lines) };

    let conditions = conditions(field, plane, &factors, random)?;
    let solutions = dependencies(field, conditions)?;
    let groups = classes(lines.len(), &|i, j| solutions.iter().all(|own| own[i] == own[j]));
    Ok(groups.iter().map(|group| Dense(field).product_of(&lines, group)).collect())
}

/// For each factor, the orders of its logarithmic derivative that a true factor lacks.
#[inline(never)]
fn conditions<F: Products>(
    field: &F,
    plane: &Plane<F::Elem>,
    factors: &[Plane<F::Elem>],
    random: &mut Random,
) -> Result<Vec<Poly<F>>> {
    let dense = Dense(field);
    let width = plane.width;
    let binomials = expansions(field, 0, width, width);
    let mut rows = vec![Vec::new(); factors.len()];

    for _ in 0..factors.len() + SPARE_POINTS {
        context::check()?;
        let powers = dense.powers(&field.random(random), plane.height());
        let mut slopes = dense.derivative(&powers);
        slopes.insert(0, field.zero());

        // The plane at this t, in powers of z and then of u.
        let mut whole = zeros(width);
        for (level, power) in powers.iter().enumerate() {
            dense.add_multiple(&mut whole, power, plane.row(level));
        }
        let whole = dense.dots(&binomials.cells, width, &whole);
        if field.is_zero(&whole[0]) {
            continue;
        }

        for (row, factor) in rows.iter_mut().zip(factors) {
            let precision = factor.height();
            let value = dense.dots(&factor.cells, factor.width, &powers);
            let slope = dense.dots(&factor.cells, factor.width, &slopes);
            let numerator = dense.series_product(&whole, &slope, precision);
            row.extend_from_slice(&dense.series_quotient(&numerator, &value, precision)?[width..]);
        }
    }
    Ok(rows)
}

/// A basis of the combinations of the rows that are zero.
#[inline(never)]
fn dependencies<F: Products>(field: &F, rows: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
    let count = rows.len();
    let width = rows[0].len();
    let mut echelon = DenseEchelon::new(field, width);

    let mut dependencies = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        let mut row = Dense(field).padded(row, width + count);
        row[width + at] = field.one();
        if let Some(rest) = echelon.insert(row)? {
            dependencies.push(Dense(field).padded(&rest[width..], count));
        }
    }
    Ok(dependencies)
}

#[cfg(test)]
mod tests {
    use jas_core::internal::Word;

    use super::*;

    #[test]
    fn the_square_roots_of_z_belong_together() -> Result<()> {
        // (t² - z)(t + 2) at z = 1 has three linear factors.
        let plane = Plane { width: 2, cells: vec![0, 99, 0, 100, 2, 0, 1, 0] };
        let lines = vec![vec![1, 1], vec![2, 1], vec![100, 1]];

        let groups = regroup(&Word::new(101), &plane, 0, lines, 3, &mut Random::new(0))?;
        assert_eq!(groups, [vec![100, 0, 1], vec![2, 1]]);
        Ok(())
    }
}
