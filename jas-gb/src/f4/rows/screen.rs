//! Sets aside the rows of a sparse matrix that would reduce to zero, at the cost of one pass.
//!
//! A random functional that vanishes on the pivots and on the new rows so far vanishes on another row
//! only if that lies in their span, or by chance. Most rows of a matrix do, once a fair sample of them
//! has been reduced.

use std::array::from_fn;
use std::ops::Range;

use jas_core::internal::{Field, Small, SparseEchelon, threshold};
use jas_core::{Random, Result, context};

use super::relay::Relay;
use super::sparse::System;
use super::{Task, needed_zeros};
use crate::f4::symbolic::{Row, Tail};
use crate::kernels::{Modulus, Residues, WIDTH};

/// It pays where reducing all rows takes so many products for each entry of the matrix.
const PRODUCTS_FOR_AN_ENTRY: usize = 6;
const FEWEST_ROWS: usize = 128;
/// How many rows a thread tests at once.
const ROWS_AT_ONCE: usize = 512;

/// The seed for a screen, where chance is allowed and the lanes make an error unlikely enough.
fn seed(system: &System<'_, Small>) -> Option<u64> {
    let (Task::ProbableEchelon { seed } | Task::ProbableRows { seed }) = system.request.task else {
        return None;
    };
    let is_safe = needed_zeros((system.field.prime() as f64).log2()) <= WIDTH;
    (is_safe && system.request.matrix.rows.len() >= threshold(FEWEST_ROWS, 4)).then_some(seed)
}

/// By about what factor a screen would cut the rows to reduce.
pub(super) fn gain(system: &System<'_, Small>) -> usize {
    const ROWS_FOR_A_USEFUL_ONE: usize = 3;
    const GREATEST_GAIN: usize = 3;

    let reduced = ROWS_FOR_A_USEFUL_ONE * system.request.likely_rank().max(FEWEST_ROWS / 2);
    seed(system).map_or(1, |_| (system.request.matrix.rows.len() / reduced).clamp(1, GREATEST_GAIN))
}

/// Keeps those of some rows that may lie outside the span of the pivots and of an echelon form.
pub(super) trait Screen<F: Field> {
    fn retain(&mut self, echelon: &SparseEchelon<F>, rows: &mut Vec<usize>) -> Result<()>;
}

/// [`WIDTH`] functionals modulo a small prime.
pub(super) struct Functionals<'a> {
    system: &'a System<'a, Small>,
    modulus: Modulus,
    relay: Relay<'a>,
    random: Random,
    /// At each column.
    values: Vec<Residues>,
}

impl<'a> Functionals<'a> {
    /// Where they may serve, and pay.
    pub(super) fn new(system: &'a System<'a, Small>) -> Result<Option<Self>> {
        let least = threshold(PRODUCTS_FOR_AN_ENTRY * system.request.matrix.entries(), 0);
        let Some(seed) = seed(system).filter(|_| !system.is_within(least)) else { return Ok(None) };

        let modulus = Modulus::new(*system.field)?;
        let relay = Relay::new(system.request.matrix, context::threads())?;
        Ok(Some(Self { system, modulus, relay, random: Random::new(seed), values: Vec::new() }))
    }

    /// `start` less these values at some places of a tail.
    #[inline]
    fn subtract(
        &self,
        values: &[Residues],
        row: &Row,
        places: Range<usize>,
        start: Residues,
    ) -> Residues {
        let coefficients = &self.system.tails[row.element as usize][places.clone()];
        let sum = match self.system.request.matrix.part_of_tail(row, places) {
            Tail::Short(columns) => self.modulus.gather(values, columns, coefficients),
            Tail::Long(columns) => self.modulus.gather(values, columns, coefficients),
        };
        Residues(from_fn(|lane| self.system.field.sub(&start.0[lane], &sum.0[lane])))
    }

    /// Draws them anew. A row has only later columns in its tail, so the last column comes first.
    fn draw(&mut self, echelon: &SparseEchelon<Small>) -> Result<()> {
        let System { field, request, .. } = *self.system;
        let matrix = request.matrix;
        let mut values = std::mem::take(&mut self.values);
        values.resize(matrix.columns, Residues::default());

        for column in (matrix.pivots.len()..matrix.columns).rev() {
            values[column] = Residues(match echelon.leading(column) {
                Some(row) => {
                    let sum = self.modulus.gather(&values, &row.columns[1..], &row.values[1..]);
                    sum.0.map(|value| field.neg(&value))
                }
                None => from_fn(|_| field.random(&mut self.random)),
            });
        }

        self.relay.substitute_back(&mut values, |values, row, places, start| {
            self.subtract(values, row, places, start)
        })?;
        self.values = values;
        Ok(())
    }

    fn vanish_on(&self, row: &Row) -> bool {
        let negated_tail = self.subtract(&self.values, row, row.places(), Residues::default());
        negated_tail.0 == self.values[row.lead as usize].0
    }
}

impl Screen<Small> for Functionals<'_> {
    fn retain(&mut self, echelon: &SparseEchelon<Small>, rows: &mut Vec<usize>) -> Result<()> {
        self.draw(echelon)?;
        let all = &self.system.request.matrix.rows;
        let kept = |numbers: &[usize]| {
            Ok(Vec::from_iter(numbers.iter().copied().filter(|&row| !self.vanish_on(&all[row]))))
        };
        *rows = context::parallel_map(rows.chunks(threshold(ROWS_AT_ONCE, 50)), kept)?.concat();
        Ok(())
    }
}
