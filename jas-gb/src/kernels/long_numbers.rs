//! Long integers that are reduced modulo many primes. A residue is the sum of a number's digits times
//! the powers of their base, so the kernels find [`LANES`] of them at once.

use jas_core::Integer;
use jas_core::internal::{Field, Small};

use super::{LANES, Lanes, Modulus};

const DIGIT_BITS: usize = 28;

#[derive(Debug)]
pub(crate) struct LongNumbers {
    count: usize,
    /// The number of digits in each.
    width: usize,
    /// For each [`LANES`] numbers, their digits from the lowest, with their signs.
    digits: Vec<Lanes>,
}

impl LongNumbers {
    pub(crate) fn new(numbers: &[Integer]) -> Self {
        let bits = numbers.iter().map(Integer::bits).max().unwrap_or(0) as usize;
        let width = bits / DIGIT_BITS + 1;
        let mut digits = vec![Lanes::ZERO; numbers.len().div_ceil(LANES) * width];
        let mut words = vec![0; bits / 64 + 2];

        for (at, number) in numbers.iter().enumerate() {
            number.write_words(&mut words);
            for (place, lanes) in digits[at / LANES * width..][..width].iter_mut().enumerate() {
                let start = place * DIGIT_BITS;
                let pair = u128::from(words[start / 64 + 1]) << 64 | u128::from(words[start / 64]);
                let digit = (pair >> (start % 64)) as i32 & ((1 << DIGIT_BITS) - 1);
                lanes.0[at % LANES] = number.sign() * digit;
            }
        }
        Self { count: numbers.len(), width, digits }
    }

    /// Whether a digit is small enough to be a lane modulo this prime.
    pub(crate) fn suit(field: Small) -> bool {
        field.prime() / 2 >= 1 << DIGIT_BITS
    }

    /// The residues of all numbers over the first, unless the prime divides that.
    pub(crate) fn monic_residues(&self, modulus: &Modulus) -> Option<Vec<u32>> {
        debug_assert!(Self::suit(modulus.field) && self.count > 0);
        let field = modulus.field;
        let powers = field.powers(&(1 << DIGIT_BITS), self.width);
        let factors = |scale: u32| -> Vec<i32> {
            powers.iter().map(|power| modulus.center(field.mul(power, &scale))).collect()
        };
        let residues = |digits: &[Lanes], factors: &[i32]| {
            let mut sum = Lanes::ZERO;
            modulus.add_dense(&mut sum, digits, factors);
            sum.0.map(|lane| modulus.residue(lane))
        };

        let first = residues(&self.digits[..self.width], &factors(1))[0];
        let factors = factors(field.inverse(&first).ok()?);

        let mut all = Vec::with_capacity(self.count.next_multiple_of(LANES));
        for digits in self.digits.chunks_exact(self.width) {
            all.extend(residues(digits, &factors));
        }
        all.truncate(self.count);
        Some(all)
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;

    #[test]
    fn residues_are_those_of_a_long_division() {
        let field = Small::new(536_870_923).unwrap();
        let modulus = Modulus::new(field).unwrap();
        let mut random = Random::new(0);

        for bits in [1, 27, 28, 56, 63, 64, 448, 1000] {
            let mut numbers = vec![Integer::from(-1)];
            numbers.extend((0..40).map(|_| random.integer(bits)));
            let expected: Vec<u32> = numbers.iter().map(|n| field.integer(&-n)).collect();
            assert_eq!(LongNumbers::new(&numbers).monic_residues(&modulus), Some(expected));
        }
        assert_eq!(LongNumbers::new(&[field.prime().into()]).monic_residues(&modulus), None);
    }
}
