//! Decompositions: intersections of known components, and cases that defeat simple methods.

use jas_apps::prelude::*;

type Ring = PolyRing<DynRing>;
type DynIdeal = Ideal<DynRing>;
type DynModule = Submodule<DynRing>;

fn ring(text: &str) -> Result<Ring> {
    jas_apps::io::reader().read_ring(text)
}

fn ideal(ring_text: &str, generators: &str) -> Result<DynIdeal> {
    Ideal::parse(&ring(ring_text)?, generators)
}

/// The same for equal ideals of one ring.
fn text(ideal: &DynIdeal) -> String {
    format!("{:?}", ideal.basis().unwrap().polynomials())
}

#[track_caller]
fn assert_same<'a>(found: impl IntoIterator<Item = &'a DynIdeal>, wanted: &[DynIdeal]) {
    let mut found: Vec<_> = found.into_iter().map(text).collect();
    let mut wanted: Vec<_> = wanted.iter().map(text).collect();
    found.sort();
    wanted.sort();
    assert_eq!(found, wanted);
}

fn meet<'a>(
    module: &FreeModule<DynRing>,
    parts: impl IntoIterator<Item = &'a DynModule>,
) -> Result<DynModule> {
    parts.into_iter().try_fold(Submodule::whole(module)?, |meet, part| meet.intersection(part))
}

/// Checks all that defines an irredundant primary decomposition, and returns its primes.
fn checked_primes(input: &DynModule) -> Result<Vec<DynIdeal>> {
    let components = input.primary_decomposition()?;
    let parts = || components.iter().map(PrimaryComponent::primary);
    assert!(meet(input.module(), parts())?.equals(input)?, "{input:?}");
    for (i, component) in components.iter().enumerate() {
        let others = parts().enumerate().filter(|(j, _)| *j != i).map(|(_, part)| part);
        assert!(!input.includes(&meet(input.module(), others)?)?, "{input:?}");
        let (prime, annihilator) = (component.prime(), component.primary().annihilator()?);
        assert!(prime.includes(&annihilator)? && component.primary().is_primary()?);
        for f in prime.generators() {
            assert!(annihilator.radical_contains(&f)?, "{input:?}");
        }
        let below = components.iter().filter(|other| prime.includes(other.prime()).unwrap());
        assert_eq!(component.is_embedded(), below.count() > 1);
    }

    let primes: Vec<_> = components.iter().map(|component| component.prime().clone()).collect();
    assert_same(&input.associated_primes()?, &primes);
    Ok(primes)
}

#[track_caller]
fn assert_primes(ring_text: &str, generators: &str, primes: &[&str]) {
    let wanted: Vec<_> = primes.iter().map(|prime| ideal(ring_text, prime).unwrap()).collect();
    assert_same(&checked_primes(&ideal(ring_text, generators).unwrap()).unwrap(), &wanted);
}

/// Fields, each with a polynomial in `T` that is irreducible over it.
const FIELDS: [(&str, &str); 7] = [
    ("QQ", "T^2 - 2"),
    ("GF(2)", "T^2 + T + 1"),
    ("GF(3)", "T^2 + 1"),
    ("GF(32003)", "T^2 + 1"),
    ("GF(2)[a]/(a^2 + a + 1)", "T^2 + T + a"),
    ("QQ[s]/(s^2 - 2)", "T^2 - s"),
    ("QQ(t)", "T^2 - t"),
];

/// A prime of K[x,y,z], and an ideal that is primary to it: a complete intersection in
/// coordinates that a triangular automorphism has bent.
fn known_component(
    ring: &Ring,
    irreducible: &str,
    random: &mut Random,
) -> Result<(DynIdeal, DynIdeal)> {
    let mut bit = || random.below(2);
    let mut coordinates = [
        format!("(x + {}*y*z + {})", bit(), bit()),
        format!("(y + {}*z)", bit()),
        format!("(z + {})", bit()),
    ];
    coordinates.rotate_left(random.below(3) as usize);
    if random.chance(0.3) {
        coordinates[0] = format!("({})", irreducible.replace('T', &coordinates[0]));
    }
    let equations = &coordinates[..=random.below(3) as usize];
    let powers: Vec<_> = equations.iter().map(|f| format!("{f}^{}", 1 + random.below(2))).collect();
    Ok((Ideal::parse(ring, &equations.join(","))?, Ideal::parse(ring, &powers.join(","))?))
}

/// Components with distinct primes of which none is superfluous, each in some direction of a
/// free module, and their intersection.
fn known_intersection(
    module: &FreeModule<DynRing>,
    irreducible: &str,
    count: usize,
    random: &mut Random,
) -> Result<(Vec<DynIdeal>, DynModule)> {
    let (ring, mut primes, mut parts) = (module.ring(), Vec::new(), Vec::new());
    while parts.len() < count {
        let (prime, primary) = known_component(ring, irreducible, random)?;
        let mut part = Submodule::whole(module)?.product(&primary)?;
        if module.rank() == 2 {
            let direction = ["[1, x]", "[y, 1]", "[1, 1]", "[0, 0]"][random.below(4) as usize];
            part = part.sum(&Submodule::new(module, [module.parse(direction)?])?)?;
        }
        if primes.iter().all(|known| text(known) != text(&prime)) {
            primes.push(prime);
            parts.push(part);
        }
    }
    let whole = meet(module, &parts)?;
    for i in (0..count).rev() {
        if whole.includes(&meet(module, parts[..i].iter().chain(&parts[i + 1..]))?)? {
            parts.remove(i);
            primes.remove(i);
        }
    }
    Ok((primes, whole))
}

#[test]
fn intersections_fall_into_their_known_components() -> Result<()> {
    let random = &mut Random::new(1);
    for (number, (field, irreducible)) in FIELDS.into_iter().enumerate() {
        let ring = ring(&format!("{field}[x,y,z]"))?;
        let (rounds, count) = if number < 4 { (9, 3) } else { (3, 2) };
        for round in 0..rounds {
            let module = FreeModule::new(&ring, 1 + usize::from(round % 3 == 2))?;
            let (primes, input) = known_intersection(&module, irreducible, count, random)?;
            assert_same(&checked_primes(&input)?, &primes);
            let radical = meet(&(&ring).into(), primes.iter().map(|prime| &**prime))?;
            assert!(input.radical()?.equals(&radical)?, "{input:?}");
            let (components, top) = (input.primary_decomposition()?, input.dimension()?);
            let isolated = components.iter().filter(|component| !component.is_embedded());
            assert_same(
                &input.minimal_primes()?,
                &Vec::from_iter(isolated.clone().map(|c| c.prime().clone())),
            );
            for (a, b) in isolated.zip(input.isolated_components()?) {
                assert!(a.primary().equals(b.primary())?);
            }
            let widest = components.iter().filter(|c| c.prime().dimension().unwrap() == top);
            let hull = meet(&module, widest.map(PrimaryComponent::primary))?;
            assert!(input.equidimensional_hull()?.equals(&hull)?, "{input:?}");
            assert!(input.unmixed_radical()?.equals(&*hull.radical()?)?);
        }
    }
    Ok(())
}

#[test]
fn pieces_cover_exactly_the_zeros() -> Result<()> {
    let random = &mut Random::new(2);
    for (field, irreducible) in &FIELDS[..4] {
        for order in ["degrevlex", "lex", "lex(z,x,y)"] {
            let ring = ring(&format!("{field}[x,y,z]"))?.with_order(order.parse()?)?;
            let module = FreeModule::from(&ring);
            let input = known_intersection(&module, irreducible, 3, random)?.1.as_ideal().unwrap();
            let closure = |pieces: &[DynIdeal]| meet(&module, pieces.iter().map(|p| &**p));
            let pieces = input.split()?;
            assert!(closure(&pieces)?.radical()?.equals(&*input.radical()?)?);
            for piece in &pieces {
                assert!(piece.basis()?.polynomials().iter().all(|f| f.is_irreducible().unwrap()));
            }
            let z = [ring.parse("z")?];
            let off_plane = input.saturation_by(&z[0])?.radical()?;
            let pieces = Ideal::split_all(std::slice::from_ref(&input), &z)?;
            assert!(closure(&pieces)?.saturation_by(&z[0])?.radical()?.equals(&off_plane)?);
            let mut closures = Vec::new();
            for system in input.triangular_systems_where(&z)? {
                let set = Ideal::new(system.prime().ring(), system.polynomials().to_vec())?;
                let saturated =
                    system.initials().iter().try_fold(set, |i, f| i.saturation_by(f))?;
                assert_eq!(saturated.dimension()?, Some(system.free_variables().len()));
                assert_eq!(system.polynomials().len() + system.free_variables().len(), 3);
                closures.push(saturated.with_order(ring.order().clone())?);
            }
            assert!(closure(&closures)?.equals(&off_plane)?);
        }
    }
    Ok(())
}

#[test]
fn conjugates_are_told_apart() {
    let twins = ["x - y, y^2 - z", "x + y, y^2 - z"];
    assert_primes("QQ[x,y,z]", "x^2 - z, y^2 - z", &twins);
    assert_primes("QQ[x,y]", "x^2 - 2, y^2 - 3", &["x^2 - 2, y^2 - 3"]);
    assert_primes("QQ[s]/(s^2 - 2)[x,y]", "x^2 - 2 y^2", &["x - s y", "x + s y"]);
    // No linear form over GF(2) separates these eight points.
    let cube = ideal("GF(2)[x,y,z]", "x^2 + x + 1, y^2 + y + 1, z^2 + z + 1").unwrap();
    assert_eq!(checked_primes(&cube).unwrap().len(), 4);
}

#[test]
fn inseparable_extensions() {
    assert_primes("GF(2)[x,y,t]", "x^2 + t, y^2 + t", &["x + y, y^2 + t"]);
    assert_primes("GF(2)(t)[x,y]", "x^2 + t, y^2 + t", &["x + y, y^2 + t"]);
    // A field that no single element generates.
    assert_primes("GF(2)[x,y,s,t]", "x^2 + s, y^2 + t", &["x^2 + s, y^2 + t"]);
    assert_primes("GF(3)(s,t)[x,y]", "x^3 - s, y^3 - t", &["x^3 - s, y^3 - t"]);
    // The nilpotent element is no linear form.
    let hidden = "x^2 + s, y^2 + t, z^2 + s t";
    for ring in ["GF(2)(s,t)[x,y,z]", "GF(2^2)(s,t)[x,y,z]", "GF(2)[x,y,z,s,t]"] {
        assert_primes(ring, hidden, &["x^2 + s, y^2 + t, z + x y"]);
    }
    let both = ["x - y, y^6 - t", "x + y, y^6 - t"];
    assert_primes("GF(3)(t)[x,y]", "x^6 - t, y^6 - t", &both);
}

#[test]
fn embedded_primes_are_found_and_none_is_invented() {
    let chain = "x^3, x^2 y^2, x^2 y z";
    assert_primes("QQ[x,y,z]", chain, &["x", "x, y", "x, y, z"]);
    // The singular point and the meeting point are not associated.
    assert_primes("QQ[x,y]", "(y^2 - x^3)^2 y", &["y^2 - x^3", "y"]);
    assert_primes("QQ[x,y,z]", "x z, y z", &["z", "x, y"]);
    assert_primes("QQ[x,y]", "x^40 (x - 1)^2, y^30", &["x, y", "x - 1, y"]);
    assert_primes(
        "QQ[x,y]",
        "x^2, x (y - 1)^3 y^2 (y + 1)",
        &["x", "x, y", "x, y - 1", "x, y + 1"],
    );
    assert_primes("QQ[x,y]", "0", &["0"]);
    assert_primes("QQ[x,y]", "x, x + 1", &[]);
}

#[test]
fn answers_depend_on_neither_seed_nor_threads() -> Result<()> {
    let answer = |seed, threads| {
        let input = ideal("QQ[x,y,z]", "(x^2 - z) (y^2 - z), (x^2 - z)^2, (y^2 - z)^2 (z - 2)")?;
        let context = Context::new().seed(seed).threads(threads).certify(seed == 3);
        Ok::<_, Error>(format!("{:?}", context.run(|| input.primary_decomposition())?))
    };
    let first = answer(0, 1)?;
    (1..4).try_for_each(|seed| answer(seed, 2).map(|other| assert_eq!(other, first)))
}

#[test]
fn local_orders_keep_the_components_through_the_origin() -> Result<()> {
    let input = ideal("QQ[x,y,z]", "(z - 1) x^2, (z - 1) x y, (z - 1) z")?;
    let local = input.with_order(Order::negdegrevlex())?;
    assert_eq!(local.primary_decomposition()?.len(), 2);
    let line = Ideal::parse(local.ring(), "x, z")?;
    assert!(local.equidimensional_hull()?.equals(&line)? && local.radical()?.equals(&line)?);
    assert!(Ideal::parse(local.ring(), "x (x - 1)")?.is_prime()?);
    assert_eq!(local.split().unwrap_err().kind(), ErrorKind::Unable);
    Ok(())
}

#[test]
fn tests_and_symbolic_powers() -> Result<()> {
    let curve = ideal("QQ[x,y,z]", "x z - y^2, x^3 - y z, x^2 y - z^2")?;
    let (square, symbolic) = (curve.power(2)?, curve.symbolic_power(2)?);
    assert!(curve.is_prime()? && curve.is_radical()? && !square.is_primary()?);
    assert!(symbolic.is_primary()? && !symbolic.is_prime()? && !symbolic.is_radical()?);
    let extra = Ideal::parse(curve.ring(), "x^5 + x y^3 - 3 x^2 y z + z^3")?;
    assert_same([&symbolic], &[square.sum(&extra)?]);
    assert!(curve.symbolic_power(0)?.is_whole()? && !Ideal::unit(curve.ring()).is_prime()?);
    assert_same([&ideal("QQ[x,y]", "x^2, x + y^3")?.squarefree()?], &[ideal("QQ[x,y]", "x, y")?]);
    Ok(())
}

#[test]
fn symbolic_powers_are_the_isolated_components_of_powers() -> Result<()> {
    let random = &mut Random::new(7);
    for (field, irreducible) in &FIELDS[1..4] {
        let module = FreeModule::from(&ring(&format!("{field}[x,y,z]"))?);
        for round in 0..8 {
            let (_, input) = known_intersection(&module, irreducible, 2 + round % 2, random)?;
            let input = input.as_ideal().unwrap();

            let components = input.power(2)?.isolated_components()?;
            let expected = meet(&module, components.iter().map(|part| &**part.primary()))?;
            assert!(input.symbolic_power(2)?.equals(&expected)?, "{input:?}");
        }
    }

    // The product of the lines through these 39 points vanishes three times at each, and has too
    // low a degree to lie in the square.
    let points = ideal("GF(31)[x,y,z]", "x (y^6 - z^6), y (z^6 - x^6), z (x^6 - y^6)")?;
    let lines = points.ring().parse("(y^6 - z^6) (z^6 - x^6) (x^6 - y^6)")?;
    let cube = points.symbolic_power(3)?;
    assert!(cube.contains(&lines)? && !points.power(2)?.contains(&lines)?);
    assert_eq!(cube.degree()?, (39 * 6).into());
    Ok(())
}

#[test]
fn powers_among_the_generators_cost_no_basis() -> Result<()> {
    let roots = ideal("GF(101)[x,y,z,w]", "x^2 + y z - w, x y + z^2 - w, y^2 + w^2 + 3, x + y w")?;
    let powers = roots.generators().into_iter().map(|f| f.pow(7)).collect::<Result<Vec<_>>>()?;
    let powers = Ideal::new(roots.ring(), powers)?;

    let found = crate::tuning::within_work(5_000_000, || {
        Ok::<_, Error>([powers.squarefree()?, powers.radical()?, powers.unmixed_radical()?])
    })?;
    assert!(found[0].includes(&roots)?);
    assert_same(&found[1..], &[roots.radical()?, roots.unmixed_radical()?]);
    Ok(())
}

#[test]
fn variables_that_occur_linearly_are_solved_for() -> Result<()> {
    // Components on which the denominators vanish, of a greater, the same and a lower dimension.
    let space = "QQ[a,b,c,x,y]";
    for primes in [
        ["a x - b, a y - c, b y - c x", "a, b"],
        ["a x - b, c y - x^2 - 1", "a - 1, b - x^2"],
        ["a x - b, y^2 - 2 c^2", "a, c, x y - b - 1"],
    ] {
        let primes = [ideal(space, primes[0])?, ideal(space, primes[1])?];
        assert_same(&primes[0].product(&primes[1])?.minimal_primes()?, &primes);
    }

    // What is left after solving factors, though no element of the basis does.
    let pair = ideal(space, "a x - b - 1, (b + 1)^2 - a^2 y^2 + c (a x - b - 1)")?;
    let primes = ["a, b + 1", "a x - b - 1, x - y", "a x - b - 1, x + y"];
    assert_same(&pair.minimal_primes()?, &primes.map(|prime| ideal(space, prime).unwrap()));

    let conditions = "b p + c (q + r) + d (s + t + u) - 1, b p^2 + c (q + r)^2 + d (s + t + u)^2 - 2, \
                      c r p^2 + d (t p^2 + u (q + r)^2) - 3";
    assert!(ideal("GF(101)[p,q,r,s,t,u,b,c,d]", conditions)?.is_prime()?);
    Ok(())
}

#[test]
fn modules_with_torsion_and_without() -> Result<()> {
    let ring = ring("QQ[x,y]")?;
    let free = FreeModule::new(&ring, 2)?.with_order(ModuleOrder::PositionOverTerm)?;
    let of = |vector| Submodule::new(&free, [free.parse(vector)?]);
    assert!(of("[x, y]")?.is_prime()? && !of("[x^2, x y]")?.is_prime()?);
    let primes = [Ideal::zero(&ring), Ideal::parse(&ring, "x")?];
    assert_same(&checked_primes(&of("[x^2, x y]")?)?, &primes);
    Ok(())
}

#[test]
fn other_rings_are_refused() -> Result<()> {
    let error = ideal("ZZ[x]", "2 x")?.primary_decomposition().unwrap_err();
    assert!(error.kind() == ErrorKind::Unable && error.message().contains("field"));
    let weyl = PolyRing::weyl("QQ".parse::<DynRing>()?, ["x"])?;
    let error = Ideal::parse(&weyl, "x")?.minimal_primes().unwrap_err();
    assert!(error.kind() == ErrorKind::Unable && error.message().contains("commutative"));
    Ok(())
}

crate::tuning::also_eagerly!(
    intersections_fall_into_their_known_components,
    variables_that_occur_linearly_are_solved_for,
);
