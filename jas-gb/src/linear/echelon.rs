//! The reduced echelon form of a dense matrix that arrives [`LANES`] rows at a time.

use jas_core::numbers::inverse_mod;
use jas_core::{Result, context};

use super::{LANES, Lanes, Modulus};

/// Below this many vector operations, threads cost more than they save.
const THREADS_FROM: usize = 1 << 17;

/// Rows in reduced echelon form among themselves, one to a lane.
#[derive(Debug)]
struct Block {
    pivots: Vec<usize>,
    columns: Vec<Lanes>,
}

/// Each block is zero in the pivot columns of the earlier ones.
#[derive(Debug)]
pub(crate) struct Echelon {
    modulus: Modulus,
    blocks: Vec<Block>,
}

impl Block {
    /// Clears this block's pivot columns in other rows.
    fn reduce(&self, modulus: &Modulus, rows: &mut [Lanes]) {
        let sources: Vec<Lanes> =
            self.pivots.iter().map(|&pivot| Lanes(rows[pivot].0.map(|lane| -lane))).collect();
        if sources.iter().all(Lanes::is_zero) {
            return;
        }
        for (sum, factors) in rows.iter_mut().zip(&self.columns).skip(self.pivots[0]) {
            if !factors.is_zero() {
                modulus.add_dense(sum, &sources, &factors.0);
            }
        }
    }
}

impl Echelon {
    pub(crate) fn new(modulus: Modulus) -> Self {
        Self { modulus, blocks: Vec::new() }
    }

    pub(crate) fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// Reduces rows, given by columns, by those inserted so far.
    pub(crate) fn reduce(&self, rows: &mut [Lanes]) {
        self.blocks.iter().for_each(|block| block.reduce(&self.modulus, rows));
    }

    /// Adds rows, given by columns. Returns the lanes of those that are independent of all
    /// rows before them.
    pub(crate) fn insert(&mut self, mut columns: Vec<Lanes>) -> Vec<usize> {
        self.reduce(&mut columns);
        let modulus = &self.modulus;
        // The row operations so far, by columns. They never change a column that is finished.
        let mut transform: [Lanes; LANES] =
            std::array::from_fn(|k| Lanes(std::array::from_fn(|l| i32::from(k == l))));
        let (mut origins, mut pivots): (Vec<usize>, _) = ((0..LANES).collect(), Vec::new());
        for (at, column) in columns.iter_mut().enumerate().filter(|(_, column)| !column.is_zero()) {
            let factors = std::mem::take(column);
            modulus.add_dense(column, &transform, &factors.0);
            let rank = pivots.len();
            let Some(lane) =
                (rank..LANES).filter(|&l| column.0[l] != 0).min_by_key(|&l| origins[l])
            else {
                continue;
            };
            origins.swap(rank, lane);
            column.0.swap(rank, lane);
            let inverse =
                inverse_mod(modulus.residue(column.0[rank]), modulus.field.prime()).unwrap_or(0);
            let mut step = Lanes::ZERO;
            column.0[rank] = -1;
            modulus.add_dense(&mut step, &[*column], &[-modulus.center(inverse)]);
            for operations in &mut transform {
                operations.0.swap(rank, lane);
                let factor = std::mem::take(&mut operations.0[rank]);
                if factor != 0 {
                    modulus.add_dense(operations, &[step], &[factor]);
                }
            }
            *column = Lanes(std::array::from_fn(|l| i32::from(l == rank)));
            pivots.push(at);
        }
        origins.truncate(pivots.len());
        if !pivots.is_empty() {
            self.blocks.push(Block { pivots, columns });
        }
        origins
    }

    /// The reduced form, as blocks of rows by columns, each with the pivot columns of its lanes.
    pub(crate) fn finish(mut self) -> Result<impl Iterator<Item = (Vec<usize>, Vec<Lanes>)>> {
        for count in (1..self.blocks.len()).rev() {
            context::check()?;
            let (earlier, later) = self.blocks.split_at_mut(count);
            let chunk = THREADS_FROM.div_ceil(LANES * later[0].columns.len());
            context::parallel_map(earlier.chunks_mut(chunk), |blocks| {
                blocks
                    .iter_mut()
                    .for_each(|block| later[0].reduce(&self.modulus, &mut block.columns));
                Ok(())
            })?;
        }
        Ok(self.blocks.into_iter().map(|block| (block.pivots, block.columns)))
    }
}
