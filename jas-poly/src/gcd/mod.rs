//! Greatest common divisors of polynomials.
//!
//! Nested coefficients are [taken apart](crate::tower) down to the integers, a finite or a number field, where the
//! [modular] algorithm works. All other rings get the [generic] one.

mod generic;
mod images;
mod modular;
pub(crate) mod sparse;

use jas_core::{Error, Gcd, Kind, Result, RingFactory};

use self::modular::Role;
use self::sparse::Frame;
use crate::toolkit::Value;
use crate::tower::{Dynamic, Flattened, Lowered, Tower};
use crate::{DynRing, PolyRing};

impl<R: RingFactory> PolyRing<R> {
    pub(crate) fn has_gcds(&self) -> bool {
        let field = self.coefficients();
        self.is_commutative() && (field.is_field() || field.is_domain() && field.as_gcd().is_some())
    }
}

/// The divisor is monic over a field. Coefficients that are neither a field nor a domain with
/// greatest common divisors give an error.
impl<R: RingFactory> Gcd<Value<R>> for PolyRing<R> {
    #[inline(never)]
    fn gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        if !self.has_gcds() {
            return Err(Error::unable(format!("{self} has no greatest common divisors")));
        }
        if a.is_empty() || b.is_empty() || a == b {
            return self.normalized(if a.is_empty() { b } else { a });
        }
        if self.is_one(a) || self.is_one(b) {
            return Ok(self.one_value());
        }
        if a.len() == 1 || b.len() == 1 {
            return generic::common_term(self, a, b);
        }
        let gcd = if self.coefficients().kind() != Kind::Other
            && let Some(view) = Tower::algebraic(self.coefficients())
        {
            by_images(self, &view, a, b)?
        } else if let Some(lowered) = Lowered::new(self)? {
            lowered.raise(&nested(&lowered.ring, &*lowered.lower(a)?, &*lowered.lower(b)?)?)?
        } else {
            generic::gcd(self, a, b)?
        };
        self.normalized(&gcd)
    }
}

/// Below this degree in one variable, Euclid's algorithm costs less than setting up an extension.
const EUCLID_DEGREE: u64 = 4;

fn nested(ring: &PolyRing<DynRing>, a: &Dynamic, b: &Dynamic) -> Result<Dynamic> {
    if let Some(flat) = Flattened::keeping_divisors(ring)? {
        return flat.raise(&flat.ring().gcd(&flat.lower(a)?, &flat.lower(b)?)?);
    }
    match Tower::algebraic(ring.coefficients()) {
        Some(view)
            if !ring.is_euclidean()
                || ring.degree_of(a, 0).min(ring.degree_of(b, 0)) >= EUCLID_DEGREE =>
        {
            by_images(ring, &view, a, b)
        }
        _ => generic::gcd(ring, a, b),
    }
}

/// For polynomials of two terms or more.
fn by_images<R: RingFactory>(
    ring: &PolyRing<R>,
    view: &Tower,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    let (field, (frame, supports)) = (ring.coefficients(), Frame::new(ring, [a, b], true)?);
    let coefficients =
        [view.vectors(field, a.coefficients())?.0, view.vectors(field, b.coefficients())?.0];
    let mut divisor = None;
    modular::gcd(view, &supports, coefficients, &mut |role, candidate| {
        let Some(mut candidate) = frame.build(ring, view, candidate)? else { return Ok(false) };
        if let Role::Cofactor(input) = role {
            let Some(quotient) = ring.checked_divide([a, b][input], &candidate)? else {
                return Ok(false);
            };
            candidate =
                ring.divide(&quotient, &generic::common_term(ring, &quotient, &quotient)?)?;
        }
        for (input, f) in [a, b].into_iter().enumerate() {
            if role != Role::Cofactor(input) && ring.checked_divide(f, &candidate)?.is_none() {
                return Ok(false);
            }
        }
        divisor = Some(candidate);
        Ok(true)
    })?;
    let term = ring.collect([(frame.monomial, generic::common_content(ring, a, b)?)])?;
    match divisor {
        Some(divisor) => ring.mul(&term, &divisor),
        None => Ok(term),
    }
}
