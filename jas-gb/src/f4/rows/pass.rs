//! One wide pass of some blocks of rows over the pivots.
//!
//! Threads form a pipeline. Each transposes the next strip, and applies it to every block as soon
//! as the strip before has been there. So even a single block keeps two threads busy.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use jas_core::{Random, Result, context};

use super::strips::{Strip, Strips, Transposed, Values};
use super::{Request, Task};
use crate::f4::symbolic::Row;
use crate::kernels::{Entry, LANES, LaneField, Lanes, Panel};

/// A wait is short, unless the thread before has lost its core. After so many tries it sleeps.
const TRIES_AWAKE: usize = 2000;
const NAP: Duration = Duration::from_micros(50);

/// For each plane, the lanes of all columns.
type Vectors = Vec<Vec<Lanes>>;

/// [`LANES`] rows, or random combinations of all.
struct Block {
    number: usize,
    /// The strip that is due.
    turn: AtomicUsize,
    state: Mutex<(Vectors, Random)>,
}

/// The memory of a pass.
#[derive(Debug, Default)]
pub(super) struct Buffers {
    workspaces: Vec<Transposed>,
    blocks: Vec<Vectors>,
}

pub(super) struct Passes<'a> {
    pub(super) field: &'a LaneField,
    pub(super) request: Request<'a>,
    pub(super) strips: &'a Strips,
    pub(super) values: &'a Values<'a>,
    pub(super) threads: usize,
}

impl Passes<'_> {
    /// What the pivots leave of these blocks, in the free columns.
    ///
    /// With more than one part, each block combines only one in so many strips of the rows.
    pub(super) fn run(
        &self,
        numbers: Range<usize>,
        parts: usize,
        buffers: &mut Buffers,
    ) -> Result<Vec<Vec<Lanes>>> {
        buffers.workspaces.resize(self.threads, Transposed::default());
        buffers.blocks.resize(numbers.len(), Vec::new());

        let starts = numbers.zip(buffers.blocks.drain(..));
        let start = |(number, vectors)| Ok(self.start(number, vectors));
        let blocks = match self.threads {
            1 => starts.map(start).collect(),
            _ => context::parallel_map(starts, start),
        }?;

        let next = AtomicUsize::new(0);
        let turns = self.strips.rows.len() + self.strips.pivots.len();
        context::parallel_map(&mut buffers.workspaces, |transposed| {
            loop {
                let turn = next.fetch_add(1, Ordering::Relaxed);
                if turn >= turns {
                    return Ok(());
                }
                self.take_turn(turn, &blocks, parts, transposed);
                context::check()?;
            }
        })?;

        buffers.blocks.extend(blocks.iter().map(|block| std::mem::take(&mut block.lock().0)));
        Ok(buffers.blocks.iter().map(|vectors| self.free_columns(vectors)).collect())
    }

    fn start(&self, number: usize, mut vectors: Vectors) -> Block {
        let matrix = self.request.matrix;
        let factors = self.strips.rows.iter().map(|strip| strip.rows.len()).max();
        let rows = if factors.is_some() { &[] } else { &matrix.rows[number * LANES..] };

        vectors.resize(self.field.planes().len(), Vec::new());
        for (at, (vector, plane)) in vectors.iter_mut().zip(self.field.planes()).enumerate() {
            vector.clear();
            vector.reserve_exact(matrix.columns + factors.unwrap_or(0));
            vector.resize(matrix.columns, Lanes::ZERO);

            // The lanes hold the negated rows.
            for (row, lane) in rows.iter().zip(0..LANES) {
                self.values.load(matrix, row, at, lane, vector);
                if self.request.task != Task::Tails {
                    vector[row.lead as usize].0[lane] = plane.negated(1);
                }
            }
        }

        let seed = self.request.seed().unwrap_or(0).wrapping_add(number as u64);
        Block { number, turn: AtomicUsize::new(0), state: Mutex::new((vectors, Random::new(seed))) }
    }

    /// The free columns, each with all its planes, and with the sign of the rows.
    fn free_columns(&self, vectors: &Vectors) -> Vec<Lanes> {
        let matrix = self.request.matrix;
        let mut rest = Vec::with_capacity(matrix.free_columns() * vectors.len());
        for column in matrix.pivots.len()..matrix.columns {
            let planes = vectors.iter().zip(self.field.planes());
            rest.extend(planes.map(|(vector, plane)| plane.negated_lanes(&vector[column])));
        }
        rest
    }

    /// Takes all blocks through one strip: first come those of the rows, then those of the pivots.
    fn take_turn(&self, turn: usize, blocks: &[Block], parts: usize, transposed: &mut Transposed) {
        let matrix = self.request.matrix;
        let pivots = turn.checked_sub(self.strips.rows.len()).map(|at| &self.strips.pivots[at]);
        let (strip, all) = match pivots {
            Some(strip) => (strip, &matrix.pivots),
            None => (&self.strips.rows[turn], &matrix.rows),
        };
        let rows = &all[strip.rows.clone()];
        let takes_part = |block: &Block| pivots.is_some() || block.number % parts == turn % parts;

        // Alone, a thread transposes only a strip that is needed. With others, it does so while it
        // would have to wait.
        let mut is_filled = self.threads > 1 && blocks.iter().any(takes_part);
        if is_filled {
            transposed.fill(matrix, self.values, rows, strip);
        }

        for block in blocks {
            let _turn = block.wait_for(turn);
            let (vectors, random) = &mut *block.lock();
            let is_idle =
                |vector: &Vec<Lanes>| vector[strip.rows.clone()].iter().all(Lanes::is_zero);
            if !takes_part(block) || pivots.is_some() && vectors.iter().all(is_idle) {
                continue;
            }

            if !std::mem::replace(&mut is_filled, true) {
                transposed.fill(matrix, self.values, rows, strip);
            }
            match pivots {
                Some(_) => self.cancel(strip, &transposed.entries, vectors),
                None => self.combine(rows, strip, &transposed.entries, vectors, random),
            }
        }
    }

    fn add(&self, vectors: &mut Vectors, first: usize, columns: &[(u32, u32)], entries: &[Entry]) {
        for (at, (vector, plane)) in vectors.iter_mut().zip(self.field.planes()).enumerate() {
            plane
                .add_panel(vector, Panel { first, columns, entries, table: self.values.table(at) });
        }
    }

    /// Takes from each lane the multiples of a strip's pivots that cancel their columns.
    fn cancel(&self, strip: &Strip, mut entries: &[Entry], vectors: &mut Vectors) {
        let mut columns = &strip.columns[..];

        // The strip's own columns are the factors of later ones, and must be settled by then.
        if vectors.len() > 1 {
            let mut gathered = self.field.column();
            for own in strip.rows.clone() {
                if let Some(&(_, count)) = columns.first().filter(|next| next.0 as usize == own) {
                    self.add(vectors, strip.rows.start, &columns[..1], entries);
                    columns = &columns[1..];
                    entries = &entries[count as usize..];
                }
                gathered.iter_mut().zip(&*vectors).for_each(|(lanes, vector)| *lanes = vector[own]);
                self.field.settle(&mut gathered);
                gathered.iter().zip(&mut *vectors).for_each(|(lanes, vector)| vector[own] = *lanes);
            }
        }
        self.add(vectors, strip.rows.start, columns, entries);
    }

    /// Takes from each lane a random multiple of each of these rows.
    fn combine(
        &self,
        rows: &[Row],
        strip: &Strip,
        entries: &[Entry],
        vectors: &mut Vectors,
        random: &mut Random,
    ) {
        // The factors stand after the columns for a while.
        let columns = self.request.matrix.columns;
        let mut factors = self.field.column();
        for row in rows {
            self.field.random(random, &mut factors);
            for ((vector, plane), lanes) in
                vectors.iter_mut().zip(self.field.planes()).zip(&factors)
            {
                plane.add_dense(&mut vector[row.lead as usize], &[*lanes], &[plane.negated(1)]);
                vector.push(*lanes);
            }
        }

        self.add(vectors, columns, &strip.columns, entries);
        vectors.iter_mut().for_each(|vector| vector.truncate(columns));
    }
}

impl Block {
    fn lock(&self) -> MutexGuard<'_, (Vectors, Random)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_for(&self, turn: usize) -> Turn<'_> {
        let mut tries = 0;
        while self.turn.load(Ordering::Acquire) < turn {
            tries += 1;
            if tries < TRIES_AWAKE { thread::yield_now() } else { thread::sleep(NAP) }
        }
        Turn(&self.turn)
    }
}

/// Hands a block on to the next strip when it is dropped.
struct Turn<'a>(&'a AtomicUsize);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::Release);
    }
}
