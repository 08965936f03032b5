//! The ring of integers.

use crate::text::abbreviate;
use crate::{Error, Euclidean, Gcd, Integer, Kind, Random, Rational, Result, RingFactory, context};

/// The type of [`ZZ`](const@ZZ).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

/// The ring of integers.
pub const ZZ: Integers = Integers;

/// The same name as a type, for `Polynomial<ZZ>`.
pub type ZZ = Integers;

super::number_ring!(Integer, Integers, ZZ);

impl RingFactory for Integers {
    type Value = Integer;
    type Elem = Integer;

    const IS_PRECOMPILED: bool = true;

    #[inline]
    fn integer_value(&self, n: &Integer) -> Integer {
        n.clone()
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a + b)
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a - b)
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a * b)
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
        sum.add_product(a, b);
        Ok(())
    }

    fn inverse(&self, a: &Integer) -> Result<Integer> {
        match a.bits() {
            0 => Err(Error::division_by_zero()),
            1 => Ok(a.clone()),
            _ => {
                Err(Error::undefined(format!("{} has no inverse in ZZ", abbreviate(&self.text(a)))))
            }
        }
    }

    fn checked_divide(&self, a: &Integer, b: &Integer) -> Result<Option<Integer>> {
        if b.is_zero() {
            return Err(Error::division_by_zero());
        }
        let (quotient, remainder) = a.div_mod_floor(b);
        Ok(remainder.is_zero().then_some(quotient))
    }

    fn pow(&self, a: &Integer, n: u64) -> Result<Integer> {
        // Multiplying needs room for several copies of the result.
        context::reserve(4.0 * a.bits().saturating_sub(1) as f64 * n as f64, "this power")?;
        if a.bits() < 2 || n < 2 || a.bits().saturating_mul(n) < 1 << 20 {
            return Ok(a.power(n));
        }
        // A long power stops between its squarings when it is told to.
        let root = self.pow(a, n / 2)?;
        context::check()?;
        Ok(if n.is_multiple_of(2) { &root * &root } else { &root * &root * a })
    }

    fn normalizing_unit(&self, a: &Integer) -> Result<Integer> {
        Ok(if a.is_negative() { -Integer::ONE } else { Integer::ONE })
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn is_unit(&self, a: &Integer) -> Result<bool> {
        Ok(a.bits() == 1)
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_field(&self) -> bool {
        false
    }

    fn is_domain(&self) -> bool {
        true
    }

    fn kind(&self) -> Kind {
        Kind::Integers
    }

    fn to_rational(&self, a: &Integer) -> Option<Rational> {
        Some(a.clone().into())
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<Integer>> {
        Some(self)
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Integer>> {
        Some(self)
    }

    fn bits(&self, a: &Integer) -> u64 {
        a.bits()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Integer {
        random.integer(bits)
    }

    fn write(&self, a: &Integer, out: &mut String) {
        a.write(out);
    }
}

impl Gcd<Integer> for Integers {
    fn gcd(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a.gcd(b))
    }
}

/// Remainders lie in (-|b|/2, |b|/2].
impl Euclidean<Integer> for Integers {
    fn div_rem(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer)> {
        let size = b.abs();
        let (mut quotient, mut remainder) = a.div_mod_floor(&size);
        if !b.is_zero() && &remainder + &remainder > size {
            (quotient, remainder) = (quotient + Integer::ONE, remainder - size);
        }
        Ok((if b.is_negative() { -quotient } else { quotient }, remainder))
    }

    fn extended_gcd(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer, Integer)> {
        Ok(a.extended_gcd(b))
    }
}
