//! A [`DynRing`] passes each call on to the typed ring that it holds.

use jas_core::internal::principal::euclidean;
use jas_core::internal::{is_presented, rational_content};
use jas_core::{
    Coordinates, Element, Error, Euclidean, Gcd, Integer, Kind, Presentation, Presented, Random,
    Rational, Result, RingFactory,
};

use super::value::Held;
use super::{DynRing, DynValue, Level, dispatch};
use crate::rings::polynomials::base_presentation;

macro_rules! properties {
    ($($name:ident -> $type:ty,)*) => {$(
        fn $name(&self) -> $type {
            dispatch!(self, ring => ring.$name())
        }
    )*};
}

macro_rules! operations {
    ($($name:ident($($operand:ident),*),)*) => {$(
        fn $name(&self, $($operand: &DynValue),*) -> Result<DynValue> {
            dispatch!(self, ring => ring.$name($(Held::peel($operand)?),*).map(Held::wrap))
        }
    )*};
}

/// These cannot fail, so they give the default for a value of another ring.
macro_rules! queries {
    ($($name:ident -> $type:ty,)*) => {$(
        #[inline]
        fn $name(&self, a: &DynValue) -> $type {
            dispatch!(self, ring => Held::peel(a).map(|a| ring.$name(a)).unwrap_or_default())
        }
    )*};
}

impl RingFactory for DynRing {
    type Value = DynValue;
    type Elem = Element<Self>;

    properties! {
        characteristic -> Integer,
        is_field -> bool,
        is_commutative -> bool,
        is_associative -> bool,
        is_division_ring -> bool,
        is_domain -> bool,
        kind -> Kind,
        names -> Vec<String>,
    }

    operations! {
        add(a, b),
        sub(a, b),
        mul(a, b),
        divide(a, b),
        inverse(a),
        normalizing_unit(a),
    }

    queries! {
        is_zero -> bool,
        is_one -> bool,
        bits -> u64,
        to_rational -> Option<Rational>,
    }

    fn zero_value(&self) -> DynValue {
        dispatch!(self, ring => ring.zero_value().wrap())
    }

    fn one_value(&self) -> DynValue {
        dispatch!(self, ring => ring.one_value().wrap())
    }

    fn integer_value(&self, n: &Integer) -> DynValue {
        dispatch!(self, ring => ring.integer_value(n).wrap())
    }

    fn rational_value(&self, q: &Rational) -> Result<DynValue> {
        dispatch!(self, ring => ring.rational_value(q).map(Held::wrap))
    }

    fn named_value(&self, name: &str) -> Option<DynValue> {
        dispatch!(self, ring => ring.named_value(name).map(Held::wrap))
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> DynValue {
        dispatch!(self, ring => ring.random_value(bits, random).wrap())
    }

    fn neg(&self, a: &DynValue) -> DynValue {
        dispatch!(self, ring => Held::peel(a).map_or_else(|_| a.clone(), |a| ring.neg(a).wrap()))
    }

    fn add_product(&self, sum: &mut DynValue, a: &DynValue, b: &DynValue) -> Result<()> {
        dispatch!(self, ring => {
            ring.add_product(Held::peel_mut(sum)?, Held::peel(a)?, Held::peel(b)?)
        })
    }

    fn checked_divide(&self, a: &DynValue, b: &DynValue) -> Result<Option<DynValue>> {
        dispatch!(self, ring => {
            Ok(ring.checked_divide(Held::peel(a)?, Held::peel(b)?)?.map(Held::wrap))
        })
    }

    fn pow(&self, a: &DynValue, n: u64) -> Result<DynValue> {
        dispatch!(self, ring => ring.pow(Held::peel(a)?, n).map(Held::wrap))
    }

    fn is_unit(&self, a: &DynValue) -> Result<bool> {
        dispatch!(self, ring => ring.is_unit(Held::peel(a)?))
    }

    fn write(&self, a: &DynValue, out: &mut String) {
        dispatch!(self, ring => Held::peel(a).into_iter().for_each(|a| ring.write(a, out)));
    }

    fn as_presented(&self) -> Option<&dyn Presented<DynValue>> {
        dispatch!(self, ring => is_presented(ring)).then_some(self)
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<DynValue>> {
        dispatch!(self, ring => ring.as_gcd().is_some()).then_some(self)
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<DynValue>> {
        dispatch!(self, ring => ring.as_euclidean().is_some()).then_some(self)
    }
}

impl Gcd<DynValue> for DynRing {
    fn gcd(&self, a: &DynValue, b: &DynValue) -> Result<DynValue> {
        let lacking = || Error::unable(format!("{self} has no greatest common divisors"));
        dispatch!(self, ring => {
            ring.as_gcd().ok_or_else(lacking)?.gcd(Held::peel(a)?, Held::peel(b)?).map(Held::wrap)
        })
    }
}

impl Euclidean<DynValue> for DynRing {
    fn div_rem(&self, a: &DynValue, b: &DynValue) -> Result<(DynValue, DynValue)> {
        dispatch!(self, ring => {
            let (quotient, remainder) = euclidean(ring)?.div_rem(Held::peel(a)?, Held::peel(b)?)?;
            Ok((quotient.wrap(), remainder.wrap()))
        })
    }

    fn extended_gcd(&self, a: &DynValue, b: &DynValue) -> Result<(DynValue, DynValue, DynValue)> {
        dispatch!(self, ring => {
            let (g, s, t) = euclidean(ring)?.extended_gcd(Held::peel(a)?, Held::peel(b)?)?;
            Ok((g.wrap(), s.wrap(), t.wrap()))
        })
    }

    fn annihilator(&self, a: &DynValue) -> Result<Option<DynValue>> {
        dispatch!(self, ring => Ok(euclidean(ring)?.annihilator(Held::peel(a)?)?.map(Held::wrap)))
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl Presented<DynValue> for DynRing {
    fn presentation(&self) -> Presentation {
        *dispatch!(self, ring => base_presentation(ring))
    }

    fn coordinates(&self, value: &DynValue) -> Result<Coordinates> {
        dispatch!(self, ring => Coordinates::of(ring, Held::peel(value)?))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<DynValue> {
        dispatch!(self, ring => coordinates.value_in(ring).map(Held::wrap))
    }

    fn rational_content(&self, value: &DynValue) -> Rational {
        dispatch!(self, ring => match Held::peel(value) {
            Ok(value) => rational_content(ring, std::slice::from_ref(value)),
            Err(_) => Rational::ZERO,
        })
    }
}
