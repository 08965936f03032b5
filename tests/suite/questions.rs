//! Conditions, real algebraic numbers, families and points over finite fields, against what was
//! planted or can be found by trying everything.

use std::collections::BTreeSet;

use jas_apps::prelude::*;
use jas_apps::{AA, Coordinate, RealAlgebraic, System, io};

fn ring(text: &str) -> Result<PolyRing<DynRing>> {
    io::reader().read_ring(text)
}

fn system(text: &str) -> Result<System<DynRing>> {
    System::from_document(io::reader().systems().read_one(text)?)
}

/// The count, and each point as text.
fn listed(solutions: &Solutions<DynRing>) -> (String, Vec<String>) {
    let text = |c: &Coordinate<DynRing>| c.radical().unwrap().unwrap_or_else(|| format!("{c}"));
    let point =
        |point: &Solution<DynRing>| Vec::from_iter(point.coordinates().iter().map(text)).join(", ");
    (solutions.count().to_string(), solutions.points().iter().map(point).collect())
}

#[test]
#[allow(clippy::mutable_key_type)] // Only the precision of a number changes.
fn planted_points_come_back_if_they_meet_the_conditions() -> Result<()> {
    let mut random = Random::new(5);
    let plane = PolyRing::new(AA, ["x", "y"])?;
    let rational = ring("QQ[x,y]")?;
    for round in 0..40 {
        // Each pair of conjugate points is (a ± √2, b ± c·√2).
        let mut ideal = Ideal::unit(&rational);
        let mut planted = BTreeSet::new();
        for _ in 0..=round % 3 {
            let [a, b, c] = [(); 3].map(|()| random.below(3) as i64 - 1);
            let pair = format!("(x - {a})^2 = 2, y = {b} + {c}*(x - {a})");
            ideal = ideal.intersection(&Ideal::parse(&rational, &pair)?)?;
            for root in ["sqrt(2)", "-sqrt(2)"] {
                planted.insert(
                    AA.parse_each([&format!("{a} + {root}"), &format!("{b} + {c}*{root}")])?,
                );
            }
        }

        // The conditions often vanish at a point, or miss it by 10^-45.
        let mut draw = || {
            let shape =
                ["x - y", "x + y", "x^2 - 2", "y - sqrt(2)", "x*y", "y"][random.below(6) as usize];
            format!("{shape} + {}", ["0", "0", "1e-45", "-1e-45", "1"][random.below(5) as usize])
        };
        let [nonzero, signed] = [draw(), draw()];
        let relation = [">", ">=", "<", "<="][round % 4];
        let mut equations: Vec<_> = ideal.generators().iter().map(ToString::to_string).collect();
        if round % 5 == 0 {
            // A curve that the inequation excludes.
            equations.iter_mut().for_each(|f| *f = format!("({f})*({nonzero})"));
        }
        let text = format!("{}, {nonzero} != 0, {signed} {relation} 0", equations.join(", "));
        let solve = || System::parse(&rational, &text)?.solve();
        let solutions = Context::new().certify(round % 7 == 0).run(solve)?;

        let sign = |f: &str, point: &[RealAlgebraic]| {
            plane.parse(f).unwrap().evaluate(point).unwrap().cmp(&AA.zero())
        };
        planted.retain(|point| sign(&nonzero, point).is_ne());
        assert_eq!(*solutions.count(), Integer::from(planted.len()), "{text}");
        planted.retain(|point| {
            let sign = sign(&signed, point);
            [sign.is_gt(), sign.is_ge(), sign.is_lt(), sign.is_le()][round % 4]
        });
        let exact =
            |point: &Solution<_>| [0, 1].map(|i| point.coordinates()[i].algebraic().unwrap());
        assert!(solutions.points().iter().map(exact).eq(planted), "{text}");
    }
    Ok(())
}

#[test]
fn statements_mean_what_they_say() -> Result<()> {
    let cases: [(&str, &str, &[&str]); 16] = [
        ("(x^2 - 1)/(x - 1) = 2", "0", &[]),
        ("1/(1/x) * (x - 1)", "1", &["1"]),
        ("x^-2 = 4, 1/x < 0", "2", &["-1/2"]),
        ("x^3 = x, y = x, x<1, y>-1", "3", &["0, 0"]),
        ("x^3 = x, x < 1,\n y\n + 2", "3", &["-1, -2", "0, -2"]),
        ("x^3 = x\n-1 < x ≤ 1\nx <> 1", "2", &["0"]),
        ("x = sqrt(8)/sqrt(2) + sqrt(6) - sqrt(2) sqrt(3)", "1", &["2"]),
        ("x = sqrt(3 - 2 sqrt(2))", "1", &["-1 + sqrt(2)"]),
        ("x = 2^(1/3) * 4^(1/3) + 2**(-1/2)", "1", &["(4 + sqrt(2))/2"]),
        ("sqrt(x) + x = 6", "1", &["4"]),
        ("sqrt(x + sqrt(x)) = sqrt(2)", "1", &["1"]),
        ("x^2 = \\sqrt{4}, x \\geq 0, \\frac{1}{y} = x", "2", &["sqrt(2), sqrt(2)/2"]),
        ("ring: ZZ[x]\n1/x = 2", "1", &["1/2"]),
        ("ring: QQ[x]\nmodulo: x^2 - 1\nx != 1", "1", &["-1"]),
        ("ring: GF(7)[x,y]\nx*y, x^2 = 3x, x != 0", "1", &["3, 0"]),
        ("ring: QQ[s]/(s^3 - 2)[x]\nx^2 = s^6, x > s", "2", &["2"]),
    ];
    for (text, count, points) in cases {
        let (found, listed) = listed(&system(text)?.solve()?);
        assert!(found == count && listed == points, "{text}: {found}, {listed:?}");
    }
    Ok(())
}

#[test]
fn what_has_no_meaning_says_why() {
    for (text, kind, cause) in [
        ("x = 1,\nx = sqrt(1 - sqrt(2))", ErrorKind::Undefined, "2:1: 1 - sqrt(2) is negative"),
        ("x = 1/(x - x)", ErrorKind::Undefined, "1:6: division by zero"),
        ("x*y = 1, x > 0", ErrorKind::Undefined, "dimension 1"),
        ("ring: GF(7)[x]\nx^2 = 2, x > 0", ErrorKind::Unable, "a sign condition"),
        ("ring: GF(7)[x]\nx = sqrt(2)", ErrorKind::Unable, "r^2 = f"),
        ("ring: QQ[s]/(s^2 - 2)[x]\nx = s, x > 0", ErrorKind::Unable, "choose the root"),
        ("ring: QQ[s]/(s^2 + 1)[x]\nx = s, x > 0", ErrorKind::Unable, "no real value"),
    ] {
        let error = system(text).and_then(|system| system.solve()).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(cause), "{text}: {error}");
    }
    for (text, advice) in [("x < 1, y > 2", "t*f = 1"), ("1/x", "t*f = 1"), ("x^(1/2)", "r^2 = f")]
    {
        assert!(io::reader().read_one(text).unwrap_err().message().contains(advice), "{text}");
    }
}

#[test]
fn tuples_still_follow_factors() -> Result<()> {
    let ring = ring("Product(QQ, GF(5))[x]")?;
    assert_eq!(ring.parse_list("x<1, 2> - 2\n2 <1,3>")?, ring.parse_list("<1,2>*x - 2, <2,1>")?);
    Ok(())
}

#[test]
fn a_number_field_has_the_solutions_of_its_chosen_root() -> Result<()> {
    let complex = SolveOptions::new().complex(true);
    let tower = system("ring: QQ[s]/(s^2 - 2)[u]/(u^2 - 3 - 2s - 2)[x]\nx^2 = u^2 - 5")?;
    let chosen = |s: i64| tower.clone().with_root("s", s.into())?.with_root("u", 1.into());
    assert_eq!(chosen(1)?.solve()?.real_count(), Some(2));
    let solutions = chosen(-1)?.solve_with(&complex)?;
    assert_eq!((solutions.real_count(), solutions.points().len()), (Some(0), 2));
    let x = &solutions.points()[0].coordinates()[0];
    assert_eq!(x.minimal_polynomial()?.to_string(), "t^4 - 8");
    assert_eq!(x.algebraic().unwrap_err().kind(), ErrorKind::Undefined);

    let found = listed(&system("x^2 + x + 1, y = sqrt(2)")?.solve_with(&complex)?).1;
    assert_eq!(found, ["(-1 - sqrt(3)*i)/2, sqrt(2)", "(-1 + sqrt(3)*i)/2, sqrt(2)"]);
    Ok(())
}

#[test]
fn real_algebraic_numbers_are_an_ordered_field() -> Result<()> {
    let mut random = Random::new(3);
    let cubic = RealAlgebraic::roots(&PolyRing::new(QQ, ["x"])?.parse("(x^3 - 3x + 1) x^2")?)?;
    assert!(cubic.len() == 4 && cubic.is_sorted());
    for round in 0..24 {
        let [a, b] = [(); 2].map(|()| AA.random(4, &mut random));
        let c = &cubic[round % 4];
        assert_eq!((&a + c) * &b, &a * &b + c * &b);
        assert_eq!(AA.parse(&(&a + c).to_string())? - c, a);
        assert!(((&a * c).to_f64() - a.to_f64() * c.to_f64()).abs() < 1e-12);
        assert_eq!(a.cmp(c), a.to_f64().total_cmp(&c.to_f64()));
        assert!(a.is_zero() || (c / &a) * &a == *c);
        assert_eq!((&a * &a).sqrt()?, a.clone().max(-&a));
    }

    let close = AA.parse("sqrt(2 + 1e-80)")?;
    assert!(close > AA.parse("sqrt(2)")?);
    assert_eq!(AA.parse("2^(1/3)")?.decimal(20)?, "1.2599210498948731648");
    assert_eq!(AA.parse("sqrt(-1)").unwrap_err().kind(), ErrorKind::Undefined);
    Ok(())
}

#[test]
fn real_algebraic_numbers_serve_as_coefficients() -> Result<()> {
    let ring = PolyRing::new(AA, ["x", "y"])?;
    let ideal = Ideal::parse(&ring, "x^2 = sqrt(6), sqrt(2) y = sqrt(3) x^2")?;
    assert_eq!(ideal.normal_form(&ring.parse("y")?)?, ring.parse("3")?);

    let system = System::from(ideal).positive(&ring.parse("x - 2^(1/3)")?)?;
    let solutions = system.solve()?;
    assert_eq!((solutions.count(), solutions.points().len()), (&Integer::from(2), 1));
    assert_eq!(solutions.points()[0].coordinates()[0].algebraic()?, AA.parse("6^(1/4)")?);
    Ok(())
}

#[test]
fn families_are_solved_where_they_can_be() -> Result<()> {
    let cases: [(&str, &[&str]); 7] = [
        ("x^2 + y^2 = 1", &["2 solutions for each y; x = ±sqrt(-y^2 + 1)"]),
        ("ring: QQ(p,q)[x]\nx^2 + 2p*x + q", &["2 solutions; x = -p ± sqrt(p^2 - q)"]),
        ("ring: QQ(a)[x]\nx^2 = 8a^3", &["2 solutions; x = ±2*a*sqrt(2*a)"]),
        (
            "1/x + 1/y = 1",
            &["1 solution for each y; x = y/(y - 1); where y - 1 != 0, x != 0, y != 0"],
        ),
        (
            "ring: QQ(a)[x]\n(x^2 - 2a^2)*(x - sqrt(2)*a)/(x + sqrt(2)*a) = 0",
            &["1 solution; x = sqrt(2)*a; where x + sqrt(2)*a != 0"],
        ),
        ("ring: GF(3)[x,y]\nx^6 = y", &["2 solutions for each y; x^6 - y = 0"]),
        ("x*y, x*z, y != 0", &["1 solution for each y, z; x = 0; where y != 0"]),
    ];
    for (text, wanted) in cases {
        let families = system(text)?.families()?;
        let found: Vec<_> = families.iter().map(|f| f.to_string().replace("\n  ", "; ")).collect();
        assert_eq!(found, wanted, "{text}");
    }
    Ok(())
}

#[test]
fn families_give_solutions_at_random_values() -> Result<()> {
    let mut random = Random::new(11);
    let ring = ring("GF(32003)[x,y,z]")?;
    for _ in 0..12 {
        let [f, g, h] =
            [(); 3].map(|()| ring.random_polynomial(8, 4, 2, 0.4, &mut random).unwrap());
        let ideal = Ideal::new(&ring, [&f * &g, &f * &h])?;
        for family in System::from(ideal.clone()).families()? {
            let mut equations = Vec::new();
            for f in family.equations() {
                equations.push(f.to_ring(&ring)?);
            }
            for name in family.free_variables() {
                equations.push(ring.variable(name)? - ring.integer(random.below(32003)));
            }
            let fibre = Ideal::new(&ring, equations)?;
            assert_eq!(fibre.solve()?.count(), family.count(), "{family}");
            assert!(fibre.includes(&ideal)?, "{family}");
        }
    }
    Ok(())
}

#[test]
fn all_points_over_a_finite_field_are_those_that_trying_finds() -> Result<()> {
    let mut random = Random::new(13);
    let in_field = SolveOptions::new().in_field(true);
    for round in 0..48 {
        let (name, size) = [
            ("GF(2)", 2),
            ("GF(5)", 5),
            ("GF(2^2)", 4),
            ("GF(11)", 11),
            ("GF(3^2)", 9),
            ("GF(13)", 13),
        ][round % 6];
        let ring = ring(&format!("{name}[x,y,z]"))?;
        let elements = ring.parse(&format!("x^{size} - x"))?.roots()?;
        let mut draw = || ring.random_polynomial(4, 4, 2, 0.5, &mut random).unwrap();
        let equations: Vec<_> = (0..round / 6 % 4).map(|_| draw()).collect();
        let nonzero = if round % 5 < 2 { draw() } else { ring.one() };

        let mut wanted = BTreeSet::new();
        for index in 0..size * size * size {
            let point =
                [1, size, size * size].map(|place| elements[index / place % size].0.clone());
            let vanishes = |f: &Polynomial<_>| {
                f.evaluate(&point).is_ok_and(|value: Element<_>| value.is_zero())
            };
            if equations.iter().all(vanishes) && !vanishes(&nonzero) {
                wanted.insert(format!("{point:?}"));
            }
        }

        let system = System::from(Ideal::new(&ring, &equations)?).nonzero(&nonzero)?;
        let exact = |point: &Solution<DynRing>| {
            format!(
                "{:?}",
                Vec::from_iter(point.coordinates().iter().filter_map(Coordinate::exact))
            )
        };
        let solutions = system.solve_with(&in_field)?;
        assert_eq!(*solutions.count(), Integer::from(wanted.len()), "{equations:?} over {name}");
        assert_eq!(BTreeSet::from_iter(solutions.points().iter().map(exact)), wanted);
        if let Ok(finite) = system.solve() {
            assert_eq!(BTreeSet::from_iter(finite.points().iter().map(exact)), wanted);
        }
        if let Some(fewer) = wanted.len().checked_sub(1) {
            let error = system.solve_with(&in_field.clone().limit(fewer as u64)).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit);
        }
    }
    Ok(())
}

#[test]
fn too_many_points_are_refused_before_the_search() -> Result<()> {
    let squares: Vec<_> = (1..=30).map(|i| format!("x{i}^2")).collect();
    for (field, text) in
        [("GF(5)", squares.join(" + ") + " = 1"), ("GF(2^61 - 1)", "y^2 = x^3 + 7".into())]
    {
        let reader = io::reader().systems().coefficients(parse_ring(field)?);
        let system = System::from_document(reader.read_one(&text)?)?;
        let error = system.solve_with(&SolveOptions::new().in_field(true)).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains("100000"), "{error}");
    }
    Ok(())
}
