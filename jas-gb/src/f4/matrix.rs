//! An F4 matrix without its coefficients.

use crate::linear::prefetch;
use jas_core::internal::{Arrange, threshold};

/// Below this many entries, threads and ranks cost more than they save.
const SHARED_FROM: usize = 1 << 15;

/// A multiple of a stored polynomial.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Row {
    pub(super) element: u32,
    pub(super) lead: u32,
    pub(super) length: u32,
    /// The segment that has the columns of its tail, and where they start. Rows may share them.
    pub(super) place: [u32; 2],
}

/// The columns of some rows, which take most of the memory of a run.
#[derive(Clone, Debug)]
pub(super) enum Columns {
    Short(Vec<u16>),
    Long(Vec<u32>),
}

/// Column k is led by pivot k. The free columns follow. Both kinds descend in the order.
#[derive(Clone, Debug)]
pub(super) struct Matrix {
    pub(super) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(super) rows: Vec<Row>,
    pub(super) columns: usize,
    pub(super) segments: Vec<Columns>,
}

impl Matrix {
    /// Visits the columns of a row's tail, each with the next of `values`.
    #[inline(always)]
    pub(super) fn for_each<V>(
        &self,
        row: &Row,
        values: impl IntoIterator<Item = V>,
        mut visit: impl FnMut(usize, V),
    ) {
        let range = row.place[1] as usize..row.place[1] as usize + row.length as usize;
        match &self.segments[row.place[0] as usize] {
            Columns::Short(all) => {
                all[range].iter().zip(values).for_each(|(&c, v)| visit(c.into(), v))
            }
            Columns::Long(all) => {
                all[range].iter().zip(values).for_each(|(&c, v)| visit(c as usize, v))
            }
        }
    }

    /// Starts to fetch the columns of a row.
    #[inline(always)]
    pub(super) fn prefetch(&self, row: &Row) {
        let start = row.place[1] as usize;
        match &self.segments[row.place[0] as usize] {
            Columns::Short(all) => [0, 32].into_iter().for_each(|at| prefetch(all, start + at)),
            Columns::Long(all) => [0, 16, 32].into_iter().for_each(|at| prefetch(all, start + at)),
        }
    }

    pub(super) fn size(rows: &[Row]) -> usize {
        rows.iter().map(|row| row.length as usize).sum()
    }

    /// Whether it is worth more than one thread.
    pub(super) fn is_large(&self) -> bool {
        Self::size(&self.pivots) + Self::size(&self.rows) >= threshold(SHARED_FROM, 20)
    }

    /// Keeps these rows, and empties the pivots that they cannot reach.
    pub(super) fn prune(&mut self, useful: &[usize]) {
        self.rows = useful.iter().map(|&i| self.rows[i]).collect();
        let mut reached = vec![false; self.columns];
        for row in &self.rows {
            reached[row.lead as usize] = true;
            self.for_each(row, 0..row.length, |column, _| reached[column] = true);
        }
        for k in 0..self.pivots.len() {
            if reached[k] {
                let pivot = &self.pivots[k];
                self.for_each(pivot, 0..pivot.length, |column, _| reached[column] = true);
            } else {
                self.pivots[k].length = 0;
            }
        }
        self.drop_unused_entries();
    }

    fn drop_unused_entries(&mut self) {
        // Rows that share entries start at one place, so the longest of them goes first.
        let mut rows: Vec<&mut Row> = self.pivots.iter_mut().chain(&mut self.rows).collect();
        rows.arrange_by_key(|row| (row.place, std::cmp::Reverse(row.length)));
        let mut ends = vec![0; self.segments.len()];
        for same in rows.chunk_by_mut(|a, b| a.place == b.place) {
            let ([segment, start], length) =
                (same[0].place.map(|n| n as usize), same[0].length as usize);
            match &mut self.segments[segment] {
                Columns::Short(all) => all.copy_within(start..start + length, ends[segment]),
                Columns::Long(all) => all.copy_within(start..start + length, ends[segment]),
            }
            same.iter_mut().for_each(|row| row.place[1] = ends[segment] as u32);
            ends[segment] += length;
        }
        for (segment, end) in self.segments.iter_mut().zip(ends) {
            *segment = match segment {
                Columns::Short(all) => Columns::Short(all[..end].to_vec()),
                Columns::Long(all) => Columns::Long(all[..end].to_vec()),
            };
        }
    }
}
