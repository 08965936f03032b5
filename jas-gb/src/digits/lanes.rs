//! Each field as the kernels see it.

use std::sync::Arc;

use jas_core::internal::{Field, Small};
use jas_core::{Integer, Result};

use super::{Arithmetic, DigitField, Digits, Stored, with_arithmetic};
use crate::kernels::{Coordinates, LaneField, Modulus};

/// The lanes are made for sums of so many products, unless a longer one is asked for.
const USUAL_TERMS: usize = 1 << 20;
/// Settling costs the square of the number of planes. Beyond these sizes no pass repays it.
const GREATEST_BITS: f64 = 2048.0;
const GREATEST_DEGREE: usize = 32;

impl DigitField {
    fn degree(&self) -> usize {
        self.0.extension.as_ref().map_or(1, |extension| extension.degree())
    }

    /// The modulus of GF(2^n), if an element fits a lane.
    fn binary_modulus(&self) -> Option<u32> {
        let Arithmetic::Binary(field) = self.arithmetic() else { return None };
        field.modulus().try_into().ok()
    }

    /// About how many planes its [lanes](Self::lanes) have, if there are any.
    pub(crate) fn plane_count(&self) -> Option<usize> {
        if self.as_small().is_some() || self.binary_modulus().is_some() {
            return Some(1);
        }
        match self.degree() {
            1 => (self.bits() <= GREATEST_BITS)
                .then(|| LaneField::wide_planes(self.bits(), USUAL_TERMS)),
            degree => (degree <= GREATEST_DEGREE).then_some(2 * degree - 1),
        }
    }

    /// The field as the kernels see it, for sums of so many products.
    pub(crate) fn lanes(&self, terms: usize) -> Result<Option<Arc<LaneField>>> {
        if let Some(lanes) = self.0.lanes.get().filter(|lanes| terms <= lanes.capacity()) {
            return Ok(Some(lanes.clone()));
        }
        let lanes = self.plane_count().map_or(Ok(None), |_| self.new_lanes(terms))?.map(Arc::new);
        lanes.iter().for_each(|lanes| _ = self.0.lanes.set(lanes.clone()));
        Ok(lanes)
    }

    fn new_lanes(&self, terms: usize) -> Result<Option<LaneField>> {
        if let Some(field) = self.as_small() {
            return Ok(Some(LaneField::small(Modulus::new(field)?)));
        }
        if let Some(modulus) = self.binary_modulus() {
            return LaneField::binary(modulus).map(Some);
        }

        let prime = self.characteristic();
        if let Some(extension) = self.0.extension.as_ref().filter(|_| self.degree() > 1) {
            let Some(prime) = prime.to_u64().and_then(Small::new) else { return Ok(None) };
            let polynomial = extension.modulus().iter().map(|c| prime.integer(c)).collect();

            // The lanes hold a field of their own, since this one holds them.
            let field = Self::new(self.arithmetic().clone(), self.bits(), None);
            return LaneField::extension(Box::new(Extension { field, prime, polynomial }), terms);
        }

        let one: Vec<u64> = self.one().chunks(2).map(super::stored::word).collect();
        LaneField::wide(&prime, &Integer::from_words(&one), one.len(), terms.max(USUAL_TERMS))
            .map(Some)
    }
}

#[derive(Debug)]
struct Extension {
    field: DigitField,
    prime: Small,
    polynomial: Vec<u32>,
}

impl Coordinates for Extension {
    fn prime_field(&self) -> Small {
        self.prime
    }

    fn polynomial(&self) -> &[u32] {
        &self.polynomial
    }

    fn width(&self) -> usize {
        self.field.width()
    }

    fn write_coordinates(&self, digits: &[u32], coordinates: &mut [u32]) {
        match self.field.arithmetic() {
            Arithmetic::Logarithms(field) => field.write_coordinates(digits[0], coordinates),
            Arithmetic::Binary(field) => {
                let bits = field.read(digits);
                coordinates.iter_mut().zip(0..).for_each(|(c, at)| *c = (bits >> at & 1) as u32);
            }
            _ => coordinates.copy_from_slice(digits),
        }
    }

    fn write_digits(&self, coordinates: &[u32], digits: &mut [u32]) {
        match self.field.arithmetic() {
            Arithmetic::Logarithms(field) => digits[0] = field.with_coordinates(coordinates),
            Arithmetic::Binary(_) => {
                digits.fill(0);
                coordinates
                    .iter()
                    .enumerate()
                    .for_each(|(at, c)| digits[at / 32] |= c << (at % 32));
            }
            _ => digits.copy_from_slice(coordinates),
        }
    }

    fn invert(&self, digits: &mut [u32]) -> Result<()> {
        let inverse = with_arithmetic!(self.field, field => field.digits([field.inverse(&field.read(digits))?]));
        digits.copy_from_slice(&inverse);
        Ok(())
    }
}
