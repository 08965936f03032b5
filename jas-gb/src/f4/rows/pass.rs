//! One wide pass of some blocks of rows over the pivots.
//!
//! Threads form a pipeline. Each transposes the next strip, and applies it to every block as soon
//! as the strip before has been there. Where blocks are few, their columns are cut into zones that
//! are handed on one by one. So even a single block keeps all threads busy.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use jas_core::{Random, Result, context};

use super::strips::{Strip, Strips, Transposed, Values};
use super::zones::Zone;
use super::{Request, Task, shared};
use crate::f4::symbolic::Row;
use crate::kernels::{Entry, LANES, LaneField, Lanes, Panel, Sources};

/// The blocks of a pass together have so many zones for each thread.
const ZONES_FOR_A_THREAD: usize = 4;

/// For each plane, the lanes of all columns.
type Vectors = Vec<Vec<Lanes>>;

/// [`LANES`] rows, or random combinations of all.
pub(super) struct Block<'a> {
    number: usize,
    pub(super) zones: Vec<Zone<'a>>,
}

/// Which strips of the rows each block combines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parts {
    /// A partial block takes one in so many.
    pub(super) count: usize,
    /// The blocks from this number on take all.
    pub(super) whole_from: usize,
}

impl Parts {
    pub(super) fn is_whole(self, block: usize) -> bool {
        self.count == 1 || block >= self.whole_from
    }

    fn takes(self, block: usize, strip: usize) -> bool {
        self.is_whole(block) || block % self.count == strip % self.count
    }
}

/// The memory of a pass.
#[derive(Debug, Default)]
pub(super) struct Buffers {
    workspaces: Vec<Workspace>,
    blocks: Vec<Vectors>,
}

/// That of one thread.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    pub(super) transposed: Transposed,
    /// The factor of each row of the strip in hand.
    factors: Vectors,
}

/// The columns of a transposed strip that are yet to be added to a block.
#[derive(Clone, Copy)]
pub(super) struct Rest<'a> {
    pub(super) columns: &'a [(u32, u32)],
    pub(super) entries: &'a [Entry],
}

impl Rest<'_> {
    /// Takes those before this one.
    pub(super) fn take_before(&mut self, end: usize) -> Self {
        let count = self.columns.partition_point(|&(column, _)| (column as usize) < end);
        let (columns, later) = self.columns.split_at(count);
        let size = match later.is_empty() {
            true => self.entries.len(),
            false => columns.iter().map(|&(_, terms)| terms as usize).sum(),
        };

        self.columns = later;
        Self { columns, entries: self.entries.split_off(..size).unwrap_or_default() }
    }
}

pub(super) struct Passes<'a> {
    pub(super) field: &'a LaneField,
    pub(super) request: Request<'a>,
    pub(super) strips: &'a Strips,
    pub(super) values: &'a Values<'a>,
    pub(super) threads: usize,
}

impl Passes<'_> {
    /// What the pivots leave of these blocks, in the free columns.
    pub(super) fn run(
        &self,
        numbers: Range<usize>,
        parts: Parts,
        buffers: &mut Buffers,
    ) -> Result<Vec<Vec<Lanes>>> {
        buffers.workspaces.resize(self.threads, Workspace::default());
        buffers.blocks.resize(numbers.len(), Vec::new());

        let starts = numbers.clone().zip(&mut buffers.blocks);
        let start = |(number, vectors)| self.start(number, vectors);
        match self.threads {
            1 => starts.for_each(start),
            _ => drop(context::parallel_map(starts, |block| {
                start(block);
                Ok(())
            })?),
        }

        let zones = match self.threads {
            1 => 1,
            threads => (ZONES_FOR_A_THREAD * threads).div_ceil(numbers.len()),
        };
        let share = self.request.matrix.share.as_deref();
        let ends = match share {
            Some(share) => shared::zone_ends(share, zones),
            None => self.strips.zone_ends(self.request.matrix, zones),
        };
        let block = |(number, vectors)| Block { number, zones: Zone::cut(vectors, &ends) };
        let blocks: Vec<_> =
            numbers.zip(buffers.blocks.iter_mut().map(|all| &mut all[..])).map(block).collect();

        let next = AtomicUsize::new(0);
        let turns = self.strips.rows.len() + share.map_or(self.strips.pivots.len(), |_| 0);
        context::parallel_map(&mut buffers.workspaces, |workspace| {
            loop {
                let turn = next.fetch_add(1, Ordering::Relaxed);
                if turn >= turns {
                    return Ok(());
                }
                self.take_turn(turn, &blocks, parts, workspace);
                context::check()?;
            }
        })?;

        if let Some(share) = share {
            self.cancel_with_all_ranks(share, &blocks, &mut buffers.workspaces)?;
        }

        drop(blocks);
        Ok(buffers.blocks.iter().map(|vectors| self.free_columns(vectors)).collect())
    }

    fn start(&self, number: usize, vectors: &mut Vectors) {
        let matrix = self.request.matrix.own();
        let is_random = !self.strips.rows.is_empty();
        let rows = if is_random { &[] } else { &matrix.rows[number * LANES..] };

        vectors.resize(self.field.planes().len(), Vec::new());
        for (at, (vector, plane)) in vectors.iter_mut().zip(self.field.planes()).enumerate() {
            vector.clear();
            vector.reserve_exact(matrix.columns);
            vector.resize(matrix.columns, Lanes::ZERO);

            // The lanes hold the negated rows.
            for (row, lane) in rows.iter().zip(0..LANES) {
                self.values.load(matrix, row, at, lane, vector);
                if self.request.task == Task::Tails {
                    continue;
                }
                match vector.get_mut(row.lead as usize) {
                    Some(lead) => lead.0[lane] = plane.negated(1),
                    None => debug_assert!(self.request.matrix.share.is_some(), "no rank has it"),
                }
            }
        }
    }

    /// The free columns that this rank has, each with all its planes, and with the sign of the rows.
    fn free_columns(&self, vectors: &Vectors) -> Vec<Lanes> {
        let matrix = self.request.matrix;
        let mut free = matrix.pivots.len()..matrix.columns;
        if let Some(share) = &matrix.share {
            free = share.deal.own_part(&free);
        }

        let mut rest = Vec::with_capacity(free.len() * vectors.len());
        for column in free {
            let planes = vectors.iter().zip(self.field.planes());
            rest.extend(planes.map(|(vector, plane)| plane.negated_lanes(&vector[column])));
        }
        rest
    }

    /// Takes all blocks through one strip: first come those of the rows, then those of the pivots.
    fn take_turn(
        &self,
        turn: usize,
        blocks: &[Block<'_>],
        parts: Parts,
        workspace: &mut Workspace,
    ) {
        let matrix = self.request.matrix.own();
        let pivots = turn.checked_sub(self.strips.rows.len()).map(|at| &self.strips.pivots[at]);
        let (strip, all) = match pivots {
            Some(strip) => (strip, &matrix.pivots),
            None => (&self.strips.rows[turn], &matrix.rows),
        };
        let rows = &all[strip.rows.clone()];
        let takes_part = |block: &Block<'_>| pivots.is_some() || parts.takes(block.number, turn);

        // Alone, a thread transposes only a strip that is needed. With others, it does so while it
        // would have to wait.
        let Workspace { transposed, factors } = workspace;
        let mut is_filled = self.threads > 1 && blocks.iter().any(takes_part);
        if is_filled {
            transposed.fill(matrix, self.values, rows, strip);
        }

        for block in blocks {
            let is_needed = match pivots {
                Some(_) => block.has_terms_in(turn, &strip.rows),
                None => takes_part(block),
            };
            if !is_needed {
                block.zones.iter().for_each(|zone| drop(zone.enter(turn)));
                continue;
            }

            if !std::mem::replace(&mut is_filled, true) {
                transposed.fill(matrix, self.values, rows, strip);
            }
            let rest = Rest { columns: &strip.columns, entries: &transposed.entries };
            factors.resize(self.field.planes().len(), Vec::new());
            factors.iter_mut().for_each(Vec::clear);
            match pivots {
                Some(_) => self.cancel(turn, strip, rest, block, factors),
                None => self.combine(turn, rows, rest, block, factors),
            }
        }
    }

    /// Adds some columns to a zone that starts at the column `start`.
    pub(super) fn add<'a>(
        &self,
        vectors: &mut [&mut [Lanes]],
        start: usize,
        Rest { columns, entries }: Rest<'_>,
        sources: impl Fn(usize) -> Sources<'a>,
    ) {
        for (at, (vector, plane)) in vectors.iter_mut().zip(self.field.planes()).enumerate() {
            let table = self.values.table(at);
            plane.add_panel(vector, Panel { start, sources: sources(at), columns, entries, table });
        }
    }

    /// Takes from each lane the multiples of a strip's pivots that cancel their columns.
    fn cancel(
        &self,
        turn: usize,
        strip: &Strip,
        mut rest: Rest<'_>,
        block: &Block<'_>,
        factors: &mut Vectors,
    ) {
        for zone in &block.zones {
            let vectors = &mut zone.enter(turn)[..];
            let Range { start, end } = zone.columns;
            if !zone.columns.contains(&strip.rows.start) {
                self.add(vectors, start, rest.take_before(end), |at| Sources::Given(&factors[at]));
                continue;
            }

            // The strip's own columns are the factors of later ones, and must be settled by then.
            let own = strip.rows.start - start..strip.rows.end - start;
            let within = |_| Sources::Within(own.start);
            if vectors.len() > 1 {
                let mut gathered = self.field.column();
                for at in own.clone() {
                    self.add(vectors, start, rest.take_before(start + at + 1), within);
                    gathered.iter_mut().zip(&*vectors).for_each(|(lanes, all)| *lanes = all[at]);
                    self.field.settle(&mut gathered);
                    gathered.iter().zip(&mut *vectors).for_each(|(lanes, all)| all[at] = *lanes);
                }
            }
            self.add(vectors, start, rest.take_before(end), within);

            if !rest.columns.is_empty() {
                factors
                    .iter_mut()
                    .zip(vectors)
                    .for_each(|(own_factors, all)| own_factors.extend(&all[own.clone()]));
            }
        }
    }

    /// Takes from each lane a random multiple of each of these rows.
    fn combine(
        &self,
        turn: usize,
        rows: &[Row],
        mut rest: Rest<'_>,
        block: &Block<'_>,
        factors: &mut Vectors,
    ) {
        let place = (block.number as u64) << 32 | turn as u64;
        let mut random = Random::new(self.request.seed().unwrap_or(0).wrapping_add(place));
        let mut column = self.field.column();
        for _ in rows {
            self.field.random(&mut random, &mut column);
            factors.iter_mut().zip(&column).for_each(|(all, lanes)| all.push(*lanes));
        }

        for zone in &block.zones {
            let vectors = &mut zone.enter(turn)[..];
            let Range { start, end } = zone.columns;
            for (at, plane) in self.field.planes().iter().enumerate() {
                for (row, factor) in rows.iter().zip(factors[at].chunks(1)) {
                    if zone.columns.contains(&(row.lead as usize)) {
                        let sum = &mut vectors[at][row.lead as usize - start];
                        plane.add_dense(sum, factor, &[plane.negated(1)]);
                    }
                }
            }
            self.add(vectors, start, rest.take_before(end), |at| Sources::Given(&factors[at]));
        }
    }
}

impl Block<'_> {
    /// Whether it has a term in these columns of one zone, once all strips before this one are done.
    fn has_terms_in(&self, turn: usize, columns: &Range<usize>) -> bool {
        let Some(zone) = self.zones.iter().find(|zone| zone.columns.contains(&columns.start))
        else {
            return false;
        };
        let own = columns.start - zone.columns.start..columns.end - zone.columns.start;
        zone.wait_for(turn).iter().any(|vector| !vector[own.clone()].iter().all(Lanes::is_zero))
    }
}
