//! Factorisation over an algebraic extension L = K(a) of an infinite field, by norms (Trager,
//! "Algebraic factoring and rational function integration", 1976). Neither the extension nor the
//! polynomial need be separable.

use jas_core::internal::{Arrange, transfer};
use jas_core::{Gcd, Result, RingElem, RingFactory, ZZ, context};

use super::frobenius::polynomial_root;
use super::nested::{self, Depth, Powers};
use super::squarefree::{by_multiplicity, without_monomial};
use crate::toolkit::resultant::subresultants;
use crate::tower::{Dynamic, Flattened};
use crate::{DynRing, DynValue, Extension, Level, Order, PolyRing};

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
    // The rest is g(x^p). For an irreducible h, h(x^p) is irreducible or such a one's p-th power.
    if let Some(p) = field.characteristic().to_u64().filter(|&p| p > 0 && !ring.is_constant(&rest))
    {
        for (h, power) in
            split(ring, field, &ring.rescale_exponents(&rest, |e| e / p)?, Depth::Irreducible)?
        {
            let h = ring.normalized(&ring.rescale_exponents(&h, |e| e * p)?)?;
            let root = polynomial_root(ring, &h, p)?;
            powers.push(if ring.pow(&root, p)? == h { (root, power * p) } else { (h, power) });
        }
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
    let (below, x) = (ring.with_coefficients(field.base().clone())?, ring.variable_value(variable));
    let conjugates = distinct_roots(field.cover(), field.modulus().value(), 0);
    let (mut factors, mut pending, mut round) = (Vec::new(), vec![f], 0);
    while !pending.is_empty() {
        context::check()?;
        let multiple = field
            .mul(field.generator().value(), &field.constant_value(scalar(field.base(), round)?))?;
        let shift = ring.constant_value(DynValue::new(multiple));
        let (back, forth) = (ring.add(&x, &shift)?, ring.sub(&x, &shift)?);
        for mut f in std::mem::take(&mut pending) {
            if ring.degree_of(&f, variable) == 1 {
                factors.push(f);
                continue;
            }
            let norm = norm(ring, &below, &ring.substitute_value(&f, variable, &forth)?)?;
            let mut pieces = nested::split(&below, &norm, Depth::Irreducible)?;
            pieces.arrange_by_key(|(piece, _)| piece.len());
            for (k, (piece, _)) in pieces.iter().enumerate() {
                let mut part = f.clone();
                if k + 1 < pieces.len() {
                    let piece = ring.map_values(piece, |c| {
                        Ok(DynValue::new(field.constant_value(c.clone())))
                    })?;
                    part = ring.gcd(&f, &ring.substitute_value(&piece, variable, &back)?)?;
                    f = ring.divide(&f, &part)?;
                }
                // The conjugates of a proper factor would have too few roots to make up the piece.
                let is_irreducible = distinct_roots(&below, piece, variable)
                    == conjugates * ring.degree_of(&part, variable);
                if is_irreducible { factors.push(part) } else { pending.push(part) }
            }
        }
        round += 1;
    }
    Ok(factors)
}

/// The number of roots of an irreducible polynomial in a variable that occurs.
fn distinct_roots(ring: &PolyRing<DynRing>, f: &Dynamic, variable: usize) -> u64 {
    let (mut count, mut stride) = (ring.degree_of(f, variable), 1);
    if let Some(p) = ring.characteristic().to_u64().filter(|&p| p > 0) {
        while count.is_multiple_of(p)
            && ring.unpack(f).all(|(e, _)| e[variable].is_multiple_of(stride * p))
        {
            (count, stride) = (count / p, stride * p);
        }
    }
    count
}

/// A different element of an infinite field for each n: n itself, or in characteristic p its
/// digits as a polynomial in a parameter.
fn scalar(field: &DynRing, n: u64) -> Result<DynValue> {
    fn parameter(ring: &DynRing) -> Option<&String> {
        match ring.level() {
            Level::Polynomials(inner) => {
                inner.variable_names().first().or_else(|| parameter(inner.coefficients()))
            }
            Level::Fractions(fractions) => parameter(fractions.domain()),
            Level::Extension(extension) => parameter(extension.base()),
            _ => None,
        }
    }
    let digit = field.integer_value(&n.into());
    let Some(p) = field.characteristic().to_u64().filter(|&p| p > 0 && p <= n) else {
        return Ok(digit);
    };
    let parameter = parameter(field)
        .and_then(|name| field.named_value(name))
        .ok_or_else(|| nested::unable(field))?;
    field.add(&digit, &field.mul(&parameter, &scalar(field, n / p)?)?)
}

/// The norm up to a constant.
fn norm(ring: &PolyRing<DynRing>, below: &PolyRing<DynRing>, f: &Dynamic) -> Result<Dynamic> {
    let cover = Flattened::new(ring, Order::default())?.ok_or_else(|| nested::unable(ring))?;
    let modulus = &cover.relations()?[0];
    let norm = resultant(cover.ring(), modulus, &cover.lower(f)?, ring.variable_count())?;
    below.move_from(cover.ring(), &norm, |c| Ok(c.clone()))
}

/// The resultant in one variable up to a constant, computed free of fractions.
fn resultant(
    ring: &PolyRing<DynRing>,
    a: &Dynamic,
    b: &Dynamic,
    variable: usize,
) -> Result<Dynamic> {
    if let Some(flat) = Flattened::keeping_divisors(ring)? {
        return flat.raise(&resultant(flat.ring(), &flat.lower(a)?, &flat.lower(b)?, variable)?);
    }
    if let Level::Rationals(_) = ring.coefficients().level() {
        let (field, whole) = (ring.coefficients(), ring.with_coefficients(DynRing::from(ZZ))?);
        let down = |f| {
            whole.map_values(&ring.primitive_of(f)?.1, |c| transfer(field, whole.coefficients(), c))
        };
        let resultant = resultant(&whole, &down(a)?, &down(b)?, variable)?;
        return ring.map_values(&resultant, |c| transfer(whole.coefficients(), field, c));
    }
    Ok(subresultants(ring, ring.dense_in(a, variable)?, ring.dense_in(b, variable)?)?.1)
}
