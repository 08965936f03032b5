//! Repeated factors, in any characteristic (Musser, "Algorithms for polynomial factorization", 1971).
//!
//! For a derivation D, the quotient f / gcd(f, Df) holds once each factor that D does not kill
//! and whose multiplicity the characteristic does not divide. Musser's loop sorts those by
//! multiplicity. What is left goes to another derivation, or is a p-th power if all kill it.

use jas_core::{Gcd, Result, RingFactory, context};

use super::frobenius::{is_inflated, polynomial_root, small_characteristic};
use super::modular::{self, Outcome};
use super::nested::{Depth, Powers};
use crate::fields::SimpleExtension;
use crate::gcd::common_monomial;
use crate::tower::{Dynamic, Tower};
use crate::{DynRing, PolyRing};

/// Splits a non-zero polynomial over the integers, a number field or a finite field.
pub(super) fn split(
    ring: &PolyRing<DynRing>,
    tower: &Tower,
    f: &Dynamic,
    depth: Depth,
) -> Result<Powers> {
    let finite = SimpleExtension::of_tower(tower)?;
    let mut powers = Vec::new();
    let mut pending = vec![(without_monomial(ring, &ring.primitive_of(f)?.1, &mut powers)?, 1)];

    while let Some((f, power)) = pending.pop() {
        context::check()?;
        if ring.is_constant(&f) {
            continue;
        }
        if let Some(p) = small_characteristic(ring).filter(|&p| is_inflated(ring, &f, p)) {
            pending.push((polynomial_root(ring, &f, p)?, power * p));
            continue;
        }

        match modular::split(ring, tower, finite.as_ref(), &f, depth)? {
            Outcome::Factors(factors) => {
                for factor in factors {
                    powers.push((factor, power));
                }
            }
            Outcome::Repeated(repeated) => {
                let (parts, rest) = by_multiplicity(ring, &f, repeated)?;
                let list = if depth == Depth::Squarefree { &mut powers } else { &mut pending };
                for (part, multiplicity) in parts {
                    list.push((part, power * multiplicity));
                }
                pending.push((rest, power));
            }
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
    let monomial = common_monomial(ring, &[f])?;
    for (variable, &exponent) in monomial.iter().enumerate() {
        if exponent > 0 {
            powers.push((ring.variable_value(variable), exponent));
        }
    }
    ring.divide(f, &ring.collect([(monomial, ring.coefficients().one_value())])?)
}

/// From gcd(f, Df): the factors that D sees, by multiplicity, and the rest of f.
pub(super) fn by_multiplicity(
    ring: &PolyRing<DynRing>,
    f: &Dynamic,
    mut rest: Dynamic,
) -> Result<(Powers, Dynamic)> {
    // The product of the factors that D sees with at least the current multiplicity.
    let mut present = ring.divide(f, &rest)?;
    let mut parts = Vec::new();

    for multiplicity in 1.. {
        if ring.is_constant(&present) {
            break;
        }
        // A division is far cheaper than a gcd, and succeeds where no factor has this multiplicity.
        if let Some(quotient) = ring.checked_divide(&rest, &present)? {
            rest = quotient;
            continue;
        }

        let staying = ring.gcd(&present, &rest)?;
        parts.push((ring.divide(&present, &staying)?, multiplicity));
        rest = ring.divide(&rest, &staying)?;
        present = staying;
    }
    Ok((parts, rest))
}

#[cfg(test)]
mod tests {
    use jas_core::RingElem;

    use super::*;

    #[test]
    fn multiples_of_the_characteristic_are_left_over() -> Result<()> {
        let ring = PolyRing::new("GF(3)".parse::<DynRing>()?, ["x"])?;
        let f = ring.parse("x (x + 1)^3 (x + 2)^4")?.into_value();

        let repeated = ring.gcd(&f, &ring.derivative_of(&f, 0)?)?;
        let (parts, rest) = by_multiplicity(&ring, &f, repeated)?;
        let parts: Vec<_> = parts.iter().map(|(part, count)| (ring.text(part), *count)).collect();
        assert_eq!(parts, [("x".into(), 1), ("x - 1".into(), 4)]);
        assert_eq!(ring.text(&rest), "x^3 + 1");
        Ok(())
    }
}
