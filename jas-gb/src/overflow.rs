//! Starting again with wider exponents.

use jas_core::{Error, Result, RingFactory};
use jas_poly::PolyRing;
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;

/// Why work in one fixed layout stopped.
#[derive(Debug)]
pub(crate) enum Fault {
    Overflow,
    Failed(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Passes on the verdict of a [`Layout`] operation.
#[inline]
pub(crate) fn fits(fits: bool) -> Result<(), Fault> {
    if fits { Ok(()) } else { Err(Fault::Overflow) }
}

/// The key of `exponents`.
pub(crate) fn pack(layout: &Layout, exponents: &[u64]) -> Result<Vec<u64>, Fault> {
    let mut key = vec![0; layout.words()];
    fits(layout.pack(exponents, &mut key)).map(|()| key)
}

/// Runs `work` in `layout`, and again in the next wider one while it overflows.
pub(crate) fn widening<'a, R: RingFactory, T>(
    ring: &'a PolyRing<R>,
    mut layout: &'a Layout,
    mut work: impl FnMut(&'a Layout) -> Result<T, Fault>,
) -> Result<T> {
    loop {
        match work(layout) {
            Ok(result) => return Ok(result),
            Err(Fault::Failed(error)) => return Err(error),
            Err(Fault::Overflow) => layout = ring.wider(layout)?,
        }
    }
}

/// Maps `items` on the threads of the context, with work that may overflow.
pub(crate) fn parallel<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U, Fault> + Sync,
) -> Result<Vec<U>, Fault> {
    let results = jas_core::context::parallel_map(items, |item| unless_overflow(work(item)))?;
    results.into_iter().map(|result| result.ok_or(Fault::Overflow)).collect()
}

/// An overflow as `None`, to carry it through code that knows only errors.
pub(crate) fn unless_overflow<T>(result: Result<T, Fault>) -> Result<Option<T>> {
    match result {
        Ok(result) => Ok(Some(result)),
        Err(Fault::Overflow) => Ok(None),
        Err(Fault::Failed(error)) => Err(error),
    }
}
