//! Computations over rational functions as black boxes for interpolation.

use std::array::from_fn;

use jas_core::internal::{Small, foreign_value, spend, threshold};
use jas_core::{Coordinates, Presentation, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::internal::{Image, Specialised, interpolate};
use jas_poly::{DynRing, FreeModule, Terms};

use super::registers::Recording;
use super::{Computation, Taped};
use crate::digits::DigitField;
use crate::kernels::{LANES, Points};
use crate::problem::{Values, random_for};

/// Up to this cost a replay is mostly overhead, which points share when they go side by side. Past
/// it the kernels for many rows are faster.
const SIDE_BY_SIDE_UP_TO: usize = 1 << 20;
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
        let is_small = |recording: &&Recording| recording.cost() <= SIDE_BY_SIDE_UP_TO;
        if let Some(small) = field.as_small()
            && let Some(recording) = self.computation.recording.as_ref().filter(is_small)
            && inputs.len() >= threshold(FEWEST_SIDE_BY_SIDE, 2)
        {
            let batches = inputs.chunks(LANES).map(|batch| side_by_side(recording, small, batch));
            return Ok(batches.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect());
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

/// The results of up to [`LANES`] inputs.
fn side_by_side(
    recording: &Recording,
    field: Small,
    inputs: &[Vec<u64>],
) -> Result<Vec<Option<Vec<u64>>>> {
    let points = Points::new(field)?;
    let mut results = vec![None; inputs.len()];
    let mut lucky: Vec<usize> = (0..inputs.len()).collect();

    // Spare lanes repeat a point. Where some lanes fail, the others start again without them.
    while let Some(&first) = lucky.first() {
        let lanes: [&[u64]; LANES] =
            from_fn(|lane| &inputs[*lucky.get(lane).unwrap_or(&first)][..]);
        let element = |at: usize| points.element(&lanes.map(|input| input[at] as u32));
        let outcome = recording.replay(&points, &[(0..lanes[0].len()).map(element).collect()]);

        let unlucky = points.take_unlucky();
        if unlucky != 0 {
            let kept = (0..).zip(lucky).filter(|(lane, _)| unlucky >> lane & 1 == 0);
            lucky = kept.map(|(_, input)| input).collect();
            continue;
        }

        if let Some(lists) = outcome? {
            let residues: Vec<_> = lists.iter().flatten().map(|c| points.residues(c)).collect();
            for (lane, &input) in lucky.iter().enumerate() {
                results[input] = Some(residues.iter().map(|c| c[lane].into()).collect());
            }
        }
        break;
    }
    Ok(results)
}
