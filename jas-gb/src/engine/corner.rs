//! The highest corner: the least monomial outside a leading ideal of finite colength.
//!
//! Under a local degree order all lesser monomials lie in the ideal itself (Greuel and Pfister,
//! "A Singular introduction to commutative algebra", 1.7).

use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, ModuleOrder, Terms};

/// A guessed corner may have this many monomials above it.
const GUESSED_MONOMIALS: f64 = 1e5;
/// The guesses, as multiples of the greatest degree in the input.
const GUESSED_DEGREES: [f64; 3] = [1.0, 1.4, 2.0];
/// Whole numbers below this one are exact in floating point.
const EXACT_FLOATS: f64 = 1e15;

/// Whether finitely many monomials lie above any one, so that a corner bounds all work.
pub(crate) fn applies<R: RingFactory>(module: &FreeModule<R>) -> bool {
    let ring = module.ring();
    let by_term =
        *module.order() != ModuleOrder::PositionOverTerm && module.split() == module.rank();
    ring.variable_count() > 0
        && ring.is_local()
        && ring.has_degree_order()
        && (module.rank() == 1 || by_term)
}

/// Whether the generators leave room for a corner: there are enough of them, and they do not all
/// vanish on an axis.
pub(crate) fn may_have_corner<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> bool {
    let n = module.ring().variable_count();
    if !applies(module) || generators.len() < n {
        return false;
    }

    let terms = || generators.iter().flat_map(|generator| module.flat().unpack(generator));
    (0..n).all(|v| terms().any(|(exponents, _)| is_power(&exponents[..n], v)))
}

/// Whether no variable but this one occurs.
fn is_power(exponents: &[u64], variable: usize) -> bool {
    exponents.iter().enumerate().all(|(other, &exponent)| other == variable || exponent == 0)
}

/// The highest corner of the module with these leading monomials, if it has one.
pub(crate) fn highest_corner<R: RingFactory>(
    module: &FreeModule<R>,
    leads: &[&[u64]],
) -> Result<Option<Vec<u64>>> {
    let n = module.ring().variable_count();
    let mut components = vec![Vec::new(); module.rank()];
    leads.iter().for_each(|&lead| components[module.component(lead)].push(lead));

    // There is one only if each component has a power of each variable.
    let has_power = |leads: &[&[u64]], v| leads.iter().any(|lead| is_power(&lead[..n], v));
    if !components.iter().all(|leads| (0..n).all(|v| has_power(leads, v))) {
        return Ok(None);
    }

    let mut least: Option<Vec<u64>> = None;
    for (component, leads) in components.iter().enumerate() {
        let mut monomial = [&vec![0; n], module.slots(component)].concat();
        visit_corners(leads, n, &mut monomial, &mut |corner| {
            if least
                .as_ref()
                .is_none_or(|least| module.flat().compare_exponents(corner, least).is_lt())
            {
                least = Some(corner.to_vec());
            }
        })?;
    }
    Ok(least)
}

pub(super) struct Guess {
    pub(super) corner: Vec<u64>,
    /// A true corner below this degree confirms it.
    pub(super) bound: i128,
    /// About how many lie above it.
    pub(super) monomials: u64,
}

/// Corners worth trying before one is known.
///
/// Mora's algorithm may wander through high degrees long before it meets the corner. Computing
/// modulo the monomials below a guess avoids that, and is right by Nakayama's lemma if the true
/// corner turns out to lie well above the guess.
pub(super) fn guesses<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> Vec<Guess> {
    let ring = module.ring();
    let n = ring.variable_count();
    if module.rank() > 1 || !may_have_corner(module, generators) {
        return Vec::new();
    }

    let weights: Vec<f64> = ring.degree_weights().into_iter().map(|w| w as f64).collect();
    let top = (generators.iter().flat_map(|generator| ring.unpack(generator)))
        .map(|(e, _)| e.iter().zip(&weights).map(|(&e, w)| e as f64 * w).sum())
        .fold(0.0, f64::max);
    let heaviest = weights.iter().copied().fold(0.0, f64::max);

    // About so many monomials have up to this degree.
    let volume = |degree: f64| {
        weights
            .iter()
            .zip(1..)
            .map(|(w, k)| (degree / w + f64::from(k)) / f64::from(k))
            .product::<f64>()
    };
    let guess = |degree: f64| {
        let mut corner = vec![0; n];
        corner[n - 1] = (degree / weights[n - 1]).ceil() as u64;
        Guess { corner, bound: (degree - heaviest) as i128, monomials: volume(degree) as u64 }
    };

    let degrees = GUESSED_DEGREES.map(|factor| (factor * top + 2.0 * heaviest).floor());
    degrees
        .into_iter()
        .filter(|&degree| volume(degree) <= GUESSED_MONOMIALS && degree < EXACT_FLOATS)
        .map(guess)
        .collect()
}

/// Visits standard monomials, the maximal ones among them, by choosing the first `free`
/// exponents. The `leads` divide `monomial` in all later variables.
fn visit_corners(
    leads: &[&[u64]],
    free: usize,
    monomial: &mut [u64],
    visit: &mut dyn FnMut(&[u64]),
) -> Result<()> {
    let Some(variable) = free.checked_sub(1) else {
        if leads.is_empty() {
            visit(monomial);
        }
        return Ok(());
    };
    context::check()?;
    let mut leads = leads.to_vec();
    leads.arrange_by_key(|lead| lead[variable]);
    // A corner lies just below each exponent that occurs, up to that of a power of this variable.
    let power = leads.iter().position(|lead| is_power(&lead[..=variable], variable));
    let end = power.map_or(leads.len(), |at| at + 1);
    let is_new = |&at: &usize| {
        leads[at][variable] > at.checked_sub(1).map_or(0, |before| leads[before][variable])
    };
    for at in (0..end).filter(is_new) {
        monomial[variable] = leads[at][variable] - 1;
        visit_corners(&leads[..at], variable, monomial, visit)?;
    }
    Ok(())
}
