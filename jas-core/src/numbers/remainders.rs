//! An integer from its residues modulo small primes, by the explicit Chinese remainder theorem
//! (Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese remainder theorem", 2007).
//!
//! For M = Π pᵢ, the x of size below M/2 is Σ yᵢ · M/pᵢ - q · M, where yᵢ = x / (M/pᵢ) modulo pᵢ, and
//! q is the nearest integer to Σ yᵢ/pᵢ. So it takes no long division. Two primes fill a word, and
//! their terms are added before they meet a long cofactor.

use super::words::{negate, with_words};
use crate::field::{Field, Small, Word};
use crate::internal::threshold;
use crate::{Integer, Result};

/// From this many pairs of primes on, a table of all cofactors would be too large, and halves are joined.
const TABLE_PAIRS: usize = 128;
/// A sum passes the product by less than the number of primes, and has a sign.
const SPARE_BITS: u64 = 32;

/// The means to form Σ yᵢ · M/pᵢ for some of the pairs.
#[derive(Debug)]
struct Tree {
    product: Integer,
    parts: Parts,
}

#[derive(Debug)]
enum Parts {
    /// For each word from the lowest, that word of the cofactor of every pair, and then of -M.
    Table(Vec<u64>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(pairs: &[Word]) -> Self {
        if pairs.len() > threshold(TABLE_PAIRS, 2) {
            let (left, right) = pairs.split_at(pairs.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            let product = &halves[0].product * &halves[1].product;
            return Self { product, parts: Parts::Halves(Box::new(halves)) };
        }

        let product =
            pairs.iter().fold(Integer::ONE, |all, pair| all * Integer::from(pair.modulus()));
        let height = pairs.len() + 1;
        let mut words = vec![0; (product.bits() + SPARE_BITS).div_ceil(64) as usize];
        let mut table = vec![0; height * words.len()];

        for at in 0..height {
            match pairs.get(at) {
                Some(pair) => (&product / Integer::from(pair.modulus())).write_words(&mut words),
                None => {
                    product.write_words(&mut words);
                    negate(&mut words);
                }
            }
            table[at..].iter_mut().step_by(height).zip(&words).for_each(|(own, word)| *own = *word);
        }
        Self { product, parts: Parts::Table(table) }
    }

    /// The sum of the cofactors with these factors, less `quotient` times their product.
    fn sum(&self, factors: &[u64], quotient: u64) -> Integer {
        let table = match &self.parts {
            Parts::Table(table) => table,
            Parts::Halves(halves) => {
                let (left, right) = factors.split_at(factors.len() / 2);
                return halves[0].sum(left, quotient) * &halves[1].product
                    + halves[1].sum(right, 0) * &halves[0].product;
            }
        };

        let columns = table.chunks_exact(factors.len() + 1);
        with_words(columns.len(), |words| {
            let mut sum = 0u128;
            for (own, column) in words.iter_mut().zip(columns) {
                let mut carries = 0u64;
                let mut add = |word: u64, factor: u64| {
                    let (total, carry) = sum.overflowing_add(u128::from(word) * u128::from(factor));
                    sum = total;
                    carries = carries.wrapping_add(carry.into());
                };
                column.iter().zip(factors).for_each(|(&word, &factor)| add(word, factor));
                add(column[factors.len()], quotient);

                *own = sum as u64;
                sum = sum >> 64 | u128::from(carries) << 64;
            }
            Integer::from_complement(words)
        })
    }

    /// Appends `outer` times the cofactor of each pair, modulo that pair.
    fn cofactors(&self, pairs: &[Word], outer: &Integer, out: &mut Vec<u64>) {
        match &self.parts {
            Parts::Halves(halves) => {
                let (left, right) = pairs.split_at(pairs.len() / 2);
                halves[0].cofactors(left, &(outer * &halves[1].product % &halves[0].product), out);
                halves[1].cofactors(right, &(outer * &halves[0].product % &halves[1].product), out);
            }
            Parts::Table(_) => out.extend(pairs.iter().map(|field| {
                let others = pairs.iter().filter(|other| *other != field);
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
    primes: Vec<Small>,
    reciprocals: Vec<f64>,
    tree: Tree,
    /// The inverse of M/pᵢ modulo pᵢ.
    weights: Scale,
}

/// What turns residues into the yᵢ of a fixed multiple of their number.
#[derive(Clone, Debug)]
pub struct Scale(Vec<u32>);

/// The other prime in the pair of this one, or 1 for a last one that has none.
fn partner(primes: &[Small], at: usize) -> u64 {
    primes.get(at ^ 1).map_or(1, Small::prime)
}

impl Remainders {
    /// For one or more distinct primes.
    pub fn new(primes: &[Small]) -> Result<Self> {
        debug_assert!(!primes.is_empty());
        let pair = |two: &[Small]| Word::new(two.iter().map(Small::prime).product());
        let pairs: Vec<Word> = primes.chunks(2).map(pair).collect();
        let tree = Tree::new(&pairs);
        let mut cofactors = Vec::new();
        tree.cofactors(&pairs, &Integer::ONE, &mut cofactors);

        let mut weights = Vec::with_capacity(primes.len());
        for (at, field) in primes.iter().enumerate() {
            let word = field.word();
            let cofactor = word.reduce(word.reduce(cofactors[at / 2]) * partner(primes, at));
            weights.push(word.inverse(&cofactor)? as u32);
        }

        let reciprocals = primes.iter().map(|field| 1.0 / field.prime() as f64).collect();
        Ok(Self { primes: primes.to_vec(), reciprocals, tree, weights: Scale(weights) })
    }

    /// The product M of the primes.
    pub fn product(&self) -> &Integer {
        &self.tree.product
    }

    /// The scale that multiplies by this integer.
    pub fn scale(&self, factor: &Integer) -> Scale {
        let weights = self.primes.iter().zip(&self.weights.0);
        Scale(weights.map(|(field, weight)| field.mul(weight, &field.integer(factor))).collect())
    }

    /// The integer with one residue for each prime that is nearest to zero. Where two are nearly as
    /// near, it may be either.
    pub fn integer(&self, residues: &[u32]) -> Integer {
        self.scaled_integer(&self.weights, residues)
    }

    /// The same for a multiple of those residues.
    pub fn scaled_integer(&self, Scale(weights): &Scale, residues: &[u32]) -> Integer {
        debug_assert_eq!(residues.len(), self.primes.len());
        with_words(residues.len().div_ceil(2), |factors| {
            let mut quotient = 0.5;
            for (at, field) in self.primes.iter().enumerate() {
                let factor = field.mul(&weights[at], &residues[at]);
                quotient += f64::from(factor) * self.reciprocals[at];
                factors[at / 2] += u64::from(factor) * partner(&self.primes, at);
            }
            self.tree.sum(factors, quotient as u64)
        })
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
        for (count, bits) in [(1, 30), (2, 31), (3, 31), (256, 31), (601, 30)] {
            let primes: Vec<_> =
                (0..count).map(|_| Small::new(random_prime(bits, &mut random)).unwrap()).collect();
            let remainders = Remainders::new(&primes).unwrap();
            let seven = remainders.scale(&7.into());

            for _ in 0..10 {
                let n = random.integer(remainders.product().bits() - 6);
                let residues: Vec<u32> = primes.iter().map(|field| field.integer(&n)).collect();
                assert_eq!(remainders.integer(&residues), n);
                assert_eq!(remainders.scaled_integer(&seven, &residues), n * Integer::from(7));
            }
        }
    }
}
