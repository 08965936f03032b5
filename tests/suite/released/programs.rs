//! What signatures do not show: that the traits can still be implemented with the released
//! items alone, and that expressions still find their types.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use jas_apps::prelude::*;
use jas_apps::{Euclidean, Gcd};

#[derive(Clone, Debug, PartialEq)]
struct Bits;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Bit(bool);

impl RingFactory for Bits {
    type Value = bool;
    type Elem = Bit;

    fn integer_value(&self, n: &Integer) -> bool {
        n.residue(2) == 1
    }

    fn add(&self, a: &bool, b: &bool) -> Result<bool> {
        Ok(a ^ b)
    }

    fn neg(&self, a: &bool) -> bool {
        *a
    }

    fn mul(&self, a: &bool, b: &bool) -> Result<bool> {
        Ok(a & b)
    }

    fn inverse(&self, a: &bool) -> Result<bool> {
        a.then_some(true).ok_or_else(Error::division_by_zero)
    }

    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> bool {
        random.chance(0.5)
    }

    fn write(&self, a: &bool, out: &mut String) {
        out.push(if *a { '1' } else { '0' });
    }
}

impl Gcd<bool> for Bits {
    fn gcd(&self, a: &bool, b: &bool) -> Result<bool> {
        Ok(a | b)
    }
}

impl Euclidean<bool> for Bits {
    fn div_rem(&self, a: &bool, b: &bool) -> Result<(bool, bool)> {
        Ok((a & b, a & !b))
    }

    fn extended_gcd(&self, a: &bool, b: &bool) -> Result<(bool, bool, bool)> {
        jas_apps::extended_euclid(self, a, b)
    }
}

impl RingElem for Bit {
    type Ring = Bits;

    fn from_value(_: &Bits, value: bool) -> Self {
        Self(value)
    }

    fn ring(&self) -> &Bits {
        &Bits
    }

    fn value(&self) -> &bool {
        &self.0
    }

    fn into_value(self) -> bool {
        self.0
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $symbol:tt $operand:ty,)*) => {$(
        impl $name<$operand> for Bit {
            type Output = Self;

            fn $method(self, other: $operand) -> Self {
                Self(self.0 $symbol other.0)
            }
        }
    )*};
}
operators!(Add add ^ Bit, Add add ^ &Bit, Sub sub ^ Bit, Sub sub ^ &Bit, Mul mul & Bit, Mul mul & &Bit,);

impl Neg for Bit {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl fmt::Display for Bit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Bits")
    }
}

fn literals_find_their_type<R: RingFactory>(
    x: Polynomial<R>,
    c: Element<PrimeField>,
) -> Result<()> {
    (2 * &x + 1).pow(2)?.leading_term();
    (&x * 3 - 5_000_000_000).degree();
    (1 - x.clone()).is_zero();
    (&c * 2 + 1).inverse()?;

    let factor = 2;
    (factor * &x).term_count();
    (0..3).map(|k| &x - k).fold(x.ring().one(), |product, f| product * f).tail();
    Ok(())
}

fn results_find_their_type(n: Integer, q: Rational, ideal: Ideal<Rationals>) -> Result<()> {
    let _ = n == 2.into() && q == 2.into() && n < 3.into() && q < 3.into();
    let _ = n == "5".parse()? && q == Default::default();
    (&n * &n + Integer::from(1)).bits();
    n.clone().max(0.into()).pow(3)?.gcd(&4.into());
    n.div_mod_floor(&2.into()).0.to_u64();
    assert_eq!(ideal.degree()?, 4.into());

    let ring = ideal.ring();
    assert_eq!(ideal.generators(), []);
    assert_eq!(ring.one(), ring.parse("1")?);
    ring.sum(ideal.generators())?.scale(&2.into())?;
    ring.from_terms([(3.into(), [1, 0])])?.coefficient([1, 0])?;
    Ok(())
}
