//! Ideals, modules and what is computed from them.

mod decompose;
mod residue;
mod solve;

pub use decompose::*;
pub use jas_core::*;
pub use jas_gb::*;
pub use jas_poly::*;
pub use residue::*;
pub use solve::*;
