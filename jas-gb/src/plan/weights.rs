//! Positive weights under which given polynomials are homogeneous: a linear program, solved by
//! the least-index criss-cross rule (Terlaky, "A convergent criss-cross method", 1985).

use jas_core::internal::{DenseEchelon, Exact, Field};
use jas_core::{Integer, QQ, Rational, Rationals, Result, context};
use jas_poly::internal::prelude::*;

use crate::grading::Grading;
use crate::skeleton::{Monomials, Skeleton};

/// Greater weights spread the work over too many degrees.
const GREATEST: u64 = 1 << 16;

/// Weights under which each value has one degree, with the degrees of the components. They are the
/// preferred ones, or all 1, where that serves.
pub(super) fn find(
    module: &Skeleton,
    values: &[Monomials],
    preferred: Option<&[u64]>,
) -> Result<Option<Vec<u64>>> {
    let serve = |weights: &[u64]| -> Result<bool> {
        Ok(Grading::new(module, Some(weights))?.first_inhomogeneous(module, values).is_none())
    };
    let ones = vec![1; module.ring().variable_count()];
    for weights in preferred.into_iter().chain([&ones[..]]) {
        if serve(weights)? {
            return Ok(Some(weights.to_vec()));
        }
    }

    let solve = |field: &Exact<Rationals>| {
        let Some(equations) = equations(field, module, values)? else { return Ok(None) };
        positive_solution(field, &equations, ones.len())
    };
    let Some(weights) = Exact::with(&QQ, solve)? else { return Ok(None) };
    Ok(serve(&weights)?.then_some(weights))
}

/// The linear equations on the weights, unless the signs in one rule out a positive solution.
fn equations(
    field: &Exact<Rationals>,
    module: &Skeleton,
    values: &[Monomials],
) -> Result<Option<DenseEchelon<Exact<Rationals>>>> {
    let count = module.ring().variable_count();
    let mut echelon = DenseEchelon::new(field, count);
    for value in values {
        let mut monomials = module.flat().unpack(value).map(|(monomial, _)| monomial);
        let Some(lead) = monomials.next() else { continue };
        for monomial in monomials {
            context::check()?;
            let difference =
                |v: usize| Rational::from(i128::from(lead[v]) - i128::from(monomial[v]));
            let mut row: Vec<Rational> = (0..count).map(difference).collect();
            echelon.reduce(&mut row);

            match [-1, 1].map(|sign| row.iter().any(|c| c.sign() == sign)) {
                [false, false] => {}
                [true, true] => drop(echelon.insert(row)?),
                _ => return Ok(None),
            }
        }
    }
    Ok(Some(echelon))
}

/// Each equation is solved for an unknown of its own. The free unknowns are 1, and are exchanged
/// until the others are at least 1 too.
fn positive_solution(
    field: &Exact<Rationals>,
    equations: &DenseEchelon<Exact<Rationals>>,
    unknowns: usize,
) -> Result<Option<Vec<u64>>> {
    let mut rows = equations.rows().to_vec();
    let mut solved_for = equations.pivots().to_vec();
    let value = |row: &[Rational]| row.iter().fold(Rational::ONE, |rest, c| rest - c);

    loop {
        context::check()?;
        let too_small = (0..rows.len()).filter(|&at| value(&rows[at]) < Rational::ONE);
        let Some(at) = too_small.min_by_key(|&at| solved_for[at]) else { break };
        let Some(entering) = rows[at].iter().position(|c| c.sign() < 0) else { return Ok(None) };

        let mut pivot = std::mem::take(&mut rows[at]);
        let inverse = field.inverse(&pivot[entering])?;
        field.scale(&mut pivot, &inverse);
        for row in rows.iter_mut().filter(|row| row.get(entering).is_some_and(|c| !c.is_zero())) {
            let factor = -&row[entering];
            field.add_multiple(row, &factor, &pivot);
        }
        rows[at] = pivot;
        solved_for[at] = entering;
    }

    let mut weights = vec![Rational::ONE; unknowns];
    solved_for.iter().zip(&rows).for_each(|(&unknown, row)| weights[unknown] = value(row));
    let scale =
        Rational::from(weights.iter().fold(Integer::ONE, |lcm, w| lcm.lcm(w.denominator())));
    let whole =
        |weight: &Rational| (weight * &scale).numerator().to_u64().filter(|&w| w <= GREATEST);
    Ok(weights.iter().map(whole).collect())
}
