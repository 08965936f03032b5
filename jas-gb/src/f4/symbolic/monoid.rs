//! How the monomials of a run are written, multiplied and compared.

use std::cmp::Ordering;

use jas_poly::internal::packed::{Layout, MonomialTable};

use crate::overflow::{Fault, fits};

/// The last bits of a squarefree key name the variable that is squared, counting from 1.
const SQUARE_SHIFT: u32 = 52;

#[derive(Clone, Debug)]
pub(crate) struct Monoid {
    layout: Layout,
    /// Whether x² = x for every variable. A key then has one bit for each, and a product is their
    /// union. The equations x² + x are still members of the basis, so that the criteria see them.
    /// For their leading monomials and the lcms with those, a key may name one variable as squared.
    is_squarefree: bool,
    words: usize,
}

impl Monoid {
    /// The greatest number of variables that a squarefree key can name.
    pub(crate) const MOST_SQUAREFREE: usize = (1 << (64 - SQUARE_SHIFT)) - 1;

    /// Keys are those of the layout.
    pub(crate) fn packed(layout: &Layout) -> Self {
        Self { layout: layout.clone(), is_squarefree: false, words: layout.words() }
    }

    /// Keys are sets of variables, in the order of the layout.
    pub(crate) fn squarefree(layout: &Layout) -> Self {
        debug_assert!(layout.variables() <= Self::MOST_SQUAREFREE);
        let words = (layout.variables() + 64 - SQUARE_SHIFT as usize).div_ceil(64);
        Self { layout: layout.clone(), is_squarefree: true, words }
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    pub(crate) fn is_squarefree(&self) -> bool {
        self.is_squarefree
    }

    /// The length of a key.
    #[inline]
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    pub(crate) fn variables(&self) -> usize {
        self.layout.variables()
    }

    fn squared(&self, key: &[u64]) -> Option<usize> {
        ((key[self.words - 1] >> SQUARE_SHIFT) as usize).checked_sub(1)
    }

    #[inline]
    pub(crate) fn pack(&self, exponents: &[u64], key: &mut [u64]) -> Result<(), Fault> {
        if !self.is_squarefree {
            return fits(self.layout.pack(exponents, key));
        }

        key.fill(0);
        for (variable, &exponent) in exponents.iter().enumerate() {
            key[variable / 64] |= exponent.min(1) << (variable % 64);
            if exponent > 1 {
                debug_assert!(exponent == 2 && self.squared(key).is_none());
                key[self.words - 1] |= (variable as u64 + 1) << SQUARE_SHIFT;
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn unpack(&self, key: &[u64], exponents: &mut [u64]) {
        if !self.is_squarefree {
            return self.layout.unpack(key, exponents);
        }

        for (variable, exponent) in exponents.iter_mut().enumerate() {
            *exponent = key[variable / 64] >> (variable % 64) & 1;
        }
        if let Some(exponent) = self.squared(key).and_then(|variable| exponents.get_mut(variable)) {
            *exponent = 2;
        }
    }

    pub(crate) fn exponents(&self, key: &[u64]) -> Vec<u64> {
        let mut exponents = vec![0; self.variables()];
        self.unpack(key, &mut exponents);
        exponents
    }

    /// Writes the quotient of a monomial by one of its divisors.
    #[inline]
    pub(super) fn divide(&self, a: &[u64], b: &[u64], quotient: &mut [u64]) -> Result<(), Fault> {
        if !self.is_squarefree {
            return fits(self.layout.divide(a, b, quotient));
        }

        quotient.iter_mut().zip(a.iter().zip(b)).for_each(|(word, (a, b))| *word = a & !b);
        quotient[self.words - 1] &= (1 << SQUARE_SHIFT) - 1;
        if let (Some(variable), None) = (self.squared(a), self.squared(b)) {
            quotient[variable / 64] |= 1 << (variable % 64);
        }
        Ok(())
    }

    /// Appends the keys of `factor` times these monomials of a table.
    #[inline]
    pub(super) fn multiply(
        &self,
        factor: &[u64],
        table: &MonomialTable,
        monomials: &[u32],
        products: &mut Vec<u64>,
    ) -> Result<(), Fault> {
        let positions = monomials.iter().map(|&id| id as usize);
        if !self.is_squarefree {
            return fits(self.layout.extend_with_products(
                factor,
                table.keys(),
                positions,
                products,
            ));
        }

        match *factor {
            [word] => products.extend(positions.map(|at| table.keys()[at] | word)),
            _ => monomials.iter().for_each(|&id| {
                products.extend(table.key(id).iter().zip(factor).map(|(a, b)| a | b));
            }),
        }
        Ok(())
    }

    /// The same monomials with the keys of a layout, under the same numbers.
    pub(crate) fn repacked(
        &self,
        table: &MonomialTable,
        layout: &Layout,
    ) -> Result<MonomialTable, Fault> {
        let mut packed = MonomialTable::new(layout.words());
        let mut exponents = vec![0; self.variables()];
        let mut key = vec![0; layout.words()];
        for own in table.keys().chunks_exact(self.words) {
            self.unpack(own, &mut exponents);
            fits(layout.pack(&exponents, &mut key))?;
            packed.intern(&key);
        }
        Ok(packed)
    }

    /// Compares two monomials whose keys fit the layout.
    pub(crate) fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        if self.is_squarefree { self.layout_key(a).cmp(&self.layout_key(b)) } else { a.cmp(b) }
    }

    fn layout_key(&self, key: &[u64]) -> Option<Vec<u64>> {
        crate::overflow::pack(&self.layout, &self.exponents(key)).ok()
    }
}

#[cfg(test)]
mod tests {
    use jas_core::QQ;
    use jas_poly::internal::prelude::*;
    use jas_poly::{PolyRing, Terms};

    use super::*;

    #[test]
    fn a_square_is_divided_once_and_multiplied_away() {
        for count in [3, 52, 53, 130] {
            let ring = PolyRing::new(QQ, (0..count).map(|i| format!("x{i}"))).unwrap();
            let monoid = Monoid::squarefree(ring.common_layout::<Terms<u32>>([]));
            let key = |first: u64, last: u64| {
                let mut exponents = vec![0; count];
                exponents[0] = first;
                exponents[count - 1] = last;
                let mut key = vec![0; monoid.words()];
                monoid.pack(&exponents, &mut key).unwrap();
                assert_eq!(monoid.exponents(&key), exponents);
                key
            };

            let mut quotient = key(0, 0);
            monoid.divide(&key(1, 2), &key(1, 1), &mut quotient).unwrap();
            assert_eq!(quotient, key(0, 1));
            monoid.divide(&key(1, 2), &key(0, 2), &mut quotient).unwrap();
            assert_eq!(quotient, key(1, 0));

            let mut table = MonomialTable::new(monoid.words());
            let mut products = Vec::new();
            let both = table.intern(&key(1, 1));
            monoid.multiply(&key(0, 1), &table, &[both], &mut products).unwrap();
            assert_eq!(products, key(1, 1));
            assert!(monoid.compare(&key(1, 0), &key(0, 1)).is_gt());
        }
    }
}
