use jas_apps::Certificate;

use super::*;

const RINGS: [(&str, &str); 7] = [
    ("GF(101)[x,y,z]", "degrevlex"),
    ("GF(2)[x,y,z]", "deglex"),
    ("QQ[x,y,z]", "lex"),
    ("GF(101)[x,y]", "negdegrevlex"),
    ("GF(101)[x,y]", "lex(x) * neglex(y)"),
    ("ZZ[x,y]", "degrevlex"),
    ("ZZ/12[x,y]", "degrevlex"),
];

#[test]
fn identities_hold_in_all_kinds_of_rings() -> Result<()> {
    let mut random = Random::new(5);
    for (name, order) in RINGS {
        let ring = ring(name, order)?;
        for round in 0..24 {
            let (graded, rank) = (round % 2 == 0, 1 + usize::from(round % 3 == 0));
            let mut free = FreeModule::new(&ring, rank)?;
            if round % 4 == 3 {
                free = free.with_order(ModuleOrder::PositionOverTerm)?;
            }
            let j = ideal(&ring, 2, graded, &mut random)?;
            let n = submodule(&free, 2, graded, &mut random)?;
            let m = submodule(&free, 1, graded, &mut random)?.sum(&n.product(&ideal(
                &ring,
                1,
                graded,
                &mut random,
            )?)?)?;
            let case = format!("{m:?}, {n}, {j}");

            let (meet, conductor) = (m.intersection(&n)?, m.module_quotient(&n)?);
            assert!(m.includes(&meet)? && n.includes(&meet)?, "{case}");
            assert!(meet.includes(&n.product(&conductor)?)?, "{case}");
            assert!(m.quotient(&conductor)?.includes(&n)?, "{case}");
            assert!(m.includes(&Submodule::whole(&free)?.product(&m.annihilator()?)?)?, "{case}");

            let mut quotient = m.quotient(&j)?;
            assert!(m.includes(&quotient.product(&j)?)?, "{case}");
            let [f, g] = &j.generators()[..] else { unreachable!() };
            assert!(
                quotient.equals(&m.quotient_by(f)?.intersection(&m.quotient_by(g)?)?)?,
                "{case}"
            );
            let principal = Ideal::new(&ring, [f.clone()])?;
            let multiples = m.intersection(&Submodule::whole(&free)?.product(&principal)?)?;
            assert!(multiples.equals(&m.quotient_by(f)?.product(&principal)?)?, "{case}");
            loop {
                let next = quotient.quotient(&j)?;
                if quotient.includes(&next)? {
                    break;
                }
                quotient = next;
            }
            assert!(quotient.equals(&m.saturation(&j)?)?, "{case}");

            for vector in meet.generators() {
                let Certificate { unit, cofactors, .. } = m.certificate(&vector)?.unwrap();
                let sum = cofactors
                    .iter()
                    .zip(m.generators())
                    .fold(free.zero(), |sum, (a, g)| sum + a * &g);
                assert_eq!(sum, &unit * &vector, "{case}");
            }
            assert!(m.syzygies()?.matrix()?.try_mul(&m.matrix()?)?.is_zero(), "{case}");
        }
    }
    Ok(())
}

#[test]
fn bases_that_operations_leave_are_the_reduced_ones() -> Result<()> {
    let mut random = Random::new(6);
    for (name, order) in [RINGS[0], RINGS[1], RINGS[2], RINGS[5]] {
        let ring = ring(name, order)?;
        for round in 0..20 {
            let i = ideal(&ring, 2, round % 2 == 0, &mut random)?;
            let j = ideal(&ring, 1, round % 2 == 0, &mut random)?;
            for result in
                [i.intersection(&j)?, i.quotient(&j)?, i.saturation(&j)?, i.eliminate(["y"])?]
            {
                let fresh = Ideal::new(result.ring(), result.generators())?;
                assert_eq!(
                    result.basis()?.polynomials(),
                    fresh.basis()?.polynomials(),
                    "{i:?}, {j}"
                );
            }
            let cube = i.product(&i)?.product(&i)?;
            assert!(i.power(3)?.equals(&cube)?);
        }
    }
    Ok(())
}

#[test]
fn elimination() -> Result<()> {
    let text = "x - t^2, y - t^3";
    for order in ["lex", "degrevlex", "wdegrevlex(x:2,t:1,y:3)", "lex(t) * negdegrevlex(x,y)"] {
        let curve = Ideal::parse(&ring("QQ[x,t,y]", order)?, text)?;
        assert_ideal(&curve.eliminate(["t"])?, "x^3 - y^2");
        curve.basis()?;
        assert_ideal(&curve.eliminate(["t", "t"])?, "x^3 - y^2");
        assert_refused(curve.eliminate(["s"]), ErrorKind::Input, "`s`");
    }
    let integers = Ideal::parse(&ring("ZZ[x,y]", "degrevlex")?, "x^2 + 1, x - 2, y - x")?;
    assert_ideal(&integers.eliminate(["x", "y"])?, "5");
    Ok(())
}

#[test]
fn elimination_sees_the_localised_ideal() -> Result<()> {
    for (order, generators, expected) in [
        ("negdegrevlex", "x - t^2, y - t^3", "x^3 - y^2"),
        ("degrevlex(x,y) * lex(t)", "x - t^2, y - t^3", "x^3 - y^2"),
        // Eliminating from these generators in the polynomial ring would give less.
        ("negdegrevlex", "(t - 1) x", "x"),
        ("neglex", "(t - 1) x, (t - 1) y^2, (t - 1) t^3", "x, y^2"),
        ("neglex(x,y) * lex(t)", "(1 - t x) y", "y"),
        ("lex(x) * neglex(t,y)", "(t - 1) (x - 1), y (x - 2)", "x - 1, y"),
        ("negdegrevlex", "t - 1", "1"),
        // Here t - 1 is no unit.
        ("lex(t) * neglex(x,y)", "(t - 1) x", "0"),
    ] {
        let ideal = Ideal::parse(&ring("QQ[x,t,y]", order)?, generators)?;
        assert_ideal(&ideal.eliminate(["t"])?, expected);
        assert_ideal(&ideal.eliminate_in_ring(["t"])?, expected);
    }

    let free = FreeModule::new(&ring("QQ[t,x]", "neglex")?, 2)?;
    let module = Submodule::new(&free, [free.parse("[x - t x, 1 - t]")?])?.eliminate(["t"])?;
    assert_eq!(module.basis()?.to_string(), "([x, 1])");

    let blocks = ring("ZZ[a,b,c,x]", "degrevlex(a,b) * lex(c) * neglex(x)")?;
    let curve = Ideal::parse(&blocks, "c - x, a - c^2, b - c^3")?;
    assert_ideal(&curve.eliminate(["c"])?, "a - x^2, b - x^3");
    assert_refused(curve.eliminate(["x"]), ErrorKind::Unable, "decomposition");
    Ok(())
}

#[test]
fn solvable_algebras_have_what_makes_sense_for_left_ideals() -> Result<()> {
    let ring = weyl()?;
    let (a, b) = (Ideal::parse(&ring, "x")?, Ideal::parse(&ring, "Dx")?);
    assert!(a.sum(&b)?.is_whole()?);
    assert_ideal(&a.intersection(&b)?, "Dx^2*x, x^2*Dx");
    assert_ideal(&b.quotient_by(&ring.parse("x")?)?, "Dx^2, x*Dx - 1");
    assert_eq!(
        b.inverse(&ring.parse("x^2")?)?
            .try_mul(&ring.parse("x^2")?)
            .and_then(|f| b.normal_form(&f))?,
        ring.one()
    );
    assert_eq!(b.dimension()?, Some(1));
    assert_ideal(&Ideal::parse(&ring, "Dx^2, x*Dx - 1")?.eliminate(["x"])?, "Dx^2");
    assert_refused(a.product(&b), ErrorKind::Unable, "commutative");
    Ok(())
}

#[test]
fn radicals_zero_divisors_and_closures() -> Result<()> {
    let (global, local) = (ring("QQ[x,y,z]", "lex")?, ring("QQ[x,y,z]", "negdegrevlex")?);
    for (ring, is_local) in [(&global, false), (&local, true)] {
        let i = Ideal::parse(ring, "x^9*(x - 1), y^2*z")?;
        assert!(i.radical_contains(&ring.parse("x^2 - x + y*z")?)?);
        assert!(!i.radical_contains(&ring.parse("y")?)?);
        assert_eq!(i.radical_contains(&ring.parse("x")?)?, is_local);
        assert_eq!(i.is_non_zero_divisor(&ring.parse("x - 1")?)?, is_local);
        assert!(i.is_non_zero_divisor(&ring.parse("y + z")?)?);
    }
    let cubic = Ideal::parse(&global, "y - x^2, z - x^3")?;
    assert_ideal(&cubic.homogenization("w")?, "x^2 - y*w, x*y - z*w, y^2 - x*z");
    assert_ideal(&cubic.tangent_cone()?, "y, z");
    assert_refused(cubic.homogenization("x"), ErrorKind::Input, "twice");
    assert_refused(cubic.sum(&Ideal::zero(&local)), ErrorKind::Mismatch, "cannot mix");
    assert_eq!(
        cubic.direct_sum(&Ideal::unit(&global))?.to_string(),
        "([-x^2 + y, 0], [-x^3 + z, 0], [0, 1])"
    );
    Ok(())
}

#[test]
fn minimal_generators() -> Result<()> {
    let global = ring("QQ[x,y]", "lex")?;
    let graded = Ideal::parse(&global, "x^3, 0, x^2 - y^2, x*y, 2*x*y + x^2 - y^2")?;
    assert_eq!(graded.minimal_generators()?.to_string(), "(x^2 - y^2, x*y)");
    let text = "x + x^2, x + y^2, y^3, x*y + y^2";
    let local = Ideal::parse(&ring("QQ[x,y]", "negdegrevlex")?, text)?;
    assert_eq!(local.minimal_generators()?.to_string(), "(x + x^2, x + y^2)");
    assert_refused(
        Ideal::parse(&global, text)?.minimal_generators(),
        ErrorKind::Undefined,
        "homogeneous",
    );
    Ok(())
}

#[test]
fn residue_classes() -> Result<()> {
    let local = ring("QQ[x,y]", "negdegrevlex")?;
    let i = Ideal::parse(&local, "x^3 - x^4, y")?;
    assert_eq!(i.inverse(&local.parse("1 - x")?)?, local.parse("1 + x + x^2")?);
    assert_eq!(i.minimal_polynomial(&local.parse("2 + x^2")?, "t")?.to_string(), "t^2 - 4*t + 4");
    assert_refused(i.inverse(&local.parse("x")?), ErrorKind::Undefined, "no inverse");

    let ring = ring("ZZ[x]", "lex")?;
    let class = |f, modulus| Ok::<_, Error>((ring.parse(f)?, Ideal::parse(&ring, modulus)?));
    let (f, meet) =
        Ideal::intersect_classes([class("1", "4, x")?, class("3", "6, x - 2")?])?.unwrap();
    for (g, ideal) in [class("1", "4, x")?, class("3", "6, x - 2")?] {
        assert!(ideal.contains(&(&f - &g))? && ideal.includes(&meet)?);
    }
    assert!(Ideal::intersect_classes([class("1", "4")?, class("2", "6")?])?.is_none());
    let (f, modulus) = class("x", "x^2 - 2, 7")?;
    assert!(
        modulus.is_unit_modulo(&f)?
            && modulus.contains(&(modulus.inverse(&f)? * f - ring.one()))?
    );
    Ok(())
}
