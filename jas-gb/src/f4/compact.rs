//! The result of F4 as it was computed, at a few bytes for each term. A large basis is printed
//! straight from this form.

use std::sync::{Arc, OnceLock};

use jas_core::{PrimeField, RingFactory};
use jas_poly::print::{TermWriter, write_monomial};
use jas_poly::{PolyRing, Terms};

use super::store::{Residue, Shapes, Tails};

#[derive(Clone, Debug)]
pub(crate) enum Coefficients {
    Narrow(Tails<u32>),
    Wide(Tails<u64>),
}

impl From<Tails<u32>> for Coefficients {
    fn from(tails: Tails<u32>) -> Self {
        Self::Narrow(tails)
    }
}

impl From<Tails<u64>> for Coefficients {
    fn from(tails: Tails<u64>) -> Self {
        Self::Wide(tails)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Compact {
    field: PrimeField,
    shapes: Arc<Shapes>,
    elements: Vec<usize>,
    /// One tail for each of `elements`.
    tails: Coefficients,
    /// The texts of all monomials, and where each starts.
    texts: OnceLock<(String, Vec<usize>)>,
}

impl Compact {
    pub(super) fn new<C: Residue>(
        field: PrimeField,
        shapes: Arc<Shapes>,
        elements: Vec<usize>,
        mut tails: Tails<C>,
    ) -> Self
    where
        Tails<C>: Into<Coefficients>,
    {
        let tails: Tails<C> =
            elements.iter().map(|&element| std::mem::take(&mut tails[element])).collect();
        Self { field, shapes, elements, tails: tails.into(), texts: OnceLock::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.elements.len()
    }

    /// Visits the first `count` terms of an element in descending order.
    #[inline]
    fn for_each_term(&self, index: usize, count: usize, mut visit: impl FnMut(u32, u64)) {
        visit(self.shapes.all[self.elements[index]].lead, 1);
        for (at, &monomial) in
            self.shapes.tail(self.elements[index]).iter().enumerate().rev().take(count - 1)
        {
            let value = match &self.tails {
                Coefficients::Narrow(tails) => tails[index][at].into(),
                Coefficients::Wide(tails) => tails[index][at],
            };
            if value != 0 {
                visit(monomial, value);
            }
        }
    }

    /// An element, or its leading term alone, in a ring with the monomials of the run's.
    pub(crate) fn value<R: RingFactory>(
        &self,
        ring: &PolyRing<R>,
        index: usize,
        lead_only: bool,
    ) -> Terms<R::Value> {
        let count = if lead_only { 1 } else { 1 + self.shapes.tail(self.elements[index]).len() };
        let (mut keys, mut coefficients) =
            (Vec::with_capacity(count * self.shapes.layout.words()), Vec::with_capacity(count));
        self.for_each_term(index, count, |monomial, value| {
            self.shapes.monomials.key(monomial).iter().for_each(|&word| keys.push(word));
            coefficients.push(ring.coefficients().integer_value(&value.into()));
        });
        ring.from_keys(&self.shapes.layout, keys, coefficients)
    }

    pub(crate) fn write(&self, names: &[String], index: usize, out: &mut String) {
        let (texts, starts) = self.texts.get_or_init(|| {
            let Shapes { layout, monomials, .. } = &*self.shapes;
            let (mut texts, mut starts, mut exponents) =
                (String::new(), vec![0], vec![0; names.len()]);
            for key in monomials.keys().chunks_exact(layout.words()) {
                layout.unpack(key, &mut exponents);
                write_monomial(names, &exponents, &mut texts);
                starts.push(texts.len());
            }
            (texts, starts)
        });
        let mut writer = TermWriter::new(out);
        self.for_each_term(index, usize::MAX, |monomial, value| {
            let text = &texts[starts[monomial as usize]..starts[monomial as usize + 1]];
            writer.integer_term(self.field.symmetric(value), text);
        });
        writer.finish();
    }
}
