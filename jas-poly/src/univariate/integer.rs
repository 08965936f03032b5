//! Dense polynomials over the integers. Long products are one product of numbers, by Kronecker's
//! substitution.

use jas_core::internal::threshold;
use jas_core::{Integer, Result, context};

use super::convolution::natural_product;
use crate::arithmetic::primitive::height;

/// Shorter polynomials do not repay the packing.
const KRONECKER_LENGTH: usize = 4;

/// From this many words on, transforms beat num-bigint's product.
const TRANSFORM_WORDS: u64 = 400;

/// The `a.len() + b.len() - 1` coefficients of a · b; none if either is empty.
pub(crate) fn product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let shorter = a.len().min(b.len());
    if shorter == 0 {
        return Vec::new();
    }
    let length = a.len() + b.len() - 1;

    if shorter < KRONECKER_LENGTH {
        let mut sums = vec![Integer::ZERO; length];
        for (shift, x) in a.iter().enumerate() {
            for (sum, y) in sums[shift..].iter_mut().zip(b) {
                sum.add_product(x, y);
            }
        }
        return sums;
    }

    // A digit holds a sum of products and its sign.
    let width = (height(a) + height(b)) as usize + shorter.ilog2() as usize + 2;
    let a = pack(a, width);
    let b = pack(b, width);

    let words = |n: &Integer| n.to_bigint().magnitude().to_u64_digits();
    let size = match a.bits().min(b.bits()) < 64 * threshold(TRANSFORM_WORDS, 2) {
        true => words(&(&a * &b)),
        false => natural_product(&words(&a), &words(&b)),
    };
    unpack(&size, a.sign() != b.sign(), width, length)
}

/// The value at 2^width.
fn pack(a: &[Integer], width: usize) -> Integer {
    let mut positive = vec![0u64; (a.len() * width).div_ceil(64) + 1];
    let mut negative = positive.clone();

    for (power, c) in a.iter().enumerate() {
        let words = if c.is_negative() { &mut negative } else { &mut positive };
        let start = power * width;
        let mut put = |at: usize, word: u64| {
            let shifted = u128::from(word) << (start % 64);
            words[start / 64 + at] |= shifted as u64;
            words[start / 64 + at + 1] |= (shifted >> 64) as u64;
        };

        if let Some(small) = c.to_i64() {
            put(0, small.unsigned_abs());
            continue;
        }
        for (at, word) in c.to_bigint().iter_u64_digits().enumerate() {
            put(at, word);
        }
    }
    Integer::from_words(&positive) - Integer::from_words(&negative)
}

/// The first `length` digits of least size to the base 2^width, of a natural number or its negative.
fn unpack(words: &[u64], negate: bool, width: usize, length: usize) -> Vec<Integer> {
    let word = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
    let sign_bit = (width - 1) % 64;
    let mut digit = vec![0u64; width.div_ceil(64)];
    let top = digit.len() - 1;

    let mut coefficients = Vec::with_capacity(length);
    let mut has_lent = false;
    for start in (0..length).map(|power| power * width) {
        for (at, own) in (start / 64..).zip(&mut digit) {
            *own = ((word(at) | word(at + 1) << 64) >> (start % 64)) as u64;
        }

        // A negative digit is its complement plus 1, and has borrowed 1 from the next.
        let is_negative = digit[top] >> sign_bit & 1 == 1;
        if is_negative {
            digit.iter_mut().for_each(|word| *word = !*word);
        }
        digit[top] &= u64::MAX >> (63 - sign_bit);
        if has_lent != is_negative {
            increment(&mut digit);
        }
        has_lent = is_negative;

        let used = digit.iter().rposition(|&word| word != 0).unwrap_or(0);
        let size = Integer::from_words(&digit[..=used]);
        coefficients.push(if is_negative == negate { size } else { -size });
    }
    coefficients
}

fn increment(words: &mut [u64]) {
    for word in words {
        *word = word.wrapping_add(1);
        if *word != 0 {
            return;
        }
    }
}

/// The quotient by a non-zero b, if there is one.
pub(super) fn exact_quotient(a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    let Some(length) = (a.len() + 1).checked_sub(b.len()) else {
        return Ok(a.is_empty().then(Vec::new));
    };
    let degree = b.len() - 1;

    // Mignotte's bound on a divisor's coefficients stops a wrong division before they grow.
    let most_bits = height(a) + 2 * a.len() as u64;

    let mut quotient = vec![Integer::ZERO; length];
    for power in (0..length).rev() {
        context::check()?;
        let mut known = Integer::ZERO;
        for (q, c) in quotient[power + 1..].iter().zip(b[..degree].iter().rev()) {
            known.add_product(q, c);
        }

        let (term, rest) = (&a[power + degree] - known).div_mod_floor(&b[degree]);
        if !rest.is_zero() || term.bits() > most_bits {
            return Ok(None);
        }
        quotient[power] = term;
    }
    Ok((product(&quotient, b) == a).then_some(quotient))
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;

    #[test]
    fn packed_digits_come_back_with_their_signs() {
        let mut random = Random::new(0);
        for bits in [1, 62, 63, 64, 127, 128] {
            let mut a: Vec<_> = (0..20).map(|_| random.integer(bits)).collect();
            a[5..9].fill(Integer::ZERO);

            let width = bits as usize + 1;
            let number = pack(&a, width);
            let words = number.to_bigint().magnitude().to_u64_digits();
            assert_eq!(unpack(&words, number.is_negative(), width, a.len()), a);
        }
    }

    #[test]
    fn only_a_divisor_leaves_a_quotient() -> Result<()> {
        let [a, b] = [[3, -1, 4, 1], [-5, 9, 2, 6]].map(|f| f.map(Integer::from).to_vec());
        let mut whole = product(&a, &b);
        assert_eq!(exact_quotient(&whole, &b)?, Some(a));

        whole[0] += Integer::ONE;
        assert_eq!(exact_quotient(&whole, &b)?, None);
        Ok(())
    }
}
