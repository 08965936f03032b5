//! Gröbner and standard bases.

#[doc(hidden)]
pub mod monomial_ideal;
