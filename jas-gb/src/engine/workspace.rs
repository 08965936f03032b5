//! A polynomial under reduction: a coefficient for each interned monomial, and the set of those
//! in use. A multiple of a reducer is then a list of numbers, and is kept for its next use.

use jas_core::internal::threshold;
use jas_core::{Result, RingFactory};
use jas_poly::internal::packed::MonomialTable;
use jas_poly::internal::prelude::*;

use super::pending::{Pending, renumbered};
use super::reducers::{Element, Reducers};
use super::words::{scatter, settle};
use crate::kernels::prefetch;
use crate::overflow::{Fault, fits};

/// Past the memory of so many terms of multiples, they are forgotten between reductions.
const MULTIPLES_LIMIT: usize = 1 << 22;
/// A coefficient and a monomial take about as much as so many such terms.
const COEFFICIENT_SIZE: usize = 8;
const MONOMIAL_SIZE: usize = 16;
const NONE: u32 = u32::MAX;

/// What is known of one monomial.
#[derive(Clone, Copy, Debug)]
pub(super) struct Note {
    /// Set once a reducer has been considered.
    pub(super) degree: i128,
    /// The best reducer among the first `considered`.
    pub(super) best: Option<u32>,
    pub(super) considered: u32,
    /// The reducer whose multiple with this leading monomial is stored, and where.
    stored: u32,
    start: usize,
    length: usize,
}

const BLANK: Note =
    Note { degree: 0, best: None, considered: 0, stored: NONE, start: 0, length: 0 };

#[derive(Debug)]
pub(crate) struct Workspace<V> {
    pub(super) table: MonomialTable,
    pub(super) notes: Vec<Note>,
    pub(super) sums: Vec<V>,
    pending: Pending,
    multiples: Vec<u32>,
    /// The coefficients of the multiples, where variables do not commute.
    twisted: Vec<V>,
}

impl<V: Clone + Send + Sync> Workspace<V> {
    pub(crate) fn new<R: RingFactory<Value = V>>(reducers: &Reducers<R>) -> Self {
        Self {
            table: MonomialTable::new(reducers.layout.words()),
            notes: Vec::new(),
            sums: Vec::new(),
            pending: Pending::default(),
            multiples: Vec::new(),
            twisted: Vec::new(),
        }
    }

    /// Prepares for the next polynomial, while the sum is zero. Monomials may change their numbers.
    pub(super) fn tidy<R: RingFactory<Value = V>>(&mut self, reducers: &Reducers<R>) {
        let is_worth_sorting = self.pending.begin(self.multiples.len());
        let size = self.multiples.len()
            + COEFFICIENT_SIZE * self.twisted.len()
            + MONOMIAL_SIZE * self.table.len();
        if size > threshold(MULTIPLES_LIMIT, 500) {
            *self = Self::new(reducers);
        } else if is_worth_sorting {
            let old;
            (self.table, old) = renumbered(&self.table, reducers.layout.words());
            renumber(&old, &mut self.notes, &mut self.multiples);
            self.pending = Pending::sorted(old.len());
        }
    }

    fn cover_table<R: RingFactory<Value = V>>(&mut self, ring: &R) {
        if self.sums.len() < self.table.len() {
            self.sums.resize(self.table.len(), ring.zero_value());
            self.pending.cover(&self.table);
            self.notes.resize(self.table.len(), BLANK);
        }
    }

    pub(super) fn intern<R: RingFactory<Value = V>>(&mut self, ring: &R, key: &[u64]) -> u32 {
        let id = self.table.intern(key);
        self.cover_table(ring);
        id
    }

    /// The monomials that may have a coefficient. Their sums may be read after this.
    pub(super) fn pending<R: RingFactory<Value = V>>(&mut self, ring: &R) -> Vec<usize> {
        let ids = self.pending.ids().map(|id| id as usize);
        ids.inspect(|&id| settle(ring, &mut self.sums[id])).collect()
    }

    /// Removes the greatest term, whose coefficient may be zero.
    pub(super) fn pop<R: RingFactory<Value = V>>(&mut self, ring: &R) -> Option<(u32, V)> {
        let top = self.pending.pop(&self.table)?;

        // Prefetch: the next term will want its note, and notes do not fit the cache.
        if let Some(next) = self.pending.top_of_heap() {
            prefetch(&self.notes, next as usize);
        }
        settle(ring, &mut self.sums[top as usize]);
        Some((top, std::mem::replace(&mut self.sums[top as usize], ring.zero_value())))
    }

    /// Moves all terms that are not below `floor` to the end of an element. One sort costs far
    /// less than taking them from the heap.
    pub(super) fn drain<R: RingFactory<Value = V>>(
        &mut self,
        ring: &R,
        floor: Option<&[u64]>,
        element: &mut Element<V>,
    ) {
        let (mut ids, is_descending) = self.pending.drain();
        ids.retain(|&id| {
            settle(ring, &mut self.sums[id as usize]);
            !ring.is_zero(&self.sums[id as usize])
        });
        if !is_descending {
            self.table.sort_descending(&mut ids);
        }

        element.coefficients.reserve_exact(ids.len());
        element
            .keys
            .reserve_exact(ids.len() * ids.first().map_or(0, |&id| self.table.key(id).len()));
        for id in ids {
            let key = self.table.key(id);
            let c = std::mem::replace(&mut self.sums[id as usize], ring.zero_value());
            if floor.is_none_or(|floor| key >= floor) {
                element.keys.extend(key.iter().copied());
                element.coefficients.push(c);
            }
        }
    }

    /// Sets the sum, which must be zero, to an element.
    pub(super) fn load<R: RingFactory<Value = V>>(
        &mut self,
        reducers: &Reducers<R>,
        element: Element<V>,
    ) {
        let ids = self.table.numbers(&element.keys);
        self.cover_table(&reducers.domain.ring);
        self.pending.insert(&self.table, &ids);
        for (id, c) in ids.into_iter().zip(element.coefficients) {
            self.sums[id as usize] = c;
        }
    }

    /// Adds `factor` times the multiple of a reducer that leads with the monomial `lead`, less
    /// its first `skip` terms.
    pub(super) fn add_multiple<R: RingFactory<Value = V>>(
        &mut self,
        reducers: &Reducers<R>,
        reducer: usize,
        lead: u32,
        factor: &V,
        skip: usize,
    ) -> Result<(), Fault> {
        if self.notes[lead as usize].stored != reducer as u32 {
            self.store_multiple(reducers, reducer, lead)?;
        }
        let Note { start, length, .. } = self.notes[lead as usize];
        let range = start + skip.min(length)..start + length;

        let ring = &reducers.domain.ring;
        let ids = &self.multiples[range.clone()];
        let (coefficients, first) = match self.twisted.is_empty() {
            true => (&reducers.all[reducer].element.coefficients, skip),
            false => (&self.twisted, range.start),
        };
        if reducers.domain.is_right && !ring.is_commutative() {
            let mut terms = ids.iter().zip(&coefficients[first..]);
            terms.try_for_each(|(&id, c)| {
                ring.add_product(&mut self.sums[id as usize], c, factor)
            })?;
        } else {
            scatter(ring, &mut self.sums, ids, factor, (coefficients, first))?;
        }

        self.pending.insert(&self.table, ids);
        Ok(())
    }

    fn store_multiple<R: RingFactory<Value = V>>(
        &mut self,
        reducers: &Reducers<R>,
        reducer: usize,
        lead: u32,
    ) -> Result<(), Fault> {
        let layout = &reducers.layout;
        let element = &reducers.all[reducer].element;
        let start = self.multiples.len();
        let mut shift = vec![0; layout.words()];
        fits(layout.divide(self.table.key(lead), &element.keys, &mut shift))?;

        if reducers.module.ring().has_relations() {
            self.store_twisted(reducers, element, shift)?;
        } else {
            let terms = 0..terms_above_corner(reducers, &shift, &element.keys);
            fits(self.table.intern_products(
                layout,
                &shift,
                &element.keys,
                terms,
                &mut self.multiples,
            ))?;
        }
        self.cover_table(&reducers.domain.ring);

        let note = &mut self.notes[lead as usize];
        note.stored = reducer as u32;
        note.start = start;
        note.length = self.multiples.len() - start;
        Ok(())
    }

    /// A multiple in a solvable algebra, scaled to keep the element's leading coefficient.
    fn store_twisted<R: RingFactory<Value = V>>(
        &mut self,
        reducers: &Reducers<R>,
        element: &Element<V>,
        shift: Vec<u64>,
    ) -> Result<(), Fault> {
        let flat = reducers.module.flat();
        let layout = &reducers.layout;
        let ring = &reducers.domain.ring;
        let shift = flat.from_keys(layout, shift, vec![ring.one_value()]);
        let times = |other: &jas_poly::Terms<V>| {
            if reducers.domain.is_right { flat.mul(other, &shift) } else { flat.mul(&shift, other) }
        };
        let product = times(&reducers.export(element.clone()))?;
        fits(product.level() <= layout.level())?;

        let start = self.twisted.len();
        debug_assert_eq!(start, self.multiples.len());
        self.twisted.extend_from_slice(product.coefficients());
        let factor = if ring.is_field() {
            // In an Ore algebra the shift acts on the leading coefficient too.
            ring.divide(&element.coefficients[0], &product.coefficients()[0])?
        } else {
            let lead = element.keys[..layout.words()].to_vec();
            let monomial = flat.from_keys(layout, lead, vec![ring.one_value()]);
            ring.inverse(&times(&monomial)?.coefficients()[0])?
        };
        reducers.domain.scale(&factor, &mut self.twisted[start..])?;
        for key in flat.keys(&product, layout).chunks_exact(layout.words()) {
            self.multiples.push(self.table.intern(key));
        }
        Ok(())
    }
}

/// Follows a new numbering, given the old number of each monomial.
fn renumber(old: &[u32], notes: &mut Vec<Note>, multiples: &mut [u32]) {
    let mut new = vec![0; old.len()];
    old.iter().zip(0..).for_each(|(&id, number)| new[id as usize] = number);

    *notes = old.iter().map(|&id| notes[id as usize]).collect();
    multiples.iter_mut().for_each(|id| *id = new[*id as usize]);
}

/// How many of these monomials, times `shift`, do not count as zero.
fn terms_above_corner<R: RingFactory>(
    reducers: &Reducers<R>,
    shift: &[u64],
    keys: &[u64],
) -> usize {
    let layout = &reducers.layout;
    let mut undecided = 0..keys.len() / layout.words();
    let Some(corner) = &reducers.corner else { return undecided.end };

    // The products descend. One that overflows is kept, so that the overflow is met.
    let mut product = vec![0; layout.words()];
    while !undecided.is_empty() {
        let middle = undecided.start.midpoint(undecided.end);
        let key = &keys[middle * layout.words()..][..layout.words()];
        match !layout.multiply(shift, key, &mut product) || product >= *corner {
            true => undecided.start = middle + 1,
            false => undecided.end = middle,
        }
    }
    undecided.end
}
