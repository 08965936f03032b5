//! GF(2^n) in the bits of a word, where a sum is an exclusive or.

use std::sync::Arc;

use jas_core::internal::{Field, FiniteField, Word, threshold};
use jas_core::{Error, Integer, Random, Result};

use super::recent::Recent;
use super::reducible_modulus;
use crate::univariate::{Products, schoolbook};

/// Up to this degree an element fits 16 bits, and the tables fit the second-level cache.
const TABLE_DEGREE: u32 = 16;

/// GF(2)\[t\]/(m), where m has a degree n from 1 to 63. Bit i of an element belongs to t^i.
#[derive(Clone, Debug)]
pub struct Binary {
    modulus: u64,
    degree: u32,
    /// The quotient of t^(2n) by m, for Barrett's reduction.
    reciprocal: u64,
    tables: Option<Arc<Tables>>,
}

/// The powers of a generator of the u units, and their inverse map.
#[derive(Debug)]
struct Tables {
    /// That of 0 is 2u, so that a product needs no branch.
    logarithms: Vec<u32>,
    /// Twice over, and then zeros up to 4u.
    powers: Vec<u16>,
}

/// The product of two polynomials over GF(2).
///
/// Only every fifth bit takes part in each product of integers. At most 13 ones then meet in a
/// place, so the carries stay in the gaps.
#[inline(never)]
fn carryless(a: u64, b: u64) -> u128 {
    const SPACED: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let parts = |n: u64| [0, 1, 2, 3, 4].map(|shift| u128::from(n & (SPACED << shift) as u64));
    let [a, b] = [parts(a), parts(b)];

    let mut product = 0;
    for shift in 0..5 {
        let mut sum = 0;
        for i in 0..5 {
            sum ^= a[i].wrapping_mul(b[(shift + 5 - i) % 5]);
        }
        product |= sum & SPACED << shift;
    }
    product
}

impl Binary {
    /// The field with this irreducible modulus, whose bit i belongs to t^i.
    pub fn new(modulus: u64) -> Self {
        static RECENT: Recent<Binary> = Recent::new();
        debug_assert!(modulus > 1);
        let degree = modulus.ilog2();

        let mut reciprocal = 0;
        let mut rest = 1u128 << (2 * degree);
        for power in (0..=degree).rev() {
            if rest >> (power + degree) & 1 == 1 {
                reciprocal |= 1 << power;
                rest ^= u128::from(modulus) << power;
            }
        }

        let plain = Self { modulus, degree, reciprocal, tables: None };
        if degree > TABLE_DEGREE {
            return plain;
        }
        let known = RECENT.find(|field| field.modulus == modulus);
        known.unwrap_or_else(|| {
            RECENT.keep(Self { tables: plain.tabulate().map(Arc::new), ..plain })
        })
    }

    /// The field with this monic modulus over GF(2), if its degree is small enough.
    pub(crate) fn with_modulus(modulus: &[Integer]) -> Option<Self> {
        (modulus.len() <= 64).then(|| Self::new(bits(modulus)))
    }

    /// The modulus, whose bit i belongs to t^i.
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    fn units(&self) -> usize {
        (1 << self.degree) - 1
    }

    /// `None` where the modulus turns out to be reducible.
    fn tabulate(&self) -> Option<Tables> {
        let units = self.units();
        for generator in 1..=units as u64 {
            let mut powers = vec![1u16];
            let mut power = generator;
            while power != 1 && powers.len() <= units {
                powers.push(power as u16);
                power = self.times_small(power, generator);
            }
            if !units.is_multiple_of(powers.len()) {
                return None;
            }
            if powers.len() < units {
                continue;
            }

            let mut logarithms = vec![2 * units as u32; units + 1];
            for (logarithm, &power) in (0..).zip(&powers) {
                logarithms[usize::from(power)] = logarithm;
            }
            powers.extend_from_within(..);
            powers.resize(4 * units + 1, 0);
            return Some(Tables { logarithms, powers });
        }
        None
    }

    /// Horner's rule, for a factor of few bits.
    fn times_small(&self, a: u64, factor: u64) -> u64 {
        let mut product = 0;
        for bit in (0..=factor.ilog2()).rev() {
            product <<= 1;
            product = product.min(product ^ self.modulus) ^ (a * (factor >> bit & 1));
        }
        product
    }

    /// The remainder of a polynomial of degree below 2n.
    #[inline]
    fn reduce(&self, a: u128) -> u64 {
        let high = (a >> self.degree) as u64;
        if high == 0 {
            return a as u64;
        }
        let quotient = (carryless(high, self.reciprocal) >> self.degree) as u64;
        (a ^ carryless(quotient, self.modulus)) as u64
    }
}

/// The polynomial with these coefficients modulo 2.
fn bits(coefficients: &[Integer]) -> u64 {
    coefficients.iter().rev().fold(0, |bits, c| bits << 1 | c.residue(2))
}

impl Tables {
    #[inline(always)]
    fn product(&self, a: u64, b: u64) -> u64 {
        self.powers[(self.logarithms[a as usize] + self.logarithms[b as usize]) as usize].into()
    }
}

impl Field for Binary {
    type Elem = u64;
    /// A polynomial of degree below 2n.
    type Sum = u128;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn integer(&self, n: &Integer) -> u64 {
        n.residue(2)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        *a
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.tables {
            Some(tables) => tables.product(*a, *b),
            None => self.reduce(carryless(*a, *b)),
        }
    }

    fn inverse(&self, &a: &u64) -> Result<u64> {
        if a == 0 {
            return Err(Error::division_by_zero());
        }
        if let Some(tables) = &self.tables {
            return Ok(tables.powers[self.units() - tables.logarithms[a as usize] as usize].into());
        }

        // Euclid's algorithm. Each remainder is its cofactor times a, modulo m.
        let mut remainders = [a, self.modulus];
        let mut cofactors = [1, 0];
        while remainders[0] > 1 {
            if remainders[0].ilog2() < remainders[1].ilog2() {
                remainders.reverse();
                cofactors.reverse();
            }
            let shift = remainders[0].ilog2() - remainders[1].ilog2();
            remainders[0] ^= remainders[1] << shift;
            cofactors[0] ^= cofactors[1] << shift;
        }
        if remainders[0] == 1 { Ok(cofactors[0]) } else { Err(reducible_modulus()) }
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.word() >> (64 - self.degree)
    }

    #[inline]
    fn empty_sum(&self) -> u128 {
        0
    }

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        *sum ^= match &self.tables {
            Some(tables) => tables.product(*a, *b).into(),
            None => carryless(*a, *b),
        };
    }

    #[inline]
    fn take(&self, sum: &mut u128) -> u64 {
        self.reduce(std::mem::take(sum))
    }

    #[inline]
    fn cost(&self, _a: &u64) -> u64 {
        if self.tables.is_some() { 1 } else { 25 }
    }
}

impl FiniteField for Binary {
    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn degree(&self) -> usize {
        self.degree as usize
    }

    fn assemble(&self, coordinates: &[Integer]) -> u64 {
        debug_assert!(coordinates.len() <= self.degree());
        bits(coordinates)
    }

    fn coordinates(&self, a: &u64) -> Vec<Integer> {
        (0..64 - a.leading_zeros()).map(|bit| (a >> bit & 1).into()).collect()
    }
}

/// A transform costs, for each bit of a coefficient, as much as this many products by tables, and
/// this many without.
const TRANSFORM_COST: [usize; 2] = [100, 8];

impl Products for Binary {
    fn fast_length(&self) -> usize {
        threshold(self.degree() * TRANSFORM_COST[usize::from(self.tables.is_none())], 4)
    }

    /// By Kronecker's substitution, with a coefficient of GF(2) for each bit.
    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.len().min(b.len()) < self.fast_length() {
            return schoolbook(self, a, b);
        }
        let degree = self.degree();
        let width = 2 * degree - 1;
        let spread = |a: &[u64]| {
            let mut bits = vec![0; (a.len() - 1) * width + degree];
            for (slot, c) in bits.chunks_mut(width).zip(a) {
                for (power, bit) in slot[..degree].iter_mut().enumerate() {
                    *bit = c >> power & 1;
                }
            }
            bits
        };

        let gather =
            |slot: &[u64]| slot.iter().rev().fold(0, |sum, &bit| sum << 1 | u128::from(bit));
        let bits = Word::new(2).product(&spread(a), &spread(b));
        bits.chunks(width).map(|slot| self.reduce(gather(slot))).collect()
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::field_laws::check_finite_field;

    use super::*;
    use crate::univariate::check_products;

    #[test]
    fn the_laws_hold_with_tables_and_without() {
        for modulus in [0b10, 0b11, 0b111, 0x11b, 0x1002b, 1 << 17 | 9, 1 << 32 | 0x8d, 1 << 63 | 3]
        {
            let field = Binary::new(modulus);
            assert_eq!(field.tables.is_some(), field.degree <= TABLE_DEGREE);
            check_finite_field(&field);
            check_products(&field, &(u64::MAX >> (64 - field.degree)));
        }
    }

    #[test]
    fn products_are_those_of_aes() {
        let field = Binary::new(0x11b);
        assert_eq!(field.mul(&0x57, &0x83), 0xc1);
        assert_eq!(field.inverse(&0x53), Ok(0xca));
    }

    #[test]
    fn a_zero_divisor_has_no_inverse() {
        assert_eq!(Binary::new(0b101).inverse(&0b11), Err(reducible_modulus()));
    }
}
