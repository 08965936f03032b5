//! Any extension of a prime field, by its coordinates.

use std::sync::Arc;

use jas_core::internal::{Field, FiniteField, threshold};
use jas_core::{Error, Integer, Random, Result};

use super::reducible_modulus;
use crate::univariate::{Dense, Modulus, Poly, Products, schoolbook, zeros};

/// Up to this degree a product allocates so little by sums that it beats scalar products.
const DEGREE_BY_SUMS: usize = 16;

/// Below this length a product by Kronecker's substitution is a schoolbook product itself, with
/// three quarters of its work on zeros.
const KRONECKER_LENGTH: usize = 24;

/// GF(p)\[t\]/(m) over the prime field `F`. An element is a polynomial of lower degree than m.
///
/// Where m is reducible it is a ring, and the inverse of a zero divisor is an error.
#[derive(Clone, Debug)]
pub struct PowerBasis<F: Products>(Arc<Parts<F>>);

#[derive(Debug)]
struct Parts<F: Products> {
    modulus: Modulus<F>,
    /// t^n in lower powers of t, without the zero terms.
    rewriting: Vec<(usize, F::Elem)>,
}

impl<F: Products> PowerBasis<F> {
    /// The residues modulo a monic polynomial of positive degree.
    pub fn new(base: &F, modulus: Poly<F>) -> Self {
        debug_assert_eq!(base.degree(), 1);
        let mut rewriting = Vec::new();
        for (power, c) in modulus[..modulus.len() - 1].iter().enumerate() {
            if !base.is_zero(c) {
                rewriting.push((power, base.neg(c)));
            }
        }
        Self(Arc::new(Parts { modulus: Modulus::new(base, modulus), rewriting }))
    }

    #[inline]
    fn base(&self) -> &F {
        self.0.modulus.field()
    }

    #[inline]
    fn dense(&self) -> Dense<'_, F> {
        Dense(self.base())
    }
}

impl<F: Products> Field for PowerBasis<F> {
    type Elem = Poly<F>;
    /// A sum for each power of t that a product has reached.
    type Sum = Vec<F::Sum>;

    fn zero(&self) -> Poly<F> {
        Vec::new()
    }

    fn one(&self) -> Poly<F> {
        self.dense().one()
    }

    fn integer(&self, n: &Integer) -> Poly<F> {
        self.assemble(std::slice::from_ref(n))
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.dense().add(a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.dense().sub(a, b)
    }

    fn neg(&self, a: &Poly<F>) -> Poly<F> {
        self.dense().sub(&[], a)
    }

    #[inline(never)]
    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        if self.degree() > DEGREE_BY_SUMS {
            return self.0.modulus.mul(a, b);
        }
        let mut sum = Vec::new();
        self.add_product(&mut sum, a, b);
        self.take(&mut sum)
    }

    fn inverse(&self, a: &Poly<F>) -> Result<Poly<F>> {
        if a.is_empty() {
            return Err(Error::division_by_zero());
        }
        self.dense().inverse_modulo(a, self.0.modulus.polynomial())?.ok_or_else(reducible_modulus)
    }

    fn random(&self, random: &mut Random) -> Poly<F> {
        self.dense().random(self.degree(), random)
    }

    fn empty_sum(&self) -> Vec<F::Sum> {
        Vec::new()
    }

    #[inline(never)]
    fn add_product(&self, sums: &mut Vec<F::Sum>, a: &Poly<F>, b: &Poly<F>) {
        let base = self.base();
        let length = (a.len() + b.len()).saturating_sub(1);
        if sums.len() < length {
            sums.resize(length, base.empty_sum());
        }

        for (shift, x) in a.iter().enumerate().filter(|(_, x)| !base.is_zero(x)) {
            for (sum, y) in sums[shift..].iter_mut().zip(b) {
                base.add_product(sum, x, y);
            }
        }
    }

    #[inline(never)]
    fn take(&self, sums: &mut Vec<F::Sum>) -> Poly<F> {
        let base = self.base();
        let degree = self.degree();

        let mut value = zeros(degree.min(sums.len()));
        while let Some(mut sum) = sums.pop() {
            let c = base.take(&mut sum);
            let Some(shift) = sums.len().checked_sub(degree) else {
                value[sums.len()] = c;
                continue;
            };
            for (power, m) in &self.0.rewriting {
                base.add_product(&mut sums[shift + power], &c, m);
            }
        }
        self.dense().trimmed(value)
    }

    fn cost(&self, _a: &Poly<F>) -> u64 {
        (self.degree() as u64).pow(2) * self.base().cost(&self.base().zero())
    }
}

impl<F: Products> FiniteField for PowerBasis<F> {
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn degree(&self) -> usize {
        self.0.modulus.degree()
    }

    fn assemble(&self, coordinates: &[Integer]) -> Poly<F> {
        debug_assert!(coordinates.len() <= self.degree());
        self.dense().lowered(coordinates)
    }

    fn coordinates(&self, a: &Poly<F>) -> Vec<Integer> {
        self.dense().lifted(a)
    }
}

impl<F: Products> Products for PowerBasis<F> {
    fn fast_length(&self) -> usize {
        threshold(KRONECKER_LENGTH, 4)
    }

    #[inline(never)]
    fn product(&self, a: &[Poly<F>], b: &[Poly<F>]) -> Vec<Poly<F>> {
        if a.len().min(b.len()) * self.degree() < self.fast_length() {
            return schoolbook(self, a, b);
        }
        let width = 2 * self.degree() - 1;
        let spread = |a: &[Poly<F>]| {
            let mut flat = zeros((a.len() - 1) * width + self.degree());
            for (slot, c) in flat.chunks_mut(width).zip(a) {
                slot[..c.len()].clone_from_slice(c);
            }
            flat
        };

        let mut product = Vec::with_capacity(a.len() + b.len() - 1);
        for slot in self.base().product(&spread(a), &spread(b)).chunks(width) {
            product.push(self.0.modulus.reduce(self.dense().trimmed(slot.to_vec())));
        }
        product
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::Word;
    use jas_core::internal::field_laws::check_finite_field;

    use super::*;
    use crate::fields::irreducible;
    use crate::univariate::check_products;

    #[test]
    fn the_laws_hold() -> Result<()> {
        for (prime, degree) in [(2, 1), (3, DEGREE_BY_SUMS + 1), (u64::MAX - 58, 3)] {
            let base = Word::new(prime);
            let field = PowerBasis::new(&base, irreducible(&base, degree)?);
            check_finite_field(&field);
            check_products(&field, &vec![prime - 1; degree]);
        }
        Ok(())
    }

    #[test]
    fn a_zero_divisor_has_no_inverse() {
        let ring = PowerBasis::new(&Word::new(5), vec![1, 0, 1]);
        assert_eq!(ring.inverse(&vec![2, 1]), Err(reducible_modulus()));
    }
}
