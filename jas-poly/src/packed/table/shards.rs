//! Several threads enter monomials into one table. Each has a range of the slots, its shard, and
//! takes the keys that start there.

use jas_core::{Result, context};

use super::{EMPTY, MonomialTable, hash};

/// Some keys that a table lacks, which may repeat.
#[derive(Debug, Default)]
pub struct Missing {
    keys: Vec<u64>,
    hashes: Vec<u32>,
}

impl Missing {
    /// Appends a key.
    #[inline]
    pub fn push(&mut self, key: &[u64]) {
        key.iter().for_each(|&word| self.keys.push(word));
        self.hashes.push(hash(key) as u32);
    }

    /// The keys, one after another.
    pub fn keys(&self) -> &[u64] {
        &self.keys
    }

    /// Their number.
    pub fn count(&self) -> usize {
        self.hashes.len()
    }
}

struct Shard<'a> {
    slots: &'a mut [u32],
    start: usize,
    /// Its new keys. For now they have the numbers from the table's count on, as those of others do.
    keys: Vec<u64>,
    taken: Vec<u32>,
    /// For each list, the places of the keys that start here, each with its number among the new
    /// ones. That is `EMPTY` where the search has left the shard.
    found: Vec<Vec<[u32; 2]>>,
}

impl Shard<'_> {
    fn enter(&mut self, list: &Missing, table: Dimensions) {
        let home = |hash: u32| (hash as usize & table.mask).wrapping_sub(self.start);

        // Each place is written down, and only one of this shard is counted: that needs no branch.
        let mut own = vec![[0; 2]; list.count() + 1];
        let mut count = 0;
        for (&hash, at) in list.hashes.iter().zip(0..) {
            own[count] = [at, home(hash) as u32];
            count += usize::from(home(hash) < self.slots.len());
        }
        own.truncate(count);

        for [at, slot] in &mut own {
            let key = &list.keys[*at as usize * table.words..][..table.words];
            *slot = self.number(key, *slot as usize, table.count);
        }
        self.found.push(own);
    }

    /// The number of a key among the new ones. Older ones differ from it, and need no look.
    #[inline]
    fn number(&mut self, key: &[u64], home: usize, older: u32) -> u32 {
        for (slot, id) in self.slots.iter_mut().enumerate().skip(home) {
            if *id == EMPTY {
                let new = self.taken.len() as u32;
                *id = older + new;
                self.taken.push(slot as u32);
                key.iter().for_each(|&word| self.keys.push(word));
                return new;
            }
            if let Some(new) = id.checked_sub(older)
                && self.keys[new as usize * key.len()..].iter().zip(key).all(|(a, b)| a == b)
            {
                return new;
            }
        }
        EMPTY
    }
}

/// Those of the table.
#[derive(Clone, Copy)]
struct Dimensions {
    words: usize,
    mask: usize,
    count: u32,
}

impl MonomialTable {
    /// Enters missing keys on so many threads, and returns their numbers. Unlike all else that the
    /// table gives, those depend on the threads.
    pub fn intern_missing(&mut self, lists: &[Missing], threads: usize) -> Result<Vec<Vec<u32>>> {
        debug_assert!(
            lists
                .iter()
                .flat_map(|list| list.keys.chunks(self.words))
                .all(|key| self.find(key).is_none())
        );

        // Shards cannot grow, so half of the slots must stay free even if no key repeats.
        let most = self.count + lists.iter().map(Missing::count).sum::<usize>();
        self.grow_to(2 * most);
        let table =
            Dimensions { words: self.words, mask: self.slots.len() - 1, count: self.count as u32 };

        // Each thread enters the keys of its shard.
        let size = self.slots.len().div_ceil(threads);
        let ranges = self.slots.chunks_mut(size).zip((0..).step_by(size));
        let mut shards = context::parallel_map(ranges, |(slots, start)| {
            let mut shard =
                Shard { slots, start, keys: Vec::new(), taken: Vec::new(), found: Vec::new() };
            lists.iter().for_each(|list| shard.enter(list, table));
            Ok(shard)
        })?;

        // The keys of each shard follow those of the one before.
        let mut numbers: Vec<_> = lists.iter().map(|list| vec![EMPTY; list.count()]).collect();
        for shard in &mut shards {
            let first = self.count as u32;
            self.keys.extend_from_slice(&shard.keys);
            self.count += shard.taken.len();

            if first != table.count {
                shard.taken.iter().zip(first..).for_each(|(&at, id)| shard.slots[at as usize] = id);
            }

            // The sum saturates, so `EMPTY` stays what it is.
            for (numbers, found) in numbers.iter_mut().zip(&shard.found) {
                found
                    .iter()
                    .for_each(|&[at, new]| numbers[at as usize] = first.saturating_add(new));
            }
        }

        // One thread enters the few keys whose search has left their shard.
        for (numbers, list) in numbers.iter_mut().zip(lists) {
            let keys = numbers.iter_mut().zip(list.keys.chunks_exact(self.words));
            keys.filter(|(id, _)| **id == EMPTY).for_each(|(id, key)| *id = self.intern(key));
        }
        self.grow_to(super::slots_for(self.count));
        Ok(numbers)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use jas_core::{Context, Random};

    use super::*;

    #[test]
    fn each_key_gets_one_number_and_is_found_again() -> Result<()> {
        let mut random = Random::new(0);

        // Among many small shards, searches often run past the end of one.
        for shards in [1, 2, 7, 500] {
            let mut table = MonomialTable::new(2);
            let mut all = BTreeSet::new();
            for size in [0, 3, 40, 300] {
                let mut lists = [(); 3].map(|()| Missing::default());
                for at in 0..3 * size {
                    let key = [random.below(30), random.below(30)];
                    if table.find(&key).is_none() {
                        lists[at % 3].push(&key);
                        all.insert(key);
                    }
                }

                let on_threads = Context::new().threads(2);
                let numbers = on_threads.run(|| table.intern_missing(&lists, shards))?;
                assert_eq!(table.len(), all.len());
                for (list, numbers) in lists.iter().zip(numbers) {
                    assert!(list.keys.chunks(2).eq(numbers.iter().map(|&id| table.key(id))));
                }
                assert!(all.iter().all(|key| table.find(key).map(|id| table.key(id)) == Some(key)));
            }
        }
        Ok(())
    }
}
