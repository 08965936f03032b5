//! One bound for all operators on a generic element.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::RingElem;

/// A supertrait can bound only `Self` and its associated types. This makes any `T`, such as
/// `&Self`, an associated type.
pub trait Names<T> {
    type Type;
}

impl<S, T> Names<T> for S {
    type Type = T;
}

/// Gives a trait that stands for a list of others.
macro_rules! alias {
    ($(#[$doc:meta])* $name:ident$(<$($parameter:ident),*>)?: $($bounds:tt)*) => {
        $(#[$doc])*
        pub trait $name$(<$($parameter),*>)?: $($bounds)* {}

        impl<T $($(, $parameter)*)?> $name$(<$($parameter),*>)? for T where T: $($bounds)* {}
    };
}

alias!(Implies<U>: Names<U, Type = U>);

alias!(Binary<Right, Out>:
    Add<Right, Output = Out> + Sub<Right, Output = Out> + Mul<Right, Output = Out> + Div<Right, Output = Out>
);

alias!(Assigning<Right>: AddAssign<Right> + SubAssign<Right> + MulAssign<Right> + DivAssign<Right>);

alias!(
    /// All operators of the built-in elements, for generic code: `+ - * /` on values, references and a
    /// following `i64`, their assigning forms, `Sum`, `Product` and `Ord`.
    ///
    /// Numbers, polynomials and every [`Element`](super::Element) have it, so the bound
    /// `R: RingFactory<Elem: Operators>` holds for nearly every ring.
    ///
    /// ```
    /// use jas_core::{Operators, PrimeField, QQ, RingFactory};
    ///
    /// fn chord<E: Operators>(a: &E, b: &E) -> E {
    ///     let mut square = a * a + b * b;
    ///     square -= a * b * 2;
    ///     square / 4 + 1
    /// }
    ///
    /// assert_eq!(chord(&QQ.integer(3), &QQ.integer(2)).to_string(), "5/4");
    /// let field = PrimeField::new(7)?;
    /// assert_eq!(chord(&field.integer(3), &field.integer(2)), field.integer(3));
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    Operators:
    RingElem
    + Ord
    + Div<Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + Binary<i64, Self>
    + Assigning<Self>
    + for<'a> Assigning<&'a Self>
    + Assigning<i64>
    + Sum
    + Product
    + for<'a> Sum<&'a Self>
    + for<'a> Product<&'a Self>
    + for<'a> Implies<&'a Self, Type: Binary<&'a Self, Self> + Binary<Self, Self> + Binary<i64, Self> + Neg<Output = Self>>
);
