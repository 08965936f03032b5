//! The product of [`LANES`] small prime fields: one field at many points, or many primes.
//!
//! One replay of a trace over this ring does the work of all lanes, and pays once for all that is
//! not arithmetic. Elements are in Montgomery's form, whose reduction needs only half words.

use std::array::from_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use jas_core::internal::{Field, Small};
use jas_core::{Error, Integer, Random, Result, context};

use super::{InstructionSet, LANES};

/// A residue in each lane.
pub(crate) type Values = [u32; LANES];

/// What an operation costs, in products modulo a small prime.
const COST: u64 = 12;

#[derive(Clone, Debug)]
pub(crate) struct Points {
    fields: [Small; LANES],
    primes: Values,
    /// -1/p modulo 2^32.
    negated_inverses: Values,
    /// 2^32 and 2^64 modulo p.
    radix: Values,
    radix_squared: Values,
    /// p · 2^32, at the [place] of each sum.
    bounds: [u64; LANES],
    set: InstructionSet,
    /// A bit for each lane in which zero was to be inverted.
    unlucky: Arc<AtomicU64>,
}

/// -1/n modulo 2^32, for an odd n.
fn negated_inverse(n: u32) -> u32 {
    debug_assert!(n % 2 == 1);

    // Newton's iteration doubles the correct bits, and an odd number is its own inverse modulo 8.
    let mut inverse = n;
    for _ in 0..4 {
        inverse = inverse.wrapping_mul(2u32.wrapping_sub(n.wrapping_mul(inverse)));
    }
    inverse.wrapping_neg()
}

impl Points {
    /// For odd primes.
    pub(crate) fn new(fields: [Small; LANES]) -> Result<Self> {
        let primes = fields.map(|field| field.prime() as u32);
        let radix = fields.map(|field| field.word().reduce(1 << 32) as u32);
        let mut bounds = [0; LANES];
        (0..LANES).for_each(|lane| bounds[place(lane)] = u64::from(primes[lane]) << 32);

        Ok(Self {
            fields,
            primes,
            negated_inverses: primes.map(negated_inverse),
            radix,
            radix_squared: from_fn(|lane| fields[lane].mul(&radix[lane], &radix[lane])),
            bounds,
            set: InstructionSet::of(context::kernel())?,
            unlucky: Arc::default(),
        })
    }

    /// The element with these residues.
    pub(crate) fn element(&self, residues: &Values) -> Values {
        self.mul(residues, &self.radix_squared)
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
    fn reduce(&self, lane: usize, n: u64) -> u32 {
        let multiple = (n as u32).wrapping_mul(self.negated_inverses[lane]);
        self.settle(lane, (n.wrapping_add(wide(multiple, self.primes[lane])) >> 32) as u32)
    }

    /// The residue of a number below 2p.
    #[inline(always)]
    fn settle(&self, lane: usize, n: u32) -> u32 {
        n.min(n.wrapping_sub(self.primes[lane]))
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

    /// Montgomery's trick, by halves: each lane times its partner, until all have the whole product.
    fn inverse_in_one_field(&self, a: &Values) -> Result<Values> {
        let mut product = *a;
        let mut others = self.one();
        for level in 0..LANES.ilog2() {
            let partners = from_fn(|lane| product[lane ^ 1 << level]);
            others = self.mul(&others, &partners);
            product = self.mul(&product, &partners);
        }

        let field = self.fields[0];
        let inverse = field.mul(&field.inverse(&product[0])?, &self.radix_squared[0]);
        Ok(self.mul(&others, &[inverse; LANES]))
    }

    /// a^(p - 2), by Fermat's theorem.
    fn inverse_by_powers(&self, a: &Values) -> Values {
        let mut power = self.one();
        for bit in (0..u32::BITS - 1).rev() {
            let has_bit = |lane: usize| (self.primes[lane] - 2) >> bit & 1 == 1;
            let factor = from_fn(|lane| if has_bit(lane) { a[lane] } else { self.radix[lane] });
            power = self.mul(&self.mul(&power, &power), &factor);
        }
        power
    }
}

#[inline(always)]
fn wide(a: u32, b: u32) -> u64 {
    u64::from(a).wrapping_mul(b.into())
}

/// Where a lane has its sum: among each eight, the even ones come first, as vectors multiply them.
#[inline(always)]
fn place(lane: usize) -> usize {
    lane / 8 * 8 + lane % 2 * 4 + lane % 8 / 2
}

impl Field for Points {
    type Elem = Values;
    /// Each is below p · 2^32.
    type Sum = [u64; LANES];

    fn zero(&self) -> Values {
        [0; LANES]
    }

    fn one(&self) -> Values {
        self.radix
    }

    fn integer(&self, n: &Integer) -> Values {
        self.element(&self.fields.map(|field| field.integer(n)))
    }

    #[inline]
    fn is_zero(&self, a: &Values) -> bool {
        a[0] == 0 && *a == [0; LANES]
    }

    fn add(&self, a: &Values, b: &Values) -> Values {
        self.each(|lane| self.settle(lane, a[lane].wrapping_add(b[lane])))
    }

    fn neg(&self, a: &Values) -> Values {
        self.each(|lane| self.settle(lane, self.primes[lane].wrapping_sub(a[lane])))
    }

    fn mul(&self, a: &Values, b: &Values) -> Values {
        self.each(|lane| self.reduce(lane, wide(a[lane], b[lane])))
    }

    fn inverse(&self, a: &Values) -> Result<Values> {
        let zeros = (0..LANES).filter(|&lane| a[lane] == 0).fold(0, |bits, lane| bits | 1 << lane);
        if zeros != 0 {
            self.unlucky.fetch_or(zeros, Ordering::Relaxed);
            return Err(Error::division_by_zero());
        }

        match self.primes == [self.primes[0]; LANES] {
            true => self.inverse_in_one_field(a),
            false => Ok(self.inverse_by_powers(a)),
        }
    }

    fn random(&self, random: &mut Random) -> Values {
        self.fields.map(|field| field.random(random))
    }

    fn empty_sum(&self) -> Self::Sum {
        [0; LANES]
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Sum, a: &Values, b: &Values) {
        match self.set {
            InstructionSet::Portable => {
                for lane in 0..LANES {
                    let total = sum[place(lane)] + wide(a[lane], b[lane]);
                    sum[place(lane)] = total.min(total.wrapping_sub(self.bounds[place(lane)]));
                }
            }
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => extension.add_products(sum, [a, b], &self.bounds),
        }
    }

    fn take(&self, sum: &mut Self::Sum) -> Values {
        let values = self.each(|lane| self.reduce(lane, sum[place(lane)]));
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
    fn each_lane_is_its_prime_field() {
        with_each_kernel(|| {
            for primes in [[32003; 3], [(1 << 31) - 1; 3], [3, 536_870_923, (1 << 31) - 1]] {
                let fields: [Small; LANES] = from_fn(|lane| Small::new(primes[lane % 3]).unwrap());
                let points = Points::new(fields).unwrap();
                let mut random = Random::new(0);
                let a = fields.map(|field| field.random_unit(&mut random));
                let b = fields.map(|field| field.neg(&1));

                let mut sum = points.empty_sum();
                let inverse = points.inverse(&points.element(&a)).unwrap();
                (0..100).for_each(|_| points.add_product(&mut sum, &inverse, &points.element(&b)));
                let found = points.residues(&points.sub(&points.take(&mut sum), &points.one()));
                for (lane, field) in fields.iter().enumerate() {
                    let part = field.mul(&field.natural(100), &field.inverse(&a[lane]).unwrap());
                    assert_eq!(found[lane], field.sub(&field.neg(&part), &1));
                }

                assert!(points.inverse(&from_fn(|lane| u32::from(lane != 5))).is_err());
                assert_eq!(points.take_unlucky(), 1 << 5);
            }
        });
    }
}
