//! [`Integer`] and [`Rational`] to and from floats and the primitive integers.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::text::abbreviate;
use crate::{Error, Integer, Rational, Result};

impl From<&BigInt> for Integer {
    fn from(n: &BigInt) -> Self {
        n.clone().into()
    }
}

impl From<&BigUint> for Integer {
    fn from(n: &BigUint) -> Self {
        n.clone().into()
    }
}

macro_rules! narrowing {
    ($($type:ty)*) => {$(
        impl TryFrom<&Integer> for $type {
            type Error = Error;

            fn try_from(n: &Integer) -> Result<Self> {
                Self::try_from(&*n.to_bigint()).map_err(|_| misfit(n, stringify!($type)))
            }
        }

        impl TryFrom<Integer> for $type {
            type Error = Error;

            fn try_from(n: Integer) -> Result<Self> {
                Self::try_from(&n)
            }
        }
    )*};
}
narrowing!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigUint);

fn misfit(n: &Integer, target: &str) -> Error {
    Error::limit(format!("{} does not fit {target}", abbreviate(&n.to_string())))
}

/// The exact value of the float, so 0.1 is not 1/10. Infinities and NaN are errors.
impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(x: f64) -> Result<Self> {
        let exact = BigRational::from_float(x).map(Self::from);
        exact.ok_or_else(|| Error::input(format!("{x} is no rational number")))
    }
}

macro_rules! primitive_traits {
    ($number:ty, $big:ty, $from_float:path) => {
        impl FromPrimitive for $number {
            fn from_i64(n: i64) -> Option<Self> {
                Some(n.into())
            }

            fn from_u64(n: u64) -> Option<Self> {
                Some(n.into())
            }

            fn from_i128(n: i128) -> Option<Self> {
                Some(n.into())
            }

            fn from_u128(n: u128) -> Option<Self> {
                Some(n.into())
            }

            fn from_f64(x: f64) -> Option<Self> {
                $from_float(x).map(Self::from)
            }
        }

        /// The integers are rounded towards zero.
        impl ToPrimitive for $number {
            fn to_i64(&self) -> Option<i64> {
                <$big>::from(self.clone()).to_i64()
            }

            fn to_u64(&self) -> Option<u64> {
                <$big>::from(self.clone()).to_u64()
            }

            fn to_i128(&self) -> Option<i128> {
                <$big>::from(self.clone()).to_i128()
            }

            fn to_u128(&self) -> Option<u128> {
                <$big>::from(self.clone()).to_u128()
            }

            fn to_f64(&self) -> Option<f64> {
                Some(self.to_f64())
            }
        }
    };
}
primitive_traits!(Integer, BigInt, BigInt::from_f64);
primitive_traits!(Rational, BigRational, BigRational::from_float);
