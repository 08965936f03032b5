//! One ring type for every ring that text can name.

mod arithmetic;
mod text;
mod value;

use std::fmt;

use jas_core::{Integers, PrimeField, Rationals};
pub use value::DynValue;

use crate::PolyRing;

/// A ring chosen at run time, nested to any depth.
///
/// ```
/// use jas_core::RingFactory;
/// use jas_poly::DynRing;
///
/// let ring: DynRing = "GF(7)[a,b]".parse()?;
/// assert_eq!(ring.parse("(a + b)^7")?.to_string(), "a^7 + b^7");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct DynRing(Level);

/// The outermost level of a [`DynRing`].
#[derive(Clone, PartialEq)]
enum Level {
    Integers(Integers),
    Rationals(Rationals),
    Prime(PrimeField),
    Polynomials(PolyRing<DynRing>),
}

/// Evaluates one expression for whichever typed ring a [`DynRing`] holds.
macro_rules! dispatch {
    ($dynamic:expr, $ring:ident => $body:expr) => {
        match &$dynamic.0 {
            Level::Integers($ring) => $body,
            Level::Rationals($ring) => $body,
            Level::Prime($ring) => $body,
            Level::Polynomials($ring) => $body,
        }
    };
}
use dispatch;

macro_rules! conversions {
    ($($variant:ident($type:ty),)*) => {$(
        impl From<$type> for DynRing {
            fn from(ring: $type) -> Self {
                Self(Level::$variant(ring))
            }
        }
    )*};
}

conversions! {
    Integers(Integers),
    Rationals(Rationals),
    Prime(PrimeField),
    Polynomials(PolyRing<DynRing>),
}

impl Eq for DynRing {}

impl fmt::Display for DynRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(self, ring => fmt::Display::fmt(ring, f))
    }
}

impl fmt::Debug for DynRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
