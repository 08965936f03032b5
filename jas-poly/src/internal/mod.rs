//! What the jas crates share among themselves. None of it is a stable interface.
//!
//! Here are polynomials as packed terms, the levels of towers, the fields GF(p^n), arithmetic in one
//! variable, and reconstruction from images. The [`prelude`] has the shared methods of public types.

pub mod prelude;

pub use crate::fields::{Binary, General, Logarithms, PowerBasis, SimpleExtension};
pub use crate::io::statements::{Radical, Relation, Statements};
pub use crate::reconstruct::{
    Batch, BlackBox, Image, Specialised, can_interpolate, interpolate, lift, lift_multiples,
    push_element, residues,
};
pub use crate::tower::{Flattened, Tower};
pub use crate::univariate::{Dense, Modulus, Multiplier, Products};

#[cfg(feature = "laws")]
pub use crate::laws::arbitrary::*;
pub use crate::rings::{Completion, Level, Reduction};

/// Monomials as packed keys.
pub mod packed {
    pub use crate::packed::*;
}

/// The text of terms.
pub mod print {
    pub use crate::print::*;
}
