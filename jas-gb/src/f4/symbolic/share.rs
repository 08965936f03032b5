//! One rank's share of a large matrix: all of its rows, in some of its columns.
//!
//! The columns are cut into runs of one length, which are dealt out to the ranks in turn. That is the
//! block-cyclic layout of dense solvers (Choi, Dongarra, Pozo and Walker, "ScaLAPACK", 1992), under
//! which all ranks have work until the end of a triangular system.

use std::ops::Range;
use std::sync::Arc;

use jas_core::internal::{sharing, threshold};

use super::matrix::Segment;
use super::{Matrix, Row, Tail};

/// The lead of a row whose leading column another rank has.
const ELSEWHERE: u32 = u32::MAX;
/// The pivots of one run are a strip of the elimination. It is high enough to have about so many
/// terms in a column, within these bounds.
const TERMS_IN_A_COLUMN: usize = 12;
const SHORTEST_RUN: usize = 128;
const LONGEST_RUN: usize = 4096;

/// Which rank has which columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deal {
    /// The number of columns in a run.
    pub(crate) run: usize,
    pub(crate) rank: usize,
    pub(crate) ranks: usize,
}

impl Deal {
    /// For so many columns, and rows of this average length.
    pub(super) fn new(columns: usize, row_length: usize) -> Self {
        let run = (TERMS_IN_A_COLUMN * columns / row_length.max(1)).next_multiple_of(SHORTEST_RUN);
        let run = threshold(run.clamp(SHORTEST_RUN, LONGEST_RUN), 4);
        Self { run, rank: sharing::rank(), ranks: sharing::ranks() }
    }

    pub(crate) fn owner(&self, column: usize) -> usize {
        column / self.run % self.ranks
    }

    /// How many of this rank's columns come before a column. For one of them, that is its own number.
    pub(crate) fn count_before(&self, column: usize) -> usize {
        let round = self.run * self.ranks;
        let within = (column % round).saturating_sub(self.rank * self.run).min(self.run);
        column / round * self.run + within
    }

    /// The column with this own number.
    pub(crate) fn column(&self, own: usize) -> usize {
        (own / self.run * self.ranks + self.rank) * self.run + own % self.run
    }

    /// The own numbers of those of these columns that this rank has.
    pub(crate) fn own_part(&self, columns: &Range<usize>) -> Range<usize> {
        self.count_before(columns.start)..self.count_before(columns.end)
    }

    /// The own number of a column, or [`ELSEWHERE`].
    pub(super) fn own_number(&self, column: u32) -> u32 {
        let column = column as usize;
        if self.owner(column) == self.rank { self.count_before(column) as u32 } else { ELSEWHERE }
    }
}

/// What a rank keeps of one segment.
pub(super) struct Kept {
    columns: Segment,
    /// For each entry, its position in the tail of its row.
    positions: Segment,
    /// Where each row started in the whole segment, and where its entries are now.
    rows: Vec<(u32, Range<u32>)>,
}

impl Kept {
    /// Takes the rows of a segment, and the [own number](Deal::own_number) of the column of each entry.
    pub(super) fn new<'a>(
        rows: impl Iterator<Item = &'a Row>,
        column_at: impl Fn(usize) -> u32,
    ) -> Self {
        let mut columns = Vec::new();
        let mut positions = Vec::new();
        let mut places = Vec::new();
        for row in rows.filter(|row| row.length > 0) {
            let start = row.place[1];
            let first = columns.len();

            // Each entry is written, and only an own one is counted: no branch could guess which.
            let mut end = first;
            columns.resize(first + row.length as usize, 0);
            positions.resize(columns.len(), 0);
            for position in 0..row.length {
                let column = column_at((start + position) as usize);
                columns[end] = column;
                positions[end] = position;
                end += usize::from(column != ELSEWHERE);
            }
            columns.truncate(end);
            positions.truncate(end);
            places.push((start, first as u32..end as u32));
        }
        Self { columns: Segment::of(&columns), positions: Segment::of(&positions), rows: places }
    }

    /// A row of the whole segment as one of this. It may be the start of a longer one.
    fn narrowed(&self, row: &Row, deal: &Deal) -> Row {
        let lead = deal.own_number(row.lead);
        let [segment, start] = row.place;
        if row.length == 0 {
            return Row { lead, place: [segment, 0], ..*row };
        }

        let (old_start, entries) = &self.rows[self.rows.partition_point(|known| known.0 < start)];
        debug_assert_eq!(*old_start, start);
        let length = match self.positions.part(entries.start as usize..entries.end as usize) {
            Tail::Short(all) => all.partition_point(|&position| u32::from(position) < row.length),
            Tail::Long(all) => all.partition_point(|&position| position < row.length),
        };
        Row { element: row.element, lead, length: length as u32, place: [segment, entries.start] }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Share {
    pub(crate) deal: Deal,
    /// It has all pivots and rows, and the own columns by their own numbers.
    pub(crate) own: Matrix,
    positions: Vec<Segment>,
}

impl Share {
    pub(super) fn new(whole: &Matrix, deal: Deal, segments: Vec<Kept>) -> Self {
        let narrowed = |rows: &[Row]| {
            rows.iter().map(|row| segments[row.place[0] as usize].narrowed(row, &deal)).collect()
        };
        let pivots = narrowed(&whole.pivots);
        let rows = narrowed(&whole.rows);

        let (kept, positions) =
            segments.into_iter().map(|kept| (kept.columns, kept.positions)).unzip();
        let columns = deal.count_before(whole.columns);
        let own = Matrix { pivots, rows, columns, segments: Arc::new(kept), share: None };
        Self { deal, own, positions }
    }

    /// Visits the columns of one of the own rows, each with its position in the whole tail.
    #[inline(always)]
    pub(crate) fn for_each(&self, row: &Row, mut visit: impl FnMut(usize, usize)) {
        let [segment, start] = row.place.map(|n| n as usize);
        match self.positions[segment].part(start..start + row.length as usize) {
            Tail::Short(all) => self.own.for_each(row, all, |column, &at| visit(column, at.into())),
            Tail::Long(all) => {
                self.own.for_each(row, all, |column, &at| visit(column, at as usize))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_column_has_one_owner_who_numbers_it_in_turn() {
        let deals = [0, 1, 2].map(|rank| Deal { run: 4, rank, ranks: 3 });
        let mut counts = [0; 3];
        for column in 0..50 {
            for deal in &deals {
                assert_eq!(deal.count_before(column), counts[deal.rank] as usize);
                let is_own = deal.owner(column) == deal.rank;
                let expected = if is_own { counts[deal.rank] } else { ELSEWHERE };
                assert_eq!(deal.own_number(column as u32), expected);
                assert!(!is_own || deal.column(expected as usize) == column);
                counts[deal.rank] += u32::from(is_own);
            }
        }
        assert_eq!(counts, [18, 16, 16]);
    }

    #[test]
    fn a_row_that_starts_a_longer_one_keeps_only_its_own_entries() {
        let deal = Deal { run: 2, rank: 1, ranks: 2 };
        let columns = [9, 7, 6, 5, 2];
        let long = Row { element: 0, lead: 1, length: 5, place: [0, 0] };
        let kept = Kept::new([long].iter(), |at| deal.own_number(columns[at]));

        assert_eq!(kept.narrowed(&long, &deal).length, 3);
        assert_eq!(kept.narrowed(&long, &deal).lead, ELSEWHERE);
        let short = kept.narrowed(&Row { lead: 3, length: 2, ..long }, &deal);
        assert_eq!((short.lead, short.length), (1, 1));
    }
}
