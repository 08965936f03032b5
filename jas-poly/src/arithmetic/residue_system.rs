//! Integers by their residues modulo word primes, and back by the explicit Chinese remainder
//! theorem (Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese remainder
//! theorem", 2007).

use jas_core::Integer;
use jas_core::numbers::is_word_prime;
use num_bigint::{BigInt, Sign};

use crate::univariate::integer::natural;
use crate::univariate::{Field, Word};

pub(super) struct ResidueSystem {
    primes: Vec<Word>,
    /// For each prime p, the inverse of M / p modulo p, where M is the product of all.
    inverses: Vec<u64>,
    /// The words of each M / p, and last those of -M, in two's complement.
    multiples: Vec<Vec<u64>>,
}

impl ResidueSystem {
    /// For integers of up to `bits` bits, with primes below 2^`prime_bits`.
    pub(super) fn new(bits: u64, prime_bits: u32) -> Self {
        let (mut primes, mut product) = (Vec::new(), Integer::ONE);
        let mut candidates = (3..1 << prime_bits.min(62)).rev().filter(|&n| is_word_prime(n));
        // The spare bits leave the rounding in `integer` far from a tie.
        while product.bits() < bits + 4
            && let Some(prime) = candidates.next()
        {
            primes.push(Word::new(prime));
            product *= Integer::from(prime);
        }
        let length = product.bits() / 64 + 1;
        let words = |n: &Integer| {
            n.to_bigint()
                .iter_u64_digits()
                .chain(std::iter::repeat(0))
                .take(length as usize)
                .collect()
        };
        let cofactors: Vec<_> =
            primes.iter().map(|field| &product / field.characteristic()).collect();
        let inverses = primes
            .iter()
            .zip(&cofactors)
            .map(|(field, c)| field.inverse(&c.residue(field.modulus())))
            .collect();
        let multiples = cofactors
            .iter()
            .chain([&((&Integer::ONE << (64 * length)) - &product)])
            .map(words)
            .collect();
        Self { primes, inverses, multiples }
    }

    pub(super) fn primes(&self) -> &[Word] {
        &self.primes
    }

    /// For each prime the residues of least size.
    pub(super) fn residues(&self, integers: &[Integer]) -> Vec<Vec<i64>> {
        let words: Vec<Vec<u64>> =
            integers.iter().map(|n| n.to_bigint().iter_u64_digits().collect()).collect();
        let modulo = |field: &Word| {
            let powers = field.powers(&field.reduce_wide(1 << 64), self.multiples[0].len());
            let residue = |(words, n): (&Vec<u64>, &Integer)| {
                field.symmetric(field.dot(words, &powers)) * i64::from(n.sign())
            };
            words.iter().zip(integers).map(residue).collect()
        };
        self.primes.iter().map(modulo).collect()
    }

    /// The integer with one given residue for each prime.
    pub(super) fn integer(&self, residues: &[u64]) -> Integer {
        let (mut sum, mut excess) = (vec![0u64; self.multiples[0].len()], 0.5);
        for (k, multiple) in self.multiples.iter().enumerate() {
            let factor = match self.primes.get(k) {
                Some(field) => {
                    let factor = field.mul(&residues[k], &self.inverses[k]);
                    excess += factor as f64 / field.modulus() as f64;
                    factor
                }
                None => excess as u64,
            };
            sum.iter_mut().zip(multiple).fold(0, |carry, (word, &m)| {
                let total = u128::from(factor) * u128::from(m) + u128::from(*word) + carry;
                *word = total as u64;
                total >> 64
            });
        }
        if sum[sum.len() - 1] >> 63 == 0 {
            return natural(&sum).into();
        }
        sum.iter_mut().for_each(|word| *word = !*word);
        BigInt::from_biguint(Sign::Minus, natural(&sum) + 1u32).into()
    }
}
