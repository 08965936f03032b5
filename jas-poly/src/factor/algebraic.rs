//! Factorisation over an algebraic extension L = K(a) of an infinite field, by norms (Trager,
//! "Algebraic factoring and rational function integration", 1976).

use jas_core::{Error, Gcd, Integer, Result, RingElem, RingFactory, context};

use super::nested::{self, Depth, Powers};
use super::squarefree::{by_multiplicity, without_monomial};
use crate::gcd::tower::Dynamic;
use crate::toolkit::resultant::subresultants;
use crate::{DynRing, DynValue, Extension, PolyRing};

/// Splits a non-zero polynomial.
pub(super) fn split(
    ring: &PolyRing<DynRing>,
    field: &Extension<DynRing>,
    f: &Dynamic,
    depth: Depth,
) -> Result<Powers> {
    let mut powers = Vec::new();
    let mut rest = without_monomial(ring, f, &mut powers)?;
    for variable in 0..ring.variable_count() {
        let derivative = ring.derivative_of(&rest, variable)?;
        if derivative.is_empty() {
            continue;
        }
        let parts;
        (parts, rest) = by_multiplicity(ring, &rest, ring.gcd(&rest, &derivative)?)?;
        for (part, power) in parts {
            let factors = match depth {
                Depth::Squarefree => vec![part],
                Depth::Irreducible => separable(ring, field, part, variable)?,
            };
            powers.extend(factors.into_iter().map(|factor| (factor, power)));
        }
    }
    if !ring.is_constant(&rest) {
        return Err(Error::unable("inseparable"));
    }
    Ok(powers)
}

/// The irreducible factors of a polynomial that is coprime to its derivative in `variable`.
fn separable(
    ring: &PolyRing<DynRing>,
    field: &Extension<DynRing>,
    f: Dynamic,
    variable: usize,
) -> Result<Vec<Dynamic>> {
    let below = ring.with_coefficients(field.base().clone())?;
    let (x, root) = (ring.variable_value(variable), DynValue::new(field.generator().into_value()));
    let (mut factors, mut pending) = (Vec::new(), vec![f]);
    for round in 0.. {
        context::check()?;
        let shift = ring.constant_value(
            ring.coefficients()
                .mul(&root, &ring.coefficients().integer_value(&Integer::from(round)))?,
        );
        for mut f in std::mem::take(&mut pending) {
            if ring.degree_of(&f, variable) == 1 {
                factors.push(f);
                continue;
            }
            let norm = norm(
                ring,
                &below,
                field,
                &ring.substitute_value(&f, variable, &ring.sub(&x, &shift)?)?,
            )?;
            let mut pieces = nested::split(&below, &norm, Depth::Irreducible)?;
            pieces.sort_by_key(|(piece, _)| piece.len());
            for (k, (piece, power)) in pieces.iter().enumerate() {
                let mut part = f.clone();
                if k + 1 < pieces.len() {
                    let piece = ring.map_values(piece, |c| {
                        Ok(DynValue::new(field.constant_value(c.clone())))
                    })?;
                    part = ring.gcd(
                        &f,
                        &ring.substitute_value(&piece, variable, &ring.add(&x, &shift)?)?,
                    )?;
                    f = ring.divide(&f, &part)?;
                }
                // A polynomial with an irreducible norm is irreducible.
                if *power == 1 { factors.push(part) } else { pending.push(part) }
            }
        }
        if pending.is_empty() {
            break;
        }
    }
    Ok(factors)
}

/// The norm up to a constant: the resultant with the minimal polynomial.
fn norm(
    ring: &PolyRing<DynRing>,
    below: &PolyRing<DynRing>,
    field: &Extension<DynRing>,
    f: &Dynamic,
) -> Result<Dynamic> {
    let mut parts = Vec::new();
    for power in 0..field.degree() {
        let coordinate = |c: &DynValue| {
            Ok(c.typed::<Vec<DynValue>>()?
                .get(power)
                .cloned()
                .unwrap_or_else(|| field.base().zero_value()))
        };
        parts.push(below.map_values(f, coordinate)?);
    }
    let _ = ring;
    while parts.pop_if(|part| part.is_empty()).is_some() {}
    let mut modulus = vec![below.zero_value(); field.degree() + 1];
    for (power, c) in field.cover().unpack(field.modulus().value()) {
        modulus[power[0] as usize] = below.constant_value(c.clone());
    }
    Ok(subresultants(below, modulus, parts)?.1)
}
