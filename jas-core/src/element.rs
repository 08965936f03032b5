//! Elements that know their ring, and their operators.

use std::fmt::{Debug, Display};
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

use crate::{Error, Result, RingFactory};

type ValueOf<E> = <<E as RingElem>::Ring as RingFactory>::Value;

/// An element of a ring, with the operators `+`, `-` and `*` on values and references.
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

/// Implements an operator on values and references, and its assigning form, from one body.
#[doc(hidden)]
#[macro_export]
macro_rules! binary_operator {
    ([$($generics:tt)*] $type:ty, $op:ident $method:ident, $assign:ident $assign_method:ident,
     |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> ::std::ops::$op<&$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                let ($a, $b) = (self, other);
                $body
            }
        }
        $crate::binary_operator!(@owned [$($generics)*] $type, $op $method, $type, $type);
        $crate::binary_operator!(@owned [$($generics)*] $type, $op $method, $type, &$type);
        $crate::binary_operator!(@owned [$($generics)*] $type, $op $method, &$type, $type);
        impl<$($generics)*> ::std::ops::$assign<&$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: &$type) {
                *self = ::std::ops::$op::$method(&*self, other);
            }
        }
        impl<$($generics)*> ::std::ops::$assign for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                *self = ::std::ops::$op::$method(&*self, &other);
            }
        }
    };
    (@owned [$($generics:tt)*] $type:ty, $op:ident $method:ident, $left:ty, $right:ty) => {
        impl<$($generics)*> ::std::ops::$op<$right> for $left {
            type Output = $type;
            #[inline]
            fn $method(self, other: $right) -> $type {
                <&$type as ::std::ops::$op<&$type>>::$method(&self, &other)
            }
        }
    };
}

/// Runs the body of an operator out of reach of cancellation, and panics on its error.
#[doc(hidden)]
pub fn operate<T>(operation: impl FnOnce() -> Result<T>) -> T {
    thread_local! {
        static UNLIMITED: crate::Context = crate::Context::new().threads(1);
    }
    UNLIMITED.with(|context| context.run(operation)).unwrap_or_else(|error| panic!("{error}"))
}

/// Implements the operators and the text forms of a [`RingElem`] through its ring.
#[doc(hidden)]
#[macro_export]
macro_rules! element_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::binary_operator!([$($generics)*] $type, Add add, AddAssign add_assign,
            |a, b| $crate::operate(|| $crate::RingElem::try_add(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Sub sub, SubAssign sub_assign,
            |a, b| $crate::operate(|| $crate::RingElem::try_sub(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Mul mul, MulAssign mul_assign,
            |a, b| $crate::operate(|| $crate::RingElem::try_mul(a, b)));
        impl<$($generics)*> ::std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                let ring = $crate::RingElem::ring(self);
                ring.element(RingFactory::neg(ring, $crate::RingElem::value(self)))
            }
        }
        impl<$($generics)*> ::std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
        impl<$($generics)*> ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(&$crate::RingElem::ring(self).text($crate::RingElem::value(self)))
            }
        }
        impl<$($generics)*> ::std::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(self, f)
            }
        }
    };
}

/// A value paired with its ring: the [`RingElem`] of any ring that needs no type of its own.
#[derive(Clone, PartialEq)]
pub struct Element<R: RingFactory> {
    ring: R,
    value: R::Value,
}

impl<R: RingFactory> Eq for Element<R> {}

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

element_operators!([R: RingFactory<Elem = Element<R>>] Element<R>);
