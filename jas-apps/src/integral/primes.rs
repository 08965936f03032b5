//! Minimal primes and radicals: those over QQ, contracted, and those over some fields GF(p) that
//! contain none of these.

use std::cmp::Reverse;

use jas_core::internal::{Arrange, threshold, transfer};
use jas_core::{Coordinates, Error, Integer, Presentation, QQ, Result, RingFactory, ZZ};
use jas_gb::internal::prelude::*;
use jas_poly::{DynRing, DynValue, PolyRing, Terms};

use super::factors::{coprime_base, prime_divisors};
use crate::{Ideal, Submodule};

/// The steps that are spent on a factor of a leading coefficient, which may not matter at all.
const PATIENCE: u64 = 1 << 14;

type DynIdeal = Ideal<DynRing>;

impl<R: RingFactory> Submodule<R> {
    /// The minimal primes, for coefficients in ZZ modulo this number.
    pub(crate) fn integral_primes(&self, modulus: &Integer) -> Result<Vec<Ideal<R>>> {
        self.require_plain_ring("finding primes")?;
        let annihilator = self.lift().annihilator()?;
        let cover = PolyRing::new(DynRing::from(ZZ), self.ring().variable_names())?;

        let mut generators = moved(&annihilator, &cover)?.values().to_vec();
        generators.extend((!modulus.is_zero()).then(|| cover.integer_value(modulus)));

        let primes = minimal_primes(&Ideal::from_values(&cover, generators))?;
        let raised =
            |prime: &DynIdeal| moved(prime, self.ring())?.by_basis()?.descended(self.modulus());
        primes.iter().map(raised).collect()
    }

    /// The intersection of some of the [minimal primes](Self::integral_primes).
    pub(crate) fn intersection_of_primes(&self, primes: &[Ideal<R>]) -> Result<Ideal<R>> {
        let unit = Ideal(Ideal::unit(self.ring()).taken_over(self.modulus())?);
        let Some((first, others)) = primes.split_first() else { return Ok(unit) };
        others.iter().try_fold(first.clone(), |meet, prime| meet.intersection(prime))
    }
}

/// The generators in a ring with the same variables, by the integers that their coefficients are.
fn moved<R: RingFactory, S: RingFactory>(
    ideal: &Ideal<R>,
    target: &PolyRing<S>,
) -> Result<Ideal<S>> {
    let source = ideal.ring();
    let coefficient =
        |c: &R::Value| Coordinates::of(source.coefficients(), c)?.value_in(target.coefficients());
    let values = ideal.values().iter().map(|value| target.move_from(source, value, coefficient));
    Ok(Ideal::from_values(target, values.collect::<Result<_>>()?))
}

/// For an ideal over ZZ; by descending dimension, and then by characteristic.
fn minimal_primes(ideal: &DynIdeal) -> Result<Vec<DynIdeal>> {
    let ring = ideal.ring();
    let rational = moved(ideal, &ring.with_coefficients(DynRing::from(QQ))?)?;
    let mut horizontal = Vec::new();
    for prime in rational.minimal_primes()? {
        horizontal.push(contraction(&prime, ring)?);
    }

    let mut primes = horizontal.clone();
    for characteristic in candidates(ideal)? {
        let field = DynRing::from_presentation(&Presentation::modulo(characteristic.clone()))?;
        let fibre = ring.with_coefficients(field)?;
        let images =
            horizontal.iter().map(|prime| moved(prime, &fibre)).collect::<Result<Vec<_>>>()?;

        'primes: for prime in moved(ideal, &fibre)?.minimal_primes()? {
            for image in &images {
                if prime.includes(image)? {
                    continue 'primes;
                }
            }
            primes
                .push(moved(&prime, ring)?.plus_values(vec![ring.integer_value(&characteristic)]));
        }
    }

    let keyed = primes.into_iter().map(|prime| Ok((Reverse(prime.dimension()?), prime)));
    let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
    keyed.arrange_by_key(|(dimension, _)| *dimension);
    Ok(keyed.into_iter().map(|(_, prime)| prime).collect())
}

/// The polynomials over ZZ in an ideal over QQ.
fn contraction(ideal: &DynIdeal, ring: &PolyRing<DynRing>) -> Result<DynIdeal> {
    let rational = ideal.ring();
    let mut cleared = Vec::new();
    for monic in ideal.basis()?.values() {
        let fractions =
            monic.coefficients().iter().filter_map(|c| rational.coefficients().to_rational(c));
        let denominator = fractions.fold(Integer::ONE, |common, c| common.lcm(c.denominator()));
        cleared.push(rational.mul(monic, &rational.integer_value(&denominator))?);
    }

    let cleared = moved(&Ideal::from_values(rational, cleared), ring)?;
    without_torsion(&cleared, cleared.values())
}

fn leading_coefficients(
    ring: &PolyRing<DynRing>,
    basis: &[Terms<DynValue>],
) -> Result<Vec<Integer>> {
    basis.iter().map(|value| transfer(ring.coefficients(), &ZZ, &value.coefficients()[0])).collect()
}

/// All polynomials of which a multiple by a number lies in the ideal, given members that are a
/// basis over QQ. Division by those needs no inverses but of their leading coefficients.
fn without_torsion(ideal: &DynIdeal, basis: &[Terms<DynValue>]) -> Result<DynIdeal> {
    let ring = ideal.ring();
    let base = coprime_base(&leading_coefficients(ring, basis)?)?;
    if base.is_empty() {
        return Ok(ideal.clone());
    }
    let product = base.iter().fold(Integer::ONE, |product, factor| product * factor);
    ideal.saturation_by_value(&ring.integer_value(&product))
}

/// Prime numbers, among them all that lie in a minimal prime.
fn candidates(ideal: &DynIdeal) -> Result<Vec<Integer>> {
    let ring = ideal.ring();
    let basis = ideal.basis()?.values();
    let base = coprime_base(&leading_coefficients(ring, basis)?)?;
    if let Some(primes) = prime_divisors(base, threshold(PATIENCE, 0))? {
        return Ok(primes);
    }

    // Only the components of positive characteristic outside the others hold numbers that must be
    // factored, however long that takes.
    let vertical = ideal.saturation(&without_torsion(ideal, basis)?)?;
    let mut constants = vertical.basis()?.values().to_vec();
    constants.retain(|value| ring.is_constant(value));
    debug_assert_eq!(constants.len(), 1);

    let numbers = leading_coefficients(ring, &constants)?.iter().map(Integer::abs).collect();
    prime_divisors(numbers, u64::MAX)?
        .ok_or_else(|| Error::limit("an integer is too hard to factor"))
}
