//! Integers of any size, which stay in a machine word while they fit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Neg, Shl, Shr};
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use super::{lehmer, primes, words};
use crate::field::{Field, Word};
use crate::{Error, Result, binary_operator};

/// An integer of any size.
///
/// `/` and `%` truncate, and panic on a zero divisor, as they do on the primitive integers;
/// [`RingElem::try_div`](crate::RingElem::try_div) returns an error instead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a number that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// Shared, since the coefficients of a polynomial mostly have one denominator.
    Big(Arc<BigInt>),
}
use Repr::{Big, Small};

impl Integer {
    /// 0.
    pub const ZERO: Self = Self(Small(0));
    /// 1.
    pub const ONE: Self = Self(Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn sign(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign() < 0
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of bits in the absolute value.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Small(n) => u64::try_from(*n).ok(),
            Big(n) => n.to_u64(),
        }
    }

    /// The nearest float, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        self.to_bigint().to_f64().unwrap_or(f64::NAN)
    }

    /// The value as num-bigint's type, borrowed where it is stored as one.
    pub fn to_bigint(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The non-negative greatest common divisor, by Lehmer's algorithm.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(1), _) | (_, Small(1)) => Self::ONE,
            (Small(0), _) => other.abs(),
            (_, Small(0)) => self.abs(),
            (Small(a), _) => a.unsigned_abs().gcd(&other.residue(a.unsigned_abs())).into(),
            (_, Small(_)) => other.gcd(self),
            (Big(a), Big(b)) => lehmer::gcd(a.magnitude(), b.magnitude()).into(),
        }
    }

    /// The non-negative least common multiple.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self * (other / self.gcd(other))).abs() }
    }

    /// `(g, s, t)` with g = s · self + t · other the greatest common divisor, s and t small.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        if other.is_zero() {
            return (self.abs(), self.sign().into(), Self::ZERO);
        }
        let (g, s) = lehmer::gcd_with_cofactor(self, other);
        let t = (&g - &s * self) / other;
        (g, s, t)
    }

    /// The quotient rounded down and the remainder with the divisor's sign; `(0, self)` for 0.
    pub fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (_, Small(0)) => (Self::ZERO, self.clone()),
            (Small(a), Small(b)) if *a != i64::MIN => {
                let (q, r) = a.div_mod_floor(b);
                (q.into(), r.into())
            }
            _ => {
                let (q, r) = self.to_bigint().div_mod_floor(&divisor.to_bigint());
                (q.into(), r.into())
            }
        }
    }

    /// The representative in `0..modulus`, for a positive modulus.
    ///
    /// # Panics
    ///
    /// On the modulus 0, as `%` does.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        let size = match &self.0 {
            Small(n) if n.unsigned_abs() < modulus => n.unsigned_abs(),
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => primes::big_mod(n.magnitude(), modulus),
        };
        if self.is_negative() && size != 0 { modulus - size } else { size }
    }

    /// The same by a reciprocal, where the number is too short to repay any division.
    #[inline]
    pub(crate) fn residue_by(&self, field: &Word) -> u64 {
        const FEW_WORDS: usize = 8;

        let size = match &self.0 {
            Small(n) => field.reduce(n.unsigned_abs()),
            Big(n) if n.iter_u64_digits().len() > FEW_WORDS => {
                primes::big_mod(n.magnitude(), field.modulus())
            }
            Big(n) => primes::short_mod(n.magnitude(), field),
        };
        if self.is_negative() { field.neg(&size) } else { size }
    }

    /// The n-th power, with no limit on its size.
    #[must_use]
    pub(crate) fn power(&self, n: u64) -> Self {
        let word = self.to_i64().and_then(|base| base.checked_pow(u32::try_from(n).ok()?));
        word.map_or_else(|| num_traits::Pow::pow(&*self.to_bigint(), n).into(), Self::from)
    }

    /// The square root of the absolute value, rounded down.
    #[must_use]
    pub fn isqrt(&self) -> Self {
        self.to_bigint().magnitude().sqrt().into()
    }

    /// Whether this is a prime: proved below 2^64, and wrong with probability below 2^-80 above.
    pub fn is_prime(&self) -> bool {
        crate::Context::detached().run(|| self.test_primality()) == Ok(true)
    }

    /// As [`is_prime`](Self::is_prime), within the limits of the context.
    pub(crate) fn test_primality(&self) -> Result<bool> {
        match self.to_u64() {
            Some(n) => Ok(primes::is_word_prime(n)),
            None => {
                Ok(!self.is_negative() && primes::is_probable_prime(self.to_bigint().magnitude())?)
            }
        }
    }

    /// Adds a · b in place.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Small(sum), Small(a), Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(total) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = total;
        } else {
            self.add_big_product(a, b);
        }
    }

    fn add_big_product(&mut self, a: &Self, b: &Self) {
        let Big(sum) = &mut self.0 else {
            *self = &*self + a * b;
            return;
        };
        let sum = Arc::make_mut(sum);
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => *sum += i128::from(*a) * i128::from(*b),
            (Small(a), Big(b)) | (Big(b), Small(a)) => *sum += &**b * *a,
            (Big(a), Big(b)) => *sum += &**a * &**b,
        }
        if let Some(small) = sum.to_i64() {
            self.0 = Small(small);
        }
    }

    /// The natural number with these words of 64 bits, the lowest first.
    pub fn from_words(words: &[u64]) -> Self {
        Self::with_sign(Sign::Plus, words)
    }

    fn with_sign(sign: Sign, words: &[u64]) -> Self {
        match *words::trimmed(words) {
            [] => Self::ZERO,
            [word] if sign == Sign::Minus => (-i128::from(word)).into(),
            [word] => word.into(),
            ref words => Self(Big(Arc::new(BigInt::from_biguint(sign, lehmer::number(words))))),
        }
    }

    /// Writes the lowest words of the absolute value, as many as there is room for.
    pub fn write_words(&self, words: &mut [u64]) {
        words.fill(0);
        match &self.0 {
            Small(n) => words.iter_mut().take(1).for_each(|word| *word = n.unsigned_abs()),
            Big(n) => words.iter_mut().zip(n.iter_u64_digits()).for_each(|(word, own)| *word = own),
        }
    }

    /// Appends the decimal digits.
    pub(crate) fn write(&self, out: &mut String) {
        match &self.0 {
            Small(n) => out.push_str(itoa::Buffer::new().format(*n)),
            Big(n) => {
                out.push_str(if n.is_negative() { "-" } else { "" });
                if !words::write_decimal(n.iter_u64_digits(), out) {
                    out.push_str(&n.magnitude().to_str_radix(10));
                }
            }
        }
    }

    /// Reads ASCII digits, by halves so that long numbers take less than quadratic time.
    pub(crate) fn from_digits(digits: &[u8]) -> Self {
        if digits.len() <= 18 {
            return digits.iter().fold(0, |n, digit| n * 10 + i64::from(digit - b'0')).into();
        }
        if digits.len() <= 2000 {
            return BigInt::parse_bytes(digits, 10).unwrap_or_default().into();
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        Self::from_digits(high) * Self::from(10).power(low.len() as u64) + Self::from_digits(low)
    }
}

macro_rules! operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident, $checked:ident, $symbol:tt) => {
        binary_operator!([] Integer, $op $method, $assign $assign_method, |a, b| {
            #[inline(never)]
            fn big(a: &Integer, b: &Integer) -> Integer {
                match (&a.0, &b.0) {
                    (Small(a), Small(b)) => (i128::from(*a) $symbol i128::from(*b)).into(),
                    (Big(a), Small(b)) => (&**a $symbol *b).into(),
                    (Small(a), Big(b)) => (*a $symbol &**b).into(),
                    (Big(a), Big(b)) => (&**a $symbol &**b).into(),
                }
            }
            match a.to_i64().zip(b.to_i64()).and_then(|(a, b)| a.$checked(b)) {
                Some(n) => Integer(Small(n)),
                None => big(a, b),
            }
        });
    };
}
operator!(Add add, AddAssign add_assign, checked_add, +);
operator!(Sub sub, SubAssign sub_assign, checked_sub, -);
operator!(Mul mul, MulAssign mul_assign, checked_mul, *);
operator!(Div div, DivAssign div_assign, checked_div, /);
operator!(Rem rem, RemAssign rem_assign, checked_rem, %);

/// The number of which these words are the two's complement. They are overwritten.
pub fn from_complement(words: &mut [u64]) -> Integer {
    if words.last().is_none_or(|top| top >> 63 == 0) {
        return Integer::with_sign(Sign::Plus, words);
    }
    words::negate(words);
    Integer::with_sign(Sign::Minus, words)
}

/// Writes the lowest words of the two's complement, as many as there is room for.
pub fn write_complement(n: &Integer, words: &mut [u64]) {
    n.write_words(words);
    if n.is_negative() {
        words::negate(words);
    }
}

impl Neg for Integer {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        match self.0 {
            Small(n) => (-i128::from(n)).into(),
            Big(n) => (-Arc::unwrap_or_clone(n)).into(),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, bits: u64) -> Integer {
        (&*self.to_bigint() << bits).into()
    }
}

/// Rounds down.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, bits: u64) -> Integer {
        (&*self.to_bigint() >> bits).into()
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.sign().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.sign()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_primitive {
    ($($type:ty)*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(n: $type) -> Self {
                i64::try_from(n).map_or_else(|_| Self(Big(Arc::new(n.into()))), |n| Self(Small(n)))
            }
        }
    )*};
}
from_primitive!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<BigInt> for Integer {
    #[inline]
    fn from(n: BigInt) -> Self {
        Self(n.to_i64().map_or_else(|| Big(Arc::new(n)), Small))
    }
}

impl From<BigUint> for Integer {
    fn from(n: BigUint) -> Self {
        BigInt::from_biguint(Sign::Plus, n).into()
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        match n.0 {
            Small(n) => n.into(),
            Big(n) => Arc::unwrap_or_clone(n),
        }
    }
}

impl FromStr for Integer {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(Error::input(format!(
                "`{}` is not an integer",
                crate::text::abbreviate(text)
            )));
        }
        let size = Self::from_digits(digits);
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_bigint(), f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
