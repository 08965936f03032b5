//! Hensel's quadratic lifting of a factorisation modulo p to one modulo p^k, on a tree of
//! products (von zur Gathen and Gerhard, "Modern Computer Algebra", section 15.5).

use jas_core::internal::prelude::*;
use jas_core::internal::{Arrange, Big, Field, FiniteField, Word};
use jas_core::{Error, Integer, Result, context};

use super::integer::product;
use super::{Dense, Products};
use crate::fields::General;

/// Monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifting {
    prime: Integer,
    /// The exponent to which the factors are right.
    precision: u64,
    /// That of their cofactors. They lag one step, so that the last and dearest one is never done.
    cofactor_precision: u64,
    root: Node,
}

/// A factor, or the product of two nodes.
struct Node {
    product: Vec<Integer>,
    /// The inverse of the sibling's product modulo this one.
    cofactor: Vec<Integer>,
    /// None or two.
    children: Vec<Self>,
}

/// Which polynomials of the nodes a step lifts.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Products,
    Cofactors,
}

/// The way from a modulus `old` to `old · factor`, where `factor` divides `old`.
struct Step {
    target: Target,
    old: Integer,
    factor: Integer,
    /// The integers modulo `factor`.
    ring: General,
}

impl Node {
    /// The tree of factors that are sorted by degree, and their product.
    fn new(field: &Word, factors: &[Vec<u64>]) -> Result<(Self, Vec<u64>)> {
        let dense = Dense(field);
        let mut children = Vec::new();
        let mut whole = factors[0].clone();

        if factors.len() > 1 {
            let (left, right) = factors.split_at(balanced_split(factors));
            let (mut left, g) = Self::new(field, left)?;
            let (mut right, h) = Self::new(field, right)?;

            // s · g + t · h = 1.
            let t = dense.inverse_modulo(&h, &g)?.ok_or_else(Error::division_by_zero)?;
            let s = dense.quotient_by_monic(&dense.sub(&[1], &dense.mul(&t, &h)), &g);
            left.cofactor = dense.lifted(&t);
            right.cofactor = dense.lifted(&s);

            children = vec![left, right];
            whole = dense.mul(&g, &h);
        }
        Ok((Self { product: dense.lifted(&whole), cofactor: Vec::new(), children }, whole))
    }

    /// Lifts all nodes below this one.
    fn lift(&mut self, step: &Step) -> Result<()> {
        if self.children.is_empty() {
            return Ok(());
        }
        context::check()?;
        let error = self.error(step);

        for child in &mut self.children {
            let correction = match step.factor.to_u64() {
                Some(factor) => child.correction(&Word::new(factor), &error),
                None => child.correction(&step.ring, &error),
            };
            let lifted = match step.target {
                Target::Products => &mut child.product,
                Target::Cofactors => &mut child.cofactor,
            };
            lifted.resize(lifted.len().max(correction.len()), Integer::ZERO);
            for (c, digit) in lifted.iter_mut().zip(&correction) {
                c.add_product(digit, &step.old);
            }
            child.lift(step)?;
        }
        Ok(())
    }

    /// f - g · h for the products, or 1 - s · g - t · h for the cofactors, over the old modulus.
    fn error(&self, step: &Step) -> Vec<Integer> {
        let [g, h] = [&self.children[0], &self.children[1]];
        let mut error = vec![Integer::ZERO; self.product.len()];

        match step.target {
            Target::Products => {
                error.clone_from(&self.product);
                subtract_product(&mut error, &g.product, &h.product);
            }
            Target::Cofactors => {
                error[0] = Integer::ONE;
                subtract_product(&mut error, &g.cofactor, &h.product);
                subtract_product(&mut error, &h.cofactor, &g.product);
            }
        }

        for c in &mut error {
            *c /= &step.old;
        }
        error
    }

    /// The numerator over this node in the partial fractions of `error` over its parent.
    #[inline(never)]
    fn correction<F: Products>(&self, ring: &F, error: &[Integer]) -> Vec<Integer> {
        let dense = Dense(ring);
        let modulus = dense.lowered(&self.product);
        let error = dense.rem_by_monic(&dense.lowered(error), &modulus);
        let multiple = dense.mul(&error, &dense.lowered(&self.cofactor));
        dense.lifted(&dense.rem_by_monic(&multiple, &modulus))
    }

    fn gather_leaves(&self, leaves: &mut Vec<Vec<Integer>>) {
        if self.children.is_empty() {
            leaves.push(self.product.clone());
        }
        for child in &self.children {
            child.gather_leaves(leaves);
        }
    }
}

/// Where to cut two or more factors so that both sides have about the same degree.
fn balanced_split(factors: &[Vec<u64>]) -> usize {
    let degree = |part: &[Vec<u64>]| part.iter().map(|f| f.len() - 1).sum::<usize>();
    let imbalance = |&cut: &usize| degree(&factors[..cut]).abs_diff(degree(&factors[cut..]));
    (1..factors.len()).min_by_key(imbalance).unwrap_or(1)
}

fn subtract_product(sum: &mut [Integer], a: &[Integer], b: &[Integer]) {
    for (sum, c) in sum.iter_mut().zip(product(a, b)) {
        *sum -= c;
    }
}

impl Lifting {
    /// Starts from monic, pairwise coprime factors.
    pub(super) fn new(field: &Word, mut factors: Vec<Vec<u64>>) -> Result<Self> {
        factors.arrange_by_word(|factor| factor.len() as u64);
        let (root, _) = Node::new(field, &factors)?;
        Ok(Self { prime: field.characteristic(), precision: 1, cofactor_precision: 1, root })
    }

    /// Lifts the factors of `f` to a modulus of at least this many bits, and returns it.
    pub(super) fn lift(&mut self, f: &[Integer], bits: u64) -> Result<Big> {
        let mut exponents = Vec::new();
        let mut exponent = (bits as f64 / self.prime.to_f64().log2()).ceil() as u64;
        while exponent > self.precision {
            exponents.push(exponent);
            exponent = exponent.div_ceil(2);
        }

        for &exponent in exponents.iter().rev() {
            if self.cofactor_precision < self.precision {
                self.step(Target::Cofactors, self.cofactor_precision, self.precision)?;
                self.cofactor_precision = self.precision;
            }

            let ring = Big(self.prime.power(exponent));
            let inverse = ring.inverse(&ring.integer(&f[f.len() - 1]))?;
            self.root.product = f.iter().map(|c| ring.integer(&(c * &inverse))).collect();

            self.step(Target::Products, self.precision, exponent)?;
            self.precision = exponent;
        }
        Ok(Big(self.prime.power(self.precision)))
    }

    fn step(&mut self, target: Target, from: u64, to: u64) -> Result<()> {
        debug_assert!(from < to && to <= 2 * from);
        let factor = self.prime.power(to - from);
        let ring = General::modulo(&factor);
        self.root.lift(&Step { target, old: self.prime.power(from), factor, ring })
    }

    /// The lifted factors.
    pub(super) fn factors(&self) -> Vec<Vec<Integer>> {
        let mut leaves = Vec::new();
        self.root.gather_leaves(&mut leaves);
        leaves
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lifted_factors_multiply_to_the_monic_polynomial() -> Result<()> {
        // 3x^4 - 3 has four roots modulo 5.
        let f = [-3, 0, 0, 0, 3].map(Integer::from);
        let mut lifting = Lifting::new(&Word::new(5), (1..5).map(|c| vec![c, 1]).collect())?;

        for bits in [10, 200, 1000] {
            let ring = lifting.lift(&f, bits)?;
            assert!(ring.0.bits() >= bits);

            let whole =
                lifting.factors().iter().fold(vec![Integer::ONE], |a, b| ring.product(&a, b));
            let whole: Vec<_> = whole.iter().map(|c| ring.symmetric(c)).collect();
            assert_eq!(whole, [-1, 0, 0, 0, 1].map(Integer::from));
        }
        Ok(())
    }
}
