//! The polynomials of an F4 run: interned monomials, and shapes apart from coefficients.
//!
//! The rows of a dense echelon form have nearly the same tails. They share one list of monomials,
//! which halves their memory and lets a matrix multiply that list once for all of them.

use jas_core::PrimeField;
use jas_core::sharing::Wire;
use jas_poly::packed::{Layout, MonomialTable};

/// How many recent lists a new tail is tried against.
const CANDIDATES: usize = 24;

/// A stored coefficient: `u32` for the primes of the vector kernels, `u64` for the rest.
pub(crate) trait Residue:
    Copy + Wire + Default + PartialEq + Into<u64> + Send + Sync + std::fmt::Debug + 'static
{
    const NARROW: bool;

    fn new(residue: u64) -> Self;

    /// The same residues for the vector kernels, which take narrow ones only.
    fn narrow(_residues: &[Self]) -> &[u32] {
        &[]
    }

    /// A number congruent to sum + a · b that may take the next product in turn.
    #[inline(always)]
    fn accumulate(field: &PrimeField, sum: u64, a: u64, b: Self) -> u64 {
        if !Self::NARROW {
            return field.times_plus(a, b.into(), sum);
        }
        let sum = sum + a * b.into();
        sum.min(sum.wrapping_sub(field.prime() * field.prime()))
    }
}

impl Residue for u32 {
    const NARROW: bool = true;

    #[inline]
    fn new(residue: u64) -> Self {
        residue as u32
    }

    #[inline]
    fn narrow(residues: &[u32]) -> &[u32] {
        residues
    }
}

impl Residue for u64 {
    const NARROW: bool = false;

    #[inline]
    fn new(residue: u64) -> Self {
        residue
    }
}

/// The monomials of a monic polynomial. Its tail is the start of a support, and may have
/// coefficients that are zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) lead: u32,
    pub(super) support: u32,
    pub(super) length: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Support {
    /// Ascending.
    pub(super) monomials: Vec<u32>,
    pub(super) shared: bool,
}

/// All that does not depend on the prime.
#[derive(Clone, Debug)]
pub(super) struct Shapes {
    pub(super) layout: Layout,
    pub(super) monomials: MonomialTable,
    pub(super) supports: Vec<Support>,
    pub(super) all: Vec<Shape>,
}

/// For each shape, the coefficients of its tail.
pub(super) type Tails<C> = Vec<Vec<C>>;

impl Shapes {
    pub(super) fn new(layout: &Layout) -> Self {
        Self {
            layout: layout.clone(),
            monomials: MonomialTable::new(layout.words()),
            supports: Vec::new(),
            all: Vec::new(),
        }
    }

    pub(super) fn lead(&self, element: usize) -> &[u64] {
        self.monomials.key(self.all[element].lead)
    }

    #[inline]
    pub(super) fn tail(&self, element: usize) -> &[u32] {
        let Shape { support, length, .. } = self.all[element];
        &self.supports[support as usize].monomials[..length as usize]
    }

    /// Adds a shape for an ascending tail, which may share one of the supports from `first` on.
    /// Returns the coefficients laid out for it.
    pub(super) fn push<C: Residue>(
        &mut self,
        lead: u32,
        monomials: Vec<u32>,
        values: Vec<C>,
        first: usize,
    ) -> Vec<C> {
        let recent = (first..self.supports.len()).rev().take(if monomials.len() < 8 {
            0
        } else {
            CANDIDATES
        });
        let most = monomials.len() + monomials.len() / 8;
        let fit = |at: usize| {
            let all = &self.supports[at].monomials;
            Some((at, spread(&monomials, &values, &all[..most.min(all.len())])?))
        };
        let mut best: Option<(usize, Vec<C>)> = None;
        for (at, laid) in recent.filter_map(fit) {
            let is_tight = laid.len() <= monomials.len() + monomials.len() / 32;
            best = best.filter(|best| best.1.len() <= laid.len()).or(Some((at, laid)));
            if is_tight {
                break;
            }
        }
        let (support, values) = best.unwrap_or((self.supports.len(), values));
        match self.supports.get_mut(support) {
            Some(support) => support.shared = true,
            None => self.supports.push(Support { monomials, shared: false }),
        }
        self.all.push(Shape { lead, support: support as u32, length: values.len() as u32 });
        values
    }
}

/// The values at `places`, laid out along `all` up to the last of them, if they occur there in turn.
pub(super) fn spread<C: Residue>(
    mut places: &[u32],
    mut values: &[C],
    mut all: &[u32],
) -> Option<Vec<C>> {
    let mut laid = Vec::new();
    while let Some(next) = places.first() {
        let most_gaps = all.len().checked_sub(places.len())?;
        let gaps = all[..=most_gaps].iter().position(|place| place == next)?;
        // Most misfits have shown by now, and do not pay for an allocation.
        laid.reserve_exact(all.len());
        laid.resize(laid.len() + gaps, C::default());
        let run = common_start(places, &all[gaps..]);
        laid.extend_from_slice(&values[..run]);
        (places, values, all) = (&places[run..], &values[run..], &all[gaps + run..]);
    }
    laid.shrink_to_fit();
    Some(laid)
}

/// How many items agree from the start. Whole chunks are compared as vectors.
fn common_start(a: &[u32], b: &[u32]) -> usize {
    let chunks = a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0);
    let start = 8 * chunks.take_while(|(a, b)| a == b).count();
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}
