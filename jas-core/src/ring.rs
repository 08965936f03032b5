//! The trait that every ring implements.

use std::borrow::Borrow;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::element::unique_quotient;
use crate::presentation::coerce;
use crate::text::{abbreviate, parse_value};
use crate::{
    Error, ErrorKind, Euclidean, Factoring, Gcd, Integer, Presented, Random, Rational, Result,
    RingElem, context,
};

/// What a ring is, as far as fast paths care.
///
/// A ring that is not `Other` must implement [`RingFactory::to_rational`], and then has a
/// [`Presentation`](crate::Presentation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The field with this prime number of elements, below 2^63.
    WordPrime(u64),
    /// The integers.
    Integers,
    /// The rationals.
    Rationals,
    /// Anything else.
    Other,
}

/// A ring with 1. It does the arithmetic on bare [values](Self::Value), and makes the
/// [elements](Self::Elem) that users hold.
///
/// Equal elements must have equal values. A ring should be cheap to clone, and displays as
/// its name. Arithmetic returns a [`Result`] because in a nested ring even a sum may overflow
/// an exponent, meet a zero divisor or be cancelled.
///
/// Programs mostly call the methods from [`zero`](Self::zero) on. Those before it are what a ring
/// implements:
///
/// ```
/// use jas_core::{Element, Error, Integer, Presented, Random, Result, RingFactory};
///
/// /// The field with two elements.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bits;
///
/// impl RingFactory for Bits {
///     type Value = bool;
///     type Elem = Element<Self>;
///
///     fn integer_value(&self, n: &Integer) -> bool { n.residue(2) == 1 }
///     fn add(&self, a: &bool, b: &bool) -> Result<bool> { Ok(a ^ b) }
///     fn neg(&self, a: &bool) -> bool { *a }
///     fn mul(&self, a: &bool, b: &bool) -> Result<bool> { Ok(a & b) }
///     fn inverse(&self, a: &bool) -> Result<bool> { a.then_some(true).ok_or_else(Error::division_by_zero) }
///     fn characteristic(&self) -> Integer { 2.into() }
///     fn is_field(&self) -> bool { true }
///     fn random_value(&self, _bits: u64, random: &mut Random) -> bool { random.chance(0.5) }
///     fn write(&self, a: &bool, out: &mut String) { out.push(if *a { '1' } else { '0' }) }
/// }
///
/// impl std::fmt::Display for Bits {
///     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("Bits") }
/// }
///
/// assert_eq!(Bits.parse("3 * 5")? + 1, Bits.zero());
/// # Ok::<(), Error>(())
/// ```
pub trait RingFactory: Clone + PartialEq + Debug + Display + Send + Sync + 'static {
    /// An element without its ring, as polynomials store it.
    type Value: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// An element with its ring and operators. [`Element<Self>`](crate::Element) serves any ring.
    type Elem: RingElem<Ring = Self>;

    /// Whether the library's compiled algorithms take this ring over, so that a program which
    /// names it need not compile them again. The ring must then be presented.
    const IS_PRECOMPILED: bool = false;

    /// The image of an integer.
    fn integer_value(&self, n: &Integer) -> Self::Value;

    /// a + b.
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;

    /// -a.
    fn neg(&self, a: &Self::Value) -> Self::Value;

    /// a · b.
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;

    /// The inverse of `a`, or an error of kind [`ErrorKind::Undefined`].
    fn inverse(&self, a: &Self::Value) -> Result<Self::Value>;

    /// The least positive n with n · 1 = 0, or zero.
    fn characteristic(&self) -> Integer;

    /// Whether the ring is commutative and all its non-zero elements are units.
    fn is_field(&self) -> bool;

    /// A random value whose numbers have about `bits` bits.
    fn random_value(&self, bits: u64, random: &mut Random) -> Self::Value;

    /// Appends text that [`parse`](Self::parse) reads back.
    fn write(&self, a: &Self::Value, out: &mut String);

    /// The value that a name stands for in text.
    fn named_value(&self, _name: &str) -> Option<Self::Value> {
        None
    }

    /// The names that [`named_value`](Self::named_value) knows, innermost ring first.
    fn names(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether a · b = b · a throughout.
    fn is_commutative(&self) -> bool {
        true
    }

    /// Whether (a · b) · c = a · (b · c) throughout.
    fn is_associative(&self) -> bool {
        true
    }

    /// Whether all non-zero elements are units, in a ring that may not be commutative.
    fn is_division_ring(&self) -> bool {
        self.is_field()
    }

    /// Whether the ring is known to have no zero divisors.
    fn is_domain(&self) -> bool {
        self.is_division_ring()
    }

    /// What the ring is. Anything but [`Kind::Other`] opens the fast paths.
    fn kind(&self) -> Kind {
        Kind::Other
    }

    /// A rational number whose image is `a`, if `a` is known to be one.
    fn to_rational(&self, _a: &Self::Value) -> Option<Rational> {
        None
    }

    /// The ring's greatest common divisors, if it has them.
    fn as_gcd(&self) -> Option<&dyn Gcd<Self::Value>> {
        None
    }

    /// The ring's division with remainder, if it has one.
    fn as_euclidean(&self) -> Option<&dyn Euclidean<Self::Value>> {
        None
    }

    /// The built-in ring that this one is isomorphic to, if it says so.
    fn as_presented(&self) -> Option<&dyn Presented<Self::Value>> {
        None
    }

    /// The field's own factorisation, if it has one and is not [presented](Self::as_presented).
    fn as_factoring(&self) -> Option<&dyn Factoring<Self::Value>> {
        None
    }

    /// 0.
    fn zero_value(&self) -> Self::Value {
        self.integer_value(&Integer::ZERO)
    }

    /// 1.
    fn one_value(&self) -> Self::Value {
        self.integer_value(&Integer::ONE)
    }

    /// The image of a fraction.
    fn rational_value(&self, q: &Rational) -> Result<Self::Value> {
        let numerator = self.integer_value(q.numerator());
        if q.is_integer() {
            return Ok(numerator);
        }
        unique_quotient(self, &numerator, &self.integer_value(q.denominator()))
    }

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Value) -> bool {
        *a == self.zero_value()
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Value) -> bool {
        *a == self.one_value()
    }

    /// Whether `a` has an inverse.
    fn is_unit(&self, a: &Self::Value) -> Result<bool> {
        if self.is_division_ring() {
            return Ok(!self.is_zero(a));
        }
        match self.inverse(a) {
            Err(error) if error.kind() == ErrorKind::Undefined => Ok(false),
            other => other.map(|_| true),
        }
    }

    /// a - b.
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        self.add(a, &self.neg(b))
    }

    /// Adds a · b to `sum`: the inner step of products and reductions.
    #[inline]
    fn add_product(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) -> Result<()> {
        *sum = self.add(sum, &self.mul(a, b)?)?;
        Ok(())
    }

    /// The sum of many values. Adding equally long partial sums keeps a long polynomial from
    /// taking quadratic time.
    fn sum_values(&self, values: impl Iterator<Item = Result<Self::Value>>) -> Result<Self::Value> {
        let add = |sum, earlier| self.add(&earlier, &sum);
        let mut partial = Vec::new();
        for (count, value) in (1usize..).zip(values) {
            let merged = partial.drain(partial.len() - count.trailing_zeros() as usize..);
            let sum = merged.rev().try_fold(value?, add)?;
            partial.push(sum);
            if count % 256 == 0 {
                context::check()?;
            }
        }
        let last = partial.pop().unwrap_or_else(|| self.zero_value());
        partial.into_iter().rev().try_fold(last, add)
    }

    /// A q with q · b = a, if there is one. The default inverts `b`, and passes on its error.
    fn checked_divide(&self, a: &Self::Value, b: &Self::Value) -> Result<Option<Self::Value>> {
        self.mul(a, &self.inverse(b)?).map(Some)
    }

    /// A q with q · b = a, or an error of kind [`ErrorKind::Undefined`].
    fn divide(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        self.checked_divide(a, b)?.ok_or_else(|| {
            let [a, b] = [a, b].map(|value| abbreviate(&self.text(value)));
            Error::undefined(format!("{a} is not divisible by {b} in {self}"))
        })
    }

    /// a^n, with 0^0 = 1.
    fn pow(&self, a: &Self::Value, n: u64) -> Result<Self::Value> {
        let Some(top) = n.checked_ilog2() else { return Ok(self.one_value()) };
        let mut power = a.clone();
        for bit in (0..top).rev() {
            if let bits @ 1000.. = self.bits(&power) {
                context::reserve(bits as f64, "this power")?;
                context::check()?;
            }
            power = self.mul(&power, &power)?;
            if n >> bit & 1 == 1 {
                power = self.mul(&power, a)?;
            }
        }
        Ok(power)
    }

    /// The n-th root of `a` that is not negative, in a ring of real numbers that has roots. It is
    /// what `sqrt(a)` and `a^(1/n)` mean in text. Other rings give `None`.
    fn positive_root(&self, _a: &Self::Value, _n: u64) -> Option<Result<Self::Value>> {
        None
    }

    /// A unit u such that u · a is the chosen one among the associates of `a`: 1 in a field,
    /// the positive one among integers.
    fn normalizing_unit(&self, a: &Self::Value) -> Result<Self::Value> {
        if self.is_unit(a)? { self.inverse(a) } else { Ok(self.one_value()) }
    }

    /// About how many bits `a` takes, or 0 where all values have one size. It steers
    /// algorithms towards small values, and predicts the size of powers.
    fn bits(&self, _a: &Self::Value) -> u64 {
        0
    }

    /// The text that [`write`](Self::write) appends.
    fn text(&self, a: &Self::Value) -> String {
        let mut out = String::new();
        self.write(a, &mut out);
        out
    }

    /// The element with this value.
    fn element(&self, value: Self::Value) -> Self::Elem {
        Self::Elem::from_value(self, value)
    }

    /// The element 0.
    fn zero(&self) -> Self::Elem {
        self.element(self.zero_value())
    }

    /// The element 1.
    fn one(&self) -> Self::Elem {
        self.element(self.one_value())
    }

    /// The element n · 1.
    fn integer(&self, n: impl Into<Integer>) -> Self::Elem {
        self.element(self.integer_value(&n.into()))
    }

    /// The image of a fraction.
    fn rational(&self, q: impl Into<Rational>) -> Result<Self::Elem> {
        self.rational_value(&q.into()).map(|value| self.element(value))
    }

    /// The image of an element of another ring, under the map that keeps numbers and names.
    ///
    /// So an element moves up a tower by any number of levels, or from `QQ[x]` to `GF(7)[x,y]`. Where
    /// that map is no homomorphism, as from `GF(7)` to `QQ`, the error has the kind
    /// [`Mismatch`](ErrorKind::Mismatch).
    fn coerce(&self, element: &impl RingElem) -> Result<Self::Elem> {
        coerce(element.ring(), element.value(), self).map(|value| self.element(value))
    }

    /// A random element whose numbers have about `bits` bits.
    fn random(&self, bits: u64, random: &mut Random) -> Self::Elem {
        self.element(self.random_value(bits, random))
    }

    /// Reads an expression in numbers and the ring's names, such as `3/4 x^2 - (y + 1)**2`.
    fn parse(&self, text: &str) -> Result<Self::Elem> {
        parse_value(self, text).map(|value| self.element(value))
    }

    /// Reads several expressions, as in `let [x, f] = ring.parse_each(["x", "y^2 - 1"])?`.
    fn parse_each<const N: usize>(&self, texts: [&str; N]) -> Result<[Self::Elem; N]> {
        let mut elements = texts.map(|_| self.zero());
        for (element, text) in elements.iter_mut().zip(texts) {
            *element = self.parse(text)?;
        }
        Ok(elements)
    }

    /// The sum of elements, or of references to them.
    fn sum(&self, terms: impl IntoIterator<Item = impl Borrow<Self::Elem>>) -> Result<Self::Elem> {
        let values = terms.into_iter().map(|term| term.borrow().value_in(self).cloned());
        self.sum_values(values).map(|value| self.element(value))
    }

    /// The product of elements, or of references to them, from left to right.
    fn product(
        &self,
        factors: impl IntoIterator<Item = impl Borrow<Self::Elem>>,
    ) -> Result<Self::Elem> {
        factors.into_iter().try_fold(self.one(), |product, f| product.try_mul(f.borrow()))
    }
}
