//! Operators, from the methods that can fail.

use crate::Result;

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

/// Lets an integer stand on either side of an operator of a [`RingElem`](crate::RingElem).
#[doc(hidden)]
#[macro_export]
macro_rules! integer_operator {
    ([$($generics:tt)*] $type:ty, $op:ident $method:ident) => {
        $crate::integer_operator!(@for [$($generics)*] $type, $type, $op $method);
        $crate::integer_operator!(@for [$($generics)*] $type, &$type, $op $method);
    };
    (@for [$($generics:tt)*] $type:ty, $operand:ty, $op:ident $method:ident) => {
        impl<$($generics)*> ::std::ops::$op<i64> for $operand {
            type Output = $type;
            fn $method(self, n: i64) -> $type {
                let n = <$type as $crate::RingElem>::ring(&self).integer(n);
                <&$type as ::std::ops::$op<&$type>>::$method(&self, &n)
            }
        }
        impl<$($generics)*> ::std::ops::$op<$operand> for i64 {
            type Output = $type;
            fn $method(self, other: $operand) -> $type {
                let n = <$type as $crate::RingElem>::ring(&other).integer(self);
                <&$type as ::std::ops::$op<&$type>>::$method(&n, &other)
            }
        }
    };
}

/// Runs the body of an operator out of reach of cancellation, and panics on its error.
#[doc(hidden)]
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
            |a, b| $crate::operate(|| $crate::RingElem::try_add(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Sub sub, SubAssign sub_assign,
            |a, b| $crate::operate(|| $crate::RingElem::try_sub(a, b)));
        $crate::binary_operator!([$($generics)*] $type, Mul mul, MulAssign mul_assign,
            |a, b| $crate::operate(|| $crate::RingElem::try_mul(a, b)));
        $crate::integer_operator!([$($generics)*] $type, Add add);
        $crate::integer_operator!([$($generics)*] $type, Sub sub);
        $crate::integer_operator!([$($generics)*] $type, Mul mul);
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
