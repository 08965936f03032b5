//! Submodules as the documents of a file.

use jas_core::{Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::io::Document;

use super::Submodule;
use crate::Ideal;

impl<R: RingFactory> Submodule<R> {
    /// The submodule that a document describes, over its [modulus](Document::modulus) if it has one.
    pub fn from_document(document: Document<R>) -> Result<Self> {
        let modulus = Ideal::new(document.ring(), document.modulus())?;
        let module = document.module().clone();
        Self::from_values(&module, document.into_values()).modulo(&modulus)
    }

    /// The document with the generators and the modulus. `has_vectors` matters for rank one alone,
    /// which is otherwise written as an ideal.
    pub fn to_document(&self, has_vectors: bool) -> Result<Document<R>> {
        let modulus = self.modulus().map(Ideal::generators).unwrap_or_default();
        Document::of_values(self.module(), self.own_values().to_vec(), has_vectors).modulo(&modulus)
    }
}
