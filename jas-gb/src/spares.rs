//! Workspaces that threads borrow and give back.

use std::sync::{Mutex, PoisonError};

#[derive(Debug)]
pub(crate) struct Spares<T>(Mutex<Vec<T>>);

impl<T> Spares<T> {
    pub(crate) fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// Work that fails may leave its workspace in any state, so that one is dropped.
    pub(crate) fn with<U, E>(
        &self,
        make: impl FnOnce() -> T,
        work: impl FnOnce(&mut T) -> Result<U, E>,
    ) -> Result<U, E> {
        let spares = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = spares().pop();
        let mut workspace = spare.unwrap_or_else(make);
        let result = work(&mut workspace)?;
        spares().push(workspace);
        Ok(result)
    }
}
