//! The sums of a product of polynomials over the integers or modulo a word prime.
//!
//! They are machine words where they fit. Larger ones are found modulo several primes, and where
//! an array is nearly full, by one dense product in one variable.

use jas_core::internal::{Field, Word, threshold};
use jas_core::{Integer, Result, context};

use super::places::Places;
use super::primitive::height;
use super::residue_system::ResidueSystem;
use crate::univariate::{Products, integer, zeros};

/// A word of a dense product costs about as much as this many products of terms. Over the integers
/// each word takes three transform primes.
const TRANSFORM_COST: f64 = 40.0;
const INTEGER_TRANSFORMS: f64 = 3.0;

/// Several primes pay from this many products of terms for each cell on, since each cell is put
/// together from its residues. That takes quadratic time, so there is a limit to their number.
const PRODUCTS_PER_CELL: f64 = 2.0;
const MOST_PRIMES: u64 = 512;

/// About the bits of each of those primes.
const PRIME_BITS: u64 = 56;

/// The places whose sums are not zero, ascending, and those sums.
#[derive(Default)]
pub(super) struct Sums {
    pub(super) places: Vec<u32>,
    pub(super) values: Vec<Integer>,
}

impl Sums {
    #[inline]
    fn of<S: Default + PartialEq>(all: Vec<S>, value: impl Fn(S) -> Integer) -> Self {
        let mut sums = Self::default();
        for (place, sum) in all.into_iter().enumerate() {
            if sum != S::default() {
                sums.push(place, value(sum));
            }
        }
        sums
    }

    #[inline]
    fn push(&mut self, place: usize, value: Integer) {
        if !value.is_zero() {
            self.places.push(place as u32);
            self.values.push(value);
        }
    }
}

/// The sums of the products of all pairs of coefficients, modulo `field` if there is one.
pub(super) fn convolve(
    mut places: Places<'_>,
    [a, b]: [&[Integer]; 2],
    field: Option<Word>,
) -> Result<Sums> {
    let products = a.len() as f64 * b.len() as f64;
    let length_bits = a.len().min(b.len()).ilog2() + 1;
    let bits = height(a) + height(b) + u64::from(length_bits);
    let passes = if bits < 128 || field.is_some() { 1 } else { bits.div_ceil(PRIME_BITS) };

    if let Places::Indices { indices, cells } = places {
        let transforms = if field.is_some() { 1.0 } else { INTEGER_TRANSFORMS };
        let words = (cells as u64 * bits.div_ceil(64)) as f64;
        if threshold(TRANSFORM_COST, 0.05) * transforms * words < products * passes as f64 {
            context::reserve(cells as f64 * (bits + 64) as f64 * 2.0, "this product")?;
            return Ok(by_dense_product(&spread(indices[0], a), &spread(indices[1], b), field));
        }
    }

    if (bits < 128 || field.is_some())
        && let Some(a) = machine_words(a)
        && let Some(b) = machine_words(b)
    {
        return in_words(places, a, b, bits, field);
    }

    match places {
        Places::Indices { cells, .. }
            if products > PRODUCTS_PER_CELL * cells as f64 && passes < MOST_PRIMES =>
        {
            // A sum of products of residues must fit two words.
            let prime_bits = ((128 - length_bits) / 2).min(62);
            modulo_primes(places, [a, b], &ResidueSystem::holding(bits, prime_bits))
        }
        _ => {
            let [a, b] = [a, b].map(Vec::from_iter);
            let sums = places.sums(&a, &b, |sum: &mut Integer, x, y| sum.add_product(x, y))?;
            Ok(Sums::of(sums, |sum| sum))
        }
    }
}

#[inline(never)]
pub(super) fn machine_words(integers: &[Integer]) -> Option<Vec<i64>> {
    let mut words = Vec::with_capacity(integers.len());
    for n in integers {
        words.push(n.to_i64()?);
    }
    Some(words)
}

/// For sums of this many bits. Over the integers they must fit two words.
#[inline(never)]
fn in_words(
    mut places: Places<'_>,
    a: Vec<i64>,
    b: Vec<i64>,
    bits: u64,
    field: Option<Word>,
) -> Result<Sums> {
    let value = |sum: i128| field.map_or_else(|| sum.into(), |field| residue(&field, sum).into());
    if bits < 64 {
        let add = |sum: &mut i64, x: &i64, y: &i64| *sum = sum.wrapping_add(x.wrapping_mul(*y));
        return Ok(Sums::of(places.sums(&a, &b, add)?, |sum| value(sum.into())));
    }
    let Some(field) = field.filter(|_| bits >= 128) else {
        return Ok(Sums::of(places.wide_sums(&a, &b)?, value));
    };

    let residues =
        |f: Vec<i64>| f.into_iter().map(|c| residue(&field, c.into())).collect::<Vec<_>>();
    let sums = places.sums(&residues(a), &residues(b), |sum, x, y| field.add_product(sum, x, y))?;
    Ok(Sums::of(sums, |mut sum| field.take(&mut sum).into()))
}

#[inline]
fn residue(field: &Word, n: i128) -> u64 {
    let size = field.reduce_wide(n.unsigned_abs());
    if n < 0 { field.neg(&size) } else { size }
}

/// The dense polynomial with these coefficients at these powers.
#[inline(never)]
fn spread(indices: &[u32], coefficients: &[Integer]) -> Vec<Integer> {
    let mut dense = zeros(indices.iter().max().map_or(0, |&last| last as usize + 1));
    for (&index, c) in indices.iter().zip(coefficients) {
        dense[index as usize] = c.clone();
    }
    dense
}

#[inline(never)]
fn by_dense_product(a: &[Integer], b: &[Integer], field: Option<Word>) -> Sums {
    let Some(field) = field else { return Sums::of(integer::product(a, b), |sum| sum) };
    let residues = |f| crate::gcd::sparse::residues(&field, f);
    Sums::of(field.product(&residues(a), &residues(b)), Integer::from)
}

#[inline(never)]
fn modulo_primes(
    mut places: Places<'_>,
    [a, b]: [&[Integer]; 2],
    system: &ResidueSystem,
) -> Result<Sums> {
    let a = system.residues(a);
    let b = system.residues(b);

    // Every place that some product reaches, whatever its sum.
    let is_reached = places.sums(&a[0], &b[0], |sum: &mut bool, _, _| *sum = true)?;
    let reached: Vec<usize> = (0..is_reached.len()).filter(|&place| is_reached[place]).collect();
    context::reserve((24 * reached.len() * system.primes().len()) as f64, "this product")?;

    let mut residues = Vec::new();
    for (prime, field) in system.primes().iter().enumerate() {
        let sums = places.wide_sums(&a[prime], &b[prime])?;
        let scaled = |&place: &usize| field.mul(&residue(field, sums[place]), &system.scale(prime));
        residues.push(reached.iter().map(scaled).collect());
    }

    let mut sums = Sums::default();
    for (place, value) in reached.into_iter().zip(system.integers(&residues)) {
        sums.push(place, value);
    }
    Ok(sums)
}
