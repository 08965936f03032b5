//! The degree by which work is scheduled.

use jas_core::{Error, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, ModuleOrder, Terms};

use crate::monomial_ideal::MonomialIdeal;

/// Whether the order compares degrees first, within the first `rank` components.
pub(crate) fn follows_degree<R: RingFactory>(module: &FreeModule<R>, rank: usize) -> bool {
    let by_term = *module.order() == ModuleOrder::TermOverPosition && module.split() >= rank;
    let is_level = module.degrees()[..rank].windows(2).all(|pair| pair[0] == pair[1]);
    module.ring().has_degree_order() && (rank == 1 || by_term && is_level)
}

/// Weights on the variables and degrees on the components, for monomials of a flat ring.
#[derive(Clone, Debug)]
pub(crate) struct Grading {
    pub(crate) weights: Vec<u64>,
    pub(crate) shifts: Vec<i64>,
}

impl Grading {
    pub(crate) fn new<R: RingFactory>(
        module: &FreeModule<R>,
        weights: Option<&[u64]>,
    ) -> Result<Self> {
        let count = module.ring().variable_count();
        let weights = weights.map_or_else(|| module.ring().degree_weights(), <[u64]>::to_vec);
        if weights.len() != count || weights.contains(&0) {
            return Err(Error::input(format!("the ecart vector needs {count} positive weights")));
        }
        Ok(Self { weights, shifts: module.degrees().to_vec() })
    }

    pub(crate) fn variables(&self) -> usize {
        self.weights.len()
    }

    #[inline]
    pub(crate) fn component(&self, exponents: &[u64]) -> usize {
        exponents.get(self.weights.len()).map_or(0, |&c| c as usize)
    }

    /// The greatest degree of a term, or 0.
    pub(crate) fn top_degree<R: RingFactory, V>(
        &self,
        module: &FreeModule<R>,
        value: &Terms<V>,
    ) -> i128 {
        module.flat().unpack(value).map(|(exponents, _)| self.degree(&exponents)).max().unwrap_or(0)
    }

    /// The position of the first value whose terms differ in degree.
    pub(crate) fn first_inhomogeneous<R: RingFactory, V>(
        &self,
        module: &FreeModule<R>,
        values: &[Terms<V>],
    ) -> Option<usize> {
        values.iter().position(|value| {
            let mut degrees =
                module.flat().unpack(value).map(|(exponents, _)| self.degree(&exponents));
            degrees.next().is_some_and(|first| degrees.any(|degree| degree != first))
        })
    }

    /// For each component, the ideal of those of these monomials that lie in it.
    pub(crate) fn ideals<'a>(
        &self,
        monomials: impl Iterator<Item = &'a [u64]>,
    ) -> Result<Vec<MonomialIdeal>> {
        let components = self.by_component(monomials).into_iter();
        components.map(|leads| MonomialIdeal::new(self.variables(), leads)).collect()
    }

    /// For each component, the exponents of the variables in those of these monomials that lie in it.
    pub(crate) fn by_component<'a>(
        &self,
        monomials: impl Iterator<Item = &'a [u64]>,
    ) -> Vec<Vec<Vec<u64>>> {
        let mut components = vec![Vec::new(); self.shifts.len()];
        for monomial in monomials {
            components[self.component(monomial)].push(monomial[..self.variables()].to_vec());
        }
        components
    }

    /// It stops growing far beyond any degree that work could count up to.
    #[inline]
    pub(crate) fn degree(&self, exponents: &[u64]) -> i128 {
        let products =
            self.weights.iter().zip(exponents).map(|(&w, &e)| u128::from(w) * u128::from(e));
        products.fold(0, u128::saturating_add).min(1 << 120) as i128
            + i128::from(self.shifts[self.component(exponents)])
    }
}
