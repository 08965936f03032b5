//! Rational functions of several parameters, from their values at points.
//!
//! 1. A [`survey`] along a few random lines finds the degrees, and which functions share a
//!    denominator. Each denominator is an earlier one times a new *factor*.
//! 2. A [`probe`] gives all factors and numerators as polynomials in one *main* parameter, at any
//!    values of the others. So they can be treated as polynomials with a black box.
//! 3. [`zippel`] brings in the other parameters one by one. Once the terms are known, a further
//!    prime needs only as many probes as there are terms with one power of the main parameter.
//!
//! That a line through a fixed point normalises a denominator is due to Kaltofen and Trager
//! ("Computing with polynomials given by black boxes for their evaluations", 1990), and to Cuyt and
//! Lee ("Sparse interpolation of multivariate rational functions", 2011).

mod form;
mod ground;
mod nodes;
mod oracle;
mod probe;
mod survey;
#[cfg(test)]
mod tests;
mod zippel;

pub use ground::{can_interpolate, interpolate};
use jas_core::{Error, Presentation, Result};
pub use oracle::push_element;

/// Lines are dense, and the linear algebra on one takes the square of its number of points.
const MOST_POINTS: usize = 4096;

fn too_high() -> Error {
    Error::unable("the degrees are too high for interpolation")
}

/// A map from coefficients to coefficients that is the same rational function over every finite
/// field. An element is given by its coordinates over the prime field, each in as many words as the
/// prime has. `None` marks an input that is seen to be unlucky.
pub trait Specialised: Sync {
    /// Computes the result from scratch. That fixes its length, and what each place means.
    fn learn(&mut self, field: &Presentation, input: &[u64]) -> Result<Option<Vec<u64>>>;

    /// Computes the results of many inputs by what was learnt.
    fn replay(&self, field: &Presentation, inputs: &[Vec<u64>]) -> Result<Vec<Option<Vec<u64>>>>;

    /// Computes one so that a fault in what was learnt shows. No replay follows.
    fn confirm(&mut self, field: &Presentation, input: &[u64]) -> Result<Option<Vec<u64>>>;
}
