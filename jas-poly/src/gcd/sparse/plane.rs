//! Dense images in two variables, and where the terms of a sparse polynomial fall in them.

use jas_core::internal::FiniteField;
use jas_core::{Result, context};

use super::Graded;
use super::support::greatest;
use crate::univariate::zeros;

/// About how many bytes the copies of a plane take for each cell.
const BYTES_PER_CELL: f64 = 32.0;

/// A dense matrix by rows. As a polynomial it has a row for each power of t, and a column for each
/// power of z.
#[derive(Clone, Debug)]
pub(crate) struct Plane<E> {
    pub(crate) width: usize,
    pub(crate) cells: Vec<E>,
}

impl<E: Clone + Default> Plane<E> {
    pub(crate) fn zero(height: usize, width: usize) -> Self {
        Self { width, cells: zeros(height * width) }
    }

    pub(crate) fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[E] {
        &self.cells[row * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [E] {
        &mut self.cells[row * self.width..][..self.width]
    }

    /// Overwrites the top of a column.
    #[inline(never)]
    pub(crate) fn set_column(&mut self, column: usize, values: &[E]) {
        for (row, value) in values.iter().enumerate() {
            self.cells[row * self.width + column] = value.clone();
        }
    }

    /// The columns in which a row is not zero.
    #[inline(never)]
    pub(crate) fn powers_in(&self, row: usize) -> Vec<usize>
    where
        E: PartialEq,
    {
        let mut powers = Vec::new();
        for (power, c) in self.row(row).iter().enumerate() {
            if *c != E::default() {
                powers.push(power);
            }
        }
        powers
    }
}

/// The cell of a plane that each term falls in.
pub(super) struct Cells {
    pub(super) of_terms: Vec<u32>,
    pub(super) width: usize,
    pub(super) count: usize,
}

impl Cells {
    /// In t alone.
    #[inline(never)]
    pub(super) fn line(levels: &[u32]) -> Self {
        Self { of_terms: levels.to_vec(), width: 1, count: greatest(levels) as usize + 1 }
    }

    /// In t and, if there is one, the variable.
    pub(super) fn new(input: &Graded<'_>, variable: Option<usize>) -> Result<Self> {
        let Some(variable) = variable else { return Ok(Self::line(&input.levels)) };
        let width = input.support.degrees[variable] + 1;

        let count = (input.span + 1) as f64 * f64::from(width);
        let bytes = if count < f64::from(u32::MAX) { BYTES_PER_CELL * count } else { f64::MAX };
        context::reserve(bytes, "a dense image of this degree")?;

        let terms = input.levels.iter().zip(&input.support.columns[variable]);
        let of_terms = terms.map(|(level, exponent)| level * width + exponent).collect();
        Ok(Self { of_terms, width: width as usize, count: count as usize })
    }

    /// The sum of the values in each cell.
    #[inline(never)]
    pub(super) fn gather<F: FiniteField>(&self, field: &F, values: &[F::Elem]) -> Plane<F::Elem> {
        let mut cells = zeros(self.count);
        for (value, &cell) in values.iter().zip(&self.of_terms) {
            let sum = &mut cells[cell as usize];
            *sum = field.add(sum, value);
        }
        Plane { width: self.width, cells }
    }
}
