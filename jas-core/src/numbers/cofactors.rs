//! The explicit Chinese remainder theorem (Bernstein and Sorenson, "Modular exponentiation via the
//! explicit Chinese remainder theorem", 2007).
//!
//! For M = Π mᵢ, the x of size below M/2 is Σ yᵢ · M/mᵢ - q · M, where yᵢ = x / (M/mᵢ) modulo mᵢ, and
//! the *excess* q is the nearest integer to Σ yᵢ/mᵢ. So it takes no long division. The formula can be
//! evaluated modulo any number, and x itself is then never formed.

use super::integer::write_complement;
use crate::Integer;
use crate::field::{Field, Word};

/// The constants of the formula: each M/mᵢ, and last -M.
#[derive(Debug)]
pub struct Cofactors {
    moduli: Vec<Word>,
    constants: Vec<Integer>,
}

/// Those modulo some number: their lowest words, then their second words, and so on.
#[derive(Clone, Debug)]
pub struct CofactorWords(Vec<u64>);

impl Cofactors {
    /// For moduli that are pairwise coprime.
    pub fn new(moduli: &[Word]) -> Self {
        let integers = || moduli.iter().map(|field| Integer::from(field.modulus()));
        let product = integers().fold(Integer::ONE, |all, modulus| all * modulus);

        let mut constants: Vec<_> = integers().map(|modulus| &product / modulus).collect();
        constants.push(-product);
        Self { moduli: moduli.to_vec(), constants }
    }

    /// The mᵢ.
    pub fn moduli(&self) -> &[Word] {
        &self.moduli
    }

    /// Each M/mᵢ, and last -M.
    pub fn constants(&self) -> &[Integer] {
        &self.constants
    }

    /// The product M of the moduli.
    pub fn product(&self) -> Integer {
        -&self.constants[self.moduli.len()]
    }

    /// The inverse of each M/mᵢ modulo mᵢ, which must be a prime.
    pub fn inverses(&self) -> Vec<u64> {
        // By Fermat's theorem, since no prime divides the product of the others.
        let inverse = |(field, cofactor): (&Word, _)| {
            field.pow(&field.integer(cofactor), &(field.modulus() - 2).into())
        };
        self.moduli.iter().zip(&self.constants).map(inverse).collect()
    }

    /// For results that are right modulo a number whose residues have `width` words.
    pub fn words_modulo(&self, modulus: &Integer, width: usize) -> CofactorWords {
        let residues = self.constants.iter().map(|constant| constant.div_mod_floor(modulus).1);
        CofactorWords::new(&residues.collect::<Vec<_>>(), width)
    }

    /// For the integers themselves, in two's complement of `width` words.
    pub fn words(&self, width: usize) -> CofactorWords {
        CofactorWords::new(&self.constants, width)
    }
}

impl CofactorWords {
    fn new(constants: &[Integer], width: usize) -> Self {
        let count = constants.len();
        let mut table = vec![0; count * width];
        let mut words = vec![0; width];

        for (at, constant) in constants.iter().enumerate() {
            write_complement(constant, &mut words);
            for (place, &word) in words.iter().enumerate() {
                table[place * count + at] = word;
            }
        }
        Self(table)
    }

    /// The number of words in each constant, for so many moduli.
    pub(super) fn width(&self, moduli: usize) -> usize {
        self.0.len() / (moduli + 1)
    }

    /// Writes the lowest words of the formula, for these yᵢ and this excess.
    #[inline(always)]
    pub fn combine(&self, factors: &[u64], excess: u64, words: &mut [u64]) {
        let mut columns = self.0.chunks_exact(factors.len() + 1);
        debug_assert!(columns.remainder().is_empty());

        let mut sum = 0u128;
        for own in words {
            let mut carries = 0u64;
            let mut add = |word: u64, factor: u64| {
                let (total, carry) = sum.overflowing_add(u128::from(word) * u128::from(factor));
                sum = total;
                carries = carries.wrapping_add(carry.into());
            };
            if let Some(column) = columns.next() {
                column.iter().zip(factors).for_each(|(&word, &factor)| add(word, factor));
                add(column[factors.len()], excess);
            }

            *own = sum as u64;
            sum = sum >> 64 | u128::from(carries) << 64;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::integer::from_complement;

    #[test]
    fn the_formula_holds_exactly_and_modulo_a_number() {
        let cofactors = Cofactors::new(&[3, 5, 7].map(Word::new));
        assert_eq!(cofactors.product(), Integer::from(105));
        assert_eq!(cofactors.inverses(), [2, 1, 1]);

        // -17 has the residues 1, 3 and 4, and 2/3 + 3/5 + 4/7 is nearest to 2.
        let mut words = [0; 2];
        cofactors.words(2).combine(&[2, 3, 4], 2, &mut words);
        assert_eq!(from_complement(&mut words), Integer::from(-17));

        cofactors.words_modulo(&11.into(), 1).combine(&[2, 3, 4], 2, &mut words);
        assert_eq!([words[0] % 11, words[1]], [5, 0]);
    }
}
