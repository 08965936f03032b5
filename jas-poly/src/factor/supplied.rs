//! Factorisation over a field that [supplies](Factoring) it in one variable.
//!
//! All variables but one get values, the field factors what is left, and products of those factors
//! are lifted by Hensel's lemma, one total degree at a time (Musser, "Multivariate polynomial
//! factorization", 1975).

use jas_core::internal::{OpaqueField, OpaqueValue};
use jas_core::{Error, Euclidean, Factoring, Gcd, Random, Result, RingFactory, context};

use super::nested::Powers;
use super::squarefree::{by_multiplicity, without_monomial};
use crate::toolkit::content::gcd_of_all;
use crate::tower::Dynamic;
use crate::{DynRing, DynValue, PolyRing};

/// How many points are tried for one that keeps the degree and the factors distinct.
const POINTS: u64 = 200;

/// Splits a non-zero polynomial into irreducible factors.
pub(super) fn split(ring: &PolyRing<DynRing>, field: &OpaqueField, f: &Dynamic) -> Result<Powers> {
    let line = PolyRing::new(ring.coefficients().clone(), ring.fresh_names("x", 1))?;
    let mut powers = Vec::new();
    let mut rest = without_monomial(ring, f, &mut powers)?;

    for variable in 0..ring.variable_count() {
        let splitter = Splitter { ring, field, line: &line, variable };
        if ring.degrees_of(&rest).iter().enumerate().all(|(v, &d)| (d > 0) == (v == variable)) {
            for (factor, power) in splitter.univariate(&splitter.image(&rest)?)? {
                powers.push((splitter.embedded(&factor)?, power));
            }
            return Ok(powers);
        }

        let derivative = ring.derivative_of(&rest, variable)?;
        if derivative.is_empty() {
            continue;
        }
        let (parts, unseen) = by_multiplicity(ring, &rest, ring.gcd(&rest, &derivative)?)?;
        rest = unseen;
        for (part, power) in parts {
            powers.extend(splitter.factors(&part)?.into_iter().map(|factor| (factor, power)));
        }
    }

    if ring.is_constant(&rest) {
        return Ok(powers);
    }
    Err(needs_presentation(field, "p-th roots"))
}

fn needs_presentation(field: &OpaqueField, what: &str) -> Error {
    Error::unable(format!("these factors need {what}, which {field} has only if it is `Presented`"))
}

/// Factors polynomials that are coprime to their derivative in one variable x. The others are y.
struct Splitter<'a> {
    ring: &'a PolyRing<DynRing>,
    field: &'a OpaqueField,
    /// The polynomials in x alone.
    line: &'a PolyRing<DynRing>,
    variable: usize,
}

impl Splitter<'_> {
    fn factors(&self, f: &Dynamic) -> Result<Vec<Dynamic>> {
        let Self { ring, line, .. } = *self;
        let degree = ring.degree_of(f, self.variable);
        if degree == 1 {
            return Ok(vec![f.clone()]);
        }

        let mut random = Random::new(0);
        for attempt in 0..POINTS {
            let draw = |_| ring.coefficients().random_value(4 + attempt / 4, &mut random);
            let point: Vec<_> = (0..ring.variable_count()).map(draw).collect();
            let centred = self.translated(f, &point)?;

            let image = self.image(&centred)?;
            let repeated = line.gcd(&image, &line.derivative_of(&image, 0)?)?;
            if line.degree_of(&image, 0) < degree || !line.is_constant(&repeated) {
                continue;
            }

            let pieces: Vec<_> =
                self.univariate(&image)?.into_iter().map(|power| power.0).collect();
            if pieces.len() == 1 {
                return Ok(vec![f.clone()]);
            }
            let back: Vec<_> = point.iter().map(|c| ring.coefficients().neg(c)).collect();
            let factors = self.recombined(centred, pieces)?;
            return factors.iter().map(|factor| self.translated(factor, &back)).collect();
        }
        Err(needs_presentation(self.field, "more elements"))
    }

    /// The factors of f, from those of f(x, 0). The smallest sets that lift are irreducible.
    fn recombined(&self, mut f: Dynamic, mut pieces: Vec<Dynamic>) -> Result<Vec<Dynamic>> {
        let mut factors = Vec::new();
        let mut chosen = vec![0];
        while 2 * chosen.len() <= pieces.len() {
            let mut product = self.line.one_value();
            for &index in &chosen {
                product = self.line.mul(&product, &pieces[index])?;
            }

            if let Some(factor) = self.lifted(&f, &product)? {
                f = self.ring.divide(&f, &factor)?;
                factors.push(factor);
                for &index in chosen.iter().rev() {
                    pieces.remove(index);
                }
                chosen = (0..chosen.len()).collect();
            } else {
                next_subset(&mut chosen, pieces.len());
            }
        }
        factors.push(f);
        Ok(factors)
    }

    /// The factor of f whose image is the monic `g0`, if there is one.
    fn lifted(&self, f: &Dynamic, g0: &Dynamic) -> Result<Option<Dynamic>> {
        let Self { ring, line, variable, .. } = *self;
        let h0 = line.normalized(&line.divide(&self.image(f)?, g0)?)?;
        let (_, s, t) = line.extended_gcd(g0, &h0)?;

        // Both factors get the whole leading coefficient, so that no correction touches it.
        let lead = ring.split_by(f, variable)?.swap_remove(0).1;
        let target = ring.mul(&lead, f)?;
        let mut g = ring.mul(&lead, &self.embedded(g0)?)?;
        let mut h = ring.mul(&lead, &self.embedded(&h0)?)?;
        let unit = line.inverse(&self.image(&lead)?)?;
        let s = line.mul(&s, &unit)?;
        let t = line.mul(&t, &unit)?;

        let degrees = |f| ring.unpack(f).map(|(exponents, _)| self.degree_in_y(&exponents));
        let bound = degrees(&target).max().unwrap_or(0);
        loop {
            context::check()?;
            let error = ring.sub(&target, &ring.mul(&g, &h)?)?;
            let lowest =
                ring.unpack(&error).map(|(exponents, _)| self.degree_in_y(&exponents)).min();
            let Some(lowest) = lowest else { break };
            if lowest > bound {
                return Ok(None);
            }
            g = ring.add(&g, &self.correction(&error, lowest, &t, g0)?)?;
            h = ring.add(&h, &self.correction(&error, lowest, &s, &h0)?)?;
        }

        let coefficients: Vec<_> =
            ring.split_by(&g, variable)?.into_iter().map(|part| part.1).collect();
        ring.divide(&g, &gcd_of_all(ring, &coefficients)?).map(Some)
    }

    /// The terms of one degree in y, times `factor` and modulo `modulus`.
    fn correction(
        &self,
        error: &Dynamic,
        degree: u64,
        factor: &Dynamic,
        modulus: &Dynamic,
    ) -> Result<Dynamic> {
        let Self { ring, line, variable, .. } = *self;
        let mut reduced = vec![line.div_rem(factor, modulus)?.1];
        let mut sum = ring.builder();

        for (mut exponents, c) in
            ring.unpack(error).filter(|term| self.degree_in_y(&term.0) == degree)
        {
            let power = exponents[variable] as usize;
            while reduced.len() <= power {
                let next = line.mul(&reduced[reduced.len() - 1], &line.variable_value(0))?;
                reduced.push(line.div_rem(&next, modulus)?.1);
            }
            for (own, d) in line.unpack(&reduced[power]) {
                exponents[variable] = own[0];
                sum.push(&exponents, ring.coefficients().mul(c, d)?)?;
            }
        }
        sum.finish()
    }

    /// The monic factors that the field finds, after a check of their product.
    fn univariate(&self, f: &Dynamic) -> Result<Powers> {
        let line = self.line;
        let f = line.normalized(f)?;
        let degree = line.degree_of(&f, 0);
        if degree == 1 {
            return Ok(vec![(f, 1)]);
        }

        context::reserve(64.0 * degree as f64, "a polynomial of this degree")?;
        let mut dense = vec![self.field.zero_value(); degree as usize + 1];
        for (exponents, c) in line.unpack(&f) {
            dense[exponents[0] as usize] = c.typed::<OpaqueValue>()?.clone();
        }

        let mut powers = Powers::new();
        let mut product = line.one_value();
        for (coefficients, power) in self.field.factor(&dense)? {
            let terms =
                (0..).map(|exponent| [exponent]).zip(coefficients.into_iter().map(DynValue::new));
            let factor = line.normalized(&line.collect(terms)?)?;
            product = line.mul(&product, &line.pow(&factor, power)?)?;

            match powers.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += power,
                None if power > 0 && !line.is_constant(&factor) => powers.push((factor, power)),
                None => {}
            }
        }
        if product != f {
            let field = self.field;
            return Err(Error::input(format!(
                "the factors that {field} gave do not multiply to the polynomial"
            )));
        }
        Ok(powers)
    }

    /// f(x, y + point).
    fn translated(&self, f: &Dynamic, point: &[DynValue]) -> Result<Dynamic> {
        let ring = self.ring;
        let mut f = f.clone();
        for (y, c) in point.iter().enumerate().filter(|entry| entry.0 != self.variable) {
            let image = ring.add(&ring.variable_value(y), &ring.constant_value(c.clone()))?;
            f = ring.substitute_value(&f, y, &image)?;
        }
        Ok(f)
    }

    /// f(x, 0).
    fn image(&self, f: &Dynamic) -> Result<Dynamic> {
        let terms = self.ring.unpack(f).filter(|term| self.degree_in_y(&term.0) == 0);
        self.line.collect(terms.map(|(exponents, c)| ([exponents[self.variable]], c.clone())))
    }

    fn embedded(&self, f: &Dynamic) -> Result<Dynamic> {
        let mut exponents = vec![0; self.ring.variable_count()];
        let mut sum = self.ring.builder();
        for (own, c) in self.line.unpack(f) {
            exponents[self.variable] = own[0];
            sum.push(&exponents, c.clone())?;
        }
        sum.finish()
    }

    fn degree_in_y(&self, exponents: &[u64]) -> u64 {
        let others = exponents.iter().enumerate().filter(|entry| entry.0 != self.variable);
        others.fold(0, |sum, entry| sum.saturating_add(*entry.1))
    }
}

/// The next subset of `0..count` of the same size, or else the first that is one larger.
fn next_subset(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rev().find(|&place| chosen[place] + size - place < count) {
        Some(place) => {
            let start = chosen[place] + 1;
            chosen.splice(place.., start..start + size - place);
        }
        None => *chosen = (0..=size).collect(),
    }
}
