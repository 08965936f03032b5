//! Bases over coefficient rings that are themselves made of polynomials.

use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, Terms};

use crate::{Basis, Options};

/// The basis, where this route applies.
pub(crate) fn basis<R: RingFactory>(
    _module: &FreeModule<R>,
    _generators: &[Terms<R::Value>],
    _options: &Options,
) -> Result<Option<Basis<R>>> {
    Ok(None)
}
