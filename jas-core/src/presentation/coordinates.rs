//! Values without a type.

use super::opaque::is_opaque;
use super::{OpaqueValue, foreign_value};
use crate::{Error, Integer, Kind, Rational, Result, RingFactory};

/// A value of a [presented](super::Presented) ring, as a formula in the names of its
/// [`Presentation`](super::Presentation). Integers and rationals convert into it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Coordinates {
    /// The image of a number, at any level.
    Number(Rational),
    /// A polynomial in the names of one level. A term has an exponent for each of them, and a
    /// coefficient from the level below. The terms come in any sequence.
    Terms(Vec<(Vec<u64>, Self)>),
    /// An element of a field of fractions.
    Fraction {
        /// The numerator and the denominator.
        parts: Box<[Self; 2]>,
        /// Whether they are known to be coprime.
        is_reduced: bool,
    },
    /// The components in a product of rings.
    Tuple(Vec<Self>),
    /// A value of an [opaque](super::Presentation::Opaque) field.
    Opaque(OpaqueValue),
}

impl Coordinates {
    /// The coordinates of a value, in a ring that is presented or has a [`Kind`].
    pub fn of<R: RingFactory>(ring: &R, value: &R::Value) -> Result<Self> {
        match ring.as_presented() {
            Some(presented) if ring.kind() == Kind::Other => presented.coordinates(value),
            None if is_opaque(ring) && ring.kind() == Kind::Other => {
                Ok(Self::Opaque(OpaqueValue::new(value.clone())))
            }
            _ => ring.to_rational(value).map(Self::Number).ok_or_else(foreign_value),
        }
    }

    /// The value with these coordinates, in a ring with the presentation that they belong to.
    pub fn value_in<R: RingFactory>(&self, ring: &R) -> Result<R::Value> {
        match self {
            Self::Number(number) => ring.rational_value(number),
            Self::Opaque(value) if is_opaque(ring) => value.typed().cloned(),
            _ => ring.as_presented().ok_or_else(foreign_value)?.value(self),
        }
    }

    /// A polynomial in one name, by its coefficients from the constant one up.
    pub fn dense(coefficients: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let mut terms = Vec::new();
        for (power, coefficient) in (0..).zip(coefficients) {
            let coefficient = coefficient.into();
            if coefficient != Self::Number(Rational::ZERO) {
                terms.push((vec![power], coefficient));
            }
        }
        Self::Terms(terms)
    }

    /// A quotient, which need not be in lowest terms.
    pub fn fraction(numerator: impl Into<Self>, denominator: impl Into<Self>) -> Self {
        Self::Fraction { parts: [numerator.into(), denominator.into()].into(), is_reduced: false }
    }

    /// The value by the ring's own arithmetic, given those of [the names](super::Presentation::names).
    /// A tuple has none.
    pub fn evaluate<R: RingFactory>(&self, ring: &R, names: &[R::Value]) -> Result<R::Value> {
        match self {
            Self::Number(number) => ring.rational_value(number),
            Self::Terms(terms) => {
                let mut products = Vec::with_capacity(terms.len());
                for (exponents, coefficient) in terms {
                    let level = names.len().checked_sub(exponents.len());
                    let (inner, own) = names.split_at(level.ok_or_else(foreign_value)?);

                    let mut term = coefficient.evaluate(ring, inner)?;
                    for (name, &exponent) in own.iter().zip(exponents).filter(|power| *power.1 > 0)
                    {
                        term = ring.mul(&term, &ring.pow(name, exponent)?)?;
                    }
                    products.push(Ok(term));
                }
                ring.sum_values(products.into_iter())
            }
            Self::Fraction { parts, .. } => {
                ring.divide(&parts[0].evaluate(ring, names)?, &parts[1].evaluate(ring, names)?)
            }
            Self::Opaque(_) => self.value_in(ring),
            Self::Tuple(_) => Err(Error::unable("a tuple is no formula in the names of a ring")),
        }
    }

    /// The greatest common divisor of the numbers outside denominators.
    pub(super) fn content(&self) -> Rational {
        match self {
            Self::Number(number) => number.gcd(&Rational::ZERO),
            Self::Terms(terms) => {
                terms.iter().fold(Rational::ZERO, |all, term| all.gcd(&term.1.content()))
            }
            Self::Fraction { parts, .. } => parts[0].content(),
            Self::Tuple(_) | Self::Opaque(_) => Rational::ZERO,
        }
    }
}

impl From<Rational> for Coordinates {
    fn from(number: Rational) -> Self {
        Self::Number(number)
    }
}

impl<N: Into<Integer>> From<N> for Coordinates {
    fn from(number: N) -> Self {
        Self::Number(number.into().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ErrorKind, QQ};

    #[test]
    fn the_outermost_level_has_the_last_names() -> Result<()> {
        // (1 + 2s) + 3t² over t - 1, at s = 5 and t = 7.
        let above = Coordinates::dense([Coordinates::dense([1, 2]), 0.into(), 3.into()]);
        let formula = Coordinates::fraction(above, Coordinates::dense([-1, 1]));
        assert_eq!(formula.evaluate(&QQ, &[5.into(), 7.into()])?, Rational::new(158, 6)?);

        let error = formula.evaluate(&QQ, &[7.into()]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Mismatch);
        Ok(())
    }
}
