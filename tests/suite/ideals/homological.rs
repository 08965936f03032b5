//! Finitely presented modules and their maps.

use super::quotient_rings::read;
use super::*;

type Module = Submodule<DynRing>;

/// Graded modules in pairs, over polynomial rings and over their quotients.
fn pairs(seed: u64, rounds: usize) -> Result<Vec<[Module; 2]>> {
    let mut random = Random::new(seed);
    let mut pairs = Vec::new();
    for round in 0..rounds {
        let field = ["GF(101)", "QQ", "GF(2)"][round % 3];
        let ring = ring(&format!("{field}[x,y,z]"), ["degrevlex", "lex"][round / 3 % 2])?;
        let q = ideal(&ring, round as u64 / 2 % 3, true, &mut random)?;
        let q = q.product(&ideal(&ring, 1, true, &mut random)?)?;

        let mut module = |degrees: &[i64]| {
            let free = FreeModule::new(&ring, degrees.len())?.with_degrees(degrees)?;
            submodule(&free, 2 + random.below(2), true, &mut random)?.modulo(&q)
        };
        pairs.push([module([&[0][..], &[0, -1], &[1, 0]][round % 5 % 3])?, module(&[-1])?]);
    }
    Ok(pairs)
}

/// The residue field over the ring of a module.
fn residue_field(module: &Module) -> Result<Module> {
    let field = Ideal::new(module.ring(), module.ring().variables())?;
    Ok(module.modulus().map_or(Ok(field.clone()), |modulus| field.modulo(modulus))?.into())
}

/// The graded Betti numbers of a minimal presentation, and the Hilbert series.
fn invariants(module: &Module) -> Result<(BettiTable, HilbertSeries)> {
    Ok((module.betti_table(Some(1))?, module.hilbert_series()?))
}

/// The same module after the change of coordinates x → x + 1, which leaves no grading.
fn translated(module: &Module) -> Result<Module> {
    let ring = module.ring();
    let shift = [("x", ring.parse("x + 1")?)];
    let moved = |all: Vec<Polynomial<DynRing>>| {
        all.iter().map(|f| f.substitute(&shift)).collect::<Result<Vec<_>>>()
    };

    let free = FreeModule::new(ring, module.module().rank())?;
    let rows = module.generators().into_iter().map(|row| free.vector(moved(row.entries())?));
    let modulus = moved(module.modulus().map(Ideal::generators).unwrap_or_default())?;
    Submodule::new(&free, rows.collect::<Result<Vec<_>>>()?)?.modulo(&Ideal::new(ring, modulus)?)
}

#[test]
fn tor_is_symmetric() -> Result<()> {
    for [a, b] in pairs(30, 30)? {
        let case = format!("{a:?} and {b:?}");
        for k in 0..3 {
            assert_eq!(
                invariants(&a.tor(&b, k)?)?,
                invariants(&b.tor(&a, k)?)?,
                "Tor {k} of {case}"
            );
        }
        assert_eq!(invariants(&a.tor(&b, 0)?)?, invariants(&a.tensor_product(&b)?)?, "{case}");
        assert_eq!(invariants(&a.ext(&b, 0)?)?, invariants(&a.hom(&b)?)?, "{case}");
    }
    Ok(())
}

#[test]
fn ext_and_tor_with_the_residue_field_are_the_betti_numbers() -> Result<()> {
    for [a, _] in pairs(31, 20)? {
        let field = residue_field(&a)?;
        let resolution = a.resolution(Some(3))?;
        for (k, degrees) in resolution.degrees().unwrap().iter().enumerate() {
            let mut expected = degrees.clone();
            expected.sort();
            assert_eq!(a.tor(&field, k)?.module().degrees(), expected, "{a:?}");

            let negated: Vec<i64> = expected.iter().rev().map(|degree| -degree).collect();
            assert_eq!(a.ext(&field, k)?.module().degrees(), negated, "{a:?}");
        }
    }
    Ok(())
}

#[test]
fn ext_into_the_ring_starts_at_the_codimension() -> Result<()> {
    for [a, _] in pairs(32, 40)? {
        // The ring must be Cohen–Macaulay.
        let free = residue_field(&a)?.zero_submodule()?;
        let Some(codimension) = a.codimension()?.filter(|_| free.is_cohen_macaulay().unwrap())
        else {
            continue;
        };
        for k in 0..=codimension {
            assert_eq!(a.ext(&free, k)?.is_whole()?, k < codimension, "Ext {k} of {a:?}");
        }
    }
    Ok(())
}

#[test]
fn auslander_and_buchsbaum() -> Result<()> {
    let mut counts = [0; 2];
    for [a, _] in pairs(33, 40)? {
        // The depth is where Ext from the residue field starts.
        let field = residue_field(&a)?;
        let depth =
            |module: &Module| (0..=3).find(|&k| !field.ext(module, k).unwrap().is_whole().unwrap());
        assert_eq!(a.depth()?, depth(&a), "{a:?}");

        let Some(own_depth) = a.depth()? else { continue };
        match a.projective_dimension()? {
            Some(length) => {
                assert_eq!(Some(length + own_depth), depth(&field.zero_submodule()?), "{a:?}")
            }
            None => assert_eq!(a.resolution(Some(6))?.maps().len(), 6, "{a:?}"),
        }
        counts[usize::from(a.projective_dimension()?.is_some())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 3), "{counts:?}");
    Ok(())
}

/// Without a grading, all goes by syzygies and preimages.
#[test]
fn the_functors_commute_with_a_change_of_coordinates() -> Result<()> {
    for [a, b] in pairs(34, 18)? {
        let [moved_a, moved_b] = [translated(&a)?, translated(&b)?];
        for functor in [Module::ext, Module::tor] {
            for k in 0..3 {
                let expected = translated(&functor(&a, &b, k)?)?;
                let found = functor(&moved_a, &moved_b, k)?;
                let case = format!("index {k} of {a:?} and {b:?}");

                assert_eq!(found.colength()?, expected.colength()?, "{case}");
                assert!(found.annihilator()?.equals(&expected.annihilator()?.into())?, "{case}");
            }
        }
    }
    Ok(())
}

#[test]
fn kernel_image_and_cokernel_fit_together() -> Result<()> {
    for [a, b] in pairs(35, 20)? {
        for (source, target) in [(&a, &b), (&translated(&b)?, &translated(&a)?)] {
            let maps = source.homomorphisms(target)?;
            let hom = source.hom(target)?;
            assert_eq!(maps.len(), hom.module().rank());

            for (found, &degree) in maps.iter().zip(hom.module().degrees()).take(2) {
                let map = ModuleMap::new(source, target, &found.matrix()?)?;
                let case = format!("{map:?}");
                let [kernel, image] = [map.kernel()?, map.image()?];
                assert!(
                    kernel.is_injective()? && image.is_injective()? && !map.is_zero()?,
                    "{case}"
                );
                assert!(kernel.homology(&map)?.is_whole()?, "{case}");
                assert!(image.cokernel()?.equals(&map.cokernel()?)?, "{case}");
                assert_eq!(map.is_injective()?, kernel.source().is_whole()?, "{case}");
                assert!(
                    kernel
                        .cokernel()?
                        .annihilator()?
                        .equals(&image.source().annihilator()?.into())?,
                    "{case}"
                );

                if source.is_homogeneous() && target.is_homogeneous() && std::ptr::eq(source, &a) {
                    assert_eq!(map.degree(), Some(degree), "{case}");
                    let count =
                        |module: &Module, degree| module.graded_piece(degree).unwrap().len();
                    for d in -1..4 {
                        let of_image = count(image.source(), d + degree);
                        assert_eq!(
                            count(source, d),
                            count(kernel.source(), d) + of_image,
                            "{case}"
                        );
                        assert_eq!(
                            count(target, d + degree),
                            of_image + count(&map.cokernel()?, d + degree)
                        );
                        assert_eq!(
                            Integer::from(count(source, d)),
                            source.hilbert_series()?.function(d)?
                        );
                    }
                }
            }
        }
    }
    Ok(())
}

#[test]
fn fitting_ideals_depend_only_on_the_module() -> Result<()> {
    for [a, b] in pairs(36, 15)? {
        let sum = a.direct_sum(&b)?;
        let rank = sum.module().rank();
        for k in 0..=rank {
            let minors = Ideal::of_minors(&sum.matrix()?, rank - k)?;
            assert!(sum.fitting_ideal(k)?.equals(&minors)?, "index {k} of {sum:?}");
        }
        assert!(sum.annihilator()?.includes(&sum.fitting_ideal(0)?.into())?);
    }
    Ok(())
}

#[test]
fn known_modules() -> Result<()> {
    let integers = |n| read(&format!("ring: ZZ[x]\n{n}, x"));
    let [four, six] = [integers(4)?, integers(6)?];
    assert_ideal(&four.hom(&six)?.annihilator()?, "2, x");
    assert_ideal(&four.ext(&six.zero_submodule()?, 2)?.annihilator()?, "4, x");
    assert!(four.tor(&six, 3)?.is_whole()? && four.ext(&six, usize::MAX)?.is_whole()?);

    // Only the node at the origin counts in the local ring.
    let node =
        read("ring: QQ[x,y]\norder: negdegrevlex\nmodulo: y^2 - x^2*(x - 1)^2\nx*(x - 1), y")?;
    let tor = node.tor(&node, 3)?;
    assert_eq!((tor.module().rank(), tor.colength()?), (2, Some(2.into())));
    assert_eq!((node.depth()?, node.projective_dimension()?), (Some(0), None));

    let quartic =
        Ideal::projective_monomial_curve(&ring("QQ[w,x,y,z]", "degrevlex")?, &[0, 1, 3, 4])?;
    assert_eq!((quartic.depth()?, quartic.projective_dimension()?), (Some(1), Some(3)));
    assert_eq!(quartic.regularity()?, Some(2));
    assert_eq!(quartic.ext(&Ideal::zero(quartic.ring()), 3)?.colength()?, Some(1.into()));

    let unit = Ideal::unit(quartic.ring());
    assert_eq!(
        (unit.depth()?, unit.regularity()?, unit.projective_dimension()?),
        (None, None, Some(0))
    );
    assert!(unit.hom(&quartic)?.is_whole()? && quartic.ext(&unit, 1)?.is_whole()?);
    Ok(())
}

#[test]
fn what_has_no_answer_is_refused() -> Result<()> {
    let ring = ring("QQ[x,y]", "degrevlex")?;
    let [x, y] = [Ideal::parse(&ring, "x")?, Ideal::parse(&ring, "y")?];
    let map = |rows| ModuleMap::new(&x, &y, &Matrix::parse(&ring, rows)?);
    assert_refused(map("[1]"), ErrorKind::Undefined, "relation 1");
    assert_refused(map("[y, y]"), ErrorKind::Input, "1×2");
    assert_refused(map("[y]")?.then(&map("[y]")?), ErrorKind::Mismatch, "target");

    let identity = ModuleMap::new(&x, &x, &Matrix::identity(&ring, 1)?)?;
    assert_refused(identity.homology(&identity), ErrorKind::Undefined, "compose");

    let curve = Ideal::parse(&ring, "y - x^2")?;
    assert_refused(curve.depth(), ErrorKind::Undefined, "homogeneous");
    assert_refused(curve.graded_piece(2), ErrorKind::Undefined, "homogeneous");
    let left = Ideal::parse(&weyl()?, "x")?;
    assert_refused(left.hom(&left), ErrorKind::Unable, "commutative");
    Ok(())
}

crate::tuning::also_eagerly!(tor_is_symmetric);
