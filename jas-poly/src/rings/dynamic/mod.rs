//! One ring type for every ring that text can name.

mod arithmetic;
mod text;
mod value;

use std::fmt;
use std::sync::Arc;

use jas_core::internal::OpaqueField;
use jas_core::{Integers, IntegersMod, PrimeField, Product, Rationals};
pub use text::Completion;
pub(crate) use text::needs_bases;
pub use value::DynValue;
pub(crate) use value::Held;

use crate::{Extension, Fractions, Hypercomplex, PolyRing, ResidueRing};

/// A ring chosen at run time, nested to any depth. Clones are cheap.
///
/// It is read from text, or made `From` a typed ring over `DynRing`s.
///
/// ```
/// use jas_core::RingFactory;
/// use jas_poly::DynRing;
///
/// let ring: DynRing = "QQ[s]/(s^2 - 2)(t)".parse()?;
/// assert_eq!(ring.parse("(t^2 - 2)/(t - s)")?.to_string(), "t + s");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct DynRing(Arc<Level>);

/// The outermost level of a [`DynRing`]. The names and their sequence are a stored format.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Level {
    Integers(Integers),
    Rationals(Rationals),
    Prime(PrimeField),
    /// Never modulo a prime below 2^63.
    Modular(IntegersMod),
    Polynomials(PolyRing<DynRing>),
    Fractions(Fractions<DynRing>),
    Extension(Extension<DynRing>),
    Hypercomplex(Hypercomplex<DynRing>),
    Product(Product<DynRing>),
    Residue(ResidueRing<DynRing>),
    /// A user's field. It arises only by lowering.
    #[cfg_attr(feature = "serde", serde(skip))]
    Opaque(OpaqueField),
}

/// Evaluates one expression for whichever typed ring a [`DynRing`] holds.
macro_rules! dispatch {
    ($dynamic:expr, $ring:ident => $body:expr) => {
        match $dynamic.level() {
            Level::Integers($ring) => $body,
            Level::Rationals($ring) => $body,
            Level::Prime($ring) => $body,
            Level::Modular($ring) => $body,
            Level::Polynomials($ring) => $body,
            Level::Fractions($ring) => $body,
            Level::Extension($ring) => $body,
            Level::Residue($ring) => $body,
            Level::Hypercomplex($ring) => $body,
            Level::Product($ring) => $body,
            Level::Opaque($ring) => $body,
        }
    };
}
use dispatch;

impl DynRing {
    /// The typed ring that this one is.
    #[inline]
    pub(crate) fn level(&self) -> &Level {
        &self.0
    }

    #[cfg(feature = "serde")]
    pub(super) fn from_level(level: Level) -> Self {
        match level {
            Level::Modular(ring) => ring.into(),
            other => Self(other.into()),
        }
    }

    pub(crate) fn opaque(field: OpaqueField) -> Self {
        Self(Level::Opaque(field).into())
    }
}

macro_rules! conversions {
    ($($variant:ident($type:ty),)*) => {$(
        impl From<$type> for DynRing {
            fn from(ring: $type) -> Self {
                Self(Level::$variant(ring).into())
            }
        }
    )*};
}

conversions! {
    Integers(Integers),
    Rationals(Rationals),
    Prime(PrimeField),
    Polynomials(PolyRing<DynRing>),
    Fractions(Fractions<DynRing>),
    Extension(Extension<DynRing>),
    Residue(ResidueRing<DynRing>),
    Hypercomplex(Hypercomplex<DynRing>),
    Product(Product<DynRing>),
}

impl From<IntegersMod> for DynRing {
    fn from(ring: IntegersMod) -> Self {
        match ring.modulus().to_u64().map(PrimeField::new) {
            Some(Ok(field)) => field.into(),
            _ => Self(Level::Modular(ring).into()),
        }
    }
}

impl Eq for DynRing {}

impl fmt::Display for DynRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(self, ring => fmt::Display::fmt(ring, f))
    }
}

jas_core::internal::debug_as_display!([] DynRing);
