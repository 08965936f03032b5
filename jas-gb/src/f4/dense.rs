//! Elimination of many rows in each pass over the pivots, with random combinations in place of
//! the rows where most would reduce to zero (Monagan and Pearce, "A compact parallel
//! implementation of F4", 2015).

use std::ops::Range;
use std::sync::OnceLock;

use jas_core::internal::{Arrange, threshold};
use jas_core::{Result, context, sharing};

use super::eliminate::{Outcome, System, Task, Terms};
use super::matrix::Matrix;
use super::narrow::{self, Start};
use super::pass::{Buffers, Passes};
use super::store::Residue;
use super::strips::Plan;
use crate::linear::{Echelon, LANES, Lanes, Modulus, Sums, WIDTH};

/// A rank is accepted after a run of zero combinations that has this many bits of improbability.
/// A run has fewer than 2^32 ranks to get wrong, which leaves its error below 2^-60.
const CONFIDENCE: f64 = 92.0;
/// The blocks of one pass may take this much memory for each thread, or two bytes for each entry
/// of the matrix.
const VECTOR_BYTES: usize = 4 << 20;

/// Memory that serves one elimination after another. Large aligned blocks that came and went with
/// each would fragment the heap.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    wide: Buffers,
    narrow: Vec<Vec<Sums>>,
}

/// Whether combinations take the place of the rows.
pub(super) fn is_random(matrix: &Matrix, task: Task) -> bool {
    let least = threshold(if matrix.is_large() { 2 * WIDTH } else { 2 * LANES }, 3);
    matches!(task, Task::ProbableEchelon { .. }) && matrix.rows.len() > least
}

fn needed_zeros<C>(system: System<'_, C>) -> usize {
    (CONFIDENCE / (system.field.prime() as f64).log2()).ceil() as usize
}

/// How many narrow passes are expected to do all the work, where they are the faster way.
pub(super) fn narrow_passes<C>(system: System<'_, C>, task: Task) -> Option<usize> {
    let lanes = match is_random(system.matrix, task) {
        true => system.most.min(system.guess + needed_zeros(system)).max(1),
        false => system.matrix.rows.len(),
    };
    (lanes <= threshold(LANES, 4)).then_some(lanes.div_ceil(WIDTH))
}

struct Elimination<'a, C> {
    system: System<'a, C>,
    task: Task,
    modulus: Modulus,
    is_random: bool,
    ranks: usize,
    threads: usize,
    echelon: Echelon,
    /// How many rows or combinations have been through, and how many of the last gave nothing.
    lanes: usize,
    zeros: usize,
    useful: Vec<usize>,
    tails: Vec<Terms<C>>,
}

/// `plan` is made when it is first needed.
pub(super) fn eliminate<C: Residue>(
    system: System<'_, C>,
    task: Task,
    plan: &OnceLock<Plan>,
    scratch: &mut Scratch,
) -> Result<Outcome<C>> {
    let (matrix, modulus) = (system.matrix, Modulus::of(system.field)?);
    let (ranks, threads) =
        if matrix.is_large() { (sharing::ranks(), context::threads()) } else { (1, 1) };
    let mut work = Elimination {
        system,
        task,
        modulus,
        is_random: is_random(matrix, task),
        ranks,
        threads,
        echelon: Echelon::new(modulus),
        lanes: 0,
        zeros: 0,
        useful: Vec::new(),
        tails: Vec::new(),
    };
    if let Some(count) = narrow_passes(system, task) {
        // Threads that would be idle try further combinations.
        let least = if work.is_random { threads.min(LANES / WIDTH) } else { 1 };
        work.narrow(count.next_multiple_of(least).min(LANES / WIDTH), &mut scratch.narrow)?;
        while !work.is_done() && work.lanes <= LANES {
            work.narrow(least, &mut scratch.narrow)?;
        }
    }
    if !work.is_done() {
        if plan.get().is_none() {
            _ = plan.set(Plan::new(matrix, work.is_random)?);
        }
        plan.get().map(|plan| work.wide(plan, &mut scratch.wide)).transpose()?;
    }
    work.finish()
}

impl<C: Residue> Elimination<'_, C> {
    fn is_done(&self) -> bool {
        let has_all = match self.is_random {
            true => self.zeros >= needed_zeros(self.system),
            false => self.lanes >= self.system.matrix.rows.len(),
        };
        has_all || self.echelon.rank() >= self.system.most
    }

    /// Takes what the pivots have left of the next `count` lanes. Returns how many are independent.
    fn take(&mut self, rest: Vec<Lanes>, count: usize) -> usize {
        let first = self.lanes;
        self.lanes += count;
        if self.task == Task::Tails {
            self.tails.extend(extract(
                self.modulus,
                &rest,
                count.min(self.system.matrix.rows.len() - first),
            ));
            return 0;
        }
        let independent = self.echelon.insert(rest);
        self.zeros = independent.iter().max().map_or(self.zeros + count, |last| count - 1 - last);
        self.useful.extend(independent.iter().map(|lane| first + lane));
        independent.len()
    }

    fn narrow(&mut self, count: usize, sums: &mut Vec<Vec<Sums>>) -> Result<()> {
        let Self { system, task, modulus, is_random, lanes, .. } = *self;
        let mut rest = vec![Lanes::ZERO; system.matrix.columns - system.matrix.pivots.len()];
        sums.resize(self.threads.min(count), Vec::new());
        let firsts: Vec<usize> = (0..count).map(|pass| pass * WIDTH).collect();
        for firsts in firsts.chunks(sums.len()) {
            context::parallel_map(firsts.iter().zip(&mut *sums), |(first, sums)| {
                let start = match task {
                    // The seeds of wide passes count upwards.
                    Task::ProbableEchelon { seed } if is_random => {
                        Start::Random(seed.wrapping_sub((1 + lanes + first) as u64))
                    }
                    _ => Start::Rows(lanes + first),
                };
                narrow::run(system, modulus, task, start, sums)
            })?;
            firsts
                .iter()
                .zip(&*sums)
                .for_each(|(&first, sums)| narrow::copy_rest(modulus, sums, first, &mut rest));
        }
        self.take(rest, count * WIDTH);
        Ok(())
    }

    fn wide(&mut self, plan: &Plan, buffers: &mut Buffers) -> Result<()> {
        let Self { system, task, modulus, is_random, ranks, threads, .. } = *self;
        let (matrix, passes) = (system.matrix, Passes { system, plan, modulus, task, threads });
        let room = (2 * Matrix::size(&matrix.pivots)).max(VECTOR_BYTES);
        let most_per_pass = threads * (room / (size_of::<Lanes>() * matrix.columns)).clamp(1, 8);
        let blocks = if is_random { usize::MAX } else { matrix.rows.len().div_ceil(LANES) };
        let (mut done, mut is_plentiful) = (0, true);
        while !self.is_done() {
            // Past the guess the rank is unknown, and the rounds grow with what was found.
            let guessed = (system.guess.min(system.most) / LANES).saturating_sub(done);
            let wanted = if is_random { guessed.max(1 + done / 6) } else { blocks - done };
            // While rank is plentiful, part of the rows gives as much of it as all. Such blocks do
            // not count towards the confidence.
            let is_partial = guessed > 0 && is_plentiful;
            let share = if is_partial {
                plan.rows.len().div_ceil(3).clamp(1, guessed + done + 2)
            } else {
                1
            };
            let each = wanted.div_ceil(ranks).min(most_per_pass);
            let end = blocks.min(done + each * ranks);
            let mut pass = |numbers: Range<usize>| {
                let mut rests = passes.run(numbers, share, buffers)?;
                let size = rests.len().div_ceil(threads);
                context::parallel_map(rests.chunks_mut(size), |rests| {
                    rests.iter_mut().for_each(|rest| self.echelon.reduce(rest));
                    Ok(())
                })?;
                Ok(rests)
            };
            let rests = if end - done > each {
                let first = end.min(done + each * sharing::rank());
                let own = first..end.min(first + each);
                sharing::gather(|| if own.is_empty() { Ok(Vec::new()) } else { pass(own) })?
            } else {
                vec![pass(done..end)?]
            };
            for rest in rests.into_iter().flatten() {
                is_plentiful &= self.take(rest, LANES) > LANES / 2;
                self.zeros *= usize::from(share == 1);
            }
            done = end;
        }
        Ok(())
    }

    fn finish(self) -> Result<Outcome<C>> {
        let Self { modulus, threads, echelon, tails: mut rows, .. } = self;
        if self.task != Task::Tails {
            let to_rows = |(pivots, columns): (Vec<usize>, Vec<Lanes>)| {
                Ok(extract(modulus, &columns, pivots.len()))
            };
            let blocks = match threads {
                1 => echelon.finish()?.map(to_rows).collect(),
                _ => context::parallel_map(echelon.finish()?, to_rows),
            };
            rows.extend(blocks?.into_iter().flatten());
            rows.arrange_by_key(|row| row.columns.last().copied());
        }
        Ok(Outcome { rows, useful: (!self.is_random).then_some(self.useful) })
    }
}

/// The first `count` lanes as rows.
fn extract<C: Residue>(modulus: Modulus, columns: &[Lanes], count: usize) -> Vec<Terms<C>> {
    let mut lengths = [0; LANES];
    columns.iter().for_each(|column| {
        lengths.iter_mut().zip(column.0).for_each(|(n, lane)| *n += u32::from(lane != 0))
    });
    // One spare place lets a zero be written and then overwritten, which needs no branch.
    let blank = |&length: &u32| Terms {
        columns: vec![0; length as usize + 1],
        values: vec![C::default(); length as usize + 1],
    };
    let mut rows: Vec<Terms<C>> = lengths[..count].iter().map(blank).collect();
    let used: Vec<usize> = (0..columns.len()).rev().filter(|&at| !columns[at].is_zero()).collect();
    let mut ends = [0; LANES];
    for cached in used.chunks(128) {
        for (lane, (row, end)) in rows.iter_mut().zip(&mut ends).enumerate() {
            let (places, values, mut next) = (&mut row.columns[..], &mut row.values[..], *end);
            for &at in cached {
                let value = columns[at].0[lane];
                (places[next], values[next]) = (at as u32, C::new(modulus.residue(value)));
                next += usize::from(value != 0);
            }
            *end = next;
        }
    }
    rows.iter_mut().for_each(|row| _ = (row.columns.pop(), row.values.pop()));
    rows
}
