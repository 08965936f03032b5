//! From a problem to its basis: check what was promised, choose a plan, and run it.

use jas_core::internal::{foreign_value, note, transfer};
use jas_core::{Error, Presentation, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, DynValue, Terms};

use crate::elements::Elements;
use crate::execute::Executor;
use crate::grading::Grading;
use crate::plan::{self, Facts};
use crate::problem::{Problem, Values};
use crate::reducer::Reducer;
use crate::report::Report;
use crate::transform::{Record, is_combination};
use crate::{Options, engine};

/// From so many terms on, values change their type on all threads.
const THREADS_FROM: usize = 10_000;

pub(crate) struct Outcome<R: RingFactory> {
    pub(crate) elements: Elements<R::Value>,
    /// For each element, one for each generator.
    pub(crate) cofactors: Option<Vec<Values<R>>>,
    pub(crate) report: Report,
    pub(crate) route: String,
}

#[inline(never)]
pub(crate) fn compute<R: RingFactory>(problem: Problem<'_, R>) -> Result<Outcome<R>> {
    if R::IS_PRECOMPILED || lacks_gcds(problem.coefficients()) {
        return lowered(problem);
    }
    let options = problem.options;
    if options.expected.is_some() {
        require_homogeneous(problem)?;
    }

    // What is promised is not proved, so a proof goes without it.
    let has_promise =
        options.expected.is_some() || !options.non_zero_divisors.is_empty() || options.is_declared;
    if has_promise && context::certifying() {
        return without_promises(problem);
    }
    let mut outcome = planned(problem)?;
    outcome.report.is_probable |= has_promise;
    Ok(outcome)
}

fn planned<R: RingFactory>(problem: Problem<'_, R>) -> Result<Outcome<R>> {
    let Problem { module, generators, options } = problem;
    let plan = plan::choose(&Facts::of(problem)?)?;
    let route = plan.to_string();
    note(&|| format!("route: {route}"));

    let mut executor = Executor::default();
    let mut elements = executor.basis(&plan, problem)?;

    let mut cofactors = None;
    if options.cofactors {
        let record = Record::new(module, generators, 0)?;
        let split = |tagged: Terms<R::Value>| {
            let value = record.value(&tagged)?;
            let factors = record.factors(&tagged)?;
            if executor.report.is_probable && !is_combination(module, &value, &factors, generators)?
            {
                return Err(Error::limit(
                    "the random choices for the cofactors were unlucky; try another seed",
                ));
            }
            Ok((value, factors))
        };
        let pairs = context::parallel_map(elements.into_values(&record.module), split)?;
        let (values, factors) = pairs.into_iter().unzip();
        elements = Elements::Values(values);
        cofactors = Some(factors);
    } else if detects_units(problem) {
        elements = Elements::Values(engine::with_monomials(
            module,
            elements.into_values(module),
            options,
        )?);
    }
    elements.retain_wanted(module, options);
    Ok(Outcome { elements, cofactors, report: executor.report, route })
}

/// Whether leading terms that lie in the ideal are to stand for their elements.
fn detects_units<R: RingFactory>(problem: Problem<'_, R>) -> bool {
    let ring = problem.module.ring();
    let divides =
        problem.coefficients().is_field() || problem.coefficients().as_euclidean().is_some();
    !ring.is_global()
        && ring.is_commutative()
        && divides
        && !problem.options.keep_units
        && !problem.options.pseudo
}

/// The basis as it is, if cancelling the variables that were promised to allow it gives no more.
fn without_promises<R: RingFactory>(problem: Problem<'_, R>) -> Result<Outcome<R>> {
    let module = problem.module;
    let plain = Options {
        expected: None,
        is_declared: false,
        non_zero_divisors: Vec::new(),
        ..problem.options.clone()
    };
    let outcome = planned(Problem { options: &plain, ..problem })?;
    if problem.options.non_zero_divisors.is_empty() {
        return Ok(outcome);
    }

    let cancelling = Options { is_declared: false, ..problem.options.clone() };
    let cancelled =
        planned(Problem { options: &cancelling, ..problem })?.elements.into_values(module);
    let reducer = Reducer::new(module, &outcome.elements.to_values(module), &plain)?;
    if !reducer.remainders(module, &cancelled, false)?.iter().all(Terms::is_empty) {
        let names = problem.options.non_zero_divisors.join(", ");
        return Err(Error::input(format!(
            "a zero divisor is among the variables to cancel: {names}"
        )));
    }
    Ok(outcome)
}

fn require_homogeneous<R: RingFactory>(problem: Problem<'_, R>) -> Result<()> {
    let grading = Grading::new(problem.module, problem.options.ecart.as_deref())?;
    match grading.first_inhomogeneous(problem.module, problem.generators) {
        Some(at) => Err(Error::input(format!(
            "a Hilbert numerator is given, but generator {} is not homogeneous",
            at + 1
        ))),
        None => Ok(()),
    }
}

/// Whether this is a user's ring of integers or fractions. Its built-in twin has gcds, and so
/// computes free of fractions, or modulo primes.
fn lacks_gcds<R: RingFactory>(ring: &R) -> bool {
    use Presentation::{Fractions, Integers, Rationals};
    ring.as_gcd().is_none()
        && matches!(Presentation::of(ring), Some(Integers | Rationals | Fractions(_)))
}

/// Computes over [`DynRing`], which is compiled once for all built-in rings.
fn lowered<R: RingFactory>(problem: Problem<'_, R>) -> Result<Outcome<R>> {
    let module = problem.module;
    let ring = problem.coefficients();
    let dynamic = DynRing::lower(ring).ok_or_else(foreign_value)?;
    let lower = |c: &R::Value| transfer(ring, &dynamic, c);
    let lowered = module.over(&module.ring().image_over(dynamic.clone(), &lower)?)?;
    let generators = problem.generators.iter().map(|value| lowered.flat().map_values(value, lower));
    let generators: Vec<_> = generators.collect::<Result<_>>()?;

    let Outcome { elements, cofactors, report, route } =
        compute_dynamic(Problem::new(&lowered, &generators, problem.options))?;

    let raise = |target: &jas_poly::PolyRing<R>, values: Vec<Terms<DynValue>>| {
        let value = |value| target.map_values(&value, |c| transfer(&dynamic, ring, c));
        match values.iter().map(Terms::len).sum::<usize>() >= THREADS_FROM {
            true => context::parallel_map(values, value),
            false => values.into_iter().map(value).collect(),
        }
    };
    let elements = match elements {
        Elements::Values(values) => Elements::Values(raise(module.flat(), values)?),
        Elements::Residues(compact) => Elements::Residues(compact),
        other => Elements::Values(raise(module.flat(), other.into_values(&lowered))?),
    };
    let cofactors =
        cofactors.map(|rows| rows.into_iter().map(|row| raise(module.ring(), row)).collect());
    Ok(Outcome { elements, cofactors: Option::<Result<_>>::transpose(cofactors)?, report, route })
}

/// Not generic, so that it is compiled here.
#[inline(never)]
fn compute_dynamic(problem: Problem<'_, DynRing>) -> Result<Outcome<DynRing>> {
    compute(problem)
}
