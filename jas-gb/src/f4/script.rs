//! The course of a run as monomials, by which longer vectors with the same leading parts follow it.
//!
//! That is how cofactors are found: a first run without them shows which rows give something, and
//! only those are reduced again with their cofactors attached.

use super::rows::Task;
use super::symbolic::{Builder, Matrix, Row, Shapes};
use crate::overflow::Fault;
use crate::skeleton::Exponents;

/// An element, and the leading monomial of its multiple.
type Multiple = (usize, Exponents);

/// One matrix that gave something.
#[derive(Debug)]
pub(super) struct Scene {
    pub(super) task: Task,
    pub(super) results: usize,
    pivots: Vec<Multiple>,
    rows: Vec<Multiple>,
}

#[derive(Debug, Default)]
pub(super) struct Script {
    pub(super) scenes: Vec<Scene>,
    /// The elements that make the basis.
    pub(super) basis: Vec<usize>,
}

impl Scene {
    /// For a matrix with only its useful rows. `keys` has those of all its columns.
    pub(super) fn new(shapes: &Shapes, matrix: &Matrix, keys: &[u64], task: Task) -> Self {
        let words = shapes.monoid.words();
        let multiple = |row: &Row| {
            let lead = shapes.monoid.exponents(&keys[row.lead as usize * words..][..words]);
            (row.element as usize, lead)
        };

        let reached = matrix.pivots.iter().zip(matrix.reached()).filter(|pair| pair.1);
        Self {
            task,
            results: matrix.rows.len(),
            pivots: reached.map(|(pivot, _)| multiple(pivot)).collect(),
            rows: matrix.rows.iter().map(multiple).collect(),
        }
    }

    /// Adds the same multiples of other elements.
    pub(super) fn add_rows(&self, shapes: &Shapes, builder: &mut Builder<'_>) -> Result<(), Fault> {
        let mut key = vec![0; shapes.monoid.words()];
        for (at, (element, lead)) in self.pivots.iter().chain(&self.rows).enumerate() {
            shapes.monoid.pack(lead, &mut key)?;
            let lead = builder.intern(&key);
            match at < self.pivots.len() {
                true => builder.add_pivot(*element, lead),
                false => builder.add_row(*element, lead),
            }
        }
        Ok(())
    }
}
