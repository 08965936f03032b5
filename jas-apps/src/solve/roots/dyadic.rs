//! Complex numbers with a binary exponent, and values of polynomials at them with error bounds.

use jas_core::{Integer, Rational, Result, context};
use jas_gb::internal::prelude::*;

use super::Whole;
use super::horner::Horner;

/// n · 2^shift, rounded down.
pub(in crate::solve) fn scaled(n: &Integer, shift: i64) -> Integer {
    match shift {
        _ if shift == 0 || n.is_zero() => n.clone(),
        1.. => n << shift.unsigned_abs(),
        _ => n >> shift.unsigned_abs(),
    }
}

/// n · 2^exponent.
pub(in crate::solve) fn fraction(n: &Integer, exponent: i64) -> Rational {
    let twos = n.to_bigint().trailing_zeros().map_or(i64::MAX, |zeros| zeros as i64);
    let cancelled = twos.min(-exponent);
    let denominator = scaled(&Integer::ONE, -exponent - cancelled);
    Rational::from_lowest_terms(scaled(n, -cancelled), denominator)
}

/// Without SSE4.1, `ceil` would be a call.
fn ceiling(x: f64) -> i64 {
    let truncated = x as i64;
    truncated.saturating_add(i64::from((truncated as f64) < x))
}

/// The number (re + im · i) · 2^exponent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::solve) struct Dyadic {
    pub re: Integer,
    pub im: Integer,
    pub exponent: i64,
}

/// Stands for the logarithm of zero, and leaves room for sums.
const NOTHING: i64 = i64::MIN / 8;

impl Dyadic {
    /// A real number in its shortest form.
    pub fn real(re: Integer, exponent: i64) -> Self {
        let Some(zeros) = re.to_bigint().trailing_zeros() else { return Self::default() };
        Self { re: &re >> zeros, im: Integer::ZERO, exponent: exponent + zeros as i64 }
    }

    /// About (re + im · i) · 2^exponent, for finite floats.
    pub fn from_floats([re, im]: [f64; 2], exponent: i64) -> Self {
        let shift = 50 - re.abs().max(im.abs()).log2().clamp(-900.0, 1100.0) as i32;
        let [re, im] = [re, im].map(|part| Integer::from((part * 2f64.powi(shift)) as i64));
        Self { re, im, exponent: exponent - i64::from(shift) }
    }

    /// About the two parts, which may overflow or vanish.
    pub fn to_floats(&self) -> [f64; 2] {
        let short = self.rounded(60);
        let scale = (short.exponent as f64).exp2();
        [short.re, short.im].map(|part| part.to_i64().unwrap_or(0) as f64 * scale)
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The length of the longer part.
    pub fn bits(&self) -> i64 {
        self.re.bits().max(self.im.bits()) as i64
    }

    /// An s with 2^(s - 1) ≤ |self| < 2^(s + 1).
    pub fn size(&self) -> i64 {
        if self.is_zero() { NOTHING } else { self.bits() + self.exponent }
    }

    /// A little more than the binary logarithm of the absolute value, if that is not zero.
    fn logarithm(&self) -> f64 {
        let [re, im] = Self { exponent: -self.bits(), ..self.clone() }.to_floats();
        re.hypot(im).log2() + self.size() as f64 + 1e-6
    }

    /// With this exponent, each part rounded down.
    pub fn at(&self, exponent: i64) -> Self {
        let [re, im] = [&self.re, &self.im].map(|part| scaled(part, self.exponent - exponent));
        Self { re, im, exponent }
    }

    /// With at most this many bits.
    pub fn rounded(&self, bits: i64) -> Self {
        self.at(self.exponent + (self.bits() - bits).max(0))
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let a = self.at(exponent);
        let b = other.at(exponent);
        Self { re: a.re - b.re, im: a.im - b.im, exponent }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut re = &self.re * &other.re;
        let mut im = Integer::ZERO;
        if !self.im.is_zero() || !other.im.is_zero() {
            re -= &self.im * &other.im;
            im = &self.re * &other.im + &self.im * &other.re;
        }
        Self { re, im, exponent: self.exponent + other.exponent }
    }

    /// The quotient with a relative error below 2^-bits, or zero for a zero divisor.
    pub fn over(&self, divisor: &Self, bits: i64) -> Self {
        let divisor = divisor.rounded(bits + 8);
        let [top, norm] =
            [&self.rounded(bits + 8), &divisor].map(|z| z.times(&divisor.conjugate()));
        let top = top.at(top.exponent + top.bits() - norm.bits() - bits - 8);
        let [re, im] = [&top.re, &top.im].map(|part| part.div_mod_floor(&norm.re).0);
        Self { re, im, exponent: top.exponent - norm.exponent }
    }
}

/// A number that is at most 2^radius away from the centre.
#[derive(Clone, Debug)]
pub(in crate::solve) struct Ball {
    pub center: Dyadic,
    pub radius: i64,
}

impl Ball {
    /// If this is a positive a, the number is not zero and the relative error is below 2^-a.
    pub fn accuracy(&self) -> i64 {
        self.center.size() - 2 - self.radius
    }

    /// The quotient of two numbers, where both have a positive accuracy.
    pub fn over(&self, divisor: &Self) -> Self {
        let accuracy = self.accuracy().min(divisor.accuracy());
        let center = self.center.over(&divisor.center, accuracy + 2);
        Self { radius: center.size() + 4 - accuracy, center }
    }

    /// The quotient of any two numbers, if the divisor is known to be far from zero.
    pub fn checked_over(&self, divisor: &Self) -> Option<Self> {
        const CLEAR: i64 = 8;
        if divisor.accuracy() < CLEAR {
            return None;
        }
        if self.accuracy() >= CLEAR {
            return Some(self.over(divisor));
        }
        let size = (self.center.size() + 1).max(self.radius) + 1;
        Some(Self { center: Dyadic::default(), radius: size - (divisor.center.size() - 2) })
    }

    /// The value of a polynomial at any point within |z| · 2^-precision of `z`.
    ///
    /// Each step of Horner's rule keeps the bits that matter beside the greatest term.
    pub fn of(polynomial: &[Integer], z: &Dyadic, precision: i64) -> Result<Self> {
        context::check()?;
        let (terms, slope) = match z.is_zero() {
            true => (&polynomial[..polynomial.len().min(1)], 0.0),
            false => (polynomial, z.logarithm()),
        };
        let powers: Vec<i64> = (0..=terms.len()).map(|j| ceiling(j as f64 * slope)).collect();
        let power = |j: usize| powers[j];
        let sizes = terms.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let greatest = sizes.map(|(j, c)| c.bits() as i64 + power(j)).max().unwrap_or(0);
        let unit = greatest - precision;
        // With n terms the roundings give 3n units, and the distance from z gives 2n² units.
        let length = Integer::from(terms.len() + 1).bits() as i64;
        let radius = unit + 2 * length + 1;

        if z.im.is_zero()
            && let Some(mut horner) = Horner::new(&z.re, precision + length + 4)
        {
            for (j, c) in terms.iter().enumerate().rev() {
                horner.multiply(power(j + 1) - power(j) - z.exponent);
                horner.add(c, unit - power(j));
            }
            let center = Dyadic { re: horner.sum(), im: Integer::ZERO, exponent: unit };
            return Ok(Self { center, radius });
        }

        let mut sum = Dyadic::default();
        for (j, c) in terms.iter().enumerate().rev() {
            sum = sum.times(z).at(unit - power(j));
            sum.re += scaled(c, -sum.exponent);
        }
        Ok(Self { center: sum, radius })
    }
}

/// A polynomial that remembers how many bits its evaluation loses near one place.
#[derive(Clone, Debug)]
pub(in crate::solve) struct Evaluator {
    polynomial: Whole,
    pub(super) loss: i64,
}

impl Evaluator {
    pub fn new(polynomial: &Whole) -> Self {
        Self { polynomial: polynomial.clone(), loss: 32 }
    }

    /// The value with a relative error below 2^-bits, so that zero is exact.
    pub fn value(&mut self, z: &Dyadic, bits: i64) -> Result<Dyadic> {
        // A value is a whole multiple of this power of two.
        let least = z.exponent.min(0).saturating_mul(self.polynomial.len() as i64);
        let mut loss = self.loss;
        loop {
            let ball = Ball::of(&self.polynomial, z, loss + z.bits() + bits)?;
            let spare = ball.accuracy() - bits;
            if spare >= 0 {
                self.loss = (loss - spare + 24).max(32);
                return Ok(ball.center);
            }
            if ball.center.size().max(ball.radius) + 2 < least {
                return Ok(Dyadic::default());
            }
            loss += if ball.accuracy() > 0 { 24 - spare } else { loss.max(128) };
        }
    }

    /// About how many more bits a point needs than the value is to have.
    pub fn loss(&self) -> i64 {
        self.loss
    }
}
