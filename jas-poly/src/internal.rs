//! What the jas crates share among themselves. None of it is a stable interface.

pub use crate::fields::{Binary, General, Logarithms, PowerBasis, SimpleExtension};
pub use crate::reconstruct::{
    BlackBox, Image, Specialised, can_interpolate, interpolate, lift, push_words,
};
pub use crate::tower::{Flattened, Tower};
pub use crate::univariate::{Dense, Modulus, Multiplier, Products};
