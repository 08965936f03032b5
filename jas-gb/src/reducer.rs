//! Normal forms modulo a basis.

use jas_core::{Result, RingFactory};
use jas_poly::{DynRing, FreeModule, Terms};

use crate::Options;
use crate::engine::Divider;
use crate::problem::Values;
use crate::skeleton::sort_by_leads;
use crate::transform::Flattening;

#[derive(Clone, Debug)]
pub(crate) enum Reducer<R: RingFactory> {
    Direct(Box<Divider<R>>),
    /// For coefficients that have no division, with remainder or without.
    Flattened(Box<(Flattening, Divider<DynRing>)>),
}

impl<R: RingFactory> Reducer<R> {
    pub(crate) fn new(
        module: &FreeModule<R>,
        basis: &[Terms<R::Value>],
        options: &Options,
    ) -> Result<Self> {
        let ring = module.ring().coefficients();
        let divides = ring.is_division_ring() || ring.as_euclidean().is_some() || options.pseudo;
        let flattening = if divides { None } else { Flattening::new(module)? };
        let Some(flattening) = flattening else {
            return Ok(Self::Direct(Divider::new(module, basis, false, options)?.into()));
        };

        let mut values = flattening.generators(module, basis)?;
        sort_by_leads(&flattening.module, &mut values);
        let divider = Divider::new(&flattening.module, &values, false, &Options::new())?;
        Ok(Self::Flattened((flattening, divider).into()))
    }

    /// The remainders. Their tails may be left as they are, unless they are to be `complete`.
    pub(crate) fn remainders(
        &self,
        module: &FreeModule<R>,
        values: &[Terms<R::Value>],
        complete: bool,
    ) -> Result<Values<R>> {
        let (flattening, divider) = match self {
            Self::Direct(divider) => return divider.remainders(values, complete),
            Self::Flattened(parts) => &**parts,
        };
        let flat = values.iter().map(|value| flattening.flatten(module, value));
        let forms = divider.remainders(&flat.collect::<Result<Vec<_>>>()?, true)?;
        forms.iter().map(|form| flattening.restore(module, form)).collect()
    }
}
