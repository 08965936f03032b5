//! The functions whose meaning in CALI differs from that of their namesakes.

use super::*;

#[test]
fn column_degrees_enter_the_order_and_the_text() -> Result<()> {
    let text = "ring: QQ[x,y]\nmodule-order: schreyer(1, x^2)\n[y^2, 1], [x, 0]";
    let document = jas_apps::io::reader().read_one(text)?;
    let (ring, free) = (document.ring(), document.module());
    assert_eq!(*free, FreeModule::new(ring, 2)?.with_column_degrees(ring.parse_list("1, x^2")?)?);
    assert_eq!(free.degrees(), [0, 2]);
    assert_eq!(jas_apps::io::reader().read_one(&document.to_string())?, document);

    let module = Submodule::new(free, document.vectors())?;
    assert_eq!(module.leading_submodule()?.to_string(), "([x, 0], [0, 1])");
    assert_refused(free.with_column_degrees(ring.parse_list("1, 2x")?), ErrorKind::Input, "2*x");
    assert_refused(free.with_column_degrees([ring.one()]), ErrorKind::Input, "rank 2");

    let shifted = Submodule::new(free, [free.parse("[1, 0]")?, free.parse("[x^2 y, y + 1]")?])?;
    let series = shifted.leading_hilbert_series(&[vec![1, 0], vec![0, 1]])?;
    assert_eq!(series.numerator_text(), "-t1^2*t2 + t1^2");
    let mixed = Submodule::new(free, [free.parse("[x^2 y + y, y + 1]")?])?;
    assert_eq!(mixed.initial_forms()?.to_string(), "([x^2*y, y])");
    Ok(())
}

#[test]
fn initial_forms_follow_the_first_weights() -> Result<()> {
    for (order, generators, forms) in [
        ("negwdegrevlex(x:2,y:3,z:1)", "y^2 - x^3 + x^2 y", "y^2 - x^3"),
        ("negdegrevlex", "x - z^2, x - y^3", "x, z^2"),
        ("degrevlex", "y - x^2, z - x^3", "x^2, x y, y^2 - x z"),
        ("weights(1,1,0) * degrevlex", "x z + y + z^5", "x z + y"),
    ] {
        assert_ideal(
            &Ideal::parse(&ring("QQ[x,y,z]", order)?, generators)?.initial_forms()?,
            forms,
        );
    }
    Ok(())
}

#[test]
fn series_of_inhomogeneous_input_follow_the_order() -> Result<()> {
    let rows = [vec![1, 0], vec![0, 1]];
    for (order, numerator) in [("lex", "-t1 + 1"), ("degrevlex", "-t2^2 + 1")] {
        let ideal = Ideal::parse(&ring("QQ[x,y]", order)?, "x - y^2")?;
        assert_eq!(ideal.leading_hilbert_series(&rows)?.numerator_text(), numerator);
        assert_refused(
            ideal.multigraded_hilbert_series(&rows),
            ErrorKind::Undefined,
            "homogeneous",
        );
    }
    Ok(())
}

#[test]
fn sizes_and_rings_are_those_of_cali() -> Result<()> {
    let space = ring("ZZ[x,y,z]", "degrevlex")?;
    let curve = Ideal::parse(&space, "y - x^2, z - x^3")?;
    let image = curve.eliminate_in_ring(["x"])?;
    assert_eq!(*image.ring(), space);
    assert_ideal(&image, "y^3 - z^2");

    let cusp = Ideal::parse(&space, "z, y^2 - x^3")?;
    assert_ideal(&cusp.singular_locus_in_codimension(2)?, "z, y^2 - x^3, 2y, 3x^2");

    let skew = Matrix::parse(&space, "[0, x, y, 0], [-x, 0, 0, z], [-y, 0, 0, 2], [0, -z, -2, 0]")?;
    assert_ideal(&Ideal::of_pfaffians_of_degree(&skew, 1)?, "x, y, z, 2");
    assert_ideal(&Ideal::of_pfaffians_of_degree(&skew, 2)?, "2x - y z");
    assert!(Ideal::of_pfaffians_of_degree(&skew, usize::MAX)?.is_zero());
    Ok(())
}
