//! Dense polynomials in one variable, over finite fields and over the integers.
//!
//! A polynomial is a vector of coefficients from the constant one up, with no zero at its end.
//!
//! ```
//! use jas_core::internal::Word;
//! use jas_poly::internal::Dense;
//!
//! let field = Word::new(7);
//! let product = Dense(&field).mul(&[1, 1], &[5, 1]);
//! assert_eq!(Dense(&field).roots(&product)?, [2, 6]);
//! # Ok::<(), jas_core::Error>(())
//! ```
//!
//! | Layer | Files |
//! |---|---|
//! | products | `ntt`, `convolution`, `products`; `integer` over ZZ |
//! | division | `dense`, `euclid`, `modulus` |
//! | factors over a finite field | `distinct_degree`, `equal_degree` |
//! | factors over ZZ | `cyclotomic`, `hensel`, `lll`, `knapsack`, `recombine` |

mod convolution;
mod cyclotomic;
mod dense;
mod distinct_degree;
mod equal_degree;
mod euclid;
mod hensel;
pub(crate) mod integer;
mod knapsack;
pub(crate) mod lll;
mod modulus;
mod ntt;
mod products;
mod recombine;

pub use dense::Dense;
pub(crate) use dense::{Poly, reversed, zeros};
pub(crate) use knapsack::classes;
pub use modulus::Modulus;
#[cfg(test)]
pub(crate) use products::tests::check_products;
pub use products::{Multiplier, Products};
pub(crate) use products::{schoolbook, wrapped_product};
pub(crate) use recombine::factor_squarefree;
