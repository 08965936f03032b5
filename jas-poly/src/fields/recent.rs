//! Tables that are kept between calls, since a field is built anew for each greatest common divisor.

use std::sync::{Mutex, PoisonError};

/// A computation seldom uses more than a field and a few of its extensions.
const KEPT: usize = 4;

/// The last few values that were built.
pub(super) struct Recent<T>(Mutex<Vec<T>>);

impl<T: Clone> Recent<T> {
    pub(super) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub(super) fn find(&self, is_wanted: impl Fn(&T) -> bool) -> Option<T> {
        let values = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        values.iter().find(|value| is_wanted(value)).cloned()
    }

    pub(super) fn keep(&self, value: T) -> T {
        let mut values = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        values.insert(0, value.clone());
        values.truncate(KEPT);
        value
    }
}
