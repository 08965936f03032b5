//! The fields GF(p^n) as [`FiniteField`](jas_core::internal::FiniteField)s.
//!
//! Each is GF(p)\[t\]/(m) for a given m, and its coordinates are those of 1, t, t², ...
//!
//! | Type | Field | Element |
//! |---|---|---|
//! | [`Binary`] | GF(2^n) for n ≤ 63 | the bits of a word; products by tables for n ≤ 16 |
//! | [`Logarithms`] | at most 2^20 elements | a logarithm |
//! | [`PowerBasis`] | any | a vector of coordinates |
//! | [`General`] | any, prime fields too | one of the others, chosen at run time |
//!
//! [`SimpleExtension`] takes any presented finite field to that form, and chooses among them.

mod binary;
mod embedding;
mod general;
mod logarithms;
mod power_basis;
mod recent;
mod simple;
mod span;

pub use binary::Binary;
pub(crate) use embedding::{Chosen, Embedding, in_field};
pub use general::General;
pub use logarithms::Logarithms;
pub use power_basis::PowerBasis;
pub use simple::SimpleExtension;

use jas_core::{Error, Random, Result, context};

use crate::univariate::{Dense, Poly, Products};

/// The error for a ring that was said to be a field, and is none.
#[cold]
fn reducible_modulus() -> Error {
    Error::undefined("the modulus of a finite field is reducible")
}

/// A monic irreducible polynomial of this degree, the same one each time. One in about `degree`
/// polynomials is irreducible.
fn irreducible<F: Products>(field: &F, degree: usize) -> Result<Poly<F>> {
    let dense = Dense(field);
    let mut random = Random::new(0);
    loop {
        context::check()?;
        let mut candidate = dense.padded(&dense.random(degree, &mut random), degree);
        candidate.push(field.one());
        if dense.is_irreducible(&candidate)? {
            return Ok(candidate);
        }
    }
}
