//! Limits, cancellation, progress, threads and randomness, in one value.
//!
//! Users wrap work in [`Context::run`]. Algorithms, and rings with slow operations, call the
//! free functions of this module, which act on the context of the enclosing `run`.

mod limits;
mod threads;

use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use limits::Limits;
pub use threads::{parallel_map, threads};

use crate::internal::{Meter, Tuning};
use crate::sharing::Team;
use crate::{Checkpoint, Error, ErrorKind, Random, Result};

/// Without [`Context::max_memory`], no single result may be predicted to exceed this.
const DEFAULT_RESERVATION: u64 = 4 << 30;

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

impl Kernel {
    /// Those that can be forced, by their names.
    pub const ALL: &[(&str, Self)] =
        &[("avx512", Self::Avx512), ("avx2", Self::Avx2), ("portable", Self::Portable)];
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
///
/// # Nesting
///
/// Within another context, the limits and the cancellation of both hold, and what the inner one
/// does not set is as the outer one has it.
///
/// # Threads of your own
///
/// A context belongs to the thread that calls [`run`](Self::run), and jas hands it to the threads
/// that it starts. To hand it to yours, take [`current`](Self::current) and run each task under it:
///
/// ```
/// use jas_core::{Context, context};
///
/// Context::new().certify(true).run(|| {
///     let context = Context::current();
///     // With rayon: items.par_iter().map(|item| context.run(|| work(item)))
///     std::thread::scope(|scope| {
///         scope.spawn(|| context.run(|| assert!(context::certifying())));
///     });
/// });
/// ```
///
/// A worker of rayon that waits for a `par_iter` takes up other tasks of its pool. So on a worker,
/// call `run` within the tasks and not around the `par_iter`, or those others fall under it too.
/// The waits within jas itself take up none.
#[derive(Clone, Default)]
pub struct Context(Arc<Settings>);

type Log = dyn Fn(&str) + Send + Sync;

/// `None` leaves a setting to the enclosing context.
#[derive(Clone, Default)]
struct Settings {
    /// Whether the enclosing context has been taken into account, or is to be ignored.
    is_complete: bool,
    limits: Limits,
    threads: Option<Arc<threads::Threads>>,
    seed: Option<u64>,
    certify: Option<bool>,
    kernel: Option<Kernel>,
    listener: Option<Arc<Listener>>,
    log: Option<Arc<Log>>,
    checkpoint: Option<Checkpoint>,
    team: Option<Arc<Team>>,
    tuning: Option<Arc<Tuning>>,
    meter: Option<Arc<Meter>>,
}

impl Settings {
    /// The ranks are not inherited, since they need not all enter an inner context.
    fn within(&self, outer: &Self) -> Self {
        let own = self.clone();
        Self {
            is_complete: true,
            limits: own.limits.within(&outer.limits),
            threads: own.threads.or_else(|| outer.threads.clone()),
            seed: own.seed.or(outer.seed),
            certify: own.certify.or(outer.certify),
            kernel: own.kernel.or(outer.kernel),
            listener: own.listener.or_else(|| outer.listener.clone()),
            log: own.log.or_else(|| outer.log.clone()),
            checkpoint: own.checkpoint.or_else(|| outer.checkpoint.clone()),
            team: own.team,
            tuning: own.tuning.or_else(|| outer.tuning.clone()),
            meter: own.meter.or_else(|| outer.meter.clone()),
        }
    }
}

thread_local! {
    /// It is complete within a `run`, and not outside all.
    static CURRENT: RefCell<Context> = RefCell::default();
}

impl Context {
    /// Sets nothing. Outside all other contexts that means no limits, all cores and the seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The context of the enclosing [`run`](Self::run), or the default one. Work that runs under
    /// it, on any thread, is as if it ran here.
    pub fn current() -> Self {
        let current = CURRENT.with_borrow(Self::clone);
        if current.0.is_complete { current } else { current.with(|s| s.is_complete = true) }
    }

    /// A context that no enclosing one limits or cancels.
    pub(crate) fn detached() -> Self {
        Self::new().with(|s| s.is_complete = true)
    }

    fn with(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Stops work with [`ErrorKind::Limit`] once this much time has passed from now.
    #[must_use]
    pub fn timeout(self, limit: Duration) -> Self {
        self.with(|s| s.limits.deadline = Some((Instant::now(), limit)))
    }

    /// Stops work with [`ErrorKind::Limit`] when the process holds more than this many bytes, the
    /// program's own data included.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        self.with(|s| s.limits.set_memory(bytes))
    }

    /// Uses this many threads; 0 means one for each core. They start when first needed.
    #[must_use]
    pub fn threads(self, count: usize) -> Self {
        self.with(|s| s.threads = Some(Arc::new(threads::Threads::new(count))))
    }

    /// Seeds the random choices. Results do not depend on them.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        self.with(|s| s.seed = Some(seed))
    }

    /// Asks for proved results where the faster route gives probable ones.
    #[must_use]
    pub fn certify(self, certify: bool) -> Self {
        self.with(|s| s.certify = Some(certify))
    }

    /// Forces an instruction set. One that the processor lacks is an error when it is needed.
    #[must_use]
    pub fn kernel(self, kernel: Kernel) -> Self {
        self.with(|s| s.kernel = Some(kernel))
    }

    /// Calls `listener` as work proceeds, often and from any thread.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.with(|s| s.listener = Some(Arc::new(listener)))
    }

    /// Calls `listener` with a line for each route that is chosen, and for each matrix of F4. The
    /// lines are for people, and their wording may change.
    #[must_use]
    pub fn on_note(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.with(|s| s.log = Some(Arc::new(listener)))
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
    pub fn stop(&self, error: Error) {
        self.0.limits.stop(error);
    }

    /// Runs `work` under this context.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let _outer = self.enter();
        work()
    }

    fn enter(&self) -> Restore {
        let complete = match setting(|outer| outer.is_complete) {
            _ if self.0.is_complete => self.clone(),
            true => Self(Arc::new(setting(|outer| self.0.within(outer)))),
            false => Self(Arc::new(self.0.within(&Settings::default()))),
        };
        Restore(CURRENT.replace(complete))
    }
}

/// Makes a context the current one again when it is dropped.
struct Restore(Context);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.with_borrow_mut(|current| std::mem::swap(current, &mut self.0));
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("threads", &self.0.threads.as_ref().map(|threads| threads.count))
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
    setting(|s| match s.checkpoint.as_ref().and_then(Checkpoint::failure) {
        Some(error) => Err(error.clone()),
        None => s.limits.check(),
    })
}

/// Refuses a result predicted to need more than the memory limit, or 4 GiB where none is set.
pub fn reserve(bytes: f64, what: &str) -> Result<()> {
    let limit = setting(|s| s.limits.least_memory()).unwrap_or(DEFAULT_RESERVATION);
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

pub(crate) fn log() -> Option<Arc<Log>> {
    setting(|s| s.log.clone())
}

/// A generator that starts from the context's seed.
pub fn random() -> Random {
    Random::new(seed())
}

pub(crate) fn seed() -> u64 {
    setting(|s| s.seed.unwrap_or(0))
}

/// Whether results must be proved.
pub fn certifying() -> bool {
    setting(|s| s.certify.unwrap_or(false))
}

/// The instruction set asked for.
pub fn kernel() -> Kernel {
    setting(|s| s.kernel.unwrap_or_default())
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
