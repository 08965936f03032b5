//! Lets threads share one sweep over the pivots.
//!
//! The pivots are triangular, so a sweep is sequential. But few entries lie near the diagonal. So
//! the pivots are cut into legs. One thread treats the *near* entries of a leg, which meet its own
//! pivots, and all threads share the *far* ones.

use std::ops::Range;

use jas_core::internal::threshold;
use jas_core::{Result, context};

use crate::f4::symbolic::{Matrix, Row};

/// A leg has so many entries for each thread, which take some tens of microseconds.
const ENTRIES_FOR_A_THREAD: usize = 1 << 15;
/// A pivot costs as much as so many entries.
const PIVOT_COST: usize = 8;
/// With fewer legs too many entries are near.
const FEWEST_LEGS: usize = 8;

/// Some consecutive pivots.
pub(super) struct Leg {
    pub(super) pivots: Range<usize>,
    /// For each, how many of the first entries of its tail are far. Empty for a single thread.
    far: Vec<u32>,
}

impl Leg {
    /// The places of the far entries in the tail of a pivot.
    #[inline]
    pub(super) fn far(&self, pivot: usize) -> Range<usize> {
        0..self.far.get(pivot - self.pivots.start).map_or(0, |&count| count as usize)
    }
}

pub(super) struct Relay<'a> {
    matrix: &'a Matrix,
    pub(super) threads: usize,
    pub(super) legs: Vec<Leg>,
}

impl<'a> Relay<'a> {
    /// For as many of these threads as the matrix has work for.
    pub(super) fn new(matrix: &'a Matrix, most_threads: usize) -> Result<Self> {
        let share = threshold(ENTRIES_FOR_A_THREAD, 2);
        let cost = |pivot: &Row| PIVOT_COST + pivot.length as usize;
        let total: usize = matrix.pivots.iter().map(cost).sum();
        let threads = (total / (FEWEST_LEGS * share)).clamp(1, most_threads);

        let mut ranges = Vec::new();
        let mut start = 0;
        let mut size = 0;
        for (at, pivot) in matrix.pivots.iter().enumerate() {
            size += cost(pivot);
            if size >= threads * share || at + 1 == matrix.pivots.len() {
                ranges.push(start..at + 1);
                start = at + 1;
                size = 0;
            }
        }

        let leg = |pivots: Range<usize>| {
            let far = |pivot| matrix.entries_beyond(pivot, pivots.end) as u32;
            let far = matrix.pivots[pivots.clone()].iter().map(far).collect();
            Ok(Leg { pivots, far })
        };
        let legs = match threads {
            1 => ranges.into_iter().map(|pivots| Leg { pivots, far: Vec::new() }).collect(),
            _ => context::parallel_map(ranges, leg)?,
        };
        Ok(Self { matrix, threads, legs })
    }

    /// Extends functionals from the free columns to the led ones, so that they vanish on the pivots.
    ///
    /// `subtract` takes from its last argument their values at some places of a tail.
    pub(super) fn substitute_back<V: Copy + Default + Send + Sync>(
        &self,
        values: &mut [V],
        subtract: impl Fn(&[V], &Row, Range<usize>, V) -> V + Sync,
    ) -> Result<()> {
        let pivots = &self.matrix.pivots;
        for leg in self.legs.iter().rev() {
            context::check()?;
            let Range { start, end } = leg.pivots;

            if self.threads == 1 {
                values[start..end].fill(V::default());
            } else {
                let size = (end - start).div_ceil(self.threads);
                let at_far = |at: usize| subtract(values, &pivots[at], leg.far(at), V::default());
                let part = |first: usize| Ok(Vec::from_iter((first..end).take(size).map(at_far)));
                let parts = context::parallel_map((start..end).step_by(size), part)?;
                for (own, part) in values[start..end].chunks_mut(size).zip(parts) {
                    own.copy_from_slice(&part);
                }
            }

            // A pivot has only later columns in its tail.
            for at in (start..end).rev() {
                let near = leg.far(at).end..pivots[at].length as usize;
                if !near.is_empty() {
                    values[at] = subtract(values, &pivots[at], near, values[at]);
                }
            }
        }
        Ok(())
    }
}
