use super::*;

/// Asserts that each map's rows generate the syzygies of the one before, and the last has none.
fn assert_exact(resolution: &Resolution<DynRing>, case: &str) -> Result<()> {
    for (step, map) in resolution.maps().iter().enumerate() {
        let syzygies = map.row_module()?.syzygies()?.matrix()?.row_module()?;
        match resolution.maps().get(step + 1) {
            Some(next) => assert!(next.row_module()?.equals(&syzygies)?, "step {step} of {case}"),
            None => assert!(syzygies.is_zero(), "the end of {case}"),
        }
    }
    Ok(())
}

fn assert_no_constant_terms(resolution: &Resolution<DynRing>, case: &str) {
    let entries = resolution.maps().iter().flat_map(Matrix::rows).flatten();
    assert!(entries.into_iter().all(|f| f.terms().all(|(_, m)| !m.is_one())), "{case}");
}

#[test]
fn graded_resolutions_are_exact_and_minimal() -> Result<()> {
    let mut random = Random::new(7);
    for field in
        ["GF(2)", "GF(32003)", "GF(2147483647)", "GF(2305843009213693951)", "QQ", "GF(3^2)"]
    {
        for round in 0..30 {
            let ring =
                ring(&format!("{field}[w,x,y,z]"), ["degrevlex", "lex", "deglex"][round % 3])?;
            let degrees = [&[0][..], &[-1], &[0, 0], &[0, 1], &[0, -1]][round % 5];
            let free = FreeModule::new(&ring, degrees.len())?.with_degrees(degrees)?;
            let m = submodule(&free, 2 + random.below(3), true, &mut random)?;
            let (resolution, case) = (m.resolution(None)?, format!("{m:?}"));
            assert_exact(&resolution, &case)?;
            assert_no_constant_terms(&resolution, &case);
            if let Some(first) =
                resolution.maps().first().filter(|map| map.column_count() == free.rank())
            {
                assert!(first.row_module()?.equals(&m.matrix()?.row_module()?)?, "{case}");
            }

            let table = m.betti_table(None)?;
            assert_eq!(table, resolution.betti_table()?, "{case}");
            let mut alternating = std::collections::BTreeMap::<Integer, Integer>::new();
            for (step, degree, count) in table.entries() {
                let count = Integer::from(count);
                *alternating.entry(degree.into()).or_default() +=
                    if step % 2 == 0 { count } else { -count };
            }
            alternating.retain(|_, sum| !sum.is_zero());
            assert_eq!(Vec::from_iter(alternating), m.hilbert_series()?.numerator(), "{case}");

            let length = round % 4;
            let start: Vec<_> = table.entries().filter(|entry| entry.0 <= length).collect();
            for bounded in
                [m.betti_table(Some(length))?, m.resolution(Some(length))?.betti_table()?]
            {
                assert_eq!(Vec::from_iter(bounded.entries()), start, "{case}");
            }
        }
    }
    Ok(())
}

#[test]
fn other_resolutions_are_exact() -> Result<()> {
    let mut random = Random::new(8);
    for (name, order) in [
        ("GF(101)[x,y,z]", "degrevlex"),
        ("GF(101)[x,y]", "negdegrevlex"),
        ("ZZ[x,y]", "degrevlex"),
    ] {
        let ring = ring(name, order)?;
        for round in 0..20 {
            let m = submodule(&FreeModule::new(&ring, 1 + round % 2)?, 3, false, &mut random)?;
            let m = m.product(&Ideal::parse(&ring, if round % 4 == 0 { "x, y" } else { "1" })?)?;
            let (resolution, case) = (m.resolution(None)?, format!("{m:?}"));
            assert_exact(&resolution, &case)?;
            if ring.is_local() {
                assert!(resolution.is_minimal());
                assert_no_constant_terms(&resolution, &case);
            }
        }
    }
    let polynomials = Ideal::parse(&weyl()?, "Dx^2, x*Dx - 1")?.resolution(Some(2))?;
    assert!(polynomials.maps()[1].try_mul(&polynomials.maps()[0])?.is_zero());
    let periodic = Ideal::parse(&ring("ZZ/4[x]", "lex")?, "2")?;
    assert_eq!(periodic.resolution(Some(5))?.ranks(), [1; 6]);
    assert_refused(periodic.resolution(None), ErrorKind::Unable, "length");
    Ok(())
}

#[test]
fn known_betti_numbers() -> Result<()> {
    // The real projective plane on six vertices, whose numbers depend on the characteristic.
    let plane = "a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f";
    for (field, totals) in [("QQ", &[1, 10, 15, 6][..]), ("GF(2)", &[1, 10, 15, 7, 1])] {
        let ring = ring(&format!("{field}[a,b,c,d,e,f]"), "degrevlex")?;
        assert_eq!(Ideal::parse(&ring, plane)?.betti_table(None)?.totals(), totals);
    }
    let local = ring("QQ[x,y,z]", "negdegrevlex")?;
    let curve = Ideal::parse(&local, "x^3 - y*z, y^2 - x*z, z^2 - x^2*y, (1 + x)*(y^2 - x*z)")?;
    assert_eq!(curve.resolution(None)?.ranks(), [1, 3, 2]);
    assert_refused(curve.betti_table(None), ErrorKind::Undefined, "homogeneous");
    let weighted = curve.with_order("wdegrevlex(x:3,y:4,z:5)".parse()?)?.betti_table(None)?;
    let entries = [(0, 0, 1), (1, 8, 1), (1, 9, 1), (1, 10, 1), (2, 13, 1), (2, 14, 1)];
    assert_eq!(Vec::from_iter(weighted.entries()), entries);
    assert_eq!(Ideal::zero(&local).resolution(None)?.ranks(), [1]);
    assert_eq!(Ideal::unit(&local).resolution(None)?.ranks(), [0]);
    Ok(())
}

#[test]
fn the_first_map_keeps_the_columns_of_the_input() -> Result<()> {
    let free = FreeModule::new(&ring("QQ[x,y]", "degrevlex")?, 3)?.with_degrees([2, 0, 1])?;
    for row in ["[x, y^3, x y]", "[x + 1, y^3, x y]"] {
        let module = Submodule::new(&free, [free.parse(row)?])?;
        assert_eq!(module.resolution(None)?.maps(), [module.matrix()?]);
    }
    Ok(())
}

#[test]
fn missing_degrees_are_found() -> Result<()> {
    let mut random = Random::new(10);
    for round in 0..20 {
        let ring = ring("GF(101)[x,y,z]", ["degrevlex", "lex", "negdeglex"][round % 3])?;
        let free = FreeModule::new(&ring, 3)?.with_degrees([0, -2, -1])?;
        let graded = submodule(&free, 3, true, &mut random)?;
        let plain = graded.matrix()?.row_module()?;
        assert_eq!(plain.betti_table(None)?.totals(), graded.betti_table(None)?.totals());
        assert!(plain.resolution(None)?.images()?.iter().all(Submodule::is_homogeneous));
        let counts = [plain, graded].map(|m| m.minimal_generators().unwrap().generators().len());
        assert_eq!(counts[0], counts[1]);
    }

    let ring = ring("QQ[x,y]", "degrevlex")?;
    let degrees = |rows| -> Result<_> {
        let resolution = Matrix::parse(&ring, rows)?.row_module()?.resolution(None)?;
        Ok(resolution.degrees().map(|degrees| degrees[0].clone()))
    };
    assert_eq!(degrees("[x^2, y, 0, 0], [0, 0, x, y^3]")?, Some(vec![0, 1, 2, 0]));
    assert_eq!(degrees("[x^2, y], [x^2 + y^3, y + x^2], [y^3, x^2]")?, Some(vec![0, 1]));
    assert_eq!(degrees("[x^2, y], [y, x]")?, None);
    Ok(())
}

/// Dense input takes the kernel that reduces many rows at once.
#[test]
fn generic_quadrics() -> Result<()> {
    let mut random = Random::new(9);
    for field in ["GF(32003)", "GF(2147483647)"] {
        let ring = ring(&format!("{field}[a,b,c,d,e,f]"), "degrevlex")?;
        let forms = Matrix::random_linear_forms(&ring, 8, 6, 1000, &mut random)?;
        let variables = Matrix::new(&ring, ring.variables().into_iter().map(|x| [x]))?;
        let quadrics = Ideal::of_minors(&forms.try_mul(&variables)?, 1)?;
        let resolution = quadrics.resolution(None)?;
        assert_eq!(resolution.ranks(), [1, 8, 42, 56, 48, 35, 8]);
        assert_eq!(quadrics.betti_table(None)?, resolution.betti_table()?);
        for pair in resolution.maps().windows(2) {
            assert!(pair[1].try_mul(&pair[0])?.is_zero());
        }
    }
    Ok(())
}

crate::tuning::also_eagerly!(graded_resolutions_are_exact_and_minimal, known_betti_numbers,);
