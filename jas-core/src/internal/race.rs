//! Rival ways to one result, where no rule can tell the best.
//!
//! The favourite runs without a limit. Now and then it [pauses](pause), and the rival starts anew
//! with a budget that is a fixed share of the favourite's [counted work](super::spend). So a bad
//! guess costs a bounded factor, and the winner depends on no clock and no thread. Races nest.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::Meter;
use crate::{Context, Error, ErrorKind, Result, sharing};

/// A rival's next budget is at least so many times its last one. All its attempts together then
/// cost at most one and a half times the last.
const GROWTH: u64 = 3;

/// Another way to the favourite's result.
#[allow(missing_debug_implementations)]
pub struct Rival<T> {
    /// The computation. If it fails for any reason but its budget, it leaves the race.
    pub run: Box<dyn Fn() -> Result<T>>,
    /// The budget of its first attempt.
    pub first_budget: u64,
    /// Whether that attempt comes before the favourite starts.
    pub has_head_start: bool,
    /// It gets one unit of work for so many of the favourite's.
    pub odds: u64,
}

/// A race under way, whatever the type of its result.
trait Referee {
    /// Lets the rival run if its turn has come. Fails if it wins.
    fn give_turn(&self) -> Result<()>;
}

struct Race<T> {
    /// That of the start, for one rank and without a checkpoint.
    context: Context,
    favourite: Arc<Meter>,
    rival: Rival<T>,
    /// The budget that the rival waits for, unless it has left.
    awaited: Cell<Option<u64>>,
    won: Cell<Option<T>>,
}

thread_local! {
    /// The races that the code on this thread is the favourite of, the outermost first.
    static RACES: RefCell<Vec<Rc<dyn Referee>>> = const { RefCell::new(Vec::new()) };
}

/// While it lives, no rival gets a turn on this thread.
#[allow(missing_debug_implementations)]
pub(crate) struct Suspension(Vec<Rc<dyn Referee>>);

/// Work that may be dealt to other threads or ranks must not pause where it happens not to be.
#[inline(never)]
pub(crate) fn suspend() -> Suspension {
    Suspension(RACES.take())
}

impl Drop for Suspension {
    #[inline(never)]
    fn drop(&mut self) {
        RACES.set(std::mem::take(&mut self.0));
    }
}

impl<T> Race<T> {
    /// Gives the rival a turn. Fails if it wins.
    fn attempt(&self, budget: u64) -> Result<()> {
        let _alone = suspend();
        match self.context.run(|| Meter::within(budget, &self.rival.run)) {
            Ok(Some(result)) => {
                self.won.set(Some(result));
                return Err(Error::limit("a rival has finished first"));
            }
            Ok(None) => self.awaited.set(Some(budget.saturating_mul(GROWTH))),
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(_) => self.awaited.set(None),
        }
        Ok(())
    }
}

impl<T> Referee for Race<T> {
    fn give_turn(&self) -> Result<()> {
        // Ranks have done different shares, and must all decide alike.
        let counts = sharing::gather(|| Ok(self.favourite.spent()))?;
        let share = counts.into_iter().fold(0, u64::saturating_add) / self.rival.odds;

        match self.awaited.get() {
            Some(awaited) if share >= awaited => self.attempt(share),
            _ => Ok(()),
        }
    }
}

/// The result of whichever finishes first. If the favourite is unable, the rival runs to its end.
pub fn race<T: 'static>(favourite: &mut dyn FnMut() -> Result<T>, rival: Rival<T>) -> Result<T> {
    let race = Rc::new(Race {
        context: Context::current().alone().without_checkpoint(),
        favourite: Meter::new(u64::MAX),
        awaited: Cell::new(Some(rival.first_budget)),
        rival,
        won: Cell::new(None),
    });

    let start = || {
        if race.rival.has_head_start {
            race.attempt(race.rival.first_budget)?;
        }
        let enclosing = suspend();
        RACES.set([&enclosing.0[..], &[race.clone() as Rc<dyn Referee>]].concat());
        race.favourite.run(favourite)
    };
    let outcome = start();
    if let Some(result) = race.won.take() {
        return Ok(result);
    }

    match outcome {
        Err(error) if error.kind() == ErrorKind::Unable && race.awaited.get().is_some() => {
            (race.rival.run)()
                .map_err(|own| if own.kind() == ErrorKind::Unable { error } else { own })
        }
        _ => outcome,
    }
}

/// Gives their turn to the rivals of the running computation, and fails if one has won. All ranks
/// must come here together.
pub fn pause() -> Result<()> {
    let races = RACES.with_borrow(Vec::clone);
    races.iter().try_for_each(|race| race.give_turn())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::parallel_map;
    use crate::internal::spend;

    fn runner(name: &'static str, steps: u64) -> impl Fn() -> Result<&'static str> {
        move || (0..steps).try_for_each(|_| spend(1).and_then(|()| pause())).map(|()| name)
    }

    fn rival(steps: u64, has_head_start: bool) -> Rival<&'static str> {
        let run = Box::new(runner("rival", steps));
        Rival { run, first_budget: 10, has_head_start, odds: 4 }
    }

    #[test]
    fn a_bad_guess_costs_a_bounded_factor() -> Result<()> {
        let meter = Meter::new(u64::MAX);
        let winner = meter.run(|| race(&mut runner("favourite", u64::MAX), rival(1000, false)))?;
        assert_eq!(winner, "rival");
        assert!(meter.spent() < 1000 * (4 * GROWTH + 3));

        let meter = Meter::new(u64::MAX);
        let winner = meter.run(|| race(&mut runner("favourite", 1000), rival(u64::MAX, false)))?;
        assert_eq!(winner, "favourite");
        assert!(meter.spent() < 1400);
        Ok(())
    }

    #[test]
    fn a_head_start_decides_only_easy_problems() -> Result<()> {
        assert_eq!(race(&mut runner("favourite", 1), rival(10, true))?, "rival");
        assert_eq!(race(&mut runner("favourite", 1), rival(11, true))?, "favourite");
        assert_eq!(race(&mut || Err(Error::unable("this")), rival(1000, true))?, "rival");
        Ok(())
    }

    #[test]
    fn work_that_threads_could_share_does_not_pause() -> Result<()> {
        let mut favourite = || Ok(parallel_map([()], |()| runner("favourite", 1000)())?[0]);
        assert_eq!(race(&mut favourite, rival(1, false))?, "favourite");
        Ok(())
    }
}
