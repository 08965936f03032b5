//! Symbolic preprocessing, in waves: the new monomials get pivots, whose monomials are the next wave.

use jas_core::internal::{Arrange, threshold};
use jas_core::{Result, context};
use jas_poly::packed::MonomialTable;

use super::matrix::{Matrix, Row};
use super::products::Products;
use super::store::Shapes;
use crate::linear::vectorised;
use crate::overflow::Fault;
use crate::pairs::DivisorIndex;

const NONE: u32 = u32::MAX;
/// How many monomials a thread takes at least, to find their divisors.
const CHUNK: usize = 128;
/// Below this many monomials, threads cost more than they save.
const THREADS_FROM: usize = 1 << 12;

/// A matrix, and the keys of its free columns.
pub(super) type Built = (Matrix, Vec<u64>);

/// A matrix in the making, whose columns are still numbers of monomials.
pub(super) struct Builder<'a> {
    shapes: &'a Shapes,
    products: Products<'a>,
    /// Pivots and rows to reduce alike.
    rows: Vec<Row>,
    /// The pivot row of each monomial.
    pivot_of: Vec<u32>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(shapes: &'a Shapes) -> Self {
        Self { shapes, products: Products::new(shapes), rows: Vec::new(), pivot_of: Vec::new() }
    }

    pub(super) fn intern(&mut self, key: &[u64]) -> u32 {
        self.products.monomials.intern(key)
    }

    /// Adds the multiple of an element that leads with `lead` as a row to reduce.
    pub(super) fn add_row(&mut self, element: usize, lead: u32) {
        let length = self.shapes.all[element].length;
        self.rows.push(Row { element: element as u32, lead, length, place: [0; 2] });
    }

    /// Adds it as the pivot of that monomial, which has none yet.
    pub(super) fn add_pivot(&mut self, element: usize, lead: u32) {
        self.pivot_of.resize(self.products.monomials.len(), NONE);
        self.pivot_of[lead as usize] = self.rows.len() as u32;
        self.add_row(element, lead);
    }

    /// Gives every reducible monomial a pivot. `members` are the elements that `leads` index.
    pub(super) fn finish(
        mut self,
        leads: &DivisorIndex,
        members: &[usize],
    ) -> Result<Built, Fault> {
        let (mut multiplied, mut searched) = (0, 0);
        while multiplied < self.rows.len() {
            self.products.multiply(&mut self.rows[multiplied..])?;
            let count = self.products.monomials.len();
            self.pivot_of.resize(count, NONE);
            let chunk = if count < THREADS_FROM {
                threshold(THREADS_FROM, 8)
            } else {
                CHUNK.max((count - searched) / 256)
            };
            let starts = (searched..count).step_by(chunk);
            let search = |start| self.divisors(leads, start..count.min(start + chunk));
            (multiplied, searched) = (self.rows.len(), count);
            for (id, member) in context::parallel_map(starts, search)?.into_iter().flatten() {
                self.add_pivot(members[member as usize], id);
            }
        }
        Ok(self.number_columns()?)
    }

    /// The monomials among these that want a pivot, each with a divisor.
    fn divisors(
        &self,
        leads: &DivisorIndex,
        ids: std::ops::Range<usize>,
    ) -> Result<Vec<(u32, u32)>> {
        let layout = &self.shapes.layout;
        let (mut exponents, mut found) = (vec![0; layout.variables()], Vec::new());
        vectorised(
            #[inline(always)]
            || {
                for id in ids {
                    if self.pivot_of[id] == NONE {
                        layout.unpack(self.products.monomials.key(id as u32), &mut exponents);
                        // The oldest divisor is short as a rule, and the first that the search meets.
                        let member = leads.find_divisor(&exponents, 0, |_| true);
                        found.extend(member.map(|member| (id as u32, member as u32)));
                    }
                }
            },
        );
        context::check().map(|()| found)
    }

    fn number_columns(self) -> Result<Built> {
        let Self { products, rows: all, pivot_of, .. } = self;
        let (monomials, segments) = products.into_parts();
        let columns = monomials.len();
        let threads = if columns < threshold(THREADS_FROM, 16) { 1 } else { context::threads() };
        let (led, free): (Vec<u32>, Vec<u32>) = descending(&monomials, threads)?
            .into_iter()
            .partition(|&id| pivot_of[id as usize] != NONE);
        let mut keys = Vec::with_capacity(free.len() * monomials.keys().len() / columns.max(1));
        free.iter().for_each(|&id| keys.extend(monomials.key(id).iter().copied()));
        drop(monomials);
        let mut pivots: Vec<Row> =
            led.iter().map(|&id| all[pivot_of[id as usize] as usize]).collect();
        let is_pivot = |row: &Row, at| pivot_of[row.lead as usize] == at;
        let mut rows: Vec<Row> = all
            .into_iter()
            .zip(0..)
            .filter(|(row, at)| !is_pivot(row, *at))
            .map(|(row, _)| row)
            .collect();
        rows.shrink_to_fit();
        let mut column_of = pivot_of;
        led.iter().chain(&free).zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        pivots.iter_mut().chain(&mut rows).for_each(|row| row.lead = column_of[row.lead as usize]);
        rows.arrange_by_word(|row| u64::from(!row.lead));
        let segments = match threads {
            1 => segments.into_iter().map(|segment| segment.into_columns(&column_of)).collect(),
            _ => context::parallel_map(segments, |segment| Ok(segment.into_columns(&column_of)))?,
        };
        Ok((Matrix { pivots, rows, columns, segments }, keys))
    }
}

/// The numbers of all monomials. A sample cuts them into one range for each thread.
fn descending(monomials: &MonomialTable, threads: usize) -> Result<Vec<u32>> {
    let count = monomials.len() as u32;
    let mut sample: Vec<u32> = (0..count).step_by(1 + count as usize / (32 * threads)).collect();
    sample.truncate(if threads > 1 { usize::MAX } else { 0 });
    monomials.sort_descending(&mut sample);
    let bound = |k: usize| sample.get(k * sample.len() / threads).map(|&id| monomials.key(id));
    let ranges = context::parallel_map(0..threads, |k| {
        let (most, below) = (bound(k).filter(|_| k > 0), bound(k + 1));
        let is_within = |&id: &u32| {
            let key = monomials.key(id);
            most.is_none_or(|most| key <= most) && below.is_none_or(|below| key > below)
        };
        let mut ids: Vec<u32> = (0..count).filter(is_within).collect();
        monomials.sort_descending(&mut ids);
        Ok(ids)
    })?;
    Ok(ranges.concat())
}
