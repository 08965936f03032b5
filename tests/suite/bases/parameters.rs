//! Bases, eliminations and cofactors from images, against the generic engine and their identities.

use jas_apps::{Ideal, RingMap};
use jas_gb::*;

use super::*;
use crate::tuning::{also_eagerly, within_work};

also_eagerly!(interpolated_bases_are_those_of_the_engine, cofactors_multiply_out);

fn by_engine() -> Options {
    Options::new().algorithm(Algorithm::Buchberger)
}

const SYSTEM: &str = "a x^2 + b y z - 1, x y + (a + b) z^2 - x, y^2 - x z/(a + 1) + b";

#[test]
fn interpolated_bases_are_those_of_the_engine() -> Result<()> {
    let mut interpolated = 0;
    for field in [
        "QQ(a,b)",
        "GF(32003)(a,b)",
        "GF(2)(a,b)",
        "GF(5)[s]/(s^2 + 2)(a,b)",
        "GF(2^61 - 1)(a,b)",
        "QQ(a)(b)",
        "QQ[b]/(b^2 - 2)(a)",
        "QQ(a)[b]/(b^2 - a)",
    ] {
        for (order, system) in [
            ("degrevlex", SYSTEM),
            ("lex", "x^2 + a y - 1, y^2 - b z + x, z - a x"),
            ("lex(x) * deglex(y,z)", "x^2 + a y z - b, x y - z^2 + a b x"),
        ] {
            let ring = ring(field.parse::<DynRing>()?, "x,y,z", order);
            let input = parse(&ring, system);
            let found = Basis::of_polynomials(&ring, &input, &Options::new())?;
            let expected = Basis::of_polynomials(&ring, &input, &by_engine())?;
            assert!(found.polynomials() == expected.polynomials(), "{system} in {ring:?}");
            interpolated += usize::from(!found.is_proved());
        }
    }
    assert!(interpolated >= 7, "only {interpolated} came from points");
    Ok(())
}

#[test]
fn modules_over_parameters_agree() -> Result<()> {
    let ring = ring("QQ(a,b)".parse::<DynRing>()?, "x,y,z", "degrevlex");
    for order in [ModuleOrder::TermOverPosition, ModuleOrder::PositionOverTerm] {
        let module = FreeModule::new(&ring, 2)?.with_order(order)?;
        let rows = [
            "[a x^2 + y, b z + x]",
            "[x y - b z, (a + b) y^2]",
            "[z^2 + a, x - a y + 1]",
            "[y z + b x, a z]",
        ];
        let input = rows.iter().map(|row| module.parse(row)).collect::<Result<Vec<_>>>()?;

        let found = Basis::of_vectors(&module, &input, &Options::new())?;
        assert!(!found.is_proved());
        assert!(found.vectors() == Basis::of_vectors(&module, &input, &by_engine())?.vectors());
    }
    Ok(())
}

#[test]
fn what_interpolation_cannot_do_falls_to_the_engine() -> Result<()> {
    // In GF(32003) the first two coefficients agree at every point.
    let ring = ring("GF(32003)(a)".parse::<DynRing>()?, "x,y,z", "degrevlex");
    let input = parse(&ring, "a^32003 x^2 + y z, a x^2 + y z + z^2");
    let found = crate::tuning::eagerly(|| Basis::of_polynomials(&ring, &input, &Options::new()))?;
    assert!(found.is_proved());
    assert!(
        found.polynomials() == Basis::of_polynomials(&ring, &input, &by_engine())?.polynomials()
    );
    Ok(())
}

#[test]
fn cofactors_multiply_out() -> Result<()> {
    let mut random = Random::new(0);
    for field in ["GF(2)", "GF(32003)", "GF(2^8)", "GF(2^89 - 1)", "QQ"] {
        for round in 0..12 {
            let order = ["degrevlex", "lex", "deglex"][round % 3];
            let ring = ring(field.parse::<DynRing>()?, "x,y,z", order);
            let module = FreeModule::new(&ring, 1 + round / 9)?;
            let mut input = random_vectors(&module, 2 + round % 2, (4, 2), &mut random);
            input.insert(1, module.zero());
            check_cofactors(&module, &input)?;
        }
    }

    let ring = ring("QQ(a,b)".parse::<DynRing>()?, "x,y,z", "degrevlex");
    let module = FreeModule::from(&ring);
    let input = parse(&ring, SYSTEM).into_iter().map(|f| module.vector([f]));
    check_cofactors(&module, &input.collect::<Result<Vec<_>>>()?)
}

fn check_cofactors(module: &FreeModule<DynRing>, input: &[Vector<DynRing>]) -> Result<()> {
    let options = Options::new().cofactors(true);
    let basis = Basis::of_vectors(module, input, &options)?;
    assert!(basis.vectors() == Basis::of_vectors(module, input, &Options::new())?.vectors());

    for (element, row) in basis.vectors().iter().zip(basis.cofactors().unwrap()) {
        let sum = row.iter().zip(input).fold(module.zero(), |sum, (factor, g)| sum + factor * g);
        assert!(sum == *element, "{input:?} in {module:?}");
    }

    let alone =
        Context::current().threads(1).seed(7).run(|| Basis::of_vectors(module, input, &options))?;
    assert!(alone.cofactors() == basis.cofactors(), "{input:?} in {module:?}");
    Ok(())
}

#[test]
fn an_elimination_lifts_only_its_result() -> Result<()> {
    let plane = ring(DynRing::from(QQ), "u,v", "degrevlex");
    let space = ring(DynRing::from(QQ), "x,y,z", "degrevlex");
    let images = parse(
        &plane,
        "7 u^2 v + 3 v^2 + u - 5, 2 u^2 - 9 u v^2 + 4 v + 1, 8 u^2 v^2 + 6 u v - u + 3 v",
    );
    let map = RingMap::new(&space, &plane, images)?;

    let equation = map.kernel()?.generators();
    assert_eq!(equation.len(), 1);
    assert!(map.apply(&equation[0])?.is_zero());

    let whole = ring(DynRing::from(QQ), "u,v,x,y,z", "degrevlex(u,v) * degrevlex(x,y,z)");
    let graph = "x - (7 u^2 v + 3 v^2 + u - 5), y - (2 u^2 - 9 u v^2 + 4 v + 1), z - (8 u^2 v^2 + 6 u v - u + 3 v)";
    let primes = |work: &dyn Fn(&Ideal<DynRing>) -> Result<()>| {
        crate::tuning::primes_of(|| work(&Ideal::parse(&whole, graph)?)).len()
    };
    assert!(
        2 * primes(&|ideal| ideal.eliminate(["u", "v"]).map(drop))
            < primes(&|ideal| ideal.basis().map(drop))
    );
    Ok(())
}

#[test]
fn a_complete_intersection_is_proved_without_its_zero_reductions() -> Result<()> {
    let ring = ring(DynRing::from(QQ), "x,y,z,w", "degrevlex");
    for system in [
        "x^2 + 2 y z - w + 1, y^2 - 3 x w + z, z^2 + x y - 5 w^2 + x, w^3 + x z - y",
        // These share zeros at infinity.
        "x y - z + 1, x z - w + 2, x w - y, x^2 y - z w + 3",
    ] {
        let input = parse(&ring, system);
        let prove = || {
            Context::current()
                .certify(true)
                .run(|| Basis::of_polynomials(&ring, &input, &Options::new()))
        };
        let proved = within_work(10_000_000, prove)?;
        assert!(proved.is_proved());
        assert!(
            proved.polynomials()
                == Basis::of_polynomials(&ring, &input, &by_engine())?.polynomials()
        );
    }
    Ok(())
}
