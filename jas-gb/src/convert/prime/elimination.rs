//! Gaussian elimination on vectors that arrive one by one, each depending on the verdicts before.

use jas_core::numbers::inverse_mod;
use jas_core::{Result, context};

use super::quotient::{entry, set};
use crate::convert::dual::Verdict;
use crate::linear::{LANES, Lanes, Modulus};

/// Rows that are reduced among themselves, cut into panels of columns.
struct Block {
    pivots: Vec<usize>,
    panels: Vec<[Lanes; LANES]>,
}

/// Each row is followed by a record of which vectors were combined in it.
pub(super) struct Elimination {
    modulus: Modulus,
    panels: usize,
    rank: usize,
    blocks: Vec<Block>,
}

impl Elimination {
    /// For vectors of this length.
    pub(super) fn new(modulus: Modulus, length: usize) -> Result<Self> {
        context::reserve(6.0 * (length as f64).powi(2), "linear algebra in the quotient")?;
        Ok(Self { modulus, panels: length.div_ceil(LANES), rank: 0, blocks: Vec::new() })
    }

    pub(super) fn examine(&mut self, vector: &[Lanes]) -> Verdict<u64> {
        let (modulus, record) = (&self.modulus, self.panels * LANES);
        let mut row = vector.to_vec();
        row.resize(self.panels + self.rank / LANES + 1, Lanes::ZERO);
        for block in &self.blocks {
            let mut factors = Lanes::ZERO;
            factors.0.iter_mut().zip(&block.pivots).for_each(|(c, &at)| *c = -entry(&row, at));
            if !factors.is_zero() {
                for (sum, panel) in row.iter_mut().zip(&block.panels) {
                    modulus.add_dense(sum, &panel[..block.pivots.len()], &factors.0);
                }
            }
        }
        let Some(pivot) = (0..record).find(|&at| entry(&row, at) != 0) else {
            let tail = (0..self.rank).map(|i| (i, modulus.residue(entry(&row, record + i))));
            return Verdict::Relation(tail.filter(|term| term.1 != 0).collect());
        };
        set(&mut row, record + self.rank, 1);
        self.insert(pivot, &row);
        Verdict::Standard
    }

    fn insert(&mut self, pivot: usize, row: &[Lanes]) {
        let (modulus, lane) = (&self.modulus, self.rank % LANES);
        let inverse = inverse_mod(modulus.residue(entry(row, pivot)), modulus.field.prime());
        let inverse = modulus.center(inverse.unwrap_or(0));
        if lane == 0 {
            let panels = vec![[Lanes::ZERO; LANES]; row.len()];
            self.blocks.push(Block { pivots: Vec::new(), panels });
        }
        let block = &mut self.blocks[self.rank / LANES];
        let factors = block.panels[pivot / LANES].map(|lanes| -lanes.0[pivot % LANES]);
        for (panel, lanes) in block.panels.iter_mut().zip(row).filter(|(_, l)| !l.is_zero()) {
            let (earlier, own) = panel.split_at_mut(lane);
            modulus.add_dense(&mut own[0], &[*lanes], &[inverse]);
            for (sum, &factor) in earlier.iter_mut().zip(&factors).filter(|(_, c)| **c != 0) {
                modulus.add_dense(sum, &own[..1], &[factor]);
            }
        }
        block.pivots.push(pivot);
        self.rank += 1;
    }
}
