use jas_core::{ErrorKind, Random, Result, RingElem, RingFactory};
use jas_poly::Order;

use super::{over, sample};

/// Coefficients, the most variables, the bits and the terms of a factor.
const RINGS: [(&str, usize, u64, usize); 16] = [
    ("ZZ", 6, 3, 12),
    ("ZZ", 3, 150, 5),
    ("QQ", 4, 4, 6),
    ("GF(2)", 5, 1, 9),
    ("GF(7)", 4, 1, 9),
    ("GF(1031)", 5, 1, 40),
    ("GF(9223372036854775783)", 4, 1, 6),
    ("GF(618970019642690137449562111)", 3, 90, 4),
    ("GF(2)[a]/(a^2+a+1)[b]/(b^2+b+a)", 3, 1, 5),
    ("GF(32003)[a]/(a^2+1)[b]/(b^2-a-2)", 3, 1, 4),
    ("QQ[a]/(2a^3-3)", 3, 3, 4),
    ("QQ[a]/(a^2-2)[b]/(b^2-a-1)", 2, 2, 3),
    ("ZZ[s,t]", 2, 3, 3),
    ("GF(3)(s)(t)", 2, 1, 2),
    ("QQ[a]/(a^2+1)(t)", 2, 2, 2),
    ("GF(5)(t)[a]/(a^2-t)", 1, 1, 2),
];

#[test]
fn the_common_factor_is_found() -> Result<()> {
    let random = &mut Random::new(5);
    for (coefficients, most, bits, terms) in RINGS {
        for round in 0..8 {
            let order =
                [Order::degrevlex(), Order::lex(), Order::negdegrevlex()][round % 3].clone();
            let ring = over(coefficients, 1 + round % most).with_order(order)?;
            let [g, a, c] = [0; 3].map(|_| sample(&ring, bits, terms, 3, random));
            // a and a · c + 1 are coprime.
            let found = (&g * &a).gcd(&(&g * (&a * &c + ring.one())))?;
            assert!(found.try_div(&g)?.is_unit()?, "{found} for {g} in {ring}");
            assert_eq!(found, found.gcd(&ring.zero())?);
        }
    }
    Ok(())
}

#[test]
fn high_degrees() -> Result<()> {
    let random = &mut Random::new(7);
    for (coefficients, variables, terms, degree) in
        [("GF(32003)", 1, 3000, 3000), ("ZZ", 3, 8, 150), ("GF(5)", 2, 8, 90)]
    {
        let ring = over(coefficients, variables);
        let [g, a, c] = [0; 3].map(|_| sample(&ring, 9, terms, degree, random));
        let found = (&g * (&a * &c + ring.one())).gcd(&(&g * &a))?;
        assert!(found.try_div(&g)?.is_unit()?, "{found} for {g} in {ring}");
    }
    Ok(())
}

#[test]
fn known_values() -> Result<()> {
    for (coefficients, a, b, gcd) in [
        ("ZZ", "0", "0", "0"),
        ("ZZ", "-6x^2 y", "4x y^3 + 2x^3 y", "2x y"),
        (
            "ZZ",
            "6x^3000000000 - 6y^6000000000",
            "4x^1000000000 - 4y^2000000000",
            "2y^2000000000 - 2x^1000000000",
        ),
        // The first prime that is tried divides a coefficient, or makes the images agree.
        (
            "ZZ",
            "(x + 4611686018427387847 y + 1)(x^2 + 2)",
            "(x + 4611686018427387847 y + 1)(x^2 + y)",
            "x + 4611686018427387847 y + 1",
        ),
        ("ZZ", "x + 4611686018427387848", "x + 1", "1"),
        ("QQ", "x^2/4 - y^2", "3x + 6y", "x + 2y"),
        ("GF(2)", "(x^2 + x)(y^2 + y) + z^2", "x^4 + x", "1"),
    ] {
        let ring = over(coefficients, 3);
        assert_eq!(ring.parse(a)?.gcd(&ring.parse(b)?)?, ring.parse(gcd)?);
    }
    let ring = over("ZZ/(6)", 1);
    assert_eq!(ring.parse("x")?.gcd(&ring.parse("2x")?).unwrap_err().kind(), ErrorKind::Unable);
    Ok(())
}

crate::tuning::also_eagerly!(the_common_factor_is_found, high_degrees);

#[test]
fn a_short_divisor_is_found_under_a_long_common_leading_coefficient() -> Result<()> {
    let ring = jas_poly::PolyRing::new(jas_core::ZZ, ["x", "y"])?;
    for divisor in ["3 x^2 + 2 x y - 7", "3^700 x^2 + 2 x y - 7"] {
        let multiple = |rest: &str| ring.parse(&format!("({divisor}) (5^900 x^3 + {rest})"));
        assert_eq!(multiple("y + 1")?.gcd(&multiple("2 x y - 1")?)?, ring.parse(divisor)?);
    }
    Ok(())
}
