//! A pass of a few rows over the pivots as they are stored.
//!
//! Each entry of a pivot updates one line of sums. That costs more for a row than a long
//! [`pass`](super::pass) does, but needs no transposition, and serves the many large matrices
//! that have few rows or little rank.

use std::array::from_fn;

use jas_core::{Random, Result, context};

use super::eliminate::{System, Task};
use super::matrix::{Columns, Row};
use super::store::Residue;
use crate::linear::{Lanes, Modulus, Sums, WIDTH};

/// What the lanes start as.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// The rows from this one on.
    Rows(usize),
    /// Random combinations of all rows, from this seed.
    Random(u64),
}

/// Leaves in the free columns of `sums` what the pivots leave of the lanes.
pub(super) fn run<C: Residue>(
    system: System<'_, C>,
    modulus: Modulus,
    task: Task,
    start: Start,
    sums: &mut Vec<Sums>,
) -> Result<()> {
    let (matrix, prime) = (system.matrix, system.field.prime());
    sums.clear();
    sums.reserve_exact(matrix.columns);
    sums.resize(matrix.columns, Sums::default());
    let add_tail = |sums: &mut [Sums], row: &Row, factors| {
        let (values, start) =
            (C::narrow(&system.tails[row.element as usize]), row.place[1] as usize);
        match &matrix.segments[row.place[0] as usize] {
            Columns::Short(all) => {
                modulus.scatter(sums, &all[start..][..row.length as usize], values, factors)
            }
            Columns::Long(all) => {
                modulus.scatter(sums, &all[start..][..row.length as usize], values, factors)
            }
        }
    };
    let mut add_row = |row: &Row, factors| {
        add_tail(sums, row, factors);
        modulus.scatter(sums, &[row.lead], &[u32::from(task != Task::Tails)], factors);
        context::check()
    };
    match start {
        Start::Rows(first) => {
            let mut rows = matrix.rows[first..].iter().zip(0..WIDTH);
            rows.try_for_each(|(row, lane)| add_row(row, from_fn(|l| u32::from(l == lane))))?;
        }
        Start::Random(seed) => {
            let mut random = Random::new(seed);
            matrix
                .rows
                .iter()
                .try_for_each(|row| add_row(row, from_fn(|_| random.below(prime) as u32)))?;
        }
    }
    for (at, pivot) in matrix.pivots.iter().enumerate() {
        if let Some(residues) = sums[at].residues(system.field) {
            matrix.pivots.get(at + 1).inspect(|next| matrix.prefetch(next));
            add_tail(sums, pivot, residues.map(|residue| prime as u32 - residue));
        }
        if at % 1024 == 0 {
            context::check()?;
        }
    }
    Ok(())
}

/// Writes the free columns of a run into the lanes from `first` on.
pub(super) fn copy_rest(modulus: Modulus, sums: &[Sums], first: usize, rest: &mut [Lanes]) {
    for (column, sums) in rest.iter_mut().rev().zip(sums.iter().rev()) {
        if let Some(residues) = sums.residues(modulus.field) {
            column.0[first..first + WIDTH]
                .copy_from_slice(&residues.map(|r| modulus.center(r.into())));
        }
    }
}
