//! Zippel's interpolation ("Probabilistic algorithms for sparse polynomials", 1979), with one
//! image in two variables at each point (Chen and Monagan, "The complexity and parallel
//! implementation of two sparse multivariate Hensel lifting algorithms", 2020).
//!
//! The variables are scaled so that the random anchor becomes (1, ..., 1). Any step may answer
//! `None`, when a random choice was unlucky.

use std::ops::Range;

use jas_core::{Random, Result, context};

use super::{Graded, Grading, Sparse, Support, Vandermonde};
use crate::univariate::{Dense, Field};

/// A dense polynomial in t.
pub(crate) type Poly<F> = Vec<<F as Field>::Elem>;

/// How many progressions in a row may bring no progress.
const PATIENCE: usize = 4;

/// A dense polynomial in t and the current variable z: one row for each power of t.
#[derive(Clone, Debug)]
pub(crate) struct Plane<E> {
    pub(crate) width: usize,
    pub(crate) cells: Vec<E>,
}

impl<E> Plane<E> {
    pub(crate) fn rows(&self) -> std::slice::ChunksExact<'_, E> {
        self.cells.chunks_exact(self.width)
    }

    fn row(&self, level: usize) -> &[E] {
        &self.cells[level * self.width..][..self.width]
    }
}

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

/// The terms of one unknown at one level, while their dependence on z is found.
struct Level<E> {
    unknown: usize,
    level: usize,
    terms: Range<usize>,
    /// The powers of z that occur.
    powers: Vec<usize>,
    /// For each term, once it is known, the coefficient of each of those powers.
    solution: Vec<Option<Vec<E>>>,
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
    values
        .iter_mut()
        .zip(column)
        .for_each(|(value, &e)| *value = field.mul(value, &powers[e as usize]));
}

/// Adds each value to its slot, after a step of the progression if one is given.
fn gather<F: Field>(
    field: &F,
    values: &mut [F::Elem],
    steps: Option<&[F::Elem]>,
    slots: &[u32],
    count: usize,
) -> Poly<F> {
    let (field, mut sums) = (field.clone(), vec![F::Elem::default(); count]);
    if let Some(steps) = steps {
        values.iter_mut().zip(steps).for_each(|(value, step)| *value = field.mul(value, step));
    }
    values
        .iter()
        .zip(slots)
        .for_each(|(value, &slot)| sums[slot as usize] = field.add(&sums[slot as usize], value));
    sums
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
    pub(crate) fn line(&mut self, input: usize) -> Poly<F> {
        let Graded { levels, span, .. } = &self.inputs[input];
        Dense(self.field).trimmed(gather(
            self.field,
            &mut self.values[input],
            None,
            levels,
            span + 1,
        ))
    }

    /// For each input the cell of each term, and the width of the plane.
    fn cells(&self, variable: Option<usize>) -> Result<Vec<(Vec<u32>, usize)>> {
        let cells = |input: &Graded<'_>| {
            let Some(k) = variable else { return Ok((input.levels.clone(), 1)) };
            let width = input.support.degrees[k] + 1;
            let size = (input.span + 1) as f64 * f64::from(width);
            context::reserve(
                if size < 4e9 { 32.0 * size } else { f64::MAX },
                "a dense image of this degree",
            )?;
            Ok((
                input
                    .levels
                    .iter()
                    .zip(&input.support.columns[k])
                    .map(|(l, e)| l * width + e)
                    .collect(),
                width as usize,
            ))
        };
        self.inputs.iter().map(cells).collect()
    }

    fn planes(
        &self,
        values: &mut [Vec<F::Elem>],
        advance: bool,
        cells: &[(Vec<u32>, usize)],
    ) -> Vec<Plane<F::Elem>> {
        let plane = |(i, values): (usize, &mut Vec<F::Elem>)| {
            let ((slots, width), steps) = (&cells[i], advance.then(|| &self.steps[i][..]));
            Plane {
                width: *width,
                cells: gather(self.field, values, steps, slots, (self.inputs[i].span + 1) * width),
            }
        };
        values.iter_mut().enumerate().map(plane).collect()
    }

    /// The inputs with all variables but one at the anchor.
    pub(crate) fn planes_at_anchor(&self, variable: usize) -> Result<Vec<Plane<F::Elem>>> {
        Ok(self.planes(&mut self.values.clone(), false, &self.cells(Some(variable))?))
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
    /// oracle gets planes of width 1 and no known images.
    pub(crate) fn refill(
        &mut self,
        support: &Support,
        oracle: &mut dyn Oracle<F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let columns = self.grading.others().map(|k| support.columns[k].clone()).collect();
        let partial =
            Partial { levels: self.grading.grade(support)?.levels, columns, values: Vec::new() };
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
        let (field, cells) = (self.field, self.cells(variable)?);
        let mut values: Vec<_> = partials.iter().map(|partial| partial.values.clone()).collect();
        let planes = self.planes(&mut self.values.clone(), false, &cells);
        let Some(first) = oracle.image(&planes, &lines(field, partials, &mut values, None))? else {
            return Ok(None);
        };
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
        cells: &[(Vec<u32>, usize)],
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
        let mut inputs = self.values.clone();
        let mut values: Vec<_> = partials.iter().map(|partial| partial.values.clone()).collect();
        for point in 0..count {
            context::check()?;
            let next;
            let images = if point == 0 {
                first
            } else {
                let known = lines(field, partials, &mut values, Some(&nodes));
                next = oracle.image(&self.planes(&mut inputs, true, cells), &known)?;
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

/// The images of the unknowns at z = 1.
fn lines<F: Field>(
    field: &F,
    partials: &[Partial<F::Elem>],
    values: &mut [Vec<F::Elem>],
    steps: Option<&[Vec<F::Elem>]>,
) -> Vec<Poly<F>> {
    let line = |(i, values): (usize, &mut Vec<F::Elem>)| {
        let levels = &partials[i].levels;
        gather(
            field,
            values,
            steps.map(|steps| &steps[i][..]),
            levels,
            levels[levels.len() - 1] as usize + 1,
        )
    };
    values.iter_mut().enumerate().map(line).collect()
}

impl<E: Clone + Ord + Default> Level<E> {
    fn open(&self) -> usize {
        self.solution.iter().filter(|term| term.is_none()).count()
    }

    /// Solves for the open terms whose node no other one shares; says whether the sequences, one
    /// for each power of z, were consistent.
    fn solve<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        nodes: &[E],
        mut sequences: Vec<Vec<E>>,
    ) -> Result<bool> {
        let mut open = Vec::new();
        for (term, (solution, node)) in self.solution.iter().zip(nodes).enumerate() {
            let Some(values) = solution else {
                open.push(term);
                continue;
            };
            let powers = field.powers(node, sequences[0].len());
            sequences
                .iter_mut()
                .zip(values)
                .for_each(|(sequence, c)| field.add_multiple(sequence, &field.neg(c), &powers));
        }
        open.sort_by_key(|&term| &nodes[term]);
        let groups: Vec<_> = open.chunk_by(|&a, &b| nodes[a] == nodes[b]).collect();
        let distinct: Vec<_> = groups.iter().map(|group| nodes[group[0]].clone()).collect();
        let Some(system) = Vandermonde::new(field, &distinct) else { return Ok(false) };
        if sequences
            .iter()
            .any(|s| s.len() > distinct.len() && !field.is_zero(&field.dot(s, &system.master)))
        {
            return Ok(false);
        }
        for (i, group) in groups.iter().enumerate() {
            if let [term] = group {
                context::check()?;
                let row = system.row(i);
                self.solution[*term] =
                    Some(sequences.iter().map(|sequence| field.dot(&row, sequence)).collect());
            }
        }
        Ok(true)
    }
}
