//! Replaying a run with other coefficients: no pairs, no preprocessing and no reductions to zero
//! (Traverso, "Gröbner trace algorithms", 1988).

use jas_core::Result;
use jas_core::internal::spend;
use jas_poly::internal::prelude::*;

use super::rows::{FiniteRows, Method, PlainRows, Request, Rows, Scratch, Task};
use super::symbolic::{Matrix, Placement, Shapes};
use super::{Compact, Structure};
use crate::digits::DigitField;
use crate::kernels::{Points, Values};
use crate::pool::Pool;
use crate::skeleton::{Monomials, Skeleton};

/// One matrix, cut down to the rows that gave something.
#[derive(Debug)]
pub(super) struct LearntMatrix {
    matrix: Matrix,
    task: Task,
    /// The stored monomial of each free column that a result has.
    monomials: Vec<u32>,
    results: usize,
    /// It is found at the first replay.
    method: Method,
}

impl LearntMatrix {
    pub(super) fn new(matrix: Matrix, task: Task, monomials: Vec<u32>, results: usize) -> Self {
        Self { matrix, task, monomials, results, method: Method::for_replays() }
    }

    /// Adds the new elements from the number `first` on, and says whether they have the shapes that
    /// were learnt.
    fn replay(
        &self,
        shapes: &Shapes,
        first: usize,
        rows: &mut dyn Rows,
        scratch: &mut Scratch,
    ) -> Result<bool> {
        spend(self.matrix.entries() as u64 * rows.cost())?;
        let request = Request {
            matrix: &self.matrix,
            task: self.task,
            greatest_rank: usize::MAX,
            expected_rank: self.results,
            method: &self.method,
        };
        let outcome = rows.reduce(request, scratch)?;
        if outcome.rows.len() != self.results {
            return Ok(false);
        }

        for (element, mut monomials) in (first..).zip(outcome.rows) {
            monomials.iter_mut().for_each(|column| *column = self.monomials[*column as usize]);
            if self.task != Task::Tails && monomials.pop() != Some(shapes.all[element].lead) {
                return Ok(false);
            }

            let tail = shapes.tail(element);
            let Some(placement) = Placement::find(&monomials, tail) else { return Ok(false) };
            rows.keep(&placement.padded(tail.len()));
        }
        Ok(true)
    }
}

/// What one exact run did.
#[derive(Debug)]
pub(crate) struct Trace {
    structure: Structure,
    generators: usize,
    matrices: Vec<LearntMatrix>,
    scratch: Pool<Scratch>,
}

impl Trace {
    pub(super) fn new(
        structure: Structure,
        generators: usize,
        mut matrices: Vec<LearntMatrix>,
    ) -> Self {
        // Matrices after the last element that is wanted have no bearing on the result.
        let needed = structure.elements.iter().max().map_or(0, |last| last + 1);
        let mut count = generators;
        matrices.retain(|matrix| {
            count += matrix.results;
            count - matrix.results < needed
        });
        Self { structure, generators, matrices, scratch: Pool::new() }
    }

    /// The number of entries in its matrices.
    pub(crate) fn entries(&self) -> usize {
        self.matrices.iter().map(|learnt| learnt.matrix.entries()).sum()
    }

    /// The same with each counted for every row of its matrix.
    pub(crate) fn products(&self) -> usize {
        self.matrices.iter().map(|learnt| learnt.matrix.entries() * learnt.matrix.rows.len()).sum()
    }

    /// Over the rationals, a bound on the bits of what the pivots and the new elements leave of any
    /// row, times its denominator. `None` unless each new element is in the basis as it was found.
    ///
    /// `height` bounds the bits that one step by any of some polynomials adds. They are numbered with
    /// the generators first, and then the basis.
    pub(crate) fn height_of_errors(&self, height: &dyn Fn(&[usize]) -> u64) -> Option<u64> {
        let mut numbers: Vec<Option<usize>> = (0..self.generators).map(Some).collect();
        numbers.resize(self.structure.shapes.all.len(), None);
        for (at, &element) in self.structure.elements.iter().enumerate() {
            (element >= self.generators).then_some(())?;
            numbers[element] = Some(self.generators + at);
        }
        let numbers: Vec<usize> = numbers.into_iter().collect::<Option<_>>()?;

        // The elements from one matrix share a denominator. The generators are the first such group.
        let mut groups = vec![0; self.generators];
        let mut heights = vec![height(&numbers[..self.generators])];
        let mut greatest = 0;
        for learnt in &self.matrices {
            (learnt.task == Task::Echelon).then_some(())?;
            let depths = learnt.matrix.depths(&groups, heights.len());
            let own = height(&numbers[groups.len()..][..learnt.results]);
            let chain: u64 =
                depths.iter().zip(&heights).map(|(&depth, height)| u64::from(depth) * height).sum();

            greatest = greatest.max(chain + own + 1);
            groups.resize(groups.len() + learnt.results, heights.len());
            heights.push(own);
        }
        (groups.len() == numbers.len()).then_some(greatest)
    }

    /// The basis of generators with these descending coefficients at the monomials of the learnt
    /// ones. `None` where the run takes another course. Reductions that gave zero are not looked at.
    pub(crate) fn replay(
        &self,
        field: &DigitField,
        generators: &[Vec<u32>],
    ) -> Result<Option<Compact>> {
        debug_assert_eq!(generators.len(), self.generators);
        let mut rows = FiniteRows::new(field, Vec::new());
        for digits in generators {
            if crate::digits::is_zero(&digits[..field.width()]) {
                return Ok(None);
            }
            rows.add_generator(digits)?;
        }

        Ok(self.follow(&mut rows)?.then(|| Compact::new(self.structure.clone(), field, rows.tails)))
    }

    /// The tails of that basis at many points. It fails where a lane takes another course.
    pub(crate) fn replay_at(
        &self,
        points: &Points,
        generators: &[Vec<Values>],
    ) -> Result<Option<Vec<Vec<Values>>>> {
        debug_assert_eq!(generators.len(), self.generators);
        let mut rows = PlainRows::new(points);
        generators.iter().try_for_each(|coefficients| rows.add_generator(coefficients))?;
        Ok(self.follow(&mut rows)?.then(|| self.structure.select(rows.tails)))
    }

    /// Adds all elements to rows that have the generators. Says whether they took the same course.
    fn follow(&self, rows: &mut dyn Rows) -> Result<bool> {
        let shapes = &self.structure.shapes;
        let mut first = self.generators;
        for matrix in &self.matrices {
            let replay = |scratch: &mut Scratch| matrix.replay(shapes, first, rows, scratch);
            if !self.scratch.with(Scratch::default, replay)? {
                return Ok(false);
            }
            first += matrix.results;
        }
        Ok(true)
    }

    /// The coefficients of non-zero generators for a [replay](Self::replay), if they have no other
    /// monomials than the learnt ones.
    pub(crate) fn aligned(
        &self,
        module: &Skeleton,
        field: &DigitField,
        generators: Vec<(Monomials, Vec<u32>)>,
    ) -> Option<Vec<Vec<u32>>> {
        let shapes = &self.structure.shapes;
        let layout = shapes.monoid.layout();
        let align = |(element, (monomials, digits)): (usize, (Monomials, Vec<u32>))| {
            let keys = (monomials.level() <= layout.level())
                .then(|| module.flat().keys(&monomials, layout))?;
            let ids = keys.chunks_exact(layout.words()).map(|key| shapes.monomials.find(key));
            let ids: Vec<u32> = ids.collect::<Option<_>>()?;

            let mut learnt = vec![shapes.all[element].lead];
            learnt.extend(shapes.tail(element).iter().rev());
            Some(Placement::find(&ids, &learnt)?.padded(learnt.len()).lay_out(
                digits,
                field.width(),
                &0,
            ))
        };
        (generators.len() == self.generators).then_some(())?;
        generators.into_iter().enumerate().map(align).collect()
    }
}
