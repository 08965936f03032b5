//! Polynomials modulo an ideal, each class held as its normal form.

mod field;

use std::fmt;
use std::sync::{Arc, OnceLock};

use jas_core::internal::is_presented;
use jas_core::internal::text::abbreviate;
use jas_core::{
    Coordinates, Element, Error, Integer, Presentation, Presented, Random, Rational, Result,
    RingElem, RingFactory,
};

use self::field::SimpleForm;
use crate::{PolyRing, Polynomial, Terms};

/// What a [`ResidueRing`] needs of its ideal. The crates that have Gröbner bases provide it.
pub trait Reduction<V>: Send + Sync {
    /// The reduced Gröbner basis.
    fn relations(&self) -> &[Terms<V>];

    /// The one chosen representative of the class of `a`.
    fn normal_form(&self, a: Terms<V>) -> Result<Terms<V>>;

    /// A q with q · b = a modulo the ideal, if there is one.
    fn quotient(&self, a: &Terms<V>, b: &Terms<V>) -> Result<Option<Terms<V>>>;

    /// Whether the ideal is known to be prime.
    fn is_prime(&self) -> bool;

    /// Whether the ideal is known to be maximal.
    fn is_maximal(&self) -> bool;
}

/// A commutative polynomial ring modulo an ideal. `Ideal::residue_ring` in jas-apps makes one.
#[derive(Clone)]
pub struct ResidueRing<R: RingFactory> {
    cover: PolyRing<R>,
    ideal: Arc<dyn Reduction<R::Value>>,
    one: Arc<Value<R>>,
    /// For a field, once it is needed.
    simple: Arc<OnceLock<SimpleForm<R>>>,
}

type Value<R> = Terms<<R as RingFactory>::Value>;

impl<R: RingFactory> ResidueRing<R> {
    /// The ring `cover` modulo one of its ideals.
    pub(crate) fn assume(cover: &PolyRing<R>, ideal: Arc<dyn Reduction<R::Value>>) -> Result<Self> {
        let one = ideal.normal_form(cover.one_value())?.into();
        Ok(Self { cover: cover.clone(), ideal, one, simple: Arc::default() })
    }

    /// The polynomial ring.
    pub fn cover(&self) -> &PolyRing<R> {
        &self.cover
    }

    /// The reduced Gröbner basis of the ideal.
    pub fn relations(&self) -> Vec<Polynomial<R>> {
        self.ideal.relations().iter().map(|f| self.cover.element(f.clone())).collect()
    }

    /// The class of a polynomial.
    pub fn class_of(&self, polynomial: &Polynomial<R>) -> Result<Element<Self>> {
        Ok(self.element(self.ideal.normal_form(polynomial.value_in(&self.cover)?.clone())?))
    }

    /// The normal form of a class.
    pub fn representative(&self, element: &Element<Self>) -> Result<Polynomial<R>> {
        Ok(self.cover.element(element.value_in(self)?.clone()))
    }

    /// The normal form, for the methods that cannot fail. It ignores cancellation.
    fn settled(&self, a: Value<R>) -> Value<R> {
        jas_core::internal::operate(|| Ok(self.ideal.normal_form(a.clone()))).unwrap_or(a)
    }

    /// Over a field the normal forms are a vector space, so sums need no reduction.
    fn is_linear(&self) -> bool {
        self.cover.coefficients().is_field()
    }
}

impl<R: RingFactory> RingFactory for ResidueRing<R> {
    type Value = Value<R>;
    type Elem = Element<Self>;

    fn zero_value(&self) -> Value<R> {
        self.cover.zero_value()
    }

    fn one_value(&self) -> Value<R> {
        (*self.one).clone()
    }

    fn integer_value(&self, n: &Integer) -> Value<R> {
        let constant = self.cover.integer_value(n);
        if self.is_linear() && !self.one.is_empty() { constant } else { self.settled(constant) }
    }

    fn add(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        let sum = self.cover.add(a, b)?;
        if self.is_linear() { Ok(sum) } else { self.ideal.normal_form(sum) }
    }

    fn neg(&self, a: &Value<R>) -> Value<R> {
        if self.is_linear() { self.cover.neg(a) } else { self.settled(self.cover.neg(a)) }
    }

    fn mul(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        let product = self.cover.mul(a, b)?;
        if self.is_linear() && (self.cover.is_constant(a) || self.cover.is_constant(b)) {
            return Ok(product);
        }
        self.ideal.normal_form(product)
    }

    fn is_zero(&self, a: &Value<R>) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Value<R>) -> bool {
        *a == *self.one
    }

    fn inverse(&self, a: &Value<R>) -> Result<Value<R>> {
        self.checked_divide(&self.one, a)?.ok_or_else(|| {
            Error::undefined(format!("{} has no inverse in {self}", abbreviate(&self.text(a))))
        })
    }

    fn checked_divide(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<Value<R>>> {
        if b.is_empty() {
            return if self.one.is_empty() {
                Ok(Some(b.clone()))
            } else {
                Err(Error::division_by_zero())
            };
        }
        let quotient = match self.cover.checked_divide(a, b) {
            Ok(Some(quotient)) => Some(quotient),
            _ => self.ideal.quotient(a, b)?,
        };
        quotient.map(|quotient| self.ideal.normal_form(quotient)).transpose()
    }

    fn characteristic(&self) -> Integer {
        let numbers = self.ideal.relations().iter().filter_map(|f| self.cover.to_rational(f));
        numbers.fold(self.cover.characteristic(), |all, number| all.gcd(number.numerator()))
    }

    fn is_field(&self) -> bool {
        self.ideal.is_maximal()
    }

    fn is_domain(&self) -> bool {
        self.ideal.is_prime()
    }

    fn to_rational(&self, a: &Value<R>) -> Option<Rational> {
        self.cover.to_rational(a)
    }

    fn as_presented(&self) -> Option<&dyn Presented<Value<R>>> {
        is_presented(&self.cover).then_some(self)
    }

    fn bits(&self, a: &Value<R>) -> u64 {
        self.cover.bits(a)
    }

    fn named_value(&self, name: &str) -> Option<Value<R>> {
        self.cover.named_value(name).map(|value| self.settled(value))
    }

    fn names(&self) -> Vec<String> {
        self.cover.names()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Value<R> {
        self.settled(self.cover.random_value(bits, random))
    }

    fn write(&self, a: &Value<R>, out: &mut String) {
        self.cover.write(a, out);
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl<R: RingFactory> Presented<Value<R>> for ResidueRing<R> {
    fn presentation(&self) -> Presentation {
        let relations = self.ideal.relations().iter().flat_map(|f| self.cover.coordinates(f));
        Presentation::Residue {
            cover: self.cover.presentation().into(),
            relations: relations.collect(),
            is_field: self.is_field(),
        }
    }

    fn coordinates(&self, value: &Value<R>) -> Result<Coordinates> {
        self.cover.coordinates(value)
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Value<R>> {
        self.ideal.normal_form(self.cover.value(coordinates)?)
    }

    fn rational_content(&self, value: &Value<R>) -> Rational {
        self.cover.rational_content(value)
    }
}

impl<R: RingFactory> PartialEq for ResidueRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.ideal, &other.ideal)
            || self.cover == other.cover && self.ideal.relations() == other.ideal.relations()
    }
}

impl<R: RingFactory> Eq for ResidueRing<R> {}

impl<R: RingFactory> fmt::Display for ResidueRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relations: Vec<_> = self.ideal.relations().iter().map(|f| self.cover.text(f)).collect();
        write!(f, "{}/({})", self.cover, relations.join(", "))
    }
}

jas_core::internal::debug_as_display!([R: RingFactory] ResidueRing<R>);
