//! Which rows of a matrix give something, found without reducing them.
//!
//! A functional that vanishes on all pivots sees of a row only what the pivots leave of it. So with
//! enough random ones, rows have independent values just where their remainders are independent. A
//! pass costs as much as one of [`LANES`] rows, and it takes one for so much *rank*.

use std::ops::Range;

use jas_core::internal::sharing::{self, Plain};
use jas_core::internal::threshold;
use jas_core::{Random, Result, context};

use super::relay::Relay;
use super::{Request, needed_zeros};
use crate::f4::symbolic::{Row, Tail};
use crate::kernels::{Echelon, LANES, LaneField, Lanes, Modulus};

/// It pays from so many times as many rows as the rank that is expected, or as the lanes.
const ROWS_FOR_A_USEFUL_ONE: usize = 4;
/// How many rows a thread takes at once, and how many entries of a row the kernel does.
const ROWS_AT_ONCE: usize = 64;
const ENTRIES_AT_ONCE: usize = 256;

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
        let relay = Relay::new(matrix, (context::threads() / count as usize).max(1))?;
        let sketch = Sketch { field, modulus, request, tails, relay };
        let pass = |number| sketch.draw(&mut Random::new(seed.wrapping_add(number)));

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

struct Sketch<'a> {
    field: &'a LaneField,
    modulus: &'a Modulus,
    request: Request<'a>,
    tails: &'a [Vec<u32>],
    relay: Relay<'a>,
}

impl Sketch<'_> {
    /// The values at each row of [`LANES`] random functionals that vanish on the pivots, negated.
    fn draw(&self, random: &mut Random) -> Result<Vec<Lanes>> {
        let matrix = self.request.matrix;
        debug_assert!(matrix.has_short_columns());
        let mut values = vec![Lanes::ZERO; matrix.columns];
        let free = &mut values[matrix.pivots.len()..];
        free.chunks_mut(1).for_each(|column| self.field.random(random, column));

        self.relay.substitute_back(&mut values, |values, row, places, start| {
            self.subtract(values, row, places, start)
        })?;

        let at_row = |row: &Row| {
            let lead = Lanes(values[row.lead as usize].0.map(|lane| -lane));
            self.subtract(&values, row, row.places(), lead)
        };
        let at_once = if self.relay.threads > 1 { ROWS_AT_ONCE } else { usize::MAX };
        let at_rows = |rows: &[Row]| context::check().map(|()| rows.iter().map(at_row).collect());
        let parts: Vec<Vec<_>> = context::parallel_map(matrix.rows.chunks(at_once), at_rows)?;
        Ok(parts.concat())
    }

    /// `sum` less these values at some places of a tail.
    fn subtract(&self, values: &[Lanes], row: &Row, places: Range<usize>, mut sum: Lanes) -> Lanes {
        let coefficients = &self.tails[row.element as usize][places.clone()];
        let mut factors = [0; ENTRIES_AT_ONCE];
        if let Tail::Short(columns) = self.request.matrix.part_of_tail(row, places) {
            for (columns, some) in
                columns.chunks(ENTRIES_AT_ONCE).zip(coefficients.chunks(ENTRIES_AT_ONCE))
            {
                factors.iter_mut().zip(some).for_each(|(own, &c)| *own = -self.modulus.center(c));
                self.modulus.add_sparse(&mut sum, values, columns, &factors);
            }
        }
        sum
    }
}
