//! The number-theoretic transform modulo one prime, with lazy butterflies (Harvey, "Faster
//! arithmetic for number-theoretic transforms", 2014).
//!
//! The transform splits x^n - w² into x^(n/2) - w and x^(n/2) + w, down to linear factors. Its
//! values come in bit-reversed sequence, so one table of roots serves every size.

use jas_core::Integer;
use jas_core::internal::{Field, Word, is_word_prime};

/// Four times a prime must fit a word.
pub(super) const PRIME_BITS: u32 = 62;

/// Each prime is 1 modulo this, the greatest size of a transform.
const STEP: u64 = 1 << 32;

/// A factor, prepared by [`Word::fixed`].
type Root = [u64; 2];

/// A prime with its roots of unity, as many as have been needed.
pub(super) struct Transform {
    field: Word,
    non_square: u64,
    roots: Vec<Root>,
    inverse_roots: Vec<Root>,
}

impl Transform {
    /// For the greatest suitable prime, or the next one below that of `previous`.
    pub(super) fn after(previous: Option<&Self>) -> Self {
        let mut prime = previous.map_or((1 << PRIME_BITS) + 1, |own| own.field.modulus()) - STEP;
        while !is_word_prime(prime) {
            prime -= STEP;
        }

        let field = Word::new(prime);
        let mut non_square = 2;
        while field.pow(&non_square, &(prime / 2).into()) == 1 {
            non_square += 1;
        }

        let one = vec![field.fixed(1)];
        Self { field, non_square, roots: one.clone(), inverse_roots: one }
    }

    pub(super) fn field(&self) -> Word {
        self.field
    }

    /// Makes the roots for transforms of this size.
    pub(super) fn prepare(&mut self, size: usize) {
        debug_assert!(size.is_power_of_two() && size as u64 <= STEP);
        let field = self.field;
        let units = field.modulus() - 1;

        while 2 * self.roots.len() < size {
            let known = self.roots.len();
            let exponent = units / (4 * known as u64);
            let root = field.pow(&self.non_square, &Integer::from(exponent));
            let inverse = field.pow(&self.non_square, &Integer::from(units - exponent));

            for at in 0..known {
                self.roots.push(field.fixed(field.mul(&root, &self.roots[at][0])));
                let next = field.mul(&inverse, &self.inverse_roots[at][0]);
                self.inverse_roots.push(field.fixed(next));
            }
        }
    }

    /// From coefficients to values. Both are below four times the prime.
    pub(super) fn forward(&self, a: &mut [u64]) {
        let field = self.field;
        let twice = 2 * field.modulus();
        let butterfly = |x: u64, y: u64, root| {
            let x = x.min(x.wrapping_sub(twice));
            let y = field.times_fixed(y, root);
            [x.wrapping_add(y), x.wrapping_add(twice).wrapping_sub(y)]
        };

        let mut block = a.len();
        if block.ilog2() % 2 == 1 {
            outermost_layer(a, |x, y| butterfly(x, y, self.roots[0]));
            block /= 2;
        }
        while block > 1 {
            two_layers(a, block, &self.roots, |[p, q, r, s], [outer, left, right]| {
                let [p, r] = butterfly(p, r, outer);
                let [q, s] = butterfly(q, s, outer);
                let [p, q] = butterfly(p, q, left);
                let [r, s] = butterfly(r, s, right);
                [p, q, r, s]
            });
            block /= 4;
        }
    }

    /// From values to coefficients, times the size. Both are below twice the prime.
    pub(super) fn backward(&self, a: &mut [u64]) {
        let field = self.field;
        let twice = 2 * field.modulus();
        let butterfly = |x: u64, y: u64, root| {
            let sum = x.wrapping_add(y);
            let difference = x.wrapping_add(twice).wrapping_sub(y);
            [sum.min(sum.wrapping_sub(twice)), field.times_fixed(difference, root)]
        };

        let mut block = 4;
        while block <= a.len() {
            two_layers(a, block, &self.inverse_roots, |[p, q, r, s], [outer, left, right]| {
                let [p, q] = butterfly(p, q, left);
                let [r, s] = butterfly(r, s, right);
                let [p, r] = butterfly(p, r, outer);
                let [q, s] = butterfly(q, s, outer);
                [p, q, r, s]
            });
            block *= 4;
        }
        if a.len().ilog2() % 2 == 1 {
            outermost_layer(a, |x, y| butterfly(x, y, self.inverse_roots[0]));
        }
    }
}

/// x · y / 2^64 below twice the prime, by Montgomery's reduction, for x < 4 p and y < p.
#[inline(always)]
pub(super) fn pointwise_product(field: &Word, x: u64, y: u64) -> u64 {
    // As p = 1 + m with m² = 0 modulo 2^64, its inverse there is 1 - m.
    let prime = field.modulus();
    let inverse = 2u64.wrapping_sub(prime);

    let product = u128::from(x) * u128::from(y);
    let multiple = u128::from((product as u64).wrapping_mul(inverse)) * u128::from(prime);
    ((product >> 64) as u64).wrapping_add(prime).wrapping_sub((multiple >> 64) as u64)
}

#[inline(always)]
fn outermost_layer(a: &mut [u64], butterfly: impl Fn(u64, u64) -> [u64; 2]) {
    let (low, high) = a.split_at_mut(a.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        [*x, *y] = butterfly(*x, *y);
    }
}

/// Two layers in one pass over the quarters of each block, which halves the loads and stores.
#[inline(always)]
fn two_layers(
    a: &mut [u64],
    block: usize,
    roots: &[Root],
    step: impl Fn([u64; 4], [Root; 3]) -> [u64; 4],
) {
    let roots = roots.iter().zip(roots.as_chunks::<2>().0);
    if block == 4 {
        for (block, (&outer, &[left, right])) in a.as_chunks_mut::<4>().0.iter_mut().zip(roots) {
            *block = step(*block, [outer, left, right]);
        }
        return;
    }

    for (values, (&outer, &[left, right])) in a.chunks_exact_mut(block).zip(roots) {
        let (low, high) = values.split_at_mut(block / 2);
        let (p, q) = low.split_at_mut(block / 4);
        let (r, s) = high.split_at_mut(block / 4);
        for ((p, q), (r, s)) in p.iter_mut().zip(q).zip(r.iter_mut().zip(s)) {
            [*p, *q, *r, *s] = step([*p, *q, *r, *s], [outer, left, right]);
        }
    }
}
