//! Lattice reduction (Lenstra, Lenstra and Lovász, "Factoring polynomials with rational
//! coefficients", 1982).
//!
//! The basis is exact and fits machine words. Its orthogonalisation is in floating point, and is
//! computed afresh from the reduced basis before it is relied on.

use jas_core::{Error, Result, context};

/// Lovász's constant. Dropping vectors needs no stronger reduction.
const DELTA: f64 = 0.8;

/// A coordinate counts as reduced up to this part of the diagonal: a half, and room for rounding.
const ETA: f64 = 0.51;

/// Where no coordinate passes the diagonal by this factor, half the bits of a float are left.
const CONDITION: f64 = 1e7;

/// A basis that has not settled after this many passes is beyond the precision of a float.
const MOST_PASSES: usize = 64;

/// Row i holds the i + 1 coordinates of vector i in an orthonormal basis.
type Triangle = Vec<Vec<f64>>;

pub(super) fn unstable() -> Error {
    Error::limit("there are too many modular factors for the precision of the lattice reduction")
}

/// Reduces a basis, and returns the square of the part of each vector that is orthogonal to those
/// before it.
pub(crate) fn reduce(basis: &mut [Vec<i64>]) -> Result<Vec<f64>> {
    let mut triangle = orthogonalise(basis);
    for _ in 0..MOST_PASSES {
        let swaps = pass(basis, &mut triangle)?;
        triangle = orthogonalise(basis);

        let diagonal = |row: &Vec<f64>| row[row.len() - 1].abs();
        let is_tame = |row: &Vec<f64>| row.iter().all(|c| c.abs() < CONDITION * diagonal(row));
        if swaps == 0 || triangle.iter().all(is_tame) {
            return Ok(triangle.iter().map(|row| diagonal(row).powi(2)).collect());
        }
    }
    Err(unstable())
}

/// The modified Gram–Schmidt process.
#[inline(never)]
fn orthogonalise(basis: &[Vec<i64>]) -> Triangle {
    let mut directions: Vec<Vec<f64>> = Vec::new();
    let mut triangle = Vec::new();

    for vector in basis {
        let mut rest: Vec<f64> = vector.iter().map(|&c| c as f64).collect();
        let mut coordinates = Vec::new();
        for direction in &directions {
            let part = dot(&rest, direction);
            subtract_multiple(&mut rest, part, direction);
            coordinates.push(part);
        }

        let length = dot(&rest, &rest).sqrt();
        rest.iter_mut().for_each(|c| *c /= length);
        directions.push(rest);
        coordinates.push(length);
        triangle.push(coordinates);
    }
    triangle
}

/// One run of the algorithm, which counts its swaps.
fn pass(basis: &mut [Vec<i64>], triangle: &mut [Vec<f64>]) -> Result<usize> {
    let mut swaps = 0usize;
    let mut k = 1;

    while k < basis.len() {
        size_reduce(basis, triangle, k, k - 1)?;
        let swapped = triangle[k][k - 1].powi(2) + triangle[k][k].powi(2);
        let meets_lovasz = DELTA * triangle[k - 1][k - 1].powi(2) <= swapped;

        if meets_lovasz {
            for j in (0..k - 1).rev() {
                size_reduce(basis, triangle, k, j)?;
            }
            k += 1;
            continue;
        }

        swaps += 1;
        if swaps.is_multiple_of(1024) {
            context::check()?;
        }
        basis.swap(k - 1, k);
        swap_rows(triangle, k, swapped.sqrt());
        k = (k - 1).max(1);
    }
    Ok(swaps)
}

/// Swaps the rows k - 1 and k, and restores the shape by a Givens rotation. `length` is the new
/// diagonal entry at k - 1.
fn swap_rows(triangle: &mut [Vec<f64>], k: usize, length: f64) {
    let cosine = triangle[k][k - 1] / length;
    let sine = triangle[k][k] / length;
    triangle.swap(k - 1, k);

    triangle[k].push(0.0);
    for row in &mut triangle[k - 1..] {
        let left = row[k - 1];
        row[k - 1] = cosine * left + sine * row[k];
        row[k] = cosine * row[k] - sine * left;
    }
    triangle[k - 1].pop();
}

/// Subtracts the nearest multiple of vector j from the later vector k.
#[inline]
fn size_reduce(
    basis: &mut [Vec<i64>],
    triangle: &mut [Vec<f64>],
    k: usize,
    j: usize,
) -> Result<()> {
    if triangle[k][j].abs() <= ETA * triangle[j][j].abs() {
        return Ok(());
    }
    let ratio = triangle[k][j] / triangle[j][j];
    let multiple = (ratio + 0.5f64.copysign(ratio)) as i64;

    let (earlier, later) = triangle.split_at_mut(k);
    subtract_multiple(&mut later[0], multiple as f64, &earlier[j]);

    let (earlier, later) = basis.split_at_mut(k);
    let mut has_overflowed = !ratio.is_finite();
    for (c, d) in later[0].iter_mut().zip(&earlier[j]) {
        let (product, first) = d.overflowing_mul(multiple);
        let (difference, second) = c.overflowing_sub(product);
        *c = difference;
        has_overflowed |= first | second;
    }
    if has_overflowed { Err(unstable()) } else { Ok(()) }
}

#[inline]
fn subtract_multiple(a: &mut [f64], factor: f64, b: &[f64]) {
    for (c, d) in a.iter_mut().zip(b) {
        *c -= factor * d;
    }
}

/// Four separate sums let the compiler use vector instructions.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, rest_of_a) = a.as_chunks::<4>();
    let (b, rest_of_b) = b.as_chunks::<4>();

    let mut sums = [0.0; 4];
    for (x, y) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + x[lane] * y[lane]);
    }
    sums.iter().sum::<f64>() + rest_of_a.iter().zip(rest_of_b).map(|(x, y)| x * y).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_integer_relation_comes_first() -> Result<()> {
        // 1 + φ - φ² = 0 for the golden ratio.
        let mut basis =
            [vec![1, 0, 0, 1_000_000], vec![0, 1, 0, 1_618_034], vec![0, 0, 1, 2_618_034]];
        let squares = reduce(&mut basis)?;

        assert!(basis[0] == [1, 1, -1, 0] || basis[0] == [-1, -1, 1, 0]);
        assert!((squares[0] - 3.0).abs() < 1e-9 && squares[1] > 1e5);
        Ok(())
    }
}
