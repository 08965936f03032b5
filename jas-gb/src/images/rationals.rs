//! Computations over the rationals as black boxes for the multi-modular loop.

use jas_core::internal::{Small, note};
use jas_core::{Error, ErrorKind, Integer, Presentation, Random, Rational, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::internal::{Batch, BlackBox, Image, lift, lift_multiples, residues};
use jas_poly::{DynRing, DynValue, FreeModule, Terms};

use super::{Computation, Shape};
use crate::digits::DigitField;
use crate::kernels::LANES;
use crate::problem::{Values, random_for};
use crate::skeleton::{all_monomials, skeleton};

/// The number that a value of the rationals is.
fn number<R: RingFactory>(ring: &R, value: &R::Value) -> Result<Rational> {
    let missing =
        || Error::unable(format!("{ring} tells its kind, and so must implement `to_rational`"));
    ring.to_rational(value).ok_or_else(missing)
}

/// The coefficients of some values over the rationals.
pub(super) fn numbers<R: RingFactory>(
    ring: &R,
    values: &[Terms<R::Value>],
) -> Result<Vec<Vec<Rational>>> {
    let list =
        |value: &Terms<R::Value>| value.coefficients().iter().map(|c| number(ring, c)).collect();
    values.iter().map(list).collect()
}

/// A computation with fixed rational input.
struct Reduced<'a> {
    computation: &'a mut dyn Computation,
    input: &'a [Vec<Rational>],
}

impl BlackBox for Reduced<'_> {
    fn learn(&mut self, field: Small) -> Result<Option<Image>> {
        note(&|| format!("learning modulo {}", field.prime()));
        residues(&field, self.input)
            .map_or(Ok(None), |input| self.computation.learn(&field.into(), &input))
    }

    fn prepare(&mut self, random: Random) -> Result<()> {
        self.computation.prepare(self.input, random)
    }

    fn batch(&self) -> Option<Batch> {
        self.computation.cost_side_by_side().map(|cost| Batch { primes: LANES, cost })
    }

    fn replay_all(&self, fields: &[Small]) -> Result<Vec<Option<Image>>> {
        let inputs = fields.iter().map(|&field| residues(&field, self.input));
        let is_odd = fields.iter().all(|field| field.prime() > 2);
        match inputs.collect::<Option<Vec<_>>>().filter(|_| is_odd) {
            Some(inputs) => self.computation.replay_all(fields, &inputs),
            None => fields.iter().map(|&field| self.replay(field)).collect(),
        }
    }

    fn replay(&self, field: Small) -> Result<Option<Image>> {
        residues(&field, self.input)
            .map_or(Ok(None), |input| self.computation.replay(&field.into(), &input))
    }

    fn confirm(&mut self, field: Small, image: &Image) -> Result<bool> {
        note(&|| format!("checking modulo {}", field.prime()));
        let Some(input) = residues(&field, self.input) else { return Ok(false) };
        Ok(self.computation.confirm(&field.into(), &input)?.as_ref() == Some(image))
    }

    fn describe(&self, learnt: &Image, out: &mut Vec<u8>) {
        self.computation.shape().describe(learnt, out);
    }

    fn is_costly(&self) -> bool {
        self.computation.is_costly()
    }
}

fn lift_lists(
    black_box: &mut dyn BlackBox,
    input: &[Vec<Rational>],
    random: Random,
) -> Result<Vec<Vec<Rational>>> {
    lift(black_box, &input.iter().map(Vec::as_slice).collect::<Vec<_>>(), random)
}

/// Whole multiples of the lists that a computation which has learnt gives, if so many primes suffice.
pub(super) fn multiples(
    computation: &mut dyn Computation,
    input: &[Vec<Rational>],
    random: Random,
    most_primes: usize,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let lists: Vec<_> = input.iter().map(Vec::as_slice).collect();
    lift_multiples(&Reduced { computation, input }, &lists, random, most_primes)
}

/// The result in `target` of a computation on these values of `source`, over the rationals.
#[inline(never)]
pub(crate) fn lifted<R: RingFactory>(
    computation: &mut dyn Computation,
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
    target: &FreeModule<R>,
) -> Result<Values<R>> {
    let ring = source.ring().coefficients();
    let input = numbers(ring, values)?;
    let lists = lift_lists(
        &mut Reduced { computation, input: &input },
        &input,
        random_for(source, values),
    )?;
    computation.shape().fill(target, lists, |number| ring.rational_value(&number))
}

/// Computes a result in full from the images of the module and of the values.
pub(crate) type Solve<'a> =
    &'a (dyn Fn(&FreeModule<DynRing>, &[Terms<DynValue>]) -> Result<Values<DynRing>> + Sync);

/// A result modulo one prime, unless that is unlucky.
type Outcome = Result<Option<Values<DynRing>>>;

/// A black box that learns nothing but the monomials of its result.
struct Whole<'a> {
    solve: &'a (dyn Fn(&DynRing) -> Outcome + Sync),
    shape: Shape,
}

impl Whole<'_> {
    fn run(&self, field: Small) -> Result<Option<(Shape, Image)>> {
        let ring = DynRing::from_presentation(&Presentation::modulo(field.prime()))?;
        let Some(values) = (self.solve)(&ring)? else { return Ok(None) };

        let digits = DigitField::from(field);
        let image = values.iter().map(|value| digits.encode(&ring, value.coefficients()));
        let module = self.shape.module.clone();
        Ok(Some((
            Shape { polynomials: all_monomials(&module, &values), module },
            image.collect::<Result<_>>()?,
        )))
    }
}

impl BlackBox for Whole<'_> {
    fn learn(&mut self, field: Small) -> Result<Option<Image>> {
        let Some((shape, image)) = self.run(field)? else { return Ok(None) };
        self.shape = shape;
        Ok(Some(image))
    }

    fn replay(&self, field: Small) -> Result<Option<Image>> {
        Ok(self
            .run(field)?
            .and_then(|(shape, image)| self.shape.align(&shape.polynomials, image, 1)))
    }

    fn confirm(&mut self, field: Small, image: &Image) -> Result<bool> {
        Ok(self.replay(field)?.as_ref() == Some(image))
    }

    fn describe(&self, learnt: &Image, out: &mut Vec<u8>) {
        self.shape.describe(learnt, out);
    }
}

/// The images of a module over the rationals and of some values, unless the prime is seen to be unlucky.
pub(crate) fn modulo_prime<R: RingFactory>(
    field: &DynRing,
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
) -> Result<Option<(FreeModule<DynRing>, Values<DynRing>)>> {
    let ring = source.ring().coefficients();
    let image = |c: &R::Value| field.rational_value(&number(ring, c)?);
    let reduce = || -> Result<_> {
        let module = source.over(&source.ring().image_over(field.clone(), &image)?)?;
        let images = values.iter().map(|value| module.flat().map_values(value, image));
        let images = images.collect::<Result<_>>()?;
        Ok((module, images))
    };

    // The input is sound over the rationals, so only the prime can make its image fail.
    let loses_lead = |value: &Terms<R::Value>| {
        value.coefficients().first().is_some_and(|c| image(c).is_ok_and(|c| field.is_zero(&c)))
    };
    match reduce() {
        Err(error) if matches!(error.kind(), ErrorKind::Undefined | ErrorKind::Input) => Ok(None),
        Ok(_) if values.iter().any(loses_lead) => Ok(None),
        other => other.map(Some),
    }
}

/// As [`lifted`], for a computation that cannot be taped. The ring may have relations.
#[inline(never)]
pub(crate) fn whole<R: RingFactory>(
    solve: Solve<'_>,
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
    target: &FreeModule<R>,
) -> Result<Values<R>> {
    let ring = source.ring().coefficients();
    let input = numbers(ring, values)?;
    let at_prime = |field: &DynRing| {
        let image = modulo_prime(field, source, values)?;
        image.map(|(module, images)| solve(&module, &images)).transpose()
    };

    let mut black_box = Whole { solve: &at_prime, shape: Shape::empty(&skeleton(target)?) };
    let lists = lift_lists(&mut black_box, &input, random_for(source, values))?;
    black_box.shape.fill(target, lists, |number| ring.rational_value(&number))
}
