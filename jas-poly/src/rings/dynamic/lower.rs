//! From a typed tower to the same tower as a [`DynRing`].

use jas_core::portable::{Blueprint, blueprint, import};
use jas_core::{Error, PrimeField, Product, QQ, Result, RingFactory, ZZ};

use super::DynRing;
use crate::{Extension, Fractions, Hypercomplex, PolyRing};

#[doc(hidden)]
impl DynRing {
    /// A copy of `ring` with which [`jas_core::portable::transfer`] exchanges values. There is
    /// none where a level is a user's own ring, a solvable algebra or a `ResidueRing`.
    pub fn lower<R: RingFactory>(ring: &R) -> Option<Self> {
        Self::build(&blueprint(ring)?).ok()
    }

    /// The ring with this blueprint.
    pub fn build(blueprint: &Blueprint) -> Result<Self> {
        Ok(match blueprint {
            Blueprint::Integers => ZZ.into(),
            Blueprint::Rationals => QQ.into(),
            Blueprint::WordPrime(prime) => PrimeField::new(*prime)?.into(),
            Blueprint::Modular(ring) => ring.clone().into(),
            Blueprint::Polynomials { base, names, order } => {
                PolyRing::ordered(Self::build(base)?, names.clone(), order.parse()?)?.into()
            }
            Blueprint::Fractions(domain) => Fractions::new(Self::build(domain)?)?.into(),
            Blueprint::Extension { base, name, modulus, is_field } => {
                let cover = PolyRing::new(Self::build(base)?, [name])?;
                Extension::assume(&cover, &import(&cover, modulus)?, *is_field)?.into()
            }
            Blueprint::Residue { .. } => return Err(super::text::needs_bases()),
            Blueprint::Hypercomplex { base, names } => {
                Hypercomplex::with_units(Self::build(base)?, names)?.into()
            }
            Blueprint::Product(factors) => {
                let factors = factors.iter().map(Self::build);
                Product::new(factors.collect::<Result<Vec<_>, Error>>()?)?.into()
            }
        })
    }
}
