//! The coordinates of the solutions, from the roots of a rational univariate representation.
//!
//! A coordinate is a quotient of two values with error bounds. Where a short fraction lies in its
//! interval, a greatest common divisor decides whether it is that fraction.

use std::sync::{Arc, Mutex};

use jas_core::{Integer, Rational, Result};
use jas_gb::internal::prelude::*;

use super::Interval;
use super::number::Decimal;
use super::parametrisation::{Condition, Origin, Parametrisation};
use super::roots::{self, Ball, Dyadic, Evaluator, fraction, scaled};

/// A denominator of this many bits is always recognised.
const DENOMINATOR_BITS: u64 = 64;
/// Longer ones are, while their bits times the number of solutions stay below this.
const DENOMINATOR_BUDGET: u64 = 40_000;
/// A fraction is tried only if it is this many bits shorter than chance would give.
const MARGIN: i64 = 24;

/// The real roots of all factors and, if asked for, those above the real axis.
pub(super) fn origins(found: &Arc<Parametrisation>, complex: bool) -> Result<Vec<Origin>> {
    let mut origins = Vec::new();
    for (factor, (f, _)) in found.factors.iter().enumerate() {
        let mut all = roots::real_roots(f)?;
        let real = all.len();
        if complex && real + 1 < f.len() {
            all.extend(roots::upper_roots(&f[usize::from(f[0].is_zero())..].into())?);
        }

        for (i, root) in all.into_iter().enumerate() {
            let parametrisation = found.clone();
            origins.push(Origin {
                parametrisation,
                factor,
                is_real: i < real,
                root: Mutex::new(root),
            });
        }
    }
    Ok(origins)
}

/// The real and the imaginary part of each coordinate.
pub(super) fn at(origin: &Origin, digits: usize) -> Result<Vec<[Interval; 2]>> {
    let found = &*origin.parametrisation;
    let [count, _] = found.counts();
    let longest = (found.height + DENOMINATOR_BITS).min(DENOMINATOR_BUDGET / count.max(1));
    let absolute = 2 * longest.max(DENOMINATOR_BITS) as i64 + MARGIN + 4;
    Map { origin, found, absolute, relative: Decimal::bits_for(digits) }.point()
}

/// The map from a root to its point.
struct Map<'a> {
    origin: &'a Origin,
    found: &'a Parametrisation,
    /// The bits after the point that recognising fractions needs.
    absolute: i64,
    /// The significant bits that are wanted.
    relative: i64,
}

impl Map<'_> {
    fn point(&self) -> Result<Vec<[Interval; 2]>> {
        let mut probe = Evaluator::new(&self.found.denominator);
        let rough = self.origin.approximation(32)?;
        probe.value(&rough, 8)?;
        let mut precision = probe.loss() + rough.bits() + self.absolute.max(self.relative) + 16;
        let mut parts = vec![None; self.found.numerators.len()];
        while parts.contains(&None) {
            let z = self.origin.approximation(precision)?;
            let denominator = Ball::of(&self.found.denominator, &z, precision)?;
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
        let numerator = Ball::of(&self.found.numerators[variable], z, precision)?;
        if numerator.accuracy() <= 0 {
            let is_zero = self.has_value(variable, &Rational::ZERO, precision)?;
            return Ok((is_zero == Some(true)).then(|| exact(Rational::ZERO)));
        }
        let value = numerator.over(denominator);
        if value.accuracy() < self.relative || value.radius > -self.absolute {
            return Ok(None);
        }
        if let Some(guess) = short_fraction(&value.center, -self.absolute) {
            match self.has_value(variable, &guess, precision)? {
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
    fn has_value(&self, variable: usize, value: &Rational, precision: i64) -> Result<Option<bool>> {
        self.origin.is_zero(&Condition::has_value(variable, value), precision)
    }
}

/// The first convergent within about 2^radius, if it is too short to be so near by chance.
fn short_fraction(center: &Dyadic, radius: i64) -> Option<Rational> {
    let center = center.at(radius);
    if center.im.bits() > 2 {
        return None;
    }
    // With p / q the convergent, `rest` is |q · centre - p| in units of the radius.
    let mut before = center.re.abs();
    let mut rest = scaled(&Integer::ONE, -radius);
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
            let [_, p] = p;
            let [_, q] = q;
            return Some(Rational::from_lowest_terms(p * Integer::from(center.re.sign()), q));
        }
    }
    None
}
