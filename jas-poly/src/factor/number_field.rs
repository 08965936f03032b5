//! Factorisation in several variables over a number field.
//!
//! As over the [integers](super::integers), the line at a small point is factored exactly, so a
//! [norm](super::algebraic) is taken only in one variable. Its factors are interpolated modulo large
//! primes, where the field becomes a product of fields that is used as if it were one, and rational
//! reconstruction gives the coefficients (Javadi and Monagan, "On factorization of multivariate
//! polynomials over algebraic number and function fields", 2009).

use jas_core::internal::{Arrange, Field, FiniteField, Word, foreign_value};
use jas_core::{ErrorKind, Integer, Random, Result, context};

use super::integers::small_point;
use super::modular::{Image, Input, Outcome, Problem};
use super::nested::{self, Depth};
use crate::arithmetic::primitive::height;
use crate::fields::{Embedding, General, SimpleExtension};
use crate::gcd::sparse::{
    Images, Interpolation, LargePrimes, Sparse, Support, lift_to_integers, residues,
};
use crate::univariate::Dense;

/// No cheap bound on the factors is known. The first attempt gives up past these bits and this
/// multiple of the input's, and each further one past twice as many.
const FIRST_BOUND: u64 = 256;
const BOUND_PER_BIT: u64 = 8;

/// For a field of degree n, the modulus has a root modulo at least one prime in n. The search for
/// one ends after this many times n primes.
const PRIMES_PER_DEGREE: usize = 4;

/// A polynomial in t, with the vector in the tower of each coefficient from the constant one up.
type Line = Vec<Integer>;

/// Takes a zero divisor for the bad luck that it is.
fn unless_zero_divisor<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Undefined => Ok(None),
        other => other.map(Some),
    }
}

impl Problem<'_> {
    pub(super) fn over_number_field(&self, random: &mut Random) -> Result<Outcome> {
        if let Some(outcome) = self.settle_at_a_root(random)? {
            return Ok(outcome);
        }

        let mut primes = LargePrimes::default();
        let mut bound = FIRST_BOUND + BOUND_PER_BIT * height(&self.input.coefficients);
        let mut attempt = 0;
        loop {
            context::check()?;
            let point = small_point(self.grading.weights.len(), attempt, random);
            if let Some(outcome) = self.attempt_in_tower(&point, &mut primes, bound, random)? {
                return Ok(outcome);
            }
            attempt += 1;
            bound = (2 * bound).min(u64::MAX / 4);
        }
    }

    /// Modulo a prime of degree one the coefficients are words. If the polynomial keeps its levels
    /// and is irreducible there, it is irreducible, and needs no norm at all.
    fn settle_at_a_root(&self, random: &mut Random) -> Result<Option<Outcome>> {
        if self.input.depth == Depth::Squarefree {
            return Ok(None);
        }
        let Some((field, coefficients)) = self.input.at_a_root()? else { return Ok(None) };
        let interpolation =
            Interpolation::at_random(&field, self.grading, self.graded, vec![coefficients], random);

        Ok(match self.examine(&interpolation)? {
            Image::Usable(line) => {
                let groups = self.grouped_factors(&interpolation, &line, 1, random)?;
                (groups.len() == 1).then(|| self.input.whole())
            }
            Image::Unlucky => None,
            Image::Finished(outcome) => Some(outcome),
        })
    }

    fn attempt_in_tower(
        &self,
        point: &[Integer],
        primes: &mut LargePrimes,
        bound: u64,
        random: &mut Random,
    ) -> Result<Option<Outcome>> {
        let first = primes.next();
        let image = self.modulo_in_tower(&first, point, |_, image| {
            // What an image shows rests on its top coefficient being a unit.
            Dense(image.field).monic(image.line(0))?;
            self.examine(image)
        });
        match unless_zero_divisor(image)? {
            Some(Image::Usable(_)) => {}
            Some(Image::Unlucky) | None => return Ok(None),
            Some(Image::Finished(outcome)) => return Ok(Some(outcome)),
        }

        let lines = self.factors_of_line(point)?;
        if lines.len() == 1 {
            return Ok(Some(self.input.whole()));
        }

        let mut images = Factors { problem: self, point, lines, random, outcome: None };
        lift_to_integers(&mut images, first, primes, None, bound)?;
        Ok(images.outcome)
    }

    /// Works on the polynomial modulo a prime, with this base point.
    fn modulo_in_tower<T>(
        &self,
        prime: &Word,
        point: &[Integer],
        work: impl FnOnce(&Embedding<'_, General>, &mut Interpolation<'_, General>) -> Result<T>,
    ) -> Result<T> {
        let ring = SimpleExtension::modulo(self.input.tower, &prime.characteristic())?;
        let embedding = Embedding::identity(&ring, ring.general());
        let field = &embedding.field;

        let coefficients = vec![embedding.elements(&self.input.coefficients)];
        let point = point.iter().map(|n| field.integer(n)).collect();
        work(
            &embedding,
            &mut Interpolation::new(field, self.grading, self.graded, coefficients, point),
        )
    }

    /// The irreducible factors of the line at a point, by ascending degree.
    fn factors_of_line(&self, point: &[Integer]) -> Result<Vec<Line>> {
        let Input { ring, tower, frame, coefficients, .. } = &self.input;
        let degree = self.input.field_degree();

        // The point is rational, so each coordinate of the coefficients has a line of its own.
        let mut line = vec![Integer::ZERO; (self.graded[0].span + 1) * degree];
        for coordinate in 0..degree {
            let values = coefficients[coordinate..].iter().step_by(degree).cloned().collect();
            for (level, value) in self.line_at(values, point)?.into_iter().enumerate() {
                line[level * degree + coordinate] = value;
            }
        }

        // The first variable of the frame stands for t.
        let levels = self.graded[0].span + 1;
        let support = Support::new(levels, vec![(0..levels as u32).collect()]);
        let line = frame.build(ring, tower, &Sparse { support, coefficients: line })?;

        let mut lines = Vec::new();
        for (factor, _) in
            nested::split(ring, &line.ok_or_else(foreign_value)?, Depth::Irreducible)?
        {
            let (vectors, _) = tower.vectors(ring.coefficients(), factor.coefficients())?;
            let mut line = Line::new();
            for ((exponents, _), vector) in ring.unpack(&factor).zip(vectors.chunks(degree)) {
                let start = exponents.iter().sum::<u64>() as usize * degree;
                line.resize(line.len().max(start + degree), Integer::ZERO);
                line[start..start + degree].clone_from_slice(vector);
            }
            lines.push(line);
        }
        lines.arrange_by_word(|line| line.len() as u64);
        Ok(lines)
    }
}

impl Input<'_> {
    fn field_degree(&self) -> usize {
        self.coefficients.len() / self.f.len()
    }

    /// The coefficients under a map from the field to a prime field, if one is found soon.
    fn at_a_root(&self) -> Result<Option<(Word, Vec<u64>)>> {
        let mut primes = LargePrimes::default();
        for _ in 0..PRIMES_PER_DEGREE * self.field_degree() {
            let field = primes.next();
            let dense = Dense(&field);
            let ring = SimpleExtension::modulo(self.tower, &field.characteristic());
            let Some(ring) = unless_zero_divisor(ring)? else { continue };
            let Some(root) = dense.roots(&dense.lowered(ring.modulus()))?.pop() else { continue };

            let embedding = Embedding::identity(&ring, ring.general());
            let mut images = Vec::new();
            for element in embedding.elements(&self.coefficients) {
                let coordinates = embedding.field.coordinates(&element);
                images.push(dense.evaluate(&residues(&field, &coordinates), &root));
            }
            return Ok(Some((field, images)));
        }
        Ok(None)
    }
}

/// The factors that have these lines at a point.
struct Factors<'a> {
    problem: &'a Problem<'a>,
    point: &'a [Integer],
    lines: Vec<Line>,
    random: &'a mut Random,
    outcome: Option<Outcome>,
}

impl Images for Factors<'_> {
    fn image(
        &mut self,
        prime: &Word,
        _known: &[Sparse<Integer>],
    ) -> Result<Option<Vec<Sparse<u64>>>> {
        let problem = self.problem;
        let found = problem.modulo_in_tower(prime, self.point, |embedding, interpolation| {
            if !problem.has_all_levels(&interpolation.line(0), interpolation.field) {
                return Ok(None);
            }
            let dense = Dense(interpolation.field);
            let mut lines = Vec::new();
            for line in &self.lines {
                lines.push(dense.monic(dense.trimmed(embedding.elements(line)))?);
            }

            let factors = problem.recover(interpolation, &lines, self.random)?;
            let in_tower = |factor| {
                let Sparse { support, coefficients } = embedding.project(factor)?;
                Some(Sparse { support, coefficients: residues(prime, &coefficients) })
            };
            Ok(factors.and_then(|factors| factors.into_iter().map(in_tower).collect()))
        });
        Ok(unless_zero_divisor(found)?.flatten())
    }

    fn accept(&mut self, candidates: &[Sparse<Integer>]) -> Result<bool> {
        self.outcome = self.problem.input.verify(candidates)?;
        Ok(self.outcome.is_some())
    }
}
