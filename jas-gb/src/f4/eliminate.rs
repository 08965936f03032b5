//! Reducing a matrix: what is asked, and the choice between the sparse and the dense method.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use jas_core::internal::threshold;
use jas_core::{PrimeField, Result};

use super::dense::{self, Scratch};
use super::matrix::Matrix;
use super::sparse;
use super::store::Residue;
use super::strips::Plan;
use crate::linear::LANES;

/// What to do with the rows of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// The reduced echelon form of what the pivots leave of them, and which rows give it.
    Echelon,
    /// That form, from random combinations of the rows if that is cheaper.
    ProbableEchelon { seed: u64 },
    /// What the pivots leave of each row's tail.
    Tails,
}

/// Terms by descending column, that is by ascending monomial. Columns count from the first free one.
#[derive(Clone, Debug, Default)]
pub(super) struct Terms<C> {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<C>,
}

#[derive(Debug, Default)]
pub(super) struct Outcome<C> {
    /// For an echelon form, the monic rows by descending leading monomial; otherwise the tails.
    pub(super) rows: Vec<Terms<C>>,
    /// Rows of the matrix that span the echelon form, unless it came from random combinations.
    pub(super) useful: Option<Vec<usize>>,
}

/// A matrix with the coefficients of its rows.
#[derive(Clone, Copy)]
pub(super) struct System<'a, C> {
    pub(super) matrix: &'a Matrix,
    pub(super) tails: &'a [Vec<C>],
    pub(super) field: PrimeField,
    /// No more new rows than this can come of it.
    pub(super) most: usize,
    /// About this many are expected.
    pub(super) guess: usize,
}

/// What has been found out about a matrix, which serves any coefficients.
#[derive(Debug, Default)]
pub(super) struct Method {
    starts_sparse: OnceLock<bool>,
    /// Whether the new rows have filled in so far that the sparse method gave up.
    fills_in: AtomicBool,
    plan: OnceLock<Plan>,
}

/// The cost of the dense method, in scalar products.
fn dense_cost<C>(system: System<'_, C>, task: Task) -> usize {
    let (matrix, rows) = (system.matrix, system.matrix.rows.len());
    let (size, free) = (Matrix::size(&matrix.pivots), matrix.columns - matrix.pivots.len());
    let passes = match task {
        Task::ProbableEchelon { .. } => system.guess.min(system.most).div_ceil(LANES).max(1),
        _ => rows.div_ceil(LANES),
    };
    let (size, rank) =
        (size + Matrix::size(&matrix.rows) / 2, system.guess.min(system.most).min(free));
    let echelon = if task == Task::Tails { 0 } else { rank * rank * free / 8 };
    match dense::narrow_passes(system, task) {
        Some(passes) => 1000 + passes * (size + 4 * matrix.columns) + 40 * free,
        None => 2000 + 2 * size + passes * (3 * size + 32 * matrix.columns) + echelon,
    }
}

pub(super) fn eliminate<C: Residue>(
    system: System<'_, C>,
    task: Task,
    method: &Method,
    scratch: &mut Scratch,
) -> Result<Outcome<C>> {
    let has_choice = C::NARROW && system.matrix.rows.len() > 1;
    let cost = || threshold(dense_cost(system, task), 8 * system.matrix.rows.len());
    let budget = if has_choice { cost() } else { usize::MAX };
    let is_cheaper = || *method.starts_sparse.get_or_init(|| sparse::is_cheaper(system, budget));
    if !has_choice || !method.fills_in.load(Ordering::Relaxed) && is_cheaper() {
        if let Some(outcome) = sparse::eliminate(system, task, budget)? {
            return Ok(outcome);
        }
        method.fills_in.store(true, Ordering::Relaxed);
    }
    dense::eliminate(system, task, &method.plan, scratch)
}
