//! A small prime field whose scalar products and row operations run in the kernels.

use jas_core::internal::Field;
use jas_core::{Integer, Random, Result};

use super::{InstructionSet, Modulus};

impl Field for Modulus {
    type Elem = u32;
    type Sum = u64;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn integer(&self, n: &Integer) -> u32 {
        self.field.integer(n)
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.field.add(a, b)
    }

    fn neg(&self, a: &u32) -> u32 {
        self.field.neg(a)
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.field.mul(a, b)
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        self.field.inverse(a)
    }

    fn random(&self, random: &mut Random) -> u32 {
        self.field.random(random)
    }

    fn empty_sum(&self) -> u64 {
        0
    }

    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        self.field.add_product(sum, a, b);
    }

    fn take(&self, sum: &mut u64) -> u32 {
        self.field.take(sum)
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        match self.set {
            InstructionSet::Portable => self.field.dot(a, b),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => {
                self.field.word().reduce_wide(extension.dot(a, b)) as u32
            }
        }
    }

    fn add_multiple(&self, sum: &mut [u32], factor: &u32, row: &[u32]) {
        let done = match self.set {
            InstructionSet::Portable => 0,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => extension.add_multiple(self.field, sum, *factor, row),
        };
        self.field.add_multiple(&mut sum[done..], factor, &row[done..]);
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::Small;

    use super::*;
    use crate::kernels::with_each_kernel;

    #[test]
    fn every_kernel_agrees_with_the_field() {
        with_each_kernel(|| {
            let mut random = Random::new(0);
            for (prime, length) in [2, 32003, (1 << 31) - 1].into_iter().cycle().zip(0..150) {
                let field = Small::new(prime).unwrap();
                let modulus = Modulus::new(field).unwrap();
                let mut draw = || (prime - 1).min(random.below(3 * prime)) as u32;
                let a: Vec<u32> = (0..length + length % 2).map(|_| draw()).collect();
                let b: Vec<u32> = (0..length).map(|_| draw()).collect();
                assert_eq!(modulus.dot(&a, &b), field.dot(&a, &b));

                let factor = draw();
                let [mut found, mut expected] = [a.clone(), a];
                modulus.add_multiple(&mut found, &factor, &b);
                field.add_multiple(&mut expected, &factor, &b);
                assert_eq!(found, expected);
            }
        });
    }
}
