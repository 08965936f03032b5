//! The cyclotomic factors of a polynomial over the integers.
//!
//! They are the worst case of [recombination](super::recombine): they have many factors modulo
//! every prime, and the power sums that tell those apart are mostly equal. But there are only about
//! 2d cyclotomic polynomials of degree up to d (Bateman, "The distribution of values of the Euler
//! function", 1972), and each can be tested by one value modulo a prime.

use jas_core::internal::{Field, Word, is_word_prime};
use jas_core::{Integer, Result, context};

use super::{Dense, reversed};
use crate::gcd::sparse::LargePrimes;

/// The test primes start here. About one in so many tests passes by chance, and costs a division.
const LEAST_TEST_PRIME: u64 = 1 << 24;

/// The cyclotomic polynomial Φ_n, whose roots are the roots of unity of order n.
#[derive(Clone, Debug)]
struct Cyclotomic {
    order: usize,
    /// The primes that divide the order, ascending.
    primes: Vec<usize>,
    /// Euler's function of the order.
    degree: usize,
}

impl Cyclotomic {
    /// All of at most this positive degree.
    fn up_to(degree: usize) -> Vec<Self> {
        let mut all = vec![Self { order: 1, primes: Vec::new(), degree: 1 }];
        let primes: Vec<_> = (2..=degree + 1).filter(|&n| is_word_prime(n as u64)).collect();

        // Each order arises once, from the one that lacks its greatest prime.
        let mut next = 0;
        while let Some(base) = all.get(next).cloned() {
            next += 1;
            let first = primes.partition_point(|prime| Some(prime) <= base.primes.last());
            for &prime in primes[first..].iter().take_while(|&p| base.degree * (p - 1) <= degree) {
                let mut multiple = Self {
                    order: base.order * prime,
                    primes: [&base.primes[..], &[prime]].concat(),
                    degree: base.degree * (prime - 1),
                };
                while multiple.degree <= degree {
                    all.push(multiple.clone());
                    multiple.order *= prime;
                    multiple.degree *= prime;
                }
            }
        }
        all
    }

    /// A prime field, and a root of this in it.
    fn modular_root(&self) -> (Word, u64) {
        let order = self.order as u64;
        let mut cofactor = LEAST_TEST_PRIME.div_ceil(order);
        while !is_word_prime(cofactor * order + 1) {
            cofactor += 1;
        }
        let field = Word::new(cofactor * order + 1);

        // At the latest, a generator of the units gives one.
        let mut base = 2;
        loop {
            let root = field.pow(&base, &cofactor.into());
            if self.primes.iter().all(|prime| field.pow(&root, &(self.order / prime).into()) != 1) {
                return (field, root);
            }
            base += 1;
        }
    }

    /// Whether f vanishes at a root modulo a prime. `exponents` are those of its terms, descending.
    fn may_divide(&self, f: &[Integer], exponents: &[usize]) -> bool {
        let (field, root) = self.modular_root();

        // Horner's rule, in leaps over the gaps.
        let mut value = 0;
        let mut previous = exponents[0];
        for &exponent in exponents {
            let leap = match previous - exponent {
                1 => root,
                gap => field.pow(&root, &gap.into()),
            };
            value = field.add(&field.mul(&value, &leap), &field.integer(&f[exponent]));
            previous = exponent;
        }
        value == 0
    }

    /// By Möbius inversion, this is the product of the x^e - 1 for the first exponents, over that
    /// for the second.
    fn binomials(&self) -> (Vec<usize>, Vec<usize>) {
        let mut above = vec![self.order];
        let mut below = Vec::new();
        for prime in &self.primes {
            let new_below: Vec<_> = above.iter().map(|e| e / prime).collect();
            above.extend(below.iter().map(|e| e / prime));
            below.extend(new_below);
        }
        (above, below)
    }
}

/// f times the x^e - 1 for the exponents `above`, over those for `below`, if that is a polynomial.
fn times_binomials(f: &[Integer], above: &[usize], below: &[usize]) -> Option<Vec<Integer>> {
    let mut result = f.to_vec();
    for &exponent in above {
        let mut product = vec![Integer::ZERO; exponent];
        product.extend_from_slice(&result);
        for (sum, c) in product.iter_mut().zip(&result) {
            *sum -= c;
        }
        result = product;
    }

    for &exponent in below {
        // Long division in place leaves the remainder below x^e, and the quotient from there on.
        for power in (exponent..result.len()).rev() {
            let (lower, upper) = result.split_at_mut(power);
            lower[power - exponent] += &upper[0];
        }
        if result.len() <= exponent || result.drain(..exponent).any(|c| !c.is_zero()) {
            return None;
        }
    }
    Some(result)
}

/// A bound on the degree of the product of the cyclotomic factors. The inverse of a root of such a
/// factor is a root too, so it also divides the reverse of f.
fn degree_bound(f: &[Integer]) -> Result<usize> {
    let field = LargePrimes::default().next();
    let dense = Dense(&field);
    let common = dense.gcd(&dense.lowered(f), &dense.lowered(&reversed(f)))?;
    debug_assert!(!common.is_empty());
    Ok(common.len() - 1)
}

fn exponents_of(f: &[Integer]) -> Vec<usize> {
    (0..f.len()).rev().filter(|&exponent| !f[exponent].is_zero()).collect()
}

/// The cyclotomic factors of a primitive squarefree polynomial with a constant term, and what they
/// leave of it.
pub(super) fn split(f: &[Integer]) -> Result<(Vec<Vec<Integer>>, Vec<Integer>)> {
    let mut factors = Vec::new();
    let mut rest = f.to_vec();
    let mut room = degree_bound(f)?;
    if room == 0 {
        return Ok((factors, rest));
    }

    // The tests are on f itself, which is often far sparser than what is left of it.
    let exponents = exponents_of(f);
    for candidate in Cyclotomic::up_to(room) {
        context::check()?;
        if candidate.degree > room || !candidate.may_divide(f, &exponents) {
            continue;
        }

        let (above, below) = candidate.binomials();
        if let Some(quotient) = times_binomials(&rest, &below, &above) {
            factors.extend(times_binomials(&[Integer::ONE], &above, &below));
            rest = quotient;
            room -= candidate.degree;
        }
    }
    Ok((factors, rest))
}

#[cfg(test)]
mod tests {
    use super::super::integer::product;
    use super::*;

    fn integers(numbers: &[i32]) -> Vec<Integer> {
        numbers.iter().map(|&n| n.into()).collect()
    }

    #[test]
    fn every_order_of_a_low_degree_is_listed_once() {
        let mut orders: Vec<_> = Cyclotomic::up_to(4).iter().map(|one| one.order).collect();
        jas_core::internal::Arrange::arrange_by_word(&mut orders[..], |&order| order as u64);
        assert_eq!(orders, [1, 2, 3, 4, 5, 6, 8, 10, 12]);
    }

    #[test]
    fn a_reciprocal_factor_that_is_not_cyclotomic_stays() -> Result<()> {
        let twelfth = integers(&[1, 0, -1, 0, 1]);
        let other = integers(&[1, 3, 1]);
        let f = product(&product(&twelfth, &other), &integers(&[-1, 1]));
        assert_eq!(split(&f)?, (vec![integers(&[-1, 1]), twelfth], other));
        Ok(())
    }
}
