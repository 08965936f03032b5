//! Prime fields whose elements fit a machine word.

use std::fmt;

use crate::numbers::{inverse_mod, is_word_prime};
use crate::{Element, Error, Integer, Kind, Random, Rational, Result, RingFactory};

/// The field GF(p) for a prime p below 2^63.
///
/// Values lie in `0..p`. They print as the representative nearest to zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField {
    prime: u64,
    /// floor((2^64 - 1) / p), for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    /// The field with `prime` elements.
    pub fn new(prime: u64) -> Result<Self> {
        if !is_word_prime(prime) {
            return Err(Error::input(format!("GF({prime}) is no field: {prime} is not a prime")));
        }
        if prime >> 63 != 0 {
            return Err(Error::unable(format!(
                "a word-size field needs a prime below 2^63, not {prime}"
            )));
        }
        Ok(Self { prime, reciprocal: u64::MAX / prime })
    }

    /// The number of elements.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// n modulo p.
    #[doc(hidden)]
    #[inline]
    pub fn reduce(&self, n: u64) -> u64 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n - quotient * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    /// a + b for values a and b.
    #[doc(hidden)]
    #[inline]
    pub fn plus(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    /// a - b for values a and b.
    #[doc(hidden)]
    #[inline]
    pub fn minus(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.prime))
    }

    /// a · b for values a and b.
    #[doc(hidden)]
    #[inline]
    pub fn times(&self, a: u64, b: u64) -> u64 {
        self.times_plus(a, b, 0)
    }

    /// a · b + c for values a, b and c.
    #[doc(hidden)]
    #[inline]
    pub fn times_plus(&self, a: u64, b: u64, c: u64) -> u64 {
        if self.prime >> 32 == 0 {
            self.reduce(a * b + c)
        } else {
            ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.prime)) as u64
        }
    }

    /// The representative of a value that is nearest to zero.
    #[doc(hidden)]
    #[inline]
    pub fn symmetric(&self, a: u64) -> i64 {
        if a > self.prime / 2 { a as i64 - self.prime as i64 } else { a as i64 }
    }
}

impl RingFactory for PrimeField {
    type Value = u64;
    type Elem = Element<Self>;

    const IS_PRECOMPILED: bool = true;

    #[inline]
    fn integer_value(&self, n: &Integer) -> u64 {
        n.residue(self.prime)
    }

    #[inline]
    fn zero_value(&self) -> u64 {
        0
    }

    #[inline]
    fn one_value(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.plus(*a, *b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.minus(*a, *b))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.minus(0, *a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.times(*a, *b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) -> Result<()> {
        *sum = self.times_plus(*a, *b, *sum);
        Ok(())
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        inverse_mod(*a, self.prime).ok_or_else(|| {
            Error::undefined(format!("division by zero: 0 has no inverse in {self}"))
        })
    }

    fn characteristic(&self) -> Integer {
        self.prime.into()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn kind(&self) -> Kind {
        Kind::WordPrime(self.prime)
    }

    fn to_rational(&self, a: &u64) -> Option<Rational> {
        Some(self.symmetric(*a).into())
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> u64 {
        random.below(self.prime)
    }

    fn write(&self, a: &u64, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(self.symmetric(*a)));
    }
}

impl fmt::Display for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime)
    }
}

crate::debug_as_display!([] PrimeField);
