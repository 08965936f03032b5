//! An F4 matrix without its coefficients, and the symbolic preprocessing that makes it.

use hashbrown::HashMap;
use jas_core::context;
use jas_poly::packed::MonomialTable;

use super::store::Shapes;
use crate::overflow::{Fault, fits};
use crate::pairs::DivisorIndex;

const NONE: u32 = u32::MAX;

/// A multiple of a stored polynomial.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Row {
    pub(super) element: u32,
    pub(super) lead: u32,
    pub(super) length: u32,
    start: usize,
}

/// Column k is led by pivot k. The free columns follow. Both kinds descend in the order.
#[derive(Clone, Debug)]
pub(super) struct Matrix {
    pub(super) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(super) rows: Vec<Row>,
    pub(super) columns: usize,
    entries: Vec<u32>,
}

impl Matrix {
    /// The columns of a row's tail.
    #[inline]
    pub(super) fn tail(&self, row: &Row) -> &[u32] {
        &self.entries[row.start..][..row.length as usize]
    }

    pub(super) fn stored_entries(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn size(rows: &[Row]) -> usize {
        rows.iter().map(|row| row.length as usize).sum()
    }

    /// Keeps these rows, and empties the pivots that they cannot reach.
    pub(super) fn prune(&mut self, useful: &[usize]) {
        self.rows = useful.iter().map(|&i| self.rows[i]).collect();
        let mut reached = vec![false; self.columns];
        for row in &self.rows {
            self.tail(row)
                .iter()
                .chain([&row.lead])
                .for_each(|&column| reached[column as usize] = true);
        }
        for k in 0..self.pivots.len() {
            if reached[k] {
                self.tail(&self.pivots[k])
                    .iter()
                    .for_each(|&column| reached[column as usize] = true);
            } else {
                self.pivots[k].length = 0;
            }
        }
        self.drop_unused_entries();
    }

    fn drop_unused_entries(&mut self) {
        // Rows that share entries start at one place, so the longest of them goes first.
        let mut rows: Vec<&mut Row> = self.pivots.iter_mut().chain(&mut self.rows).collect();
        rows.sort_unstable_by_key(|row| (row.start, std::cmp::Reverse(row.length)));
        let mut end = 0;
        for same in rows.chunk_by_mut(|a, b| a.start == b.start) {
            let (start, length) = (same[0].start, same[0].length as usize);
            self.entries.copy_within(start..start + length, end);
            same.iter_mut().for_each(|row| row.start = end);
            end += length;
        }
        self.entries.truncate(end);
        self.entries.shrink_to_fit();
    }
}

/// A matrix in the making, whose columns are still numbers of monomials.
pub(super) struct Builder<'a> {
    shapes: &'a Shapes,
    monomials: MonomialTable,
    multipliers: MonomialTable,
    /// Where the entries of a shared support times a multiplier start, and how many there are.
    products: HashMap<(u32, u32), (usize, u32)>,
    /// The pivot row of each monomial.
    pivot_of: Vec<u32>,
    matrix: Matrix,
    shift: Vec<u64>,
}

impl<'a> Builder<'a> {
    /// Room for the entries costs nothing until it is used, while growing would copy them.
    pub(super) fn new(shapes: &'a Shapes, last_entries: usize) -> Self {
        let words = shapes.layout.words();
        Self {
            shapes,
            monomials: MonomialTable::new(words),
            multipliers: MonomialTable::new(words),
            products: HashMap::new(),
            pivot_of: Vec::new(),
            matrix: Matrix {
                pivots: Vec::new(),
                rows: Vec::new(),
                columns: 0,
                entries: Vec::with_capacity(3 * last_entries),
            },
            shift: vec![0; words],
        }
    }

    pub(super) fn intern(&mut self, key: &[u64]) -> u32 {
        self.monomials.intern(key)
    }

    fn multiple(&mut self, element: usize, lead: u32) -> Result<Row, Fault> {
        let (shapes, entries) = (self.shapes, &mut self.matrix.entries);
        let shape = shapes.all[element];
        fits(shapes.layout.divide(
            self.monomials.key(lead),
            shapes.lead(element),
            &mut self.shift,
        ))?;
        let row = |start| Row { element: element as u32, lead, length: shape.length, start };
        let (start, mut known) = (entries.len(), 0);
        if shapes.supports[shape.support as usize].shared {
            let product = self
                .products
                .entry((shape.support, self.multipliers.intern(&self.shift)))
                .or_insert((0, 0));
            if product.1 >= shape.length {
                return Ok(row(product.0));
            }
            known = product.1 as usize;
            entries.extend_from_within(product.0..product.0 + known);
            *product = (start, shape.length);
        }
        let positions = shapes.tail(element)[known..].iter().map(|&id| id as usize);
        fits(self.monomials.intern_products(
            &shapes.layout,
            &self.shift,
            shapes.monomials.keys(),
            positions,
            entries,
        ))?;
        Ok(row(start))
    }

    /// Adds the multiple of an element that leads with `lead` as a row to reduce.
    pub(super) fn add_row(&mut self, element: usize, lead: u32) -> Result<(), Fault> {
        self.multiple(element, lead).map(|row| self.matrix.rows.push(row))
    }

    /// Adds it as the pivot of that monomial, which has none yet.
    pub(super) fn add_pivot(&mut self, element: usize, lead: u32) -> Result<(), Fault> {
        let row = self.multiple(element, lead)?;
        self.pivot_of.resize(self.monomials.len(), NONE);
        self.pivot_of[lead as usize] = self.matrix.pivots.len() as u32;
        self.matrix.pivots.push(row);
        Ok(())
    }

    /// Gives every reducible monomial a pivot. `members` are the elements that `leads` index.
    /// Returns the matrix, and the keys of its free columns.
    pub(super) fn finish(
        mut self,
        leads: &DivisorIndex,
        members: &[usize],
    ) -> Result<(Matrix, Vec<u64>), Fault> {
        let mut exponents = vec![0; self.shapes.layout.variables()];
        let mut next = 0;
        while next < self.monomials.len() {
            if next % 256 == 0 {
                context::check()?;
            }
            if self.pivot_of.get(next).is_none_or(|&pivot| pivot == NONE) {
                self.shapes.layout.unpack(self.monomials.key(next as u32), &mut exponents);
                // The oldest divisor is short as a rule, and the first that the search meets.
                if let Some(member) = leads.find_divisor(&exponents, 0, |_| true) {
                    self.add_pivot(members[member], next as u32)?;
                }
            }
            next += 1;
        }
        Ok(self.number_columns())
    }

    fn number_columns(self) -> (Matrix, Vec<u64>) {
        let Self { monomials, mut pivot_of, mut matrix, .. } = self;
        matrix.columns = monomials.len();
        pivot_of.resize(matrix.columns, NONE);
        let (mut led, mut free): (Vec<u32>, Vec<u32>) =
            (0..matrix.columns as u32).partition(|&id| pivot_of[id as usize] != NONE);
        monomials.sort_descending(&mut led);
        monomials.sort_descending(&mut free);
        let keys = free.iter().flat_map(|&id| monomials.key(id)).copied().collect();
        drop(monomials);
        matrix.pivots =
            led.iter().map(|&id| matrix.pivots[pivot_of[id as usize] as usize]).collect();
        let mut column_of = pivot_of;
        led.iter().chain(&free).zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        let leads = matrix.pivots.iter_mut().chain(&mut matrix.rows).map(|row| &mut row.lead);
        matrix
            .entries
            .iter_mut()
            .chain(leads)
            .for_each(|entry| *entry = column_of[*entry as usize]);
        matrix.rows.sort_by_key(|row| std::cmp::Reverse(row.lead));
        (matrix, keys)
    }
}
