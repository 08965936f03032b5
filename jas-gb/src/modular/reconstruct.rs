//! Chinese remaindering and rational reconstruction of the coefficients of one polynomial.
//!
//! The coefficients share most of their denominators. Times the denominator found so far, nearly
//! every one is an integer, and needs no Euclidean algorithm.

use jas_core::internal::threshold;
use jas_core::numbers::{inverse_mod, rational_reconstruction};
use jas_core::{Integer, PrimeField, Rational, Result, context};
use num_bigint::BigUint;

use super::denominator::Denominator;
use crate::linear::Modulus;

/// From this many primes on, a table of all cofactors would be too large, and halves are joined.
const TABLE_PRIMES: usize = 128;

/// The sum Σ y_i · M / p_i over some of the primes, whose product is M.
enum Tree {
    /// The cofactors M / p_i, limb by limb.
    Leaf {
        count: usize,
        limbs: Vec<u64>,
    },
    Node(Box<[(Tree, Integer); 2]>, usize),
}

impl Tree {
    fn new(primes: &[u64]) -> (Self, Integer) {
        if primes.len() > threshold(TABLE_PRIMES, 2) {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            let product = &halves[0].1 * &halves[1].1;
            return (Self::Node(Box::new(halves), left.len()), product);
        }
        let product: BigUint = primes.iter().copied().product();
        let (count, mut limbs) =
            (primes.len(), vec![0; primes.len() * product.iter_u64_digits().len()]);
        for (i, &prime) in primes.iter().enumerate() {
            (&product / prime)
                .iter_u64_digits()
                .enumerate()
                .for_each(|(k, limb)| limbs[k * count + i] = limb);
        }
        (Self::Leaf { count, limbs }, product.into())
    }

    fn sum(&self, factors: &[u64]) -> Integer {
        match self {
            Self::Node(halves, split) => {
                halves[0].0.sum(&factors[..*split]) * &halves[1].1
                    + halves[1].0.sum(&factors[*split..]) * &halves[0].1
            }
            Self::Leaf { count, limbs } => {
                let (mut digits, mut carry) =
                    (Vec::with_capacity(2 * limbs.len() / count + 2), 0u128);
                for column in limbs.chunks_exact(*count) {
                    carry += column
                        .iter()
                        .zip(factors)
                        .map(|(&limb, &y)| u128::from(limb) * u128::from(y))
                        .sum::<u128>();
                    digits.extend([carry as u32, (carry >> 32) as u32]);
                    carry >>= 64;
                }
                digits.extend([carry as u32, (carry >> 32) as u32]);
                BigUint::new(digits).into()
            }
        }
    }

    /// Appends the inverse of `outer` · M / p_i modulo each p_i.
    fn weights(&self, primes: &[u64], outer: &Integer, weights: &mut Vec<u64>) {
        match self {
            Self::Node(halves, split) => {
                for (side, primes) in [&primes[..*split], &primes[*split..]].into_iter().enumerate()
                {
                    halves[side].0.weights(
                        primes,
                        &(outer * &halves[1 - side].1 % &halves[side].1),
                        weights,
                    );
                }
            }
            Self::Leaf { .. } => weights.extend(primes.iter().map(|&p| {
                let cofactor = primes
                    .iter()
                    .filter(|&&q| q != p)
                    .fold(outer.residue(p), |product, q| product * q % p);
                inverse_mod(cofactor, p).unwrap_or(0)
            })),
        }
    }
}

/// The means to go from residues to an integer.
pub(super) struct Remainders {
    fields: Vec<PrimeField>,
    tree: Tree,
    product: Integer,
    weights: Vec<u64>,
    /// By how many bits a fraction must be shorter than the product to be believed.
    margin: u64,
}

impl Remainders {
    pub(super) fn new(moduli: &[Modulus], margin: u64) -> Result<Self> {
        let primes: Vec<u64> = moduli.iter().map(|modulus| modulus.field.prime()).collect();
        let ((tree, product), mut weights) = (Tree::new(&primes), Vec::new());
        tree.weights(&primes, &Integer::ONE, &mut weights);
        Ok(Self {
            fields: moduli.iter().map(|modulus| modulus.field).collect(),
            tree,
            product,
            weights,
            margin,
        })
    }

    /// The weights that give a number times `scale`.
    fn scaled(&self, weights: &[u64], scale: &Integer) -> Vec<u64> {
        self.fields
            .iter()
            .zip(weights)
            .map(|(field, &weight)| field.times(weight, scale.residue(field.prime())))
            .collect()
    }

    /// An integer of size about M/2 or less with the residues in this column, times the scale.
    fn integer(&self, weights: &[u64], residues: &[Vec<u32>], column: usize) -> Integer {
        let factors: Vec<u64> = (self.fields.iter().zip(weights).zip(residues))
            .map(|((field, &w), row)| field.times(w, row[column].into()))
            .collect();
        let quotient: f64 = factors
            .iter()
            .zip(&self.fields)
            .map(|(&y, field)| y as f64 / field.prime() as f64)
            .sum();
        let mut sum = self.tree.sum(&factors);
        sum.add_product(&self.product, &Integer::from(-quotient.round() as i64));
        sum
    }

    fn spare_bits(&self) -> u64 {
        self.product.bits().saturating_sub(self.margin)
    }

    /// A believable fraction congruent to `value`.
    fn fraction(&self, value: &Integer, is_scaled: bool) -> Option<Rational> {
        let spare = self.spare_bits();
        // After scaling, what is left of a denominator is short and the numerator long.
        let splits = [32, spare / 8, spare / 2]
            .into_iter()
            .filter(|&bits| bits == spare / 2 || is_scaled && bits < spare / 2);
        splits
            .into_iter()
            .find_map(|bits| rational_reconstruction(value, &self.product, spare - bits, bits))
    }
}

/// The coefficients found so far, as numerators over a growing denominator.
#[derive(Debug, Default)]
pub(super) struct Guess {
    numerators: Vec<Integer>,
    /// Each denominator, with the number of the first numerator that has it.
    denominators: Vec<(usize, Integer)>,
}

impl Guess {
    pub(super) fn denominator(&self) -> &Integer {
        static ONE: Integer = Integer::ONE;
        self.denominators.last().map_or(&ONE, |entry| &entry.1)
    }

    /// Goes on from the coefficient that failed before, and says whether all are found. `hint`
    /// is the denominator of a neighbour.
    pub(super) fn advance(
        &mut self,
        remainders: &Remainders,
        residues: &[Vec<u32>],
        mut hint: Option<&Integer>,
    ) -> Result<bool> {
        let mut weights = remainders.scaled(&remainders.weights, self.denominator());
        while self.numerators.len() < residues[0].len() {
            let column = self.numerators.len();
            if column.is_multiple_of(16) {
                context::check()?;
            }
            let value = remainders.integer(&weights, residues, column);
            if value.bits() <= remainders.spare_bits() {
                self.numerators.push(value);
                continue;
            }
            let hinted = hint.take().filter(|hint| hint.bits() > 64).and_then(|hint| {
                let fraction = remainders.fraction(&(&value * hint), true)?;
                Rational::new(fraction.numerator().clone(), fraction.denominator() * hint).ok()
            });
            let Some(fraction) =
                hinted.or_else(|| remainders.fraction(&value, !self.denominators.is_empty()))
            else {
                if self.restart_pays(remainders, residues, column) {
                    weights.clone_from(&remainders.weights);
                    continue;
                }
                return Ok(false);
            };
            weights = remainders.scaled(&weights, fraction.denominator());
            self.denominators.push((column, self.denominator() * fraction.denominator()));
            self.numerators.push(fraction.numerator().clone());
        }
        Ok(true)
    }

    /// Where denominators are unrelated, their product outgrows each. Then it starts from 1 again.
    fn restart_pays(
        &mut self,
        remainders: &Remainders,
        residues: &[Vec<u32>],
        column: usize,
    ) -> bool {
        let pays = !self.denominator().is_one()
            && remainders
                .fraction(&remainders.integer(&remainders.weights, residues, column), false)
                .is_some();
        if pays {
            self.denominators.push((column, Integer::ONE));
        }
        pays
    }

    /// The runs of numerators with one denominator.
    fn runs(&self) -> impl Iterator<Item = (std::ops::Range<usize>, &Integer)> {
        static ONE: Integer = Integer::ONE;
        let starts =
            [(0, &ONE)].into_iter().chain(self.denominators.iter().map(|(start, d)| (*start, d)));
        let ends = self.denominators.iter().map(|entry| entry.0).chain([self.numerators.len()]);
        starts.zip(ends).map(|((start, denominator), end)| (start..end, denominator))
    }

    pub(super) fn agrees(&self, field: PrimeField, residues: &[u32]) -> bool {
        self.runs().all(|(mut run, denominator)| {
            let denominator = denominator.residue(field.prime());
            denominator != 0
                && run.all(|k| {
                    self.numerators[k].residue(field.prime())
                        == field.times(denominator, residues[k].into())
                })
        })
    }

    pub(super) fn into_fractions(mut self) -> Result<Vec<Rational>> {
        let runs: Vec<_> =
            self.runs().map(|(run, denominator)| (run, denominator.clone())).collect();
        let (mut fractions, mut denominator) =
            (Vec::with_capacity(self.numerators.len()), Denominator::ONE);
        for (run, value) in runs {
            denominator.set(&value);
            for numerators in self.numerators[run].chunks_mut(64) {
                context::check()?;
                denominator.divide(numerators, &mut fractions);
            }
        }
        Ok(fractions)
    }
}
