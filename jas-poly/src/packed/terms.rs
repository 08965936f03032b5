//! A polynomial without its ring, and the ring's means to look into one.

use std::borrow::Cow;

use jas_core::{Result, RingFactory};

use super::{Layout, exponent_overflow};
use crate::PolyRing;

/// The bare value of a polynomial ring: its terms, which only the ring can read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Terms<V> {
    /// None is zero.
    pub(crate) coefficients: Vec<V>,
    /// One key for each coefficient, strictly descending.
    pub(crate) keys: Vec<u64>,
    /// The narrowest level that holds the keys, from the ring's base level up.
    pub(crate) level: u8,
}

impl<V> Terms<V> {
    /// The number of terms.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is zero.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The coefficients, by descending monomial.
    #[inline]
    pub(crate) fn coefficients(&self) -> &[V] {
        &self.coefficients
    }

    /// The level of the layout that the keys have.
    #[inline]
    pub(crate) fn level(&self) -> u8 {
        self.level
    }
}

impl<R: RingFactory> PolyRing<R> {
    /// The layout of these terms' keys.
    #[inline]
    pub(crate) fn layout_of<V>(&self, terms: &Terms<V>) -> &Layout {
        self.layout(terms.level)
    }

    /// The layout one level wider, for work that overflowed this one.
    pub(crate) fn wider(&self, layout: &Layout) -> Result<&Layout> {
        let level = layout.level() + 1;
        if level < super::LEVELS { Ok(self.layout(level)) } else { Err(exponent_overflow()) }
    }

    /// The narrowest layout that holds all of these.
    pub(crate) fn common_layout<'a, V: 'a>(
        &self,
        all: impl IntoIterator<Item = &'a Terms<V>>,
    ) -> &Layout {
        self.layout(all.into_iter().map(Terms::level).fold(self.base_level(), u8::max))
    }

    /// The keys in a layout at least as wide as their own.
    pub(crate) fn keys<'a, V>(&self, terms: &'a Terms<V>, layout: &Layout) -> Cow<'a, [u64]> {
        if layout.level() == terms.level {
            return Cow::Borrowed(&terms.keys);
        }
        Cow::Owned(repack(&terms.keys, self.layout_of(terms), layout).unwrap_or_default())
    }

    /// The value with these non-zero coefficients and strictly descending keys.
    #[allow(clippy::wrong_self_convention)] // The ring makes the value, as in `from_terms`.
    pub(crate) fn from_keys<V>(
        &self,
        layout: &Layout,
        keys: Vec<u64>,
        coefficients: Vec<V>,
    ) -> Terms<V> {
        for level in self.base_level()..layout.level() {
            if let Some(keys) = repack(&keys, layout, self.layout(level)) {
                return Terms { coefficients, keys, level };
            }
        }
        Terms { coefficients, keys, level: layout.level() }
    }

    /// The exponents of term `index`; term 0 leads.
    pub(crate) fn exponents<V>(&self, terms: &Terms<V>, index: usize) -> Vec<u64> {
        let layout = self.layout_of(terms);
        layout.exponents(&terms.keys[index * layout.words()..])
    }

    /// The terms in descending order.
    pub(crate) fn unpack<'a, V>(
        &'a self,
        terms: &'a Terms<V>,
    ) -> impl DoubleEndedIterator<Item = (Vec<u64>, &'a V)> + ExactSizeIterator {
        let layout = self.layout_of(terms);
        terms
            .keys
            .chunks_exact(layout.words())
            .map(|key| layout.exponents(key))
            .zip(&terms.coefficients)
    }

    /// Visits the terms in descending order, with no allocation for each.
    pub(crate) fn for_each_term<'a, V>(
        &self,
        terms: &'a Terms<V>,
        mut visit: impl FnMut(&[u64], &'a V) -> Result<()>,
    ) -> Result<()> {
        let layout = self.layout_of(terms);
        let mut exponents = vec![0; layout.variables()];
        for (key, coefficient) in terms.keys.chunks_exact(layout.words()).zip(&terms.coefficients) {
            layout.unpack(key, &mut exponents);
            visit(&exponents, coefficient)?;
        }
        Ok(())
    }

    /// The terms with these positions.
    pub(crate) fn slice<V: Clone>(
        &self,
        terms: &Terms<V>,
        range: std::ops::Range<usize>,
    ) -> Terms<V> {
        let layout = self.layout_of(terms);
        let keys = terms.keys[range.start * layout.words()..range.end * layout.words()].to_vec();
        self.from_keys(layout, keys, terms.coefficients[range].to_vec())
    }

    /// The same monomials with new coefficients, less those that come out zero. `terms` may be
    /// of any ring that differs from this one in its coefficients alone.
    pub(crate) fn map_values<V>(
        &self,
        terms: &Terms<V>,
        mut map: impl FnMut(&V) -> Result<R::Value>,
    ) -> Result<Terms<R::Value>> {
        let layout = self.layout_of(terms);
        let mut keys = Vec::with_capacity(terms.keys.len());
        let mut coefficients = Vec::with_capacity(terms.len());
        for (key, coefficient) in terms.keys.chunks_exact(layout.words()).zip(&terms.coefficients) {
            let image = map(coefficient)?;
            if !self.coefficients().is_zero(&image) {
                keys.extend_from_slice(key);
                coefficients.push(image);
            }
        }
        Ok(self.from_keys(layout, keys, coefficients))
    }

    /// The value of a coefficient.
    pub(crate) fn constant_value(&self, coefficient: R::Value) -> Terms<R::Value> {
        if self.coefficients().is_zero(&coefficient) {
            return self.zero_value();
        }
        let level = self.base_level();
        Terms { coefficients: vec![coefficient], keys: self.layout(level).one().to_vec(), level }
    }

    /// Whether no variable occurs.
    pub(crate) fn is_constant<V>(&self, terms: &Terms<V>) -> bool {
        terms.is_empty() || terms.keys == self.layout_of(terms).one()
    }
}

/// The keys in another layout, if they fit.
pub(super) fn repack(keys: &[u64], from: &Layout, to: &Layout) -> Option<Vec<u64>> {
    let (mut exponents, mut packed) = (vec![0; from.variables()], Vec::new());
    for key in keys.chunks_exact(from.words()) {
        from.unpack(key, &mut exponents);
        let start = packed.len();
        packed.resize(start + to.words(), 0);
        to.pack(&exponents, &mut packed[start..]).then_some(())?;
    }
    Some(packed)
}
