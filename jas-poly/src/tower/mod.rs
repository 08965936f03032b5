//! Moving between a tower of rings and simpler ones.
//!
//! | Step | From | To |
//! |---|---|---|
//! | [`Lowered`] | polynomials over any presented ring | the same over [`DynRing`](crate::DynRing), for which algorithms are compiled once |
//! | [`Tower`] | a value | a polynomial in the tower's names over its ground, or a vector of numbers |
//! | [`Flattened`] | polynomials over a tower | polynomials over the level below |

mod flatten;
mod flattened;
mod lower;
mod vector;

pub use flatten::Tower;
pub use flattened::Flattened;
pub(crate) use lower::Lowered;

/// A polynomial over [`DynRing`](crate::DynRing).
pub(crate) type Dynamic = crate::Terms<crate::DynValue>;
