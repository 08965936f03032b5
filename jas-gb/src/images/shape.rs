//! The monomials of a result, to which the coefficients of all its images are aligned.

use jas_core::internal::sharing::{fingerprint, put};
use jas_core::{Result, RingFactory};
use jas_poly::FreeModule;
use jas_poly::internal::Image;
use jas_poly::internal::prelude::*;

use crate::problem::Values;
use crate::skeleton::{Monomials, Skeleton};

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub(super) module: Skeleton,
    pub(super) polynomials: Vec<Monomials>,
}

impl Shape {
    pub(super) fn empty(module: &Skeleton) -> Self {
        Self { module: module.clone(), polynomials: Vec::new() }
    }

    /// The coefficients of other polynomials at these monomials, if they have no others.
    pub(super) fn align(&self, others: &[Monomials], image: Image, width: usize) -> Option<Image> {
        let flat = self.module.flat();
        let align = |((own, other), digits): ((&Monomials, &Monomials), Vec<u32>)| {
            if own == other {
                return Some(digits);
            }

            let layout = flat.common_layout([own, other]);
            let keys = flat.keys(other, layout);
            let mut terms =
                keys.chunks_exact(layout.words()).zip(digits.chunks_exact(width)).peekable();
            let mut aligned = vec![0; own.len() * width];
            for (key, place) in flat
                .keys(own, layout)
                .chunks_exact(layout.words())
                .zip(aligned.chunks_exact_mut(width))
            {
                terms.next_if(|term| term.0 == key).inspect(|term| place.copy_from_slice(term.1));
            }
            terms.next().is_none().then_some(aligned)
        };

        (others.len() == self.polynomials.len()).then_some(())?;
        self.polynomials.iter().zip(others).zip(image).map(align).collect()
    }

    /// Writes the polynomials with these residues, by which a checkpoint knows them.
    pub(super) fn describe(&self, image: &Image, out: &mut Vec<u8>) {
        let flat = self.module.flat();
        let layout = flat.common_layout(&self.polynomials);
        for (monomials, residues) in self.polynomials.iter().zip(image) {
            let residues: Vec<u64> = residues.iter().map(|&residue| residue.into()).collect();
            let mut bytes = Vec::new();
            put(&(&*flat.keys(monomials, layout), residues), &mut bytes);
            put(&fingerprint(&bytes), out);
        }
    }

    /// The polynomials with the values of these coefficients, in a module with this skeleton.
    pub(super) fn fill<R: RingFactory, C>(
        &self,
        module: &FreeModule<R>,
        lists: Vec<Vec<C>>,
        value: impl Fn(C) -> Result<R::Value>,
    ) -> Result<Values<R>> {
        let fill = |(monomials, list): (&Monomials, Vec<C>)| {
            let mut values = list.into_iter().map(&value);
            module.flat().map_values(monomials, |()| {
                values.next().unwrap_or_else(|| Ok(module.ring().coefficients().zero_value()))
            })
        };
        self.polynomials.iter().zip(lists).map(fill).collect()
    }
}
