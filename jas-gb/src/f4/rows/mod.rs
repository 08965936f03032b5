//! The half of F4 that has the coefficients.
//!
//! | [`Rows`] | Field | Methods |
//! |---|---|---|
//! | [`PlainRows`] | any | [`sparse`] |
//! | [`FiniteRows`] | finite | the cheaper of [`sparse`] and [`dense`], for each matrix |
//! | [`BitRows`] | GF(2) | bits |

mod bits;
mod dense;
mod finite;
mod narrow;
mod pass;
mod plain;
mod relay;
mod screen;
mod shared;
mod shared_echelon;
mod sketch;
mod sparse;
mod strips;
#[cfg(test)]
mod tests;
mod zones;

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

pub(crate) use bits::BitRows;
pub(crate) use finite::{FiniteRows, eliminate};
use jas_core::Result;
pub(crate) use plain::PlainRows;
pub(crate) use sparse::System;

use super::symbolic::{Matrix, Placement};

/// A rank is accepted after a run of zero combinations that has this many bits of improbability.
/// A run of F4 has fewer than 2^32 ranks to get wrong, which leaves its error below 2^-60.
const CONFIDENCE: f64 = 92.0;

/// How many combinations in a row must give zero, if each factor has this many random bits.
fn needed_zeros(random_bits: f64) -> usize {
    (CONFIDENCE / random_bits).ceil() as usize
}

/// The coefficients of the elements of a run.
pub(crate) trait Rows {
    /// Reduces a matrix. The new rows have their coefficients here, and wait to be [kept](Self::keep).
    fn reduce(&mut self, request: Request<'_>, scratch: &mut Scratch) -> Result<Outcome<Columns>>;

    /// Makes the next new row an element, with its terms at these places.
    fn keep(&mut self, placement: &Placement);

    /// Whether a tail may have coefficients that are zero, so that it can share a support.
    fn has_zeros(&self) -> bool {
        true
    }

    /// Whether the field is GF(2), and an element is its monomials alone.
    fn are_bits(&self) -> bool {
        false
    }

    /// Whether it can reduce a matrix of which each rank has only a share.
    fn can_share(&self) -> bool {
        false
    }

    /// Forgets all elements but the first ones.
    fn truncate(&mut self, count: usize);

    /// About how many products of words an entry costs.
    fn cost(&self) -> u64;

    /// Writes the coefficients of an element for a checkpoint.
    fn write_tail(&self, element: usize, out: &mut Vec<u8>);

    /// Adds an element with so many coefficients from a checkpoint.
    fn read_tail(&mut self, length: usize, bytes: &mut &[u8]) -> Result<()>;
}

/// What to do with the rows of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// The reduced echelon form of what the pivots leave of them, and which rows give it.
    Echelon,
    /// The same, where a [`sketch`] may pick those rows.
    ProbableRows { seed: u64 },
    /// That form, from random combinations of the rows if that is cheaper.
    ProbableEchelon { seed: u64 },
    /// What the pivots leave of each row's tail.
    Tails,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub(crate) matrix: &'a Matrix,
    pub(crate) task: Task,
    /// No more new rows than this can come of it.
    pub(crate) greatest_rank: usize,
    /// A low estimate of their number, or that bound where it is likely to be met.
    pub(crate) expected_rank: usize,
    pub(crate) method: &'a Method,
}

impl Request<'_> {
    fn likely_rank(&self) -> usize {
        self.expected_rank.min(self.greatest_rank)
    }

    fn expects_greatest_rank(&self) -> bool {
        self.expected_rank >= self.greatest_rank
    }

    fn seed(&self) -> Option<u64> {
        if let Task::ProbableEchelon { seed } = self.task { Some(seed) } else { None }
    }
}

/// What has been found out about a matrix, which serves any coefficients.
#[derive(Debug, Default)]
pub(crate) struct Method {
    /// Whether the matrix will be reduced many times.
    is_repeated: bool,
    starts_sparse: OnceLock<bool>,
    /// Whether the new rows have filled in so far that the sparse method gave up.
    fills_in: AtomicBool,
    strips: OnceLock<strips::Strips>,
}

impl Method {
    pub(crate) fn for_replays() -> Self {
        Self { is_repeated: true, ..Self::default() }
    }
}

/// Memory that serves one elimination after another. Large aligned blocks that came and went with
/// each would fragment the heap.
#[derive(Debug, Default)]
pub(crate) struct Scratch {
    wide: pass::Buffers,
    narrow: Vec<Vec<crate::kernels::Sums>>,
}

/// The columns of a new row, counted from the first free one. They descend, so its monomials ascend,
/// and in an echelon form the last one leads.
pub(crate) type Columns = Vec<u32>;

/// A new row with its coefficients, but for a leading 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NewRow<D> {
    pub(crate) columns: Columns,
    pub(crate) digits: Vec<D>,
}

#[derive(Debug)]
pub(crate) struct Outcome<R> {
    /// For an echelon form, the rows by descending leading monomial; otherwise one for each tail.
    pub(crate) rows: Vec<R>,
    /// Rows of the matrix that span the echelon form, unless it came from random combinations.
    pub(crate) useful: Option<Vec<usize>>,
}

impl<D> Outcome<NewRow<D>> {
    /// Leaves the coefficients on a stack, with the first row on top.
    fn split(self, waiting: &mut Vec<Vec<D>>) -> Outcome<Columns> {
        let (rows, digits) = self.rows.into_iter().map(|row| (row.columns, row.digits)).unzip();
        *waiting = digits;
        waiting.reverse();
        Outcome { rows, useful: self.useful }
    }
}
