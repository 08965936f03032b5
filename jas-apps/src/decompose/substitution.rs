//! Primes by solving for variables that occur linearly.
//!
//! Where a ≠ 0, the equation a·x + b = 0 gives x = -b/a. Putting that into the other equations
//! leaves a system in fewer variables, whose components are birational to those of the given one
//! on which a does not vanish. No basis under an elimination order is needed.

use jas_core::internal::threshold;
use jas_core::{Result, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_poly::PolyRing;

use super::primes;
use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly, Ring, all_moved};
use crate::strata::{Stratum, distinct_factors, saturated};

/// Only so many equations, the shortest, are solved for a variable.
const CANDIDATES: usize = 16;

/// No substitution starts from more terms than this, or may leave more.
const MOST_TERMS: f64 = 500.0;

/// The components of an ideal on which no denominator vanishes.
pub(super) struct Solved {
    /// Their intersection, which is not the unit ideal.
    pub(super) part: DynIdeal,
    /// Their minimal primes.
    pub(super) primes: Vec<DynIdeal>,
    /// The irreducible factors of the denominators. One of them vanishes on each other component.
    pub(super) denominators: Vec<Poly>,
}

/// Some components of a stratum, with their primes down to the dimension `floor`. Its ideal must be
/// that of its closure. `None` if solving is not worth it.
pub(super) fn solve(stratum: &Stratum, floor: usize) -> Result<Option<Solved>> {
    let ideal = &stratum.ideal;
    let ring = ideal.ring();
    let basis = ideal.basis()?.values();
    let is_shorter = term_count(ideal.values()) < term_count(basis);
    let generators = if is_shorter { ideal.values() } else { basis };

    let mut system = match is_too_long(generators) {
        true => System::new(ring, &stratum.equations, &stratum.nonzero),
        false => System::new(ring, generators, &[]),
    };
    while let Some(pivot) = system.cheapest_pivot()? {
        system.substitute(&pivot)?;
    }
    if system.solved.is_empty() {
        return Ok(None);
    }

    let denominators = distinct_factors(ring, &system.denominators)?;
    let part = Ideal(saturated(ideal, &denominators)?);
    if part.is_whole()? {
        return Ok(None);
    }

    let mut primes = Vec::new();
    for below in system.primes(floor)? {
        primes.push(match part.contains_values(&below)? {
            true => part.clone(),
            false => Ideal(saturated(&part.plus_values(below), &denominators)?),
        });
    }
    Ok(Some(Solved { part, primes, denominators }))
}

/// Whether these generators of a stratum's ideal must give way to its equations.
pub(super) fn is_too_long(generators: &[Poly]) -> bool {
    term_count(generators) > threshold(MOST_TERMS as usize, 0)
}

fn term_count(polynomials: &[Poly]) -> usize {
    polynomials.iter().map(Poly::len).sum()
}

/// An equation that says `variable` = `numerator` / `denominator`.
struct Pivot {
    equation: usize,
    variable: usize,
    numerator: Poly,
    denominator: Poly,
}

/// Equations in the variables that are not solved for yet.
struct System<'a> {
    ring: &'a Ring,
    equations: Vec<Poly>,
    solved: Vec<usize>,
    /// Those of the pivots. Each may have variables that were solved for later.
    denominators: Vec<Poly>,
    /// Their irreducible factors and the given inequations, after all substitutions.
    nonzero: Vec<Poly>,
}

impl<'a> System<'a> {
    fn new(ring: &'a Ring, equations: &[Poly], nonzero: &[Poly]) -> Self {
        let mut system = Self {
            ring,
            equations: Vec::new(),
            solved: Vec::new(),
            denominators: Vec::new(),
            nonzero: nonzero.to_vec(),
        };
        system.set_equations(equations.to_vec());
        system
    }

    /// Keeps them without zeros and repeats, the shortest first.
    fn set_equations(&mut self, equations: Vec<Poly>) {
        self.equations.clear();
        for equation in equations {
            if !equation.is_empty() && !self.equations.contains(&equation) {
                let place = self.equations.partition_point(|other| other.len() <= equation.len());
                self.equations.insert(place, equation);
            }
        }
    }

    /// The pivot that leaves the fewest terms, unless all leave too many.
    fn cheapest_pivot(&self) -> Result<Option<Pivot>> {
        let ring = self.ring;
        // A single equation needs only to be factored.
        if self.equations.len() < 2 || term_count(&self.equations) as f64 > MOST_TERMS {
            return Ok(None);
        }

        let mut best: Option<(f64, Pivot)> = None;
        for variable in 0..ring.variable_count() {
            context::check()?;
            let expansions = self.equations.iter().map(|f| ring.split_by(f, variable));
            let expansions = expansions.collect::<Result<Vec<_>>>()?;

            for (equation, expansion) in expansions.iter().enumerate().take(CANDIDATES) {
                // A multiple of the variable is left to the factoriser.
                let (denominator, rest) = match &expansion[..] {
                    [(1, a), (0, b)] => (a, b.clone()),
                    [(1, a)] if ring.is_constant(a) => (a, ring.zero_value()),
                    _ => continue,
                };

                let others = expansions.iter().enumerate().filter(|(other, _)| *other != equation);
                let terms: f64 = others
                    .map(|(_, other)| terms_after(other, rest.len(), denominator.len()))
                    .sum();
                // The ideal is saturated by each denominator.
                let degree: u64 = ring.exponents(denominator, 0).iter().sum();
                let cost = (terms + 1.0) * (denominator.len() as f64 + degree as f64);

                if terms <= MOST_TERMS && best.as_ref().is_none_or(|(least, _)| cost < *least) {
                    let numerator = ring.neg(&rest);
                    let denominator = denominator.clone();
                    best = Some((cost, Pivot { equation, variable, numerator, denominator }));
                }
            }
        }
        Ok(best.map(|(_, pivot)| pivot))
    }

    fn substitute(&mut self, pivot: &Pivot) -> Result<()> {
        let mut nonzero = vec![pivot.denominator.clone()];
        for factor in &self.nonzero {
            nonzero.push(self.substituted(factor, pivot)?);
        }
        // Where one of them has become zero, there are no points.
        let is_empty = nonzero.iter().any(Poly::is_empty);
        nonzero.retain(|f| !f.is_empty());
        self.nonzero = distinct_factors(self.ring, &nonzero)?;

        self.equations.remove(pivot.equation);
        let mut equations = Vec::from_iter(is_empty.then(|| self.ring.one_value()));
        for equation in &self.equations {
            equations.push(self.cancelled(self.substituted(equation, pivot)?)?);
        }
        self.set_equations(equations);

        self.solved.push(pivot.variable);
        self.denominators.push(pivot.denominator.clone());
        Ok(())
    }

    /// The numerator of the value of `f` at the pivot's solution.
    fn substituted(&self, f: &Poly, pivot: &Pivot) -> Result<Poly> {
        let ring = self.ring;
        let expansion = ring.split_by(f, pivot.variable)?;

        let mut sum = ring.zero_value();
        for (exponent, coefficient) in &expansion {
            let numerator = ring.pow(&pivot.numerator, *exponent)?;
            let denominator = ring.pow(&pivot.denominator, expansion[0].0 - exponent)?;
            ring.add_product(&mut sum, coefficient, &ring.mul(&numerator, &denominator)?)?;
        }
        Ok(sum)
    }

    /// A polynomial, monic and without the factors that do not vanish.
    fn cancelled(&self, mut f: Poly) -> Result<Poly> {
        if f.is_empty() {
            return Ok(f);
        }
        for factor in &self.nonzero {
            while let Some(quotient) = self.ring.checked_divide(&f, factor)? {
                f = quotient;
            }
        }
        self.ring.normalized(&f)
    }

    /// Generators for each minimal prime of what is left, down to the dimension `floor`.
    fn primes(&self, floor: usize) -> Result<Vec<Vec<Poly>>> {
        if self.equations.is_empty() {
            let dimension = self.ring.variable_count() - self.solved.len();
            return Ok(Vec::from_iter((dimension >= floor).then(Vec::new)));
        }

        let names = self.ring.variable_names().iter().enumerate();
        let left = names.filter(|(variable, _)| !self.solved.contains(variable));
        let subring = PolyRing::new(self.ring.coefficients().clone(), left.map(|(_, name)| name))?;
        let ideal = Ideal::from_values(&subring, all_moved(&subring, self.ring, &self.equations)?);
        let stratum = Stratum::new(ideal, all_moved(&subring, self.ring, &self.nonzero)?);

        let primes = primes::of_stratum(stratum, floor)?;
        primes.iter().map(|prime| all_moved(self.ring, &subring, prime.values())).collect()
    }
}

/// A bound on the terms of a polynomial, given by descending powers of a variable, once a fraction
/// with so many terms above and below takes the place of that.
fn terms_after(expansion: &[(u64, Poly)], above: usize, below: usize) -> f64 {
    let degree = expansion[0].0;
    let terms = |(exponent, coefficient): &(u64, Poly)| {
        let fraction = terms_of_power(above, *exponent) * terms_of_power(below, degree - exponent);
        coefficient.len() as f64 * fraction
    };
    expansion.iter().map(terms).sum()
}

/// The number of monomials of this degree in so many terms.
fn terms_of_power(terms: usize, exponent: u64) -> f64 {
    (1..terms).map(|k| (exponent as f64 + k as f64) / k as f64).product()
}
