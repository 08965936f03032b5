//! A pass of a few rows over the pivots as they are stored, modulo a small prime.
//!
//! Each entry of a pivot updates one line of sums. That costs more for a row than a wide
//! [`pass`](super::pass) does, but needs no transposition, and serves the many large matrices
//! that have few rows or little rank.

use std::array::from_fn;
use std::ops::Range;

use jas_core::internal::{Field, threshold};
use jas_core::{Random, Result, context};

use super::relay::Relay;
use super::{Request, Task};
use crate::f4::symbolic::{Matrix, Row, Tail};
use crate::kernels::{Lanes, Modulus, Sums, WIDTH};

/// Each further thread has sums of its own, and collecting one costs as much as so many entries.
const ENTRIES_FOR_A_THREAD: usize = 32;

/// What the lanes start as.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// The rows from this one on.
    Rows(usize),
    /// Random combinations of all rows, from this seed.
    Random(u64),
}

/// Some places of the tail of a row, with a factor for each lane.
struct Multiple<'a> {
    row: &'a Row,
    places: Range<usize>,
    factors: [u32; WIDTH],
}

/// How many threads one pass has a use for.
pub(super) fn most_threads(matrix: &Matrix) -> usize {
    let length = Matrix::size(&matrix.pivots) / matrix.columns;
    (length / threshold(ENTRIES_FOR_A_THREAD, 1)).max(1)
}

pub(super) struct Pass<'a> {
    pub(super) modulus: Modulus,
    pub(super) request: Request<'a>,
    pub(super) tails: &'a [Vec<u32>],
    pub(super) relay: &'a Relay<'a>,
}

impl Pass<'_> {
    /// Leaves in the free columns of the first sums what the pivots leave of the lanes. Each thread
    /// of the relay has its own.
    pub(super) fn run(&self, start: Start, sums: &mut [Vec<Sums>]) -> Result<()> {
        debug_assert_eq!(sums.len(), self.relay.threads);
        let matrix = self.request.matrix;
        for own in &mut *sums {
            own.clear();
            own.reserve_exact(matrix.columns);
            own.resize(matrix.columns, Sums::default());
        }
        self.load(start, sums)?;

        let prime = self.modulus.field.prime() as u32;
        let mut far = Vec::new();
        for leg in &self.relay.legs {
            self.collect(sums, leg.pivots.clone());
            let first = &mut sums[0][..];

            for at in leg.pivots.clone() {
                let Some(residues) = first[at].residues(self.modulus.field) else { continue };
                matrix.pivots.get(at + 1).inspect(|next| matrix.prefetch(next));
                let row = &matrix.pivots[at];
                let factors = residues.map(|residue| prime - residue);

                let places = leg.far(at);
                self.add(
                    first,
                    &Multiple { row, places: places.end..row.length as usize, factors },
                );
                if !places.is_empty() {
                    far.push(Multiple { row, places, factors });
                }
            }

            self.add_all(sums, &far)?;
            far.clear();
        }

        self.collect(sums, matrix.pivots.len()..matrix.columns);
        Ok(())
    }

    fn load(&self, start: Start, sums: &mut [Vec<Sums>]) -> Result<()> {
        let rows = &self.request.matrix.rows;
        let whole = |row, factors| Multiple { row, places: Row::places(row), factors };
        let multiples: Vec<_> = match start {
            Start::Rows(first) => (rows[first..].iter().zip(0..WIDTH))
                .map(|(row, lane)| whole(row, from_fn(|other| u32::from(other == lane))))
                .collect(),
            Start::Random(seed) => {
                let mut random = Random::new(seed);
                let mut draw = || from_fn(|_| self.modulus.field.random(&mut random));
                rows.iter().map(|row| whole(row, draw())).collect()
            }
        };

        if self.request.task != Task::Tails {
            for Multiple { row, factors, .. } in &multiples {
                self.modulus.scatter(&mut sums[0], &[row.lead], &[1], *factors);
            }
        }
        self.add_all(sums, &multiples)
    }

    #[inline]
    fn add(&self, sums: &mut [Sums], Multiple { row, places, factors }: &Multiple<'_>) {
        let values = &self.tails[row.element as usize][places.clone()];
        match self.request.matrix.part_of_tail(row, places.clone()) {
            Tail::Short(columns) => self.modulus.scatter(sums, columns, values, *factors),
            Tail::Long(columns) => self.modulus.scatter(sums, columns, values, *factors),
        }
    }

    /// Deals multiples out to the threads in turn.
    fn add_all(&self, sums: &mut [Vec<Sums>], multiples: &[Multiple<'_>]) -> Result<()> {
        let threads = sums.len();
        let shares = sums.iter_mut().enumerate().take(multiples.len());
        context::parallel_map(shares, |(thread, own)| {
            multiples[thread..].iter().step_by(threads).for_each(|next| self.add(own, next));
            Ok(())
        })?;
        context::check()
    }

    /// Adds these columns of all other threads to those of the first.
    fn collect(&self, sums: &mut [Vec<Sums>], columns: Range<usize>) {
        let Some((first, others)) = sums.split_first_mut() else { return };
        for other in others {
            self.modulus.add_sums(&mut first[columns.clone()], &other[columns.clone()]);
        }
    }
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
