//! The law suites pass what is right and catch what is not, and quickcheck shrinks our types.

use jas_apps::laws::{check_bases, check_ideals, check_order, check_ring};
use jas_apps::prelude::*;
use quickcheck::{Arbitrary, Gen};

use crate::own_rings::{Million, Slip, TwoAdic};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn rings_of_a_user_keep_the_laws() -> Outcome {
    check_ring(&Million::default())?;
    check_ring(&TwoAdic)?;

    for order in ["degrevlex", "lex", "negdegrevlex"] {
        let ring =
            PolyRing::new(Million::default(), ["x", "y", "z"])?.with_order(order.parse()?)?;
        check_bases(&ring)?;
    }
    check_ideals(&PolyRing::new(Million::default(), ["x", "y"])?)?;
    check_bases(&PolyRing::new(TwoAdic, ["x", "y"])?)?;
    Ok(())
}

#[test]
fn built_in_rings_keep_the_laws_of_bases_and_ideals() -> Outcome {
    for coefficients in ["QQ", "ZZ", "GF(2)", "GF(3^2)", "ZZ/12", "GF(2305843009213693951)"] {
        let ring = PolyRing::new(coefficients.parse::<DynRing>()?, ["x", "y", "z"])?;
        check_bases(&ring)?;
        check_ideals(&ring)?;
    }
    Ok(())
}

#[test]
fn each_slip_is_caught_by_name() {
    for (slip, law) in [
        (Slip::NegativeOfZero, "the one value of zero"),
        (Slip::SumEqualToPrime, "the one value of"),
        (Slip::NegativeIntegers, "the one value of an integer"),
        (Slip::ProductOfLargeValues, "fails"),
    ] {
        let complaint = check_ring(&Million(slip)).unwrap_err().to_string();
        assert!(complaint.contains(law), "{slip:?}: {complaint}");
    }
}

/// Finds a counterexample and shrinks it, as quickcheck does.
fn least_where<T: Arbitrary>(is_bad: impl Fn(&T) -> bool) -> T {
    let mut source = Gen::from_size_and_seed(100, 1);
    let mut least = (0..1000).map(|_| T::arbitrary(&mut source)).find(&is_bad).unwrap();
    while let Some(smaller) = least.shrink().find(&is_bad) {
        least = smaller;
    }
    least
}

#[test]
fn counterexamples_shrink_to_the_least() {
    assert_eq!(least_where(|n: &Integer| n.bits() > 64), &Integer::ONE << 64);
    assert_eq!(least_where(|q: &Rational| !q.is_integer()).to_string(), "1/2");
    assert_eq!(least_where(|field: &PrimeField| field.prime() > 3).prime(), 7);
    assert!(least_where(|c: &Element<Million>| !c.is_zero()).is_one());

    let quadric = least_where(|f: &Polynomial<Integers>| f.degree() > Some(1));
    assert_eq!((quadric.degree(), quadric.term_count()), (Some(2), 1));
    assert!(quadric.leading_coefficient().is_one());

    let curve = least_where(|ideal: &Ideal<Rationals>| ideal.dimension().unwrap() == Some(1));
    assert!(curve.generators().iter().all(|f| f.term_count() == 1 && f.degree() == Some(1)));

    let plain = PolyRing::new(QQ, ["x", "y", "z"]).unwrap();
    let is_local = |order: &Order| plain.with_order(order.clone()).unwrap().is_local();
    assert_eq!(least_where(is_local), Order::negdegrevlex());
}

#[test]
fn arbitrary_orders_are_orders() -> Outcome {
    let mut source = Gen::from_size_and_seed(100, 2);
    let plain = PolyRing::new(DynRing::from(QQ), ["x", "y", "z"])?;
    for _ in 0..20 {
        check_order(&plain.with_order(Order::arbitrary(&mut source))?)?;
    }
    Ok(())
}
