//! The monomials of an exact division.
//!
//! The remainder is one sum for each monomial, found by hashing. Nearly all monomials of an exact
//! division are the dividend's, which come sorted; only the others pass through a heap.

use std::collections::BinaryHeap;

use jas_core::{Result, context};

use crate::packed::{Layout, MonomialTable};

/// A box repays its setup if it has at most one cell for this many products of terms, and at most
/// this many cells for each term of the dividend.
const PRODUCTS_PER_CELL: usize = 8;
const CELLS_PER_TERM: usize = 64;

/// The keys of a dividend and a divisor.
#[derive(Clone, Copy)]
pub(super) struct Shape<'a> {
    pub(super) layout: &'a Layout,
    pub(super) dividend: &'a [u64],
    pub(super) divisor: &'a [u64],
}

impl Shape<'_> {
    /// The keys of the quotient by a single term, if that divides all.
    pub(super) fn by_one_term(self) -> Option<Vec<u64>> {
        let words = self.layout.words();
        let mut keys = vec![0; self.dividend.len()];
        for (term, key) in self.dividend.chunks_exact(words).zip(keys.chunks_exact_mut(words)) {
            self.layout.divide(term, self.divisor, key).then_some(())?;
        }
        Some(keys)
    }

    #[inline(never)]
    fn degrees(self, keys: &[u64]) -> Vec<u64> {
        let mut degrees = vec![0; self.layout.variables()];
        for (variable, degree) in degrees.iter_mut().enumerate() {
            let keys = keys.chunks_exact(self.layout.words());
            *degree = keys.fold(0, |most, key| self.layout.exponent(key, variable).max(most));
        }
        degrees
    }
}

/// A division by two terms or more. It numbers the sums, the first being those of the dividend.
pub(super) struct Division<'a> {
    shape: Shape<'a>,
    /// The degrees and the least monomial that an exact quotient has.
    quotient_degrees: Vec<u64>,
    least: Vec<u64>,

    table: MonomialTable,
    index: Option<BoxIndex>,
    /// The dividend's next term, and the further monomials that are still to come.
    next: u32,
    others: BinaryHeap<(Vec<u64>, u32)>,

    /// The keys of the quotient so far.
    keys: Vec<u64>,
    places: Vec<u32>,
}

impl<'a> Division<'a> {
    /// `None` where the degrees or the least terms show that it is not exact.
    #[inline(never)]
    pub(super) fn new(shape: Shape<'a>) -> Option<Self> {
        let Shape { layout, dividend, divisor } = shape;
        let words = layout.words();
        debug_assert!(divisor.len() > words);

        let degrees = shape.degrees(dividend);
        let mut quotient_degrees = shape.degrees(divisor);
        for (own, degree) in quotient_degrees.iter_mut().zip(&degrees) {
            *own = degree.checked_sub(*own)?;
        }

        let mut least = vec![0; words];
        let last = |keys: &'a [u64]| &keys[keys.len() - words..];
        layout.divide(last(dividend), last(divisor), &mut least).then_some(())?;

        let mut table = MonomialTable::new(words);
        for term in dividend.chunks_exact(words) {
            table.intern(term);
        }
        Some(Self {
            shape,
            quotient_degrees,
            least,
            table,
            index: BoxIndex::new(shape, &degrees),
            next: 0,
            others: BinaryHeap::new(),
            keys: Vec::new(),
            places: Vec::new(),
        })
    }

    /// The sum with the greatest monomial that has not come yet.
    #[inline(never)]
    pub(super) fn next_sum(&mut self) -> Option<usize> {
        let has_ended = self.next as usize * self.shape.layout.words() == self.shape.dividend.len();
        let is_other = self
            .others
            .peek()
            .is_some_and(|(key, _)| has_ended || &key[..] > self.table.key(self.next));
        if is_other || has_ended {
            return self.others.pop().map(|(_, id)| id as usize);
        }
        self.next += 1;
        Some(self.next as usize - 1)
    }

    /// Gives the quotient the term that cancels a non-zero sum. Returns the sums that its products with
    /// the divisor's tail go to, and the number of all sums; `None` if the division is not exact.
    #[inline(never)]
    pub(super) fn cancel(&mut self, sum: usize) -> Result<Option<(&[u32], usize)>> {
        context::check()?;
        let layout = self.shape.layout;
        let words = layout.words();
        let (lead, tail) = self.shape.divisor.split_at(words);

        let start = self.keys.len();
        self.keys.resize(start + words, 0);
        let key = &mut self.keys[start..];
        let is_within = |key: &[u64]| {
            (0..).zip(&self.quotient_degrees).all(|(v, &most)| layout.exponent(key, v) <= most)
        };
        if !layout.divide(self.table.key(sum as u32), lead, key)
            || *key < *self.least
            || !is_within(key)
        {
            return Ok(None);
        }

        // The products of an exact division lie in the dividend's Newton polytope, so they fit.
        let known = self.table.len();
        self.places.clear();
        let fits = match &mut self.index {
            Some(index) => index.products(layout, key, tail, &mut self.table, &mut self.places),
            None => self.table.intern_products(
                layout,
                key,
                tail,
                0..tail.len() / words,
                &mut self.places,
            ),
        };

        if self.table.len() > known {
            context::reserve((self.table.len() * (32 * words + 96)) as f64, "this quotient")?;
            for id in known as u32..self.table.len() as u32 {
                self.others.push((self.table.key(id).to_vec(), id));
            }
        }
        Ok(fits.then_some((&self.places, self.table.len())))
    }

    /// The keys of the quotient.
    pub(super) fn into_keys(self) -> Vec<u64> {
        self.keys
    }
}

/// The number of each monomial in the box of the dividend's degrees: faster than hashing.
struct BoxIndex {
    strides: Vec<usize>,
    /// The cells of the divisor's tail.
    tail: Vec<usize>,
    ids: Vec<u32>,
}

impl BoxIndex {
    const UNKNOWN: u32 = u32::MAX;

    /// `None` where the box is too empty.
    fn new(Shape { layout, dividend, divisor }: Shape<'_>, degrees: &[u64]) -> Option<Self> {
        let words = layout.words();
        let cells_per_term = (divisor.len() / words / PRODUCTS_PER_CELL).min(CELLS_PER_TERM);
        let most_cells = (dividend.len() / words).saturating_mul(cells_per_term);

        let mut strides = Vec::new();
        let mut cells = 1usize;
        for &degree in degrees {
            strides.push(cells);
            let length = usize::try_from(degree).ok()?.checked_add(1)?;
            cells = cells.checked_mul(length).filter(|&cells| cells <= most_cells)?;
        }

        let mut index = Self { strides, tail: Vec::new(), ids: vec![Self::UNKNOWN; cells] };
        for key in divisor[words..].chunks_exact(words) {
            index.tail.push(index.cell(layout, key));
        }
        Some(index)
    }

    fn cell(&self, layout: &Layout, key: &[u64]) -> usize {
        let strides = self.strides.iter().enumerate();
        strides.map(|(variable, stride)| layout.exponent(key, variable) as usize * stride).sum()
    }

    /// As [`MonomialTable::intern_products`], for a factor that keeps the tail in the box.
    fn products(
        &mut self,
        layout: &Layout,
        factor: &[u64],
        tail: &[u64],
        table: &mut MonomialTable,
        ids: &mut Vec<u32>,
    ) -> bool {
        let words = factor.len();
        let offset = self.cell(layout, factor);
        let row = &mut self.ids[offset..];
        let mut key = factor.to_vec();

        ids.resize(self.tail.len(), 0);
        for (term, (id, &cell)) in ids.iter_mut().zip(&self.tail).enumerate() {
            if row[cell] == Self::UNKNOWN {
                if !layout.multiply(factor, &tail[term * words..][..words], &mut key) {
                    return false;
                }
                row[cell] = table.intern(&key);
            }
            *id = row[cell];
        }
        true
    }
}
