//! The half of F4 that needs no coefficient: which monomials a polynomial has, and which multiples
//! of polynomials make a matrix.

mod matrix;
mod monoid;
mod preprocess;
mod products;
mod shapes;
mod share;
mod stored;

pub(crate) use matrix::{Matrix, Row, Tail};
pub(crate) use monoid::Monoid;
pub(crate) use preprocess::{Builder, Reducers};
pub(crate) use shapes::{Placement, Shapes};
pub(crate) use share::{Deal, Share};
