//! Runs the work on a thread of its own, and ends it at a limit or a signal even where it is
//! in a step that does not look at the context.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use jas_apps::{Error, context};
use signal_hook::consts::{SIGINT, SIGTERM};
use tempfile::TempPath;

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::progress::Display;

const STACK_BYTES: usize = 256 << 20;
const POLL: Duration = Duration::from_millis(20);
/// How long cancelled work may take to wind down by itself.
const GRACE: Duration = Duration::from_millis(300);

/// What the work and the watchdog share.
pub struct Watch {
    pub display: Display,
    delivery: Mutex<Delivery>,
}

/// How far the answer has come. Once part of it is out, limits no longer apply.
pub enum Delivery {
    /// Nothing is out. The draft of an output file is deleted when this is dropped.
    Pending(Option<TempPath>),
    Begun,
    Abandoned,
}

impl Watch {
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

pub fn supervise(
    flags: &Flags,
    work: impl FnOnce(&Watch) -> Outcome<()> + Send + 'static,
) -> Outcome<()> {
    let delivery = Mutex::new(Delivery::Pending(None));
    let watch = Arc::new(Watch { display: Display::new(flags.quiet), delivery });
    let mut context = flags.context();
    if watch.display.is_shown() {
        let watch = watch.clone();
        context = context.on_progress(move |progress| watch.display.record(progress));
    }
    let signal = Arc::new(AtomicUsize::new(0));
    for number in [SIGINT, SIGTERM] {
        // Without the handler the signal still ends the process.
        let _ = signal_hook::flag::register_usize(number, signal.clone(), number as usize);
    }
    let (sender, receiver) = mpsc::channel();
    let (its_watch, its_context) = (watch.clone(), context.clone());
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(its_context.run(|| work(&its_watch))))
        .map_err(|error| Error::limit(format!("cannot start a thread: {error}")))?;

    let mut interruption = None;
    let outcome = loop {
        match receiver.recv_timeout(POLL) {
            Ok(outcome) => break outcome,
            Err(RecvTimeoutError::Disconnected) => break Err(Failure::internal()),
            Err(RecvTimeoutError::Timeout) => watch.display.draw(),
        }
        let failure = match (signal.load(Ordering::Relaxed) as i32, context.run(context::check)) {
            (0, Err(error)) if watch.abandon() => error.into(),
            (0, _) => continue,
            (number, _) => Failure::signal(*interruption.insert(number)),
        };
        watch.abandon();
        context.cancel();
        let _ = receiver.recv_timeout(GRACE);
        break Err(failure);
    };
    watch.abandon();
    watch.display.finish();
    if flags.verbose {
        watch.display.note(&format!("took {:.3} s", watch.display.elapsed().as_secs_f64()));
    }
    if let Some(number) = interruption {
        // A shell leaves a loop only if the program has died of the signal.
        let _ = signal_hook::low_level::emulate_default_handler(number);
    }
    outcome
}
