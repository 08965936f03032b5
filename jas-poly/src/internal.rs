//! What the jas crates share among themselves. None of it is a stable interface.

pub use crate::tower::{Flattened, Tower};
