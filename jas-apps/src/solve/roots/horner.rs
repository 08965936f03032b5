//! Horner's rule at a real point, in a fixed number of words. It rounds as [`Ball::of`](super::Ball::of)
//! does on integers of any size, which spend most of their time on allocation while they are short.

use jas_core::Integer;
use jas_core::internal::{add_truncated_product, negate};

/// Past so many words in the sum, fast multiplication pays.
const MOST_WORDS: usize = 96;

/// A sum of a bounded size, and the point that it is multiplied by.
pub(super) struct Horner {
    size: Vec<u64>,
    is_negative: bool,
    point: Vec<u64>,
    is_point_negative: bool,
    product: Vec<u64>,
    term: Vec<u64>,
}

/// Writes the lowest words of a number over 2^shift, rounded down.
fn write_shifted(number: impl Iterator<Item = u64>, shift: i64, words: &mut [u64]) {
    let (skipped, bits) = (shift.div_euclid(64), shift.rem_euclid(64));
    let zeros = std::iter::repeat_n(0, (-skipped).clamp(0, words.len() as i64 + 1) as usize);
    let mut source = zeros.chain(number.skip(skipped.max(0) as usize));

    let mut low = source.next().unwrap_or(0);
    for word in words {
        let high = source.next().unwrap_or(0);
        *word = ((u128::from(high) << 64 | u128::from(low)) >> bits) as u64;
        low = high;
    }
}

impl Horner {
    /// The sum 0, if one that stays below 2^bits is short enough.
    pub(super) fn new(point: &Integer, bits: i64) -> Option<Self> {
        let width = usize::try_from(bits).ok()? / 64 + 1;
        let length = point.bits().div_ceil(64) as usize;
        (width.min(length) <= MOST_WORDS).then_some(())?;

        let mut words = vec![0; length];
        point.write_words(&mut words);
        Some(Self {
            size: vec![0; width],
            is_negative: false,
            point: words,
            is_point_negative: point.is_negative(),
            product: vec![0; width + length],
            term: vec![0; width],
        })
    }

    /// Multiplies by the point over 2^shift, and rounds towards zero.
    pub(super) fn multiply(&mut self, shift: i64) {
        self.product.fill(0);
        add_truncated_product(&mut self.product, &self.size, &self.point);
        write_shifted(self.product.iter().copied(), shift, &mut self.size);
        self.is_negative ^= self.is_point_negative;
    }

    /// Adds a number over 2^shift, rounded towards zero.
    pub(super) fn add(&mut self, number: &Integer, shift: i64) {
        write_shifted(number.to_bigint().iter_u64_digits(), shift, &mut self.term);
        if number.is_negative() != self.is_negative {
            negate(&mut self.term);
        }
        add_truncated_product(&mut self.size, &self.term, &[1]);

        if self.size.last().is_some_and(|top| top >> 63 == 1) {
            negate(&mut self.size);
            self.is_negative ^= true;
        }
    }

    pub(super) fn sum(&self) -> Integer {
        let size = Integer::from_words(&self.size);
        if self.is_negative { -size } else { size }
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;
    use crate::solve::roots::scaled;

    #[test]
    fn words_round_as_integers_do() {
        let mut random = Random::new(0);
        let over = |n: &Integer, shift: i64| scaled(&n.abs(), -shift) * Integer::from(n.sign());

        for bits in [1, 40, 64, 200] {
            let point = random.integer(bits);
            let mut horner = Horner::new(&point, 600).unwrap();
            let mut sum = Integer::ZERO;

            for _ in 0..200 {
                let shift = point.bits() as i64 + random.below(3) as i64;
                horner.multiply(shift);
                sum = over(&(sum * &point), shift);

                let length = random.below(900);
                let term = random.integer(length);
                let shift = length as i64 - 590 + random.below(700) as i64;
                horner.add(&term, shift);
                sum += over(&term, shift);
                assert_eq!(horner.sum(), sum);
            }
        }
    }
}
