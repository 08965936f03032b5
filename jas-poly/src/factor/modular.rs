//! Factorisation over finite fields and the integers, by [sparse
//! interpolation](crate::gcd::sparse) from a factored image in one variable.
//!
//! Every true factor is a product of the image's groups of factors. So if each group leads to a
//! divisor, all those divisors are irreducible.

use std::collections::BTreeMap;

use jas_core::internal::{Arrange, random_for};
use jas_core::{Integer, Random, Result, context};

use super::bivariate::{Lifter, regroup};
use super::nested::Depth;
use crate::arithmetic::primitive::{height, remove_content};
use crate::gcd::sparse::{
    Accept, Embedding, Graded, Grading, Interpolation, Job, Moduli, Poly, Sparse, Support,
    over_integers,
};
use crate::univariate::{Dense, Field, Word, factor_squarefree, large_primes};

/// How a factorisation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// Candidates were accepted.
    Split,
    /// The polynomial shares a factor with its derivative in t.
    Repeats,
}

pub(super) struct Problem<'a> {
    grading: &'a Grading,
    input: &'a [Graded<'a>],
    coefficients: &'a [Integer],
    depth: Depth,
    /// Decides for good what an image only suggests. It is asked once at most.
    has_repeats: Option<&'a mut dyn FnMut() -> Result<bool>>,
    /// Gets the irreducible factors; one may be missing.
    verify: Accept<'a>,
    outcome: Outcome,
    attempt: usize,
    random: Random,
}

/// What an image at the anchor shows.
enum Image<T> {
    Usable(T),
    Unlucky,
    Finished,
}

impl<'a> Problem<'a> {
    pub(super) fn new(
        grading: &'a Grading,
        input: &'a [Graded<'a>],
        coefficients: &'a [Integer],
        depth: Depth,
        has_repeats: &'a mut dyn FnMut() -> Result<bool>,
        verify: Accept<'a>,
    ) -> Self {
        let random = random_for(&(input[0].support, coefficients));
        let (has_repeats, outcome) = (Some(has_repeats), Outcome::Split);
        Self {
            grading,
            input,
            coefficients,
            depth,
            has_repeats,
            verify,
            outcome,
            attempt: 0,
            random,
        }
    }

    pub(super) fn solve(mut self, tower: &crate::tower::Tower) -> Result<Outcome> {
        let support = self.input[0].support;
        let field = Moduli::new(tower)?;
        match tower.prime() {
            // Every factor has positive degree in t.
            _ if self.input[0].span == 1 => drop((self.verify)(&[])?),
            Some(_) if support.columns.len() == 1 => field.run(0, &mut self)?,
            Some(_) => field.run(support.max_degree().max(self.input[0].span), &mut self)?,
            _ => self.over_integers()?,
        }
        Ok(self.outcome)
    }

    fn examine<F: Field>(&mut self, images: &Interpolation<'_, F>) -> Result<Image<Poly<F>>> {
        let (dense, line) = (Dense(images.field), images.line(0));
        self.attempt += 1;
        if line.len() <= self.input[0].span || images.field.is_zero(&line[0]) {
            return Ok(Image::Unlucky);
        }
        if dense.is_squarefree(&line)? {
            let is_finished = self.depth == Depth::Squarefree && (self.verify)(&[])?;
            return Ok(if is_finished {
                Image::Finished
            } else {
                Image::Usable(dense.monic(line))
            });
        }
        if self.has_repeats.take().map_or(Ok(false), |has_repeats| has_repeats())? {
            self.outcome = Outcome::Repeats;
            return Ok(Image::Finished);
        }
        Ok(Image::Unlucky)
    }

    fn over_integers(&mut self) -> Result<()> {
        let (input, grading, coefficients, mut primes) =
            (self.input, self.grading, self.coefficients, large_primes());
        let Graded { support, levels, span, top } = &input[0];
        while let Some(first) = primes.next() {
            context::check()?;
            // Small points keep the image's coefficients small, large ones are lucky more often.
            let bits = 5 + 2 * self.attempt as u64;
            let anchor: Vec<_> = support
                .degrees
                .iter()
                .map(|_| self.random.natural(bits) + Integer::from(2))
                .collect();
            let images = |field| {
                let residues =
                    |all: &[Integer]| all.iter().map(|c| c.residue(Word::modulus(field))).collect();
                Interpolation::new(
                    field,
                    grading,
                    input,
                    vec![residues(coefficients)],
                    residues(&anchor),
                )
            };
            match self.examine(&images(&first))? {
                Image::Usable(_) => {}
                Image::Unlucky => continue,
                Image::Finished => break,
            }
            let mut line = integer_line(grading, support, levels, *span, coefficients, &anchor)?;
            remove_content(&mut line);
            let mut factors = factor_squarefree(&line)?;
            factors.arrange_by_key(Vec::len);
            let is_done = if factors.len() == 1 || anchor.len() == 1 {
                let candidates: Vec<_> =
                    factors[..factors.len() - 1].iter().map(|f| univariate(grading, f)).collect();
                (self.verify)(&candidates)?
            } else {
                let image = |field: &Word, _: &[_]| {
                    let residues =
                        |all: &[Integer]| all.iter().map(|c| c.residue(field.modulus())).collect();
                    let mut images = Interpolation::new(
                        field,
                        grading,
                        input,
                        vec![residues(coefficients)],
                        residues(&anchor),
                    );
                    if images.line(0).len() <= *span {
                        return Ok(None);
                    }
                    let lines: Vec<_> = factors
                        .iter()
                        .map(|f| Dense(field).monic(Dense(field).lowered(f)))
                        .collect();
                    lift(&mut images, &lines, &mut self.random)
                };
                let bound = height(coefficients)
                    + support.degrees.iter().map(|&d| 2 * u64::from(d)).sum::<u64>();
                let all = std::iter::once(first).chain(&mut primes);
                over_integers(
                    all,
                    Some(&coefficients[top.unwrap_or(0)]),
                    bound,
                    image,
                    self.verify,
                )?
            };
            if is_done {
                break;
            }
        }
        Ok(())
    }
}

impl Job for Problem<'_> {
    fn run<F: Field>(&mut self, embedding: &Embedding<'_, F>) -> Result<bool> {
        let (field, support) = (&embedding.field, self.input[0].support);
        let anchor = support.degrees.iter().map(|_| field.random_unit(&mut self.random)).collect();
        let values = vec![embedding.elements(self.coefficients)];
        let mut images = Interpolation::new(field, self.grading, self.input, values, anchor);
        let mut lines = match self.examine(&images)? {
            Image::Usable(line) => Dense(field).factor_squarefree(&line)?,
            Image::Unlucky => return Ok(false),
            Image::Finished => return Ok(true),
        };
        // A product of groups that is a polynomial along each axis is one in all variables.
        for variable in self.grading.others() {
            if lines.len() > 1 {
                let plane = images.plane(0, variable)?;
                let lead = support.columns[variable][self.input[0].top.unwrap_or(0)] as usize;
                // Only in small characteristic can many coefficients of a series vanish in a row.
                let is_small = field.characteristic() <= (2 * plane.width).into();
                let precision = plane.width * (self.attempt / 2 + 1 + usize::from(is_small)) + 1;
                lines = regroup(field, &plane, lead, lines, precision, &mut self.random)?;
            }
        }
        lines.arrange_by_key(Vec::len);
        let factors = if lines.len() == 1 || support.columns.len() == 1 {
            lines[..lines.len() - 1].iter().map(|line| univariate(self.grading, line)).collect()
        } else {
            let Some(factors) = lift(&mut images, &lines, &mut self.random)? else {
                return Ok(false);
            };
            factors
        };
        let mut candidates = Vec::new();
        for factor in factors {
            let Some(candidate) = embedding.project(norm(embedding, factor)?) else {
                return Ok(false);
            };
            if !candidates.contains(&candidate) {
                candidates.push(candidate);
            }
        }
        (self.verify)(&candidates)
    }
}

/// The factors with these images at the anchor, but for the last one, which a division gives.
fn lift<F: Field>(
    images: &mut Interpolation<'_, F>,
    lines: &[Poly<F>],
    random: &mut Random,
) -> Result<Option<Vec<Sparse<F::Elem>>>> {
    let (field, input) = (images.field, &images.inputs[0]);
    let oracle =
        |k: usize| Lifter::new(field, input.support.columns[k][input.top.unwrap_or(0)] as usize);
    images.recover(&lines[..lines.len() - 1], oracle, random)
}

/// A dense polynomial in t as one in the only variable.
fn univariate<E: Clone + Default + Eq>(grading: &Grading, line: &[E]) -> Sparse<E> {
    let terms = (0..).zip(line.iter().cloned()).filter(|(_, c)| *c != E::default());
    let (mut column, coefficients): (Vec<u32>, Vec<E>) = terms.unzip();
    if grading.weights[0] < 0 {
        column.iter_mut().for_each(|e| *e = line.len() as u32 - *e);
    }
    Sparse { support: Support::new(column.len(), vec![column]), coefficients }
}

/// The image at the anchor over the integers.
fn integer_line(
    grading: &Grading,
    support: &Support,
    levels: &[u32],
    span: usize,
    coefficients: &[Integer],
    anchor: &[Integer],
) -> Result<Vec<Integer>> {
    let (mut values, mut line) = (coefficients.to_vec(), vec![Integer::ZERO; span + 1]);
    // Small powers are gathered in a word before they meet the large product.
    let mut words = vec![1i64; values.len()];
    for k in grading.others() {
        let degree = support.degrees[k] as usize;
        context::check()?;
        context::reserve(
            (degree * (degree + values.len())) as f64 * anchor[k].bits() as f64 / 8.0,
            "an image of this degree",
        )?;
        let powers: Vec<_> = std::iter::successors(Some(Integer::ONE), |c| Some(c * &anchor[k]))
            .take(degree + 1)
            .collect();
        for ((value, word), &e) in values.iter_mut().zip(&mut words).zip(&support.columns[k]) {
            match powers[e as usize].to_i64() {
                Some(power) => match word.checked_mul(power) {
                    Some(product) => *word = product,
                    None => *value *= Integer::from(std::mem::replace(word, power)),
                },
                None => *value *= &powers[e as usize],
            }
        }
    }
    for ((value, word), &level) in values.iter().zip(words).zip(levels) {
        line[level as usize].add_product(value, &word.into());
    }
    Ok(line)
}

/// The product of the distinct conjugates of a monic polynomial over the smaller field.
fn norm<F: Field>(embedding: &Embedding<'_, F>, f: Sparse<F::Elem>) -> Result<Sparse<F::Elem>> {
    let (field, source) = (&embedding.field, embedding.source);
    if field.degree() == source.degree {
        return Ok(f);
    }
    let order = source.prime.power(source.degree as u64);
    let monomials: Vec<Vec<u32>> =
        (0..f.support.terms).map(|i| f.support.columns.iter().map(|c| c[i]).collect()).collect();
    let mut product: BTreeMap<_, _> =
        monomials.iter().cloned().zip(f.coefficients.clone()).collect();
    let mut conjugate = f.coefficients.clone();
    loop {
        conjugate.iter_mut().for_each(|c| *c = field.pow(c, &order));
        if conjugate == f.coefficients {
            break;
        }
        for (left, a) in std::mem::take(&mut product) {
            context::check()?;
            for (right, b) in monomials.iter().zip(&conjugate) {
                let sum = product
                    .entry(left.iter().zip(right).map(|(x, y)| x + y).collect())
                    .or_default();
                *sum = field.add(sum, &field.mul(&a, b));
            }
        }
        product.retain(|_, c| !field.is_zero(c));
    }
    let columns = (0..f.support.columns.len())
        .map(|k| product.keys().map(|monomial| monomial[k]).collect())
        .collect();
    Ok(Sparse {
        support: Support::new(product.len(), columns),
        coefficients: product.into_values().collect(),
    })
}
