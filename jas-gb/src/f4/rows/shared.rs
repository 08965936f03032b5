//! A [pass](super::pass) over a matrix of which each rank has a [`Share`].
//!
//! Each rank keeps its own columns of every block. For each strip of pivots, the rank that has their
//! leading columns finds the factors of these pivots and tells the others. All then add the multiples.

use std::ops::Range;

use jas_core::internal::sharing;
use jas_core::{Result, context};

use super::pass::{Block, Passes, Rest, Workspace};
use super::strips::Strip;
use crate::f4::symbolic::{Deal, Share};
use crate::kernels::{Lanes, Sources};

/// Where up to so many zones of a share end. None divides a run.
pub(super) fn zone_ends(share: &Share, count: usize) -> Vec<usize> {
    let columns = share.own.columns;
    let width = columns.div_ceil(count).max(1).next_multiple_of(share.deal.run);
    (width..columns).step_by(width).chain([columns]).collect()
}

impl Passes<'_> {
    /// Takes all blocks through the strips of the pivots, in step with the other ranks.
    pub(super) fn cancel_with_all_ranks(
        &self,
        share: &Share,
        blocks: &[Block<'_>],
        workspaces: &mut [Workspace],
    ) -> Result<()> {
        debug_assert_eq!(self.field.planes().len(), 1);
        for strips in self.strips.pivots.chunks(workspaces.len()) {
            context::parallel_map(strips.iter().zip(&mut *workspaces), |(strip, workspace)| {
                let rows = &share.own.pivots[strip.rows.clone()];
                workspace.transposed.fill(&share.own, self.values, rows, strip);
                context::check()
            })?;

            for (strip, workspace) in strips.iter().zip(&*workspaces) {
                let rest = Rest { columns: &strip.columns, entries: &workspace.transposed.entries };
                self.cancel_strip(&share.deal, strip, rest, blocks)?;
            }
        }
        Ok(())
    }

    fn cancel_strip(
        &self,
        deal: &Deal,
        strip: &Strip,
        mut rest: Rest<'_>,
        blocks: &[Block<'_>],
    ) -> Result<()> {
        let led = deal.own_part(&strip.rows);
        let triangle = rest.take_before(led.end);
        let find = || match led.is_empty() {
            true => Ok(Vec::new()),
            false => context::parallel_map(blocks, |block| Ok(self.factors(block, &led, triangle))),
        };
        let factors = sharing::gather(find)?.swap_remove(deal.owner(strip.rows.start));
        if factors.len() != blocks.len() || factors.iter().any(|all| all.len() != strip.rows.len())
        {
            return Err(sharing::undecodable());
        }

        let mut sums = Vec::new();
        for (number, end) in blocks[0].zones.iter().map(|zone| zone.columns.end).enumerate() {
            let part = rest.take_before(end);
            for (block, factors) in blocks.iter().zip(&factors) {
                if !part.columns.is_empty() && !factors.iter().all(Lanes::is_zero) {
                    sums.push((&block.zones[number], part, factors));
                }
            }
        }
        context::parallel_map(sums, |(zone, part, factors)| {
            self.add(&mut zone.lock(), zone.columns.start, part, |_| Sources::Given(factors));
            Ok(())
        })?;
        Ok(())
    }

    /// The multiples of a strip's pivots that cancel their columns `led`, from its entries there.
    fn factors(&self, block: &Block<'_>, led: &Range<usize>, triangle: Rest<'_>) -> Vec<Lanes> {
        let zone = &block.zones[block.zones.partition_point(|zone| zone.columns.end <= led.start)];
        let start = zone.columns.start;
        let mut vectors = zone.lock();

        self.add(&mut vectors, start, triangle, |_| Sources::Within(led.start - start));
        vectors[0][led.start - start..led.end - start].to_vec()
    }
}
