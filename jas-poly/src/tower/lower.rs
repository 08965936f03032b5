//! From any presented ring to the same ring as a [`DynRing`], and back.

use std::any::Any;
use std::borrow::Cow;

use jas_core::internal::{foreign_value, transfer};
use jas_core::{
    Error, IntegersMod, Presentation, PrimeField, Product, QQ, Result, RingFactory, ZZ,
};

use super::Dynamic;
use crate::rings::needs_bases;
use crate::toolkit::Value;
use crate::{DynRing, Extension, Fractions, Hypercomplex, Level, PolyRing, ResidueRing};

impl DynRing {
    /// The built-in ring with this presentation. [`Coordinates`](jas_core::Coordinates) carry
    /// values to it and back. A residue ring that is neither an [`Extension`] nor a field is refused.
    pub fn from_presentation(presentation: &Presentation) -> Result<Self> {
        Ok(match presentation {
            Presentation::Integers => ZZ.into(),
            Presentation::Rationals => QQ.into(),
            Presentation::Modulo(modulus) => match modulus.to_u64().map(PrimeField::new) {
                Some(Ok(field)) => field.into(),
                _ => IntegersMod::new(modulus.clone())?.into(),
            },
            Presentation::Polynomials { base, names, order } => {
                let base = Self::from_presentation(base)?;
                PolyRing::ordered(base, names.clone(), order.parse()?)?.into()
            }
            Presentation::Solvable { cover, relations } => {
                let cover = Self::from_presentation(cover)?;
                let Level::Polynomials(plain) = cover.level() else { return Err(foreign_value()) };
                let mut products = Vec::new();
                for (b, a, product) in relations {
                    products.push((b, a, plain.element(product.value_in(plain)?)));
                }
                plain.with_relations(products)?.into()
            }
            Presentation::Fractions(domain) => {
                Fractions::new(Self::from_presentation(domain)?)?.into()
            }
            Presentation::Extension { base, name, modulus, is_field } => {
                let cover = PolyRing::new(Self::from_presentation(base)?, [name])?;
                Extension::assume(&cover, &modulus.value_in(&cover)?, *is_field)?.into()
            }
            Presentation::Hypercomplex { base, names } => {
                Hypercomplex::with_units(Self::from_presentation(base)?, names)?.into()
            }
            Presentation::Product(factors) => {
                let factors = factors.iter().map(Self::from_presentation);
                Product::new(factors.collect::<Result<Vec<_>, Error>>()?)?.into()
            }
            Presentation::Residue { cover, relations, is_field: true } => {
                let cover = Self::from_presentation(cover)?;
                let Level::Polynomials(cover) = cover.level() else { return Err(needs_bases()) };
                let relations = relations.iter().map(|relation| relation.value_in(cover));
                ResidueRing::of_maximal(cover, relations.collect::<Result<_>>()?)?.into()
            }
            Presentation::Opaque(field) => Self::opaque(field.clone()),
            _ => return Err(needs_bases()),
        })
    }

    /// A copy of `ring` with which [`transfer`] exchanges values. There is none where a level is not
    /// presented, or is a `ResidueRing` that is no field.
    pub(crate) fn lower<R: RingFactory>(ring: &R) -> Option<Self> {
        match already_lowered(ring) {
            Some(same) => Some(same.clone()),
            None => Self::from_presentation(&Presentation::of(ring)?).ok(),
        }
    }

    /// Whether its presentation would build this very ring again.
    fn is_lowered(&self) -> bool {
        match self.level() {
            Level::Integers(_) | Level::Rationals(_) | Level::Prime(_) | Level::Modular(_) => true,
            Level::Polynomials(ring) => !ring.has_relations() && ring.coefficients().is_lowered(),
            Level::Fractions(field) => field.domain().is_lowered(),
            Level::Extension(field) => field.base().is_lowered(),
            Level::Residue(ring) => ring.is_field() && ring.cover().coefficients().is_lowered(),
            Level::Opaque(_) => true,
            Level::Hypercomplex(_) | Level::Product(_) => false,
        }
    }
}

fn already_lowered(ring: &dyn Any) -> Option<&DynRing> {
    ring.downcast_ref::<DynRing>().filter(|ring| ring.is_lowered())
}

/// A ring of polynomials with its coefficients lowered, and the maps there and back.
pub(crate) struct Lowered<'a, R: RingFactory> {
    given: &'a PolyRing<R>,
    pub(crate) ring: PolyRing<DynRing>,
    /// Whether both rings are one, so that values need not move.
    is_same: bool,
}

impl<'a, R: RingFactory> Lowered<'a, R> {
    /// `None` where the coefficients cannot be lowered.
    pub(crate) fn new(given: &'a PolyRing<R>) -> Result<Option<Self>> {
        let Some(coefficients) = DynRing::lower(given.coefficients()) else { return Ok(None) };
        let ring = given.with_coefficients(coefficients)?;
        Ok(Some(Self { given, ring, is_same: already_lowered(given.coefficients()).is_some() }))
    }

    pub(crate) fn lower<'f>(&self, f: &'f Value<R>) -> Result<Cow<'f, Dynamic>> {
        if let Some(same) = (f as &dyn Any).downcast_ref().filter(|_| self.is_same) {
            return Ok(Cow::Borrowed(same));
        }
        let lower = |c: &_| transfer(self.given.coefficients(), self.ring.coefficients(), c);
        self.ring.map_values(f, lower).map(Cow::Owned)
    }

    pub(crate) fn raise(&self, f: &Dynamic) -> Result<Value<R>> {
        if let Some(same) = (f as &dyn Any).downcast_ref::<Value<R>>().filter(|_| self.is_same) {
            return Ok(same.clone());
        }
        let raise = |c: &_| transfer(self.ring.coefficients(), self.given.coefficients(), c);
        self.given.map_values(f, raise)
    }
}
