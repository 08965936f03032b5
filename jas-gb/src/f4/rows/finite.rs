//! The rows of F4 over a finite field, and the choice of a method for each matrix.
//!
//! Costs are in products modulo a small prime in the sparse method, which take about two cycles.
//! The constants were fitted on katsura-11, cyclic-8, noon-8 and jason-210.

use std::sync::atomic::Ordering;

use jas_core::Result;
use jas_core::internal::{Small, foreign_value, threshold};

use super::screen::{self, Functionals};
use super::sparse::System;
use super::{
    Columns, Method, NewRow, Outcome, Request, Rows, Scratch, Task, dense, needed_zeros, sketch,
};
use crate::digits::{DigitField, Stored, with_arithmetic};
use crate::f4::symbolic::{Matrix, Placement};
use crate::kernels::LANES;

/// What it costs to begin with the narrow or the wide passes.
const NARROW_SETUP: usize = 1000;
const WIDE_SETUP: usize = 2000;
/// A narrow pass, for each column; and the echelon form after it, for each free column.
const NARROW_COLUMN: usize = 4;
const NARROW_FREE_COLUMN: usize = 40;
/// Cutting the matrix into strips, for each entry.
const STRIP_ENTRY: usize = 2;
/// A wide pass in one plane, for each entry and for each column.
const WIDE_ENTRY: usize = 3;
const WIDE_COLUMN: usize = 32;
/// So many products of the echelon form cost as much as one sparse product.
const ECHELON_PRODUCTS: usize = 8;
/// Settling a column, for each pair of planes and for each plane.
const SETTLE_PAIR: usize = 3;
const SETTLE_PLANE: usize = 40;

pub(crate) struct FiniteRows {
    field: DigitField,
    /// For each element, the digits of its tail.
    pub(crate) tails: Vec<Vec<u32>>,
    waiting: Vec<Vec<u32>>,
}

impl FiniteRows {
    pub(crate) fn new(field: &DigitField, tails: Vec<Vec<u32>>) -> Self {
        Self { field: field.clone(), tails, waiting: Vec::new() }
    }

    /// Adds the monic multiple of a polynomial with these descending coefficients.
    pub(crate) fn add_generator(&mut self, digits: &[u32]) -> Result<()> {
        self.tails.push(self.field.monic_tail(digits)?);
        Ok(())
    }
}

/// Reduces a matrix by the method that seems cheapest.
pub(crate) fn eliminate(
    field: &DigitField,
    tails: &[Vec<u32>],
    request: Request<'_>,
    scratch: &mut Scratch,
) -> Result<Outcome<NewRow<u32>>> {
    if request.matrix.share.is_some() {
        let lanes = field.lanes(0)?.ok_or_else(foreign_value)?;
        return dense::eliminate(&lanes, request, tails, scratch);
    }

    let wholly =
        || with_arithmetic!(field, field => System { field, request, tails }.eliminate_wholly());
    let Some(planes) = field.plane_count().filter(|_| request.matrix.rows.len() > 1) else {
        return wholly();
    };

    let cost = dense_cost(request, field, planes) / field.product_cost();
    let random_bits = (planes > 1).then_some(field.bits());
    let sparse = match &field.as_small() {
        Some(field) => screened(&System { field, request, tails }, cost),
        None => {
            with_arithmetic!(field, field => sparsely(&System { field, request, tails }, cost, random_bits))
        }
    };
    if let Some(outcome) = sparse? {
        return Ok(outcome);
    }

    let Some(lanes) = field.lanes(request.matrix.columns + request.matrix.rows.len())? else {
        return wholly();
    };
    if let Task::ProbableRows { seed } = request.task
        && let Some(useful) = sketch::useful_rows(&lanes, request, tails, seed)?
    {
        return eliminate_some(field, tails, request, useful, scratch);
    }
    dense::eliminate(&lanes, request, tails, scratch)
}

/// The echelon form of these rows alone, which are independent.
fn eliminate_some(
    field: &DigitField,
    tails: &[Vec<u32>],
    request: Request<'_>,
    useful: Vec<usize>,
    scratch: &mut Scratch,
) -> Result<Outcome<NewRow<u32>>> {
    let rows: Vec<_> = useful.iter().map(|&row| request.matrix.rows[row]).collect();
    let request = Request {
        matrix: &request.matrix.with_rows(&rows),
        task: Task::Echelon,
        greatest_rank: rows.len(),
        expected_rank: rows.len(),
        method: &Method::default(),
    };
    let rows = eliminate(field, tails, request, scratch)?.rows;
    debug_assert_eq!(rows.len(), useful.len());
    Ok(Outcome { rows, useful: Some(useful) })
}

type Sparse<F> = Result<Option<Outcome<NewRow<<F as Stored>::Digit>>>>;

/// The rows one by one, unless that takes more than `cost` products.
fn one_by_one<F: Stored>(
    system: &System<'_, F>,
    cost: usize,
    eliminate: &dyn Fn(usize) -> Sparse<F>,
) -> Sparse<F> {
    let Request { matrix, method, .. } = system.request;
    let budget = threshold(cost, 8 * matrix.rows.len());
    let has_filled_in = method.fills_in.load(Ordering::Relaxed);
    if has_filled_in || !*method.starts_sparse.get_or_init(|| system.is_within(budget)) {
        return Ok(None);
    }

    let outcome = eliminate(budget)?;
    method.fills_in.fetch_or(outcome.is_none(), Ordering::Relaxed);
    Ok(outcome)
}

/// The same modulo a small prime, where most rows may be set aside.
fn screened(system: &System<'_, Small>, cost: usize) -> Sparse<Small> {
    let eliminate = |budget| match Functionals::new(system)? {
        Some(mut screen) => system.eliminate(budget, Some(&mut screen)),
        None => system.eliminate(budget, None),
    };
    one_by_one(system, cost.saturating_mul(screen::gain(system)), &eliminate)
}

/// The same over any field. With `random_bits`, it may combine rows at random.
fn sparsely<F: Stored>(system: &System<'_, F>, cost: usize, random_bits: Option<f64>) -> Sparse<F> {
    let request = system.request;
    let matrix = request.matrix;
    if let Some(outcome) = one_by_one(system, cost, &|budget| system.eliminate(budget, None))? {
        return Ok(Some(outcome));
    }

    // A few combinations, which in a wide field cost less than the lanes of one pass.
    let (Some(seed), Some(bits)) = (request.seed(), random_bits) else { return Ok(None) };
    let most = threshold(cost / (matrix.entries() + NARROW_COLUMN * matrix.columns), 4);
    if request.likely_rank() + needed_zeros(bits) > most {
        return Ok(None);
    }
    system.eliminate_combinations(seed, bits, most)
}

fn dense_cost(request: Request<'_>, field: &DigitField, planes: usize) -> usize {
    let matrix = request.matrix;
    let free = matrix.free_columns();
    let entries = Matrix::size(&matrix.pivots) + Matrix::size(&matrix.rows) / 2;
    if field.as_small().is_some()
        && let Some(passes) = dense::narrow_passes(request, field.bits())
    {
        let pass = entries + NARROW_COLUMN * matrix.columns;
        return NARROW_SETUP + passes * pass + NARROW_FREE_COLUMN * free;
    }

    let passes = match request.task {
        Task::ProbableEchelon { .. } => request.likely_rank().div_ceil(LANES).max(1),
        _ => matrix.rows.len().div_ceil(LANES),
    };
    let settle = if planes > 1 { planes * (SETTLE_PAIR * planes + SETTLE_PLANE) } else { 0 };
    let pass =
        planes * (WIDE_ENTRY * entries + WIDE_COLUMN * matrix.columns) + settle * matrix.columns;

    let rank = if request.task == Task::Tails { 0 } else { request.likely_rank().min(free) };
    let echelon = planes * rank * rank * free / ECHELON_PRODUCTS + settle * rank * LANES;
    planes * WIDE_SETUP + STRIP_ENTRY * entries + passes * pass + echelon
}

impl Rows for FiniteRows {
    fn reduce(&mut self, request: Request<'_>, scratch: &mut Scratch) -> Result<Outcome<Columns>> {
        Ok(eliminate(&self.field, &self.tails, request, scratch)?.split(&mut self.waiting))
    }

    fn keep(&mut self, placement: &Placement) {
        let digits = self.waiting.pop().unwrap_or_default();
        self.tails.push(placement.lay_out(digits, self.field.width(), &0));
    }

    /// In more planes the coefficients outweigh the matrix.
    fn can_share(&self) -> bool {
        self.field.plane_count() == Some(1)
    }

    fn truncate(&mut self, count: usize) {
        self.tails.truncate(count);
    }

    fn cost(&self) -> u64 {
        self.field.product_cost() as u64
    }

    fn write_tail(&self, element: usize, out: &mut Vec<u8>) {
        self.field.put(&self.tails[element], out);
    }

    fn read_tail(&mut self, length: usize, bytes: &mut &[u8]) -> Result<()> {
        self.field.get(length, bytes).map(|tail| self.tails.push(tail))
    }
}
