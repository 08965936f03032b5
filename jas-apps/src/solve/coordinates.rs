//! The coordinates of the solutions, from the roots of a rational univariate representation.
//!
//! A coordinate is a quotient of two values with error bounds. Where a short fraction lies in its
//! interval, a greatest common divisor decides whether it is that fraction.

use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use jas_core::{Integer, Rational, Rationals, Result, RingElem, RingFactory, ZZ, context};
use jas_gb::internal::prelude::*;
use jas_poly::{PolyRing, Polynomial};

use super::roots::{self, Ball, Dyadic, Evaluator, Root, fraction, scaled};
use super::{Interval, SolveOptions, UnivariateRepresentation};

/// A denominator of this many bits is always recognised.
const DENOMINATOR_BITS: u64 = 64;
/// Longer ones are, while their bits times the number of solutions stay below this.
const DENOMINATOR_BUDGET: u64 = 40_000;
/// A fraction is tried only if it is this many bits shorter than chance would give.
const MARGIN: i64 = 24;

/// The real and the imaginary part of each coordinate, and the multiplicity.
pub(super) struct Point {
    pub(super) parts: Vec<[Interval; 2]>,
    pub(super) multiplicity: u64,
    pub(super) is_real: bool,
}

/// The coefficients times a common denominator of all, and the bits of that.
fn cleared<'a>(
    all: impl Iterator<Item = &'a Polynomial<Rationals>> + Clone,
) -> Result<(Vec<Vec<Integer>>, u64)> {
    let mut common = Integer::ONE;
    for c in all.clone().flat_map(|f| f.value().coefficients()) {
        if !(&common % c.denominator()).is_zero() {
            common = common.lcm(c.denominator());
        }
    }
    let whole = |f| dense(f, |c: &Rational| c.numerator() * (&common / c.denominator()));
    Ok((all.map(whole).collect::<Result<_>>()?, common.bits()))
}

/// The images of the coefficients, from the constant one up.
fn dense<R: RingFactory>(
    f: &Polynomial<R>,
    image: impl Fn(&R::Value) -> Integer,
) -> Result<Vec<Integer>> {
    context::check()?;
    let mut dense = Vec::new();
    for (exponents, c) in f.ring().unpack(f.value()).rev() {
        dense.resize(exponents[0] as usize, Integer::ZERO);
        dense.push(image(c));
    }
    Ok(dense)
}

pub(super) fn points(
    found: UnivariateRepresentation,
    options: &SolveOptions,
) -> Result<Vec<Point>> {
    let (mut numerators, height) = cleared(found.numerators().iter().chain([found.denominator()]))?;
    let denominator = numerators.pop().unwrap_or_default();
    let longest = (height + DENOMINATOR_BITS).min(DENOMINATOR_BUDGET / found.count().max(1));
    let absolute = 2 * longest.max(DENOMINATOR_BITS) as i64 + MARGIN + 4;
    let relative = (options.digits as f64 * std::f64::consts::LOG2_10) as i64 + 16;
    let whole =
        |(f, multiplicity): &(_, u64)| Ok((cleared([f].into_iter())?.0.remove(0), *multiplicity));
    let factors = found.factors().iter().map(whole).collect::<Result<Vec<_>>>()?;
    drop(found);

    let mut points = Vec::new();
    for (factor, multiplicity) in &factors {
        let rest = &factor[usize::from(factor[0].is_zero())..];
        let (mut all, derivative) = (roots::real_roots(factor)?, roots::derivative(rest));
        let real = all.len();
        if options.complex && real + 1 < factor.len() {
            all.extend(roots::upper_roots(rest, &derivative)?);
        }
        let (numerators, denominator, splits) =
            (&numerators[..], &denominator[..], Mutex::default());
        let map = Map { factor, numerators, denominator, absolute, relative, splits };
        let total = all.len();
        let images = context::parallel_map(all.into_iter().enumerate(), |(i, root)| {
            context::report("coordinates", i, Some(total))?;
            map.point(root)
        })?;
        for (i, parts) in images.into_iter().enumerate() {
            let (multiplicity, is_real) = (*multiplicity, i < real);
            if !is_real {
                let mirror = |im: &Interval| Interval { lower: -&im.upper, upper: -&im.lower };
                let parts = parts.iter().map(|[re, im]| [re.clone(), mirror(im)]).collect();
                points.push(Point { parts, multiplicity, is_real });
            }
            points.push(Point { parts, multiplicity, is_real });
        }
    }
    Ok(points)
}

/// The factor at whose roots a coordinate has some value, and its cofactor.
type Split = Arc<[Vec<Integer>; 2]>;

/// The map from the roots of one factor to their points.
struct Map<'a> {
    factor: &'a [Integer],
    numerators: &'a [Vec<Integer>],
    denominator: &'a [Integer],
    /// The bits after the point that recognising fractions needs.
    absolute: i64,
    /// The significant bits that are wanted.
    relative: i64,
    splits: Mutex<HashMap<(usize, Rational), Split>>,
}

impl Map<'_> {
    fn point(&self, mut root: Root<'_>) -> Result<Vec<[Interval; 2]>> {
        let mut probe = Evaluator::new(self.denominator);
        let rough = root.approximation(32)?;
        probe.value(&rough, 8)?;
        let mut precision = probe.loss() + rough.bits() + self.absolute.max(self.relative) + 16;
        let mut parts = vec![None; self.numerators.len()];
        while parts.contains(&None) {
            let z = root.approximation(precision)?;
            let denominator = Ball::of(self.denominator, &z, precision)?;
            for (variable, part) in parts.iter_mut().enumerate() {
                if part.is_none() && denominator.accuracy() > self.relative {
                    *part = self.coordinate(variable, &z, precision, &denominator)?;
                }
            }
            precision += precision / 4 + 64;
        }
        Ok(parts.into_iter().flatten().collect())
    }

    /// A coordinate, if this precision suffices.
    fn coordinate(
        &self,
        variable: usize,
        z: &Dyadic,
        precision: i64,
        denominator: &Ball,
    ) -> Result<Option<[Interval; 2]>> {
        let exact = |value| [value, Rational::ZERO].map(Interval::point);
        let numerator = Ball::of(&self.numerators[variable], z, precision)?;
        if numerator.accuracy() <= 0 {
            let is_zero = self.has_value(variable, &Rational::ZERO, z, precision)?;
            return Ok((is_zero == Some(true)).then(|| exact(Rational::ZERO)));
        }
        let value = numerator.over(denominator);
        if value.accuracy() < self.relative || value.radius > -self.absolute {
            return Ok(None);
        }
        if let Some(guess) = short_fraction(&value.center, -self.absolute) {
            match self.has_value(variable, &guess, z, precision)? {
                Some(true) => return Ok(Some(exact(guess))),
                Some(false) => {}
                None => return Ok(None),
            }
        }
        // The error is at most one unit of the last place, and the rounding less than another.
        let short = value.center.at(value.center.size() - 2 - self.relative);
        let enclose = |part: &Integer| {
            let [lower, upper] =
                [-1, 2].map(|n| fraction(&(part + Integer::from(n)), short.exponent));
            Interval { lower, upper }
        };
        let im = if z.im.is_zero() { Interval::point(Rational::ZERO) } else { enclose(&short.im) };
        Ok(Some([enclose(&short.re), im]))
    }

    /// Whether a coordinate has exactly this value, if the precision tells.
    fn has_value(
        &self,
        variable: usize,
        value: &Rational,
        z: &Dyadic,
        precision: i64,
    ) -> Result<Option<bool>> {
        let splits = || self.splits.lock().unwrap_or_else(PoisonError::into_inner);
        let known = splits().get(&(variable, value.clone())).cloned();
        let split = known.map_or_else(|| self.split(variable, value), Ok)?;
        splits().insert((variable, value.clone()), split.clone());
        for (factor, answer) in split.iter().zip([false, true]) {
            if Ball::of(factor, z, precision)?.accuracy() > 0 {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    fn split(&self, variable: usize, value: &Rational) -> Result<Split> {
        let line = PolyRing::new(ZZ, ["t"])?;
        let sparse = |dense: &[Integer], factor: &Integer| {
            line.collect(dense.iter().enumerate().rev().map(|(j, c)| ([j as u64], c * factor)))
        };
        let difference = line.sub(
            &sparse(&self.numerators[variable], value.denominator())?,
            &sparse(self.denominator, value.numerator())?,
        )?;
        let factor = line.element(sparse(self.factor, &Integer::ONE)?);
        let common = factor.gcd(&line.element(difference))?;
        let cofactor = factor.try_div(&common)?;
        Ok(Arc::new([dense(&common, Integer::clone)?, dense(&cofactor, Integer::clone)?]))
    }
}

/// The first convergent within about 2^radius, if it is too short to be so near by chance.
fn short_fraction(center: &Dyadic, radius: i64) -> Option<Rational> {
    let center = center.at(radius);
    if center.im.bits() > 2 {
        return None;
    }
    // With p / q the convergent, `rest` is |q · centre - p| in units of the radius.
    let (mut before, mut rest) = (center.re.abs(), scaled(&Integer::ONE, -radius));
    let [mut p, mut q] = [[0, 1], [1, 0]].map(|pair| pair.map(Integer::from));
    while 2 * q[1].bits() as i64 + MARGIN < -radius {
        let (quotient, next) = before.div_mod_floor(&rest);
        (before, rest) = (rest, next);
        for pair in [&mut p, &mut q] {
            pair.swap(0, 1);
            let [last, next] = pair;
            next.add_product(&quotient, last);
        }
        if rest <= &q[1] << 1 && 2 * q[1].bits() as i64 + MARGIN < -radius {
            let ([_, p], [_, q]) = (p, q);
            return Some(Rational::from_lowest_terms(p * Integer::from(center.re.sign()), q));
        }
    }
    None
}
