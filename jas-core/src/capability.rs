//! What some rings can do beyond [`RingFactory`].
//!
//! A ring implements the trait and returns `Some(self)` from the matching method of
//! [`RingFactory`]. Algorithms ask at run time, so one call serves every ring.

use crate::{Result, RingFactory, context};

/// Greatest common divisors of the values `V`.
///
/// A field of fractions implements this as gcd(a/b, c/d) = gcd(a, c) / lcm(b, d), which lets
/// algorithms work free of fractions.
pub trait Gcd<V> {
    /// The greatest common divisor, [normalised](RingFactory::normalizing_unit).
    fn gcd(&self, a: &V, b: &V) -> Result<V>;
}

/// Division with remainder on the values `V`: a Euclidean domain, a quotient of one, or a
/// product of those.
pub trait Euclidean<V> {
    /// `(q, r)` with a = q·b + r, where r depends only on the class of a modulo b and is zero
    /// if b divides a. For b = 0 it is `(0, a)`.
    fn div_rem(&self, a: &V, b: &V) -> Result<(V, V)>;

    /// `(g, s, t)` with g = s·a + t·b generating the ideal (a, b). See [`extended_euclid`].
    fn extended_gcd(&self, a: &V, b: &V) -> Result<(V, V, V)>;

    /// A generator of the values that multiply the non-zero `a` to zero; `None` if only 0 does.
    fn annihilator(&self, _a: &V) -> Result<Option<V>> {
        Ok(None)
    }
}

/// Euclid's algorithm: [`Euclidean::extended_gcd`] for any Euclidean domain.
pub fn extended_euclid<R: RingFactory + Euclidean<R::Value>>(
    ring: &R,
    a: &R::Value,
    b: &R::Value,
) -> Result<(R::Value, R::Value, R::Value)> {
    let mut upper = [a.clone(), ring.one_value(), ring.zero_value()];
    let mut lower = [b.clone(), ring.zero_value(), ring.one_value()];
    while !ring.is_zero(&lower[0]) {
        context::check()?;
        let (quotient, remainder) = ring.div_rem(&upper[0], &lower[0])?;
        upper[0] = remainder;
        for k in 1..3 {
            upper[k] = ring.sub(&upper[k], &ring.mul(&quotient, &lower[k])?)?;
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    let unit = ring.normalizing_unit(&upper[0])?;
    let [g, s, t] = upper.map(|value| ring.mul(&unit, &value));
    Ok((g?, s?, t?))
}

/// Factorisation in one variable, over a field with values `V` that is no built-in one.
///
/// With it the field gets factors in several variables, roots, solving and decomposition. A field
/// that can be [`Presented`](crate::Presented) needs none of this, and is faster that way.
pub trait Factoring<V> {
    /// The distinct irreducible factors of a monic polynomial of degree 2 or more, with their
    /// multiplicities. A polynomial is the list of its coefficients, from the constant one up.
    fn factor(&self, coefficients: &[V]) -> Result<Vec<(Vec<V>, u64)>>;
}
