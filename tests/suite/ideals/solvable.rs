//! Sides and quotient rings in solvable algebras.

use super::quotient_rings::{assert_exact, read};
use super::*;

const ALGEBRAS: [&str; 5] = [
    "ring: QQ[x,y,z]\nrelations: exterior",
    "ring: GF(101)[x,y,z]\nrelations: y*x = 3x*y, z*y = 5y*z\nmodulo: x^3, x*z + y^2",
    "ring: GF(7)[x,y,z]\nrelations: y*x = 2x*y, z*x = -x*z",
    "ring: QQ[x,y]\nrelations: y*x = x*y + y^2",
    "ring: GF(101)[x,y]\nrelations: y*x = x*y + 1",
];

/// A random left ideal of each algebra, several times.
fn ideals(seed: u64, count: u64, is_graded: bool) -> Result<Vec<Ideal<DynRing>>> {
    let mut random = Random::new(seed);
    let mut ideals = Vec::new();
    for header in ALGEBRAS {
        let zero = read(&format!("{header}\n[]"))?.as_ideal().unwrap();
        for _ in 0..6 {
            ideals.push(zero.sum(&ideal(zero.ring(), count, is_graded, &mut random)?)?);
        }
    }
    Ok(ideals)
}

#[test]
fn right_syzygies_are_all_relations() -> Result<()> {
    for ideal in ideals(50, 2, true)? {
        let ring = ideal.ring();
        let zero = ideal.zero_submodule()?.as_ideal().unwrap();
        let [f, g] = &ideal.generators()[..] else { unreachable!() };
        let syzygies = ideal.right_syzygies()?;
        for syzygy in &syzygies {
            let [a, b] = &syzygy.entries()[..] else { unreachable!() };
            assert!(zero.contains(&(f * a + g * b))?, "{ideal:?}");
        }

        // A right module has the Hilbert series of its leading terms, so a missing one would show.
        if ideal.is_homogeneous() && !f.is_zero() && !g.is_zero() {
            let plain = ring.without_relations();
            let leads = |module: &Submodule<DynRing>| {
                let basis = Basis::of_vectors(
                    module.module(),
                    &module.lift().generators(),
                    &Options::new().side(Side::Right),
                )?;
                let free = FreeModule::new(&plain, module.module().rank())?
                    .with_degrees(module.module().degrees())?;
                let leads =
                    basis.vectors().into_iter().map(|v| free.parse(&v.leading_term().to_string()));
                Submodule::new(&free, leads.collect::<Result<Vec<_>>>()?)?.hilbert_series()
            };
            let cover = ideal.syzygies()?.zero_submodule()?;
            let kernel = leads(&cover.sum(&Submodule::new(cover.module(), &syzygies)?)?)?;
            let [quotient, whole] = [leads(&ideal)?, zero.hilbert_series()?];
            for degree in 0..8 {
                assert_eq!(
                    kernel.function(degree)? + quotient.function(degree)?,
                    whole.function(degree)?,
                    "{ideal:?}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn graded_resolutions_are_exact_and_minimal() -> Result<()> {
    for ideal in ideals(51, 3, true)?.into_iter().filter(|ideal| ideal.is_homogeneous()) {
        let case = format!("{ideal:?}");
        let resolution = ideal.resolution(Some(4))?;
        assert_exact(&resolution, 4, &case)?;
        assert_eq!(resolution.betti_table()?, ideal.betti_table(Some(4))?, "{case}");

        for image in resolution.images()? {
            assert!(image.is_homogeneous(), "{case}");
            assert_eq!(
                image.minimal_generators()?.generator_count(),
                image.generator_count(),
                "{case}"
            );
        }
    }
    Ok(())
}

#[test]
fn the_quotient_takes_the_divisor_as_two_sided() -> Result<()> {
    // In an exterior algebra each a·r·b can be tried.
    for left in ideals(52, 2, false)?.into_iter().take(6) {
        let ring = left.ring();
        let monomials = left.zero_submodule()?.as_ideal().unwrap().monomial_basis()?;
        let b = ring.parse("x + y*z")?;

        let mut expected = Ideal::unit(ring);
        for r in &monomials {
            for s in &monomials {
                expected = expected.intersection(&left.quotient_by(&(r * &b * s))?)?;
            }
        }
        assert!(left.quotient(&Ideal::new(ring, [b])?)?.equals(&expected)?, "{left:?}");
    }

    let plane = read("ring: QQ(q)[x,y]\nrelations: y*x = q*x*y\nx^3, y^2")?.as_ideal().unwrap();
    assert_ideal(&plane.quotient(&Ideal::parse(plane.ring(), "x + y")?)?, "y^2, q x^2 - x*y");

    // The trivial and the standard representation of sl2.
    let sl2 = "ring: QQ[e,f,h]\nrelations: f*e = e*f - h, h*e = e*h + 2e, h*f = f*h - 2f";
    assert_ideal(&read(&format!("{sl2}\ne, f, h"))?.annihilator()?, "e, f, h");
    assert_eq!(read(&format!("{sl2}\ne, f^2, h - 1"))?.annihilator()?.colength()?, Some(4.into()));

    let polynomials = Ideal::parse(&weyl()?, "Dx")?;
    assert!(polynomials.quotient(&Ideal::parse(&weyl()?, "x")?)?.is_zero());
    let endless = read("ring: QQ[x,y]\nrelations: y*x = 2x*y\nx - 1")?;
    assert_refused(endless.annihilator(), ErrorKind::Unable, "chain");
    Ok(())
}

#[test]
fn a_modulus_is_two_sided() -> Result<()> {
    assert!(read("ring: QQ[x,D]\nrelations: D*x = x*D + 1\nmodulo: D\n[]")?.is_whole()?);

    let zero = Ideal::exterior_algebra("QQ".parse::<DynRing>()?, ["a", "b", "c", "d"])?;
    let counts: Vec<_> = (0..6).map(|degree| zero.graded_piece(degree).unwrap().len()).collect();
    assert_eq!(counts, [1, 4, 6, 4, 1, 0]);

    let form = zero.sum(&Ideal::parse(zero.ring(), "a + 2b")?)?;
    assert!(zero.quotient(&form)?.equals(&form)?);
    assert_eq!(form.resolution(Some(4))?.ranks(), [1; 5]);
    Ok(())
}

crate::tuning::also_eagerly!(graded_resolutions_are_exact_and_minimal);
