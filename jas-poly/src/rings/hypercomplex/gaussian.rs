//! What is special to two dimensions: complex numbers, and division of Gaussian integers.

use jas_core::internal::principal::euclidean;
use jas_core::{
    Element, Error, Euclidean, Gcd, Kind, Result, RingElem, RingFactory, extended_euclid,
};
use num_complex::Complex;

use super::{Hypercomplex, Value};

impl<R: RingFactory> Hypercomplex<R> {
    /// A complex number as an element, with the first imaginary unit for its i.
    pub fn complex(&self, number: &Complex<R::Elem>) -> Result<Element<Self>> {
        let mut value = self.term(0, number.re.value_in(&self.base)?.clone());
        value[1] = number.im.value_in(&self.base)?.clone();
        Ok(self.element(value))
    }

    /// An element as a complex number, unless a later imaginary unit occurs in it.
    pub fn to_complex(&self, element: &Element<Self>) -> Result<Complex<R::Elem>> {
        match &self.coordinates(element)?[..] {
            [re, im, rest @ ..] if rest.iter().all(RingElem::is_zero) => {
                Ok(Complex::new(re.clone(), im.clone()))
            }
            _ => Err(Error::undefined(format!("{element} is not a complex number"))),
        }
    }

    pub(super) fn is_gaussian_integers(&self) -> bool {
        self.dimension() == 2 && self.base.kind() == Kind::Integers
    }

    /// The unit that takes a Gaussian integer to a positive real and a non-negative imaginary part.
    pub(super) fn turn_to_first_quadrant(&self, a: &Value<R>) -> Value<R> {
        let sign = |c| self.base.to_rational(c).map_or(0, |c| c.sign());
        let (index, size) = match (sign(&a[0]), sign(&a[1])) {
            (-1 | 0, 1) => (1, -1),
            (-1, _) => (0, -1),
            (_, -1) => (1, 1),
            _ => (0, 1),
        };
        self.term(index, self.base.integer_value(&size.into()))
    }
}

impl<R: RingFactory> Gcd<Value<R>> for Hypercomplex<R> {
    fn gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        Ok(euclidean(self)?.extended_gcd(a, b)?.0)
    }
}

/// For the Gaussian integers: the quotient is the nearest one.
impl<R: RingFactory> Euclidean<Value<R>> for Hypercomplex<R> {
    fn div_rem(&self, a: &Value<R>, b: &Value<R>) -> Result<(Value<R>, Value<R>)> {
        euclidean(self)?;
        let norm = self.norm_value(b)?;
        let product = self.mul(a, &self.conjugate_value(b))?;
        let nearest = |c| Ok(euclidean(&self.base)?.div_rem(c, &norm)?.0);
        let quotient = product.iter().map(nearest).collect::<Result<_>>()?;
        let remainder = self.sub(a, &self.mul(&quotient, b)?)?;
        Ok((quotient, remainder))
    }

    fn extended_gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<(Value<R>, Value<R>, Value<R>)> {
        extended_euclid(self, a, b)
    }
}
