//! Ideals, modules and what is computed from them. This crate re-exports the ones below it, and
//! its [`prelude`] has all that a program needs.
//!
//! ```
//! use jas_apps::prelude::*;
//!
//! let ring = PolyRing::new(QQ, ["x", "y"])?;
//! let points = Ideal::parse(&ring, "x^2 + y^2 = 5, x y = 2")?;
//! assert_eq!(points.degree()?, Integer::from(4));
//! assert_eq!(points.eliminate(["x"])?.to_string(), "(y^4 - 5*y^2 + 4)");
//! # Ok::<(), Error>(())
//! ```

mod decompose;
mod hilbert;
mod ideal;
mod map;
mod matrix;
mod residue;
mod resolution;
mod solve;
mod submodule;

pub use decompose::*;
pub use hilbert::{HilbertSeries, MultigradedHilbertSeries};
pub use ideal::Ideal;
pub use jas_core::*;
pub use jas_gb::*;
#[cfg(feature = "laws")]
pub use jas_poly::laws;
pub use jas_poly::*;
pub use map::RingMap;
pub use matrix::Matrix;
pub use residue::*;
pub use resolution::{BettiTable, Resolution};
pub use solve::*;
pub use submodule::{Certificate, Submodule};

#[doc = include_str!("../names.md")]
pub mod names {}

/// Everything, for `use jas_apps::prelude::*`.
///
/// Its [`Result`] takes the error type as an optional second parameter, so it can stand in for the
/// standard one.
pub mod prelude {
    pub use crate::*;
}
