//! Factorisation over the integers. The line at a small point is factored over the integers, which
//! by Hilbert's irreducibility theorem seldom splits further than the polynomial. Its factors are
//! then interpolated modulo large primes.

use jas_core::internal::{Arrange, Word, foreign_value};
use jas_core::{Integer, Random, Result, context};

use super::modular::{Image, Input, Outcome, Problem};
use crate::arithmetic::primitive::{height, remove_content};
use crate::gcd::sparse::{Images, Interpolation, LargePrimes, Sparse, lift_to_integers, residues};
use crate::univariate::{Dense, factor_squarefree};

/// The bits of the first point, and those that each further attempt adds. Small points keep the
/// line's coefficients small, and large ones are lucky more often.
const FIRST_BITS: u64 = 5;
const BITS_PER_ATTEMPT: u64 = 2;

/// A random point, from a range that grows with the number of earlier attempts.
pub(super) fn small_point(variables: usize, attempt: u64, random: &mut Random) -> Vec<Integer> {
    let bits = FIRST_BITS + attempt * BITS_PER_ATTEMPT;
    (0..variables).map(|_| random.natural(bits) + Integer::from(2)).collect()
}

impl Problem<'_> {
    pub(super) fn over_integers(&self, random: &mut Random) -> Result<Outcome> {
        let mut primes = LargePrimes::default();
        let mut attempt = 0;
        loop {
            context::check()?;
            let point = small_point(self.grading.weights.len(), attempt, random);
            if let Some(outcome) = self.attempt_at(&point, &mut primes, random)? {
                return Ok(outcome);
            }
            attempt += 1;
        }
    }

    fn attempt_at(
        &self,
        point: &[Integer],
        primes: &mut LargePrimes,
        random: &mut Random,
    ) -> Result<Option<Outcome>> {
        let first = primes.next();
        match self.examine(&self.modulo(&first, point))? {
            Image::Usable(_) => {}
            Image::Unlucky => return Ok(None),
            Image::Finished(outcome) => return Ok(Some(outcome)),
        }

        let mut line = self.line_at(self.input.coefficients.clone(), point)?;
        remove_content(&mut line);
        let mut lines = factor_squarefree(&line)?;
        lines.arrange_by_word(|line| line.len() as u64);

        if lines.len() == 1 {
            return Ok(Some(self.input.whole()));
        }
        if point.len() == 1 {
            return self.in_one_variable(&lines).map(Some);
        }

        // The top coefficient of each factor divides that of the polynomial.
        let coefficients = &self.input.coefficients;
        let scale = &coefficients[self.graded[0].top()];
        let bound = height(coefficients) + self.graded[0].support.growth_bits();

        let mut images = Factors { problem: self, point, lines, random, outcome: None };
        lift_to_integers(&mut images, first, primes, Some(scale), bound)?;
        Ok(images.outcome)
    }

    /// The line is the polynomial itself, so its factors need no check.
    fn in_one_variable(&self, lines: &[Vec<Integer>]) -> Result<Outcome> {
        let Input { ring, tower, frame, .. } = &self.input;
        let is_reversed = self.grading.weights[0] < 0;

        let mut factors = Vec::new();
        for line in lines {
            let factor = frame.build(ring, tower, &Sparse::from_line(line, is_reversed))?;
            factors.push(factor.ok_or_else(foreign_value)?);
        }
        Ok(Outcome::Factors(factors))
    }

    fn modulo<'b>(&'b self, field: &'b Word, point: &[Integer]) -> Interpolation<'b, Word> {
        let coefficients = vec![residues(field, &self.input.coefficients)];
        Interpolation::new(field, self.grading, self.graded, coefficients, residues(field, point))
    }

    /// The line at a point, of the polynomial whose terms have these integer coefficients.
    #[inline(never)]
    pub(super) fn line_at(
        &self,
        mut values: Vec<Integer>,
        point: &[Integer],
    ) -> Result<Vec<Integer>> {
        let graded = &self.graded[0];

        // Small powers are gathered in a word before they meet the large product.
        let mut words = vec![1i64; values.len()];
        for variable in self.grading.others() {
            let degree = graded.support.degrees[variable] as usize;
            let powers = powers(&point[variable], degree, values.len())?;

            for (term, &exponent) in graded.support.columns[variable].iter().enumerate() {
                let power = &powers[exponent as usize];
                match power.to_i64().map(|small| (small, words[term].checked_mul(small))) {
                    Some((_, Some(product))) => words[term] = product,
                    Some((small, None)) => {
                        values[term] *= Integer::from(std::mem::replace(&mut words[term], small));
                    }
                    None => values[term] *= power,
                }
            }
        }

        let mut line = vec![Integer::ZERO; graded.span + 1];
        for (term, &level) in graded.levels.iter().enumerate() {
            line[level as usize].add_product(&values[term], &words[term].into());
        }
        Ok(line)
    }
}

/// The powers up to `degree`, if there is room for them and for their products with this many terms.
fn powers(base: &Integer, degree: usize, terms: usize) -> Result<Vec<Integer>> {
    context::check()?;
    let bits = (degree * (degree + terms)) as f64 * base.bits() as f64;
    context::reserve(bits / 8.0, "an image of this degree")?;

    let mut powers = vec![Integer::ONE];
    for exponent in 0..degree {
        powers.push(&powers[exponent] * base);
    }
    Ok(powers)
}

/// The factors that have these lines at a point.
struct Factors<'a> {
    problem: &'a Problem<'a>,
    point: &'a [Integer],
    lines: Vec<Vec<Integer>>,
    random: &'a mut Random,
    outcome: Option<Outcome>,
}

impl Images for Factors<'_> {
    fn image(
        &mut self,
        field: &Word,
        _known: &[Sparse<Integer>],
    ) -> Result<Option<Vec<Sparse<u64>>>> {
        let mut interpolation = self.problem.modulo(field, self.point);
        if !self.problem.has_all_levels(&interpolation.line(0), field) {
            return Ok(None);
        }

        let dense = Dense(field);
        let mut lines = Vec::new();
        for line in &self.lines {
            lines.push(dense.monic(dense.lowered(line))?);
        }
        self.problem.recover(&mut interpolation, &lines, self.random)
    }

    fn accept(&mut self, candidates: &[Sparse<Integer>]) -> Result<bool> {
        self.outcome = self.problem.input.verify(candidates)?;
        Ok(self.outcome.is_some())
    }
}
