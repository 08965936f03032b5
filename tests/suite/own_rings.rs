//! Rings that the library has never seen, written as a user would write them.

use std::fmt;

use jas_apps::prelude::*;
use jas_apps::{Euclidean, extended_euclid};

/// A mistake that the author of a ring might make.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Slip {
    #[default]
    None,
    NegativeOfZero,
    SumEqualToPrime,
    NegativeIntegers,
    ProductOfLargeValues,
}

/// The field with 1,000,003 elements. It does not say so, and gets no help from the library.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Million(pub Slip);

const P: u64 = 1_000_003;

impl RingFactory for Million {
    type Value = u64;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> u64 {
        match self.0 {
            Slip::NegativeIntegers if n.is_negative() => P - n.abs().residue(P),
            _ => n.residue(P),
        }
    }

    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(if self.0 == Slip::SumEqualToPrime && a + b == P { P } else { (a + b) % P })
    }

    fn neg(&self, a: &u64) -> u64 {
        if self.0 == Slip::NegativeOfZero { P - a } else { (P - a) % P }
    }

    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        let wraps = self.0 == Slip::ProductOfLargeValues && *a.max(b) != P - 1;
        Ok(if wraps { u64::from((a * b) as u32) } else { a * b } % P)
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        if *a == 0 { Err(Error::division_by_zero()) } else { self.pow(a, P - 2) }
    }

    fn characteristic(&self) -> Integer {
        P.into()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> u64 {
        random.below(P)
    }

    fn write(&self, a: &u64, out: &mut String) {
        out.push_str(&a.to_string());
    }
}

impl fmt::Display for Million {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Million")
    }
}

/// The Euclidean ring of the fractions with an odd denominator.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TwoAdic;

/// The greatest power of two that divides a non-zero value.
fn even_part(a: &Rational) -> Integer {
    a.numerator().gcd(&(&Integer::ONE << a.numerator().bits()))
}

impl RingFactory for TwoAdic {
    type Value = Rational;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> Rational {
        n.clone().into()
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

    fn inverse(&self, a: &Rational) -> Result<Rational> {
        self.divide(&Rational::ONE, a)
    }

    fn checked_divide(&self, a: &Rational, b: &Rational) -> Result<Option<Rational>> {
        Ok(Some(QQ.divide(a, b)?).filter(|q| q.denominator().residue(2) == 1))
    }

    fn normalizing_unit(&self, a: &Rational) -> Result<Rational> {
        Ok(if a.is_zero() { Rational::ONE } else { Rational::from(even_part(a)) / a })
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

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Rational>> {
        Some(self)
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Rational {
        Rational::new(random.integer(bits), 2 * random.below(4) + 1).unwrap()
    }

    fn write(&self, a: &Rational, out: &mut String) {
        QQ.write(a, out);
    }
}

impl Euclidean<Rational> for TwoAdic {
    fn div_rem(&self, a: &Rational, b: &Rational) -> Result<(Rational, Rational)> {
        if b.is_zero() {
            return Ok((Rational::ZERO, a.clone()));
        }
        let modulus = even_part(b);
        let inverse = a.denominator().extended_gcd(&modulus).1;
        let remainder = Rational::from((a.numerator() * inverse).div_mod_floor(&modulus).1);
        Ok(((a - &remainder) / b, remainder))
    }

    fn extended_gcd(&self, a: &Rational, b: &Rational) -> Result<(Rational, Rational, Rational)> {
        extended_euclid(self, a, b)
    }
}

impl fmt::Display for TwoAdic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("TwoAdic")
    }
}

#[test]
fn geometry_that_needs_no_factorisation() -> Result<()> {
    let ring = PolyRing::new(Million::default(), ["x", "y", "z"])?;
    let locus = Ideal::parse(&ring, "z (z - 1), z (y^2 - x^3)")?.singular_locus()?;
    assert_eq!(locus.basis()?.to_string(), "(z + 1000002, y, x^2)");

    let local = ring.with_order(Order::negdegrevlex())?;
    let point = Ideal::parse(&local, "(z - 1) x, (z - 1) (y - z), (z - 1) z^2")?;
    assert_eq!(point.eliminate(["z"])?.basis()?.to_string(), "(y^2, x)");
    Ok(())
}

#[test]
fn ext_over_a_quotient_ring() -> Result<()> {
    let ring = PolyRing::new(Million::default(), ["x", "y"])?;
    let field = Ideal::parse(&ring, "x, y")?.modulo(&Ideal::parse(&ring, "x^2 - 5y^2, x y")?)?;
    assert_eq!(field.resolution(Some(4))?.ranks(), [1, 2, 3, 4, 5]);
    assert_eq!(field.ext(&field, 2)?.module().degrees(), [-2; 3]);
    assert_eq!(field.hom(&Ideal::zero(&ring))?.module().degrees(), [2]);
    Ok(())
}

#[test]
fn a_known_basis_tells_zero_divisors() -> Result<()> {
    // The twisted cubic and the line x = y = 0.
    let ring = PolyRing::new(Million::default(), ["y", "x", "z", "w"])?;
    let union = Ideal::parse(&ring, "y^2 - x z, y z - x w")?;
    let cubic = Ideal::parse(&ring, "y^2 - x z, y z - x w, z^2 - y w")?;

    for (ideal, form, expected) in [
        (&union, "y", &cubic),
        (&union, "z", &union),
        (&union, "x + y", &cubic),
        (&union, "y + w", &union),
        (&cubic, "y", &cubic),
    ] {
        ideal.basis()?;
        assert!(ideal.saturation_by(&ring.parse(form)?)?.equals(expected)?, "by {form}");
    }
    Ok(())
}

crate::tuning::also_eagerly!(a_known_basis_tells_zero_divisors);
