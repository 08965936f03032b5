//! Interned monomials: each distinct key gets a small number.

use super::Layout;

const EMPTY: u32 = u32::MAX;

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

impl MonomialTable {
    /// An empty table for keys of this length.
    pub fn new(words: usize) -> Self {
        Self { words, keys: Vec::new(), slots: vec![EMPTY; 32], count: 0, scratch: vec![0; words] }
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
        self.keys.extend_from_slice(key);
        self.count += 1;
        // A sparse table keeps probes to one step, and so the branch on them predictable.
        let spread = if self.count < 1 << 18 { 4 } else { 2 };
        if self.count * spread > self.slots.len() {
            self.grow();
        }
        self.count as u32 - 1
    }

    fn grow(&mut self) {
        let mask = self.slots.len() * 2 - 1;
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
        positions: impl Iterator<Item = usize>,
        out: &mut Vec<u32>,
    ) -> bool {
        match (self.words, layout.guard()) {
            (1, Some(guard)) => {
                self.short_products::<1>(layout, guard, factor, keys, positions, out)
            }
            (2, Some(guard)) => {
                self.short_products::<2>(layout, guard, factor, keys, positions, out)
            }
            (3, Some(guard)) => {
                self.short_products::<3>(layout, guard, factor, keys, positions, out)
            }
            (words, _) => {
                let (mut product, mut fits) = (std::mem::take(&mut self.scratch), true);
                out.extend(positions.map(|at| {
                    fits &= layout.multiply(factor, &keys[at * words..][..words], &mut product);
                    self.intern(&product)
                }));
                self.scratch = product;
                fits
            }
        }
    }

    /// The same with the key length known, so that a key stays in registers.
    fn short_products<const WORDS: usize>(
        &mut self,
        layout: &Layout,
        guard: &[u64],
        factor: &[u64],
        keys: &[u64],
        positions: impl Iterator<Item = usize>,
        out: &mut Vec<u32>,
    ) -> bool {
        let shift: [u64; WORDS] = std::array::from_fn(|k| factor[k].wrapping_sub(layout.one()[k]));
        let (keys, mut seen) = (keys.as_chunks::<WORDS>().0, [0; WORDS]);
        out.extend(positions.map(|at| {
            let product: [u64; WORDS] = std::array::from_fn(|k| keys[at][k].wrapping_add(shift[k]));
            seen = std::array::from_fn(|k| seen[k] | product[k]);
            self.intern(&product)
        }));
        seen.iter().zip(guard).all(|(seen, guard)| seen & guard == 0)
    }

    /// Sorts numbers by descending monomial.
    pub fn sort_descending(&self, ids: &mut [u32]) {
        if ids.len() < 64 {
            return ids.sort_unstable_by(|&a, &b| self.key(b).cmp(self.key(a)));
        }
        // With the leading words at hand, most comparisons need not visit the table.
        let head = |id| (self.key(id)[0], self.key(id).get(1).copied().unwrap_or(0), id);
        let mut heads: Vec<(u64, u64, u32)> = ids.iter().map(|&id| head(id)).collect();
        heads.sort_unstable_by(|a, b| {
            (b.0, b.1).cmp(&(a.0, a.1)).then_with(|| self.key(b.2).cmp(self.key(a.2)))
        });
        ids.iter_mut().zip(heads).for_each(|(id, head)| *id = head.2);
    }
}
