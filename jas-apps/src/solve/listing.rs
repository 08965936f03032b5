//! From the points that were found to sorted [`Solutions`].

use std::sync::Arc;

use jas_core::internal::Arrange;
use jas_core::{Integer, Rational, Result, RingElem, RingFactory, context};
use jas_poly::PolyRing;

use super::number::Decimal;
use super::numeric::{Found, Point};
use super::solutions::Source;
use super::{Coordinate, Interval, Solution, Solutions, in_field};

/// Real solutions come first. Then the digits that are shown decide, and then those beyond.
type Key = (bool, Vec<[Rational; 2]>, Vec<[Rational; 2]>);

impl<R: RingFactory> Solutions<R> {
    pub(super) fn numeric(ring: &PolyRing<R>, found: Found, digits: usize) -> Result<Self> {
        let names = Arc::from(ring.variable_names());
        let mut keyed = Vec::new();
        for point in &found.points {
            if !point.origin.is_real {
                keyed.push(numeric_solution(ring.coefficients(), &names, point, true, digits)?);
            }
            keyed.push(numeric_solution(ring.coefficients(), &names, point, false, digits)?);
        }

        let Found { counts, real_before_signs, proved, .. } = found;
        let variables = ring.variable_names().to_vec();
        Ok(Self {
            variables,
            domain: None,
            counts,
            points: sorted(keyed),
            proved,
            real_before_signs,
        })
    }

    pub(super) fn in_field(
        ring: &PolyRing<R>,
        counts: [Integer; 2],
        points: Vec<in_field::Point<R>>,
    ) -> Self {
        let field = ring.coefficients();
        let modulus = Rational::from(field.characteristic());
        let number = |c: &R::Elem| {
            field.to_rational(c.value()).map(|q| if q.sign() < 0 { q + &modulus } else { q })
        };

        let names = Arc::from(ring.variable_names());
        let mut keyed = Vec::new();
        for (point, multiplicity) in points {
            let mut key = Vec::new();
            let mut coordinates = Vec::new();
            for c in point {
                let number = number(&c);
                let decimal = number.as_ref().map_or_else(|| c.to_string(), Rational::to_string);
                key.push(number.ok_or_else(|| decimal.clone()));
                coordinates.push(Coordinate { exact: Some(c), parts: None, decimal, source: None });
            }
            let variables = Arc::clone(&names);
            keyed.push((key, Solution { variables, coordinates, multiplicity, is_real: false }));
        }

        Self {
            variables: ring.variable_names().to_vec(),
            domain: Some(field.to_string()),
            counts,
            points: sorted(keyed),
            proved: context::certifying(),
            real_before_signs: None,
        }
    }
}

fn numeric_solution<R: RingFactory>(
    field: &R,
    variables: &Arc<[String]>,
    point: &Point,
    is_conjugate: bool,
    digits: usize,
) -> Result<(Key, Solution<R>)> {
    let mut coordinates = Vec::new();
    let mut rounded = Vec::new();
    let mut middles = Vec::new();
    for (variable, [real, imaginary]) in point.parts.iter().enumerate() {
        context::check()?;
        let imaginary = if is_conjugate { imaginary.negated() } else { imaginary.clone() };
        let parts = [real.clone(), imaginary];
        let [re, im] = parts.each_ref().map(Interval::midpoint);
        let decimals = Decimal::round([&re, &im], digits);
        let values = decimals.each_ref().map(Decimal::value);

        let is_exact = parts.iter().all(|part| part.lower == part.upper);
        let exact = is_exact.then(|| field.rational_value(&re)).transpose()?;
        coordinates.push(Coordinate {
            exact: exact.map(|value| field.element(value)),
            parts: Some(parts.into()),
            decimal: Decimal::text(&decimals, is_exact && values[0] == re),
            source: Some(Source { origin: point.origin.clone(), variable, is_conjugate }),
        });
        rounded.push(values);
        middles.push([re, im]);
    }

    let is_real = point.origin.is_real;
    let solution = Solution {
        variables: variables.clone(),
        coordinates,
        multiplicity: point.multiplicity().into(),
        is_real,
    };
    Ok(((!is_real, rounded, middles), solution))
}

fn sorted<K: Ord, T>(mut keyed: Vec<(K, T)>) -> Vec<T> {
    keyed.arrange_by(|a, b| a.0.cmp(&b.0));
    keyed.into_iter().map(|entry| entry.1).collect()
}
