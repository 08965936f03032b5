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
use crate::linear::{Echelon, Entry, LANES, Lanes, Modulus, Panel};

/// A panel grows in steps of this many rows, until its columns have `COLUMN_LENGTH` terms on
/// average or it has `MAX_HEIGHT` rows.
const HEIGHT_STEP: usize = 32;
const COLUMN_LENGTH: usize = 24;
const MAX_HEIGHT: usize = 4096;
/// A rank is accepted after a run of zero combinations that has this many bits of improbability.
/// A run has fewer than 2^32 ranks to get wrong, which leaves its error below 2^-60.
const CONFIDENCE: f64 = 92.0;
/// Below this many entries, threads cost more than they save.
const THREADS_FROM: usize = 1 << 15;
/// The blocks of one pass may take this much memory, or two bytes for each entry of the matrix.
const VECTOR_BYTES: usize = 12 << 20;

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
        strips.push(Strip { rows: start..end, panel: Panel { first: first(start), columns } });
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

struct Passes<'a, C> {
    system: System<'a, C>,
    plan: &'a Plan,
    modulus: Modulus,
    task: Task,
}

/// What one thread needs for a pass. Strips are transposed anew in each, which costs less than
/// fetching them from memory would, and keeps no second copy of the matrix.
#[derive(Clone, Default)]
struct Workspace {
    vectors: Vec<Vec<Lanes>>,
    cursors: Vec<u32>,
    entries: Vec<Entry>,
}

impl<C: Residue> Passes<'_, C> {
    /// What the pivots leave of these blocks of rows or combinations.
    ///
    /// With a `share` above 1, each block combines only one in so many strips of the rows.
    fn pass(&self, blocks: Range<usize>, share: usize, workspace: &mut Workspace) -> Result<()> {
        let (matrix, Workspace { vectors, cursors, entries }) = (self.system.matrix, workspace);
        let mut randoms = Vec::new();
        cursors.resize(matrix.columns, 0);
        vectors.resize(blocks.len(), Vec::new());
        for (block, vector) in blocks.clone().zip(vectors.iter_mut()) {
            vector.clear();
            vector.reserve_exact(
                matrix.columns
                    + self.plan.rows.iter().map(|strip| strip.rows.len()).max().unwrap_or(0),
            );
            vector.resize(matrix.columns, Lanes::ZERO);
            match self.task {
                Task::ProbableEchelon { seed } if !self.plan.rows.is_empty() => {
                    randoms.push(Random::new(seed.wrapping_add(block as u64)))
                }
                _ => self.load(vector, block),
            }
        }
        for (number, strip) in self.plan.rows.iter().enumerate() {
            let (rows, takes) =
                (&matrix.rows[strip.rows.clone()], |block: usize| block % share == number % share);
            if blocks.clone().any(takes) {
                self.transpose(rows, &strip.panel, cursors, entries)?;
            }
            for (_, (vector, random)) in blocks
                .clone()
                .zip(vectors.iter_mut().zip(&mut randoms))
                .filter(|(block, _)| takes(*block))
            {
                self.combine(rows, &strip.panel, entries, vector, random);
            }
        }
        for strip in &self.plan.pivots {
            let is_reached =
                |vector: &Vec<Lanes>| !vector[strip.rows.clone()].iter().all(Lanes::is_zero);
            if vectors.iter().any(is_reached) {
                self.transpose(&matrix.pivots[strip.rows.clone()], &strip.panel, cursors, entries)?;
            }
            for vector in vectors.iter_mut().filter(|vector| is_reached(vector)) {
                self.modulus.add_panel(vector, &strip.panel, entries);
            }
        }
        Ok(())
    }

    /// Writes the negated entries of these rows by columns.
    #[inline(never)]
    fn transpose(
        &self,
        rows: &[Row],
        panel: &Panel,
        cursors: &mut [u32],
        entries: &mut Vec<Entry>,
    ) -> Result<()> {
        let (modulus, mut size) = (self.modulus, 0);
        for &(column, count) in &panel.columns {
            cursors[column as usize] = size;
            size += count;
        }
        entries.resize(entries.len().max(size as usize), Entry::default());
        let entries = &mut entries[..];
        for (row, number) in rows.iter().zip(0..) {
            for (&column, &value) in
                self.system.matrix.tail(row).iter().zip(&self.system.tails[row.element as usize])
            {
                let at = cursors[column as usize];
                cursors[column as usize] = at + 1;
                entries[at as usize] = Entry { row: number, value: -modulus.center(value.into()) };
            }
        }
        context::check()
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

    /// Adds a random multiple of each of these rows to each lane.
    fn combine(
        &self,
        rows: &[Row],
        panel: &Panel,
        entries: &[Entry],
        vector: &mut Vec<Lanes>,
        random: &mut Random,
    ) {
        let modulus = &self.modulus;
        for row in rows {
            let factors =
                Lanes(std::array::from_fn(|_| modulus.center(random.below(modulus.field.prime()))));
            modulus.add_dense(&mut vector[row.lead as usize], &[factors], &[-1]);
            vector.push(factors);
        }
        modulus.add_panel(vector, panel, entries);
        vector.truncate(self.system.matrix.columns);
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
    let (passes, size) = (Passes { system, plan, modulus, task }, Matrix::size(&matrix.pivots));
    let threads = if size < THREADS_FROM { 1 } else { context::threads() };
    let most_per_pass =
        ((2 * size).max(VECTOR_BYTES) / (size_of::<Lanes>() * matrix.columns)).clamp(1, 8);
    let blocks = if random { usize::MAX } else { matrix.rows.len().div_ceil(LANES) };
    let needed_zeros = (CONFIDENCE / (system.field.prime() as f64).log2()).ceil() as usize;
    let (mut workspaces, mut echelon) =
        (vec![Workspace::default(); threads], Echelon::new(modulus));
    let (mut rows, mut useful, mut zeros, mut done) = (Vec::new(), Vec::new(), 0, 0);
    let mut is_plentiful = true;
    while done < blocks && echelon.rank() < system.most && !(random && zeros >= needed_zeros) {
        // Past the guess the rank is unknown, and the rounds grow with what was found.
        let guessed = (system.guess.min(system.most) / LANES).saturating_sub(done);
        let wanted = if random { guessed.max(1 + done / 6) } else { blocks - done };
        // While rank is plentiful, part of the rows gives as much of it as all. Such blocks do not
        // count towards the confidence.
        let share = if guessed > 0 && is_plentiful {
            plan.rows.len().div_ceil(3).clamp(1, guessed + done + 2)
        } else {
            1
        };
        let each = wanted.div_ceil(threads).min(most_per_pass);
        let end = blocks.min(done + each * threads.min(wanted + usize::from(done > 0)));
        let rests = context::parallel_map(
            (done..end).step_by(each).zip(&mut workspaces),
            |(first, workspace)| {
                passes.pass(first..end.min(first + each), share, workspace)?;
                let rest = |vector: &Vec<Lanes>| {
                    let mut rest = vector[matrix.pivots.len()..].to_vec();
                    echelon.reduce(&mut rest);
                    rest
                };
                Ok(workspace.vectors.iter().map(rest).collect::<Vec<_>>())
            },
        )?;
        for (block, rest) in (done..).zip(rests.into_iter().flatten()) {
            if task == Task::Tails {
                rows.extend(passes.extract(&rest, LANES.min(matrix.rows.len() - block * LANES)));
                continue;
            }
            let independent = echelon.insert(rest);
            zeros = independent.iter().max().map_or(zeros + LANES, |last| LANES - 1 - last);
            zeros *= usize::from(share == 1);
            is_plentiful &= independent.len() > LANES / 2;
            useful.extend(independent.into_iter().map(|lane| block * LANES + lane));
        }
        done = end;
    }
    drop(workspaces);
    if task != Task::Tails {
        rows.extend(
            echelon.finish()?.flat_map(|(pivots, columns)| passes.extract(&columns, pivots.len())),
        );
        rows.sort_by_key(|row| row.columns.last().copied());
    }
    Ok(Outcome { rows, useful: (!random).then_some(useful) })
}
