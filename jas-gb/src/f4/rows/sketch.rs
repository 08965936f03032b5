//! Which rows of a matrix give something, found without reducing them.
//!
//! A functional that vanishes on all pivots sees of a row only what the pivots leave of it. So with
//! enough random ones, rows have independent values just where their remainders are independent. A
//! pass costs as much as one of [`LANES`] rows, and it takes one for so much *rank*.

use jas_core::internal::sharing::{self, Plain};
use jas_core::internal::threshold;
use jas_core::{Random, Result, context};

use super::{Request, needed_zeros};
use crate::f4::symbolic::{Row, Tail};
use crate::kernels::{Echelon, LANES, LaneField, Lanes, Modulus};

/// It pays from so many times as many rows as the rank that is expected, or as the lanes.
const ROWS_FOR_A_USEFUL_ONE: usize = 4;
const PIVOTS_FOR_A_CHECK: usize = 1024;

/// The rows that are independent of the pivots and of all earlier rows, ascending. `None` where
/// reducing all costs no more. The chance of missing one is that of random combinations of rows.
pub(super) fn useful_rows(
    field: &LaneField,
    request: Request<'_>,
    tails: &[Vec<u32>],
    seed: u64,
) -> Result<Option<Vec<usize>>> {
    let matrix = request.matrix;
    let least = threshold(ROWS_FOR_A_USEFUL_ONE * request.likely_rank().max(LANES), 2);
    let pays = matrix.rows.len() >= least && matrix.has_short_columns();
    let Some(modulus) = field.as_small().filter(|_| pays) else { return Ok(None) };

    let mut echelon = Echelon::new(field);
    let mut passes = 0;
    let mut zeros = 0;
    while zeros < needed_zeros(field.random_bits()) && echelon.rank() < request.greatest_rank {
        let expected = request.likely_rank().saturating_sub(echelon.rank()) / LANES;
        let count = sharing::workers().min(1 + expected) as u64;
        let pass = |number| {
            let mut random = Random::new(seed.wrapping_add(number));
            Sketch::new(field, modulus, request, tails, &mut random)?.at_rows(request)
        };

        for values in sharing::spread(passes..passes + count, &Plain, pass)? {
            zeros = match echelon.insert(values, 0)?.iter().max() {
                Some(last) => LANES - 1 - last,
                None => zeros + LANES,
            };
        }
        passes += count;
    }
    Ok(Some(echelon.pivots()))
}

/// [`LANES`] functionals, by their values at each column.
struct Sketch<'a> {
    modulus: &'a Modulus,
    tails: &'a [Vec<u32>],
    values: Vec<Lanes>,
    factors: Vec<i32>,
}

impl<'a> Sketch<'a> {
    /// Random ones among those that vanish on the pivots.
    fn new(
        field: &LaneField,
        modulus: &'a Modulus,
        request: Request<'_>,
        tails: &'a [Vec<u32>],
        random: &mut Random,
    ) -> Result<Self> {
        let matrix = request.matrix;
        debug_assert!(matrix.has_short_columns());
        let mut values = vec![Lanes::ZERO; matrix.columns];
        values[matrix.pivots.len()..].chunks_mut(1).for_each(|free| field.random(random, free));

        // A pivot has only later columns in its tail.
        let mut functionals = Self { modulus, tails, values, factors: Vec::new() };
        for (column, pivot) in matrix.pivots.iter().enumerate().rev() {
            let value = functionals.at(request, pivot);
            functionals.values[column] = Lanes(value.0.map(|lane| -lane));
            if column % PIVOTS_FOR_A_CHECK == 0 {
                context::check()?;
            }
        }
        Ok(functionals)
    }

    fn at(&mut self, request: Request<'_>, row: &Row) -> Lanes {
        let modulus = self.modulus;
        let mut sum = self.values[row.lead as usize];
        if let Tail::Short(columns) = request.matrix.tail(row) {
            let tail = &self.tails[row.element as usize][..columns.len()];
            self.factors.clear();
            self.factors.extend(tail.iter().map(|&c| modulus.center(c)));
            modulus.add_sparse(&mut sum, &self.values, columns, &self.factors);
        }
        sum
    }

    fn at_rows(mut self, request: Request<'_>) -> Result<Vec<Lanes>> {
        let values = request.matrix.rows.iter().map(|row| self.at(request, row)).collect();
        context::check().map(|()| values)
    }
}
