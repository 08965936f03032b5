//! Arithmetic modulo a word, with division by a precomputed reciprocal (Möller and Granlund,
//! "Improved division by invariant integers", 2011).

use super::{Field, FiniteField, Residues, no_inverse};
use crate::numbers::inverse_mod;
use crate::{Integer, Random, Result};

/// The integers modulo a number from 2 to 2^64 - 1, which is a prime wherever one divides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    modulus: u64,
    /// The leading zeros of the modulus.
    shift: u32,
    /// ⌊(2^128 - 1) / (modulus · 2^shift)⌋ - 2^64.
    reciprocal: u64,
    /// ⌊(2^64 - 1) / modulus⌋, for Barrett's reduction of a single word.
    barrett: u64,
}

/// The full product of two words.
#[inline(always)]
pub(super) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
fn high(a: u64, b: u64) -> u64 {
    (wide(a, b) >> 64) as u64
}

impl Word {
    /// The integers modulo `modulus`.
    pub const fn new(modulus: u64) -> Self {
        debug_assert!(modulus >= 2);
        let shift = modulus.leading_zeros();
        let reciprocal = (u128::MAX / (modulus << shift) as u128) as u64;
        Self { modulus, shift, reciprocal, barrett: u64::MAX / modulus }
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// Whether the product of two elements fits a word.
    #[inline(always)]
    pub fn is_narrow(&self) -> bool {
        self.shift >= 32
    }

    /// The quotient and remainder of an n below modulus · 2^64.
    #[inline(always)]
    pub(crate) fn div_rem(&self, n: u128) -> (u64, u64) {
        debug_assert!(n >> 64 < u128::from(self.modulus));
        let n = n << (self.shift & 63);
        let divisor = self.modulus << (self.shift & 63);

        let estimate = wide(self.reciprocal, (n >> 64) as u64).wrapping_add(n);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));

        // The estimate is too large about as often as not, so a mask corrects it and no branch.
        let too_large = u64::from(rest > estimate as u64).wrapping_neg();
        quotient = quotient.wrapping_add(too_large);
        rest = rest.wrapping_add(divisor & too_large);

        quotient = quotient.wrapping_add(u64::from(rest >= divisor));
        (quotient, rest.min(rest.wrapping_sub(divisor)) >> self.shift)
    }

    /// The residue of a word.
    #[inline(always)]
    pub fn reduce(&self, n: u64) -> u64 {
        self.settle(n.wrapping_sub(high(n, self.barrett).wrapping_mul(self.modulus)))
    }

    /// The residue of two words.
    #[inline(always)]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        let top = (n >> 64) as u64;
        let top = if top < self.modulus { top } else { self.reduce(top) };
        self.div_rem(u128::from(top) << 64 | u128::from(n as u64)).1
    }

    /// The residue of a word below twice the modulus.
    #[inline(always)]
    pub fn settle(&self, n: u64) -> u64 {
        n.min(n.wrapping_sub(self.modulus))
    }

    /// a · b + c, for elements.
    #[inline(always)]
    pub fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        if self.is_narrow() {
            self.reduce(a.wrapping_mul(b).wrapping_add(c))
        } else {
            self.div_rem(wide(a, b).wrapping_add(c.into())).1
        }
    }

    /// An element with its scaled quotient, for Shoup's multiplication by a fixed factor.
    #[inline]
    pub fn fixed(&self, factor: u64) -> [u64; 2] {
        [factor, self.div_rem(u128::from(factor) << 64).0]
    }

    /// A number below twice the modulus that is congruent to the product, for any word n. The
    /// modulus must be below 2^63.
    #[inline(always)]
    pub fn times_fixed(&self, n: u64, [factor, quotient]: [u64; 2]) -> u64 {
        debug_assert!(self.shift > 0);
        n.wrapping_mul(factor).wrapping_sub(high(n, quotient).wrapping_mul(self.modulus))
    }

    /// The representative that is nearest to zero.
    #[inline]
    pub fn symmetric(&self, a: u64) -> i64 {
        if a > self.modulus / 2 { a.wrapping_sub(self.modulus) as i64 } else { a as i64 }
    }
}

impl Field for Word {
    type Elem = u64;
    /// The lowest word first.
    type Sum = [u64; 3];

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn integer(&self, n: &Integer) -> u64 {
        n.residue_by(self)
    }

    #[inline]
    fn natural(&self, n: usize) -> u64 {
        self.reduce(n as u64)
    }

    #[inline(always)]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &self.modulus.wrapping_sub(*b))
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, has_wrapped) = a.overflowing_sub(*b);
        difference.wrapping_add(std::hint::select_unpredictable(has_wrapped, self.modulus, 0))
    }

    #[inline(always)]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.mul_add(*a, *b, 0)
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        inverse_mod(*a, self.modulus).ok_or_else(|| no_inverse(&self.modulus))
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.modulus)
    }

    #[inline]
    fn empty_sum(&self) -> [u64; 3] {
        [0; 3]
    }

    #[inline(always)]
    fn add_product(&self, [low, middle, top]: &mut [u64; 3], a: &u64, b: &u64) {
        let before = u128::from(*middle) << 64 | u128::from(*low);
        let (after, carry) = before.overflowing_add(wide(*a, *b));
        *low = after as u64;
        *middle = (after >> 64) as u64;
        *top = top.wrapping_add(carry.into());
    }

    #[inline(always)]
    fn take(&self, sum: &mut [u64; 3]) -> u64 {
        let [low, mut middle, top] = std::mem::take(sum);
        if middle == 0 && top == 0 {
            return self.reduce(low);
        }
        if top > 0 {
            middle = self.reduce_wide(u128::from(top) << 64 | u128::from(middle));
        }
        self.reduce_wide(u128::from(middle) << 64 | u128::from(low))
    }

    #[inline]
    fn add_dot(&self, sum: &mut [u64; 3], a: &[u64], b: &[u64]) {
        if !self.is_narrow() {
            return a.iter().zip(b).for_each(|(x, y)| self.add_product(sum, x, y));
        }

        // Products of one word never carry into the top.
        let mut total = u128::from(sum[1]) << 64 | u128::from(sum[0]);
        for (x, y) in a.iter().zip(b) {
            total = total.wrapping_add(x.wrapping_mul(*y).into());
        }
        *sum = [total as u64, (total >> 64) as u64, 0];
    }

    fn add_multiple(&self, sum: &mut [u64], factor: &u64, row: &[u64]) {
        let terms = sum.iter_mut().zip(row);
        if self.shift == 0 {
            return terms.for_each(|(sum, &c)| *sum = self.mul_add(*factor, c, *sum));
        }

        let factor = self.fixed(*factor);
        for (sum, &c) in terms {
            *sum = self.add(sum, &self.settle(self.times_fixed(c, factor)));
        }
    }
}

impl FiniteField for Word {
    fn characteristic(&self) -> Integer {
        self.modulus.into()
    }

    fn coordinates(&self, a: &u64) -> Vec<Integer> {
        vec![(*a).into()]
    }
}

impl Residues for Word {
    fn word_count(&self) -> usize {
        1
    }

    #[inline]
    fn write_words(&self, a: &u64, words: &mut [u64]) {
        words[0] = *a;
    }

    #[inline]
    fn read_words(&self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline]
    fn residue(&self, a: &u64) -> Integer {
        (*a).into()
    }
}
