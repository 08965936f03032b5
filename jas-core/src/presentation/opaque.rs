//! A field that is no built-in one, but [can factor](crate::Factoring), with its type erased. So it
//! can be the ground of a tower that is chosen at run time.

use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Coordinates, Presentation, Presented, foreign_value};
use crate::{Element, Factoring, Integer, Random, Rational, Result, RingFactory};

/// A value of an [`OpaqueField`].
pub struct OpaqueValue(AssertUnwindSafe<Arc<dyn AnyValue>>);

trait AnyValue: Any + fmt::Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
    fn feed(&self, state: &mut dyn Hasher);
}

impl<V: Any + fmt::Debug + Eq + Hash + Send + Sync> AnyValue for V {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn feed(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}

impl OpaqueValue {
    pub(super) fn new<V: Any + fmt::Debug + Eq + Hash + Send + Sync>(value: V) -> Self {
        Self(AssertUnwindSafe(Arc::new(value)))
    }

    pub(super) fn typed<V: Any>(&self) -> Result<&V> {
        (self.held() as &dyn Any).downcast_ref().ok_or_else(foreign_value)
    }

    fn held(&self) -> &dyn AnyValue {
        &*self.0.0
    }
}

impl Clone for OpaqueValue {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.0.clone()))
    }
}

impl PartialEq for OpaqueValue {
    fn eq(&self, other: &Self) -> bool {
        self.held().equals(other.held())
    }
}

impl Eq for OpaqueValue {}

impl Hash for OpaqueValue {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.held().feed(state);
    }
}

impl fmt::Debug for OpaqueValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.held().fmt(f)
    }
}

/// A field of any type that has [`Factoring`].
#[derive(Clone)]
pub struct OpaqueField(Arc<dyn AnyField>);

type Value = OpaqueValue;
type Powers = Vec<(Vec<Value>, u64)>;

/// The methods of [`RingFactory`] that a field needs, on erased values.
trait AnyField: Any + fmt::Display + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
    fn image(&self, n: &Integer) -> Value;
    fn plus(&self, a: &Value, b: &Value) -> Result<Value>;
    fn negative(&self, a: &Value) -> Result<Value>;
    fn times(&self, a: &Value, b: &Value) -> Result<Value>;
    fn reciprocal(&self, a: &Value) -> Result<Value>;
    fn vanishes(&self, a: &Value) -> bool;
    fn prime(&self) -> Integer;
    fn draw(&self, bits: u64, random: &mut Random) -> Value;
    fn size(&self, a: &Value) -> u64;
    fn print(&self, a: &Value) -> Result<String>;
    fn named(&self, name: &str) -> Option<Value>;
    fn known_names(&self) -> Vec<String>;
    fn factors(&self, coefficients: &[Value]) -> Result<Powers>;
}

impl<R: RingFactory> AnyField for R {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn image(&self, n: &Integer) -> Value {
        Value::new(self.integer_value(n))
    }

    fn plus(&self, a: &Value, b: &Value) -> Result<Value> {
        self.add(a.typed()?, b.typed()?).map(Value::new)
    }

    fn negative(&self, a: &Value) -> Result<Value> {
        Ok(Value::new(self.neg(a.typed()?)))
    }

    fn times(&self, a: &Value, b: &Value) -> Result<Value> {
        self.mul(a.typed()?, b.typed()?).map(Value::new)
    }

    fn reciprocal(&self, a: &Value) -> Result<Value> {
        self.inverse(a.typed()?).map(Value::new)
    }

    fn vanishes(&self, a: &Value) -> bool {
        a.typed().is_ok_and(|a| self.is_zero(a))
    }

    fn prime(&self) -> Integer {
        self.characteristic()
    }

    fn draw(&self, bits: u64, random: &mut Random) -> Value {
        Value::new(self.random_value(bits, random))
    }

    fn size(&self, a: &Value) -> u64 {
        a.typed().map_or(0, |a| self.bits(a))
    }

    fn print(&self, a: &Value) -> Result<String> {
        Ok(self.text(a.typed()?))
    }

    fn named(&self, name: &str) -> Option<Value> {
        self.named_value(name).map(Value::new)
    }

    fn known_names(&self) -> Vec<String> {
        self.names()
    }

    fn factors(&self, coefficients: &[Value]) -> Result<Powers> {
        let mut typed = Vec::new();
        for c in coefficients {
            typed.push(c.typed::<R::Value>()?.clone());
        }

        let mut powers = Vec::new();
        for (factor, power) in self.as_factoring().ok_or_else(foreign_value)?.factor(&typed)? {
            powers.push((factor.into_iter().map(Value::new).collect(), power));
        }
        Ok(powers)
    }
}

impl OpaqueField {
    pub(super) fn new<R: RingFactory>(field: &R) -> Self {
        Self(Arc::new(field.clone()))
    }
}

/// Whether a ring is known only by its own arithmetic and factorisation.
pub(super) fn is_opaque<R: RingFactory>(ring: &R) -> bool {
    ring.as_factoring().is_some() && ring.as_presented().is_none() && ring.is_field()
}

impl RingFactory for OpaqueField {
    type Value = Value;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> Value {
        self.0.image(n)
    }

    fn add(&self, a: &Value, b: &Value) -> Result<Value> {
        self.0.plus(a, b)
    }

    fn neg(&self, a: &Value) -> Value {
        self.0.negative(a).unwrap_or_else(|_| a.clone())
    }

    fn mul(&self, a: &Value, b: &Value) -> Result<Value> {
        self.0.times(a, b)
    }

    fn inverse(&self, a: &Value) -> Result<Value> {
        self.0.reciprocal(a)
    }

    fn is_zero(&self, a: &Value) -> bool {
        self.0.vanishes(a)
    }

    fn characteristic(&self) -> Integer {
        self.0.prime()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Value {
        self.0.draw(bits, random)
    }

    fn bits(&self, a: &Value) -> u64 {
        self.0.size(a)
    }

    fn write(&self, a: &Value, out: &mut String) {
        out.push_str(&self.0.print(a).unwrap_or_default());
    }

    fn named_value(&self, name: &str) -> Option<Value> {
        self.0.named(name)
    }

    fn names(&self) -> Vec<String> {
        self.0.known_names()
    }

    fn as_presented(&self) -> Option<&dyn Presented<Value>> {
        Some(self)
    }
}

impl Factoring<Value> for OpaqueField {
    fn factor(&self, coefficients: &[Value]) -> Result<Powers> {
        self.0.factors(coefficients)
    }
}

impl Presented<Value> for OpaqueField {
    fn presentation(&self) -> Presentation {
        Presentation::Opaque(self.clone())
    }

    fn coordinates(&self, value: &Value) -> Result<Coordinates> {
        Ok(Coordinates::Opaque(value.clone()))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Value> {
        match coordinates {
            Coordinates::Opaque(value) => Ok(value.clone()),
            Coordinates::Number(number) => self.rational_value(number),
            _ => Err(foreign_value()),
        }
    }

    fn rational_content(&self, _value: &Value) -> Rational {
        Rational::ZERO
    }
}

impl PartialEq for OpaqueField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.equals(&*other.0)
    }
}

impl Eq for OpaqueField {}

impl Hash for OpaqueField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_string().hash(state);
    }
}

impl fmt::Display for OpaqueField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

crate::debug_as_display!([] OpaqueField);
