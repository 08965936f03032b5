//! The images of a sparse polynomial along a geometric progression of points.
//!
//! With the terms sorted by their cell, and tables of the first few powers of their monomials'
//! values, each cell of an image is one scalar product.

use std::ops::Range;

use jas_core::{Result, context};

use super::{Graded, Poly};
use crate::univariate::Field;

/// The most tables of powers.
const MAX_TABLES: usize = 8;

/// A dense polynomial in t and the current variable z: one row for each power of t.
#[derive(Clone, Debug)]
pub(crate) struct Plane<E> {
    pub(crate) width: usize,
    pub(crate) cells: Vec<E>,
}

impl<E> Plane<E> {
    pub(crate) fn rows(&self) -> std::slice::ChunksExact<'_, E> {
        self.cells.chunks_exact(self.width)
    }

    pub(super) fn row(&self, level: usize) -> &[E] {
        &self.cells[level * self.width..][..self.width]
    }
}

/// The cell of a plane that each term falls in.
pub(super) struct Cells {
    of_terms: Vec<u32>,
    width: usize,
    count: usize,
}

impl Cells {
    /// In t alone.
    pub(super) fn line(levels: &[u32]) -> Self {
        let count = levels.iter().max().map_or(0, |&top| top as usize + 1);
        Self { of_terms: levels.to_vec(), width: 1, count }
    }

    /// In t and, if there is one, the variable.
    pub(super) fn new(input: &Graded<'_>, variable: Option<usize>) -> Result<Self> {
        let Some(k) = variable else { return Ok(Self::line(&input.levels)) };
        let width = input.support.degrees[k] + 1;
        let count = (input.span + 1) as f64 * f64::from(width);
        context::reserve(
            if count < 4e9 { 32.0 * count } else { f64::MAX },
            "a dense image of this degree",
        )?;
        let of_terms = input
            .levels
            .iter()
            .zip(&input.support.columns[k])
            .map(|(l, e)| l * width + e)
            .collect();
        Ok(Self { of_terms, width: width as usize, count: count as usize })
    }

    /// The sum of the values in each cell.
    pub(super) fn gather<F: Field>(&self, field: &F, values: &[F::Elem]) -> Plane<F::Elem> {
        let mut cells = vec![F::Elem::default(); self.count];
        for (value, &cell) in values.iter().zip(&self.of_terms) {
            cells[cell as usize] = field.add(&cells[cell as usize], value);
        }
        Plane { width: self.width, cells }
    }
}

pub(super) struct Walk<'a, F: Field> {
    field: &'a F,
    cells: &'a Cells,
    /// Each cell that has terms, with their places in `values`.
    runs: Vec<(usize, Range<usize>)>,
    values: Poly<F>,
    /// Table i holds the steps to the power i + 1.
    tables: Vec<Poly<F>>,
    /// The table for the next point.
    next: usize,
}

impl<'a, F: Field> Walk<'a, F> {
    /// Prepares about `length` points, at each of which every value is multiplied by its step.
    pub(super) fn new(
        field: &'a F,
        cells: &'a Cells,
        values: &[F::Elem],
        steps: &[F::Elem],
        length: usize,
    ) -> Self {
        let (mut places, mut runs, mut start) = (vec![0u32; cells.count], Vec::new(), 0);
        cells.of_terms.iter().for_each(|&cell| places[cell as usize] += 1);
        for (cell, place) in places.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            let end = start + std::mem::replace(place, start);
            runs.push((cell, start as usize..end as usize));
            start = end;
        }
        let [mut sorted, mut first] = [0; 2].map(|_| vec![F::Elem::default(); values.len()]);
        for (term, value) in values.iter().enumerate() {
            let place = &mut places[cells.of_terms[term] as usize];
            (sorted[*place as usize], first[*place as usize]) =
                (value.clone(), steps[term].clone());
            *place += 1;
        }
        let mut tables = vec![first];
        for i in 1..length.isqrt().min(MAX_TABLES) {
            let mut table = tables[i - 1].clone();
            field.multiply_all(&mut table, &tables[0]);
            tables.push(table);
        }
        Self { field, cells, runs, values: sorted, tables, next: 0 }
    }

    /// The image at the next point.
    pub(super) fn step(&mut self) -> Plane<F::Elem> {
        if self.next == self.tables.len() {
            self.field.multiply_all(&mut self.values, &self.tables[self.next - 1]);
            self.next = 0;
        }
        let (table, mut cells) =
            (&self.tables[self.next], vec![F::Elem::default(); self.cells.count]);
        for (cell, run) in &self.runs {
            cells[*cell] = self.field.dot(&self.values[run.clone()], &table[run.clone()]);
        }
        self.next += 1;
        Plane { width: self.cells.width, cells }
    }
}
