//! Products over the integers and modulo a word prime: where each monomial's sum is kept.
//!
//! If the product fills enough of the box that its exponents span, a monomial's place is its
//! Kronecker index, and [`convolve`] takes over. Otherwise it is found by hashing.

use jas_core::internal::{Arrange, threshold};
use jas_core::{Integer, Random, Result, context};

use super::convolve::{Convolution, Places, convolve};
use crate::packed::{Layout, MonomialTable, sort_heads};

/// An array is used up to this many cells for each product of terms, and in all.
const CELLS_PER_PRODUCT: f64 = 3.0;
const MAX_CELLS: f64 = (1 << 24) as f64;
/// A slice of a hashed product has about this many products for each term of the factors.
const PRODUCTS_PER_TERM: usize = 32;

/// Whether the layout has guard bits, and no product of one key from each side sets one.
pub(super) fn holds_products(layout: &Layout, keys: [&[u64]; 2]) -> bool {
    let (words, bits) = (layout.words(), 8 << layout.level());
    layout.guard().is_some()
        && (0..words).all(|word| {
            (0..64).step_by(bits).all(|shift| {
                let field = |key: &u64| key >> shift & u64::MAX >> (64 - bits);
                let [a, b] = keys.map(|keys| {
                    let fields = keys[word..].iter().step_by(words).map(field);
                    fields.fold((u64::MAX, 0), |(least, most), value| {
                        (least.min(value), most.max(value))
                    })
                });
                let bias = field(&layout.one()[word]);
                a.0 + b.0 >= bias && (a.1 + b.1 - bias) >> (bits - 1) == 0
            })
        })
}

/// The keys and the coefficients of the product, in a layout that [holds](holds_products) it.
pub(super) fn product(
    layout: &Layout,
    keys: [&[u64]; 2],
    coefficients: [&[Integer]; 2],
    prime: Option<u64>,
) -> Result<(Vec<u64>, Vec<Integer>)> {
    let products = coefficients[0].len() as f64 * coefficients[1].len() as f64;
    let Some(grid) = Grid::new(layout, keys, (CELLS_PER_PRODUCT * products).min(MAX_CELLS)) else {
        return by_hashing(layout, keys, coefficients, prime);
    };
    let places = Places::Indices([&grid.indices[0], &grid.indices[1]], grid.cells);
    let (cells, sums) = convolve(Convolution { places, coefficients, prime })?;
    Ok(descending(grid.keys(&cells), sums, layout.words()))
}

/// The product comes in slices, cut by the keys' first words, so that each table stays small.
fn by_hashing(
    layout: &Layout,
    keys: [&[u64]; 2],
    coefficients: [&[Integer]; 2],
    prime: Option<u64>,
) -> Result<(Vec<u64>, Vec<Integer>)> {
    let (words, [rows, columns]) = (layout.words(), coefficients.map(<[_]>::len));
    let heads = keys.map(|keys| keys.iter().step_by(words).copied().collect::<Vec<_>>());
    let head = |i: usize, right: u64| heads[0][i].wrapping_add(right).wrapping_sub(layout.one()[0]);
    let (slices, random) = (
        rows * columns / (threshold(PRODUCTS_PER_TERM, 1) * (rows + columns)),
        &mut Random::new(0),
    );
    let mut sample = |_| {
        head(random.below(rows as u64) as usize, heads[1][random.below(columns as u64) as usize])
    };
    let mut floors: Vec<u64> = (0..4 * slices).map(&mut sample).collect();
    floors.arrange();
    let (mut all_keys, mut all_sums, mut done) = (Vec::new(), Vec::new(), vec![0; rows]);
    for floor in floors.into_iter().rev().skip(3).step_by(4).chain([0]) {
        context::reserve((all_sums.len() * (16 * words + 64)) as f64, "this product")?;
        let mut table = MonomialTable::new(words);
        let mut row = |i: usize, ids: &mut Vec<u32>| {
            let start = done[i];
            done[i] += heads[1][start..].partition_point(|&right| head(i, right) >= floor);
            let _fits = table.intern_products(
                layout,
                &keys[0][i * words..][..words],
                keys[1],
                start..done[i],
                ids,
            );
            (start, table.len())
        };
        let (ids, sums) =
            convolve(Convolution { places: Places::Rows(&mut row), coefficients, prime })?;
        let mut keys = Vec::with_capacity(ids.len() * words);
        ids.iter().for_each(|&id| keys.extend(table.key(id).iter().copied()));
        let (keys, sums) = descending(keys, sums, words);
        all_keys.extend(keys);
        all_sums.extend(sums);
    }
    Ok((all_keys, all_sums))
}

fn descending(keys: Vec<u64>, mut sums: Vec<Integer>, words: usize) -> (Vec<u64>, Vec<Integer>) {
    if keys.chunks_exact(words).is_sorted_by(|a, b| a > b) {
        return (keys, sums);
    }
    let key = |i: u32| &keys[i as usize * words..][..words];
    let mut heads: Vec<(u64, u32)> = (0..sums.len() as u32).map(|i| (!key(i)[0], i)).collect();
    sort_heads(&mut heads);
    if words > 1 {
        heads
            .chunk_by_mut(|a, b| a.0 == b.0)
            .filter(|run| run.len() > 1)
            .for_each(|run| run.arrange_by(|a, b| key(b.1).cmp(key(a.1))));
    }
    let mut sorted = Vec::with_capacity(keys.len());
    heads.iter().for_each(|head| sorted.extend(key(head.1).iter().copied()));
    (sorted, heads.iter().map(|head| std::mem::take(&mut sums[head.1 as usize])).collect())
}

/// The box of the product's exponents, from its greatest corner down. An axis steps by the gcd of
/// the gaps between exponents.
struct Grid {
    /// For each side the index of each term.
    indices: [Vec<u32>; 2],
    cells: usize,
    /// The key at index 0. Keys are linear in the exponents, even where they wrap on the way.
    origin: Vec<u64>,
    /// The length of each axis and what a step along it takes from the key, the fastest first.
    axes: Vec<(u32, Vec<u64>)>,
}

impl Grid {
    fn new(layout: &Layout, keys: [&[u64]; 2], most_cells: f64) -> Option<Self> {
        let (words, one) = (layout.words(), layout.one());
        let mut grid = Self {
            indices: keys.map(|keys| vec![0; keys.len() / words]),
            cells: 1,
            origin: one.to_vec(),
            axes: Vec::new(),
        };
        let (mut exponents, mut unit) = (vec![0; layout.variables()], vec![0; words]);
        for variable in (0..layout.variables()).rev() {
            let column = |side: usize| {
                keys[side].chunks_exact(words).map(move |key| layout.exponent(key, variable))
            };
            let tops = [0, 1].map(|side| column(side).max().unwrap_or(0));
            if tops == [0, 0] {
                continue;
            }
            let (mut stride, mut depths) = (0, [0, 0]);
            for side in 0..2 {
                for gap in column(side).map(|e| tops[side] - e) {
                    depths[side] = depths[side].max(gap);
                    stride = if stride == 1 { 1 } else { num_integer::gcd(stride, gap) };
                }
            }
            let length = (depths[0] + depths[1]) / stride.max(1) + 1;
            if grid.cells as f64 * length as f64 > most_cells {
                return None;
            }
            exponents.fill(0);
            exponents[variable] = 1;
            layout.pack(&exponents, &mut unit).then_some(())?;
            let times = |n: u64| {
                unit.iter().zip(one).map(move |(unit, one)| unit.wrapping_sub(*one).wrapping_mul(n))
            };
            grid.origin
                .iter_mut()
                .zip(times(tops[0] + tops[1]))
                .for_each(|(word, part)| *word = word.wrapping_add(part));
            if length > 1 {
                for (side, top) in tops.into_iter().enumerate() {
                    let steps = column(side)
                        .map(|e| if stride == 1 { top - e } else { (top - e) / stride });
                    grid.indices[side]
                        .iter_mut()
                        .zip(steps)
                        .for_each(|(index, step)| *index += step as u32 * grid.cells as u32);
                }
                grid.axes.push((length as u32, times(stride).collect()));
                grid.cells *= length as usize;
            }
        }
        Some(grid)
    }

    fn keys(&self, cells: &[u32]) -> Vec<u64> {
        let (words, mut keys) = (self.origin.len(), self.origin.repeat(cells.len()));
        for (key, &cell) in keys.chunks_exact_mut(words).zip(cells) {
            let mut rest = cell;
            for (length, step) in &self.axes {
                let count = u64::from(rest % length);
                key.iter_mut()
                    .zip(step)
                    .for_each(|(word, step)| *word = word.wrapping_sub(step.wrapping_mul(count)));
                rest /= length;
            }
        }
        keys
    }
}
