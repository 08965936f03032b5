//! Operators, from the methods that can fail.

use std::cmp::Ordering;

use crate::{Error, Result, RingElem, RingFactory};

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
                let $a = self;
                let $b = other;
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

/// Lets a scalar stand on either side of `+`, `-`, `*` and `/` of a [`RingElem`](crate::RingElem),
/// given its image in the ring. `with references` adds the same for a reference to the scalar.
#[doc(hidden)]
#[macro_export]
macro_rules! scalar_operators {
    ([$($generics:tt)*] $type:ty, with references $scalar:ty, |$ring:ident, $c:ident| $image:expr) => {
        $crate::scalar_operators!([$($generics)*] $type, &$scalar, |$ring, $c| $image);
        $crate::scalar_operators!([$($generics)*] $type, $scalar, |$ring, owned| {
            let $c = &owned;
            $image
        });
    };
    ([$($generics:tt)*] $type:ty, $scalar:ty, |$ring:ident, $c:ident| $image:expr) => {
        $crate::scalar_operators!(@one [$($generics)*] $type, $scalar, |$ring, $c| $image, Add add, AddAssign add_assign);
        $crate::scalar_operators!(@one [$($generics)*] $type, $scalar, |$ring, $c| $image, Sub sub, SubAssign sub_assign);
        $crate::scalar_operators!(@one [$($generics)*] $type, $scalar, |$ring, $c| $image, Mul mul, MulAssign mul_assign);
        $crate::scalar_operators!(@one [$($generics)*] $type, $scalar, |$ring, $c| $image, Div div, DivAssign div_assign);
    };
    (@one [$($generics:tt)*] $type:ty, $scalar:ty, |$ring:ident, $c:ident| $image:expr,
     $op:ident $method:ident, $assign:ident $assign_method:ident) => {
        impl<$($generics)*> ::std::ops::$op<$scalar> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, $c: $scalar) -> $type {
                let $ring = <$type as $crate::RingElem>::ring(self);
                <&$type as ::std::ops::$op<&$type>>::$method(self, &$image)
            }
        }
        impl<$($generics)*> ::std::ops::$op<&$type> for $scalar {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                let $ring = <$type as $crate::RingElem>::ring(other);
                let $c = self;
                <&$type as ::std::ops::$op<&$type>>::$method(&$image, other)
            }
        }
        impl<$($generics)*> ::std::ops::$op<$scalar> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, scalar: $scalar) -> $type {
                <&$type as ::std::ops::$op<$scalar>>::$method(&self, scalar)
            }
        }
        impl<$($generics)*> ::std::ops::$op<$type> for $scalar {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                <$scalar as ::std::ops::$op<&$type>>::$method(self, &other)
            }
        }
        impl<$($generics)*> ::std::ops::$assign<$scalar> for $type {
            #[inline]
            fn $assign_method(&mut self, scalar: $scalar) {
                *self = <&$type as ::std::ops::$op<$scalar>>::$method(self, scalar);
            }
        }
    };
}

/// Implements `Sum` or `Product` on values and references, by the method of the ring. Without an
/// item there is no ring, unless one is given.
#[doc(hidden)]
#[macro_export]
macro_rules! folding_operator {
    ([$($generics:tt)*] $type:ty, $trait:ident $method:ident, $ring:expr) => {
        impl<$($generics)*> ::std::iter::$trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                $crate::internal::fold(items, $ring, |ring, items| $crate::RingFactory::$method(ring, items))
            }
        }
        impl<'a, $($generics)*> ::std::iter::$trait<&'a $type> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}

/// The body of `Sum` and `Product`.
pub fn fold<E: RingElem>(
    items: impl Iterator<Item = E>,
    ring: Option<E::Ring>,
    combine: impl FnOnce(&E::Ring, Vec<E>) -> Result<E>,
) -> E {
    // The iterator is the caller's code, and runs in the caller's context.
    let items: Vec<E> = items.collect();
    operate(|| match ring.or_else(|| items.first().map(|first| first.ring().clone())) {
        Some(ring) => combine(&ring, items),
        None => Err(Error::undefined(
            "an empty sum or product has no ring: use `ring.sum(..)` or `ring.product(..)`",
        )),
    })
}

/// A total order on the values of a ring: numbers ascend, and the others follow by their text.
pub fn compare_values<R: RingFactory>(ring: &R, a: &R::Value, b: &R::Value) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    let numbers = [a, b].map(|value| ring.to_rational(value));
    let [first, second] = numbers.map(|number| (number.is_none(), number));
    first.cmp(&second).then_with(|| ring.text(a).cmp(&ring.text(b)))
}

/// Runs the body of an operator out of reach of cancellation, and panics on its error.
pub fn operate<T>(operation: impl FnOnce() -> Result<T>) -> T {
    thread_local! {
        static UNLIMITED: crate::Context = crate::Context::detached().threads(1);
    }
    UNLIMITED.with(|context| context.run(operation)).unwrap_or_else(|error| panic!("{error}"))
}

/// Implements the operators and the text forms of a [`RingElem`](crate::RingElem) through its ring.
#[doc(hidden)]
#[macro_export]
macro_rules! element_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::binary_operator!([$($generics)*] $type, Add add, AddAssign add_assign,
            |a, b| $crate::internal::operate(|| $crate::RingElem::try_add(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Sub sub, SubAssign sub_assign,
            |a, b| $crate::internal::operate(|| $crate::RingElem::try_sub(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Mul mul, MulAssign mul_assign,
            |a, b| $crate::internal::operate(|| $crate::RingElem::try_mul(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Div div, DivAssign div_assign,
            |a, b| $crate::internal::operate(|| $crate::RingElem::try_div(a, b)));
        $crate::scalar_operators!([$($generics)*] $type, i64, |ring, n| ring.integer(n));
        $crate::scalar_operators!([$($generics)*] $type, with references $crate::Integer,
            |ring, n| ring.element(ring.integer_value(n)));
        $crate::scalar_operators!([$($generics)*] $type, with references $crate::Rational,
            |ring, q| ring.element($crate::internal::operate(|| ring.rational_value(q))));
        $crate::folding_operator!([$($generics)*] $type, Sum sum, None);
        $crate::folding_operator!([$($generics)*] $type, Product product, None);
        impl<$($generics)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<::std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }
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
                let text = $crate::RingElem::ring(self).text($crate::RingElem::value(self));
                $crate::internal::pad(f, &text)
            }
        }
        impl<$($generics)*> ::std::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(self, f)
            }
        }
    };
}
