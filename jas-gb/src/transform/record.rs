//! Cofactors and syzygies: generator i gets a 1 in a further, lesser component i, and whatever
//! is done to the generators is then written down there.

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use crate::grading::Grading;

/// The terms of a value outside the lesser components, which are its first ones.
pub(crate) fn leading_part<R: RingFactory>(
    module: &FreeModule<R>,
    value: &Terms<R::Value>,
) -> Terms<R::Value> {
    let flat = module.flat();
    let terms: Vec<usize> = (0..value.len()).collect();
    let length =
        terms.partition_point(|&at| module.component(&flat.exponents(value, at)) < module.split());
    flat.slice(value, 0..length)
}

/// A module with one recording component for each of some generators.
#[derive(Clone, Debug)]
pub(crate) struct Record<R: RingFactory> {
    plain: FreeModule<R>,
    pub(crate) module: FreeModule<R>,
}

impl<R: RingFactory> Record<R> {
    /// Has `spare` more components than there are generators.
    pub(crate) fn new(
        plain: &FreeModule<R>,
        generators: &[Terms<R::Value>],
        spare: usize,
    ) -> Result<Self> {
        let grading = Grading::new(plain, None)?;
        let degree =
            |generator| i64::try_from(grading.top_degree(plain, generator)).unwrap_or(i64::MAX);
        let mut degrees: Vec<i64> = generators.iter().map(degree).collect();
        degrees.resize(generators.len() + spare, 0);
        Ok(Self { plain: plain.clone(), module: plain.with_lesser_components(&degrees)? })
    }

    /// `value` with a 1 in the recording component `index`.
    pub(crate) fn tag(&self, value: &Terms<R::Value>, index: usize) -> Result<Terms<R::Value>> {
        let tag =
            self.module.join([(self.plain.rank() + index, &self.plain.ring().one_value())])?;
        self.module.flat().add(&self.module.remap(&self.plain, value, Some)?, &tag)
    }

    pub(crate) fn tag_all(&self, generators: &[Terms<R::Value>]) -> Result<Vec<Terms<R::Value>>> {
        generators.iter().enumerate().map(|(index, generator)| self.tag(generator, index)).collect()
    }

    /// Whether a non-zero value lies in the recording components alone.
    pub(crate) fn is_syzygy(&self, tagged: &Terms<R::Value>) -> bool {
        self.module.component(&self.module.flat().exponents(tagged, 0)) >= self.plain.rank()
    }

    /// The part in the original components.
    pub(crate) fn value(&self, tagged: &Terms<R::Value>) -> Result<Terms<R::Value>> {
        self.plain.remap(&self.module, &leading_part(&self.module, tagged), Some)
    }

    /// The entries in the recording components.
    pub(crate) fn factors(&self, tagged: &Terms<R::Value>) -> Result<Vec<Terms<R::Value>>> {
        Ok(self.module.entries(tagged)?.split_off(self.plain.rank()))
    }
}
