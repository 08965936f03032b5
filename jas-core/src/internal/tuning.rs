//! How tests steer the algorithms: to the code for large input, and to primes of their choice.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Context, context};

/// Settings that change the course of a computation, and never its result.
#[derive(Debug, Default)]
pub struct Tuning {
    is_eager: bool,
    primes: Mutex<VecDeque<Option<u64>>>,
}

impl Tuning {
    /// Lowers every [`threshold`], so that small input takes the paths made for large input.
    pub fn eager() -> Self {
        Self { is_eager: true, ..Self::default() }
    }

    /// Replaces the next primes that are drawn, in sequence. `None` leaves a draw to chance.
    #[must_use]
    pub fn primes(self, primes: impl IntoIterator<Item = Option<u64>>) -> Self {
        Self { primes: Mutex::new(primes.into_iter().collect()), ..self }
    }

    /// How many of the planted draws have not yet taken place.
    pub fn draws_left(&self) -> usize {
        self.primes.lock().unwrap_or_else(PoisonError::into_inner).len()
    }

    /// The context with these settings.
    pub fn apply(self: &Arc<Self>, context: Context) -> Context {
        context.tuned(self.clone())
    }
}

/// A size at which an algorithm changes its method: `measured`, or in an eager test `lowered`.
#[inline]
pub fn threshold<T>(measured: T, lowered: T) -> T {
    if is_eager() { lowered } else { measured }
}

fn is_eager() -> bool {
    context::with_tuning(|tuning| tuning.is_eager).unwrap_or(false)
}

/// The prime that a test wants in place of the next random one.
pub fn planted_prime() -> Option<u64> {
    let next = |tuning: &Tuning| {
        let mut primes = tuning.primes.lock().unwrap_or_else(PoisonError::into_inner);
        primes.pop_front()
    };
    context::with_tuning(next)??
}
