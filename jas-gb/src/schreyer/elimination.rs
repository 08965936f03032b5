//! A [`SparseEchelon`] that takes its rows in batches, so that dense ones reach the vector kernels.

use jas_core::Result;
use jas_core::internal::{Accumulator, Field, Pivots, SparseEchelon, SparseRow, spend};

use super::fields::Scalars;
use super::lanes::{BATCH, Entries, Pace, Sweep};

pub(super) struct Elimination<'a, F: Field> {
    field: &'a F,
    columns: usize,
    echelon: SparseEchelon<F>,
    workspace: Accumulator<F>,
    /// The first rows of the echelon form once more, if the field has kernels.
    sweep: Option<Box<dyn Sweep<F::Elem>>>,
    pace: Pace,
}

/// Cancels nothing, and counts the products that an echelon form is about to need.
struct Counter<'a, F: Field> {
    echelon: &'a SparseEchelon<F>,
    products: usize,
}

impl<F: Field> Pivots<F> for Counter<'_, F> {
    #[inline]
    fn cancel(&mut self, _: &mut Accumulator<F>, column: usize, _: &F::Elem) -> bool {
        self.products += self.echelon.leading(column).map_or(0, SparseRow::len);
        false
    }
}

fn tail<E>(row: &SparseRow<E>) -> Entries<'_, E> {
    (&row.columns[1..], &row.values[1..])
}

impl<'a, F: Scalars> Elimination<'a, F> {
    /// No rows yet.
    pub fn new(field: &'a F, columns: usize) -> Result<Self> {
        Ok(Self {
            field,
            columns,
            echelon: SparseEchelon::new(field),
            workspace: Accumulator::new(field, columns),
            sweep: field.sweep(columns)?,
            pace: Pace::default(),
        })
    }

    pub fn rank(&self) -> usize {
        self.echelon.rows().len()
    }

    /// Adds rows, whose columns may have any sequence, until the rank has reached `bound`. Gives
    /// the positions of those that were independent of all before them.
    pub fn insert(&mut self, rows: &[SparseRow<F::Elem>], bound: usize) -> Result<Vec<usize>> {
        let mut independent = Vec::new();
        for (number, batch) in rows.chunks(BATCH).enumerate() {
            if self.rank() >= bound {
                break;
            }

            let entries: Vec<_> =
                batch.iter().map(|row| (&row.columns[..], &row.values[..])).collect();
            for (lane, rest) in self.remainders(&entries)?.into_iter().enumerate() {
                // The earlier rows of this batch have joined since.
                let rest = self.echelon.remainder(rest, &mut self.workspace);
                if self.echelon.insert(rest)? {
                    independent.push(number * BATCH + lane);
                }
            }
        }
        Ok(independent)
    }

    /// The reduced echelon form, by ascending leading column.
    pub fn into_reduced(mut self) -> Result<Vec<SparseRow<F::Elem>>> {
        let leading = (0..self.columns).filter_map(|column| self.echelon.leading(column));
        let mut rows: Vec<_> = leading.cloned().collect();

        for batch in rows.chunks_mut(BATCH) {
            let tails: Vec<_> = batch.iter().map(tail).collect();
            let rests = self.remainders(&tails)?;
            for (row, rest) in batch.iter_mut().zip(rests) {
                row.columns.splice(1.., rest.columns);
                row.values.splice(1.., rest.values);
            }
        }
        self.field.status()?;
        Ok(rows)
    }

    /// What the echelon form leaves of up to [`BATCH`] rows.
    fn remainders(&mut self, rows: &[Entries<'_, F::Elem>]) -> Result<Vec<SparseRow<F::Elem>>> {
        let echelon = &self.echelon;
        let mut rests = Vec::with_capacity(rows.len());

        for (done, (columns, values)) in rows.iter().enumerate() {
            if let Some(sweep) = &mut self.sweep
                && self.pace.favours_sweep(rows.len() - done, echelon.entries(), self.columns)
            {
                for row in &echelon.rows()[sweep.height()..] {
                    sweep.push(row.columns[0], tail(row));
                }
                let is_free = |column| echelon.leading(column).is_none();
                rests.extend(sweep.reduce(&rows[done..], &is_free, &mut self.pace));
                spend(echelon.entries() as u64)?;
                break;
            }

            let mut counter = Counter { echelon, products: 0 };
            self.workspace.add(self.field, &self.field.one(), columns, values);
            rests.push(echelon.reduce(&mut self.workspace, &mut counter));
            self.pace.record(counter.products);
            spend(counter.products as u64)?;
        }
        Ok(rests)
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;
    use jas_core::internal::{DenseEchelon, Small};

    use super::*;

    /// The dense matrices take sweeps, and the sparse one single rows.
    #[test]
    fn batches_agree_with_dense_elimination() -> Result<()> {
        let mut random = Random::new(0);
        for (prime, width, density) in [(3, 150, 0.5), (2_147_483_647, 90, 1.0), (101, 400, 0.005)]
        {
            let field = Small::new(prime).unwrap();
            let mut dense = DenseEchelon::new(&field, width);
            let mut rows = vec![SparseRow::default(); 120];
            let mut independent = Vec::new();

            for (position, row) in rows.iter_mut().enumerate() {
                let mut spread = vec![0; width];
                for (column, entry) in spread.iter_mut().enumerate() {
                    if random.chance(density) {
                        *entry = field.random_unit(&mut random);
                        row.push(column, *entry);
                    }
                }
                independent.extend(dense.insert(spread)?.is_none().then_some(position));
            }

            let mut elimination = Elimination::new(&field, width)?;
            assert_eq!(elimination.insert(&rows, usize::MAX)?, independent);
            for (row, expected) in elimination.into_reduced()?.into_iter().zip(dense.rows()) {
                let entries = expected.iter().copied().enumerate().filter(|entry| entry.1 != 0);
                assert!(row.into_entries().eq(entries));
            }
        }
        Ok(())
    }
}
