//! Lattice vectors against the generic engine.

use jas_core::{Random, Result, RingElem, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, Order, PolyRing};

use super::{is_lattice_ideal, vectors};
use crate::problem::Problem;
use crate::{Algorithm, Basis, Options};

#[test]
fn only_saturated_ideals_are_recognised() -> Result<()> {
    let ring = PolyRing::new("ZZ".parse::<DynRing>()?, ["t", "x", "y", "z"])?;
    for (generators, expected) in [
        ("x - t^2, y - t^3, x y - z", true),
        ("t x y - 1, x^2 - y^2, z^2 - x", true),
        ("x z - y^2, t z - x y", false),
        ("x - y^2, y - x^2", false),
        ("x - t^2, x - y z, x - z^2", false),
        ("t x - t y", false),
        ("2 x - 2 y", false),
        ("x + y", false),
    ] {
        let values = generators.split(',').map(|text| ring.parse(text).map(|f| f.value().clone()));
        let values: Vec<_> = values.collect::<Result<_>>()?;
        let found = vectors(Problem::new(&FreeModule::from(&ring), &values, &Options::new()));
        let is_recognised = found.is_some_and(|found| is_lattice_ideal(&found));
        assert_eq!(is_recognised, expected, "{generators}");
    }
    Ok(())
}

/// Graphs of monomial maps, and saturations of random lattices, with and without a grading.
#[test]
fn eliminations_are_those_of_the_engine() -> Result<()> {
    let mut random = Random::new(0);
    let numbers: DynRing = "GF(7)".parse()?;
    let one = numbers.one_value();

    for round in 0..120 {
        let hidden = if round % 2 == 0 { 2 } else { 1 };
        let count = hidden + 4 + round % 3 / 2;
        let names: Vec<String> = (0..count).map(|v| format!("v{v}")).collect();
        let rest = if round % 5 == 0 { Order::lex() } else { Order::degrevlex() };
        let order = Order::degrevlex().over(&names[..hidden]) * rest;
        let ring = PolyRing::ordered(numbers.clone(), names, order)?;

        let mut rows: Vec<Vec<i64>> = Vec::new();
        if hidden == 2 {
            for own in hidden..count {
                let mut row = vec![0; count];
                row[..hidden].fill_with(|| -(random.below(5) as i64));
                row[own] = 1;
                rows.push(row);
            }
        } else {
            rows.push(vec![1; count]);
            for _ in 0..2 + round % 4 / 3 {
                rows.push(
                    (0..count)
                        .map(|v| if v == 0 { 0 } else { random.below(7) as i64 - 3 })
                        .collect(),
                );
            }
        }
        let binomial = |row: &Vec<i64>| {
            let side =
                |sign: i64| row.iter().map(|&e| (sign * e).max(0) as u64).collect::<Vec<_>>();
            ring.collect([(side(1), one.clone()), (side(-1), numbers.neg(&one))])
        };
        let values: Vec<_> = rows.iter().map(binomial).collect::<Result<_>>()?;

        let module = FreeModule::from(&ring);
        let expected =
            Basis::compute(&module, &values, &Options::new().algorithm(Algorithm::Buchberger))?;
        let whole = super::basis(Problem::new(&module, &values, &Options::new()))?;
        assert_eq!(whole, expected.values(), "{rows:?}");

        let options = Options { eliminated: (0..hidden).collect(), ..Options::new() };
        let mut part = expected.into_values();
        part.retain(|value| options.wants(0, &ring.exponents(value, 0)));
        assert_eq!(super::basis(Problem::new(&module, &values, &options))?, part, "{rows:?}");
    }
    Ok(())
}
