//! What a finite field can do to make polynomials over it fast.

use std::sync::Arc;

use jas_core::Integer;
use jas_core::generic_array::{ArrayLength, GenericArray};
use jas_core::internal::{Big, Field, FiniteField, Limbs, Word, threshold};

use super::convolution::{Convolution, Spectra, primes_for};
use super::{Dense, Poly, integer, reversed};

/// A finite field with its products of polynomials. The defaults take quadratic time.
pub trait Products: FiniteField {
    /// From this length on, [`product`](Self::product) is well below quadratic time.
    #[inline]
    fn fast_length(&self) -> usize {
        usize::MAX
    }

    /// The `a.len() + b.len() - 1` coefficients of the product of two non-empty polynomials.
    fn product(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Poly<Self> {
        schoolbook(self, a, b)
    }

    /// Prepares a factor of many products modulo x^size - 1, where `size` is a power of two and
    /// the factor is no longer than that.
    fn multiplier(&self, b: &[Self::Elem], size: usize) -> Multiplier<Self::Elem> {
        Multiplier::plain(b, size)
    }

    /// The first `length` coefficients of a · b modulo x^size - 1, for an `a` no longer than `size`.
    fn cyclic_product(
        &self,
        a: &[Self::Elem],
        b: &Multiplier<Self::Elem>,
        length: usize,
    ) -> Poly<Self> {
        wrapped_product(self, a, b, length)
    }

    /// The inner loop of Euclid's algorithm: `a[i] = s · a[i] + t · b[i] + u · b[i + 1]`.
    fn euclid_step(&self, a: &mut [Self::Elem], factors: [&Self::Elem; 3], b: &[Self::Elem]) {
        step_by_sums(self, a, factors, b);
    }
}

/// A fixed factor of many products modulo x^size - 1.
#[derive(Clone, Debug)]
pub struct Multiplier<E> {
    size: usize,
    /// Empty where it is transformed.
    coefficients: Vec<E>,
    transformed: Option<Arc<(Convolution, Spectra)>>,
}

impl<E: Clone> Multiplier<E> {
    pub(crate) fn plain(b: &[E], size: usize) -> Self {
        debug_assert!(size.is_power_of_two() && b.len() <= size);
        Self { size, coefficients: b.to_vec(), transformed: None }
    }

    fn transformed(convolution: Convolution, b: &[u64], size: usize) -> Self {
        let spectra = convolution.spectra(b);
        Self { size, coefficients: Vec::new(), transformed: Some(Arc::new((convolution, spectra))) }
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    /// A transformed factor, for the same field under another type.
    pub(crate) fn cast<T>(&self) -> Multiplier<T> {
        debug_assert!(self.transformed.is_some());
        Multiplier {
            size: self.size,
            coefficients: Vec::new(),
            transformed: self.transformed.clone(),
        }
    }
}

/// Each coefficient is one scalar product, and so is reduced once.
#[inline(never)]
pub(crate) fn schoolbook<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
    leading_schoolbook(field, a, b, a.len() + b.len() - 1)
}

/// The first `length` coefficients, which must not be more than the product has.
#[inline(never)]
pub(super) fn leading_schoolbook<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    length: usize,
) -> Poly<F> {
    let top = b.len() - 1;
    let b = reversed(b);

    let mut product = Vec::with_capacity(length);
    for power in 0..length {
        product.push(field.dot(&a[power.saturating_sub(top)..], &b[top.saturating_sub(power)..]));
    }
    product
}

/// The cyclic product from the whole one.
pub(crate) fn wrapped_product<F: Products>(
    field: &F,
    a: &[F::Elem],
    b: &Multiplier<F::Elem>,
    length: usize,
) -> Poly<F> {
    debug_assert!(b.transformed.is_none());
    let mut product = Dense(field).wrapped(Dense(field).mul(a, &b.coefficients), b.size);
    product.resize(length, field.zero());
    product
}

#[inline(never)]
fn step_by_sums<F: Field>(field: &F, a: &mut [F::Elem], [s, t, u]: [&F::Elem; 3], b: &[F::Elem]) {
    let mut sum = field.empty_sum();
    for (c, pair) in a.iter_mut().zip(b.windows(2)) {
        field.add_product(&mut sum, s, c);
        field.add_product(&mut sum, t, &pair[0]);
        field.add_product(&mut sum, u, &pair[1]);
        *c = field.take(&mut sum);
    }
}

/// The sums of a · b and the words in each, for coefficients of `width` words below `modulus`.
/// Without `b` the product is a square.
fn convolve(modulus: &Integer, width: usize, a: &[u64], b: Option<&[u64]>) -> (Vec<u64>, usize) {
    let lengths = [a.len() / width, b.unwrap_or(a).len() / width];
    let length = lengths[0] + lengths[1] - 1;
    let terms = lengths[0].min(lengths[1]);

    let convolution = Convolution::modulo(modulus, width, length.next_power_of_two(), terms);
    let spectra = b.map(|b| convolution.spectra(b));
    (convolution.multiply(a, spectra.as_ref(), length), convolution.sum_width())
}

/// For each transform prime, the length from which they beat the schoolbook modulo a word. Measured
/// on powers modulo a polynomial, with primes of 15, 31 and 61 bits.
const WORD_LENGTH_PER_PRIME: usize = 80;

impl Products for Word {
    fn fast_length(&self) -> usize {
        let bits = u64::from(self.modulus().ilog2()) + 1;
        threshold(WORD_LENGTH_PER_PRIME * primes_for(bits, 256), 4)
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.len().min(b.len()) < self.fast_length() {
            return schoolbook(self, a, b);
        }
        let (sums, width) = convolve(&self.characteristic(), 1, a, (a != b).then_some(b));
        word_residues(self, sums, width)
    }

    fn multiplier(&self, b: &[u64], size: usize) -> Multiplier<u64> {
        Multiplier::transformed(Convolution::modulo(&self.characteristic(), 1, size, size), b, size)
    }

    fn cyclic_product(&self, a: &[u64], b: &Multiplier<u64>, length: usize) -> Vec<u64> {
        let Some((convolution, spectra)) = b.transformed.as_deref() else {
            return wrapped_product(self, a, b, length);
        };
        word_residues(self, convolution.multiply(a, Some(spectra), length), convolution.sum_width())
    }

    fn euclid_step(&self, a: &mut [u64], factors: [&u64; 3], b: &[u64]) {
        // Three products must fit one word, or two.
        if self.modulus() >> 63 != 0 {
            return step_by_sums(self, a, factors, b);
        }
        let [s, t, u] = factors.map(|factor| *factor);
        let terms = a.iter_mut().zip(b.iter().zip(b.get(1..).unwrap_or_default()));

        if self.modulus() >> 31 == 0 {
            for (c, (&x, &y)) in terms {
                *c = self.reduce(s * *c + t * x + u * y);
            }
        } else {
            let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
            for (c, (&x, &y)) in terms {
                *c = self.reduce_wide(wide(s, *c) + wide(t, x) + wide(u, y));
            }
        }
    }
}

/// The residues of numbers of one or two words.
fn word_residues(field: &Word, mut sums: Vec<u64>, width: usize) -> Vec<u64> {
    if width == 1 {
        for sum in &mut sums {
            *sum = field.reduce(*sum);
        }
        return sums;
    }
    let residue =
        |&[low, high]: &[u64; 2]| field.reduce_wide(u128::from(high) << 64 | u128::from(low));
    sums.as_chunks().0.iter().map(residue).collect()
}

/// The length from which transforms beat the schoolbook on several words. Measured on powers
/// modulo a polynomial, with primes of 127, 254 and 383 bits.
const LIMBS_LENGTH: usize = 40;

impl<N: ArrayLength> Products for Limbs<N> {
    fn fast_length(&self) -> usize {
        threshold(LIMBS_LENGTH, 4)
    }

    fn product(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Poly<Self> {
        if a.len().min(b.len()) < self.fast_length() {
            return schoolbook(self, a, b);
        }
        let other = (a != b).then(|| words(b));
        let (sums, width) = convolve(&self.characteristic(), N::USIZE, &words(a), other.as_deref());
        montgomery_residues(self, &sums, width)
    }

    fn multiplier(&self, b: &[Self::Elem], size: usize) -> Multiplier<Self::Elem> {
        let convolution = Convolution::modulo(&self.characteristic(), N::USIZE, size, size);
        Multiplier::transformed(convolution, &words(b), size)
    }

    fn cyclic_product(
        &self,
        a: &[Self::Elem],
        b: &Multiplier<Self::Elem>,
        length: usize,
    ) -> Poly<Self> {
        debug_assert!(b.transformed.is_some());
        let Some((convolution, spectra)) = b.transformed.as_deref() else { return Vec::new() };
        let sums = convolution.multiply(&words(a), Some(spectra), length);
        montgomery_residues(self, &sums, convolution.sum_width())
    }
}

#[inline(never)]
fn words<N: ArrayLength>(a: &[GenericArray<u64, N>]) -> Vec<u64> {
    let mut words = Vec::with_capacity(a.len() * N::USIZE);
    for c in a {
        words.extend_from_slice(c);
    }
    words
}

/// The elements that sums of products in Montgomery's form stand for.
#[inline(never)]
fn montgomery_residues<N: ArrayLength>(
    field: &Limbs<N>,
    sums: &[u64],
    width: usize,
) -> Poly<Limbs<N>> {
    let mut residues = Vec::with_capacity(sums.len() / width);
    for words in sums.chunks_exact(width) {
        let mut sum = field.empty_sum();
        sum.as_flattened_mut()[..width].copy_from_slice(words);
        residues.push(field.take(&mut sum));
    }
    residues
}

impl Products for Big {
    fn fast_length(&self) -> usize {
        threshold(LIMBS_LENGTH, 4)
    }

    fn product(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let mut product = integer::product(a, b);
        for c in &mut product {
            *c %= &self.0;
        }
        product
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use jas_core::Random;
    use jas_core::internal::Residues;
    use jas_core::typenum::{U1, U2, U4};

    use super::*;

    /// Checks the products against the schoolbook, on random and on the largest coefficients.
    pub(crate) fn check_products<F: Products>(field: &F, largest: &F::Elem) {
        let mut random = Random::new(0);
        let fast = field.fast_length().min(300);

        for length in [1, 5, fast + 1] {
            let drawn: Vec<_> = (0..length + 3).map(|_| field.random(&mut random)).collect();
            let full = vec![largest.clone(); length];
            for (a, b) in [(&drawn, &full), (&drawn, &drawn), (&full, &full)] {
                let expected = schoolbook(field, a, b);
                assert_eq!(field.product(a, b), expected);

                let size = drawn.len().next_power_of_two();
                let mut cyclic = Dense(field).wrapped(expected, size);
                cyclic.resize(size, field.zero());
                assert_eq!(field.cyclic_product(a, &field.multiplier(b, size), size), cyclic);
            }
        }
    }

    fn check_prime<F: Products + Residues>(field: &F) {
        let mut words = vec![0; field.word_count()];
        (field.characteristic() - Integer::ONE).write_words(&mut words);
        check_products(field, &field.read_words(&words));
    }

    #[test]
    fn products_are_right_where_the_number_of_primes_changes() {
        for bits in [2, 26, 27, 31, 57, 58, 63, 64, 89, 119, 120, 128, 254, 256, 300] {
            let mut prime = (&Integer::ONE << bits) - Integer::ONE;
            while !prime.is_prime() {
                prime -= Integer::ONE;
            }
            prime.to_u64().map(Word::new).inspect(check_prime);
            Limbs::<U1>::new(&prime).inspect(check_prime);
            Limbs::<U2>::new(&prime).inspect(check_prime);
            Limbs::<U4>::new(&prime).inspect(check_prime);
            check_prime(&Big(prime));
        }
    }
}
