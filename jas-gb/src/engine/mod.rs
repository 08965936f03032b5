//! The generic engine: one completion loop and one reduction for all rings, orders and ranks.
//!
//! It is Buchberger's algorithm under a global order, and Mora's under any other ("An algorithm to
//! compute the equations of tangent cones", 1982). A [`completion`] draws [`tasks`] from a queue,
//! [reduces](reduce) each by the [`reducers`] in a [`workspace`], and adds what is left. The
//! [`domain`] knows how coefficients cancel.

mod completion;
mod corner;
mod divide;
mod domain;
mod minimise;
mod monomials;
mod pending;
mod reduce;
mod reducers;
mod simplify;
mod stored;
mod tasks;
mod words;
mod workspace;

use completion::{Completion, Progress};
use corner::Guess;
pub(crate) use corner::may_have_corner;
pub(crate) use divide::Divider;
use jas_core::internal::threshold;
use jas_core::{Coordinates, Result, RingFactory};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;
pub(crate) use monomials::with_monomials;

use words::Words;

use crate::Algorithm;
use crate::overflow::{Fault, pack, widening};
use crate::problem::{Problem, Values};
use crate::report::Report;

/// How many reducers Mora's algorithm may make before corners are guessed.
const PATIENCE: usize = 40;
/// Before each guess they may grow to so many words for each monomial above that corner, up to what
/// takes some milliseconds.
const WORDS_FOR_A_MONOMIAL: u64 = 5;
const MOST_WORDS: u64 = 50_000;

/// The basis, or what else the [goal](crate::options::Goal) of the options is.
#[inline(never)]
pub(crate) fn complete<R: RingFactory>(
    problem: Problem<'_, R>,
    report: &mut Report,
) -> Result<Values<R>> {
    let Problem { module, generators, options } = problem;
    let ring = problem.coefficients();
    let Some(words) = Words::of(ring) else { return run(problem, report) };

    let lower = |c: &R::Value| Coordinates::of(ring, c)?.value_in(&words);
    let lowered = module.over(&module.ring().image_over(words.clone(), &lower)?)?;
    let generators = generators.iter().map(|value| lowered.flat().map_values(value, lower));
    let generators: Vec<_> = generators.collect::<Result<_>>()?;

    let found = run_on_words(Problem::new(&lowered, &generators, options), report)?;
    let raise =
        |value| module.flat().map_values(&value, |&c: &u64| Ok(ring.integer_value(&c.into())));
    found.into_iter().map(raise).collect()
}

/// Not generic, so that it is compiled once.
#[inline(never)]
fn run_on_words(problem: Problem<'_, Words>, report: &mut Report) -> Result<Values<Words>> {
    run(problem, report)
}

fn run<R: RingFactory>(problem: Problem<'_, R>, report: &mut Report) -> Result<Values<R>> {
    if problem.options.is_basis {
        return minimise::minimal_basis(problem);
    }

    let flat = problem.module.flat();
    widening(flat, flat.common_layout(problem.generators), |layout| {
        let mut completion = completed(problem, layout)?;
        report.is_truncated |= completion.is_truncated;
        completion.finish()
    })
}

fn completed<R: RingFactory>(
    problem: Problem<'_, R>,
    layout: &Layout,
) -> Result<Completion<R>, Fault> {
    let options = problem.options;
    let checkpoint = stored::begin(problem, layout)?;
    let mut completion = Completion::new(problem, layout, checkpoint.clone())?;
    let patience = threshold(PATIENCE, 2);
    if completion.run(&|reducers| reducers.all.len() >= patience)? == Progress::Done {
        return Ok(completion);
    }

    let may_guess = options.algorithm == Algorithm::Automatic
        && options.ecart.is_none()
        && options.non_zero_divisors.is_empty()
        && options.max_degree.is_none()
        && completion.reducers.domain.divides
        && completion.reducers.corner.is_none();
    let guesses =
        if may_guess { corner::guesses(problem.module, problem.generators) } else { Vec::new() };
    for Guess { corner, bound, monomials } in guesses {
        // A guess fills tails with all monomials above it, which costs easy input more than none.
        let size = threshold(MOST_WORDS.min(WORDS_FOR_A_MONOMIAL * monomials), 0);
        if completion.run(&|reducers| reducers.size >= size)? == Progress::Done {
            return Ok(completion);
        }

        let mut trial = Completion::new(problem, layout, checkpoint.clone())?;
        trial.reducers.corner = Some(pack(layout, &corner)?);
        trial.unconfirmed = Some(bound);
        if trial.run(&|_| false)? == Progress::Done && trial.unconfirmed.is_none() {
            return Ok(trial);
        }
    }

    completion.run(&|_| false)?;
    Ok(completion)
}
