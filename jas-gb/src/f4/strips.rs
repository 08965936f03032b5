//! A matrix cut into strips of consecutive rows, each of which is transposed into a panel, so
//! that a column is a dot product held in registers.

use std::ops::Range;

use jas_core::internal::threshold;
use jas_core::{Result, context};

use super::eliminate::System;
use super::matrix::{Matrix, Row};
use super::store::Residue;
use crate::linear::{Entry, Modulus, Panel, prefetch};

/// A strip grows in steps of this many rows, until its columns have `COLUMN_LENGTH` terms on
/// average or it has `MAX_HEIGHT` rows.
const HEIGHT_STEP: usize = 32;
const COLUMN_LENGTH: usize = 24;
const MAX_HEIGHT: usize = 4096;

#[derive(Clone, Debug)]
pub(super) struct Strip {
    pub(super) rows: Range<usize>,
    pub(super) panel: Panel,
}

/// The transposed shape of a matrix, which serves any coefficients.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) pivots: Vec<Strip>,
    /// The rows to reduce, if they are to be combined at random.
    pub(super) rows: Vec<Strip>,
}

impl Plan {
    pub(super) fn new(matrix: &Matrix, random: bool) -> Result<Self> {
        let mut rows = cut_all(matrix, if random { &matrix.rows } else { &[] })?;
        // Their factors stand after the columns.
        rows.iter_mut().for_each(|strip| strip.panel.first = matrix.columns);
        Ok(Self { pivots: cut_all(matrix, &matrix.pivots)?, rows })
    }
}

fn cut_all(matrix: &Matrix, rows: &[Row]) -> Result<Vec<Strip>> {
    let threads = context::threads();
    let parts = if threads > 1 {
        (Matrix::size(rows) >> threshold(18, 5)).clamp(1, 4 * threads)
    } else {
        1
    };
    let height = rows.len().div_ceil(parts).max(1);
    let part = |start| cut(matrix, &rows[..rows.len().min(start + height)], start);
    Ok(context::parallel_map((0..rows.len()).step_by(height), part)?
        .into_iter()
        .flatten()
        .collect())
}

fn cut(matrix: &Matrix, rows: &[Row], mut start: usize) -> Result<Vec<Strip>> {
    let (mut counts, mut strips) = (vec![0u32; matrix.columns], Vec::new());
    let mut touched = vec![0; matrix.columns + 1];
    while start < rows.len() {
        context::check()?;
        let (mut width, mut size, mut end) = (0, 0, start);
        while end < rows.len()
            && end - start < threshold(MAX_HEIGHT, 4)
            && size <= COLUMN_LENGTH * width
        {
            for row in rows[end..].iter().take(threshold(HEIGHT_STEP, 2)) {
                matrix.for_each(row, 0..row.length, |column, _| {
                    let count = counts[column];
                    counts[column] = count + 1;
                    touched[width] = column as u32;
                    width += usize::from(count == 0);
                });
                size += row.length as usize;
                end += 1;
            }
        }
        jas_core::internal::sort_u32(&mut touched[..width]);
        let counted = |&column: &u32| (column, std::mem::take(&mut counts[column as usize]));
        let columns = touched[..width].iter().map(counted).collect();
        strips.push(Strip { rows: start..end, panel: Panel { first: start, columns } });
        start = end;
    }
    Ok(strips)
}

/// The entries of one strip by columns. Strips are transposed anew in each pass, which costs less
/// than fetching them from memory would, and keeps no second copy of the matrix.
#[derive(Clone, Debug, Default)]
pub(super) struct Transposed {
    cursors: Vec<u32>,
    pub(super) entries: Vec<Entry>,
}

impl Transposed {
    /// Takes the negated entries of the rows of a panel.
    #[inline(never)]
    pub(super) fn fill<C: Residue>(
        &mut self,
        system: System<'_, C>,
        modulus: Modulus,
        rows: &[Row],
        panel: &Panel,
    ) {
        self.cursors.resize(self.cursors.len().max(system.matrix.columns), 0);
        let (cursors, mut size) = (&mut self.cursors[..], 0);
        for &(column, count) in &panel.columns {
            cursors[column as usize] = size;
            size += count;
        }
        if self.entries.len() < size as usize {
            self.entries = Vec::new();
            self.entries.resize(size as usize, Entry::default());
        }
        let entries = &mut self.entries[..];
        for (row, number) in rows.iter().zip(0..) {
            system.matrix.for_each(row, &system.tails[row.element as usize], |column, &value| {
                let at = cursors[column] as usize;
                cursors[column] = at as u32 + 1;
                // Stores wait for their lines one after another, and these fetches do not.
                prefetch(entries, at + 1);
                entries[at] = Entry { row: number, value: -modulus.center(value.into()) };
            });
        }
    }
}
