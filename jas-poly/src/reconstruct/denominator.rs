//! The common denominator of many fractions, which brings them to lowest terms with few long gcds.

use std::borrow::Cow;

use hashbrown::HashMap;
use jas_core::internal::prelude::*;
use jas_core::{Integer, Rational};

/// Nearly all that cancels is made of these primes, so they are counted in each numerator.
const SMALL: [u64; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

pub(super) struct Denominator {
    value: Integer,
    /// The exponent of each small prime, and what is left without them.
    exponents: [u64; SMALL.len()],
    rough: Integer,
}

/// How often a prime divides n, up to `most`.
fn valuation(n: &Integer, prime: u64, most: u64) -> u64 {
    // First in whole words, and then within the residue modulo one.
    let step = 63 / (1 + prime.ilog2());
    let word = prime.pow(step);
    let mut rest = Cow::Borrowed(n);
    let mut residue = rest.residue(word);
    let mut count = 0;
    while residue == 0 && count < most {
        rest = Cow::Owned(&*rest / Integer::from(word));
        residue = rest.residue(word);
        count += u64::from(step);
    }

    while count < most && residue.is_multiple_of(prime) {
        residue /= prime;
        count += 1;
    }
    count.min(most)
}

impl Denominator {
    pub(super) const ONE: Self =
        Self { value: Integer::ONE, exponents: [0; SMALL.len()], rough: Integer::ONE };

    /// Changes it to a positive number. That costs least for a small multiple.
    pub(super) fn set(&mut self, value: &Integer) {
        let (mut factor, rest) = value.div_mod_floor(&self.value);
        if !rest.is_zero() {
            *self = Self::ONE;
            factor = value.clone();
        }

        for (prime, exponent) in SMALL.into_iter().zip(&mut self.exponents) {
            let count = valuation(&factor, prime, factor.bits());
            if count > 0 {
                factor /= Integer::from(prime).power(count);
                *exponent += count;
            }
        }
        self.rough *= factor;
        self.value = value.clone();
    }

    /// Appends these numerators over it, in lowest terms.
    pub(super) fn divide(&self, numerators: &mut [Integer], fractions: &mut Vec<Rational>) {
        // One long gcd serves all: whatever a numerator shares with it, their product does.
        let factors = numerators.iter().filter(|n| !n.is_zero() && !self.rough.is_one());
        let suspects = factors.fold(Integer::ONE, |all, n| all * n % &self.rough).gcd(&self.rough);

        let mut reduced = HashMap::new();
        fractions.extend(numerators.iter_mut().map(std::mem::take).map(|numerator| {
            if numerator.is_zero() {
                return Rational::ZERO;
            }
            let small = SMALL.into_iter().zip(self.exponents).filter(|&(_, most)| most > 0);
            let common = small.fold(numerator.gcd(&suspects), |common, (prime, most)| {
                match valuation(&numerator, prime, most) {
                    0 => common,
                    count => common * Integer::from(prime).power(count),
                }
            });

            if common.is_one() {
                return Rational::from_lowest_terms(numerator, self.value.clone());
            }
            let numerator = numerator / &common;
            let rest = reduced.entry(common).or_insert_with_key(|common| &self.value / common);
            Rational::from_lowest_terms(numerator, Integer::clone(rest))
        }));
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;

    #[test]
    fn fractions_are_those_of_a_plain_gcd() {
        let mut random = Random::new(0);
        let mut draw = || {
            let primes = [2, 3, 7, 61, 67, 1_000_003];
            let powers =
                primes.map(|prime| Integer::from(prime).power(random.below(3) * random.below(90)));
            powers.into_iter().fold(random.integer(70), |product, power| product * power)
        };
        let mut denominator = Denominator::ONE;
        let mut value = Integer::ONE;
        for round in 0..60 {
            let factor = draw().abs().max(Integer::ONE);
            value = if round % 3 == 0 { factor } else { value * factor };
            denominator.set(&value);
            let mut numerators = [draw(), Integer::ZERO, draw(), -&value, Integer::ONE, draw()];
            let expected = numerators.clone().map(|n| Rational::new(n, value.clone()).unwrap());
            let mut fractions = Vec::new();
            denominator.divide(&mut numerators, &mut fractions);
            assert_eq!(fractions, expected);
        }
    }
}
