//! Prime fields whose elements take half a word, and whose sums one.

use super::{Field, FiniteField, Residues, Word};
use crate::{Integer, Random, Result};

/// The field of a prime below 2^31: a [`Word`] in half the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Small(Word);

impl Small {
    /// The field of this prime, if it is small enough.
    pub fn new(prime: u64) -> Option<Self> {
        (prime < 1 << 31).then(|| Self(Word::new(prime)))
    }

    /// The prime.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.0.modulus()
    }

    /// The same field on whole words.
    #[inline]
    pub fn word(&self) -> &Word {
        &self.0
    }
}

impl Field for Small {
    type Elem = u32;
    /// Below p · 2^32.
    type Sum = u64;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn integer(&self, n: &Integer) -> u32 {
        self.0.integer(n) as u32
    }

    #[inline(always)]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline(always)]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.0.settle(a.wrapping_add(*b).into()) as u32
    }

    #[inline(always)]
    fn neg(&self, a: &u32) -> u32 {
        self.0.neg(&(*a).into()) as u32
    }

    #[inline(always)]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.0.reduce(u64::from(*a) * u64::from(*b)) as u32
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        Ok(self.0.inverse(&(*a).into())? as u32)
    }

    fn random(&self, random: &mut Random) -> u32 {
        self.0.random(random) as u32
    }

    #[inline]
    fn empty_sum(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        let total = sum.wrapping_add(u64::from(*a) * u64::from(*b));
        *sum = total.min(total.wrapping_sub(self.prime() << 32));
    }

    #[inline(always)]
    fn take(&self, sum: &mut u64) -> u32 {
        self.0.reduce(std::mem::take(sum)) as u32
    }

    #[inline]
    fn add_dot(&self, sum: &mut u64, a: &[u32], b: &[u32]) {
        // The halves of the products are summed apart, which vectorises and cannot overflow.
        let mut low = *sum & u64::from(u32::MAX);
        let mut high = *sum >> 32;
        for (&x, &y) in a.iter().zip(b) {
            let product = u64::from(x) * u64::from(y);
            low = low.wrapping_add(product & u64::from(u32::MAX));
            high = high.wrapping_add(product >> 32);
        }
        *sum = self.0.reduce_wide((u128::from(high) << 32) + u128::from(low));
    }
}

impl FiniteField for Small {
    fn characteristic(&self) -> Integer {
        self.prime().into()
    }

    fn coordinates(&self, a: &u32) -> Vec<Integer> {
        vec![(*a).into()]
    }
}

impl Residues for Small {
    fn word_count(&self) -> usize {
        1
    }

    #[inline]
    fn write_words(&self, a: &u32, words: &mut [u64]) {
        words[0] = (*a).into();
    }

    #[inline]
    fn read_words(&self, words: &[u64]) -> u32 {
        words[0] as u32
    }

    #[inline]
    fn residue(&self, a: &u32) -> Integer {
        (*a).into()
    }
}
