//! The tests of the library, as one program: each further one would compile the generic code again.

#![allow(clippy::disallowed_methods, clippy::explicit_write)]

mod adapters;
mod bases;
mod comprehensive;
mod contexts;
mod decompose;
mod examples;
mod finite_fields;
mod formatting;
mod formulas;
mod ideals;
mod io;
mod laws;
mod matrices;
mod numbers;
mod ore;
mod own_rings;
mod pasted;
mod polynomials;
mod presented;
mod questions;
mod released;
mod residue;
mod rings;
mod solve;
mod towers;
mod tuning;
