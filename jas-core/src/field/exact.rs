//! Any field, by its own arithmetic.

use std::sync::{Arc, OnceLock};

use super::Field;
use crate::{Error, Integer, Random, Result, RingFactory};

/// The bits of a random element: few enough to be cheap, and enough not to repeat.
const RANDOM_BITS: u64 = 30;

/// A [`RingFactory`] that is a field. It keeps the first error of its arithmetic, and gives 0 for
/// the operation that failed. It exists only within [`with`](Self::with), which reports that error.
#[derive(Clone, Debug)]
pub struct Exact<R> {
    ring: R,
    failure: Arc<OnceLock<Error>>,
}

impl<R: RingFactory> Exact<R> {
    /// Runs `work` over `ring`. If any operation has failed, that is the outcome.
    pub fn with<T>(ring: &R, work: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let field = Self { ring: ring.clone(), failure: Arc::default() };
        let outcome = work(&field);
        field.status().and(outcome)
    }

    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    #[inline]
    fn or_zero(&self, result: Result<R::Value>) -> R::Value {
        result.unwrap_or_else(|error| {
            self.failure.get_or_init(|| error);
            self.zero()
        })
    }
}

impl<R: RingFactory> Field for Exact<R> {
    type Elem = R::Value;
    type Sum = R::Value;

    fn zero(&self) -> R::Value {
        self.ring.zero_value()
    }

    fn one(&self) -> R::Value {
        self.ring.one_value()
    }

    fn integer(&self, n: &Integer) -> R::Value {
        self.ring.integer_value(n)
    }

    #[inline]
    fn is_zero(&self, a: &R::Value) -> bool {
        self.ring.is_zero(a)
    }

    fn add(&self, a: &R::Value, b: &R::Value) -> R::Value {
        self.or_zero(self.ring.add(a, b))
    }

    fn sub(&self, a: &R::Value, b: &R::Value) -> R::Value {
        self.or_zero(self.ring.sub(a, b))
    }

    fn neg(&self, a: &R::Value) -> R::Value {
        self.ring.neg(a)
    }

    fn mul(&self, a: &R::Value, b: &R::Value) -> R::Value {
        self.or_zero(self.ring.mul(a, b))
    }

    fn inverse(&self, a: &R::Value) -> Result<R::Value> {
        self.status()?;
        self.ring.inverse(a)
    }

    fn random(&self, random: &mut Random) -> R::Value {
        self.ring.random_value(RANDOM_BITS, random)
    }

    fn empty_sum(&self) -> R::Value {
        self.zero()
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Value, a: &R::Value, b: &R::Value) {
        if let Err(error) = self.ring.add_product(sum, a, b) {
            *sum = self.or_zero(Err(error));
        }
    }

    fn take(&self, sum: &mut R::Value) -> R::Value {
        std::mem::replace(sum, self.zero())
    }

    fn status(&self) -> Result<()> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }

    fn cost(&self, a: &R::Value) -> u64 {
        // A call through a ring costs about as much as eight products of words.
        8 + (self.ring.bits(a) / 64).saturating_pow(2)
    }
}
