//! Numerators of Hilbert series by the pivot algorithm (Bigatti, "Computation of
//! Hilbert-Poincaré series", 1997): N(I) = N(I + p) + t^deg p · N(I : p) for a power p of a
//! variable, and a product where the generators fall into groups with no variable in common.

use jas_core::internal::{Arrange, threshold};
use jas_core::{Integer, Result, context};

use super::connected::representatives;
use super::{MonomialIdeal, Numerator, divides, support, support_mask};

/// A weight times an exponent has fewer bits than this, its sign included.
const POWER_DEGREE_BITS: u64 = 129;
/// From so many generators on in both branches, each may have a thread.
const THREADS_FROM: usize = 48;

impl MonomialIdeal {
    /// The numerator of the quotient's Hilbert series over Π (1 - t^w), for the variables'
    /// weights w.
    pub fn hilbert_numerator(&self, weights: &[u64]) -> Result<Numerator> {
        self.numerator(weights.iter().map(|&weight| weight.into()).collect())
    }

    /// The numerator for one row of weights for each grading, as (multidegree, coefficient).
    pub fn multigraded_numerator(&self, rows: &[Vec<i64>]) -> Result<Vec<(Vec<Integer>, Integer)>> {
        // Kronecker's substitution: a multidegree is one number, with a digit for each grading.
        let digit_bits = POWER_DEGREE_BITS + 1 + u64::from(self.variables.max(1).ilog2());

        let mut weights = vec![Integer::ZERO; self.variables];
        for row in rows.iter().rev() {
            for (weight, &digit) in weights.iter_mut().zip(row) {
                *weight = (&*weight << digit_bits) + Integer::from(digit);
            }
        }

        let terms = self.numerator(weights)?.into_terms().into_iter();
        Ok(terms.map(|(degree, c)| (signed_digits(degree, digit_bits, rows.len()), c)).collect())
    }

    /// The number of monomials outside the ideal, if it is finite.
    pub fn colength(&self) -> Result<Option<Integer>> {
        if !self.has_finite_colength() {
            return Ok(None);
        }
        let numerator = self.hilbert_numerator(&vec![1; self.variables])?;
        Ok(Some(numerator.order_at_one().map_or(Integer::ZERO, |(_, degree)| degree)))
    }

    fn numerator(&self, weights: Vec<Integer>) -> Result<Numerator> {
        debug_assert_eq!(weights.len(), self.variables);
        if self.generators.is_empty() {
            return Ok(Numerator::one());
        }
        if self.is_unit() {
            return Ok(Numerator::default());
        }
        Part { weights, exponents: self.generators.concat() }.numerator()
    }
}

/// The lowest digits of a number in the base 2^bits, each as near to 0 as can be.
fn signed_digits(mut number: Integer, bits: u64, count: usize) -> Vec<Integer> {
    let half = &Integer::ONE << (bits - 1);
    let base = &half + &half;

    let mut digits = Vec::with_capacity(count);
    for _ in 0..count {
        let (rest, shifted_digit) = (&number + &half).div_mod_floor(&base);
        digits.push(shifted_digit - &half);
        number = rest;
    }
    digits
}

/// A proper ideal in at least one variable.
struct Part {
    weights: Vec<Integer>,
    /// The minimal generators, one after another.
    exponents: Vec<u64>,
}

/// A power of one variable.
#[derive(Clone, Copy)]
struct Pivot {
    variable: usize,
    exponent: u64,
}

impl Part {
    fn generators(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        self.exponents.chunks_exact(self.weights.len())
    }

    fn degree(&self, monomial: &[u64]) -> Integer {
        let mut degree = Integer::ZERO;
        for (&exponent, weight) in monomial.iter().zip(&self.weights) {
            degree.add_product(&exponent.into(), weight);
        }
        degree
    }

    fn numerator(self) -> Result<Numerator> {
        context::check()?;
        let mut product = Numerator::one();
        for part in self.connected_parts() {
            product = product.times(&part.connected_numerator()?)?;
        }
        Ok(product)
    }

    fn connected_numerator(self) -> Result<Numerator> {
        if let Some(numerator) = self.by_inclusion_and_exclusion() {
            return Ok(numerator);
        }

        let pivot = self.pivot();
        let shift = &self.weights[pivot.variable] * Integer::from(pivot.exponent);
        let sum = self.sum(pivot);
        let quotient = self.quotient(pivot);
        drop(self);

        let is_large = |part: &Self| part.generators().len() >= threshold(THREADS_FROM, 3);
        let [of_quotient, of_sum] = match is_large(&quotient) && is_large(&sum) {
            true => {
                let mut both = context::parallel_map([quotient, sum], Self::numerator)?;
                [0, 1].map(|at| std::mem::take(&mut both[at]))
            }
            false => [quotient.numerator()?, sum.numerator()?],
        };
        Ok(Numerator::new(of_sum.into_terms().into_iter().chain(of_quotient.shifted(&shift))))
    }

    /// The numerator, if there are at most two generators.
    fn by_inclusion_and_exclusion(&self) -> Option<Numerator> {
        if self.generators().len() > 2 {
            return None;
        }

        let mut terms = vec![(Integer::ZERO, Integer::ONE)];
        terms.extend(self.generators().map(|generator| (self.degree(generator), -Integer::ONE)));

        let (first, second) = self.exponents.split_at(self.weights.len());
        if !second.is_empty() {
            let lcm: Vec<u64> = first.iter().zip(second).map(|(a, b)| *a.max(b)).collect();
            terms.push((self.degree(&lcm), Integer::ONE));
        }
        Some(Numerator::new(terms))
    }

    /// The groups of generators that share no variable, each in its own variables.
    fn connected_parts(self) -> Vec<Self> {
        let count = self.weights.len();
        let classes = representatives(count, self.generators().map(support));
        if classes.iter().all(|&class| class == classes[0]) {
            return vec![self];
        }

        let mut variables = vec![Vec::new(); count];
        for (variable, &class) in classes.iter().enumerate() {
            variables[class].push(variable);
        }

        let mut exponents = vec![Vec::new(); count];
        for generator in self.generators() {
            let class = classes[support(generator).next().unwrap_or(0)];
            exponents[class].extend(variables[class].iter().map(|&variable| generator[variable]));
        }

        let mut parts = Vec::new();
        for (variables, exponents) in variables.into_iter().zip(exponents) {
            if !exponents.is_empty() {
                let weights = variables.iter().map(|&variable| self.weights[variable].clone());
                parts.push(Self { weights: weights.collect(), exponents });
            }
        }
        parts
    }

    /// A most frequent variable, to its median exponent in the generators that are not its
    /// powers. That is not in the ideal.
    fn pivot(&self) -> Pivot {
        let mut counts = vec![0usize; self.weights.len()];
        for generator in self.generators() {
            for (count, &exponent) in counts.iter_mut().zip(generator) {
                *count += usize::from(exponent > 0);
            }
        }

        // The middle one tends to cut a chain of generators in halves.
        let most = counts.iter().max();
        let frequent: Vec<usize> =
            (0..counts.len()).filter(|&v| Some(&counts[v]) == most).collect();
        let variable = frequent[frequent.len() / 2];

        let is_mixed =
            |generator: &&[u64]| generator[variable] > 0 && support(generator).nth(1).is_some();
        let mut exponents: Vec<u64> =
            self.generators().filter(is_mixed).map(|g| g[variable]).collect();
        debug_assert!(!exponents.is_empty(), "several connected generators share a variable");
        exponents.arrange_by_word(|&exponent| exponent);
        Pivot { variable, exponent: exponents[exponents.len() / 2] }
    }

    /// I + p.
    fn sum(&self, Pivot { variable, exponent }: Pivot) -> Self {
        let mut exponents = vec![0; self.weights.len()];
        exponents[variable] = exponent;
        for generator in self.generators().filter(|generator| generator[variable] < exponent) {
            exponents.extend(generator);
        }
        Self { weights: self.weights.clone(), exponents }
    }

    /// I : p.
    fn quotient(&self, Pivot { variable, exponent }: Pivot) -> Self {
        let mut exponents = Vec::with_capacity(self.exponents.len());
        let mut freed = Vec::new();
        for generator in self.generators() {
            if generator[variable] > exponent {
                let start = exponents.len();
                exponents.extend(generator);
                exponents[start + variable] -= exponent;
            } else {
                freed.push(generator);
            }
        }

        append_minimal_without(variable, freed, &mut exponents);
        Self { weights: self.weights.clone(), exponents }
    }
}

/// Takes a variable out of some minimal generators, and appends those that stay minimal. One can
/// come to divide another only if it had more of the variable.
fn append_minimal_without(variable: usize, mut generators: Vec<&[u64]>, exponents: &mut Vec<u64>) {
    generators.arrange_by_word(|generator| u64::MAX - generator[variable]);

    // Each is a mask, and where the monomial starts in `exponents`.
    let mut kept: Vec<(u64, usize)> = Vec::new();
    let mut candidate = Vec::new();
    for peers in generators.chunk_by(|a, b| a[variable] == b[variable]) {
        let with_more = kept.len();
        for &generator in peers {
            generator.clone_into(&mut candidate);
            candidate[variable] = 0;

            let mask = support_mask(&candidate);
            let is_divisor = |&(its_mask, start): &(u64, usize)| {
                its_mask & !mask == 0 && divides(&exponents[start..], &candidate)
            };
            if !kept[..with_more].iter().any(is_divisor) {
                kept.push((mask, exponents.len()));
                exponents.extend(&candidate);
            }
        }
    }
}
