//! The linear system that one power of t gives in a step of the interpolation.
//!
//! The coefficient of t^level · z^e at the j-th point of a progression is Σ c · node^j, over the
//! known terms of that level. There is one such Vandermonde system for each power e that occurs.

use std::ops::Range;

use jas_core::internal::Arrange;
use jas_core::{Result, context};

use super::partial::Partial;
use super::{Plane, Vandermonde};
use crate::univariate::{Dense, Products, zeros};

/// The terms of one unknown at one level, while their dependence on z is found.
pub(super) struct Level<E> {
    pub(super) unknown: usize,
    level: usize,
    pub(super) terms: Range<usize>,
    /// The powers of z that occur.
    powers: Vec<usize>,
    /// A row for each term, with its coefficient of each of those powers.
    solution: Plane<E>,
    /// The terms, counted within the level, whose rows are not known yet.
    open: Vec<usize>,
    /// A row for each power, with its coefficients at the points of the current progression.
    samples: Plane<E>,
}

impl<E: Clone + Default + Ord> Level<E> {
    /// Appends the levels of an unknown, given its plane at the base point. Says whether both have
    /// terms at the same levels. `is_known` says that the values of `partial` are right at z = 1.
    #[inline(never)]
    pub(super) fn gather(
        unknown: usize,
        partial: &Partial<E>,
        plane: &Plane<E>,
        is_known: bool,
        levels: &mut Vec<Self>,
    ) -> bool {
        let mut start = 0;
        for level in 0..plane.height() {
            let end = partial.skeleton.levels.partition_point(|&own| own as usize <= level);
            let terms = std::mem::replace(&mut start, end)..end;
            let powers = plane.powers_in(level);
            if terms.is_empty() != powers.is_empty() {
                return false;
            }
            if terms.is_empty() {
                continue;
            }

            // A single term, or a single power, needs no further image.
            let mut solution = Plane::zero(terms.len(), powers.len());
            let mut open = Vec::new();
            if terms.len() == 1 {
                for (c, &power) in solution.cells.iter_mut().zip(&powers) {
                    *c = plane.row(level)[power].clone();
                }
            } else if powers.len() == 1 && is_known {
                solution.set_column(0, &partial.values[terms.clone()]);
            } else {
                open.extend(0..terms.len());
            }

            let samples = Plane { width: 1, cells: Vec::new() };
            levels.push(Self { unknown, level, terms, powers, solution, open, samples });
        }
        true
    }

    /// The number of terms that are not solved for.
    pub(super) fn open(&self) -> usize {
        self.open.len()
    }

    /// Makes room for the samples of a progression. One more than there are terms is of use.
    pub(super) fn expect(&mut self, points: usize) {
        self.samples = Plane::zero(self.powers.len(), points.min(self.terms.len() + 1));
    }

    /// Takes its samples from the image of its unknown at a point.
    #[inline(never)]
    pub(super) fn record(&mut self, point: usize, image: &Plane<E>) {
        if point < self.samples.width {
            let row = image.row(self.level);
            for (at, &power) in self.powers.iter().enumerate() {
                self.samples.row_mut(at)[point] = row[power].clone();
            }
        }
    }

    /// Solves for the open terms whose node no other one shares. Says whether the samples were
    /// consistent.
    #[inline(never)]
    pub(super) fn solve<F: Products<Elem = E>>(&mut self, field: &F, nodes: &[E]) -> Result<bool> {
        let dense = Dense(field);
        self.subtract_solved(field, nodes);

        let mut open = std::mem::take(&mut self.open);
        open.arrange_by(|&a, &b| nodes[a].cmp(&nodes[b]));
        let is_alike = |&a: &usize, &b: &usize| nodes[a] == nodes[b];
        let mut distinct = Vec::new();
        for group in open.chunk_by(is_alike) {
            distinct.push(nodes[group[0]].clone());
        }

        let size = distinct.len();
        let Plane { width, ref cells } = self.samples;
        let Some(system) = Vandermonde::new(field, distinct)? else { return Ok(false) };
        if width > size && !dense.trimmed(dense.dots(cells, width, &system.master)).is_empty() {
            return Ok(false);
        }

        let mut row = zeros(size);
        for (i, group) in open.chunk_by(is_alike).enumerate() {
            let &[term] = group else {
                self.open.extend_from_slice(group);
                continue;
            };
            context::check()?;
            system.write_row(field, i, &mut row);
            self.solution.row_mut(term).swap_with_slice(&mut dense.dots(cells, width, &row));
        }
        Ok(true)
    }

    /// Takes out of the samples what the terms that earlier progressions solved for contribute.
    fn subtract_solved<F: Products<Elem = E>>(&mut self, field: &F, nodes: &[E]) {
        if self.open.len() == nodes.len() {
            return;
        }
        // The rows of the open terms are still zero.
        let dense = Dense(field);
        for (term, node) in nodes.iter().enumerate() {
            let powers = dense.powers(node, self.samples.width);
            for (at, c) in self.solution.row(term).iter().enumerate() {
                dense.add_multiple(self.samples.row_mut(at), &field.neg(c), &powers);
            }
        }
    }

    /// The unknown with its dependence on z, from its solved levels.
    #[inline(never)]
    pub(super) fn extend(partial: &Partial<E>, levels: &[Self]) -> Partial<E> {
        let mut terms = Vec::new();
        let mut powers = Vec::new();
        let mut values = Vec::new();

        for level in levels {
            debug_assert!(level.open.is_empty());
            for (at, term) in level.terms.clone().enumerate() {
                for (value, &power) in level.solution.row(at).iter().zip(&level.powers) {
                    if *value != E::default() {
                        terms.push(term as u32);
                        powers.push(power as u32);
                        values.push(value.clone());
                    }
                }
            }
        }
        Partial { skeleton: partial.skeleton.extended(&terms, powers), values }
    }
}
