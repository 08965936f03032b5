//! What the jas crates share among themselves. None of it is a stable interface.

pub use crate::options::{inherited, require_whole_left_basis};
