//! Coefficient rings: their laws, their text, and their errors.

use jas_core::internal::transfer;
use jas_core::{
    Element, ErrorKind, IntegersMod, Kind, PrimeField, Product, QQ, Random, Rational, Result,
    RingElem, RingFactory, ZZ,
};
use jas_gb::internal::prelude::*;
use jas_poly::laws::check_ring;
use jas_poly::{
    DynRing, Extension, Fractions, FreeModule, Hypercomplex, ModuleOrder, Order, PolyRing, Vector,
};
use num_complex::Complex;

const RINGS: [&str; 33] = [
    "QQ",
    "zz",
    "GF(2)",
    "GF(2^127 - 1)",
    "GF(18446744073709551557)",
    "ZZ/12",
    "ZZ/2^70",
    "ZZ/(10^20 + 5)",
    "ZZ/90[x]",
    "GF(2^4)",
    "GF(3^5, w)",
    "GF(170141183460469231731687303715884105727^2)",
    "ZZ[a,b][c]",
    "QQ(a)",
    "ZZ(a,b)",
    "GF(2)(a,b)",
    "GF(5)(a)(b)",
    "QQ[s]/(2s^3 - s - 2)",
    "QQ[s]/(s - 3)",
    "QQ[s]/(s^2 - 2)[r]/(r^2 - s)",
    "GF(3)[s]/(s^2 + 1)(t)",
    "GF(7)(t)[s]/(s^2 - t)",
    "GF(2)[s]/(s^5 + s^3)",
    "Gaussian(ZZ)",
    "Gaussian(QQ, I)",
    "Gaussian(GF(5))",
    "Fractions(Gaussian(ZZ))",
    "Quaternions(QQ)[x]",
    "Quaternions(GF(3))",
    "Octonions(QQ)",
    "Product(QQ, ZZ, GF(2), ZZ/4)",
    "Product(GF(3)(a), GF(2^2))[x]",
    "Product(Product(QQ, GF(2)), QQ[a])",
];

fn ring(text: &str) -> DynRing {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn every_ring_keeps_the_laws_and_reads_back() {
    for ring in RINGS.map(ring) {
        check_ring(&ring).unwrap();
        assert_eq!(ring.to_string().parse(), Ok(ring));
    }
}

fn lowers_faithfully<R: RingFactory>(ring: &R) -> Result<()> {
    let (low, mut random) = (DynRing::lower(ring).unwrap(), Random::new(1));
    for _ in 0..5 {
        let [a, b] = [(); 2].map(|()| ring.random_value(4, &mut random));
        let product = low.mul(&transfer(ring, &low, &a)?, &transfer(ring, &low, &b)?)?;
        assert_eq!(transfer(&low, ring, &product)?, ring.mul(&a, &b)?, "{ring}");
    }
    Ok(())
}

#[test]
fn lowering_is_an_isomorphism() -> Result<()> {
    RINGS.map(ring).iter().try_for_each(lowers_faithfully)?;
    let numbers = Extension::field(&PolyRing::new(QQ, ["s"])?.parse("s^2 - 2")?)?;
    let functions = Fractions::rational_functions(numbers, ["t"])?;
    lowers_faithfully(&PolyRing::new(functions, ["x", "y"])?.with_order(Order::lex())?)?;
    lowers_faithfully(&Hypercomplex::gaussian(QQ)?)?;
    lowers_faithfully(&Product::new([IntegersMod::new(7)?, IntegersMod::new(8)?])?)
}

#[test]
fn known_values() -> Result<()> {
    for (name, text, value) in [
        ("QQ(a,b)", "(a/2 + b/3)/(2a - 4b)", "(3*a + 2*b)/(12*a - 24*b)"),
        ("QQ(a,b)", "1/a/b - 1/(a b) + a^-2", "1/a^2"),
        ("GF(2^8)", "a^255", "1"),
        ("GF(2^2)[a]", "alpha^2", "(alpha + 1)"),
        ("QQ[s]/(s^2 - 2)", "s^101", "1125899906842624*s"),
        ("ZZ/15", "1/2", "-7"),
        ("Gaussian(ZZ)", "5/(2 + i)", "2 - i"),
        ("Quaternions(ZZ)", "i j k", "-1"),
        ("Octonions(ZZ)", "(e1 e2) e4 - e1 (e2 e4)", "2*e7"),
        ("Product(QQ, GF(2))[x]", "(<1/2, 1> x + 1)^2", "<1/4, 1>*x^2 + <1, 0>*x + 1"),
    ] {
        assert_eq!(ring(name).parse(text)?.to_string(), value);
    }
    assert_eq!(ring("ZZ/7").kind(), Kind::WordPrime(7));
    Ok(())
}

#[test]
fn rings_know_what_they_are() {
    for (name, is_field, is_domain) in [
        ("ZZ/4", false, false),
        ("Gaussian(GF(7))", true, true),
        ("Gaussian(GF(5))", false, false),
        ("Gaussian(QQ(t))", true, true),
        ("Quaternions(QQ)", false, true),
        ("QQ[s]/(s^4 + 1)", true, true),
        ("QQ[s]/(s^4 + 4)", false, false),
        ("QQ[s]/(s^2 - 2)[r]/(r^2 - 8)", false, false),
    ] {
        assert_eq!(
            (ring(name).is_field(), ring(name).is_domain()),
            (is_field, is_domain),
            "{name}"
        );
    }
    assert!(!ring("Octonions(QQ)").is_associative());
}

#[test]
fn normalizing_picks_one_associate() -> Result<()> {
    let modular = IntegersMod::new(360)?;
    for n in 1..360 {
        let unit = modular.element(modular.normalizing_unit(&n.into())?);
        assert!(unit.is_unit()?);
        assert_eq!(*(unit * modular.integer(n)).value(), modular.modulus().gcd(&n.into()));
    }
    let gaussian = Hypercomplex::gaussian(ZZ)?;
    for (text, chosen) in [("2 + i", "2 + i"), ("3i", "3")] {
        for unit in ["1", "i", "-1", "-i"] {
            let associate = gaussian.parse(unit)? * gaussian.parse(text)?;
            assert_eq!(associate.gcd(&gaussian.zero())?.to_string(), chosen);
        }
    }
    Ok(())
}

#[test]
fn octonions_keep_norms_and_gaussians_agree_with_num_complex() -> Result<()> {
    let (octonions, gaussian) = (Hypercomplex::octonions(ZZ)?, Hypercomplex::gaussian(QQ)?);
    let mut random = Random::new(2);
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| octonions.random(9, &mut random));
        assert_eq!(octonions.norm(&(&a * &b))?, octonions.norm(&a)? * octonions.norm(&b)?);
        let [z, w] = [(); 2].map(|()| gaussian.random(9, &mut random));
        let product: Complex<Rational> = gaussian.to_complex(&z)? * gaussian.to_complex(&w)?;
        assert_eq!(gaussian.complex(&product)?, z * w);
    }
    Ok(())
}

#[test]
fn zero_divisors_are_errors_that_carry_a_factor() -> Result<()> {
    for (name, text, factor) in [
        ("ZZ/15", "6/3", Some("3")),
        ("ZZ/15[x]", "3x/3", Some("3")),
        ("QQ[s]/(s^2 - 1)", "1/(2s + 2)", Some("s + 1")),
        ("Product(QQ, QQ)", "1/<1, 0>", None),
        ("Gaussian(GF(5))", "1/(2 + i)", None),
        ("QQ(a)", "1/(a - a)", None),
    ] {
        let error = ring(name).parse(text).unwrap_err();
        assert_eq!((error.kind(), error.factor()), (ErrorKind::Undefined, factor), "{name}");
    }
    let modulus = PolyRing::new(PrimeField::new(2)?, ["s"])?.parse("s^2 + 1")?;
    assert_eq!(Extension::field(&modulus).unwrap_err().factor(), Some("s + 1"));
    let mixed = ring("ZZ/4").one().try_add(&ring("ZZ/6").one());
    assert_eq!(mixed.unwrap_err().kind(), ErrorKind::Mismatch);
    Ok(())
}

#[test]
fn bad_rings_are_refused_at_their_place() {
    for (text, message) in [
        ("GF(6)", "1:4: GF(6) is no field: 6 is not a prime"),
        ("GF(4^2)", "1:4: GF(4) is no field"),
        ("GF(2^0)", "1:1: a finite field needs"),
        ("ZZ/1", "1:1: a modulus must be at least 2"),
        ("RR", "1:1: expected a ring"),
        ("QQ[a](a)", "1:6: the variable `a` is already a name"),
        ("QQ[a b]", "1:6: expected `,` or `]`"),
        ("ZZ/4(t)", "1:5: fractions need"),
        ("QQ[s]/(t)", "1:8: unknown name `t`"),
        ("Product(QQ)", "1:1: a product of rings needs"),
        ("QQ[s]/(s^100000000000 - 2)", "1:3: this extension would pass the memory limit"),
        (&"Product(".repeat(1000), "1:257: rings nest deeper"),
    ] {
        let error = text.parse::<DynRing>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn serde_reads_back_every_ring() {
    for ring in RINGS.map(ring) {
        let element = ring.random(8, &mut Random::new(3));
        let json = serde_json::to_string(&element).unwrap();
        assert_eq!(serde_json::from_str(&json).ok(), Some(element), "{json}");
    }
}

/// Files in this format exist for ever, so the sample must never change.
#[test]
fn serde_keeps_version_one_and_validates_it() -> Result<()> {
    const SAMPLE: &str = include_str!("stored_v1.json");
    let weyl = PolyRing::weyl(PrimeField::new(7)?, ["x"])?.with_order(Order::lex())?;
    let module = FreeModule::new(&weyl, 2)?.with_order(ModuleOrder::PositionOverTerm)?;
    let tower = ring("Product(QQ[s]/(s^2 - 2)(t), Gaussian(ZZ), ZZ/4)[y]");
    let expected = (module.parse("[Dx*x, 3]")?, tower.parse("<s/t, i, 2>*y")?);
    let read = serde_json::from_str::<(Vector<PrimeField>, Element<DynRing>)>;
    assert_eq!(read(SAMPLE).unwrap(), expected);
    assert_eq!(serde_json::to_string_pretty(&expected).unwrap(), SAMPLE.trim_end());
    for (good, bad, message) in [
        ("\"version\": 1", "\"version\": 2", "format version is 2"),
        ("\"7\"", "\"6\"", "6 is not a prime"),
        ("\"QQ\"", "\"ZZ\"", "cannot mix"),
        ("s^2 - 2", "2", "positive degree"),
        ("*y", "*z", "unknown name `z`"),
    ] {
        let error = serde_json::from_str::<(Vector<PrimeField>, Element<DynRing>)>(
            &SAMPLE.replace(good, bad),
        )
        .unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
    Ok(())
}
