//! Results over large fields, from their images in small ones.
//!
//! [`lift`] gives rational numbers from a [`BlackBox`] that computes modulo any prime.

mod denominator;
mod fractions;
mod guess;
mod lift;

pub use lift::{BlackBox, Image, lift};
