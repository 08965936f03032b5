//! Everyday operations on polynomials, as methods of [`Polynomial`](crate::Polynomial) and
//! [`PolyRing`]. Variables are given by name.

mod calculus;
pub(crate) mod content;
mod euclid;
mod floats;
mod maps;
mod recursive;
pub(crate) mod resultant;
mod variables;

use jas_core::{Error, Result, RingFactory};

use crate::{PolyRing, Terms};

/// The bare value of a polynomial over `R`.
pub(crate) type Value<R> = Terms<<R as RingFactory>::Value>;

impl<R: RingFactory> PolyRing<R> {
    /// Fails unless the ring is commutative.
    pub(crate) fn require_commutative(&self, what: &str) -> Result<()> {
        if self.is_commutative() {
            return Ok(());
        }
        Err(Error::unable(format!("{what} needs a commutative ring, and {self} is not one")))
    }
}
