//! Repeated factors, in any characteristic.
//!
//! For a derivation D, the quotient f / gcd(f, Df) holds once each factor that D does not kill
//! and whose multiplicity the characteristic does not divide. Musser's loop sorts those by
//! multiplicity. What is left goes to another derivation, or is a p-th power if all kill it.

use jas_core::{Gcd, Integer, Result, RingFactory, context};

use super::frobenius::polynomial_root;
use super::modular::{self, Outcome};
use super::nested::{Depth, Powers};
use crate::gcd::sparse::{Frame, Grading};
use crate::tower::{Dynamic, Tower};
use crate::{DynRing, PolyRing};

/// Splits a non-zero polynomial over the integers, the rationals or a finite field.
pub(super) fn split(
    ring: &PolyRing<DynRing>,
    view: &Tower,
    f: &Dynamic,
    depth: Depth,
) -> Result<Powers> {
    let (field, mut powers) = (ring.coefficients(), Vec::new());
    let f = without_monomial(ring, &ring.primitive_of(f)?.1, &mut powers)?;
    let prime = field.characteristic().to_u64().filter(|&p| p > 0);
    // Each entry has its multiplicity, and says whether it is known to be squarefree.
    let mut pending = vec![(f, 1, false)];
    while let Some((f, power, is_squarefree)) = pending.pop() {
        context::check()?;
        if ring.is_constant(&f) {
            continue;
        }
        if is_squarefree && depth == Depth::Squarefree {
            powers.push((f, power));
            continue;
        }
        if let Some(p) = prime
            && ring.unpack(&f).all(|(exponents, _)| exponents.iter().all(|e| e % p == 0))
        {
            pending.push((polynomial_root(ring, &f, p)?, power * p, false));
            continue;
        }
        let (frame, [support]) = Frame::new(ring, [&f], false)?;
        let (grading, graded) = Grading::find(&[&support], prime.and_then(|p| p.try_into().ok()))?;
        let coefficients = view.vectors(field, f.coefficients())?.0;
        let (mut repeated, mut factors) = (None, Vec::new());
        let mut has_repeats = || {
            let mut levels =
                graded[0].levels.iter().map(|&level| field.integer_value(&Integer::from(level)));
            let derivative = ring.map_values(&f, |c| {
                field.mul(c, &levels.next().unwrap_or_else(|| field.zero_value()))
            })?;
            repeated = Some(ring.gcd(&f, &derivative)?).filter(|gcd| !ring.is_constant(gcd));
            Ok(repeated.is_some())
        };
        let mut verify = |candidates: &[_]| {
            let mut rest = f.clone();
            factors.clear();
            for candidate in candidates {
                let Some(factor) = frame.build(ring, view, candidate)? else { return Ok(false) };
                let Some(quotient) = ring.checked_divide(&rest, &factor)? else { return Ok(false) };
                rest = quotient;
                factors.push(factor);
            }
            factors.extend((!ring.is_constant(&rest)).then_some(rest));
            Ok(true)
        };
        let problem = modular::Problem::new(
            &grading,
            &graded,
            &coefficients,
            depth,
            &mut has_repeats,
            &mut verify,
        );
        match (problem.solve(view)?, repeated) {
            (Outcome::Repeats, Some(repeated)) => {
                let (parts, rest) = by_multiplicity(ring, &f, repeated)?;
                pending.extend(parts.into_iter().map(|(part, count)| (part, power * count, true)));
                pending.push((rest, power, false));
            }
            _ => powers.extend(factors.into_iter().map(|factor| (factor, power))),
        }
    }
    Ok(powers)
}

/// Moves the variables that divide f to `powers`.
pub(super) fn without_monomial(
    ring: &PolyRing<DynRing>,
    f: &Dynamic,
    powers: &mut Powers,
) -> Result<Dynamic> {
    let mut least = ring.exponents(f, 0);
    ring.for_each_term(f, |exponents, _| {
        least.iter_mut().zip(exponents).for_each(|(least, &e)| *least = e.min(*least));
        Ok(())
    })?;
    powers.extend(
        least
            .iter()
            .enumerate()
            .filter(|(_, e)| **e > 0)
            .map(|(i, &e)| (ring.variable_value(i), e)),
    );
    ring.divide(f, &ring.collect([(least, ring.coefficients().one_value())])?)
}

/// From gcd(f, Df): the factors that D sees, by multiplicity, and the rest of f.
pub(super) fn by_multiplicity(
    ring: &PolyRing<DynRing>,
    f: &Dynamic,
    mut rest: Dynamic,
) -> Result<(Powers, Dynamic)> {
    let (mut present, mut parts) = (ring.divide(f, &rest)?, Vec::new());
    for count in 1.. {
        if ring.is_constant(&present) {
            break;
        }
        if let Some(quotient) = ring.checked_divide(&rest, &present)? {
            rest = quotient;
            continue;
        }
        let staying = ring.gcd(&present, &rest)?;
        parts.push((ring.divide(&present, &staying)?, count));
        rest = ring.divide(&rest, &staying)?;
        present = staying;
    }
    Ok((parts, rest))
}
