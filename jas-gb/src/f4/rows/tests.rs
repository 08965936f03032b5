//! Each kind of rows against the plain ones.

use std::sync::Arc;

use jas_core::internal::Tuning;
use jas_core::{Context, Random, Result, RingElem, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, PolyRing};

use crate::Options;
use crate::digits::DigitField;
use crate::elements::Elements;
use crate::f4::{self, Compact, Purpose};
use crate::kernels::with_each_kernel;
use crate::problem::{Problem, Values};
use crate::report::Report;

/// Dense quadrics with a common zero at the origin.
fn quadrics(
    ring: &PolyRing<DynRing>,
    count: usize,
    random: &mut Random,
) -> Result<Values<DynRing>> {
    let variables: Vec<_> = (0..ring.variable_count()).map(|v| ring.variable_value(v)).collect();
    let mut all = Vec::new();
    for _ in 0..count {
        let mut sum = ring.zero_value();
        for (at, x) in variables.iter().enumerate() {
            for y in variables[at..].iter().chain([&ring.one_value()]) {
                sum = ring.add(
                    &sum,
                    &ring.scale(&ring.coefficients().random_value(1, random), &ring.mul(x, y)?)?,
                )?;
            }
        }
        all.push(sum);
    }
    Ok(all)
}

fn assert_agrees(
    module: &FreeModule<DynRing>,
    generators: &Values<DynRing>,
    run: &dyn Fn(Problem<'_, DynRing>) -> Result<Compact>,
) {
    let options = Options::new();
    let problem = Problem::new(module, generators, &options);
    let expected = f4::over_any_field(problem, &mut Report::default()).unwrap();
    let check = || {
        let found = Elements::of(problem.coefficients(), run(problem).unwrap()).unwrap();
        assert!(found.into_values(module) == expected, "in {module:?}");
    };

    check();
    with_each_kernel(|| Arc::new(Tuning::eager()).apply(Context::current().threads(2)).run(check));
}

#[test]
fn finite_rows_and_their_traces_agree() -> Result<()> {
    let fields = [
        "GF(3)",
        "GF(2^31 - 1)",
        "GF(2^64 - 59)",
        "GF(2^127 - 1)",
        "GF(2^255 - 19)",
        "GF(2^383 - 31)",
        "GF(2^521 - 1)",
        "GF(2^4)",
        "GF(2^8)",
        "GF(2^13)",
        "GF(2^31)",
        "GF(2^32)",
        "GF(2^40)",
        "GF(3^5)",
        "GF(101^2)",
        "GF(65537^3)",
    ];
    for name in fields {
        let ring = PolyRing::new(name.parse::<DynRing>()?, ["v", "w", "x", "y"])?;
        let field = DigitField::of(ring.coefficients())?;
        let generators = quadrics(&ring, 4, &mut Random::new(0))?;
        let run = |problem: Problem<'_, DynRing>, purpose| {
            f4::over_finite_field(problem, &field, purpose, &mut Report::default())
        };

        assert_agrees(&(&ring).into(), &generators, &|problem| Ok(run(problem, Purpose::Basis)?.0));
        assert_agrees(&(&ring).into(), &generators, &|problem| {
            let digits = generators
                .iter()
                .map(|value| field.encode(ring.coefficients(), value.coefficients()));
            let trace = run(problem, Purpose::Trace)?.1.unwrap();
            Ok(trace.replay(&field, &digits.collect::<Result<Vec<_>>>()?)?.unwrap())
        });
    }
    Ok(())
}

#[test]
fn bit_rows_agree_with_and_without_the_field_equations() -> Result<()> {
    let field = DigitField::prime(&2.into());
    for (variables, count, has_equations) in
        [(6, 5, false), (9, 3, true), (10, 10, true), (60, 0, true)]
    {
        let ring =
            PolyRing::new("GF(2)".parse::<DynRing>()?, (0..variables).map(|i| format!("x{i}")))?;
        let mut generators = quadrics(&ring, count, &mut Random::new(1))?;
        generators.push(
            ring.parse(&format!("x0^3 x1 + x0 x1^2 + x2 x{} + x3", variables - 1))?.value().clone(),
        );
        for i in (0..variables).filter(|_| has_equations) {
            generators.push(ring.parse(&format!("x{i}^2 + x{i}"))?.value().clone());
        }
        assert_agrees(&(&ring).into(), &generators, &|problem| {
            f4::over_bits(problem, &field, &mut Report::default())
        });
    }
    Ok(())
}
