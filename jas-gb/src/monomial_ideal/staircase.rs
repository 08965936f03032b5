//! The monomials outside a monomial ideal.
//!
//! They are counted through like the readings of an odometer, the last variable turning fastest.
//! When one variable steps and all later ones are 0, only a generator that ends in this variable,
//! with the exponent just reached, can have become a divisor.

use jas_core::{Integer, Result, context};

use super::{MonomialIdeal, divides, support};

/// What a monomial takes beside its exponents, in words.
const OVERHEAD_WORDS: usize = 5;

struct Odometer<'a> {
    /// The generators, by the last variable in each.
    ending_in: Vec<Vec<&'a [u64]>>,
    reading: Vec<u64>,
}

impl<'a> Odometer<'a> {
    /// At the monomial 1, which must lie outside. `count` monomials are going to be kept.
    fn new(ideal: &'a MonomialIdeal, count: &Integer) -> Result<Self> {
        debug_assert!(!ideal.is_unit());
        let bytes = (ideal.variables + OVERHEAD_WORDS) * size_of::<u64>();
        context::reserve(count.to_f64() * bytes as f64, "the monomial basis")?;

        let mut ending_in = vec![Vec::new(); ideal.variables];
        for generator in &ideal.generators {
            ending_in[support(generator).last().unwrap_or(0)].push(&generator[..]);
        }
        Ok(Self { ending_in, reading: vec![0; ideal.variables] })
    }

    /// Moves to the next monomial outside the ideal in the first few variables, unless there is
    /// none. It passes over those that `fits` refuses, which must refuse their multiples too.
    fn advance(&mut self, variables: usize, fits: impl Fn(&[u64]) -> bool) -> bool {
        for variable in (0..variables).rev() {
            self.reading[variable] += 1;
            let reading = &self.reading;
            let is_reached = |generator: &&[u64]| {
                generator[variable] == reading[variable] && divides(generator, reading)
            };
            if fits(reading) && !self.ending_in[variable].iter().any(is_reached) {
                return true;
            }
            self.reading[variable] = 0;
        }
        false
    }
}

impl MonomialIdeal {
    /// The monomials outside the ideal, ascending lexicographically, if they are finitely many.
    pub fn standard_monomials(&self) -> Result<Option<Vec<Vec<u64>>>> {
        let Some(count) = self.colength()? else { return Ok(None) };
        if self.is_unit() {
            return Ok(Some(Vec::new()));
        }

        let mut odometer = Odometer::new(self, &count)?;
        let mut found = vec![odometer.reading.clone()];
        while odometer.advance(self.variables, |_| true) {
            context::check()?;
            found.push(odometer.reading.clone());
        }
        Ok(Some(found))
    }

    /// The monomials of one degree outside the ideal, ascending lexicographically. The weights of
    /// the variables must be positive.
    pub fn standard_monomials_of_degree(
        &self,
        weights: &[u64],
        degree: u64,
    ) -> Result<Vec<Vec<u64>>> {
        let count = self.hilbert_numerator(weights)?.series_coefficient(weights, &degree.into())?;
        if count.is_zero() {
            return Ok(Vec::new());
        }
        let Some((&last_weight, others)) = weights.split_last() else {
            return Ok(vec![Vec::new()]);
        };

        // The odometer runs through the other variables, and the last one makes up the degree.
        let lacking = |monomial: &[u64]| {
            let mut powers = others.iter().zip(monomial);
            powers.try_fold(degree, |rest, (weight, exponent)| {
                rest.checked_sub(weight.checked_mul(*exponent)?)
            })
        };
        let mut odometer = Odometer::new(self, &count)?;
        let mut found = Vec::new();
        loop {
            context::check()?;
            if let Some(rest) = lacking(&odometer.reading).filter(|rest| rest % last_weight == 0) {
                let mut monomial = odometer.reading.clone();
                monomial[others.len()] = rest / last_weight;
                if !odometer.ending_in[others.len()]
                    .iter()
                    .any(|generator| divides(generator, &monomial))
                {
                    found.push(monomial);
                }
            }
            if !odometer.advance(others.len(), |monomial| lacking(monomial).is_some()) {
                debug_assert_eq!(count, found.len().into());
                return Ok(found);
            }
        }
    }
}
