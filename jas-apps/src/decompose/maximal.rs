//! The primes of an ideal that has dimension zero over K(U).
//!
//! The quotient is a finite algebra. The factors of an element's minimal polynomial split it, and
//! it is a field if some minimal polynomial is irreducible of full degree. So a random element
//! proves what it shows, and a bad choice costs only another try.

use jas_core::internal::random_for;
use jas_core::{Integer, Random, Result, RingElem, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_poly::Order;

use super::extended::{Extended, wrong_basis};
use super::{DynIdeal, Poly, Ring, frobenius};
use crate::Ideal;
use crate::strata::factors;

/// How many points are tried for a proof that the algebra is a field.
const POINTS: u64 = 2;

/// An ideal that is contracted from K(U)\[X\], and its quotient there.
pub(super) struct Algebra {
    pub(super) ideal: DynIdeal,
    extended: Extended,
    monomials: Vec<Vec<u64>>,
}

/// The irreducible factors of a minimal polynomial, each by its coefficients in K\[U\] from the
/// constant one up, with their multiplicities.
type Factors = Vec<(Vec<Poly>, u64)>;

impl Algebra {
    pub(super) fn new(extended: Extended) -> Result<Self> {
        let ideal = Ideal(extended.contraction()?);
        let monomials = extended.standard_monomials()?;
        Ok(Self { ideal, extended, monomials })
    }

    fn over_same_field(&self, ideal: &DynIdeal) -> Result<Self> {
        Self::new(Extended::new(ideal, &self.extended.free)?)
    }

    fn ring(&self) -> &Ring {
        self.ideal.ring()
    }

    /// The minimal primes of the ideal.
    pub(super) fn primes(&self) -> Result<Vec<DynIdeal>> {
        let ring = self.ring();
        let mut random = random_for(&self.ideal.values());
        match self.monomials.len() {
            0 => return Ok(Vec::new()),
            1 => return Ok(vec![self.ideal.clone()]),
            _ if self.has_field_as_fibre(&mut random)? => return Ok(vec![self.ideal.clone()]),
            _ => {}
        }
        // Variables give the smallest factors, and show inseparability.
        let mut is_separable = true;
        for (tried, &variable) in self.generators().iter().rev().enumerate() {
            let element = ring.variable_value(variable);
            let factors = self.minimal_polynomial(&element)?;
            if let Some(primes) = self.split(&element, &factors)? {
                return Ok(primes);
            }
            is_separable &= inseparable_degree(ring, &factors[0].0) == 1;
            if tried == 0
                && let Some(primes) = self.try_element(0, &mut random)?
            {
                return Ok(primes);
            }
        }
        if !is_separable {
            return self.inseparable_primes();
        }
        let mut attempt = 0;
        loop {
            attempt += 1;
            if let Some(primes) = self.try_element(attempt, &mut random)? {
                return Ok(primes);
            }
        }
    }

    /// The variables that are standard monomials. They generate the algebra.
    fn generators(&self) -> Vec<usize> {
        let occurs = |v: &usize| self.monomials.iter().any(|monomial| monomial[*v] > 0);
        self.extended.bound.iter().copied().filter(occurs).collect()
    }

    /// A linear form; in the end any element, since over a small field no linear form may serve.
    fn random_element(&self, attempt: u64, random: &mut Random) -> Result<Poly> {
        let ring = self.ring();
        let top = attempt / 3 + 1;
        let mut sum = ring.builder();
        for monomial in &self.monomials {
            if (1..=top).contains(&monomial.iter().sum()) {
                let c = Integer::from(random.below(8 << attempt.min(12)) + 1);
                sum.push(monomial, ring.coefficients().integer_value(&c))?;
            }
        }
        sum.finish()
    }

    fn try_element(&self, attempt: u64, random: &mut Random) -> Result<Option<Vec<DynIdeal>>> {
        context::check()?;
        let element = self.random_element(attempt, random)?;
        self.split(&element, &self.minimal_polynomial(&element)?)
    }

    /// Whether the algebra is seen to become a field of the same degree at a point of U-space.
    /// Then it is a regular local ring there, and so a domain.
    fn has_field_as_fibre(&self, random: &mut Random) -> Result<bool> {
        let ring = self.ring();
        let field = self.ring().coefficients();
        let free = &self.extended.free;
        if free.is_empty() {
            return Ok(false);
        }
        let elements = self.extended.elements()?;
        let initials = self.extended.initials()?;
        for attempt in 0..POINTS {
            let coordinate = |&v: &usize| {
                let c = Integer::from(random.below(64 << attempt) + 2);
                (v, ring.constant_value(field.integer_value(&c)))
            };
            let point: Vec<_> = free.iter().map(coordinate).collect();
            let at_point = |all: &[Poly]| {
                let value = |f: &Poly| {
                    point.iter().try_fold(f.clone(), |f, (v, c)| ring.substitute_value(&f, *v, c))
                };
                all.iter().map(value).collect::<Result<Vec<_>>>()
            };
            if at_point(&initials)?.iter().any(Poly::is_empty) {
                continue;
            }
            let mut values = at_point(&elements)?;
            values.extend(free.iter().map(|&v| ring.variable_value(v)));
            let fibre = Self::new(Extended::new(&Ideal::from_values(ring, values), &[])?)?;
            let element = fibre.random_element(attempt, random)?;
            if let [(factor, 1)] = &fibre.minimal_polynomial(&element)?[..]
                && factor.len() == self.monomials.len() + 1
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The factors of an element's minimal polynomial over K(U), by elimination.
    fn minimal_polynomial(&self, element: &Poly) -> Result<Factors> {
        let ring = self.ring();
        let count = self.ring().variable_count();
        let larger = ring.with_fresh_variables("t", 1, |_, _| Order::degrevlex())?;
        let mut values = self.ideal.values_in(&larger)?;
        let element = larger.move_from(ring, element, |c| Ok(c.clone()))?;
        values.push(larger.sub(&element, &larger.variable_value(count))?);
        let image = Ideal::from_values(&larger, values).eliminate_in_place(&self.extended.bound)?;
        let [relation] = image.basis()?.values() else {
            return Err(wrong_basis());
        };
        let dense = |(factor, power): (Poly, u64)| {
            let coefficients = larger.dense_in(&factor, count)?;
            let moved = |c| ring.move_from(&larger, c, |c| Ok(c.clone()));
            Ok((coefficients.iter().map(moved).collect::<Result<_>>()?, power))
        };
        factors(&larger, relation)?.into_iter().map(dense).collect()
    }

    /// The primes, unless the minimal polynomial is irreducible and of too low a degree.
    fn split(&self, element: &Poly, factors: &Factors) -> Result<Option<Vec<DynIdeal>>> {
        let degree: u64 = factors.iter().map(|(f, power)| (f.len() as u64 - 1) * power).sum();
        let is_primitive = degree == self.monomials.len() as u64;
        if matches!(factors[..], [(_, 1)]) {
            return Ok(is_primitive.then(|| vec![self.ideal.clone()]));
        }
        let parts = context::parallel_map(factors, |(factor, _)| {
            let ideal = self.ideal.plus_values(vec![self.evaluate(factor, element)?]);
            let part = self.over_same_field(&ideal)?;
            match part.monomials.len() == factor.len() - 1 {
                true => Ok(vec![part.ideal]),
                false => part.primes(),
            }
        })?;
        Ok(Some(parts.concat()))
    }

    /// The value of a polynomial at an element, modulo the ideal.
    fn evaluate(&self, coefficients: &[Poly], element: &Poly) -> Result<Poly> {
        let ring = self.ring();
        let basis = self.ideal.basis()?;
        coefficients.iter().rev().try_fold(ring.zero_value(), |sum, c| {
            Ok(basis.normal_forms(&[ring.add(&ring.mul(&sum, element)?, c)?])?.remove(0))
        })
    }

    /// Suitable powers of the variables generate a separable subalgebra, and exactly one prime
    /// lies above each of its primes (Kemper, "The calculation of radical ideals in positive
    /// characteristic", 2002).
    fn inseparable_primes(&self) -> Result<Vec<DynIdeal>> {
        let ring = self.ring();
        let mut powers = vec![1; ring.variable_count()];
        for &variable in &self.extended.bound {
            let factors = self.minimal_polynomial(&ring.variable_value(variable))?;
            let degrees = factors.iter().map(|(factor, _)| inseparable_degree(ring, factor));
            powers[variable] = degrees.max().unwrap_or(1);
        }
        let map = frobenius::power_map(ring, &powers)?;
        let mut primes = Vec::new();
        for below in self.over_same_field(&map.preimage(&self.ideal)?)?.primes()? {
            let image = |f| map.apply(&f).map(RingElem::into_value);
            let images = below.generators().into_iter().map(image).collect::<Result<_>>()?;
            let primary = self.over_same_field(&self.ideal.plus_values(images))?.ideal;
            primes.push(frobenius::radical(&primary)?);
        }
        Ok(primes)
    }
}

/// The greatest power q of the characteristic for which this is a polynomial in t^q.
fn inseparable_degree(ring: &Ring, coefficients: &[Poly]) -> u64 {
    let Some(p) = ring.characteristic().to_u64().filter(|&p| p > 0) else { return 1 };
    let fits = |q: u64| (0u64..).zip(coefficients).all(|(i, c)| i % q == 0 || c.is_empty());
    let mut q = 1;
    while q * p < coefficients.len() as u64 && fits(q * p) {
        q *= p;
    }
    q
}
