//! The search for weights under which a polynomial has a single top term.

use jas_core::internal::Arrange;
use jas_core::{Random, Result, context};

use super::Support;
use super::support::too_high;

/// The weighted degrees of a polynomial's terms.
#[derive(Debug)]
pub(crate) struct Graded<'a> {
    pub(crate) support: &'a Support,
    /// For each term, how far it lies above the lowest.
    pub(crate) levels: Vec<u32>,
    /// The highest level.
    pub(crate) span: usize,
    /// The term at that level, if there is only one.
    pub(crate) top: Option<usize>,
}

/// Weights of the variables.
#[derive(Debug)]
pub(crate) struct Grading {
    pub(crate) weights: Vec<i32>,
    /// A variable of weight ±1, whose exponent follows from the level and the other exponents.
    pub(crate) pivot: usize,
}

impl Grading {
    /// Weights that give one of the polynomials a single top term, and leave the levels of the
    /// first one not all divisible by `prime`. There must be a variable, and such levels.
    pub(crate) fn find<'a>(
        supports: &[&'a Support],
        prime: Option<u32>,
    ) -> Result<(Self, Vec<Graded<'a>>)> {
        let (variables, terms) =
            (supports[0].columns.len(), supports.iter().map(|s| s.terms).sum::<usize>());
        let attempt = |grading: Self| {
            let graded = supports
                .iter()
                .map(|support| grading.grade(support))
                .collect::<Result<Vec<_>>>()?;
            let is_separable =
                prime.is_none_or(|p| graded[0].levels.iter().any(|level| level % p != 0));
            Ok((is_separable && graded.iter().any(|f| f.top.is_some()))
                .then_some((grading, graded)))
        };
        // A higher degree makes each image dearer, but spreads the terms so that fewer are needed.
        let mut singles: Vec<usize> = (0..variables).collect();
        let degree = |k: usize| supports.iter().map(|s| s.degrees[k] as usize).max().unwrap_or(0);
        singles.arrange_by_key(|&k| terms / degree(k).max(1) + 4 * degree(k));
        for (pivot, sign) in singles.into_iter().flat_map(|k| [(k, 1), (k, -1)]) {
            let is_alone = |s: &&Support| {
                let end = if sign > 0 { s.degrees[pivot] } else { 0 };
                s.columns[pivot].iter().filter(|&&e| e == end).nth(1).is_none()
            };
            if supports.iter().any(is_alone) {
                let weights = (0..variables).map(|k| if k == pivot { sign } else { 0 }).collect();
                if let Some(found) = attempt(Self { weights, pivot })? {
                    return Ok(found);
                }
            }
        }
        let (random, mut round) = (&mut Random::new(0), 0usize);
        loop {
            context::check()?;
            let size = 2 + round / 4 + round * round / 128;
            let reach = 1 + size.saturating_sub(variables + 1) as u64 / 2;
            let (mut weights, mut unused, mut pivot) =
                (vec![0; variables], Vec::from_iter(0..variables), 0);
            for remaining in (0..size.min(variables)).rev() {
                pivot = unused.swap_remove(random.below(unused.len() as u64) as usize);
                let weight = if remaining == 0 { 1 } else { 1 + random.below(reach) as i32 };
                weights[pivot] = if random.chance(0.5) { weight } else { -weight };
            }
            if let Some(found) = attempt(Self { weights, pivot })? {
                return Ok(found);
            }
            round += 1;
        }
    }

    pub(super) fn grade<'a>(&self, support: &'a Support) -> Result<Graded<'a>> {
        let reach = self
            .weights
            .iter()
            .zip(&support.degrees)
            .map(|(w, &d)| u64::from(w.unsigned_abs()) * u64::from(d));
        if reach.sum::<u64>() > 1 << 26 {
            return Err(too_high());
        }
        let mut sums = vec![0i32; support.terms];
        for (&weight, column) in self.weights.iter().zip(&support.columns).filter(|(w, _)| **w != 0)
        {
            sums.iter_mut().zip(column).for_each(|(sum, &e)| *sum += weight * e as i32);
        }
        let least = sums.iter().copied().min().unwrap_or(0);
        let levels: Vec<u32> = sums.into_iter().map(|sum| (sum - least) as u32).collect();
        let span = levels.iter().copied().max().unwrap_or(0);
        context::reserve(128.0 * f64::from(span), "a dense image of this degree")?;
        let mut highest = (0..levels.len()).filter(|&term| levels[term] == span);
        let top = highest.next().filter(|_| highest.next().is_none());
        Ok(Graded { support, levels, span: span as usize, top })
    }

    /// The variables that are interpolated.
    pub(crate) fn others(&self) -> impl Iterator<Item = usize> {
        (0..self.weights.len()).filter(|&k| k != self.pivot)
    }
}
