//! What the generators show at a glance, and the general routes would not see.

use jas_core::internal::threshold;
use jas_core::{Presentation, RingFactory};
use jas_poly::internal::prelude::*;

use super::facts::Coefficients;
use crate::engine::may_have_corner;
use crate::lattice;
use crate::problem::Problem;
use crate::transform::rewrite::parameters_first;
use crate::transform::split::{Block, blocks};

/// In fewer variables, exponent vectors are too short for a split to pay.
const SPLIT_FROM: usize = 24;

#[derive(Clone, Debug, Default)]
pub(super) struct Structure {
    /// The number of terms, and of words in the longest coefficient.
    pub(super) terms: u64,
    pub(super) words: u64,
    /// Whether there are fewer generators than variables, so that no FGLM is in sight.
    pub(super) is_underdetermined: bool,
    /// Whether the order is not global, and the basis is sure to have no highest corner.
    pub(super) has_no_corner: bool,
    pub(super) is_declared: bool,
    /// Whether they would do as they are, if they were a basis.
    pub(super) may_keep_tails: bool,
    pub(super) are_terms: bool,
    /// Whether none has more than two terms.
    pub(super) are_binomials: bool,
    /// Empty unless there are several.
    pub(super) blocks: Vec<Block>,
    pub(super) is_lattice: bool,
    /// A form of the coefficients that can be interpolated, where they cannot as they are.
    pub(super) other_form: Option<Presentation>,
}

impl Structure {
    #[inline(never)]
    pub(super) fn of<R: RingFactory>(problem: Problem<'_, R>, coefficients: Coefficients) -> Self {
        let Problem { module, generators, options } = problem;
        let ring = module.ring();
        let numbers = ring.coefficients();
        let is_plain = !options.cofactors
            && !options.pseudo
            && options.max_degree.is_none()
            && options.non_zero_divisors.is_empty()
            && coefficients != Coefficients::Other;
        if !is_plain {
            return Self::default();
        } else if !ring.is_commutative() {
            return Self { is_declared: options.is_declared, ..Self::default() };
        }

        let values = || generators.iter().flat_map(|generator| generator.coefficients());
        let mut leads = generators.iter().filter_map(|generator| generator.coefficients().first());
        let may_keep_tails = options.keeps_tails
            && ring.is_global()
            && leads.all(|c| coefficients.is_field() || numbers.is_unit(c).unwrap_or(false));
        let mut structure = Self {
            terms: values().count() as u64,
            words: values().map(|c| 1 + numbers.bits(c) / 64).max().unwrap_or(0),
            is_underdetermined: generators.len() < ring.variable_count(),
            has_no_corner: !ring.is_global() && !may_have_corner(module, generators),
            is_declared: options.is_declared,
            may_keep_tails,
            are_terms: coefficients.is_field() && generators.iter().all(|value| value.len() < 2),
            are_binomials: generators.iter().all(|value| value.len() <= 2),
            ..Self::default()
        };
        if matches!(coefficients, Coefficients::Field { .. }) {
            structure.other_form = Presentation::of(numbers).as_ref().and_then(parameters_first);
        }
        if structure.decides() || !ring.is_global() || module.rank() != 1 {
            return structure;
        }

        let is_wide = ring.variable_count() >= threshold(SPLIT_FROM, 2);
        if is_wide && coefficients.is_field() && !may_keep_tails && options.wants_all() {
            structure.blocks =
                blocks(ring, generators).filter(|all| all.len() > 1).unwrap_or_default();
        }
        structure.is_lattice =
            lattice::vectors(problem).is_some_and(|all| lattice::is_lattice_ideal(&all));
        structure
    }

    /// Whether no further fact can change the plan.
    pub(super) fn decides(&self) -> bool {
        self.is_declared || self.are_terms || !self.blocks.is_empty()
    }
}
