//! quickcheck suites that hold a ring to the axioms and to what it says of itself.
//!
//! ```
//! use jas_core::{PrimeField, laws};
//!
//! laws::check_ring(&PrimeField::new(101)?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Integer`](crate::Integer), [`Rational`](crate::Rational) and [`PrimeField`](crate::PrimeField)
//! implement [`quickcheck::Arbitrary`], and so does the [`Element`](crate::Element) of a ring
//! that has a [`Default`].

mod arbitrary;
mod ring;
pub(crate) mod runner;

pub use quickcheck;
pub use ring::check_ring;
pub use runner::{Violation, check_property};
