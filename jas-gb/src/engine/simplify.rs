//! Cancelling factors that do not change the ideal.

use jas_core::{Error, Result, RingFactory};

use super::reducers::{Element, Reducers};
use crate::Options;
use crate::overflow::{Fault, fits, pack};

#[derive(Debug)]
pub(super) struct Simplifier {
    non_zero_divisors: Vec<usize>,
    detect_units: bool,
}

impl Simplifier {
    pub(super) fn new<R: RingFactory>(reducers: &Reducers<R>, options: &Options) -> Result<Self> {
        let ring = reducers.module.ring();
        // Neither step can be written in cofactors, nor done across a relation.
        let plain = !reducers.is_recording() && !ring.has_relations();
        if !plain && !options.non_zero_divisors.is_empty() {
            return Err(Error::unable(
                "variables cannot be cancelled with cofactors or in a solvable algebra",
            ));
        }
        Ok(Self {
            non_zero_divisors: options
                .non_zero_divisors
                .iter()
                .map(|name| ring.variable_index(name))
                .collect::<Result<_>>()?,
            detect_units: plain && !options.keep_units && !reducers.global,
        })
    }

    /// Simplifies a non-zero element, and says whether its leading monomial changed.
    pub(super) fn apply<R: RingFactory>(
        &self,
        reducers: &Reducers<R>,
        element: &mut Element<R::Value>,
    ) -> Result<bool, Fault> {
        let (layout, words) = (&reducers.layout, reducers.layout.words());
        let mut quotient = vec![0; words];
        let is_multiple = |(key, c): (&[u64], _)| {
            layout.divide(key, &element.keys, &mut quotient)
                && reducers.domain.is_divisor(&element.coefficients[0], c)
        };
        if self.detect_units
            && element.keys.chunks_exact(words).zip(&element.coefficients).all(is_multiple)
        {
            element.keys.truncate(words);
            element.coefficients.truncate(1);
            element.sugar = reducers.degree(&element.keys);
        }
        let least = |variable| {
            element.keys.chunks_exact(words).map(|key| layout.exponent(key, variable)).min()
        };
        let mut common = vec![0; layout.variables()];
        self.non_zero_divisors
            .iter()
            .for_each(|&variable| common[variable] = least(variable).unwrap_or(0));
        if common.iter().all(|&e| e == 0) {
            return Ok(false);
        }
        let common = pack(layout, &common)?;
        for key in element.keys.chunks_exact_mut(words) {
            fits(layout.divide(key, &common, &mut quotient))?;
            key.copy_from_slice(&quotient);
        }
        element.sugar = reducers.degree(&element.keys);
        Ok(true)
    }
}
