//! The Gröbner factoriser (Gräbe, "On factorized Gröbner bases", 1995).
//!
//! Where a stratum has the equation f·g = 0, its points are those with f = 0 and those with g = 0,
//! f ≠ 0. The inequation keeps the second case from finding the points of the first again.

use std::sync::{Mutex, PoisonError};

use hashbrown::HashMap;
use jas_core::{Result, context};
use jas_gb::internal::prelude::*;

use super::{Stratum, factors};
use crate::dynamic::{Poly, Ring};

/// Cuts strata into disjoint ones, in whose bases nothing factors.
pub(crate) struct Splitter {
    ring: Ring,
    /// Polynomials with more terms are taken to be irreducible.
    longest: usize,
    /// Strata of a lower dimension are dropped.
    least_dimension: usize,
    /// The factors found so far, since strata share most of their equations.
    known: Mutex<HashMap<Poly, Vec<(Poly, u64)>>>,
}

/// What became of a stratum.
enum Outcome {
    Leaf(Stratum),
    Cases(Vec<Stratum>),
}

impl Splitter {
    /// One that factors everything and drops nothing.
    pub(crate) fn new(ring: &Ring) -> Self {
        let known = Mutex::default();
        Self { ring: ring.clone(), longest: usize::MAX, least_dimension: 0, known }
    }

    /// Takes polynomials with more terms than this to be irreducible.
    pub(crate) fn longest(self, longest: usize) -> Self {
        Self { longest, ..self }
    }

    /// Drops the strata of a dimension below this.
    pub(crate) fn least_dimension(self, least_dimension: usize) -> Self {
        Self { least_dimension, ..self }
    }

    /// See [`factors`].
    pub(crate) fn factors(&self, f: &Poly) -> Result<Vec<(Poly, u64)>> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(f) {
            return Ok(found.clone());
        }

        let found = factors(&self.ring, f)?;
        known().insert(f.clone(), found.clone());
        Ok(found)
    }

    /// The cases that come from factoring these members of the ideal, unless none factors.
    pub(crate) fn fork(&self, stratum: &Stratum, members: &[Poly]) -> Result<Option<Vec<Stratum>>> {
        let mut forced = Vec::new();
        let mut choices = Vec::new();
        for f in members.iter().filter(|f| (1..=self.longest).contains(&f.len())) {
            context::check()?;
            let factors = self.factors(f)?;
            let is_irreducible = matches!(factors[..], [(_, 1)]);

            let mut may_vanish: Vec<_> = factors.into_iter().map(|(factor, _)| factor).collect();
            may_vanish.retain(|factor| !stratum.nonzero.contains(factor));
            match may_vanish.len() {
                0 => return Ok(Some(Vec::new())),
                1 if is_irreducible => {}
                1 => forced.append(&mut may_vanish),
                _ => choices.push(may_vanish),
            }
        }

        if !forced.is_empty() {
            // They remove no point, so the equations need not have them.
            let ideal = stratum.ideal.plus_values(forced);
            return Ok(Some(vec![Stratum { ideal, ..stratum.clone() }]));
        }
        let size = |choice: &&Vec<Poly>| (choice.iter().map(Poly::len).max(), choice.len());
        Ok(choices.iter().min_by_key(size).map(|choice| stratum.cases(choice)))
    }

    /// Splits by the generators as they stand, which spares the basis of the whole.
    pub(crate) fn start(&self, stratum: Stratum) -> Result<Vec<Stratum>> {
        let cases = self.fork(&stratum, stratum.ideal.values())?;
        Ok(cases.unwrap_or_else(|| vec![stratum]))
    }

    /// Strata with the same points, in whose bases nothing factors. Some may still be empty.
    pub(crate) fn leaves(&self, mut open: Vec<Stratum>) -> Result<Vec<Stratum>> {
        let mut leaves = Vec::new();
        while !open.is_empty() {
            context::report("splitting", leaves.len(), Some(leaves.len() + open.len()))?;
            let wave = std::mem::take(&mut open);
            for outcome in context::parallel_map(wave, |stratum| self.examine(stratum))? {
                match outcome {
                    Outcome::Leaf(leaf) => leaves.push(leaf),
                    Outcome::Cases(cases) => open.extend(cases),
                }
            }
        }
        Ok(leaves)
    }

    fn examine(&self, stratum: Stratum) -> Result<Outcome> {
        let basis = stratum.ideal.basis()?;
        let dimension = stratum.ideal.dimension()?;
        if dimension.is_none_or(|dimension| dimension < self.least_dimension)
            || basis.normal_forms(&stratum.nonzero)?.iter().any(Poly::is_empty)
        {
            return Ok(Outcome::Cases(Vec::new()));
        }

        Ok(match self.fork(&stratum, basis.values())? {
            Some(cases) => Outcome::Cases(cases),
            None => Outcome::Leaf(stratum),
        })
    }
}
