//! The rows of F4 over GF(2). An element is its monomials alone, and a block has a row in each bit.
//!
//! A column that occurs twice in a row cancels, so the products of squarefree monomials need not be
//! distinct.

use jas_core::internal::sharing::{self, Plain};
use jas_core::internal::{Arrange, threshold};
use jas_core::{Random, Result, context};

use super::{CONFIDENCE, Columns, Outcome, Request, Rows, Scratch, Task};
use crate::f4::symbolic::{Placement, Row};
use crate::kernels::{BITS, BitEchelon, Bits, vectorised};

/// Combinations of all rows cost a pass over those too, which pays from so many blocks of them on.
const RANDOM_FROM_BLOCKS: usize = 3;

pub(crate) struct BitRows;

impl Rows for BitRows {
    fn reduce(&mut self, request: Request<'_>, _: &mut Scratch) -> Result<Outcome<Columns>> {
        let all: Vec<usize> = (0..request.matrix.rows.len()).collect();
        if request.task == Task::Tails {
            let mut rows = Vec::new();
            let blocks: Vec<Block<'_>> = all.chunks(BITS).map(Block::Rows).collect();
            for round in blocks.chunks(sharing::workers()) {
                for rest in reduce_all(request, round, &BitEchelon::default())? {
                    rows.extend(extract(&rest));
                }
            }
            rows.truncate(all.len());
            return Ok(Outcome { rows, useful: None });
        }

        // Each block takes rows from all over the matrix, since neighbours often depend on each other.
        let stride = all.len().div_ceil(BITS);
        let mut waiting = all;
        waiting.arrange_by_word(|&row| (row % stride) as u64);
        Elimination { request, echelon: BitEchelon::default() }.run(&waiting)
    }

    fn keep(&mut self, _: &Placement) {}

    fn has_zeros(&self) -> bool {
        false
    }

    fn are_bits(&self) -> bool {
        true
    }

    fn truncate(&mut self, _: usize) {}

    fn cost(&self) -> u64 {
        1
    }

    fn write_tail(&self, _: usize, _: &mut Vec<u8>) {}

    fn read_tail(&mut self, _: usize, _: &mut &[u8]) -> Result<()> {
        Ok(())
    }
}

/// What the bits of a block start as.
#[derive(Clone, Copy)]
enum Block<'a> {
    Rows(&'a [usize]),
    /// Random combinations of these rows, from a seed.
    Combinations(&'a [usize], u64),
}

struct Elimination<'a> {
    request: Request<'a>,
    echelon: BitEchelon,
}

impl Elimination<'_> {
    /// Takes the rows themselves while most are independent, and then combinations of the others.
    fn run(mut self, mut waiting: &[usize]) -> Result<Outcome<Columns>> {
        let workers = if self.request.matrix.is_large() { sharing::workers() } else { 1 };
        let mut useful = Some(Vec::new());

        'rounds: while !waiting.is_empty() && !self.is_full() {
            let blocks: Vec<_> = waiting.chunks(BITS).take(workers).map(Block::Rows).collect();
            let known = self.echelon.height();
            for rest in reduce_all(self.request, &blocks, &self.echelon)? {
                let (rows, later) = waiting.split_at(BITS.min(waiting.len()));
                let independent = self.echelon.insert(rest, known)?;
                useful
                    .iter_mut()
                    .for_each(|all| all.extend(independent.iter().map(|&at| rows[at])));
                waiting = later;

                let has_many = waiting.len() > threshold(RANDOM_FROM_BLOCKS * BITS, 0);
                let is_scarce = independent.len() < BITS / 2;
                if let Some(seed) = self.request.seed().filter(|_| has_many && is_scarce) {
                    self.combine(waiting, seed)?;
                    useful = None;
                    break 'rounds;
                }
            }
        }

        let mut rows = Vec::new();
        for block in self.echelon.finish()? {
            rows.extend(extract(&block).into_iter().filter(|row| !row.is_empty()));
        }
        rows.arrange_by_word(|row| row.last().map_or(0, |&lead| lead.into()));
        Ok(Outcome { rows, useful })
    }

    fn is_full(&self) -> bool {
        self.echelon.rank() >= self.request.greatest_rank
    }

    fn combine(&mut self, rows: &[usize], mut seed: u64) -> Result<()> {
        let mut zeros = 0;
        while (zeros as f64) < CONFIDENCE && !self.is_full() {
            seed = seed.wrapping_add(1);
            let rest = reduce(self.request, Block::Combinations(rows, seed))?;
            zeros = match self.echelon.insert(rest, 0)?.iter().max() {
                Some(last) => BITS - 1 - last,
                None => zeros + BITS,
            };
        }
        Ok(())
    }
}

fn reduce_all(
    request: Request<'_>,
    blocks: &[Block<'_>],
    echelon: &BitEchelon,
) -> Result<Vec<Vec<Bits>>> {
    sharing::spread(blocks, &Plain, |&block| {
        let mut rest = reduce(request, block)?;
        echelon.reduce(&mut rest, 0);
        Ok(rest)
    })
}

/// What the pivots leave of a block, in the free columns.
fn reduce(request: Request<'_>, block: Block<'_>) -> Result<Vec<Bits>> {
    let matrix = request.matrix;
    let mut vector = vec![Bits::ZERO; matrix.columns];
    let (Block::Rows(rows) | Block::Combinations(rows, _)) = block;
    let mut random = match block {
        Block::Rows(_) => None,
        Block::Combinations(_, seed) => Some(Random::new(seed)),
    };

    vectorised(
        #[inline(always)]
        || {
            for (bit, &row) in rows.iter().enumerate() {
                let row = &matrix.rows[row];
                let factors = random.as_mut().map_or_else(|| Bits::unit(bit), Bits::random);
                add_tail(request, &mut vector, row, factors);
                if request.task != Task::Tails {
                    vector[row.lead as usize] ^= factors;
                }
            }

            for (column, pivot) in matrix.pivots.iter().enumerate() {
                let factors = vector[column];
                if factors != Bits::ZERO {
                    add_tail(request, &mut vector, pivot, factors);
                }
            }
        },
    );
    context::check().map(|()| vector.split_off(matrix.pivots.len()))
}

#[inline(always)]
fn add_tail(request: Request<'_>, vector: &mut [Bits], row: &Row, factors: Bits) {
    request.matrix.for_each(row, 0..row.length, |column, _| vector[column] ^= factors);
}

/// The row in each bit.
fn extract(columns: &[Bits]) -> Vec<Columns> {
    let mut rows = vec![Vec::new(); BITS];
    for (column, bits) in columns.iter().enumerate().rev() {
        bits.for_each(|bit| rows[bit].push(column as u32));
    }
    rows.iter_mut().for_each(Vec::shrink_to_fit);
    rows
}
