//! The arithmetic that the matrices need, with sums that are reduced only when they are read.

use jas_core::{Result, RingFactory};

use crate::kernels::Modulus;

pub(super) trait Field: Sync {
    type Value: Clone + Send + Sync;
    type Sum: Clone;

    fn zero(&self) -> Self::Sum;
    fn one(&self) -> Self::Value;
    fn neg(&self, a: &Self::Value) -> Self::Value;
    fn inverse(&self, a: &Self::Value) -> Result<Self::Value>;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value) -> Result<()>;
    /// Clears a sum, and gives its value.
    fn take(&self, sum: &mut Self::Sum) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;

    /// The vector kernels, and the means to get into and out of their lanes, if the field has any.
    fn kernels(&self) -> Option<Kernels<'_, Self::Value>> {
        None
    }
}

pub(super) struct Kernels<'a, V> {
    pub modulus: &'a Modulus,
    pub word: fn(&V) -> u32,
    pub value: fn(u32) -> V,
}

/// A prime field below 2^31. With `TINY` it is below 2^16, and a word holds any sum.
pub(super) struct Word<const TINY: bool>(pub Modulus);

impl<const TINY: bool> Field for Word<TINY> {
    type Value = u32;
    type Sum = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    #[inline(always)]
    fn neg(&self, a: &u32) -> u32 {
        jas_core::internal::Field::neg(&self.0.field, a)
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        jas_core::internal::Field::inverse(&self.0.field, a)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) -> Result<()> {
        *sum += u64::from(*a) * u64::from(*b);
        if !TINY {
            *sum = (*sum).min(sum.wrapping_sub(self.0.field.prime() << 32));
        }
        Ok(())
    }

    #[inline(always)]
    fn take(&self, sum: &mut u64) -> u32 {
        self.0.field.word().reduce(std::mem::take(sum)) as u32
    }

    #[inline(always)]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn kernels(&self) -> Option<Kernels<'_, u32>> {
        Some(Kernels { modulus: &self.0, word: |&a| a, value: |word| word })
    }
}

/// Any field, by its own arithmetic.
pub(super) struct Exact<R>(pub R);

impl<R: RingFactory> Field for Exact<R> {
    type Value = R::Value;
    type Sum = R::Value;

    fn zero(&self) -> R::Value {
        self.0.zero_value()
    }

    fn one(&self) -> R::Value {
        self.0.one_value()
    }

    fn neg(&self, a: &R::Value) -> R::Value {
        self.0.neg(a)
    }

    fn inverse(&self, a: &R::Value) -> Result<R::Value> {
        self.0.inverse(a)
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Value, a: &R::Value, b: &R::Value) -> Result<()> {
        self.0.add_product(sum, a, b)
    }

    fn take(&self, sum: &mut R::Value) -> R::Value {
        std::mem::replace(sum, self.zero())
    }

    fn is_zero(&self, a: &R::Value) -> bool {
        self.0.is_zero(a)
    }
}
