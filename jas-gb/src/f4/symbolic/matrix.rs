//! An F4 matrix without its coefficients.
//!
//! Each row is a monomial times a stored polynomial, and each column a monomial:
//!
//! ```text
//!              led columns   free columns
//!            ┌─────────────┬──────────────┐
//!            │ 1 * * * * * │              │
//!    pivots  │   1 * A * * │      B       │   one for each reducible monomial
//!            │     1 * * * │              │
//!            ├─────────────┼──────────────┤
//!    rows    │      C      │      D       │   the other halves of S-pairs, and generators
//!            └─────────────┴──────────────┘
//! ```
//!
//! A is triangular. The new polynomials are the echelon form of D - C A⁻¹ B (Faugère and Lachartre,
//! "Parallel Gaussian elimination for Gröbner bases computations in finite fields", 2010).

use std::ops::Range;
use std::sync::Arc;

use jas_core::internal::{Arrange, threshold};

use super::Share;
use crate::kernels::prefetch;

/// Below this many entries, threads and ranks cost more than they save.
const SHARED_FROM: usize = 1 << 15;

/// A multiple of a stored polynomial.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row {
    pub(crate) element: u32,
    /// The column of its leading term, whose coefficient is 1.
    pub(crate) lead: u32,
    /// The number of further terms.
    pub(crate) length: u32,
    /// The segment that has the columns of its tail, and where they start. Rows may share them.
    pub(super) place: [u32; 2],
}

impl Row {
    /// All places of its tail.
    #[inline]
    pub(crate) fn places(&self) -> Range<usize> {
        0..self.length as usize
    }
}

/// The columns of some rows, which take most of the memory of a run.
#[derive(Clone, Debug)]
pub(super) enum Segment {
    Short(Vec<u16>),
    Long(Vec<u32>),
}

impl Segment {
    /// Whether the numbers below this one are kept in 16 bits.
    pub(super) fn is_short_for(count: usize) -> bool {
        count <= threshold(1 << u16::BITS, 40)
    }

    /// These numbers, in 16 bits if all fit.
    pub(super) fn of(numbers: &[u32]) -> Self {
        match numbers.iter().max().is_none_or(|&greatest| Self::is_short_for(greatest as usize + 1))
        {
            true => Self::Short(numbers.iter().map(|&number| number as u16).collect()),
            false => Self::Long(numbers.to_vec()),
        }
    }

    #[inline(always)]
    pub(super) fn part(&self, range: Range<usize>) -> Tail<'_> {
        match self {
            Self::Short(all) => Tail::Short(&all[range]),
            Self::Long(all) => Tail::Long(&all[range]),
        }
    }
}

/// The columns of the tail of one row, by ascending monomial.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tail<'a> {
    Short(&'a [u16]),
    Long(&'a [u32]),
}

/// Column k is led by pivot k. The free columns follow. Both kinds descend in the order.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub(crate) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(crate) rows: Vec<Row>,
    pub(crate) columns: usize,
    pub(super) segments: Arc<Vec<Segment>>,
    /// If there is one, it has all the entries that this rank knows, and there are no segments.
    pub(crate) share: Option<Box<Share>>,
}

impl Matrix {
    /// What this rank has the entries of: its share, or all.
    pub(crate) fn own(&self) -> &Self {
        self.share.as_ref().map_or(self, |share| &share.own)
    }

    pub(crate) fn free_columns(&self) -> usize {
        self.columns - self.pivots.len()
    }

    #[inline(always)]
    pub(crate) fn tail(&self, row: &Row) -> Tail<'_> {
        self.part_of_tail(row, row.places())
    }

    #[inline(always)]
    pub(crate) fn part_of_tail(&self, row: &Row, places: Range<usize>) -> Tail<'_> {
        debug_assert!(places.end <= row.length as usize);
        let [segment, start] = row.place.map(|n| n as usize);
        self.segments[segment].part(start + places.start..start + places.end)
    }

    /// How many of the first entries of a tail lie in no led column before this one.
    pub(crate) fn entries_beyond(&self, row: &Row, end: usize) -> usize {
        let tail = self.tail(row);
        let mut count = row.length as usize;

        // From the back, the led columns ascend.
        for place in row.places().rev() {
            let column = match tail {
                Tail::Short(all) => all[place].into(),
                Tail::Long(all) => all[place] as usize,
            };
            if column < end {
                count = place;
            } else if column < self.pivots.len() {
                break;
            }
        }
        count
    }

    /// Visits the columns of a row's tail, each with the next of `values`.
    #[inline(always)]
    pub(crate) fn for_each<V>(
        &self,
        row: &Row,
        values: impl IntoIterator<Item = V>,
        mut visit: impl FnMut(usize, V),
    ) {
        match self.tail(row) {
            Tail::Short(all) => all.iter().zip(values).for_each(|(&c, v)| visit(c.into(), v)),
            Tail::Long(all) => all.iter().zip(values).for_each(|(&c, v)| visit(c as usize, v)),
        }
    }

    /// Starts to fetch the first lines of the columns of a row.
    #[inline(always)]
    pub(crate) fn prefetch(&self, row: &Row) {
        let start = row.place[1] as usize;
        match &self.segments[row.place[0] as usize] {
            Segment::Short(all) => [0, 32].into_iter().for_each(|at| prefetch(all, start + at)),
            Segment::Long(all) => [0, 16, 32].into_iter().for_each(|at| prefetch(all, start + at)),
        }
    }

    /// The number of entries in the tails of these rows.
    pub(crate) fn size(rows: &[Row]) -> usize {
        rows.iter().map(|row| row.length as usize).sum()
    }

    /// The number of entries in all tails.
    pub(crate) fn entries(&self) -> usize {
        Self::size(&self.pivots) + Self::size(&self.rows)
    }

    /// Whether all tails are [`Tail::Short`].
    pub(crate) fn has_short_columns(&self) -> bool {
        self.segments.iter().all(|segment| matches!(segment, Segment::Short(_)))
    }

    /// Whether it is worth more than one thread.
    pub(crate) fn is_large(&self) -> bool {
        self.entries() >= threshold(SHARED_FROM, 20)
    }

    pub(crate) fn reverse_rows(&mut self) {
        self.rows.reverse();
        if let Some(share) = &mut self.share {
            share.own.rows.reverse();
        }
    }

    /// The same pivots with some of the rows.
    pub(crate) fn with_rows(&self, rows: &[Row]) -> Self {
        debug_assert!(self.share.is_none());
        Self {
            pivots: self.pivots.clone(),
            rows: rows.to_vec(),
            columns: self.columns,
            segments: self.segments.clone(),
            share: None,
        }
    }

    /// For each column, whether reducing the rows can put a term there.
    pub(crate) fn reached(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.columns];
        for row in &self.rows {
            is_reached[row.lead as usize] = true;
            self.for_each(row, 0..row.length, |column, _| is_reached[column] = true);
        }

        // A pivot reaches only later columns.
        for (k, pivot) in self.pivots.iter().enumerate() {
            if is_reached[k] {
                self.for_each(pivot, 0..pivot.length, |column, _| is_reached[column] = true);
            }
        }
        is_reached
    }

    /// For each of `count` groups of elements, the most of them in a chain: a row, a pivot that one of
    /// its terms meets, one that a term of that meets, and so on.
    pub(crate) fn depths(&self, group_of: &[usize], count: usize) -> Vec<u32> {
        let mut depths = vec![0u32; self.columns * count];
        let mut greatest = vec![0; count];
        let mut pass_on = |depths: &mut [u32], row: &Row, mut own: Vec<u32>, has_lead: bool| {
            own[group_of[row.element as usize]] += 1;
            let raise = |others: &mut [u32]| {
                others.iter_mut().zip(&own).for_each(|(other, &own)| *other = own.max(*other));
            };
            raise(&mut greatest);
            self.for_each(row, 0..row.length, |column, _| {
                raise(&mut depths[column * count..][..count])
            });
            if has_lead {
                raise(&mut depths[row.lead as usize * count..][..count]);
            }
        };

        self.rows.iter().for_each(|row| pass_on(&mut depths, row, vec![0; count], true));
        for (column, pivot) in self.pivots.iter().enumerate().filter(|(_, pivot)| pivot.length > 0)
        {
            let own = depths[column * count..][..count].to_vec();
            pass_on(&mut depths, pivot, own, false);
        }
        greatest
    }

    /// Keeps these rows, and empties the pivots that they cannot reach.
    pub(crate) fn prune(&mut self, useful: &[usize]) {
        self.rows = useful.iter().map(|&i| self.rows[i]).collect();
        for (is_reached, pivot) in self.reached().into_iter().zip(&mut self.pivots) {
            if !is_reached {
                pivot.length = 0;
            }
        }
        self.drop_unused_entries();
    }

    fn drop_unused_entries(&mut self) {
        let mut rows: Vec<&mut Row> = self.pivots.iter_mut().chain(&mut self.rows).collect();
        rows.arrange_by_word(|row| u64::from(row.place[0]) << 32 | u64::from(row.place[1]));

        // Rows that share entries start at one place, and need as many as the longest of them.
        let segments = Arc::make_mut(&mut self.segments);
        let mut ends = vec![0; segments.len()];
        for sharing in rows.chunk_by_mut(|a, b| a.place == b.place) {
            let [segment, start] = sharing[0].place.map(|n| n as usize);
            let length = sharing.iter().map(|row| row.length as usize).max().unwrap_or(0);
            match &mut segments[segment] {
                Segment::Short(all) => all.copy_within(start..start + length, ends[segment]),
                Segment::Long(all) => all.copy_within(start..start + length, ends[segment]),
            }
            sharing.iter_mut().for_each(|row| row.place[1] = ends[segment] as u32);
            ends[segment] += length;
        }

        for (segment, end) in segments.iter_mut().zip(ends) {
            *segment = match segment {
                Segment::Short(all) => Segment::Short(all[..end].to_vec()),
                Segment::Long(all) => Segment::Long(all[..end].to_vec()),
            };
        }
    }
}
