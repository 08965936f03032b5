//! A small prime field at many points at once: its product with itself, one lane for each point.
//!
//! One replay of a trace over this ring does the work of [`LANES`], and pays once for all that is
//! not arithmetic. Elements are in Montgomery's form, whose reduction needs only half words.

use std::array::from_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use jas_core::internal::{Field, Small};
use jas_core::{Error, Integer, Random, Result, context};

use super::{InstructionSet, LANES};

/// A residue at each point.
pub(crate) type Values = [u32; LANES];

/// What an operation costs, in products modulo a small prime.
const COST: u64 = 12;

#[derive(Clone, Debug)]
pub(crate) struct Points {
    base: Small,
    prime: u32,
    /// -1/p modulo 2^32.
    negated_inverse: u32,
    /// 2^32 and 2^64 modulo p.
    radix: u32,
    radix_squared: u32,
    set: InstructionSet,
    /// A bit for each lane in which zero was to be inverted.
    unlucky: Arc<AtomicU64>,
}

impl Points {
    /// For an odd prime.
    pub(crate) fn new(base: Small) -> Result<Self> {
        let prime = base.prime() as u32;
        debug_assert!(prime % 2 == 1);

        // Newton's iteration doubles the correct bits, and an odd number is its own inverse modulo 8.
        let mut inverse = prime;
        for _ in 0..4 {
            inverse = inverse.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(inverse)));
        }
        let radix = base.word().reduce(1 << 32) as u32;
        Ok(Self {
            base,
            prime,
            negated_inverse: inverse.wrapping_neg(),
            radix,
            radix_squared: base.mul(&radix, &radix),
            set: InstructionSet::of(context::kernel())?,
            unlucky: Arc::default(),
        })
    }

    /// The element with these residues.
    pub(crate) fn element(&self, residues: &Values) -> Values {
        self.mul(residues, &[self.radix_squared; LANES])
    }

    pub(crate) fn residues(&self, element: &Values) -> Values {
        self.mul(element, &[1; LANES])
    }

    /// A bit for each lane that has made an inversion fail since the last call.
    pub(crate) fn take_unlucky(&self) -> u64 {
        self.unlucky.swap(0, Ordering::Relaxed)
    }

    /// n / 2^32, for n below p · 2^32.
    #[inline(always)]
    fn reduce(&self, n: u64) -> u32 {
        let multiple = u64::from((n as u32).wrapping_mul(self.negated_inverse));
        self.settle((n.wrapping_add(multiple.wrapping_mul(self.prime.into())) >> 32) as u32)
    }

    /// The residue of a number below 2p.
    #[inline(always)]
    fn settle(&self, n: u32) -> u32 {
        n.min(n.wrapping_sub(self.prime))
    }

    #[inline(always)]
    fn each(&self, value: impl Fn(usize) -> u32) -> Values {
        self.set.compile(
            #[inline(always)]
            || {
                let mut values = [0; LANES];
                for (lane, slot) in values.iter_mut().enumerate() {
                    *slot = value(lane);
                }
                values
            },
        )
    }
}

#[inline(always)]
fn wide(a: u32, b: u32) -> u64 {
    u64::from(a).wrapping_mul(b.into())
}

impl Field for Points {
    type Elem = Values;
    /// Each is below p · 2^32.
    type Sum = [u64; LANES];

    fn zero(&self) -> Values {
        [0; LANES]
    }

    fn one(&self) -> Values {
        [self.radix; LANES]
    }

    fn integer(&self, n: &Integer) -> Values {
        self.element(&[self.base.integer(n); LANES])
    }

    #[inline]
    fn is_zero(&self, a: &Values) -> bool {
        a[0] == 0 && *a == [0; LANES]
    }

    fn add(&self, a: &Values, b: &Values) -> Values {
        self.each(|lane| self.settle(a[lane].wrapping_add(b[lane])))
    }

    fn neg(&self, a: &Values) -> Values {
        self.each(|lane| self.settle(self.prime.wrapping_sub(a[lane])))
    }

    fn mul(&self, a: &Values, b: &Values) -> Values {
        self.each(|lane| self.reduce(wide(a[lane], b[lane])))
    }

    fn inverse(&self, a: &Values) -> Result<Values> {
        let zeros = (0..LANES).filter(|&lane| a[lane] == 0).fold(0, |bits, lane| bits | 1 << lane);
        if zeros != 0 {
            self.unlucky.fetch_or(zeros, Ordering::Relaxed);
            return Err(Error::division_by_zero());
        }

        // Montgomery's trick, by halves: each lane times its partner, until all have the whole product.
        let mut product = *a;
        let mut others = self.one();
        for level in 0..LANES.ilog2() {
            let partners = from_fn(|lane| product[lane ^ 1 << level]);
            others = self.mul(&others, &partners);
            product = self.mul(&product, &partners);
        }
        let inverse = self.base.mul(&self.base.inverse(&product[0])?, &self.radix_squared);
        Ok(self.mul(&others, &[inverse; LANES]))
    }

    fn random(&self, random: &mut Random) -> Values {
        from_fn(|_| self.base.random(random))
    }

    fn empty_sum(&self) -> Self::Sum {
        [0; LANES]
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Sum, a: &Values, b: &Values) {
        let bound = u64::from(self.prime) << 32;
        self.set.compile(
            #[inline(always)]
            || {
                // The copies tell the compiler that nothing overlaps.
                let a = *a;
                let b = *b;
                for lane in 0..LANES {
                    let less = sum[lane].wrapping_add(wide(a[lane], b[lane])).wrapping_sub(bound);
                    sum[lane] = less.wrapping_add(if (less as i64) < 0 { bound } else { 0 });
                }
            },
        );
    }

    fn take(&self, sum: &mut Self::Sum) -> Values {
        let values = self.each(|lane| self.reduce(sum[lane]));
        *sum = [0; LANES];
        values
    }

    fn cost(&self, _: &Values) -> u64 {
        COST
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::with_each_kernel;

    #[test]
    fn each_lane_is_the_prime_field() {
        with_each_kernel(|| {
            for prime in [32003, (1 << 31) - 1] {
                let base = Small::new(prime).unwrap();
                let points = Points::new(base).unwrap();
                let mut random = Random::new(prime);
                let a: Values = from_fn(|_| base.random_unit(&mut random));
                let b = [prime as u32 - 1; LANES];

                let mut sum = points.empty_sum();
                let inverse = points.inverse(&points.element(&a)).unwrap();
                (0..100).for_each(|_| points.add_product(&mut sum, &inverse, &points.element(&b)));
                let found = points.residues(&points.sub(&points.take(&mut sum), &points.one()));

                let expected =
                    |x| base.sub(&base.neg(&base.mul(&100, &base.inverse(&x).unwrap())), &1);
                assert_eq!(found, a.map(expected));

                assert!(points.inverse(&from_fn(|lane| u32::from(lane != 5))).is_err());
                assert_eq!(points.take_unlucky(), 1 << 5);
            }
        });
    }
}
