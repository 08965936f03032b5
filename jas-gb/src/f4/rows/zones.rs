//! The stages of the pipeline in a [pass](super::pass): ranges of columns that the strips visit in turn.

use std::ops::{Deref, DerefMut, Range};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::kernels::Lanes;

/// A wait is short, unless the thread before has lost its core. After so many tries it sleeps.
const TRIES_AWAKE: usize = 2000;
const NAP: Duration = Duration::from_micros(50);

/// For each plane, the lanes of some columns.
type Vectors<'a> = Vec<&'a mut [Lanes]>;

pub(super) struct Zone<'a> {
    pub(super) columns: Range<usize>,
    /// The strip that is due.
    turn: AtomicUsize,
    vectors: Mutex<Vectors<'a>>,
}

impl<'a> Zone<'a> {
    /// The zones of a block that end at these columns.
    pub(super) fn cut(planes: &'a mut [Vec<Lanes>], ends: &[usize]) -> Vec<Self> {
        let mut rests: Vectors<'a> = planes.iter_mut().map(Vec::as_mut_slice).collect();
        let mut start = 0;
        let mut zones = Vec::new();
        for &end in ends {
            let mut vectors = Vec::new();
            for rest in &mut rests {
                vectors.extend(rest.split_off_mut(..end - start));
            }
            zones.push(Self { columns: start..end, turn: 0.into(), vectors: Mutex::new(vectors) });
            start = end;
        }
        debug_assert!(rests.iter().all(|rest| rest.is_empty()));
        zones
    }

    /// Its lanes, once all strips before this one have been here.
    pub(super) fn wait_for(&self, turn: usize) -> MutexGuard<'_, Vectors<'a>> {
        let mut tries = 0;
        while self.turn.load(Ordering::Acquire) < turn {
            tries += 1;
            if tries < TRIES_AWAKE { thread::yield_now() } else { thread::sleep(NAP) }
        }
        self.lock()
    }

    /// Its lanes, where strips come one at a time anyway.
    pub(super) fn lock(&self) -> MutexGuard<'_, Vectors<'a>> {
        self.vectors.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The same, for the one visit that each strip makes.
    pub(super) fn enter(&self, turn: usize) -> Visit<'_, 'a> {
        Visit { vectors: self.wait_for(turn), _turn: Turn(&self.turn) }
    }
}

/// When it is dropped, it unlocks the zone and then hands it on to the next strip.
pub(super) struct Visit<'b, 'a> {
    vectors: MutexGuard<'b, Vectors<'a>>,
    _turn: Turn<'b>,
}

impl<'a> Deref for Visit<'_, 'a> {
    type Target = Vectors<'a>;

    fn deref(&self) -> &Vectors<'a> {
        &self.vectors
    }
}

impl DerefMut for Visit<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.vectors
    }
}

struct Turn<'a>(&'a AtomicUsize);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::Release);
    }
}
