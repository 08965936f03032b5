//! The modular gcd over finite fields, the integers and number fields, by [sparse interpolation](super::sparse).
//!
//! The degree of an image bounds that of the divisor. So a constant image proves coprimality, and
//! a candidate of that degree which divides both inputs is their greatest common divisor.

use std::cell::Cell;

use jas_core::{Integer, Random, Result, context};

use super::sparse::{
    Embedding, Graded, Grading, Ground, Interpolation, Job, Oracle, Plane, Poly, Sparse, Support,
    Tower, Vandermonde, over_integers,
};
use crate::arithmetic::primitive::height;
use crate::univariate::{Dense, Field, Word, large_primes};

/// What a candidate claims to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Divisor,
    /// The quotient of this input by the divisor.
    Cofactor(usize),
}

/// Says whether a candidate is right. It is not asked about the divisor 1.
pub(super) type Verify<'a> = &'a mut dyn FnMut(Role, &Sparse<Integer>) -> Result<bool>;

/// Offers candidates until one is right, or returns without that if the inputs are coprime.
pub(super) fn gcd(
    ground: &Ground,
    supports: &[Support; 2],
    mut coefficients: [Vec<Integer>; 2],
    verify: Verify<'_>,
) -> Result<()> {
    let (grading, mut inputs) = Grading::find(&[&supports[0], &supports[1]], None)?;
    // The first input must have a single top term.
    let first = usize::from(
        inputs[0].top.is_none() || inputs[1].top.is_some() && inputs[1].span < inputs[0].span,
    );
    inputs.swap(0, first);
    coefficients.swap(0, first);
    let mut problem = Problem {
        grading: &grading,
        inputs: &inputs,
        coefficients,
        first,
        random: context::random(),
    };
    match ground {
        Ground::Integers => problem.over_integers(verify),
        Ground::NumberField(tower) => problem.over_number_field(tower, verify),
        Ground::Finite(field) if supports[0].columns.len() == 1 => {
            field.run(0, &mut (&mut problem, verify))
        }
        Ground::Finite(field) => {
            field.run(inputs[0].support.max_degree().max(1), &mut (&mut problem, verify))
        }
    }
}

struct Problem<'a> {
    grading: &'a Grading,
    inputs: &'a [Graded<'a>],
    coefficients: [Vec<Integer>; 2],
    first: usize,
    random: Random,
}

/// What is interpolated: the divisor, or the first input's cofactor where that is lower.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Target {
    /// The degree of the divisor in t.
    degree: usize,
    is_cofactor: bool,
}

impl Target {
    /// Its monic image from those of the inputs, unless the point is unlucky.
    fn image<F: Field>(self, field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<Option<Poly<F>>> {
        let divisor = Dense(field).gcd(a, b)?;
        Ok((divisor.len() == self.degree + 1).then(|| self.select(field, a, divisor)))
    }

    fn select<F: Field>(self, field: &F, a: &[F::Elem], divisor: Poly<F>) -> Poly<F> {
        if self.is_cofactor {
            Dense(field).monic(Dense(field).quotient(a, &divisor))
        } else {
            divisor
        }
    }
}

/// The state after the first image.
struct Start<'a, F: Field> {
    images: Interpolation<'a, F>,
    target: Target,
    line: Poly<F>,
}

impl<'a> Problem<'a> {
    fn role(&self, target: Target) -> Role {
        if target.is_cofactor { Role::Cofactor(self.first) } else { Role::Divisor }
    }

    fn start<'b, F: Field>(
        &mut self,
        field: &'b F,
        values: Vec<Vec<F::Elem>>,
    ) -> Result<Option<Start<'b, F>>>
    where
        'a: 'b,
    {
        let anchor = self.inputs[0]
            .support
            .degrees
            .iter()
            .map(|_| field.random_unit(&mut self.random))
            .collect();
        let mut images = Interpolation::new(field, self.grading, self.inputs, values, anchor);
        let (a, b) = (images.line(0), images.line(1));
        let divisor = Dense(field).gcd(&a, &b)?;
        if a.len() <= self.inputs[0].span || field.is_zero(&divisor[0]) {
            return Ok(None);
        }
        // Modulo a prime a number field is no field, and the top coefficient must be a unit.
        if field.degree() > 1 && field.is_zero(&field.inverse(&a[a.len() - 1])) {
            return Ok(None);
        }
        let degree = divisor.len() - 1;
        let target = Target { degree, is_cofactor: 2 * degree > self.inputs[0].span };
        Ok(Some(Start { images, target, line: target.select(field, &a, divisor) }))
    }

    fn recover<F: Field>(
        &mut self,
        Start { mut images, target, line }: Start<'_, F>,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let (field, [a, b]) = (images.field, [0, 1].map(|i| self.inputs[i].support));
        if line.len() == 1 {
            return Ok(Some(vec![Sparse {
                support: Support::new(1, vec![vec![0]; a.columns.len()]),
                coefficients: line,
            }]));
        }
        let (top, seed) = (self.inputs[0].top.unwrap_or(0), self.random.word());
        let oracle = |k: usize| {
            let (lead, most) =
                (a.columns[k][top], if target.is_cofactor { a.degrees[k] } else { b.degrees[k] });
            let (below, above) =
                (lead.min(most) as usize, (a.degrees[k] - lead).min(most) as usize);
            let random = Random::new(seed.wrapping_add(k as u64));
            Bivariate {
                field,
                target,
                below,
                width: below + above + 1,
                powers: Vec::new(),
                plan: None,
                random,
            }
        };
        images.recover(&[line], oracle, &mut self.random)
    }

    fn residues(&self, field: &Word) -> Vec<Vec<u64>> {
        self.coefficients
            .iter()
            .map(|all| all.iter().map(|c| c.residue(field.modulus())).collect())
            .collect()
    }

    /// Encarnación, "Computing GCDs of polynomials over algebraic number fields", 1995.
    fn over_number_field(&mut self, tower: &Tower, verify: Verify<'_>) -> Result<()> {
        let (mut primes, mut bound) = (large_primes(), 256 + 4 * height(&self.coefficients[0]));
        let (role, is_coprime) = (Cell::new(Role::Divisor), Cell::new(false));
        loop {
            let image = |field: &Word, _: &[Sparse<Integer>]| {
                let (reduced, mut found) =
                    (Tower { prime: field.characteristic(), ..tower.clone() }, None);
                let mut keep = |claim: Role, f: &Sparse<Integer>| {
                    let coefficients =
                        f.coefficients.iter().map(|c| c.residue(field.modulus())).collect();
                    found = Some(vec![Sparse { support: f.support.clone(), coefficients }]);
                    role.set(claim);
                    Ok(true)
                };
                let is_lucky =
                    reduced.run_within(*field, &mut (&mut *self, &mut keep as Verify<'_>))?;
                is_coprime.set(is_lucky && found.is_none());
                Ok(found.filter(|_| is_lucky))
            };
            if over_integers(&mut primes, None, bound, image, &mut |found| {
                verify(role.get(), &found[0])
            })? || is_coprime.get()
            {
                return Ok(());
            }
            bound = bound.saturating_mul(2).min(1 << 40);
        }
    }

    fn over_integers(&mut self, verify: Verify<'_>) -> Result<()> {
        let mut primes = large_primes();
        while let Some(first) = primes.next() {
            context::check()?;
            let Some(start) = self.start(&first, self.residues(&first))? else { continue };
            let (target, [a, b]) = (start.target, &self.coefficients);
            if target.degree == 0 {
                break;
            }
            // A multiple of the target's top coefficient.
            let mut scale = a[self.inputs[0].top.unwrap_or(0)].clone();
            if !target.is_cofactor {
                let top = b
                    .iter()
                    .zip(&self.inputs[1].levels)
                    .filter(|(_, l)| **l as usize == self.inputs[1].span);
                scale = top.fold(scale, |scale, (c, _)| scale.gcd(c));
            }
            let bound = height(a)
                + self.inputs[0].support.degrees.iter().map(|&d| 2 * u64::from(d)).sum::<u64>();
            let (mut start, role) = (Some(start), self.role(target));
            let image = |field: &_, known: &[Sparse<Integer>]| match start.take() {
                Some(start) => self.recover(start),
                None => match self
                    .start(field, self.residues(field))?
                    .filter(|start| start.target == target)
                {
                    Some(start) if known[0].support.columns.len() == 1 => self.recover(start),
                    Some(mut start) => start.images.refill(
                        &known[0].support,
                        &mut Univariate(field, target),
                        &mut self.random,
                    ),
                    None => Ok(None),
                },
            };
            let all = std::iter::once(first).chain(&mut primes);
            if over_integers(all, Some(&scale), bound, image, &mut |found| verify(role, &found[0]))?
            {
                break;
            }
        }
        Ok(())
    }
}

impl Job for (&mut Problem<'_>, Verify<'_>) {
    fn run<F: Field>(&mut self, embedding: &Embedding<'_, F>) -> Result<bool> {
        let (problem, verify) = self;
        let values = problem.coefficients.iter().map(|all| embedding.elements(all)).collect();
        let Some(start) = problem.start(&embedding.field, values)? else { return Ok(false) };
        if start.target.degree == 0 {
            return Ok(true);
        }
        let role = problem.role(start.target);
        match problem.recover(start)?.and_then(|mut found| embedding.project(found.pop()?)) {
            Some(candidate) => verify(role, &candidate),
            None => Ok(false),
        }
    }
}

/// Images in t alone.
struct Univariate<'a, F>(&'a F, Target);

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

/// Images in t and z, from those at z = 1, g, g², ... The first is dense in z; it shows which
/// powers occur at each level, and later ones need only as many points.
struct Bivariate<'a, F: Field> {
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

impl<F: Field> Bivariate<'_, F> {
    fn plan(&mut self, reach: usize) -> Result<Option<Plan<F::Elem>>> {
        let (field, dense) = (self.field, [Vec::from_iter(0..self.width)]);
        let supports = if self.powers.is_empty() { &dense[..] } else { &self.powers };
        let count = supports.iter().map(Vec::len).max().unwrap_or(1);
        context::reserve(32.0 * count as f64 * reach as f64, "a dense image of this degree")?;
        let all = field.powers(&field.random_unit(&mut self.random), self.width);
        let mut solvers = Vec::new();
        for powers in supports {
            context::check()?;
            let nodes: Vec<_> = powers.iter().map(|&e| all[e].clone()).collect();
            let Some(system) = Vandermonde::new(field, &nodes) else { return Ok(None) };
            solvers.push((0..nodes.len()).map(|i| system.row(i)).collect());
        }
        Ok(Some(Plan {
            points: all[1..count].iter().map(|z| field.powers(z, reach)).collect(),
            solvers,
        }))
    }

    fn follow(
        &self,
        plan: &Plan<F::Elem>,
        inputs: &[Plane<F::Elem>],
        known: &[F::Elem],
    ) -> Result<Option<Plane<F::Elem>>> {
        let (field, dense, count) = (self.field, Dense(self.field), plan.points.len() + 1);
        let mut samples = vec![F::Elem::default(); known.len() * count];
        samples.iter_mut().step_by(count).zip(known).for_each(|(sample, c)| *sample = c.clone());
        // Most rows are far shorter than the plane is wide.
        let rows = |plane: &'_ Plane<F::Elem>| -> Vec<std::ops::Range<usize>> {
            let is_set = |c: &F::Elem| !field.is_zero(c);
            plane
                .rows()
                .map(|row| {
                    row.iter().position(is_set).unwrap_or(0)
                        ..row.iter().rposition(is_set).map_or(0, |e| e + 1)
                })
                .collect()
        };
        let extents = [rows(&inputs[0]), rows(&inputs[1])];
        for (point, powers) in (1..).zip(&plan.points) {
            context::check()?;
            let line = |i: usize| {
                let rows = inputs[i].rows().zip(&extents[i]);
                dense.trimmed(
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
        let mut cells = vec![F::Elem::default(); known.len() * self.width];
        for (level, (row, samples)) in
            cells.chunks_mut(self.width).zip(samples.chunks(count)).enumerate()
        {
            for (i, solver) in plan.solvers[level.min(plan.solvers.len() - 1)].iter().enumerate() {
                row[self.powers.get(level).map_or(i, |powers| powers[i])] =
                    field.dot(solver, samples);
            }
        }
        Ok(Some(Plane { width: self.width, cells }))
    }
}

impl<F: Field> Oracle<F> for Bivariate<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Poly<F>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        for _ in 0..4 {
            let plan = match self.plan.take() {
                Some(plan) => Some(plan),
                None => self.plan(inputs[0].width.max(inputs[1].width))?,
            };
            let Some(plan) = plan else { continue };
            let Some(plane) = self.follow(&plan, inputs, &known[0])? else { continue };
            if self.powers.is_empty() {
                let occurring = |row: &[F::Elem]| {
                    (0..row.len()).filter(|&e| !self.field.is_zero(&row[e])).collect()
                };
                self.powers = plane.rows().map(occurring).collect();
            } else {
                self.plan = Some(plan);
            }
            return Ok(Some(vec![plane]));
        }
        Ok(None)
    }
}
