//! The modular gcd over finite fields, the integers and number fields, by [sparse interpolation](super::sparse).
//!
//! The degree of an image bounds that of the divisor. So a constant image proves coprimality, and
//! a candidate of that degree which divides both inputs is their greatest common divisor.

use std::cell::Cell;

use jas_core::internal::random_for;
use jas_core::{Integer, Random, Result, context};

use super::images::{Bivariate, Target, Univariate};
use super::sparse::{
    Embedding, Graded, Grading, Interpolation, Job, Moduli, Poly, Sparse, Support, over_integers,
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
    tower: &crate::tower::Tower,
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
        random: random_for(&(supports, &coefficients)),
        coefficients,
        first,
    };
    let field = Moduli::new(tower)?;
    match tower.prime() {
        None if tower.is_flat() => problem.over_integers(verify),
        None => problem.over_number_field(&field, verify),
        Some(_) if supports[0].columns.len() == 1 => field.run(0, &mut (&mut problem, verify)),
        Some(_) => field.run(inputs[0].support.max_degree().max(1), &mut (&mut problem, verify)),
    }
}

struct Problem<'a> {
    grading: &'a Grading,
    inputs: &'a [Graded<'a>],
    coefficients: [Vec<Integer>; 2],
    first: usize,
    random: Random,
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
        let images = Interpolation::new(field, self.grading, self.inputs, values, anchor);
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
            Bivariate::new(field, target, below, below + above + 1, random)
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
    fn over_number_field(&mut self, tower: &Moduli, verify: Verify<'_>) -> Result<()> {
        let (mut primes, mut bound) = (large_primes(), 256 + 4 * height(&self.coefficients[0]));
        let (role, is_coprime) = (Cell::new(Role::Divisor), Cell::new(false));
        loop {
            let image = |field: &Word, _: &[Sparse<Integer>]| {
                let (reduced, mut found) =
                    (Moduli { prime: field.characteristic(), ..tower.clone() }, None);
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
