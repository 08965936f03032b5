//! Makes a polynomial from terms in any sequence.

use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory};

use super::terms::repack;
use super::{Layout, Terms};
use crate::PolyRing;

/// Collects terms, which may repeat or be zero.
#[derive(Debug)]
pub struct TermsBuilder<'a, R: RingFactory> {
    ring: &'a PolyRing<R>,
    layout: &'a Layout,
    keys: Vec<u64>,
    coefficients: Vec<R::Value>,
}

impl<R: RingFactory> TermsBuilder<'_, R> {
    /// Adds a term with one exponent for each variable.
    pub fn push(&mut self, exponents: &[u64], coefficient: R::Value) -> Result<()> {
        if self.ring.coefficients().is_zero(&coefficient) {
            return Ok(());
        }
        loop {
            let start = self.keys.len();
            self.keys.resize(start + self.layout.words(), 0);
            if self.layout.pack(exponents, &mut self.keys[start..]) {
                self.coefficients.push(coefficient);
                return Ok(());
            }
            self.keys.truncate(start);
            let wider = self.ring.wider(self.layout)?;
            self.keys = repack(&self.keys, self.layout, wider).unwrap_or_default();
            self.layout = wider;
        }
    }

    /// The sum of the terms.
    #[inline(never)]
    pub fn finish(self) -> Result<Terms<R::Value>> {
        let Self { ring, layout, keys, coefficients } = self;
        let Some(sequence) = descending_sequence(&keys, layout.words()) else {
            return Ok(ring.from_keys(layout, keys, coefficients));
        };
        let field = ring.coefficients();
        let words = layout.words();
        let key = |i: usize| &keys[i * words..][..words];
        let mut unused: Vec<_> = coefficients.into_iter().map(Some).collect();
        let mut sorted = Vec::with_capacity(keys.len());
        let mut sums = Vec::with_capacity(unused.len());
        for run in sequence.chunk_by(|&i, &j| key(i) == key(j)) {
            let mut values = run.iter().filter_map(|&i| unused[i].take());
            let Some(first) = values.next() else { continue };
            let sum = values.try_fold(first, |sum, value| field.add(&sum, &value))?;
            if !field.is_zero(&sum) {
                sorted.extend_from_slice(key(run[0]));
                sums.push(sum);
            }
        }
        Ok(ring.from_keys(layout, sorted, sums))
    }
}

/// The positions of the keys from greatest to least, unless they descend strictly already.
fn descending_sequence(keys: &[u64], words: usize) -> Option<Vec<usize>> {
    if keys.chunks_exact(words).is_sorted_by(|a, b| a > b) {
        return None;
    }
    let mut sequence: Vec<usize> = (0..keys.len() / words).collect();
    sequence.arrange_by_key(|&i| std::cmp::Reverse(&keys[i * words..][..words]));
    Some(sequence)
}

impl<R: RingFactory> PolyRing<R> {
    /// An empty sum to add terms to.
    pub(crate) fn builder(&self) -> TermsBuilder<'_, R> {
        let layout = self.layout(self.base_level());
        TermsBuilder { ring: self, layout, keys: Vec::new(), coefficients: Vec::new() }
    }

    /// The sum of these terms.
    pub(crate) fn collect(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u64]>, R::Value)>,
    ) -> Result<Terms<R::Value>> {
        let mut sum = self.builder();
        terms.into_iter().try_for_each(|(exponents, c)| sum.push(exponents.as_ref(), c))?;
        sum.finish()
    }

    /// Moves a value of `source` to this ring. `map` writes each term's new exponents over
    /// zeros, and returns whether to keep the term.
    pub(crate) fn remap(
        &self,
        source: &Self,
        terms: &Terms<R::Value>,
        mut map: impl FnMut(&[u64], &mut [u64]) -> bool,
    ) -> Result<Terms<R::Value>> {
        let (mut sum, mut image) = (self.builder(), vec![0; self.variable_count()]);
        source.for_each_term(terms, |exponents, coefficient| {
            image.fill(0);
            if map(exponents, &mut image) { sum.push(&image, coefficient.clone()) } else { Ok(()) }
        })?;
        sum.finish()
    }

    /// Moves a value from a ring with the same variables and another order.
    #[inline(never)]
    pub(crate) fn reorder(
        &self,
        source: &Self,
        terms: &Terms<R::Value>,
    ) -> Result<Terms<R::Value>> {
        self.remap(source, terms, |old, new| {
            new.copy_from_slice(old);
            true
        })
    }
}
