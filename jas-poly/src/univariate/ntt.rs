//! Exact convolutions of words by number-theoretic transforms modulo up to three primes, with
//! lazy butterflies (Harvey, "Faster arithmetic for number-theoretic transforms", 2014).

use std::cell::RefCell;

use super::word::wide;
use super::{Field, Word};

/// Each is 1 modulo 2^55 and lies between 2^60 and 2^62.
const PRIMES: [Word; 3] =
    [Word::new((29 << 57) + 1), Word::new((69 << 55) + 1), Word::new((27 << 56) + 1)];
/// A non-square modulo each prime.
const NON_SQUARES: [u64; 3] = [3, 5, 5];

/// Roots of unity and their inverses in bit-reversed sequence, which serves every size.
#[derive(Default)]
struct Roots([Vec<[u64; 2]>; 2]);

thread_local! {
    static ROOTS: RefCell<[Roots; 3]> = RefCell::default();
}

fn with_roots(prime: usize, size: usize, work: impl FnOnce(&Roots)) {
    ROOTS.with_borrow_mut(|all| {
        let (field, roots) = (&PRIMES[prime], &mut all[prime]);
        while roots.0[0].len() < size.div_ceil(2) {
            let known = roots.0[0].len();
            let exponent = (field.modulus() - 1) / (4 * known as u64).max(1);
            let root = field.pow(&NON_SQUARES[prime], &exponent.into());
            for (table, root) in roots.0.iter_mut().zip([root, field.inverse(&root)]) {
                for i in 0..known.max(1) {
                    table.push(field.fixed(field.mul(&root, &table.get(i).map_or(1, |w| w[0]))));
                }
            }
        }
        work(roots);
    });
}

/// How many primes determine a number with this many bits.
pub(super) fn primes_for(bits: u32) -> usize {
    bits.div_ceil(61) as usize
}

/// Entries stay below four times the prime.
fn forward(field: Word, roots: &[[u64; 2]], a: &mut [u64]) {
    let twice = 2 * field.modulus();
    let butterfly = |x: u64, y: u64, root| {
        let (x, y) = (x.min(x.wrapping_sub(twice)), field.times_fixed(y, root));
        (x.wrapping_add(y), x.wrapping_add(twice).wrapping_sub(y))
    };
    let mut length = a.len();
    if length.ilog2() % 2 == 1 {
        length /= 2;
        let (low, high) = a.split_at_mut(length);
        low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, roots[0]));
    }
    while length > 1 {
        layers(a, length, roots, |[p, q, r, s], [outer, left, right]| {
            let ((p, r), (q, s)) = (butterfly(p, r, outer), butterfly(q, s, outer));
            let ((p, q), (r, s)) = (butterfly(p, q, left), butterfly(r, s, right));
            [p, q, r, s]
        });
        length /= 4;
    }
}

/// Entries stay below twice the prime. The result is too large by the factor `a.len()`.
fn backward(field: Word, roots: &[[u64; 2]], a: &mut [u64]) {
    let twice = 2 * field.modulus();
    let butterfly = |x: u64, y: u64, root| {
        let sum = x.wrapping_add(y);
        (
            sum.min(sum.wrapping_sub(twice)),
            field.times_fixed(x.wrapping_add(twice).wrapping_sub(y), root),
        )
    };
    let mut length = 4;
    while length <= a.len() {
        layers(a, length, roots, |[p, q, r, s], [outer, left, right]| {
            let ((p, q), (r, s)) = (butterfly(p, q, left), butterfly(r, s, right));
            let ((p, r), (q, s)) = (butterfly(p, r, outer), butterfly(q, s, outer));
            [p, q, r, s]
        });
        length *= 4;
    }
    if a.len().ilog2() % 2 == 1 {
        let (low, high) = a.split_at_mut(a.len() / 2);
        low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, roots[0]));
    }
}

/// Two layers at once on the quarters of each block of this length.
#[inline(always)]
fn layers(
    a: &mut [u64],
    length: usize,
    roots: &[[u64; 2]],
    step: impl Fn([u64; 4], [[u64; 2]; 3]) -> [u64; 4],
) {
    let roots = roots
        .iter()
        .zip(roots.as_chunks::<2>().0)
        .map(|(&outer, &[left, right])| [outer, left, right]);
    if length == 4 {
        return a
            .as_chunks_mut::<4>()
            .0
            .iter_mut()
            .zip(roots)
            .for_each(|(block, roots)| *block = step(*block, roots));
    }
    for (block, roots) in a.chunks_exact_mut(length).zip(roots) {
        let (low, high) = block.split_at_mut(length / 2);
        let ((p, q), (r, s)) = (low.split_at_mut(length / 4), high.split_at_mut(length / 4));
        for ((p, q), (r, s)) in p.iter_mut().zip(q).zip(r.iter_mut().zip(s)) {
            [*p, *q, *r, *s] = step([*p, *q, *r, *s], roots);
        }
    }
}

fn transform(prime: usize, a: &[u64], size: usize, factor: u64) -> Vec<u64> {
    let (field, mut values) = (PRIMES[prime], Vec::with_capacity(size));
    let factor = field.fixed(factor);
    values.extend(a.iter().map(|&c| field.times_fixed(c, factor)));
    values.resize(size, 0);
    with_roots(prime, size, |roots| forward(field, &roots.0[0], &mut values));
    values
}

/// The transforms of a factor, scaled by 2^64 / size as [`multiply`] needs them.
pub(super) fn spectra(b: &[u64], size: usize, primes: usize) -> Vec<Vec<u64>> {
    let spectrum = |prime: usize| {
        let field = PRIMES[prime];
        let mut values = transform(prime, b, size, field.reduce_wide((1 << 64) / size as u128));
        let twice = 2 * field.modulus();
        values.iter_mut().for_each(|c| *c = field.settle((*c).min(c.wrapping_sub(twice))));
        values
    };
    (0..primes).map(spectrum).collect()
}

/// The cyclic convolution as Garner's digits: a coefficient is d0 + p0 · (d1 + p1 · d2).
pub(super) fn multiply(a: &[u64], spectra: &[Vec<u64>]) -> Vec<Vec<u64>> {
    // The inverse of prime i modulo prime j > i, at i + j - 1.
    static INVERSES: std::sync::LazyLock<[[u64; 2]; 3]> = std::sync::LazyLock::new(|| {
        [(0, 1), (0, 2), (1, 2)]
            .map(|(i, j): (usize, usize)| PRIMES[j].fixed(PRIMES[j].inverse(&PRIMES[i].modulus())))
    });
    let mut digits: Vec<Vec<u64>> = Vec::new();
    for (prime, spectrum) in spectra.iter().enumerate() {
        let (field, mut values) = (PRIMES[prime], transform(prime, a, spectrum.len(), 1));
        // Montgomery's reduction; the inverse of p = 1 + m modulo 2^64 is 1 - m.
        let (p, inverse) = (field.modulus(), 2u64.wrapping_sub(field.modulus()));
        for (x, &y) in values.iter_mut().zip(spectrum) {
            let product = wide(*x, y);
            let excess = wide((product as u64).wrapping_mul(inverse), p);
            *x = ((product >> 64) as u64).wrapping_add(p).wrapping_sub((excess >> 64) as u64);
        }
        with_roots(prime, values.len(), |roots| backward(field, &roots.0[1], &mut values));
        for (earlier, lower) in digits.iter().enumerate() {
            let inverse = INVERSES[earlier + prime - 1];
            for (x, y) in values.iter_mut().zip(lower) {
                *x = field.times_fixed(x.wrapping_add(3 * p).wrapping_sub(*y), inverse);
            }
        }
        values.iter_mut().for_each(|x| *x = field.settle(*x));
        digits.push(values);
    }
    digits
}

/// The first `length` coefficients modulo a word.
pub(super) fn residues(field: &Word, mut digits: Vec<Vec<u64>>, length: usize) -> Vec<u64> {
    let (mut sum, mut radix) = (digits.remove(0), 1);
    sum.truncate(length);
    sum.iter_mut().for_each(|c| *c = field.reduce(*c));
    for (digit, prime) in digits.iter().zip(PRIMES) {
        radix = field.mul(&radix, &field.reduce(prime.modulus()));
        field.add_multiple(&mut sum, &radix, digit);
    }
    sum
}

/// The product of two natural numbers, given by their words from the lowest up.
pub(super) fn natural_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let length = a.len() + b.len();
    let digits = multiply(a, &spectra(b, length.next_power_of_two(), 3));
    let mut carry = 0u128;
    let word = |i: usize| {
        let upper = u128::from(digits[1][i]) + wide(PRIMES[1].modulus(), digits[2][i]);
        let low = wide(upper as u64, PRIMES[0].modulus()) + u128::from(digits[0][i]) + carry;
        carry = (low >> 64) + wide((upper >> 64) as u64, PRIMES[0].modulus());
        low as u64
    };
    (0..length).map(word).collect()
}
