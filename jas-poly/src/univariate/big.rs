//! Arithmetic modulo a number of any size.

use jas_core::internal::threshold;
use jas_core::{Integer, Random};

use super::{Field, integer};

/// The integers modulo a number above 1, which is a prime wherever one divides by a non-unit.
#[derive(Clone, Debug)]
pub struct Big(pub Integer);

impl Big {
    /// The representative in `0..modulus`.
    pub fn reduce(&self, n: &Integer) -> Integer {
        let rest = n % &self.0;
        if rest.is_negative() { rest + &self.0 } else { rest }
    }

    /// The representative that is nearest to zero.
    pub fn symmetric(&self, a: &Integer) -> Integer {
        let rest = &self.0 - a;
        if rest < *a { -rest } else { a.clone() }
    }
}

impl Field for Big {
    type Elem = Integer;

    fn characteristic(&self) -> Integer {
        self.0.clone()
    }

    fn assemble(&self, coordinates: &[Integer]) -> Integer {
        coordinates.first().map(|n| self.reduce(n)).unwrap_or_default()
    }

    fn coordinates(&self, a: &Integer) -> Vec<Integer> {
        vec![a.clone()]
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

    fn inverse(&self, a: &Integer) -> Integer {
        let (gcd, inverse, _) = a.extended_gcd(&self.0);
        if gcd.is_one() { self.reduce(&inverse) } else { Integer::ZERO }
    }

    fn random(&self, random: &mut Random) -> Integer {
        random.natural(self.0.bits() + 16) % &self.0
    }

    fn dots<'a>(&self, pairs: impl Iterator<Item = (&'a [Integer], &'a [Integer])>) -> Integer {
        let mut sum = Integer::ZERO;
        pairs.for_each(|(a, b)| a.iter().zip(b).for_each(|(x, y)| sum.add_product(x, y)));
        sum % &self.0
    }

    fn fast_length(&self) -> usize {
        threshold(32, 4)
    }

    fn product(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        integer::product(a, b).into_iter().map(|c| c % &self.0).collect()
    }
}
