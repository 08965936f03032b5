//! Arithmetic in a quotient of a Euclidean domain, which is a principal ideal ring.
//!
//! The algorithms are those of Storjohann
//! and Mulders, "Fast algorithms for linear algebra modulo N" (1998).

use crate::text::abbreviate;
use crate::{Error, Euclidean, Result, RingFactory};

/// The ring `domain`/(`modulus`), on representatives. Results are not reduced.
#[derive(Debug)]
pub struct Quotient<'a, E: RingFactory> {
    /// A Euclidean domain.
    pub domain: &'a E,
    /// Neither zero nor a unit.
    pub modulus: &'a E::Value,
}

/// The ring's division with remainder, or the error that it has none.
pub fn euclidean<R: RingFactory>(ring: &R) -> Result<&dyn Euclidean<R::Value>> {
    ring.as_euclidean()
        .ok_or_else(|| Error::unable(format!("{ring} has no division with remainder")))
}

impl<E: RingFactory> Quotient<'_, E> {
    /// The divisor g of the modulus that generates the same ideal as `a`, and s with s·a = g.
    pub fn generator(&self, a: &E::Value) -> Result<(E::Value, E::Value)> {
        let domain = self.domain;
        // Leading coefficients in a basis divide the modulus, and are what is divided by.
        if domain.is_zero(&euclidean(domain)?.div_rem(self.modulus, a)?.1) {
            let unit = domain.normalizing_unit(a)?;
            return Ok((domain.mul(&unit, a)?, unit));
        }
        let (g, s, _) = euclidean(domain)?.extended_gcd(a, self.modulus)?;
        Ok((g, s))
    }

    /// The inverse. Its error names the quotient as `ring`, and carries the factor found.
    pub fn inverse(&self, a: &E::Value, ring: &dyn std::fmt::Display) -> Result<E::Value> {
        if self.domain.is_zero(a) {
            return Err(Error::undefined(format!("division by zero: 0 has no inverse in {ring}")));
        }
        let (factor, inverse) = self.generator(a)?;
        if self.domain.is_one(&factor) {
            return Ok(inverse);
        }
        let [a, factor] = [a, &factor].map(|value| self.domain.text(value));
        let message = format!(
            "{} is a zero divisor and has no inverse in {ring}: the modulus has the factor {}",
            abbreviate(&a),
            abbreviate(&factor)
        );
        Err(Error::undefined(message).with_factor(factor))
    }

    /// A unit u such that u·a divides the modulus.
    pub fn normalizing_unit(&self, a: &E::Value) -> Result<E::Value> {
        let domain = self.domain;
        if domain.is_zero(a) {
            return Ok(domain.one_value());
        }
        let (g, s) = self.generator(a)?;
        // s is coprime to m/g. Adding m/g times the part of m coprime to s makes it coprime to m.
        let mut part = self.modulus.clone();
        loop {
            let common = euclidean(domain)?.extended_gcd(&part, &s)?.0;
            if domain.is_one(&common) {
                return domain.add(&s, &domain.mul(&part, &domain.divide(self.modulus, &g)?)?);
            }
            part = domain.divide(&part, &common)?;
        }
    }
}

impl<E: RingFactory> Euclidean<E::Value> for Quotient<'_, E> {
    fn div_rem(&self, a: &E::Value, b: &E::Value) -> Result<(E::Value, E::Value)> {
        let (g, s) = self.generator(b)?;
        let (quotient, remainder) = euclidean(self.domain)?.div_rem(a, &g)?;
        Ok((self.domain.mul(&quotient, &s)?, remainder))
    }

    fn extended_gcd(&self, a: &E::Value, b: &E::Value) -> Result<(E::Value, E::Value, E::Value)> {
        let (d, s, t) = euclidean(self.domain)?.extended_gcd(a, b)?;
        let (g, factor) = self.generator(&d)?;
        Ok((g, self.domain.mul(&factor, &s)?, self.domain.mul(&factor, &t)?))
    }

    fn annihilator(&self, a: &E::Value) -> Result<Option<E::Value>> {
        let (g, _) = self.generator(a)?;
        (!self.domain.is_one(&g)).then(|| self.domain.divide(self.modulus, &g)).transpose()
    }
}
