//! The ranks of a run, which meet in exchanges that all take part in.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::times::{Activity, Times};
use super::wire::{Codec, decode_error, encode_error, fingerprint, get, put, undecodable};
use crate::internal::note;
use crate::{Context, Error, ErrorKind, Result, context};

/// Carries bytes between processes.
pub trait Transport: Send + Sync {
    /// The number of this process.
    fn rank(&self) -> usize;

    /// The number of processes.
    fn size(&self) -> usize;

    /// Waits until all have called it, and gives each one's bytes.
    fn all_gather(&self, own: Vec<u8>) -> Result<Vec<Vec<u8>>>;
}

/// One rank's part in one run.
pub struct Team {
    transport: Arc<dyn Transport>,
    /// A hash of all problems begun so far. Ranks that differ in it must not mix their results.
    course: Mutex<u128>,
    /// Why there will be no more exchanges. All ranks learn that in the same one.
    ended: OnceLock<Error>,
    pub(super) times: Times,
}

impl std::fmt::Debug for Team {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "rank {} of {}", self.rank(), self.size())
    }
}

/// The label of the last exchange.
const LEAVING: usize = usize::MAX;

impl Team {
    /// Starts a run, with all ranks. Work under the returned context is spread over them, and
    /// must be followed by [`Self::leave`].
    pub fn join(transport: Arc<dyn Transport>, context: Context) -> Result<(Arc<Self>, Context)> {
        let team = Arc::new(Self {
            transport,
            course: Mutex::new(0),
            ended: OnceLock::new(),
            times: Times::new(),
        });
        if team.size() == 1 {
            return Ok((team, context));
        }
        // Work is cut into pieces by the number of threads, so all must have the same.
        let threads = team.exchange(Ok(context.run(context::threads)), 0, &put, &get)?;
        let context = context.threads(threads.into_iter().min().unwrap_or(1));
        Ok((team.clone(), context.in_team(team)))
    }

    /// Ends the run, and fails if any rank has failed. Ranks still at work stop at their next exchange.
    pub fn leave(&self, outcome: Result<()>) -> Result<()> {
        if self.size() > 1 && self.ended.get().is_none() {
            note(&|| format!("{self:?}: {}", self.times));
        }
        let outcomes = self.exchange(outcome, LEAVING, &put, &get).map(drop);
        self.ended.get_or_init(|| Error::unable("this run on the cluster has ended"));
        outcomes
    }

    pub(super) fn rank(&self) -> usize {
        self.transport.rank()
    }

    pub(super) fn size(&self) -> usize {
        self.transport.size()
    }

    fn course(&self) -> MutexGuard<'_, u128> {
        self.course.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn begin(&self, problem: u128) {
        let mut course = self.course();
        *course = fingerprint([course.to_le_bytes(), problem.to_le_bytes()].as_flattened());
    }

    /// Every rank's value, or the first error.
    pub(super) fn exchange<U>(
        &self,
        own: Result<U>,
        label: usize,
        encode: &dyn Fn(&U, &mut Vec<u8>),
        decode: &dyn Fn(&mut &[u8]) -> Result<U>,
    ) -> Result<Vec<U>> {
        let write = |out: &mut Vec<u8>| own.iter().for_each(|value| encode(value, out));
        let messages = self.meet(label, own.as_ref().err(), &write)?;
        let mut own = Some(own);
        let value = |(rank, (bytes, start)): (usize, (Vec<u8>, usize))| {
            own.take_if(|_| rank == self.rank()).unwrap_or_else(|| decode(&mut &bytes[start..]))
        };
        messages.into_iter().enumerate().map(value).collect()
    }

    /// The results for `count` items that were dealt out in turn.
    pub(super) fn interleave<U>(
        &self,
        own: Result<Vec<U>>,
        count: usize,
        codec: &dyn Codec<U>,
    ) -> Result<Vec<U>> {
        let encode = |values: &Vec<U>, out: &mut Vec<u8>| {
            put(&values.len(), out);
            values.iter().for_each(|value| codec.encode(value, out));
        };
        let decode =
            |bytes: &mut &[u8]| (0..get::<usize>(bytes)?).map(|_| codec.decode(bytes)).collect();
        let shares = self.exchange(own, count, &encode, &decode)?;
        let mut shares: Vec<_> = shares.into_iter().map(Vec::into_iter).collect();
        (0..count).map(|item| shares[item % self.size()].next().ok_or_else(undecodable)).collect()
    }

    /// Each rank's message, and where its value starts.
    fn meet(
        &self,
        label: usize,
        failure: Option<&Error>,
        write: &dyn Fn(&mut Vec<u8>),
    ) -> Result<Vec<(Vec<u8>, usize)>> {
        if let Some(error) = self.ended.get() {
            return Err(error.clone());
        }

        let _exchanging = self.times.enter(Activity::Exchanging);
        let place = (label, *self.course());
        let mut message = Vec::new();
        put(&(place, failure.map(encode_error)), &mut message);
        write(&mut message);
        let end = |error| self.ended.get_or_init(|| error).clone();
        let mut messages = Vec::new();
        let mut first_error = None;
        let mut agree = true;
        for (rank, bytes) in
            self.transport.all_gather(message).map_err(end)?.into_iter().enumerate()
        {
            let mut rest = &bytes[..];
            let (its_place, error): ((usize, u128), Option<_>) = get(&mut rest).map_err(end)?;
            agree &= its_place == place;
            first_error = first_error.or(error.map(|error| (rank, decode_error(error))));
            let start = bytes.len() - rest.len();
            messages.push((bytes, start));
        }
        match first_error {
            None if agree => Ok(messages),
            // All are at the same point, so a caller may recover as it would alone.
            Some((_, error)) if agree => Err(error),
            Some((0, error)) => Err(end(error)),
            Some((rank, error)) => {
                Err(end(Error::new(error.kind(), format!("rank {rank}: {}", error.message()))))
            }
            None => Err(end(Error::new(
                ErrorKind::Mismatch,
                "the ranks are not computing the same thing: all need the same input, options and calls",
            ))),
        }
    }
}
