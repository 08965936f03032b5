//! The search for weights under which a polynomial has a single top term.

use jas_core::internal::Arrange;
use jas_core::{Random, Result, context};

use super::Support;
use super::support::{MAX_DEGREE, greatest, reserve_line, too_high};

/// The levels may reach a little beyond the degrees, as they sum several variables.
const MAX_SPAN: u64 = 4 * MAX_DEGREE;

/// The cost of one more degree in t, in terms that share a level.
const COST_OF_DEGREE: usize = 4;

/// The weighted degrees of a polynomial's terms.
#[derive(Debug)]
pub(crate) struct Graded<'a> {
    pub(crate) support: &'a Support,
    /// For each term, how far it lies above the lowest.
    pub(crate) levels: Vec<u32>,
    /// The highest level.
    pub(crate) span: usize,
    /// The term at that level, if there is only one.
    top: Option<usize>,
}

impl Graded<'_> {
    pub(crate) fn has_single_top(&self) -> bool {
        self.top.is_some()
    }

    /// The single top term.
    pub(crate) fn top(&self) -> usize {
        debug_assert!(self.has_single_top());
        self.top.unwrap_or(0)
    }

    /// The exponent of a variable in the single top term.
    pub(crate) fn lead(&self, variable: usize) -> usize {
        self.support.columns[variable][self.top()] as usize
    }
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
    pub(crate) fn find(
        supports: &[Support],
        prime: Option<u32>,
    ) -> Result<(Self, Vec<Graded<'_>>)> {
        let variables = supports[0].variables();
        let mut singles = Self::single_variables(supports).into_iter();
        let mut random = Random::new(0);
        let mut round = 0;

        loop {
            let grading = match singles.next() {
                Some((pivot, sign)) => {
                    let mut weights = vec![0; variables];
                    weights[pivot] = sign;
                    Self { weights, pivot }
                }
                None => {
                    context::check()?;
                    round += 1;
                    Self::random(variables, round - 1, &mut random)
                }
            };

            let mut graded = Vec::new();
            for support in supports {
                graded.push(grading.grade(support)?);
            }
            let is_separable = prime.is_none_or(|p| graded[0].levels.iter().any(|l| l % p != 0));
            if is_separable && graded.iter().any(Graded::has_single_top) {
                return Ok((grading, graded));
            }
        }
    }

    /// The variables whose greatest (1) or least (-1) exponent belongs to a single term of some
    /// polynomial, the cheapest first.
    fn single_variables(supports: &[Support]) -> Vec<(usize, i32)> {
        let mut singles = Vec::new();
        for variable in 0..supports[0].variables() {
            for sign in [1, -1] {
                let is_alone = |support: &Support| {
                    let end = if sign > 0 { support.degrees[variable] } else { 0 };
                    support.columns[variable].iter().filter(|&&e| e == end).nth(1).is_none()
                };
                if supports.iter().any(is_alone) {
                    singles.push((variable, sign));
                }
            }
        }

        // A higher degree makes each image dearer, but spreads the terms so that fewer are needed.
        let terms: usize = supports.iter().map(|support| support.terms).sum();
        singles.arrange_by_word(|&(variable, _)| {
            let degree =
                supports.iter().fold(1, |most, own| most.max(own.degrees[variable] as usize));
            (terms / degree + COST_OF_DEGREE * degree) as u64
        });
        singles
    }

    /// Small weights keep the images short. So the rounds first give a weight of ±1 to more and more
    /// variables, slowly and then faster, and only then let the weights grow.
    fn random(variables: usize, round: usize, random: &mut Random) -> Self {
        let size = 2 + round / 4 + round * round / 128;
        let largest_weight = 1 + size.saturating_sub(variables + 1) as u64 / 2;

        let mut grading = Self { weights: vec![0; variables], pivot: 0 };
        let mut unused: Vec<usize> = (0..variables).collect();
        for remaining in (0..size.min(variables)).rev() {
            grading.pivot = unused.swap_remove(random.below(unused.len() as u64) as usize);
            let weight = if remaining == 0 { 1 } else { 1 + random.below(largest_weight) as i32 };
            grading.weights[grading.pivot] = if random.chance(0.5) { weight } else { -weight };
        }
        grading
    }

    pub(super) fn grade<'a>(&self, support: &'a Support) -> Result<Graded<'a>> {
        let mut sums = vec![0i32; support.terms];
        let mut reach = 0;
        for (variable, &weight) in self.weights.iter().enumerate().filter(|(_, w)| **w != 0) {
            reach += u64::from(weight.unsigned_abs()) * u64::from(support.degrees[variable]);
            if reach > MAX_SPAN {
                return Err(too_high());
            }
            for (sum, &exponent) in sums.iter_mut().zip(&support.columns[variable]) {
                *sum += weight * exponent as i32;
            }
        }

        let least = sums.iter().copied().min().unwrap_or(0);
        let levels: Vec<u32> = sums.into_iter().map(|sum| (sum - least) as u32).collect();
        let span = greatest(&levels);
        reserve_line(span)?;

        let first = levels.iter().position(|&level| level == span);
        let top = first.filter(|&first| !levels[first + 1..].contains(&span));
        Ok(Graded { support, levels, span: span as usize, top })
    }

    /// The variables that are interpolated.
    pub(crate) fn others(&self) -> impl Iterator<Item = usize> {
        (0..self.weights.len() - 1).map(|place| self.other(place))
    }

    /// The variable that is interpolated in this place.
    pub(super) fn other(&self, place: usize) -> usize {
        place + usize::from(place >= self.pivot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_needs_two_weights() -> Result<()> {
        // (1 + x)(1 + y) has two terms at each end of each variable.
        let supports = [Support::new(4, vec![vec![0, 1, 0, 1], vec![0, 0, 1, 1]])];
        let (grading, graded) = Grading::find(&supports, None)?;
        assert!(grading.weights.iter().all(|weight| weight.abs() == 1));
        assert_eq!((graded[0].span, graded[0].levels[graded[0].top()]), (2, 2));
        Ok(())
    }

    #[test]
    fn the_levels_stay_separable() -> Result<()> {
        // Modulo 3, x^3 + y + 1 has no derivative in x.
        let supports = [Support::new(3, vec![vec![3, 0, 0], vec![0, 1, 0]])];
        assert_eq!(Grading::find(&supports, Some(3))?.0.weights, [0, 1]);
        Ok(())
    }
}
