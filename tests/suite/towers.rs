//! Random towers of all constructors. Each operation is right, or is refused where the table in
//! docs/rings.md says so.

use jas_apps::Presentation;
use jas_apps::prelude::*;

const GROUNDS: [&str; 7] = ["QQ", "ZZ", "GF(2)", "GF(7)", "GF(3^2, w)", "GF(2^89 - 1)", "ZZ/12"];

/// `D` is the ring below, and `a` and `b` are new names.
const LEVELS: [&str; 11] = [
    "D[a]",
    "D(a)",
    "D[a]/(a^2 + a + 3)",
    "D[a]/(a^2)",
    "D[a,b]/(a^2 + a + 3, b^3 - b - 2)",
    "D[a,b]/(a*b - 1)",
    "Fractions(D)",
    "Gaussian(D, a)",
    "Quaternions(D, a, b, ab)",
    "Octonions(D)",
    "Product(D, QQ)",
];

/// `None` where a constructor refuses the ring below it.
fn random_tower(random: &mut Random) -> Option<DynRing> {
    let mut text = GROUNDS[random.below(GROUNDS.len() as u64) as usize].to_owned();
    for depth in 0..1 + random.below(2) {
        let level = LEVELS[random.below(LEVELS.len() as u64) as usize];
        let (word, rest) = level.split_once('D').unwrap();
        let rest = rest.replace('a', &format!("a{depth}")).replace('b', &format!("b{depth}"));
        text = format!("{word}{text}{rest}");
    }
    match parse_ring(&text) {
        Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Unable) => None,
        ring => Some(ring.unwrap()),
    }
}

/// The ring under all levels that adjoin commuting names.
fn ground(ring: &Presentation) -> &Presentation {
    match ring {
        Presentation::Polynomials { base, .. }
        | Presentation::Extension { base, is_field: false, .. }
        | Presentation::Residue { cover: base, is_field: false, .. } => ground(base),
        Presentation::Hypercomplex { base, names } if names.len() == 1 => ground(base),
        _ => ring,
    }
}

/// The value, where the operation is promised. Elsewhere it may also be refused.
fn answer<T>(is_promised: bool, result: Result<T>, ring: &DynRing) -> Option<T> {
    match result {
        Err(error) if !is_promised && error.kind() == ErrorKind::Unable => None,
        result => Some(result.unwrap_or_else(|error| panic!("over {ring}: {error}"))),
    }
}

fn check(field: &DynRing) -> Result<()> {
    // A test that fails shows this.
    println!("{field}");

    let ring = PolyRing::new(field.clone(), ["x", "y"])?;
    let name = field.names().pop().unwrap_or_else(|| "5".into());
    let f = ring.parse(&format!("x - {name}"))?;
    let g = ring.parse(&format!("x*y + {name}*x + 1"))?;
    let product = &f * &g;
    assert_eq!(ring.parse(&product.to_string())?, product, "{field}");
    assert_eq!(parse_ring(&field.to_string())?, *field);

    let is_factorial =
        field.is_field() || field.is_commutative() && field.is_domain() && field.as_gcd().is_some();
    if let Some(gcd) = answer(is_factorial, product.gcd(&(&f * &f)), field) {
        assert_eq!(gcd, f, "{field}");
    }
    if let Some(factors) = answer(is_factorial, (&product * &f).factor(), field) {
        assert_eq!(factors.product()?, &product * &f, "{field}");
        assert_eq!(
            factors.into_iter().map(|(_, power)| power).collect::<Vec<_>>(),
            [2, 1],
            "{field}"
        );
    }

    let presentation = Presentation::of(field).unwrap();
    let has_bases = field.is_division_ring() && field.is_associative()
        || field.as_euclidean().is_some()
        || field.is_commutative()
            && !matches!(
                ground(&presentation),
                Presentation::Product(_) | Presentation::Hypercomplex { .. }
            );
    let h = ring.parse("y^2 - y")?;
    let ideal = Ideal::new(&ring, [&f * &f + &h, h.clone()])?;
    if let Some(is_member) = answer(has_bases, ideal.contains(&(&g * (&f * &f))), field) {
        assert!(is_member && !ideal.contains(&f)?, "{field}");
    }

    if let Some(primes) = answer(field.is_field(), ideal.minimal_primes(), field) {
        assert!(primes.iter().all(|prime| prime.contains(&f).unwrap()), "{field}");
        assert!(!field.is_field() || primes.len() == 2, "{field}");
    }
    if let Some(solutions) = answer(field.is_field(), ideal.solve(), field) {
        assert_eq!(*solutions.count_with_multiplicities(), 4.into(), "{field}");
    }
    Ok(())
}

#[test]
fn random_towers_answer_or_say_why_not() -> Result<()> {
    let rounds = std::env::var("JAS_TOWERS").map_or(60, |rounds| rounds.parse().unwrap());
    let mut random = Random::new(3);
    (0..rounds).filter_map(|_| random_tower(&mut random)).try_for_each(|field| check(&field))
}

#[test]
fn a_solvable_algebra_serves_as_coefficients() -> Result<()> {
    for (field, names, relations) in [
        ("QQ", &["x", "D"][..], "D*x = x*D + 1"),
        ("GF(7)", &["x", "D"], "D*x = 2x*D + x"),
        ("QQ(x)", &["D"], "D*x = x*D + 1"),
    ] {
        let field = parse_ring(field)?;
        let algebra =
            PolyRing::new(field.clone(), names.iter().copied())?.parse_relations(relations)?;
        let nested = PolyRing::new(DynRing::from(algebra), ["t"])?;
        let flat =
            PolyRing::new(field, ["t"].iter().chain(names).copied())?.parse_relations(relations)?;

        let generators = "x*D - t, t^2 - t";
        let [ideal, expected] =
            [&nested, &flat].map(|ring| Ideal::parse(ring, generators).unwrap());
        let basis = ideal.basis()?.into_iter().map(|f| flat.parse(&f.to_string()).unwrap());
        assert_eq!(Ideal::new(&flat, basis)?, expected);
        for text in ["D*(x*D - t)", "(x*D - t)*D", "x*D*x*D - t", "t"] {
            assert_eq!(
                ideal.contains(&nested.parse(text)?)?,
                expected.contains(&flat.parse(text)?)?
            );
        }

        let syzygies = ideal.syzygies()?.generators();
        assert!(!syzygies.is_empty());
        for syzygy in syzygies {
            let terms = syzygy.entries().into_iter().zip(ideal.generators());
            assert!(nested.sum(terms.map(|(c, f)| c * f))?.is_zero());
        }
        let right =
            Basis::of_polynomials(&nested, &ideal.generators(), &Options::new().side(Side::Right));
        assert_eq!(right.unwrap_err().kind(), ErrorKind::Unable);
    }
    Ok(())
}

#[test]
fn a_field_of_several_relations_is_like_the_tower() -> Result<()> {
    for (field, text, count) in [
        ("QQ[a,b]/(a^2 - 2, b^2 - 3)", "x^4 - 10x^2 y^2 + y^4", 4),
        ("QQ[a,b]/(a^2 - b, a b - 2)", "x^3 - 4", 2),
        ("QQ[a,b]/(a^2 - 2, b^2 - 3)(t0)", "x^2 - 6 t0^2", 2),
        ("QQ[a,b]/(a^2 - 2, b^2 - 3)[c]/(c^2 - a)", "x^4 - 18", 3),
        ("QQ(t)[a,b]/(a^2 - t, b^2 - t - 1)", "x^2 - t^2 - t", 2),
        ("GF(2)[a,b]/(a^2 + a + 1, b^3 + b + 1)", "x^9 + 1", 9),
        ("Gaussian(ZZ)", "(2x^2 + 2y^2)(9x^2 + 4)", 4),
        ("Gaussian(ZZ)[t]", "x^4 - t^4", 4),
        ("Gaussian(QQ)", "x^4 + 4", 4),
    ] {
        let f = PolyRing::new(parse_ring(field)?, ["x", "y"])?.parse(text)?;
        let factors = f.factor()?;
        assert_eq!((factors.product()?, factors.factors().len()), (f, count), "{field}");
    }

    // A typed ring reaches the same algorithms.
    let cover = PolyRing::new(QQ, ["a", "b"])?;
    let field = Ideal::parse(&cover, "a^2 - 2, b^2 - 3")?.residue_ring()?;
    let roots = PolyRing::new(field.clone(), ["x"])?.parse("x^2 - 5 - 2a b")?.roots()?;
    assert!(roots.contains(&(field.parse("a + b")?, 1)));
    Ok(())
}
