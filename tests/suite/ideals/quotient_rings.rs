//! Ideals and modules over R/Q.

use jas_apps::io;

use super::*;

type Module = Submodule<DynRing>;

/// The submodule of a native file.
pub fn read(text: &str) -> Result<Module> {
    Submodule::from_document(io::reader().read_one(text)?)
}

/// The sum of a submodule over R and Q times the free module.
fn preimage(module: &Module, modulus: &Ideal<DynRing>) -> Result<Module> {
    module.sum(&Submodule::whole(module.module())?.product(modulus)?)
}

#[track_caller]
fn assert_lifts_to(found: &Module, expected: &Module, case: &str) {
    assert!(found.modulus().is_some(), "the modulus is lost in {case}");
    assert!(found.lift().equals(expected).unwrap(), "{found:?} is not {expected:?} in {case}");

    // The generators alone, without the lift that came with them, must do as well.
    let again = Submodule::new(found.module(), found.generators()).unwrap();
    let again = again.modulo(found.modulus().unwrap()).unwrap();
    assert!(again.lift().equals(expected).unwrap(), "the generators {found:?} in {case}");
}

/// Asserts that the rows of each map generate the syzygies of the one before.
pub fn assert_exact(resolution: &Resolution<DynRing>, length: usize, case: &str) -> Result<()> {
    let images = resolution.images()?;
    for (step, image) in images.iter().enumerate().take(length - 1) {
        let syzygies = image.syzygies()?;
        let Some(next) = images.get(step + 1) else {
            assert!(syzygies.is_zero(), "the end of {case}");
            break;
        };
        let [syzygies, next] = [&syzygies, next].map(|rows| rows.lift().matrix()?.row_module());
        assert!(syzygies?.equals(&next?)?, "step {step} of {case}");
    }
    Ok(())
}

#[test]
fn results_are_those_of_the_preimage() -> Result<()> {
    let mut random = Random::new(20);
    for (name, order) in [
        ("GF(101)[x,y,z]", "degrevlex"),
        ("QQ[x,y,z]", "lex"),
        ("GF(7)[x,y]", "negdegrevlex"),
        ("ZZ[x,y]", "deglex"),
    ] {
        let ring = ring(name, order)?;
        for round in 0..12 {
            let free = FreeModule::new(&ring, 1 + round % 2)?;
            let is_graded = round % 3 > 0;
            let q = ideal(&ring, 1, true, &mut random)?.product(&Ideal::parse(&ring, "x + y")?)?;
            let [a, b] =
                [2, 1].map(|count| submodule(&free, count, is_graded, &mut random).unwrap());
            let j = ideal(&ring, 2, is_graded, &mut random)?;
            if q.is_zero() {
                continue;
            }

            let over = a.modulo(&q)?;
            let [lift, other] = [preimage(&a, &q)?, preimage(&b, &q)?];
            let case = format!("{over:?} with {b} and {j}");
            assert_lifts_to(&over.by_basis()?, &lift, &case);
            assert_lifts_to(&over.interreduced()?, &lift, &case);
            assert_lifts_to(&over.sum(&b)?, &lift.sum(&b)?, &case);
            assert_lifts_to(&b.intersection(&over)?, &lift.intersection(&other)?, &case);
            assert_lifts_to(&over.product(&j)?, &preimage(&a.product(&j)?, &q)?, &case);
            assert_lifts_to(&over.quotient(&j)?, &lift.quotient(&j)?, &case);
            assert_lifts_to(&a.saturation(&j.modulo(&q)?)?, &lift.saturation(&j)?, &case);
            assert_lifts_to(&over.annihilator()?.into(), &lift.annihilator()?.into(), &case);
            assert_lifts_to(
                &over.module_quotient(&b)?.into(),
                &lift.module_quotient(&b)?.into(),
                &case,
            );
            assert_lifts_to(&over.direct_sum(&b)?, &lift.direct_sum(&other)?, &case);
            assert_lifts_to(&j.modulo(&q)?.power(2)?.into(), &j.power(2)?.sum(&q)?.into(), &case);
            assert_lifts_to(&over.radical()?.into(), &lift.radical()?.into(), &case);
            assert_lifts_to(&over.tangent_cone()?, &lift.tangent_cone()?, &case);
            assert_lifts_to(&over.leading_submodule()?, &lift.leading_submodule()?, &case);
            assert_lifts_to(
                &over.with_order(Order::deglex())?.with_order(order.parse()?)?,
                &lift,
                &case,
            );
            assert_eq!(over.includes(&b)?, lift.includes(&b)?, "{case}");
            assert_eq!(over.dimension()?, lift.dimension()?, "{case}");

            if ring.is_global() {
                assert!(over.eliminate(["x"])?.lift().equals(&lift.eliminate(["x"])?)?, "{case}");
            }
            if ring.coefficients().is_field() {
                assert_eq!(over.hilbert_series()?, lift.hilbert_series()?, "{case}");
                let components = over.primary_decomposition()?;
                let expected = lift.primary_decomposition()?;
                assert_eq!(components.len(), expected.len(), "{case}");
                for (found, expected) in components.iter().zip(&expected) {
                    assert_lifts_to(found.primary(), expected.primary(), &case);
                    assert_lifts_to(found.prime(), expected.prime(), &case);
                }
            }
        }
    }
    Ok(())
}

#[test]
fn syzygies_and_certificates_hold_modulo_the_ideal() -> Result<()> {
    let mut random = Random::new(21);
    for name in ["GF(101)[x,y,z]", "QQ[x,y]", "ZZ[x,y]"] {
        let ring = ring(name, "degrevlex")?;
        for round in 0..12 {
            let q = ideal(&ring, 2, round % 2 == 0, &mut random)?;
            let plain = ideal(&ring, 3, round % 2 == 0, &mut random)?;
            let over = plain.modulo(&q)?;
            let case = format!("{over:?}");

            // They are the first entries of the syzygies of the generators beside those of Q.
            let free = FreeModule::new(&ring, 3)?;
            let all = plain.sum(&q)?.syzygies()?.generators();
            let cut = all.iter().map(|syzygy| free.vector(&syzygy.entries()[..3]));
            let expected = Submodule::new(&free, cut.collect::<Result<Vec<_>>>()?)?;
            assert!(over.syzygies()?.lift().matrix()?.row_module()?.equals(&expected)?, "{case}");

            let f = &(&plain.generators()[0] * &ring.parse("x + 2")?) + &q.generators()[1];
            let certificate = over.certificate(&f)?.unwrap();
            assert_eq!(certificate.cofactors.len(), 3);
            let products = certificate.cofactors.iter().zip(over.generators()).map(|(a, g)| a * &g);
            assert!(q.contains(&products.fold(-f, |sum, product| sum + product))?, "{case}");
        }
    }
    Ok(())
}

#[test]
fn graded_resolutions_are_exact_and_minimal() -> Result<()> {
    let mut random = Random::new(22);
    let primes = ["GF(2)", "GF(32003)", "GF(2^61 - 1)", "GF(2^127 - 1)", "GF(2^521 - 1)"];
    for field in primes.into_iter().chain(["QQ", "GF(3^2)"]) {
        for round in 0..16 {
            let ring =
                ring(&format!("{field}[x,y,z]"), ["degrevlex", "lex", "negdeglex"][round % 3])?;
            let degrees = [&[0][..], &[-1], &[0, 0], &[1, 0]][round % 4];
            let free = FreeModule::new(&ring, degrees.len())?.with_degrees(degrees)?;
            let q = ideal(&ring, 2, true, &mut random)?.product(&ideal(
                &ring,
                1,
                true,
                &mut random,
            )?)?;
            let over = submodule(&free, 2 + random.below(2), true, &mut random)?.modulo(&q)?;

            let case = format!("{over:?}");
            let resolution = over.resolution(Some(3))?;
            assert_exact(&resolution, 3, &case)?;
            assert_eq!(over.betti_table(Some(3))?, resolution.betti_table()?, "{case}");

            let entries = resolution.maps().iter().flat_map(Matrix::rows).flatten();
            assert!(entries.into_iter().all(|f| f.terms().all(|(_, m)| !m.is_one())), "{case}");
            if let Some(first) = resolution.images()?.first() {
                assert_eq!(first.hilbert_series()?, over.hilbert_series()?, "{case}");
            }
        }
    }
    Ok(())
}

#[test]
fn other_resolutions_are_exact() -> Result<()> {
    let mut random = Random::new(23);
    for (name, order) in
        [("GF(101)[x,y]", "lex"), ("GF(101)[x,y]", "negdegrevlex"), ("ZZ[x]", "lex")]
    {
        let ring = ring(name, order)?;
        let x = Ideal::parse(&ring, "x")?;
        for _ in 0..8 {
            let q = ideal(&ring, 1, false, &mut random)?.product(&x)?;
            let over = ideal(&ring, 2, false, &mut random)?.product(&x)?.modulo(&q)?;
            assert_exact(&over.resolution(Some(3))?, 3, &format!("{over:?}"))?;
        }
    }
    Ok(())
}

#[test]
fn known_poincare_series() -> Result<()> {
    for (text, ranks) in [
        // A complete intersection has (1 + t)^n / (1 - t^2)^c.
        ("ring: QQ[x,y,z]\nmodulo: x^2 + 3y*z, y^3 - z^3/7\nx, y, z", &[1, 3, 5, 7, 9, 11][..]),
        ("ring: QQ[x,y]\norder: negdeglex\nmodulo: y^2 - x^3 - x^4\nx, y", &[1, 2, 2, 2, 2, 2]),
        ("ring: GF(5)[x,y]\nmodulo: x^2, x*y, y^2\nx, y", &[1, 2, 4, 8, 16, 32]),
        // A Koszul algebra has the inverse of its Hilbert series at -t.
        (
            "ring: QQ[w,x,y,z]\nmodulo: w*y - x^2, w*z - x*y, x*z - y^2\nw, x, y, z",
            &[1, 4, 9, 18, 36, 72],
        ),
        ("ring: QQ[x,y,z]\nrelations: exterior\nx, y, z", &[1, 3, 6, 10, 15, 21]),
        ("ring: QQ(q)[x,y]\nrelations: y*x = q*x*y\nmodulo: x^2, y^3\nx, y", &[1, 2, 3, 4, 5, 6]),
        ("ring: QQ[x,y]\nrelations: y*x = x*y + y^2\nmodulo: y^2\nx, y", &[1, 2, 2, 2, 2, 2]),
        ("ring: QQ[x,y]\nmodulo: x - y\nx, y", &[1, 1]),
        ("ring: QQ[x,y]\nmodulo: x*y\nx*y", &[1]),
        ("ring: QQ[x,y]\nmodulo: 1\nx", &[0]),
        ("ring: QQ[x,y]\norder: neglex\nmodulo: 1 + x\nx + y^2", &[0]),
    ] {
        let module = read(text)?;
        let resolution = module.resolution(Some(5))?;
        assert_eq!(resolution.ranks(), ranks, "{text}");
        assert!(resolution.is_minimal(), "{text}");
        assert_exact(&resolution, 5, text)?;
        assert_refused(module.resolution(None), ErrorKind::Input, "length");
    }
    Ok(())
}

#[test]
fn it_agrees_with_the_residue_ring() -> Result<()> {
    let ring = ring("QQ[x,y]", "degrevlex")?;
    let residues = Ideal::parse(&ring, "x^2 - y, y^3 - y")?.residue_ring()?;
    let mut random = Random::new(24);

    for _ in 0..20 {
        let [f, g] = [3, 2].map(|terms| polynomial(&ring, terms, 3, false, &mut random).unwrap());
        let [a, b] = [residues.class_of(&f)?, residues.class_of(&g)?];
        let principal = Ideal::of_classes(&residues, [&b])?;

        assert_eq!(principal.generators(), [residues.representative(&b)?]);
        assert_eq!(principal.is_whole()?, b.is_unit()?);
        let divides =
            a.is_zero() || !b.is_zero() && residues.checked_divide(a.value(), b.value())?.is_some();
        assert_eq!(principal.contains(&f)?, divides);
        assert_eq!(principal.residue_ring()?, principal.lift().residue_ring()?);
    }
    Ok(())
}

#[test]
fn what_depends_on_the_generators_or_on_the_ring() -> Result<()> {
    let cone =
        read("ring: QQ[x,y,z]\nmodulo: x*y - z^2\nx, z, z^2 + x^2, x*y - z^2")?.as_ideal().unwrap();
    assert_eq!(cone.to_string(), "(x, z, x^2 + z^2, 0)");
    assert_eq!(cone.by_basis()?.to_string(), "(z, x)");
    assert_eq!(cone.codimension()?, Some(1));

    // The line on the cone is no Cartier divisor, and twice the line is.
    let line = cone.minimal_generators()?;
    assert_eq!(line.to_string(), "(x, z)");
    assert_ideal(&line.symbolic_power(2)?, "x");
    assert_eq!(line.analytic_spread()?, 2);
    let rees = line.blow_up(&Ideal::zero(line.ring()), ["u", "v"])?;
    assert_ideal(&rees, "x*v - z*u, y*u - z*v");
    assert_ideal(&line.symmetric_algebra(["u", "v"])?, "x*v - z*u, y*u - z*v");
    assert_eq!(
        line.associated_graded(&Ideal::zero(line.ring()), ["u", "v"])?.dimension()?,
        Some(2)
    );

    let zero = line.zero_submodule()?.as_ideal().unwrap();
    assert!(zero.is_zero() && zero.is_prime()?);
    assert_ideal(&zero.singular_locus()?, "x, y, z");
    assert_eq!(zero.modulo(&Ideal::parse(line.ring(), "z")?)?.minimal_primes()?.len(), 2);

    let other = Ideal::parse(line.ring(), "x")?.modulo(&Ideal::parse(line.ring(), "z")?)?;
    assert_refused(line.sum(&other), ErrorKind::Mismatch, "modulo");
    Ok(())
}

#[test]
fn the_modulus_is_saved_and_written() -> Result<()> {
    for text in [
        "ring: QQ[x,y]\nmodulo: x*y - 1\nrank: 2\n[x^2, y], [0, x*y]",
        "ring: GF(7)[x,y,z]\nrelations: exterior\nx*y + z",
    ] {
        let module = read(text)?;
        module.basis()?;
        let written = module.to_document(false)?.to_string();
        for again in [Submodule::from_saved(module.to_saved()?)?, read(&written)?] {
            assert_eq!(again.generators(), module.generators());
            assert!(again.modulus().unwrap().equals(module.modulus().unwrap())?);
            assert_eq!(again.basis()?.vectors(), module.basis()?.vectors());
        }
    }

    let documents = io::reader().read("modulo: x*y\nx\n---\norder: lex\ny\n---\nring: QQ[x]\nx")?;
    assert_eq!(
        Vec::from_iter(documents.iter().map(|document| document.modulus().len())),
        [1, 1, 0]
    );
    assert_refused(read("ring: QQ[x]\nmodulo: [x, 1], [1, x]\nx"), ErrorKind::Input, "vectors");
    assert_refused(io::reader().read_ring("ring: QQ[x]\nmodulo: x"), ErrorKind::Input, "quotient");
    Ok(())
}

#[test]
fn sparse_vectors_read_back() -> Result<()> {
    let module =
        read("ring: QQ(a)[x,y]\ndegrees: 0, 1, 2\n[0, 0, 0], [2: x/a - 1, 3: y], [x, 0, 0]")?;
    let text = module.to_document(true)?.sparse(true).to_string();
    assert!(text.ends_with("[1: 0],\n[2: 1/a*x - 1, 3: y],\n[1: x]\n"), "{text}");
    assert_eq!(read(&text)?.generators(), module.generators());
    assert_eq!(module.module().parse("[1: x]")?, module.generators()[2]);

    for (vector, words) in [
        ("[4: x]", "rank 3"),
        ("[0: x]", "between"),
        ("[2: x, 2: y]", "ascend"),
        ("[1: x, y]", "position"),
    ] {
        assert_refused(read(&format!("rank: 3\n{vector}")), ErrorKind::Input, words);
    }
    assert_refused(read("[1: x], [2: x]"), ErrorKind::Input, "rank:");
    Ok(())
}

crate::tuning::also_eagerly!(graded_resolutions_are_exact_and_minimal, known_poincare_series);
