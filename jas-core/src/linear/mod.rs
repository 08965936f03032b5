//! Linear algebra over any [`Field`](crate::field::Field).

mod accumulator;
mod dense;
mod recurrence;
mod sparse;

pub use accumulator::Accumulator;
pub use dense::DenseEchelon;
pub use recurrence::Recurrence;
pub use sparse::{Pivots, SparseEchelon, SparseRow};
