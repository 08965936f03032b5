//! The linear system that one power of t gives in a step of the interpolation.

use std::ops::Range;

use jas_core::internal::Arrange;
use jas_core::{Result, context};

use super::Vandermonde;
use crate::univariate::Field;

/// The terms of one unknown at one level, while their dependence on z is found.
pub(super) struct Level<E> {
    pub(super) unknown: usize,
    pub(super) level: usize,
    pub(super) terms: Range<usize>,
    /// The powers of z that occur.
    pub(super) powers: Vec<usize>,
    /// For each term, once it is known, the coefficient of each of those powers.
    pub(super) solution: Vec<Option<Vec<E>>>,
}

impl<E: Clone + Ord + Default> Level<E> {
    pub(super) fn open(&self) -> usize {
        self.solution.iter().filter(|term| term.is_none()).count()
    }

    /// Solves for the open terms whose node no other one shares; says whether the sequences, one
    /// for each power of z, were consistent.
    pub(super) fn solve<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        nodes: &[E],
        mut sequences: Vec<Vec<E>>,
    ) -> Result<bool> {
        let mut open = Vec::new();
        for (term, (solution, node)) in self.solution.iter().zip(nodes).enumerate() {
            let Some(values) = solution else {
                open.push(term);
                continue;
            };
            let powers = field.powers(node, sequences[0].len());
            sequences
                .iter_mut()
                .zip(values)
                .for_each(|(sequence, c)| field.add_multiple(sequence, &field.neg(c), &powers));
        }
        open.arrange_by_key(|&term| &nodes[term]);
        let groups: Vec<_> = open.chunk_by(|&a, &b| nodes[a] == nodes[b]).collect();
        let distinct: Vec<_> = groups.iter().map(|group| nodes[group[0]].clone()).collect();
        let Some(system) = Vandermonde::new(field, &distinct) else { return Ok(false) };
        if sequences
            .iter()
            .any(|s| s.len() > distinct.len() && !field.is_zero(&field.dot(s, &system.master)))
        {
            return Ok(false);
        }
        for (i, group) in groups.iter().enumerate() {
            if let [term] = group {
                context::check()?;
                let row = system.row(i);
                self.solution[*term] =
                    Some(sequences.iter().map(|sequence| field.dot(&row, sequence)).collect());
            }
        }
        Ok(true)
    }
}
