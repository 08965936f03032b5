//! Finite fields as polynomials modulo an irreducible one.

use std::cell::Cell;
use std::rc::Rc;

use jas_core::{Integer, Random, Result};

use super::{Dense, Field, Modulus};

/// An extension of the prime field `F`.
#[derive(Clone, Debug)]
pub(crate) struct Extension<F: Field> {
    base: F,
    modulus: Modulus<F>,
    met_zero_divisor: Rc<Cell<bool>>,
}

impl<F: Field> Extension<F> {
    /// The residues modulo a monic polynomial.
    pub(crate) fn modulo(base: F, modulus: Vec<F::Elem>) -> Self {
        Self { modulus: Modulus::new(&base, modulus), base, met_zero_divisor: Rc::default() }
    }

    /// Whether an inversion has shown the modulus to be reducible, which voids all results.
    pub(crate) fn met_zero_divisor(&self) -> bool {
        self.met_zero_divisor.get()
    }

    /// An extension of this degree, the same one each time.
    pub(crate) fn new(base: F, degree: usize) -> Result<Self> {
        let random = &mut Random::new(0);
        loop {
            let modulus: Vec<_> =
                (0..degree).map(|_| base.random(random)).chain([base.one()]).collect();
            if Dense(&base).is_irreducible(&modulus)? {
                return Ok(Self::modulo(base, modulus));
            }
        }
    }
}

impl<F: Field> Field for Extension<F> {
    type Elem = Vec<F::Elem>;

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.modulus.degree()
    }

    fn assemble(&self, coordinates: &[Integer]) -> Self::Elem {
        Dense(&self.base).lowered(coordinates)
    }

    fn coordinates(&self, a: &Self::Elem) -> Vec<Integer> {
        Dense(&self.base).lifted(a)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Dense(&self.base).add(a, b)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Dense(&self.base).sub(a, b)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.modulus.mul(a, b)
    }

    fn inverse(&self, a: &Self::Elem) -> Self::Elem {
        let inverse = Dense(&self.base).inverse_modulo(a, self.modulus.polynomial());
        self.met_zero_divisor
            .set(self.met_zero_divisor.get() || inverse.is_none() && !a.is_empty());
        inverse.unwrap_or_default()
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        Dense(&self.base).random(self.degree(), random)
    }

    fn dots<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a [Self::Elem], &'a [Self::Elem])>,
    ) -> Self::Elem
    where
        Self: 'a,
    {
        let mut sum = vec![F::Elem::default(); 2 * self.degree() - 1];
        for (x, y) in pairs.flat_map(|(a, b)| a.iter().zip(b)) {
            x.iter().enumerate().for_each(|(i, c)| self.base.add_multiple(&mut sum[i..], c, y));
        }
        self.modulus.reduce(Dense(&self.base).trimmed(sum))
    }

    fn fast_length(&self) -> usize {
        24
    }

    /// By Kronecker's substitution.
    fn product(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        let (dense, width) = (Dense(&self.base), 2 * self.degree() - 1);
        let spread = |a: &[Self::Elem]| {
            let mut flat = vec![F::Elem::default(); (a.len() - 1) * width + self.degree()];
            flat.chunks_mut(width).zip(a).for_each(|(slot, c)| slot[..c.len()].clone_from_slice(c));
            flat
        };
        let flat = self.base.product(&spread(a), &spread(b));
        flat.chunks(width).map(|c| self.modulus.reduce(dense.trimmed(c.to_vec()))).collect()
    }
}
