//! The relations between generators.

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use crate::options::Goal;
use crate::problem::{Problem, Values};
use crate::report::Report;
use crate::transform::Record;
use crate::{Basis, Options, engine};

/// Generators of the left syzygies of `generators`, in a module graded by their degrees.
///
/// Under a global order they are its reduced basis, for term over position.
#[inline(never)]
pub fn syzygies<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> Result<(FreeModule<R>, Values<R>)> {
    let rank = module.rank();
    let record = Record::new(module, generators, 0)?;
    let target = FreeModule::new(module.ring(), generators.len())?
        .with_degrees(&record.module.degrees()[rank..])?;
    let tagged = record.tag_all(generators)?;

    let found = if tagged.is_empty() {
        Vec::new()
    } else if module.ring().is_global() {
        Basis::compute_part(&record.module, &tagged, &[], &Options::new())?.into_values()
    } else {
        let options = Options { goal: Goal::Syzygies, ..Options::new() };
        engine::complete(Problem::new(&record.module, &tagged, &options), &mut Report::default())?
    };

    let lesser = found.iter().filter(|value| record.is_syzygy(value));
    let syzygies = lesser.map(|value| target.remap(&record.module, value, |c| c.checked_sub(rank)));
    let syzygies = syzygies.collect::<Result<_>>()?;
    Ok((target, syzygies))
}
