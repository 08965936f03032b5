//! Divides many vectors at once, as F4 does (Faugère, "A new efficient algorithm for computing
//! Gröbner bases (F4)", 1999): collects the multiples of divisors that their terms call for, and
//! solves one triangular system.
//!
//! ```text
//!              reducible   free
//! divisors    [ 1 * * * | * * * ]
//!             [   1 * * | * * * ]
//! dividends   [ * * * * | * * * ]
//! ```
//!
//! The reducible columns need not follow the monomial order. It is enough that each comes before
//! those in the tail of its divisor.

use std::ops::Range;
use std::sync::OnceLock;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use jas_core::internal::{Accumulator, Field, SparseRow, spend, threshold};
use jas_core::{Result, context};

use super::fields::Scalars;
use super::lanes::{BATCH, Entries, Pace, Sweep};
use super::monomials::{Monomials, Place, Vector};

/// The number of a column that is ignored, or of a label that is absent.
const NONE: u32 = u32::MAX;

/// Below this many rows, a thread costs more than it saves.
const ROWS_FOR_A_THREAD: usize = 8 * BATCH;

/// After so many rows of each kind the limits are checked.
const DIVISORS_BETWEEN_CHECKS: usize = 256;
const DIVIDENDS_BETWEEN_CHECKS: usize = 16;

/// The table of columns starts with room for so many for each dividend.
const COLUMNS_FOR_A_DIVIDEND: usize = 4;

/// About what a column takes in all tables together.
const COLUMN_BYTES: usize = 96;

/// What becomes of the terms at one place.
pub(super) struct Column<D> {
    /// The place under which the result lists the value of the column, if it does.
    pub label: Option<Place>,
    /// What cancels the terms, unless the column is free.
    pub divisor: Option<D>,
}

/// The rules of one division.
pub(super) trait Rules<E> {
    /// Names a monic multiple of a divisor.
    type Divisor: Copy;

    /// Writes a dividend into `terms`, which is empty.
    fn dividend(
        &mut self,
        index: usize,
        monomials: &mut Monomials,
        terms: &mut Vector<E>,
    ) -> Result<()>;

    /// Writes a multiple without its leading term into `terms`, which is empty.
    fn tail(
        &mut self,
        divisor: Self::Divisor,
        monomials: &mut Monomials,
        terms: &mut Vector<E>,
    ) -> Result<()>;

    /// The column of a place, unless terms there are to be ignored.
    fn column(&mut self, place: Place, monomials: &mut Monomials) -> Option<Column<Self::Divisor>>;

    /// The positions of the free labels, in the sequence that their columns are to have.
    fn sequence(&self, labels: &[Place], _monomials: &mut Monomials) -> Result<Vec<usize>> {
        Ok((0..labels.len()).collect())
    }
}

/// Sparse rows in one store.
pub(super) struct Rows<E> {
    ranges: Vec<Range<usize>>,
    columns: Vec<u32>,
    values: Vec<E>,
}

impl<E> Rows<E> {
    fn new() -> Self {
        Self { ranges: Vec::new(), columns: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub fn row(&self, index: usize) -> Entries<'_, E> {
        let range = &self.ranges[index];
        (&self.columns[range.clone()], &self.values[range.clone()])
    }

    #[inline]
    fn push(&mut self, column: u32, value: E) {
        self.columns.push(column);
        self.values.push(value);
    }

    /// Makes a row of the entries that were pushed since the last one.
    #[inline]
    fn end_row(&mut self) {
        let start = self.ranges.last().map_or(0, |last| last.end);
        self.ranges.push(start..self.columns.len());
    }

    fn append(&mut self, mut other: Self) {
        let offset = self.columns.len();
        self.ranges.extend(other.ranges.iter().map(|own| offset + own.start..offset + own.end));
        self.columns.append(&mut other.columns);
        self.values.append(&mut other.values);
    }

    /// Each row in a store of its own. They must lie in sequence.
    pub fn into_separate(self) -> Vec<SparseRow<E>> {
        debug_assert!(self.ranges.first().is_none_or(|first| first.start == 0));
        debug_assert!(self.ranges.is_sorted_by(|a, b| a.end == b.start));
        let mut values = self.values.into_iter();
        let row = |range: Range<usize>| SparseRow {
            values: values.by_ref().take(range.len()).collect(),
            columns: self.columns[range].to_vec(),
        };
        self.ranges.into_iter().map(row).collect()
    }
}

/// Symbolic preprocessing: numbers the columns as they turn up.
struct Collector<'a, E, R: Rules<E>> {
    monomials: &'a mut Monomials,
    rules: &'a mut R,
    numbers: HashMap<u64, u32>,
    columns: Vec<Column<R::Divisor>>,
    /// The terms of the next row.
    terms: Vector<E>,
}

impl<E, R: Rules<E>> Collector<'_, E, R> {
    fn move_terms_to(&mut self, rows: &mut Rows<E>) {
        for term in self.terms.drain(..) {
            let number = match self.numbers.entry(term.place.word()) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => match self.rules.column(term.place, self.monomials) {
                    Some(column) => {
                        self.columns.push(column);
                        *new.insert(self.columns.len() as u32 - 1)
                    }
                    None => *new.insert(NONE),
                },
            };
            if number != NONE {
                rows.push(number, term.value);
            }
        }
        rows.end_row();
    }

    /// Gives a row to each column that has none yet, and to those that they bring.
    fn complete(&mut self, tails: &mut Rows<E>) -> Result<()> {
        while let Some(column) = self.columns.get(tails.ranges.len()) {
            if let Some(divisor) = column.divisor {
                self.rules.tail(divisor, self.monomials, &mut self.terms)?;
            }
            self.move_terms_to(tails);

            if tails.ranges.len().is_multiple_of(DIVISORS_BETWEEN_CHECKS) {
                let entries = tails.columns.len() * (size_of::<u32>() + size_of::<E>());
                let bytes = entries + tails.ranges.len() * COLUMN_BYTES;
                context::check()?;
                context::reserve(bytes as f64, "this resolution")?;
            }
        }
        Ok(())
    }
}

/// The matrix of a division.
pub(super) struct Division<'a, F: Field> {
    field: &'a F,
    dividends: Rows<F::Elem>,
    /// One for each column; empty for a free one.
    tails: Rows<F::Elem>,
    /// The same by columns, made when first needed, if the field has kernels.
    sweep: OnceLock<Option<Box<dyn Sweep<F::Elem>>>>,
    /// For each column, the position of its label.
    positions: Vec<u32>,
    labels: Vec<Place>,
}

impl<'a, F: Scalars> Division<'a, F> {
    /// The matrix for `count` dividends.
    #[inline(never)]
    pub fn new(
        field: &'a F,
        monomials: &mut Monomials,
        rules: &mut impl Rules<F::Elem>,
        count: usize,
    ) -> Result<Self> {
        let mut dividends = Rows::new();
        let mut tails = Rows::new();
        let mut collector = Collector {
            monomials,
            rules,
            numbers: HashMap::with_capacity(COLUMNS_FOR_A_DIVIDEND * count),
            columns: Vec::new(),
            terms: Vec::new(),
        };

        // Following each dividend to its end keeps the columns that meet each other close.
        for index in 0..count {
            if F::IS_COSTLY || index.is_multiple_of(DIVIDENDS_BETWEEN_CHECKS) {
                context::check()?;
            }
            collector.rules.dividend(index, collector.monomials, &mut collector.terms)?;
            collector.move_terms_to(&mut dividends);
            collector.complete(&mut tails)?;
        }

        let Collector { columns, numbers, .. } = collector;
        drop(numbers);
        let is_free: Vec<bool> = columns.iter().map(|column| column.divisor.is_none()).collect();
        let labels: Vec<_> = columns.into_iter().map(|column| column.label).collect();

        let free: Vec<usize> = (0..labels.len()).filter(|&column| is_free[column]).collect();
        let free_labels: Vec<Place> = free.iter().filter_map(|&column| labels[column]).collect();
        debug_assert_eq!(free_labels.len(), free.len());

        let mut sequence = topological_sequence(&tails.ranges, &tails.columns, &is_free);
        sequence.extend(rules.sequence(&free_labels, monomials)?.into_iter().map(|at| free[at]));
        renumber(&sequence, &mut tails.ranges, [&mut tails.columns, &mut dividends.columns]);

        let (positions, labels) = listed_labels(&sequence, &labels);
        Ok(Self { field, dividends, tails, sweep: OnceLock::new(), positions, labels })
    }

    /// The labels, in the sequence of their columns.
    pub fn labels(&self) -> &[Place] {
        &self.labels
    }

    /// For some dividends, the values of the labelled columns by the positions of the labels. Each
    /// is the multiple of a divisor that was subtracted, or a term of the remainder.
    #[inline(never)]
    pub fn solve(&self, dividends: Range<usize>) -> Result<Rows<F::Elem>> {
        let share =
            dividends.len().div_ceil(context::threads()).max(threshold(ROWS_FOR_A_THREAD, 2));
        let starts = dividends.clone().step_by(share);
        let shares = starts.map(|start| start..dividends.end.min(start + share));

        let solved = context::parallel_map(shares, |share| self.solve_share(share))?;
        self.field.status()?;

        let mut solved = solved.into_iter();
        let mut all = solved.next().unwrap_or_else(Rows::new);
        solved.for_each(|share| all.append(share));
        Ok(all)
    }

    fn solve_share(&self, share: Range<usize>) -> Result<Rows<F::Elem>> {
        let columns = self.positions.len();
        let entries = self.tails.columns.len();
        let mut workspace = Accumulator::new(self.field, columns);
        let mut pace = Pace::default();
        let mut solved = Rows::new();

        while solved.ranges.len() < share.len() {
            let next = share.start + solved.ranges.len();
            let batch = next..share.end.min(next + BATCH);

            if pace.favours_sweep(batch.len(), entries, columns)
                && let Some(sweep) = self.sweep()?
            {
                let rows: Vec<_> = batch.map(|index| self.dividends.row(index)).collect();
                for row in sweep.reduce(&rows, &|at| self.positions[at] != NONE, &mut pace) {
                    solved.columns.extend(row.columns);
                    solved.values.extend(row.values);
                    solved.end_row();
                }
                spend(entries as u64)?;
            } else {
                self.solve_one(next, &mut workspace, &mut solved, &mut pace)?;
            }
        }

        for column in &mut solved.columns {
            *column = self.positions[*column as usize];
        }
        Ok(solved)
    }

    fn solve_one(
        &self,
        dividend: usize,
        workspace: &mut Accumulator<F>,
        solved: &mut Rows<F::Elem>,
        pace: &mut Pace,
    ) -> Result<()> {
        let field = self.field;
        let (columns, values) = self.dividends.row(dividend);
        workspace.add(field, &field.one(), columns, values);

        let mut products = columns.len();
        while let Some((column, value)) = workspace.pop(field) {
            let (columns, values) = self.tails.row(column);
            if !columns.is_empty() {
                workspace.add_noting(field, &field.neg(&value), columns, values.iter(), |_| ());
            }
            products += columns.len();

            if F::IS_COSTLY {
                context::check()?;
            }
            if self.positions[column] != NONE {
                solved.push(column as u32, value);
            }
        }
        solved.end_row();

        pace.record(products);
        spend(products as u64)
    }

    fn sweep(&self) -> Result<Option<&dyn Sweep<F::Elem>>> {
        if let Some(known) = self.sweep.get() {
            return Ok(known.as_deref());
        }

        let mut sweep = self.field.sweep(self.positions.len())?;
        let filled = self.sweep.get_or_init(|| {
            if let Some(sweep) = &mut sweep {
                let columns =
                    (0..self.positions.len()).filter(|&c| !self.tails.ranges[c].is_empty());
                columns.for_each(|column| sweep.push(column as u32, self.tails.row(column)));
            }
            sweep
        });
        Ok(filled.as_deref())
    }
}

/// The columns that are not free, each before those in its tail (Kahn, "Topological sorting of
/// large networks", 1962).
fn topological_sequence(tails: &[Range<usize>], entries: &[u32], is_free: &[bool]) -> Vec<usize> {
    let mut waiting_for = vec![0u32; tails.len()];
    for &column in entries {
        waiting_for[column as usize] += 1;
    }

    let mut ready: Vec<usize> =
        (0..tails.len()).filter(|&column| waiting_for[column] == 0).collect();
    let mut sequence = Vec::with_capacity(tails.len());
    while let Some(column) = ready.pop() {
        if !is_free[column] {
            sequence.push(column);
        }
        for &next in &entries[tails[column].clone()] {
            waiting_for[next as usize] -= 1;
            if waiting_for[next as usize] == 0 {
                ready.push(next as usize);
            }
        }
    }

    debug_assert!(waiting_for.iter().all(|&count| count == 0), "the divisors form a circle");
    sequence
}

/// Gives each column its position in `sequence` for a number.
fn renumber(sequence: &[usize], tails: &mut Vec<Range<usize>>, entries: [&mut [u32]; 2]) {
    let mut numbers = vec![0; sequence.len()];
    for (new, &old) in sequence.iter().enumerate() {
        numbers[old] = new as u32;
    }

    for columns in entries {
        columns.iter_mut().for_each(|column| *column = numbers[*column as usize]);
    }
    *tails = sequence.iter().map(|&old| tails[old].clone()).collect();
}

/// For each column of `sequence` the position of its label, and the list of those.
fn listed_labels(sequence: &[usize], labels: &[Option<Place>]) -> (Vec<u32>, Vec<Place>) {
    let mut positions = Vec::with_capacity(sequence.len());
    let mut listed = Vec::with_capacity(sequence.len());
    for &column in sequence {
        positions.push(labels[column].map_or(NONE, |_| listed.len() as u32));
        if let Some(label) = labels[column] {
            listed.push(label);
        }
    }
    (positions, listed)
}
