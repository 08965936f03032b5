//! What one matrix adds to the shapes, as a checkpoint keeps it.

use jas_core::Result;
use jas_core::internal::sharing::{get, put, undecodable};

use super::Shapes;
use super::shapes::{Shape, Support};

/// How much the shapes held before a matrix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    monomials: usize,
    supports: usize,
    pub(crate) elements: usize,
}

impl Shapes {
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            monomials: self.monomials.len(),
            supports: self.supports.len(),
            elements: self.all.len(),
        }
    }

    /// Writes all that was added since the mark. `write_tail` adds the coefficients of an element.
    pub(crate) fn write_since(
        &self,
        mark: Mark,
        write_tail: &dyn Fn(usize, &mut Vec<u8>),
        out: &mut Vec<u8>,
    ) {
        put(&self.monomials.keys()[mark.monomials * self.monoid.words()..], out);

        put(&((self.supports.len() - mark.supports) as u32), out);
        for support in &self.supports[mark.supports..] {
            put(&(&support.monomials, support.is_shared), out);
        }

        put(&((self.all.len() - mark.elements) as u32), out);
        for (element, shape) in self.all.iter().enumerate().skip(mark.elements) {
            put(&(shape.lead, shape.support, shape.length), out);
            write_tail(element, out);
        }
    }

    /// Adds it again. `read_tail` takes so many coefficients.
    pub(crate) fn read(
        &mut self,
        is_monomial: &dyn Fn(&[u64]) -> bool,
        read_tail: &mut dyn FnMut(usize, &mut &[u8]) -> Result<()>,
        bytes: &mut &[u8],
    ) -> Result<()> {
        for key in get::<Vec<u64>>(bytes)?.chunks(self.monoid.words()) {
            require(key.len() == self.monoid.words() && self.is_well_formed(key, is_monomial))?;
            self.monomials.intern(key);
        }

        for (monomials, is_shared) in get::<Vec<(Vec<u32>, bool)>>(bytes)? {
            require(self.ascend(&monomials))?;
            self.supports.push(Support { monomials, is_shared });
        }

        for _ in 0..get::<u32>(bytes)? {
            let (lead, support, length): (u32, u32, u32) = get(bytes)?;
            let list = self.supports.get(support as usize).ok_or_else(undecodable)?;
            let tail = list.monomials.get(..length as usize).ok_or_else(undecodable)?;
            require(self.ascend(&[&tail[tail.len().saturating_sub(1)..], &[lead]].concat()))?;

            read_tail(length as usize, bytes)?;
            self.all.push(Shape { lead, support, length });
        }
        Ok(())
    }

    fn is_well_formed(&self, key: &[u64], is_monomial: &dyn Fn(&[u64]) -> bool) -> bool {
        let exponents = self.monoid.exponents(key);
        let is_reduced = !self.monoid.is_squarefree() || exponents.iter().all(|&e| e < 2);
        let mut packed = key.to_vec();
        is_reduced
            && is_monomial(&exponents)
            && self.monoid.pack(&exponents, &mut packed).is_ok()
            && packed == key
    }

    fn ascend(&self, monomials: &[u32]) -> bool {
        let key = |id: &u32| self.monomials.key(*id);
        monomials.iter().all(|&id| (id as usize) < self.monomials.len())
            && monomials.is_sorted_by(|a, b| self.monoid.compare(key(a), key(b)).is_lt())
    }
}

fn require(is_sound: bool) -> Result<()> {
    if is_sound { Ok(()) } else { Err(undecodable()) }
}
