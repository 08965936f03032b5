//! Gröbner and standard bases of ideals and modules, over any ring.
//!
//! [`Basis`] computes one by the fastest route that the ring and the order allow. [`Divisors`]
//! divides by any list.

mod basis;
mod convert;
mod division;
mod engine;
mod f4;
mod grading;
mod hilbert_target;
mod lazard;
mod linear;
mod modular;
#[doc(hidden)]
pub mod monomial_ideal;
mod nested;
mod options;
mod overflow;
mod pairs;
mod problem;
mod record;
mod replay;
mod route;
#[doc(hidden)]
pub mod schreyer;
mod spares;

pub use basis::Basis;
#[doc(hidden)]
pub use convert::{Parametrization, infinitely_many};
pub use division::{Division, Divisors};
pub use options::{Algorithm, Options, Side};
#[doc(hidden)]
pub use record::syzygies;
pub use replay::Trace;
