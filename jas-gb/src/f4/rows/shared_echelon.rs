//! The echelon form of what a [shared](super::shared) pass leaves, with its columns dealt out alike.
//!
//! A [`Block`] here has only the rank's own columns, while its pivots are numbered among all free ones.

use std::ops::Range;

use jas_core::internal::{Arrange, sharing};
use jas_core::{Result, context};

use crate::f4::symbolic::{Deal, Matrix};
use crate::kernels::{Block, Echelon, LaneField, Lanes};

/// A rank's part of the free columns of a matrix, in a field of one plane.
pub(super) struct OwnColumns<'a> {
    field: &'a LaneField,
    deal: Deal,
    free: Range<usize>,
}

impl<'a> OwnColumns<'a> {
    pub(super) fn of(field: &'a LaneField, matrix: &Matrix) -> Option<Self> {
        let deal = matrix.share.as_ref()?.deal;
        debug_assert_eq!(field.planes().len(), 1);
        Some(Self { field, deal, free: matrix.pivots.len()..matrix.columns })
    }

    fn owner(&self, free: usize) -> usize {
        self.deal.owner(self.free.start + free)
    }

    /// How many own columns come before a free one.
    fn count_before(&self, free: usize) -> usize {
        self.deal.own_part(&(self.free.start..self.free.start + free)).len()
    }

    /// The number among all free columns of an own one.
    fn free_number(&self, own: usize) -> usize {
        self.deal.column(self.deal.count_before(self.free.start) + own) - self.free.start
    }

    /// These columns of each of some blocks, from whichever rank has them.
    fn gather(&self, blocks: &[&[Lanes]], wanted: &[usize]) -> Result<Vec<Vec<Lanes>>> {
        let is_own = |&&free: &&usize| self.owner(free) == self.deal.rank;
        let own: Vec<_> =
            wanted.iter().filter(is_own).map(|&free| self.count_before(free)).collect();
        let picked = blocks.iter().flat_map(|block| own.iter().map(|&at| block[at]));

        let parts = sharing::gather(|| Ok(picked.collect::<Vec<_>>()))?;
        let mut parts: Vec<_> = parts.into_iter().map(Vec::into_iter).collect();
        let mut gathered = Vec::new();
        for _ in blocks {
            let mut columns = Vec::with_capacity(wanted.len());
            for &free in wanted {
                columns.push(parts[self.owner(free)].next().ok_or_else(sharing::undecodable)?);
            }
            gathered.push(columns);
        }
        Ok(gathered)
    }

    /// All free columns of a block.
    pub(super) fn whole(&self, own: &[Lanes]) -> Result<Vec<Lanes>> {
        let all: Vec<_> = (0..self.free.len()).collect();
        Ok(self.gather(&[own], &all)?.swap_remove(0))
    }

    /// Clears the pivot columns of each of these blocks in turn from some others.
    pub(super) fn reduce(&self, by: &[Block], others: &mut [&mut [Lanes]]) -> Result<()> {
        for block in by {
            let views: Vec<&[Lanes]> = others.iter().map(|other| &**other).collect();
            let at_pivots = self.gather(&views, &block.pivots)?;

            let first = self.count_before(block.pivots[0]);
            let subtract = |(other, at_pivots): (&mut &mut [Lanes], Vec<Lanes>)| {
                block.subtract(self.field, other, &at_pivots, first)
            };
            sharing::own_share(|| {
                context::parallel_map(others.iter_mut().zip(at_pivots), subtract)
            })?;
        }
        Ok(())
    }

    /// As [`Echelon::insert`].
    pub(super) fn insert(
        &self,
        echelon: &mut Echelon<'_>,
        mut own: Vec<Lanes>,
        known: usize,
    ) -> Result<Vec<usize>> {
        self.reduce(&echelon.blocks()[known..], &mut [&mut own])?;

        // A column that depends on earlier ones of its own rank is no pivot.
        let independent = Block::new(self.field, own.clone(), usize::MAX)?.0.pivots;
        let offer = independent.iter().map(|&at| (self.free_number(at), own[at]));
        let mut candidates = sharing::gather(|| Ok(offer.collect::<Vec<_>>()))?.concat();
        candidates.arrange_by_word(|&(free, _)| free as u64);

        // The row operations that the candidates call for are done to the own columns behind them.
        let columns = candidates.iter().map(|&(_, lanes)| lanes).chain(own).collect();
        let (mut block, rows) = Block::new(self.field, columns, candidates.len())?;
        block.columns.drain(..candidates.len());
        block.pivots.iter_mut().for_each(|pivot| *pivot = candidates[*pivot].0);

        let lanes = rows[..block.pivots.len()].to_vec();
        echelon.push(block);
        Ok(lanes)
    }

    /// As [`Echelon::finish`].
    pub(super) fn finish(&self, echelon: Echelon<'_>) -> Result<Vec<Block>> {
        let mut blocks = echelon.into_blocks();
        for count in (1..blocks.len()).rev() {
            context::check()?;
            let (earlier, later) = blocks.split_at_mut(count);
            let mut earlier: Vec<_> =
                earlier.iter_mut().map(|block| &mut block.columns[..]).collect();
            self.reduce(&later[..1], &mut earlier)?;
        }
        Ok(blocks)
    }
}
