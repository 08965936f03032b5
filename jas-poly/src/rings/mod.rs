//! The coefficient rings that are made of polynomials, and rings chosen at run time.

mod accelerator;
mod dynamic;
mod extension;
mod finite_field;
mod fractions;
mod hypercomplex;
mod polynomials;
mod residue;
#[cfg(feature = "serde")]
mod stored;

pub use dynamic::{Completion, DynRing, DynValue, Level};
pub(crate) use dynamic::{Held, needs_bases};
pub use extension::Extension;
pub use fractions::{Fraction, Fractions, RationalFunctions};
pub use hypercomplex::Hypercomplex;
pub use residue::{Reduction, ResidueRing};
