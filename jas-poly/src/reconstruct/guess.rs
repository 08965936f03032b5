//! Rational reconstruction of the coefficients of one polynomial (Wang, "A p-adic algorithm for
//! univariate partial fractions", 1981).
//!
//! The coefficients share most of their denominators. Times the denominator found so far, nearly
//! every one is an integer, and needs no Euclidean algorithm.

use std::ops::Range;

use jas_core::internal::{Field, Remainders, Small, rational_reconstruction};
use jas_core::{Integer, Rational, Result, context};

use super::denominator::Denominator;

const COEFFICIENTS_FOR_A_CHECK: usize = 16;
/// So many numerators are brought to lowest terms together.
const NUMERATORS_AT_ONCE: usize = 64;
/// A shorter denominator of a neighbour would save less than a prime.
const LEAST_HINT_BITS: u64 = 64;
/// What a denominator lacks is mostly no longer than this.
const SHORT_BITS: u64 = 32;

static ONE: Integer = Integer::ONE;

/// The primes so far, and by how many bits a fraction must be shorter than their product to be believed.
#[derive(Clone, Copy)]
pub(super) struct Precision<'a> {
    pub(super) remainders: &'a Remainders,
    pub(super) margin: u64,
}

impl Precision<'_> {
    fn bits(&self) -> u64 {
        self.remainders.product().bits().saturating_sub(self.margin)
    }

    /// A believable fraction with a denominator of up to so many bits.
    fn fraction(&self, value: &Integer, bits: u64) -> Option<Rational> {
        rational_reconstruction(value, self.remainders.product(), self.bits() - bits, bits)
    }

    fn balanced(&self, value: &Integer) -> Option<Rational> {
        self.fraction(value, self.bits() / 2)
    }

    /// After scaling, what is left of a denominator is short and the numerator long.
    fn lopsided(&self, value: &Integer) -> Option<Rational> {
        let mut shorter =
            [SHORT_BITS, self.bits() / 8].into_iter().filter(|&bits| bits < self.bits() / 2);
        shorter.find_map(|bits| self.fraction(value, bits)).or_else(|| self.balanced(value))
    }

    /// The numerator and the denominator, if that is a short multiple of `common`.
    fn over(&self, common: &Integer, residues: &[u32]) -> Option<(Integer, Integer)> {
        let value = self.remainders.scaled_integer(&self.remainders.scale(common), residues);
        let fraction = self.fraction(&value, SHORT_BITS.min(self.bits() / 2))?;
        Some((fraction.numerator().clone(), fraction.denominator() * common))
    }

    /// The fraction, if most of its denominator is in `hint`.
    fn hinted(&self, value: &Integer, hint: &Integer) -> Option<Rational> {
        let fraction = self.lopsided(&(value * hint))?;
        Rational::new(fraction.numerator().clone(), fraction.denominator() * hint).ok()
    }
}

/// Denominators that a list may share.
#[derive(Clone, Copy)]
pub(super) struct Hints<'a> {
    /// That of the list before.
    pub(super) neighbour: Option<&'a Integer>,
    /// One from a [lattice](super::lattice).
    pub(super) common: Option<&'a Integer>,
}

/// The coefficients found so far, as numerators over a growing denominator.
#[derive(Debug, Default)]
pub(super) struct Guess {
    numerators: Vec<Integer>,
    /// Each denominator, with the number of the first numerator that has it.
    denominators: Vec<(usize, Integer)>,
}

impl Guess {
    pub(super) fn denominator(&self) -> &Integer {
        self.denominators.last().map_or(&ONE, |entry| &entry.1)
    }

    /// Goes on from the coefficient that failed before, and says whether all are found. There is a
    /// list of residues for each prime.
    pub(super) fn advance(
        &mut self,
        precision: Precision<'_>,
        images: &[Vec<u32>],
        hints: Hints<'_>,
    ) -> Result<bool> {
        let remainders = precision.remainders;
        let mut hint = hints.neighbour.filter(|hint| hint.bits() > LEAST_HINT_BITS);
        let mut common = hints.common;
        let mut scale = remainders.scale(self.denominator());
        let mut residues = Vec::new();
        self.numerators.reserve_exact(images[0].len() - self.numerators.len());

        for column in self.numerators.len()..images[0].len() {
            if column.is_multiple_of(COEFFICIENTS_FOR_A_CHECK) {
                context::check()?;
            }
            residues.clear();
            residues.extend(images.iter().map(|image| image[column]));

            let value = remainders.scaled_integer(&scale, &residues);
            if value.bits() <= precision.bits() {
                self.numerators.push(value);
                continue;
            }

            let fraction = common.take().and_then(|common| precision.over(common, &residues));
            let fraction = fraction.or_else(|| {
                let found = hint.take().and_then(|hint| precision.hinted(&value, hint));
                self.fraction(precision, found, &value, &residues)
            });
            let Some(fraction) = fraction else { return Ok(false) };
            self.denominators.push((column, fraction.1));
            self.numerators.push(fraction.0);
            scale = remainders.scale(self.denominator());
        }
        Ok(true)
    }

    /// The numerator and the denominator of a coefficient that is no integer when it is scaled.
    fn fraction(
        &self,
        precision: Precision<'_>,
        found: Option<Rational>,
        scaled: &Integer,
        residues: &[u32],
    ) -> Option<(Integer, Integer)> {
        let parts = |fraction: Rational, scale: &Integer| {
            (fraction.numerator().clone(), fraction.denominator() * scale)
        };
        if self.denominator().is_one() {
            return found
                .or_else(|| precision.balanced(scaled))
                .map(|fraction| parts(fraction, &ONE));
        }

        match found.or_else(|| precision.lopsided(scaled)) {
            Some(fraction) => Some(parts(fraction, self.denominator())),
            // Where denominators are unrelated, their product outgrows each. It then starts anew.
            None => Some(parts(precision.balanced(&precision.remainders.integer(residues))?, &ONE)),
        }
    }

    /// The runs of numerators with one denominator.
    fn runs(&self) -> impl Iterator<Item = (Range<usize>, &Integer)> {
        let later = self.denominators.iter().map(|(start, denominator)| (*start, denominator));
        let starts = [(0, &ONE)].into_iter().chain(later);
        let ends = self.denominators.iter().map(|entry| entry.0).chain([self.numerators.len()]);
        starts.zip(ends).map(|((start, denominator), end)| (start..end, denominator))
    }

    /// The residues of the coefficients found, unless the prime divides a denominator.
    pub(super) fn residues(&self, field: Small) -> Option<Vec<u32>> {
        let mut residues = Vec::with_capacity(self.numerators.len());
        for (run, denominator) in self.runs() {
            let inverse = field.inverse(&field.integer(denominator)).ok()?;
            let numerators = self.numerators[run].iter();
            residues.extend(numerators.map(|n| field.mul(&field.integer(n), &inverse)));
        }
        Some(residues)
    }

    /// The coefficients times a common denominator.
    pub(super) fn into_multiple(mut self) -> Vec<Integer> {
        let mut common = self.denominator().clone();
        for (_, denominator) in self.runs() {
            if !(&common % denominator).is_zero() {
                common = common.lcm(denominator);
            }
        }

        let runs = self.runs().map(|(run, denominator)| (run, &common / denominator));
        for (run, factor) in Vec::from_iter(runs.filter(|(_, factor)| !factor.is_one())) {
            self.numerators[run].iter_mut().for_each(|numerator| *numerator *= &factor);
        }
        self.numerators
    }

    pub(super) fn into_fractions(mut self) -> Result<Vec<Rational>> {
        let runs: Vec<_> =
            self.runs().map(|(run, denominator)| (run, denominator.clone())).collect();
        let mut fractions = Vec::with_capacity(self.numerators.len());
        let mut denominator = Denominator::one();

        for (run, value) in runs {
            denominator.set(&value);
            for numerators in self.numerators[run].chunks_mut(NUMERATORS_AT_ONCE) {
                context::check()?;
                denominator.divide(numerators, &mut fractions);
            }
        }
        Ok(fractions)
    }
}
