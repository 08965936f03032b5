//! Narrowing an interval round a simple real root (Abbott, "Quadratic interval refinement for real
//! roots", 2014): the secant guesses a small part of it, and two signs confirm the guess.

use jas_core::{Integer, Result};

use super::{Dyadic, Evaluator, Whole};

/// The only root between index · 2^exponent and the next such number, neither of which is one.
pub(in crate::solve) struct Bracket {
    evaluator: Evaluator,
    index: Integer,
    exponent: i64,
    /// The values at the ends, once they are known.
    values: Option<[Dyadic; 2]>,
    /// How many bits the next step tries to gain.
    gain: i64,
}

impl Bracket {
    pub(super) fn new(polynomial: &Whole, index: Integer, exponent: i64) -> Self {
        Self { evaluator: Evaluator::new(polynomial), index, exponent, values: None, gain: 2 }
    }

    pub(super) fn refine(&mut self, precision: i64) -> Result<Dyadic> {
        loop {
            let missing = precision + 1 - self.index.bits() as i64;
            if missing <= 0 {
                return Ok(Dyadic::real(self.index.clone(), self.exponent));
            }
            let gain = self.gain.min(missing);
            let start = &self.index << gain as u64;
            let exponent = self.exponent - gain;
            let accuracy = 16 + (2 * gain).min(missing - gain).max(64);
            let mut value = |offset: &Integer| {
                self.evaluator.value(&Dyadic::real(&start + offset, exponent), accuracy)
            };
            let parts = &Integer::ONE << gain as u64;
            let ends = match self.values.take() {
                Some(values) => values,
                None => [value(&Integer::ZERO)?, value(&parts)?],
            };
            let secant = ends[0].over(&ends[0].minus(&ends[1]), gain + 4).at(-gain - 1).re;
            let guess = (&(secant + Integer::ONE) >> 1).clamp(Integer::ONE, &parts - Integer::ONE);
            let first = value(&guess)?;
            let is_left = first.re.sign() == ends[0].re.sign();
            let other = &guess + Integer::from(if is_left { 1 } else { -1 });
            let second = match other {
                _ if other.is_zero() => ends[0].clone(),
                _ if other == parts => ends[1].clone(),
                _ => value(&other)?,
            };
            if first.is_zero() || second.is_zero() {
                let root = start + if first.is_zero() { guess } else { other };
                // Later calls find the same point again.
                self.values = Some(ends);
                return Ok(Dyadic::real(root, exponent));
            }
            if first.re.sign() == second.re.sign() {
                (self.values, self.gain) = (Some(ends), (gain / 2).max(1));
                continue;
            }
            (self.index, self.exponent) = (start + guess.min(other), exponent);
            self.values = Some(if is_left { [first, second] } else { [second, first] });
            self.gain = self.gain.max(2 * gain);
        }
    }
}
