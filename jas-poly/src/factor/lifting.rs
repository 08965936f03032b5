//! Hensel's linear lifting of the factors of a plane at z = 1, in powers of u = z - 1 (Bernardin,
//! "On bivariate Hensel lifting and its parallelization", 1998).
//!
//! A power series in u is a [`Plane`] with a row for each order, which is a polynomial in t.

use jas_core::{Result, context};

use crate::gcd::sparse::Plane;
use crate::univariate::{Dense, Poly, Products, reversed};

/// Fails unless there is room for a few tables with this many entries.
pub(super) fn reserve(entries: usize) -> Result<()> {
    context::reserve(32.0 * entries as f64, "a lifting of this degree")
}

/// Row j holds the coefficient of u^j in each of z^(-lead), z^(1 - lead), ..., `width` in all.
/// These are binomial coefficients, which Pascal's rule gives in any characteristic.
#[inline(never)]
pub(super) fn expansions<F: Products>(
    field: &F,
    lead: usize,
    width: usize,
    precision: usize,
) -> Plane<F::Elem> {
    let mut table = Plane::zero(precision, width);
    table.row_mut(0).fill(field.one());

    for order in 1..precision {
        let (above, row) = table.cells[(order - 1) * width..].split_at_mut(width);
        for power in lead + 1..width {
            row[power] = field.add(&row[power - 1], &above[power - 1]);
        }
        for power in (0..lead).rev() {
            row[power] = field.sub(&row[power + 1], &above[power]);
        }
    }
    table
}

/// One monic factor while it is lifted.
struct Factor<E> {
    /// The factor at z = 1.
    line: Vec<E>,
    /// The inverse of the product of the other lines modulo this one.
    inverse: Vec<E>,
    /// Its series with each row reversed, so that a product's coefficient is a scalar product.
    reversed: Plane<E>,
    /// The series of its product with all factors before it. The last factor needs none.
    prefix: Plane<E>,
}

/// The series of two or more monic factors of the plane at z = 1, to as many orders as `expansions`
/// has rows. `None` if they are not coprime.
#[inline(never)]
pub(super) fn lift<F: Products>(
    field: &F,
    plane: &Plane<F::Elem>,
    expansions: &Plane<F::Elem>,
    lines: &[Poly<F>],
) -> Result<Option<Vec<Plane<F::Elem>>>> {
    let dense = Dense(field);
    reserve(expansions.height() * lines.len() * plane.height() / 2)?;

    let coefficient = |order: usize| dense.dots(&plane.cells, plane.width, expansions.row(order));
    let whole = coefficient(0);
    let unit = field.inverse(&whole[whole.len() - 1])?;
    let Some(mut factors) = start(field, &dense.scaled(whole, &unit), lines)? else {
        return Ok(None);
    };

    for order in 1..expansions.height() {
        context::check()?;
        let mut known = vec![Vec::new()];
        for at in 1..factors.len() {
            known.push(known_part(
                field,
                &factors[at - 1].prefix,
                &known[at - 1],
                &factors[at].reversed,
            ));
        }

        let error = dense.sub(&dense.scaled(coefficient(order), &unit), &known[known.len() - 1]);
        correct(field, &mut factors, &error, &known);
    }

    let mut series = Vec::new();
    for Factor { mut reversed, .. } in factors {
        reversed.cells.chunks_exact_mut(reversed.width).for_each(<[_]>::reverse);
        series.push(reversed);
    }
    Ok(Some(series))
}

/// The factors to order 0, given their product.
#[inline(never)]
fn start<F: Products>(
    field: &F,
    whole: &[F::Elem],
    lines: &[Poly<F>],
) -> Result<Option<Vec<Factor<F::Elem>>>> {
    let dense = Dense(field);
    let series = |cells: Poly<F>| Plane { width: cells.len(), cells };

    let mut factors: Vec<Factor<F::Elem>> = Vec::new();
    for line in lines {
        let others = dense.quotient_by_monic(whole, line);
        let Some(inverse) = dense.inverse_modulo(&others, line)? else { return Ok(None) };
        let prefix = match factors.last() {
            None => line.clone(),
            Some(_) if factors.len() + 1 == lines.len() => Vec::new(),
            Some(previous) => dense.mul(&previous.prefix.cells, line),
        };
        factors.push(Factor {
            line: line.clone(),
            inverse,
            reversed: series(reversed(line)),
            prefix: series(prefix),
        });
    }
    Ok(Some(factors))
}

/// The next order of prefix · factor, as far as it involves the next order of no factor. `carried`
/// is that part of the next order of the prefix.
#[inline(never)]
fn known_part<F: Products>(
    field: &F,
    prefix: &Plane<F::Elem>,
    carried: &[F::Elem],
    factor: &Plane<F::Elem>,
) -> Poly<F> {
    let order = factor.height();
    let degree = factor.width - 1;
    debug_assert_eq!(prefix.height(), order);

    // Both are monic, so the top coefficient of the product is 0 beyond order 0.
    let length = prefix.width + degree - 1;
    let mut part = Vec::with_capacity(length);
    let mut sum = field.empty_sum();
    for power in 0..length {
        let from = power.saturating_sub(degree);
        let skip = degree.saturating_sub(power);
        for own in 1..=order {
            let left = if own < order { prefix.row(own) } else { carried };
            field.add_dot(
                &mut sum,
                left.get(from..).unwrap_or_default(),
                &factor.row(order - own)[skip..],
            );
        }
        part.push(field.take(&mut sum));
    }
    part
}

/// Gives each factor its next order: its numerator in the partial fractions of the error.
#[inline(never)]
fn correct<F: Products>(
    field: &F,
    factors: &mut [Factor<F::Elem>],
    error: &[F::Elem],
    known: &[Poly<F>],
) {
    let dense = Dense(field);

    // What the corrections so far add to the next order of the prefix.
    let mut change = Vec::new();
    for at in 0..factors.len() {
        let Factor { line, inverse, .. } = &factors[at];
        let correction =
            dense.rem_by_monic(&dense.mul(&dense.rem_by_monic(error, line), inverse), line);

        if at + 1 < factors.len() {
            change = match at.checked_sub(1) {
                None => correction.clone(),
                Some(previous) => {
                    let earlier = factors[previous].prefix.row(0);
                    dense.add(&dense.mul(&change, line), &dense.mul(earlier, &correction))
                }
            };
            let prefix = &mut factors[at].prefix;
            prefix.cells.append(&mut dense.padded(&dense.add(&known[at], &change), prefix.width));
        }

        let series = &mut factors[at].reversed;
        series.cells.append(&mut reversed(&dense.padded(&correction, series.width)));
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::Word;

    use super::*;

    #[test]
    fn true_factors_have_finite_series() -> Result<()> {
        // (t + z)(t + 2)(t + 3z²) = t³ + (2 + z + 3z²) t² + (2z + 6z² + 3z³) t + 6z³.
        let field = Word::new(101);
        let plane = Plane { width: 4, cells: vec![0, 0, 0, 6, 0, 2, 6, 3, 2, 1, 3, 0, 1, 0, 0, 0] };
        let lines = [vec![1, 1], vec![2, 1], vec![3, 1]];

        let series = lift(&field, &plane, &expansions(&field, 0, 4, 4), &lines)?.unwrap();
        assert_eq!(series[0].cells, [1, 1, 1, 0, 0, 0, 0, 0]);
        assert_eq!(series[1].cells, [2, 1, 0, 0, 0, 0, 0, 0]);
        assert_eq!(series[2].cells, [3, 1, 6, 0, 3, 0, 0, 0]);
        Ok(())
    }
}
