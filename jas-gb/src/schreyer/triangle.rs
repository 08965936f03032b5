//! Sparse triangular systems: reducing rows by one, and building one by elimination.

use std::ops::Range;

use jas_core::{Result, context};

use super::field::Field;

/// How many rows one pass over a dense system reduces.
pub(super) const LANES: usize = 16;

/// A column and a value.
pub(super) type Entry<V> = (u32, V);

/// For each column, the rest of a row that has 1 there and otherwise only later columns.
pub(super) struct Triangle<V> {
    /// Empty for a column without such a row.
    pub tails: Vec<Range<usize>>,
    pub entries: Vec<Entry<V>>,
}

/// Reduces rows one at a time, visiting only the columns that they reach, or [`LANES`] at a time,
/// whichever would have cost less for the last rows.
pub(super) struct Reducer<'a, F: Field> {
    field: &'a F,
    sums: Vec<F::Sum>,
    lanes: Vec<[F::Sum; LANES]>,
    /// A bit for each column that may be non-zero, and a bit for each word of those.
    marks: Vec<u64>,
    summary: Vec<u64>,
    /// The products that the last rows needed.
    work: usize,
}

impl<'a, F: Field> Reducer<'a, F> {
    pub fn new(field: &'a F, columns: usize) -> Self {
        let (marks, summary) = (vec![0; columns.div_ceil(64)], vec![0; columns.div_ceil(64 * 64)]);
        Self {
            field,
            sums: vec![field.zero(); columns],
            lanes: Vec::new(),
            marks,
            summary,
            work: 0,
        }
    }

    /// For each of up to [`LANES`] rows, the value that each column has when its turn comes, by
    /// ascending column: the multiple of its row that is subtracted, or else the remainder.
    pub fn reduce(
        &mut self,
        triangle: &Triangle<F::Value>,
        rows: &[&[Entry<F::Value>]],
    ) -> Result<Vec<Vec<Entry<F::Value>>>> {
        context::check()?;
        let work = std::mem::take(&mut self.work);
        if F::HAS_LANES && rows.len() > 2 && work > 2 * triangle.entries.len() + 4 * self.sums.len()
        {
            return self.reduce_together(triangle, rows);
        }
        rows.iter().map(|row| self.reduce_one(triangle, row)).collect()
    }

    #[inline(always)]
    fn add_multiple(&mut self, factor: &F::Value, row: &[Entry<F::Value>]) -> Result<()> {
        self.work += row.len();
        for (column, value) in row {
            let column = *column as usize;
            self.field.add_product(&mut self.sums[column], factor, value)?;
            self.marks[column / 64] |= 1 << (column % 64);
            self.summary[column / 4096] |= 1 << (column / 64 % 64);
        }
        Ok(())
    }

    fn reduce_one(
        &mut self,
        triangle: &Triangle<F::Value>,
        row: &[Entry<F::Value>],
    ) -> Result<Vec<Entry<F::Value>>> {
        let (field, mut met) = (self.field, Vec::new());
        self.add_multiple(&field.one(), row)?;
        for block in 0..self.summary.len() {
            while self.summary[block] != 0 {
                let word = block * 64 + self.summary[block].trailing_zeros() as usize;
                while self.marks[word] != 0 {
                    let column = word * 64 + self.marks[word].trailing_zeros() as usize;
                    self.marks[word] &= self.marks[word] - 1;
                    let value = field.take(&mut self.sums[column]);
                    if !field.is_zero(&value) {
                        self.add_multiple(
                            &field.neg(&value),
                            &triangle.entries[triangle.tails[column].clone()],
                        )?;
                        met.push((column as u32, value));
                    }
                }
                self.summary[block] &= !(1 << (word % 64));
                if !F::HAS_LANES {
                    context::check()?;
                }
            }
        }
        Ok(met)
    }

    fn reduce_together(
        &mut self,
        triangle: &Triangle<F::Value>,
        rows: &[&[Entry<F::Value>]],
    ) -> Result<Vec<Vec<Entry<F::Value>>>> {
        let (field, mut met) = (self.field, vec![Vec::new(); rows.len()]);
        self.lanes.resize_with(self.sums.len(), || std::array::from_fn(|_| field.zero()));
        let lanes = &mut self.lanes[..];
        for (lane, row) in rows.iter().enumerate() {
            for (column, value) in *row {
                field.add_product(&mut lanes[*column as usize][lane], &field.one(), value)?;
            }
        }
        for (column, tail) in triangle.tails.iter().enumerate() {
            let values = lanes[column].each_mut().map(|sum| field.take(sum));
            let mut live = 0;
            for (met, value) in met.iter_mut().zip(&values).filter(|(_, v)| !field.is_zero(v)) {
                met.push((column as u32, value.clone()));
                live += 1;
            }
            if live > 0 && !tail.is_empty() {
                self.work += live * tail.len();
                let factors = values.each_ref().map(|value| field.neg(value));
                add_multiples(field, lanes, &factors, &triangle.entries[tail.clone()])?;
            }
        }
        Ok(met)
    }
}

#[inline(always)]
fn add_multiples<F: Field>(
    field: &F,
    lanes: &mut [[F::Sum; LANES]],
    factors: &[F::Value; LANES],
    row: &[Entry<F::Value>],
) -> Result<()> {
    for (column, value) in row {
        let sums = &mut lanes[*column as usize];
        for lane in 0..LANES {
            field.add_product(&mut sums[lane], &factors[lane], value)?;
        }
    }
    Ok(())
}

/// A row echelon form, where each pivot is the first column of its row.
pub(super) struct Echelon<V> {
    pub triangle: Triangle<V>,
    /// The independent rows, each with its pivot.
    pub pivots: Vec<(usize, u32)>,
}

impl<V: Clone> Echelon<V> {
    /// Eliminates until all rows are used, or the rank has reached `bound`.
    pub fn new<F: Field<Value = V>>(
        field: &F,
        columns: usize,
        rows: &[Vec<Entry<V>>],
        bound: usize,
    ) -> Result<Self> {
        let mut triangle = Triangle { tails: vec![0..0; columns], entries: Vec::new() };
        let (mut pivots, mut has_pivot) = (Vec::new(), vec![false; columns]);
        let mut sequence: Vec<usize> = (0..rows.len()).filter(|&i| !rows[i].is_empty()).collect();
        sequence.sort_by_key(|&i| rows[i].len());
        let (mut reducer, mut finisher) =
            (Reducer::new(field, columns), Reducer::new(field, columns));
        for batch in sequence.chunks(LANES) {
            if pivots.len() == bound {
                break;
            }
            let given: Vec<_> = batch.iter().map(|&i| &rows[i][..]).collect();
            let mut rests = reducer.reduce(&triangle, &given)?;
            rests.iter_mut().for_each(|rest| rest.retain(|entry| !has_pivot[entry.0 as usize]));
            for (&i, mut rest) in batch.iter().zip(rests) {
                if rest.iter().any(|entry| has_pivot[entry.0 as usize]) {
                    rest = finisher.reduce_one(&triangle, &rest)?;
                    rest.retain(|entry| !has_pivot[entry.0 as usize]);
                }
                let Some(((pivot, lead), tail)) = rest.split_first() else { continue };
                let (inverse, start) = (field.inverse(lead)?, triangle.entries.len());
                for (column, value) in tail {
                    let mut product = field.zero();
                    field.add_product(&mut product, &inverse, value)?;
                    triangle.entries.push((*column, field.take(&mut product)));
                }
                triangle.tails[*pivot as usize] = start..triangle.entries.len();
                has_pivot[*pivot as usize] = true;
                pivots.push((i, *pivot));
            }
        }
        Ok(Self { triangle, pivots })
    }
}
