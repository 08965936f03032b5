//! The values of a [`DynRing`](super::DynRing).

use std::sync::Arc;

use jas_core::internal::{OpaqueValue, foreign_value};
use jas_core::{Integer, Rational, Result};

use crate::{Fraction, Terms};

/// The bare value of a [`DynRing`](super::DynRing), which only that ring can read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DynValue(Variant);

/// A type of values that a [`DynValue`] can hold.
pub trait Held: Sized {
    fn wrap(self) -> DynValue;
    fn peel(value: &DynValue) -> Result<&Self>;
    fn peel_mut(value: &mut DynValue) -> Result<&mut Self>;
}

impl DynValue {
    /// A value of the typed ring in a [`Level`](super::Level), as one of the dynamic ring.
    pub(crate) fn new(typed: impl Held) -> Self {
        typed.wrap()
    }

    /// The value of the typed ring in a [`Level`](super::Level).
    pub(crate) fn typed<T: Held>(&self) -> Result<&T> {
        T::peel(self)
    }
}

/// Small values are held in place, and large ones shared.
macro_rules! variants {
    (inline { $($small:ident($plain:ty),)* } shared { $($large:ident($boxed:ty),)* }) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        enum Variant {
            $($small($plain),)*
            $($large(Arc<$boxed>),)*
        }
        $(variants!(@held $small, $plain, std::convert::identity, std::convert::identity);)*
        $(variants!(@held $large, $boxed, Arc::new, Arc::make_mut);)*
    };
    (@held $variant:ident, $type:ty, $new:path, $unique:path) => {
        impl Held for $type {
            #[inline]
            fn wrap(self) -> DynValue {
                DynValue(Variant::$variant($new(self)))
            }

            #[inline]
            fn peel(value: &DynValue) -> Result<&Self> {
                if let Variant::$variant(held) = &value.0 { Ok(held) } else { Err(foreign_value()) }
            }

            #[inline]
            fn peel_mut(value: &mut DynValue) -> Result<&mut Self> {
                match &mut value.0 {
                    Variant::$variant(held) => Ok($unique(held)),
                    _ => Err(foreign_value()),
                }
            }
        }
    };
}

variants! {
    inline {
        Word(u64),
        Integer(Integer),
        Rational(Rational),
    }
    shared {
        Terms(Terms<DynValue>),
        Fraction(Fraction<DynValue>),
        List(Vec<DynValue>),
        Opaque(OpaqueValue),
    }
}

const _: () = assert!(size_of::<DynValue>() <= 40);
