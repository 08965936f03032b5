//! Residue rings, as elements and as coefficients.

use jas_apps::prelude::*;

#[test]
fn residue_rings_keep_the_laws_and_read_back() -> Result<()> {
    for text in [
        "QQ[a,b]/(a^2, b^2 - a)",
        "GF(5)[a,b]/(a*b - 1)",
        "GF(3)[a,b]/(a^2 + 1, b^3 - b - 1)",
        "GF(2)[a,b]/()",
        "QQ[a]/(a^2 - 1, a^3 - 1)",
        "QQ[a]/(1)",
        "ZZ[a]/(a^2 - 2)",
        "ZZ[a]/(4, 2a, a^3)[x]",
        "GF(3)[a,b]/(a^2, a*b)[c]/(c^2 - b)",
    ] {
        let ring = parse_ring(text)?;
        jas_apps::laws::check_ring(&ring).unwrap();
        assert_eq!(parse_ring(&ring.to_string())?, ring);
    }
    Ok(())
}

#[test]
fn residue_rings_know_what_they_are() -> Result<()> {
    for (text, is_field, characteristic) in [
        ("QQ[a,b]/(a^2 - 2, b^2 - 3)", true, 0),
        ("QQ[a,b]/(a^2 - 2, b^2 - 8)", false, 0),
        ("GF(7)[a,b]/(a*b - 1)", false, 7),
        ("ZZ[a]/(2a - 1, a^2 + 2)", false, 9),
        ("QQ[a]/(1)", false, 1),
    ] {
        let ring = parse_ring(text)?;
        assert_eq!((ring.is_field(), ring.characteristic()), (is_field, characteristic.into()));
    }
    Ok(())
}

#[test]
fn only_units_divide() -> Result<()> {
    let ring = parse_ring("ZZ[a]/(a^2 - 2)")?;
    assert_eq!(ring.parse("1/(a + 1)")?, ring.parse("a - 1")?);
    assert_eq!(ring.parse("1/a").unwrap_err().kind(), ErrorKind::Undefined);
    let local = PolyRing::new(QQ, ["a"])?.with_order(Order::neglex())?;
    assert_eq!(Ideal::parse(&local, "a")?.residue_ring().unwrap_err().kind(), ErrorKind::Unable);
    Ok(())
}

#[test]
fn ideals_over_residue_coefficients_are_those_of_the_cover() -> Result<()> {
    let mut random = Random::new(4);
    for (ground, relations) in [("GF(3)", "a^2 - b, a*b"), ("ZZ", "a^2 - 2b, 6")] {
        let nested = PolyRing::new(parse_ring(&format!("{ground}[a,b]/({relations})"))?, ["x"])?;
        let cover = PolyRing::new(parse_ring(ground)?, ["x", "a", "b"])?;
        let moved = |f: &Polynomial<DynRing>| cover.parse(&f.to_string());
        for _ in 0..10 {
            let [f, g, h] = [(); 3].map(|()| nested.random(2, &mut random));
            let flat = Ideal::parse(&cover, &format!("{f}, {g}, {relations}"))?;
            let ideal = Ideal::new(&nested, [f.clone(), g.clone()])?;
            let form = ideal.normal_form(&h)?;
            assert!(flat.contains(&(moved(&form)? - moved(&h)?))?);
            assert_eq!(form.is_zero(), flat.contains(&moved(&h)?)?);
            assert_eq!(ideal.normal_form(&(&h + &h * f + g))?, form);
        }
    }
    Ok(())
}
