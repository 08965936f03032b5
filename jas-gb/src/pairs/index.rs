//! Finds the divisors of a monomial among many, with bit operations alone.
//!
//! Every exponent value that occurs for a variable gets one bit, which is set in the monomials
//! that reach that value. Then divisibility is inclusion and the lcm is the union, exactly and
//! for exponents of any size. The bits are stored by monomial, for pairs, and by bit, for search.

const BLOCK_WORDS: usize = 8;
const BLOCK: usize = 64 * BLOCK_WORDS;
/// A search in up to so many variables needs no allocation.
const VARIABLES_ON_STACK: usize = 128;
/// After so many bits, a search looks whether any monomial of the block is left.
const BITS_FOR_A_TEST: usize = 8;

/// One bit for each monomial of a block.
type Set = [u64; BLOCK_WORDS];

#[derive(Clone, Debug)]
pub(crate) struct DivisorIndex {
    /// For each variable: the exponents that occur, ascending, with their bits.
    thresholds: Vec<Vec<(u64, u32)>>,
    /// The variable of each bit.
    owners: Vec<usize>,
    exponents: Vec<u64>,
    count: usize,
    words: usize,
    rows: Vec<u64>,
    /// For each block and bit: the monomials that have it.
    columns: Vec<Vec<Set>>,
    active: Vec<Set>,
}

impl DivisorIndex {
    pub(crate) fn new(variables: usize) -> Self {
        Self {
            thresholds: vec![Vec::new(); variables],
            owners: Vec::new(),
            exponents: Vec::new(),
            count: 0,
            words: 1,
            rows: Vec::new(),
            columns: Vec::new(),
            active: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn exponents(&self, i: usize) -> &[u64] {
        &self.exponents[i * self.thresholds.len()..][..self.thresholds.len()]
    }

    #[inline]
    pub(super) fn bits(&self, i: usize) -> &[u64] {
        &self.rows[i * self.words..][..self.words]
    }

    /// The bits that belong to the first `count` variables.
    pub(super) fn bits_of_variables(&self, count: usize) -> Vec<u64> {
        let mut mask = vec![0; self.words];
        for (bit, _) in self.owners.iter().enumerate().filter(|(_, variable)| **variable < count) {
            mask[bit / 64] |= 1 << (bit % 64);
        }
        mask
    }

    pub(crate) fn lcm(&self, i: usize, j: usize) -> Vec<u64> {
        self.exponents(i).iter().zip(self.exponents(j)).map(|(a, b)| *a.max(b)).collect()
    }

    #[inline(always)]
    pub(crate) fn write_lcm(&self, i: usize, j: usize, lcm: &mut [u64]) {
        let pairs = self.exponents(i).iter().zip(self.exponents(j));
        lcm.iter_mut().zip(pairs).for_each(|(most, (a, b))| *most = *a.max(b));
    }

    /// Whether each of these exponents has its bit, so that the monomial would change no other.
    pub(super) fn has_bits_for(&self, exponents: &[u64]) -> bool {
        self.thresholds.iter().zip(exponents).all(|(thresholds, exponent)| {
            *exponent == 0 || thresholds.binary_search_by_key(exponent, |t| t.0).is_ok()
        })
    }

    /// Adds an active monomial, and returns its number.
    pub(crate) fn push(&mut self, exponents: &[u64]) -> usize {
        for (variable, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
            if let Err(at) = self.thresholds[variable].binary_search_by_key(&exponent, |t| t.0) {
                self.add_threshold(variable, exponent, at);
            }
        }

        let new = self.count;
        if new.is_multiple_of(BLOCK) {
            self.columns.push(vec![Set::default(); self.owners.len()]);
            self.active.push(Set::default());
        }
        self.count += 1;
        self.exponents.extend_from_slice(exponents);
        self.rows.resize(self.count * self.words, 0);
        self.active[new / BLOCK][new % BLOCK / 64] |= 1 << (new % 64);

        for (variable, &exponent) in exponents.iter().enumerate() {
            for at in 0..self.thresholds[variable].partition_point(|t| t.0 <= exponent) {
                self.set(new, self.thresholds[variable][at].1 as usize);
            }
        }
        new
    }

    fn add_threshold(&mut self, variable: usize, exponent: u64, at: usize) {
        let bit = self.owners.len();
        self.thresholds[variable].insert(at, (exponent, bit as u32));
        self.owners.push(variable);
        self.columns.iter_mut().for_each(|block| block.push(Set::default()));
        if bit == 64 * self.words {
            self.rows = self
                .rows
                .chunks(self.words)
                .flat_map(|row| row.iter().copied().chain([0]))
                .collect();
            self.words += 1;
        }

        for i in 0..self.count {
            if self.exponents(i)[variable] >= exponent {
                self.set(i, bit);
            }
        }
    }

    fn set(&mut self, i: usize, bit: usize) {
        self.rows[i * self.words + bit / 64] |= 1 << (bit % 64);
        self.columns[i / BLOCK][bit][i % BLOCK / 64] |= 1 << (i % 64);
    }

    pub(crate) fn retire(&mut self, i: usize) {
        self.active[i / BLOCK][i % BLOCK / 64] &= !(1 << (i % 64));
    }

    /// The first active divisor of a monomial, from the number `first` up, that `accept` takes.
    #[inline(always)]
    pub(crate) fn find_divisor(
        &self,
        exponents: &[u64],
        first: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mut on_stack = [0; VARIABLES_ON_STACK];
        let mut on_heap = Vec::new();
        let room = if exponents.len() <= on_stack.len() {
            &mut on_stack[..]
        } else {
            on_heap.resize(exponents.len(), 0);
            &mut on_heap[..]
        };
        let excluded = self.bits_above(exponents, room);

        for block in first / BLOCK..self.active.len() {
            for (at, mut word) in self.members_without(block, excluded).into_iter().enumerate() {
                let start = block * BLOCK + at * 64;
                word &= u64::MAX.unbounded_shl(first.saturating_sub(start) as u32);
                while word != 0 {
                    let member = start + word.trailing_zeros() as usize;
                    word &= word - 1;
                    if accept(member) {
                        return Some(member);
                    }
                }
            }
        }
        None
    }

    /// For each variable, the first bit that a divisor of this monomial cannot have.
    #[inline(always)]
    fn bits_above<'a>(&self, exponents: &[u64], room: &'a mut [u32]) -> &'a [u32] {
        let mut count = 0;
        for (thresholds, &exponent) in self.thresholds.iter().zip(exponents) {
            // Thresholds are distinct and positive, so the one sought is at or before this place.
            let above = match thresholds.get(exponent as usize) {
                Some(threshold) if threshold.0 - 1 == exponent => Some(threshold),
                _ => thresholds.get(thresholds.partition_point(|t| t.0 <= exponent)),
            };
            if let Some(&(_, bit)) = above {
                room[count] = bit;
                count += 1;
            }
        }
        &room[..count]
    }

    /// The active monomials of a block that have none of these bits.
    #[inline(always)]
    fn members_without(&self, block: usize, bits: &[u32]) -> Set {
        let columns = &self.columns[block];
        let mut found = self.active[block];
        for some in bits.chunks(BITS_FOR_A_TEST) {
            for &bit in some {
                found
                    .iter_mut()
                    .zip(&columns[bit as usize])
                    .for_each(|(word, column)| *word &= !column);
            }
            if found.iter().fold(0, |any, word| any | word) == 0 {
                break;
            }
        }
        found
    }

    /// Calls `visit` on every active divisor, from the number `first` up.
    #[inline]
    pub(crate) fn for_each_divisor(
        &self,
        exponents: &[u64],
        first: usize,
        mut visit: impl FnMut(usize),
    ) {
        self.find_divisor(exponents, first, |i| {
            visit(i);
            false
        });
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;
    use crate::monomial_ideal::divides;

    #[test]
    fn the_divisors_are_those_of_a_plain_search() {
        let mut random = Random::new(0);
        for variables in [3, VARIABLES_ON_STACK + 1] {
            let mut draw = |density: f64| -> Vec<u64> {
                (0..variables)
                    .map(|_| if random.chance(density) { 1 << random.below(40) } else { 0 })
                    .collect()
            };
            let monomials: Vec<_> = (0..BLOCK + 9).map(|_| draw(2.0 / variables as f64)).collect();
            let mut index = DivisorIndex::new(variables);
            monomials.iter().for_each(|monomial| _ = index.push(monomial));
            index.retire(5);

            for first in [0; 20].into_iter().chain([1, 63, 64, 200, BLOCK, BLOCK + 3]) {
                let multiple = draw(0.9);
                let mut found = Vec::new();
                index.for_each_divisor(&multiple, first, |member| found.push(member));
                let expected = (first..monomials.len())
                    .filter(|&at| at != 5 && divides(&monomials[at], &multiple));
                assert!(expected.eq(found));
            }
        }
    }
}
