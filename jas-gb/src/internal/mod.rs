//! What the jas crates share among themselves. None of it is a stable interface.
//!
//! Here is what jas-apps builds on beside bases: monomial ideals, syzygies, resolutions and
//! parametrisations. The [`prelude`] has the shared methods of public types.

pub mod prelude;

pub use crate::options::{inherited, require_whole_left_basis};

pub use crate::images::{Parametrization, infinitely_many};
pub use crate::kernels::vectorised;
pub use crate::syzygies::syzygies;

/// Hilbert series, dimensions and staircases.
pub mod monomial_ideal {
    pub use crate::monomial_ideal::*;
}

/// Free resolutions.
pub mod schreyer {
    pub use crate::schreyer::*;
}
