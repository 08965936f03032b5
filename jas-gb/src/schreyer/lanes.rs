//! Reduces many rows in one sweep, by the vector kernels.
//!
//! Each row has a lane. The monic rows that reduce them are stored by columns, so that the value
//! of a column in all lanes is one sum of products, which stays in registers.

use jas_core::Result;
use jas_core::internal::{Small, SparseRow, threshold};

use crate::kernels::{LANES, Lanes, Modulus};

/// How many rows one sweep takes.
pub(super) const BATCH: usize = LANES;

/// How many rows the indices of the kernels tell apart.
const BAND: usize = 1 << 16;

/// What a column costs in a sweep, in products of a row that is reduced alone.
const COLUMN_COST: usize = 16;

/// The columns of a sparse row, and the value in each.
pub(super) type Entries<'a, E> = (&'a [u32], &'a [E]);

/// Monic rows, none of which has an entry in the leading column of an earlier one.
pub(super) trait Sweep<E>: Send + Sync {
    /// The number of rows.
    fn height(&self) -> usize;

    /// Appends the row with 1 in the column `pivot`, and this tail.
    fn push(&mut self, pivot: u32, tail: Entries<'_, E>);

    /// Reduces up to [`BATCH`] rows. For each it gives the value that the wanted columns have when
    /// their turn comes: the multiple of a monic row that is subtracted, or else the remainder.
    fn reduce(
        &self,
        rows: &[Entries<'_, E>],
        is_wanted: &dyn Fn(usize) -> bool,
        pace: &mut Pace,
    ) -> Vec<SparseRow<E>>;
}

/// The products that a row has needed lately, which tell whether a sweep pays. It meets all
/// entries and columns, and a single row only those that it reaches.
#[derive(Default)]
pub(super) struct Pace(usize);

impl Pace {
    pub fn record(&mut self, products: usize) {
        self.0 = (3 * self.0 + products) / 4;
    }

    /// Whether so many rows cost more one by one, for monic rows with these entries and columns.
    pub fn favours_sweep(&self, rows: usize, entries: usize, columns: usize) -> bool {
        self.0 * rows > threshold(entries + COLUMN_COST * columns, 1)
    }
}

/// The negated entries of one column within a band, and their rows.
#[derive(Clone, Default)]
struct Column {
    rows: Vec<u16>,
    entries: Vec<i32>,
}

/// The [`Sweep`] of a prime below 2^31.
pub(super) struct Transposed {
    modulus: Modulus,
    /// The leading column of each row.
    pivots: Vec<u32>,
    /// For each column, the length of the tail of the row that leads there, if one does.
    tail_lengths: Vec<Option<u32>>,
    bands: Vec<Vec<Column>>,
}

impl Transposed {
    /// No rows yet.
    pub fn new(field: Small, columns: usize) -> Result<Self> {
        Ok(Self {
            modulus: Modulus::new(field)?,
            pivots: Vec::new(),
            tail_lengths: vec![None; columns],
            bands: Vec::new(),
        })
    }

    /// Subtracts from a column the entries that the rows have there, times their `multiples`.
    #[inline]
    fn gather(&self, column: usize, multiples: &[Lanes], sum: &mut Lanes) {
        for (band, multiples) in self.bands.iter().zip(multiples.chunks(BAND)) {
            let Column { rows, entries } = &band[column];
            if !rows.is_empty() {
                self.modulus.add_sparse(sum, multiples, rows, entries);
            }
        }
    }
}

impl Sweep<u32> for Transposed {
    fn height(&self) -> usize {
        self.pivots.len()
    }

    fn push(&mut self, pivot: u32, (columns, values): Entries<'_, u32>) {
        let row = self.pivots.len();
        if row / BAND == self.bands.len() {
            self.bands.push(vec![Column::default(); self.tail_lengths.len()]);
        }
        self.pivots.push(pivot);
        self.tail_lengths[pivot as usize] = Some(columns.len() as u32);

        let band = &mut self.bands[row / BAND];
        for (&column, &value) in columns.iter().zip(values) {
            debug_assert!(self.tail_lengths[column as usize].is_none());
            let column = &mut band[column as usize];
            column.rows.push((row % BAND) as u16);
            column.entries.push(-self.modulus.center(value));
        }
    }

    fn reduce(
        &self,
        rows: &[Entries<'_, u32>],
        is_wanted: &dyn Fn(usize) -> bool,
        pace: &mut Pace,
    ) -> Vec<SparseRow<u32>> {
        debug_assert!((1..=BATCH).contains(&rows.len()));
        let mut sums = vec![Lanes::ZERO; self.tail_lengths.len()];
        for (lane, (columns, values)) in rows.iter().enumerate() {
            for (&column, &value) in columns.iter().zip(*values) {
                sums[column as usize].0[lane] = self.modulus.center(value);
            }
        }

        // The value in a leading column depends on earlier rows only.
        let mut multiples = Vec::with_capacity(self.pivots.len());
        for &pivot in &self.pivots {
            let sum = &mut sums[pivot as usize];
            self.gather(pivot as usize, &multiples, sum);
            multiples.push(*sum);
        }

        let mut reduced = vec![SparseRow::default(); rows.len()];
        let mut products = 0;
        for (column, sum) in sums.iter_mut().enumerate() {
            match self.tail_lengths[column] {
                Some(length) => {
                    products += length as usize * sum.0.iter().filter(|&&lane| lane != 0).count();
                }
                None => self.gather(column, &multiples, sum),
            }
            if sum.is_zero() || !is_wanted(column) {
                continue;
            }
            for (row, &lane) in reduced.iter_mut().zip(&sum.0).filter(|(_, lane)| **lane != 0) {
                row.push(column, self.modulus.residue(lane));
            }
        }

        *pace = Pace(products / rows.len());
        reduced
    }
}
