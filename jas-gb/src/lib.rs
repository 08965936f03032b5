//! Gröbner and standard bases of ideals and modules, over any ring.
//!
//! [`Basis`] computes one by the fastest route that the ring and the order allow. [`Divisors`]
//! divides by any list.

mod basis;
mod codec;
mod compute;
mod digits;
mod division;
mod elements;
mod engine;
mod execute;
mod f4;
mod finite;
mod given;
mod grading;
mod hilbert_target;
mod images;
#[doc(hidden)]
pub mod internal;
mod kernels;
mod lattice;
mod monomial_ideal;
mod options;
mod overflow;
mod pairs;
mod plan;
mod pool;
mod powers;
mod problem;
mod reducer;
mod replay;
mod report;
mod schreyer;
mod skeleton;
mod syzygies;
mod transform;

pub use basis::Basis;
pub use division::{Division, Divisors};
pub use options::{Algorithm, Options, Side};
pub use replay::Trace;
pub use report::Step;
