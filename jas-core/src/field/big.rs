//! Arithmetic modulo a number of any size.

use super::{Field, FiniteField, Residues, no_inverse};
use crate::{Integer, Random, Result};

/// The integers modulo a number above 1, which is a prime wherever one divides by a non-unit.
#[derive(Clone, Debug)]
pub struct Big(pub Integer);

impl Big {
    /// The representative that is nearest to zero.
    pub fn symmetric(&self, a: &Integer) -> Integer {
        let rest = &self.0 - a;
        if rest < *a { -rest } else { a.clone() }
    }
}

impl Field for Big {
    type Elem = Integer;
    type Sum = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn integer(&self, n: &Integer) -> Integer {
        let rest = n % &self.0;
        if rest.is_negative() { rest + &self.0 } else { rest }
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        if a < b { a - b + &self.0 } else { a - b }
    }

    fn neg(&self, a: &Integer) -> Integer {
        self.sub(&Integer::ZERO, a)
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % &self.0
    }

    fn inverse(&self, a: &Integer) -> Result<Integer> {
        let (gcd, inverse, _) = a.extended_gcd(&self.0);
        if gcd.is_one() { Ok(self.integer(&inverse)) } else { Err(no_inverse(&self.0)) }
    }

    fn random(&self, random: &mut Random) -> Integer {
        random.natural(self.0.bits() + 64) % &self.0
    }

    fn empty_sum(&self) -> Integer {
        Integer::ZERO
    }

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_product(a, b);
    }

    fn take(&self, sum: &mut Integer) -> Integer {
        std::mem::take(sum) % &self.0
    }

    fn cost(&self, _a: &Integer) -> u64 {
        // Allocating costs as much as some dozens of products.
        32 + self.0.bits().div_ceil(64).pow(2)
    }
}

impl FiniteField for Big {
    fn characteristic(&self) -> Integer {
        self.0.clone()
    }

    fn coordinates(&self, a: &Integer) -> Vec<Integer> {
        vec![a.clone()]
    }
}

impl Residues for Big {
    fn word_count(&self) -> usize {
        self.0.bits().div_ceil(64) as usize
    }

    fn write_words(&self, a: &Integer, words: &mut [u64]) {
        a.write_words(words);
    }

    fn read_words(&self, words: &[u64]) -> Integer {
        Integer::from_words(words)
    }
}
