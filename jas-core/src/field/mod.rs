//! The arithmetic under all fast code.
//!
//! | Type | Field |
//! |---|---|
//! | [`Small`] | a prime below 2^31 |
//! | [`Word`] | a prime of up to 64 bits |
//! | [`Limbs`] | a prime of a fixed number of words |
//! | [`Big`] | a prime of any size |
//! | [`Exact`] | any [`RingFactory`](crate::RingFactory) that is a field |

mod big;
mod exact;
#[cfg(any(test, feature = "laws"))]
pub mod laws;
mod limbs;
mod small;
mod word;

use std::fmt::Debug;
use std::hash::Hash;

pub use big::Big;
pub use exact::Exact;
pub use limbs::Limbs;
pub use small::Small;
pub use word::Word;

use crate::{Integer, Random, Result};

/// A field as algorithms see it: bare elements, and sums of products that are reduced only when
/// they are read.
///
/// Only [`inverse`](Self::inverse) returns an error. Where other operations can fail, as in
/// [`Exact`], they give 0 and the field remembers why, for [`status`](Self::status).
pub trait Field: Clone + Send + Sync + 'static {
    /// An element. Equal elements are equal values.
    type Elem: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// A sum of any number of products.
    type Sum: Clone + Send + Sync;

    /// 0.
    fn zero(&self) -> Self::Elem;

    /// 1.
    fn one(&self) -> Self::Elem;

    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Elem;

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;

    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// -a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// a · b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// 1 / a, or an error of kind `Undefined` where there is none.
    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem>;

    /// A random element, uniform in a finite field.
    fn random(&self, random: &mut Random) -> Self::Elem;

    /// The sum of no products.
    fn empty_sum(&self) -> Self::Sum;

    /// Adds a · b to a sum.
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem);

    /// The value of a sum, which is empty afterwards.
    fn take(&self, sum: &mut Self::Sum) -> Self::Elem;

    /// Fails if any operation so far has.
    #[inline]
    fn status(&self) -> Result<()> {
        Ok(())
    }

    /// About how many products of machine words a product with `a` costs.
    #[inline]
    fn cost(&self, _a: &Self::Elem) -> u64 {
        1
    }

    /// a - b.
    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// The image of a natural number.
    fn natural(&self, n: usize) -> Self::Elem {
        self.integer(&n.into())
    }

    /// A random element other than 0.
    fn random_unit(&self, random: &mut Random) -> Self::Elem {
        loop {
            let a = self.random(random);
            if !self.is_zero(&a) {
                return a;
            }
        }
    }

    /// a^n for n ≥ 0.
    fn pow(&self, a: &Self::Elem, n: &Integer) -> Self::Elem {
        debug_assert!(!n.is_negative());
        let n = n.to_bigint();

        let mut power = self.one();
        for bit in (0..n.bits()).rev() {
            power = self.mul(&power, &power);
            if n.bit(bit) {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// The first `count` powers, from a^0.
    fn powers(&self, a: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        let mut powers = Vec::with_capacity(count + 1);
        powers.extend([self.one(), a.clone()]);

        // Halving the exponent, not stepping it, lets the products overlap in the processor.
        for n in 2..count {
            powers.push(self.mul(&powers[n / 2], &powers[n - n / 2]));
        }
        powers.truncate(count);
        powers
    }

    /// The inverses of all values from one inversion, by Montgomery's trick.
    fn inverses(&self, values: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        let mut prefixes = Vec::with_capacity(values.len());
        let mut product = self.one();
        for value in values {
            let next = self.mul(&product, value);
            prefixes.push(std::mem::replace(&mut product, next));
        }

        let mut inverse = self.inverse(&product)?;
        for (prefix, value) in prefixes.iter_mut().zip(values).rev() {
            *prefix = self.mul(prefix, &inverse);
            inverse = self.mul(&inverse, value);
        }
        Ok(prefixes)
    }

    /// Adds the scalar product to a sum, over the length of the shorter side.
    #[inline]
    fn add_dot(&self, sum: &mut Self::Sum, a: &[Self::Elem], b: &[Self::Elem]) {
        for (x, y) in a.iter().zip(b) {
            self.add_product(sum, x, y);
        }
    }

    /// The scalar product, over the length of the shorter side.
    #[inline]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.empty_sum();
        self.add_dot(&mut sum, a, b);
        self.take(&mut sum)
    }

    /// Adds `factor` times `row` to the start of `sum`.
    fn add_multiple(&self, sum: &mut [Self::Elem], factor: &Self::Elem, row: &[Self::Elem]) {
        for (sum, c) in sum.iter_mut().zip(row) {
            *sum = self.add(sum, &self.mul(factor, c));
        }
    }

    /// Multiplies all values by one factor.
    fn scale(&self, values: &mut [Self::Elem], factor: &Self::Elem) {
        for value in values {
            *value = self.mul(factor, value);
        }
    }
}

/// A field with finitely many elements, of which the default one is 0.
pub trait FiniteField: Field<Elem: Default + Ord + Hash> {
    /// The prime p.
    fn characteristic(&self) -> Integer;

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        1
    }

    /// The number of elements.
    fn order(&self) -> Integer {
        self.characteristic().power(self.degree() as u64)
    }

    /// The element with these coordinates over the prime field; the first belongs to 1.
    fn assemble(&self, coordinates: &[Integer]) -> Self::Elem {
        debug_assert_eq!(self.degree(), 1);
        coordinates.first().map(|n| self.integer(n)).unwrap_or_default()
    }

    /// The coordinates over the prime field, in `0..p`; zeros at the end may be missing.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Integer>;
}

/// A prime field whose elements are kept as multiples of their residues by one fixed unit, in
/// words. The vector kernels, which are linear, can work on those as they are.
pub trait Residues: FiniteField {
    /// The number of words in an element.
    fn word_count(&self) -> usize;

    /// Writes the words of an element, the lowest first. They give a number below p.
    fn write_words(&self, a: &Self::Elem, words: &mut [u64]);

    /// The element with these words.
    fn read_words(&self, words: &[u64]) -> Self::Elem;

    /// The residue in `0..p`.
    fn residue(&self, a: &Self::Elem) -> Integer {
        self.coordinates(a).pop().unwrap_or_default()
    }
}

/// The error for an element that shares a factor with the modulus.
#[cold]
fn no_inverse(modulus: &dyn std::fmt::Display) -> crate::Error {
    crate::Error::undefined(format!("division by zero: this has no inverse modulo {modulus}"))
}
