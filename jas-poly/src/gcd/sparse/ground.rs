//! The rings that the modular algorithms work over, and their values as integers.

use jas_core::{Integer, Kind, Result, RingFactory};

use super::{Frame, Sparse, Tower};
use crate::arithmetic::primitive::numerators;
use crate::toolkit::Value;
use crate::{DynRing, DynValue, Level, PolyRing};

/// What the coefficients are.
#[derive(Debug)]
pub(crate) enum Ground {
    /// The integers or the rationals.
    Integers,
    Finite(Tower),
    NumberField(Tower),
}

type Export<R> = fn(&R, &[<R as RingFactory>::Value]) -> Result<Vec<Integer>>;

/// Coefficients of `R` as lists of integers.
pub(crate) struct View<R: RingFactory> {
    pub(crate) ground: Ground,
    /// The coordinates of all values, after clearing denominators.
    pub(crate) export: Export<R>,
    import: fn(&R, &[Integer]) -> R::Value,
}

impl<R: RingFactory> View<R> {
    /// For the rings with a [`Kind`].
    pub(crate) fn of_kind(ring: &R) -> Option<Self> {
        let ground = match ring.kind() {
            Kind::Integers | Kind::Rationals => Ground::Integers,
            Kind::WordPrime(p) => {
                Ground::Finite(Tower { prime: p.into(), moduli: Vec::new(), degree: 1 })
            }
            _ => return None,
        };
        let export = |ring: &R, values: &[R::Value]| Ok(numerators(ring, values)?.0);
        Some(Self { ground, export, import: |ring, c| ring.integer_value(&c[0]) })
    }

    /// The polynomial that the modular algorithms found, if its exponents fit.
    pub(crate) fn build(
        &self,
        ring: &PolyRing<R>,
        frame: &Frame,
        f: &Sparse<Integer>,
    ) -> Result<Option<Value<R>>> {
        let coordinates = f.coefficients.chunks(f.coefficients.len() / f.support.terms);
        frame.build(
            ring,
            &f.support,
            coordinates.map(|c| (self.import)(ring.coefficients(), c)).collect(),
        )
    }
}

impl View<DynRing> {
    /// For the integers, the rationals, finite fields and number fields.
    pub(crate) fn of(ring: &DynRing) -> Result<Option<Self>> {
        if let Some(view) = Self::of_kind(ring) {
            return Ok(Some(view));
        }
        let ground =
            if ring.characteristic().is_zero() { Ground::NumberField } else { Ground::Finite };
        Ok(tower(ring)?.map(|tower| Self { ground: ground(tower), export, import }))
    }
}

fn tower(ring: &DynRing) -> Result<Option<Tower>> {
    match ring.level() {
        Level::Rationals(_) | Level::Prime(_) | Level::Modular(_) if ring.is_field() => {
            Ok(Some(Tower { prime: ring.characteristic(), moduli: Vec::new(), degree: 1 }))
        }
        Level::Extension(extension) if ring.is_field() => {
            let Some(mut field) = tower(extension.base())? else { return Ok(None) };
            field.moduli.push(export(extension.base(), &extension.dense_modulus())?);
            field.degree *= extension.degree();
            Ok(Some(field))
        }
        _ => Ok(None),
    }
}

fn export(ring: &DynRing, values: &[DynValue]) -> Result<Vec<Integer>> {
    let Level::Extension(extension) = ring.level() else { return Ok(numerators(ring, values)?.0) };
    let mut lower = Vec::with_capacity(values.len() * extension.degree());
    for (count, value) in (1..).zip(values) {
        lower.extend_from_slice(value.typed::<Vec<DynValue>>()?);
        lower.resize(count * extension.degree(), extension.base().zero_value());
    }
    export(extension.base(), &lower)
}

fn import(ring: &DynRing, coordinates: &[Integer]) -> DynValue {
    let Level::Extension(extension) = ring.level() else {
        return ring.integer_value(&coordinates[0]);
    };
    let blocks = coordinates.chunks(coordinates.len() / extension.degree());
    let mut value: Vec<_> = blocks.map(|block| import(extension.base(), block)).collect();
    while value.pop_if(|c| extension.base().is_zero(c)).is_some() {}
    DynValue::new(value)
}
