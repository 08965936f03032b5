//! Real algebraic numbers: an irreducible polynomial, and which of its real roots is meant.
//!
//! That pair is unique, so equality needs no arithmetic. Two numbers that differ are compared by
//! narrowing their intervals until those are apart.

mod field;
mod power_sums;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

pub use field::{AA, RealAlgebraics};
use jas_core::internal::operate;
use jas_core::internal::{Arrange, pad};
use jas_core::{Error, Integer, Rational, Rationals, Result, RingElem};
use jas_poly::Polynomial;

use super::number::{Decimal, require_digits};
use super::roots::{self, Root};
use super::whole::{self, Whole};
use super::{Interval, radical};

/// The precision at which comparisons start. It doubles until they are decided.
const FIRST_BITS: i64 = 32;
/// The digits that tell which root is meant in text, unless the roots are closer.
const SHOWN_DIGITS: usize = 6;

/// 32, 64, 128 and so on.
pub(super) fn precisions() -> impl Iterator<Item = i64> {
    std::iter::successors(Some(FIRST_BITS), |bits| bits.checked_mul(2))
}

/// A real root of a polynomial with rational coefficients, as an exact number. It is an element of
/// the field [`AA`].
///
/// It displays as a fraction, as a radical where it is quadratic, and otherwise as its minimal
/// polynomial with an approximation. A precision such as `{:.3}` gives that many decimal places.
///
/// ```
/// use jas_apps::prelude::*;
/// use jas_apps::{AA, RealAlgebraic};
///
/// let sum = AA.parse("sqrt(2) + sqrt(3)")?;
/// assert_eq!(sum, AA.parse("sqrt(5 + 2 sqrt(6))")?);
/// assert!(sum > RealAlgebraic::from(3));
/// assert_eq!(format!("{sum} = {sum:.3}"), "<t^4 - 10*t^2 + 1, 3.14626> = 3.146");
/// assert_eq!((&sum * &sum).to_string(), "5 + 2*sqrt(6)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RealAlgebraic(Number);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Number {
    Rational(Rational),
    Irrational(Irrational),
}

#[derive(Clone)]
struct Irrational {
    /// Irreducible and primitive, with a positive leading coefficient.
    polynomial: Whole,
    /// How many of its real roots are less.
    rank: usize,
    /// It keeps the precision that it has reached.
    root: Arc<Mutex<Root>>,
}

impl PartialEq for Irrational {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank && self.polynomial == other.polynomial
    }
}

impl Eq for Irrational {}

impl Hash for Irrational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.polynomial, self.rank).hash(state);
    }
}

impl Irrational {
    fn enclosure(&self, bits: i64) -> Result<Interval> {
        let z = self.root.lock().unwrap_or_else(PoisonError::into_inner).approximation(bits)?;
        Ok(Interval::around(&z, z.size() + 1 - bits))
    }

    /// The real roots of an irreducible polynomial that is not linear, in ascending order.
    fn roots(polynomial: &Whole) -> Result<Vec<Self>> {
        let number = |root| Self {
            polynomial: polynomial.clone(),
            rank: 0,
            root: Arc::new(Mutex::new(root)),
        };
        let all: Vec<_> = roots::real_roots(polynomial)?.into_iter().map(number).collect();
        let mut all = ascending(all, Self::enclosure)?;
        all.iter_mut().enumerate().for_each(|(rank, root)| root.rank = rank);
        Ok(all)
    }
}

/// Sorts distinct numbers.
fn ascending<T>(mut all: Vec<T>, enclosure: fn(&T, i64) -> Result<Interval>) -> Result<Vec<T>> {
    for bits in precisions() {
        let intervals = all.iter().map(|a| enclosure(a, bits)).collect::<Result<Vec<_>>>()?;
        let mut keyed: Vec<_> = intervals.into_iter().zip(all).collect();
        keyed.arrange_by(|a, b| a.0.lower.cmp(&b.0.lower));

        let is_settled = keyed.windows(2).all(|pair| !pair[0].0.meets(&pair[1].0));
        all = keyed.into_iter().map(|entry| entry.1).collect();
        if is_settled {
            break;
        }
    }
    Ok(all)
}

/// The one candidate that fits at every precision.
pub(super) fn survivor<T>(
    mut candidates: Vec<T>,
    mut fits: impl FnMut(&T, i64) -> Result<bool>,
) -> Result<T> {
    for bits in precisions() {
        if candidates.len() <= 1 {
            break;
        }
        let mut kept = Vec::new();
        for candidate in candidates {
            if fits(&candidate, bits)? {
                kept.push(candidate);
            }
        }
        candidates = kept;
    }
    let lost = || Error::unable("a probable result was wrong: try another seed, or certify");
    candidates.pop().ok_or_else(lost)
}

impl RealAlgebraic {
    /// The distinct real roots of a non-zero polynomial in one variable, in ascending order.
    pub fn roots(f: &Polynomial<Rationals>) -> Result<Vec<Self>> {
        if f.is_zero() {
            return Err(Error::undefined("every number is a root of zero"));
        }
        if let [x, y, ..] = f.occurring_variables()[..] {
            return Err(Error::input(format!(
                "roots need one variable, but `{x}` and `{y}` both occur"
            )));
        }
        let f = f.with_order(jas_poly::Order::lex())?;
        let all = Self::all_roots(&whole::cleared(&whole::dense(&f, Rational::clone)?))?;
        ascending(all, Self::enclosure)
    }

    /// The distinct real roots of a polynomial, in no particular sequence.
    pub(super) fn all_roots(f: &[Integer]) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        for factor in whole::factors(f)? {
            all.extend(Self::roots_of_irreducible(&factor)?);
        }
        Ok(all)
    }

    pub(super) fn roots_of_irreducible(f: &Whole) -> Result<Vec<Self>> {
        if let [constant, slope] = &f[..] {
            return Ok(vec![Rational::new(-constant, slope.clone())?.into()]);
        }
        Ok(Irrational::roots(f)?.into_iter().map(|root| Self(Number::Irrational(root))).collect())
    }

    /// The candidate that lies in intervals which shrink to it.
    pub(super) fn among(
        candidates: Vec<Self>,
        enclosure: impl Fn(i64) -> Result<Interval>,
    ) -> Result<Self> {
        survivor(candidates, |candidate, bits| {
            Ok(candidate.enclosure(bits)?.meets(&enclosure(bits)?))
        })
    }

    /// The candidate that is nearest to a number, unless there are none or two are equally near.
    pub(super) fn nearest(candidates: Vec<Self>, target: &Rational) -> Result<Option<Self>> {
        let target = Self::from(target.clone());
        let mut below = None;
        for candidate in ascending(candidates, Self::enclosure)? {
            if candidate.try_cmp(&target)?.is_lt() {
                below = Some(candidate);
                continue;
            }
            let Some(below) = below else { return Ok(Some(candidate)) };
            return Ok(match target.try_sub(&below)?.try_cmp(&candidate.try_sub(&target)?)? {
                Ordering::Less => Some(below),
                Ordering::Equal => None,
                Ordering::Greater => Some(candidate),
            });
        }
        Ok(below)
    }

    /// The number as a fraction, if it is one.
    pub fn to_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Number::Rational(q) => Some(q),
            Number::Irrational(_) => None,
        }
    }

    /// The irreducible polynomial in `t` with this root. Its coefficients are coprime integers,
    /// and the leading one is positive.
    pub fn minimal_polynomial(&self) -> Result<Polynomial<Rationals>> {
        whole::over_rationals(&self.polynomial())
    }

    pub(super) fn polynomial(&self) -> Whole {
        match &self.0 {
            Number::Rational(q) => [-q.numerator(), q.denominator().clone()].into(),
            Number::Irrational(a) => a.polynomial.clone(),
        }
    }

    /// An interval that holds the number, with about this many correct leading bits.
    pub(super) fn enclosure(&self, bits: i64) -> Result<Interval> {
        match &self.0 {
            Number::Rational(q) => Ok(Interval::point(q.clone())),
            Number::Irrational(a) => a.enclosure(bits),
        }
    }

    /// An interval that holds the number, and is at most 2^-bits wide.
    pub(super) fn within(&self, bits: i64) -> Result<Interval> {
        let size = self.enclosure(FIRST_BITS)?.midpoint().floor().bits() as i64;
        self.enclosure(bits + size + 8)
    }

    /// The comparison that `<` and its like make. This one obeys the limits of the context.
    pub fn try_cmp(&self, other: &Self) -> Result<Ordering> {
        if self == other {
            return Ok(Ordering::Equal);
        }
        let sorted = ascending(vec![self.clone(), other.clone()], Self::enclosure)?;
        Ok(if sorted[0] == *self { Ordering::Less } else { Ordering::Greater })
    }

    /// The square root that is not negative.
    pub fn sqrt(&self) -> Result<Self> {
        self.root(2)
    }

    /// The value to this many significant digits, as [`Coordinate::decimal`](crate::Coordinate::decimal).
    pub fn decimal(&self, digits: usize) -> Result<String> {
        require_digits(digits)?;
        let middle = self.enclosure(Decimal::bits_for(digits))?.midpoint();
        let decimals = Decimal::round([&middle, &Rational::ZERO], digits);
        Ok(Decimal::text(&decimals, self.to_rational() == Some(&decimals[0].value())))
    }

    /// A float that is wrong by at most one unit in its last place.
    pub fn to_f64(&self) -> f64 {
        operate(|| self.enclosure(2 * f64::MANTISSA_DIGITS as i64)).midpoint().to_f64()
    }

    /// The text as a fraction or a radical, if the degree allows.
    pub(super) fn closed_form(&self) -> Option<String> {
        match &self.0 {
            Number::Rational(q) => Some(q.to_string()),
            Number::Irrational(a) => {
                Some(radical::of_quadratic(a.polynomial[..].try_into().ok()?, a.rank == 1))
            }
        }
    }

    fn text(&self) -> Result<String> {
        if let Some(text) = self.closed_form() {
            return Ok(text);
        }

        let polynomial = self.polynomial();
        let conjugates = Self::roots_of_irreducible(&polynomial)?;
        let mut digits = SHOWN_DIGITS;
        loop {
            let middle = self.enclosure(Decimal::bits_for(digits))?.midpoint();
            let decimals = Decimal::round([&middle, &Rational::ZERO], digits);
            if Self::nearest(conjugates.clone(), &decimals[0].value())?.as_ref() == Some(self) {
                let near = Decimal::text(&decimals, false);
                return Ok(format!("<{}, {near}>", whole::sparse(&polynomial)?));
            }
            digits *= 2;
        }
    }
}

impl From<Rational> for RealAlgebraic {
    fn from(number: Rational) -> Self {
        Self(Number::Rational(number))
    }
}

impl From<Integer> for RealAlgebraic {
    fn from(number: Integer) -> Self {
        Rational::from(number).into()
    }
}

impl From<i64> for RealAlgebraic {
    fn from(number: i64) -> Self {
        Rational::from(number).into()
    }
}

impl Ord for RealAlgebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        operate(|| self.try_cmp(other))
    }
}

impl PartialOrd for RealAlgebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = operate(|| match f.precision() {
            Some(places) => {
                Ok(format!("{:.places$}", self.within(Decimal::bits_for(places))?.midpoint()))
            }
            None => self.text(),
        });
        pad(f, &text)
    }
}

jas_core::internal::debug_as_display!([] RealAlgebraic);
