//! The monomials of the polynomials of a run, which are called its elements.
//!
//! The rows of a dense echelon form have nearly the same tails. They share one list of monomials,
//! their support, which halves their memory and lets a matrix multiply that list once for all.

use jas_poly::internal::packed::{Layout, MonomialTable};

use super::Monoid;
use crate::overflow::Fault;

/// How many recent supports a new tail is tried against.
const CANDIDATES: usize = 24;
/// A shorter tail is not worth the search.
const SHARED_FROM: usize = 8;
/// A shared tail may have a zero for so many of its terms. With one for the second number, the
/// search ends.
const TERMS_FOR_A_ZERO: usize = 8;
const TERMS_FOR_A_ZERO_IF_TIGHT: usize = 32;

/// The monomials of a monic polynomial. Its tail is the start of a support, and may have
/// coefficients that are zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) lead: u32,
    pub(super) support: u32,
    pub(crate) length: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Support {
    /// Ascending.
    pub(super) monomials: Vec<u32>,
    pub(super) is_shared: bool,
}

/// All of a run's polynomials that does not depend on the coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    pub(crate) monoid: Monoid,
    pub(crate) monomials: MonomialTable,
    pub(super) supports: Vec<Support>,
    pub(crate) all: Vec<Shape>,
}

/// Where some terms lie in a longer list: runs of zeros, each followed by a run of the terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Placement {
    runs: Vec<[u32; 2]>,
    length: usize,
}

impl Placement {
    /// The place of `monomials` in `list`, if they occur there in turn. It ends with the last of them.
    pub(crate) fn find(mut monomials: &[u32], mut list: &[u32]) -> Option<Self> {
        let mut placement = Self::default();
        while let Some(next) = monomials.first() {
            let most_zeros = list.len().checked_sub(monomials.len())?;
            let zeros = list[..=most_zeros].iter().position(|other| other == next)?;
            let terms = common_start(monomials, &list[zeros..]);

            placement.runs.push([zeros as u32, terms as u32]);
            placement.length += zeros + terms;
            monomials = &monomials[terms..];
            list = &list[zeros + terms..];
        }
        Some(placement)
    }

    fn whole(length: usize) -> Self {
        Self { runs: vec![[0, length as u32]], length }
    }

    /// The same with zeros at the end, up to this length.
    pub(crate) fn padded(self, length: usize) -> Self {
        debug_assert!(length >= self.length);
        Self { length, ..self }
    }

    /// Spreads coefficients of `width` digits each over the longer list.
    pub(crate) fn lay_out<D: Clone>(&self, mut digits: Vec<D>, width: usize, zero: &D) -> Vec<D> {
        if digits.len() == self.length * width {
            digits.shrink_to_fit();
            return digits;
        }

        let mut laid = Vec::with_capacity(self.length * width);
        let mut rest = &digits[..];
        for &[zeros, terms] in &self.runs {
            let (these, later) = rest.split_at(terms as usize * width);
            laid.resize(laid.len() + zeros as usize * width, zero.clone());
            laid.extend_from_slice(these);
            rest = later;
        }
        laid.resize(self.length * width, zero.clone());
        laid
    }
}

/// How many items agree from the start. Whole chunks are compared as vectors.
fn common_start(a: &[u32], b: &[u32]) -> usize {
    let chunks = a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0);
    let start = 8 * chunks.take_while(|(a, b)| a == b).count();
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}

impl Shapes {
    pub(crate) fn new(monoid: Monoid) -> Self {
        let monomials = MonomialTable::new(monoid.words());
        Self { monoid, monomials, supports: Vec::new(), all: Vec::new() }
    }

    /// The key of an element's leading monomial.
    pub(crate) fn lead(&self, element: usize) -> &[u64] {
        self.monomials.key(self.all[element].lead)
    }

    /// The numbers of its other monomials, ascending.
    #[inline]
    pub(crate) fn tail(&self, element: usize) -> &[u32] {
        let Shape { support, length, .. } = self.all[element];
        &self.supports[support as usize].monomials[..length as usize]
    }

    /// The number that the next support will have.
    pub(crate) fn support_count(&self) -> usize {
        self.supports.len()
    }

    /// Adds an element with an ascending tail, which may share one of the supports from the number
    /// `first` on. Says where its terms lie in the support.
    pub(crate) fn push(&mut self, lead: u32, tail: Vec<u32>, first: usize) -> Placement {
        let (support, placement) = match self.best_support(&tail, first) {
            Some((support, placement)) => {
                self.supports[support].is_shared = true;
                (support, placement)
            }
            None => {
                let placement = Placement::whole(tail.len());
                self.supports.push(Support { monomials: tail, is_shared: false });
                (self.supports.len() - 1, placement)
            }
        };
        self.all.push(Shape { lead, support: support as u32, length: placement.length as u32 });
        placement
    }

    /// Adds an element with these descending keys and a support of its own, and returns its number.
    pub(crate) fn push_keys(&mut self, keys: &[u64]) -> usize {
        let ascending = keys.chunks_exact(self.monoid.words()).rev();
        let mut monomials: Vec<u32> = ascending.map(|key| self.monomials.intern(key)).collect();
        let lead = monomials.pop();
        debug_assert!(lead.is_some());

        self.push(lead.unwrap_or(0), monomials, usize::MAX);
        self.all.len() - 1
    }

    fn best_support(&self, tail: &[u32], first: usize) -> Option<(usize, Placement)> {
        if tail.len() < SHARED_FROM {
            return None;
        }
        let longest = tail.len() + tail.len() / TERMS_FOR_A_ZERO;
        let tight = tail.len() + tail.len() / TERMS_FOR_A_ZERO_IF_TIGHT;

        let mut best: Option<(usize, Placement)> = None;
        for support in (first..self.supports.len()).rev().take(CANDIDATES) {
            let list = &self.supports[support].monomials;
            let Some(placement) = Placement::find(tail, &list[..longest.min(list.len())]) else {
                continue;
            };
            if placement.length <= tight {
                return Some((support, placement));
            }
            if best.as_ref().is_none_or(|best| placement.length < best.1.length) {
                best = Some((support, placement));
            }
        }
        best
    }

    /// The same shapes with the keys of the layout.
    pub(crate) fn into_packed(self) -> Result<Self, Fault> {
        if !self.monoid.is_squarefree() {
            return Ok(self);
        }
        let monomials = self.monoid.repacked(&self.monomials, self.monoid.layout())?;
        Ok(Self { monoid: Monoid::packed(self.monoid.layout()), monomials, ..self })
    }

    /// The same shapes with the keys of a wider layout.
    pub(crate) fn widened(&self, layout: &Layout) -> Result<Self, Fault> {
        let monomials = self.monoid.repacked(&self.monomials, layout)?;
        Ok(Self { monoid: Monoid::packed(layout), monomials, ..self.clone() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_are_laid_out_with_zeros_between() {
        let placement = Placement::find(&[2, 3, 7], &[1, 2, 3, 5, 7, 9]).unwrap();
        assert_eq!(placement.lay_out(vec![4, 5, 6], 1, &0), [0, 4, 5, 0, 6]);
        assert_eq!(
            placement.padded(6).lay_out(vec![1; 6], 2, &0),
            [0, 0, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0]
        );

        assert_eq!(Placement::find(&[3, 2], &[1, 2, 3, 5]), None);
        assert_eq!(Placement::find(&[4], &[1, 2, 3, 5]), None);
    }
}
