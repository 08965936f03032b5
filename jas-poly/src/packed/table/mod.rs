//! Interned monomials: each distinct key gets a small number.

mod shards;

use std::hint::select_unpredictable;

pub use shards::Missing;

use super::Layout;

const EMPTY: u32 = u32::MAX;
/// The first slot of a key holds another.
const UNDECIDED: u32 = EMPTY - 1;
/// So many keys are looked up side by side.
const BATCH: usize = 128;
const FEWEST_SLOTS: usize = 32;

/// Numbers keys in the sequence of their first appearance, by open addressing.
#[derive(Clone, Debug)]
pub struct MonomialTable {
    words: usize,
    keys: Vec<u64>,
    slots: Vec<u32>,
    count: usize,
    scratch: Vec<u64>,
}

#[inline]
fn hash(key: &[u64]) -> usize {
    let mix = |state: u64, word: &u64| {
        let product = u128::from(state ^ word) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    };
    (key.iter().fold(0, mix).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as usize
}

/// A sparse table keeps probes to one step, and so the branch on them predictable.
#[inline]
fn slots_for(count: usize) -> usize {
    const SPARSE_UP_TO: usize = 1 << 18;
    (4 * count).min((2 * count).max(4 * SPARSE_UP_TO))
}

/// Sorts pairs of a key's word and a number by the word.
#[allow(clippy::disallowed_methods)]
#[inline(never)]
pub(crate) fn sort_heads(heads: &mut [(u64, u32)]) {
    heads.sort_unstable_by_key(|head| head.0);
}

impl MonomialTable {
    /// An empty table for keys of this length.
    pub fn new(words: usize) -> Self {
        Self::with_room(words, 0)
    }

    /// The same with slots for so many monomials.
    pub fn with_room(words: usize, count: usize) -> Self {
        let slots = vec![EMPTY; slots_for(count).next_power_of_two().max(FEWEST_SLOTS)];
        Self { words, keys: Vec::new(), slots, count: 0, scratch: Vec::new() }
    }

    /// The number of monomials.
    #[inline]
    pub fn len(&self) -> usize {
        self.count
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The key of a monomial.
    #[inline]
    pub fn key(&self, id: u32) -> &[u64] {
        &self.keys[id as usize * self.words..][..self.words]
    }

    /// All keys, one after another.
    #[inline]
    pub fn keys(&self) -> &[u64] {
        &self.keys
    }

    /// The number of `key`, or the free slot where it belongs.
    #[inline(always)]
    fn probe(&self, key: &[u64]) -> Result<u32, usize> {
        let mask = self.slots.len() - 1;
        let mut slot = hash(key) & mask;
        loop {
            let id = self.slots[slot];
            if id == EMPTY {
                return Err(slot);
            }
            let stored = &self.keys[id as usize * key.len()..][..key.len()];
            if stored.iter().zip(key).fold(0, |difference, (a, b)| difference | a ^ b) == 0 {
                return Ok(id);
            }
            slot = (slot + 1) & mask;
        }
    }

    /// The number of `key`, if it has one.
    #[inline(always)]
    pub fn find(&self, key: &[u64]) -> Option<u32> {
        self.probe(key).ok()
    }

    /// The number of `key`, which is new if it had none.
    #[inline(always)]
    pub fn intern(&mut self, key: &[u64]) -> u32 {
        self.probe(key).unwrap_or_else(|slot| self.insert(key, slot))
    }

    #[inline(never)]
    fn insert(&mut self, key: &[u64], slot: usize) -> u32 {
        self.slots[slot] = self.count as u32;
        // Keys are short, and a call to copy them would cost more.
        key.iter().for_each(|&word| self.keys.push(word));
        self.count += 1;
        if slots_for(self.count) > self.slots.len() {
            self.grow_to(slots_for(self.count));
        }
        self.count as u32 - 1
    }

    /// Sees to at least so many slots.
    fn grow_to(&mut self, slots: usize) {
        if slots <= self.slots.len() {
            return;
        }

        let mask = slots.next_power_of_two() - 1;
        self.slots = vec![EMPTY; mask + 1];
        for (key, id) in self.keys.chunks_exact(self.words).zip(0..) {
            let mut slot = hash(key) & mask;
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id;
        }
    }

    /// Appends the number of `factor` times each monomial to `out`, and says whether all fit.
    ///
    /// `positions` say which of the keys in `keys` are meant.
    #[must_use]
    pub fn intern_products(
        &mut self,
        layout: &Layout,
        factor: &[u64],
        keys: &[u64],
        positions: impl ExactSizeIterator<Item = usize>,
        out: &mut Vec<u32>,
    ) -> bool {
        let mut products = std::mem::take(&mut self.scratch);
        products.clear();
        let fits = layout.extend_with_products(factor, keys, positions, &mut products);
        self.intern_all(&products, out);
        self.scratch = products;
        fits
    }

    /// Appends the number of each of these keys, which are new where they had none.
    pub fn intern_all(&mut self, keys: &[u64], out: &mut Vec<u32>) {
        for keys in keys.chunks(BATCH * self.words) {
            let start = out.len();
            self.first_probes(keys, out);
            let ids = &mut out[start..];
            match self.words {
                1 => self.intern_undecided(1, keys, ids),
                2 => self.intern_undecided(2, keys, ids),
                3 => self.intern_undecided(3, keys, ids),
                words => self.intern_undecided(words, keys, ids),
            }
        }
    }

    /// The same in a list of their own.
    pub fn numbers(&mut self, keys: &[u64]) -> Vec<u32> {
        let mut numbers = Vec::with_capacity(keys.len() / self.words);
        self.intern_all(keys, &mut numbers);
        numbers
    }

    #[inline(always)]
    fn intern_undecided(&mut self, words: usize, keys: &[u64], ids: &mut [u32]) {
        // A bit for each key that is left spares a branch that could not be guessed.
        let bit = |(at, &id): (usize, &u32)| u64::from(id >= UNDECIDED) << at;
        for (ids, keys) in ids.chunks_mut(64).zip(keys.chunks(64 * words)) {
            let mut undecided = ids.iter().enumerate().map(bit).fold(0, |all, bit| all | bit);
            while undecided != 0 {
                let at = undecided.trailing_zeros() as usize;
                undecided &= undecided - 1;
                ids[at] = self.intern(&keys[at * words..][..words]);
            }
        }
    }

    /// Appends the number of each of these keys, or `u32::MAX` where it has none.
    pub fn find_all(&self, keys: &[u64], out: &mut Vec<u32>) {
        for keys in keys.chunks(BATCH * self.words) {
            let start = out.len();
            self.first_probes(keys, out);
            for (id, key) in out[start..].iter_mut().zip(keys.chunks_exact(self.words)) {
                if *id == UNDECIDED {
                    *id = self.probe(key).unwrap_or(EMPTY);
                }
            }
        }
    }

    fn first_probes(&self, keys: &[u64], out: &mut Vec<u32>) {
        match self.words {
            _ if self.count == 0 => out.resize(out.len() + keys.len() / self.words, EMPTY),
            1 => self.first_probes_of(1, keys, out),
            2 => self.first_probes_of(2, keys, out),
            3 => self.first_probes_of(3, keys, out),
            words => self.first_probes_of(words, keys, out),
        }
    }

    /// What its first slot says of each key. With no branch, the cache misses of all overlap.
    #[inline(always)]
    fn first_probes_of(&self, words: usize, keys: &[u64], out: &mut Vec<u32>) {
        let start = out.len();
        let mask = self.slots.len() - 1;
        out.extend(keys.chunks_exact(words).map(|key| (hash(key) & mask) as u32));
        out[start..].iter_mut().for_each(|slot| *slot = self.slots[*slot as usize]);
        for (id, key) in out[start..].iter_mut().zip(keys.chunks_exact(words)) {
            let stored =
                &self.keys[select_unpredictable(*id == EMPTY, 0, *id as usize) * words..][..words];
            let differs =
                stored.iter().zip(key).fold(0, |difference, (a, b)| difference | a ^ b) != 0;
            *id = select_unpredictable(differs, UNDECIDED.max(*id), *id);
        }
    }

    /// Sorts numbers by descending monomial.
    pub fn sort_descending(&self, ids: &mut [u32]) {
        // A word at a time, so that comparisons need not visit the table.
        let mut heads: Vec<(u64, u32)> = ids.iter().map(|&id| (0, id)).collect();
        let mut ties = vec![(0..heads.len(), 0)];
        while let Some((range, word)) = ties.pop() {
            let mut start = range.start;
            let heads = &mut heads[range];
            heads.iter_mut().for_each(|head| head.0 = !self.key(head.1)[word]);
            sort_heads(heads);
            for same in heads.chunk_by(|a, b| a.0 == b.0).take_while(|_| word + 1 < self.words) {
                ties.extend((same.len() > 1).then_some((start..start + same.len(), word + 1)));
                start += same.len();
            }
        }
        ids.iter_mut().zip(heads).for_each(|(id, head)| *id = head.1);
    }
}
