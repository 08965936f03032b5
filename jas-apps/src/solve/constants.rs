//! The irrational numbers in a system, as variables with fixed real values.
//!
//! They may depend on each other, as √2, √3 and √6 do. So all relations between them are kept, as a
//! maximal ideal. With those among its equations, the system has its solutions once for each
//! conjugate of the values, and the wanted ones are told by their coordinates.

use jas_core::internal::text::abbreviate;
use jas_core::{Error, Presentation, QQ, Rational, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::{Radical, Relation};
use jas_poly::{DynRing, PolyRing};

use super::algebraic::survivor;
use super::parametrisation::Condition;
use super::problem::{Problem, is_number_field};
use super::{AA, Interval, RealAlgebraic, whole};
use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly, Ring, Unfolded, all_moved};

/// The system has this many times its solutions at most.
const GREATEST_DEGREE: u64 = 1024;

/// A problem whose equations hold all that is known of its radicals and numbers.
pub(super) struct Fixed {
    pub(super) problem: Problem,
    /// The variables that are constant, with their values.
    pub(super) constants: Vec<(usize, RealAlgebraic)>,
    /// The degree of the field that they generate.
    pub(super) degree: u64,
    /// The variables for roots of what is not constant. They must not be negative.
    pub(super) varying_roots: Vec<usize>,
}

impl Fixed {
    /// A number field gives way to QQ, and its generators are the roots nearest to the `choices`.
    pub(super) fn new(mut problem: Problem, choices: &[(String, Rational)]) -> Result<Self> {
        let mut field = Constants::new()?;
        let has_generators = Presentation::of(problem.ring.coefficients())
            .is_some_and(|field| field != Presentation::Rationals && is_number_field(&field));
        if let Some(presentation) = Presentation::of(&problem.ring).filter(|_| has_generators) {
            let given = problem.ring.clone();
            let unfolded = Unfolded::new(&presentation)?;
            let ring = unfolded.ring();
            problem = problem.mapped(ring, |f| unfolded.lower(&given, f))?;

            let generators = ring.variable_names()[given.variable_count()..].iter();
            for (name, relation) in generators.zip(unfolded.relations()?).rev() {
                let near = choices.iter().rfind(|choice| choice.0 == *name).map(|choice| &choice.1);
                field.adjoin_generator(name, ring, &relation, near)?;
            }
        }

        let ring = problem.ring.clone();
        let names = &ring.variable_names()[problem.unknowns..];
        for (name, number) in names[problem.radicals.len()..].iter().zip(&problem.numbers) {
            field.adjoin_number(name, number)?;
        }

        let mut varying_roots = Vec::new();
        for (variable, radical) in (problem.unknowns..).zip(&problem.radicals) {
            let [numerator, denominator] = &radical.radicand;
            let power = ring.pow(&ring.variable_value(variable), radical.index)?;
            let relation = ring.sub(&ring.mul(denominator, &power)?, numerator)?;

            let name = &ring.variable_names()[variable];
            match field.root(&ring, radical).map_err(|error| placed(error, radical))? {
                Some(value) => field.adjoin(name, value, &ring, &relation)?,
                None => {
                    varying_roots.push(variable);
                    problem.relations.push((relation, Relation::Zero));
                }
            }
        }

        for f in field.prime.basis()?.values() {
            problem.relations.push((over(&ring, field.ring(), f)?, Relation::Zero));
        }
        let variables = field.ring().variable_names().iter().map(|name| ring.variable_index(name));
        let variables = variables.collect::<Result<Vec<_>>>()?;
        let degree = field.degree()?;
        let constants = variables.into_iter().zip(field.values).collect();
        Ok(Self { problem, constants, degree, varying_roots })
    }
}

fn placed(error: Error, radical: &Radical) -> Error {
    radical.place.into_iter().fold(error, Error::at)
}

/// The same polynomial over another field. Its coefficients must be rational.
fn over(target: &Ring, source: &Ring, f: &Poly) -> Result<Poly> {
    target.move_from(source, f, |c| {
        let number = source.coefficients().to_rational(c);
        target.coefficients().rational_value(&number.ok_or_else(|| Error::unable("no number"))?)
    })
}

/// Named real numbers, and all rational polynomials that vanish at them.
struct Constants {
    prime: DynIdeal,
    values: Vec<RealAlgebraic>,
}

impl Constants {
    fn new() -> Result<Self> {
        let ring = PolyRing::new(DynRing::from(QQ), Vec::<String>::new())?;
        Ok(Self { prime: Ideal::zero(&ring), values: Vec::new() })
    }

    fn ring(&self) -> &Ring {
        self.prime.ring()
    }

    fn degree(&self) -> Result<u64> {
        Ok(self.prime.colength()?.and_then(|degree| degree.to_u64()).unwrap_or(u64::MAX))
    }

    /// The known relations and a new one, in the ring with one more name.
    fn extended(&self, name: &str, source: &Ring, relation: &Poly) -> Result<DynIdeal> {
        let names = self.ring().variable_names().iter().map(String::as_str).chain([name]);
        let ring = PolyRing::new(DynRing::from(QQ), names)?;
        let mut relations = all_moved(&ring, self.ring(), self.prime.basis()?.values())?;
        relations.push(over(&ring, source, relation)?);
        Ok(Ideal::from_values(&ring, relations))
    }

    /// Adds a number at which this relation vanishes.
    fn adjoin(
        &mut self,
        name: &str,
        value: RealAlgebraic,
        source: &Ring,
        relation: &Poly,
    ) -> Result<()> {
        let primes = self.extended(name, source, relation)?.minimal_primes()?;
        self.values.push(value);
        self.prime = survivor(primes, |prime, bits| {
            for f in prime.basis()?.values() {
                if !self.enclosure(prime.ring(), f, bits)?.contains(&Rational::ZERO) {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;

        if self.degree()? > GREATEST_DEGREE {
            return Err(Error::limit(format!(
                "the irrational numbers generate a field past the limit of degree {GREATEST_DEGREE}"
            )));
        }
        Ok(())
    }

    /// An interval that holds a positive multiple of a polynomial in the values.
    fn enclosure(&self, ring: &Ring, f: &Poly, bits: i64) -> Result<Interval> {
        let point = self.values.iter().map(|value| value.enclosure(bits));
        Condition::new(ring, f).enclosure(&point.collect::<Result<Vec<_>>>()?)
    }

    fn adjoin_number(&mut self, name: &str, number: &RealAlgebraic) -> Result<()> {
        let line = PolyRing::new(DynRing::from(QQ), [name])?;
        let polynomial = number.polynomial();
        let term = |(j, c)| ([j as u64], line.coefficients().integer_value(c));
        let relation = line.collect(polynomial.iter().enumerate().map(term))?;
        self.adjoin(name, number.clone(), &line, &relation)
    }

    /// Adds the real root of a relation that is nearest to a number, or else its only one.
    fn adjoin_generator(
        &mut self,
        name: &str,
        source: &Ring,
        relation: &Poly,
        near: Option<&Rational>,
    ) -> Result<()> {
        let extended = self.extended(name, source, relation)?;
        let ring = extended.ring();
        let eliminant = extended.minimal_polynomial(&ring.variable(name)?, whole::VARIABLE)?;

        // The other roots of the eliminant belong to conjugates of the earlier values.
        let mut roots = Vec::new();
        for root in RealAlgebraic::all_roots(&whole::of_monic(&eliminant)?)? {
            let point = [&self.values[..], std::slice::from_ref(&root)].concat();
            if self.values.is_empty()
                || value_at(ring, &over(ring, source, relation)?, &point)?.is_zero()
            {
                roots.push(root);
            }
        }

        let decimals = roots.iter().map(|root| root.decimal(6)).collect::<Result<Vec<_>>>()?;
        let chosen = match near {
            _ if roots.is_empty() => {
                return Err(Error::unable(format!(
                    "`{name}` has no real value: make it an unknown, with its equation"
                )));
            }
            Some(near) => RealAlgebraic::nearest(roots, near)?,
            None => roots.pop().filter(|_| roots.is_empty()),
        };
        let undecided = || {
            let decimals = abbreviate(&decimals.join(" or "));
            Error::unable(format!(
                "`{name}` may be {decimals}: choose the root, as with --root {name}=NUMBER"
            ))
        };
        self.adjoin(name, chosen.ok_or_else(undecided)?, source, relation)
    }

    /// The value of a radical, if it is constant.
    fn root(&self, source: &Ring, radical: &Radical) -> Result<Option<RealAlgebraic>> {
        let mut parts = Vec::new();
        for f in &radical.radicand {
            let is_known = |name: &&str| self.ring().variable_index(name).is_ok();
            let is_number = |c| source.coefficients().to_rational(c).is_some();
            if !source.element(f.clone()).occurring_variables().iter().all(is_known)
                || !f.coefficients().iter().all(is_number)
            {
                return Ok(None);
            }
            let reduced = self.prime.basis()?.normal_forms(&[over(self.ring(), source, f)?])?;
            parts.push(value_at(self.ring(), &reduced[0], &self.values)?);
        }
        parts[0].try_div(&parts[1])?.root(radical.index).map(Some)
    }
}

/// The value of a polynomial over the rationals.
fn value_at(ring: &Ring, f: &Poly, point: &[RealAlgebraic]) -> Result<RealAlgebraic> {
    ring.image_of(f, &AA, point, |c| {
        Ok(ring.coefficients().to_rational(c).unwrap_or_default().into())
    })
}
