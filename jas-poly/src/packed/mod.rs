//! The stored form of polynomials.

mod builder;
mod layout;
mod table;
mod terms;

pub use builder::TermsBuilder;
pub(crate) use layout::LEVELS;
pub use layout::{Layout, exponent_overflow};
pub use table::MonomialTable;
pub(crate) use table::sort_heads;
pub use terms::Terms;
