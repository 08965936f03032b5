//! Computations over rational functions as black boxes for interpolation.

use jas_core::internal::{foreign_value, spend, threshold};
use jas_core::{Coordinates, Presentation, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::internal::{Image, Specialised, interpolate};
use jas_poly::{DynRing, FreeModule, Terms};

use super::{Computation, Taped};
use crate::digits::DigitField;
use crate::problem::{Values, random_for};

/// Fewer points go one by one.
const FEWEST_SIDE_BY_SIDE: usize = 4;

/// The counted work of a single replay beside its matrices, and of a digit that is no residue.
const POINT_COST: u64 = 20_000;
const CONVERSION_COST: u64 = 100;

/// The result in `target` of a computation on these values of `source`, over rational functions.
#[inline(never)]
pub(crate) fn interpolated<R: RingFactory>(
    computation: &mut Taped<'_>,
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
    target: &FreeModule<R>,
) -> Result<Values<R>> {
    let ring = source.ring().coefficients();
    let field = Presentation::of(ring).ok_or_else(foreign_value)?;
    let input = values.iter().flat_map(Terms::coefficients).map(|c| Coordinates::of(ring, c));
    let input: Vec<Coordinates> = input.collect::<Result<_>>()?;

    let lengths = values.iter().map(Terms::len).collect();
    let mut black_box = AtPoints { computation, lengths };
    let functions = interpolate(&mut black_box, &field, &input, random_for(source, values))?;

    let mut functions = functions.into_iter();
    let shape = computation.shape();
    let lists = shape.polynomials.iter().map(|own| functions.by_ref().take(own.len()).collect());
    shape.fill(target, lists.collect(), |function: Coordinates| function.value_in(ring))
}

struct AtPoints<'a, 'b> {
    computation: &'a mut Taped<'b>,
    /// The number of terms in each value of the input.
    lengths: Vec<usize>,
}

fn digit_field(field: &Presentation) -> Result<DigitField> {
    match field {
        Presentation::Modulo(prime) => Ok(DigitField::prime(prime)),
        _ => DigitField::of(&DynRing::from_presentation(field)?),
    }
}

impl AtPoints<'_, '_> {
    fn image(&self, field: &DigitField, words: &[u64]) -> Image {
        let mut digits = field.read_words(words).into_iter();
        let list = |length: &usize| digits.by_ref().take(length * field.width()).collect();
        self.lengths.iter().map(list).collect()
    }
}

fn words(field: &DigitField, image: Option<Image>) -> Option<Vec<u64>> {
    image.map(|image| field.words(&image.concat()))
}

impl Specialised for AtPoints<'_, '_> {
    fn learn(&mut self, field: &Presentation, input: &[u64]) -> Result<Option<Vec<u64>>> {
        let field = digit_field(field)?;
        let input = self.image(&field, input);
        Ok(words(&field, self.computation.learn(&field, &input)?))
    }

    fn replay(&self, field: &Presentation, inputs: &[Vec<u64>]) -> Result<Vec<Option<Vec<u64>>>> {
        let field = digit_field(field)?;

        if let Some(small) = field.as_small()
            && let Some(recording) = &self.computation.recording
            && self.computation.cost_side_by_side().is_some()
            && inputs.len() >= threshold(FEWEST_SIDE_BY_SIDE, 2)
        {
            let narrow = |input: &Vec<u64>| (small, input.iter().map(|&c| c as u32).collect());
            let images = recording.replay_side_by_side(inputs.iter().map(narrow).collect())?;
            let wide = |image: Image| image.iter().flatten().map(|&c| c.into()).collect();
            return Ok(images.into_iter().map(|image| image.map(wide)).collect());
        }

        let replay = |input: &Vec<u64>| {
            let result = self.computation.replay(&field, &self.image(&field, input))?;
            let digits = result.iter().flatten().map(Vec::len).sum::<usize>() + input.len();
            let conversion = if field.as_small().is_some() { 1 } else { CONVERSION_COST };
            spend(POINT_COST + conversion * digits as u64)?;
            Ok(words(&field, result))
        };
        inputs.iter().map(replay).collect()
    }

    fn confirm(&mut self, field: &Presentation, input: &[u64]) -> Result<Option<Vec<u64>>> {
        let field = digit_field(field)?;
        let input = self.image(&field, input);
        Ok(words(&field, self.computation.confirm(&field, &input)?))
    }
}
