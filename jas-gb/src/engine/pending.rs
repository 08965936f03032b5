//! The monomials of a polynomial under reduction, to be taken from the greatest.
//!
//! Reductions meet the same monomials again and again. So now and then all are numbered anew in
//! descending order, and from then on a flag for each is enough. Only newer ones need a heap.

use jas_core::internal::threshold;
use jas_poly::internal::packed::MonomialTable;

/// Numbering a monomial anew costs as much as so many passages through the heap.
const PASSAGES_FOR_A_MONOMIAL: usize = 2;
/// One passage costs as much as renumbering so many terms, or looking through so many flags.
const TERMS_FOR_A_PASSAGE: usize = 32;
const FLAGS_FOR_A_PASSAGE: usize = 256;
/// Fewer passages are not worth an allocation.
const FEWEST_PASSAGES: usize = 1000;

/// The first two words of a key, which decide most comparisons, and its number.
type Entry = (u128, u32);

/// A set of numbers of monomials from one table.
#[derive(Debug, Default)]
pub(super) struct Pending {
    /// For each monomial, 1 if it is in the set.
    flags: Vec<u8>,
    /// The monomials with numbers below this one descend.
    sorted: usize,
    /// Those of them that are in the set lie from `start` up to `end`.
    start: usize,
    end: usize,
    /// The others that are.
    heap: Vec<Entry>,
    /// Since the last numbering: how many have entered the heap, and how many polynomials there were.
    passages: usize,
    polynomials: usize,
}

impl Pending {
    /// The empty set, where the whole table descends.
    pub(super) fn sorted(count: usize) -> Self {
        Self { flags: vec![0; count], sorted: count, start: count, ..Self::default() }
    }

    /// Makes room for all monomials of a table.
    pub(super) fn cover(&mut self, table: &MonomialTable) {
        self.flags.resize(table.len(), 0);
    }

    /// Notes that a new polynomial begins, and says whether it would have paid to number all
    /// monomials anew, with so many stored terms.
    pub(super) fn begin(&mut self, terms: usize) -> bool {
        debug_assert!(self.ids().next().is_none());
        self.start = self.sorted;
        self.end = 0;
        self.polynomials += 1;

        let monomials = self.flags.len();
        let cost = FEWEST_PASSAGES
            + PASSAGES_FOR_A_MONOMIAL * monomials
            + terms / TERMS_FOR_A_PASSAGE
            + self.polynomials.saturating_mul(monomials) / FLAGS_FOR_A_PASSAGE;
        self.passages > threshold(cost, monomials / 2)
    }

    /// All members: first the sorted ones, descending.
    pub(super) fn ids(&self) -> impl Iterator<Item = u32> {
        let sorted =
            std::iter::successors(self.next_flag(self.start), |&id| self.next_flag(id + 1));
        sorted.map(|id| id as u32).chain(self.heap.iter().map(|entry| entry.1))
    }

    /// Adds descending monomials, which may be members already.
    pub(super) fn insert(&mut self, table: &MonomialTable, ids: &[u32]) {
        debug_assert!(ids.is_sorted_by(|&a, &b| table.key(a) > table.key(b)));
        if self.sorted > 0 {
            self.widen_range(ids);

            // Where all are sorted, flags are enough. One test in vectors spares each its own.
            let sorted = self.sorted as u32;
            if !ids.iter().fold(false, |any, &id| any | (id >= sorted)) {
                let flags = &mut self.flags[..];
                ids.iter().for_each(|&id| flags[id as usize] = 1);
                return;
            }
        }

        // Newer monomials enter the heap too.
        let mut rest = ids;
        while let Some(at) = self.flag_until_new(rest) {
            let entry = entry(table, rest[at]);
            self.heap.push(entry);
            self.sift_up(table, self.heap.len() - 1, entry);
            self.passages += 1;
            rest = &rest[at + 1..];
        }
    }

    /// Moves `start` and `end` out to the sorted ones among these descending monomials.
    #[inline]
    fn widen_range(&mut self, ids: &[u32]) {
        let mut sorted = ids.iter().map(|&id| id as usize).filter(|&id| id < self.sorted);
        let Some(first) = sorted.next() else { return };
        let last = sorted.next_back().unwrap_or(first);

        self.start = self.start.min(first);
        self.end = self.end.max(last + 1);
    }

    /// Sets the flags of these monomials, up to the first that must enter the heap.
    #[inline]
    fn flag_until_new(&mut self, ids: &[u32]) -> Option<usize> {
        let flags = &mut self.flags[..];
        let sorted = self.sorted;
        ids.iter().position(|&id| {
            // One test of both conditions leaves one branch, which is seldom taken.
            let old = std::mem::replace(&mut flags[id as usize], 1);
            let least_new = std::hint::select_unpredictable(old == 0, sorted, usize::MAX);
            id as usize >= least_new
        })
    }

    /// Removes the greatest.
    pub(super) fn pop(&mut self, table: &MonomialTable) -> Option<u32> {
        let flagged = self.next_flag(self.start);
        self.start = flagged.unwrap_or(self.start.max(self.end));

        let id = match (flagged.map(|id| id as u32), self.heap.first()) {
            (Some(id), None) => id,
            (Some(id), Some(&top)) if is_greater(table, entry(table, id), top) => id,
            _ => self.pop_heap(table)?,
        };
        self.flags[id as usize] = 0;
        Some(id)
    }

    /// Removes all, and says whether they come in descending order.
    pub(super) fn drain(&mut self) -> (Vec<u32>, bool) {
        let ids: Vec<u32> = self.ids().collect();
        let is_descending = self.heap.is_empty();
        ids.iter().for_each(|&id| self.flags[id as usize] = 0);
        self.heap.clear();
        self.end = 0;
        (ids, is_descending)
    }

    /// The one that is likely to be needed soon, and unlikely to be in the cache.
    #[inline]
    pub(super) fn top_of_heap(&self) -> Option<u32> {
        self.heap.first().map(|entry| entry.1)
    }

    /// The first sorted member from this number on.
    #[inline]
    fn next_flag(&self, from: usize) -> Option<usize> {
        let (words, rest) = self.flags.get(from..self.end)?.as_chunks::<8>();
        for (at, &word) in words.iter().enumerate() {
            let word = u64::from_le_bytes(word);
            if word != 0 {
                return Some(from + 8 * at + word.trailing_zeros() as usize / 8);
            }
        }
        rest.iter().position(|&flag| flag != 0).map(|at| from + 8 * words.len() + at)
    }

    fn pop_heap(&mut self, table: &MonomialTable) -> Option<u32> {
        let top = self.heap.first()?.1;
        let last = self.heap.pop()?;

        // The gap sinks to the bottom, where the last entry nearly always belongs.
        if !self.heap.is_empty() {
            let mut at = 0;
            while let Some(&left) = self.heap.get(2 * at + 1) {
                let right = self.heap.get(2 * at + 2);
                let is_right = right.is_some_and(|&right| is_greater(table, right, left));
                let child = 2 * at + 1 + usize::from(is_right);
                self.heap[at] = self.heap[child];
                at = child;
            }
            self.sift_up(table, at, last);
        }
        Some(top)
    }

    #[inline]
    fn sift_up(&mut self, table: &MonomialTable, mut at: usize, entry: Entry) {
        while at > 0 && is_greater(table, entry, self.heap[(at - 1) / 2]) {
            self.heap[at] = self.heap[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        self.heap[at] = entry;
    }
}

#[inline]
fn entry(table: &MonomialTable, id: u32) -> Entry {
    let key = table.key(id);
    (u128::from(key[0]) << 64 | u128::from(key.get(1).copied().unwrap_or(0)), id)
}

#[inline]
fn is_greater(table: &MonomialTable, a: Entry, b: Entry) -> bool {
    a.0 > b.0 || a.0 == b.0 && table.key(a.1) > table.key(b.1)
}

/// The same monomials numbered from the greatest, and the old number of each.
pub(super) fn renumbered(table: &MonomialTable, words: usize) -> (MonomialTable, Vec<u32>) {
    let mut old: Vec<u32> = (0..table.len() as u32).collect();
    table.sort_descending(&mut old);

    let mut keys = Vec::with_capacity(table.keys().len());
    old.iter().for_each(|&id| keys.extend(table.key(id).iter().copied()));
    let mut sorted = MonomialTable::with_room(words, old.len());
    sorted.numbers(&keys);
    (sorted, old)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use jas_core::Random;

    use super::*;

    #[test]
    fn sorted_and_newer_monomials_come_out_in_one_order() {
        let mut random = Random::new(0);
        let mut draw = |count: u64| -> BTreeSet<[u64; 3]> {
            (0..count).map(|_| [random.below(3), random.below(3), random.below(40)]).collect()
        };

        for known in [0, 5, 200, 5000] {
            let mut table = MonomialTable::new(3);
            draw(known).iter().for_each(|key| _ = table.intern(key));
            let mut table = renumbered(&table, 3).0;
            let mut pending = Pending::sorted(table.len());

            let mut expected = BTreeSet::new();
            for round in 0..100 {
                let keys = draw(round % 7);
                let ids: Vec<u32> = keys.iter().rev().map(|key| table.intern(key)).collect();
                pending.cover(&table);
                pending.insert(&table, &ids);
                expected.extend(keys);

                for _ in 0..round % 5 {
                    let popped = pending.pop(&table).map(|id| table.key(id).to_vec());
                    assert_eq!(popped, expected.pop_last().map(Vec::from));
                }
                assert_eq!(pending.ids().count(), expected.len());
            }

            assert_eq!(pending.drain().0.len(), expected.len());
            assert_eq!(pending.pop(&table), None);
        }
    }
}
