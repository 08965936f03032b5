//! The plans that prove a lifted result.

use super::{Executor, Found, Source};
use crate::elements::Elements;
use crate::engine::{self, Divider};
use crate::grading::Grading;
use crate::hilbert_target::HilbertTarget;
use crate::images::{self, Tape, Taped};
use crate::plan::{Conversion, Plan, Rows};
use crate::problem::{Problem, moved};
use crate::skeleton::{leads, skeleton};
use crate::{Algorithm, Options};
use jas_core::internal::note;
use jas_core::{Context, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{DynValue, FreeModule, Terms};

impl Executor<'_> {
    /// Let the generators be homogeneous, G a Gröbner basis whose ideal contains them, and let G have
    /// the leading monomials of their basis modulo some prime. No degree of an ideal grows modulo a
    /// prime, so the two ideals have the same dimension in each degree, and are equal (Arnold,
    /// "Modular algorithms for computing Gröbner bases", 2003).
    pub(super) fn certify<R: RingFactory>(
        &mut self,
        inner: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let module = problem.module;
        let whole = Options::new();
        let exact = Options::new().algorithm(Algorithm::Buchberger);
        let mut random = context::random();
        loop {
            // The leading monomials are those of the exact run that the trace was learnt from.
            let mut probable = Executor::default();
            let context = Context::current().certify(false).seed(random.word());
            let candidate = context
                .run(|| probable.basis(inner, Problem { options: &whole, ..problem }))?
                .into_values(module);

            note(&|| "proving the basis".into());
            if is_complete_intersection(problem, &candidate)?
                && lies_in_the_ideal(problem, &candidate)?
            {
                self.report.steps.extend(probable.report.steps);
                return Ok(Elements::Values(candidate));
            }
            let completed =
                engine::complete(Problem::new(module, &candidate, &exact), &mut self.report)?;
            if completed == candidate && are_members(module, &candidate, problem.generators)? {
                self.report.steps.extend(probable.report.steps);
                return Ok(Elements::Values(candidate));
            }
        }
    }

    /// Members whose leading monomials leave the same colength are a basis.
    pub(super) fn certify_conversion<R: RingFactory>(
        &mut self,
        inner: &Conversion,
        source: Source<'_, R>,
    ) -> Found<R> {
        let Source { module, target, .. } = source;
        let basis = source.basis.to_values(module);
        let whole =
            Source { module, basis: source.basis.clone(), target, options: &Options::new() };
        let candidate = Executor::default().convert(inner, whole)?.into_values(target);

        if are_members(module, &basis, &moved(target, &candidate, module)?)? {
            return Ok(Elements::Values(candidate));
        }
        self.fglm(Rows::Values, source)
    }
}

/// Whether the leading monomials of the candidate have the Hilbert series of a regular sequence with
/// the degrees of the generators. No ideal of such forms is larger in any degree, so members with
/// these leading monomials are a basis, and no pair need be reduced to zero.
fn is_complete_intersection<R: RingFactory>(
    problem: Problem<'_, R>,
    candidate: &[Terms<R::Value>],
) -> Result<bool> {
    let module = problem.module;
    let grading = Grading::new(module, None)?;
    let count = module.ring().variable_count();
    let generators = leads(module, problem.generators);
    let is_homogeneous = grading.first_inhomogeneous(module, problem.generators).is_none();
    if module.rank() > 1 || generators.len() > count || !is_homogeneous {
        return Ok(false);
    }

    let degrees =
        generators.iter().map(|lead| grading.degree(lead) - i128::from(grading.shifts[0]));
    let regular = HilbertTarget::of_regular_sequence(&grading, degrees);
    let found = HilbertTarget::of(&grading, leads(module, candidate).iter().map(Vec::as_slice))?;
    Ok(found == regular)
}

fn lies_in_the_ideal<R: RingFactory>(
    problem: Problem<'_, R>,
    candidate: &[Terms<R::Value>],
) -> Result<bool> {
    let Problem { module, generators, .. } = problem;
    let labelled = skeleton(module)?;
    let f4 = |tape: &mut Tape, values: &[Terms<DynValue>]| {
        Ok(Elements::Residues(tape.f4(Problem::new(&labelled, values, &Options::new()))?.into()))
    };
    images::proves_membership(
        &mut Taped::new(module, generators, module, &f4)?,
        module,
        generators,
        candidate,
    )
}

fn are_members<R: RingFactory>(
    module: &FreeModule<R>,
    basis: &[Terms<R::Value>],
    values: &[Terms<R::Value>],
) -> Result<bool> {
    let divider = Divider::new(module, basis, false, &Options::new())?;
    Ok(divider.remainders(values, false)?.iter().all(Terms::is_empty))
}
