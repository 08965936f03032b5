//! Limits, cancellation, progress, threads and randomness, in one value.
//!
//! Users wrap work in [`Context::run`]. Algorithms, and rings with slow operations, call the
//! free functions of this module, which act on the context of the enclosing `run`.

mod threads;

use std::cell::RefCell;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};

pub use threads::{parallel_map, threads};

use crate::internal::{Meter, Tuning};
use crate::sharing::Team;
use crate::{Checkpoint, Error, ErrorKind, Random, Result};

/// Without [`Context::max_memory`], no single result may be predicted to exceed this.
const DEFAULT_RESERVATION: u64 = 4 << 30;
const MEMORY_POLL_MILLIS: u64 = 20;

/// The instruction set for linear algebra modulo a prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// The best one that the processor has.
    #[default]
    Automatic,
    /// AVX-512.
    Avx512,
    /// AVX2.
    Avx2,
    /// Plain Rust, which the compiler vectorises for the target.
    Portable,
}

/// How far a stage of a computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being done.
    pub stage: &'a str,
    /// Steps finished.
    pub done: u64,
    /// Steps known so far, if any are; this may grow.
    pub total: Option<u64>,
}

type Listener = dyn Fn(Progress<'_>) + Send + Sync;

/// How computations run. Clones share the cancellation flag.
///
/// ```
/// use jas_core::{Context, ErrorKind, context};
///
/// let run = Context::new().threads(2).seed(7);
/// run.cancel(); // from any thread
/// assert_eq!(run.run(context::check).unwrap_err().kind(), ErrorKind::Cancelled);
/// ```
#[derive(Clone, Default)]
pub struct Context(Arc<Settings>);

#[derive(Clone, Default)]
struct Settings {
    stopped: Arc<OnceLock<Error>>,
    deadline: Option<(Instant, Duration)>,
    max_memory: Option<u64>,
    threads: usize,
    pool: Arc<OnceLock<Option<threads::Pool>>>,
    seed: u64,
    certify: bool,
    kernel: Kernel,
    listener: Option<Arc<Listener>>,
    checkpoint: Option<Checkpoint>,
    team: Option<Arc<Team>>,
    tuning: Option<Arc<Tuning>>,
    meter: Option<Arc<Meter>>,
}

thread_local! {
    static CURRENT: RefCell<Context> = RefCell::default();
}

impl Context {
    /// No limits, all cores, seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The context of the enclosing [`run`](Self::run), or the default one.
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    fn with(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Stops work with [`ErrorKind::Limit`] once this much time has passed from now.
    #[must_use]
    pub fn timeout(self, limit: Duration) -> Self {
        self.with(|s| s.deadline = Some((Instant::now(), limit)))
    }

    /// Stops work with [`ErrorKind::Limit`] when the process holds more than this many bytes.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        self.with(|s| s.max_memory = Some(bytes))
    }

    /// Uses this many threads; 0 means one for each core. They start when first needed.
    #[must_use]
    pub fn threads(self, count: usize) -> Self {
        self.with(|s| (s.threads, s.pool) = (count, Arc::default()))
    }

    /// Seeds the random choices. Results do not depend on them.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        self.with(|s| s.seed = seed)
    }

    /// Asks for proved results where the faster route gives probable ones.
    #[must_use]
    pub fn certify(self, certify: bool) -> Self {
        self.with(|s| s.certify = certify)
    }

    /// Forces an instruction set. One that the processor lacks is an error when it is needed.
    #[must_use]
    pub fn kernel(self, kernel: Kernel) -> Self {
        self.with(|s| s.kernel = kernel)
    }

    /// Calls `listener` as work proceeds, often and from any thread.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.with(|s| s.listener = Some(Arc::new(listener)))
    }

    /// Keeps the finished steps of basis computations in `checkpoint`, and skips those it holds.
    #[must_use]
    pub fn checkpoint(self, checkpoint: &Checkpoint) -> Self {
        self.with(|s| s.checkpoint = Some(checkpoint.clone()))
    }

    pub(crate) fn without_checkpoint(self) -> Self {
        if self.0.checkpoint.is_some() { self.with(|s| s.checkpoint = None) } else { self }
    }

    pub(crate) fn in_team(self, team: Arc<Team>) -> Self {
        self.with(|s| s.team = Some(team))
    }

    pub(crate) fn tuned(self, tuning: Arc<Tuning>) -> Self {
        self.with(|s| s.tuning = Some(tuning))
    }

    pub(crate) fn metered(self, meter: Arc<Meter>) -> Self {
        self.with(|s| s.meter = Some(meter))
    }

    /// For work that the other ranks do not do at the same point.
    pub(crate) fn alone(self) -> Self {
        if self.0.team.is_some() { self.with(|s| s.team = None) } else { self }
    }

    /// Makes all work under this context stop soon with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.stop(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
    }

    /// Makes it stop soon with this error, unless it was stopped before.
    #[doc(hidden)]
    pub fn stop(&self, error: Error) {
        self.0.stopped.get_or_init(|| error);
    }

    /// Runs `work` under this context.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Context);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.with_borrow_mut(|current| std::mem::swap(current, &mut self.0));
            }
        }
        let _restore = Restore(CURRENT.replace(self.clone()));
        work()
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("threads", &self.0.threads)
            .field("seed", &self.0.seed)
            .field("certify", &self.0.certify)
            .field("checkpoint", &self.0.checkpoint)
            .finish_non_exhaustive()
    }
}

fn setting<T>(read: impl FnOnce(&Settings) -> T) -> T {
    CURRENT.with_borrow(|current| read(&current.0))
}

/// Fails if the work was cancelled or has passed a limit. It costs some nanoseconds.
pub fn check() -> Result<()> {
    setting(|s| {
        if let Some(error) = s.stopped.get().or_else(|| s.checkpoint.as_ref()?.failure()) {
            return Err(error.clone());
        }
        if let Some((start, limit)) = s.deadline
            && start.elapsed() > limit
        {
            return Err(Error::limit(format!("the time limit of {limit:?} was reached")));
        }
        match s.max_memory {
            Some(limit) if resident_bytes() > limit => {
                Err(Error::limit(format!("the memory limit of {} MiB was reached", limit >> 20)))
            }
            _ => Ok(()),
        }
    })
}

/// The size of the process when it is time to ask the system again, and 0 in between.
fn resident_bytes() -> u64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    static NEXT_POLL: AtomicU64 = AtomicU64::new(0);
    let now = START.elapsed().as_millis() as u64;
    if now < NEXT_POLL.load(Ordering::Relaxed) {
        return 0;
    }
    NEXT_POLL.store(now + MEMORY_POLL_MILLIS, Ordering::Relaxed);
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}

/// Refuses a result predicted to need more than the memory limit, or 4 GiB where none is set.
pub fn reserve(bytes: f64, what: &str) -> Result<()> {
    let limit = setting(|s| s.max_memory).unwrap_or(DEFAULT_RESERVATION);
    if bytes <= limit as f64 {
        return Ok(());
    }
    Err(Error::limit(format!("{what} would pass the memory limit of {} MiB", limit >> 20)))
}

/// Tells the listener how far `stage` has come, then does a [`check`].
pub fn report(stage: &str, done: usize, total: Option<usize>) -> Result<()> {
    if let Some(listener) = setting(|s| s.listener.clone()) {
        listener(Progress { stage, done: done as u64, total: total.map(|t| t as u64) });
    }
    check()
}

/// A generator that starts from the context's seed.
pub fn random() -> Random {
    Random::new(setting(|s| s.seed))
}

/// Whether results must be proved.
pub fn certifying() -> bool {
    setting(|s| s.certify)
}

/// The instruction set asked for.
#[doc(hidden)]
pub fn kernel() -> Kernel {
    setting(|s| s.kernel)
}

/// The ranks that this thread's work is spread over.
pub(crate) fn team() -> Option<Arc<Team>> {
    setting(|s| s.team.clone())
}

pub(crate) fn with_tuning<T>(read: impl FnOnce(&Tuning) -> T) -> Option<T> {
    setting(|s| s.tuning.as_deref().map(read))
}

pub(crate) fn with_meter<T>(read: impl FnOnce(&Arc<Meter>) -> T) -> Option<T> {
    setting(|s| s.meter.as_ref().map(read))
}

/// Where finished steps are kept.
pub(crate) fn checkpoint() -> Option<Checkpoint> {
    setting(|s| s.checkpoint.clone())
}
