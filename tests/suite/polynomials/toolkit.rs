use jas_core::{ErrorKind, Random, Result, RingElem, RingFactory};
use jas_poly::{Order, PolyRing};

use super::{over, sample};

fn quotients(coefficients: &str) -> Result<()> {
    let random = &mut Random::new(1);
    for order in [Order::degrevlex(), Order::lex(), Order::negdegrevlex()] {
        let ring = over(coefficients, 3).with_order(order)?;
        for round in 0..60 {
            let (bits, degree) = ([3, 60, 64, 150][round % 4], [2, 5, 1 << 40][round % 3]);
            let a = sample(&ring, bits, 1 + round % 17, degree, random);
            let b = sample(&ring, bits, 1 + round % 7, degree, random);
            assert_eq!((&a * &b).try_div(&b)?, a);
            if !b.is_constant() && degree < 9 {
                assert_eq!(ring.checked_divide((&a * &b + ring.one()).value(), b.value())?, None);
            }
        }
    }
    Ok(())
}

#[test]
fn division_undoes_multiplication() -> Result<()> {
    quotients("ZZ")?;
    quotients("QQ")?;
    quotients("GF(3)")?;
    quotients("GF(9223372036854775783)")?;
    let ring = over("ZZ", 1);
    assert_eq!(ring.parse("x^100 - 1")?.try_div(&ring.parse("x - 1")?)?.term_count(), 100);
    assert!(ring.parse("x + 1")?.try_div(&ring.parse("2x + 2")?).is_err());
    Ok(())
}

#[test]
fn identities_hold() -> Result<()> {
    let (ring, random) = (over("ZZ", 3), &mut Random::new(2));
    for _ in 0..40 {
        let [a, b, c] = [4, 3, 2].map(|terms| sample(&ring, 4, terms, 3, random));
        assert_eq!((&a * &b).derivative("y")?, a.derivative("y")? * &b + &a * b.derivative("y")?);
        let mut point = [0; 3].map(|_| ring.coefficients().random(5, random));
        let substituted = a.substitute(&[("y", b.clone())])?;
        assert_eq!(substituted, a.substitute(&[("y", b.clone()), ("x", ring.variable("x")?)])?);
        let value = substituted.evaluate(&point)?;
        point[1] = b.evaluate(&point)?;
        assert_eq!(value, a.evaluate(&point)?);

        let (quotient, remainder) = a.pseudo_divide(&b, "x")?;
        let (degree, leading) = b.coefficients_in("x")?.remove(0);
        let steps = (a.degree_in("x")?.unwrap() + 1).saturating_sub(degree);
        assert!(remainder.degree_in("x")? < Some(degree));
        assert_eq!(leading.pow(steps)? * &a, quotient * &b + remainder);
        assert_eq!((&a * &b).resultant(&c, "x")?, a.resultant(&c, "x")? * b.resultant(&c, "x")?);
        assert_eq!(a.primitive_part()?.scale(&a.content()?)?, a);
        assert!(a.primitive_part_in("z")?.content_in("z")?.is_one());

        let wide = ring.extend(["h"])?.reverse()?;
        let homogeneous = a.to_ring(&wide)?.homogenize("h")?;
        assert!(homogeneous.is_homogeneous()?);
        assert_eq!(homogeneous.substitute(&[("h", wide.one())])?.to_ring(&ring)?, a);
        let nested = PolyRing::new(ring.contract(["y"])?, ["y"])?;
        assert_eq!(a.to_recursive(&nested)?.to_distributed(&ring)?, a);
    }
    Ok(())
}

#[test]
fn known_values() -> Result<()> {
    let ring = over("QQ", 3);
    assert_eq!(ring.parse("x^3 + y x + z")?.discriminant("x")?, ring.parse("-4y^3 - 27z^2")?);
    assert_eq!(
        ring.parse("x - y")?.resultant(&ring.parse("x^3 - z")?, "x")?,
        ring.parse("y^3 - z")?
    );
    assert_eq!(
        ring.parse("y")?.to_ring(&ring.contract(["y"])?).unwrap_err().kind(),
        ErrorKind::Input
    );
    assert_eq!(ring.one().div_rem(&ring.one()).unwrap_err().kind(), ErrorKind::Unable);
    let field = over("GF(5)", 1).coefficients().clone();
    let reduced =
        ring.parse("5x + y/2")?.map_coefficients(&ring.with_coefficients(field.clone())?, |c| {
            field.parse(&c.to_string())
        })?;
    assert_eq!(reduced.to_string(), "-2*y");
    Ok(())
}

#[test]
fn remainders_determine_a_polynomial() -> Result<()> {
    let (ring, random) = (over("QQ", 1), &mut Random::new(3));
    for _ in 0..20 {
        let [f, a, b, c] = [0; 4].map(|_| sample(&ring, 4, 4, 5, random));
        let (m, n) = (&a * &c, &b * &c);
        let (g, s, t) = m.extended_gcd(&n)?;
        assert_eq!((s * &m + t * &n, m.gcd(&n)?), (g.clone(), g));
        let congruences = [(f.div_rem(&m)?.1, m.clone()), (f.div_rem(&n)?.1, n.clone())];
        assert_eq!(ring.chinese_remainder(&congruences)?, f.div_rem(&m.lcm(&n)?)?.1);
        let point = |n| {
            Ok((
                ring.coefficients().integer(n),
                ring.constant(&f.evaluate(&[ring.coefficients().integer(n)])?)?,
            ))
        };
        assert_eq!(ring.interpolate("x", &(0..6).map(point).collect::<Result<Vec<_>>>()?)?, f);
    }
    Ok(())
}

crate::tuning::also_eagerly!(division_undoes_multiplication);
