//! The seam for clusters and checkpoints.
//!
//! All ranks run the same algorithm on the same data. Where it has independent pieces it calls
//! [`spread`]: each rank does its share, and all get all results. Where a piece is worth keeping
//! it goes through [`Steps`], which also asks the checkpoint. Without a cluster or a checkpoint
//! both are a plain [`parallel_map`].

mod numbers;
mod steps;
mod team;
mod times;
mod wire;

pub use numbers::{Fractions, Integers, put_fractions};
pub use steps::Steps;
pub use team::{Team, Transport};
use times::Activity;
pub use wire::{Codec, Plain, Wire, fingerprint, get, put, undecodable};

use crate::context::{self, parallel_map};
use crate::{Context, Result};

/// How many processes share the work.
pub fn ranks() -> usize {
    context::team().map_or(1, |team| team.size())
}

/// The number of this process. Rank 0 reads and writes files.
pub fn rank() -> usize {
    context::team().map_or(0, |team| team.rank())
}

/// Whether results may be turned into bytes, for another rank or for a checkpoint.
pub fn is_active() -> bool {
    ranks() > 1 || context::checkpoint().is_some()
}

/// Runs work whose steps no checkpoint is to keep.
pub fn without_checkpoint<T>(work: impl FnOnce() -> T) -> T {
    Context::current().without_checkpoint().run(work)
}

/// How many threads there are on all ranks together.
pub fn workers() -> usize {
    ranks() * context::threads()
}

/// Runs work of which each rank has only a part. That matters only to the note on its time.
pub fn own_share<T>(work: impl FnOnce() -> T) -> T {
    let team = context::team();
    let _own = team.as_ref().map(|team| team.times.enter(Activity::Own));
    work()
}

/// What `work` gives on each rank, or the first of their errors.
pub fn gather<U: Wire>(work: impl FnOnce() -> Result<U>) -> Result<Vec<U>> {
    let _unpaused = crate::internal::suspend();
    let Some(team) = context::team() else { return Ok(vec![work()?]) };
    let own = own_share(|| Context::current().alone().run(work));
    team.exchange(own, 0, &put, &|bytes| get(bytes))
}

/// What `work` gives on rank 0, which alone does it.
pub fn from_first<U: Wire>(work: impl FnOnce() -> Result<U>) -> Result<U> {
    let is_first = rank() == 0;
    gather(|| is_first.then(work).transpose())?.swap_remove(0).ok_or_else(undecodable)
}

/// Maps `items` on all threads of all ranks, keeping their sequence. Item i falls to rank i
/// modulo their number, and a single item to all.
pub fn spread<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    codec: &dyn Codec<U>,
    work: impl Fn(T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let items: Vec<T> = items.into_iter().collect();
    let Some(team) = context::team() else { return parallel_map(items, work) };
    if items.len() < 2 {
        return Context::current().alone().run(|| parallel_map(items, work));
    }
    let count = items.len();
    let own = items.into_iter().skip(team.rank()).step_by(team.size());
    let own = own_share(|| Context::current().alone().run(|| parallel_map(own, work)));
    team.interleave(own, count, codec)
}
