//! Intervals, and the decimal text of what they enclose.

use std::fmt;

use jas_core::internal::pad;
use jas_core::{Integer, Rational};
use jas_gb::internal::prelude::*;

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
