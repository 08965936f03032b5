//! One pass of some blocks of rows over the pivots.
//!
//! Threads form a pipeline. Each transposes the next strip, and applies it to every block as soon
//! as the strip before has been there. So even a single block keeps two threads busy.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use jas_core::{Random, Result, context};

use super::eliminate::{System, Task};
use super::matrix::Row;
use super::store::Residue;
use super::strips::{Plan, Strip, Transposed};
use crate::linear::{Entry, LANES, Lanes, Modulus, Panel};

/// [`LANES`] rows, or random combinations of all, by columns.
struct Block {
    number: usize,
    /// The strip that is due.
    turn: AtomicUsize,
    state: Mutex<(Vec<Lanes>, Random)>,
}

/// The memory of a pass.
#[derive(Debug, Default)]
pub(super) struct Buffers {
    workspaces: Vec<Transposed>,
    vectors: Vec<Vec<Lanes>>,
}

pub(super) struct Passes<'a, C> {
    pub(super) system: System<'a, C>,
    pub(super) plan: &'a Plan,
    pub(super) modulus: Modulus,
    pub(super) task: Task,
    pub(super) threads: usize,
}

impl<C: Residue> Passes<'_, C> {
    /// What the pivots leave of these blocks, in the free columns.
    ///
    /// With a `share` above 1, each block combines only one in so many strips of the rows.
    pub(super) fn run(
        &self,
        numbers: Range<usize>,
        share: usize,
        buffers: &mut Buffers,
    ) -> Result<Vec<Vec<Lanes>>> {
        let Buffers { workspaces, vectors } = buffers;
        workspaces.resize(self.threads, Transposed::default());
        vectors.resize(numbers.len(), Vec::new());
        let (starts, is_alone) = (numbers.zip(vectors.drain(..)), self.threads == 1);
        let blocks = match is_alone {
            true => starts.map(|(number, vector)| self.start(number, vector)).collect(),
            false => {
                context::parallel_map(starts, |(number, vector)| Ok(self.start(number, vector)))?
            }
        };
        let (next, count) = (AtomicUsize::new(0), self.plan.rows.len() + self.plan.pivots.len());
        context::parallel_map(workspaces, |transposed| {
            loop {
                let turn = next.fetch_add(1, Ordering::Relaxed);
                if turn >= count {
                    return Ok(());
                }
                self.apply(turn, &blocks, share, transposed, is_alone);
                context::check()?;
            }
        })?;
        let vector =
            |block: Block| block.state.into_inner().unwrap_or_else(PoisonError::into_inner).0;
        vectors.extend(blocks.into_iter().map(vector));
        Ok(vectors
            .iter()
            .map(|vector| vector[self.system.matrix.pivots.len()..].to_vec())
            .collect())
    }

    fn start(&self, number: usize, mut vector: Vec<Lanes>) -> Block {
        let System { matrix, tails, .. } = self.system;
        let factors = self.plan.rows.iter().map(|strip| strip.rows.len()).max();
        vector.clear();
        vector.reserve_exact(matrix.columns + factors.unwrap_or(0));
        vector.resize(matrix.columns, Lanes::ZERO);
        let rows = if factors.is_some() { &[] } else { &matrix.rows[number * LANES..] };
        for (row, lane) in rows.iter().zip(0..LANES) {
            vector[row.lead as usize].0[lane] = i32::from(self.task != Task::Tails);
            matrix.for_each(row, &tails[row.element as usize], |column, &value| {
                vector[column].0[lane] = self.modulus.center(value.into());
            });
        }
        let seed = if let Task::ProbableEchelon { seed } = self.task { seed } else { 0 };
        let state = Mutex::new((vector, Random::new(seed.wrapping_add(number as u64))));
        Block { number, turn: AtomicUsize::new(0), state }
    }

    /// Takes all blocks through one strip: first come those of the rows, then those of the pivots.
    fn apply(
        &self,
        turn: usize,
        blocks: &[Block],
        share: usize,
        transposed: &mut Transposed,
        is_alone: bool,
    ) {
        let (matrix, pivot) = (self.system.matrix, turn.checked_sub(self.plan.rows.len()));
        let (Strip { rows: range, panel }, all) = match pivot {
            Some(strip) => (&self.plan.pivots[strip], &matrix.pivots),
            None => (&self.plan.rows[turn], &matrix.rows),
        };
        let (rows, mut is_filled) = (&all[range.clone()], false);
        let takes = |block: &Block| pivot.is_some() || block.number % share == turn % share;
        let mut fill = |transposed: &mut Transposed| {
            if !std::mem::replace(&mut is_filled, true) {
                transposed.fill(self.system, self.modulus, rows, panel);
            }
        };
        if !is_alone && blocks.iter().any(takes) {
            fill(transposed);
        }
        for block in blocks {
            block.wait_for(turn);
            let _next = Next(&block.turn);
            let (vector, random) = &mut *block.state.lock().unwrap_or_else(PoisonError::into_inner);
            if pivot.is_none() && takes(block) {
                fill(transposed);
                self.combine(rows, panel, &transposed.entries, vector, random);
            } else if pivot.is_some() && !vector[range.clone()].iter().all(Lanes::is_zero) {
                fill(transposed);
                self.modulus.add_panel(vector, panel, &transposed.entries);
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
}

impl Block {
    /// A wait is short, unless the thread before has lost its core.
    fn wait_for(&self, turn: usize) {
        for tries in (0..).take_while(|_: &u64| self.turn.load(Ordering::Acquire) < turn) {
            if tries < 2000 {
                thread::yield_now()
            } else {
                thread::sleep(Duration::from_micros(50))
            }
        }
    }
}

/// Hands a block on to the next strip.
struct Next<'a>(&'a AtomicUsize);

impl Drop for Next<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::Release);
    }
}
