//! Elimination one row at a time, visiting only the columns that the row reaches.

use jas_core::internal::sharing::{self, Codec, get, put};
use jas_core::internal::{Accumulator, Arrange, Pivots, SparseEchelon, SparseRow, threshold};
use jas_core::{Random, Result, context};

use super::screen::Screen;
use super::{NewRow, Outcome, Request, Task, needed_zeros};
use crate::digits::Stored;
use crate::f4::symbolic::{Row, Tail};
use crate::kernels::prefetch;
use crate::pool::Pool;

/// The rows of a round are a multiple of this for each thread.
const CHUNK: usize = 32;
/// How many a thread takes at once. Rows differ widely in cost.
const ROWS_AT_ONCE: usize = 8;
/// The cost of all rows is estimated from at most so many, which lie at least so far apart.
const SAMPLES: usize = 12;
const SAMPLE_GAP: usize = 16;
/// The cost of visiting a pivot, in products.
const VISIT: usize = 10;
/// The rows are screened whenever one in so many has reduced to zero.
const ROWS_FOR_A_WASTED_ONE: usize = 24;
/// So many pivots stay in the cache.
const CACHED_PIVOTS: usize = 4096;

/// A matrix with the coefficients of its rows.
pub(crate) struct System<'a, F: Stored> {
    pub(crate) field: &'a F,
    pub(crate) request: Request<'a>,
    pub(crate) tails: &'a [Vec<F::Digit>],
}

/// The pivots of a matrix at work on one row.
struct Reduction<'a, F: Stored> {
    system: &'a System<'a, F>,
    /// The products that may still be spent. Past them the result is wrong.
    budget: usize,
    looks_ahead: bool,
}

impl<F: Stored> Pivots<F> for Reduction<'_, F> {
    #[inline(always)]
    fn cancel(&mut self, row: &mut Accumulator<F>, column: usize, value: &F::Elem) -> bool {
        let System { field, request: Request { matrix, .. }, tails } = *self.system;
        let Some(pivot) = matrix.pivots.get(column) else { return false };
        if self.budget == 0 {
            return true;
        }

        // A row meets few pivots, far apart, and would wait for memory at each.
        if self.looks_ahead
            && let Some(next) = row.upcoming().and_then(|column| matrix.pivots.get(column))
        {
            matrix.prefetch(next);
            prefetch(&tails[next.element as usize], 0);
        }

        self.budget = self.budget.saturating_sub(VISIT + pivot.length as usize);
        self.system.add_tail(row, &field.neg(value), pivot);
        true
    }
}

impl<'a, F: Stored> System<'a, F> {
    fn workspace(&self) -> Accumulator<F> {
        Accumulator::new(self.field, self.request.matrix.columns)
    }

    fn reduction(&'a self, budget: usize) -> Reduction<'a, F> {
        let looks_ahead = self.request.matrix.pivots.len() > threshold(CACHED_PIVOTS, 8);
        Reduction { system: self, budget, looks_ahead }
    }

    #[inline(always)]
    fn add_tail(&self, sum: &mut Accumulator<F>, factor: &F::Elem, row: &Row) {
        let matrix = self.request.matrix;
        let digits = &self.tails[row.element as usize];
        match matrix.tail(row) {
            Tail::Short(columns) => add(self.field, sum, factor, columns, digits, &matrix.pivots),
            Tail::Long(columns) => add(self.field, sum, factor, columns, digits, &matrix.pivots),
        }
    }

    #[inline(never)]
    fn add_row(&self, sum: &mut Accumulator<F>, factor: &F::Elem, row: &Row) {
        self.add_tail(sum, factor, row);
        if self.request.task != Task::Tails {
            sum.add(self.field, factor, &[row.lead], &[self.field.one()]);
        }
    }

    /// Whether a sample of the rows suggests that all take less than `budget` products.
    pub(crate) fn is_within(&self, budget: usize) -> bool {
        // A dense matrix shows at its first row, which may overdraw its share only so far.
        const OVERDRAFT: usize = 4;
        // What is left of a row meets one in so many of the new rows, which are about as long.
        const NEW_ROWS_FOR_ONE_MET: usize = 16;

        let rows = &self.request.matrix.rows;
        let sample = rows.iter().rev().step_by(rows.len().div_ceil(SAMPLES).max(SAMPLE_GAP));
        let share = budget / rows.len();
        let mut shares_left = sample.len();

        let none = SparseEchelon::new(self.field);
        let mut workspace = self.workspace();
        let mut reduction = self.reduction(0);
        for (at, row) in sample.enumerate() {
            let granted = shares_left.min(if at == 0 { OVERDRAFT } else { 1 });
            shares_left -= granted;
            reduction.budget += granted * share;
            reduction.budget = reduction.budget.saturating_sub(VISIT + row.length as usize);

            self.add_row(&mut workspace, &self.field.one(), row);
            let rest = none.reduce(&mut workspace, &mut reduction).len();
            let echelon = rest * rest.min(self.request.expected_rank) / NEW_ROWS_FOR_ONE_MET;
            reduction.budget = reduction.budget.saturating_sub(echelon);
            if reduction.budget == 0 {
                return false;
            }
        }
        true
    }

    pub(crate) fn eliminate_wholly(&self) -> Result<Outcome<NewRow<F::Digit>>> {
        let outcome = self.eliminate(usize::MAX, None)?;
        debug_assert!(outcome.is_some());
        Ok(outcome.unwrap_or(Outcome { rows: Vec::new(), useful: None }))
    }

    /// `None` once the new rows have filled in so far that reducing by them would pass `budget`.
    pub(super) fn eliminate(
        &self,
        budget: usize,
        mut screen: Option<&mut dyn Screen<F>>,
    ) -> Result<Option<Outcome<NewRow<F::Digit>>>> {
        let matrix = self.request.matrix;
        let workers = if matrix.is_large() { sharing::workers() } else { 1 };
        let pool = Pool::new();
        let mut echelon = SparseEchelon::new(self.field);

        if self.request.task == Task::Tails {
            let rests = self.reduce_all(&matrix.rows, &echelon, &pool, workers)?;
            return self.outcome(rests, None).map(Some);
        }

        let mut waiting = sequence(matrix.rows.len(), screen.is_some());
        let mut useful = Vec::new();
        let mut done = 0;
        let mut wasted = 0;
        while !waiting.is_empty() && echelon.rows().len() < self.request.greatest_rank {
            let mut numbers = waiting.split_off(waiting.len().saturating_sub(round(workers, done)));
            numbers.reverse();
            let rows: Vec<Row> = numbers.iter().map(|&number| matrix.rows[number]).collect();
            let rests = self.reduce_all(&rows, &echelon, &pool, workers)?;

            let insert = |workspace: &mut Accumulator<F>| {
                for (number, rest) in numbers.into_iter().zip(rests) {
                    let rest = echelon.remainder(rest, workspace);
                    if echelon.insert(rest)? { useful.push(number) } else { wasted += 1 }
                }
                context::check()
            };
            pool.with(|| self.workspace(), insert)?;
            done += rows.len();

            let patience = matrix.rows.len() / ROWS_FOR_A_WASTED_ONE;
            if let Some(screen) = screen.as_mut().filter(|_| wasted.min(waiting.len()) > patience) {
                screen.retain(&echelon, &mut waiting)?;

                wasted = 0;
            }

            // Each further row, and each new one at the end, meets the new rows as often as they are dense.
            let rank = echelon.rows().len();
            let density = echelon.entries() as f64 / (rank * matrix.free_columns()).max(1) as f64;
            let reductions = (waiting.len() + rank) as f64;
            if reductions * density * echelon.entries() as f64 > budget as f64 {
                return Ok(None);
            }
        }

        let rows = pool.with(|| self.workspace(), |workspace| echelon.into_reduced(workspace))?;
        let is_by_chance = screen.is_some() && self.request.seed().is_some();
        self.outcome(rows, (!is_by_chance).then_some(useful)).map(Some)
    }

    /// What the pivots and the new rows leave of each of these rows.
    fn reduce_all(
        &self,
        rows: &[Row],
        echelon: &SparseEchelon<F>,
        pool: &Pool<Accumulator<F>>,
        workers: usize,
    ) -> Result<Vec<SparseRow<F::Elem>>> {
        let reduce = |rows: &[Row], workspace: &mut Accumulator<F>| {
            let mut rests = Vec::with_capacity(rows.len());
            for row in rows {
                context::check()?;
                self.add_row(workspace, &self.field.one(), row);
                rests.push(echelon.reduce(workspace, &mut self.reduction(usize::MAX)));
            }
            self.field.status().map(|()| rests)
        };

        let chunks = rows.chunks(if workers > 1 { ROWS_AT_ONCE } else { rows.len().max(1) });
        let work = |rows| pool.with(|| self.workspace(), |workspace| reduce(rows, workspace));
        Ok(sharing::spread(chunks, self, work)?.into_iter().flatten().collect())
    }

    /// The echelon form from random combinations of all rows, one at a time, unless it takes more
    /// than `most`. In a large field one combination that gives zero is nearly proof enough.
    pub(crate) fn eliminate_combinations(
        &self,
        seed: u64,
        random_bits: f64,
        most: usize,
    ) -> Result<Option<Outcome<NewRow<F::Digit>>>> {
        let threads = if self.request.matrix.is_large() { context::threads() } else { 1 };
        let pool = Pool::new();
        let mut echelon = SparseEchelon::new(self.field);
        let mut tried = 0;
        let mut zeros = 0;

        while zeros < needed_zeros(random_bits) && echelon.rows().len() < self.request.greatest_rank
        {
            if tried >= most {
                return Ok(None);
            }
            let combine = |number: usize, workspace: &mut Accumulator<F>| {
                let mut random = Random::new(seed.wrapping_add(number as u64));
                for row in &self.request.matrix.rows {
                    self.add_row(workspace, &self.field.random(&mut random), row);
                }
                let rest = echelon.reduce(workspace, &mut self.reduction(usize::MAX));
                context::check().map(|()| rest)
            };
            let work =
                |number| pool.with(|| self.workspace(), |workspace| combine(number, workspace));

            for rest in context::parallel_map(tried..most.min(tried + threads), work)? {
                let insert = |workspace: &mut _| echelon.insert(echelon.remainder(rest, workspace));
                zeros = if pool.with(|| self.workspace(), insert)? { 0 } else { zeros + 1 };
                tried += 1;

                // Every rank must give up at the same point, whatever was computed ahead.
                if zeros == needed_zeros(random_bits) {
                    break;
                }
            }
        }

        let rows = pool.with(|| self.workspace(), |workspace| echelon.into_reduced(workspace))?;
        self.outcome(rows, None).map(Some)
    }

    fn outcome(
        &self,
        rows: Vec<SparseRow<F::Elem>>,
        useful: Option<Vec<usize>>,
    ) -> Result<Outcome<NewRow<F::Digit>>> {
        let first_free = self.request.matrix.pivots.len() as u32;
        let leading_ones = usize::from(self.request.task != Task::Tails);
        let new_row = |SparseRow { mut columns, values }| {
            columns.reverse();
            columns.iter_mut().for_each(|column| *column -= first_free);
            NewRow {
                columns,
                digits: self.field.digits(values.into_iter().skip(leading_ones).rev()),
            }
        };

        self.field.status()?;
        Ok(Outcome { rows: rows.into_iter().map(new_row).collect(), useful })
    }
}

/// The numbers of the rows, the first to reduce at the end. For a screen any number of them are a
/// fair sample, as their reversed bits count up.
fn sequence(count: usize, is_screened: bool) -> Vec<usize> {
    let mut numbers: Vec<usize> = (0..count).rev().collect();
    if is_screened {
        numbers.arrange_by_word(|&number| !(number as u64).reverse_bits());
    }
    numbers
}

/// Adds a multiple of a tail. On its own this loop keeps all that it needs in registers.
#[inline(never)]
fn add<F: Stored, I: Copy + Into<u32>>(
    field: &F,
    sum: &mut Accumulator<F>,
    factor: &F::Elem,
    columns: &[I],
    digits: &[F::Digit],
    pivots: &[Row],
) {
    // A column that is reached for the first time will soon want its pivot.
    let reached = |column: usize| prefetch(pivots, column);
    sum.add_noting(field, factor, columns, field.elements(digits), reached);
}

/// How many rows are reduced side by side. They do not see each other, and what they leave falls to
/// one thread. That is less as the rank is used up, so the rounds grow.
fn round(workers: usize, done: usize) -> usize {
    const ROWS_FOR_A_STEP: usize = 1024;
    const MOST_CHUNKS: usize = 16;
    if workers == 1 {
        CHUNK
    } else {
        CHUNK * workers * (2 + done / ROWS_FOR_A_STEP).min(MOST_CHUNKS)
    }
}

/// How reduced rows go to other ranks.
impl<F: Stored> Codec<Vec<SparseRow<F::Elem>>> for System<'_, F> {
    fn encode(&self, rows: &Vec<SparseRow<F::Elem>>, out: &mut Vec<u8>) {
        put(&rows.len(), out);
        for row in rows {
            put(&row.columns, out);
            self.field.put(&self.field.digits(row.values.iter().cloned()), out);
        }
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Vec<SparseRow<F::Elem>>> {
        let mut rows = Vec::new();
        for _ in 0..get::<usize>(bytes)? {
            let columns: Vec<u32> = get(bytes)?;
            let digits = self.field.get(columns.len(), bytes)?;
            rows.push(SparseRow { columns, values: self.field.values(&digits) });
        }
        Ok(rows)
    }
}
