//! The sums of a product of polynomials over the integers or modulo a word prime.
//!
//! They are machine words where they fit. Larger ones are found modulo several primes, and where
//! an array is nearly full, by one dense product in one variable.

use jas_core::internal::{Arrange, threshold};
use jas_core::{Integer, Result, context};

use super::primitive::height;
use super::residue_system::ResidueSystem;
use crate::univariate::{Field, Word, integer};

/// A word of a dense product costs about as much as this many products of terms.
const TRANSFORM_COST: f64 = 40.0;
/// This many terms of one side, with their sums, stay in the first-level cache.
const TILE: usize = 256;
/// Several primes pay from this many products of terms for each cell on.
const PRODUCTS_PER_CELL: f64 = 2.0;

/// For term i of the left side: appends the places of its products with a run of the right side,
/// and says where that run starts and how many places exist.
pub(super) type Row<'a> = &'a mut dyn FnMut(usize, &mut Vec<u32>) -> (usize, usize);

/// Where the product of two terms is added.
pub(super) enum Places<'a> {
    /// At the sum of their indices, which is below the given number.
    Indices([&'a [u32]; 2], usize),
    Rows(Row<'a>),
}

pub(super) struct Convolution<'a> {
    pub(super) places: Places<'a>,
    pub(super) coefficients: [&'a [Integer]; 2],
    pub(super) prime: Option<u64>,
}

/// The places whose sums are not zero, ascending, and those sums.
type Sums = (Vec<u32>, Vec<Integer>);

fn non_zero<S: Default + PartialEq>(sums: Vec<S>, value: impl Fn(S) -> Integer) -> Sums {
    let set = sums.into_iter().enumerate().filter(|(_, sum)| *sum != S::default());
    set.map(|(place, sum)| (place as u32, value(sum))).filter(|(_, value)| !value.is_zero()).unzip()
}

pub(super) fn convolve(
    Convolution { mut places, coefficients, prime }: Convolution<'_>,
) -> Result<Sums> {
    let [a, b] = coefficients;
    let (products, length_bits) =
        (a.len() as f64 * b.len() as f64, u64::from(a.len().min(b.len()).ilog2()) + 1);
    let (bits, field) = (height(a) + height(b) + length_bits, prime.map(Word::new));
    let passes = if bits < 128 || prime.is_some() { 1 } else { bits.div_ceil(56) };
    if let Places::Indices(indices, cells) = places
        && threshold(TRANSFORM_COST, 0.05)
            * (cells as u64 * bits.div_ceil(64)) as f64
            * if prime.is_some() { 1.0 } else { 3.0 }
            < products * passes as f64
    {
        context::reserve(cells as f64 * (bits + 64) as f64 * 2.0, "this product")?;
        return Ok(dense(indices, coefficients, field));
    }
    let words = |f: &[Integer]| f.iter().map(Integer::to_i64).collect::<Option<Vec<_>>>();
    if let Some((a, b)) = words(a).zip(words(b)) {
        if bits < 64 {
            let sums = places
                .sums(&a, &b, |sum: &mut i64, x, y| *sum = sum.wrapping_add(x.wrapping_mul(*y)))?;
            return Ok(non_zero(sums, |sum| {
                field.map_or(sum.into(), |field| residue(&field, sum.into()).into())
            }));
        }
        if bits < 128 {
            let sums = places.wide_sums(&a, &b)?;
            return Ok(non_zero(sums, |sum| {
                field.map_or_else(|| sum.into(), |field| residue(&field, sum).into())
            }));
        }
        if let Some(field) = field {
            let [a, b] = [a, b]
                .map(|f| f.into_iter().map(|c| residue(&field, c.into())).collect::<Vec<_>>());
            let limit = u128::from(field.modulus()) << 64;
            let sums = places.sums(&a, &b, |sum: &mut u128, &x, &y| {
                let total = *sum + u128::from(x) * u128::from(y);
                *sum = total.min(total.wrapping_sub(limit));
            })?;
            return Ok(non_zero(sums, |sum| field.reduce_wide(sum).into()));
        }
    }
    match places {
        Places::Indices(_, cells)
            if products > PRODUCTS_PER_CELL * cells as f64 && passes < 512 =>
        {
            modulo_primes(
                &mut places,
                coefficients,
                ResidueSystem::new(bits, (128 - length_bits as u32) / 2),
            )
        }
        _ => {
            let [a, b] = coefficients.map(Vec::from_iter);
            Ok(non_zero(
                places.sums(&a, &b, |sum: &mut Integer, x, y| sum.add_product(x, y))?,
                |sum| sum,
            ))
        }
    }
}

fn residue(field: &Word, n: i128) -> u64 {
    let size = field.reduce_wide(n.unsigned_abs());
    if n < 0 { field.neg(&size) } else { size }
}

impl Places<'_> {
    #[inline]
    fn sums<C: Copy, S: Clone + Default>(
        &mut self,
        a: &[C],
        b: &[C],
        add: impl Fn(&mut S, &C, &C),
    ) -> Result<Vec<S>> {
        let pause = |row: usize| {
            if row.is_multiple_of(64) || std::mem::needs_drop::<S>() {
                context::check()
            } else {
                Ok(())
            }
        };
        let (indices, cells) = match self {
            Self::Indices(indices, cells) => (indices, *cells),
            Self::Rows(row) => {
                let (mut sums, mut ids) = (Vec::new(), Vec::new());
                for (i, x) in a.iter().enumerate() {
                    ids.clear();
                    let (start, count) = row(i, &mut ids);
                    sums.resize(count, S::default());
                    for (&id, y) in ids.iter().zip(&b[start..]) {
                        add(&mut sums[id as usize], x, y);
                    }
                    pause(i)?;
                }
                return Ok(sums);
            }
        };
        context::reserve((cells * size_of::<S>()) as f64, "this product")?;
        let [a, b] = [(indices[0], a), (indices[1], b)].map(|(indices, coefficients)| {
            let mut terms: Vec<_> =
                indices.iter().zip(coefficients).map(|(&i, &c)| (i as usize, c)).collect();
            terms.arrange_by_word(|term| term.0 as u64);
            terms
        });
        let mut sums = vec![S::default(); cells];
        for tile in b.chunks(TILE) {
            for (i, &(offset, x)) in a.iter().enumerate() {
                let row = &mut sums[offset..];
                for (index, y) in tile {
                    add(&mut row[*index], &x, y);
                }
                pause(i)?;
            }
        }
        Ok(sums)
    }

    fn wide_sums(&mut self, a: &[i64], b: &[i64]) -> Result<Vec<i128>> {
        let times = |x: i64, y: i64| i128::from(x) * i128::from(y);
        if let Self::Indices(indices, cells) = *self
            && a.len().min(b.len()) >= 32
        {
            // Updating a sum costs more than a product, so neighbours go two at a time.
            let (left, right) = (in_pairs(indices[0], a), with_predecessors(indices[1], b));
            if 4 * left.0.len() * right.0.len() < 3 * a.len() * b.len() {
                let add = |sum: &mut i128, x: &[i64; 2], y: &[i64; 2]| {
                    *sum = sum.wrapping_add(times(x[0], y[0]).wrapping_add(times(x[1], y[1])));
                };
                return Places::Indices([&left.0, &right.0], cells + 1)
                    .sums(&left.1, &right.1, add);
            }
        }
        self.sums(a, b, |sum: &mut i128, &x, &y| *sum = sum.wrapping_add(times(x, y)))
    }
}

/// Indices, and two coefficients for each.
type Doubled = (Vec<u32>, Vec<[i64; 2]>);

fn ascending(indices: &[u32], coefficients: &[i64]) -> Vec<(u32, i64)> {
    let mut terms: Vec<_> = indices.iter().copied().zip(coefficients.iter().copied()).collect();
    terms.arrange_by_word(|term| term.0 as u64);
    terms
}

/// The coefficients at i and i + 1, for so many i that each is there once.
fn in_pairs(indices: &[u32], coefficients: &[i64]) -> Doubled {
    let mut terms = ascending(indices, coefficients).into_iter().peekable();
    let pairs = std::iter::from_fn(|| {
        let (index, first) = terms.next()?;
        Some((index, [first, terms.next_if(|next| next.0 == index + 1).map_or(0, |next| next.1)]))
    });
    pairs.unzip()
}

/// The coefficients at i and i - 1, wherever one of them is set.
fn with_predecessors(indices: &[u32], coefficients: &[i64]) -> Doubled {
    let mut doubled: Vec<(u32, [i64; 2])> = Vec::new();
    for (index, c) in ascending(indices, coefficients) {
        match doubled.last_mut() {
            Some(last) if last.0 == index => last.1[0] = c,
            _ => doubled.push((index, [c, 0])),
        }
        doubled.push((index + 1, [0, c]));
    }
    doubled.into_iter().unzip()
}

fn dense(indices: [&[u32]; 2], coefficients: [&[Integer]; 2], field: Option<Word>) -> Sums {
    let [a, b] = [0, 1].map(|side| {
        let mut dense =
            vec![Integer::ZERO; indices[side].iter().max().map_or(0, |&last| last as usize + 1)];
        indices[side]
            .iter()
            .zip(coefficients[side])
            .for_each(|(&index, c)| dense[index as usize] = c.clone());
        dense
    });
    let Some(field) = field else { return non_zero(integer::product(&a, &b), |sum| sum) };
    let [a, b] = [a, b].map(|f| f.iter().map(|c| c.residue(field.modulus())).collect::<Vec<_>>());
    non_zero(field.product(&a, &b), Integer::from)
}

fn modulo_primes(
    places: &mut Places<'_>,
    coefficients: [&[Integer]; 2],
    system: ResidueSystem,
) -> Result<Sums> {
    let [a, b] = coefficients.map(|f| system.residues(f));
    // Every place that some product reaches, whatever its sum.
    let reached = places.sums(&a[0], &b[0], |sum: &mut bool, _, _| *sum = true)?;
    let reached: Vec<usize> = (0..reached.len()).filter(|&place| reached[place]).collect();
    let count = system.primes().len();
    context::reserve((16 * reached.len() * count) as f64, "this product")?;
    let mut residues = vec![0; reached.len() * count];
    for (k, field) in system.primes().iter().enumerate() {
        let sums = places.wide_sums(&a[k], &b[k])?;
        residues[k..]
            .iter_mut()
            .step_by(count)
            .zip(&reached)
            .for_each(|(entry, &place)| *entry = residue(field, sums[place]));
    }
    let sums = reached
        .iter()
        .zip(residues.chunks_exact(count))
        .map(|(&place, residues)| (place as u32, system.integer(residues)));
    Ok(sums.filter(|(_, sum)| !sum.is_zero()).unzip())
}
