//! Radicals in small characteristic p (Matsumoto, "Computing the radical of an ideal in positive
//! characteristic", 2001).
//!
//! Over GF(p), the f with f^p in an ideal are its preimage under a map of rings. Any other field
//! is brought down to GF(p) by making variables of its parameters and algebraic elements.

use jas_core::{Error, Result, RingElem, RingFactory};
use jas_poly::{DynRing, DynValue, Fraction, Level, PolyRing};

use super::{DynIdeal, Poly, Ring};
use crate::{Ideal, RingMap};

/// The map that raises each variable to its power.
pub(super) fn power_map(ring: &Ring, powers: &[u64]) -> Result<RingMap<DynRing>> {
    let image = |(v, &power)| Ok(ring.element(ring.pow(&ring.variable_value(v), power)?));
    RingMap::new(ring, ring, powers.iter().enumerate().map(image).collect::<Result<Vec<_>>>()?)
}

fn refusal(field: &DynRing) -> Error {
    Error::unable(format!("inseparable extensions of {field} are not supported"))
}

pub(super) fn radical(ideal: &DynIdeal) -> Result<DynIdeal> {
    let (ring, field) = (ideal.ring(), ideal.ring().coefficients());
    match field.level() {
        Level::Prime(prime) => {
            let map = power_map(ring, &vec![prime.prime(); ring.variable_count()])?;
            let mut ideal = ideal.clone();
            loop {
                let roots = map.preimage(&ideal)?;
                if ideal.includes(&roots)? {
                    return Ok(ideal);
                }
                ideal = roots;
            }
        }
        Level::Extension(extension) => {
            let cover = extension.cover();
            let lift = |c: &DynValue| Ok(extension.lift(c.typed::<Vec<DynValue>>()?));
            let values = ideal.values().iter().map(|f| coefficients_lifted(ring, f, lift));
            let mut values = values.collect::<Result<Vec<_>>>()?;
            let modulus = extension.modulus().value().clone();
            values.push(vec![(vec![0; ring.variable_count()], modulus)]);
            radical_over(ring, cover, &values, |c| Ok(DynValue::new(extension.project(&c)?)))
        }
        Level::Fractions(fractions) => {
            let Level::Polynomials(cover) = fractions.domain().level() else {
                return Err(refusal(field));
            };
            let whole = |c: DynValue| DynValue::new(Fraction::whole(c));
            let cleared = |f: &Poly| {
                let mut f = f.clone();
                for index in 0..f.len() {
                    let c: &Fraction<DynValue> = f.coefficients()[index].typed()?;
                    if let Some(denominator) = c.denominator() {
                        f = ring.mul(&f, &ring.constant_value(whole(denominator.clone())))?;
                    }
                }
                coefficients_lifted(ring, &f, |c| {
                    c.typed::<Fraction<DynValue>>()?.numerator().typed::<Poly>().cloned()
                })
            };
            let values = ideal.values().iter().map(cleared).collect::<Result<Vec<_>>>()?;
            radical_over(ring, cover, &values, |c| Ok(whole(DynValue::new(c))))
        }
        _ => Err(refusal(field)),
    }
}

/// The terms of a polynomial whose coefficients are polynomials themselves.
type Nested = Vec<(Vec<u64>, Poly)>;

fn coefficients_lifted(
    ring: &Ring,
    f: &Poly,
    lift: impl Fn(&DynValue) -> Result<Poly>,
) -> Result<Nested> {
    ring.unpack(f).map(|(exponents, c)| Ok((exponents, lift(c)?))).collect()
}

/// The radical of generators with coefficients in `cover`, which `project` maps to the field.
fn radical_over(
    ring: &Ring,
    cover: &Ring,
    generators: &[Nested],
    project: impl Fn(Poly) -> Result<DynValue>,
) -> Result<DynIdeal> {
    let count = ring.variable_count();
    let names = ring.fresh_names("v", count + cover.variable_count());
    let flat = PolyRing::new(cover.coefficients().clone(), names)?;
    let flattened = |f: &Nested| {
        flat.collect(f.iter().flat_map(|(outer, c)| {
            cover.unpack(c).map(move |(inner, c)| ([&outer[..], &inner].concat(), c.clone()))
        }))
    };
    let values = generators.iter().map(flattened).collect::<Result<_>>()?;
    let restored = |f: &Poly| {
        let mut sum = ring.builder();
        flat.for_each_term(f, |exponents, c| {
            let (outer, inner) = exponents.split_at(count);
            sum.push(outer, project(cover.collect([(inner.to_vec(), c.clone())])?)?)
        })?;
        sum.finish()
    };
    let radical = radical(&Ideal::from_values(&flat, values))?;
    Ok(Ideal::from_values(ring, radical.values().iter().map(restored).collect::<Result<_>>()?))
}
