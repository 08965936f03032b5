//! Hensel's quadratic lifting of a factorisation modulo p to one modulo p^k, on a tree of
//! products (von zur Gathen and Gerhard, "Modern Computer Algebra", section 15.5).

use jas_core::internal::Arrange;
use jas_core::{Integer, Result, context};

use super::integer::product;
use super::{Big, Dense, Field, Word};

/// Monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifting {
    prime: Integer,
    /// The exponents to which the factors and their Bézout cofactors are right.
    exponents: [u64; 2],
    root: Node,
}

struct Node {
    product: Vec<Integer>,
    /// Each child with the inverse of the other one modulo it.
    children: Vec<(Node, Vec<Integer>)>,
}

impl Node {
    /// The factors are sorted by degree; the two halves get about the same total.
    fn new(field: &Word, factors: &[Vec<u64>]) -> (Self, Vec<u64>) {
        let dense = Dense(field);
        if let [factor] = factors {
            return (Self { product: dense.lifted(factor), children: Vec::new() }, factor.clone());
        }
        let degree = |part: &[Vec<u64>]| part.iter().map(|f| f.len() - 1).sum::<usize>();
        let imbalance = |&k: &usize| degree(&factors[..k]).abs_diff(degree(&factors[k..]));
        let (left, right) = factors.split_at((1..factors.len()).min_by_key(imbalance).unwrap_or(1));
        let ((left, g), (right, h)) = (Self::new(field, left), Self::new(field, right));
        let t = dense.inverse_modulo(&h, &g).unwrap_or_default();
        let s = dense.quotient(&dense.sub(&[1], &dense.mul(&t, &h)), &g);
        let whole = dense.mul(&g, &h);
        let children = vec![(left, dense.lifted(&t)), (right, dense.lifted(&s))];
        (Self { product: dense.lifted(&whole), children }, whole)
    }

    /// Takes the factors below this node, or their cofactors, from `old` to `old · step`.
    fn lift(&mut self, cofactors: bool, old: &Integer, step: &Integer) -> Result<()> {
        let [(g, t), (h, s)] = &mut self.children[..] else { return Ok(()) };
        context::check()?;
        let error: Vec<Integer> = if cofactors {
            let mut sum = vec![Integer::ZERO; self.product.len()];
            sum[0] = Integer::ONE;
            for part in [product(t, &h.product), product(s, &g.product)] {
                sum.iter_mut().zip(part).for_each(|(sum, c)| *sum -= c);
            }
            sum.iter().map(|c| c / old).collect()
        } else {
            self.product
                .iter()
                .zip(product(&g.product, &h.product))
                .map(|(f, c)| (f - c) / old)
                .collect()
        };
        let corrections = match step.to_i64() {
            Some(step) => corrections(&Word::new(step as u64), &error, &self.children),
            None => corrections(&Big(step.clone()), &error, &self.children),
        };
        for ((child, inverse), correction) in self.children.iter_mut().zip(corrections) {
            let target = if cofactors { inverse } else { &mut child.product };
            target.resize(target.len().max(correction.len()), Integer::ZERO);
            target.iter_mut().zip(&correction).for_each(|(c, digit)| c.add_product(digit, old));
            child.lift(cofactors, old, step)?;
        }
        Ok(())
    }

    fn leaves(&self) -> Vec<&[Integer]> {
        if self.children.is_empty() {
            return vec![&self.product];
        }
        self.children.iter().flat_map(|(child, _)| child.leaves()).collect()
    }
}

/// The numerators of the partial fractions of `error` over the two children.
fn corrections<F: Field>(
    ring: &F,
    error: &[Integer],
    children: &[(Node, Vec<Integer>)],
) -> Vec<Vec<Integer>> {
    let (dense, error) = (Dense(ring), Dense(ring).lowered(error));
    let numerator = |(child, inverse): &(Node, Vec<Integer>)| {
        let modulus = dense.lowered(&child.product);
        dense.lifted(
            &dense.rem(&dense.mul(&dense.rem(&error, &modulus), &dense.lowered(inverse)), &modulus),
        )
    };
    children.iter().map(numerator).collect()
}

impl Lifting {
    /// Starts from monic, pairwise coprime factors.
    pub(super) fn new(field: &Word, mut factors: Vec<Vec<u64>>) -> Self {
        factors.arrange_by_key(Vec::len);
        Self {
            prime: field.characteristic(),
            exponents: [1, 1],
            root: Node::new(field, &factors).0,
        }
    }

    /// Lifts the factors of `f` to a modulus of at least this many bits, and returns it.
    pub(super) fn lift(&mut self, f: &[Integer], bits: u64) -> Result<Big> {
        let target = (bits as f64 / self.prime.to_f64().log2()).ceil() as u64;
        let halves = std::iter::successors(Some(target), |e| Some(e.div_ceil(2)));
        let chain: Vec<u64> = halves.take_while(|&e| e > self.exponents[0]).collect();
        for &exponent in chain.iter().rev() {
            // Cofactors lag one step, so that the last and dearest one is never done.
            let [factors, cofactors] = self.exponents;
            if cofactors < factors {
                self.root.lift(
                    true,
                    &self.prime.power(cofactors),
                    &self.prime.power(factors - cofactors),
                )?;
            }
            let ring = Big(self.prime.power(exponent));
            self.root.product = Dense(&ring).monic(Dense(&ring).lowered(f));
            self.root.lift(
                false,
                &self.prime.power(factors),
                &self.prime.power(exponent - factors),
            )?;
            self.exponents = [exponent, factors];
        }
        Ok(Big(self.prime.power(self.exponents[0])))
    }

    pub(super) fn factors(&self) -> Vec<&[Integer]> {
        self.root.leaves()
    }
}
