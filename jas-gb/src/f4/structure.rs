//! The monomials of a finished basis, which all its images share.

use std::sync::Arc;

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{PolyRing, Terms};

use super::symbolic::{Monoid, Shapes};
use crate::overflow::{pack, widening};
use crate::skeleton::{Exponents, Monomials, Skeleton};

#[derive(Clone, Debug)]
pub(crate) struct Structure {
    /// Their keys are those of the layout.
    pub(super) shapes: Arc<Shapes>,
    /// The elements that make the basis, by ascending leading monomial.
    pub(crate) elements: Vec<usize>,
}

impl Structure {
    pub(super) fn new(shapes: Shapes, elements: Vec<usize>) -> Self {
        debug_assert!(!shapes.monoid.is_squarefree());
        Self { shapes: Arc::new(shapes), elements }
    }

    /// Element i has the monomials of value i, which must not be zero.
    pub(crate) fn of(module: &Skeleton, values: &[Monomials]) -> Self {
        let layout = module.flat().common_layout(values);
        let mut shapes = Shapes::new(Monoid::packed(layout));
        let elements =
            values.iter().map(|value| shapes.push_keys(&module.flat().keys(value, layout)));
        let elements = elements.collect();
        Self::new(shapes, elements)
    }

    /// Each element has a leading monomial, and as its tail some of the ascending `standard` ones.
    pub(crate) fn of_relations(
        module: &Skeleton,
        standard: &[Exponents],
        relations: &[(&Exponents, &[u32])],
    ) -> Result<Self> {
        let flat = module.flat();
        widening(flat, flat.common_layout::<()>([]), |layout| {
            let mut shapes = Shapes::new(Monoid::packed(layout));
            for monomial in standard {
                shapes.monomials.intern(&pack(layout, monomial)?);
            }
            for (lead, tail) in relations {
                let lead = shapes.monomials.intern(&pack(layout, lead)?);
                shapes.push(lead, tail.to_vec(), usize::MAX);
            }
            Ok(Self::new(shapes, (0..relations.len()).collect()))
        })
    }

    /// The number of elements in the basis.
    pub(crate) fn len(&self) -> usize {
        self.elements.len()
    }

    /// Those of the basis, from a list for each element.
    pub(super) fn select<D>(&self, mut all: Vec<Vec<D>>) -> Vec<Vec<D>> {
        self.elements.iter().map(|&element| std::mem::take(&mut all[element])).collect()
    }

    pub(crate) fn leads(&self) -> Vec<Exponents> {
        let lead = |&element: &usize| self.shapes.monoid.exponents(self.shapes.lead(element));
        self.elements.iter().map(lead).collect()
    }

    /// The leading monomial of an element of the basis, with a coefficient.
    pub(crate) fn leading_term<R: RingFactory, V>(
        &self,
        ring: &PolyRing<R>,
        index: usize,
        one: V,
    ) -> Terms<V> {
        let key = self.shapes.lead(self.elements[index]).to_vec();
        ring.from_keys(self.shapes.monoid.layout(), key, vec![one])
    }

    /// An element of the basis. `coefficient` gives that of each place in its tail, unless it is zero.
    pub(crate) fn value<R: RingFactory, V>(
        &self,
        ring: &PolyRing<R>,
        index: usize,
        one: V,
        coefficient: impl Fn(usize) -> Option<V>,
    ) -> Terms<V> {
        let shapes = &*self.shapes;
        let element = self.elements[index];
        let tail = shapes.tail(element);
        let mut keys = Vec::with_capacity((1 + tail.len()) * shapes.monoid.words());
        let mut coefficients = Vec::with_capacity(1 + tail.len());
        keys.extend_from_slice(shapes.lead(element));
        coefficients.push(one);

        for (at, &id) in tail.iter().enumerate().rev() {
            if let Some(c) = coefficient(at) {
                // Keys are short, and a call to copy them would cost more.
                shapes.monomials.key(id).iter().for_each(|&word| keys.push(word));
                coefficients.push(c);
            }
        }
        ring.from_keys(shapes.monoid.layout(), keys, coefficients)
    }
}
