//! Elimination of many rows in each pass over the pivots, with random combinations in place of
//! the rows where most would reduce to zero (Monagan and Pearce, "A compact parallel
//! implementation of F4", 2015).

use std::ops::Range;

use jas_core::internal::{Arrange, sharing, threshold};
use jas_core::{Result, context};

use super::narrow::{self, Start};
use super::pass::{Buffers, Parts, Passes};
use super::relay::Relay;
use super::shared_echelon::OwnColumns;
use super::strips::{Strips, Values};
use super::{NewRow, Outcome, Request, Scratch, Task, needed_zeros};
use crate::f4::symbolic::Matrix;
use crate::kernels::{Block, Echelon, LANES, LaneField, Lanes, Modulus, Sums, WIDTH};

/// The blocks of one pass may take this much memory for each thread, or so much for each entry
/// of the matrix. Each further pass transposes it again.
const VECTOR_BYTES: usize = 4 << 20;
const BYTES_FOR_AN_ENTRY: usize = 4;
/// More blocks in a pass save no further time on transposing.
const MOST_BLOCKS: usize = 8;
/// Past the expected rank, a round has one block for so many that were done.
const DONE_FOR_A_BLOCK: usize = 6;
/// A partial block combines at least so many strips of rows.
const STRIPS_FOR_A_BLOCK: usize = 3;
/// The rows are cut into so many more parts than blocks take them, so that a rank which was guessed
/// a little too high still fills those blocks.
const SPARE_PARTS: usize = 2;
/// Replays run on several threads at once, so each gets only one in so many of the bytes.
const SHARERS_IN_A_REPLAY: usize = 2;

/// Whether combinations take the place of the rows.
fn is_random(request: Request<'_>) -> bool {
    let least = if request.matrix.is_large() { 2 * WIDTH } else { 2 * LANES };
    request.seed().is_some() && request.matrix.rows.len() > threshold(least, 3)
}

/// How many narrow passes are expected to do all the work, where they are the faster way.
pub(super) fn narrow_passes(request: Request<'_>, random_bits: f64) -> Option<usize> {
    let with_zeros = request.expected_rank + needed_zeros(random_bits);
    let lanes = match is_random(request) {
        true => request.greatest_rank.min(with_zeros).max(1),
        false => request.matrix.rows.len(),
    };

    // Replays share the strips, and then one wide pass costs less than three narrow ones.
    let most = if request.method.is_repeated { 2 * WIDTH } else { LANES };
    (lanes <= threshold(most, 4)).then_some(lanes.div_ceil(WIDTH))
}

pub(super) fn eliminate(
    field: &LaneField,
    request: Request<'_>,
    tails: &[Vec<u32>],
    scratch: &mut Scratch,
) -> Result<Outcome<NewRow<u32>>> {
    let is_large = request.matrix.is_large();
    let is_whole = request.matrix.share.is_none();
    let mut elimination = Elimination {
        field,
        request,
        tails,
        is_random: is_random(request),
        ranks: if is_large && is_whole { sharing::ranks() } else { 1 },
        threads: if is_large { context::threads() } else { 1 },
        echelon: Echelon::new(field),
        own_columns: OwnColumns::of(field, request.matrix),
        lanes: 0,
        zeros: 0,
        useful: Vec::new(),
        reduced_tails: Vec::new(),
    };

    if let Some(&modulus) = field.as_small().filter(|_| is_whole)
        && let Some(passes) = narrow_passes(request, field.random_bits())
    {
        elimination.narrow(modulus, passes, &mut scratch.narrow)?;
    }
    if !elimination.is_done() {
        elimination.wide(&mut scratch.wide)?;
    }
    elimination.finish()
}

struct Elimination<'a> {
    field: &'a LaneField,
    request: Request<'a>,
    tails: &'a [Vec<u32>],
    is_random: bool,
    /// How many ranks take blocks of their own.
    ranks: usize,
    threads: usize,
    echelon: Echelon<'a>,
    /// If the ranks share the matrix, all blocks have only these.
    own_columns: Option<OwnColumns<'a>>,
    /// How many rows or combinations have been through, and how many of the last gave nothing.
    lanes: usize,
    zeros: usize,
    useful: Vec<usize>,
    reduced_tails: Vec<NewRow<u32>>,
}

impl Elimination<'_> {
    fn is_done(&self) -> bool {
        let has_all = match self.is_random {
            true => self.zeros >= needed_zeros(self.field.random_bits()),
            false => self.lanes >= self.request.matrix.rows.len(),
        };
        has_all || self.echelon.rank() >= self.request.greatest_rank
    }

    /// Takes what the pivots and the first `known` blocks of the echelon form have left of the next
    /// `count` lanes. Returns how many are independent.
    fn take(&mut self, rest: Vec<Lanes>, count: usize, known: usize) -> Result<usize> {
        let first = self.lanes;
        self.lanes += count;
        if self.request.task == Task::Tails {
            let rows = count.min(self.request.matrix.rows.len() - first);
            let rest = match &self.own_columns {
                Some(own) => own.whole(&rest)?,
                None => rest,
            };
            self.reduced_tails.extend(extract(self.field, &rest, rows));
            return Ok(0);
        }

        let independent = match &self.own_columns {
            Some(own) => own.insert(&mut self.echelon, rest, known)?,
            None => self.echelon.insert(rest, known)?,
        };
        self.zeros = match independent.iter().max() {
            Some(last) => count - 1 - last,
            None => self.zeros + count,
        };
        self.useful.extend(independent.iter().map(|lane| first + lane));
        Ok(independent.len())
    }

    /// Narrow passes, as long as one wide pass would not cost less.
    fn narrow(&mut self, modulus: Modulus, passes: usize, sums: &mut Vec<Vec<Sums>>) -> Result<()> {
        let Self { request, tails, threads, .. } = *self;

        // Threads share a pass where they can, unless replays keep them busy. Otherwise those that
        // would be idle try further combinations.
        let sharers = threads.min(narrow::most_threads(request.matrix));
        let can_share = sharers > passes && !request.method.is_repeated;
        let relay = &Relay::new(request.matrix, if can_share { sharers } else { 1 })?;
        let has_idle_threads = self.is_random && relay.threads == 1;
        let least = if has_idle_threads { threads.min(LANES / WIDTH) } else { 1 };

        let pass = narrow::Pass { modulus, request, tails, relay };
        self.narrow_round(&pass, passes.next_multiple_of(least).min(LANES / WIDTH), sums)?;
        while !self.is_done() && self.lanes <= LANES {
            self.narrow_round(&pass, least, sums)?;
        }
        Ok(())
    }

    fn narrow_round(
        &mut self,
        pass: &narrow::Pass<'_>,
        passes: usize,
        sums: &mut Vec<Vec<Sums>>,
    ) -> Result<()> {
        let start = |lane: usize| match self.request.seed().filter(|_| self.is_random) {
            // The seeds of wide passes count upwards.
            Some(seed) => Start::Random(seed.wrapping_sub((1 + self.lanes + lane) as u64)),
            None => Start::Rows(self.lanes + lane),
        };
        let run = |(&lane, sums): (&usize, &mut [Vec<Sums>])| pass.run(start(lane), sums);

        let sharers = pass.relay.threads;
        let at_once = passes.min(self.threads / sharers);
        sums.resize(at_once * sharers, Vec::new());

        let mut rest = vec![Lanes::ZERO; self.request.matrix.free_columns()];
        let first_lanes: Vec<usize> = (0..passes).map(|pass| pass * WIDTH).collect();
        for together in first_lanes.chunks(at_once) {
            context::parallel_map(together.iter().zip(sums.chunks_mut(sharers)), run)?;
            for (&lane, sums) in together.iter().zip(sums.chunks(sharers)) {
                narrow::copy_rest(pass.modulus, &sums[0], lane, &mut rest);
            }
        }
        self.take(rest, passes * WIDTH, 0).map(drop)
    }

    /// Wide passes, in rounds, until all is done.
    fn wide(&mut self, buffers: &mut Buffers) -> Result<()> {
        let Self { field, request, tails, threads, .. } = *self;
        let strips = Strips::of(request, self.is_random)?;
        let values = Values::new(field, request.matrix, tails)?;
        let passes = Passes { field, request, strips, values: &values, threads };

        let mut done = 0;
        let mut is_plentiful = true;
        while !self.is_done() {
            let (expected, mut parts) = self.expected_blocks(done);
            parts.count = parts.count.min(strips.rows.len().div_ceil(STRIPS_FOR_A_BLOCK));
            if !is_plentiful || parts.count == 0 {
                parts.count = 1;
            }
            let (blocks, for_each_rank) = self.next_round(done, expected);

            let known = self.echelon.blocks().len();
            done = blocks.end;
            let rests =
                self.run_on_ranks(&passes, blocks.clone(), for_each_rank, parts, buffers)?;
            for (block, rest) in blocks.zip(rests) {
                is_plentiful &= self.take(rest, LANES, known)? > LANES / 2;

                // The bound on errors needs combinations of all rows. One of a part may give zero
                // although another part has more to give.
                if !parts.is_whole(block) {
                    self.zeros = 0;
                }
            }
        }
        Ok(())
    }

    /// How many more blocks are likely to be needed, and which rows they are to combine. While rank
    /// is plentiful, a part of the rows gives as much of it as all.
    fn expected_blocks(&self, done: usize) -> (usize, Parts) {
        if self.request.expects_greatest_rank() {
            // The last of a known rank is scarce, so its block takes all rows.
            let blocks = (self.request.greatest_rank - self.echelon.rank()).div_ceil(LANES);
            let last = done + blocks - 1;
            return (blocks, Parts { count: last, whole_from: last });
        }

        let rank = self.request.likely_rank();
        let partial = done.max(rank / LANES);
        let parts = Parts { count: partial + SPARE_PARTS, whole_from: partial };

        // In one plane a further round costs nearly as much as a block too many.
        let has_one_plane = self.field.planes().len() == 1;
        let all = if has_one_plane { done.max(rank.div_ceil(LANES)) } else { partial };
        (all - done, parts)
    }

    /// The numbers of the next blocks, and how many of them each rank takes.
    fn next_round(&self, done: usize, expected: usize) -> (Range<usize>, usize) {
        let matrix = self.request.matrix;
        let sharers = if self.request.method.is_repeated { SHARERS_IN_A_REPLAY } else { 1 };
        let room = (BYTES_FOR_AN_ENTRY * Matrix::size(&matrix.pivots) / sharers).max(VECTOR_BYTES);
        let block_bytes = size_of::<Lanes>() * self.field.planes().len() * matrix.columns;
        let most = self.threads * (room / block_bytes).clamp(1, MOST_BLOCKS);

        let (wanted, last) = match self.is_random {
            true if self.request.expects_greatest_rank() => (expected, usize::MAX),
            true => (expected.max(1 + done / DONE_FOR_A_BLOCK), usize::MAX),
            false => (matrix.rows.len().div_ceil(LANES) - done, matrix.rows.len().div_ceil(LANES)),
        };
        let for_each_rank = wanted.div_ceil(self.ranks).min(most);
        (done..last.min(done + for_each_rank * self.ranks), for_each_rank)
    }

    /// What the pivots and the echelon form leave of these blocks.
    fn run_on_ranks(
        &self,
        passes: &Passes<'_>,
        blocks: Range<usize>,
        for_each_rank: usize,
        parts: Parts,
        buffers: &mut Buffers,
    ) -> Result<Vec<Vec<Lanes>>> {
        if let Some(own) = &self.own_columns {
            let mut rests = sharing::own_share(|| passes.run(blocks, parts, buffers))?;
            let mut views: Vec<_> = rests.iter_mut().map(Vec::as_mut_slice).collect();
            own.reduce(self.echelon.blocks(), &mut views)?;
            return Ok(rests);
        }

        let mut run = |blocks: Range<usize>| {
            if blocks.is_empty() {
                return Ok(Vec::new());
            }
            let mut rests = passes.run(blocks, parts, buffers)?;
            let size = rests.len().div_ceil(self.threads);
            context::parallel_map(rests.chunks_mut(size), |rests| {
                rests.iter_mut().try_for_each(|rest| self.echelon.reduce(rest, 0))
            })?;
            Ok(rests)
        };
        if blocks.len() <= for_each_rank {
            return run(blocks);
        }

        let first = blocks.end.min(blocks.start + for_each_rank * sharing::rank());
        let all = sharing::gather(|| run(first..blocks.end.min(first + for_each_rank)))?;
        Ok(all.into_iter().flatten().collect())
    }

    fn finish(self) -> Result<Outcome<NewRow<u32>>> {
        let Self { field, echelon, reduced_tails: mut rows, .. } = self;
        if self.request.task != Task::Tails {
            let rows_of = |block: Block| Ok(extract(field, &block.columns, block.pivots.len()));
            let extracted: Result<Vec<_>> = match (&self.own_columns, self.threads) {
                (Some(own), _) => {
                    let whole =
                        |block: Block| Ok(Block { columns: own.whole(&block.columns)?, ..block });
                    own.finish(echelon)?
                        .into_iter()
                        .map(|block| whole(block).and_then(rows_of))
                        .collect()
                }
                (None, 1) => echelon.finish()?.into_iter().map(rows_of).collect(),
                (None, _) => context::parallel_map(echelon.finish()?, rows_of),
            };

            rows.extend(extracted?.into_iter().flatten());
            rows.iter_mut().for_each(|row| row.digits.truncate(row.digits.len() - field.width()));
            rows.arrange_by_word(|row| row.columns.last().map_or(0, |&lead| lead.into()));
        }
        Ok(Outcome { rows, useful: (!self.is_random).then_some(self.useful) })
    }
}

/// The first `count` lanes as rows, with all their coefficients.
fn extract(field: &LaneField, columns: &[Lanes], count: usize) -> Vec<NewRow<u32>> {
    /// So many columns stay in the cache while all their lanes are read.
    const CACHED: usize = 128;

    let planes = field.planes().len();
    let width = field.width();
    let column = |at: u32| &columns[at as usize * planes..][..planes];
    let is_used = |&at: &u32| !column(at).iter().all(Lanes::is_zero);
    let used: Vec<u32> = (0..(columns.len() / planes) as u32).rev().filter(is_used).collect();

    // Only a settled column tells which lanes are zero, so these are bounds.
    let mut lengths = [0; LANES];
    for &at in &used {
        let any = |lane: usize| column(at).iter().any(|lanes| lanes.0[lane] != 0);
        match column(at) {
            [only] => lengths.iter_mut().zip(only.0).for_each(|(n, c)| *n += u32::from(c != 0)),
            _ => (0..LANES).for_each(|lane| lengths[lane] += u32::from(any(lane))),
        }
    }

    // One spare place lets a zero be written and then overwritten, which needs no branch.
    let blank = |&length: &u32| NewRow {
        columns: vec![0; length as usize + 1],
        digits: vec![0; (length as usize + 1) * width],
    };
    let mut rows: Vec<NewRow<u32>> = lengths[..count].iter().map(blank).collect();
    let mut ends = [0; LANES];
    let mut digits = vec![0; CACHED.min(used.len()) * LANES * width];
    for cached in used.chunks(CACHED) {
        for (&at, digits) in cached.iter().zip(digits.chunks_exact_mut(LANES * width)) {
            field.decode(column(at), digits);
        }
        for (lane, row) in rows.iter_mut().enumerate() {
            ends[lane] = match width {
                1 => row.append(ends[lane], cached, &digits[lane..], 1),
                _ => row.append(ends[lane], cached, &digits[lane * width..], width),
            };
        }
    }

    for (row, end) in rows.iter_mut().zip(ends) {
        row.columns.truncate(end);
        row.digits.truncate(end * width);
    }
    rows
}

impl NewRow<u32> {
    /// Writes the non-zero ones among every [`LANES`]th element from the place `end` on, and returns
    /// the new end.
    #[inline(always)]
    fn append(&mut self, mut end: usize, columns: &[u32], digits: &[u32], width: usize) -> usize {
        for (at, &column) in columns.iter().enumerate() {
            let element = &digits[at * LANES * width..][..width];
            self.columns[end] = column;
            self.digits[end * width..][..width].copy_from_slice(element);
            end += usize::from(element.iter().any(|&digit| digit != 0));
        }
        end
    }
}
