//! Prime fields whose elements fit a machine word.

use std::fmt;

use crate::field::{Field, Word};
use crate::numbers::is_word_prime;
use crate::{Element, Error, Integer, Kind, Random, Rational, Result, RingFactory};

/// The field GF(p) for a prime p below 2^63.
///
/// Values lie in `0..p`. They print as the representative nearest to zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField(Word);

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
        Ok(Self(Word::new(prime)))
    }

    /// The number of elements.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.0.modulus()
    }
}

impl RingFactory for PrimeField {
    type Value = u64;
    type Elem = Element<Self>;

    const IS_PRECOMPILED: bool = true;

    #[inline]
    fn integer_value(&self, n: &Integer) -> u64 {
        self.0.integer(n)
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
        Ok(self.0.add(a, b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.0.sub(a, b))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.0.mul(a, b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) -> Result<()> {
        *sum = self.0.mul_add(*a, *b, *sum);
        Ok(())
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        self.0
            .inverse(a)
            .map_err(|_| Error::undefined(format!("division by zero: 0 has no inverse in {self}")))
    }

    fn characteristic(&self) -> Integer {
        self.prime().into()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn kind(&self) -> Kind {
        Kind::WordPrime(self.prime())
    }

    fn to_rational(&self, a: &u64) -> Option<Rational> {
        Some(self.0.symmetric(*a).into())
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> u64 {
        random.below(self.prime())
    }

    fn write(&self, a: &u64, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(self.0.symmetric(*a)));
    }
}

/// The residue in `0..p`.
impl From<Element<PrimeField>> for u64 {
    fn from(element: Element<PrimeField>) -> Self {
        crate::RingElem::into_value(element)
    }
}

impl fmt::Display for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime())
    }
}

crate::debug_as_display!([] PrimeField);
