//! Sparse triangular systems: reducing rows by one, and building one by elimination.

use std::ops::Range;

use jas_core::internal::{Arrange, threshold};
use jas_core::{Result, context};

use super::field::{Field, Kernels};
use crate::kernels::{LANES, Lanes};

/// A column and a value.
pub(super) type Entry<V> = (u32, V);

/// For each column, the rest of a row that has 1 there and otherwise only later columns.
pub(super) struct Triangle<V> {
    /// Empty for a column without such a row.
    pub tails: Vec<Range<usize>>,
    pub entries: Vec<Entry<V>>,
    /// The columns that have rows, each before those in its tail.
    pub sequence: Vec<u32>,
}

/// How many rows the kernels' indices can tell apart.
const BAND: usize = 1 << 16;

/// A triangle's first rows, negated and by columns, as the vector kernels read them.
#[derive(Default)]
struct Transpose {
    rows: usize,
    /// For each band of rows and each column, the rows that have an entry there, and the entries.
    bands: Vec<Vec<(Vec<u16>, Vec<i32>)>>,
}

/// Reduces rows one at a time, visiting only the columns that they reach, or [`LANES`] at a time,
/// whichever would have cost less for the last rows.
pub(super) struct Reducer<'a, F: Field> {
    field: &'a F,
    sums: Vec<F::Sum>,
    transpose: Transpose,
    /// A bit for each column that may be non-zero, and a bit for each word of those.
    marks: Vec<u64>,
    summary: Vec<u64>,
    /// The products that a row needed lately.
    work: usize,
}

impl<'a, F: Field> Reducer<'a, F> {
    pub fn new(field: &'a F, columns: usize) -> Self {
        let (marks, summary) = (vec![0; columns.div_ceil(64)], vec![0; columns.div_ceil(64 * 64)]);
        Self {
            field,
            sums: vec![field.zero(); columns],
            transpose: Transpose::default(),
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
        let mut met = Vec::with_capacity(rows.len());
        for (done, row) in rows.iter().enumerate() {
            if let Some(kernels) = self.field.kernels()
                && self.work * (rows.len() - done)
                    > threshold(triangle.entries.len() + 16 * self.sums.len(), 1)
            {
                met.extend(self.reduce_together(&kernels, triangle, &rows[done..]));
                break;
            }
            let before = std::mem::take(&mut self.work);
            met.push(self.reduce_one(triangle, row)?);
            self.work = (3 * before + self.work) / 4;
        }
        Ok(met)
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
                if field.kernels().is_none() {
                    context::check()?;
                }
            }
        }
        Ok(met)
    }

    fn reduce_together(
        &mut self,
        kernels: &Kernels<'_, F::Value>,
        triangle: &Triangle<F::Value>,
        rows: &[&[Entry<F::Value>]],
    ) -> Vec<Vec<Entry<F::Value>>> {
        let (Kernels { modulus, word, value }, count) = (kernels, triangle.tails.len());
        let Transpose { rows: transposed, bands } = &mut self.transpose;
        bands.resize_with(triangle.sequence.len().div_ceil(BAND), || {
            vec![Default::default(); count]
        });
        for (row, &pivot) in triangle.sequence.iter().enumerate().skip(*transposed) {
            for (column, entry) in &triangle.entries[triangle.tails[pivot as usize].clone()] {
                let (rows, entries) = &mut bands[row / BAND][*column as usize];
                rows.push((row % BAND) as u16);
                entries.push(-modulus.center(word(entry)));
            }
        }
        *transposed = triangle.sequence.len();

        let mut lanes = vec![Lanes::ZERO; count];
        for (lane, row) in rows.iter().enumerate() {
            row.iter().for_each(|(column, entry)| {
                lanes[*column as usize].0[lane] = modulus.center(word(entry))
            });
        }
        let gather = |column: usize, multiples: &[Lanes], sum: &mut Lanes| {
            for (band, multiples) in bands.iter().zip(multiples.chunks(BAND)) {
                let (rows, entries) = &band[column];
                if !rows.is_empty() {
                    modulus.add_sparse(sum, multiples, rows, entries);
                }
            }
        };
        let (mut multiples, mut gathered) = (Vec::with_capacity(*transposed), vec![false; count]);
        for column in triangle.sequence.iter().map(|&column| column as usize) {
            gather(column, &multiples, &mut lanes[column]);
            multiples.push(lanes[column]);
            gathered[column] = true;
        }
        let (mut met, mut work) = (vec![Vec::new(); rows.len()], 0);
        for (column, sum) in lanes.iter_mut().enumerate() {
            if !gathered[column] {
                gather(column, &multiples, sum);
            }
            for (met, &lane) in met.iter_mut().zip(&sum.0).filter(|(_, lane)| **lane != 0) {
                met.push((column as u32, value(modulus.residue(lane))));
                work += triangle.tails[column].len();
            }
        }
        self.work = work / rows.len();
        met
    }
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
        let mut triangle =
            Triangle { tails: vec![0..0; columns], entries: Vec::new(), sequence: Vec::new() };
        let (mut pivots, mut has_pivot) = (Vec::new(), vec![false; columns]);
        let mut sequence: Vec<usize> = (0..rows.len()).filter(|&i| !rows[i].is_empty()).collect();
        sequence.arrange_by_key(|&i| rows[i].len());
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
                triangle.sequence.push(*pivot);
                has_pivot[*pivot as usize] = true;
                pivots.push((i, *pivot));
            }
        }
        Ok(Self { triangle, pivots })
    }
}
