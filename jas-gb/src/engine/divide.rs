//! Remainders on division by fixed polynomials.

use std::borrow::Cow;

use jas_core::{Result, RingFactory};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use super::corner;
use super::reduce::{Extent, Reduction};
use super::reducers::Reducers;
use super::workspace::Workspace;
use crate::Options;
use crate::overflow::{Fault, pack, widening};

/// Polynomials prepared for dividing by.
#[derive(Clone, Debug)]
pub(crate) struct Divider<R: RingFactory> {
    reducers: Reducers<R>,
    options: Options,
    /// After this many steps that raise the ecart, a division stops where it is.
    pub(crate) patience: usize,
}

impl<R: RingFactory> Divider<R> {
    /// With `recording`, the lesser components of `module` only record.
    #[inline(never)]
    pub(crate) fn new(
        module: &FreeModule<R>,
        divisors: &[Terms<R::Value>],
        recording: bool,
        options: &Options,
    ) -> Result<Self> {
        let flat = module.flat();
        let reducers = widening(flat, flat.common_layout(divisors), |layout| {
            filled(Reducers::new(module, layout, recording, options)?, divisors)
        })?;
        Ok(Self { reducers, options: options.clone(), patience: usize::MAX })
    }

    /// Adds a non-zero divisor, unless it needs a wider layout.
    #[inline(never)]
    pub(crate) fn push(&mut self, divisor: &Terms<R::Value>) -> Result<bool> {
        let fits = divisor.level() <= self.reducers.layout.level();
        if fits {
            self.reducers.push(
                self.reducers.import(divisor),
                &self.reducers.module.flat().exponents(divisor, 0),
            )?;
        }
        Ok(fits)
    }

    /// Whether the leading term of some divisor divides that of the non-zero `value`.
    #[inline(never)]
    pub(crate) fn reduces_lead(&self, value: &Terms<R::Value>) -> bool {
        let lead = self.reducers.module.flat().exponents(value, 0);
        let coefficient = value.coefficients().first();
        coefficient.is_some_and(|c| self.reducers.cancelling(&lead, c).is_some())
    }

    /// The remainders, with their tails reduced too if `complete`.
    #[inline(never)]
    pub(crate) fn remainders(
        &self,
        dividends: &[Terms<R::Value>],
        complete: bool,
    ) -> Result<Vec<Terms<R::Value>>> {
        let own = &self.reducers;
        let flat = own.module.flat();
        let needed = flat.common_layout(dividends);
        let start = if needed.level() > own.layout.level() { needed } else { &own.layout };
        let extent = if complete { Extent::All } else { Extent::Top };

        widening(flat, start, |layout| {
            let is_same = layout.level() == own.layout.level();
            let reducers =
                if is_same { Cow::Borrowed(own) } else { Cow::Owned(self.in_layout(layout)?) };
            let mut sum = Workspace::new(&reducers);
            dividends
                .iter()
                .map(|dividend| reducers.remainder(&mut sum, dividend, extent, self.patience))
                .collect()
        })
    }

    /// The divisors with their tails reduced. None may divide another's leading term.
    #[inline(never)]
    pub(crate) fn with_reduced_tails(self) -> Result<Vec<Terms<R::Value>>> {
        let own = &self.reducers;
        let all: Vec<usize> = (0..own.all.len()).collect();
        widening(own.module.flat(), &own.layout, |layout| {
            self.in_layout(layout)?.with_reduced_tails(&all)
        })
    }

    fn in_layout(&self, layout: &Layout) -> Result<Reducers<R>, Fault> {
        let own = &self.reducers;
        let divisors: Vec<_> = (0..own.all.len()).map(|i| own.value(i)).collect();
        filled(Reducers::new(&own.module, layout, own.is_recording(), &self.options)?, &divisors)
    }
}

fn filled<R: RingFactory>(
    mut reducers: Reducers<R>,
    divisors: &[Terms<R::Value>],
) -> Result<Reducers<R>, Fault> {
    for divisor in divisors {
        let element = reducers.import(divisor);
        if let Some(lead) = reducers.lead(&element) {
            reducers.push(element, &lead)?;
        }
    }

    if corner::applies(&reducers.module) && reducers.domain.divides {
        let leads: Vec<&[u64]> =
            (0..reducers.all.len()).map(|i| reducers.leads.exponents(i)).collect();
        let corner = corner::highest_corner(&reducers.module, &leads)?;
        reducers.corner = corner.map(|corner| pack(&reducers.layout, &corner)).transpose()?;
    }
    Ok(reducers)
}

impl<R: RingFactory> Reducers<R> {
    /// Mora's normal form, which is the usual one under a global order.
    fn remainder(
        &self,
        shared: &mut Workspace<R::Value>,
        dividend: &Terms<R::Value>,
        extent: Extent,
        patience: usize,
    ) -> Result<Terms<R::Value>, Fault> {
        let ring = &self.domain.ring;
        let mut reduced = Reduction::of(self, shared, self.import(dividend)).run(extent, None)?;

        if reduced.blocked_by.is_some() {
            // The earlier states of this dividend may reduce it, but no other.
            let mut reducers = self.clone();
            let mut sum = Workspace::new(self);
            while let Some(forced) = reduced.blocked_by
                && let Some(lead) = self.lead(&reduced.element)
                && reducers.all.len() - self.all.len() < patience
            {
                reducers.push(reduced.element.clone(), &lead)?;
                let scale = reduced.scale;
                reduced = Reduction::of(&reducers, &mut sum, reduced.element)
                    .run(extent, Some(forced))?;
                reduced.scale = ring.mul(&reduced.scale, &scale)?;
            }
        }

        if !ring.is_one(&reduced.scale) {
            self.domain.scale(&ring.inverse(&reduced.scale)?, &mut reduced.element.coefficients)?;
        }
        Ok(self.export(reduced.element))
    }
}
