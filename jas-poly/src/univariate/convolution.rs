//! Cyclic convolutions of numbers of one or more words: by [transforms](super::ntt) modulo as many
//! primes as determine the sums, and a [`ResidueSystem`] (Shoup, "A new polynomial factorization
//! algorithm and its implementation", 1995).
//!
//! A list of numbers is flat, with the words of each from the lowest up.

use std::cell::RefCell;
use std::sync::Arc;

use jas_core::Integer;
use jas_core::internal::{CofactorWords, Field, Word};

use super::ntt::{PRIME_BITS, Transform, pointwise_product};
use crate::arithmetic::residue_system::ResidueSystem;

/// The first primes, and the system of each number of them that has been used.
#[derive(Default)]
struct Tables {
    transforms: Vec<Transform>,
    systems: Vec<Arc<ResidueSystem>>,
}

thread_local! {
    static TABLES: RefCell<Tables> = RefCell::default();
}

impl Tables {
    fn transform(&mut self, prime: usize, size: usize) -> &Transform {
        while self.transforms.len() <= prime {
            self.transforms.push(Transform::after(self.transforms.last()));
        }
        self.transforms[prime].prepare(size);
        &self.transforms[prime]
    }

    fn system(&mut self, count: usize) -> Arc<ResidueSystem> {
        if let Some(known) = self.systems.iter().find(|system| system.primes().len() == count) {
            return known.clone();
        }
        let primes = (0..count).map(|prime| self.transform(prime, 1).field()).collect();
        let system = Arc::new(ResidueSystem::new(primes));
        self.systems.push(system.clone());
        system
    }
}

/// How many primes determine a sum of `terms` products of numbers with this many bits.
pub(super) fn primes_for(bits: u64, terms: usize) -> usize {
    let sum_bits = 2 * bits + u64::from(terms.next_power_of_two().ilog2());
    if sum_bits < u64::from(PRIME_BITS) {
        return 1;
    }
    (sum_bits + ResidueSystem::SPARE_BITS).div_ceil(PRIME_BITS.into()) as usize
}

/// The values of one factor modulo each prime.
pub(super) type Spectra = Vec<Vec<u64>>;

/// Products modulo x^size - 1 of polynomials whose coefficients have `width` words.
#[derive(Debug)]
pub(super) struct Convolution {
    size: usize,
    width: usize,
    system: Arc<ResidueSystem>,
    /// `None` where one prime holds the sums.
    weights: Option<CofactorWords>,
    sum_width: usize,
}

impl Convolution {
    /// For coefficients below `modulus`, and at most `terms` products in a sum. Each result is
    /// congruent to its sum, and below the modulus times 2^64 for one word, and times 2^128 for more.
    pub(super) fn modulo(modulus: &Integer, width: usize, size: usize, terms: usize) -> Self {
        let count = primes_for(modulus.bits(), terms);
        let system = TABLES.with_borrow_mut(|tables| tables.system(count));

        let weights = (count > 1).then(|| system.cofactors.words_modulo(modulus, width));
        let sum_width = if count > 1 { width + width.min(2) } else { 1 };
        Self { size, width, system, weights, sum_width }
    }

    /// For coefficients of one word, and exact sums of three.
    fn exact(size: usize) -> Self {
        let system = TABLES.with_borrow_mut(|tables| tables.system(primes_for(64, size)));
        Self { size, width: 1, weights: Some(system.cofactors.words(3)), system, sum_width: 3 }
    }

    /// The number of words in each result.
    pub(super) fn sum_width(&self) -> usize {
        self.sum_width
    }

    /// Prepares the second factor of some products.
    pub(super) fn spectra(&self, b: &[u64]) -> Spectra {
        let mut spectra = Vec::new();
        for (prime, field) in self.system.primes().iter().enumerate() {
            let mut values = self.values(prime, b, self.scale(prime));
            let twice = 2 * field.modulus();
            for value in &mut values {
                *value = field.settle((*value).min(value.wrapping_sub(twice)));
            }
            spectra.push(values);
        }
        spectra
    }

    /// The first `length` coefficients of a · b, or without `b` those of a².
    pub(super) fn multiply(&self, a: &[u64], b: Option<&Spectra>, length: usize) -> Vec<u64> {
        debug_assert!(length <= self.size);
        let mut residues = Vec::new();

        for (prime, field) in self.system.primes().iter().enumerate() {
            let mut values = self.values(prime, a, 1);
            match b {
                Some(spectra) => multiply_values(*field, &mut values, &spectra[prime]),
                None => square_values(*field, &mut values, self.scale(prime)),
            }

            TABLES
                .with_borrow_mut(|tables| tables.transform(prime, self.size).backward(&mut values));
            values.truncate(length);
            for value in &mut values {
                *value = field.settle(*value);
            }
            residues.push(values);
        }

        match &self.weights {
            Some(weights) => self.system.combine(&residues, weights, length, self.sum_width),
            None => residues.swap_remove(0),
        }
    }

    /// The factor that undoes those of the pointwise products and of the backward transform, and
    /// that the residue system wants.
    fn scale(&self, prime: usize) -> u64 {
        let field = &self.system.primes()[prime];
        field.mul(&field.reduce_wide((1 << 64) / self.size as u128), &self.system.scale(prime))
    }

    /// The transform of the numbers times `factor`, modulo one prime.
    fn values(&self, prime: usize, numbers: &[u64], factor: u64) -> Vec<u64> {
        debug_assert!(numbers.len() <= self.size * self.width);
        let field = self.system.primes()[prime];
        let twice = 2 * field.modulus();

        let mut values = Vec::with_capacity(self.size);
        let fixed = field.fixed(factor);
        values.extend(numbers.chunks_exact(self.width).map(|n| field.times_fixed(n[0], fixed)));

        let mut weight = factor;
        for place in 1..self.width {
            weight = field.reduce_wide(u128::from(weight) << 64);
            let fixed = field.fixed(weight);
            for (value, number) in values.iter_mut().zip(numbers.chunks_exact(self.width)) {
                let lower = (*value).min(value.wrapping_sub(twice));
                *value = lower + field.times_fixed(number[place], fixed);
            }
        }
        values.resize(self.size, 0);

        TABLES.with_borrow_mut(|tables| tables.transform(prime, self.size).forward(&mut values));
        values
    }
}

fn multiply_values(field: Word, values: &mut [u64], factors: &[u64]) {
    for (value, &factor) in values.iter_mut().zip(factors) {
        *value = pointwise_product(&field, *value, factor);
    }
}

fn square_values(field: Word, values: &mut [u64], scale: u64) {
    let scale = field.fixed(scale);
    for value in values {
        let scaled = field.settle(field.times_fixed(*value, scale));
        *value = pointwise_product(&field, *value, scaled);
    }
}

/// The product of two natural numbers.
pub(super) fn natural_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let length = a.len() + b.len();
    let convolution = Convolution::exact(length.next_power_of_two());
    let sums = convolution.multiply(a, Some(&convolution.spectra(b)), length);

    let mut product = Vec::with_capacity(length);
    let mut carry = 0u128;
    for &[low, middle, high] in sums.as_chunks::<3>().0 {
        let total = carry + u128::from(low);
        product.push(total as u64);
        carry = (total >> 64) + (u128::from(high) << 64 | u128::from(middle));
    }
    debug_assert_eq!(carry, 0);
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn natural_numbers_with_the_most_carries_are_multiplied() {
        for length in [1, 2, 3, 8, 33] {
            let a = vec![u64::MAX; length];
            let b = vec![u64::MAX - 1; length + 2];
            let expected = Integer::from_words(&a) * Integer::from_words(&b);
            assert_eq!(Integer::from_words(&natural_product(&a, &b)), expected);
        }
    }
}
