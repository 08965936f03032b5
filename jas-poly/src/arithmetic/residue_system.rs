//! Integers by their residues modulo a fixed set of word primes, and back by the explicit Chinese
//! remainder theorem (Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese
//! remainder theorem", 2007).
//!
//! Let M be the product of the primes p, and y the residue of n times the inverse of M / p modulo
//! p. Then n = Σ y · M / p - e · M, where the excess e is the integer nearest to Σ y / p. That
//! formula can be evaluated modulo any number, and n itself is then never formed.
//!
//! jas-core's `Remainders` takes any primes, and allocates for each integer. In a dev build on 2 to 32
//! primes it took 1.2 to 2.3 times as long for integers, and over 10 times where words suffice.

use jas_core::Integer;
use jas_core::internal::{Field, Word, is_word_prime};

/// Primes that lie so little below one power of two that dividing by them is a shift.
#[derive(Debug)]
pub(crate) struct ResidueSystem {
    primes: Vec<Word>,
    prime_bits: u32,
    /// For each prime p, the inverse of M / p modulo p.
    scales: Vec<u64>,
    /// Each M / p, and last -M.
    multiples: Vec<Integer>,
}

/// The [multiples](ResidueSystem::multiples) modulo some number: their lowest words, then their
/// second words, and so on.
#[derive(Clone, Debug)]
pub(crate) struct Weights(Vec<u64>);

impl ResidueSystem {
    /// |n| must be this many bits below M, which leaves the rounding of the excess far from a tie.
    pub(crate) const SPARE_BITS: u64 = 2;

    /// With these distinct primes.
    pub(crate) fn new(primes: Vec<Word>) -> Self {
        let prime_bits = primes[0].modulus().ilog2() + 1;
        let gap = |field: &Word| (1 << prime_bits) - field.modulus();
        debug_assert!(primes.iter().map(gap).sum::<u64>() < 1 << (prime_bits - 4));

        let mut product = Integer::ONE;
        for field in &primes {
            product *= Integer::from(field.modulus());
        }

        let mut scales = Vec::new();
        let mut multiples = Vec::new();
        for field in &primes {
            let multiple = &product / Integer::from(field.modulus());
            // By Fermat's theorem, since no prime divides the product of the others.
            scales.push(field.pow(&field.integer(&multiple), &(field.modulus() - 2).into()));
            multiples.push(multiple);
        }
        multiples.push(-product);
        Self { primes, prime_bits, scales, multiples }
    }

    /// For integers of up to `bits` bits, with the greatest primes below 2^`prime_bits`.
    pub(super) fn holding(bits: u64, prime_bits: u32) -> Self {
        let count = (bits + Self::SPARE_BITS).div_ceil(prime_bits.into());
        let primes = (3..1 << prime_bits).rev().filter(|&n| is_word_prime(n));
        Self::new(primes.take(count as usize).map(Word::new).collect())
    }

    pub(crate) fn primes(&self) -> &[Word] {
        &self.primes
    }

    /// What a residue modulo this prime is multiplied by before it is [combined](Self::combine).
    pub(crate) fn scale(&self, prime: usize) -> u64 {
        self.scales[prime]
    }

    /// For results that are right modulo a number whose residues have `width` words.
    pub(crate) fn weights(&self, modulus: &Integer, width: usize) -> Weights {
        let count = self.multiples.len();
        let mut weights = vec![0; count * width];
        let mut words = vec![0; width];

        for (at, multiple) in self.multiples.iter().enumerate() {
            multiple.div_mod_floor(modulus).1.write_words(&mut words);
            for (place, &word) in words.iter().enumerate() {
                weights[place * count + at] = word;
            }
        }
        Weights(weights)
    }

    /// For the integers themselves, in two's complement of `width` words.
    pub(crate) fn exact_weights(&self, width: usize) -> Weights {
        self.weights(&(&Integer::ONE << (64 * width as u64)), width)
    }

    /// The lowest `width` words of the formula for each of the first `length` numbers, given a list
    /// of [scaled](Self::scale) residues for each prime.
    pub(crate) fn combine(
        &self,
        residues: &[Vec<u64>],
        weights: &Weights,
        length: usize,
        width: usize,
    ) -> Vec<u64> {
        // The usual numbers of primes get loops of a known length, which halves their time.
        match residues.len() {
            2 => self.combine_in(&mut [0; 3], residues, weights, length, width),
            3 => self.combine_in(&mut [0; 4], residues, weights, length, width),
            count => self.combine_in(&mut vec![0; count + 1], residues, weights, length, width),
        }
    }

    /// `digits` has room for each residue and the excess.
    #[inline(always)]
    fn combine_in(
        &self,
        digits: &mut [u64],
        residues: &[Vec<u64>],
        Weights(weights): &Weights,
        length: usize,
        width: usize,
    ) -> Vec<u64> {
        let count = digits.len() - 1;
        let mut numbers = vec![0; length * width];

        for (at, number) in numbers.chunks_exact_mut(width).enumerate() {
            let mut total = 1u128 << (self.prime_bits - 1);
            for (digit, residues) in digits[..count].iter_mut().zip(&residues[..count]) {
                *digit = residues[at];
                total += u128::from(*digit);
            }
            digits[count] = (total >> self.prime_bits) as u64;

            let mut columns = weights.chunks_exact(count + 1);
            let mut sum = 0u128;
            for word in number {
                let mut carries = 0u64;
                for (&digit, &weight) in digits.iter().zip(columns.next().unwrap_or_default()) {
                    let (next, carry) = sum.overflowing_add(u128::from(digit) * u128::from(weight));
                    sum = next;
                    carries += u64::from(carry);
                }
                *word = sum as u64;
                sum = sum >> 64 | u128::from(carries) << 64;
            }
        }
        numbers
    }

    /// The number of words that hold M.
    fn width(&self) -> usize {
        (self.primes.len() * self.prime_bits as usize).div_ceil(64)
    }

    /// For each prime the residues of least size.
    pub(super) fn residues(&self, integers: &[Integer]) -> Vec<Vec<i64>> {
        let mut sizes = Vec::with_capacity(integers.len());
        for n in integers {
            sizes.push(n.to_bigint().magnitude().to_u64_digits());
        }

        let mut all = Vec::new();
        for field in &self.primes {
            let radices = field.powers(&field.reduce_wide(1 << 64), self.width());
            let mut residues = Vec::with_capacity(integers.len());
            for (words, n) in sizes.iter().zip(integers) {
                residues.push(field.symmetric(field.dot(words, &radices)) * i64::from(n.sign()));
            }
            all.push(residues);
        }
        all
    }

    /// The integers with a list of [scaled](Self::scale) residues for each prime.
    pub(super) fn integers(&self, residues: &[Vec<u64>]) -> Vec<Integer> {
        let width = self.width();
        let length = residues[0].len();
        let mut numbers = self.combine(residues, &self.exact_weights(width), length, width);

        let mut integers = Vec::with_capacity(length);
        for words in numbers.chunks_exact_mut(width) {
            let is_negative = words[width - 1] >> 63 == 1;
            if is_negative {
                negate(words);
            }
            let size = Integer::from_words(words);
            integers.push(if is_negative { -size } else { size });
        }
        integers
    }
}

/// Negates a number in two's complement.
fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_integers_come_back() {
        for bits in [100, 122, 184, 246, 1000] {
            let system = ResidueSystem::holding(bits, 62);
            let top = (&Integer::ONE << bits) - Integer::ONE;
            let integers = [-&top, (-1).into(), 0.into(), &Integer::ONE << 64, top];

            let mut scaled = Vec::new();
            for (prime, residues) in system.residues(&integers).into_iter().enumerate() {
                let field = system.primes()[prime];
                let scale = |r: i64| field.mul(&field.integer(&r.into()), &system.scale(prime));
                scaled.push(residues.into_iter().map(scale).collect());
            }
            assert_eq!(system.integers(&scaled), integers);
        }
    }
}
