//! Free resolutions over a field by Schreyer's method (La Scala and Stillman, "Strategies for
//! computing minimal free resolutions", 1998).
//!
//! The leading terms of a basis determine a frame, which is filled to a resolution that is not
//! minimal. The ranks of its constant entries give the Betti numbers.

mod division;
mod field;
mod frame;
mod lift;
mod minimize;
mod monomials;
mod triangle;

use std::collections::BTreeMap;

use division::Term;
use field::{Exact, Word};
use frame::Frame;
use jas_core::internal::Arrange;
use jas_core::numbers::random_prime;
use jas_core::{Kind, Result, RingFactory, context};
use jas_poly::{PolyRing, Terms};
use lift::{Fate, Images};
use monomials::Monomials;

use crate::Basis;
use crate::kernels::Modulus;
use jas_core::internal::Small;

/// One free module of a resolution, with its map to the one before.
#[derive(Debug)]
pub struct Step<V> {
    /// The degrees of the generators.
    pub degrees: Vec<i64>,
    /// For each generator, the non-zero entries of its image by ascending column; none in step 0.
    pub rows: Vec<Vec<(usize, Terms<V>)>>,
}

/// The Betti numbers of the quotient as (step, degree, count), up to the step `length`. The basis
/// must be reduced and homogeneous, under a global order, over a field.
pub fn betti_numbers<R: RingFactory>(
    basis: &Basis<R>,
    length: Option<usize>,
) -> Result<Vec<(usize, i64, usize)>> {
    let (ring, flat) = (basis.module().ring(), basis.module().flat());
    // The variables in no leading term are a regular sequence, and setting them to zero leaves
    // the Betti numbers alone.
    let leads: Vec<_> = basis.values().iter().map(|value| flat.exponents(value, 0)).collect();
    let regular: Vec<_> =
        (0..ring.variable_count()).filter(|&v| leads.iter().all(|m| m[v] == 0)).collect();
    let length = length.unwrap_or(usize::MAX).min(ring.variable_count() - regular.len());
    let (mut frame, images) = start(basis, &regular, length + 1)?;
    let (field, mut degrees) = (ring.coefficients(), frame.shared_degrees());
    let mut counts = None;
    if let Some((prime, residues)) = residues(basis, &images)? {
        let fates = word_fates(&mut frame, prime, residues, &degrees)?;
        let modular = frame.counts(&fates);
        if field.kind() != Kind::Rationals {
            return Ok(entries(modular, length));
        }
        // Ranks can only drop modulo a prime, and one that dropped would leave generators of one
        // degree in two successive steps. Only the degrees with such pairs are in doubt.
        let has = |step: usize, degree| modular.contains_key(&(step, degree));
        let in_doubt =
            |degree| (1..degrees.len()).any(|step| has(step - 1, degree) && has(step, degree));
        let doubtful: Vec<i64> =
            degrees.iter().flatten().copied().filter(|&d| in_doubt(d)).collect();
        degrees.iter_mut().for_each(|all| all.retain(|degree| doubtful.contains(degree)));
        counts = Some((modular, doubtful));
    }
    let fates = frame.fates(&Exact(field.clone()), images, &degrees)?;
    let mut exact = frame.counts(&fates);
    if let Some((modular, doubtful)) = counts {
        exact.retain(|key, _| doubtful.contains(&key.1));
        exact.extend(modular.into_iter().filter(|(key, _)| !doubtful.contains(&key.1)));
    }
    Ok(entries(exact, length))
}

fn entries(counts: BTreeMap<(usize, i64), usize>, length: usize) -> Vec<(usize, i64, usize)> {
    let wanted = counts.into_iter().filter(|((step, _), _)| *step <= length);
    wanted.map(|((step, degree), count)| (step, degree, count)).collect()
}

/// A resolution of the quotient up to the step `length`, with entries in `target`, which is the
/// basis's ring under any order. The basis must be reduced, under a global order, over a field.
/// If it is homogeneous, `graded` asks for the minimal resolution.
pub fn resolution<R: RingFactory>(
    basis: &Basis<R>,
    target: &PolyRing<R>,
    length: Option<usize>,
    graded: bool,
) -> Result<Vec<Step<R::Value>>> {
    let (field, count) = (target.coefficients(), target.variable_count());
    let length = length.unwrap_or(usize::MAX).min(if graded { count } else { usize::MAX - 1 });
    let (mut frame, images) = start(basis, &[], length + 1)?;
    let modular = if field.kind() == Kind::Rationals { None } else { residues(basis, &images)? };
    let (fates, maps) = match modular {
        Some((prime, residues)) => {
            let (fates, maps) = word_maps(&mut frame, prime, residues, length, graded)?;
            let lifted =
                |map: Images<u32>| convert(&map, |&c| Some(field.integer_value(&c.into())));
            (fates, maps.into_iter().filter_map(lifted).collect())
        }
        None => frame.maps(&Exact(field.clone()), images, length, graded)?,
    };
    let row = |mut terms: Vec<Term<R::Value>>| {
        context::check()?;
        terms.arrange_by_key(|term| term.component);
        let entry = |run: &[Term<R::Value>]| {
            let terms = run
                .iter()
                .map(|t| (&frame.monomials.exponents(t.monomial)[..count], t.value.clone()));
            Ok((run[0].component as usize, target.collect(terms)?))
        };
        terms.chunk_by(|a, b| a.component == b.component).map(entry).collect()
    };
    let mut steps = Vec::new();
    for ((level, fates), map) in
        frame.levels.iter().zip(&fates).zip([Vec::new()].into_iter().chain(maps))
    {
        let degrees = level.staying(fates).map(|member| level.generators[member].degree).collect();
        steps.push(Step { degrees, rows: map.into_iter().map(row).collect::<Result<_>>()? });
    }
    Ok(steps)
}

/// The frame up to the level `top` and the images of its first level, with some variables set to 0.
fn start<R: RingFactory>(
    basis: &Basis<R>,
    vanishing: &[usize],
    top: usize,
) -> Result<(Frame, Images<R::Value>)> {
    let (module, ring) = (basis.module(), basis.module().ring());
    let (mut monomials, mut by_lead) = (Monomials::new(ring.variable_count()), BTreeMap::new());
    for value in basis.values() {
        let mut terms = Vec::with_capacity(value.len());
        module.flat().for_each_term(value, |exponents, c| {
            if vanishing.iter().all(|&v| exponents[v] == 0) {
                let monomial = monomials.intern(&exponents[..ring.variable_count()]);
                terms.push(Term {
                    monomial,
                    component: module.component(exponents) as u32,
                    value: c.clone(),
                });
            }
            Ok(())
        })?;
        by_lead.insert((terms[0].monomial, terms[0].component), terms);
    }
    let frame = Frame::new(
        monomials,
        &ring.degree_weights(),
        module.degrees(),
        by_lead.keys().copied(),
        top,
    )?;
    let images =
        frame.levels[1].generators.iter().filter_map(|g| by_lead.remove(&(g.monomial, g.parent)));
    let images = images.collect();
    Ok((frame, images))
}

fn convert<V, W>(images: &Images<V>, map: impl Fn(&V) -> Option<W>) -> Option<Images<W>> {
    let term = |t: &Term<V>| {
        Some(Term { monomial: t.monomial, component: t.component, value: map(&t.value)? })
    };
    images.iter().map(|image| image.iter().map(term).collect()).collect()
}

/// The images in words: over a small prime field, or modulo a random prime for the rationals.
fn residues<R: RingFactory>(
    basis: &Basis<R>,
    images: &Images<R::Value>,
) -> Result<Option<(Small, Images<u32>)>> {
    let field = basis.module().ring().coefficients();
    let prime = match field.kind() {
        Kind::WordPrime(prime) if Small::new(prime).is_some() => prime,
        Kind::Rationals => {
            random_prime(31, &mut crate::problem::random_for(basis.module(), basis.values()))
        }
        _ => return Ok(None),
    };
    let residues = convert(images, |c| Some(field.to_rational(c)?.residue(prime)? as u32));
    Ok(Small::new(prime).zip(residues))
}

// These two are not generic, so that the word-size code is compiled once, here.
fn word_fates(
    frame: &mut Frame,
    field: Small,
    images: Images<u32>,
    degrees: &[Vec<i64>],
) -> Result<Vec<Vec<Fate>>> {
    match field.prime() < 1 << 16 {
        true => frame.fates(&Word::<true>(Modulus::new(field)?), images, degrees),
        false => frame.fates(&Word::<false>(Modulus::new(field)?), images, degrees),
    }
}

fn word_maps(
    frame: &mut Frame,
    field: Small,
    images: Images<u32>,
    length: usize,
    graded: bool,
) -> Result<Maps<u32>> {
    match field.prime() < 1 << 16 {
        true => frame.maps(&Word::<true>(Modulus::new(field)?), images, length, graded),
        false => frame.maps(&Word::<false>(Modulus::new(field)?), images, length, graded),
    }
}

/// The fates of the frame's generators, and the images of those that stay.
type Maps<V> = (Vec<Vec<Fate>>, Vec<Images<V>>);

impl Frame {
    /// How many generators stay, by step and degree.
    fn counts(&self, fates: &[Vec<Fate>]) -> BTreeMap<(usize, i64), usize> {
        let mut counts = BTreeMap::new();
        for (step, level) in self.levels.iter().enumerate() {
            for member in level.staying(&fates[step]) {
                *counts.entry((step, level.generators[member].degree)).or_default() += 1;
            }
        }
        counts
    }
}
