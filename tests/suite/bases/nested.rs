//! Bases over towers: the flattened route against the generic engine, and known answers.

use jas_core::{Random, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_gb::{Algorithm, Basis, Options};
use jas_poly::{DynRing, FreeModule, ModuleOrder, PolyRing, Terms};

#[test]
fn flattening_agrees_with_the_engine() -> Result<()> {
    let mut random = Random::new(5);
    for (coefficients, cases) in [
        ("GF(2^3)", 8),
        ("GF(5)[s]/(s^2 - 2)[r]/(r^2 - s)", 4),
        ("QQ[s]/(s^2 - 2)", 3),
        ("Gaussian(QQ)", 2),
        ("GF(3)[a]", 3),
        ("GF(2)[s]/(s^3 + s^2)", 8),
        ("GF(3)(a)", 3),
    ] {
        let ring = PolyRing::new(coefficients.parse::<DynRing>()?, ["x", "y"])?;
        let pairs = FreeModule::new(&ring, 2)?;
        let shifts = ModuleOrder::Schreyer(vec![[0, 1].into(), [1, 0].into()]);
        let modules = [
            FreeModule::new(&ring, 1)?,
            FreeModule::new(&ring.with_order("lex".parse()?)?, 1)?,
            FreeModule::new(&ring, 1)?.with_lesser_components(&[0, 0])?,
            pairs.with_order(ModuleOrder::PositionOverTerm)?,
            pairs.with_order(shifts)?,
            pairs,
        ];
        for module in modules.iter().cycle().take(cases * modules.len()) {
            let mut entry = || {
                module.ring().random_polynomial(
                    2,
                    2,
                    2 / module.rank().min(2) as u64,
                    0.6,
                    &mut random,
                )
            };
            let mut vector = || {
                let entries = (0..module.rank()).map(|_| entry()).collect::<Result<Vec<_>>>()?;
                Ok(module.vector(entries)?.value().clone())
            };
            let generators: Vec<Terms<_>> = (0..2).map(|_| vector()).collect::<Result<_>>()?;
            let [flattened, engine] = [Algorithm::Automatic, Algorithm::Buchberger]
                .map(|route| Basis::compute(module, &generators, &Options::new().algorithm(route)));
            assert_eq!(flattened?.vectors(), engine?.vectors(), "{module:?}");
        }
    }
    Ok(())
}

fn basis(coefficients: &str, generators: &[&str]) -> Result<Basis<DynRing>> {
    let ring = PolyRing::new(coefficients.parse::<DynRing>()?, ["x", "y"])?;
    let generators = generators.iter().map(|f| ring.parse(f)).collect::<Result<Vec<_>>>()?;
    Basis::of_polynomials(&ring, &generators, &Options::new())
}

#[test]
fn known_bases() -> Result<()> {
    for (coefficients, generators, expected) in [
        ("QQ[a,b]", ["a*x - 1", "b*x"], "[b, a*x - 1]"),
        ("ZZ[a]", ["2*x", "a*x + y"], "[2*y, 2*x, a*x + y]"),
        ("QQ[s]/(s^2 - 1)", ["(s - 1)*x - y", "0"], "[(s + 1)*y, (s - 1)*x - y, x*y + 1/2*y^2]"),
        ("Gaussian(ZZ)", ["2*x", "(3 + i)*x"], "[(1 + i)*x]"),
        ("Product(QQ, GF(2))", ["2*x - 1", "y"], "[<0, 1>, y, x + <-1/2, 0>]"),
    ] {
        assert_eq!(format!("{:?}", basis(coefficients, &generators)?.polynomials()), expected);
    }
    Ok(())
}

#[test]
fn normal_forms_over_polynomial_coefficients_decide_membership() -> Result<()> {
    let basis = basis("ZZ[a][b]", &["a*x - b", "b*y - 2"])?;
    let ring = basis.module().ring();
    assert!(basis.normal_form(&ring.parse("a*x*y - 2")?)?.is_zero());
    assert_eq!(basis.normal_form(&ring.parse("(a + 1)*x")?)?, ring.parse("x + b")?);
    Ok(())
}
