//! How tests steer the algorithms: to the code for large input, and to primes of their choice.

use std::sync::{Arc, Mutex, PoisonError};

use crate::{Context, context};

/// Settings that change the course of a computation, and never its result.
#[derive(Debug, Default)]
pub struct Tuning {
    is_eager: bool,
    planted: Vec<Option<u64>>,
    drawn: Mutex<Vec<u64>>,
}

impl Tuning {
    /// Lowers every [`threshold`], so that small input takes the paths made for large input.
    pub fn eager() -> Self {
        Self { is_eager: true, ..Self::default() }
    }

    /// Replaces the next primes that are drawn, in sequence. `None` leaves a draw to chance.
    #[must_use]
    pub fn primes(self, primes: impl IntoIterator<Item = Option<u64>>) -> Self {
        Self { planted: primes.into_iter().collect(), ..self }
    }

    /// The primes that have been drawn so far.
    pub fn drawn(&self) -> Vec<u64> {
        self.drawn.lock().unwrap_or_else(PoisonError::into_inner).clone()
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

/// A prime that was just drawn, or the one that a test wants in its place.
pub(crate) fn unless_planted(random: u64) -> u64 {
    let choose = |tuning: &Tuning| {
        let mut drawn = tuning.drawn.lock().unwrap_or_else(PoisonError::into_inner);
        let prime = tuning.planted.get(drawn.len()).copied().flatten().unwrap_or(random);
        drawn.push(prime);
        prime
    };
    context::with_tuning(choose).unwrap_or(random)
}
