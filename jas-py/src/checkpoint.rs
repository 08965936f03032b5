//! The checkpoint of a `with jas.settings(...)` block.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use jas_apps::{Checkpoint, Error};
use pyo3::prelude::*;

use crate::work::{OrRaise, run};

/// A script has no one input. Each step is stored under the hash of its own problem, so a file
/// that another script wrote is merely of no use.
const PROBLEM: &str = "python";

/// A file of finished steps, which is locked until `close`.
#[pyclass(module = "jas._native", frozen)]
pub struct OpenCheckpoint(Mutex<Option<Checkpoint>>);

impl OpenCheckpoint {
    fn lock(&self) -> MutexGuard<'_, Option<Checkpoint>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The checkpoint, unless its block has ended while a task that began there goes on.
    pub fn current(&self) -> Option<Checkpoint> {
        self.lock().clone()
    }
}

#[pymethods]
impl OpenCheckpoint {
    #[new]
    fn new(py: Python<'_>, path: PathBuf, interval: Option<f64>) -> PyResult<Self> {
        run(py, move || {
            let interval = interval.map(Duration::try_from_secs_f64).transpose();
            let interval = interval.map_err(|_| Error::input("the interval is out of range"))?;
            let opened = Checkpoint::open(path, PROBLEM)?;
            Ok(Self(Mutex::new(Some(interval.into_iter().fold(opened, Checkpoint::every)))))
        })
    }

    /// How many finished steps the file held when it was opened.
    fn resumed_steps(&self) -> usize {
        self.current().as_ref().map_or(0, Checkpoint::resumed_steps)
    }

    /// Saves all that is finished, and lets go of the file.
    fn close(&self, py: Python<'_>) -> PyResult<()> {
        let checkpoint = self.lock().take();
        py.detach(move || checkpoint.as_ref().map_or(Ok(()), Checkpoint::save)).or_raise()
    }
}
