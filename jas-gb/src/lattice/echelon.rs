//! Triangular bases of lattices, by Euclid's algorithm on rows.

use jas_core::internal::spend;
use jas_core::{Integer, Result};

use super::{Vector, entry, subtract, too_large};

/// Leaves at most one row with an entry in this column, and takes it out.
fn take_pivot(rows: &mut Vec<Vector>, column: usize) -> Result<Option<Vector>> {
    loop {
        let size = |row: &Vector| (row[column].abs(), row.iter().map(|e| e.abs()).max());
        let candidates = (0..rows.len()).filter(|&at| rows[at][column] != 0);
        let Some(least) = candidates.min_by_key(|&at| size(&rows[at])) else { return Ok(None) };
        let mut pivot = rows.swap_remove(least);
        spend((rows.len() * pivot.len()) as u64)?;
        if pivot[column] < 0 {
            pivot.iter_mut().for_each(|e| *e = -*e);
        }

        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let nearest = (row[column] + pivot[column] / 2).div_euclid(pivot[column]);
            subtract(row, nearest, &pivot)?;
        }
        if rows.iter().all(|row| row[column] == 0) {
            return Ok(Some(pivot));
        }
        rows.push(pivot);
    }
}

/// Generators of the part of a lattice that is zero in these columns.
pub(super) fn zero_in(mut rows: Vec<Vector>, columns: &[usize]) -> Result<Vec<Vector>> {
    columns.iter().try_for_each(|&column| take_pivot(&mut rows, column).map(drop))?;
    Ok(rows)
}

/// Generators of the same lattice, none of which a multiple of another makes much shorter.
pub(super) fn shortened(mut rows: Vec<Vector>) -> Result<Vec<Vector>> {
    /// Just over a half, so that rounding cannot make a step useless.
    const WORTHWHILE: f64 = 0.51;
    let dot =
        |a: &Vector, b: &Vector| a.iter().zip(b).map(|(&a, &b)| a as f64 * b as f64).sum::<f64>();

    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for at in 0..rows.len() {
            let own = std::mem::take(&mut rows[at]);
            spend((rows.len() * own.len()) as u64)?;
            let square = dot(&own, &own);
            for other in &mut rows {
                let ratio = dot(other, &own) / square;
                if ratio.abs() > WORTHWHILE {
                    subtract(other, ratio.round() as i64, &own)?;
                    has_changed = true;
                }
            }
            rows[at] = own;
        }
    }
    Ok(rows)
}

/// Hermite's normal form, with the entries above each pivot at most 0. In the pivot columns alone,
/// its binomials generate the ideal of the lattice.
pub(super) struct Echelon {
    pub(super) rows: Vec<Vector>,
    pub(super) pivots: Vec<usize>,
}

impl Echelon {
    pub(super) fn new(mut generators: Vec<Vector>, columns: usize) -> Result<Self> {
        let mut echelon = Self { rows: Vec::new(), pivots: Vec::new() };
        for column in 0..columns {
            let Some(pivot) = take_pivot(&mut generators, column)? else { continue };
            for row in &mut echelon.rows {
                let ceiling = -(-row[column]).div_euclid(pivot[column]);
                subtract(row, ceiling, &pivot)?;
            }
            echelon.rows.push(pivot);
            echelon.pivots.push(column);
        }
        Ok(echelon)
    }

    /// The least positive multiple in the lattice of a vector in its span.
    pub(super) fn multiple_of(&self, direction: &[Integer]) -> Result<Vector> {
        let narrow = |e: &Integer| e.to_i64().ok_or_else(too_large).and_then(|e| entry(e.into()));
        let mut multiple: Vector = direction.iter().map(narrow).collect::<Result<_>>()?;
        let mut rest = multiple.clone();

        for (row, &column) in self.rows.iter().zip(&self.pivots) {
            let common = narrow(&Integer::from(row[column]).gcd(&rest[column].into()))?;
            for e in rest.iter_mut().chain(&mut multiple) {
                *e = entry(i128::from(*e) * i128::from(row[column] / common))?;
            }
            let quotient = rest[column] / row[column];
            subtract(&mut rest, quotient, row)?;
        }
        debug_assert!(rest.iter().all(|&e| e == 0));
        Ok(multiple)
    }
}
