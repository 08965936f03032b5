//! Replaying a run with other coefficients: no pairs, no preprocessing and no reductions to zero
//! (Traverso, "Gröbner trace algorithms", 1988).

use std::sync::Arc;

use jas_core::internal::Arrange;
use jas_core::{PrimeField, Result};
use jas_poly::Terms;

use super::compact::Compact;
use super::dense::Scratch;
use super::eliminate::{Method, System, Task, eliminate};
use super::matrix::Matrix;
use super::run::monic_tail;
use super::store::{Residue, Shapes, Tails, spread};
use crate::spares::Spares;

/// One matrix, cut down to the rows that gave something.
#[derive(Debug)]
pub(super) struct Step {
    matrix: Matrix,
    task: Task,
    /// The stored monomial of each free column that a result has.
    monomials: Vec<u32>,
    results: usize,
    /// It is found at the first replay.
    method: Method,
}

impl Step {
    pub(super) fn new(
        mut matrix: Matrix,
        task: Task,
        useful: Option<Vec<usize>>,
        monomials: Vec<u32>,
        results: usize,
    ) -> Self {
        if let Some(mut useful) = useful.filter(|_| task != Task::Tails) {
            useful.arrange();
            matrix.prune(&useful);
        }
        Self { matrix, task, monomials, results, method: Method::default() }
    }

    /// Appends the new tails, and says whether they have the shapes that were learnt.
    fn replay<C: Residue>(
        &self,
        shapes: &Shapes,
        tails: &mut Tails<C>,
        field: PrimeField,
        scratch: &mut Scratch,
    ) -> Result<bool> {
        let system =
            System { matrix: &self.matrix, tails, field, most: usize::MAX, guess: self.results };
        let outcome = eliminate(system, self.task, &self.method, scratch)?;
        if outcome.rows.len() != self.results {
            return Ok(false);
        }
        for mut row in outcome.rows {
            let element = tails.len();
            row.columns.iter_mut().for_each(|column| *column = self.monomials[*column as usize]);
            if self.task != Task::Tails && row.columns.pop() != Some(shapes.all[element].lead) {
                return Ok(false);
            }
            let Some(mut tail) = spread(&row.columns, &row.values, shapes.tail(element)) else {
                return Ok(false);
            };
            tail.resize(shapes.tail(element).len(), C::default());
            tails.push(tail);
        }
        Ok(true)
    }
}

/// What one exact run did.
#[derive(Debug)]
pub(crate) struct Trace {
    pub(super) shapes: Arc<Shapes>,
    pub(super) generators: usize,
    pub(super) steps: Vec<Step>,
    pub(super) basis: Vec<usize>,
    pub(super) scratch: Spares<Scratch>,
}

impl Trace {
    /// The basis of generators with the monomials of the learnt ones, or fewer. `None` where the
    /// run takes another course. Reductions that gave zero then are not looked at.
    pub(super) fn replay<C: Residue>(
        &self,
        ring: &jas_poly::PolyRing<PrimeField>,
        generators: &[Terms<u64>],
    ) -> Result<Option<Compact>>
    where
        Tails<C>: Into<super::compact::Coefficients>,
    {
        let (shapes, field, mut tails) = (&*self.shapes, *ring.coefficients(), Tails::<C>::new());
        let generators: Vec<_> =
            generators.iter().filter(|generator| !generator.is_empty()).collect();
        if generators.len() != self.generators
            || generators.iter().any(|generator| generator.level() > shapes.layout.level())
        {
            return Ok(None);
        }
        for (element, generator) in generators.into_iter().enumerate() {
            let keys = ring.keys(generator, &shapes.layout);
            let find = |key| shapes.monomials.find(key).unwrap_or(u32::MAX);
            let mut monomials: Vec<u32> =
                keys.chunks_exact(shapes.layout.words()).rev().map(find).collect();
            let leads_alike = monomials.pop() == Some(shapes.all[element].lead);
            let tail = spread(
                &monomials,
                &monic_tail::<C>(&field, generator.coefficients())?,
                shapes.tail(element),
            );
            let Some(mut tail) = tail.filter(|_| leads_alike) else { return Ok(None) };
            tail.resize(shapes.tail(element).len(), C::default());
            tails.push(tail);
        }
        for step in &self.steps {
            if !self
                .scratch
                .with(Scratch::default, |scratch| step.replay(shapes, &mut tails, field, scratch))?
            {
                return Ok(None);
            }
        }
        Ok(Some(Compact::new(field, self.shapes.clone(), self.basis.clone(), tails)))
    }
}
