//! What the modular gcd and the factoriser share: recovering sparse polynomials from images in
//! one variable.
//!
//! Each variable x is replaced by x · t^w, with weights w under which the input has a single top
//! term (Demin and van der Hoeven, "Factoring sparse polynomials fast", 2025). Then so has each of
//! its divisors, so that monic images in t need neither contents nor leading coefficients, and
//! Zippel's interpolation recovers the other variables one by one.
//!
//! | Word | Meaning |
//! |---|---|
//! | level | the exponent of t in a term |
//! | pivot | the variable that is not interpolated, as its exponent follows from the level |
//! | base point | the random point at which the first image is taken |
//! | line | an image in t alone |
//! | plane | an image in t and in z, the variable that is being interpolated |
//! | node | the value of a monomial at the ratio of a geometric progression of points |

mod frame;
mod grading;
mod interpolate;
mod level;
mod partial;
mod plane;
mod progression;
mod remainders;
mod support;
mod vandermonde;
mod walk;

pub(crate) use frame::Frame;
pub(crate) use grading::{Graded, Grading};
pub(crate) use interpolate::{Interpolation, Oracle};
pub(crate) use plane::Plane;
pub(crate) use remainders::{Images, LargePrimes, lift_to_integers, residues};
pub(crate) use support::{Sparse, Support};
pub(crate) use vandermonde::Vandermonde;
