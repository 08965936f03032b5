//! Faugère's F4 over any field, for any global order and any rank ("A new efficient algorithm for
//! computing Gröbner bases (F4)", 1999).
//!
//! [`symbolic`] builds matrices from monomials, and [`rows`] reduces them. A [`run`] alternates
//! between the two, and may leave a [`trace`] by which other coefficients skip the first.

mod boolean;
mod compact;
mod generic;
mod normal_forms;
mod rows;
mod run;
mod script;
mod selection;
mod structure;
mod symbolic;
mod trace;

pub(crate) use compact::Compact;
use jas_core::internal::Exact;
use jas_core::internal::sharing::put;
use jas_core::{Result, RingFactory, context};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;
pub(crate) use normal_forms::NormalForms;
use rows::{BitRows, FiniteRows, PlainRows, Rows};
pub(crate) use run::Purpose;
use run::{Finished, Setting};
use script::Script;
pub(crate) use structure::Structure;
pub(crate) use symbolic::Placement;
pub(crate) use trace::Trace;

use crate::digits::DigitField;
use crate::options::Goal;
use crate::problem::{Problem, Values, random_for};
use crate::report::Report;
use crate::skeleton::{Monomials, all_monomials, skeleton};
use crate::transform::leading_part;

/// The reduced basis over a finite field.
pub(crate) fn over_finite_field<R: RingFactory>(
    problem: Problem<'_, R>,
    field: &DigitField,
    purpose: Purpose,
    report: &mut Report,
) -> Result<(Compact, Option<Trace>)> {
    let run = |problem: Problem<'_, R>, purpose, script: Option<&Script>, report: &mut Report| {
        let mut rows = FiniteRows::new(field, Vec::new());
        for generator in problem.generators.iter().filter(|generator| !generator.is_empty()) {
            rows.add_generator(&field.encode(problem.coefficients(), generator.coefficients())?)?;
        }
        let finished = complete(problem, "F4", (purpose, script), &mut rows, report)?;
        Result::Ok((finished, rows.tails))
    };

    let mut script = None;
    if problem.options.goal == Goal::RecordedBasis {
        let parts = problem.generators.iter().map(|value| leading_part(problem.module, value));
        let generators = &parts.collect::<Vec<_>>()[..];
        debug_assert!(generators.iter().all(|part| !part.is_empty()));
        script =
            Some(run(Problem { generators, ..problem }, Purpose::Script, None, report)?.0.script);
    }
    let (Finished { structure, trace, .. }, tails) =
        run(problem, purpose, script.as_ref(), report)?;
    Ok((Compact::new(structure, field, tails), trace))
}

/// The reduced basis over GF(2).
pub(crate) fn over_bits<R: RingFactory>(
    problem: Problem<'_, R>,
    field: &DigitField,
    report: &mut Report,
) -> Result<Compact> {
    let Finished { structure, .. } =
        complete(problem, "F4 in bits", (Purpose::Basis, None), &mut BitRows, report)?;
    Ok(Compact::of_ones(structure, field))
}

/// The reduced basis over any field.
pub(crate) fn over_any_field<R: RingFactory>(
    problem: Problem<'_, R>,
    report: &mut Report,
) -> Result<Values<R>> {
    let ring = problem.coefficients();
    let coefficients = problem.generators.iter().flat_map(|generator| generator.coefficients());
    crate::codec::require_readable(ring, coefficients)?;

    Exact::with(ring, |field| {
        let mut rows = PlainRows::new(field);
        for generator in problem.generators.iter().filter(|generator| !generator.is_empty()) {
            rows.add_generator(generator.coefficients())?;
        }

        let Finished { structure, .. } =
            complete(problem, "F4 on values", (Purpose::Basis, None), &mut rows, report)?;
        let value = |index: usize| {
            let tail = &rows.tails[structure.elements[index]];
            let coefficient = |at: usize| Some(tail[at].clone()).filter(|c| !ring.is_zero(c));
            structure.value(problem.module.flat(), index, ring.one_value(), coefficient)
        };
        Ok((0..structure.len()).map(value).collect())
    })
}

/// `name` tells the rows from other kinds in a checkpoint.
fn complete<R: RingFactory>(
    problem: Problem<'_, R>,
    name: &str,
    (purpose, script): (Purpose, Option<&Script>),
    rows: &mut dyn Rows,
    report: &mut Report,
) -> Result<Finished> {
    let module = skeleton(problem.module)?;
    let mut generators: Vec<Monomials> = all_monomials(&module, problem.generators);
    generators.retain(|generator| !generator.is_empty());

    let describe = |layout: &Layout, out: &mut Vec<u8>| {
        put(&(name, purpose != Purpose::Basis, context::certifying()), out);
        problem.describe(layout, out);
    };
    let setting = Setting {
        module: &module,
        generators: &generators,
        options: problem.options,
        purpose,
        script,
        describe: &describe,
        random: random_for(problem.module, problem.generators),
    };
    run::complete(&setting, rows, report)
}
