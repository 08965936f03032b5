//! The coefficient rings that are made of polynomials, and rings chosen at run time.

mod dynamic;
mod extension;
mod finite_field;
mod fractions;
mod hypercomplex;
mod polynomials;
mod residue;
#[cfg(feature = "serde")]
mod stored;

#[doc(hidden)]
pub use dynamic::{Completion, Level};
pub use dynamic::{DynRing, DynValue};
pub use extension::Extension;
pub use fractions::{Fraction, Fractions, RationalFunctions};
pub use hypercomplex::Hypercomplex;
#[doc(hidden)]
pub use residue::Reduction;
pub use residue::ResidueRing;
