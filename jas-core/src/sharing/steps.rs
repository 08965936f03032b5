//! The steps of one computation, as a checkpoint knows them.

use super::spread;
use super::wire::{Codec, fingerprint, put};
use crate::{Checkpoint, Context, Result, context};

/// A step is found by a hash of the problem, of all results so far and of its own name. So a
/// stored one is used only where it would be computed again, whatever else has changed.
#[derive(Clone, Debug)]
pub struct Steps {
    checkpoint: Option<Checkpoint>,
    history: u128,
}

/// Writes what tells a problem, or a step, from all others.
type Name<'a> = &'a dyn Fn(&mut Vec<u8>);

fn extend(history: u128, name: Name<'_>) -> u128 {
    let mut bytes = history.to_le_bytes().to_vec();
    name(&mut bytes);
    fingerprint(&bytes)
}

impl Steps {
    /// Begins a computation. `problem` is not called unless there is a cluster or a checkpoint.
    pub fn new(problem: Name<'_>) -> Self {
        let checkpoint = context::checkpoint();
        let team = context::team();
        let history = if checkpoint.is_some() || team.is_some() { extend(0, problem) } else { 0 };
        team.inspect(|team| team.begin(history));
        Self { checkpoint, history }
    }

    /// Whether there is a checkpoint.
    pub fn is_kept(&self) -> bool {
        self.checkpoint.is_some()
    }

    /// The result of the next step, if the checkpoint has it.
    pub fn recall(&mut self, name: Name<'_>) -> Result<Option<Vec<u8>>> {
        let Some(checkpoint) = &self.checkpoint else { return Ok(None) };
        self.history = extend(self.history, name);
        let found = checkpoint.find(self.history)?;
        found.iter().for_each(|bytes| self.advance(fingerprint(bytes)));
        Ok(found)
    }

    /// Keeps the result of the step that [`Self::recall`] did not find.
    pub fn record(&mut self, encode: Name<'_>) -> Result<()> {
        let Some(checkpoint) = self.checkpoint.clone() else { return Ok(()) };
        let key = self.history;
        let mut bytes = Vec::new();
        encode(&mut bytes);
        self.advance(fingerprint(&bytes));
        checkpoint.insert(key, bytes)
    }

    fn advance(&mut self, result: u128) {
        self.history = extend(self.history, &|out| put(&result, out));
    }

    /// [`spread`] for independent steps, of which only those not yet known are computed.
    pub fn map<T: Send, U: Send>(
        &mut self,
        items: Vec<T>,
        name: impl Fn(&T, &mut Vec<u8>),
        codec: &dyn Codec<U>,
        work: impl Fn(T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        if self.checkpoint.is_none() {
            return spread(items, codec, work);
        }
        let mut branches = Vec::new();
        let mut missing = Vec::new();
        for item in items {
            let mut branch = self.clone();
            let found = branch.recall(&|out| name(&item, out))?;
            missing.extend(found.is_none().then_some(item));
            branches.push((branch, found));
        }
        // What a step computes on its way is of no use once its result is kept.
        let computed =
            Context::current().without_checkpoint().run(|| spread(missing, codec, work))?;
        self.join(branches, computed, codec)
    }

    fn join<U>(
        &mut self,
        branches: Vec<(Self, Option<Vec<u8>>)>,
        computed: Vec<U>,
        codec: &dyn Codec<U>,
    ) -> Result<Vec<U>> {
        let mut computed = computed.into_iter();
        let mut results = Vec::new();
        for (mut branch, found) in branches {
            if let Some(bytes) = found {
                results.push(codec.decode(&mut &bytes[..])?);
            } else if let Some(result) = computed.next() {
                branch.record(&|out| codec.encode(&result, out))?;
                results.push(result);
            }
            self.advance(branch.history);
        }
        Ok(results)
    }
}
