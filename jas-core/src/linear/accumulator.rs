//! A sparse row under reduction, spread out over all columns.

use std::borrow::Borrow;

use super::SparseRow;
use crate::field::Field;

const BITS: usize = 64;

/// A sum for each column, and two levels of bits that mark where it may be non-zero. So a term is
/// added in constant time, and the next one is found without a look at the columns between.
#[derive(Debug)]
pub struct Accumulator<F: Field> {
    sums: Vec<F::Sum>,
    /// A bit for each column, and one for each word of those.
    marks: Vec<u64>,
    groups: Vec<u64>,
    /// No group before this one has a bit.
    cursor: usize,
}

impl<F: Field> Accumulator<F> {
    /// The zero row.
    pub fn new(field: &F, columns: usize) -> Self {
        let mut row = Self { sums: Vec::new(), marks: Vec::new(), groups: Vec::new(), cursor: 0 };
        row.widen(field, columns);
        row
    }

    /// Makes room for at least this many columns.
    pub fn widen(&mut self, field: &F, columns: usize) {
        if columns > self.sums.len() {
            self.sums.resize(columns, field.empty_sum());
            self.marks.resize(columns.div_ceil(BITS), 0);
            self.groups.resize(columns.div_ceil(BITS * BITS), 0);
        }
    }

    /// Adds `factor` times the values at their columns. While terms are being taken, none may lie
    /// before the last one that was.
    #[inline(never)]
    pub fn add(&mut self, field: &F, factor: &F::Elem, columns: &[u32], values: &[F::Elem]) {
        self.add_noting(field, factor, columns, values.iter(), |_| ());
    }

    /// As [`add`](Self::add), and tells `reached` of each column that had no term before.
    #[inline(always)]
    pub fn add_noting<I: Copy + Into<u32>>(
        &mut self,
        field: &F,
        factor: &F::Elem,
        columns: &[I],
        values: impl Iterator<Item = impl Borrow<F::Elem>>,
        reached: impl Fn(usize),
    ) {
        let sums = &mut self.sums[..];
        let marks = &mut self.marks[..];
        let groups = &mut self.groups[..];

        for (&column, value) in columns.iter().zip(values) {
            let column = column.into() as usize;
            debug_assert!(column >= self.cursor * BITS * BITS);
            field.add_product(&mut sums[column], factor, value.borrow());

            // Stores to one word would wait for each other, so they are made only where needed.
            let bit = 1 << (column % BITS);
            if marks[column / BITS] & bit == 0 {
                marks[column / BITS] |= bit;
                groups[column / (BITS * BITS)] |= 1 << (column / BITS % BITS);
                reached(column);
            }
        }
    }

    /// The first column that may be non-zero.
    #[inline(always)]
    fn peek(&mut self) -> Option<usize> {
        while *self.groups.get(self.cursor)? == 0 {
            self.cursor += 1;
        }
        let word = self.cursor * BITS + self.groups[self.cursor].trailing_zeros() as usize;
        Some(word * BITS + self.marks[word].trailing_zeros() as usize)
    }

    /// A column that is likely to be taken soon, if one is near.
    #[inline(always)]
    pub fn upcoming(&self) -> Option<usize> {
        let group = *self.groups.get(self.cursor).filter(|&&group| group != 0)?;
        let word = self.cursor * BITS + group.trailing_zeros() as usize;
        Some(word * BITS + self.marks[word].trailing_zeros() as usize)
    }

    /// Removes all terms.
    #[inline(never)]
    pub fn take(&mut self, field: &F) -> SparseRow<F::Elem> {
        let mut row = SparseRow::default();
        while let Some((column, value)) = self.pop(field) {
            row.push(column, value);
        }
        row
    }

    /// Removes the first non-zero term. After `None` the row is zero, and ready for the next.
    #[inline(always)]
    pub fn pop(&mut self, field: &F) -> Option<(usize, F::Elem)> {
        while let Some(column) = self.peek() {
            // No branch could guess whether the word has further marks.
            let word = &mut self.marks[column / BITS];
            *word &= *word - 1;
            let is_empty = u64::from(*word == 0);
            let group = &mut self.groups[self.cursor];
            *group &= *group - is_empty;

            let value = field.take(&mut self.sums[column]);
            if !field.is_zero(&value) {
                return Some((column, value));
            }
        }
        self.cursor = 0;
        None
    }
}
