//! Results over large fields, from their images in small ones.
//!
//! [`lift`] gives rational numbers from a [`BlackBox`] that computes modulo any prime, and
//! [`interpolate`] gives rational functions from one that is [`Specialised`] at any point.

mod attempt;
mod denominator;
mod functions;
mod guess;
mod lattice;
mod lift;

pub use functions::{Specialised, can_interpolate, interpolate, push_element};
pub use lift::{Batch, BlackBox, Image, lift, lift_multiples, residues};
