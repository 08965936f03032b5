//! The fixed values here agree with Macaulay2's.

use super::*;

#[test]
fn curves_and_preimages() -> Result<()> {
    let space = ring("QQ[x,y,z]", "lex")?;
    assert_ideal(
        &Ideal::affine_monomial_curve(&space, &[3, 4, 5])?,
        "y^2 - x*z, x^2*y - z^2, x^3 - y*z",
    );
    assert_refused(Ideal::affine_monomial_curve(&space, &[3, 4]), ErrorKind::Input, "2 images");
    let quartic =
        Ideal::projective_monomial_curve(&ring("QQ[w,x,y,z]", "degrevlex")?, &[0, 1, 3, 4])?;
    assert_ideal(&quartic, "x*y - w*z, y^3 - x*z^2, w*y^2 - x^2*z, x^3 - w^2*y");

    // The rings may share names.
    let plane = ring("QQ[y,x]", "degrevlex")?;
    let map = RingMap::new(&space, &plane, plane.parse_list("y + x, y*x, y^3")?)?;
    let image = map.preimage(&Ideal::parse(&plane, "x^2 + y^2 - 1")?)?;
    assert_ideal(&image, "x^2 - 2*y - 1, y^3 + x*y*z - x*z + z^2");
    assert_eq!(map.apply(&space.parse("x^2 - 2y")?)?, plane.parse("x^2 + y^2")?);

    // The base point of the pencil must not add a component.
    let images = plane.parse_list("x^2, y^2, x")?.into_iter().zip(plane.parse_list("y, x, 1")?);
    let rational = RingMap::rational(&space, &plane, images)?;
    assert_ideal(&rational.kernel()?, "x^2*y - z^3");
    assert_ideal(&rational.preimage(&Ideal::parse(&plane, "x*(x - y)")?)?, "x - z, y - z");
    assert_eq!(rational.apply(&space.parse("x*y")?)?, plane.parse("x*y")?);
    assert_refused(rational.apply(&space.parse("x")?), ErrorKind::Undefined, "divisible");
    Ok(())
}

#[test]
fn blow_ups() -> Result<()> {
    let plane = ring("QQ[x,y]", "degrevlex")?;
    let (square, zero) = (Ideal::parse(&plane, "x^2, x*y, y^2")?, Ideal::zero(&plane));
    let names = ["u", "v", "w"];
    assert_ideal(&square.blow_up(&zero, names)?, "y*v - x*w, y*u - x*v, v^2 - u*w");
    assert_ideal(&square.symmetric_algebra(names)?, "y*u - x*v, y*v - x*w");
    assert_refused(square.blow_up(&zero, ["u"]), ErrorKind::Input, "3 generators");

    let (origin, cusp) = (Ideal::parse(&plane, "x, y")?, Ideal::parse(&plane, "y^2 - x^3")?);
    let rees = "y^2 - x^3, x*v - y*u, y*v - x^2*u, v^2 - x*u^2";
    assert_ideal(&origin.blow_up(&cusp, ["u", "v"])?, rees);
    assert_ideal(&origin.associated_graded(&cusp, ["u", "v"])?, "x, y, v^2");

    let space = ring("QQ[x,y,z]", "negdegrevlex")?;
    assert_eq!(Ideal::parse(&space, "x^3 - y*z, y^2 - x*z, z^2 - x^2*y")?.analytic_spread()?, 3);
    assert_eq!(Ideal::parse(&space, "x^2, x*y, y^2, x*y*z")?.analytic_spread()?, 2);
    Ok(())
}

#[test]
fn a_blow_up_is_the_kernel_of_its_map() -> Result<()> {
    let mut random = Random::new(60);
    for round in 0..24 {
        let field = ["GF(101)", "QQ", "GF(2)"][round % 3];
        let space = ring(&format!("{field}[x,y,z]"), ["degrevlex", "lex"][round / 3 % 2])?;
        let centre = ideal(&space, 3, round % 2 == 0, &mut random)?;
        let modulo = Ideal::parse(&space, ["0", "x y - z^2", "0", "x y, x z"][round / 6])?;
        let rees = centre.blow_up(&modulo, ["u", "v", "w"])?;

        let target = ring(&format!("{field}[x,y,z,t]"), "degrevlex")?;
        let mut images = target.parse_list("x, y, z")?;
        for generator in centre.generators() {
            images.push(generator.to_ring(&target)? * target.parse("t")?);
        }
        let zero = Ideal::parse(&target, &modulo.to_string().replace(['(', ')'], ""))?;
        let kernel = RingMap::new(rees.ring(), &target, images)?.preimage(&zero)?;
        assert!(rees.equals(&kernel)?, "{centre:?} modulo {modulo}");

        if modulo.is_zero() {
            let fibre = kernel.sum(&Ideal::parse(kernel.ring(), "x, y, z")?)?;
            assert_eq!(centre.analytic_spread()?, fibre.dimension()?.unwrap_or(0), "{centre:?}");
        }
    }
    Ok(())
}

#[test]
fn saturation_is_the_same_with_a_basis_at_hand() -> Result<()> {
    let mut random = Random::new(61);
    for round in 0..30 {
        let order = ["degrevlex", "deglex", "wdegrevlex(x:2,y:1,z:3)"][round % 3];
        let space = ring(["GF(7)[x,y,z]", "QQ[x,y,z]"][round % 2], order)?;
        let divisor = ideal(&space, 1, false, &mut random)?;
        let vanishing = divisor.power(2)?.sum(&ideal(&space, 1, false, &mut random)?)?;
        let given = ideal(&space, 2, false, &mut random)?.product(&vanishing)?;

        let by_elimination = given.saturation(&divisor)?;
        given.basis()?;
        assert!(given.saturation(&divisor)?.equals(&by_elimination)?, "{given:?} by {divisor}");
    }
    Ok(())
}

#[test]
fn saturation_by_variables_and_forms_agrees_with_repeated_quotients() -> Result<()> {
    let mut random = Random::new(62);
    for round in 0..24 {
        let order = ["degrevlex", "deglex"][round % 2];
        let space = ring(["GF(7)[x,y,z,w]", "QQ[x,y,z,w]"][round / 12], order)?;
        let factor = space.parse(["x", "y z", "x + w", "x y - z^2"][round / 2 % 4])?;
        let mut given = ideal(&space, 2, round % 3 > 0, &mut random)?;
        if round % 5 < 2 {
            given = given.product(&Ideal::new(&space, [factor.clone(), space.parse("w^2")?])?)?;
        }

        let mut expected = given.clone();
        while !expected.is_non_zero_divisor(&factor)? {
            expected = expected.quotient_by(&factor)?;
        }
        given.basis()?;
        assert!(given.saturation_by(&factor)?.equals(&expected)?, "{given:?} by {factor}");
    }
    Ok(())
}

#[test]
fn minors_pfaffians_and_singular_loci() -> Result<()> {
    let space = ring("QQ[x,y,z]", "degrevlex")?;
    assert_ideal(&Ideal::parse(&space, "x^2 - y^2*z")?.singular_locus()?, "x, y*z, y^2");
    let m = Matrix::parse(&space, "[x, y, z, 1], [y^2, z - 1, x, 2], [3, x*y, 0, z]")?;
    let last_row =
        space.parse_list("x*y^3 - 3z + 3, -3x, y^2*z - 6, -x^2*y, z^2 - z - 2x*y, x*z")?;
    assert_eq!(m.minors(2)?.rows().last(), Some(last_row));
    assert_eq!(m.minors(3)?.entry(0, 0), Some(space.parse("x*y^3*z - x^3*y + 3x*y - 3z^2 + 3z")?));
    assert!(Ideal::of_minors(&m, 4)?.is_zero() && Ideal::of_minors(&m, 0)?.is_whole()?);
    assert_refused(m.determinant(), ErrorKind::Undefined, "3×4");
    assert_refused(m.pfaffian(), ErrorKind::Undefined, "skew");

    let generic = ring("ZZ[a,b,c,d,e,f,g,h,i,j]", "degrevlex")?;
    let upper =
        Matrix::parse(&generic, "[0,a,b,c,d], [0,0,e,f,g], [0,0,0,h,i], [0,0,0,0,j], [0,0,0,0,0]")?;
    let pfaffians = Ideal::of_pfaffians(&upper.try_sub(&upper.transpose())?, 4)?;
    let wanted =
        "c e - b f + a h, d e - b g + a i, d f - c g + a j, d h - c i + b j, g h - f i + e j";
    assert_eq!(pfaffians.generators(), generic.parse_list(wanted)?);
    Ok(())
}

/// The sizes reach all three algorithms.
#[test]
fn determinants_multiply() -> Result<()> {
    let mut random = Random::new(10);
    for name in ["ZZ", "GF(3)", "ZZ/1000036", "QQ[x]"] {
        let ring: DynRing = name.parse()?;
        for size in [0, 1, 4, 5, 12, 13].into_iter().filter(|&size| size < 6 || name != "QQ[x]") {
            let mut matrix = || {
                let mut row =
                    |_| (0..size).map(|_| ring.random(2, &mut random)).collect::<Vec<_>>();
                Matrix::new(&ring, (0..size).map(&mut row))
            };
            let (a, b) = (matrix()?, matrix()?);
            assert_eq!(a.try_mul(&b)?.determinant()?, a.determinant()? * b.determinant()?);
            assert_eq!(Some(a.determinant()?), a.minors(size)?.entry(0, 0));
            let skew = a.try_sub(&a.transpose())?;
            assert_eq!(skew.pfaffian()?.pow(2)?, skew.determinant()?);
        }
    }
    Ok(())
}

#[test]
fn singular_loci_of_components_of_several_dimensions() -> Result<()> {
    for (order, generators, zeros) in [
        ("degrevlex", "z (z - 1), z (y^2 - x^3)", "x, y, z - 1"),
        ("lex", "x z, y z", "x, y, z"),
        ("degrevlex", "z (z - 1), z x", "1"),
        ("degrevlex", "z (z - 1), z x^2", "x, z - 1"),
        // A plane, a line and a double point, all apart.
        ("degrevlex", "z (z - 1) (z - 2), z x, z (z - 1) y^2", "x, y, z - 2"),
        ("degrevlex", "z^2, x z, y z", "x, y, z"),
        ("negdegrevlex", "z (z - 1), (z - 1) (y^2 - x^3)", "x, y, z"),
        ("negdegrevlex", "z (z - 1), z (y^2 - x^3)", "1"),
        ("neglex", "x z, y z", "x, y, z"),
    ] {
        let ideal = Ideal::parse(&ring("QQ[x,y,z]", order)?, generators)?;
        assert_ideal(&ideal.singular_locus()?.radical()?, zeros);
    }

    // Two planes that meet in a point have one dimension, though their ring is not Cohen–Macaulay.
    let planes = Ideal::parse(&ring("GF(101)[w,x,y,z]", "degrevlex")?, "w y, w z, x y, x z")?;
    let by_minors = planes.singular_locus_in_codimension(2)?;
    assert_eq!(planes.singular_locus()?.generators(), by_minors.generators());
    Ok(())
}
