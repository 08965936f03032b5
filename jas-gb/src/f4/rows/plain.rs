//! The rows of F4 over any field, in its own values.

use jas_core::Result;
use jas_core::internal::Field;

use super::sparse::System;
use super::{Columns, Outcome, Request, Rows, Scratch};
use crate::digits::Stored;
use crate::f4::symbolic::Placement;

pub(crate) struct PlainRows<'a, F: Field> {
    field: &'a F,
    /// For each element, the coefficients of its tail.
    pub(crate) tails: Vec<Vec<F::Elem>>,
    waiting: Vec<Vec<F::Elem>>,
}

impl<'a, F: Stored<Digit = <F as Field>::Elem>> PlainRows<'a, F> {
    pub(crate) fn new(field: &'a F) -> Self {
        Self { field, tails: Vec::new(), waiting: Vec::new() }
    }

    /// Adds the monic multiple of a polynomial with these descending coefficients.
    pub(crate) fn add_generator(&mut self, coefficients: &[F::Elem]) -> Result<()> {
        self.tails.push(self.field.monic_tail(coefficients)?);
        Ok(())
    }
}

impl<F: Stored<Digit = <F as Field>::Elem>> Rows for PlainRows<'_, F> {
    fn reduce(&mut self, request: Request<'_>, _: &mut Scratch) -> Result<Outcome<Columns>> {
        let system = System { field: self.field, request, tails: &self.tails };
        let outcome = system.eliminate_wholly()?;
        Ok(outcome.split(&mut self.waiting))
    }

    fn keep(&mut self, placement: &Placement) {
        let values = self.waiting.pop().unwrap_or_default();
        self.tails.push(placement.lay_out(values, 1, &self.field.zero()));
    }

    /// A product with zero would cost as much as any other.
    fn has_zeros(&self) -> bool {
        false
    }

    fn truncate(&mut self, count: usize) {
        self.tails.truncate(count);
    }

    fn cost(&self) -> u64 {
        let newest = self.tails.last().and_then(|tail| tail.first());
        newest.map_or(1, |c| self.field.cost(c))
    }

    fn write_tail(&self, element: usize, out: &mut Vec<u8>) {
        self.field.put(&self.tails[element], out);
    }

    fn read_tail(&mut self, length: usize, bytes: &mut &[u8]) -> Result<()> {
        self.field.get(length, bytes).map(|tail| self.tails.push(tail))
    }
}
