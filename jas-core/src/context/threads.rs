//! Work on several threads.

use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use super::{Context, setting};
use crate::Result;

/// How many threads [`parallel_map`] may use.
pub fn threads() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    match setting(|s| s.threads) {
        0 => *CORES,
        count => count,
    }
}

/// Maps `items` on the context's threads, each under the context, keeping their sequence.
pub fn parallel_map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let items: Vec<T> = items.into_iter().collect();
    if items.len() < 2 || threads() == 1 {
        return items.into_iter().map(work).collect();
    }
    // Erasing the types keeps rayon's machinery from being compiled again for every caller.
    let mut slots: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
    let work = &work;
    let mut jobs: Vec<_> = (slots.iter_mut())
        .map(|(item, result)| move || result.insert(item.take().map(work)?).is_ok().then_some(()))
        .collect();
    run_jobs(jobs.iter_mut().map(|job| job as Job<'_>).collect());
    drop(jobs);
    // Jobs start in sequence, so the error is the one that a single thread would have met.
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

type Job<'a> = &'a mut (dyn FnMut() -> Option<()> + Send);

/// The calling thread works too, so a short round does not wait for others to wake.
fn run_jobs(jobs: Vec<Job<'_>>) {
    let (context, helpers) = (Context::current().alone(), threads().min(jobs.len()) - 1);
    let (jobs, failed) = (Mutex::new(jobs.into_iter()), OnceLock::new());
    let next = || jobs.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || {
        while failed.get().is_none()
            && let Some(job) = next()
        {
            context.run(job).unwrap_or_else(|| *failed.get_or_init(|| ()));
        }
    };
    if context.0.threads == 0 {
        return rayon::in_place_scope(|scope| share(scope, helpers, &work));
    }
    let build = || rayon::ThreadPoolBuilder::new().num_threads(context.0.threads).build().ok();
    match context.0.pool.get_or_init(build) {
        Some(pool) => pool.in_place_scope(|scope| share(scope, helpers, &work)),
        None => work(),
    }
}

fn share<'a>(scope: &rayon::Scope<'a>, helpers: usize, work: &'a (dyn Fn() + Sync)) {
    (0..helpers).for_each(|_| scope.spawn(move |_| work()));
    work();
}
