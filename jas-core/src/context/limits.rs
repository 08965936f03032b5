//! What stops work: cancellation, and limits on time and memory.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// Asking the system for the size of the process takes some microseconds.
const MEMORY_POLL_MILLIS: u64 = 20;

#[derive(Clone, Default)]
pub(super) struct Limits {
    stopped: Arc<OnceLock<Error>>,
    pub(super) deadline: Option<(Instant, Duration)>,
    memory: Option<Arc<MemoryLimit>>,
    /// Those of the enclosing context, which hold as well.
    outer: Option<Arc<Self>>,
}

impl Limits {
    /// These limits for a new run, whose first check looks at the memory.
    pub(super) fn within(self, outer: &Self) -> Self {
        Self {
            memory: self.memory.map(|limit| MemoryLimit::new(limit.bytes)),
            outer: Some(Arc::new(outer.clone())),
            ..self
        }
    }

    pub(super) fn set_memory(&mut self, bytes: u64) {
        self.memory = Some(MemoryLimit::new(bytes));
    }

    pub(super) fn stop(&self, error: Error) {
        self.stopped.get_or_init(|| error);
    }

    pub(super) fn least_memory(&self) -> Option<u64> {
        self.levels().filter_map(|level| Some(level.memory.as_ref()?.bytes)).min()
    }

    pub(super) fn check(&self) -> Result<()> {
        for level in self.levels() {
            if let Some(error) = level.stopped.get() {
                return Err(error.clone());
            }
            if let Some((start, limit)) = level.deadline
                && start.elapsed() > limit
            {
                return Err(Error::limit(format!("the time limit of {limit:?} was reached")));
            }
            if let Some(memory) = &level.memory {
                memory.check()?;
            }
        }
        Ok(())
    }

    fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |level| level.outer.as_deref())
    }
}

struct MemoryLimit {
    bytes: u64,
    start: Instant,
    /// In milliseconds from the start.
    next_poll: AtomicU64,
}

impl MemoryLimit {
    fn new(bytes: u64) -> Arc<Self> {
        Arc::new(Self { bytes, start: Instant::now(), next_poll: AtomicU64::new(0) })
    }

    fn check(&self) -> Result<()> {
        let now = self.start.elapsed().as_millis() as u64;
        if now < self.next_poll.load(Ordering::Relaxed) {
            return Ok(());
        }

        let held = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
        if held > self.bytes {
            return Err(Error::limit(format!(
                "the memory limit of {} MiB was reached: the process holds {} MiB",
                self.bytes >> 20,
                held >> 20
            )));
        }

        // Only a pass puts off the next poll, so that no check can slip through after a failure.
        self.next_poll.store(now + MEMORY_POLL_MILLIS, Ordering::Relaxed);
        Ok(())
    }
}
