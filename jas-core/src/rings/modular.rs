//! Integers modulo a number of any size.

use std::fmt;
use std::sync::Arc;

use crate::principal::Quotient;
use crate::text::abbreviate;
use crate::{
    Coordinates, Element, Error, Euclidean, Integer, Integers, Kind, Presentation, Presented,
    Random, Rational, Result, RingFactory, ZZ,
};

/// The ring ZZ/m, which is the field GF(m) where m is a prime of any size.
///
/// Values lie in `0..m`. They print as the representative nearest to zero. For a prime below
/// 2^63, [`PrimeField`](crate::PrimeField) is faster.
///
/// ```
/// use jas_core::{IntegersMod, RingElem, RingFactory};
///
/// let ring = IntegersMod::new(15)?;
/// assert_eq!(ring.integer(2).inverse()?, ring.integer(8));
/// assert_eq!(ring.integer(6).inverse().unwrap_err().factor(), Some("3"));
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IntegersMod {
    modulus: Arc<Integer>,
    is_field: bool,
}

impl IntegersMod {
    /// The integers modulo a number from 2 up.
    pub fn new(modulus: impl Into<Integer>) -> Result<Self> {
        let modulus = modulus.into();
        if modulus <= Integer::ONE {
            let modulus = abbreviate(&modulus.to_string());
            return Err(Error::input(format!("a modulus must be at least 2, not {modulus}")));
        }
        Ok(Self { is_field: modulus.test_primality()?, modulus: Arc::new(modulus) })
    }

    /// The field with `prime` elements. Above 2^64 a composite passes with probability 2^-80.
    pub fn prime_field(prime: impl Into<Integer>) -> Result<Self> {
        let prime = prime.into();
        Self::new(prime.clone()).ok().filter(|ring| ring.is_field).ok_or_else(|| {
            let prime = abbreviate(&prime.to_string());
            Error::input(format!("GF({prime}) is no field: {prime} is not a prime"))
        })
    }

    /// The number of elements.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    fn quotient(&self) -> Quotient<'_, Integers> {
        Quotient { domain: &ZZ, modulus: self.modulus() }
    }

    fn symmetric(&self, a: &Integer) -> Integer {
        if a + a > *self.modulus { a - self.modulus() } else { a.clone() }
    }
}

impl RingFactory for IntegersMod {
    type Value = Integer;
    type Elem = Element<Self>;

    const IS_PRECOMPILED: bool = true;

    fn integer_value(&self, n: &Integer) -> Integer {
        n.div_mod_floor(&self.modulus).1
    }

    fn add(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        let sum = a + b;
        Ok(if sum >= *self.modulus { sum - self.modulus() } else { sum })
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { self.modulus() - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a * b % self.modulus())
    }

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
        sum.add_product(a, b);
        *sum %= self.modulus();
        Ok(())
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn inverse(&self, a: &Integer) -> Result<Integer> {
        Ok(self.integer_value(&self.quotient().inverse(a, self)?))
    }

    fn checked_divide(&self, a: &Integer, b: &Integer) -> Result<Option<Integer>> {
        if b.is_zero() {
            return self.inverse(b).map(Some);
        }
        let (quotient, remainder) = self.div_rem(a, b)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    fn normalizing_unit(&self, a: &Integer) -> Result<Integer> {
        Ok(self.integer_value(&self.quotient().normalizing_unit(a)?))
    }

    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn is_field(&self) -> bool {
        self.is_field
    }

    fn kind(&self) -> Kind {
        match self.modulus.to_i64() {
            Some(prime) if self.is_field => Kind::WordPrime(prime as u64),
            _ => Kind::Other,
        }
    }

    fn to_rational(&self, a: &Integer) -> Option<Rational> {
        Some(self.symmetric(a).into())
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Integer>> {
        (!self.is_field).then_some(self)
    }

    fn as_presented(&self) -> Option<&dyn Presented<Integer>> {
        Some(self)
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> Integer {
        self.integer_value(&random.natural(self.modulus.bits() + 64))
    }

    fn write(&self, a: &Integer, out: &mut String) {
        self.symmetric(a).write(out);
    }
}

/// The remainder by b is the one in ZZ by gcd(b, m).
impl Euclidean<Integer> for IntegersMod {
    fn div_rem(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer)> {
        let (quotient, remainder) = self.quotient().div_rem(a, b)?;
        Ok((self.integer_value(&quotient), self.integer_value(&remainder)))
    }

    fn extended_gcd(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer, Integer)> {
        let (g, s, t) = self.quotient().extended_gcd(a, b)?;
        Ok([g, s, t].map(|n| self.integer_value(&n)).into())
    }

    fn annihilator(&self, a: &Integer) -> Result<Option<Integer>> {
        self.quotient().annihilator(a)
    }
}

impl Presented<Integer> for IntegersMod {
    fn presentation(&self) -> Presentation {
        Presentation::modulo(self.modulus().clone())
    }

    fn coordinates(&self, value: &Integer) -> Result<Coordinates> {
        Ok(value.clone().into())
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Integer> {
        coordinates.evaluate(self, &[])
    }

    fn rational_content(&self, _value: &Integer) -> Rational {
        Rational::ZERO
    }
}

impl fmt::Display for IntegersMod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_field {
            true => write!(f, "GF({})", self.modulus),
            false => write!(f, "ZZ/{}", self.modulus),
        }
    }
}

crate::debug_as_display!([] IntegersMod);
