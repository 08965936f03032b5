//! Prime fields of several words, extensions of prime fields, and roots over both.

use jas_apps::WidePrimeField;
use jas_apps::generic_array::ArrayLength;
use jas_apps::laws::{check_bases, check_ring};
use jas_apps::prelude::*;
use jas_apps::typenum::{U1, U2, U4, U7};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

/// The nearest prime to 2^bits in the direction of `step`.
fn near(bits: u64, step: i32) -> Integer {
    let next = |n: &Integer| Some(n + Integer::from(step));
    std::iter::successors(Some(&Integer::ONE << bits), next).find(Integer::is_prime).unwrap()
}

fn keeps_the_laws<N: ArrayLength>() -> Outcome {
    let bits = 64 * N::U64;
    check_ring(&WidePrimeField::<N>::new(near(bits, -1))?)?;
    check_ring(&WidePrimeField::<N>::new(3)?)?;

    let kind = |prime: Integer| WidePrimeField::<N>::new(prime).unwrap_err().kind();
    assert_eq!(kind(near(bits, 1)), ErrorKind::Unable);
    assert_eq!(kind(2.into()), ErrorKind::Unable);
    assert_eq!(kind(15.into()), ErrorKind::Input);
    Ok(())
}

#[test]
fn wide_prime_fields_keep_the_laws() -> Outcome {
    keeps_the_laws::<U1>()?;
    keeps_the_laws::<U2>()?;
    keeps_the_laws::<U7>()
}

#[test]
fn a_wide_prime_field_factors_solves_and_is_stored() -> Outcome {
    let field = WidePrimeField::<U4>::new(BN254.parse::<Integer>()?)?;
    let ring = PolyRing::new(field.clone(), ["x", "y"])?;
    check_bases(&ring)?;

    let f = ring.parse("(x y - 1/3)(x + y^2)^2")?;
    assert_eq!(f.factor()?.factors(), [(ring.parse("x y - 1/3")?, 1), (ring.parse("x + y^2")?, 2)]);
    assert_eq!(ring.parse("9x^2 - 1")?.roots()?.len(), 2);

    let json = serde_json::to_string(&f)?;
    assert_eq!(serde_json::from_str::<Polynomial<WidePrimeField<U4>>>(&json)?, f);
    assert!(serde_json::from_str::<Polynomial<WidePrimeField<U2>>>(&json).is_err());
    Ok(())
}

/// Both sides of each size at which the arithmetic changes.
fn fields() -> Vec<DynRing> {
    let sides =
        [32, 63, 64, 128, 256, 384].into_iter().flat_map(|bits| [near(bits, -1), near(bits, 1)]);
    let mut names: Vec<String> = sides.map(|prime| format!("GF({prime})")).collect();
    for name in ["2", "2^16", "2^17", "2^21", "2^63", "2^64", "3^12", "3^13", "32003^3"] {
        names.push(format!("GF({name})"));
    }
    names.push(format!("GF({}^3)", near(64, 1)));
    names.iter().map(|name| name.parse().unwrap()).collect()
}

#[test]
fn roots_are_the_linear_factors() -> Outcome {
    let mut random = Random::new(19);
    for field in fields() {
        let ring = PolyRing::new(field.clone(), ["x"])?;
        let x = ring.variable("x")?;

        let mut f = x.pow(6)? + &x + ring.constant(&field.random(1, &mut random))?;
        let planted = [field.zero(), field.integer(-1), field.random(1, &mut random)];
        for (root, power) in planted.iter().zip([1, 2, 4]) {
            f *= (&x - ring.constant(root)?).pow(power)?;
        }

        let roots = f.roots()?;
        let mut linear = f.factor()?.into_factors();
        linear.retain(|(factor, _)| factor.degree() == Some(1));
        assert_eq!(roots.len(), linear.len(), "{field}");
        for (root, power) in &roots {
            assert!(linear.contains(&(&x - ring.constant(root)?, *power)), "{root} in {field}");
        }
        assert!(planted.iter().all(|root| roots.iter().any(|found| found.0 == *root)));
    }
    Ok(())
}

#[test]
fn common_factors_in_several_variables_are_found() -> Outcome {
    let mut random = Random::new(20);
    for field in fields() {
        let ring = PolyRing::new(field, ["x", "y", "z"])?;
        let mut sample = || ring.random_polynomial(1, 4, 2, 0.7, &mut random);
        let g = (sample()? + ring.parse("x^3 y^3 z^3 - 1")?).monic()?;
        let a = sample()? + ring.parse("x^3")?;

        // a and a · c + 1 are coprime.
        assert_eq!((&g * &a).gcd(&(&g * (&a * sample()? + 1)))?, g, "{ring}");
    }
    Ok(())
}

#[test]
fn extensions_compute_as_their_polynomials_do() -> Outcome {
    let mut random = Random::new(21);
    for (prime, degree) in
        [(Integer::from(2), 8), (2.into(), 63), (2.into(), 64), (5.into(), 14), (near(70, 1), 3)]
    {
        let base = DynRing::from(IntegersMod::prime_field(prime)?);
        let field = Extension::finite_field(base, degree, "a")?;

        for _ in 0..5 {
            let [a, b] = [(); 2].map(|()| field.random(1, &mut random));
            let product = field.representative(&a)? * field.representative(&b)?;
            assert_eq!(field.representative(&(&a * &b))?, product.div_rem(&field.modulus())?.1);
            assert!(a.is_zero() || (a.inverse()? * &a).is_one());
            assert_eq!(a.to_string(), field.representative(&a)?.to_string());
        }
    }
    Ok(())
}

crate::tuning::also_eagerly!(
    roots_are_the_linear_factors,
    common_factors_in_several_variables_are_found
);

#[test]
fn coefficients_in_lists_are_read_as_the_parser_reads_them() -> Outcome {
    for name in ["GF(2^8)", "GF(7)(a)", "QQ[a]/(a^2 - 2)", "Quaternions(QQ, a, b, c)", "ZZ/4[a]"] {
        let ring = PolyRing::new(name.parse::<DynRing>()?, ["x", "aa"])?;
        for text in [
            "(a^7 + a^2 + 1)*x^2 - a^3*x*aa + (3a - 1)",
            "-(a + (a - 1)*a^2)*x*(a + 1) + 2 a x + a^0",
            "(aa)*x + (a + x)*a",
            "(2a)/2*x + 1/3*a",
            "(a + 1)^2*x + a(a)",
            "(a + )*x",
            "(a + 1*x",
        ] {
            let listed = ring.parse_list(&format!("x, {text}")).ok().map(|list| list[1].clone());
            assert_eq!(listed, ring.parse(text).ok(), "{text} over {name}");
        }
    }
    Ok(())
}
