//! The reduced echelon form of a dense matrix over GF(2) that arrives [`BITS`] rows at a time.
//!
//! One block is reduced by another with the method of the Four Russians (Arlazarov, Dinic, Kronrod and
//! Faradzev, "On economical construction of the transitive closure of a directed graph", 1970).

use std::ops::BitXorAssign;

use jas_core::{Random, Result, context};

use super::vectorised;

const WORDS: usize = 4;
/// How many rows are worked on together.
pub(crate) const BITS: usize = 64 * WORDS;

/// One column of a block of rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(32))]
pub(crate) struct Bits([u64; WORDS]);

impl Bits {
    pub(crate) const ZERO: Self = Self([0; WORDS]);

    pub(crate) fn unit(bit: usize) -> Self {
        let mut words = [0; WORDS];
        words[bit / 64] = 1 << (bit % 64);
        Self(words)
    }

    pub(crate) fn random(random: &mut Random) -> Self {
        Self([(); WORDS].map(|()| random.word()))
    }

    /// Visits the bits that are set, ascending.
    #[inline]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize)) {
        for (at, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(64 * at + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }

    /// The first bit that is set here and not in `taken`.
    #[inline]
    fn first_outside(self, taken: Self) -> Option<usize> {
        let open = |at: usize| self.0[at] & !taken.0[at];
        (0..WORDS).find(|&at| open(at) != 0).map(|at| 64 * at + open(at).trailing_zeros() as usize)
    }
}

impl BitXorAssign for Bits {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word ^= other);
    }
}

impl borsh::BorshSerialize for Bits {
    fn serialize<W: std::io::Write>(&self, out: &mut W) -> std::io::Result<()> {
        self.0.serialize(out)
    }
}

impl borsh::BorshDeserialize for Bits {
    fn deserialize_reader<R: std::io::Read>(input: &mut R) -> std::io::Result<Self> {
        <[u64; WORDS]>::deserialize_reader(input).map(Self)
    }
}

/// Rows in reduced echelon form among themselves. The other bits are zero.
#[derive(Debug)]
struct Block {
    /// The bit and the column of each pivot, by ascending column.
    pivots: Vec<(usize, usize)>,
    columns: Vec<Bits>,
}

impl Block {
    /// Clears this block's pivot columns in other rows.
    fn reduce(&self, rows: &mut [Bits]) {
        let mut sources = [Bits::ZERO; BITS];
        self.pivots.iter().for_each(|&(bit, column)| sources[bit] = rows[column]);
        if sources.iter().all(|&source| source == Bits::ZERO) {
            return;
        }

        // For each byte of a column, the sums of all subsets of its eight sources.
        let mut tables = vec![[Bits::ZERO; 256]; BITS / 8];
        vectorised(
            #[inline(always)]
            || {
                for (table, sources) in tables.iter_mut().zip(sources.chunks_exact(8)) {
                    for subset in 1..256usize {
                        table[subset] = table[subset & (subset - 1)];
                        table[subset] ^= sources[subset.trailing_zeros() as usize];
                    }
                }

                let first = self.pivots[0].1;
                for (sum, factors) in rows[first..].iter_mut().zip(&self.columns[first..]) {
                    let mut total = *sum;
                    let bytes = factors.0.map(u64::to_le_bytes);
                    for (table, &byte) in tables.iter().zip(bytes.as_flattened()) {
                        total ^= table[usize::from(byte)];
                    }
                    *sum = total;
                }
            },
        );
    }

    /// Gauss–Jordan elimination among the rows of one block.
    #[inline(always)]
    fn new(mut columns: Vec<Bits>) -> Self {
        let mut pivots = Vec::new();
        let mut taken = Bits::ZERO;
        for at in 0..columns.len() {
            let Some(bit) = columns[at].first_outside(taken) else { continue };
            let mut others = columns[at];
            others ^= Bits::unit(bit);

            // The rows that have this column get the pivot row added, wherever that has a term.
            for column in &mut columns[at..] {
                let mask = (column.0[bit / 64] >> (bit % 64) & 1).wrapping_neg();
                *column ^= Bits(others.0.map(|word| word & mask));
            }
            taken ^= Bits::unit(bit);
            pivots.push((bit, at));
        }
        Self { pivots, columns }
    }
}

/// Each block is zero in the pivot columns of the earlier ones.
#[derive(Debug, Default)]
pub(crate) struct BitEchelon {
    blocks: Vec<Block>,
}

impl BitEchelon {
    pub(crate) fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// The number of blocks.
    pub(crate) fn height(&self) -> usize {
        self.blocks.len()
    }

    /// Reduces rows by the blocks from the number `first` on.
    pub(crate) fn reduce(&self, rows: &mut [Bits], first: usize) {
        self.blocks[first..].iter().for_each(|block| block.reduce(rows));
    }

    /// Adds rows that have been reduced by the first `known` blocks. Returns the bits of those that
    /// are independent of all rows before them.
    pub(crate) fn insert(&mut self, mut columns: Vec<Bits>, known: usize) -> Result<Vec<usize>> {
        context::check()?;
        self.reduce(&mut columns, known);
        let block = vectorised(
            #[inline(always)]
            || Block::new(columns),
        );

        let independent: Vec<usize> = block.pivots.iter().map(|pivot| pivot.0).collect();
        if !independent.is_empty() {
            self.blocks.push(block);
        }
        Ok(independent)
    }

    /// The columns of each block of the reduced form.
    pub(crate) fn finish(mut self) -> Result<Vec<Vec<Bits>>> {
        for count in (1..self.blocks.len()).rev() {
            let (earlier, later) = self.blocks.split_at_mut(count);
            context::parallel_map(earlier, |block| {
                later[0].reduce(&mut block.columns);
                context::check()
            })?;
        }
        Ok(self.blocks.into_iter().map(|block| block.columns).collect())
    }
}
