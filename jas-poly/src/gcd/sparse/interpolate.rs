//! Zippel's interpolation ("Probabilistic algorithms for sparse polynomials", 1979), with one
//! image in two variables at each point (Chen and Monagan, "The complexity and parallel
//! implementation of two sparse multivariate Hensel lifting algorithms", 2020).
//!
//! The variables are scaled so that the base point becomes (1, ..., 1). Any step may answer `None`,
//! when a random choice was unlucky.

use jas_core::{Random, Result, context};

use super::level::Level;
use super::partial::{Partial, Skeleton};
use super::plane::Cells;
use super::progression::{Ratio, Step};
use super::support::greatest;
use super::{Graded, Grading, Plane, Sparse, Support};
use crate::univariate::{Dense, Poly, Products, zeros};

/// How many progressions in a row may bring no progress.
const PATIENCE: usize = 4;

/// Finds images of the unknown polynomials from those of the inputs.
pub(crate) trait Oracle<F: Products> {
    /// The unknowns in t and z, given the inputs there and the unknowns at z = 1, as planes of width
    /// 1. Each is monic in t but for a power of z, which must not change between calls.
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Plane<F::Elem>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>>;
}

/// Gives the oracle for a variable.
type Oracles<'o, 'a, F> = &'o mut dyn FnMut(usize) -> Box<dyn Oracle<F> + 'a>;

/// The inputs, ready to be evaluated.
pub(crate) struct Interpolation<'a, F: Products> {
    pub(crate) field: &'a F,
    pub(super) grading: &'a Grading,
    pub(crate) inputs: &'a [Graded<'a>],
    base_point: Poly<F>,
    /// The terms of each input at the base point.
    pub(super) values: Vec<Poly<F>>,
    pub(super) ratio: Ratio<F::Elem>,
}

/// Multiplies each value by the power of `base` in the column.
#[inline(never)]
pub(super) fn twist<F: Products>(
    field: &F,
    values: &mut [F::Elem],
    base: &F::Elem,
    column: &[u32],
) {
    let powers = Dense(field).powers(base, greatest(column) as usize + 1);
    for (value, &exponent) in values.iter_mut().zip(column) {
        *value = field.mul(value, &powers[exponent as usize]);
    }
}

impl<'a, F: Products> Interpolation<'a, F> {
    /// The base point has a unit for each variable. The pivot's is not used.
    #[inline(never)]
    pub(crate) fn new(
        field: &'a F,
        grading: &'a Grading,
        inputs: &'a [Graded<'a>],
        mut coefficients: Vec<Poly<F>>,
        base_point: Poly<F>,
    ) -> Self {
        for (input, values) in inputs.iter().zip(&mut coefficients) {
            for variable in grading.others() {
                twist(field, values, &base_point[variable], &input.support.columns[variable]);
            }
        }
        Self { field, grading, inputs, base_point, values: coefficients, ratio: Ratio::default() }
    }

    /// With a random base point.
    #[inline(never)]
    pub(crate) fn at_random(
        field: &'a F,
        grading: &'a Grading,
        inputs: &'a [Graded<'a>],
        coefficients: Vec<Poly<F>>,
        random: &mut Random,
    ) -> Self {
        let base_point = grading.weights.iter().map(|_| field.random_unit(random)).collect();
        Self::new(field, grading, inputs, coefficients, base_point)
    }

    /// An input at the base point.
    #[inline(never)]
    pub(crate) fn line(&self, input: usize) -> Poly<F> {
        let cells = Cells::line(&self.inputs[input].levels);
        Dense(self.field).trimmed(cells.gather(self.field, &self.values[input]).cells)
    }

    /// An input with all variables but one at the base point.
    pub(crate) fn plane(&self, input: usize, variable: usize) -> Result<Plane<F::Elem>> {
        Ok(Cells::new(&self.inputs[input], Some(variable))?.gather(self.field, &self.values[input]))
    }

    /// The unknowns with these monic images at the base point. The last term of each is its top one,
    /// and has the coefficient 1.
    #[inline(never)]
    pub(crate) fn recover(
        &mut self,
        lines: &[Poly<F>],
        oracles: Oracles<'_, 'a, F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let mut partials = Vec::new();
        for line in lines {
            debug_assert!(!self.field.is_zero(&line[0]));
            let Sparse { mut support, coefficients } = Sparse::from_line(line, false);
            let skeleton = Skeleton { levels: support.columns.remove(0), columns: Vec::new() };
            partials.push(Partial { skeleton, values: coefficients });
        }

        let count = self.base_point.len() - 1;
        for done in 0..count {
            context::report("interpolating variables", done, Some(count))?;
            let variable = self.grading.other(done);
            match self.extend(&partials, Some(variable), &mut *oracles(variable), random)? {
                Some(extended) => partials = extended,
                None => return Ok(None),
            }
        }
        self.finish(partials)
    }

    /// The one unknown, given its support from [`recover`](Self::recover) over another field. The
    /// oracle gets planes of width 1, and zeros for the known images.
    pub(crate) fn refill(
        &mut self,
        support: &Support,
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let skeleton = Skeleton::of(support, self.grading)?;
        let partial = Partial { skeleton, values: zeros(support.terms) };
        match self.extend(&[partial], None, oracle, random)? {
            Some(filled) => self.finish(filled),
            None => Ok(None),
        }
    }

    /// Brings in one more variable; without one, it only finds the coefficients.
    #[inline(never)]
    fn extend(
        &mut self,
        partials: &[Partial<F::Elem>],
        variable: Option<usize>,
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Partial<F::Elem>>>> {
        let Some(mut step) = self.begin_step(partials, variable, oracle)? else { return Ok(None) };

        let mut stalled = 0;
        while let before @ 1.. = step.open() {
            if stalled == PATIENCE || !self.progression(&mut step, oracle, random)? {
                return Ok(None);
            }
            stalled = if step.open() == before { stalled + 1 } else { 0 };

            // Terms that are still open had equal nodes, or met an unlucky point.
            if step.open() > 0 {
                self.ratio = Ratio::default();
            }
        }

        let mut extended = Vec::new();
        for levels in step.levels.chunk_by(|a, b| a.unknown == b.unknown) {
            extended.push(Level::extend(&partials[levels[0].unknown], levels));
        }
        debug_assert_eq!(extended.len(), partials.len());
        Ok(Some(extended))
    }

    /// Takes the image at the base point, which shows the powers of z at each level.
    #[inline(never)]
    fn begin_step<'s>(
        &self,
        partials: &'s [Partial<F::Elem>],
        variable: Option<usize>,
        oracle: &mut dyn Oracle<F>,
    ) -> Result<Option<Step<'s, F>>> {
        let mut cells = Vec::new();
        let mut planes = Vec::new();
        for (input, values) in self.inputs.iter().zip(&self.values) {
            let own = Cells::new(input, variable)?;
            planes.push(own.gather(self.field, values));
            cells.push(own);
        }

        let mut lines = Vec::new();
        for partial in partials {
            lines.push(Cells::line(&partial.skeleton.levels).gather(self.field, &partial.values));
        }
        let Some(first) = oracle.image(&planes, &lines)? else { return Ok(None) };

        let mut levels = Vec::new();
        for (unknown, partial) in partials.iter().enumerate() {
            if !Level::gather(unknown, partial, &first[unknown], variable.is_some(), &mut levels) {
                return Ok(None);
            }
        }
        Ok(Some(Step { partials, cells, first, levels }))
    }

    /// Undoes the scaling and brings back the pivot.
    #[inline(never)]
    fn finish(&self, partials: Vec<Partial<F::Elem>>) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let mut unknowns = Vec::new();
        for Partial { skeleton, mut values } in partials {
            for (variable, column) in self.grading.others().zip(&skeleton.columns) {
                let inverse = self.field.inverse(&self.base_point[variable])?;
                twist(self.field, &mut values, &inverse, column);
            }
            let Some(support) = skeleton.into_support(self.grading) else { return Ok(None) };
            unknowns.push(Sparse { support, coefficients: Dense(self.field).monic(values)? });
        }
        Ok(Some(unknowns))
    }
}
