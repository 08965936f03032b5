//! The field of rationals.

use crate::{Gcd, Integer, Kind, Random, Rational, Result, RingFactory, ZZ};

/// The type of [`QQ`](const@QQ).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// The field of rational numbers.
pub const QQ: Rationals = Rationals;

/// The same name as a type, for `Polynomial<QQ>`.
pub type QQ = Rationals;

super::number_ring!(Rational, Rationals, QQ);

impl RingFactory for Rationals {
    type Value = Rational;
    type Elem = Rational;

    const IS_PRECOMPILED: bool = true;

    fn integer_value(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn rational_value(&self, q: &Rational) -> Result<Rational> {
        Ok(q.clone())
    }

    fn add(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        Ok(a + b)
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        Ok(a * b)
    }

    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) -> Result<()> {
        sum.add_product(a, b);
        Ok(())
    }

    fn inverse(&self, a: &Rational) -> Result<Rational> {
        a.reciprocal()
    }

    fn checked_divide(&self, a: &Rational, b: &Rational) -> Result<Option<Rational>> {
        a.quotient(b).map(Some)
    }

    fn pow(&self, a: &Rational, n: u64) -> Result<Rational> {
        Ok(Rational::from_lowest_terms(ZZ.pow(a.numerator(), n)?, ZZ.pow(a.denominator(), n)?))
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Rational) -> bool {
        a.is_one()
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_field(&self) -> bool {
        true
    }

    fn kind(&self) -> Kind {
        Kind::Rationals
    }

    fn to_rational(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<Rational>> {
        Some(self)
    }

    fn bits(&self, a: &Rational) -> u64 {
        a.numerator().bits() + a.denominator().bits() - 1
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Rational {
        Rational::new(random.integer(bits), random.natural(bits)).unwrap_or_default()
    }

    fn write(&self, a: &Rational, out: &mut String) {
        a.write(out);
    }
}

impl Gcd<Rational> for Rationals {
    fn gcd(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        Ok(a.gcd(b))
    }
}
