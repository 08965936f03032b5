//! Arithmetic modulo a word, with division by a precomputed reciprocal (Möller and Granlund,
//! "Improved division by invariant integers", 2011).

use std::sync::LazyLock;

use jas_core::internal::threshold;
use jas_core::numbers::{inverse_mod, is_word_prime};
use jas_core::{Integer, Random};

use super::field::{schoolbook, wrap};
use super::{Field, Multiplier, ntt};

/// The integers modulo a number from 2 to 2^63 - 1, which is a prime wherever one divides.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    modulus: u64,
    shift: u32,
    reciprocal: u64,
    /// floor((2^64 - 1) / modulus).
    barrett: u64,
}

/// The primes below 2^62, descending.
pub(crate) fn large_primes() -> impl Iterator<Item = Word> {
    fn below(bound: u64) -> impl Iterator<Item = Word> {
        (3..bound).rev().filter(|&n| is_word_prime(n)).map(Word::new)
    }
    static FIRST: LazyLock<Vec<Word>> = LazyLock::new(|| below(1 << 62).take(8).collect());
    FIRST.iter().copied().chain(below(FIRST[FIRST.len() - 1].modulus))
}

impl Word {
    /// The integers modulo `modulus`.
    pub const fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        let reciprocal = (u128::MAX / (modulus << shift) as u128) as u64;
        Self { modulus, shift, reciprocal, barrett: u64::MAX / modulus }
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The quotient and remainder of an n below modulus · 2^64.
    #[inline(always)]
    fn div_rem(&self, n: u128) -> (u64, u64) {
        let (n, divisor) = (n << (self.shift & 63), self.modulus << (self.shift & 63));
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = u64::from(rest > estimate as u64).wrapping_neg();
        let (quotient, rest) = (quotient.wrapping_add(over), rest.wrapping_add(divisor & over));
        (
            quotient.wrapping_add(u64::from(rest >= divisor)),
            rest.min(rest.wrapping_sub(divisor)) >> self.shift,
        )
    }

    /// The residue of a word.
    #[inline(always)]
    pub fn reduce(&self, n: u64) -> u64 {
        self.settle(n - high(n, self.barrett) * self.modulus)
    }

    /// The residue of two words.
    #[inline(always)]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        let top = (n >> 64) as u64;
        let top = if top < self.modulus { top } else { self.reduce(top) };
        self.div_rem(u128::from(top) << 64 | u128::from(n as u64)).1
    }

    /// The residue of a number below twice the modulus.
    #[inline(always)]
    pub(super) fn settle(&self, n: u64) -> u64 {
        n.min(n.wrapping_sub(self.modulus))
    }

    /// A factor with its scaled quotient, for Shoup's multiplication.
    #[inline]
    pub(super) fn fixed(&self, factor: u64) -> [u64; 2] {
        [factor, self.div_rem(u128::from(factor) << 64).0]
    }

    /// A number below twice the modulus that is congruent to the product, for any word n.
    #[inline(always)]
    pub(super) fn times_fixed(&self, n: u64, [factor, quotient]: [u64; 2]) -> u64 {
        n.wrapping_mul(factor).wrapping_sub(high(n, quotient).wrapping_mul(self.modulus))
    }

    /// The representative that is nearest to zero.
    pub fn symmetric(&self, a: u64) -> i64 {
        if a > self.modulus / 2 { a as i64 - self.modulus as i64 } else { a as i64 }
    }

    /// How many transform primes hold a sum of `count` products.
    fn primes_for(&self, count: usize) -> usize {
        ntt::primes_for(2 * (64 - self.shift) + count.next_power_of_two().ilog2())
    }
}

#[inline(always)]
fn high(a: u64, b: u64) -> u64 {
    (wide(a, b) >> 64) as u64
}

#[inline(always)]
pub(super) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Field for Word {
    type Elem = u64;

    fn characteristic(&self) -> Integer {
        self.modulus.into()
    }

    fn assemble(&self, coordinates: &[Integer]) -> u64 {
        coordinates.first().map_or(0, |n| n.residue(self.modulus))
    }

    fn coordinates(&self, a: &u64) -> Vec<Integer> {
        vec![(*a).into()]
    }

    #[inline]
    fn natural(&self, n: usize) -> u64 {
        self.reduce(n as u64)
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.settle(a.wrapping_add(*b))
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.settle(a.wrapping_add(self.modulus).wrapping_sub(*b))
    }

    #[inline(always)]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.shift >= 32 { self.reduce(a * b) } else { self.div_rem(wide(*a, *b)).1 }
    }

    fn inverse(&self, a: &u64) -> u64 {
        inverse_mod(*a, self.modulus).unwrap_or(0)
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.modulus)
    }

    #[inline]
    fn dots<'a>(&self, pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>) -> u64 {
        let (mut sum, mut carries) = (0u128, 0u64);
        if self.shift >= 32 {
            for (a, b) in pairs {
                sum = a
                    .iter()
                    .zip(b)
                    .fold(sum, |sum, (x, y)| sum.wrapping_add(x.wrapping_mul(*y).into()));
            }
            return if sum >> 64 == 0 { self.reduce(sum as u64) } else { self.reduce_wide(sum) };
        }
        for (a, b) in pairs {
            for (x, y) in a.iter().zip(b) {
                let carry;
                (sum, carry) = sum.overflowing_add(wide(*x, *y));
                carries = carries.wrapping_add(carry.into());
            }
        }
        if carries > 0 {
            let top = self.reduce_wide(u128::from(carries) << 64 | sum >> 64);
            sum = u128::from(top) << 64 | u128::from(sum as u64);
        }
        self.reduce_wide(sum)
    }

    fn add_multiple(&self, sum: &mut [u64], factor: &u64, a: &[u64]) {
        let factor = self.fixed(*factor);
        for (sum, &c) in sum.iter_mut().zip(a) {
            *sum = self.add(sum, &self.settle(self.times_fixed(c, factor)));
        }
    }

    fn combine(&self, a: &mut [u64], [&s, &t, &u]: [&u64; 3], b: &[u64]) {
        let terms = a.iter_mut().zip(b.iter().zip(b.get(1..).unwrap_or_default()));
        if self.shift > 32 {
            terms.for_each(|(c, (&x, &y))| *c = self.reduce(s * *c + t * x + u * y));
        } else {
            terms.for_each(|(c, (&x, &y))| {
                *c = self.reduce_wide(wide(s, *c) + wide(t, x) + wide(u, y))
            });
        }
    }

    fn fast_length(&self) -> usize {
        threshold(80 * self.primes_for(256), 4)
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (shorter, length) = (a.len().min(b.len()), a.len() + b.len() - 1);
        if shorter < self.fast_length() {
            return schoolbook(self, a, b);
        }
        let spectra = ntt::spectra(b, length.next_power_of_two(), self.primes_for(shorter));
        ntt::residues(self, ntt::multiply(a, &spectra), length)
    }

    fn multiplier(&self, b: &[u64], size: usize) -> Multiplier<u64> {
        let spectra = ntt::spectra(&wrap(self, b.to_vec(), size), size, self.primes_for(size));
        Multiplier { coefficients: Vec::new(), size, spectra }
    }

    fn cyclic_product(&self, a: &[u64], b: &Multiplier<u64>) -> Vec<u64> {
        ntt::residues(self, ntt::multiply(a, &b.spectra), b.size)
    }
}
