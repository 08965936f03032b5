//! Images of a greatest common divisor in one and two variables.

use std::ops::Range;

use jas_core::{Random, Result, context};

use super::sparse::{Oracle, Plane, Poly, Vandermonde, recurrence};
use crate::univariate::{Dense, Field};

/// What is interpolated: the divisor, or the first input's cofactor where that is lower.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Target {
    /// The degree of the divisor in t.
    pub(super) degree: usize,
    pub(super) is_cofactor: bool,
}

impl Target {
    /// Its monic image from those of the inputs, unless the point is unlucky.
    fn image<F: Field>(self, field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<Option<Poly<F>>> {
        let divisor = Dense(field).gcd(a, b)?;
        Ok((divisor.len() == self.degree + 1).then(|| self.select(field, a, divisor)))
    }

    pub(super) fn select<F: Field>(self, field: &F, a: &[F::Elem], divisor: Poly<F>) -> Poly<F> {
        if self.is_cofactor {
            Dense(field).monic(Dense(field).quotient(a, &divisor))
        } else {
            divisor
        }
    }
}

/// Images in t alone.
pub(super) struct Univariate<'a, F>(pub(super) &'a F, pub(super) Target);

impl<F: Field> Oracle<F> for Univariate<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        _: &[Poly<F>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        let line = |i: usize| Dense(self.0).trimmed(inputs[i].cells.clone());
        Ok(self.1.image(self.0, &line(0), &line(1))?.map(|cells| vec![Plane { width: 1, cells }]))
    }
}

/// Images in t and z, from those at z = 1, g, g², ... The first shows which powers of z occur at
/// each level, and later ones need only as many points.
pub(super) struct Bivariate<'a, F: Field> {
    field: &'a F,
    target: Target,
    /// The power of z that makes the monic target a polynomial.
    below: usize,
    width: usize,
    /// For each level its powers of z, once they are known.
    powers: Vec<Vec<usize>>,
    plan: Option<Plan<F::Elem>>,
    random: Random,
}

struct Plan<E> {
    /// The powers of each point but the first.
    points: Vec<Vec<E>>,
    /// For each level, or once for all, the rows that solve for its powers.
    solvers: Vec<Vec<Vec<E>>>,
}

impl<'a, F: Field> Bivariate<'a, F> {
    pub(super) fn new(
        field: &'a F,
        target: Target,
        below: usize,
        width: usize,
        random: Random,
    ) -> Self {
        Self { field, target, below, width, powers: Vec::new(), plan: None, random }
    }

    /// The powers of a new g, and those of each of the points g, ..., g^(count - 1).
    fn points(
        &mut self,
        count: usize,
        inputs: &[Plane<F::Elem>],
    ) -> Result<(Poly<F>, Vec<Poly<F>>)> {
        let (field, reach) = (self.field, inputs[0].width.max(inputs[1].width));
        context::reserve(32.0 * count as f64 * reach as f64, "a dense image of this degree")?;
        let nodes = field.powers(&field.random_unit(&mut self.random), self.width);
        let points = nodes[1..count].iter().map(|z| field.powers(z, reach)).collect();
        Ok((nodes, points))
    }

    fn plan(&mut self, inputs: &[Plane<F::Elem>]) -> Result<Option<Plan<F::Elem>>> {
        let count = self.powers.iter().map(Vec::len).max().unwrap_or(self.width);
        let ((all, points), dense) = (self.points(count, inputs)?, [Vec::from_iter(0..self.width)]);
        let mut solvers = Vec::new();
        for powers in if self.powers.is_empty() { &dense[..] } else { &self.powers } {
            context::check()?;
            let nodes: Vec<_> = powers.iter().map(|&e| all[e].clone()).collect();
            let Some(system) = Vandermonde::new(self.field, &nodes) else { return Ok(None) };
            solvers.push((0..nodes.len()).map(|i| system.row(i)).collect());
        }
        Ok(Some(Plan { points, solvers }))
    }

    /// For each level in turn, its values at z = 1 and at the points.
    fn sample(
        &self,
        points: &[Poly<F>],
        inputs: &[Plane<F::Elem>],
        known: &[F::Elem],
    ) -> Result<Option<Vec<F::Elem>>> {
        let (field, count) = (self.field, points.len() + 1);
        let mut samples = vec![F::Elem::default(); known.len() * count];
        samples.iter_mut().step_by(count).zip(known).for_each(|(sample, c)| *sample = c.clone());
        // Most rows are far shorter than the plane is wide.
        let extent = |row: &[F::Elem]| -> Range<usize> {
            let is_set = |c: &F::Elem| !field.is_zero(c);
            row.iter().position(is_set).unwrap_or(0)
                ..row.iter().rposition(is_set).map_or(0, |e| e + 1)
        };
        let extents = [0, 1].map(|i| inputs[i].rows().map(extent).collect::<Vec<_>>());
        for (point, powers) in (1..).zip(points) {
            context::check()?;
            let line = |i: usize| {
                let rows = inputs[i].rows().zip(&extents[i]);
                Dense(field).trimmed(
                    rows.map(|(row, extent)| {
                        field.dot(&row[extent.clone()], &powers[extent.start..])
                    })
                    .collect(),
                )
            };
            let Some(image) = self.target.image(field, &line(0), &line(1))? else {
                return Ok(None);
            };
            let column = samples[point..].iter_mut().step_by(count);
            column.zip(&image).for_each(|(sample, c)| *sample = field.mul(c, &powers[self.below]));
        }
        Ok(Some(samples))
    }

    /// The powers of z at each level from `count` points, if there are few enough (Ben-Or and
    /// Tiwari, "A deterministic algorithm for sparse multivariate polynomial interpolation", 1988).
    fn sparse_powers(
        &mut self,
        count: usize,
        inputs: &[Plane<F::Elem>],
        known: &[F::Elem],
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let (field, (nodes, points)) = (self.field, self.points(count, inputs)?);
        let Some(samples) = self.sample(&points, inputs, known)? else { return Ok(None) };
        let locator =
            |values| Some(recurrence(field, values)).filter(|locator| 2 * locator.len() <= count);
        let Some(locators) = samples.chunks(count).map(locator).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let tables: Vec<_> = nodes.iter().map(|node| field.powers(node, count / 2)).collect();
        let roots = |locator: &Poly<F>| {
            let candidates = 0..if locator.len() == 1 { 0 } else { self.width };
            let roots: Vec<_> =
                candidates.filter(|&e| field.is_zero(&field.dot(locator, &tables[e]))).collect();
            (roots.len() + 1 == locator.len()).then_some(roots)
        };
        Ok(locators.iter().map(roots).collect())
    }
}

impl<F: Field> Oracle<F> for Bivariate<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Poly<F>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        let (field, known, mut count) = (self.field, &known[0], 10);
        while self.powers.is_empty() && 4 * count < self.width {
            self.powers = self.sparse_powers(count, inputs, known)?.unwrap_or_default();
            count *= 3;
        }
        for _ in 0..4 {
            let Some(plan) =
                self.plan.take().map_or_else(|| self.plan(inputs), |plan| Ok(Some(plan)))?
            else {
                continue;
            };
            let Some(samples) = self.sample(&plan.points, inputs, known)? else { continue };
            let mut plane = Plane {
                width: self.width,
                cells: vec![F::Elem::default(); known.len() * self.width],
            };
            let rows =
                plane.cells.chunks_mut(self.width).zip(samples.chunks(plan.points.len() + 1));
            for (level, (row, samples)) in rows.enumerate() {
                for (i, solver) in
                    plan.solvers[level.min(plan.solvers.len() - 1)].iter().enumerate()
                {
                    row[self.powers.get(level).map_or(i, |powers| powers[i])] =
                        field.dot(solver, samples);
                }
            }
            if self.powers.is_empty() {
                let occurring =
                    |row: &[F::Elem]| (0..row.len()).filter(|&e| !field.is_zero(&row[e])).collect();
                self.powers = plane.rows().map(occurring).collect();
            } else {
                self.plan = Some(plan);
            }
            return Ok(Some(vec![plane]));
        }
        Ok(None)
    }
}
