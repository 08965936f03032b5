//! The plans that put a result together from its images.

use super::{Executor, Found, Source};
use crate::Options;
use crate::elements::Elements;
use crate::images::{self, Tape, Taped};
use crate::plan::{Conversion, Plan};
use crate::problem::{Problem, Values};
use crate::report::Report;
use crate::skeleton::skeleton;
use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, DynValue, FreeModule, Terms};

/// What is done to the input modulo a prime.
type Modular<'a> = &'a (
        dyn Fn(&mut Executor<'_>, &FreeModule<DynRing>, &[Terms<DynValue>]) -> Found<DynRing> + Sync
    );

/// The field of a result that is put together from images.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ground {
    Rationals,
    /// The same, where each image is computed from scratch.
    RationalsWithoutTape,
    Functions,
}

impl Executor<'_> {
    pub(super) fn lift<R: RingFactory>(
        &mut self,
        ground: Ground,
        inner: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let Problem { module, generators, options } = problem;
        let run = |executor: &mut Executor<'_>,
                   module: &FreeModule<DynRing>,
                   generators: &[Terms<DynValue>]| {
            executor.basis(inner, Problem::new(module, generators, options))
        };
        let ground = if inner.is_replayable() { ground } else { Ground::RationalsWithoutTape };
        self.lifted(&run, ground, [module, module], generators, options)
    }

    pub(super) fn lift_conversion<R: RingFactory>(
        &mut self,
        inner: &Conversion,
        source: Source<'_, R>,
    ) -> Found<R> {
        let Source { module, basis, target, options } = source;
        let goal = skeleton(target)?;

        // The source is monic, so its image is a basis wherever it has one.
        let run = |executor: &mut Executor<'_>,
                   module: &FreeModule<DynRing>,
                   basis: &[Terms<DynValue>]| {
            let target =
                goal.over(&goal.ring().with_coefficients(module.ring().coefficients().clone())?)?;
            let basis = Elements::Values(made_monic(module, basis)?);
            executor.convert(inner, Source { module, basis, target: &target, options })
        };
        self.lifted(
            &run,
            if inner.is_replayable() { Ground::Rationals } else { Ground::RationalsWithoutTape },
            [module, target],
            &basis.into_values(module),
            options,
        )
    }

    /// What `run` gives over an infinite field, from what it gives over finite ones.
    fn lifted<R: RingFactory>(
        &mut self,
        run: Modular<'_>,
        ground: Ground,
        [source, target]: [&FreeModule<R>; 2],
        values: &[Terms<R::Value>],
        options: &Options,
    ) -> Found<R> {
        self.report.is_probable = true;
        let goal = skeleton(target)?;
        let wanted = |mut found: Elements<DynValue>| {
            found.retain_wanted(&goal, options);
            found
        };

        if ground == Ground::RationalsWithoutTape {
            let solve = |module: &FreeModule<DynRing>, values: &[Terms<DynValue>]| {
                let target = goal
                    .over(&goal.ring().with_coefficients(module.ring().coefficients().clone())?)?;
                Ok(wanted(run(&mut Executor::default(), module, values)?).into_values(&target))
            };
            return images::whole(&solve, source, values, target).map(Elements::Values);
        }

        let labelled = skeleton(source)?;
        let on_tape = |tape: &mut Tape, values: &[Terms<DynValue>]| {
            run(&mut Executor { report: Report::default(), tape: Some(tape) }, &labelled, values)
                .map(wanted)
        };
        let mut computation = Taped::new(source, values, target, &on_tape)?;
        let result = match ground {
            Ground::Functions => images::interpolated(&mut computation, source, values, target)?,
            _ => images::lifted(&mut computation, source, values, target)?,
        };
        self.report.merge(computation.report.unwrap_or_default());
        Ok(Elements::Values(result))
    }
}

/// Gives the leading terms the label 1. They have other labels where the input has them as numbers.
fn made_monic(module: &FreeModule<DynRing>, basis: &[Terms<DynValue>]) -> Result<Values<DynRing>> {
    let monic = |value| {
        let mut lead = Some(module.ring().coefficients().one_value());
        module.flat().map_values(value, |c: &DynValue| Ok(lead.take().unwrap_or_else(|| c.clone())))
    };
    basis.iter().map(monic).collect()
}
