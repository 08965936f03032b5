//! The generic engine: one completion loop and one reduction for all rings, orders and ranks.

mod accumulator;
mod completion;
mod corner;
mod divide;
mod domain;
mod reduce;
mod reducers;
mod simplify;
mod tasks;

use completion::Completion;
pub(crate) use divide::Divider;
use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, Terms};
use reducers::Reducers;

use crate::Options;
use crate::overflow::widening;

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

pub(crate) fn complete<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<R::Value>>> {
    let flat = module.flat();
    widening(flat, flat.common_layout(generators), |layout| {
        let reducers = Reducers::new(module, layout, goal != Goal::Basis, options)?;
        let mut completion = Completion::new(reducers, options, goal == Goal::Syzygies)?;
        for generator in generators {
            completion.give(completion.reducers.import(generator));
        }
        completion.run()?;
        completion.syzygies.take().map_or_else(|| completion.finish(), Ok)
    })
}
