//! Reduced polynomials as bytes, for other ranks and for checkpoints.

use jas_core::internal::sharing::{Codec, Steps, get, put, undecodable};
use jas_core::{Result, RingFactory};
use jas_poly::Terms;
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;

use super::reduce::Reduced;
use super::reducers::{Element, Reducers};
use crate::codec::{get_values, put_values, require_readable};
use crate::overflow::pack;
use crate::problem::Problem;
use crate::skeleton::is_monomial;

/// No degree that work has counted up to has so many bits.
const SUGAR_BITS: u32 = 125;

/// The steps of one completion.
pub(super) fn begin<R: RingFactory>(problem: Problem<'_, R>, layout: &Layout) -> Result<Steps> {
    require_readable(
        problem.coefficients(),
        problem.generators.iter().flat_map(Terms::coefficients),
    )?;
    Ok(Steps::new(&|out| {
        put(&("engine", problem.options.goal as u8), out);
        problem.describe(layout, out);
    }))
}

impl<R: RingFactory> Reducers<R> {
    fn is_well_formed(&self, element: &Element<R::Value>) -> bool {
        let Element { keys, coefficients, sugar } = element;
        let is_key = |key: &[u64]| {
            let exponents = self.layout.exponents(key);
            is_monomial(&self.module, &exponents)
                && pack(&self.layout, &exponents).is_ok_and(|own| own == key)
        };
        let each = || keys.chunks_exact(self.layout.words());

        keys.len() == self.layout.words() * coefficients.len()
            && each().all(is_key)
            && each().is_sorted_by(|a, b| a > b)
            && sugar.unsigned_abs() >> SUGAR_BITS == 0
            && !coefficients.iter().any(|c| self.domain.ring.is_zero(c))
    }
}

/// `None` is an overflow.
impl<R: RingFactory> Codec<Option<Reduced<R::Value>>> for Reducers<R> {
    fn encode(&self, reduced: &Option<Reduced<R::Value>>, out: &mut Vec<u8>) {
        put(&reduced.is_some(), out);
        if let Some(Reduced { element, blocked_by, .. }) = reduced {
            put(&(&element.keys, element.coefficients.len() as u32), out);
            put_values(&self.domain.ring, &element.coefficients, out);
            put(&(element.sugar, blocked_by), out);
        }
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Option<Reduced<R::Value>>> {
        if !get::<bool>(bytes)? {
            return Ok(None);
        }
        let (keys, count): (Vec<u64>, u32) = get(bytes)?;
        let coefficients = get_values(&self.domain.ring, count as usize, bytes)?;
        let (sugar, blocked_by): (i128, Option<usize>) = get(bytes)?;

        let element = Element { keys, coefficients, sugar };
        if !self.is_well_formed(&element)
            || blocked_by.is_some_and(|reducer| reducer >= self.all.len())
        {
            return Err(undecodable());
        }
        // A completion has no use for the scale.
        Ok(Some(Reduced { element, scale: self.domain.ring.one_value(), blocked_by }))
    }
}
