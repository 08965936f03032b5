//! Conway polynomials, by which all five systems define the generator of GF(p^n).
//!
//! The search follows the definition (Heath and Loehr, "New algorithms for generating Conway
//! polynomials over finite fields", 2004): the least primitive polynomial whose root has, as its
//! norm in each subfield, the generator of that subfield.

use jas_core::{Error, PrimeField, Result, RingElem, RingFactory, context};

use crate::{DynRing, Extension};

/// Up to this size the search is quick, and the systems' tables have no gaps.
pub(super) const MAX_SIZE: u64 = 1 << 20;

/// The text of the polynomial in `variable`.
pub(super) fn polynomial(prime: u64, degree: u32, variable: &str) -> Result<String> {
    debug_assert!(prime.checked_pow(degree).is_some_and(|size| size <= MAX_SIZE));
    Ok(text(&coefficients(prime, degree)?, variable))
}

fn text(coefficients: &[u64], variable: &str) -> String {
    let term = |(power, coefficient)| format!("{coefficient}*{variable}^{power}");
    coefficients.iter().enumerate().map(term).collect::<Vec<_>>().join("+")
}

/// The coefficients, the constant one first.
fn coefficients(prime: u64, degree: u32) -> Result<Vec<u64>> {
    let field = DynRing::from(PrimeField::new(prime)?);
    let units = prime.pow(degree) - 1;

    // Each condition is an expression in the root `a`.
    let mut must_vanish = vec![format!("a^{units} - 1")];
    for factor in prime_factors(degree.into()) {
        let subdegree = degree / factor as u32;
        let norm = format!("(a^{})", units / (prime.pow(subdegree) - 1));
        must_vanish.insert(0, polynomial(prime, subdegree, &norm)?);
    }
    let must_not_vanish: Vec<_> =
        prime_factors(units).iter().map(|factor| format!("a^{} - 1", units / factor)).collect();

    // The norm in the prime field fixes the last digit, so only every p-th candidate can do.
    let (first, step) = match degree {
        1 => (0, 1),
        _ => (prime - coefficients(prime, 1)?[0], prime as usize),
    };
    'candidates: for rank in (first..=units).step_by(step) {
        context::check()?;
        let candidate = candidate(prime, degree, rank);
        let modulus = crate::PolyRing::new(field.clone(), ["a"])?.parse(&text(&candidate, "a"))?;
        let residues = Extension::assume(modulus.ring(), modulus.value(), false)?;
        let vanishes = |condition: &String| Ok::<_, Error>(residues.parse(condition)?.is_zero());

        for (conditions, wanted) in [(&must_vanish, true), (&must_not_vanish, false)] {
            for condition in conditions {
                if vanishes(condition)? != wanted {
                    continue 'candidates;
                }
            }
        }
        return Ok(candidate);
    }
    Err(Error::unable(format!("no Conway polynomial of degree {degree} modulo {prime} was found")))
}

/// The monic polynomial whose coefficients, with alternating signs, are the digits of `rank`.
fn candidate(prime: u64, degree: u32, rank: u64) -> Vec<u64> {
    let coefficient = |power: u32| {
        let digit = rank / prime.pow(power) % prime;
        if (degree - power).is_multiple_of(2) { digit } else { (prime - digit) % prime }
    };
    (0..degree).map(coefficient).chain([1]).collect()
}

/// The distinct prime factors of a small number, by trial division.
pub(super) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    let mut divisor = 2;
    while divisor * divisor <= n {
        if n.is_multiple_of(divisor) {
            factors.push(divisor);
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
        divisor += 1;
    }
    factors.extend((n > 1).then_some(n));
    factors
}
