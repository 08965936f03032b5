//! What the modular gcd and the factoriser share: recovering sparse polynomials from images in
//! one variable.
//!
//! Each variable x is replaced by x · t^w, with weights w under which the input has a single top
//! term (Demin and van der Hoeven, "Factoring sparse polynomials fast", 2025). Then so has each of
//! its divisors, so that monic images in t need neither contents nor leading coefficients, and
//! Zippel's interpolation recovers the other variables one by one.

mod embedding;
mod grading;
mod interpolate;
mod level;
mod linear;
mod remainders;
mod support;
mod walk;

pub(crate) use embedding::{Embedding, Job, Moduli};
pub(crate) use grading::{Graded, Grading};
pub(crate) use interpolate::{Interpolation, Oracle, Poly};
pub(crate) use linear::{Vandermonde, echelon, recurrence};
pub(crate) use remainders::{Accept, over_integers};
pub(crate) use support::{Frame, Sparse, Support};
pub(crate) use walk::Plane;
