//! Greatest common divisors of polynomials.
//!
//! Nested coefficients are [taken apart](crate::tower) down to the integers, a finite field or a
//! number field, where the [modular] algorithm works. All other rings get the [generic] one.

mod generic;
mod images;
mod modular;
pub(crate) mod sparse;

use jas_core::{Error, Gcd, Kind, Result, RingFactory};

pub(crate) use self::generic::common_monomial;
use self::modular::Role;
use self::sparse::Frame;
use crate::toolkit::Value;
use crate::tower::{Dynamic, Flattened, Lowered, Tower};
use crate::{DynRing, PolyRing};

/// Below this degree in one variable, Euclid's algorithm costs less than setting up an extension.
const EUCLID_DEGREE: u64 = 4;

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

        // The rings of numbers need no lowering, which would be most of the time of a small gcd.
        let gcd = if self.coefficients().kind() != Kind::Other
            && let Some(tower) = Tower::algebraic(self.coefficients())
        {
            by_images(self, &tower, a, b)?
        } else if let Some(lowered) = Lowered::new(self)? {
            lowered.raise(&nested(&lowered.ring, &*lowered.lower(a)?, &*lowered.lower(b)?)?)?
        } else {
            generic::gcd(self, a, b)?
        };
        self.normalized(&gcd)
    }
}

fn nested(ring: &PolyRing<DynRing>, a: &Dynamic, b: &Dynamic) -> Result<Dynamic> {
    if let Some(flat) = Flattened::keeping_divisors(ring)? {
        return flat.raise(&flat.ring().gcd(&flat.lower(a)?, &flat.lower(b)?)?);
    }

    let degree = || ring.degree_of(a, 0).min(ring.degree_of(b, 0));
    if ring.is_euclidean() && degree() < EUCLID_DEGREE {
        return generic::gcd(ring, a, b);
    }
    match Tower::algebraic(ring.coefficients()) {
        Some(tower) => by_images(ring, &tower, a, b),
        None => generic::gcd(ring, a, b),
    }
}

/// For polynomials of two terms or more.
#[inline(never)]
fn by_images<R: RingFactory>(
    ring: &PolyRing<R>,
    tower: &Tower,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    let (frame, supports) = Frame::new(ring, [a, b], true)?;
    let vectors = |f: &Value<R>| tower.vectors(ring.coefficients(), f.coefficients());

    let mut divisor = None;
    modular::gcd(tower, &supports, [vectors(a)?.0, vectors(b)?.0], &mut |role, candidate| {
        if let Some(candidate) = frame.build(ring, tower, candidate)? {
            divisor = verified(ring, [a, b], role, candidate)?;
        }
        Ok(divisor.is_some())
    })?;

    let term = ring.collect([(frame.monomial, generic::common_content(ring, a, b)?)])?;
    match divisor {
        Some(divisor) => ring.mul(&term, &divisor),
        None => Ok(term),
    }
}

/// The primitive common divisor that a candidate stands for, if it is one.
fn verified<R: RingFactory>(
    ring: &PolyRing<R>,
    inputs: [&Value<R>; 2],
    role: Role,
    candidate: Value<R>,
) -> Result<Option<Value<R>>> {
    let divisor = match role {
        Role::Proved => return Ok(Some(candidate)),
        Role::Divisor => candidate,
        Role::Cofactor(input) => {
            let Some(quotient) = ring.checked_divide(inputs[input], &candidate)? else {
                return Ok(None);
            };
            ring.divide(&quotient, &generic::common_term(ring, &quotient, &quotient)?)?
        }
    };

    for (input, f) in inputs.into_iter().enumerate() {
        if role != Role::Cofactor(input) && ring.checked_divide(f, &divisor)?.is_none() {
            return Ok(None);
        }
    }
    Ok(Some(divisor))
}
