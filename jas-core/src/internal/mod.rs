//! What the jas crates share among themselves. None of it is a stable interface.

mod chance;
mod memo;
mod pad;
mod race;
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
pub use crate::numbers::remainders::{Remainders, Scale};
pub use crate::presentation::{
    OpaqueField, OpaqueValue, foreign_value, is_presented, rational_content, relations_of, transfer,
};

/// Gives a line to the context's [listener for notes](crate::Context::on_note), if there is one.
pub fn note(line: &dyn Fn() -> String) {
    crate::context::log().inspect(|log| log(&line()));
}
