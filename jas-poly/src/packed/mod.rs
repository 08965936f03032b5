//! The stored form of polynomials.

mod builder;
mod layout;
mod table;
mod terms;

pub use builder::TermsBuilder;
pub(crate) use layout::LEVELS;
pub use layout::{Layout, exponent_overflow};
pub(crate) use table::sort_heads;
pub use table::{Missing, MonomialTable};
pub use terms::Terms;
