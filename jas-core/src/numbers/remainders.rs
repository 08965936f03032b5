//! An integer from its residues modulo any number of small primes, by their [`Cofactors`]. Two primes
//! fill a word, and their terms are added before they meet a long cofactor.

use super::cofactors::{CofactorWords, Cofactors};
use super::integer::from_complement;
use super::words::with_words;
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
    /// The cofactors of the pairs, in as many words as a sum has.
    Table(CofactorWords),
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

        let cofactors = Cofactors::new(pairs);
        let product = cofactors.product();
        let width = (product.bits() + SPARE_BITS).div_ceil(64) as usize;
        Self { product, parts: Parts::Table(cofactors.words(width)) }
    }

    /// The sum of the cofactors with these factors, less `quotient` times their product.
    fn sum(&self, factors: &[u64], quotient: u64) -> Integer {
        match &self.parts {
            Parts::Table(table) => with_words(table.width(factors.len()), |words| {
                table.combine(factors, quotient, words);
                from_complement(words)
            }),
            Parts::Halves(halves) => {
                let (left, right) = factors.split_at(factors.len() / 2);
                halves[0].sum(left, quotient) * &halves[1].product
                    + halves[1].sum(right, 0) * &halves[0].product
            }
        }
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
