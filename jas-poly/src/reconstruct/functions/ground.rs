//! Interpolation over each kind of ground: in a finite field or an extension of it, and over the
//! rationals modulo many primes.

use jas_core::internal::sharing::{put, without_checkpoint};
use jas_core::internal::{Small, Word, foreign_value, note, random_for};
use jas_core::{Coordinates, Presentation, Random, Rational, Result, RingFactory};

use super::form::{Form, Functions};
use super::oracle::{Exchange, Oracle, random_point};
use super::survey::Survey;
use super::zippel::{self, Coefficients};
use super::{MOST_POINTS, Specialised};
use crate::fields::{Embedding, SimpleExtension, in_field};
use crate::reconstruct::{BlackBox, Image, lift, residues};
use crate::tower::Tower;
use crate::univariate::Poly;
use crate::{DynRing, DynValue, PolyRing};

/// A result is confirmed at so many random points, in a field with eight times so many elements or more.
const CONFIRMING_POINTS: usize = 4;
const CONFIRMING_FIELD: usize = 1 << 26;

/// The coefficients of each part, in the ground.
type Parts = Vec<Vec<DynValue>>;

fn domain(field: &Presentation) -> Option<PolyRing<DynRing>> {
    let Presentation::Fractions(domain) = field else { return None };
    let Presentation::Polynomials { base, names, .. } = &**domain else { return None };
    let ground = DynRing::from_presentation(base).ok()?;

    let is_finite = || Tower::algebraic(&ground).is_some_and(|tower| tower.prime().is_some());
    let is_served = !names.is_empty() && (**base == Presentation::Rationals || is_finite());
    is_served.then(|| PolyRing::new(ground, names.clone()).ok()).flatten()
}

/// Whether this is a field of rational functions over the rationals or over a finite field.
pub fn can_interpolate(field: &Presentation) -> bool {
    domain(field).is_some()
}

/// The result of a computation for an input from such a field. `random` must depend on the whole
/// problem. The error is `Unable` where the degrees are too high.
///
/// A wrong result must agree with a computation from scratch at four random points in a field of at
/// least 2^29 elements.
pub fn interpolate(
    computation: &mut dyn Specialised,
    field: &Presentation,
    input: &[Coordinates],
    random: Random,
) -> Result<Vec<Coordinates>> {
    let domain = domain(field).ok_or_else(foreign_value)?;
    let ground = domain.coefficients();
    let (form, parts) = Form::of(&domain, input)?;
    let mut unknown = Unknown { computation, input: &form, random, learnt: Default::default() };

    let coefficients = match SimpleExtension::of(ground)? {
        Some(simple) => over_finite_field(&mut unknown, ground, &simple, &parts)?,
        None => over_rationals(&mut unknown, ground, &parts)?,
    };
    unknown.learnt.1.functions(&domain, coefficients)
}

/// The functions that are sought.
struct Unknown<'a> {
    computation: &'a mut dyn Specialised,
    input: &'a Form,
    random: Random,
    learnt: (Survey, Form),
}

impl Unknown<'_> {
    fn oracle<'a, F: Exchange>(
        &'a self,
        field: &'a F,
        input: &'a Functions<'a, F>,
    ) -> Oracle<'a, F> {
        Oracle { field, presentation: field.presentation(), input, computation: self.computation }
    }

    /// Finds their terms, and their coefficients for an input with these.
    #[inline(never)]
    fn learn<F: Exchange>(
        &mut self,
        field: &F,
        input: &[Poly<F>],
    ) -> Result<Option<Coefficients<F>>> {
        let mut random = Random::new(self.random.word());
        let input = Functions::new(field, self.input, input);
        let point = random_point(field, input.parameters(), &mut random);
        let Some(values) = input.at(&point)? else { return Ok(None) };
        if self.computation.learn(&field.presentation(), &field.words(values))?.is_none() {
            return Ok(None);
        }

        let oracle = self.oracle(field, &input);
        let Some(survey) = Survey::new(&oracle, &mut random)? else { return Ok(None) };
        let Some((form, coefficients)) = zippel::discover(&oracle, &survey, &mut random)? else {
            return Ok(None);
        };

        note(&|| {
            let degree = survey.total.iter().max().map_or(0, |length| length - 1);
            let terms: usize = coefficients.iter().map(Vec::len).sum();
            let count = form.denominators.of.len();
            let factors = form.denominators.len();
            format!("{count} functions with {factors} denominators: {terms} terms, degree {degree}")
        });
        self.learnt = (survey, form);
        Ok(Some(coefficients))
    }

    /// Whether these coefficients give what computations from scratch do.
    #[inline(never)]
    fn confirm<F: Exchange>(
        &mut self,
        field: &F,
        [input, result]: [&[Poly<F>]; 2],
    ) -> Result<bool> {
        let input = Functions::new(field, self.input, input);
        let result = Functions::new(field, &self.learnt.1, result);
        let presentation = field.presentation();

        for _ in 0..CONFIRMING_POINTS {
            let point = random_point(field, input.parameters(), &mut self.random);
            let (Some(given), Some(claimed)) = (input.at(&point)?, result.at(&point)?) else {
                return Ok(false);
            };
            let given = field.words(given);
            let computed = without_checkpoint(|| self.computation.confirm(&presentation, &given))?;
            if computed != Some(field.words(claimed)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn over_finite_field(
    unknown: &mut Unknown<'_>,
    ground: &DynRing,
    simple: &SimpleExtension,
    input: &Parts,
) -> Result<Parts> {
    type Vectors = Vec<Vec<jas_core::Integer>>;
    fn embed<F: Exchange>(embedding: &Embedding<'_, F>, parts: &Vectors) -> Vec<Poly<F>> {
        parts.iter().map(|vectors| embedding.elements(vectors)).collect()
    }

    let tower = Tower::algebraic(ground).ok_or_else(foreign_value)?;
    let input = input.iter().map(|values| Ok(tower.vectors(ground, values)?.0));
    let input: Vectors = input.collect::<Result<_>>()?;

    let mut result = Vectors::new();
    simple.until_lucky(MOST_POINTS / 2, &mut |chosen| {
        let found: Option<Vectors> = in_field!(chosen, embedding => unknown
            .learn(&embedding.field, &embed(embedding, &input))?
            .and_then(|parts| parts.iter().map(|part| embedding.vectors(part)).collect()));
        let Some(found) = found else { return Ok(false) };
        result = found;

        // Different functions can agree at all points of a small field.
        let mut is_right = false;
        simple.until_lucky(CONFIRMING_FIELD, &mut |chosen| {
            is_right = in_field!(chosen, embedding => {
                let parts = [&input, &result].map(|parts| embed(embedding, parts));
                unknown.confirm(&embedding.field, [&parts[0], &parts[1]])?
            });
            Ok(true)
        })?;
        Ok(is_right)
    })?;
    result.iter().map(|vectors| tower.values(ground, vectors)).collect()
}

fn over_rationals(unknown: &mut Unknown<'_>, ground: &DynRing, input: &Parts) -> Result<Parts> {
    let numbers = |values: &Vec<DynValue>| values.iter().map(|c| ground.to_rational(c)).collect();
    let input: Option<Vec<Vec<Rational>>> = input.iter().map(numbers).collect();
    let input = input.ok_or_else(foreign_value)?;

    let random = Random::new(unknown.random.word());
    let slices: Vec<&[Rational]> = input.iter().map(Vec::as_slice).collect();
    let lists = lift(&mut Reduced { unknown, input: &input }, &slices, random)?;
    let values = |list: Vec<Rational>| list.iter().map(|c| ground.rational_value(c)).collect();
    lists.into_iter().map(values).collect()
}

/// The coefficients of the functions, as numbers to lift.
struct Reduced<'a, 'b> {
    unknown: &'a mut Unknown<'b>,
    input: &'a [Vec<Rational>],
}

impl Reduced<'_, '_> {
    /// The residues of the input, unless the prime divides a numerator or a denominator.
    fn input(&self, field: &Word) -> Option<Vec<Vec<u64>>> {
        residues(field, self.input).filter(|lists| !lists.iter().any(|list| list.contains(&0)))
    }
}

fn narrowed(lists: Vec<Vec<u64>>) -> Image {
    lists.into_iter().map(|list| list.into_iter().map(|c| c as u32).collect()).collect()
}

impl BlackBox for Reduced<'_, '_> {
    fn learn(&mut self, field: Small) -> Result<Option<Image>> {
        note(&|| format!("learning modulo {}", field.prime()));
        let Some(input) = self.input(field.word()) else { return Ok(None) };
        Ok(self.unknown.learn(field.word(), &input)?.map(narrowed))
    }

    fn replay(&self, field: Small) -> Result<Option<Image>> {
        let Some(input) = self.input(field.word()) else { return Ok(None) };
        let input = Functions::new(field.word(), self.unknown.input, &input);
        let oracle = self.unknown.oracle(field.word(), &input);

        let (survey, form) = &self.unknown.learnt;
        let mut random = random_for(&(self.unknown.random.clone().word(), field.prime()));
        Ok(zippel::fill(&oracle, survey, form, &mut random)?.map(narrowed))
    }

    fn confirm(&mut self, field: Small, image: &Image) -> Result<bool> {
        note(&|| format!("checking modulo {}", field.prime()));
        let Some(input) = self.input(field.word()) else { return Ok(false) };
        let widened = |list: &Vec<u32>| list.iter().map(|&c| c.into()).collect();
        let result: Vec<Vec<u64>> = image.iter().map(widened).collect();
        self.unknown.confirm(field.word(), [&input, &result])
    }

    fn describe(&self, learnt: &Image, out: &mut Vec<u8>) {
        self.unknown.learnt.1.describe(out);
        put(learnt, out);
    }

    fn is_costly(&self) -> bool {
        true
    }
}
