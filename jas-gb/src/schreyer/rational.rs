//! Tasks over the rationals, by their images modulo primes.
//!
//! Every image of a basis vector is a normal form, or a row of a reduced echelon form. So the
//! leading terms determine the coefficients, and all primes with the same ones agree.

use jas_core::internal::sharing::put;
use jas_core::internal::{Small, foreign_value, unforeseeable};
use jas_core::{Rational, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::internal::{BlackBox, Image, lift};

use super::fields::converted;
use super::monomials::{Place, Vector};
use super::task::{Found, Task};

/// With more leading terms, one image takes longer than the start of a thread.
const COSTLY_LEADS: usize = 100;

/// Vectors over a ring that is QQ.
pub(super) fn fractions<R: RingFactory>(
    ring: &R,
    vectors: &[Vector<R::Value>],
) -> Result<Vec<Vector<Rational>>> {
    converted(vectors, |c| ring.to_rational(c).ok_or_else(foreign_value))
}

/// Runs a task modulo a prime, unless that divides a numerator or a denominator of the input.
pub(super) fn run_modulo(
    task: &Task,
    vectors: &[Vector<Rational>],
    field: Small,
) -> Result<Option<Found<u32>>> {
    let residues = converted(vectors, |c| Ok(c.residue(field.prime()).unwrap_or(0) as u32))?;
    if residues.iter().flatten().any(|term| term.value == 0) {
        return Ok(None);
    }
    task.run(&field, residues).map(Some)
}

/// The result of a task, lifted from its images modulo primes.
#[inline(never)]
pub(super) fn lifted(task: &Task, vectors: &[Vector<Rational>]) -> Result<Found<Rational>> {
    let numbers: Vec<Rational> = vectors.iter().flatten().map(|term| term.value.clone()).collect();
    let places: Vec<Vec<(&[u64], u32)>> = vectors
        .iter()
        .map(|vector| {
            let spelled =
                |place: Place| (task.monomials.exponents(place.monomial), place.component);
            vector.iter().map(|term| spelled(term.place)).collect()
        })
        .collect();
    let random = unforeseeable(&(&places, &numbers));

    let mut black_box = Modular { task, vectors, learnt: None };
    let mut fractions = lift(&mut black_box, &[&numbers], random)?.into_iter().flatten();

    let learnt = black_box.learnt.ok_or_else(foreign_value)?;
    learnt.try_map(|_| fractions.next().ok_or_else(foreign_value))
}

/// A task as a black box. There is a list for the image of each basis vector.
struct Modular<'a> {
    task: &'a Task,
    vectors: &'a [Vector<Rational>],
    learnt: Option<Found<u32>>,
}

impl BlackBox for Modular<'_> {
    fn learn(&mut self, field: Small) -> Result<Option<Image>> {
        self.learnt = run_modulo(self.task, self.vectors, field)?;
        Ok(self.learnt.as_ref().map(residues))
    }

    /// A prime at which a coefficient vanishes counts as unlucky. Few do, as there are far fewer
    /// coefficients than residues.
    fn replay(&self, field: Small) -> Result<Option<Image>> {
        let found = run_modulo(self.task, self.vectors, field)?;
        let both = found.as_ref().zip(self.learnt.as_ref());
        Ok(both.filter(|(a, b)| have_one_shape(a, b)).map(|(found, _)| residues(found)))
    }

    /// A replay relies on nothing that was learnt.
    fn confirm(&mut self, field: Small, image: &Image) -> Result<bool> {
        Ok(self.replay(field)?.as_ref() == Some(image))
    }

    fn describe(&self, _: &Image, out: &mut Vec<u8>) {
        let Some(learnt) = &self.learnt else { return };
        for module in &learnt.modules {
            put(&module.degrees, out);
        }
        for place in places(learnt) {
            put(&place, out);
        }
    }

    fn is_costly(&self) -> bool {
        self.learnt.as_ref().is_some_and(|learnt| learnt.leads.len() > COSTLY_LEADS)
    }
}

fn residues(found: &Found<u32>) -> Image {
    let images = found.modules.iter().flat_map(|module| &module.images);
    images.map(|image| image.iter().map(|term| term.value).collect()).collect()
}

/// The exponents and the component of each leading term, and then of each term of the images.
fn places(found: &Found<u32>) -> impl Iterator<Item = (&[u64], u32)> {
    let terms = found.modules.iter().flat_map(|module| &module.images).flatten();
    let places = found.leads.iter().copied().chain(terms.map(|term| term.place));
    places.map(|place| (found.monomials.exponents(place.monomial), place.component))
}

fn have_one_shape(a: &Found<u32>, b: &Found<u32>) -> bool {
    let degrees = a.modules.iter().map(|module| &module.degrees);
    degrees.eq(b.modules.iter().map(|module| &module.degrees)) && places(a).eq(places(b))
}
