//! Fills the frame to a resolution, level by level and degree by degree.
//!
//! A syzygy is the record of dividing a multiple of the image of its parent by the parent's level.
//! The remainder is known to be zero, so terms that nothing divides are ignored (Eröcal, Motsak,
//! Schreyer and Steenpaß, "Refined algorithms to compute syzygies", 2016). Always taking the first
//! divisor leaves the tails reduced, so a degree depends on lower degrees only.

use hashbrown::HashMap;
use jas_core::{Result, context};

use super::division::{Column, Division, Rules};
use super::fields::Scalars;
use super::frame::{Frame, Level};
use super::monomials::{Monomials, Place, Term, Vector};
use super::task::{Found, Module};

/// The rules that give the images of some generators of one level.
struct Syzygies<'a, E> {
    /// Where these images lead.
    leads: &'a [Place],
    /// The level below, and its images.
    divisors: &'a Level,
    images: &'a [Vector<E>],
}

impl<E: Clone> Syzygies<'_, E> {
    /// Appends those terms of a multiple that may be divisible.
    #[inline(always)]
    fn multiply(
        &self,
        factor: u32,
        vector: &[Term<E>],
        monomials: &mut Monomials,
        terms: &mut Vector<E>,
    ) -> Result<()> {
        // The tail is reduced, so a divisor must use a variable of the factor.
        let mask = monomials.mask(factor);
        let masks = &self.divisors.masks[..];
        for Term { place, value } in vector {
            if mask & masks[place.component as usize] != 0 {
                let monomial = monomials.product(factor, place.monomial)?;
                terms.push(Term { place: Place { monomial, ..*place }, value: value.clone() });
            }
        }
        Ok(())
    }
}

impl<E: Clone> Rules<E> for Syzygies<'_, E> {
    /// The factor, and the generator whose image it multiplies.
    type Divisor = Place;

    fn dividend(
        &mut self,
        index: usize,
        monomials: &mut Monomials,
        terms: &mut Vector<E>,
    ) -> Result<()> {
        let lead = self.leads[index];
        self.multiply(lead.monomial, &self.images[lead.component as usize], monomials, terms)
    }

    fn tail(
        &mut self,
        divisor: Place,
        monomials: &mut Monomials,
        terms: &mut Vector<E>,
    ) -> Result<()> {
        // An image past the last degree that counts was not computed.
        let tail = self.images[divisor.component as usize].get(1..).unwrap_or_default();
        self.multiply(divisor.monomial, tail, monomials, terms)
    }

    fn column(&mut self, place: Place, monomials: &mut Monomials) -> Option<Column<Place>> {
        let component = self.divisors.divisor(place, monomials)?;
        let lead = self.divisors.generators[component as usize].lead;
        let multiple =
            Place { monomial: monomials.quotient(place.monomial, lead.monomial), component };
        Some(Column { label: Some(multiple), divisor: Some(multiple) })
    }
}

impl Frame {
    /// The frame of a reduced basis up to the level `top`, and the images of its first level.
    pub fn of_basis<E>(
        monomials: Monomials,
        degrees: &[i64],
        basis: Vec<Vector<E>>,
        top: usize,
    ) -> Result<(Self, Vec<Vector<E>>)> {
        let leads: Vec<Place> = basis.iter().map(|vector| vector[0].place).collect();
        let frame = Self::new(monomials, degrees, &leads, top)?;

        let mut by_lead: HashMap<Place, Vector<E>> = leads.into_iter().zip(basis).collect();
        let first = frame.levels[1].generators.iter();
        let images = first.filter_map(|generator| by_lead.remove(&generator.lead)).collect();
        Ok((frame, images))
    }

    /// The monic images of the generators of a level, from those one level down. Those past the
    /// degree `bound` are left empty.
    pub fn fill<F: Scalars>(
        &mut self,
        field: &F,
        step: usize,
        below: &[Vector<F::Elem>],
        bound: i64,
    ) -> Result<Vec<Vector<F::Elem>>> {
        let level = &self.levels[step];
        let mut images = vec![Vec::new(); level.generators.len()];

        for (_, members) in level.by_degree.range(..=bound) {
            context::report("resolution", step, Some(self.levels.len()))?;
            let leads: Vec<Place> =
                members.iter().map(|&m| level.generators[m as usize].lead).collect();
            let mut rules =
                Syzygies { leads: &leads, divisors: &self.levels[step - 1], images: below };
            let division = Division::new(field, &mut self.monomials, &mut rules, leads.len())?;

            let quotients = division.solve(0..leads.len())?;
            for (index, (&member, &lead)) in members.iter().zip(&leads).enumerate() {
                let (positions, values) = quotients.row(index);
                let term = |(&position, value): (&u32, _)| Term {
                    place: division.labels()[position as usize],
                    value: field.neg(value),
                };

                let image = &mut images[member as usize];
                image.reserve_exact(1 + positions.len());
                image.push(Term { place: lead, value: field.one() });
                image.extend(positions.iter().zip(values).map(term));
            }
        }
        Ok(images)
    }

    /// All levels with their images, given those of the first.
    pub fn into_resolution<F: Scalars>(
        mut self,
        field: &F,
        first: Vec<Vector<F::Elem>>,
    ) -> Result<Found<F::Elem>> {
        let mut maps = vec![Vec::new(), first];
        for step in 2..self.levels.len() {
            maps.push(self.fill(field, step, &maps[step - 1], i64::MAX)?);
        }

        let module = |(level, images): (&Level, _)| {
            let degrees = level.generators.iter().map(|generator| generator.degree).collect();
            Module { degrees, images }
        };
        let modules = self.levels.iter().zip(maps).map(module).collect();
        Ok(Found { monomials: self.monomials, modules, leads: Vec::new() })
    }
}
