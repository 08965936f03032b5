//! Dense polynomials over the integers. Long products are one product of numbers, by Kronecker's
//! substitution.

use jas_core::internal::threshold;
use jas_core::{Integer, Result, context};
use num_bigint::{BigInt, BigUint, Sign};

use super::ntt;
use crate::arithmetic::primitive::height;

/// From this many words on, transforms beat num-bigint's product.
const TRANSFORM_WORDS: usize = 400;

/// The `a.len() + b.len() - 1` coefficients of a · b; none if either is empty.
pub fn product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (shorter, length) = (a.len().min(b.len()), a.len() + b.len() - 1);
    if shorter < 4 {
        let mut sums = vec![Integer::ZERO; length];
        for (i, x) in a.iter().enumerate() {
            sums[i..].iter_mut().zip(b).for_each(|(sum, y)| sum.add_product(x, y));
        }
        return sums;
    }
    let width = (height(a) + height(b)) as usize + shorter.ilog2() as usize + 2;
    let (a, b) = (pack(a, width), pack(b, width));
    let words = |n: &BigInt| n.magnitude().to_u64_digits();
    let size = if a.bits().min(b.bits()) < 64 * threshold(TRANSFORM_WORDS, 2) as u64 {
        words(&(&a * &b))
    } else {
        ntt::natural_product(&words(&a), &words(&b))
    };
    unpack(&size, a.sign() != b.sign(), width, length)
}

/// The natural number with these words, from the lowest up.
pub(crate) fn natural(words: &[u64]) -> BigUint {
    let mut halves = Vec::with_capacity(2 * words.len());
    words.iter().for_each(|&word| halves.extend([word as u32, (word >> 32) as u32]));
    BigUint::new(halves)
}

/// The value at 2^width.
fn pack(a: &[Integer], width: usize) -> BigInt {
    let mut parts = [0; 2].map(|_| vec![0u64; (a.len() * width).div_ceil(64) + 1]);
    for (i, c) in a.iter().enumerate() {
        let (words, shift) =
            (&mut parts[usize::from(c.is_negative())][i * width / 64..], i * width % 64);
        let mut put = |k: usize, digit: u64| {
            let moved = u128::from(digit) << shift;
            words[k] |= moved as u64;
            words[k + 1] |= (moved >> 64) as u64;
        };
        match c.to_i64() {
            Some(small) => put(0, small.unsigned_abs()),
            None => {
                c.to_bigint().iter_u64_digits().enumerate().for_each(|(k, digit)| put(k, digit))
            }
        }
    }
    let [positive, negative] = parts.map(|words| BigInt::from(natural(&words)));
    positive - negative
}

/// The digits of least size to the base 2^width.
fn unpack(words: &[u64], negate: bool, width: usize, length: usize) -> Vec<Integer> {
    let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
    let (mut digits, mut borrowed) = (vec![0u64; width.div_ceil(64)], false);
    let coefficient = |i: usize| {
        let (start, shift, top) = (i * width / 64, i * width % 64, (width - 1) / 64);
        for (k, digit) in digits.iter_mut().enumerate() {
            *digit = ((word(start + k) | word(start + k + 1) << 64) >> shift) as u64;
        }
        let is_negative = digits[top] >> ((width - 1) % 64) & 1 == 1;
        if is_negative {
            digits.iter_mut().for_each(|digit| *digit = !*digit);
        }
        digits[top] &= u64::MAX >> (63 - (width - 1) % 64);
        let one = u64::from(std::mem::replace(&mut borrowed, is_negative) != is_negative);
        let sign = if is_negative == negate { Sign::Plus } else { Sign::Minus };
        match digits[0].checked_add(one).filter(|_| digits[1..].iter().all(|&digit| digit == 0)) {
            Some(size) if sign == Sign::Plus => size.into(),
            Some(size) => (-i128::from(size)).into(),
            None => BigInt::from_biguint(sign, natural(&digits) + one).into(),
        }
    };
    (0..length).map(coefficient).collect()
}

/// The quotient by a non-zero b, if there is one.
pub fn exact_quotient(a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    let Some(length) = (a.len() + 1).checked_sub(b.len()) else {
        return Ok(a.is_empty().then(Vec::new));
    };
    // Mignotte's bound on a divisor's coefficients stops a wrong division before it swells.
    let most = height(a) + 2 * a.len() as u64;
    let mut quotient = vec![Integer::ZERO; length];
    for k in (0..length).rev() {
        context::check()?;
        let mut sum = Integer::ZERO;
        quotient[k + 1..]
            .iter()
            .zip(b.iter().rev().skip(1))
            .for_each(|(q, c)| sum.add_product(q, c));
        let (term, rest) = (&a[k + b.len() - 1] - sum).div_mod_floor(&b[b.len() - 1]);
        if !rest.is_zero() || term.bits() > most {
            return Ok(None);
        }
        quotient[k] = term;
    }
    Ok((product(&quotient, b) == a).then_some(quotient))
}
