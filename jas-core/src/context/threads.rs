//! Work on several threads.
//!
//! Algorithms go in many short rounds. A thread that slept between them would wake late, and often
//! on the core of the one that woke it. So threads stay awake a little while after each round.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::{Context, setting};
use crate::Result;

/// How long a thread without work stays awake.
const LINGER: Duration = Duration::from_millis(3);

/// The threads that a context asks for.
pub(super) struct Threads {
    /// 0 stands for one on each core.
    pub(super) count: usize,
    pool: OnceLock<Option<Pool>>,
}

impl Threads {
    pub(super) fn new(count: usize) -> Self {
        Self { count, pool: OnceLock::new() }
    }
}

/// How many threads [`parallel_map`] may use.
pub fn threads() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    match setting(|s| s.threads.as_ref().map_or(0, |threads| threads.count)) {
        0 => *CORES,
        count => count,
    }
}

/// Maps `items` on the context's threads, each under the context, keeping their sequence.
pub fn parallel_map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let _unpaused = crate::internal::suspend();
    let items: Vec<T> = items.into_iter().collect();
    if items.len() < 2 || threads() == 1 {
        return items.into_iter().map(work).collect();
    }
    // Erasing the types keeps rayon's machinery from being compiled again for every caller.
    let mut slots: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
    let work = &work;
    let mut jobs: Vec<_> = (slots.iter_mut())
        .map(|(item, result)| {
            move || item.take().is_some_and(|item| result.insert(work(item)).is_ok())
        })
        .collect();
    run_jobs(jobs.iter_mut().map(|job| job as Job<'_>).collect());
    drop(jobs);
    // Jobs start in sequence, so the error is the one that a single thread would have met.
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// It says whether it has succeeded.
type Job<'a> = &'a mut (dyn FnMut() -> bool + Send);

fn run_jobs(jobs: Vec<Job<'_>>) {
    static EVERY_CORE: OnceLock<Option<Pool>> = OnceLock::new();
    let context = Context::current().alone();
    let wanted = threads().min(jobs.len()) - 1;
    let jobs = Mutex::new(jobs.into_iter());
    let has_failed = AtomicBool::new(false);
    let next = || jobs.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || {
        while !has_failed.load(Relaxed)
            && let Some(job) = next()
        {
            has_failed.fetch_or(!context.run(job), Relaxed);
        }
    };
    let own = context.0.threads.as_ref().filter(|threads| threads.count > 0);
    let pool = own.map_or(&EVERY_CORE, |threads| &threads.pool);
    match pool.get_or_init(|| Pool::new(threads() - 1)) {
        Some(pool) => pool.share(wanted, &work),
        None => work(),
    }
}

/// The threads that help the calling one.
struct Pool {
    helpers: rayon_core::ThreadPool,
    /// How many are not promised to a round. A round within a round gets only those.
    free: AtomicUsize,
    awake: Arc<AtomicUsize>,
}

/// Reports that a helper has left a round, also where it has panicked.
struct Leaving<'a> {
    pool: &'a Pool,
    working: &'a AtomicUsize,
    caller: &'a thread::Thread,
}

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        self.pool.free.fetch_add(1, Relaxed);
        self.working.fetch_sub(1, Relaxed);
        self.caller.unpark();
    }
}

impl Pool {
    fn new(count: usize) -> Option<Self> {
        let helpers = rayon_core::ThreadPoolBuilder::new().num_threads(count).build().ok()?;
        Some(Self { helpers, free: count.into(), awake: Arc::default() })
    }

    /// Has `work` done by the caller, and by up to this many helpers.
    fn share(&self, wanted: usize, work: &(dyn Fn() + Sync)) {
        let free =
            self.free.fetch_update(Relaxed, Relaxed, |free| Some(free.saturating_sub(wanted)));
        let helpers = wanted.min(free.unwrap_or(0));
        let working = AtomicUsize::new(helpers);
        let caller = thread::current();

        // At the end of a scope, a worker of the user's own pool takes up tasks of strangers. It
        // gets there only when the helpers are done, and not under this computation's context.
        let _context = super::Restore(super::CURRENT.take());
        self.helpers.in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    let _leaving = Leaving { pool: self, working: &working, caller: &caller };
                    work();
                });
            }
            self.keep_awake(helpers);
            work();

            let start = Instant::now();
            while working.load(Relaxed) > 0 {
                if start.elapsed() < LINGER { thread::yield_now() } else { thread::park() }
            }
        });
    }

    fn keep_awake(&self, count: usize) {
        for _ in self.awake.fetch_max(count, Relaxed)..count {
            let awake = self.awake.clone();
            self.helpers.spawn(move || {
                let mut since = Instant::now();
                while since.elapsed() < LINGER {
                    if rayon_core::yield_now() == Some(rayon_core::Yield::Executed) {
                        since = Instant::now();
                    }
                    thread::yield_now();
                }
                awake.fetch_sub(1, Relaxed);
            });
        }
    }
}
