//! Runs library code on a thread of its own, so that the caller's can release the GIL, report
//! progress and answer Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use jas_apps::{Context, Error, ErrorKind, Kernel, Result, context};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::checkpoint::OpenCheckpoint;
use crate::convert::choose;

const STACK_BYTES: usize = 64 << 20;
const POLL: Duration = Duration::from_millis(50);
/// How long cancelled work is waited for. After that it ends in the background.
const GRACE: Duration = Duration::from_millis(300);

/// The fields of `jas._settings.Settings`.
#[derive(FromPyObject)]
struct Settings {
    threads: usize,
    seed: u64,
    timeout: Option<f64>,
    max_memory: Option<u64>,
    certify: bool,
    kernel: Option<String>,
    progress: Option<Py<PyAny>>,
    verbose: Option<Py<PyAny>>,
    checkpoint: Option<Py<OpenCheckpoint>>,
}

/// What the work has reported, and Python has not yet been told.
#[derive(Default)]
struct News {
    /// Only the latest matters.
    progress: Mutex<Option<(String, u64, Option<u64>)>>,
    notes: Mutex<Vec<String>>,
}

impl Settings {
    fn current(py: Python<'_>) -> PyResult<Self> {
        static CURRENT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        CURRENT.import(py, "jas._settings", "current")?.call_method0("get")?.extract()
    }

    fn context(&self, news: &Arc<News>) -> PyResult<Context> {
        // A count makes the threads this call's own; a global pool would hang after a fork.
        let threads = if self.threads == 0 { context::threads() } else { self.threads };
        let mut context = Context::new().threads(threads).seed(self.seed).certify(self.certify);
        if let Some(Ok(limit)) = self.timeout.map(Duration::try_from_secs_f64) {
            context = context.timeout(limit);
        }
        if let Some(limit) = self.max_memory {
            context = context.max_memory(limit);
        }
        if let Some(name) = &self.kernel {
            context = context.kernel(choose(Kernel::ALL, "kernel", name)?);
        }
        if let Some(checkpoint) = self.checkpoint.as_ref().and_then(|open| open.get().current()) {
            context = context.checkpoint(&checkpoint);
        }

        if self.progress.is_some() {
            let news = news.clone();
            context = context.on_progress(move |progress| {
                if let Ok(mut latest) = news.progress.try_lock() {
                    *latest = Some((progress.stage.to_owned(), progress.done, progress.total));
                }
            });
        }
        if self.verbose.is_some() {
            let news = news.clone();
            context = context.on_note(move |note| {
                if let Ok(mut notes) = news.notes.lock() {
                    notes.push(note.to_owned());
                }
            });
        }
        Ok(context)
    }

    fn tell_progress(&self, py: Python<'_>, news: &News) -> PyResult<()> {
        let latest = news.progress.lock().ok().and_then(|mut latest| latest.take());
        if let (Some(listener), Some(latest)) = (&self.progress, latest) {
            listener.call1(py, latest)?;
        }
        Ok(())
    }

    fn tell_notes(&self, py: Python<'_>, news: &News) -> PyResult<()> {
        let Some(listener) = &self.verbose else { return Ok(()) };
        let notes = news.notes.lock().map(|mut notes| std::mem::take(&mut *notes));
        for note in notes.unwrap_or_default() {
            listener.call1(py, (note,))?;
        }
        Ok(())
    }
}

/// Turns the library's errors into the exceptions of `jas._errors`.
pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| Python::attach(|py| exception(py, &error).unwrap_or_else(|e| e)))
    }
}

fn exception(py: Python<'_>, error: &Error) -> PyResult<PyErr> {
    let class = match error.kind() {
        ErrorKind::Undefined => "UndefinedError",
        ErrorKind::Unable => "UnableError",
        ErrorKind::Mismatch => "MismatchError",
        ErrorKind::Limit | ErrorKind::Cancelled => "LimitError",
        _ => "InputError",
    };
    let exception = py.import("jas._errors")?.getattr(class)?.call1((error.to_string(),))?;
    exception.setattr("location", error.location().map(|at| (at.line, at.column)))?;
    exception.setattr("factor", error.factor())?;
    Ok(PyErr::from_value(exception))
}

/// Runs work that may take long, under the current settings.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let slot = Arc::new(Mutex::new(None));
    let its_slot = slot.clone();
    supervise(
        py,
        Box::new(move || work().map(|value| _ = its_slot.lock().map(|mut s| *s = Some(value)))),
    )?;
    slot.lock().ok().and_then(|mut slot| slot.take()).ok_or_else(internal)
}

/// Saves the cost of a thread where the work is known to be brief.
pub fn run_unless_brief<T: Send + 'static>(
    py: Python<'_>,
    is_brief: bool,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    if is_brief { Context::new().threads(1).run(work).or_raise() } else { run(py, work) }
}

fn supervise(py: Python<'_>, work: Box<dyn FnOnce() -> Result<()> + Send>) -> PyResult<()> {
    let settings = Settings::current(py)?;
    let news = Arc::default();
    let context = settings.context(&news)?;

    let its_context = context.clone();
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let result = its_context.run(work);
        // The caller may close its checkpoint and open it again, which needs the lock released.
        drop(its_context);
        sender.send(result)
    })?;

    let receiver = Mutex::new(receiver);
    let wait = |time| {
        py.detach(|| {
            receiver.lock().map_or(Err(RecvTimeoutError::Disconnected), |r| r.recv_timeout(time))
        })
    };
    let attend = || {
        py.check_signals()?;
        settings.tell_notes(py, &news)?;
        settings.tell_progress(py, &news)?;
        context.run(context::check).or_raise()
    };
    loop {
        match wait(POLL) {
            Ok(result) => return settings.tell_notes(py, &news).and(result.or_raise()),
            Err(RecvTimeoutError::Disconnected) => return Err(internal()),
            Err(RecvTimeoutError::Timeout) => attend().inspect_err(|_| {
                context.cancel();
                let _ = wait(GRACE);
            })?,
        }
    }
}

fn internal() -> PyErr {
    PyRuntimeError::new_err("internal error in jas; please report it")
}
