//! Intervals, and the decimal text of what they enclose.

use std::fmt;

use jas_core::internal::pad;
use jas_core::{Error, Integer, QQ, Rational, Result, RingFactory};
use jas_gb::internal::prelude::*;

use super::roots::{Dyadic, fraction};

const MOST_DIGITS: usize = 1_000_000;

pub(super) fn require_digits(digits: usize) -> Result<()> {
    if (1..=MOST_DIGITS).contains(&digits) {
        return Ok(());
    }
    Err(Error::input(format!("the digits must lie between 1 and {MOST_DIGITS}")))
}

/// A closed interval with rational ends.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interval {
    pub(super) lower: Rational,
    pub(super) upper: Rational,
}

impl Interval {
    pub(super) fn point(value: Rational) -> Self {
        Self { lower: value.clone(), upper: value }
    }

    /// The numbers within 2^radius of a real one.
    pub(super) fn around(center: &Dyadic, radius: i64) -> Self {
        let center = fraction(&center.re, center.exponent);
        let radius = fraction(&Integer::ONE, radius);
        Self { lower: &center - &radius, upper: center + radius }
    }

    pub(super) fn meets(&self, other: &Self) -> bool {
        self.lower <= other.upper && other.lower <= self.upper
    }

    /// The sign, if all the numbers have one.
    pub(super) fn sign(&self) -> Option<i32> {
        Some(self.lower.sign()).filter(|&sign| sign == self.upper.sign())
    }

    pub(super) fn negated(&self) -> Self {
        Self { lower: -&self.upper, upper: -&self.lower }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self { lower: &self.lower + &other.lower, upper: &self.upper + &other.upper }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let product = Self::point(&self.lower * &other.lower);
        let others =
            [&self.lower * &other.upper, &self.upper * &other.lower, &self.upper * &other.upper];
        others.into_iter().fold(product, Self::including)
    }

    pub(super) fn power(&self, n: u64) -> Result<Self> {
        let ends = Self::point(QQ.pow(&self.lower, n)?).including(QQ.pow(&self.upper, n)?);
        Ok(if self.contains(&Rational::ZERO) { ends.including(Rational::ZERO) } else { ends })
    }

    fn including(self, value: Rational) -> Self {
        Self { lower: self.lower.min(value.clone()), upper: self.upper.max(value) }
    }

    /// The lower end.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The upper end.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The middle.
    pub fn midpoint(&self) -> Rational {
        (&self.lower + &self.upper) / Rational::from(2)
    }

    /// Whether a number lies in this.
    pub fn contains(&self, value: &Rational) -> bool {
        self.lower <= *value && *value <= self.upper
    }

    /// Whether the middle, rounded to this many places, is wrong by less than one unit in the last.
    pub(super) fn settles(&self, places: usize) -> bool {
        (&self.upper - &self.lower) * power_of_ten(places) < Rational::ONE
    }
}

fn power_of_ten(exponent: usize) -> Rational {
    Integer::from(10).power(exponent as u64).into()
}

/// As `[1/2, 3/4]`. A precision gives decimals that are rounded outwards: `{:.1}` is `[0.5, 0.8]`.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = f.precision() else {
            return pad(f, &format!("[{}, {}]", self.lower, self.upper));
        };
        let scale = power_of_ten(places);
        let rounded_down = |end: &Rational| Rational::from((end * &scale).floor()) / &scale;
        let lower = rounded_down(&self.lower);
        let upper = -rounded_down(&-&self.upper);
        pad(f, &format!("[{lower:.places$}, {upper:.places$}]"))
    }
}

/// The number digits · 10^place.
pub(super) struct Decimal {
    digits: Integer,
    place: i64,
}

impl Decimal {
    /// The bits that settle this many digits.
    pub(super) fn bits_for(digits: usize) -> i64 {
        (digits as f64 * std::f64::consts::LOG2_10) as i64 + 16
    }

    /// The nearest multiple of 10^place.
    fn nearest(value: &Rational, place: i64) -> Self {
        let power = Integer::from(10).power(place.unsigned_abs());
        let (top, bottom) = match place {
            0.. => (value.numerator().abs(), value.denominator() * power),
            _ => (value.numerator().abs() * power, value.denominator().clone()),
        };
        Self {
            digits: ((&top << 1) + &bottom) / (&bottom << 1) * Integer::from(value.sign()),
            place,
        }
    }

    /// A real and an imaginary part to the same place, the greater with this many digits.
    pub(super) fn round(parts: [&Rational; 2], digits: usize) -> [Self; 2] {
        let greater = parts[0].abs().max(parts[1].abs());
        let bits = greater.numerator().bits() as f64 - greater.denominator().bits() as f64;
        let mut place = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - digits as i64;
        let limit = Integer::from(10).power(digits as u64);
        while Self::nearest(&greater, place).digits >= limit {
            place += 1;
        }
        parts.map(|part| Self::nearest(part, place))
    }

    pub(super) fn value(&self) -> Rational {
        let power = Rational::from(Integer::from(10).power(self.place.unsigned_abs()));
        let digits = Rational::from(self.digits.clone());
        if self.place < 0 { digits / power } else { digits * power }
    }

    /// As `1.5`, `-2e-30` or `1.5 - 2.0*i`. Only an exact number drops its last zeros.
    pub(super) fn text([re, im]: &[Self; 2], is_exact: bool) -> String {
        let sign = |part: &Self| if part.digits.is_negative() { "-" } else { "" };
        let [a, b] = [re, im].map(|part| part.magnitude(is_exact));
        match (re.digits.sign(), im.digits.sign()) {
            (_, 0) => format!("{}{a}", sign(re)),
            (0, _) => format!("{}{b}*i", sign(im)),
            (_, side) => format!("{}{a} {} {b}*i", sign(re), if side < 0 { '-' } else { '+' }),
        }
    }

    fn magnitude(&self, is_exact: bool) -> String {
        if self.digits.is_zero() {
            return "0".into();
        }
        let digits = self.digits.abs().to_string();
        let point = digits.len() as i64 + self.place;
        let (whole, part, suffix) = match point {
            -4..=0 => ("0", "0".repeat(point.unsigned_abs() as usize) + &digits, String::new()),
            1.. if self.place <= 0 => {
                (&digits[..point as usize], digits[point as usize..].into(), String::new())
            }
            _ => (&digits[..1], digits[1..].into(), format!("e{}", point - 1)),
        };
        match if is_exact { part.trim_end_matches('0') } else { &part } {
            "" => format!("{whole}{suffix}"),
            part => format!("{whole}.{part}{suffix}"),
        }
    }
}
