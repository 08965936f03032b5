//! Polynomials over any ring, their orders, and vectors of them.
//!
//! ```
//! use jas_core::{RingFactory, ZZ};
//! use jas_poly::PolyRing;
//!
//! let ring = PolyRing::new(ZZ, ["x", "y"])?;
//! let p = ring.parse("x + 2y")?;
//! assert_eq!((&p * &p).to_string(), "x^2 + 4*x*y + 4*y^2");
//! # Ok::<(), jas_core::Error>(())
//! ```

mod arithmetic;
mod factor;
mod fields;
mod gcd;
#[doc(hidden)]
pub mod internal;
pub mod io;
#[cfg(feature = "laws")]
pub mod laws;
mod module;
mod monomial;
mod order;
mod packed;
mod polynomial;
mod print;
mod reconstruct;
mod ring;
mod rings;
mod solvable;
mod toolkit;
mod tower;
mod univariate;

pub use factor::Factorization;
pub use module::{FreeModule, ModuleOrder, Vector};
pub use monomial::Monomial;
pub use order::{Order, TieBreak};
pub use packed::Terms;
pub use polynomial::Polynomial;
pub use ring::PolyRing;
pub(crate) use rings::{Completion, Level};
pub use rings::{
    DynRing, DynValue, Extension, Fraction, Fractions, Hypercomplex, RationalFunctions, ResidueRing,
};
