//! The solutions whose coordinates lie in the field of coefficients, one variable at a time.

use jas_core::{Error, Integer, Result, RingElem, RingFactory};
use jas_gb::internal::infinitely_many;
use jas_gb::internal::prelude::*;
use jas_poly::{Order, Polynomial};

use crate::Ideal;

/// The least monic member in one variable, of an ideal of dimension zero.
fn eliminant<R: RingFactory>(ideal: &Ideal<R>, variable: usize) -> Result<Polynomial<R>> {
    let ring = ideal.ring();
    let mut names = ring.variable_names().to_vec();
    names[variable..].rotate_left(1);
    let ordered = ring.with_order(Order::lex().over(names))?;
    let ordered = if ordered == *ring { ideal.clone() } else { ideal.reordered(&ordered)? };
    let least = ordered.basis()?.values().first().map(|f| ring.reorder(ordered.ring(), f));
    Ok(ring.element(least.transpose()?.unwrap_or_else(|| ring.zero_value())))
}

fn colength<R: RingFactory>(ideal: &Ideal<R>) -> Result<Integer> {
    match ideal.colength()? {
        Some(colength) => Ok(colength),
        None => Err(infinitely_many(ideal.dimension()?.unwrap_or(0))),
    }
}

/// The number of solutions in the algebraic closure. The ideal with a separable polynomial in each
/// variable is radical (Seidenberg, "Constructions in algebra", 1974).
pub(super) fn distinct_count<R: RingFactory>(ideal: &Ideal<R>) -> Result<Integer> {
    let (ring, mut radical) = (ideal.ring(), ideal.clone());
    for variable in (0..ring.variable_count()).rev() {
        let (bound, f) = (colength(&radical)?, eliminant(&radical, variable)?);
        let part = f.squarefree_part()?;
        let degree = ring.degree_of(part.value(), variable);
        if !ring.is_constant(part.gcd(&part.derivative(&ring.variable_names()[variable])?)?.value())
        {
            return Err(Error::unable(format!(
                "the solutions cannot be counted: they are inseparable over {}",
                ring.coefficients()
            )));
        }
        if Integer::from(degree) == bound {
            break;
        }
        if degree < ring.degree_of(f.value(), variable) {
            radical = radical.plus_values(vec![part.into_value()]);
        }
    }
    colength(&radical)
}

/// A point with its multiplicity.
type Point<R> = (Vec<<R as RingFactory>::Elem>, Integer);

/// The numbers of solutions without and with multiplicities, and the points.
pub(super) fn solve<R: RingFactory>(ideal: &Ideal<R>) -> Result<([Integer; 2], Vec<Point<R>>)> {
    let total = colength(ideal)?;
    let ideal = ideal.with_order(Order::lex())?;
    let (ring, mut points) = (ideal.ring(), Vec::new());
    let mut open = vec![(ideal.clone(), Vec::new())];
    while let Some((part, known)) = open.pop().filter(|_| !total.is_zero()) {
        let Some(variable) = (ring.variable_count() - known.len()).checked_sub(1) else {
            points.push((known, colength(&part)?));
            continue;
        };
        for (root, power) in eliminant(&part, variable)?.roots()? {
            // This power is zero in the local rings of the solutions with that coordinate.
            let factor = ring.sub(&ring.variable_value(variable), ring.constant(&root)?.value())?;
            let mut values = vec![ring.pow(&factor, power)?];
            let divisors = jas_gb::Divisors::new(part.module(), &values)?;
            values.extend(divisors.remainders(part.basis()?.values())?);
            open.push((Ideal::from_values(ring, values), [&[root], &known[..]].concat()));
        }
    }
    let count = if total.is_zero() { Integer::ZERO } else { distinct_count(&ideal)? };
    Ok(([count, total], points))
}
