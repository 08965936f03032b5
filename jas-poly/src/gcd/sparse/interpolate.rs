//! Zippel's interpolation ("Probabilistic algorithms for sparse polynomials", 1979), with one
//! image in two variables at each point (Chen and Monagan, "The complexity and parallel
//! implementation of two sparse multivariate Hensel lifting algorithms", 2020).
//!
//! The variables are scaled so that the random anchor becomes (1, ..., 1). Any step may answer
//! `None`, when a random choice was unlucky.

use jas_core::{Random, Result, context};

use super::level::Level;
use super::walk::{Cells, Walk};
use super::{Graded, Grading, Plane, Sparse, Support};
use crate::univariate::{Dense, Field};

/// A dense polynomial in t.
pub(crate) type Poly<F> = Vec<<F as Field>::Elem>;

/// How many progressions in a row may bring no progress.
const PATIENCE: usize = 4;

/// Finds images of the unknown polynomials from those of the inputs.
pub(crate) trait Oracle<F: Field> {
    /// The unknowns in t and z, given the inputs there and the unknowns at z = 1. Each is monic
    /// in t but for a power of z, which must not change between calls.
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Poly<F>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>>;
}

/// An unknown in t and the variables done so far, by ascending level. Its last coefficient is 1.
struct Partial<E> {
    levels: Vec<u32>,
    columns: Vec<Vec<u32>>,
    values: Vec<E>,
}

/// The inputs, ready to be evaluated.
pub(crate) struct Interpolation<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) grading: &'a Grading,
    pub(crate) inputs: &'a [Graded<'a>],
    anchor: Vec<F::Elem>,
    /// The terms of each input at the anchor.
    values: Vec<Vec<F::Elem>>,
    /// The ratio of the geometric progression, in the first variables that are interpolated.
    ratio: Vec<F::Elem>,
    /// The monomials of each input at the ratio.
    steps: Vec<Vec<F::Elem>>,
}

/// Multiplies each value by the power of `base` in the column.
fn twist<F: Field>(field: &F, values: &mut [F::Elem], base: &F::Elem, column: &[u32]) {
    let powers = field.powers(base, column.iter().copied().max().unwrap_or(0) as usize + 1);
    for (value, &e) in values.iter_mut().zip(column) {
        *value = field.mul(value, &powers[e as usize]);
    }
}

impl<'a, F: Field> Interpolation<'a, F> {
    /// The anchor has a unit for each variable. The pivot's is not used.
    pub(crate) fn new(
        field: &'a F,
        grading: &'a Grading,
        inputs: &'a [Graded<'a>],
        mut values: Vec<Vec<F::Elem>>,
        anchor: Vec<F::Elem>,
    ) -> Self {
        for (input, values) in inputs.iter().zip(&mut values) {
            grading
                .others()
                .for_each(|k| twist(field, values, &anchor[k], &input.support.columns[k]));
        }
        Self { field, grading, inputs, anchor, values, ratio: Vec::new(), steps: Vec::new() }
    }

    /// An input at the anchor.
    pub(crate) fn line(&self, input: usize) -> Poly<F> {
        let cells = Cells::line(&self.inputs[input].levels);
        Dense(self.field).trimmed(cells.gather(self.field, &self.values[input]).cells)
    }

    /// An input with all variables but one at the anchor.
    pub(crate) fn plane(&self, input: usize, variable: usize) -> Result<Plane<F::Elem>> {
        Ok(Cells::new(&self.inputs[input], Some(variable))?.gather(self.field, &self.values[input]))
    }

    /// The unknowns with these monic images at the anchor. The last term of each is its top one,
    /// and has the coefficient 1.
    pub(crate) fn recover<O: Oracle<F>>(
        &mut self,
        lines: &[Poly<F>],
        mut oracle: impl FnMut(usize) -> O,
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let partial = |line: &Poly<F>| {
            let (levels, values) =
                (0..).zip(line.iter().cloned()).filter(|(_, c)| !self.field.is_zero(c)).unzip();
            Partial { levels, columns: Vec::new(), values }
        };
        let (mut partials, grading): (Vec<_>, _) =
            (lines.iter().map(partial).collect(), self.grading);
        for (done, variable) in grading.others().enumerate() {
            context::report("interpolating variables", done, Some(self.anchor.len() - 1))?;
            match self.extend(&partials, Some(variable), &mut oracle(variable), random)? {
                Some(extended) => partials = extended,
                None => return Ok(None),
            }
        }
        Ok(partials.into_iter().map(|partial| self.finish(partial)).collect())
    }

    /// The one unknown, given its support from [`recover`](Self::recover) over another field. The
    /// oracle gets planes of width 1, and zeros for the known images.
    pub(crate) fn refill(
        &mut self,
        support: &Support,
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let columns = self.grading.others().map(|k| support.columns[k].clone()).collect();
        let values = vec![F::Elem::default(); support.terms];
        let partial = Partial { levels: self.grading.grade(support)?.levels, columns, values };
        let filled = self.extend(&[partial], None, oracle, random)?;
        Ok(filled.and_then(|all| all.into_iter().map(|partial| self.finish(partial)).collect()))
    }

    /// Brings in one more variable.
    fn extend(
        &mut self,
        partials: &[Partial<F::Elem>],
        variable: Option<usize>,
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Partial<F::Elem>>>> {
        let field = self.field;
        let cells = self
            .inputs
            .iter()
            .map(|input| Cells::new(input, variable))
            .collect::<Result<Vec<_>>>()?;
        let planes: Vec<_> = cells
            .iter()
            .zip(&self.values)
            .map(|(cells, values)| cells.gather(field, values))
            .collect();
        let known: Vec<_> = partials
            .iter()
            .map(|f| Cells::line(&f.levels).gather(field, &f.values).cells)
            .collect();
        let Some(first) = oracle.image(&planes, &known)? else { return Ok(None) };
        let mut levels = Vec::new();
        for (unknown, (partial, plane)) in partials.iter().zip(&first).enumerate() {
            let mut start = 0;
            for (level, row) in plane.rows().enumerate() {
                let terms = start..partial.levels.partition_point(|&l| l as usize <= level);
                let powers: Vec<_> = (0..row.len()).filter(|&e| !field.is_zero(&row[e])).collect();
                if terms.is_empty() != powers.is_empty() {
                    return Ok(None);
                }
                let solved = |term: usize| match (terms.len(), powers.len(), variable) {
                    (1, ..) => Some(powers.iter().map(|&e| row[e].clone()).collect()),
                    (_, 1, Some(_)) => Some(vec![partial.values[term].clone()]),
                    _ => None,
                };
                let solution = terms.clone().map(solved).collect();
                start = terms.end;
                levels.push(Level { unknown, level, terms, powers, solution });
            }
        }
        let open = |levels: &[Level<_>]| levels.iter().map(Level::open).sum::<usize>();
        let mut stalled = 0;
        while let before @ 1.. = open(&levels) {
            if stalled == PATIENCE
                || !self.progression(partials, &cells, &first, &mut levels, oracle, random)?
            {
                return Ok(None);
            }
            stalled = if open(&levels) == before { stalled + 1 } else { 0 };
            // Terms that are still open had equal nodes, or met an unlucky point.
            if open(&levels) > 0 {
                self.ratio.clear();
            }
        }
        let mut extended: Vec<_> = (partials.iter().map(|partial| partial.columns.len() + 1))
            .map(|count| Partial {
                levels: Vec::new(),
                columns: vec![Vec::new(); count],
                values: Vec::new(),
            })
            .collect();
        for Level { unknown, level, terms, powers, solution } in levels {
            let (old, new) = (&partials[unknown], &mut extended[unknown]);
            for (term, values) in terms.zip(solution.into_iter().flatten()) {
                for (&power, value) in
                    powers.iter().zip(values).filter(|(_, value)| !field.is_zero(value))
                {
                    let exponents =
                        old.columns.iter().map(|column| column[term]).chain([power as u32]);
                    new.columns.iter_mut().zip(exponents).for_each(|(column, e)| column.push(e));
                    new.levels.push(level as u32);
                    new.values.push(value);
                }
            }
        }
        Ok(Some(extended))
    }

    /// Solves for the open terms along one progression; says whether the images were consistent.
    fn progression(
        &mut self,
        partials: &[Partial<F::Elem>],
        cells: &[Cells],
        first: &[Plane<F::Elem>],
        levels: &mut [Level<F::Elem>],
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<bool> {
        let field = self.field;
        if self.ratio.is_empty() {
            self.steps = self.values.iter().map(|values| vec![field.one(); values.len()]).collect();
        }
        for k in self.grading.others().take(partials[0].columns.len()).skip(self.ratio.len()) {
            let base = field.random_unit(random);
            for (input, steps) in self.inputs.iter().zip(&mut self.steps) {
                twist(field, steps, &base, &input.support.columns[k]);
            }
            self.ratio.push(base);
        }
        let nodes = |partial: &Partial<F::Elem>| {
            let mut nodes = vec![field.one(); partial.levels.len()];
            self.ratio
                .iter()
                .zip(&partial.columns)
                .for_each(|(base, column)| twist(field, &mut nodes, base, column));
            let top = field.inverse(&nodes[nodes.len() - 1]);
            Dense(field).scaled(nodes, &top)
        };
        let nodes: Vec<_> = partials.iter().map(nodes).collect();
        // One point more than the unknowns exposes a wrong support before it swells.
        let count =
            levels.iter().map(Level::open).max().map_or(0, |most| most + usize::from(most > 3));
        let mut sequences: Vec<_> =
            levels.iter().map(|level| vec![Vec::new(); level.powers.len()]).collect();
        let lines: Vec<_> = partials.iter().map(|partial| Cells::line(&partial.levels)).collect();
        let walk = |cells, values: &[_], steps: &[_]| Walk::new(field, cells, values, steps, count);
        let mut inputs: Vec<_> =
            (0..cells.len()).map(|i| walk(&cells[i], &self.values[i], &self.steps[i])).collect();
        let mut unknowns: Vec<_> =
            (0..lines.len()).map(|i| walk(&lines[i], &partials[i].values, &nodes[i])).collect();
        for point in 0..count {
            context::check()?;
            let next;
            let images = if point == 0 {
                first
            } else {
                let known: Vec<_> = unknowns.iter_mut().map(|walk| walk.step().cells).collect();
                next =
                    oracle.image(&inputs.iter_mut().map(Walk::step).collect::<Vec<_>>(), &known)?;
                let Some(images) = &next else { return Ok(true) };
                images
            };
            for (level, sequences) in
                levels.iter().zip(&mut sequences).filter(|(level, _)| point <= level.terms.len())
            {
                let row = images[level.unknown].row(level.level);
                sequences
                    .iter_mut()
                    .zip(&level.powers)
                    .for_each(|(sequence, &e)| sequence.push(row[e].clone()));
            }
        }
        for (level, sequences) in
            levels.iter_mut().zip(sequences).filter(|(level, _)| level.open() > 0)
        {
            if !level.solve(field, &nodes[level.unknown][level.terms.clone()], sequences)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Undoes the scaling and brings back the pivot.
    fn finish(
        &self,
        Partial { levels, mut columns, mut values }: Partial<F::Elem>,
    ) -> Option<Sparse<F::Elem>> {
        let Grading { weights, pivot } = self.grading;
        let mut exponents: Vec<i64> = levels.iter().map(|&level| level.into()).collect();
        columns.truncate(weights.len() - 1);
        let inverses = self.field.inverses(&self.anchor)?;
        for (k, column) in self.grading.others().zip(&columns) {
            twist(self.field, &mut values, &inverses[k], column);
            exponents
                .iter_mut()
                .zip(column)
                .for_each(|(e, &c)| *e -= i64::from(weights[k]) * i64::from(c));
        }
        exponents.iter_mut().for_each(|e| *e *= i64::from(weights[*pivot]));
        let least = exponents.iter().min()?;
        columns.insert(
            *pivot,
            exponents.iter().map(|e| u32::try_from(e - least).ok()).collect::<Option<_>>()?,
        );
        Some(Sparse {
            support: Support::new(values.len(), columns),
            coefficients: Dense(self.field).monic(values),
        })
    }
}
