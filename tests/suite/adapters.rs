//! The number types of other crates as coefficients, and a field that brings its own factorisation.

use std::fmt;

use jas_apps::laws::check_ring;
use jas_apps::num_bigint::BigInt;
use jas_apps::num_complex::Complex;
use jas_apps::num_rational::BigRational;
use jas_apps::prelude::*;
use jas_apps::{DynValue, Factoring, NumRing};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn num_types_are_rings() -> Outcome {
    check_ring(&NumRing::<BigInt>::new()?)?;
    check_ring(&NumRing::<BigRational>::new()?)?;
    let numbers = NumRing::<Complex<BigInt>>::new()?;
    check_ring(&numbers)?;

    let factors = PolyRing::new(numbers, ["x"])?.parse("4x^2 + 1")?.factor()?;
    assert_eq!(factors.to_string(), "(2*x - i)*(2*x + i)");
    Ok(())
}

/// A field that hides what it is. It may also lose a factor.
#[derive(Clone, Debug, PartialEq)]
struct Secret {
    hidden: DynRing,
    is_careless: bool,
}

impl RingFactory for Secret {
    type Value = DynValue;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> DynValue {
        self.hidden.integer_value(n)
    }

    fn add(&self, a: &DynValue, b: &DynValue) -> Result<DynValue> {
        self.hidden.add(a, b)
    }

    fn neg(&self, a: &DynValue) -> DynValue {
        self.hidden.neg(a)
    }

    fn mul(&self, a: &DynValue, b: &DynValue) -> Result<DynValue> {
        self.hidden.mul(a, b)
    }

    fn inverse(&self, a: &DynValue) -> Result<DynValue> {
        self.hidden.inverse(a)
    }

    fn characteristic(&self) -> Integer {
        self.hidden.characteristic()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> DynValue {
        self.hidden.random_value(bits, random)
    }

    fn write(&self, a: &DynValue, out: &mut String) {
        self.hidden.write(a, out);
    }

    fn as_factoring(&self) -> Option<&dyn Factoring<DynValue>> {
        Some(self)
    }
}

impl Factoring<DynValue> for Secret {
    fn factor(&self, coefficients: &[DynValue]) -> Result<Vec<(Vec<DynValue>, u64)>> {
        let line = PolyRing::new(self.hidden.clone(), ["x"])?;
        let terms = (0..).zip(coefficients).map(|(n, c)| (self.hidden.element(c.clone()), [n]));

        let mut powers = Vec::new();
        for (factor, power) in line.from_terms(terms)?.factor()? {
            let degree = factor.degree_in("x")?.unwrap();
            let dense = (0..=degree).map(|n| factor.coefficient([n]).unwrap().into_value());
            powers.push((dense.collect(), power));
        }
        Ok(powers.split_off(usize::from(self.is_careless)))
    }
}

impl fmt::Display for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret")
    }
}

#[test]
fn factors_in_one_variable_give_everything_else() -> Result<()> {
    for name in ["QQ", "GF(103)"] {
        let hidden = parse_ring(name)?;
        let known = PolyRing::new(hidden.clone(), ["x", "y", "z"])?;
        let ring = known.with_coefficients(Secret { hidden, is_careless: false })?;

        for text in [
            "(x^2 - y z)^2 (y x^2 + z x + 1) (x - y) z",
            "x^6 - y^6",
            "(x^4 + y^2 + 1)(x^4 + z^3 + 1)(y^2 - 4)^3",
            "x^4 + y^4 + z^4",
        ] {
            let monic =
                |(factor, power): (Polynomial<DynRing>, u64)| (factor.monic().unwrap(), power);
            let mut expected: Vec<_> =
                known.parse(text)?.factor()?.into_iter().map(monic).collect();
            let found = ring.parse(text)?.factor()?.into_iter();
            let mut found: Vec<_> =
                found.map(|(f, e)| (known.parse(&f.to_string()).unwrap(), e)).collect();
            expected.sort();
            found.sort();
            assert_eq!(found, expected, "{text} over {name}");
        }

        let points = Ideal::parse(&ring, "x^2 + y^2 = 5, x y = 2, (z - x)^2")?;
        assert_eq!(points.solve()?.points().len(), 4);
        assert_eq!(points.radical()?.degree()?, 4.into());
        assert_eq!(Ideal::parse(&ring, "(x^2 - y^2) z, z^2")?.primary_decomposition()?.len(), 3);
    }
    Ok(())
}

#[test]
fn wrong_factors_are_noticed() -> Result<()> {
    let ring = PolyRing::new(Secret { hidden: QQ.into(), is_careless: true }, ["x"])?;
    assert_eq!(ring.parse("x^2 - 1")?.factor().unwrap_err().kind(), ErrorKind::Input);
    Ok(())
}
