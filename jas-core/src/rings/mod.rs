//! The coefficient rings that need no polynomials.

mod integers;
mod modular;
mod prime_field;
mod product;
mod rationals;
mod wide_prime_field;

pub use integers::{Integers, ZZ};
pub use modular::IntegersMod;
pub use prime_field::PrimeField;
pub use product::Product;
pub use rationals::{QQ, Rationals};
pub use wide_prime_field::WidePrimeField;

/// Lets a ring's name be its `Debug` form too, as errors about mixed rings show it.
#[doc(hidden)]
#[macro_export]
macro_rules! debug_as_display {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> ::std::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(self, f)
            }
        }
    };
}

/// Makes a number type its own element, and names its ring.
macro_rules! number_ring {
    ($number:ty, $ring:ty, $name:ident) => {
        impl $crate::RingElem for $number {
            type Ring = $ring;

            fn from_value(_: &$ring, value: Self) -> Self {
                value
            }

            fn ring(&self) -> &$ring {
                &$name
            }

            fn value(&self) -> &Self {
                self
            }

            fn into_value(self) -> Self {
                self
            }
        }

        impl std::fmt::Display for $ring {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(stringify!($name))
            }
        }
    };
}
use number_ring;
