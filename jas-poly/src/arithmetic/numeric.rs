//! Products over the integers and modulo a word prime: where each monomial's sum is kept.
//!
//! If the product fills enough of the box that its exponents span, a monomial's place is its cell
//! in a [`Grid`]. Otherwise it is found by hashing.

use jas_core::internal::{Arrange, Word, threshold};
use jas_core::{Integer, Random, Result, context};

use super::convolve::{Sums, convolve};
use super::grid::Grid;
use super::places::Places;
use crate::packed::{Layout, MonomialTable, sort_heads};

/// An array is used up to this many cells for each product of terms, since clearing and reading a
/// cell costs about a third of a hashed product, and up to this many in all.
const CELLS_PER_PRODUCT: f64 = 3.0;
const MAX_CELLS: f64 = (1 << 24) as f64;

/// A slice of a hashed product has about this many products for each term of the factors, which
/// repays finding where it ends in each row.
const PRODUCTS_PER_TERM: usize = 32;

/// The cuts between slices are taken from this many times as many samples, to even the slices out.
const SAMPLES_PER_SLICE: usize = 4;

/// Keys in descending order, and their coefficients.
type Product = (Vec<u64>, Vec<Integer>);

/// Whether the layout has guard bits, and no product of one key from each side sets one.
pub(super) fn holds_products(layout: &Layout, keys: [&[u64]; 2]) -> bool {
    if layout.guard().is_none() {
        return false;
    }
    let bits = 8 << layout.level();

    for word in 0..layout.words() {
        for shift in (0..64).step_by(bits) {
            let field = |key: &[u64]| key[word] >> shift & u64::MAX >> (64 - bits);
            let mut least_sum = 0;
            let mut greatest_sum = 0;
            for keys in keys {
                let fields = keys.chunks_exact(layout.words()).map(field);
                let [least, greatest] = fields.fold([u64::MAX, 0], |[least, greatest], own| {
                    [least.min(own), greatest.max(own)]
                });
                least_sum += least;
                greatest_sum += greatest;
            }

            let bias = field(layout.one());
            if least_sum < bias || (greatest_sum - bias) >> (bits - 1) != 0 {
                return false;
            }
        }
    }
    true
}

/// The product, in a layout that [holds](holds_products) it.
pub(super) fn product(
    layout: &Layout,
    keys: [&[u64]; 2],
    coefficients: [&[Integer]; 2],
    field: Option<Word>,
) -> Result<Product> {
    let products = coefficients[0].len() as f64 * coefficients[1].len() as f64;
    let Some(grid) = Grid::new(layout, keys, (CELLS_PER_PRODUCT * products).min(MAX_CELLS)) else {
        return by_hashing(layout, keys, coefficients, field);
    };

    let places =
        Places::Indices { indices: [&grid.indices[0], &grid.indices[1]], cells: grid.cells };
    let Sums { places, values } = convolve(places, coefficients, field)?;
    Ok(descending(grid.keys(&places), values, layout.words()))
}

/// The first words of the keys of both sides, which order the products roughly.
struct Heads {
    left: Vec<u64>,
    right: Vec<u64>,
    bias: u64,
}

impl Heads {
    fn new(layout: &Layout, keys: [&[u64]; 2]) -> Self {
        let heads = |keys: &[u64]| keys.iter().step_by(layout.words()).copied().collect();
        Self { left: heads(keys[0]), right: heads(keys[1]), bias: layout.one()[0] }
    }

    /// That of the product of a left term with a right head.
    fn of_product(&self, row: usize, right: u64) -> u64 {
        self.left[row].wrapping_add(right).wrapping_sub(self.bias)
    }

    /// The least head in each slice, descending to 0.
    fn floors(&self) -> Vec<u64> {
        let [rows, columns] = [self.left.len(), self.right.len()];
        let slices = rows * columns / (threshold(PRODUCTS_PER_TERM, 1) * (rows + columns));
        let mut random = Random::new(0);

        let mut samples = Vec::new();
        for _ in 0..SAMPLES_PER_SLICE * slices {
            let row = random.below(rows as u64) as usize;
            samples.push(self.of_product(row, self.right[random.below(columns as u64) as usize]));
        }
        samples.arrange_by_word(|head| !head);

        let floors = samples.chunks(SAMPLES_PER_SLICE).map(|slice| slice[SAMPLES_PER_SLICE - 1]);
        floors.chain([0]).collect()
    }
}

/// The product comes in slices, so that each table stays in the cache.
#[inline(never)]
fn by_hashing(
    layout: &Layout,
    keys: [&[u64]; 2],
    coefficients: [&[Integer]; 2],
    field: Option<Word>,
) -> Result<Product> {
    let words = layout.words();
    let heads = Heads::new(layout, keys);
    let mut all_keys = Vec::new();
    let mut all_values = Vec::new();

    // For each left term, how many of its products earlier slices have taken.
    let mut done = vec![0; heads.left.len()];
    for floor in heads.floors() {
        context::reserve((all_values.len() * (16 * words + 64)) as f64, "this product")?;
        let mut table = MonomialTable::new(words);
        let mut places_of = |row: usize, places: &mut Vec<u32>| {
            let start = done[row];
            done[row] +=
                heads.right[start..].partition_point(|&own| heads.of_product(row, own) >= floor);

            let left = &keys[0][row * words..][..words];
            let fits = table.intern_products(layout, left, keys[1], start..done[row], places);
            debug_assert!(fits);
            (start, table.len())
        };
        let Sums { places, values } = convolve(Places::Rows(&mut places_of), coefficients, field)?;

        let (mut keys, mut values) =
            descending(picked(table.keys(), words, &places), values, words);
        all_keys.append(&mut keys);
        all_values.append(&mut values);
    }
    Ok((all_keys, all_values))
}

/// The keys with these positions.
#[inline(never)]
pub(super) fn picked(keys: &[u64], words: usize, positions: &[u32]) -> Vec<u64> {
    if words == 1 {
        return positions.iter().map(|&at| keys[at as usize]).collect();
    }
    let mut picked = Vec::with_capacity(positions.len() * words);
    for &at in positions {
        picked.extend_from_slice(&keys[at as usize * words..][..words]);
    }
    picked
}

/// Sorts terms: by the first words of their keys, and the few ties by the rest.
#[inline(never)]
fn descending(keys: Vec<u64>, mut values: Vec<Integer>, words: usize) -> Product {
    if keys.chunks_exact(words).is_sorted_by(|a, b| a > b) {
        return (keys, values);
    }
    let key = |at: u32| &keys[at as usize * words..][..words];

    let mut heads: Vec<(u64, u32)> = (0..values.len() as u32).map(|at| (!key(at)[0], at)).collect();
    sort_heads(&mut heads);
    if words > 1 {
        for tie in heads.chunk_by_mut(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
            tie.arrange_by(|a, b| key(b.1).cmp(key(a.1)));
        }
    }

    let positions: Vec<u32> = heads.iter().map(|head| head.1).collect();
    let sorted = positions.iter().map(|&at| std::mem::take(&mut values[at as usize])).collect();
    (picked(&keys, words, &positions), sorted)
}
