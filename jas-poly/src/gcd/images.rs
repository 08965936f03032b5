//! Images of a greatest common divisor in one and two variables.

use std::ops::Range;

use jas_core::internal::Recurrence;
use jas_core::{Random, Result, context};

use super::sparse::{Oracle, Plane, Vandermonde};
use crate::univariate::{Dense, Poly, Products};

/// The search for few powers of z starts with this many points, and multiplies them by the next.
const FIRST_POINTS: usize = 10;
const POINTS_GROWTH: usize = 3;

/// It goes on while it takes less than this part of the points of a dense interpolation.
const DENSE_POINTS_PER_POINT: usize = 4;

/// How often other points are tried, before the point in the other variables counts as unlucky.
const ATTEMPTS: usize = 4;

/// What is interpolated: the divisor, or the first input's cofactor where that is lower.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Target {
    /// The degree of the divisor in t.
    pub(super) degree: usize,
    pub(super) is_cofactor: bool,
}

impl Target {
    /// Its monic image from those of the inputs, unless the point is unlucky.
    #[inline(never)]
    fn image<F: Products>(self, field: &F, a: Poly<F>, b: Poly<F>) -> Result<Option<Poly<F>>> {
        let dense = Dense(field);
        let a = dense.trimmed(a);
        let divisor = dense.gcd(&a, &dense.trimmed(b))?;
        if divisor.len() != self.degree + 1 {
            return Ok(None);
        }
        self.select(field, &a, divisor).map(Some)
    }

    /// Its monic image from those of the first input and of the divisor.
    #[inline(never)]
    pub(super) fn select<F: Products>(
        self,
        field: &F,
        a: &[F::Elem],
        divisor: Poly<F>,
    ) -> Result<Poly<F>> {
        let dense = Dense(field);
        if self.is_cofactor {
            dense.monic(dense.quotient_by_monic(a, &divisor))
        } else {
            Ok(divisor)
        }
    }
}

/// Images in t alone.
pub(super) struct Univariate<'a, F> {
    pub(super) field: &'a F,
    pub(super) target: Target,
}

impl<F: Products> Oracle<F> for Univariate<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        _known: &[Plane<F::Elem>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        let line =
            self.target.image(self.field, inputs[0].cells.clone(), inputs[1].cells.clone())?;
        Ok(line.map(|cells| vec![Plane { width: 1, cells }]))
    }
}

/// Images in t and z, from those at z = 1, g, g², ... The first shows which powers of z occur at
/// each level, and later ones need only as many points.
pub(super) struct Bivariate<'a, F: Products> {
    field: &'a F,
    target: Target,
    /// The power of z that makes the monic target a polynomial.
    shift: usize,
    /// A bound on the degree of that polynomial in z, plus 1.
    width: usize,
    /// For each level its powers of z, once they are known.
    powers: Vec<Vec<usize>>,
    /// The last one that served for those powers.
    plan: Option<Plan<F::Elem>>,
    random: Random,
}

/// The first few powers of a random unit g.
struct Points<E> {
    /// g^e for each power e of z.
    nodes: Vec<E>,
    /// For each point but 1, its powers up to the inputs' degree in z.
    powers: Vec<Vec<E>>,
}

/// Points, with the inverse Vandermonde matrix of each level, or one for all.
struct Plan<E> {
    points: Points<E>,
    inverses: Vec<Plane<E>>,
}

impl<'a, F: Products> Bivariate<'a, F> {
    pub(super) fn new(
        field: &'a F,
        target: Target,
        shift: usize,
        width: usize,
        random: Random,
    ) -> Self {
        Self { field, target, shift, width, powers: Vec::new(), plan: None, random }
    }

    #[inline(never)]
    fn draw_points(&mut self, count: usize, inputs: &[Plane<F::Elem>]) -> Result<Points<F::Elem>> {
        let dense = Dense(self.field);
        let reach = inputs[0].width.max(inputs[1].width);
        context::reserve(32.0 * count as f64 * reach as f64, "a dense image of this degree")?;

        let nodes = dense.powers(&self.field.random_unit(&mut self.random), self.width);
        let mut powers = Vec::new();
        for point in &nodes[1..count] {
            powers.push(dense.powers(point, reach));
        }
        Ok(Points { nodes, powers })
    }

    /// For the known powers, or else for all. `None` if two of their nodes are equal.
    #[inline(never)]
    fn draw_plan(&mut self, inputs: &[Plane<F::Elem>]) -> Result<Option<Plan<F::Elem>>> {
        let count = self.powers.iter().map(Vec::len).max().unwrap_or(self.width);
        let points = self.draw_points(count, inputs)?;

        let mut inverses = Vec::new();
        for level in 0..self.powers.len().max(1) {
            context::check()?;
            let nodes = match self.powers.get(level) {
                Some(powers) => powers.iter().map(|&power| points.nodes[power].clone()).collect(),
                None => points.nodes.clone(),
            };

            let size = nodes.len();
            let Some(system) = Vandermonde::new(self.field, nodes)? else { return Ok(None) };
            let mut inverse = Plane::zero(size, size.max(1));
            for row in 0..size {
                system.write_row(self.field, row, inverse.row_mut(row));
            }
            inverses.push(inverse);
        }
        Ok(Some(Plan { points, inverses }))
    }

    /// A row for each level, with its values at z = 1 and at the points.
    #[inline(never)]
    fn sample(
        &self,
        points: &Points<F::Elem>,
        inputs: &[Plane<F::Elem>],
        known: &[F::Elem],
    ) -> Result<Option<Plane<F::Elem>>> {
        let field = self.field;
        let mut samples = Plane::zero(known.len(), points.powers.len() + 1);
        samples.set_column(0, known);

        let extents = [extents(&inputs[0]), extents(&inputs[1])];
        for (point, powers) in (1..).zip(&points.powers) {
            context::check()?;
            let a = evaluate(field, &inputs[0], &extents[0], powers);
            let b = evaluate(field, &inputs[1], &extents[1], powers);
            let Some(image) = self.target.image(field, a, b)? else { return Ok(None) };
            samples.set_column(point, &Dense(field).scaled(image, &powers[self.shift]));
        }
        Ok(Some(samples))
    }

    /// The powers of z at each level from `count` points, if there are few enough (Ben-Or and
    /// Tiwari, "A deterministic algorithm for sparse multivariate polynomial interpolation", 1988).
    #[inline(never)]
    fn sparse_powers(
        &mut self,
        count: usize,
        inputs: &[Plane<F::Elem>],
        known: &[F::Elem],
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let dense = Dense(self.field);
        let points = self.draw_points(count, inputs)?;
        let Some(samples) = self.sample(&points, inputs, known)? else { return Ok(None) };

        // The nodes of a level's powers are the roots of the minimal polynomial of its samples.
        let mut locators = Vec::new();
        for level in 0..known.len() {
            let mut recurrence = Recurrence::new(self.field);
            for sample in samples.row(level) {
                recurrence.push(sample.clone())?;
            }
            if recurrence.confirmations() < 2 {
                return Ok(None);
            }
            locators.push(recurrence.minimal_polynomial());
        }

        let mut table = Vec::new();
        for node in &points.nodes {
            table.append(&mut dense.powers(node, count / 2));
        }

        let mut all = Vec::new();
        for locator in &locators {
            let values =
                if locator.len() > 1 { dense.dots(&table, count / 2, locator) } else { Vec::new() };
            let roots: Vec<_> =
                (0..values.len()).filter(|&e| self.field.is_zero(&values[e])).collect();
            if roots.len() + 1 != locator.len() {
                return Ok(None);
            }
            all.push(roots);
        }
        Ok(Some(all))
    }

    /// The plane with these samples.
    #[inline(never)]
    fn interpolate(&self, plan: &Plan<F::Elem>, samples: &Plane<F::Elem>) -> Plane<F::Elem> {
        let mut plane = Plane::zero(samples.height(), self.width);
        for level in 0..samples.height() {
            let inverse = plan.inverses.get(level).unwrap_or(&plan.inverses[0]);
            let row = plane.row_mut(level);
            for at in 0..inverse.height() {
                let power = self.powers.get(level).map_or(at, |powers| powers[at]);
                row[power] = self.field.dot(inverse.row(at), samples.row(level));
            }
        }
        plane
    }
}

impl<F: Products> Oracle<F> for Bivariate<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Plane<F::Elem>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        let known = &known[0].cells;
        let mut count = FIRST_POINTS;
        while self.powers.is_empty() && DENSE_POINTS_PER_POINT * count < self.width {
            self.powers = self.sparse_powers(count, inputs, known)?.unwrap_or_default();
            count *= POINTS_GROWTH;
        }

        for _ in 0..ATTEMPTS {
            if self.plan.is_none() {
                self.plan = self.draw_plan(inputs)?;
            }
            let Some(plan) = self.plan.take() else { continue };
            let Some(samples) = self.sample(&plan.points, inputs, known)? else { continue };

            let plane = self.interpolate(&plan, &samples);
            if self.powers.is_empty() {
                self.powers = (0..plane.height()).map(|level| plane.powers_in(level)).collect();
            } else {
                self.plan = Some(plan);
            }
            return Ok(Some(vec![plane]));
        }
        Ok(None)
    }
}

/// Where each row is not zero. Most rows are far shorter than the plane is wide.
#[inline(never)]
fn extents<E: Clone + Default + PartialEq>(plane: &Plane<E>) -> Vec<Range<usize>> {
    let zero = E::default();
    let mut extents = Vec::with_capacity(plane.height());
    for row in plane.cells.chunks_exact(plane.width) {
        let end = row.iter().rposition(|c| *c != zero).map_or(0, |last| last + 1);
        extents.push(row[..end].iter().position(|c| *c != zero).unwrap_or(0)..end);
    }
    extents
}

/// The line at the value of z that has these powers.
#[inline(never)]
fn evaluate<F: Products>(
    field: &F,
    plane: &Plane<F::Elem>,
    extents: &[Range<usize>],
    powers: &[F::Elem],
) -> Poly<F> {
    let mut line = Vec::with_capacity(extents.len());
    for (row, extent) in plane.cells.chunks_exact(plane.width).zip(extents) {
        line.push(field.dot(&row[extent.clone()], &powers[extent.start..]));
    }
    line
}
