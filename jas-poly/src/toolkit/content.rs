//! Contents and primitive parts.

use jas_core::internal::Arrange;
use jas_core::{Error, Kind, Result, RingElem, RingFactory};

use super::Value;
use crate::{PolyRing, Polynomial};

/// The normalised greatest common divisor of all values; 0 if there are none.
#[inline(never)]
pub(crate) fn gcd_of_all<S: RingFactory>(ring: &S, values: &[S::Value]) -> Result<S::Value> {
    let Some(divisors) = ring.as_gcd() else {
        return Err(Error::unable(format!("{ring} has no greatest common divisors")));
    };
    let mut values: Vec<_> = values.iter().filter(|value| !ring.is_zero(value)).collect();
    values.arrange_by_key(|value| ring.bits(value));
    let mut gcd = ring.zero_value();
    for value in values {
        gcd = divisors.gcd(&gcd, value)?;
        // Among fractions the divisor goes on shrinking below 1.
        if ring.is_one(&gcd) && !ring.is_field() {
            break;
        }
    }
    Ok(gcd)
}

impl<R: RingFactory> PolyRing<R> {
    /// The content and the primitive part, as [`Polynomial::content`] defines them.
    #[inline(never)]
    pub(crate) fn primitive_of(&self, terms: &Value<R>) -> Result<(R::Value, Value<R>)> {
        let field = self.coefficients();
        let Some(leading) = terms.coefficients().first() else {
            return Ok((field.zero_value(), terms.clone()));
        };
        if field.is_field() && field.as_gcd().is_none() {
            return Ok((leading.clone(), self.normalized(terms)?));
        }
        let content = if field.is_field() && field.kind() != Kind::Rationals {
            // Starting from the monic associate gives all associates the same primitive part.
            field.mul(leading, &gcd_of_all(field, self.normalized(terms)?.coefficients())?)?
        } else {
            let content = gcd_of_all(field, terms.coefficients())?;
            let unit = match field.to_rational(leading) {
                Some(number) if field.is_field() => field.integer_value(&number.sign().into()),
                _ => field.normalizing_unit(&field.divide(leading, &content)?)?,
            };
            field.divide(&content, &unit)?
        };
        let primitive = self.map_values(terms, |c| field.divide(c, &content))?;
        Ok((content, primitive))
    }

    /// The chosen associate: monic over a field, with a positive leading coefficient over ZZ.
    #[inline(never)]
    pub(crate) fn normalized(&self, terms: &Value<R>) -> Result<Value<R>> {
        match terms.coefficients().first() {
            Some(leading) if !self.coefficients().is_one(leading) => {
                self.scale(&self.coefficients().normalizing_unit(leading)?, terms)
            }
            _ => Ok(terms.clone()),
        }
    }
}

impl<R: RingFactory> PolyRing<R> {
    /// The greatest common divisor of all these polynomials; zero if there are none.
    pub fn common_divisor(&self, polynomials: &[Polynomial<R>]) -> Result<Polynomial<R>> {
        polynomials.iter().try_fold(self.zero(), |divisor, f| divisor.gcd(f))
    }
}

impl<R: RingFactory> Polynomial<R> {
    /// The coefficient that multiplies the [primitive part](Self::primitive_part) to this.
    ///
    /// It is a greatest common divisor of the coefficients, with the sign of the leading one.
    /// Over a field of fractions it clears denominators; over other fields it is the leading
    /// coefficient.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    ///
    /// let f = jas_poly::PolyRing::new(QQ, ["x"])?.parse("-4/3 x + 2")?;
    /// assert_eq!(f.content()?.to_string(), "-2/3");
    /// assert_eq!(f.primitive_part()?.to_string(), "2*x - 3");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn content(&self) -> Result<R::Elem> {
        Ok(self.ring().coefficients().element(self.ring().primitive_of(self.value())?.0))
    }

    /// This divided by its [content](Self::content); zero for zero.
    pub fn primitive_part(&self) -> Result<Self> {
        Ok(self.ring().element(self.ring().primitive_of(self.value())?.1))
    }

    /// The greatest common divisor of the [coefficients](Self::coefficients_in) in one variable.
    pub fn content_in(&self, variable: &str) -> Result<Self> {
        let parts: Vec<_> =
            self.coefficients_in(variable)?.into_iter().map(|part| part.1.into_value()).collect();
        Ok(self.ring().element(gcd_of_all(self.ring(), &parts)?))
    }

    /// This divided by its [content in one variable](Self::content_in); zero for zero.
    pub fn primitive_part_in(&self, variable: &str) -> Result<Self> {
        let content = self.content_in(variable)?;
        if content.is_zero() { Ok(content) } else { self.try_div(&content) }
    }

    /// The normalised least common multiple.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        let gcd = self.gcd(other)?;
        if gcd.is_zero() {
            return Ok(gcd);
        }
        let multiple = self.try_div(&gcd)?.try_mul(other)?;
        Ok(self.ring().element(self.ring().normalized(multiple.value())?))
    }
}
