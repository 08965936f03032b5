//! The images of a sparse polynomial along a geometric progression of points.
//!
//! With the terms sorted by their cell, and tables of the first few powers of their nodes, each
//! cell of an image is one scalar product. The terms themselves are brought forward only when the
//! tables run out.

use jas_core::internal::FiniteField;

use super::Plane;
use super::plane::Cells;
use crate::univariate::{Poly, zeros};

/// More tables would save few reductions, and leave the cache.
const MAX_TABLES: usize = 8;

/// The neighbouring terms that fall in one cell.
struct Run {
    cell: usize,
    start: usize,
    end: usize,
}

pub(super) struct Walk<E> {
    width: usize,
    cell_count: usize,
    runs: Vec<Run>,
    values: Vec<E>,
    /// Table i holds the nodes to the power i + 1.
    tables: Vec<Vec<E>>,
    /// The table for the next point.
    next: usize,
}

/// A counting sort by cell: the runs, and the new place of each term.
fn sort(cells: &Cells) -> (Vec<Run>, Vec<u32>) {
    let mut places = vec![0u32; cells.count];
    for &cell in &cells.of_terms {
        places[cell as usize] += 1;
    }

    let mut runs = Vec::new();
    let mut start = 0;
    for (cell, place) in places.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
        let end = start + std::mem::replace(place, start);
        runs.push(Run { cell, start: start as usize, end: end as usize });
        start = end;
    }

    let next_place = |&cell: &u32| {
        places[cell as usize] += 1;
        places[cell as usize] - 1
    };
    (runs, cells.of_terms.iter().map(next_place).collect())
}

#[inline(never)]
fn permuted<E: Clone + Default>(values: &[E], places: &[u32]) -> Vec<E> {
    let mut sorted = zeros(values.len());
    for (value, &place) in values.iter().zip(places) {
        sorted[place as usize] = value.clone();
    }
    sorted
}

#[inline(never)]
fn multiply_each<F: FiniteField>(field: &F, values: &mut [F::Elem], factors: &[F::Elem]) {
    for (value, factor) in values.iter_mut().zip(factors) {
        *value = field.mul(value, factor);
    }
}

impl<E: Clone + Default> Walk<E> {
    /// Prepares about `length` points, at each of which every value is multiplied by its node.
    #[inline(never)]
    pub(super) fn new<F: FiniteField<Elem = E>>(
        field: &F,
        cells: &Cells,
        values: &[E],
        nodes: &[E],
        length: usize,
    ) -> Self {
        let (runs, places) = sort(cells);

        // Each table costs a product for each term, and so does each time that they run out.
        let mut tables = vec![permuted(nodes, &places)];
        for previous in 0..length.isqrt().clamp(1, MAX_TABLES) - 1 {
            let mut table = tables[previous].clone();
            multiply_each(field, &mut table, &tables[0]);
            tables.push(table);
        }

        let values = permuted(values, &places);
        Self { width: cells.width, cell_count: cells.count, runs, values, tables, next: 0 }
    }

    /// The image at the next point.
    #[inline(never)]
    pub(super) fn step<F: FiniteField<Elem = E>>(&mut self, field: &F) -> Plane<E> {
        if self.next == self.tables.len() {
            multiply_each(field, &mut self.values, &self.tables[self.next - 1]);
            self.next = 0;
        }
        let table = &self.tables[self.next];
        self.next += 1;

        let mut cells: Poly<F> = zeros(self.cell_count);
        for &Run { cell, start, end } in &self.runs {
            cells[cell] = field.dot(&self.values[start..end], &table[start..end]);
        }
        Plane { width: self.width, cells }
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::{Field, Word};

    use super::*;

    #[test]
    fn the_images_are_those_at_the_powers_of_the_nodes() {
        let field = Word::new(101);
        let cells = Cells::line(&[2, 0, 2, 3]);
        let nodes = [2, 3, 5, 7];
        let mut values = [1, 10, 20, 30];

        let mut walk = Walk::new(&field, &cells, &values, &nodes, 9);
        for _ in 0..9 {
            values = std::array::from_fn(|term| field.mul(&values[term], &nodes[term]));
            assert_eq!(walk.step(&field).cells, cells.gather(&field, &values).cells);
        }
    }
}
