//! Gaussian elimination on sparse rows that arrive one at a time.

use super::Accumulator;
use crate::field::Field;
use crate::{Result, context};

const NONE: u32 = u32::MAX;

/// The non-zero entries of a row, by ascending column.
#[derive(Clone, Debug, PartialEq)]
pub struct SparseRow<E> {
    /// The columns.
    pub columns: Vec<u32>,
    /// The value in each.
    pub values: Vec<E>,
}

impl<E> Default for SparseRow<E> {
    fn default() -> Self {
        Self { columns: Vec::new(), values: Vec::new() }
    }
}

impl<E> SparseRow<E> {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.columns.len()
    }

    /// Whether the row is zero.
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// Appends an entry.
    #[inline]
    pub fn push(&mut self, column: usize, value: E) {
        self.columns.push(column as u32);
        self.values.push(value);
    }

    /// The entries as (column, value).
    pub fn into_entries(self) -> impl DoubleEndedIterator<Item = (usize, E)> {
        self.columns.into_iter().map(|column| column as usize).zip(self.values)
    }
}

/// Monic rows that are in echelon form as they stand, and are stored in the caller's own way.
pub trait Pivots<F: Field> {
    /// If one of them leads in this column, takes `value` times its tail from `row`, and says so.
    fn cancel(&mut self, row: &mut Accumulator<F>, column: usize, value: &F::Elem) -> bool;
}

/// No rows at all.
impl<F: Field> Pivots<F> for () {
    #[inline(always)]
    fn cancel(&mut self, _: &mut Accumulator<F>, _: usize, _: &F::Elem) -> bool {
        false
    }
}

/// Monic rows with distinct leading columns, each reduced by those before it.
#[derive(Clone, Debug)]
pub struct SparseEchelon<F: Field> {
    field: F,
    rows: Vec<SparseRow<F::Elem>>,
    /// For each column, the row that leads there.
    leaders: Vec<u32>,
    entries: usize,
}

impl<F: Field> SparseEchelon<F> {
    /// No rows yet.
    pub fn new(field: &F) -> Self {
        Self { field: field.clone(), rows: Vec::new(), leaders: Vec::new(), entries: 0 }
    }

    /// The rows, in the sequence of their insertion.
    pub fn rows(&self) -> &[SparseRow<F::Elem>] {
        &self.rows
    }

    /// The number of entries that were inserted.
    pub fn entries(&self) -> usize {
        self.entries
    }

    /// The row that leads in a column.
    #[inline]
    pub fn leading(&self, column: usize) -> Option<&SparseRow<F::Elem>> {
        self.rows.get(*self.leaders.get(column)? as usize)
    }

    /// What these rows and the `given` ones leave of `row`, which is zero afterwards.
    #[inline(never)]
    pub fn reduce(
        &self,
        row: &mut Accumulator<F>,
        given: &mut impl Pivots<F>,
    ) -> SparseRow<F::Elem> {
        let field = &self.field;
        let mut rest = SparseRow::default();

        // A pivot adds only to later columns, so one sweep meets all.
        while let Some((column, value)) = row.pop(field) {
            if given.cancel(row, column, &value) {
                continue;
            }
            match self.leading(column) {
                Some(pivot) => {
                    row.add(field, &field.neg(&value), &pivot.columns[1..], &pivot.values[1..]);
                }
                None => rest.push(column, value),
            }
        }
        rest
    }

    /// What these rows leave of another. `workspace` must be zero and wide enough.
    pub fn remainder(
        &self,
        row: SparseRow<F::Elem>,
        workspace: &mut Accumulator<F>,
    ) -> SparseRow<F::Elem> {
        if row.columns.iter().all(|&column| self.leading(column as usize).is_none()) {
            return row;
        }
        workspace.add(&self.field, &self.field.one(), &row.columns, &row.values);
        self.reduce(workspace, &mut ())
    }

    /// Adds a [remainder](Self::remainder) as a monic row, unless it is zero. Says whether it did.
    pub fn insert(&mut self, mut row: SparseRow<F::Elem>) -> Result<bool> {
        let Some(lead) = row.columns.first().map(|&column| column as usize) else {
            return self.field.status().map(|()| false);
        };
        debug_assert!(row.columns.is_sorted() && self.leading(lead).is_none());
        context::check()?;

        let inverse = self.field.inverse(&row.values[0])?;
        self.field.scale(&mut row.values, &inverse);

        self.leaders.resize(self.leaders.len().max(lead + 1), NONE);
        self.leaders[lead] = self.rows.len() as u32;
        self.entries += row.len();
        self.rows.push(row);
        Ok(true)
    }

    /// The reduced echelon form, by ascending leading column.
    pub fn into_reduced(
        mut self,
        workspace: &mut Accumulator<F>,
    ) -> Result<Vec<SparseRow<F::Elem>>> {
        // Each row is reduced by those before it, so the last ones are finished first.
        for at in (0..self.rows.len()).rev() {
            let mut tail = std::mem::take(&mut self.rows[at]);
            let lead = tail.columns.remove(0);
            let one = tail.values.remove(0);

            context::check()?;
            let mut row = self.remainder(tail, workspace);
            row.columns.insert(0, lead);
            row.values.insert(0, one);
            self.rows[at] = row;
        }

        self.field.status()?;
        let leaders = self.leaders.iter().filter(|&&row| row != NONE);
        Ok(leaders.map(|&row| std::mem::take(&mut self.rows[row as usize])).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::field::Small;
    use crate::linear::DenseEchelon;

    #[test]
    fn sparse_and_dense_elimination_agree() -> Result<()> {
        let field = Small::new(5).unwrap();
        let mut random = Random::new(0);

        // The greatest width has several groups of marks.
        for (width, density) in [(1, 0.5), (7, 0.4), (70, 0.05), (9000, 0.001)] {
            let mut sparse = SparseEchelon::new(&field);
            let mut dense = DenseEchelon::new(&field, width);
            let mut workspace = Accumulator::new(&field, width);

            for _ in 0..40 {
                let mut row = SparseRow::default();
                let mut spread = vec![0; width];
                for (column, entry) in spread.iter_mut().enumerate() {
                    if random.chance(density) {
                        *entry = field.random_unit(&mut random);
                        row.push(column, *entry);
                    }
                }
                let rest = sparse.remainder(row, &mut workspace);
                assert_eq!(sparse.insert(rest)?, dense.insert(spread)?.is_none());
            }

            for (row, expected) in
                sparse.into_reduced(&mut workspace)?.into_iter().zip(dense.rows())
            {
                let entries = expected.iter().copied().enumerate().filter(|entry| entry.1 != 0);
                assert!(row.into_entries().eq(entries));
            }
        }
        Ok(())
    }
}
