//! An integer from its residues modulo word primes, by the explicit Chinese remainder theorem
//! (Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese remainder theorem", 2007).
//!
//! For M = Π pᵢ, the x of size below M/2 is Σ yᵢ · M/pᵢ - q · M, where yᵢ = x / (M/pᵢ) modulo pᵢ, and
//! q is the nearest integer to Σ yᵢ/pᵢ. So it takes no long division.

use crate::field::{Field, Word};
use crate::internal::threshold;
use crate::{Integer, Result};

/// From this many primes on, a table of all cofactors would be too large, and halves are joined.
const TABLE_PRIMES: usize = 128;

/// The means to form Σ yᵢ · M/pᵢ for some of the primes.
#[derive(Debug)]
struct Tree {
    product: Integer,
    parts: Parts,
}

#[derive(Debug)]
enum Parts {
    /// For each word from the lowest, that word of every cofactor M/pᵢ.
    Table(Vec<u64>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[Word]) -> Self {
        if primes.len() > threshold(TABLE_PRIMES, 2) {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            let product = &halves[0].product * &halves[1].product;
            return Self { product, parts: Parts::Halves(Box::new(halves)) };
        }

        let product =
            primes.iter().fold(Integer::ONE, |all, prime| all * Integer::from(prime.modulus()));
        let mut cofactor = vec![0; product.bits().div_ceil(64) as usize];
        let mut table = vec![0; primes.len() * cofactor.len()];
        for (at, prime) in primes.iter().enumerate() {
            (&product / Integer::from(prime.modulus())).write_words(&mut cofactor);
            table[at..]
                .iter_mut()
                .step_by(primes.len())
                .zip(&cofactor)
                .for_each(|(own, word)| *own = *word);
        }
        Self { product, parts: Parts::Table(table) }
    }

    fn sum(&self, factors: &[u64]) -> Integer {
        let table = match &self.parts {
            Parts::Table(table) => table,
            Parts::Halves(halves) => {
                let (left, right) = factors.split_at(factors.len() / 2);
                return halves[0].sum(left) * &halves[1].product
                    + halves[1].sum(right) * &halves[0].product;
            }
        };

        let mut words = Vec::with_capacity(table.len() / factors.len() + 2);
        let mut sum = 0u128;
        for column in table.chunks_exact(factors.len()) {
            let mut carries = 0u64;
            for (&word, &factor) in column.iter().zip(factors) {
                let (total, carry) = sum.overflowing_add(u128::from(word) * u128::from(factor));
                sum = total;
                carries = carries.wrapping_add(carry.into());
            }
            words.push(sum as u64);
            sum = sum >> 64 | u128::from(carries) << 64;
        }
        words.extend([sum as u64, (sum >> 64) as u64]);
        Integer::from_words(&words)
    }

    /// Appends `outer` · M/pᵢ modulo each pᵢ.
    fn cofactors(&self, primes: &[Word], outer: &Integer, out: &mut Vec<u64>) {
        match &self.parts {
            Parts::Halves(halves) => {
                let (left, right) = primes.split_at(primes.len() / 2);
                halves[0].cofactors(left, &(outer * &halves[1].product % &halves[0].product), out);
                halves[1].cofactors(right, &(outer * &halves[0].product % &halves[1].product), out);
            }
            Parts::Table(_) => out.extend(primes.iter().map(|field| {
                let others = primes.iter().filter(|other| *other != field);
                others.fold(field.integer(outer), |all, other| {
                    field.mul(&all, &field.reduce(other.modulus()))
                })
            })),
        }
    }
}

/// The means to go from residues to integers.
#[derive(Debug)]
pub struct Remainders {
    primes: Vec<Word>,
    tree: Tree,
    /// The inverse of M/pᵢ modulo pᵢ.
    weights: Vec<u64>,
}

/// What turns residues into the yᵢ of a fixed multiple of their number.
#[derive(Clone, Debug)]
pub struct Scale(Vec<u64>);

impl Remainders {
    /// For one or more distinct primes.
    pub fn new(primes: Vec<Word>) -> Result<Self> {
        debug_assert!(!primes.is_empty());
        let tree = Tree::new(&primes);
        let mut cofactors = Vec::new();
        tree.cofactors(&primes, &Integer::ONE, &mut cofactors);

        let weights =
            primes.iter().zip(cofactors).map(|(field, cofactor)| field.inverse(&cofactor));
        Ok(Self { weights: weights.collect::<Result<_>>()?, primes, tree })
    }

    /// The primes.
    pub fn primes(&self) -> &[Word] {
        &self.primes
    }

    /// Their product M.
    pub fn product(&self) -> &Integer {
        &self.tree.product
    }

    /// The scale that multiplies by this integer.
    pub fn scale(&self, factor: &Integer) -> Scale {
        let weights = self.primes.iter().zip(&self.weights);
        Scale(weights.map(|(field, weight)| field.mul(weight, &field.integer(factor))).collect())
    }

    /// The integer with one residue for each prime that is nearest to zero. Where two are nearly as
    /// near, it may be either.
    pub fn integer(&self, residues: &[u64]) -> Integer {
        self.combine(&self.weights, residues)
    }

    /// The same for a multiple of those residues.
    pub fn scaled_integer(&self, scale: &Scale, residues: &[u64]) -> Integer {
        self.combine(&scale.0, residues)
    }

    fn combine(&self, weights: &[u64], residues: &[u64]) -> Integer {
        debug_assert_eq!(residues.len(), self.primes.len());
        let mut quotient = 0.0;
        let mut factors = Vec::with_capacity(residues.len());
        for ((field, weight), residue) in self.primes.iter().zip(weights).zip(residues) {
            let factor = field.mul(weight, residue);
            quotient += factor as f64 / field.modulus() as f64;
            factors.push(factor);
        }

        let mut sum = self.tree.sum(&factors);
        sum.add_product(self.product(), &Integer::from(-quotient.round() as i64));
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::internal::random_prime;

    #[test]
    fn integers_come_back_from_their_residues() {
        let mut random = Random::new(0);
        for (count, bits) in [(1, 30), (3, 62), (128, 62), (300, 30)] {
            let primes: Vec<_> =
                (0..count).map(|_| Word::new(random_prime(bits, &mut random))).collect();
            let remainders = Remainders::new(primes.clone()).unwrap();
            let seven = remainders.scale(&7.into());

            for _ in 0..10 {
                let n = random.integer(remainders.product().bits() - 6);
                let residues: Vec<u64> = primes.iter().map(|field| field.integer(&n)).collect();
                assert_eq!(remainders.integer(&residues), n);
                assert_eq!(remainders.scaled_integer(&seven, &residues), n * Integer::from(7));
            }
        }
    }
}
