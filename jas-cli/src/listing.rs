//! A list of polynomials or vectors, written piece by piece since its text may be huge.

use std::io::Write;
use std::ops::Range;
use std::rc::Rc;

use jas_apps::io::Document;
use jas_apps::{Basis, DynRing, PolyRing, Polynomial, Result, Submodule, cluster, context};
use serde_json::Value;

use crate::failure::Outcome;

/// About how much text one thread makes at a time; shorter output starts no threads.
const CHUNK_BYTES: usize = 256 << 10;
const LONGEST_CHUNK: usize = 32;

/// Clones are cheap.
#[derive(Clone)]
pub struct Listing(Rc<Source>);

struct Source {
    /// The generators, or only their module where they are those of a basis.
    document: Document,
    basis: Option<Owner>,
}

/// What holds a basis, which is too large to copy.
enum Owner {
    Itself(Box<Basis<DynRing>>),
    Submodule(Submodule<DynRing>),
}

impl From<Document> for Listing {
    fn from(document: Document) -> Self {
        Self(Rc::new(Source { document, basis: None }))
    }
}

impl Listing {
    /// The elements of a basis. `has_vectors` matters for rank one alone.
    pub fn of_basis(basis: Basis<DynRing>, has_vectors: bool) -> Result<Self> {
        let document = Document::of_vectors(basis.module(), &[])?.with_vectors(has_vectors);
        Ok(Self(Rc::new(Source { document, basis: Some(Owner::Itself(basis.into())) })))
    }

    /// The basis of an ideal or module, which is computed here if it is not known.
    pub fn of_submodule(submodule: &Submodule<DynRing>, has_vectors: bool) -> Result<Self> {
        if submodule.modulus().is_some() {
            return submodule.by_basis()?.to_document(has_vectors).map(Self::from);
        }
        let document =
            Document::of_vectors(submodule.basis()?.module(), &[])?.with_vectors(has_vectors);
        Ok(Self(Rc::new(Source { document, basis: Some(Owner::Submodule(submodule.clone())) })))
    }

    pub fn of_polynomials(ring: &PolyRing<DynRing>, all: &[Polynomial<DynRing>]) -> Result<Self> {
        Document::of_polynomials(ring, all).map(Self::from)
    }

    pub fn ring(&self) -> &PolyRing<DynRing> {
        self.0.document.ring()
    }

    /// The JSON of the modulus, if there is one.
    pub fn modulus(&self) -> Option<Value> {
        let modulus = self.0.document.modulus();
        (!modulus.is_empty()).then(|| modulus.iter().map(ToString::to_string).collect())
    }

    /// The degrees of the basis vectors, if this lists vectors.
    pub fn degrees(&self) -> Option<&[i64]> {
        let document = &self.0.document;
        document.has_vectors().then(|| document.module().degrees())
    }

    pub fn to_document(&self) -> Result<Document> {
        let document = &self.0.document;
        let vectors = self.0.basis().map_or_else(|| document.vectors(), Basis::vectors);
        Document::of_vectors(document.module(), &vectors)?
            .with_vectors(document.has_vectors())
            .modulo(&document.modulus())
    }

    /// Writes a native document.
    pub fn write_text(&self, is_sparse: bool, out: &mut dyn Write) -> Outcome<()> {
        out.write_all(self.0.document.header().as_bytes())?;
        self.0.write_all("", ",\n", is_sparse, out)?;
        Ok(out.write_all(if self.0.len() == 0 { b"[]\n" } else { b"\n" })?)
    }

    /// Writes a JSON list. No name holds a character that JSON escapes.
    pub fn write_json(&self, is_sparse: bool, out: &mut dyn Write) -> Outcome<()> {
        out.write_all(b"[")?;
        self.0.write_all("\"", ", ", is_sparse, out)?;
        Ok(out.write_all(b"]")?)
    }
}

impl Source {
    fn basis(&self) -> Option<&Basis<DynRing>> {
        match self.basis.as_ref()? {
            Owner::Itself(basis) => Some(basis),
            Owner::Submodule(submodule) => submodule.basis().ok(),
        }
    }

    fn len(&self) -> usize {
        self.basis().map_or(self.document.len(), Basis::len)
    }

    fn write_one(
        &self,
        index: usize,
        writer: &Document,
        quote: &str,
        out: &mut String,
    ) -> Result<()> {
        let vector = match self.basis() {
            Some(basis) if !self.document.has_vectors() => {
                out.push_str(quote);
                basis.write_polynomial(index, out)?;
                out.push_str(quote);
                return Ok(());
            }
            Some(basis) => basis.vector(index),
            None => self.document.vector(index),
        };
        vector.map_or(Ok(()), |vector| writer.write_vector(&vector, quote, out))
    }

    fn write_all(
        &self,
        quote: &str,
        separator: &str,
        is_sparse: bool,
        out: &mut dyn Write,
    ) -> Outcome<()> {
        let module = self.document.module();
        let writer = Document::of_vectors(module, &[])?
            .with_vectors(self.document.has_vectors())
            .sparse(is_sparse);
        let format = |(range, mut text): (Range<usize>, String)| {
            text.clear();
            for index in range {
                text.push_str(if index > 0 { separator } else { "" });
                self.write_one(index, &writer, quote, &mut text)?;
            }
            Ok(text)
        };
        let mut next = 0;
        let mut written = 0;
        let mut step = 1;
        let mut buffers = vec![String::new()];
        while next < self.len() {
            context::report("writing", next, Some(self.len()))?;
            if written > CHUNK_BYTES {
                buffers.resize(2 * cluster::ranks() * context::threads(), String::new());
            }
            let starts = (next..self.len()).step_by(step);
            let ranges = starts.map(|start| start..self.len().min(start + step));
            next += step * buffers.len();
            buffers = cluster::map_to_text(ranges.zip(buffers), format)?;
            buffers.iter().try_for_each(|text| out.write_all(text.as_bytes()))?;
            let longest = buffers.iter().map(String::len).max().unwrap_or(0);
            written += longest;
            step = (step * CHUNK_BYTES / (longest + 1)).clamp(1, LONGEST_CHUNK.min(2 * step));
        }
        Ok(())
    }
}
