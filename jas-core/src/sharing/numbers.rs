//! Lists of fractions and of integers as bytes, for other ranks.

use num_bigint::{BigInt, Sign};

use super::wire::{Codec, get, put};
use crate::{Integer, Rational, Result};

/// The codec of a list of fractions.
#[derive(Debug)]
pub struct Fractions;

/// The codec of a list of integers.
#[derive(Debug)]
pub struct Integers;

/// Whether it is negative, and its digits.
type Digits = (bool, Vec<u32>);

fn digits(n: &Integer) -> Digits {
    (n.is_negative(), n.to_bigint().magnitude().to_u32_digits())
}

fn integer((is_negative, digits): Digits) -> Integer {
    BigInt::new(if is_negative { Sign::Minus } else { Sign::Plus }, digits).into()
}

/// A denominator that has occurred in the list is given by its position.
pub fn put_fractions(fractions: &[Rational], out: &mut Vec<u8>) {
    let mut seen = hashbrown::HashMap::new();
    for (at, fraction) in fractions.iter().enumerate() {
        let first = *seen.entry(fraction.denominator()).or_insert(at);
        put(&(digits(fraction.numerator()), first), out);
        if first == at {
            put(&digits(fraction.denominator()), out);
        }
    }
}

impl Codec<Vec<Integer>> for Integers {
    fn encode(&self, integers: &Vec<Integer>, out: &mut Vec<u8>) {
        put(&Vec::from_iter(integers.iter().map(digits)), out);
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Vec<Integer>> {
        Ok(get::<Vec<Digits>>(bytes)?.into_iter().map(integer).collect())
    }
}

impl Codec<Vec<Rational>> for Fractions {
    fn encode(&self, fractions: &Vec<Rational>, out: &mut Vec<u8>) {
        put(&fractions.len(), out);
        put_fractions(fractions, out);
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Vec<Rational>> {
        let mut fractions = Vec::<Rational>::new();
        for _ in 0..get::<usize>(bytes)? {
            let (numerator, first): (Digits, usize) = get(bytes)?;
            let denominator = match fractions.get(first) {
                Some(earlier) => earlier.denominator().clone(),
                None => integer(get(bytes)?),
            };
            fractions.push(Rational::from_lowest_terms(integer(numerator), denominator));
        }
        Ok(fractions)
    }
}
