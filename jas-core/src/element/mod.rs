//! Elements that know their ring, and their operators.

mod bound;
mod operators;

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

pub use bound::Operators;
pub use operators::{compare_values, fold, operate};

use crate::{Error, Result, RingFactory};

type ValueOf<E> = <<E as RingElem>::Ring as RingFactory>::Value;

/// An element of a ring, with the operators `+`, `-` and `*` on values and references.
///
/// Polynomials and [`Element`]s also have `/` for the exact quotient, `Sum` and `Product`, and take
/// an `i64`, an `Integer` or a `Rational` on either side, as in `2 * &x + 1`. Generic code asks for
/// these by [`Operators`].
///
/// An operator cannot return an error, so it ignores cancellation, and it panics where the
/// `try_` method of the same name fails: on operands from different rings, or past a limit.
pub trait RingElem:
    Clone
    + Eq
    + Hash
    + Debug
    + Display
    + Send
    + Sync
    + 'static
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The type of the ring.
    type Ring: RingFactory<Elem = Self>;

    /// Pairs a ring with one of its values.
    fn from_value(ring: &Self::Ring, value: ValueOf<Self>) -> Self;

    /// The ring that this element lies in.
    fn ring(&self) -> &Self::Ring;

    /// The bare value.
    fn value(&self) -> &ValueOf<Self>;

    /// The bare value, without a copy.
    fn into_value(self) -> ValueOf<Self>;

    /// The bare value, provided that this element lies in `ring`.
    fn value_in(&self, ring: &Self::Ring) -> Result<&ValueOf<Self>> {
        Error::unless_same(ring, self.ring()).map(|()| self.value())
    }

    /// Whether this is 0.
    fn is_zero(&self) -> bool {
        self.ring().is_zero(self.value())
    }

    /// Whether this is 1.
    fn is_one(&self) -> bool {
        self.ring().is_one(self.value())
    }

    /// Whether this has an inverse.
    fn is_unit(&self) -> Result<bool> {
        self.ring().is_unit(self.value())
    }

    /// The inverse.
    fn inverse(&self) -> Result<Self> {
        Ok(self.ring().element(self.ring().inverse(self.value())?))
    }

    /// The n-th power.
    fn pow(&self, n: u64) -> Result<Self> {
        Ok(self.ring().element(self.ring().pow(self.value(), n)?))
    }

    /// The sum.
    fn try_add(&self, other: &Self) -> Result<Self> {
        combine(self, other, Self::Ring::add)
    }

    /// The difference.
    fn try_sub(&self, other: &Self) -> Result<Self> {
        combine(self, other, Self::Ring::sub)
    }

    /// The product.
    fn try_mul(&self, other: &Self) -> Result<Self> {
        combine(self, other, Self::Ring::mul)
    }

    /// The exact quotient. In a ring that may have zero divisors, `other` must be a unit.
    fn try_div(&self, other: &Self) -> Result<Self> {
        combine(self, other, unique_quotient)
    }

    /// The greatest common divisor, in a ring that has them.
    fn gcd(&self, other: &Self) -> Result<Self> {
        combine(self, other, |ring, a, b| match ring.as_gcd() {
            Some(divisors) => divisors.gcd(a, b),
            None => Err(Error::unable(format!("{ring} has no greatest common divisors"))),
        })
    }
}

/// The quotient that users ask for: among zero divisors it would be one of several.
pub(crate) fn unique_quotient<R: RingFactory>(
    ring: &R,
    a: &R::Value,
    b: &R::Value,
) -> Result<R::Value> {
    if ring.is_domain() { ring.divide(a, b) } else { ring.mul(a, &ring.inverse(b)?) }
}

fn combine<E: RingElem>(
    a: &E,
    b: &E,
    operation: impl FnOnce(&E::Ring, &ValueOf<E>, &ValueOf<E>) -> Result<ValueOf<E>>,
) -> Result<E> {
    let ring = a.ring();
    Ok(ring.element(operation(ring, a.value(), b.value_in(ring)?)?))
}

/// A value paired with its ring: the [`RingElem`] of any ring that needs no type of its own.
#[derive(Clone, PartialEq)]
pub struct Element<R: RingFactory> {
    ring: R,
    value: R::Value,
}

impl<R: RingFactory> Eq for Element<R> {}

/// An order for keys and sorting, which arithmetic does not respect: numbers ascend, and the other
/// elements follow by their text.
impl<R: RingFactory<Elem = Self>> Ord for Element<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.ring != other.ring {
            return format!("{:?} {self}", self.ring).cmp(&format!("{:?} {other}", other.ring));
        }
        compare_values(&self.ring, &self.value, &other.value)
    }
}

impl<R: RingFactory> Hash for Element<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<R: RingFactory<Elem = Self>> RingElem for Element<R> {
    type Ring = R;

    fn from_value(ring: &R, value: R::Value) -> Self {
        Self { ring: ring.clone(), value }
    }

    fn ring(&self) -> &R {
        &self.ring
    }

    fn value(&self) -> &R::Value {
        &self.value
    }

    fn into_value(self) -> R::Value {
        self.value
    }
}

crate::element_operators!([R: RingFactory<Elem = Element<R>>] Element<R>);
