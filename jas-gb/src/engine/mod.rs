//! The generic engine: one completion loop and one reduction for all rings, orders and ranks.

mod accumulator;
mod completion;
mod corner;
mod divide;
mod domain;
mod kept;
mod monomials;
mod reduce;
mod reducers;
mod simplify;
mod tasks;

use completion::Completion;
pub(crate) use divide::Divider;
use jas_core::internal::threshold;
use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, Terms};
pub(crate) use monomials::with_monomials;
use reducers::Reducers;

use crate::overflow::{pack, widening};
use crate::{Algorithm, Options};

/// How many reducers Mora's algorithm may make before corners are guessed.
const PATIENCE: usize = 40;

/// What the engine returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// A basis of the whole module.
    Basis,
    /// A basis in the greater components; the lesser ones record how it arose.
    RecordedBasis,
    /// Generators of the part that lies in the lesser components.
    Syzygies,
}

/// It is told the size of the work while no corner is known, and may end it with an answer.
pub(crate) type Rival<'a, V> = &'a mut dyn FnMut(u64) -> Result<Option<Vec<Terms<V>>>>;

pub(crate) fn complete<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<R::Value>>> {
    complete_beside(module, generators, options, goal, &mut |_| Ok(None))
}

pub(crate) fn complete_beside<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
    rival: Rival<'_, R::Value>,
) -> Result<Vec<Terms<R::Value>>> {
    let flat = module.flat();
    widening(flat, flat.common_layout(generators), |layout| {
        let steps = kept::begin(module, layout, generators, options, goal)?;
        let start = || -> Result<_> {
            let reducers = Reducers::new(module, layout, goal != Goal::Basis, options)?;
            let mut completion =
                Completion::new(reducers, options, goal == Goal::Syzygies, steps.clone())?;
            generators
                .iter()
                .for_each(|generator| completion.give(completion.reducers.import(generator)));
            Ok(completion)
        };
        let mut completion = start()?;
        let may_guess = options.algorithm == Algorithm::Automatic
            && options.ecart.is_none()
            && options.non_zero_divisors.is_empty()
            && completion.reducers.domain.divides;
        if !completion.run(threshold(PATIENCE, 2), rival)?
            && may_guess
            && completion.reducers.corner.is_none()
        {
            for (corner, bound) in corner::guesses(module, generators) {
                let mut trial = start()?;
                (trial.reducers.corner, trial.unconfirmed) =
                    (Some(pack(layout, &corner)?), Some(bound));
                if trial.run(usize::MAX, rival)? && trial.unconfirmed.is_none() {
                    return trial.finish();
                }
            }
        }
        completion.run(usize::MAX, rival)?;
        completion.finish()
    })
}
