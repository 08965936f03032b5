//! Lanes in GF(2^n), for n up to 31. A lane holds the bits of a polynomial.
//!
//! Up to n = 8 a product is two byte shuffles, which look up the halves of each byte in tables of
//! the factor (Plank, Greenan and Miller, "Screaming fast Galois field arithmetic using Intel SIMD
//! instructions", 2013). Otherwise the terms are summed by Horner's rule on the bits of their factors.

use jas_core::{Result, context};

use super::{Combine, InstructionSet, Job, Lanes};

/// The products of one factor with all low halves of a byte, and with all high halves.
pub(super) type HalfProducts = [[u8; 16]; 2];

#[derive(Clone, Debug)]
pub(crate) struct Binary {
    /// The bits of the irreducible polynomial.
    polynomial: u32,
    degree: u32,
    /// For each element, where the degree is 8 at most.
    tables: Vec<HalfProducts>,
    set: InstructionSet,
}

impl Binary {
    pub(super) fn new(polynomial: u32) -> Result<Self> {
        let degree = polynomial.ilog2();
        let set = InstructionSet::of(context::kernel())?;
        let mut field = Self { polynomial, degree, tables: Vec::new(), set };

        if degree <= 8 {
            let half = |factor, shift: u32| {
                std::array::from_fn(|bits| field.product(factor, (bits as u32) << shift) as u8)
            };
            let tables = (0..1 << degree).map(|factor| [half(factor, 0), half(factor, 4)]);
            field.tables = tables.collect();
        }
        Ok(field)
    }

    pub(super) fn degree(&self) -> u32 {
        self.degree
    }

    /// The element times the generator.
    #[inline(always)]
    fn shifted(&self, a: u32) -> u32 {
        let top = (a >> (self.degree - 1)).wrapping_neg();
        a << 1 ^ self.polynomial & top
    }

    /// The product of an element and any polynomial of 32 bits.
    fn product(&self, a: u32, b: u32) -> u32 {
        let step = |sum, bit: u32| self.shifted(sum) ^ (a * (b >> bit & 1));
        (0..u32::BITS - b.leading_zeros()).rev().fold(0, step)
    }

    /// a^(2^n - 2), which is the product of a², a⁴, and so on.
    pub(super) fn inverse(&self, a: u32) -> u32 {
        debug_assert!(a != 0);
        let mut square = a;
        let mut inverse = 1;
        for _ in 1..self.degree {
            square = self.product(square, square);
            inverse = self.product(inverse, square);
        }
        inverse
    }

    pub(super) fn run(&self, job: Job<'_>) {
        match self.set {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) if !self.tables.is_empty() => {
                extension.shuffle(job, &self.tables);
            }
            set => set.compile(
                #[inline(always)]
                || job.run(self),
            ),
        }
    }
}

impl Combine for &Binary {
    #[inline(always)]
    fn combine<'a>(
        self,
        sum: &Lanes,
        count: usize,
        term: impl Fn(usize) -> (&'a Lanes, i32),
    ) -> Lanes {
        let mut total = Lanes::ZERO;
        for bit in (0..self.degree).rev() {
            total.0.iter_mut().for_each(|lane| *lane = self.shifted(*lane as u32) as i32);
            for (source, factor) in (0..count).map(&term) {
                let mask = -(factor >> bit & 1);
                total.0.iter_mut().zip(&source.0).for_each(|(lane, other)| *lane ^= other & mask);
            }
        }

        total.0.iter_mut().zip(&sum.0).for_each(|(lane, other)| *lane ^= other);
        total
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;
    use crate::kernels::{LANES, with_each_kernel};

    #[test]
    fn products_are_those_of_the_aes_field() {
        let field = Binary::new(0x11B).unwrap();
        assert_eq!(field.product(0x57, 0x83), 0xC1);
        assert_eq!(field.inverse(0x53), 0xCA);
    }

    #[test]
    fn every_kernel_agrees_with_single_products() {
        with_each_kernel(|| {
            let mut random = Random::new(0);
            for polynomial in [0x7, 0x13, 0x83, 0x11B, 0x211, 0x1002B, 0x8000_0009] {
                let field = Binary::new(polynomial).unwrap();
                let mut draw = || random.below(1 << field.degree) as i32;
                let sources = [(); 6].map(|()| Lanes(std::array::from_fn(|_| draw())));
                let factors = [(); 5].map(|()| draw());

                let mut sum = sources[5];
                field.run(Job::Dense { sum: &mut sum, sources: &sources, factors: &factors });
                for lane in 0..LANES {
                    let product =
                        |k: usize| field.product(sources[k].0[lane] as u32, factors[k] as u32);
                    let expected =
                        (0..5).fold(sources[5].0[lane] as u32, |sum, k| sum ^ product(k));
                    assert_eq!(sum.0[lane] as u32, expected, "{polynomial:x}");
                }
            }
        });
    }
}
