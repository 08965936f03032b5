//! Factorisation over an algebraic extension L = K(a) of an infinite field, by norms (Trager,
//! "Algebraic factoring and rational function integration", 1976). Neither the extension nor the
//! polynomial need be separable. Over a [number field](super::number_field) it gets only one variable.

use jas_core::internal::{Arrange, transfer};
use jas_core::{Gcd, Result, RingElem, RingFactory, ZZ, context};

use super::frobenius::{polynomial_root, small_characteristic};
use super::nested::{self, Depth, Powers, unable};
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

        let (parts, unseen) = by_multiplicity(ring, &rest, ring.gcd(&rest, &derivative)?)?;
        rest = unseen;
        for (part, power) in parts {
            if depth == Depth::Squarefree {
                powers.push((part, power));
                continue;
            }
            for factor in Trager::new(ring, field, variable)?.factors(part)? {
                powers.push((factor, power));
            }
        }
    }

    if let Some(p) = small_characteristic(field).filter(|_| !ring.is_constant(&rest)) {
        split_inflated(ring, field, &rest, p, &mut powers)?;
    }
    Ok(powers)
}

/// For f = g(x^p). For an irreducible h, h(x^p) is irreducible or such a one's p-th power.
#[inline(never)]
fn split_inflated(
    ring: &PolyRing<DynRing>,
    field: &Extension<DynRing>,
    f: &Dynamic,
    p: u64,
    powers: &mut Powers,
) -> Result<()> {
    let deflated = ring.rescale_exponents(f, |e| e / p)?;
    for (h, power) in split(ring, field, &deflated, Depth::Irreducible)? {
        let inflated = ring.normalized(&ring.rescale_exponents(&h, |e| e * p)?)?;
        let root = polynomial_root(ring, &inflated, p)?;

        let is_power = ring.pow(&root, p)? == inflated;
        powers.push(if is_power { (root, power * p) } else { (inflated, power) });
    }
    Ok(())
}

/// Factors polynomials that are coprime to their derivative in one variable x.
struct Trager<'a> {
    ring: &'a PolyRing<DynRing>,
    field: &'a Extension<DynRing>,
    variable: usize,
    /// The polynomials over K.
    below: PolyRing<DynRing>,
    /// The number of distinct conjugates of a.
    conjugates: u64,
}

impl<'a> Trager<'a> {
    fn new(
        ring: &'a PolyRing<DynRing>,
        field: &'a Extension<DynRing>,
        variable: usize,
    ) -> Result<Self> {
        let below = ring.with_coefficients(field.base().clone())?;
        let conjugates = distinct_roots(field.cover(), field.modulus().value(), 0);
        Ok(Self { ring, field, variable, below, conjugates })
    }

    /// All but finitely many shifts of x by a multiple of a tell the factors apart.
    #[inline(never)]
    fn factors(&self, f: Dynamic) -> Result<Vec<Dynamic>> {
        let Self { ring, field, variable, .. } = *self;
        let mut factors = Vec::new();
        let mut pending = vec![f];

        for round in 0.. {
            if pending.is_empty() {
                break;
            }
            context::check()?;
            let scalar = field.constant_value(scalar(field.base(), round)?);
            let shift =
                ring.constant_value(DynValue::new(field.mul(field.generator().value(), &scalar)?));

            for f in std::mem::take(&mut pending) {
                if ring.degree_of(&f, variable) == 1 {
                    factors.push(f);
                } else {
                    self.split_by_norm(f, &shift, &mut factors, &mut pending)?;
                }
            }
        }
        Ok(factors)
    }

    /// Splits f by the factors of the norm of f(x - shift). Parts that may split further are pending.
    #[inline(never)]
    fn split_by_norm(
        &self,
        mut f: Dynamic,
        shift: &Dynamic,
        factors: &mut Vec<Dynamic>,
        pending: &mut Vec<Dynamic>,
    ) -> Result<()> {
        let Self { ring, field, variable, .. } = *self;
        let x = ring.variable_value(variable);
        let back = ring.add(&x, shift)?;

        let norm = self.norm(&ring.substitute_value(&f, variable, &ring.sub(&x, shift)?)?)?;
        let mut pieces = nested::split(&self.below, &norm, Depth::Irreducible)?;
        pieces.arrange_by_word(|(piece, _)| piece.len() as u64);

        for (count, (piece, _)) in (1..).zip(&pieces) {
            // The longest piece needs no gcd: it gets what the others leave.
            let mut part = f.clone();
            if count < pieces.len() {
                let raised =
                    ring.map_values(piece, |c| Ok(DynValue::new(field.constant_value(c.clone()))))?;
                part = ring.gcd(&f, &ring.substitute_value(&raised, variable, &back)?)?;
                f = ring.divide(&f, &part)?;
            }

            // The conjugates of a proper factor would have too few roots to make up the piece.
            let roots = self.conjugates * ring.degree_of(&part, variable);
            let is_irreducible = distinct_roots(&self.below, piece, variable) == roots;
            if is_irreducible { factors.push(part) } else { pending.push(part) }
        }
        Ok(())
    }

    /// The norm up to a constant: the resultant with the modulus, in a as one more variable.
    #[inline(never)]
    fn norm(&self, f: &Dynamic) -> Result<Dynamic> {
        let cover =
            Flattened::new(self.ring, Order::default())?.ok_or_else(|| unable(self.field))?;
        let modulus = &cover.relations()?[0];
        let norm = resultant(cover.ring(), modulus, &cover.lower(f)?, self.ring.variable_count())?;
        self.below.move_from(cover.ring(), &norm, |c| Ok(c.clone()))
    }
}

/// The number of roots of an irreducible polynomial in a variable that occurs.
fn distinct_roots(ring: &PolyRing<DynRing>, f: &Dynamic, variable: usize) -> u64 {
    let mut count = ring.degree_of(f, variable);
    if let Some(p) = small_characteristic(ring) {
        let mut stride = ring.unpack(f).fold(0, |all, (e, _)| num_integer::gcd(all, e[variable]));
        while stride > 0 && stride.is_multiple_of(p) {
            stride /= p;
            count /= p;
        }
    }
    count
}

/// A different element of an infinite field for each n: n itself, or in characteristic p its
/// digits as a polynomial in a parameter.
fn scalar(field: &DynRing, n: u64) -> Result<DynValue> {
    let digit = field.integer_value(&n.into());
    let Some(p) = small_characteristic(field).filter(|&p| p <= n) else { return Ok(digit) };

    let parameter = parameter(field).and_then(|name| field.named_value(name));
    let parameter = parameter.ok_or_else(|| unable(field))?;
    field.add(&digit, &field.mul(&parameter, &scalar(field, n / p)?)?)
}

/// The name of a transcendental element.
fn parameter(ring: &DynRing) -> Option<&String> {
    match ring.level() {
        Level::Polynomials(inner) => {
            inner.variable_names().first().or_else(|| parameter(inner.coefficients()))
        }
        Level::Fractions(fractions) => parameter(fractions.domain()),
        Level::Extension(extension) => parameter(extension.base()),
        Level::Residue(field) => parameter(field.cover().coefficients()),
        _ => None,
    }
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
        let integers = ring.with_coefficients(DynRing::from(ZZ))?;
        let a = carry(ring, &integers, &ring.primitive_of(a)?.1)?;
        let b = carry(ring, &integers, &ring.primitive_of(b)?.1)?;
        return carry(&integers, ring, &resultant(&integers, &a, &b, variable)?);
    }

    Ok(subresultants(ring, ring.dense_in(a, variable)?, ring.dense_in(b, variable)?)?.1)
}

/// Moves a polynomial with integer coefficients between QQ and ZZ.
fn carry(from: &PolyRing<DynRing>, to: &PolyRing<DynRing>, f: &Dynamic) -> Result<Dynamic> {
    to.map_values(f, |c| transfer(from.coefficients(), to.coefficients(), c))
}
