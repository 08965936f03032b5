//! Runs the work on a thread of its own, and ends it at a limit or a signal even where it is
//! in a step that does not look at the context.

use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use jas_apps::{Checkpoint, Error, OutputFile, context};

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::progress::Display;
use crate::system;

const POLL: Duration = Duration::from_millis(20);
/// How long cancelled work may take to wind down by itself.
const GRACE: Duration = Duration::from_millis(300);

/// What the work and the watchdog share.
pub struct Watch {
    pub display: Display,
    pub checkpoint: OnceLock<Checkpoint>,
    delivery: Mutex<Delivery>,
}

/// How far the answer has come. Once part of it is out, limits no longer apply.
pub enum Delivery {
    Pending,
    Begun,
    Abandoned,
}

impl Watch {
    /// Saves the checkpoint, if there is one.
    pub fn save(&self) -> Result<(), Error> {
        self.checkpoint.get().map_or(Ok(()), Checkpoint::save)
    }

    pub fn delivery(&self) -> MutexGuard<'_, Delivery> {
        self.delivery.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes sure that no answer appears, unless one has begun to.
    fn abandon(&self) -> bool {
        let mut delivery = self.delivery();
        let is_possible = !matches!(*delivery, Delivery::Begun);
        if is_possible {
            *delivery = Delivery::Abandoned;
        }
        is_possible
    }
}

/// Gives the outcome, and whether the work has come to its end.
pub fn supervise(
    flags: &Flags,
    work: impl FnOnce(&Watch) -> Outcome<()> + Send + 'static,
) -> (Outcome<()>, bool) {
    let display = Display::new(flags.quiet);
    let delivery = Mutex::new(Delivery::Pending);
    let watch = Arc::new(Watch { display, checkpoint: OnceLock::new(), delivery });
    let mut context = flags.context();
    if watch.display.is_shown() {
        let watch = watch.clone();
        context = context.on_progress(move |progress| watch.display.record(progress));
    }
    if flags.verbose {
        let watch = watch.clone();
        context = context.on_note(move |line| watch.display.note(line));
    }
    let signal = system::catch_signals();
    system::report_panics();
    let (sender, receiver) = mpsc::channel();
    let its_watch = watch.clone();
    let its_context = context.clone();
    let worker = thread::Builder::new()
        .stack_size(system::stack_bytes())
        .spawn(move || sender.send(its_context.run(|| work(&its_watch))));
    if let Err(error) = worker {
        return (Err(Error::limit(format!("cannot start a thread: {error}")).into()), false);
    }

    let mut interruption = None;
    let (outcome, has_ended) = loop {
        match receiver.recv_timeout(POLL) {
            Ok(outcome) => break (outcome, true),
            Err(RecvTimeoutError::Disconnected) => break (Err(Failure::internal()), false),
            Err(RecvTimeoutError::Timeout) if system::is_out_of_memory() => {
                break (Err(Error::limit(system::OUT_OF_MEMORY).into()), false);
            }
            Err(RecvTimeoutError::Timeout) => watch.display.draw(),
        }
        let failure = match (signal.load(Ordering::Relaxed) as i32, context.run(context::check)) {
            (0, Err(error)) if watch.abandon() => {
                context.stop(error.clone());
                error.into()
            }
            (0, _) => continue,
            (number, _) => Failure::signal(*interruption.insert(number)),
        };
        watch.abandon();
        context.cancel();
        // A second signal may be near, and one that cannot be caught.
        let _ = watch.save();
        break (Err(failure), receiver.recv_timeout(GRACE).is_ok() && interruption.is_none());
    };
    watch.abandon();
    OutputFile::discard_all();
    watch.display.finish();
    if let Err(error) = watch.save()
        && outcome.as_ref().is_err_and(|failure| !failure.is(&error))
    {
        watch.display.note(error.message());
    }
    if flags.verbose {
        watch.display.note(&format!("took {:.3} s", watch.display.elapsed().as_secs_f64()));
    }
    if let Some(number) = interruption {
        // A shell leaves a loop only if the program has died of the signal.
        let _ = signal_hook::low_level::emulate_default_handler(number);
    }
    (outcome, has_ended)
}
