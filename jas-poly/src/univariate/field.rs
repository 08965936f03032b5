//! The arithmetic that the modular algorithms run on.

use std::fmt::Debug;
use std::hash::Hash;

use jas_core::{Integer, Random};

/// A fixed factor of many products modulo x^size - 1.
#[derive(Clone, Debug)]
pub struct Multiplier<E> {
    pub(super) coefficients: Vec<E>,
    pub(super) size: usize,
    /// Its transforms, where the field multiplies by them.
    pub(super) spectra: Vec<Vec<u64>>,
}

/// A finite field. Unlike a [`RingFactory`](jas_core::RingFactory) it cannot fail, and it works
/// on whole slices, so that reductions can be delayed.
pub trait Field: Clone {
    /// An element; the default one is 0.
    type Elem: Clone + Default + Ord + Hash + Debug;

    /// The prime p.
    fn characteristic(&self) -> Integer;

    /// The element with these coordinates over the prime field; the first belongs to 1.
    fn assemble(&self, coordinates: &[Integer]) -> Self::Elem;

    /// The coordinates over the prime field, in `0..p`; zeros at the end may be missing.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Integer>;

    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// -a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// a · b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// 1 / a, or 0 if there is none.
    fn inverse(&self, a: &Self::Elem) -> Self::Elem;

    /// A random element.
    fn random(&self, random: &mut Random) -> Self::Elem;

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        1
    }

    /// The number of elements.
    fn order(&self) -> Integer {
        self.characteristic().power(self.degree() as u64)
    }

    /// The image of a natural number.
    fn natural(&self, n: usize) -> Self::Elem {
        self.assemble(&[n.into()])
    }

    /// 1.
    fn one(&self) -> Self::Elem {
        self.natural(1)
    }

    /// Whether a = 0.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == Self::Elem::default()
    }

    /// a - b.
    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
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
        let n = n.to_bigint();
        (0..n.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if n.bit(bit) { self.mul(&square, a) } else { square }
        })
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

    /// The inverses of all, from one inversion (Montgomery's trick); `None` if one is 0.
    fn inverses(&self, values: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        let (mut prefixes, mut product) = (Vec::with_capacity(values.len()), self.one());
        for value in values {
            let next = self.mul(&product, value);
            prefixes.push(std::mem::replace(&mut product, next));
        }
        let mut inverse = Some(self.inverse(&product)).filter(|inverse| !self.is_zero(inverse))?;
        for (prefix, value) in prefixes.iter_mut().zip(values).rev() {
            *prefix = self.mul(prefix, &inverse);
            inverse = self.mul(&inverse, value);
        }
        Some(prefixes)
    }

    /// The sum of the scalar products of the pairs, each over the length of its shorter side.
    #[inline]
    fn dots<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a [Self::Elem], &'a [Self::Elem])>,
    ) -> Self::Elem
    where
        Self: 'a,
    {
        let mut sum = Self::Elem::default();
        for (a, b) in pairs {
            for (x, y) in a.iter().zip(b) {
                sum = self.add(&sum, &self.mul(x, y));
            }
        }
        sum
    }

    /// The scalar product, over the length of the shorter side.
    #[inline]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        self.dots(std::iter::once((a, b)))
    }

    /// Adds `factor` times `a` to the start of `sum`.
    fn add_multiple(&self, sum: &mut [Self::Elem], factor: &Self::Elem, a: &[Self::Elem]) {
        for (sum, c) in sum.iter_mut().zip(a) {
            *sum = self.add(sum, &self.mul(factor, c));
        }
    }

    /// Multiplies each value by its own factor.
    fn multiply_all(&self, values: &mut [Self::Elem], factors: &[Self::Elem]) {
        for (value, factor) in values.iter_mut().zip(factors) {
            *value = self.mul(value, factor);
        }
    }

    /// A step of Euclid's algorithm: `a[i] = s · a[i] + t · b[i] + u · b[i + 1]`.
    fn combine(&self, a: &mut [Self::Elem], [s, t, u]: [&Self::Elem; 3], b: &[Self::Elem]) {
        for (c, pair) in a.iter_mut().zip(b.windows(2)) {
            *c = self
                .add(&self.mul(s, c), &self.add(&self.mul(t, &pair[0]), &self.mul(u, &pair[1])));
        }
    }

    /// From this length on, [`product`](Self::product) is well below quadratic time.
    fn fast_length(&self) -> usize {
        usize::MAX
    }

    /// The `a.len() + b.len() - 1` coefficients of the product of two non-empty polynomials.
    fn product(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        schoolbook(self, a, b)
    }

    /// Prepares a factor; `size` is a power of two.
    fn multiplier(&self, b: &[Self::Elem], size: usize) -> Multiplier<Self::Elem> {
        Multiplier { coefficients: wrap(self, b.to_vec(), size), size, spectra: Vec::new() }
    }

    /// The `size` coefficients of a · b modulo x^size - 1, for an `a` of at most that length.
    fn cyclic_product(&self, a: &[Self::Elem], b: &Multiplier<Self::Elem>) -> Vec<Self::Elem> {
        let mut product = wrap(self, super::Dense(self).mul(a, &b.coefficients), b.size);
        product.resize(b.size, Self::Elem::default());
        product
    }
}

/// The polynomial modulo x^size - 1.
pub(super) fn wrap<F: Field>(field: &F, mut a: Vec<F::Elem>, size: usize) -> Vec<F::Elem> {
    for i in (size..a.len()).rev() {
        a[i - size] = field.add(&a[i - size], &a[i]);
    }
    a.truncate(size);
    a
}

pub(super) fn schoolbook<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let (reversed, top): (Vec<_>, _) = (b.iter().rev().cloned().collect(), b.len() - 1);
    let coefficient =
        |k: usize| field.dot(&a[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..]);
    (0..a.len() + top).map(coefficient).collect()
}
