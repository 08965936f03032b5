//! One sparse row and a few dense ones: adding its multiples to them, and their scalar products with it.

use jas_core::internal::{Field, Small};

use super::{InstructionSet, Modulus};

/// How many rows go together: their sums in one column fill a line of the cache.
pub(crate) const WIDTH: usize = 8;

/// One column, as numbers below p · 2^32.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct Sums([u64; WIDTH]);

impl Sums {
    /// The residues, unless the sums are plainly zero.
    #[inline]
    pub(crate) fn residues(&self, field: Small) -> Option<[u32; WIDTH]> {
        let is_set = self.0.iter().fold(0, |any, sum| any | sum) != 0;
        is_set.then(|| self.0.map(|sum| field.word().reduce(sum) as u32))
    }
}

/// One column, as numbers below p.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub(crate) struct Residues(pub(crate) [u32; WIDTH]);

pub(super) struct Scatter<'a, I> {
    pub(super) sums: &'a mut [Sums],
    pub(super) columns: &'a [I],
    pub(super) values: &'a [u32],
    pub(super) factors: Sums,
    /// p · 2^32. Its lower half is zero, so only the upper half of a sum need be compared with it.
    pub(super) bound: u64,
}

impl Modulus {
    /// Adds `factors`, which are at most p, times each value to the sums of its column.
    #[inline]
    pub(crate) fn scatter<I: Copy + Into<u32>>(
        &self,
        sums: &mut [Sums],
        columns: &[I],
        values: &[u32],
        factors: [u32; WIDTH],
    ) {
        let factors = Sums(factors.map(u64::from));
        let bound = self.field.prime() << 32;
        let job = Scatter { sums, columns, values, factors, bound };
        match self.set {
            InstructionSet::Portable => portable(job),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => extension.scatter(job),
        }
    }

    /// Adds other sums, column by column.
    pub(crate) fn add_sums(&self, sums: &mut [Sums], others: &[Sums]) {
        let bound = self.field.prime() << 32;
        for (sums, others) in sums.iter_mut().zip(others) {
            sums.0 = std::array::from_fn(|lane| add_below(bound, sums.0[lane], others.0[lane]));
        }
    }

    /// The sum of the columns with these numbers, each times its value.
    #[inline]
    pub(crate) fn gather<I: Copy + Into<u32>>(
        &self,
        all: &[Residues],
        columns: &[I],
        values: &[u32],
    ) -> Residues {
        let field = self.field;
        let mut sums = [0; WIDTH];
        match self.set {
            InstructionSet::Portable => {
                for (&column, value) in columns.iter().zip(values) {
                    let terms = sums.iter_mut().zip(&all[column.into() as usize].0);
                    terms.for_each(|(sum, c)| field.add_product(sum, c, value));
                }
            }
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => sums = extension.gather(field, all, columns, values),
        }
        Residues(sums.map(|sum| field.word().reduce(sum) as u32))
    }
}

fn portable<I: Copy + Into<u32>>(
    Scatter { sums, columns, values, factors, bound }: Scatter<'_, I>,
) {
    let factors = factors.0.map(|factor| factor as u32);
    for (&column, &value) in columns.iter().zip(values) {
        for (sum, factor) in sums[column.into() as usize].0.iter_mut().zip(factors) {
            *sum = add_below(bound, *sum, u64::from(factor) * u64::from(value));
        }
    }
}

/// The sum of two numbers below a bound, modulo that.
#[inline(always)]
fn add_below(bound: u64, a: u64, b: u64) -> u64 {
    let excess = (a + b).wrapping_sub(bound);
    excess.wrapping_add(bound & (excess as i64 >> 63) as u64)
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;
    use crate::kernels::with_each_kernel;

    #[test]
    fn every_kernel_agrees_with_the_field() {
        with_each_kernel(|| {
            let mut random = Random::new(0);
            for p in [2, 3, 32003, 2147483647] {
                let modulus = Modulus::new(Small::new(p).unwrap()).unwrap();
                let mut sums = [Sums::default(); 2];
                let mut exact = [0; WIDTH];

                for _ in 0..200 {
                    let mut factors = [(); WIDTH].map(|()| random.below(p));
                    factors[0] = p;
                    let value = (p - 1).min(random.below(2 * p));
                    modulus.scatter(&mut sums, &[1u16], &[value as u32], factors.map(|f| f as u32));
                    exact = std::array::from_fn(|l| (exact[l] + factors[l] * value) % p);
                }

                let all = [Residues::default(), Residues(std::array::from_fn(|l| exact[l] as u32))];
                let gathered = modulus.gather(&all, &[1u16; 99], &[p as u32 - 1; 99]);
                assert_eq!(gathered.0, exact.map(|c| (99 * (p - c) % p) as u32));
                assert_eq!(sums[0].residues(modulus.field), None);
                assert_eq!(sums[1].residues(modulus.field), Some(exact.map(|sum| sum as u32)));
            }
        });
    }
}
