use super::*;
use jas_gb::internal::prelude::*;

#[test]
fn dimension_and_degree_do_not_depend_on_the_global_order() -> Result<()> {
    for order in ["lex", "degrevlex", "wdegrevlex(x:1,y:2,z:3)", "lex(z) * degrevlex(x,y)"] {
        let cubic = Ideal::parse(&ring("QQ[x,y,z]", order)?, "y - x^2, z - x^3")?;
        cubic.basis()?;
        assert_eq!((cubic.dimension()?, cubic.codimension()?), (Some(1), Some(2)));
        assert_eq!((cubic.degree()?, cubic.colength()?), (3.into(), None));
        assert_refused(cubic.monomial_basis(), ErrorKind::Undefined, "infinitely many");
    }
    let ring = ring("QQ[x,y,z]", "lex")?;
    assert_eq!(Ideal::parse(&ring, "x*y, x*z")?.independent_sets()?, [vec!["y", "z"], vec!["x"]]);
    assert_eq!((Ideal::unit(&ring).dimension()?, Ideal::unit(&ring).degree()?), (None, 0.into()));
    assert_eq!(
        (Ideal::zero(&ring).dimension()?, Ideal::zero(&ring).degree()?),
        (Some(3), 1.into())
    );
    assert_refused(
        Ideal::zero(&super::ring("QQ[a][x]", "lex")?).dimension(),
        ErrorKind::Unable,
        "field",
    );
    Ok(())
}

#[test]
fn local_orders_give_multiplicities() -> Result<()> {
    for order in ["neglex", "negdegrevlex", "negwdegrevlex(x:2,y:3)"] {
        let ring = ring("QQ[x,y]", order)?;
        assert_eq!(Ideal::parse(&ring, "(y^2 - x^3)*(1 + x)")?.degree()?, 2.into());
        assert_eq!(Ideal::parse(&ring, "y^2 - x^3, y - y*x")?.degree()?, 3.into());
    }
    Ok(())
}

#[test]
fn hilbert_series() -> Result<()> {
    let ring = ring("QQ[a,b,c,d]", "lex")?;
    let quadric = Ideal::parse(&ring, "a*d - b*c")?;
    let series = quadric.hilbert_series()?;
    assert_eq!(series.polynomial()?.to_string(), "t^2 + 2*t + 1");
    let huge = Integer::from(10).power(30);
    assert_eq!(series.function(&huge - Integer::ONE)?, &huge * &huge);
    let weighted = quadric.weighted_hilbert_series(&[1, 2, 2, 3])?;
    assert_eq!(weighted.to_string(), "(-t^4 + 1)/((1 - t)*(1 - t^2)^2*(1 - t^3))");
    assert_eq!(weighted.function(4)?, 6.into());
    assert_refused(weighted.polynomial(), ErrorKind::Undefined, "weight");
    let bigraded = quadric.multigraded_hilbert_series(&[vec![1, 1, 0, 0], vec![0, 0, 1, 1]])?;
    assert_eq!(bigraded.to_string(), "(-t1*t2 + 1)/((1 - t1)^2*(1 - t2)^2)");
    let uneven = quadric.multigraded_hilbert_series(&[vec![1, 1, 1, 2]]);
    assert_refused(uneven, ErrorKind::Undefined, "not homogeneous");

    let free = FreeModule::new(&ring, 2)?.with_degrees([-2, -1])?;
    let module = Submodule::new(&free, [free.parse("[a^2, b]")?])?;
    assert_eq!(module.hilbert_series()?.numerator_text(), "-1 + t^(-1) + t^(-2)");
    Ok(())
}

#[test]
fn multiplication_matrices_represent_the_quotient() -> Result<()> {
    for order in ["degrevlex", "lex", "negdegrevlex", "neglex"] {
        let ring = ring("QQ[x,y]", order)?;
        let i = Ideal::parse(&ring, "x^2 - y^3 + x^3, x*y^2 - 2*y^3")?;
        let [x, y] = ["x", "y"].map(|name| i.multiplication_matrix(&ring.parse(name)?));
        let (x, y) = (x?, y?);
        assert_eq!(Integer::from(x.row_count()), i.degree()?);
        assert_eq!(x.try_mul(&y)?, y.try_mul(&x)?);
        let f = ring.parse("x*y + x")?;
        assert_eq!(i.multiplication_matrix(&f)?, x.try_mul(&y)?.try_add(&x)?);
        let border = Ideal::new(&ring, i.border_basis()?)?;
        assert!(border.equals(&i)?);
        let p = i.minimal_polynomial(&f, "t")?;
        let at_f = RingMap::new(p.ring(), &ring, [f])?;
        assert!(i.contains(&at_f.apply(&p)?)?);
        assert!(!i.contains(&at_f.apply(&p.try_div(&p.ring().variable("t")?)?)?)?);
    }
    let ring = ring("QQ[x,y]", "degrevlex")?;
    let i = Ideal::parse(&ring, "x^2 - 2, y^2 - 3")?;
    assert_eq!(format!("{:?}", i.monomial_basis()?), "[1, y, x, x*y]");
    assert_eq!(format!("{:?}", i.border_basis()?), "[y^2 - 3, x^2 - 2, x*y^2 - 3*x, x^2*y - 2*y]");
    assert_eq!(i.minimal_polynomial(&ring.parse("x + y")?, "x")?.to_string(), "x^4 - 10*x^2 + 1");
    Ok(())
}

#[test]
fn unrelated_groups_of_variables_are_taken_one_by_one() -> Result<()> {
    let names = (0..40).flat_map(|i| ["a", "b", "c"].map(|letter| format!("{letter}{i}")));
    let ring: Ring = PolyRing::new("GF(2)".parse()?, names)?;
    let triangles: Vec<_> = (0..40).map(|i| format!("a{i}*b{i}, b{i}*c{i}, a{i}*c{i}")).collect();
    let ideal = Ideal::parse(&ring, &triangles.join(","))?;
    assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(40), Integer::from(3).power(40)));
    Ok(())
}
