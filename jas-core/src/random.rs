//! Seeded random numbers.

use num_bigint::BigUint;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::Integer;

/// A seeded generator, with the same stream on every platform. Not for cryptography.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The generator for this seed.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// 64 uniform bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.random()
    }

    /// A uniform number in `0..bound`; 0 where that range is empty.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.random_range(0..bound.max(1))
    }

    /// True with the given probability.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.random::<f64>() < probability
    }

    /// A uniform number in `0..2^bits`.
    pub fn natural(&mut self, bits: u64) -> Integer {
        let digits = bits.div_ceil(32);
        let whole = BigUint::new((0..digits).map(|_| self.0.random()).collect());
        Integer::from(whole >> (digits * 32 - bits))
    }

    /// A number of either sign below `2^bits` in size.
    pub fn integer(&mut self, bits: u64) -> Integer {
        let size = self.natural(bits);
        if self.chance(0.5) { -size } else { size }
    }
}
