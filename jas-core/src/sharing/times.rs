//! Where the time of a rank goes. What all ranks repeat bounds the gain from more of them.

use std::fmt;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub(super) enum Activity {
    Repeated,
    Own,
    /// Sending, receiving, and waiting for the others.
    Exchanging,
}

#[derive(Debug)]
struct State {
    current: Activity,
    since: Instant,
    totals: [Duration; 3],
}

#[derive(Debug)]
pub(super) struct Times(Mutex<State>);

/// When it is dropped, the activity before goes on.
pub(super) struct Entered<'a> {
    times: &'a Times,
    before: Activity,
}

impl Times {
    pub(super) fn new() -> Self {
        let totals = [Duration::ZERO; 3];
        Self(Mutex::new(State { current: Activity::Repeated, since: Instant::now(), totals }))
    }

    pub(super) fn enter(&self, activity: Activity) -> Entered<'_> {
        Entered { times: self, before: self.switch(activity) }
    }

    /// Books the time since the last switch, and returns the activity that ends.
    fn switch(&self, activity: Activity) -> Activity {
        let state = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let now = Instant::now();
        state.totals[state.current as usize] += now - state.since;
        state.since = now;
        std::mem::replace(&mut state.current, activity)
    }
}

impl Drop for Entered<'_> {
    fn drop(&mut self) {
        self.times.switch(self.before);
    }
}

impl fmt::Display for Times {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let _booked = self.enter(Activity::Repeated);
        let totals = self.0.lock().unwrap_or_else(PoisonError::into_inner).totals;
        let [repeated, own, exchanging] = totals.map(|total| total.as_secs_f64());
        write!(
            f,
            "{own:.2} s of own work, {repeated:.2} s that all ranks repeat, {exchanging:.2} s in exchanges"
        )
    }
}
