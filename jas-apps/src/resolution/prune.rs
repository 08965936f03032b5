//! Splits trivial summands off a resolution: a unit entry in a map cancels the generator of its
//! row against that of its column (Eisenbud, "Commutative Algebra", section 20.1).

use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::PolyRing;

use crate::Matrix;
use crate::matrix::{Row, combination};
use crate::submodule::Value;

fn is_unit<R: RingFactory>(ring: &PolyRing<R>, value: &Value<R>) -> Result<bool> {
    let leads_with_one = ring.exponents(value, 0).iter().all(|&e| e == 0);
    Ok(leads_with_one && ring.coefficients().is_unit(&value.coefficients()[0])?)
}

/// Cancels the units in one map, and gives their columns. If there is a map after it, they must be
/// constants.
pub(crate) fn cancel_units<R: RingFactory>(
    maps: &mut [Matrix<PolyRing<R>>],
    step: usize,
) -> Result<Vec<usize>> {
    let ring = maps[step].ring().clone();
    let mut rows = maps[step].sparse_rows().to_vec();
    let mut gone_rows = Vec::new();
    let mut gone_columns = Vec::new();
    while let Some((i, at)) = simplest_unit(&ring, &rows)? {
        let pivot = std::mem::take(&mut rows[i]);
        let (column, unit) = &pivot[at];
        gone_rows.push(i);
        gone_columns.push(*column);
        for row in &mut rows {
            let Ok(at) = row.binary_search_by_key(column, |entry| entry.0) else { continue };
            let entry = ring.neg(&row[at].1);
            let (scale, factor) = match ring.is_constant(unit) {
                true => (ring.one_value(), ring.mul(&entry, &ring.inverse(unit)?)?),
                false => (unit.clone(), entry),
            };
            *row = combination(&ring, [(&scale, &*row), (&factor, &pivot)])?;
        }
    }
    if step + 1 == maps.len() {
        gone_rows = (0..rows.len()).filter(|&i| rows[i].is_empty()).collect();
    }
    gone_rows.arrange();
    gone_columns.arrange();
    let reduced = Matrix::from_sparse_rows(&ring, maps[step].column_count(), rows);
    maps[step] = reduced.without(&gone_rows, &gone_columns);
    if let Some(before) = step.checked_sub(1) {
        maps[before] = maps[before].without(&gone_columns, &[]);
    }
    if let Some(after) = maps.get_mut(step + 1) {
        *after = after.without(&[], &gone_rows);
    }
    Ok(gone_columns)
}

/// The row and the place in it of a unit with few terms, in a short row.
fn simplest_unit<R: RingFactory>(
    ring: &PolyRing<R>,
    rows: &[Row<PolyRing<R>>],
) -> Result<Option<(usize, usize)>> {
    let mut best = None;
    for (i, row) in rows.iter().enumerate() {
        for (at, (_, value)) in row.iter().enumerate() {
            let candidate = ((value.len(), row.len()), (i, at));
            let usable = ring.is_constant(value) || !ring.is_global() && ring.is_commutative();
            if usable && best.is_none_or(|best| candidate < best) && is_unit(ring, value)? {
                best = Some(candidate);
            }
        }
    }
    Ok(best.map(|best| best.1))
}
