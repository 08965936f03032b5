//! Factorisation over a finite field: distinct degrees by baby steps and giant steps (Kaltofen
//! and Shoup, "Subquadratic-time factoring of polynomials over finite fields", 1998), then equal
//! degrees by traces (von zur Gathen and Shoup, "Computing Frobenius maps and factoring
//! polynomials", 1992).

use jas_core::internal::{Arrange, random_for};
use jas_core::{Integer, Random, Result, context};

use super::dense::Poly;
use super::{Dense, Field, Modulus};

/// A squarefree polynomial, split by the degrees of its factors.
pub(super) struct DistinctDegrees<F: Field> {
    /// Each degree with the product of the factors that have it.
    pub(super) parts: Vec<(usize, Poly<F>)>,
    /// x^q modulo the polynomial.
    frobenius: Poly<F>,
}

impl<F: Field> Dense<'_, F> {
    fn x(&self) -> Poly<F> {
        vec![F::Elem::default(), self.0.one()]
    }

    /// For a monic squarefree f that is not constant.
    pub(super) fn distinct_degrees(&self, f: &[F::Elem]) -> Result<DistinctDegrees<F>> {
        context::reserve(32.0 * (f.len() as f64).powf(1.5), "factoring at this degree")?;
        let modulus = Modulus::new(self.0, f.to_vec());
        let order = self.0.order();
        let frobenius = modulus.pow(&self.x(), &order)?;
        let steps = (f.len() / 2).isqrt();
        let mut babies = vec![self.x(), frobenius.clone()];
        let by_frobenius = if steps > 1 && order.bits() > 3 {
            Some(modulus.composition(&frobenius, steps)?)
        } else {
            None
        };
        for i in 1..steps {
            babies.push(match &by_frobenius {
                Some(composition) => composition.apply(&babies[i])?,
                None => modulus.pow(&babies[i], &order)?,
            });
        }
        let mut giant = babies.remove(steps);
        let mut by_giant = None;
        let mut parts = Vec::new();
        let mut rest = f.to_vec();
        let mut reached = 0;
        while rest.len() > 2 * (reached + 1) {
            context::report("distinct degrees", reached, Some(rest.len() / 2))?;
            if reached > 0 {
                let composition = match by_giant.take() {
                    Some(composition) => composition,
                    None => modulus.composition(&giant, rest.len() / (3 * steps))?,
                };
                giant = by_giant.insert(composition).apply(&giant)?;
            }
            let differences: Vec<_> =
                babies.iter().rev().map(|baby| self.sub(&giant, baby)).collect();
            let interval =
                differences[1..].iter().fold(differences[0].clone(), |all, d| modulus.mul(&all, d));
            let mut found = self.gcd(&rest, &interval)?;
            rest = self.quotient(&rest, &found);
            for (degree, difference) in (reached + 1..).zip(&differences) {
                if found.len() <= 2 * degree {
                    break;
                }
                let part = self.gcd(&found, difference)?;
                if part.len() > 1 {
                    found = self.quotient(&found, &part);
                    parts.push((degree, part));
                }
            }
            parts.extend((found.len() > 1).then(|| (found.len() - 1, found)));
            reached += steps;
        }
        parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        Ok(DistinctDegrees { parts, frobenius })
    }

    /// The irreducible factors, sorted.
    pub(super) fn equal_degrees(&self, split: DistinctDegrees<F>) -> Result<Vec<Poly<F>>> {
        let mut factors = Vec::new();
        let random = &mut random_for(&split.parts);
        let mut pending: Vec<_> =
            split.parts.into_iter().map(|(d, f)| (d, f, split.frobenius.clone())).collect();
        while let Some((degree, f, frobenius)) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
                continue;
            }
            let modulus = Modulus::new(self.0, f);
            let frobenius = modulus.reduce(frobenius);
            let trace = self.trace(&modulus, &frobenius, degree, random)?;
            let parts = self.separate(modulus.polynomial().to_vec(), degree, trace, random)?;
            pending.extend(parts.into_iter().map(|part| (degree, part, frobenius.clone())));
        }
        factors.arrange();
        Ok(factors)
    }

    /// a + a^q + ... + a^(q^(degree - 1)) for a random a: a constant modulo each factor.
    fn trace(
        &self,
        modulus: &Modulus<F>,
        frobenius: &[F::Elem],
        degree: usize,
        random: &mut Random,
    ) -> Result<Poly<F>> {
        if degree == 1 {
            return Ok(self.x());
        }
        let a = self.random(modulus.degree(), random);
        let by_frobenius = modulus.composition(frobenius, 2 * degree.count_ones() as usize - 2)?;
        let mut sum = a.clone();
        let mut power = frobenius.to_vec();
        for bit in (0..degree.ilog2()).rev() {
            let by_power = modulus.composition(&power, 2)?;
            sum = self.add(&sum, &by_power.apply(&sum)?);
            if bit > 0 {
                power = by_power.apply(&power)?;
            }
            if degree >> bit & 1 == 1 {
                sum = self.add(&a, &by_frobenius.apply(&sum)?);
                power = by_frobenius.apply(&power)?;
            }
        }
        Ok(sum)
    }

    /// Splits f as far as the values of `trace` tell its factors of this degree apart.
    fn separate(
        &self,
        f: Poly<F>,
        degree: usize,
        trace: Poly<F>,
        random: &mut Random,
    ) -> Result<Vec<Poly<F>>> {
        let field = self.0;
        let mut parts = Vec::new();
        let mut pending = vec![(f, trace)];
        while let Some((f, trace)) = pending.pop() {
            context::check()?;
            let trace = self.rem(&trace, &f);
            if f.len() == degree + 1 || trace.len() < 2 {
                parts.extend((f.len() > 1).then_some(f));
                continue;
            }
            let modulus = Modulus::new(field, f.clone());
            let character = if field.characteristic() == 2.into() {
                let a = self.scaled(trace.clone(), &field.random_unit(random));
                (1..field.degree()).fold(a.clone(), |sum, _| self.add(&a, &modulus.mul(&sum, &sum)))
            } else {
                let shifted = self.add(&trace, &[field.random(random)]);
                self.sub(&modulus.pow(&shifted, &(&field.order() >> 1))?, &[field.one()])
            };
            let part = self.gcd(&f, &character)?;
            pending.extend([(self.quotient(&f, &part), trace.clone()), (part, trace)]);
        }
        Ok(parts)
    }

    /// The sorted irreducible factors of a monic squarefree polynomial that is not constant.
    pub fn factor_squarefree(&self, f: &[F::Elem]) -> Result<Vec<Poly<F>>> {
        if f.len() == 2 {
            Ok(vec![f.to_vec()])
        } else {
            self.equal_degrees(self.distinct_degrees(f)?)
        }
    }

    /// Whether a monic polynomial that is not constant is irreducible.
    pub fn is_irreducible(&self, f: &[F::Elem]) -> Result<bool> {
        Ok(self.is_squarefree(f)? && self.distinct_degrees(f)?.parts[0].0 == f.len() - 1)
    }

    /// The distinct roots of a non-zero polynomial, sorted.
    pub fn roots(&self, f: &[F::Elem]) -> Result<Vec<F::Elem>> {
        if f.len() < 2 {
            return Ok(Vec::new());
        }
        let order: Integer = self.0.order();
        let frobenius = Modulus::new(self.0, self.monic(f.to_vec())).pow(&self.x(), &order)?;
        let linear = self.gcd(f, &self.sub(&frobenius, &self.x()))?;
        let mut random = random_for(&linear);
        let factors = self.separate(linear, 1, self.x(), &mut random)?;
        let mut roots: Vec<_> = factors.iter().map(|factor| self.0.neg(&factor[0])).collect();
        roots.arrange();
        Ok(roots)
    }
}
