//! The solutions whose coordinates lie in the field of coefficients, from a lexicographic basis.
//!
//! Mostly that is a parametrisation f(t), x - g(t), … by the last variable, and the solutions are
//! the values at the roots of f. Otherwise they are found one variable at a time.

use jas_core::{Error, Integer, Result, RingElem, RingFactory};
use jas_gb::internal::infinitely_many;
use jas_gb::internal::monomial_ideal::support;
use jas_gb::internal::prelude::*;
use jas_poly::{Order, Polynomial};

use crate::Ideal;

/// The least monic member in one variable, of an ideal of dimension zero.
pub(super) fn eliminant<R: RingFactory>(
    ideal: &Ideal<R>,
    variable: usize,
) -> Result<Polynomial<R>> {
    let ring = ideal.ring();
    let is_univariate = |f: &&_| support(&ring.degrees_of(f)).eq([variable]);
    if let Some(f) = ideal.basis()?.values().iter().find(is_univariate) {
        return Ok(ring.element(f.clone()));
    }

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

/// The squarefree part of a polynomial in this variable, provided that its roots are simple.
fn separable_part<R: RingFactory>(f: &Polynomial<R>, variable: usize) -> Result<Polynomial<R>> {
    let ring = f.ring();
    let is_separable = |f: &Polynomial<R>| {
        let derivative = f.derivative(&ring.variable_names()[variable])?;
        Ok::<_, Error>(f.gcd(&derivative)?.is_constant())
    };
    if is_separable(f)? {
        return Ok(f.clone());
    }

    let part = f.squarefree_part()?;
    if !is_separable(&part)? {
        return Err(Error::unable(format!(
            "the solutions cannot be counted: they are inseparable over {}",
            ring.coefficients()
        )));
    }
    Ok(part)
}

/// The number of solutions in the algebraic closure. The ideal with a separable polynomial in each
/// variable is radical (Seidenberg, "Constructions in algebra", 1974).
pub(super) fn distinct_count<R: RingFactory>(ideal: &Ideal<R>) -> Result<Integer> {
    let ring = ideal.ring();
    let mut radical = ideal.clone();
    for variable in (0..ring.variable_count()).rev() {
        let bound = colength(&radical)?;
        let f = eliminant(&radical, variable)?;
        let part = separable_part(&f, variable)?;
        let degree = ring.degree_of(part.value(), variable);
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
pub(super) type Point<R> = (Vec<<R as RingFactory>::Elem>, Integer);

/// The numbers of solutions without and with multiplicities, and the points.
pub(super) fn solve<R: RingFactory>(ideal: &Ideal<R>) -> Result<([Integer; 2], Vec<Point<R>>)> {
    let total = colength(ideal)?;
    if total.is_zero() {
        return Ok(([Integer::ZERO, total], Vec::new()));
    }

    let ideal = ideal.lift().by_basis()?.with_order(Order::lex())?;
    let Some(f) = parametrising_polynomial(&ideal)? else {
        let points = by_substitution(&ideal)?;
        let is_complete = points.iter().fold(Integer::ZERO, |sum, point| sum + &point.1) == total;
        let count = if is_complete { points.len().into() } else { distinct_count(&ideal)? };
        return Ok(([count, total], points));
    };

    let mut points = Vec::new();
    for (t, power) in f.roots()? {
        points.push((point_at(&ideal, t)?, power.into()));
    }
    let last = ideal.ring().variable_count() - 1;
    let count = ideal.ring().degree_of(separable_part(&f, last)?.value(), last);
    Ok(([count.into(), total], points))
}

/// The f of a lexicographic basis f(t), x - g(t), … in shape position.
fn parametrising_polynomial<R: RingFactory>(ideal: &Ideal<R>) -> Result<Option<Polynomial<R>>> {
    let ring = ideal.ring();
    let Some((f, others)) = ideal.basis()?.values().split_first() else { return Ok(None) };
    let is_solved = |g| ring.exponents(g, 0).iter().sum::<u64>() == 1;
    Ok(others.iter().all(is_solved).then(|| ring.element(f.clone())))
}

/// The point of a basis in shape position whose last coordinate is t.
fn point_at<R: RingFactory>(ideal: &Ideal<R>, t: R::Elem) -> Result<Vec<R::Elem>> {
    let ring = ideal.ring();
    let field = ring.coefficients();

    // The value of x - g(t) at x = 0 is -g(t).
    let mut axis = vec![field.zero_value(); ring.variable_count() - 1];
    axis.push(t.value().clone());
    let mut point = Vec::new();
    for g in ideal.basis()?.values()[1..].iter().rev() {
        let value = ring.image_of(g, field, &axis, |c| Ok(c.clone()))?;
        point.push(field.element(field.neg(&value)));
    }

    point.push(t);
    Ok(point)
}

fn by_substitution<R: RingFactory>(ideal: &Ideal<R>) -> Result<Vec<Point<R>>> {
    let ring = ideal.ring();
    let mut points = Vec::new();
    let mut open = vec![(ideal.clone(), Vec::new())];
    while let Some((part, known)) = open.pop() {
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
    Ok(points)
}
