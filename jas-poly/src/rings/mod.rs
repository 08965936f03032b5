//! The coefficient rings that are made of polynomials, and rings chosen at run time.

mod dynamic;

pub use dynamic::{DynRing, DynValue};
