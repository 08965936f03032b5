//! A value that is computed when first needed, and does not count as part of its owner.

use std::panic::AssertUnwindSafe;
use std::sync::OnceLock;

/// A clone starts empty, and all are equal. So the owner can derive both, and may change a clone.
#[derive(Debug)]
pub struct Memo<T>(AssertUnwindSafe<OnceLock<Box<T>>>);

impl<T> Memo<T> {
    /// The value, which `make` gives the first time.
    pub fn get(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(make()))
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(AssertUnwindSafe(OnceLock::new()))
    }
}

impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl<T> PartialEq for Memo<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
