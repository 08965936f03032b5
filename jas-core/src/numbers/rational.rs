//! Fractions of integers, with the small gcds of Henrici (Knuth, TAOCP 4.5.1).

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::str::FromStr;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::Integer;
use crate::field::Word;
use crate::{Error, QQ, Result, RingFactory, binary_operator, operate};

/// A rational number in lowest terms.
///
/// `/` panics on a zero divisor, as it does on the primitive integers;
/// [`RingElem::try_div`](crate::RingElem::try_div) returns an error instead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// 0.
    pub const ZERO: Self = Self { numerator: Integer::ZERO, denominator: Integer::ONE };
    /// 1.
    pub const ONE: Self = Self { numerator: Integer::ONE, denominator: Integer::ONE };

    /// The quotient of two integers.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Result<Self> {
        let numerator = numerator.into();
        let denominator = denominator.into();
        if denominator.is_zero() {
            return Err(Error::division_by_zero());
        }
        let common = numerator.gcd(&denominator) * Integer::from(denominator.sign());
        if common.is_one() {
            return Ok(Self { numerator, denominator });
        }
        Ok(Self { numerator: numerator / &common, denominator: denominator / &common })
    }

    /// For a positive denominator known to be coprime to the numerator.
    pub(crate) fn from_lowest_terms(numerator: Integer, denominator: Integer) -> Self {
        Self { numerator, denominator }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The positive denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.is_integer()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> i32 {
        self.numerator.sign()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The greatest fraction of which both are integer multiples.
    #[must_use]
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let numerator = self.numerator.gcd(&other.numerator);
        Self::from_lowest_terms(numerator, self.denominator.lcm(&other.denominator))
    }

    /// The greatest integer not above this.
    pub fn floor(&self) -> Integer {
        self.numerator.div_mod_floor(&self.denominator).0
    }

    /// The least integer not below this.
    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// The nearest integer. A tie goes away from zero, as for floats.
    pub fn round(&self) -> Integer {
        (&self.numerator * 2 + &self.denominator * i64::from(self.sign())) / (&self.denominator * 2)
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        BigRational::from(self.clone()).to_f64().unwrap_or(f64::NAN)
    }

    /// The image modulo a word, unless the denominator shares a factor with it.
    pub(crate) fn residue(&self, modulus: u64) -> Option<u64> {
        let numerator = self.numerator.residue(modulus);
        if self.is_integer() || modulus == 1 {
            return Some(numerator);
        }
        let inverse = super::inverse_mod(self.denominator.residue(modulus), modulus)?;
        Some(Word::new(modulus).mul_add(numerator, inverse, 0))
    }

    pub(crate) fn reciprocal(&self) -> Result<Self> {
        let numerator = match self.sign() {
            0 => return Err(Error::division_by_zero()),
            sign => &self.denominator * Integer::from(sign),
        };
        Ok(Self { numerator, denominator: self.numerator.abs() })
    }

    pub(crate) fn quotient(&self, divisor: &Self) -> Result<Self> {
        if !self.is_integer() || !divisor.is_integer() || divisor.is_zero() {
            return Ok(self * divisor.reciprocal()?);
        }

        // The first step of Euclid's algorithm is often the last, as where a content is removed.
        let (whole, rest) = self.numerator.div_mod_floor(&divisor.numerator);
        if rest.is_zero() {
            return Ok(whole.into());
        }
        let mut sum = Self::new(rest, divisor.numerator.clone())?;
        sum.numerator.add_product(&whole, &sum.denominator);
        Ok(sum)
    }

    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if self.is_integer() && a.is_integer() && b.is_integer() {
            self.numerator.add_product(&a.numerator, &b.numerator);
        } else {
            *self += a * b;
        }
    }

    fn sum(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator + &other.numerator).into();
        }
        let common = self.denominator.gcd(&other.denominator);
        let left = &self.denominator / &common;
        let right = &other.denominator / &common;
        let numerator = &self.numerator * &right + &other.numerator * &left;
        let excess = numerator.gcd(&common);
        Self { numerator: numerator / &excess, denominator: left * (&other.denominator / &excess) }
    }

    fn product(&self, other: &Self) -> Self {
        if self.is_integer() && other.is_integer() {
            return (&self.numerator * &other.numerator).into();
        }
        let first = self.numerator.gcd(&other.denominator);
        let second = other.numerator.gcd(&self.denominator);
        Self {
            numerator: (&self.numerator / &first) * (&other.numerator / &second),
            denominator: (&self.denominator / &second) * (&other.denominator / &first),
        }
    }

    /// The absolute value to this many places. A tie goes to the even digit.
    fn decimal_magnitude(&self, places: usize) -> String {
        let scaled = self.numerator.abs() * Integer::from(10).power(places as u64);
        let (mut digits, remainder) = scaled.div_mod_floor(&self.denominator);
        let rounds_up = match (&remainder << 1).cmp(&self.denominator) {
            Ordering::Less => false,
            Ordering::Equal => digits.residue(2) == 1,
            Ordering::Greater => true,
        };
        if rounds_up {
            digits += Integer::ONE;
        }

        let digits = digits.to_string();
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text
    }

    pub(crate) fn write(&self, out: &mut String) {
        self.numerator.write(out);
        if !self.is_integer() {
            out.push('/');
            self.denominator.write(out);
        }
    }
}

binary_operator!([] Rational, Add add, AddAssign add_assign, |a, b| a.sum(b));
binary_operator!([] Rational, Sub sub, SubAssign sub_assign, |a, b| a.sum(&-b));
binary_operator!([] Rational, Mul mul, MulAssign mul_assign, |a, b| a.product(b));
binary_operator!([] Rational, Div div, DivAssign div_assign, |a, b| operate(|| QQ.divide(a, b)));

// In a field nothing remains. num-traits asks for the operator all the same.
binary_operator!([] Rational, Rem rem, RemAssign rem_assign, |a, b| a - a / b * b);

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        Self { numerator: -self.numerator, denominator: self.denominator }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(n: T) -> Self {
        Self { numerator: n.into(), denominator: Integer::ONE }
    }
}

impl From<BigRational> for Rational {
    fn from(q: BigRational) -> Self {
        let (numerator, denominator) = q.into_raw();
        operate(|| Self::new(numerator, denominator))
    }
}

impl From<Rational> for BigRational {
    fn from(q: Rational) -> Self {
        Self::new_raw(q.numerator.into(), q.denominator.into())
    }
}

impl FromStr for Rational {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        QQ.parse(text)
    }
}

/// As `-22/7`. A precision gives that many decimal places, rounded as floats are: `{:.3}` is
/// `-3.143`.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let magnitude = match f.precision() {
            Some(places) => self.decimal_magnitude(places),
            None => QQ.text(&self.abs()),
        };
        f.pad_integral(self.sign() >= 0, "", &magnitude)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
