//! Arithmetic modulo a word, and the Miller–Rabin test.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use num_traits::One;

use crate::field::{Field, Word};
use crate::{Random, Result, context};

/// These bases decide primality below 2^64 (Sorenson and Webster, 2017).
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The least composite that the first four of them pass.
const FOUR_WITNESSES_BELOW: u64 = 3_215_031_751;

/// n modulo m.
pub(super) fn big_mod(n: &BigUint, m: u64) -> u64 {
    let digits = n.iter_u64_digits().rev().map(u128::from);
    let m = u128::from(m);
    if digits.len() < 4 || m >> 63 != 0 {
        return digits.fold(0, |rest, digit| (rest << 64 | digit) % m) as u64;
    }
    // Horner's rule on a remainder of two words, which needs no division on the way.
    let low = ((1 << 64) % m) as u64;
    let high = ((u128::from(low) << 64) % m) as u64;
    let times = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let step =
        |rest: u128, digit| times(rest as u64, low) + times((rest >> 64) as u64, high) + digit;
    (digits.fold(0, step) % m) as u64
}

/// The same by Horner's rule alone.
pub(super) fn short_mod(n: &BigUint, field: &Word) -> u64 {
    let step = |rest: u64, digit: u64| field.div_rem(u128::from(rest) << 64 | u128::from(digit)).1;
    n.iter_u64_digits().rev().fold(0, step)
}

/// The inverse of a modulo m, if they are coprime.
pub fn inverse_mod(a: u64, m: u64) -> Option<u64> {
    let mut x = m;
    let mut y = a % m;

    // The signs of the cofactors alternate, so their sizes suffice.
    let mut s = 0u64;
    let mut t = 1u64;
    let mut is_positive = false;
    while y != 0 {
        (x, y, s, t) = (y, x % y, t, s + x / y * t);
        is_positive = !is_positive;
    }
    (x == 1).then(|| if is_positive || s == 0 { s } else { m - s })
}

/// Whether n is a prime.
pub fn is_word_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&p| n.is_multiple_of(p)) {
        return WITNESSES.contains(&n);
    }

    let ring = Word::new(n);
    let twos = (n - 1).trailing_zeros();
    let odd_part = ((n - 1) >> twos).into();

    let bases = if n < FOUR_WITNESSES_BELOW { &WITNESSES[..4] } else { &WITNESSES };
    bases.iter().all(|base| {
        let first = ring.pow(base, &odd_part);
        let squares = std::iter::successors(Some(first), |x| Some(ring.mul(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// A uniformly drawn odd prime with exactly `bits` bits, from 2 to 63.
pub fn random_prime(bits: u32, random: &mut Random) -> u64 {
    let top = 1 << (bits.clamp(2, 63) - 1);
    loop {
        let candidate = top | random.below(top) | 1;
        if is_word_prime(candidate) {
            return crate::internal::unless_planted(candidate);
        }
    }
}

/// For n above 2^64. The last verdicts are kept, since a ring is built again from its presentation
/// for each greatest common divisor, which can take far less time than this test.
pub(super) fn is_probable_prime(n: &BigUint) -> Result<bool> {
    const KEPT: usize = 8;
    static VERDICTS: Mutex<Vec<(BigUint, bool)>> = Mutex::new(Vec::new());
    let verdicts = || VERDICTS.lock().unwrap_or_else(PoisonError::into_inner);

    if let Some((_, is_prime)) = verdicts().iter().find(|verdict| verdict.0 == *n) {
        return Ok(*is_prime);
    }
    let is_prime = passes_miller_rabin(n)?;

    let mut verdicts = verdicts();
    verdicts.insert(0, (n.clone(), is_prime));
    verdicts.truncate(KEPT);
    Ok(is_prime)
}

/// The bases are drawn from a hash of n, so no n can be built against them.
fn passes_miller_rabin(n: &BigUint) -> Result<bool> {
    if (2u32..256).any(|d| (n % d).bits() == 0) {
        return Ok(false);
    }
    let mut hasher = DefaultHasher::new();
    n.hash(&mut hasher);
    let mut random = Random::new(hasher.finish());
    let last = n - 1u32;
    let twos = last.trailing_zeros().unwrap_or(0);
    for _ in 0..40 {
        let base = random.natural(n.bits() + 64).to_bigint().magnitude() % &last + 1u32;
        let mut power = big_pow_mod(&base, &(&last >> twos), n)?;
        let mut passes = power.is_one() || power == last;
        for _ in 1..twos {
            context::check()?;
            power = &power * &power % n;
            passes |= power == last;
        }
        if !passes {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Where the library's routine would take too long to wait for, it goes a bit at a time.
fn big_pow_mod(base: &BigUint, exponent: &BigUint, n: &BigUint) -> Result<BigUint> {
    if n.bits() < 8192 {
        return context::check().map(|()| base.modpow(exponent, n));
    }
    (0..exponent.bits()).rev().try_fold(BigUint::one(), |power, bit| {
        let square = &power * &power % n;
        context::check().map(|()| if exponent.bit(bit) { square * base % n } else { square })
    })
}
