//! From facts to a plan. The table in `tests.rs` shows the outcome.

use jas_core::internal::threshold;
use jas_core::{Error, Result};

use super::facts::{Coefficients, Facts};
use super::{Conversion, Plan, Rows, Sugar, races};
use crate::Algorithm;
use crate::options::Selection;

/// Beyond this colength the basis is sparse, or out of reach of linear algebra anyway.
const FGLM_COLENGTH: u64 = 30_000;
/// Up to this colength, linear algebra over the rationals is as fast as lifting, and is a proof.
const EXACT_COLENGTH: u64 = 8;

pub(super) const BY_SUGAR: Plan = Plan::Engine(Selection::Sugar);

pub(crate) fn choose(facts: &Facts) -> Result<Plan> {
    if facts.wants_cofactors {
        let inner = recording(facts)?;
        let sugar = match &inner {
            Plan::F4(_) => Sugar::Yes,
            Plan::Lift(modular) if matches!(**modular, Plan::F4(_)) => Sugar::OnTrial,
            _ => Sugar::No,
        };
        return Ok(Plan::Record { inner: inner.into(), sugar });
    }
    match facts.algorithm {
        Algorithm::Buchberger | Algorithm::Lazy => Ok(engine(facts)),
        Algorithm::F4 => forced_f4(facts),
        Algorithm::Lazard => homogenised(facts),
        Algorithm::Fglm | Algorithm::Walk | Algorithm::Hilbert => {
            match facts.obstacle_to_reordering() {
                Some(need) => Err(Error::unable(format!("a change of order needs {need}"))),
                None => Ok(reordered(facts)),
            }
        }
        Algorithm::Automatic => by_structure(facts),
    }
}

fn by_structure(facts: &Facts) -> Result<Plan> {
    let structure = &facts.structure;
    if structure.is_declared {
        let is_kept = structure.may_keep_tails;
        return Ok(Plan::Accept((!is_kept).then(|| finish(facts).into())));
    } else if structure.are_terms {
        return Ok(Plan::Terms);
    } else if !structure.blocks.is_empty() {
        return Ok(Plan::Split(structure.blocks.clone()));
    }

    let mut plan = automatic(facts)?;
    if structure.is_lattice {
        plan = races::lattice_or(plan);
    } else if let Some(field) = &structure.other_form
        && (Facts { coefficients: Coefficients::Functions, ..facts.clone() }).has_images()
    {
        plan = races::interpolation_or(Plan::Rewrite(field.clone()), plan);
    } else if facts.has_exact_rival() {
        plan = races::or_exact(plan, engine(facts), facts);
    } else if structure.are_binomials && matches!(plan, Plan::Lift(_)) {
        plan = races::unless_easy(plan, engine(facts));
    }
    Ok(if structure.may_keep_tails { races::or_as_given(plan, structure) } else { plan })
}

/// Interpolation, where it applies, in a race with the `exact` plan.
fn with_interpolation(
    facts: &Facts,
    exact: Plan,
    at_a_point: impl Fn() -> Result<Plan>,
) -> Result<Plan> {
    if facts.coefficients != Coefficients::Functions || !facts.has_images() {
        return Ok(exact);
    }
    Ok(races::interpolation_or(Plan::Interpolate(at_a_point()?.into()), exact))
}

fn automatic(facts: &Facts) -> Result<Plan> {
    if facts.cancels_variables {
        return Ok(engine(facts));
    }

    let own = if facts.swells() {
        homogenised(facts)?
    } else if facts.has_images()
        && facts.wants_a_part
        && facts.coefficients == Coefficients::Rationals
    {
        // No basis on the way is lifted.
        Plan::Lift(automatic(&facts.modulo_a_prime())?.into())
    } else if facts.obstacle_to_reordering().is_some()
        || facts.has_degree_order
        || facts.is_near_basis
    {
        direct(facts)
    } else {
        reordered(facts)
    };
    let own = with_interpolation(facts, own, || automatic(&facts.modulo_a_prime()))?;
    match &facts.flattened {
        Some(flat) => Ok(Plan::Flatten { inner: automatic(flat)?.into(), otherwise: own.into() }),
        None => Ok(own),
    }
}

/// Sugar keeps the integers small, and explodes where many degrees fall, as in circuits.
fn engine(facts: &Facts) -> Plan {
    let is_integral = facts.coefficients == Coefficients::Euclidean { is_finite: false };
    if is_integral || facts.is_format_1 { BY_SUGAR } else { Plan::Engine(Selection::Normal) }
}

/// F4 where it applies and the engine elsewhere, in the order as it is.
fn direct(facts: &Facts) -> Plan {
    match facts.coefficients {
        _ if !facts.is_global && facts.is_commutative && !facts.is_truncated => {
            let is_by_f4 = matches!(facts.coefficients, Coefficients::Two | Coefficients::Finite)
                || facts.coefficients == Coefficients::Rationals && !facts.is_certifying;
            let homogeneous = f4(&facts.homogenised()).filter(|_| is_by_f4 && !facts.is_pseudo);
            races::mora_or_lazard(homogeneous.unwrap_or(BY_SUGAR), &facts.structure)
        }
        Coefficients::Rationals if facts.is_trivial || !facts.is_global => engine(facts),
        Coefficients::Rationals
            if facts.has_relations && !facts.is_certifying && !facts.is_truncated =>
        {
            Plan::Lift(engine(facts).into())
        }
        Coefficients::Functions | Coefficients::Field { has_one_size: false } => engine(facts),
        _ => f4(facts).unwrap_or(engine(facts)),
    }
}

fn f4(facts: &Facts) -> Option<Plan> {
    if !facts.is_global || facts.has_relations || facts.cancels_variables {
        return None;
    }
    let lifted = Plan::Lift(Plan::F4(Rows::Digits).into());
    match facts.coefficients {
        Coefficients::Two => Some(Plan::F4(Rows::Bits)),
        Coefficients::Finite => Some(Plan::F4(Rows::Digits)),
        Coefficients::Rationals if !facts.is_certifying => Some(lifted),
        // The proof needs the whole basis.
        Coefficients::Rationals if facts.is_truncated => Some(Plan::F4(Rows::Values)),
        Coefficients::Rationals => Some(Plan::Homogenise {
            inner: Plan::Certify(lifted.into()).into(),
            finish: engine(facts).into(),
        }),
        Coefficients::Functions | Coefficients::Field { .. } => Some(Plan::F4(Rows::Values)),
        Coefficients::Euclidean { .. } | Coefficients::Other => None,
    }
}

fn forced_f4(facts: &Facts) -> Result<Plan> {
    let plan = f4(facts).ok_or_else(|| {
        Error::unable("F4 needs a global order, commuting variables, none to cancel, and a field")
    })?;

    // A matrix cannot postpone a step of large ecart, so F4 needs degrees that the order sees.
    if facts.has_degree_order || facts.has_series {
        return Ok(plan);
    }
    Ok(Plan::Homogenise { inner: plan.into(), finish: finish(facts).into() })
}

fn homogenised(facts: &Facts) -> Result<Plan> {
    if facts.has_relations {
        return Err(Error::unable("homogenisation needs variables that commute"));
    }
    Ok(Plan::Homogenise {
        inner: automatic(&facts.homogenised())?.into(),
        finish: finish(facts).into(),
    })
}

/// What makes a basis minimal and reduced.
fn finish(facts: &Facts) -> Plan {
    match facts.coefficients {
        Coefficients::Two | Coefficients::Finite if facts.is_global && !facts.cancels_variables => {
            Plan::F4(Rows::Digits)
        }
        _ => engine(facts),
    }
}

/// By way of a basis under a degree order.
fn reordered(facts: &Facts) -> Plan {
    let is_by_series = matches!(facts.algorithm, Algorithm::Automatic | Algorithm::Hilbert);
    if is_by_series && facts.has_series {
        return direct(facts);
    }

    let source = Box::new(direct(&facts.without_options()));
    match facts.weights.clone().filter(|_| is_by_series) {
        Some(weights) => Plan::Graded { weights, driven: source.clone(), source },
        None => Plan::Reorder {
            source,
            conversion: conversion(&facts.without_options(), facts.algorithm),
        },
    }
}

fn conversion(facts: &Facts, algorithm: Algorithm) -> Conversion {
    let is_lifted = facts.coefficients == Coefficients::Rationals && !facts.is_certifying;
    let images = facts.modulo_a_prime();
    let hilbert = |facts: &Facts| Plan::Homogenise {
        inner: direct(&facts.homogenised()).into(),
        finish: finish(facts).into(),
    };

    match algorithm {
        Algorithm::Fglm => fglm(facts),
        Algorithm::Walk if is_lifted => {
            Conversion::Lift(Conversion::Walk(direct(&images).into()).into())
        }
        Algorithm::Walk => Conversion::Walk(direct(facts).into()),
        // Only the result is lifted, and not the larger homogeneous basis.
        Algorithm::Hilbert if is_lifted => {
            Conversion::Hilbert(Plan::Lift(hilbert(&images).into()).into())
        }
        Algorithm::Hilbert => Conversion::Hilbert(hilbert(facts).into()),
        _ => Conversion::ByColength {
            limit: FGLM_COLENGTH,
            small: fglm(facts).into(),
            otherwise: conversion(facts, Algorithm::Hilbert).into(),
        },
    }
}

fn fglm(facts: &Facts) -> Conversion {
    match facts.coefficients {
        Coefficients::Two | Coefficients::Finite => Conversion::Fglm(Rows::Digits),
        Coefficients::Rationals => {
            let lifted = Conversion::Lift(Conversion::Fglm(Rows::Digits).into());
            Conversion::ByColength {
                limit: threshold(EXACT_COLENGTH, 1),
                small: Conversion::Fglm(Rows::Values).into(),
                otherwise: if facts.is_certifying {
                    Conversion::Certify(lifted.into())
                } else {
                    lifted
                }
                .into(),
            }
        }
        _ => Conversion::Fglm(Rows::Values),
    }
}

/// The plan for generators with components that record. Sugar keeps the degrees of cofactors low.
fn recording(facts: &Facts) -> Result<Plan> {
    let is_finite = matches!(facts.coefficients, Coefficients::Two | Coefficients::Finite);
    let is_by_f4 = matches!(facts.algorithm, Algorithm::Automatic | Algorithm::F4)
        && !facts.is_format_1
        && (facts.has_images() || is_finite && f4(facts).is_some() && !facts.is_pseudo);
    if is_by_f4 {
        let modular = match facts.has_degree_order {
            true => Plan::F4(Rows::Digits),
            false => Plan::Homogenise {
                inner: Plan::F4(Rows::Digits).into(),
                finish: Plan::F4(Rows::Digits).into(),
            },
        };
        return match facts.coefficients {
            Coefficients::Rationals => Ok(Plan::Lift(modular.into())),
            Coefficients::Functions => with_interpolation(facts, BY_SUGAR, || Ok(modular.clone())),
            _ => Ok(modular),
        };
    }
    if !matches!(facts.algorithm, Algorithm::Automatic | Algorithm::Buchberger | Algorithm::Lazy) {
        let algorithm = facts.algorithm;
        return Err(Error::unable(format!(
            "these cofactors come from the generic engine, not from {algorithm:?}"
        )));
    }

    // Where the engine cannot divide, a basis of the whole recording module holds the same.
    if let Some(flat) =
        facts.flattened.as_ref().filter(|_| facts.coefficients == Coefficients::Other)
    {
        let inner = automatic(&flat.widened())?.into();
        return Ok(Plan::Flatten { inner, otherwise: BY_SUGAR.into() });
    }
    Ok(match facts.algorithm {
        Algorithm::Automatic if facts.swells() => {
            Plan::Homogenise { inner: BY_SUGAR.into(), finish: BY_SUGAR.into() }
        }
        Algorithm::Automatic if !facts.is_global && facts.is_commutative => {
            races::mora_or_lazard(BY_SUGAR, &facts.structure)
        }
        _ => BY_SUGAR,
    })
}
