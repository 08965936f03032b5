//! Sorting that is compiled once.
//!
//! The standard library compiles about 12 KiB of machine code for each call of a sort. Here one
//! copy sorts positions, and the caller compiles only its comparison and a few swaps. Loops in
//! which the sort itself counts pack their keys into numbers.
#![allow(clippy::disallowed_methods)]

use std::cmp::Ordering;

/// Stable sorts of a slice.
pub trait Arrange<T> {
    /// Sorts by a comparison.
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Sorts by a key, which is computed once for each item.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// Sorts by a key of one word, as fast as a sort of the standard library.
    fn arrange_by_word(&mut self, key: impl FnMut(&T) -> u64);

    /// Sorts in ascending order.
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let sources = sorted_positions(self.len(), &mut |i, j| compare(&self[i], &self[j]));
        permute(self, sources);
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let sources = sorted_positions(self.len(), &mut |i, j| keys[i].cmp(&keys[j]));
        permute(self, sources);
    }

    fn arrange_by_word(&mut self, key: impl FnMut(&T) -> u64) {
        let sources = positions_by_word(self.iter().map(key).collect());
        permute(self, sources);
    }
}

/// Sorts in ascending order.
#[inline(never)]
pub fn sort_u32(numbers: &mut [u32]) {
    numbers.sort_unstable();
}

/// Sorts in ascending order.
#[inline(never)]
pub fn sort_u128(numbers: &mut [u128]) {
    numbers.sort_unstable();
}

/// A number that sorts as these four do, the first being the most significant.
#[inline]
pub fn pack(fields: [u32; 4]) -> u128 {
    fields.into_iter().fold(0, |packed, field| packed << 32 | u128::from(field))
}

/// The inverse of [`pack`].
#[inline]
pub fn unpack(packed: u128) -> [u32; 4] {
    [(packed >> 96) as u32, (packed >> 64) as u32, (packed >> 32) as u32, packed as u32]
}

#[inline(never)]
fn sorted_positions(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|&i, &j| compare(i, j));
    positions
}

#[inline(never)]
fn positions_by_word(keys: Vec<u64>) -> Vec<usize> {
    let packed = |(key, position): (u64, u128)| u128::from(key) << 64 | position;
    let mut entries: Vec<u128> = keys.into_iter().zip(0..).map(packed).collect();
    sort_u128(&mut entries);
    entries.into_iter().map(|entry| entry as u64 as usize).collect()
}

/// Brings the item at `sources[i]` to the place i, one cycle after another.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    debug_assert_eq!(items.len(), sources.len());

    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn all_agree_with_the_standard_stable_sort() {
        let mut random = Random::new(0);
        for length in 0..60 {
            let items: Vec<(u64, usize)> = (0..length).map(|at| (random.below(9), at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);

            let mut sorted = [items.clone(), items.clone(), items.clone(), items];
            sorted[0].arrange_by(|a, b| a.0.cmp(&b.0));
            sorted[1].arrange_by_key(|item| item.0);
            sorted[2].arrange_by_word(|item| item.0);
            sorted[3].arrange();
            assert!(sorted.iter().all(|sorted| *sorted == expected));
        }
    }
}
