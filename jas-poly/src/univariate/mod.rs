//! Dense polynomials in one variable, over finite fields and over the integers. Shared by the jas
//! crates, and not a stable interface.
//!
//! A polynomial is a vector of coefficients from the constant one up, with no zero at its end.
//!
//! ```
//! use jas_poly::univariate::{Dense, Word};
//!
//! let field = Word::new(7);
//! let product = Dense(&field).mul(&[1, 1], &[5, 1]);
//! assert_eq!(Dense(&field).roots(&product)?, [2, 6]);
//! # Ok::<(), jas_core::Error>(())
//! ```

mod big;
mod dense;
mod extension;
mod field;
mod half_gcd;
mod hensel;
pub mod integer;
mod lattice;
mod modulus;
mod ntt;
mod recombine;
mod split;
mod word;
mod zech;

pub use big::Big;
pub use dense::Dense;
pub(crate) use extension::Extension;
pub use field::{Field, Multiplier};
pub(crate) use lattice::classes;
pub use modulus::Modulus;
pub(crate) use recombine::factor_squarefree;
pub use word::Word;
pub(crate) use word::large_primes;
pub(crate) use zech::Zech;
