//! Prime fields of a fixed number of words, without division and without allocation (Montgomery,
//! "Modular multiplication without trial division", 1985).
//!
//! With R = 2^(64 N), the element x is kept as x · R modulo p. A product of two then has R once
//! too often, and dividing by R modulo p takes only products and shifts.

use generic_array::{ArrayLength, GenericArray};

use super::word::wide;
use super::{Field, FiniteField, Residues, no_inverse};
use crate::{Integer, Random, Result};

/// A number below R, the lowest word first.
type Number<N> = GenericArray<u64, N>;

/// A number below R², the lowest word first when it is flattened.
type Double<N> = GenericArray<[u64; 2], N>;

/// The field of an odd prime below 2^(64 N).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Limbs<N: ArrayLength> {
    prime: Number<N>,
    /// -1 / p modulo 2^64.
    negated_inverse: u64,
    /// R and R² modulo p.
    one: Number<N>,
    radix_squared: Number<N>,
}

/// Adds `b` to `a`, and returns the carry.
#[inline(always)]
fn add_into(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(*b);
        let (sum, second) = sum.overflowing_add(carry.into());
        *a = sum;
        carry = first | second;
    }
    carry
}

/// Takes `b` from `a`, and returns the borrow.
#[inline(always)]
fn take_from(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(*b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        *a = difference;
        borrow = first | second;
    }
    borrow
}

/// Adds `factor` times `b` to `a`, and returns the word that is carried out.
#[inline(always)]
fn add_word_multiple(a: &mut [u64], factor: u64, b: &[u64]) -> u64 {
    let mut carry = 0;
    for (a, b) in a.iter_mut().zip(b) {
        let total = wide(factor, *b).wrapping_add((*a).into()).wrapping_add(u128::from(carry));
        *a = total as u64;
        carry = (total >> 64) as u64;
    }
    carry
}

/// Halves a number, of which `top` is a further bit.
fn halve(a: &mut [u64], top: bool) {
    let mut carry = u64::from(top);
    for word in a.iter_mut().rev() {
        let low_bit = *word & 1;
        *word = *word >> 1 | carry << 63;
        carry = low_bit;
    }
}

impl<N: ArrayLength> Limbs<N> {
    /// The field of this prime, if it is odd and fits.
    pub fn new(prime: &Integer) -> Option<Self> {
        let bits = 64 * N::U64;
        if prime.bits() > bits || prime.bits() < 2 || prime.is_negative() || prime.residue(2) == 0 {
            return None;
        }
        let words = Self::words_of(prime);

        // Newton's iteration doubles the bits of the inverse, of which an odd number has three.
        let mut inverse = words[0];
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(inverse)));
        }

        Some(Self {
            prime: words,
            negated_inverse: inverse.wrapping_neg(),
            one: Self::words_of(&((&Integer::ONE << bits) % prime)),
            radix_squared: Self::words_of(&((&Integer::ONE << (2 * bits)) % prime)),
        })
    }

    fn words_of(n: &Integer) -> Number<N> {
        let mut words = Number::<N>::default();
        n.write_words(&mut words);
        words
    }

    /// Takes p once from a number below 2 p, unless it is below p. `carry` is its highest bit.
    #[inline(always)]
    fn settle(&self, number: &mut [u64], carry: bool) {
        let is_below = take_from(number, &self.prime) & !carry;
        self.add_prime_if(number, is_below);
    }

    /// A mask takes the place of a branch that no processor could predict.
    #[inline(always)]
    fn add_prime_if(&self, number: &mut [u64], is_needed: bool) {
        let mask = u64::from(is_needed).wrapping_neg();
        let mut multiple = self.prime.clone();
        multiple.iter_mut().for_each(|word| *word &= mask);
        add_into(number, &multiple);
    }

    #[inline(always)]
    fn product(a: &Number<N>, b: &Number<N>) -> Double<N> {
        let mut product = Double::<N>::default();
        let words = product.as_flattened_mut();
        for i in 0..N::USIZE {
            words[i + N::USIZE] = add_word_multiple(&mut words[i..i + N::USIZE], a[i], b);
        }
        product
    }

    /// Divides a number below p · R by R modulo p.
    #[inline(always)]
    fn reduce(&self, mut number: Double<N>) -> Number<N> {
        let (low, high) = number.as_flattened_mut().split_at_mut(N::USIZE);

        // Each round adds the multiple of p that clears the lowest word, and drops that word.
        let mut result = Number::<N>::default();
        result.copy_from_slice(low);
        for _ in 0..N::USIZE {
            let factor = result[0].wrapping_mul(self.negated_inverse);
            let top = add_word_multiple(&mut result, factor, &self.prime);
            for at in 1..N::USIZE {
                result[at - 1] = result[at];
            }
            result[N::USIZE - 1] = top;
        }

        let carry = add_into(&mut result, high);
        self.settle(&mut result, carry);
        result
    }

    /// The residue in `0..p`, in words.
    #[inline]
    pub fn plain(&self, a: &Number<N>) -> Number<N> {
        let mut number = Double::<N>::default();
        number.as_flattened_mut()[..N::USIZE].copy_from_slice(a);
        self.reduce(number)
    }
}

impl<N: ArrayLength> Field for Limbs<N> {
    type Elem = Number<N>;
    /// Below p · R.
    type Sum = Double<N>;

    #[inline]
    fn zero(&self) -> Number<N> {
        Number::default()
    }

    #[inline]
    fn one(&self) -> Number<N> {
        self.one.clone()
    }

    fn integer(&self, n: &Integer) -> Number<N> {
        let size = match n.bits() <= 64 * N::U64 {
            true => Self::words_of(n),
            false => Self::words_of(&(n % self.characteristic())),
        };
        let image = self.mul(&size, &self.radix_squared);
        if n.is_negative() { self.neg(&image) } else { image }
    }

    #[inline(always)]
    fn is_zero(&self, a: &Number<N>) -> bool {
        a.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    fn add(&self, a: &Number<N>, b: &Number<N>) -> Number<N> {
        let mut sum = a.clone();
        let carry = add_into(&mut sum, b);
        self.settle(&mut sum, carry);
        sum
    }

    #[inline]
    fn sub(&self, a: &Number<N>, b: &Number<N>) -> Number<N> {
        let mut difference = a.clone();
        let borrow = take_from(&mut difference, b);
        self.add_prime_if(&mut difference, borrow);
        difference
    }

    #[inline]
    fn neg(&self, a: &Number<N>) -> Number<N> {
        self.sub(&self.zero(), a)
    }

    #[inline(never)]
    fn mul(&self, a: &Number<N>, b: &Number<N>) -> Number<N> {
        self.reduce(Self::product(a, b))
    }

    /// By the binary algorithm of Stein.
    fn inverse(&self, a: &Number<N>) -> Result<Number<N>> {
        // Throughout, s · a = u · R² and t · a = v · R² modulo p, and v is odd.
        let mut u = a.clone();
        let mut v = self.prime.clone();
        let mut s = self.radix_squared.clone();
        let mut t = self.zero();

        while !self.is_zero(&u) {
            if u[0] & 1 == 1 {
                if u.iter().rev().lt(v.iter().rev()) {
                    std::mem::swap(&mut u, &mut v);
                    std::mem::swap(&mut s, &mut t);
                }
                take_from(&mut u, &v);
                s = self.sub(&s, &t);
            }
            halve(&mut u, false);
            let carry = s[0] & 1 == 1 && add_into(&mut s, &self.prime);
            halve(&mut s, carry);
        }

        let is_coprime = v[0] == 1 && v[1..].iter().all(|&word| word == 0);
        if is_coprime { Ok(t) } else { Err(no_inverse(&self.characteristic())) }
    }

    fn random(&self, random: &mut Random) -> Number<N> {
        let top = self.prime.iter().rposition(|&word| word != 0).unwrap_or(0);
        loop {
            let mut number = self.zero();
            number[..=top].fill_with(|| random.word());
            number[top] >>= self.prime[top].leading_zeros();
            if number.iter().rev().lt(self.prime.iter().rev()) {
                return number;
            }
        }
    }

    #[inline]
    fn empty_sum(&self) -> Double<N> {
        Double::default()
    }

    #[inline]
    fn add_product(&self, sum: &mut Double<N>, a: &Number<N>, b: &Number<N>) {
        let words = sum.as_flattened_mut();
        let carry = add_into(words, Self::product(a, b).as_flattened());
        self.settle(&mut words[N::USIZE..], carry);
    }

    #[inline(never)]
    fn take(&self, sum: &mut Double<N>) -> Number<N> {
        self.reduce(std::mem::take(sum))
    }

    #[inline]
    fn cost(&self, _a: &Number<N>) -> u64 {
        N::U64 * N::U64
    }
}

impl<N: ArrayLength> FiniteField for Limbs<N> {
    fn characteristic(&self) -> Integer {
        Integer::from_words(&self.prime)
    }

    fn coordinates(&self, a: &Number<N>) -> Vec<Integer> {
        vec![self.residue(a)]
    }
}

impl<N: ArrayLength> Residues for Limbs<N> {
    fn word_count(&self) -> usize {
        N::USIZE
    }

    #[inline]
    fn write_words(&self, a: &Number<N>, words: &mut [u64]) {
        words.copy_from_slice(a);
    }

    #[inline]
    fn read_words(&self, words: &[u64]) -> Number<N> {
        let mut number = self.zero();
        number.copy_from_slice(words);
        number
    }

    fn residue(&self, a: &Number<N>) -> Integer {
        Integer::from_words(&self.plain(a))
    }
}
