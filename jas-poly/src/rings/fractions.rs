//! Fields of fractions, kept in lowest terms.
//!
//! Sums and products cancel before they multiply (Henrici, "A subroutine for computations with
//! rational numbers", 1956), so the gcds are those of the smaller operands.

use std::fmt;

use jas_core::internal::text::{is_compound, is_sum};
use jas_core::internal::{is_presented, rational_content};
use jas_core::{
    Coordinates, Element, Error, Gcd, Integer, Presentation, Presented, Random, Rational, Result,
    RingElem, RingFactory,
};

use super::polynomials::base_presentation;
use crate::PolyRing;

/// The field of fractions of a domain with greatest common divisors.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_poly::Fractions;
///
/// let field = Fractions::rational_functions(QQ, ["a", "b"])?;
/// assert_eq!(field.parse("1/(a - b) - 2b/(a^2 - b^2)")?.to_string(), "1/(a + b)");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Fractions<R>(R);

/// The field of rational functions over `R`.
pub type RationalFunctions<R> = Fractions<PolyRing<R>>;

/// The bare value of [`Fractions`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<V> {
    numerator: V,
    /// Coprime to the numerator, and the chosen one among its associates. `None` is 1.
    denominator: Option<V>,
}

type Value<R> = Fraction<<R as RingFactory>::Value>;

impl<V> Fraction<V> {
    /// The fraction with denominator 1.
    pub(crate) fn whole(numerator: V) -> Self {
        Self { numerator, denominator: None }
    }

    /// The numerator.
    pub(crate) fn numerator(&self) -> &V {
        &self.numerator
    }

    /// The denominator, unless it is 1.
    pub(crate) fn denominator(&self) -> Option<&V> {
        self.denominator.as_ref()
    }
}

impl<R: RingFactory> RationalFunctions<R> {
    /// The field of rational functions in these parameters.
    pub fn rational_functions(
        coefficients: R,
        parameters: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Self::new(PolyRing::new(coefficients, parameters)?)
    }
}

impl<R: RingFactory> Fractions<R> {
    /// The field of fractions of `domain`.
    pub fn new(domain: R) -> Result<Self> {
        if !domain.is_domain() || !domain.is_commutative() {
            let message = format!(
                "fractions need a commutative ring known to have no zero divisors, not {domain}"
            );
            return Err(Error::input(message));
        }
        divisors(&domain)?;
        Ok(Self(domain))
    }

    /// The ring of the numerators and denominators.
    pub fn domain(&self) -> &R {
        &self.0
    }

    /// The quotient of two elements of the domain.
    pub fn fraction(&self, numerator: &R::Elem, denominator: &R::Elem) -> Result<Element<Self>> {
        let whole = |part: &R::Elem| part.value_in(&self.0).cloned().map(Fraction::whole);
        Ok(self.element(self.divide(&whole(numerator)?, &whole(denominator)?)?))
    }

    /// The numerator and the denominator, in lowest terms.
    pub fn parts(&self, element: &Element<Self>) -> Result<(R::Elem, R::Elem)> {
        let Fraction { numerator, denominator } = element.value_in(self)?.clone();
        let denominator = denominator.unwrap_or_else(|| self.0.one_value());
        Ok((self.0.element(numerator), self.0.element(denominator)))
    }

    /// The gcd of the rational numbers in these values; 1 where they hold none.
    fn content(&self, values: &[R::Value]) -> Rational {
        let content = rational_content(&self.0, values);
        if content.is_zero() { Rational::ONE } else { content }
    }

    /// The unit that normalises `a`. Over QQ it gives coprime integers, which are cheaper to
    /// compute with than the coefficients of a monic polynomial.
    fn unit_for(&self, a: &R::Value) -> Result<R::Value> {
        let unit = self.0.normalizing_unit(a)?;
        if !self.0.characteristic().is_zero() {
            return Ok(unit);
        }
        let content = self.content(&[self.times(a, Some(&unit))?]);
        self.0.divide(&unit, &self.0.rational_value(&content)?)
    }

    /// The normalised gcd, unless it is 1. `None` stands for 1 in `b` too.
    fn common(&self, a: &R::Value, b: Option<&R::Value>) -> Result<Option<R::Value>> {
        let Some(b) = b else { return Ok(None) };
        let gcd = divisors(&self.0)?.gcd(a, b)?;
        if self.0.is_unit(&gcd)? {
            return Ok(None);
        }
        self.times(&gcd, Some(&self.unit_for(&gcd)?)).map(Some)
    }

    fn times(&self, a: &R::Value, b: Option<&R::Value>) -> Result<R::Value> {
        b.filter(|b| !self.0.is_one(b)).map_or_else(|| Ok(a.clone()), |b| self.0.mul(a, b))
    }

    fn over(&self, a: &R::Value, b: &Option<R::Value>) -> Result<R::Value> {
        b.as_ref().map_or_else(|| Ok(a.clone()), |b| self.0.divide(a, b))
    }

    /// The denominator of `a` divided by one of its factors.
    fn cofactor(&self, a: &Value<R>, factor: &Option<R::Value>) -> Result<R::Value> {
        a.denominator().map_or_else(|| Ok(self.0.one_value()), |below| self.over(below, factor))
    }

    /// The fraction of two coprime values.
    fn coprime(&self, mut numerator: R::Value, mut denominator: R::Value) -> Result<Value<R>> {
        if self.0.is_zero(&numerator) || self.0.is_one(&denominator) {
            return Ok(Fraction::whole(numerator));
        }
        let unit = self.unit_for(&denominator)?;
        if !self.0.is_one(&unit) {
            numerator = self.0.mul(&unit, &numerator)?;
            denominator = self.0.mul(&unit, &denominator)?;
        }
        Ok(Fraction { numerator, denominator: Some(denominator).filter(|d| !self.0.is_one(d)) })
    }

    fn common_denominator(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<R::Value>> {
        match a.denominator() {
            Some(below) if a.denominator != b.denominator => self.common(below, b.denominator()),
            _ => Ok(a.denominator.clone()),
        }
    }
}

fn divisors<R: RingFactory>(domain: &R) -> Result<&dyn Gcd<R::Value>> {
    let lacking = || format!("fractions need greatest common divisors, which {domain} lacks");
    domain.as_gcd().ok_or_else(|| Error::unable(lacking()))
}

impl<R: RingFactory> RingFactory for Fractions<R> {
    type Value = Value<R>;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> Value<R> {
        Fraction::whole(self.0.integer_value(n))
    }

    fn add(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        if a.denominator.is_none() && b.denominator.is_none() {
            return self.0.add(&a.numerator, &b.numerator).map(Fraction::whole);
        }
        let shared = self.common_denominator(a, b)?;
        let left = self.cofactor(a, &shared)?;
        let right = self.cofactor(b, &shared)?;
        let sum = self.0.add(
            &self.times(&a.numerator, Some(&right))?,
            &self.times(&b.numerator, Some(&left))?,
        )?;
        let cancelled = self.common(&sum, shared.as_ref())?;
        let below = self.times(&self.cofactor(b, &cancelled)?, Some(&left))?;
        self.coprime(self.over(&sum, &cancelled)?, below)
    }

    fn neg(&self, a: &Value<R>) -> Value<R> {
        Fraction { numerator: self.0.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        if a.denominator.is_none() && b.denominator.is_none() {
            return self.0.mul(&a.numerator, &b.numerator).map(Fraction::whole);
        }
        let first = self.common(&a.numerator, b.denominator())?;
        let second = self.common(&b.numerator, a.denominator())?;
        self.coprime(
            self.0.mul(&self.over(&a.numerator, &first)?, &self.over(&b.numerator, &second)?)?,
            self.0.mul(&self.cofactor(a, &second)?, &self.cofactor(b, &first)?)?,
        )
    }

    fn inverse(&self, a: &Value<R>) -> Result<Value<R>> {
        if self.is_zero(a) {
            return Err(Error::division_by_zero());
        }
        self.coprime(self.cofactor(a, &None)?, a.numerator.clone())
    }

    fn checked_divide(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<Value<R>>> {
        // Algorithms that work free of fractions divide exactly, which needs no gcd.
        if a.denominator.is_none()
            && b.denominator.is_none()
            && let Some(quotient) = self.0.checked_divide(&a.numerator, &b.numerator)?
        {
            return Ok(Some(Fraction::whole(quotient)));
        }
        self.mul(a, &self.inverse(b)?).map(Some)
    }

    fn pow(&self, a: &Value<R>, n: u64) -> Result<Value<R>> {
        self.coprime(self.0.pow(&a.numerator, n)?, self.0.pow(&self.cofactor(a, &None)?, n)?)
    }

    fn is_zero(&self, a: &Value<R>) -> bool {
        self.0.is_zero(&a.numerator)
    }

    fn is_one(&self, a: &Value<R>) -> bool {
        a.denominator.is_none() && self.0.is_one(&a.numerator)
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn to_rational(&self, a: &Value<R>) -> Option<Rational> {
        let below = a.denominator().map_or(Some(Rational::ONE), |d| self.0.to_rational(d))?;
        jas_core::QQ.divide(&self.0.to_rational(&a.numerator)?, &below).ok()
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<Value<R>>> {
        Some(self)
    }

    fn as_presented(&self) -> Option<&dyn Presented<Value<R>>> {
        is_presented(&self.0).then_some(self)
    }

    fn bits(&self, a: &Value<R>) -> u64 {
        self.0.bits(&a.numerator) + a.denominator().map_or(0, |below| self.0.bits(below))
    }

    fn named_value(&self, name: &str) -> Option<Value<R>> {
        self.0.named_value(name).map(Fraction::whole)
    }

    fn names(&self) -> Vec<String> {
        self.0.names()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Value<R> {
        let [above, below] = [(); 2].map(|()| Fraction::whole(self.0.random_value(bits, random)));
        self.divide(&above, &below).unwrap_or(above)
    }

    fn write(&self, a: &Value<R>, out: &mut String) {
        let Some(below) = a.denominator() else { return self.0.write(&a.numerator, out) };
        let scale =
            self.0.integer_value(self.content(std::slice::from_ref(&a.numerator)).denominator());
        let scaled = [&a.numerator, below].map(|part| self.times(part, Some(&scale)));
        let [above, below] = match &scaled {
            [Ok(above), Ok(below)] => [above, below],
            _ => [&a.numerator, below],
        }
        .map(|part| self.0.text(part));
        let bracket = |text, needed| if needed { ["(", text, ")"] } else { ["", text, ""] };
        out.extend(bracket(&above, is_sum(&above)));
        out.push('/');
        out.extend(bracket(&below, is_compound(&below)));
    }
}

/// gcd(a/b, c/d) = gcd(a, c) / lcm(b, d), with the gcd of the rational coefficients in it.
impl<R: RingFactory> Gcd<Value<R>> for Fractions<R> {
    fn gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        if self.is_zero(a) && self.is_zero(b) {
            return Ok(a.clone());
        }
        let numerators = [a.numerator.clone(), b.numerator.clone()];
        let content = self.0.rational_value(&self.content(&numerators))?;
        let above =
            self.times(&content, self.common(&a.numerator, Some(&b.numerator))?.as_ref())?;
        let below = self.cofactor(a, &self.common_denominator(a, b)?)?;
        self.coprime(above, self.times(&below, b.denominator())?)
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl<R: RingFactory> Presented<Value<R>> for Fractions<R> {
    fn presentation(&self) -> Presentation {
        Presentation::Fractions(base_presentation(&self.0))
    }

    fn coordinates(&self, value: &Value<R>) -> Result<Coordinates> {
        let numerator = Coordinates::of(&self.0, &value.numerator)?;
        let Some(denominator) = value.denominator() else { return Ok(numerator) };

        let parts = [numerator, Coordinates::of(&self.0, denominator)?].into();
        Ok(Coordinates::Fraction { parts, is_reduced: true })
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Value<R>> {
        let Coordinates::Fraction { parts, is_reduced } = coordinates else {
            return match coordinates {
                Coordinates::Number(number) => self.rational_value(number),
                _ => coordinates.value_in(&self.0).map(Fraction::whole),
            };
        };
        if !is_reduced {
            return self.divide(&self.value(&parts[0])?, &self.value(&parts[1])?);
        }

        let denominator = parts[1].value_in(&self.0)?;
        if self.0.is_zero(&denominator) {
            return Err(Error::division_by_zero());
        }
        self.coprime(parts[0].value_in(&self.0)?, denominator)
    }

    fn rational_content(&self, value: &Value<R>) -> Rational {
        rational_content(&self.0, std::slice::from_ref(&value.numerator))
    }
}

/// As `QQ(a,b)` over polynomials, and otherwise as `Fractions(D)`.
impl<R: RingFactory> fmt::Display for Fractions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let domain = self.0.to_string();
        let mut depth = 0;
        let open = domain.rfind(|c| {
            depth += i32::from(c == ']') - i32::from(c == '[');
            depth == 0
        });
        match (domain.strip_suffix(']'), open) {
            (Some(text), Some(open)) => write!(f, "{}({})", &text[..open], &text[open + 1..]),
            _ => write!(f, "Fractions({domain})"),
        }
    }
}

jas_core::internal::debug_as_display!([R: RingFactory] Fractions<R>);
