//! The change of order in dimension zero: the functionals are the coefficients of normal forms
//! (Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by
//! change of ordering", 1993).

use jas_core::internal::{Accumulator, Exact, SparseRow, random_for, spend, threshold};
use jas_core::{Random, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use super::dependencies::{Dense, Sparse};
use super::dual::{self, Origin, Relation, Relations};
use super::quotient::{Multiplication, Quotient};
use super::staircase::{Staircase, Table};
use crate::digits::{Stored, is_zero, with_arithmetic};
use crate::f4::{Compact, Structure};
use crate::kernels::{LANES, Vector};
use crate::problem::Values;
use crate::skeleton::{Skeleton, all_monomials, descending_variables, skeleton};

/// Below this dimension, single products cost less than lanes.
const LANES_FROM: usize = 16;

/// The basis in `target` of what `basis`, which has this staircase, generates.
pub(crate) fn over_finite_field(
    staircase: &Staircase,
    basis: &Compact,
    target: &Skeleton,
) -> Result<Relations<u32>> {
    let is_large = staircase.len() >= threshold(LANES_FROM, 2);
    let quotient = if is_large { Quotient::new(staircase, basis)? } else { None };
    let Some(quotient) = quotient else {
        return with_arithmetic!(basis.field, field => sparsely(field, staircase, &basis.tails, target));
    };

    // Chance decides only whether the short way is found.
    match in_shape_position(&quotient, target, &mut random_for(&basis.tails.last()))? {
        Some(relations) => Ok(relations),
        None => densely(&quotient, target),
    }
}

/// The same for a monic basis of dimension zero over any field.
pub(crate) fn over_any_field<R: RingFactory>(
    source: &FreeModule<R>,
    basis: &[Terms<R::Value>],
    target: &FreeModule<R>,
) -> Result<Values<R>> {
    let source = skeleton(source)?;
    let staircase =
        Staircase::new(&source, &Structure::of(&source, &all_monomials(&source, basis)))?;
    let goal = skeleton(target)?;
    let relations = Exact::with(target.ring().coefficients(), |field| {
        let tails = basis.iter().map(|value| field.monic_tail(value.coefficients()));
        sparsely(field, &staircase, &tails.collect::<Result<Vec<_>>>()?, &goal)
    })?;
    relations.values(target, &goal)
}

/// The basis f(t), x - g(t), … if the powers of the least variable t are the standard monomials.
fn in_shape_position(
    quotient: &Quotient<'_>,
    target: &Skeleton,
    random: &mut Random,
) -> Result<Option<Relations<u32>>> {
    let ring = target.ring();
    let degree = quotient.len();
    let power = |variable: usize, exponent: usize| {
        let mut exponents = vec![0; ring.variable_count()];
        exponents[variable] = exponent as u64;
        exponents
    };

    let mut others = descending_variables(target);
    let Some(least) = others.pop().filter(|_| target.rank() == 1) else { return Ok(None) };
    others.reverse();
    if others
        .first()
        .is_some_and(|&next| ring.compare_exponents(&power(next, 1), &power(least, degree)).is_lt())
    {
        return Ok(None);
    }
    let Some(projection) = quotient.cyclic_projection(&[(least, 1)], random)? else {
        return Ok(None);
    };

    let field = quotient.field();
    let relation = |lead, dense: &[u32]| {
        let terms = dense.chunks_exact(field.width()).zip(0..degree as u32);
        let (elements, tail): (Vec<&[u32]>, _) =
            terms.filter(|(element, _)| !is_zero(element)).unzip();
        Relation { lead, tail, digits: elements.concat() }
    };
    let mut basis = vec![relation(power(least, degree), projection.minimal())];
    let coordinates = projection.coordinates(&field.negated(&field.one()), &others)?;
    basis.extend(
        others.iter().zip(coordinates).map(|(&variable, g)| relation(power(variable, 1), &g)),
    );

    let standard = (0..degree).map(|exponent| power(least, exponent)).collect();
    Ok(Some(Relations { standard, basis }))
}

/// The place among a staircase's generators of a monomial with this origin, if it is one. The first
/// component is the one with the number `first` among those examined.
fn generator(target: &Skeleton, origin: Origin, first: Option<usize>) -> Option<usize> {
    match origin {
        Origin::Component(component) => Some(component),
        Origin::Multiple { parent, variable } => {
            (first == Some(parent)).then_some(target.rank() + variable)
        }
    }
}

fn densely(quotient: &Quotient<'_>, target: &Skeleton) -> Result<Relations<u32>> {
    // The forms, their echelon form, and half as much for the record.
    quotient.reserve(5 * quotient.len() / 2, "linear algebra in the quotient")?;
    let generators = quotient.generators()?;
    let mut matrices: Vec<Option<Multiplication<'_>>> =
        (0..target.ring().variable_count()).map(|_| None).collect();
    let mut dependencies = Dense::new(&quotient.lanes, quotient.len());
    let mut forms: Vec<Vector> = Vec::new();
    let mut first = None;

    dual::kernel(target, LANES, &mut |origins| {
        spend((quotient.len().pow(2) * quotient.lanes.planes().len()) as u64 * 4)?;
        for &origin in origins {
            first = first.or(matches!(origin, Origin::Component(0)).then_some(forms.len()));
            forms.push(match (generator(target, origin, first), origin) {
                (None, Origin::Multiple { parent, variable }) => {
                    let matrix = matrices[variable]
                        .take()
                        .map_or_else(|| quotient.multiplication(variable), Ok)?;
                    matrices[variable].insert(matrix).apply(&forms[parent])
                }
                (at, _) => generators[at.unwrap_or(0)].clone(),
            });
        }
        dependencies.examine(&forms[forms.len() - origins.len()..])
    })
}

/// The change of order on sparse rows, for a basis with these tails.
#[inline(never)]
pub(crate) fn sparsely<F: Stored>(
    field: &F,
    staircase: &Staircase,
    tails: &[Vec<F::Digit>],
    target: &Skeleton,
) -> Result<Relations<F::Digit>> {
    let length = staircase.len();
    let count = target.ring().variable_count();
    let rows = |table: &Table, size: usize| sparse_rows(field, length, tails, table, size);
    let generators = rows(staircase.generators()?, target.rank() + count)?;
    let mut matrices = vec![Vec::new(); count];
    let mut dependencies = Sparse::new(field, length);
    let mut sum = Accumulator::new(field, length);
    let mut forms: Vec<SparseRow<F::Elem>> = Vec::new();
    let mut first = None;

    dual::kernel(target, 1, &mut |origins| {
        let Some(&origin) = origins.first() else { return Ok(Vec::new()) };
        first = first.or(matches!(origin, Origin::Component(0)).then_some(forms.len()));
        let form = match (generator(target, origin, first), origin) {
            (None, Origin::Multiple { parent, variable }) => {
                if matrices[variable].is_empty() {
                    matrices[variable] = rows(staircase.products(variable)?, length)?;
                    matrices[variable].reverse();
                }
                for (&column, factor) in forms[parent].columns.iter().zip(&forms[parent].values) {
                    let row = &matrices[variable][column as usize];
                    sum.add(field, factor, &row.columns, &row.values);
                    spend(row.len() as u64 * field.cost(factor))?;
                }
                sum.take(field)
            }
            (at, _) => generators[at.unwrap_or(0)].clone(),
        };
        forms.push(form.clone());
        Ok(vec![dependencies.examine(form)?])
    })
}

/// The normal forms of the `size` monomials of a table. Column 0 has the greatest standard monomial,
/// since pivots on great monomials keep the rows sparse.
fn sparse_rows<F: Stored>(
    field: &F,
    length: usize,
    tails: &[Vec<F::Digit>],
    table: &Table,
    size: usize,
) -> Result<Vec<SparseRow<F::Elem>>> {
    let mut rows = vec![SparseRow::default(); size];
    table.standard().for_each(|(at, number)| rows[at].push(length - 1 - number, field.one()));

    table.forms.over_any_field(field, tails, &mut |at, places, digits| {
        let row = &mut rows[table.border[at]];
        for (number, value) in places.into_iter().zip(field.values(&digits)).rev() {
            row.push(length - 1 - number as usize, field.neg(&value));
        }
    })?;
    Ok(rows)
}
