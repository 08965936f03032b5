//! The races between plans, with their budgets in [counted work](jas_core::internal::spend).
//!
//! A unit takes a few nanoseconds in F4, some twenty in the engine over small numbers, and some
//! microseconds in the engine over rational functions. The odds make up for that.

use jas_core::internal::threshold;

use super::choice::BY_SUGAR;
use super::structure::Structure;
use super::{Facts, Plan, Rival};

fn race(favourite: Plan, rival: Rival) -> Plan {
    Plan::Race { favourite: favourite.into(), rival: rival.into() }
}

/// Mora's algorithm may go on for hours where Lazard's takes a moment, and the other way round.
/// Against F4 it wins only on easy input, or with a highest corner: so it was on the local forms of
/// the SymbolicData systems, and on random ones.
pub(super) fn mora_or_lazard(homogeneous: Plan, structure: &Structure) -> Plan {
    const FIRST_BUDGET: u64 = 20_000;
    const ODDS_FOR_THE_ENGINE: u64 = 12;
    const ODDS_FOR_F4: u64 = 10;
    const HEAD_START_FOR_MORA: u64 = 200_000;
    const ODDS_FOR_MORA: u64 = 50;
    /// Over the rationals a unit of Mora's algorithm takes about so many times as long as on words.
    const RATIONAL_UNIT: u64 = 5;

    let is_by_engine = matches!(homogeneous, Plan::Engine(_));
    let unit = if matches!(homogeneous, Plan::Lift(_)) { RATIONAL_UNIT } else { 1 };
    let lazard = Plan::Homogenise { inner: homogeneous.into(), finish: BY_SUGAR.into() };

    if structure.has_no_corner && !is_by_engine {
        let first_budget = threshold(HEAD_START_FOR_MORA / unit, 10);
        let odds = ODDS_FOR_MORA * unit;
        return race(lazard, Rival { plan: BY_SUGAR, first_budget, has_head_start: true, odds });
    }

    let first_budget = threshold(FIRST_BUDGET, 10);
    let odds = if is_by_engine { ODDS_FOR_THE_ENGINE } else { ODDS_FOR_F4 / unit };
    race(BY_SUGAR, Rival { plan: lazard, first_budget, has_head_start: false, odds })
}

/// With many parameters and a small answer, exact arithmetic can beat interpolation. It also settles
/// easy input at once, and with a proof.
pub(super) fn interpolation_or(from_points: Plan, exact: Plan) -> Plan {
    const HEAD_START: u64 = 500;
    const ODDS: u64 = 2000;

    let rival = Rival {
        plan: exact,
        first_budget: threshold(HEAD_START, 1),
        has_head_start: true,
        odds: ODDS,
    };
    race(from_points, rival)
}

/// The general plan serves where exponents outgrow a word.
pub(super) fn lattice_or(general: Plan) -> Plan {
    const FIRST_BUDGET: u64 = 1_000_000;
    const ODDS: u64 = 100;

    race(
        Plan::Lattice,
        Rival { plan: general, first_budget: FIRST_BUDGET, has_head_start: false, odds: ODDS },
    )
}

/// What exact arithmetic may spend before lifting starts, on so many terms whose longest coefficient
/// has so many words. Lifting takes quadratic time in that length.
pub(crate) fn head_start_for_long_numbers(terms: u64, words: u64) -> Option<u64> {
    const LONG_FROM: u64 = 16;
    const PRODUCTS_FOR_A_TERM: u64 = 64;

    (words >= LONG_FROM)
        .then(|| words.saturating_mul(words).saturating_mul(terms * PRODUCTS_FOR_A_TERM))
}

/// Nearly triangular input is finished under its own order before a degree order has begun, and a
/// small system with long numbers before its many primes have.
pub(super) fn or_exact(plan: Plan, engine: Plan, facts: &Facts) -> Plan {
    const FIRST_BUDGET: u64 = 200_000;
    /// The detour is far more often right where it ends in FGLM, and in eliminations.
    const ODDS_FOR_A_WHOLE_VARIETY: u64 = 10;
    const ODDS: u64 = 100;

    let Structure { terms, words, is_underdetermined, .. } = facts.structure;
    let head_start = head_start_for_long_numbers(terms, words);
    let has_head_start = head_start.is_some();
    let first_budget = head_start.unwrap_or(threshold(FIRST_BUDGET, 100));
    let odds =
        if is_underdetermined && !facts.wants_a_part { ODDS_FOR_A_WHOLE_VARIETY } else { ODDS };
    race(plan, Rival { plan: engine, first_budget, has_head_start, odds })
}

/// Binomials stay binomials, so the engine settles a small ideal of them before the two runs of a
/// lifting have been set up. Measured on the primary decompositions of adjacent minors.
pub(super) fn unless_easy(lifting: Plan, engine: Plan) -> Plan {
    const HEAD_START: u64 = 50_000;
    const NO_FURTHER_TURN: u64 = u64::MAX;

    let first_budget = threshold(HEAD_START, 1);
    race(lifting, Rival { plan: engine, first_budget, has_head_start: true, odds: NO_FURTHER_TURN })
}

/// Generators that are no basis mostly fail at their first pair.
pub(super) fn or_as_given(plan: Plan, structure: &Structure) -> Plan {
    const HEAD_START_FOR_A_TERM: u64 = 200;
    const ODDS: u64 = 25;

    let first_budget = (1 + structure.terms) * HEAD_START_FOR_A_TERM;
    race(plan, Rival { plan: Plan::Verify, first_budget, has_head_start: true, odds: ODDS })
}
