//! Elimination of many rows in each pass over the pivots, with random combinations in place of
//! the rows where most would reduce to zero (Monagan and Pearce, "A compact parallel
//! implementation of F4", 2015).
//!
//! The pivots are transposed into panels, so that each column is a dot product held in registers.

use std::ops::Range;

use jas_core::{Random, Result, context};

use super::eliminate::{Outcome, System, Task, Terms};
use super::matrix::{Matrix, Row};
use super::store::Residue;
use crate::linear::{Echelon, LANES, Lanes, Modulus, Panel};

/// A panel grows in steps of this many rows, until its columns have `COLUMN_LENGTH` terms on
/// average or it has `MAX_HEIGHT` rows.
const HEIGHT_STEP: usize = 128;
const COLUMN_LENGTH: usize = 24;
const MAX_HEIGHT: usize = 4096;
/// A rank is accepted after a run of zero combinations that has this many bits of improbability.
/// A run has fewer than 2^32 ranks to get wrong, which leaves its error below 2^-60.
const CONFIDENCE: f64 = 92.0;
/// Below this many entries, threads cost more than they save.
const THREADS_FROM: usize = 1 << 15;

/// Consecutive rows by columns.
#[derive(Clone, Debug)]
struct Strip {
    rows: Range<usize>,
    panel: Panel,
}

/// The transposed shape of a matrix, which serves any coefficients.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pivots: Vec<Strip>,
    /// The rows to reduce, if they are to be combined at random.
    rows: Vec<Strip>,
}

/// Cuts rows into strips, whose panels lack their `rows` so far.
fn cut(matrix: &Matrix, rows: &[Row], first: impl Fn(usize) -> usize) -> Vec<Strip> {
    let (mut counts, mut strips, mut start) = (vec![0u32; matrix.columns], Vec::new(), 0);
    while start < rows.len() {
        let (mut touched, mut size, mut end) = (Vec::new(), 0, start);
        while end < rows.len() && end - start < MAX_HEIGHT && size <= COLUMN_LENGTH * touched.len()
        {
            for row in rows[end..].iter().take(HEIGHT_STEP) {
                for &column in matrix.tail(row) {
                    if counts[column as usize] == 0 {
                        touched.push(column);
                    }
                    counts[column as usize] += 1;
                }
                size += row.length as usize;
                end += 1;
            }
        }
        touched.sort_unstable();
        let columns = touched
            .into_iter()
            .map(|column| (column, std::mem::take(&mut counts[column as usize])))
            .collect();
        strips.push(Strip {
            rows: start..end,
            panel: Panel { first: first(start), columns, rows: Vec::new() },
        });
        start = end;
    }
    strips
}

impl Plan {
    pub(super) fn new(matrix: &Matrix, task: Task) -> Self {
        let random = matches!(task, Task::ProbableEchelon { .. }) && matrix.rows.len() > 2 * LANES;
        Self {
            pivots: cut(matrix, &matrix.pivots, |start| start),
            // Their factors stand after the columns.
            rows: if random { cut(matrix, &matrix.rows, |_| matrix.columns) } else { Vec::new() },
        }
    }
}

/// A strip with its entries, negated.
struct Filled {
    rows: Range<usize>,
    panel: Panel,
    values: Vec<i32>,
}

fn fill<C: Residue>(
    system: System<'_, C>,
    modulus: &Modulus,
    strips: &[Strip],
    rows: &[Row],
) -> Result<Vec<Filled>> {
    let parts = if Matrix::size(rows) < THREADS_FROM { 1 } else { 4 * context::threads() - 3 };
    let filled =
        context::parallel_map(strips.chunks(strips.len().div_ceil(parts).max(1)), |strips| {
            let mut cursors = vec![0u32; system.matrix.columns];
            let fill = |strip: &Strip| {
                context::check()?;
                let mut size = 0;
                for &(column, count) in &strip.panel.columns {
                    cursors[column as usize] = size;
                    size += count;
                }
                let (mut numbers, mut values) = (vec![0; size as usize], vec![0; size as usize]);
                for (row, number) in rows[strip.rows.clone()].iter().zip(0u16..) {
                    for (&column, &value) in
                        system.matrix.tail(row).iter().zip(&system.tails[row.element as usize])
                    {
                        let at = cursors[column as usize];
                        cursors[column as usize] = at + 1;
                        (numbers[at as usize], values[at as usize]) =
                            (number, -modulus.center(value.into()));
                    }
                }
                Ok(Filled {
                    rows: strip.rows.clone(),
                    panel: Panel { rows: numbers, ..strip.panel.clone() },
                    values,
                })
            };
            strips.iter().map(fill).collect::<Result<Vec<_>>>()
        })?;
    Ok(filled.into_iter().flatten().collect())
}

struct Passes<'a, C> {
    system: System<'a, C>,
    modulus: Modulus,
    task: Task,
    pivots: Vec<Filled>,
    rows: Vec<Filled>,
}

impl<C: Residue> Passes<'_, C> {
    /// What the pivots leave of block number `block` of the rows or combinations.
    fn pass(&self, block: usize, vector: &mut Vec<Lanes>) -> Result<Vec<Lanes>> {
        let matrix = self.system.matrix;
        vector.clear();
        vector.resize(matrix.columns, Lanes::ZERO);
        match self.task {
            Task::ProbableEchelon { seed } if !self.rows.is_empty() => {
                self.combine(vector, Random::new(seed.wrapping_add(block as u64)))?
            }
            _ => self.load(vector, block),
        }
        for strip in &self.pivots {
            context::check()?;
            if !vector[strip.rows.clone()].iter().all(Lanes::is_zero) {
                self.modulus.add_panel(vector, &strip.panel, &strip.values);
            }
        }
        Ok(vector[matrix.pivots.len()..matrix.columns].to_vec())
    }

    fn load(&self, vector: &mut [Lanes], block: usize) {
        let System { matrix, tails, .. } = self.system;
        for (row, lane) in matrix.rows[block * LANES..].iter().zip(0..LANES) {
            vector[row.lead as usize].0[lane] = i32::from(self.task != Task::Tails);
            for (&column, &value) in matrix.tail(row).iter().zip(&tails[row.element as usize]) {
                vector[column as usize].0[lane] = self.modulus.center(value.into());
            }
        }
    }

    fn combine(&self, vector: &mut Vec<Lanes>, mut random: Random) -> Result<()> {
        let (matrix, modulus) = (self.system.matrix, &self.modulus);
        for strip in &self.rows {
            context::check()?;
            for row in &matrix.rows[strip.rows.clone()] {
                let factors = Lanes(std::array::from_fn(|_| {
                    modulus.center(random.below(modulus.field.prime()))
                }));
                modulus.add_dense(&mut vector[row.lead as usize], &[factors], &[-1]);
                vector.push(factors);
            }
            modulus.add_panel(vector, &strip.panel, &strip.values);
            vector.truncate(matrix.columns);
        }
        Ok(())
    }

    /// The first `count` lanes as rows.
    fn extract(&self, columns: &[Lanes], count: usize) -> Vec<Terms<C>> {
        let mut lengths = [0; LANES];
        columns.iter().for_each(|column| {
            lengths.iter_mut().zip(column.0).for_each(|(n, lane)| *n += u32::from(lane != 0))
        });
        let empty = |&length: &u32| Terms {
            columns: Vec::with_capacity(length as usize),
            values: Vec::with_capacity(length as usize),
        };
        let mut rows: Vec<Terms<C>> = lengths[..count].iter().map(empty).collect();
        for (at, column) in columns.iter().enumerate().rev().filter(|(_, column)| !column.is_zero())
        {
            for (row, lane) in rows.iter_mut().zip(column.0).filter(|(_, lane)| *lane != 0) {
                row.columns.push(at as u32);
                row.values.push(C::new(self.modulus.residue(lane)));
            }
        }
        rows
    }
}

pub(super) fn eliminate<C: Residue>(
    system: System<'_, C>,
    plan: &Plan,
    modulus: Modulus,
    task: Task,
) -> Result<Outcome<C>> {
    let (matrix, random) = (system.matrix, !plan.rows.is_empty());
    let (pivots, rows) = (
        fill(system, &modulus, &plan.pivots, &matrix.pivots)?,
        fill(system, &modulus, &plan.rows, &matrix.rows)?,
    );
    let mut passes = Passes { system, modulus, task, pivots, rows };
    let threads = if Matrix::size(&matrix.pivots) < THREADS_FROM { 1 } else { context::threads() };
    let blocks = if random { usize::MAX } else { matrix.rows.len().div_ceil(LANES) };
    let needed_zeros = (CONFIDENCE / (system.field.prime() as f64).log2()).ceil() as usize;
    let (mut vectors, mut echelon) = (vec![Vec::new(); threads], Echelon::new(modulus));
    let (mut rows, mut useful, mut zeros) = (Vec::new(), Vec::new(), 0);
    for first in (0..blocks).step_by(threads) {
        if random && zeros >= needed_zeros || echelon.rank() >= system.most {
            break;
        }
        let rests = context::parallel_map((first..blocks).zip(&mut vectors), |(block, vector)| {
            let mut rest = passes.pass(block, vector)?;
            echelon.reduce(&mut rest);
            Ok((block, rest))
        })?;
        for (block, rest) in rests {
            if task == Task::Tails {
                rows.extend(passes.extract(&rest, LANES.min(matrix.rows.len() - block * LANES)));
                continue;
            }
            let independent = echelon.insert(rest);
            zeros = independent.iter().max().map_or(zeros + LANES, |last| LANES - 1 - last);
            useful.extend(independent.into_iter().map(|lane| block * LANES + lane));
        }
    }
    (passes.pivots, passes.rows) = Default::default();
    drop(vectors);
    if task != Task::Tails {
        rows.extend(
            echelon.finish()?.flat_map(|(pivots, columns)| passes.extract(&columns, pivots.len())),
        );
        rows.sort_by_key(|row| row.columns.last().copied());
    }
    Ok(Outcome { rows, useful: (!random).then_some(useful) })
}
