//! Lanes modulo a prime below 2^31.
//!
//! Products are summed in 64 bits. When a sum is about to overflow it is folded: its upper half is
//! replaced by a multiple of 2^32 modulo p. Below 2^15 several products fit 32 bits, which is faster.

use jas_core::internal::Small;
use jas_core::{Result, context};

use super::{InstructionSet, Job, Lanes, portable};

/// Fewer products than this do not repay a sum of 32 bits.
const LEAST_NARROW_ROOM: usize = 4;

/// A prime with its constants, and the instruction set to use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) field: Small,
    pub(super) prime: i32,
    /// 2^32 modulo p.
    pub(super) wrap: i32,
    /// The nearest integers to wrap · 2^32 / p and 2^32 / p, by which a quotient is estimated.
    pub(super) quotients: [i32; 2],
    /// How many products a folded sum of 64 bits has room for.
    pub(super) room: usize,
    /// How many products a sum of 32 bits has room for, or 0 where that is too few.
    pub(super) narrow_room: usize,
    pub(super) set: InstructionSet,
}

impl Modulus {
    pub(crate) fn new(field: Small) -> Result<Self> {
        let prime = field.prime();
        let wrap = field.word().symmetric(field.word().reduce(1 << 32));
        let nearest_quotient = |n: i64| {
            let doubled = 2 * i128::from(n << 32) + i128::from(prime);
            doubled.div_euclid(2 * i128::from(prime)).min(i32::MAX.into()) as i32
        };

        let largest_product = (prime / 2).pow(2);
        let largest_folded = (wrap.unsigned_abs() << 31) + (1 << 33);
        let room = (i64::MAX as u64 - largest_folded) / largest_product;
        let narrow_room = (i32::MAX as u64 / largest_product) as usize;

        Ok(Self {
            field,
            prime: prime as i32,
            wrap: wrap as i32,
            quotients: [nearest_quotient(wrap), nearest_quotient(1)],
            room: room.min(1 << 30) as usize,
            narrow_room: if narrow_room < LEAST_NARROW_ROOM { 0 } else { narrow_room },
            set: InstructionSet::of(context::kernel())?,
        })
    }

    /// The lane for a residue in `0..p`.
    #[inline]
    pub(crate) fn center(&self, residue: u32) -> i32 {
        debug_assert!(u64::from(residue) < self.field.prime());
        let residue = residue as i32;
        residue - if residue > self.prime / 2 { self.prime } else { 0 }
    }

    /// The residue in `0..p` of a lane.
    #[inline]
    pub(crate) fn residue(&self, lane: i32) -> u32 {
        (lane + (lane >> 31 & self.prime)) as u32
    }

    #[inline]
    pub(super) fn run(&self, job: Job<'_>) {
        match self.set {
            InstructionSet::Portable => portable::run(job, self),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => extension.run(job, self),
        }
    }

    /// Adds Σ factors\[k\] · sources\[k\] to `sum`. Factors have size at most p/2, as lanes do.
    #[inline]
    pub(crate) fn add_dense(&self, sum: &mut Lanes, sources: &[Lanes], factors: &[i32]) {
        self.run(Job::Dense { sum, sources, factors });
    }

    /// Adds Σ factors\[k\] · sources\[rows\[k\]\] to `sum`.
    #[inline]
    pub(crate) fn add_sparse(
        &self,
        sum: &mut Lanes,
        sources: &[Lanes],
        rows: &[u16],
        factors: &[i32],
    ) {
        self.run(Job::Sparse { sum, sources, rows, factors });
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;
    use crate::kernels::{LANES, with_each_kernel};

    const PRIMES: [u64; 11] =
        [2, 3, 5, 251, 32003, 46337, 65537, 1073741827, 1717986917, 2147483629, 2147483647];

    /// With `is_extreme` all numbers are as large as they can be, so that sums fill their room.
    fn check(modulus: &Modulus, count: usize, is_extreme: bool, random: &mut Random) {
        let p = modulus.field.prime();
        let mut draw = || modulus.center(if is_extreme { p / 2 } else { random.below(p) } as u32);
        let mut lanes =
            || Lanes(std::array::from_fn(|l| if l % 3 == 0 { -draw() } else { draw() }));
        let start = lanes();
        let sources: Vec<Lanes> = (0..count).map(|_| lanes()).collect();
        let factors: Vec<i32> = (0..count).map(|_| draw()).collect();

        let mut sum = start;
        modulus.add_dense(&mut sum, &sources, &factors);

        for lane in 0..LANES {
            let mut exact = i128::from(start.0[lane]);
            for (source, &factor) in sources.iter().zip(&factors) {
                exact += i128::from(source.0[lane]) * i128::from(factor);
            }
            assert_eq!(modulus.residue(sum.0[lane]), exact.rem_euclid(p.into()) as u32, "{p}");
            assert!(u64::from(sum.0[lane].unsigned_abs()) <= p / 2);
        }
    }

    #[test]
    fn every_kernel_agrees_with_wide_arithmetic() {
        with_each_kernel(|| {
            let mut random = Random::new(0);
            for prime in PRIMES {
                let modulus = Modulus::new(Small::new(prime).unwrap()).unwrap();
                for count in 0..70 {
                    check(&modulus, count, false, &mut random);
                    check(&modulus, count, true, &mut random);
                }
            }
        });
    }
}
