//! Gauss–Jordan elimination on dense rows that arrive one at a time.

use crate::field::Field;
use crate::{Result, context};

/// Rows in reduced echelon form.
///
/// Pivots lie in the first `width` columns. A row may have further entries, which take part in all
/// row operations: right-hand sides, or a record of which rows were combined.
#[derive(Clone, Debug)]
pub struct DenseEchelon<F: Field> {
    field: F,
    width: usize,
    /// By ascending pivot. Entries that are missing at the end are 0.
    rows: Vec<Vec<F::Elem>>,
    pivots: Vec<usize>,
}

impl<F: Field> DenseEchelon<F> {
    /// No rows yet.
    pub fn new(field: &F, width: usize) -> Self {
        Self { field: field.clone(), width, rows: Vec::new(), pivots: Vec::new() }
    }

    /// The rows, by ascending pivot.
    pub fn rows(&self) -> &[Vec<F::Elem>] {
        &self.rows
    }

    /// The column of each row's pivot.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// Clears the pivot columns in a row of at least `width` entries.
    pub fn reduce(&self, row: &mut Vec<F::Elem>) {
        debug_assert!(row.len() >= self.width);
        for (pivot, &column) in self.rows.iter().zip(&self.pivots) {
            clear(&self.field, row, column, pivot);
        }
    }

    /// Adds a row. If it depends on the others, it returns what is left of it instead.
    pub fn insert(&mut self, mut row: Vec<F::Elem>) -> Result<Option<Vec<F::Elem>>> {
        context::check()?;
        self.reduce(&mut row);

        let field = &self.field;
        let Some(column) = row[..self.width].iter().position(|c| !field.is_zero(c)) else {
            return field.status().map(|()| Some(row));
        };
        let inverse = field.inverse(&row[column])?;
        field.scale(&mut row[column..], &inverse);

        for other in &mut self.rows {
            clear(field, other, column, &row);
        }
        let place = self.pivots.partition_point(|&pivot| pivot < column);
        self.pivots.insert(place, column);
        self.rows.insert(place, row);
        Ok(None)
    }

    /// A basis of the vectors of length `width` whose scalar product with every row is 0.
    pub fn kernel(&self) -> Vec<Vec<F::Elem>> {
        let field = &self.field;
        let solution = |free: usize| {
            let mut vector = vec![field.zero(); self.width];
            vector[free] = field.one();
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                vector[pivot] = field.neg(&row[free]);
            }
            vector
        };
        (0..self.width)
            .filter(|free| self.pivots.binary_search(free).is_err())
            .map(solution)
            .collect()
    }
}

/// Takes from `row` the multiple of `pivot`, which has its first entry 1 in `column`, that clears it.
fn clear<F: Field>(field: &F, row: &mut Vec<F::Elem>, column: usize, pivot: &[F::Elem]) {
    if field.is_zero(&row[column]) {
        return;
    }
    let factor = field.neg(&row[column]);
    row.resize(row.len().max(pivot.len()), field.zero());
    field.add_multiple(&mut row[column..], &factor, &pivot[column..]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Small;

    #[test]
    fn further_entries_record_a_dependency() -> Result<()> {
        let field = Small::new(7).unwrap();
        let mut echelon = DenseEchelon::new(&field, 3);
        assert_eq!(echelon.insert(vec![0, 1, 2, 1])?, None);
        assert_eq!(echelon.insert(vec![2, 1, 0, 0, 1])?, None);

        // This is twice the first row and once the second.
        assert_eq!(echelon.insert(vec![2, 3, 4, 0, 0, 1])?, Some(vec![0, 0, 0, 5, 6, 1]));
        assert_eq!(echelon.pivots(), [0, 1]);
        assert_eq!(echelon.kernel(), [[1, 5, 1]]);
        Ok(())
    }
}
