//! The table of routes.

use jas_core::{Context, Result, RingElem, RingFactory};
use jas_poly::{DynRing, FreeModule, PolyRing};

use super::{Facts, choose};
use crate::problem::Problem;
use crate::{Algorithm, Options};

const GENERAL: &str = "x y + z^2 + 1, x z + y^2 + x, x^2 y + z + y";
const HOMOGENEOUS: &str = "x y + z^2 + y z, x z + y^2 + z^2";
const TRIANGULAR: &str = "x + y^2 + z, y^3 + z + 1";

fn route(coefficients: &str, order: &str, generators: &str, options: &Options) -> Result<String> {
    let ring = PolyRing::new(coefficients.parse::<DynRing>()?, ["x", "y", "z"])?
        .with_order(order.parse()?)?;
    let values = generators
        .split(',')
        .map(|text| Ok(ring.parse(text)?.into_value()))
        .collect::<Result<Vec<_>>>()?;
    let facts = Facts::of(Problem::new(&FreeModule::from(&ring), &values, options))?;
    Ok(choose(&facts)?.to_string())
}

#[test]
fn the_ring_and_the_input_choose() -> Result<()> {
    #[rustfmt::skip]
    let table = [
        ("GF(2)", "degrevlex", GENERAL, "F4 in bits"),
        ("GF(7)", "degrevlex", GENERAL, "F4"),
        ("GF(2^255 - 19)", "degrevlex", GENERAL, "F4"),
        ("GF(2^8)", "degrevlex", GENERAL, "F4"),
        ("GF(7)", "lex", GENERAL, "Race(Reorder(F4, FGLM or Hilbert(Homogenise(F4))), Engine)"),
        ("GF(7)", "lex", HOMOGENEOUS, "Race(Reorder(F4, Hilbert(F4)), Engine)"),
        ("GF(7)", "lex", TRIANGULAR, "F4"),
        ("GF(7)", "negdegrevlex", GENERAL, "Race(Engine, Homogenise(F4))"),
        ("GF(7)", "negdegrevlex", HOMOGENEOUS, "Race(Homogenise(F4), Engine)"),
        ("QQ", "negdegrevlex", "x y + z^3, x z + y^4, y z + x^2 y", "Race(Homogenise(Lift(F4)), Engine)"),
        ("QQ", "degrevlex", GENERAL, "Lift(F4)"),
        ("QQ", "degrevlex", "x y, y z", "Terms"),
        ("QQ", "degrevlex", "y - x^2, z - x^3", "Race(Lattice, Lift(F4))"),
        ("QQ", "degrevlex", "3^999 x y - z, x^2 - z + 1", "Race(Lift(F4), Engine)"),
        ("QQ", "degrevlex", "x y - 2 z^2, x z + y^2", "Race(Lift(F4), Engine)"),
        ("QQ(a)", "degrevlex", GENERAL, "Race(Interpolate(F4), Engine)"),
        ("GF(2)(a,b)", "degrevlex", GENERAL, "Race(Interpolate(F4), Engine)"),
        ("QQ(a)[s]/(s^2 - a)", "lex", TRIANGULAR, "Flatten(Race(Interpolate(F4), Engine))"),
        ("QQ[s]/(s^2 - 2)(a)", "degrevlex", GENERAL, "Race(Rewrite, Engine)"),
        ("QQ", "lex", GENERAL, "Race(Reorder(Lift(F4), FGLM on values or Lift(FGLM) or Hilbert(Lift(Homogenise(F4)))), Engine)"),
        ("QQ[s]/(s^2 - 2)", "lex", TRIANGULAR, "Flatten(Lift(F4))"),
        ("ZZ", "degrevlex", HOMOGENEOUS, "Engine"),
        ("ZZ", "degrevlex", GENERAL, "Homogenise(Engine)"),
        ("ZZ/256", "degrevlex", GENERAL, "Engine"),
    ];
    for (coefficients, order, generators, expected) in table {
        assert_eq!(
            route(coefficients, order, generators, &Options::new())?,
            expected,
            "{coefficients}, {order}"
        );
    }
    Ok(())
}

#[test]
fn options_and_the_context_choose() -> Result<()> {
    let by = |algorithm| Options::new().algorithm(algorithm);
    #[rustfmt::skip]
    let table = [
        ("GF(7)", by(Algorithm::Buchberger), "Engine"),
        ("GF(7)", by(Algorithm::F4), "Homogenise(F4)"),
        ("GF(7)", by(Algorithm::Lazard), "Homogenise(F4)"),
        ("GF(7)", by(Algorithm::Fglm), "Reorder(F4, FGLM)"),
        ("QQ", by(Algorithm::Walk), "Reorder(Lift(F4), Lift(Walk(F4)))"),
        ("GF(7)", Options::new().max_degree(3), "F4"),
        ("QQ", Options::new().cofactors(true), "Record(Lift(Homogenise(F4)))"),
        ("ZZ", Options::new().reduced(false), "Race(Homogenise(Engine), Verify)"),
        ("GF(7)", Options::new().assume_basis(true), "Accept(F4)"),
        ("GF(7)", Options::new().assume_basis(true).reduced(false), "Accept"),
        ("GF(7)", Options::new().non_zero_divisors(["x"]), "Engine"),
    ];
    for (coefficients, options, expected) in table {
        assert_eq!(route(coefficients, "lex", GENERAL, &options)?, expected, "{options:?}");
    }

    let certified =
        Context::new().certify(true).run(|| route("QQ", "degrevlex", GENERAL, &Options::new()))?;
    assert_eq!(certified, "Homogenise(Certify(Lift(F4)))");
    assert!(route("ZZ", "lex", GENERAL, &by(Algorithm::F4)).is_err());
    assert!(route("GF(7)", "negdegrevlex", GENERAL, &by(Algorithm::Fglm)).is_err());
    Ok(())
}
