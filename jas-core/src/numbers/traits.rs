//! The traits of num-traits, with which [`Integer`] and [`Rational`] enter generic numeric code.

use num_bigint::{BigInt, ParseBigIntError};
use num_rational::{BigRational, ParseRatioError};
use num_traits::{Inv, Num, One, Pow, Signed, Zero};

use crate::{Integer, QQ, Rational, RingFactory, ZZ, operate};

macro_rules! number_traits {
    ($number:ty, $ring:ident, $big:ty, $error:ty) => {
        impl Zero for $number {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                self.is_zero()
            }
        }

        impl One for $number {
            fn one() -> Self {
                Self::ONE
            }
        }

        impl Num for $number {
            type FromStrRadixErr = $error;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, $error> {
                <$big>::from_str_radix(text, radix).map(Self::from)
            }
        }

        impl Signed for $number {
            fn abs(&self) -> Self {
                self.abs()
            }

            fn abs_sub(&self, other: &Self) -> Self {
                (self - other).max(Self::ZERO)
            }

            fn signum(&self) -> Self {
                self.sign().into()
            }

            fn is_positive(&self) -> bool {
                self.sign() > 0
            }

            fn is_negative(&self) -> bool {
                self.sign() < 0
            }
        }

        /// Like the operators, it panics where [`RingElem::pow`](crate::RingElem::pow) fails.
        impl Pow<u32> for $number {
            type Output = Self;

            fn pow(self, n: u32) -> Self {
                operate(|| $ring.pow(&self, n.into()))
            }
        }
    };
}
number_traits!(Integer, ZZ, BigInt, ParseBigIntError);
number_traits!(Rational, QQ, BigRational, ParseRatioError);

/// Like division, it panics on zero.
impl Inv for Rational {
    type Output = Self;

    fn inv(self) -> Self {
        Self::ONE / self
    }
}
