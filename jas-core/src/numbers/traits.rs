//! The traits of num-traits, with which [`Integer`] and [`Rational`] enter generic numeric code.

use std::ops::{Shl, Shr};

use num_bigint::{BigInt, ParseBigIntError};
use num_integer::Roots;
use num_rational::{BigRational, ParseRatioError};
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Euclid, Inv, Num, One, Pow, Signed, Zero,
};

use crate::{
    Integer, QQ, Rational, RingFactory, ZZ, binary_operator, folding_operator, operate,
    scalar_operators,
};

macro_rules! number_traits {
    ($number:ty, $ring:ident, $big:ty, $error:ty) => {
        scalar_operators!([] $number, i64, |ring, n| ring.integer(n));
        folding_operator!([] $number, Sum sum, Some($ring));
        folding_operator!([] $number, Product product, Some($ring));

        impl CheckedAdd for $number {
            fn checked_add(&self, other: &Self) -> Option<Self> {
                Some(self + other)
            }
        }

        impl CheckedSub for $number {
            fn checked_sub(&self, other: &Self) -> Option<Self> {
                Some(self - other)
            }
        }

        impl CheckedMul for $number {
            fn checked_mul(&self, other: &Self) -> Option<Self> {
                Some(self * other)
            }
        }

        impl CheckedDiv for $number {
            fn checked_div(&self, other: &Self) -> Option<Self> {
                (!other.is_zero()).then(|| self / other)
            }
        }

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

impl num_integer::Integer for Integer {
    fn div_floor(&self, other: &Self) -> Self {
        self.to_bigint().div_floor(&other.to_bigint()).into()
    }

    fn mod_floor(&self, other: &Self) -> Self {
        self.to_bigint().mod_floor(&other.to_bigint()).into()
    }

    fn div_rem(&self, other: &Self) -> (Self, Self) {
        (self / other, self % other)
    }

    fn gcd(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn lcm(&self, other: &Self) -> Self {
        self.lcm(other)
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        self.div_mod_floor(other).1.is_zero()
    }

    fn is_even(&self) -> bool {
        self.residue(2) == 0
    }

    fn is_odd(&self) -> bool {
        self.residue(2) == 1
    }
}

impl Roots for Integer {
    fn nth_root(&self, n: u32) -> Self {
        self.to_bigint().nth_root(n).into()
    }
}

impl Euclid for Integer {
    fn div_euclid(&self, other: &Self) -> Self {
        Euclid::div_euclid(&*self.to_bigint(), &other.to_bigint()).into()
    }

    fn rem_euclid(&self, other: &Self) -> Self {
        Euclid::rem_euclid(&*self.to_bigint(), &other.to_bigint()).into()
    }
}

// Negative numbers are in two's complement.
binary_operator!([] Integer, BitAnd bitand, BitAndAssign bitand_assign, |a, b| (&*a.to_bigint() & &*b.to_bigint()).into());
binary_operator!([] Integer, BitOr bitor, BitOrAssign bitor_assign, |a, b| (&*a.to_bigint() | &*b.to_bigint()).into());
binary_operator!([] Integer, BitXor bitxor, BitXorAssign bitxor_assign, |a, b| (&*a.to_bigint() ^ &*b.to_bigint()).into());

impl Shl<u64> for Integer {
    type Output = Self;

    fn shl(self, bits: u64) -> Self {
        &self << bits
    }
}

/// Rounds down.
impl Shr<u64> for Integer {
    type Output = Self;

    fn shr(self, bits: u64) -> Self {
        &self >> bits
    }
}
