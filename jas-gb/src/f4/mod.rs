//! Faugère's F4 over a word-size prime field, for any global order and any rank
//! ("A new efficient algorithm for computing Gröbner bases (F4)", 1999).

mod compact;
mod dense;
mod eliminate;
mod kept;
mod matrix;
mod narrow;
mod pass;
mod preprocess;
mod products;
mod run;
mod sparse;
mod store;
mod strips;
mod trace;

use std::sync::Arc;

use compact::Coefficients;
pub(crate) use compact::Compact;
use jas_core::sharing::{Steps, put};
use jas_core::{PrimeField, Result, context};
use jas_poly::{FreeModule, Terms};
use run::Run;
use store::{Residue, Tails};
pub(crate) use trace::Trace;

use crate::Options;
use crate::linear::Modulus;
use crate::overflow::widening;
use crate::problem::{describe, random_for};
use crate::spares::Spares;

pub(crate) struct Computed {
    pub(crate) basis: Compact,
    pub(crate) proved: bool,
    pub(crate) trace: Option<Trace>,
}

/// The reduced basis. With `learn`, all linear algebra is exact, and a trace comes with it.
pub(crate) fn compute(
    module: &FreeModule<PrimeField>,
    generators: &[Terms<u64>],
    options: &Options,
    learn: bool,
) -> Result<Computed> {
    let compute = if Modulus::fits(module.ring().coefficients().prime()) {
        compute_in::<u32>
    } else {
        compute_in::<u64>
    };
    compute(module, generators, options, learn)
}

/// The basis by a trace, unless these generators take another course.
pub(crate) fn replay(
    trace: &Trace,
    module: &FreeModule<PrimeField>,
    generators: &[Terms<u64>],
) -> Result<Option<Compact>> {
    let replay = if Modulus::fits(module.ring().coefficients().prime()) {
        Trace::replay::<u32>
    } else {
        Trace::replay::<u64>
    };
    replay(trace, module.flat(), generators)
}

fn compute_in<C: Residue>(
    module: &FreeModule<PrimeField>,
    generators: &[Terms<u64>],
    options: &Options,
    learn: bool,
) -> Result<Computed>
where
    Tails<C>: Into<Coefficients>,
{
    let flat = module.flat();
    widening(flat, flat.common_layout(generators), |layout| {
        let kept = Steps::new(&|out| {
            put(&("F4", learn, context::certifying()), out);
            describe(module, layout, generators, options, out);
        });
        let mut run = Run::<C>::new(module, layout, options, kept, random_for(module, generators))?;
        run.learnt = learn.then(Vec::new);
        generators.iter().try_for_each(|generator| run.add_generator(generator))?;
        let generators = run.tails.len();
        let basis = run.complete()?;
        let shapes = Arc::new(run.shapes);
        let trace = run.learnt.map(|steps| Trace {
            shapes: shapes.clone(),
            generators,
            steps,
            basis: basis.clone(),
            scratch: Spares::new(),
        });
        Ok(Computed {
            basis: Compact::new(*flat.coefficients(), shapes, basis, run.tails),
            proved: run.proved,
            trace,
        })
    })
}
