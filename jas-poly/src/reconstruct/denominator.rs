//! The common denominator of many fractions, which brings them to lowest terms with few long gcds.

use std::borrow::Cow;

use hashbrown::HashMap;
use jas_core::internal::prelude::*;
use jas_core::internal::{Field, Word};
use jas_core::{Integer, Rational};

/// Nearly all that cancels is made of these primes, so they are counted in each numerator.
const SMALL: [SmallPrime; 15] = {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    let mut all = [SmallPrime::new(2); 15];
    let mut at = 0;
    while at < primes.len() {
        all[at] = SmallPrime::new(primes[at]);
        at += 1;
    }
    all
};

/// Their product. One residue tells which of them divide a number.
const PRIMORIAL: Word = Word::new(614_889_782_588_491_410);

#[derive(Clone, Copy)]
struct SmallPrime {
    prime: u64,
    /// Its greatest power in a word, and the exponent of that.
    power: Word,
    exponent: u32,
}

impl SmallPrime {
    const fn new(prime: u64) -> Self {
        let exponent = (i64::MAX as u64).ilog(prime);
        Self { prime, power: Word::new(prime.pow(exponent)), exponent }
    }

    /// How often it divides a non-zero n, up to `most`.
    fn valuation(&self, n: &Integer, most: u64) -> u64 {
        if self.prime == 2 {
            return n.to_bigint().trailing_zeros().map_or(most, |zeros| zeros.min(most));
        }

        // First in whole words, and then within the residue modulo one.
        let mut rest = Cow::Borrowed(n);
        let mut residue = self.power.integer(&rest);
        let mut count = 0;
        while residue == 0 && count < most {
            rest = Cow::Owned(&*rest / Integer::from(self.power.modulus()));
            residue = self.power.integer(&rest);
            count += u64::from(self.exponent);
        }

        while count < most && residue.is_multiple_of(self.prime) {
            residue /= self.prime;
            count += 1;
        }
        count.min(most)
    }
}

pub(super) struct Denominator {
    value: Integer,
    /// The exponent of each small prime, and what is left without them.
    exponents: [u64; SMALL.len()],
    rough: Integer,
    /// Its quotients by the divisors that have cancelled.
    quotients: HashMap<Integer, Integer>,
}

impl Denominator {
    pub(super) fn one() -> Self {
        let quotients = HashMap::new();
        Self { value: Integer::ONE, exponents: [0; SMALL.len()], rough: Integer::ONE, quotients }
    }

    /// Changes it to a positive number. That costs least for a small multiple.
    pub(super) fn set(&mut self, value: &Integer) {
        let (mut factor, rest) = value.div_mod_floor(&self.value);
        if !rest.is_zero() {
            *self = Self::one();
            factor = value.clone();
        }

        for (small, exponent) in SMALL.iter().zip(&mut self.exponents) {
            let count = small.valuation(&factor, factor.bits());
            if count > 0 {
                factor /= Integer::from(small.prime).power(count);
                *exponent += count;
            }
        }
        self.rough *= factor;
        self.value = value.clone();
        self.quotients.clear();
    }

    /// Appends these numerators over it, in lowest terms.
    pub(super) fn divide(&mut self, numerators: &mut [Integer], fractions: &mut Vec<Rational>) {
        if self.value.to_i64().is_some() {
            for numerator in numerators.iter_mut().map(std::mem::take) {
                let common = self.value.gcd(&numerator);
                let fraction =
                    Rational::from_lowest_terms(numerator / &common, &self.value / common);
                fractions.push(fraction);
            }
            return;
        }

        // One long gcd serves all: whatever a numerator shares with it, their product does.
        let factors = numerators.iter().filter(|n| !n.is_zero() && !self.rough.is_one());
        let suspects = factors.fold(Integer::ONE, |all, n| all * n % &self.rough).gcd(&self.rough);

        for numerator in numerators.iter_mut().map(std::mem::take) {
            fractions.push(self.fraction(numerator, &suspects));
        }
    }

    /// The numerator shares no more with the rough part than with `suspects`.
    fn fraction(&mut self, numerator: Integer, suspects: &Integer) -> Rational {
        if numerator.is_zero() {
            return Rational::ZERO;
        }

        let mut common = numerator.gcd(suspects);
        let residue = PRIMORIAL.integer(&numerator);
        for (small, &most) in SMALL.iter().zip(&self.exponents) {
            if most > 0 && residue.is_multiple_of(small.prime) {
                common *= Integer::from(small.prime).power(small.valuation(&numerator, most));
            }
        }

        if common.is_one() {
            return Rational::from_lowest_terms(numerator, self.value.clone());
        }
        let numerator = numerator / &common;
        let rest = self.quotients.entry(common).or_insert_with_key(|common| &self.value / common);
        Rational::from_lowest_terms(numerator, rest.clone())
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;

    #[test]
    fn fractions_are_those_of_a_plain_gcd() {
        assert_eq!(PRIMORIAL.modulus(), SMALL.iter().map(|small| small.prime).product());
        let mut random = Random::new(0);
        let mut draw = || {
            let primes = [2, 3, 7, 47, 53, 1_000_003];
            let powers =
                primes.map(|prime| Integer::from(prime).power(random.below(3) * random.below(90)));
            powers.into_iter().fold(random.integer(70), |product, power| product * power)
        };
        let mut denominator = Denominator::one();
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
