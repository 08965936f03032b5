//! What one matrix adds to the store, as a checkpoint keeps it.

use jas_core::sharing::{get, put, undecodable};
use jas_core::{PrimeField, Result};
use jas_poly::FreeModule;

use super::store::{Residue, Shape, Shapes, Support, Tails};
use crate::problem::are_monomials;

/// How much the store held before a matrix.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    monomials: usize,
    supports: usize,
    pub(super) elements: usize,
}

impl Shapes {
    pub(super) fn mark(&self) -> Mark {
        Mark {
            monomials: self.monomials.len(),
            supports: self.supports.len(),
            elements: self.all.len(),
        }
    }

    /// Writes all that was added since the mark.
    pub(super) fn write_since<C: Residue>(&self, mark: Mark, tails: &Tails<C>, out: &mut Vec<u8>) {
        put(&self.monomials.keys()[mark.monomials * self.layout.words()..], out);
        let supports = self.supports[mark.supports..].iter().map(|s| (&s.monomials, s.shared));
        put(&supports.collect::<Vec<_>>(), out);
        let elements = self.all.iter().zip(tails).skip(mark.elements);
        put(
            &elements.map(|(shape, tail)| (shape.lead, shape.support, tail)).collect::<Vec<_>>(),
            out,
        );
    }

    /// Adds it again.
    pub(super) fn read<C: Residue>(
        &mut self,
        module: &FreeModule<PrimeField>,
        tails: &mut Tails<C>,
        bytes: &mut &[u8],
    ) -> Result<()> {
        let (field, keys) = (module.ring().coefficients(), get::<Vec<u64>>(bytes)?);
        if !are_monomials(module, &self.layout, &keys) {
            return Err(undecodable());
        }
        for key in keys.chunks_exact(self.layout.words()) {
            self.monomials.intern(key);
        }
        let is_known = |id: &u32| (*id as usize) < self.monomials.len();
        let ascend = |a: &u32, b: &u32| self.monomials.key(*a) < self.monomials.key(*b);
        for (monomials, shared) in get::<Vec<(Vec<u32>, bool)>>(bytes)? {
            if !monomials.iter().all(is_known) || !monomials.is_sorted_by(ascend) {
                return Err(undecodable());
            }
            self.supports.push(Support { monomials, shared });
        }
        for (lead, support, tail) in get::<Vec<(u32, u32, Vec<C>)>>(bytes)? {
            let monomials =
                self.supports.get(support as usize).and_then(|s| s.monomials.get(..tail.len()));
            let leads = |monomials: &[u32]| monomials.last().is_none_or(|last| ascend(last, &lead));
            if !is_known(&lead)
                || !monomials.is_some_and(leads)
                || tail.iter().any(|&c| c.into() >= field.prime())
            {
                return Err(undecodable());
            }
            self.all.push(Shape { lead, support, length: tail.len() as u32 });
            tails.push(tail);
        }
        Ok(())
    }
}
