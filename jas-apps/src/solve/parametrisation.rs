//! A rational univariate representation over the integers, and what follows from it exactly: where
//! a polynomial vanishes, its sign at a solution, and the minimal polynomial of a coordinate.
//!
//! A question whether something is zero is first asked modulo a prime, where "no" is a proof, and
//! otherwise decided by a greatest common divisor.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use jas_core::internal::{Field, Word};
use jas_core::{
    Integer, Integers, QQ, Rational, Rationals, Result, RingElem, RingFactory, context,
};
use jas_gb::internal::prelude::*;
use jas_poly::internal::{Dense, Modulus};
use jas_poly::{DynRing, PolyRing, Polynomial};

use super::algebraic::{precisions, survivor};
use super::roots::{Ball, Dyadic, Root};
use super::whole::{self, Whole};
use super::{Interval, RealAlgebraic, UnivariateRepresentation, radical};
use crate::Ideal;
use crate::dynamic::{Poly, Ring};

/// Any prime gives proofs. A large one seldom fails to.
const PRIME: u64 = (1 << 61) - 1;

/// A polynomial in the coordinates, scaled by a positive number to whole coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Condition(Arc<[(Vec<u64>, Integer)]>);

impl Condition {
    /// The ring must be one over the rationals.
    pub(super) fn new(ring: &Ring, f: &Poly) -> Self {
        let number = |c| ring.coefficients().to_rational(c).unwrap_or_default();
        let coefficients = whole::cleared(&Vec::from_iter(f.coefficients().iter().map(number)));
        Self(ring.unpack(f).map(|term| term.0).zip(coefficients.iter().cloned()).collect())
    }

    /// The condition that one variable has this value.
    pub(super) fn has_value(variable: usize, value: &Rational) -> Self {
        let mut exponents = vec![0; variable + 1];
        exponents[variable] = 1;
        Self([(exponents, value.denominator().clone()), (Vec::new(), -value.numerator())].into())
    }

    fn degree(&self) -> u64 {
        self.0.iter().map(|term| term.0.iter().sum()).max().unwrap_or(0)
    }

    /// An interval that holds its values on a box.
    pub(super) fn enclosure(&self, point: &[Interval]) -> Result<Interval> {
        let mut sum = Interval::point(Rational::ZERO);
        for (exponents, c) in self.0.iter() {
            context::check()?;
            let mut term = Interval::point(c.clone().into());
            for (side, &exponent) in point.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                term = term.times(&side.power(exponent)?);
            }
            sum = sum.plus(&term);
        }
        Ok(sum)
    }
}

/// Results that the solutions share.
struct Cache<K, V>(Mutex<HashMap<K, V>>);

impl<K: Eq + Hash, V: Clone> Cache<K, V> {
    fn new() -> Self {
        Self(Mutex::default())
    }

    fn get(&self, key: K, compute: impl FnOnce() -> Result<V>) -> Result<V> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(&key) {
            return Ok(found.clone());
        }
        let found = compute()?;
        known().insert(key, found.clone());
        Ok(found)
    }
}

/// Variable i is `numerators[i] / denominator`, at the roots of the factors.
pub(super) struct Parametrisation {
    /// Squarefree and coprime, each with the multiplicity of its solutions.
    pub(super) factors: Vec<(Whole, u64)>,
    pub(super) numerators: Vec<Whole>,
    pub(super) denominator: Whole,
    /// The bits of the denominator that was cleared.
    pub(super) height: u64,
    /// For a factor and a condition: the part of the factor where that vanishes, and the rest.
    splits: Cache<(usize, Condition), [Whole; 2]>,
    substitutions: Cache<Condition, Whole>,
    irreducible_factors: Cache<usize, Vec<Whole>>,
    /// For an irreducible factor and a variable.
    minimal_polynomials: Cache<(Whole, usize), Whole>,
    maybe_quadratic: Cache<(Whole, usize), bool>,
}

impl Parametrisation {
    /// That of the first `variables` variables.
    pub(super) fn new(found: &UnivariateRepresentation, variables: usize) -> Result<Self> {
        let all = || found.numerators()[..variables].iter().chain([found.denominator()]);
        let common = whole::common_denominator(all().flat_map(|f| f.value().coefficients()));
        let scaled = |f: &Polynomial<Rationals>| {
            whole::dense(f, |c| c.numerator() * (&common / c.denominator())).map(Whole::from)
        };

        let mut factors = Vec::new();
        for (f, multiplicity) in found.factors() {
            factors.push((whole::cleared(&whole::dense(f, Rational::clone)?), *multiplicity));
        }
        Ok(Self {
            factors,
            numerators: all().take(variables).map(scaled).collect::<Result<_>>()?,
            denominator: scaled(found.denominator())?,
            height: common.bits(),
            splits: Cache::new(),
            substitutions: Cache::new(),
            irreducible_factors: Cache::new(),
            minimal_polynomials: Cache::new(),
            maybe_quadratic: Cache::new(),
        })
    }

    /// The numbers of complex solutions, without and with multiplicities.
    pub(super) fn counts(&self) -> [u64; 2] {
        let degrees =
            || self.factors.iter().map(|(f, multiplicity)| (f.len() as u64 - 1, multiplicity));
        [degrees().map(|entry| entry.0).sum(), degrees().map(|(n, m)| n * m).sum()]
    }

    /// Drops the solutions at which a condition vanishes.
    pub(super) fn exclude(&mut self, condition: &Condition) -> Result<()> {
        for index in 0..self.factors.len() {
            let [_, rest] = self.split(index, condition)?;
            self.factors[index].0 = rest;
        }
        self.factors.retain(|(f, _)| f.len() > 1);
        self.splits = Cache::new();
        Ok(())
    }

    /// The part of a factor at whose roots a condition vanishes, and the rest.
    pub(super) fn split(&self, index: usize, condition: &Condition) -> Result<[Whole; 2]> {
        self.splits.get((index, condition.clone()), || {
            let factor = &self.factors[index].0;
            if let Some(image) = Image::new(self, factor)?
                && image.is_unit(condition)?
            {
                return Ok([[Integer::ONE].into(), factor.clone()]);
            }
            whole::split(factor, &whole::sparse(&self.substituted(condition)?)?)
        })
    }

    /// The condition in terms of t, times the denominator to its degree.
    fn substituted(&self, condition: &Condition) -> Result<Whole> {
        self.substitutions.get(condition.clone(), || {
            let denominator = whole::sparse(&self.denominator)?;
            let line: &PolyRing<Integers> = denominator.ring();
            let degree = condition.degree();

            let mut sum = line.zero();
            for (exponents, c) in condition.0.iter() {
                let mut term = denominator.pow(degree - exponents.iter().sum::<u64>())?.scale(c)?;
                for (g, &exponent) in self.numerators.iter().zip(exponents).filter(|(_, e)| **e > 0)
                {
                    term = term.try_mul(&whole::sparse(g)?.pow(exponent)?)?;
                }
                sum = sum.try_add(&term)?;
            }
            whole::of(&sum)
        })
    }

    /// That of a variable at the roots of an irreducible factor, by eliminating t.
    fn minimal_polynomial(&self, factor: &Whole, variable: usize) -> Result<Whole> {
        self.minimal_polynomials.get((factor.clone(), variable), || {
            let field = DynRing::from(QQ);
            let plane = PolyRing::new(field.clone(), ["t", "x"])?;
            let times_power_of_x = |f: &Whole, power: u64| {
                let term = |(j, c)| ([j as u64, power], field.integer_value(c));
                plane.collect(f.iter().enumerate().rev().map(term))
            };

            let graph = plane.sub(
                &times_power_of_x(&self.denominator, 1)?,
                &times_power_of_x(&self.numerators[variable], 0)?,
            )?;
            let ideal = Ideal::from_values(&plane, vec![times_power_of_x(factor, 0)?, graph]);
            let eliminant = ideal.eliminate(["t"])?.basis()?.polynomials().pop();
            whole::of_monic(&eliminant.unwrap_or_else(|| plane.zero()))
        })
    }
}

/// The quotient by a factor, modulo the prime.
struct Image<'a> {
    whole: &'a Parametrisation,
    modulus: Modulus<Word>,
    inverse_denominator: Vec<u64>,
}

impl<'a> Image<'a> {
    /// There is none where the prime divides the leading coefficient or the discriminant.
    fn new(whole: &'a Parametrisation, factor: &[Integer]) -> Result<Option<Self>> {
        let field = Word::new(PRIME);
        let dense = Dense(&field);
        let image = dense.trimmed(dense.lowered(factor));
        if image.len() < factor.len() {
            return Ok(None);
        }

        let modulus = Modulus::new(&field, dense.monic(image)?);
        let denominator = residue(&modulus, &whole.denominator);
        let inverse = dense.inverse_modulo(&denominator, modulus.polynomial())?;
        Ok(inverse.map(|inverse_denominator| Self { whole, modulus, inverse_denominator }))
    }

    fn coordinate(&self, variable: usize) -> Vec<u64> {
        let numerator = residue(&self.modulus, &self.whole.numerators[variable]);
        self.modulus.mul(&numerator, &self.inverse_denominator)
    }

    fn is_unit(&self, condition: &Condition) -> Result<bool> {
        let dense = Dense(self.modulus.field());
        let mut powers = HashMap::new();
        let mut sum = Vec::new();
        for (exponents, c) in condition.0.iter() {
            context::check()?;
            let mut term = residue(&self.modulus, std::slice::from_ref(c));
            for (variable, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                if !powers.contains_key(&(variable, exponent)) {
                    let power = self.modulus.pow(&self.coordinate(variable), &exponent.into())?;
                    powers.insert((variable, exponent), power);
                }
                term = self.modulus.mul(&term, &powers[&(variable, exponent)]);
            }
            sum = dense.add(&sum, &term);
        }
        Ok(dense.gcd(self.modulus.polynomial(), &sum)?.len() == 1)
    }

    /// Whether the square of a coordinate is a combination of it and 1.
    fn is_quadratic(&self, variable: usize) -> bool {
        let field = self.modulus.field();
        let x = self.coordinate(variable);
        let square = self.modulus.mul(&x, &x);
        let [_, .., leading] = &x[..] else { return true };

        let dense = Dense(field);
        let factor = square.get(x.len() - 1).copied().unwrap_or(field.zero());
        dense.sub(&dense.scaled(square, leading), &dense.scaled(x.clone(), &factor)).len() <= 1
    }
}

fn residue(modulus: &Modulus<Word>, f: &[Integer]) -> Vec<u64> {
    let dense = Dense(modulus.field());
    dense.trimmed(dense.rem_by_monic(&dense.trimmed(dense.lowered(f)), modulus.polynomial()))
}

/// A real solution, or a pair of conjugate ones, as a root of one factor.
pub(super) struct Origin {
    pub(super) parametrisation: Arc<Parametrisation>,
    pub(super) factor: usize,
    pub(super) is_real: bool,
    /// It keeps the precision that it has reached.
    pub(super) root: Mutex<Root>,
}

impl Origin {
    pub(super) fn approximation(&self, precision: i64) -> Result<Dyadic> {
        self.root.lock().unwrap_or_else(PoisonError::into_inner).approximation(precision)
    }

    fn value_of(&self, f: &[Integer], precision: i64) -> Result<Ball> {
        Ball::of(f, &self.approximation(precision)?, precision)
    }

    /// Whether a condition vanishes here, if this precision tells.
    pub(super) fn is_zero(&self, condition: &Condition, precision: i64) -> Result<Option<bool>> {
        let split = self.parametrisation.split(self.factor, condition)?;
        for (factor, answer) in split.iter().zip([false, true]) {
            if self.value_of(factor, precision)?.accuracy() > 0 {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// The real and the imaginary part of a coordinate, each within 2^-bits.
    fn coordinate(&self, variable: usize, bits: i64) -> Result<[Interval; 2]> {
        let Parametrisation { numerators, denominator, .. } = &*self.parametrisation;
        let mut precision = bits + 64;
        loop {
            let numerator = self.value_of(&numerators[variable], precision)?;
            if let Some(ball) = numerator.checked_over(&self.value_of(denominator, precision)?)
                && ball.radius < -bits
            {
                let Dyadic { re, im, exponent } = ball.center;
                return Ok([re, im]
                    .map(|part| Interval::around(&Dyadic::real(part, exponent), ball.radius)));
            }
            precision *= 2;
        }
    }

    /// The sign of a condition at a real solution, whose coordinates lie in these intervals.
    pub(super) fn sign(&self, condition: &Condition, point: &[Interval]) -> Result<i32> {
        debug_assert!(self.is_real);
        if let Some(sign) = condition.enclosure(point)?.sign() {
            return Ok(sign);
        }

        let mut precision = 64;
        loop {
            match self.is_zero(condition, precision)? {
                Some(true) => return Ok(0),
                Some(false) => break,
                None => precision *= 2,
            }
        }

        // The value is not zero, so narrower intervals show its sign in the end.
        let mut bits = 128;
        loop {
            let real_part = |variable| self.coordinate(variable, bits).map(|[real, _]| real);
            let point = (0..point.len()).map(real_part).collect::<Result<Vec<_>>>()?;
            if let Some(sign) = condition.enclosure(&point)?.sign() {
                return Ok(sign);
            }
            bits *= 2;
        }
    }

    /// Whether a coordinate that is a conjugate of this number is that number itself.
    pub(super) fn has_conjugate(&self, variable: usize, number: &RealAlgebraic) -> Result<bool> {
        let bits = separation(&number.polynomial()) + 4;
        let [real, imaginary] = self.coordinate(variable, bits)?;
        Ok(real.meets(&number.within(bits)?) && imaginary.contains(&Rational::ZERO))
    }

    /// The irreducible factor that has this root.
    fn irreducible_factor(&self) -> Result<Whole> {
        let Parametrisation { factors, irreducible_factors, .. } = &*self.parametrisation;
        let all =
            irreducible_factors.get(self.factor, || whole::factors(&factors[self.factor].0))?;
        survivor(all, |factor, bits| Ok(self.value_of(factor, bits)?.accuracy() <= 0))
    }

    pub(super) fn minimal_polynomial(&self, variable: usize) -> Result<Whole> {
        self.parametrisation.minimal_polynomial(&self.irreducible_factor()?, variable)
    }

    /// A coordinate, unless it is not real.
    pub(super) fn algebraic(&self, variable: usize) -> Result<Option<RealAlgebraic>> {
        for root in RealAlgebraic::roots_of_irreducible(&self.minimal_polynomial(variable)?)? {
            let mut is_excluded = false;
            // A short look excludes most roots.
            for bits in precisions().take(2) {
                is_excluded =
                    is_excluded || !self.coordinate(variable, bits)?[0].meets(&root.within(bits)?);
            }
            if !is_excluded && self.has_conjugate(variable, &root)? {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// The text of a coordinate, or of its conjugate, if it is quadratic.
    pub(super) fn radical(&self, variable: usize, is_conjugate: bool) -> Result<Option<String>> {
        let factor = self.irreducible_factor()?;
        let may_be =
            self.parametrisation.maybe_quadratic.get((factor.clone(), variable), || {
                let image = Image::new(&self.parametrisation, &factor)?;
                Ok(image.is_none_or(|image| image.is_quadratic(variable)))
            })?;
        if !may_be {
            return Ok(None);
        }
        let polynomial = self.minimal_polynomial(variable)?;
        let Ok(coefficients @ [_, b, a]) = <&[Integer; 3]>::try_from(&polynomial[..]) else {
            return Ok(None);
        };

        // The roots are at least 1/2a away from their mean.
        let [real, imaginary] = self.coordinate(variable, a.bits() as i64 + 4)?;
        let is_greater = match imaginary.sign() {
            Some(sign) if sign != 0 => (sign > 0) != is_conjugate,
            _ => real.midpoint() > Rational::new(-b, a + a)?,
        };
        Ok(Some(radical::of_quadratic(coefficients, is_greater)))
    }
}

/// A k such that the complex roots of a squarefree polynomial are more than 2^-k apart (Mahler,
/// "An inequality for the discriminant of a polynomial", 1964).
fn separation(f: &[Integer]) -> i64 {
    let length = f.len() as i64;
    let length_bits = Integer::from(length).bits() as i64;
    let height = f.iter().map(Integer::bits).max().unwrap_or(0) as i64;
    length * (height + 2 * length_bits)
}
