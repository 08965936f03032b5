//! Radicals in small characteristic p (Matsumoto, "Computing the radical of an ideal in positive
//! characteristic", 2001).
//!
//! Over GF(p), the f with f^p in an ideal are its preimage under a map of rings. Any other field
//! is brought down to GF(p) by making variables of its parameters and algebraic elements.

use jas_core::{Error, Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::{Flattened, Level};
use jas_poly::{DynRing, Order};

use super::{DynIdeal, Poly, Ring};
use crate::{Ideal, RingMap};

/// The map that raises each variable to its power.
pub(super) fn power_map(ring: &Ring, powers: &[u64]) -> Result<RingMap<DynRing>> {
    let image = |(v, &power)| Ok(ring.element(ring.pow(&ring.variable_value(v), power)?));
    RingMap::new(ring, ring, powers.iter().enumerate().map(image).collect::<Result<Vec<_>>>()?)
}

pub(super) fn radical(ideal: &DynIdeal) -> Result<DynIdeal> {
    let generators = radical_of(ideal.ring(), ideal.values().to_vec())?;
    Ok(Ideal::from_values(ideal.ring(), generators))
}

/// Generators of the radical, over any level of a field.
fn radical_of(ring: &Ring, generators: Vec<Poly>) -> Result<Vec<Poly>> {
    let coefficients = ring.coefficients();
    if let Level::Prime(field) = coefficients.level() {
        return over_prime_field(Ideal::from_values(ring, generators), field.prime());
    }
    let Some(flat) = Flattened::new(ring, Order::default())? else {
        let message = format!("inseparable extensions of {coefficients} are not supported");
        return Err(Error::unable(message));
    };

    let mut lowered = generators.iter().map(|f| flat.lower(f)).collect::<Result<Vec<_>>>()?;
    lowered.extend(flat.relations()?);
    radical_of(flat.ring(), lowered)?.iter().map(|f| flat.raise(f)).collect()
}

fn over_prime_field(mut ideal: DynIdeal, prime: u64) -> Result<Vec<Poly>> {
    let frobenius = power_map(ideal.ring(), &vec![prime; ideal.ring().variable_count()])?;
    loop {
        let roots = frobenius.preimage(&ideal)?;
        if ideal.includes(&roots)? {
            return Ok(ideal.values().to_vec());
        }
        ideal = roots;
    }
}
