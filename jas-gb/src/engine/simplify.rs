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
            detect_units: plain && !options.keep_units && !reducers.is_global,
        })
    }

    /// Simplifies a non-zero element, and says whether its leading monomial changed.
    pub(super) fn apply<R: RingFactory>(
        &self,
        reducers: &Reducers<R>,
        element: &mut Element<R::Value>,
    ) -> Result<bool, Fault> {
        if self.detect_units && is_term_times_unit(reducers, element) {
            element.keys.truncate(reducers.layout.words());
            element.coefficients.truncate(1);
            element.sugar = reducers.degree(&element.keys);
        }
        self.cancel_variables(reducers, element)
    }

    fn cancel_variables<R: RingFactory>(
        &self,
        reducers: &Reducers<R>,
        element: &mut Element<R::Value>,
    ) -> Result<bool, Fault> {
        let layout = &reducers.layout;
        let mut common = vec![0; layout.variables()];
        for &variable in &self.non_zero_divisors {
            let exponents =
                element.keys.chunks_exact(layout.words()).map(|key| layout.exponent(key, variable));
            common[variable] = exponents.min().unwrap_or(0);
        }
        if common.iter().all(|&exponent| exponent == 0) {
            return Ok(false);
        }

        let common = pack(layout, &common)?;
        let mut quotient = vec![0; layout.words()];
        for key in element.keys.chunks_exact_mut(layout.words()) {
            fits(layout.divide(key, &common, &mut quotient))?;
            key.copy_from_slice(&quotient);
        }
        element.sugar = reducers.degree(&element.keys);
        Ok(true)
    }
}

/// Whether the leading term divides all others.
fn is_term_times_unit<R: RingFactory>(reducers: &Reducers<R>, element: &Element<R::Value>) -> bool {
    let layout = &reducers.layout;
    let mut quotient = vec![0; layout.words()];
    element.keys.chunks_exact(layout.words()).zip(&element.coefficients).all(|(key, c)| {
        layout.divide(key, &element.keys, &mut quotient)
            && reducers.domain.is_divisor(&element.coefficients[0], c)
    })
}
