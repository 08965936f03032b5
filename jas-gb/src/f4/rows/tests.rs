//! Each kind of rows against the plain ones.

use std::sync::Arc;

use jas_core::internal::{Field, Small, SparseEchelon, Tuning};
use jas_core::{Context, Random, Result, RingElem, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, PolyRing};

use super::relay::Relay;
use super::screen::{Functionals, Screen};
use super::{Method, Request, System, Task, sketch};
use crate::Options;
use crate::digits::{DigitField, Stored};
use crate::elements::Elements;
use crate::f4::symbolic::{Builder, Matrix, Monoid, Reducers, Shapes};
use crate::f4::{self, Compact, Purpose};
use crate::kernels::with_each_kernel;
use crate::overflow::pack;
use crate::pairs::DivisorIndex;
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

/// A matrix whose 400 rows have rank 40, with the tails of its elements. Every third
/// row is x^30 + x + 1, which is also what the pivots are multiples of.
fn matrix_of_low_rank(field: Small) -> Result<(Matrix, Vec<Vec<u32>>)> {
    let ring = PolyRing::new(jas_core::QQ, ["x", "y"])?;
    let mut shapes = Shapes::new(Monoid::packed(ring.common_layout::<()>([])));
    let mut tails = Vec::new();
    let mut push = |terms: &[([u64; 2], u32)]| {
        let keys = terms.iter().flat_map(|term| pack(shapes.monoid.layout(), &term.0).unwrap());
        shapes.push_keys(&keys.collect::<Vec<_>>());
        tails.push(field.monic_tail(&Vec::from_iter(terms.iter().map(|term| term.1))).unwrap());
    };

    let mut random = Random::new(0);
    for row in 0..400 {
        // Twenty blocks of rank two.
        let block = random.below(20);
        let [a, b] = [(); 2].map(|()| field.random_unit(&mut random));
        match row % 3 {
            0 => push(&[([30, 0], 1), ([1, 0], 1), ([0, 0], 1)]),
            _ => push(&[([70, block], a), ([50, block], b)]),
        }
    }

    let mut leads = DivisorIndex::new(2);
    leads.push(&[30, 0]);
    let mut builder = Builder::new(&shapes);
    (0..tails.len()).for_each(|element| builder.add_element(element));
    Ok((builder.finish(Reducers { leads: &leads, elements: &[0] }).unwrap().0, tails))
}

/// Counts the rows that a screen sets aside.
struct Counting<'a>(Functionals<'a>, usize);

impl Screen<Small> for Counting<'_> {
    fn retain(&mut self, echelon: &SparseEchelon<Small>, rows: &mut Vec<usize>) -> Result<()> {
        self.1 += rows.len();
        self.0.retain(echelon, rows)?;
        self.1 -= rows.len();
        Ok(())
    }
}

#[test]
fn a_screen_and_a_sketch_lose_no_rank() -> Result<()> {
    let field = Small::new(32003).unwrap();
    let (matrix, tails) = matrix_of_low_rank(field)?;
    let method = &Method::default();
    let task = Task::ProbableRows { seed: 1 };
    let request =
        Request { matrix: &matrix, task, greatest_rank: usize::MAX, expected_rank: 0, method };
    let system = System { field: &field, request, tails: &tails };
    let exact = system.eliminate_wholly()?;
    assert_eq!(exact.rows.len(), 40);

    let check = || {
        let mut screen = Counting(Functionals::new(&system).unwrap().unwrap(), 0);
        let screened = system.eliminate(usize::MAX, Some(&mut screen)).unwrap().unwrap();
        assert!(screened.rows == exact.rows && screen.1 > 100);

        let lanes = DigitField::from(field).lanes(0).unwrap().unwrap();
        assert_eq!(sketch::useful_rows(&lanes, request, &tails, 1).unwrap(), exact.useful);
    };
    let on = |threads| Arc::new(Tuning::eager()).apply(Context::current().threads(threads));
    with_each_kernel(|| on(1).run(check));

    on(2).run(|| {
        assert_eq!(Relay::new(&matrix, 2)?.threads, 2);
        check();
        Ok(())
    })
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
