//! Coefficients as plain integers, for the rings that are presented as ZZ, QQ or ZZ/m.

use jas_core::internal::prelude::*;
use jas_core::{Coordinates, Error, Integer, QQ, Rational, Result, RingFactory};

fn rational<R: RingFactory>(ring: &R, value: &R::Value) -> Result<Rational> {
    match ring.to_rational(value) {
        Some(number) => Ok(number),
        None if ring.as_presented().is_some() => Coordinates::of(ring, value)?.value_in(&QQ),
        None => Err(Error::unable(format!("{ring} does not give its values as numbers"))),
    }
}

/// The numerators of the values over their least common denominator, and that denominator.
#[inline(never)]
pub(crate) fn numerators<R: RingFactory>(
    ring: &R,
    values: &[R::Value],
) -> Result<(Vec<Integer>, Integer)> {
    let mut fractions = Vec::with_capacity(values.len());
    for value in values {
        fractions.push(rational(ring, value)?);
    }
    Ok(over_common_denominator(&fractions))
}

/// As [`numerators`], for rational numbers.
pub(crate) fn over_common_denominator(fractions: &[Rational]) -> (Vec<Integer>, Integer) {
    let mut denominator = Integer::ONE;
    for fraction in fractions.iter().filter(|fraction| !fraction.is_integer()) {
        denominator = denominator.lcm(fraction.denominator());
    }

    let scaled = |q: &Rational| match *q.denominator() == denominator {
        true => q.numerator().clone(),
        false => q.numerator() * (&denominator / q.denominator()),
    };
    (fractions.iter().map(scaled).collect(), denominator)
}

/// The values of a field with `prime` elements, in `0..prime`.
pub(crate) fn residues<R: RingFactory>(
    ring: &R,
    values: &[R::Value],
    prime: u64,
) -> Result<Vec<u64>> {
    let mut residues = Vec::with_capacity(values.len());
    for value in values {
        residues.push(rational(ring, value)?.residue(prime).ok_or_else(Error::division_by_zero)?);
    }
    Ok(residues)
}

/// The images of the integers times `factor`.
pub(crate) fn scaled_values<R: RingFactory>(
    ring: &R,
    integers: &[Integer],
    factor: &Rational,
) -> Result<Vec<R::Value>> {
    if factor.is_one() {
        return Ok(integers.iter().map(|n| ring.integer_value(n)).collect());
    }
    integers.iter().map(|n| ring.rational_value(&(factor * Rational::from(n.clone())))).collect()
}

/// The non-negative greatest common divisor of all.
pub(crate) fn content(integers: &[Integer]) -> Integer {
    let mut content = Integer::ZERO;
    for n in integers {
        content = content.gcd(n);
        if content.is_one() {
            break;
        }
    }
    content
}

/// Divides by the content, and returns it.
pub(crate) fn remove_content(integers: &mut [Integer]) -> Integer {
    let content = content(integers);
    if content.bits() > 1 {
        integers.iter_mut().for_each(|n| *n = &*n / &content);
    }
    content
}

/// The most bits that one of them has.
pub(crate) fn height(integers: &[Integer]) -> u64 {
    integers.iter().map(Integer::bits).max().unwrap_or(0)
}
