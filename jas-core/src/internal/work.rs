//! Counted work: a measure of effort that depends on no clock and no thread.
//!
//! The unit is about one product of machine words in a sparse row operation.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{Context, Error, Result, context};

/// A budget of work, and how much of it is spent. What it counts, the enclosing ones count too.
#[derive(Debug)]
pub struct Meter {
    budget: u64,
    spent: AtomicU64,
    enclosing: Option<Arc<Self>>,
}

impl Meter {
    /// A budget within that of the current context.
    pub fn new(budget: u64) -> Arc<Self> {
        let enclosing = context::with_meter(Arc::clone);
        Arc::new(Self { budget, spent: AtomicU64::new(0), enclosing })
    }

    /// Runs `work`, which fails with a limit once it has passed the budget.
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> T {
        Context::current().metered(self.clone()).run(work)
    }

    /// The result of `work`, or `None` if it passes this budget. An enclosing one is an error.
    pub fn within<T>(budget: u64, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let meter = Self::new(budget);
        match meter.run(work) {
            Err(_) if meter.is_exhausted() => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// The work so far.
    pub fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    fn is_exhausted(&self) -> bool {
        self.spent() > self.budget
    }

    fn charge(&self, units: u64) -> Result<()> {
        self.spent.fetch_add(units, Ordering::Relaxed);
        if let Some(enclosing) = &self.enclosing {
            enclosing.charge(units)?;
        }

        if self.is_exhausted() {
            return Err(Error::limit(format!("the budget of {} steps was spent", self.budget)));
        }
        Ok(())
    }
}

/// Counts work, and then does a [`check`](context::check).
pub fn spend(units: u64) -> Result<()> {
    context::with_meter(|meter| meter.charge(units)).transpose()?;
    context::check()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_budget_counts_towards_the_outer() {
        let outer = Meter::new(10);
        outer.run(|| {
            let inner = Meter::new(3);
            assert!(inner.run(|| spend(3)).is_ok());
            assert!(inner.run(|| spend(1)).is_err());
            assert!(inner.is_exhausted() && !outer.is_exhausted());

            assert!(Meter::new(100).run(|| spend(7)).is_err());
        });
        assert_eq!(outer.spent(), 11);
        assert!(spend(u64::MAX).is_ok());
    }

    #[test]
    fn work_is_given_up_only_for_its_own_budget() {
        assert!(matches!(Meter::within(3, || spend(3)), Ok(Some(()))));
        assert!(matches!(Meter::within(3, || spend(4)), Ok(None)));
        assert!(Meter::new(3).run(|| Meter::within(10, || spend(4))).is_err());
    }
}
