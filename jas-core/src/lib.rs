//! Ring traits, numbers and coefficient rings: the ground floor of jas.
//!
//! A [`RingFactory`] is a ring. It does the arithmetic on bare values, and makes the
//! [`RingElem`]s that carry the operators.
//!
//! ```
//! use jas_core::{PrimeField, RingElem, RingFactory};
//!
//! let field = PrimeField::new(7)?;
//! assert_eq!(field.integer(3).inverse()? * field.integer(6), field.integer(2));
//! # Ok::<(), jas_core::Error>(())
//! ```

mod capability;
mod checkpoint;
pub mod cluster;
pub mod context;
mod element;
mod error;
mod field;
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "laws")]
pub mod laws;
mod linear;
pub mod numbers;
mod output_file;
mod presentation;
mod principal;
mod random;
mod ring;
mod rings;
mod sharing;
#[cfg(feature = "serde")]
mod stored;
mod text;

pub use capability::{Euclidean, Factoring, Gcd, extended_euclid};
pub use checkpoint::Checkpoint;
pub use context::{Context, Kernel, Progress};
pub(crate) use element::operate;
pub use element::{Element, Operators, RingElem};
pub use error::{Error, ErrorKind, Location, Result};
pub use generic_array::{self, typenum};
pub use numbers::{Integer, Rational};
pub use output_file::OutputFile;
pub use presentation::{Coordinates, Presentation, Presented};
pub use random::Random;
pub use ring::{Kind, RingFactory};
pub use rings::{Integers, IntegersMod, PrimeField, Product, QQ, Rationals, WidePrimeField, ZZ};
