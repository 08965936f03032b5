//! Quotients of finite dimension, as vector spaces on which the variables act.
//!
//! A [`Staircase`] is all that follows from the leading monomials. With coefficients it gives a
//! [`Quotient`] in the lanes of the kernels, or sparse matrices over any field. On those stand the
//! change of order ([`fglm`]), the parametrisation by one variable ([`wiedemann`]) and the number of
//! distinct solutions ([`trace_form`]).

mod block_wiedemann;
mod dependencies;
mod dual;
pub(crate) mod fglm;
pub(crate) mod points;
mod projection;
mod quotient;
mod series;
mod staircase;
mod trace_form;
mod wiedemann;

pub(crate) use dual::Relations;
pub(crate) use projection::Projection;
pub(crate) use quotient::Quotient;
pub(crate) use staircase::{Staircase, colength, dimension};
pub(crate) use wiedemann::Form;
