//! Symbolic powers, without finding a prime.
//!
//! Let U be a largest set of variables that is independent modulo I, and J the contraction of I
//! from K(U)\[X\]. The primes of J are minimal primes of I, and those embedded in Jⁿ have a lower
//! dimension, so the contraction of Jⁿ is its symbolic power. All components with one U are thus
//! done at once, and I : J^∞ has the others.

use jas_core::{Result, context};

use super::components::{intersection, is_plainly_unmixed, localised};
use crate::Ideal;
use crate::dynamic::{DynIdeal, DynModule};

/// The intersection of the isolated components of Iⁿ + Q, for an ideal I that contains Q.
pub(super) fn power(ideal: &DynIdeal, n: u64, modulus: Option<&DynIdeal>) -> Result<DynModule> {
    let mut parts = Vec::new();
    let mut rest = ideal.clone();
    while n > 0 && !rest.is_whole()? {
        context::report("symbolic power", parts.len(), None)?;

        // The powers of a complete intersection have no embedded primes.
        if modulus.is_none() && is_plainly_unmixed(&rest)? {
            parts.push(rest.power(n)?.0);
            break;
        }

        let contraction = Ideal(localised(&rest, &rest)?);
        let is_last = rest.includes(&contraction)?;
        let layer = with_few_generators(if is_last { &rest } else { &contraction })?;
        parts.push(match modulus {
            None if is_plainly_unmixed(&layer)? => layer.power(n)?.0,
            None => localised(&layer.power(n)?.0, &rest)?,
            Some(modulus) => localised(&layer.power(n)?.sum(modulus)?.0, &rest)?,
        });

        if is_last {
            break;
        }
        rest = rest.saturation(&contraction)?;
    }
    intersection(ideal.module(), parts)
}

/// The size of a power grows fast with their number.
fn with_few_generators(ideal: &DynIdeal) -> Result<DynIdeal> {
    if ideal.is_homogeneous() {
        return ideal.minimal_generators();
    }
    let basis = ideal.basis()?;
    let is_shorter = basis.len() < ideal.values().len();
    Ok(if is_shorter { Ideal::from_basis(basis.clone()) } else { ideal.clone() })
}
