//! A pass of a few rows over the pivots as they are stored, modulo a small prime.
//!
//! Each entry of a pivot updates one line of sums. That costs more for a row than a wide
//! [`pass`](super::pass) does, but needs no transposition, and serves the many large matrices
//! that have few rows or little rank.

use std::array::from_fn;

use jas_core::internal::Field;
use jas_core::{Random, Result, context};

use super::{Request, Task};
use crate::f4::symbolic::{Row, Tail};
use crate::kernels::{Lanes, Modulus, Sums, WIDTH};

const PIVOTS_FOR_A_CHECK: usize = 1024;

/// What the lanes start as.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// The rows from this one on.
    Rows(usize),
    /// Random combinations of all rows, from this seed.
    Random(u64),
}

/// Leaves in the free columns of `sums` what the pivots leave of the lanes.
pub(super) fn run(
    modulus: Modulus,
    request: Request<'_>,
    tails: &[Vec<u32>],
    start: Start,
    sums: &mut Vec<Sums>,
) -> Result<()> {
    let matrix = request.matrix;
    sums.clear();
    sums.reserve_exact(matrix.columns);
    sums.resize(matrix.columns, Sums::default());

    let add_tail = |sums: &mut [Sums], row: &Row, factors| {
        let values = &tails[row.element as usize];
        match matrix.tail(row) {
            Tail::Short(columns) => modulus.scatter(sums, columns, values, factors),
            Tail::Long(columns) => modulus.scatter(sums, columns, values, factors),
        }
    };
    let mut add_row = |row: &Row, factors| {
        add_tail(sums, row, factors);
        if request.task != Task::Tails {
            modulus.scatter(sums, &[row.lead], &[1], factors);
        }
        context::check()
    };

    // Load the lanes.
    match start {
        Start::Rows(first) => {
            for (row, lane) in matrix.rows[first..].iter().zip(0..WIDTH) {
                add_row(row, from_fn(|other| u32::from(other == lane)))?;
            }
        }
        Start::Random(seed) => {
            let mut random = Random::new(seed);
            for row in &matrix.rows {
                add_row(row, from_fn(|_| modulus.field.random(&mut random)))?;
            }
        }
    }

    // Cancel the led columns.
    let prime = modulus.field.prime() as u32;
    for (at, pivot) in matrix.pivots.iter().enumerate() {
        if let Some(residues) = sums[at].residues(modulus.field) {
            matrix.pivots.get(at + 1).inspect(|next| matrix.prefetch(next));
            add_tail(sums, pivot, residues.map(|residue| prime - residue));
        }
        if at % PIVOTS_FOR_A_CHECK == 0 {
            context::check()?;
        }
    }
    Ok(())
}

/// Writes the free columns of a run into the lanes from `first` on.
pub(super) fn copy_rest(modulus: Modulus, sums: &[Sums], first: usize, rest: &mut [Lanes]) {
    let free = &sums[sums.len() - rest.len()..];
    for (column, sums) in rest.iter_mut().zip(free) {
        if let Some(residues) = sums.residues(modulus.field) {
            column.0[first..first + WIDTH].copy_from_slice(&residues.map(|r| modulus.center(r)));
        }
    }
}
