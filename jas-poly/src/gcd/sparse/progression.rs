//! The points of a step: the powers of a random ratio in the variables that are done.

use jas_core::{Random, Result, context};

use super::interpolate::twist;
use super::level::Level;
use super::partial::Partial;
use super::plane::Cells;
use super::walk::Walk;
use super::{Interpolation, Oracle, Plane};
use crate::univariate::{Dense, Poly, Products};

/// With more open terms than this, a further point checks the system. That exposes a wrong support
/// before it grows, and would cost small systems too much.
const UNCHECKED_TERMS: usize = 3;

/// The ratio of a geometric progression. It is kept from step to step while it serves.
pub(super) struct Ratio<E> {
    /// A unit for each variable that is done.
    point: Vec<E>,
    /// The nodes of each input's terms.
    nodes: Vec<Vec<E>>,
}

impl<E> Default for Ratio<E> {
    fn default() -> Self {
        Self { point: Vec::new(), nodes: Vec::new() }
    }
}

/// The work of bringing in one more variable.
pub(super) struct Step<'s, F: Products> {
    pub(super) partials: &'s [Partial<F::Elem>],
    /// Where the terms of each input fall.
    pub(super) cells: Vec<Cells>,
    /// The unknowns at the base point, which is the first of every progression.
    pub(super) first: Vec<Plane<F::Elem>>,
    pub(super) levels: Vec<Level<F::Elem>>,
}

impl<F: Products> Step<'_, F> {
    /// The number of terms that are not solved for.
    pub(super) fn open(&self) -> usize {
        self.levels.iter().map(Level::open).sum()
    }
}

impl<F: Products> Interpolation<'_, F> {
    /// Solves for the open terms along one progression. Says whether the images were consistent.
    #[inline(never)]
    pub(super) fn progression(
        &mut self,
        step: &mut Step<'_, F>,
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<bool> {
        self.complete_ratio(step.partials[0].skeleton.columns.len(), random);
        let mut nodes = Vec::new();
        for partial in step.partials {
            nodes.push(self.nodes_of(partial)?);
        }

        // An unlucky point spoils this progression only.
        if !self.sample(step, &nodes, oracle)? {
            return Ok(true);
        }

        for level in step.levels.iter_mut().filter(|level| level.open() > 0) {
            if !level.solve(self.field, &nodes[level.unknown][level.terms.clone()])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Draws the ratio in the first `done` variables, as far as it is missing.
    fn complete_ratio(&mut self, done: usize, random: &mut Random) {
        let field = self.field;
        let Ratio { point, nodes } = &mut self.ratio;
        for input in &self.inputs[nodes.len()..] {
            nodes.push(ones(field, input.support.terms));
        }

        for place in point.len()..done {
            let unit = field.random_unit(random);
            for (input, nodes) in self.inputs.iter().zip(nodes.iter_mut()) {
                twist(field, nodes, &unit, &input.support.columns[self.grading.other(place)]);
            }
            point.push(unit);
        }
    }

    /// The nodes of an unknown over that of its top term, since the images are monic.
    fn nodes_of(&self, partial: &Partial<F::Elem>) -> Result<Poly<F>> {
        let mut nodes = ones(self.field, partial.values.len());
        for (unit, column) in self.ratio.point.iter().zip(&partial.skeleton.columns) {
            twist(self.field, &mut nodes, unit, column);
        }
        Dense(self.field).monic(nodes)
    }

    /// Gives the open levels their samples. Says whether all points were lucky.
    #[inline(never)]
    fn sample(
        &self,
        step: &mut Step<'_, F>,
        nodes: &[Poly<F>],
        oracle: &mut dyn Oracle<F>,
    ) -> Result<bool> {
        let field = self.field;
        let most = step.levels.iter().fold(0, |most, level| most.max(level.open()));
        let points = most + usize::from(most > UNCHECKED_TERMS);

        let mut inputs = Vec::new();
        for (at, cells) in step.cells.iter().enumerate() {
            inputs.push(Walk::new(field, cells, &self.values[at], &self.ratio.nodes[at], points));
        }
        let mut unknowns = Vec::new();
        for (partial, nodes) in step.partials.iter().zip(nodes) {
            let cells = Cells::line(&partial.skeleton.levels);
            unknowns.push(Walk::new(field, &cells, &partial.values, nodes, points));
        }

        let mut open = Vec::new();
        for level in step.levels.iter_mut().filter(|level| level.open() > 0) {
            level.expect(points);
            level.record(0, &step.first[level.unknown]);
            open.push(level);
        }

        for point in 1..points {
            context::check()?;
            let planes = advance(field, &mut inputs);
            let lines = advance(field, &mut unknowns);
            let Some(images) = oracle.image(&planes, &lines)? else { return Ok(false) };
            for level in &mut open {
                level.record(point, &images[level.unknown]);
            }
        }
        Ok(true)
    }
}

#[inline(never)]
fn ones<F: Products>(field: &F, count: usize) -> Poly<F> {
    vec![field.one(); count]
}

#[inline(never)]
fn advance<F: Products>(field: &F, walks: &mut [Walk<F::Elem>]) -> Vec<Plane<F::Elem>> {
    walks.iter_mut().map(|walk| walk.step(field)).collect()
}
