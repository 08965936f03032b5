//! Hilbert-driven bases (Traverso, "Hilbert functions and the Buchberger algorithm", 1996). A basis
//! under a degree order gives the Hilbert series, which tells when a degree is complete.

use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, Terms};

use super::{direct, moved};
use crate::lazard::Homogenization;
use crate::{Basis, Options};

/// The basis of generators that are homogeneous under these weights.
pub(super) fn homogeneous<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    weights: Vec<u64>,
    _options: &Options,
) -> Result<Basis<R>> {
    direct(module, generators, &Options::new().ecart(weights))
}

/// The basis in `target` of what `source` generates, whose order must compare degrees first. Its
/// homogenised elements then generate the whole homogenisation.
pub(super) fn convert<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
) -> Result<Basis<R>> {
    let weights = source.module().ring().degree_weights();
    let extended = Homogenization::new(target, Some(&weights))?;
    let generators: Result<Vec<_>> =
        moved(source, target)?.iter().map(|value| extended.homogenize(value)).collect();
    let basis = direct(&extended.module, &generators?, &Options::new())?;
    let values = extended.dehomogenize(basis.values(), &Options::new())?;
    Ok(Basis::assume(target, values, source.is_proved() && basis.is_proved()))
}
