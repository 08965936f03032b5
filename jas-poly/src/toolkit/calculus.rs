//! Degrees, derivatives and homogenisation.

use jas_core::{Error, Result, RingElem, RingFactory};

use super::Value;
use crate::packed::exponent_overflow;
use crate::{PolyRing, Polynomial, Terms};

impl<R: RingFactory> PolyRing<R> {
    /// The greatest exponent of a variable; 0 for zero.
    pub(crate) fn degree_of<V>(&self, terms: &Terms<V>, variable: usize) -> u64 {
        let layout = self.layout_of(terms);
        let keys = terms.keys.chunks_exact(layout.words());
        keys.map(|key| layout.exponent(key, variable)).max().unwrap_or(0)
    }

    /// The greatest exponent of each variable.
    pub(crate) fn degrees_of<V>(&self, terms: &Terms<V>) -> Vec<u64> {
        (0..self.variable_count()).map(|variable| self.degree_of(terms, variable)).collect()
    }

    /// The partial derivative.
    pub(crate) fn derivative_of(&self, terms: &Value<R>, variable: usize) -> Result<Value<R>> {
        let field = self.coefficients();
        let mut sum = self.builder();
        let mut lower = Vec::new();
        self.for_each_term(terms, |exponents, c| {
            let Some(less) = exponents[variable].checked_sub(1) else { return Ok(()) };
            exponents.clone_into(&mut lower);
            lower[variable] = less;
            sum.push(&lower, field.mul(&field.integer_value(&exponents[variable].into()), c)?)
        })?;
        sum.finish()
    }

    /// The weighted degree of each term.
    fn term_degrees(&self, terms: &Value<R>) -> Result<Vec<u128>> {
        let weights = self.degree_weights();
        let degree = |(exponents, _): (Vec<u64>, _)| {
            let mut parts =
                exponents.iter().zip(&weights).map(|(&e, &w)| u128::from(e) * u128::from(w));
            parts.try_fold(0, u128::checked_add).ok_or_else(exponent_overflow)
        };
        self.unpack(terms).map(degree).collect()
    }
}

impl<R: RingFactory> Polynomial<R> {
    /// The degree in one variable, unless this is zero.
    pub fn degree_in(&self, variable: &str) -> Result<Option<u64>> {
        let index = self.ring().variable_index(variable)?;
        Ok((!self.is_zero()).then(|| self.ring().degree_of(self.value(), index)))
    }

    /// The names of the variables that occur.
    pub fn occurring_variables(&self) -> Vec<&str> {
        let names = self.ring().variable_names().iter().zip(self.ring().degrees_of(self.value()));
        names.filter(|(_, degree)| *degree > 0).map(|(name, _)| name.as_str()).collect()
    }

    /// The partial derivative.
    ///
    /// ```
    /// use jas_core::{RingFactory, ZZ};
    ///
    /// let f = jas_poly::PolyRing::new(ZZ, ["x", "y"])?.parse("x^3 y + y^2")?;
    /// assert_eq!(f.derivative("y")?.to_string(), "x^3 + 2*y");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let ring = self.ring();
        Ok(ring.element(ring.derivative_of(self.value(), ring.variable_index(variable)?)?))
    }

    /// Whether all terms have one degree under the ring's [weights](PolyRing::degree_weights).
    pub fn is_homogeneous(&self) -> Result<bool> {
        Ok(self.ring().term_degrees(self.value())?.windows(2).all(|pair| pair[0] == pair[1]))
    }

    /// Raises each term to the greatest degree with a power of `variable`, which must have
    /// [weight](PolyRing::degree_weights) 1. [`PolyRing::extend`] makes room for a new one.
    pub fn homogenize(&self, variable: &str) -> Result<Self> {
        let ring = self.ring();
        let index = self.ring().variable_index(variable)?;
        if ring.degree_weights()[index] != 1 {
            return Err(Error::input(format!(
                "`{variable}` must have weight 1 to homogenise with"
            )));
        }
        let degrees = ring.term_degrees(self.value())?;
        let top = degrees.iter().copied().max().unwrap_or(0);
        let mut sum = ring.builder();
        for ((mut exponents, c), degree) in ring.unpack(self.value()).zip(degrees) {
            let exponent = u64::try_from(top - degree + u128::from(exponents[index]));
            exponents[index] = exponent.map_err(|_| exponent_overflow())?;
            sum.push(&exponents, c.clone())?;
        }
        Ok(ring.element(sum.finish()?))
    }
}
