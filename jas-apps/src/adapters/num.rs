//! The number types of the num crates.

use std::fmt;
use std::hash::Hash;
use std::ops::Neg;

use jas_core::internal::foreign_value;
use jas_core::{
    Coordinates, Element, Euclidean, Gcd, Integer, Integers, Kind, Presentation, Presented, QQ,
    Random, Rational, Rationals, Result, RingFactory, ZZ,
};
use jas_poly::Hypercomplex;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::Num;

/// A type of num-traits whose arithmetic is exact, and the built-in ring that it is.
///
/// `BigInt`, `BigRational` and `Complex` over these have it. Types that overflow or round, such as
/// `i64`, `Ratio<i64>` and `f64`, break the laws of a ring and would give wrong answers silently. So
/// they do not have it: convert them with `Integer::from` or `Rational::try_from`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to compute exactly",
    note = "a type that overflows or rounds is no ring; use `BigInt`, `BigRational`, `ZZ` or `QQ`"
)]
pub trait ExactNumber:
    Num + Neg<Output = Self> + Clone + Eq + Hash + fmt::Debug + Send + Sync + 'static
{
    /// The type of the built-in ring.
    type Model: RingFactory;

    /// The built-in ring.
    fn model() -> Result<Self::Model>;

    /// The same number there.
    fn to_model(&self) -> ModelValue<Self>;

    /// The way back.
    fn from_model(value: ModelValue<Self>) -> Self;
}

type ModelValue<T> = <<T as ExactNumber>::Model as RingFactory>::Value;

impl ExactNumber for BigInt {
    type Model = Integers;

    fn model() -> Result<Integers> {
        Ok(ZZ)
    }

    fn to_model(&self) -> Integer {
        self.into()
    }

    fn from_model(value: Integer) -> Self {
        value.into()
    }
}

impl ExactNumber for BigRational {
    type Model = Rationals;

    fn model() -> Result<Rationals> {
        Ok(QQ)
    }

    fn to_model(&self) -> Rational {
        self.clone().into()
    }

    fn from_model(value: Rational) -> Self {
        value.into()
    }
}

impl<T: ExactNumber> ExactNumber for Complex<T> {
    type Model = Hypercomplex<T::Model>;

    fn model() -> Result<Self::Model> {
        Hypercomplex::gaussian(T::model()?)
    }

    fn to_model(&self) -> Vec<ModelValue<T>> {
        vec![self.re.to_model(), self.im.to_model()]
    }

    fn from_model(value: Vec<ModelValue<T>>) -> Self {
        let mut parts = value.into_iter().map(T::from_model);
        let re = parts.next().unwrap_or_else(T::zero);
        Self::new(re, parts.next().unwrap_or_else(T::zero))
    }
}

/// The ring whose values are the [exact number type](ExactNumber) `T`. It has the name, the text and
/// the algorithms of the built-in ring.
///
/// ```
/// use jas_apps::num_complex::Complex;
/// use jas_apps::num_rational::BigRational;
/// use jas_apps::{NumRing, prelude::*};
///
/// let field = NumRing::<Complex<BigRational>>::new()?;
/// let roots = PolyRing::new(field, ["x"])?.parse("x^2 + 1")?.roots()?;
/// assert!(roots.iter().any(|(root, _)| *root.value() == Complex::i()));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct NumRing<T: ExactNumber>(T::Model);

impl<T: ExactNumber> NumRing<T> {
    /// The ring.
    pub fn new() -> Result<Self> {
        T::model().map(Self)
    }

    fn euclidean(&self) -> Result<&dyn Euclidean<ModelValue<T>>> {
        self.0.as_euclidean().ok_or_else(foreign_value)
    }
}

impl<T: ExactNumber> RingFactory for NumRing<T> {
    type Value = T;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> T {
        T::from_model(self.0.integer_value(n))
    }

    fn zero_value(&self) -> T {
        T::zero()
    }

    fn one_value(&self) -> T {
        T::one()
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &T, b: &T) -> Result<T> {
        Ok(a.clone() + b.clone())
    }

    fn neg(&self, a: &T) -> T {
        -a.clone()
    }

    fn mul(&self, a: &T, b: &T) -> Result<T> {
        Ok(a.clone() * b.clone())
    }

    // The type's own division may truncate or panic.
    fn inverse(&self, a: &T) -> Result<T> {
        self.0.inverse(&a.to_model()).map(T::from_model)
    }

    fn checked_divide(&self, a: &T, b: &T) -> Result<Option<T>> {
        Ok(self.0.checked_divide(&a.to_model(), &b.to_model())?.map(T::from_model))
    }

    fn pow(&self, a: &T, n: u64) -> Result<T> {
        self.0.pow(&a.to_model(), n).map(T::from_model)
    }

    fn normalizing_unit(&self, a: &T) -> Result<T> {
        self.0.normalizing_unit(&a.to_model()).map(T::from_model)
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn is_field(&self) -> bool {
        self.0.is_field()
    }

    fn is_domain(&self) -> bool {
        self.0.is_domain()
    }

    fn is_commutative(&self) -> bool {
        self.0.is_commutative()
    }

    fn kind(&self) -> Kind {
        self.0.kind()
    }

    fn to_rational(&self, a: &T) -> Option<Rational> {
        self.0.to_rational(&a.to_model())
    }

    fn bits(&self, a: &T) -> u64 {
        self.0.bits(&a.to_model())
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<T>> {
        self.0.as_gcd().is_some().then_some(self)
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<T>> {
        self.0.as_euclidean().is_some().then_some(self)
    }

    fn as_presented(&self) -> Option<&dyn Presented<T>> {
        self.0.as_presented().is_some().then_some(self)
    }

    fn named_value(&self, name: &str) -> Option<T> {
        self.0.named_value(name).map(T::from_model)
    }

    fn names(&self) -> Vec<String> {
        self.0.names()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> T {
        T::from_model(self.0.random_value(bits, random))
    }

    fn write(&self, a: &T, out: &mut String) {
        self.0.write(&a.to_model(), out);
    }
}

impl<T: ExactNumber> Gcd<T> for NumRing<T> {
    fn gcd(&self, a: &T, b: &T) -> Result<T> {
        let divisors = self.0.as_gcd().ok_or_else(foreign_value)?;
        divisors.gcd(&a.to_model(), &b.to_model()).map(T::from_model)
    }
}

impl<T: ExactNumber> Euclidean<T> for NumRing<T> {
    fn div_rem(&self, a: &T, b: &T) -> Result<(T, T)> {
        let (quotient, remainder) = self.euclidean()?.div_rem(&a.to_model(), &b.to_model())?;
        Ok([quotient, remainder].map(T::from_model).into())
    }

    fn extended_gcd(&self, a: &T, b: &T) -> Result<(T, T, T)> {
        let (g, s, t) = self.euclidean()?.extended_gcd(&a.to_model(), &b.to_model())?;
        Ok([g, s, t].map(T::from_model).into())
    }

    fn annihilator(&self, a: &T) -> Result<Option<T>> {
        Ok(self.euclidean()?.annihilator(&a.to_model())?.map(T::from_model))
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl<T: ExactNumber> Presented<T> for NumRing<T> {
    fn presentation(&self) -> Presentation {
        Presentation::of(&self.0).unwrap_or(Presentation::Product(Vec::new()))
    }

    fn coordinates(&self, value: &T) -> Result<Coordinates> {
        Coordinates::of(&self.0, &value.to_model())
    }

    fn value(&self, coordinates: &Coordinates) -> Result<T> {
        coordinates.value_in(&self.0).map(T::from_model)
    }
}

impl<T: ExactNumber> fmt::Display for NumRing<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

jas_core::internal::debug_as_display!([T: ExactNumber] NumRing<T>);
