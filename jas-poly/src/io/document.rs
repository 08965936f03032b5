//! A ring or module with a list of generators, and its native text.

use std::fmt::{self, Write};

use jas_core::{Error, ErrorKind, Result, RingElem, RingFactory};

use super::statements::Statements;
use crate::{DynRing, FreeModule, ModuleOrder, PolyRing, Polynomial, Terms, Vector};

/// What one part of a file holds: polynomials of a ring, or vectors of a free module.
///
/// It displays as a native file.
#[derive(Clone, Debug, PartialEq)]
pub struct Document<R: RingFactory = DynRing> {
    module: FreeModule<R>,
    values: Vec<Terms<R::Value>>,
    has_vectors: bool,
    pub(super) is_ring_guessed: bool,
    pub(super) modulus: Vec<Terms<R::Value>>,
    is_sparse: bool,
    pub(super) origin: Origin,
    /// What a system says beyond the generators.
    pub(super) statements: Option<Statements>,
}

/// What the reader has to say about a text.
#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    pub description: String,
    pub warnings: Vec<String>,
}

/// Documents are equal whatever they were read from.
impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<R: RingFactory> Document<R> {
    /// The document with these polynomials.
    pub fn of_polynomials(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Result<Self> {
        let values =
            polynomials.iter().map(|p| p.value_in(ring).cloned()).collect::<Result<_>>()?;
        Ok(Self::of_values(&ring.into(), values, false))
    }

    /// The document with these vectors.
    pub fn of_vectors(module: &FreeModule<R>, vectors: &[Vector<R>]) -> Result<Self> {
        let values = vectors.iter().map(|v| v.value_in(module).cloned()).collect::<Result<_>>()?;
        Ok(Self::of_values(module, values, true))
    }

    /// The same over the quotient ring by these polynomials, as the line `modulo:` says.
    pub fn modulo(self, modulus: &[Polynomial<R>]) -> Result<Self> {
        let values = modulus.iter().map(|f| f.value_in(self.ring()).cloned());
        Ok(Self { modulus: values.collect::<Result<_>>()?, ..self })
    }

    /// Whether vectors are written by their non-zero entries, as `[2: x, 40: y]`.
    #[must_use]
    pub fn sparse(self, is_sparse: bool) -> Self {
        Self { is_sparse, ..self }
    }

    /// The polynomials that count as zero. `Submodule::from_document` in jas-apps heeds them.
    pub fn modulus(&self) -> Vec<Polynomial<R>> {
        self.modulus.iter().map(|value| self.ring().element(value.clone())).collect()
    }

    /// The modulus in a ring with at least these variables.
    pub(super) fn modulus_in(&self, ring: &PolyRing<R>) -> Result<Vec<Terms<R::Value>>> {
        FreeModule::from(ring).moved_from(&self.ring().into(), &self.modulus)
    }

    /// The polynomial ring.
    pub fn ring(&self) -> &PolyRing<R> {
        self.module.ring()
    }

    /// The free module, of rank one for polynomials.
    pub fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    /// Whether the generators are vectors.
    pub fn has_vectors(&self) -> bool {
        self.has_vectors
    }

    /// Whether the file declared no ring, so that its names were taken for the variables.
    pub fn is_ring_guessed(&self) -> bool {
        self.is_ring_guessed
    }

    /// What the text was recognised as, such as ``Singular input, the ideal `i` of line 3``.
    /// A document that was not read has none.
    pub fn origin(&self) -> Option<&str> {
        Some(self.origin.description.as_str()).filter(|description| !description.is_empty())
    }

    /// Where the text may not mean what its author thinks, as with `xy` beside `x` and `y` in a
    /// ring that is guessed. Show them to the user.
    pub fn warnings(&self) -> &[String] {
        &self.origin.warnings
    }

    /// The generators, provided that the rank is one.
    pub fn polynomials(&self) -> Result<Vec<Polynomial<R>>> {
        match self.module.rank() {
            1 => Ok(self.values.iter().map(|value| self.ring().element(value.clone())).collect()),
            rank => {
                Err(Error::input(format!("expected polynomials, found vectors of rank {rank}")))
            }
        }
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no generators.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether generators of rank one count as vectors, and so are written in brackets.
    #[must_use]
    pub fn with_vectors(self, has_vectors: bool) -> Self {
        Self { has_vectors: has_vectors || self.module.rank() != 1, ..self }
    }

    /// The generator with this position, as a vector.
    pub fn vector(&self, index: usize) -> Option<Vector<R>> {
        self.values.get(index).map(|value| self.module.element(value.clone()))
    }

    /// Appends a vector as this document would list it, with each polynomial between two `quote`s.
    /// With the [header](Self::header), that writes a document piece by piece.
    pub fn write_vector(&self, vector: &Vector<R>, quote: &str, out: &mut String) -> Result<()> {
        self.write_value(vector.value_in(&self.module)?, quote, out)
    }

    /// The generators as vectors.
    pub fn vectors(&self) -> Vec<Vector<R>> {
        self.values.iter().map(|value| self.module.element(value.clone())).collect()
    }

    /// The same generators over a ring with the same coefficients and at least these variables,
    /// which may have another order.
    pub fn moved_to(self, ring: &PolyRing<R>) -> Result<Self> {
        let module = self.module.over(ring)?;
        self.moved_into(&module)
    }
}

impl<R: RingFactory> Document<R> {
    /// The document with these values of the module's flat ring.
    pub(crate) fn of_values(
        module: &FreeModule<R>,
        values: Vec<Terms<R::Value>>,
        has_vectors: bool,
    ) -> Self {
        let has_vectors = has_vectors || module.rank() != 1;
        Self {
            module: module.clone(),
            values,
            has_vectors,
            is_ring_guessed: false,
            modulus: Vec::new(),
            is_sparse: false,
            origin: Origin::default(),
            statements: None,
        }
    }

    /// The generators as values of the module's flat ring.
    pub(crate) fn values(&self) -> &[Terms<R::Value>] {
        &self.values
    }

    /// The generators as values of the module's flat ring.
    pub(crate) fn into_values(self) -> Vec<Terms<R::Value>> {
        self.values
    }

    /// As [`Self::moved_to`], into a module of the same rank.
    pub fn moved_into(self, module: &FreeModule<R>) -> Result<Self> {
        if self.module == *module {
            return Ok(self);
        }
        let source = self.ring();
        let target = module.ring();
        let has_names = source.variable_names().iter().all(|x| target.find_variable(x).is_some());
        let is_same_algebra = !source.has_relations() && !target.has_relations()
            || source.with_order(target.order().clone()).is_ok_and(|ring| ring == *target);
        let fits = source.coefficients() == target.coefficients() && is_same_algebra;
        let mismatch = |message| Err(Error::new(ErrorKind::Mismatch, message));
        if !(has_names && fits) {
            return mismatch(format!("cannot mix the ring {source:?} with {target:?}"));
        }
        if self.statements.is_some() {
            return mismatch("a system with conditions or roots stays in its ring".to_owned());
        }
        let rank = self.module.rank();
        let wanted = module.rank();
        if rank != wanted {
            return mismatch(format!("cannot mix rank {rank} with rank {wanted}"));
        }
        let values = module.moved_from(&self.module, &self.values)?;
        Ok(Self {
            modulus: self.modulus_in(target)?,
            ..Self::of_values(module, values, self.has_vectors)
        })
    }

    /// The lines before the generators.
    pub fn header(&self) -> String {
        let ring = self.ring();
        let module = &self.module;
        let mut out = format!("ring: {ring}\norder: {}\n", ring.order());
        let mut line =
            |word, values: Vec<String>| _ = writeln!(out, "{word}: {}", values.join(", "));
        if ring.has_relations() {
            let relations = ring.relations();
            line("relations", relations.iter().map(|(b, a, p)| format!("{b}*{a} = {p}")).collect());
        }
        if !self.modulus.is_empty() {
            line("modulo", self.modulus.iter().map(|value| ring.text(value)).collect());
        }
        if self.has_vectors {
            line("rank", vec![module.rank().to_string()]);
        }
        // Without the line, the monomials of a Schreyer order would give the degrees.
        let is_schreyer = matches!(module.order(), ModuleOrder::Schreyer(_)) && module.rank() > 0;
        if is_schreyer || module.degrees().iter().any(|&degree| degree != 0) {
            line("degrees", module.degrees().iter().map(i64::to_string).collect());
        }
        match module.order() {
            ModuleOrder::TermOverPosition => {}
            ModuleOrder::PositionOverTerm => line("module-order", vec!["pot".to_owned()]),
            ModuleOrder::Schreyer(monomials) => {
                line("module-order", vec![super::schreyer::text(ring.variable_names(), monomials)]);
            }
        }
        out
    }

    /// Appends a value of this document's module, with each polynomial between two `quote`s.
    pub(crate) fn write_value(
        &self,
        value: &Terms<R::Value>,
        quote: &str,
        out: &mut String,
    ) -> Result<()> {
        let write = |entry: &Terms<R::Value>, out: &mut String| {
            out.push_str(quote);
            self.ring().write(entry, out);
            out.push_str(quote);
        };
        if !self.has_vectors {
            write(value, out);
            return Ok(());
        }
        let vector = self.module.element(value.clone());
        if self.is_sparse {
            super::sparse::write(&vector, quote, out);
            return Ok(());
        }

        let zero = self.ring().zero_value();
        let entries = vector.nonzero_entries();
        let mut entries = entries.iter().peekable();
        out.push('[');
        for component in 0..self.module.rank() {
            out.push_str(if component > 0 { ", " } else { "" });
            let entry = entries.next_if(|(next, _)| *next == component);
            write(entry.map_or(&zero, |(_, entry)| entry.value()), out);
        }
        out.push(']');
        Ok(())
    }
}

impl<R: RingFactory> fmt::Display for Document<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = self.header();
        for (i, value) in self.values.iter().enumerate() {
            out.push_str(if i > 0 { ",\n" } else { "" });
            self.write_value(value, "", &mut out).map_err(|_| fmt::Error)?;
        }
        writeln!(f, "{out}{}", if self.values.is_empty() { "[]" } else { "" })
    }
}
