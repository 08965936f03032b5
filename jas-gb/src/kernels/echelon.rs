//! The reduced echelon form of a dense matrix that arrives [`LANES`] rows at a time.
//!
//! Rows lie in the lanes, so a block of them is a list of columns, each with all its planes.

use jas_core::internal::{Arrange, threshold};
use jas_core::{Result, context};

use super::{LANES, LaneField, Lanes};

/// Below this many operations on lanes, threads cost more than they save.
const THREADS_FROM: usize = 1 << 17;
/// Within one block, a thread takes so many columns at once.
const COLUMNS_AT_ONCE: usize = 256;
/// After so many columns without a pivot, as many more give two threads a part each.
const BARREN_COLUMNS: usize = 2 * COLUMNS_AT_ONCE;

/// Visits parts of some columns, each with the place where it starts, on several threads.
fn in_parts(
    field: &LaneField,
    columns: &mut [Lanes],
    visit: &(dyn Fn(usize, &mut [Lanes]) + Sync),
) -> Result<()> {
    let planes = field.planes().len();
    let size = threshold(COLUMNS_AT_ONCE, 3).div_ceil(planes) * planes;
    if columns.len() <= size || context::threads() == 1 {
        visit(0, columns);
        return Ok(());
    }

    let parts = columns.chunks_mut(size).enumerate();
    context::parallel_map(parts, |(number, part)| {
        visit(number * size, part);
        Ok(())
    })?;
    Ok(())
}

/// Rows in reduced echelon form among themselves, one to a lane.
#[derive(Debug)]
pub(crate) struct Block {
    /// The pivot column of each lane that is in use, ascending.
    pub(crate) pivots: Vec<usize>,
    pub(crate) columns: Vec<Lanes>,
}

/// Each block is settled, and is zero in the pivot columns of the earlier ones.
#[derive(Debug)]
pub(crate) struct Echelon<'a> {
    field: &'a LaneField,
    blocks: Vec<Block>,
}

impl Block {
    /// Eliminates within some rows, with pivots in the first `width` columns only. Also returns the
    /// row that each lane now has. A row has a pivot unless it depends on earlier ones there, and
    /// what is left of the others follows in the later lanes.
    pub(crate) fn new(
        field: &LaneField,
        mut columns: Vec<Lanes>,
        width: usize,
    ) -> Result<(Self, [usize; LANES])> {
        // A row operation never changes a column that is finished, so each column is visited once.
        let mut transform = Transform::identity(field);
        let mut pivots = Vec::new();
        let planes = field.planes().len();
        let count = width.min(columns.len() / planes);
        let mut at = 0;
        while at < count && pivots.len() < LANES {
            let column = &mut columns[at * planes..][..planes];
            if !column.iter().all(Lanes::is_zero) {
                transform.apply(column);
                if let Some(lane) = transform.pivot_lane(column, pivots.len()) {
                    transform.swap(column, pivots.len(), lane);
                    transform.eliminate(column, pivots.len())?;
                    pivots.push(at);
                }
            }
            at += 1;

            // After many columns without a pivot, threads try as many more side by side.
            let barren = at - pivots.last().map_or(0, |last| last + 1);
            if barren * planes >= threshold(BARREN_COLUMNS, 2) && context::threads() > 1 {
                let next = &mut columns[at * planes..count.min(at + barren) * planes];
                at += transform.apply_before_a_pivot(next, pivots.len())?;
            }
        }

        // Once no further pivot can come, the columns are independent of each other.
        transform.apply_to_all(&mut columns[at * planes..])?;
        Ok((Self { pivots, columns }, transform.origins))
    }

    /// Clears this block's pivot columns in other rows, and leaves those unsettled.
    fn reduce(&self, field: &LaneField, rows: &mut [Lanes]) -> Result<()> {
        let count = field.planes().len();
        let mut at_pivots = Vec::with_capacity(count * self.pivots.len());
        for &pivot in &self.pivots {
            let column = &mut rows[pivot * count..][..count];
            field.settle(column);
            at_pivots.extend_from_slice(column);
        }
        self.subtract(field, rows, &at_pivots, self.pivots[0])
    }

    /// The same, given their settled pivot columns. This block is zero before the column `first`.
    pub(crate) fn subtract(
        &self,
        field: &LaneField,
        rows: &mut [Lanes],
        at_pivots: &[Lanes],
        first: usize,
    ) -> Result<()> {
        let count = field.planes().len();
        let mut sources = Vec::with_capacity(at_pivots.len());
        for (at, plane) in field.planes().iter().enumerate() {
            let in_plane = at_pivots[at..].iter().step_by(count);
            sources.extend(in_plane.map(|lanes| plane.negated_lanes(lanes)));
        }
        if sources.iter().all(Lanes::is_zero) {
            return Ok(());
        }

        let first = first * count;
        in_parts(field, &mut rows[first..self.columns.len()], &|start, part| {
            let planes = field.planes().iter().zip(sources.chunks_exact(self.pivots.len()));
            for (at, (plane, sources)) in planes.enumerate() {
                let places = part.iter_mut().zip(&self.columns[first + start..]);
                for (sum, factors) in places.skip(at).step_by(count) {
                    if !factors.is_zero() {
                        plane.add_dense(sum, sources, &factors.0);
                    }
                }
            }
        })
    }
}

/// The row operations within a block so far: for each plane, the matrix that does them, by columns.
struct Transform<'a> {
    field: &'a LaneField,
    planes: Vec<[Lanes; LANES]>,
    /// The row that each lane had at the start.
    origins: [usize; LANES],
}

impl<'a> Transform<'a> {
    fn identity(field: &'a LaneField) -> Self {
        let planes = vec![std::array::from_fn(Lanes::unit); field.planes().len()];
        Self { field, planes, origins: std::array::from_fn(|lane| lane) }
    }

    fn apply(&self, column: &mut [Lanes]) {
        self.field.settle(column);
        for ((lanes, plane), matrix) in column.iter_mut().zip(self.field.planes()).zip(&self.planes)
        {
            let factors = std::mem::take(lanes);
            plane.add_dense(lanes, matrix, &factors.0);
        }
        self.field.settle(column);
    }

    fn apply_to_all(&self, columns: &mut [Lanes]) -> Result<()> {
        in_parts(self.field, columns, &|_, part| {
            let all = part.chunks_exact_mut(self.planes.len());
            let used = all.filter(|column| !column.iter().all(Lanes::is_zero));
            used.for_each(|column| self.apply(column));
        })
    }

    /// Applies it to the columns before the first that would have a pivot from the lane `first` on,
    /// and counts them.
    fn apply_before_a_pivot(&self, columns: &mut [Lanes], first: usize) -> Result<usize> {
        let planes = self.planes.len();
        let mut results = columns.to_vec();
        self.apply_to_all(&mut results)?;

        let is_barren = |column: &&[Lanes]| self.pivot_lane(column, first).is_none();
        let count = results.chunks_exact(planes).take_while(is_barren).count();
        columns[..count * planes].copy_from_slice(&results[..count * planes]);
        Ok(count)
    }

    /// The earliest row from the lane `first` on that is not zero in this column.
    fn pivot_lane(&self, column: &[Lanes], first: usize) -> Option<usize> {
        let is_set = |&lane: &usize| column.iter().any(|lanes| lanes.0[lane] != 0);
        (first..LANES).filter(is_set).min_by_key(|&lane| self.origins[lane])
    }

    fn swap(&mut self, column: &mut [Lanes], a: usize, b: usize) {
        if a == b {
            return;
        }
        self.origins.swap(a, b);
        let all = self.planes.iter_mut().flatten().chain(column);
        all.for_each(|lanes| lanes.0.swap(a, b));
    }

    /// Adds the operations that turn this column into the unit vector of a lane.
    fn eliminate(&mut self, column: &mut [Lanes], lane: usize) -> Result<()> {
        let field = self.field;
        let inverse = field.inverse(column, lane)?;

        // The pivot row is divided by its entry, and each other row loses a multiple of it.
        let mut step = field.column();
        for (at, plane) in field.planes().iter().enumerate() {
            let mut factors = plane.negated_lanes(&column[at]);
            factors.0[lane] = 1;
            plane.add_dense(&mut step[at], &[factors], &inverse[at..=at]);
        }
        field.settle(&mut step);

        for source in 0..LANES {
            for (at, plane) in field.planes().iter().enumerate() {
                column[at] = self.planes[at][source];
                let factor = std::mem::take(&mut column[at].0[lane]);
                if factor != 0 {
                    plane.add_dense(&mut column[at], &step[at..=at], &[factor]);
                }
            }
            field.settle(column);
            self.planes.iter_mut().zip(&*column).for_each(|(matrix, new)| matrix[source] = *new);
        }

        column.fill(Lanes::unit(lane));
        Ok(())
    }
}

impl<'a> Echelon<'a> {
    pub(crate) fn new(field: &'a LaneField) -> Self {
        Self { field, blocks: Vec::new() }
    }

    pub(crate) fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// The columns that are independent of all before them, ascending.
    pub(crate) fn pivots(&self) -> Vec<usize> {
        let mut pivots: Vec<_> =
            self.blocks.iter().flat_map(|block| block.pivots.clone()).collect();
        pivots.arrange();
        pivots
    }

    pub(crate) fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub(crate) fn into_blocks(self) -> Vec<Block> {
        self.blocks
    }

    /// Reduces rows by the blocks from the number `first` on.
    pub(crate) fn reduce(&self, rows: &mut [Lanes], first: usize) -> Result<()> {
        self.blocks[first..].iter().try_for_each(|block| block.reduce(self.field, rows))
    }

    /// Adds rows that have been reduced by the first `known` blocks. Returns the lanes of those
    /// that are independent of all rows before them.
    pub(crate) fn insert(&mut self, mut columns: Vec<Lanes>, known: usize) -> Result<Vec<usize>> {
        self.reduce(&mut columns, known)?;
        let (block, rows) = Block::new(self.field, columns, usize::MAX)?;
        let independent = rows[..block.pivots.len()].to_vec();
        self.push(block);
        Ok(independent)
    }

    /// Adds a block of rows that have been reduced by all others.
    pub(crate) fn push(&mut self, block: Block) {
        if !block.pivots.is_empty() {
            self.blocks.push(block);
        }
    }

    /// The blocks of the reduced form, which are not settled.
    pub(crate) fn finish(mut self) -> Result<Vec<Block>> {
        let field = self.field;
        for count in (1..self.blocks.len()).rev() {
            context::check()?;
            let (earlier, later) = self.blocks.split_at_mut(count);
            let last = &mut later[0];
            field.settle(&mut last.columns);

            let chunk = THREADS_FROM.div_ceil(LANES * last.columns.len());
            context::parallel_map(earlier.chunks_mut(chunk), |blocks| {
                blocks.iter_mut().try_for_each(|block| last.reduce(field, &mut block.columns))
            })?;
        }
        Ok(self.blocks)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use jas_core::internal::Tuning;
    use jas_core::{Context, Random};

    use super::*;
    use crate::digits::DigitField;

    #[test]
    fn threads_find_the_pivots_behind_barren_columns() -> Result<()> {
        let field = DigitField::prime(&32003.into()).lanes(0)?.unwrap();
        let mut random = Random::new(0);

        // Each run of equal columns has one pivot, at its start.
        let mut columns = Vec::new();
        for length in [1, 7, 2, 20, 3, 11] {
            let mut column = field.column();
            field.random(&mut random, &mut column);
            columns.extend(column.repeat(length));
        }

        let block_on = |threads, width| {
            let context = Arc::new(Tuning::eager()).apply(Context::new().threads(threads));
            context.run(|| Block::new(&field, columns.clone(), width)).map(|found| found.0)
        };
        for (width, pivots) in [(usize::MAX, &[0, 1, 8, 10, 30, 33][..]), (25, &[0, 1, 8, 10])] {
            let block = block_on(3, width)?;
            assert_eq!(block.pivots, pivots);
            assert_eq!(block.columns, block_on(1, width)?.columns);
        }
        Ok(())
    }
}
