//! Kronecker's substitution: the monomials of a product as the cells of a box.

use crate::packed::Layout;

/// The box of the product's exponents, from its greatest corner down. The cell of a product of two
/// monomials is the sum of their indices.
pub(super) struct Grid {
    /// For each side the index of each term.
    pub(super) indices: [Vec<u32>; 2],
    pub(super) cells: usize,
    /// The key at index 0. Keys are linear in the exponents, even where they wrap on the way.
    origin: Vec<u64>,
    /// The fastest first.
    axes: Vec<Axis>,
}

struct Axis {
    length: u32,
    /// What a step along it takes from the key.
    step: Vec<u64>,
}

/// The exponents of one variable on both sides.
struct Extent {
    tops: [u64; 2],
    /// The gcd of the gaps between exponents, and at least 1.
    stride: u64,
    /// The number of exponents that the product can have.
    length: u64,
}

impl Extent {
    fn of(columns: &[Vec<u64>; 2]) -> Self {
        let mut tops = [0; 2];
        let mut stride = 0;
        let mut depth = 0;

        for (top, column) in tops.iter_mut().zip(columns) {
            *top = column.iter().copied().max().unwrap_or(0);
            depth += *top - column.iter().copied().min().unwrap_or(0);
            for exponent in column {
                if stride == 1 {
                    break;
                }
                stride = num_integer::gcd(stride, *top - exponent);
            }
        }
        Self { tops, stride: stride.max(1), length: depth / stride.max(1) + 1 }
    }
}

impl Grid {
    /// `None` where it would have too many cells.
    pub(super) fn new(layout: &Layout, keys: [&[u64]; 2], most_cells: f64) -> Option<Self> {
        let words = layout.words();
        let indices = [vec![0; keys[0].len() / words], vec![0; keys[1].len() / words]];
        let mut grid = Self { indices, cells: 1, origin: layout.one().to_vec(), axes: Vec::new() };

        let mut columns = [Vec::new(), Vec::new()];
        for variable in (0..layout.variables()).rev() {
            for (column, keys) in columns.iter_mut().zip(keys) {
                layout.read_column(keys, variable, column);
            }
            let extent = Extent::of(&columns);
            if extent.tops == [0, 0] {
                continue;
            }
            if grid.cells as f64 * extent.length as f64 > most_cells {
                return None;
            }
            grid.add_axis(&unit(layout, variable)?, &extent, &columns);
        }
        Some(grid)
    }

    /// For a variable that adds `unit` to a key.
    fn add_axis(&mut self, unit: &[u64], extent: &Extent, columns: &[Vec<u64>; 2]) {
        let &Extent { tops, stride, length } = extent;
        for (word, unit) in self.origin.iter_mut().zip(unit) {
            *word = word.wrapping_add(unit.wrapping_mul(tops[0] + tops[1]));
        }
        if length == 1 {
            return;
        }

        for ((indices, column), top) in self.indices.iter_mut().zip(columns).zip(tops) {
            for (index, exponent) in indices.iter_mut().zip(column) {
                let steps = if stride == 1 { top - exponent } else { (top - exponent) / stride };
                *index += steps as u32 * self.cells as u32;
            }
        }

        let step = unit.iter().map(|unit| unit.wrapping_mul(stride)).collect();
        self.axes.push(Axis { length: length as u32, step });
        self.cells *= length as usize;
    }

    /// The keys of these cells.
    pub(super) fn keys(&self, cells: &[u32]) -> Vec<u64> {
        let mut keys = self.origin.repeat(cells.len());
        for (key, &cell) in keys.chunks_exact_mut(self.origin.len()).zip(cells) {
            let mut rest = cell;
            for Axis { length, step } in &self.axes {
                let steps = u64::from(rest % length);
                rest /= length;
                for (word, step) in key.iter_mut().zip(step) {
                    *word = word.wrapping_sub(step.wrapping_mul(steps));
                }
            }
        }
        keys
    }
}

/// What multiplying by a variable adds to a key.
fn unit(layout: &Layout, variable: usize) -> Option<Vec<u64>> {
    let mut exponents = vec![0; layout.variables()];
    exponents[variable] = 1;

    let mut key = vec![0; layout.words()];
    layout.pack(&exponents, &mut key).then_some(())?;
    for (word, one) in key.iter_mut().zip(layout.one()) {
        *word = word.wrapping_sub(*one);
    }
    Some(key)
}

#[cfg(test)]
mod tests {
    use jas_core::{Result, RingElem, RingFactory};

    use super::*;
    use crate::{DynRing, PolyRing};

    #[test]
    fn the_axes_step_by_the_gaps() -> Result<()> {
        let ring = PolyRing::new("ZZ".parse::<DynRing>()?, ["x", "y"])?;
        let [a, b, ab] =
            ring.parse_each(["x^7 y + x y", "x^3 + y", "x y^2"])?.map(RingElem::into_value);

        // x has the exponents 1, 4, 7 and 10, and y has 1 and 2.
        let layout = ring.layout_of(&a);
        assert!(Grid::new(layout, [&a.keys, &b.keys], 7.0).is_none());
        let grid = Grid::new(layout, [&a.keys, &b.keys], 8.0).unwrap();
        assert_eq!(grid.keys(&[grid.indices[0][1] + grid.indices[1][1]]), ab.keys);
        Ok(())
    }
}
