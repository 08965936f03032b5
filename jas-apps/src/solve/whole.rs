//! Dense polynomials over the integers, as the root finders take them.

use std::sync::Arc;

use jas_core::{
    Integer, Integers, QQ, Rational, Rationals, Result, RingElem, RingFactory, ZZ, context,
};
use jas_gb::internal::prelude::*;
use jas_poly::{DynRing, PolyRing, Polynomial};

/// The coefficients from the constant one up. The last is not zero.
pub(super) type Whole = Arc<[Integer]>;

/// The name of the variable in the polynomials that users see.
pub(super) const VARIABLE: &str = "t";

/// The images of the coefficients of a polynomial in one variable.
pub(super) fn dense<R: RingFactory, T: Clone + Default>(
    f: &Polynomial<R>,
    image: impl Fn(&R::Value) -> T,
) -> Result<Vec<T>> {
    context::check()?;
    let mut dense = Vec::new();
    for (exponents, c) in f.ring().unpack(f.value()).rev() {
        dense.resize(exponents.iter().sum::<u64>() as usize, T::default());
        dense.push(image(c));
    }
    Ok(dense)
}

pub(super) fn of(f: &Polynomial<Integers>) -> Result<Whole> {
    Ok(dense(f, Integer::clone)?.into())
}

pub(super) fn sparse(f: &[Integer]) -> Result<Polynomial<Integers>> {
    let line = PolyRing::new(ZZ, [VARIABLE])?;
    let terms = f.iter().enumerate().rev().map(|(j, c)| ([j as u64], c.clone()));
    Ok(line.element(line.collect(terms)?))
}

pub(super) fn over_rationals(f: &[Integer]) -> Result<Polynomial<Rationals>> {
    let line = PolyRing::new(QQ, [VARIABLE])?;
    let terms = f.iter().enumerate().rev().map(|(j, c)| ([j as u64], c.clone().into()));
    Ok(line.element(line.collect(terms)?))
}

/// The least common multiple of the denominators.
pub(super) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Integer {
    let mut common = Integer::ONE;
    for c in numbers {
        if !(&common % c.denominator()).is_zero() {
            common = common.lcm(c.denominator());
        }
    }
    common
}

/// The numbers times their common denominator.
pub(super) fn cleared(numbers: &[Rational]) -> Whole {
    let common = common_denominator(numbers);
    numbers.iter().map(|c| c.numerator() * (&common / c.denominator())).collect()
}

/// The distinct irreducible factors: primitive, and with positive leading coefficients.
pub(super) fn factors(f: &[Integer]) -> Result<Vec<Whole>> {
    sparse(f)?.factor()?.factors().iter().map(|(factor, _)| of(factor)).collect()
}

/// The factor of f at whose roots g vanishes, and its cofactor.
pub(super) fn split(f: &[Integer], g: &Polynomial<Integers>) -> Result<[Whole; 2]> {
    let f = sparse(f)?;
    let common = f.gcd(g)?;
    Ok([of(&common)?, of(&f.try_div(&common)?)?])
}

/// The multiple with coprime whole coefficients, of a monic polynomial over the rationals.
pub(super) fn of_monic(f: &Polynomial<DynRing>) -> Result<Whole> {
    let field = f.ring().coefficients();
    Ok(cleared(&dense(f, |c| field.to_rational(c).unwrap_or_default())?))
}
