//! The serde forms of rings and elements.
//!
//! A ring is stored as the arguments of its constructor, and a value as text. Reading runs the
//! constructor and the parser, so it checks all that they check.

use generic_array::ArrayLength;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{
    Element, Error, Integer, Integers, IntegersMod, PrimeField, Product, Rational, Rationals,
    Result, RingElem, RingFactory, WidePrimeField,
};

const VERSION: u32 = 1;

/// The field `version`, which reads only a format that this release knows.
#[derive(Debug)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        VERSION.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match u32::deserialize(input)? {
            VERSION => Ok(Self),
            other => Err(D::Error::custom(format!(
                "the format version is {other}, and this release of jas reads version {VERSION}"
            ))),
        }
    }
}

/// Stores a type as a version and some fields, and rebuilds it by a fallible expression.
#[doc(hidden)]
#[macro_export]
macro_rules! stored {
    ([$($ring:ident: $bound:path)?] $type:ty,
     |$this:ident| { $($field:ident: $kind:ty = $get:expr),* $(,)? } => $build:expr) => {
        // Each field names its own type parameter, so that writing can borrow what reading owns.
        #[allow(non_camel_case_types)]
        const _: () = {
            use serde::{Deserialize, Serialize};

            #[derive(Serialize, Deserialize)]
            #[serde(deny_unknown_fields)]
            struct Stored<$($field),*> {
                version: $crate::internal::Version,
                $($field: $field,)*
            }

            impl<$($ring: $bound + Serialize)?> Serialize for $type {
                fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                    let $this = self;
                    Stored { version: $crate::internal::Version, $($field: $get),* }.serialize(out)
                }
            }

            impl<'de, $($ring: $bound + Deserialize<'de>)?> Deserialize<'de> for $type {
                fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                    let Stored { $($field,)* .. } = Stored::<$($kind),*>::deserialize(input)?;
                    let build = |$($field: $kind),*| -> $crate::Result<Self> { $build };
                    build($($field),*).map_err(serde::de::Error::custom)
                }
            }
        };
    };
}

/// A number is its decimal text, as a field of other formats.
macro_rules! stored_as_text {
    ($($number:ty),*) => {$(
        impl Serialize for $number {
            fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $number {
            fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                String::deserialize(input)?.parse().map_err(D::Error::custom)
            }
        }
    )*};
}
stored_as_text!(Integer, Rational);

fn named<R: RingFactory>(ring: R, name: String) -> Result<R> {
    Error::unless_same(&ring.to_string(), &name).map(|()| ring)
}

stored!([] Integers, |ring| { name: String = ring.to_string() } => named(Self, name));
stored!([] Rationals, |ring| { name: String = ring.to_string() } => named(Self, name));

stored!([] PrimeField, |field| {
    prime: Integer = Integer::from(field.prime()),
} => Self::new(prime.to_u64().ok_or_else(|| Error::input("this is no word-size prime"))?));

/// The form of a [`PrimeField`], in which the number of words is not stored.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPrime {
    version: Version,
    prime: Integer,
}

impl<N: ArrayLength> Serialize for WidePrimeField<N> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        StoredPrime { version: Version, prime: self.prime().clone() }.serialize(out)
    }
}

impl<'de, N: ArrayLength> Deserialize<'de> for WidePrimeField<N> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Self::new(StoredPrime::deserialize(input)?.prime).map_err(D::Error::custom)
    }
}

stored!([] IntegersMod, |ring| { modulus: Integer = ring.modulus() } => Self::new(modulus));

stored!([R: RingFactory] Product<R>, |ring| {
    factors: Vec<R> = ring.factors(),
} => Self::new(factors));

stored!([R: RingFactory<Elem = Element<R>>] Element<R>, |element| {
    ring: R = element.ring(),
    value: String = element.to_string(),
} => ring.parse(&value));
