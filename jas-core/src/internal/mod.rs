//! What the jas crates share among themselves. None of it is a stable interface.
//!
//! Here are the fields and linear algebra under all fast code, the parser, the seam for clusters and
//! checkpoints, the macros for operators, and small tools. The [`prelude`] has the shared methods of
//! public types.

mod chance;
mod memo;
mod pad;
pub mod prelude;
mod race;
mod share;
mod sort;
mod tuning;
mod work;

pub use chance::{random_for, resumes_format_1, unforeseeable};
pub use memo::Memo;
pub use pad::pad;
pub(crate) use race::suspend;
pub use race::{Rival, pause, race};
pub use sort::{Arrange, pack, sort_u32, sort_u128, unpack};
pub(crate) use tuning::unless_planted;
pub use tuning::{Tuning, threshold};
pub use work::{Meter, spend};

#[cfg(feature = "laws")]
pub use crate::field::laws as field_laws;
pub use crate::field::{Big, Exact, Field, FiniteField, Limbs, Residues, Small, Word};

pub use crate::element::{compare_values, fold};
pub use crate::linear::{Accumulator, DenseEchelon, Pivots, Recurrence, SparseEchelon, SparseRow};
pub use crate::numbers::cofactors::{CofactorWords, Cofactors};
pub use crate::numbers::integer::{from_complement, write_complement};
pub use crate::numbers::remainders::{Remainders, Scale};
pub use crate::numbers::words::{add_truncated_product, negate};
pub use crate::presentation::{
    OpaqueField, OpaqueValue, foreign_value, is_presented, rational_content, relations_of, transfer,
};

/// Gives a line to the context's [listener for notes](crate::Context::on_note), if there is one.
pub fn note(line: &dyn Fn() -> String) {
    crate::context::log().inspect(|log| log(&line()));
}

pub use crate::element::operate;
#[cfg(feature = "laws")]
pub use crate::laws::runner::*;
pub use crate::numbers::lehmer::rational_reconstruction;
pub use crate::numbers::primes::{inverse_mod, is_word_prime, random_prime};
pub use crate::{
    binary_operator, debug_as_display, element_operators, folding_operator, scalar_operators, share,
};
#[cfg(feature = "serde")]
pub use crate::{stored, stored::Version};

/// Quotients of Euclidean domains.
pub mod principal {
    pub use crate::principal::*;
}

/// Work that is spread over ranks or kept in a checkpoint.
pub mod sharing {
    pub use crate::sharing::*;
}

/// The lexer and the parser of expressions.
pub mod text {
    pub use crate::text::*;
}
