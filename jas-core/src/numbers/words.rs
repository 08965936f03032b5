//! Natural numbers as slices of words, the lowest first, for loops in which an allocation for each
//! number would cost more than its arithmetic.

use crate::field::Word;

/// So many words stand on the stack.
const SHORT: usize = 32;

const DIGITS_IN_A_WORD: usize = 19;
const DECIMAL_BASE: Word = Word::new(10u64.pow(DIGITS_IN_A_WORD as u32));

/// Lends so many words, or halves of words, which are zero.
#[inline(always)]
pub(super) fn with_words<W: Copy + Default, T>(
    count: usize,
    work: impl FnOnce(&mut [W]) -> T,
) -> T {
    let mut on_stack = [W::default(); SHORT];
    let mut on_heap = Vec::new();
    let words = on_stack.get_mut(..count).unwrap_or_else(|| {
        on_heap.resize(count, W::default());
        &mut on_heap
    });
    work(words)
}

/// Takes the two's complement.
#[inline]
pub fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

/// Adds a · b to a sum, and drops what does not fit it.
#[inline]
pub fn add_truncated_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (shift, &factor) in b.iter().enumerate().take(sum.len()) {
        let sum = &mut sum[shift..];
        let (near, far) = sum.split_at_mut(a.len().min(sum.len()));

        let mut carry = 0;
        for (own, &word) in near.iter_mut().zip(a) {
            let total =
                u128::from(word) * u128::from(factor) + u128::from(*own) + u128::from(carry);
            *own = total as u64;
            carry = (total >> 64) as u64;
        }
        for own in far {
            let has_overflowed;
            (*own, has_overflowed) = own.overflowing_add(carry);
            if !has_overflowed {
                break;
            }
            carry = 1;
        }
    }
}

/// The number without the zeros at its top.
#[inline]
pub(super) fn trimmed(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)]
}

/// Appends the decimal digits of a positive number, unless it is so long that halving it pays.
pub(super) fn write_decimal(number: impl ExactSizeIterator<Item = u64>, out: &mut String) -> bool {
    let mut length = number.len();
    if length >= SHORT {
        return false;
    }
    let mut words = [0; SHORT];
    words.iter_mut().zip(number).for_each(|(own, word)| *own = word);

    // A group of digits holds a little less than a word.
    let mut groups = [0; SHORT + 1];
    let mut count = 0;
    while length > 0 {
        let mut rest = 0;
        for word in words[..length].iter_mut().rev() {
            (*word, rest) = DECIMAL_BASE.div_rem(u128::from(rest) << 64 | u128::from(*word));
        }
        groups[count] = rest;
        count += 1;
        length = trimmed(&words[..length]).len();
    }

    let mut buffer = itoa::Buffer::new();
    for (at, &group) in groups[..count].iter().rev().enumerate() {
        let digits = buffer.format(group);
        if at > 0 {
            out.push_str(&"0000000000000000000"[digits.len()..]);
        }
        out.push_str(digits);
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::integer::from_complement;
    use crate::{Integer, Random};

    #[test]
    fn decimals_are_those_of_the_library() {
        let mut random = Random::new(0);
        for bits in 60..64 * SHORT as u64 + 70 {
            let ones = (&Integer::ONE << bits) - Integer::ONE;
            for n in [random.integer(bits), ones, Integer::from(10).power(bits * 3 / 10)] {
                let mut text = String::new();
                n.write(&mut text);
                assert_eq!(text, n.to_bigint().to_string());
            }
        }
    }

    #[test]
    fn truncated_sums_are_exact_while_they_fit() {
        let mut random = Random::new(0);
        for bits in [5, 64, 150] {
            let [a, b, c] = [(); 3].map(|()| random.natural(bits));
            let words = |n: &Integer, count| {
                let mut words = vec![0; count];
                n.write_words(&mut words);
                words
            };

            let mut negated = words(&a, 5);
            negate(&mut negated);
            let mut sum = words(&c, 5);
            add_truncated_product(&mut sum, &negated, &words(&b, 3));
            assert_eq!(from_complement(&mut sum), c - a * b);
        }
    }
}
