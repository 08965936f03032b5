//! The coefficient rings that are made of polynomials, and rings chosen at run time.

mod dynamic;
mod polynomials;

pub use dynamic::{DynRing, DynValue};
