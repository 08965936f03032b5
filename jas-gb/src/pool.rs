//! Workspaces that threads borrow and give back.

use std::sync::{Mutex, PoisonError};

#[derive(Debug)]
pub(crate) struct Pool<T>(Mutex<Vec<T>>);

impl<T> Pool<T> {
    pub(crate) fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// Work that fails may leave its workspace in any state, so that one is dropped.
    pub(crate) fn with<U, E>(
        &self,
        make: impl FnOnce() -> T,
        work: impl FnOnce(&mut T) -> Result<U, E>,
    ) -> Result<U, E> {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = idle().pop();
        let mut workspace = reused.unwrap_or_else(make);

        let result = work(&mut workspace)?;
        idle().push(workspace);
        Ok(result)
    }
}
