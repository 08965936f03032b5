//! A basis over a finite field as F4 keeps it, at a few bytes for each term. A large one is printed
//! and converted straight from this form.

use std::sync::OnceLock;

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::internal::print::{TermWriter, write_monomial};
use jas_poly::{FreeModule, PolyRing, Terms};

use super::Structure;
use crate::digits::{DigitField, is_zero};
use crate::skeleton::{all_monomials, skeleton};

/// Appends the text of the element with these digits.
type Write<'a> = &'a dyn Fn(&[u32], &mut String);

#[derive(Clone, Debug)]
pub(crate) struct Compact {
    pub(crate) structure: Structure,
    pub(crate) field: DigitField,
    /// By element. Those outside the basis are empty.
    pub(crate) tails: Vec<Vec<u32>>,
    /// The texts of all monomials, and where each starts.
    texts: OnceLock<(String, Vec<usize>)>,
}

impl Compact {
    pub(crate) fn new(structure: Structure, field: &DigitField, mut all: Vec<Vec<u32>>) -> Self {
        let mut tails = vec![Vec::new(); all.len()];
        for &element in &structure.elements {
            tails[element] = std::mem::take(&mut all[element]);
        }
        Self { structure, field: field.clone(), tails, texts: OnceLock::new() }
    }

    /// Over GF(2), where no tail has a zero.
    pub(super) fn of_ones(structure: Structure, field: &DigitField) -> Self {
        let mut tails = vec![Vec::new(); structure.shapes.all.len()];
        for &element in &structure.elements {
            tails[element] = vec![1; structure.shapes.tail(element).len()];
        }
        Self::new(structure, field, tails)
    }

    /// The monic multiples of non-zero values.
    pub(crate) fn of_values<R: RingFactory>(
        module: &FreeModule<R>,
        field: &DigitField,
        values: &[Terms<R::Value>],
    ) -> Result<Self> {
        let ring = module.ring().coefficients();
        let tail = |value: &Terms<_>| field.monic_tail(&field.encode(ring, value.coefficients())?);
        let tails = values.iter().map(tail).collect::<Result<_>>()?;

        let module = skeleton(module)?;
        Ok(Self::new(Structure::of(&module, &all_monomials(&module, values)), field, tails))
    }

    /// The tails of the basis, in its sequence.
    pub(crate) fn into_tails(self) -> Vec<Vec<u32>> {
        self.structure.select(self.tails)
    }

    pub(crate) fn len(&self) -> usize {
        self.structure.len()
    }

    /// The digits of a term of a tail, unless they are zero.
    #[inline]
    fn coefficient<'a>(&self, tail: &'a [u32], width: usize, at: usize) -> Option<&'a [u32]> {
        Some(&tail[at * width..][..width]).filter(|element| !is_zero(element))
    }

    /// An element of the basis, in a ring with these monomials. `value` makes its coefficients.
    pub(crate) fn value<R: RingFactory>(
        &self,
        ring: &PolyRing<R>,
        index: usize,
        value: &dyn Fn(&[u32]) -> R::Value,
    ) -> Terms<R::Value> {
        let tail = &self.tails[self.structure.elements[index]];
        let width = self.field.width();
        let coefficient = |at: usize| self.coefficient(tail, width, at).map(value);
        self.structure.value(ring, index, ring.coefficients().one_value(), coefficient)
    }

    /// Appends its text. Without a `write` for them, coefficients are the residues nearest to zero.
    pub(crate) fn write(
        &self,
        names: &[String],
        index: usize,
        write: Option<Write<'_>>,
        out: &mut String,
    ) {
        let shapes = &self.structure.shapes;
        let (texts, starts) = self.texts.get_or_init(|| self.monomial_texts(names));
        let text = |id: u32| &texts[starts[id as usize]..starts[id as usize + 1]];
        let element = self.structure.elements[index];
        let width = self.field.width();

        let mut writer = TermWriter::new(out);
        writer.integer_term(1, text(shapes.all[element].lead));
        for (at, &id) in shapes.tail(element).iter().enumerate().rev() {
            let Some(digits) = self.coefficient(&self.tails[element], width, at) else { continue };
            match write {
                Some(write) => writer.term(|out| write(digits, out), |out| out.push_str(text(id))),
                None => writer.integer_term(self.field.symmetric(digits).unwrap_or(0), text(id)),
            }
        }
        writer.finish();
    }

    fn monomial_texts(&self, names: &[String]) -> (String, Vec<usize>) {
        let shapes = &self.structure.shapes;
        let mut texts = String::new();
        let mut starts = vec![0];
        let mut exponents = vec![0; shapes.monoid.variables()];
        for key in shapes.monomials.keys().chunks_exact(shapes.monoid.words()) {
            shapes.monoid.unpack(key, &mut exponents);
            write_monomial(names, &exponents, &mut texts);
            starts.push(texts.len());
        }
        (texts, starts)
    }
}
