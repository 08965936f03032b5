//! The monomials of a resolution, each under a number, and the vectors that are made of them.
//!
//! A resolution has millions of terms and few distinct monomials. So products and quotients are
//! remembered.

use jas_core::{Error, Result};
use jas_poly::internal::packed::{MonomialTable, exponent_overflow};

use crate::monomial_ideal::{divides, support_mask};

/// The number of the monomial 1.
pub(super) const ONE: u32 = 0;

/// A cache of 2^15 slots stays in the second level of the processor's own.
const CACHE_BITS: u32 = 15;

/// 2^64 over the golden ratio, for Fibonacci hashing.
const HASH_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// A monomial times a basis vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub monomial: u32,
    pub component: u32,
}

impl Place {
    /// Both numbers in one.
    #[inline]
    pub fn word(self) -> u64 {
        u64::from(self.component) << 32 | u64::from(self.monomial)
    }
}

/// A coefficient at its place.
#[derive(Clone, Debug)]
pub(super) struct Term<E> {
    pub place: Place,
    pub value: E,
}

/// Terms at distinct places. Where there is a leading one, it comes first.
pub(super) type Vector<E> = Vec<Term<E>>;

/// Recent results of one operation, as (both operands, result).
struct Cache(Vec<(u64, u32)>);

impl Cache {
    /// An unused slot says that 1 and 1 give 1.
    fn new() -> Self {
        Self(vec![(0, ONE); 1 << CACHE_BITS])
    }

    /// The operands as one word, and the position of their slot.
    #[inline]
    fn locate(a: u32, b: u32) -> (u64, usize) {
        let operands = u64::from(a) << 32 | u64::from(b);
        let position = operands.wrapping_mul(HASH_FACTOR) >> (64 - CACHE_BITS);
        (operands, position as usize)
    }

    #[inline]
    fn get(&self, a: u32, b: u32) -> Option<u32> {
        let (operands, position) = Self::locate(a, b);
        let (stored, result) = self.0[position];
        (stored == operands).then_some(result)
    }

    fn put(&mut self, a: u32, b: u32, result: u32) {
        let (operands, position) = Self::locate(a, b);
        self.0[position] = (operands, result);
    }
}

pub(super) struct Monomials {
    weights: Vec<u64>,
    table: MonomialTable,
    masks: Vec<u64>,
    /// Whether its mask is all there is to know of a monomial, as for most leading ones of a frame.
    is_its_mask: Vec<bool>,
    degrees: Vec<u128>,
    products: Cache,
    quotients: Cache,
    /// The exponents that are interned next. A table needs one, even for no variables.
    scratch: Vec<u64>,
}

/// The copy has the same numbers, and empty caches.
impl Clone for Monomials {
    fn clone(&self) -> Self {
        Self {
            weights: self.weights.clone(),
            table: self.table.clone(),
            masks: self.masks.clone(),
            is_its_mask: self.is_its_mask.clone(),
            degrees: self.degrees.clone(),
            products: Cache::new(),
            quotients: Cache::new(),
            scratch: self.scratch.clone(),
        }
    }
}

impl Monomials {
    /// Only 1 so far, for variables of these degrees.
    pub fn new(weights: Vec<u64>) -> Self {
        let scratch = vec![0; weights.len().max(1)];
        let mut monomials = Self {
            weights,
            table: MonomialTable::new(scratch.len()),
            masks: Vec::new(),
            is_its_mask: Vec::new(),
            degrees: Vec::new(),
            products: Cache::new(),
            quotients: Cache::new(),
            scratch,
        };
        let one = monomials.intern_scratch();
        debug_assert_eq!(one, ONE);
        monomials
    }

    /// The degrees of the variables.
    pub fn weights(&self) -> &[u64] {
        &self.weights
    }

    #[inline]
    pub fn exponents(&self, monomial: u32) -> &[u64] {
        &self.table.key(monomial)[..self.weights.len()]
    }

    /// A bit for each variable that occurs, folded into a word.
    #[inline]
    pub fn mask(&self, monomial: u32) -> u64 {
        self.masks[monomial as usize]
    }

    #[inline]
    pub fn degree(&self, monomial: u32) -> u128 {
        self.degrees[monomial as usize]
    }

    /// The degree of a monomial times something of the degree `base`.
    pub fn degree_above(&self, base: i64, monomial: u32) -> Result<i64> {
        let own = i64::try_from(self.degree(monomial)).ok();
        let sum = own.and_then(|own| own.checked_add(base));
        sum.ok_or_else(|| Error::limit("a degree of the resolution passes 2^63"))
    }

    pub fn intern(&mut self, exponents: &[u64]) -> u32 {
        debug_assert_eq!(exponents.len(), self.weights.len());
        self.scratch[..exponents.len()].copy_from_slice(exponents);
        self.intern_scratch()
    }

    fn intern_scratch(&mut self) -> u32 {
        let monomial = self.table.intern(&self.scratch);
        if monomial as usize == self.masks.len() {
            let powers = self.weights.iter().zip(&self.scratch);
            let degrees =
                powers.map(|(&weight, &exponent)| u128::from(weight) * u128::from(exponent));
            self.degrees.push(degrees.fold(0, u128::saturating_add));
            self.masks.push(support_mask(&self.scratch));

            let is_folded = self.scratch.len() > u64::BITS as usize;
            self.is_its_mask.push(!is_folded && self.scratch.iter().all(|&exponent| exponent < 2));
        }
        monomial
    }

    fn combine(&mut self, a: u32, b: u32, operation: impl Fn(u64, u64) -> u64) -> u32 {
        let pairs = self.table.key(a).iter().zip(self.table.key(b));
        for (exponent, (&a, &b)) in self.scratch.iter_mut().zip(pairs) {
            *exponent = operation(a, b);
        }
        self.intern_scratch()
    }

    #[inline(always)]
    pub fn divides(&self, a: u32, b: u32) -> bool {
        self.mask(a) & !self.mask(b) == 0
            && (self.is_its_mask[a as usize] || a == b || self.divides_by_exponents(a, b))
    }

    fn divides_by_exponents(&self, a: u32, b: u32) -> bool {
        divides(self.exponents(a), self.exponents(b))
    }

    /// a / gcd(a, b).
    #[inline]
    pub fn quotient(&mut self, a: u32, b: u32) -> u32 {
        if self.mask(a) & self.mask(b) == 0 {
            return a;
        }
        self.quotients.get(a, b).unwrap_or_else(|| self.new_quotient(a, b))
    }

    #[inline(never)]
    fn new_quotient(&mut self, a: u32, b: u32) -> u32 {
        let quotient = self.combine(a, b, u64::saturating_sub);
        self.quotients.put(a, b, quotient);
        quotient
    }

    #[inline]
    pub fn product(&mut self, a: u32, b: u32) -> Result<u32> {
        self.products.get(a, b).map_or_else(|| self.new_product(a, b), Ok)
    }

    #[inline(never)]
    fn new_product(&mut self, a: u32, b: u32) -> Result<u32> {
        let mut pairs = self.exponents(a).iter().zip(self.exponents(b));
        if pairs.any(|(a, b)| a.checked_add(*b).is_none()) {
            return Err(exponent_overflow());
        }

        let product = self.combine(a, b, u64::wrapping_add);
        self.products.put(a, b, product);
        Ok(product)
    }

    /// Adds a monomial to the minimal generators of an ideal, which stay minimal.
    #[inline]
    pub fn add_generator(&self, generators: &mut Vec<u32>, monomial: u32) {
        if !generators.iter().any(|&known| self.divides(known, monomial)) {
            generators.retain(|&known| !self.divides(monomial, known));
            generators.push(monomial);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_is_that_of_the_exponents() -> Result<()> {
        let mut monomials = Monomials::new(vec![1, 3]);
        let a = monomials.intern(&[2, 1]);
        let b = monomials.intern(&[1, 4]);

        let product = monomials.product(a, b)?;
        assert_eq!(monomials.exponents(product), [3, 5]);
        assert_eq!(monomials.degree_above(-2, product)?, 16);
        assert_eq!(monomials.quotient(product, b), a);

        let mut generators = vec![product, b];
        monomials.add_generator(&mut generators, a);
        assert_eq!(generators, [b, a]);

        let huge = monomials.intern(&[u64::MAX, 0]);
        assert!(monomials.product(huge, a).is_err());
        Ok(())
    }

    #[test]
    fn variables_that_share_a_bit_do_not_divide_each_other() {
        for count in [64, 65] {
            let mut monomials = Monomials::new(vec![1; count]);
            let mut power = |variable: usize, exponent: u64| {
                let mut exponents = vec![0; count];
                exponents[variable] = exponent;
                monomials.intern(&exponents)
            };
            let [first, square, last] = [power(0, 1), power(0, 2), power(count - 1, 1)];

            assert!(monomials.divides(first, square));
            assert!(!monomials.divides(square, first));
            assert!(!monomials.divides(first, last));
        }
    }
}
