//! Cofactors and syzygies: generator i gets a 1 in a further, lesser component i, and whatever
//! is done to the generators is then written down there.

use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, Polynomial, Terms};

use crate::engine::{self, Goal};
use crate::grading::Grading;
use crate::{Basis, Options};

/// A free module, and values of its flat ring.
pub(crate) type Generators<R> = (FreeModule<R>, Vec<Terms<<R as RingFactory>::Value>>);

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
        let degree = |generator| {
            plain.flat().unpack(generator).map(|(e, _)| grading.degree(&e)).max().unwrap_or(0)
        };
        let degrees =
            generators.iter().map(|generator| i64::try_from(degree(generator)).unwrap_or(i64::MAX));
        let degrees: Vec<i64> = degrees.chain(std::iter::repeat_n(0, spare)).collect();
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
        self.plain.remap(&self.module, tagged, |c| (c < self.plain.rank()).then_some(c))
    }

    /// The entries in the recording components.
    pub(crate) fn factors(&self, tagged: &Terms<R::Value>) -> Result<Vec<Polynomial<R>>> {
        let entries = self.module.entries(tagged)?.into_iter().skip(self.plain.rank());
        Ok(entries.map(|entry| self.plain.ring().element(entry)).collect())
    }
}

/// Generators of the left syzygies of `generators`, in a module graded by their degrees.
///
/// Under a global order they are its reduced basis, for term over position.
#[doc(hidden)]
#[inline(never)]
pub fn syzygies<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> Result<Generators<R>> {
    let (record, rank) = (Record::new(module, generators, 0)?, module.rank());
    let target = FreeModule::new(module.ring(), generators.len())?
        .with_degrees(&record.module.degrees()[rank..])?;
    let tagged = record.tag_all(generators)?;
    let found = match module.ring().is_global() {
        _ if tagged.is_empty() => Vec::new(),
        true => Basis::compute(&record.module, &tagged, &Options::new())?.into_values(),
        false => engine::complete(&record.module, &tagged, &Options::new(), Goal::Syzygies)?,
    };
    let lesser = found.iter().filter(|v| record.is_syzygy(v));
    let syzygies = lesser
        .map(|v| target.remap(&record.module, v, |c| c.checked_sub(rank)))
        .collect::<Result<_>>()?;
    Ok((target, syzygies))
}
