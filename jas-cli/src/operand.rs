//! A document as an ideal or a module.

use std::path::Path;

use jas_apps::io::Document;
use jas_apps::{DynRing, Error, Ideal, Submodule};

use crate::answer::Answer;
use crate::failure::Outcome;
use crate::listing::Listing;
use crate::session::Session;

pub struct Operand {
    pub submodule: Submodule<DynRing>,
    /// Tells a module of rank one from an ideal, so that results are printed as the input was.
    pub has_vectors: bool,
}

impl From<Document> for Operand {
    fn from(document: Document) -> Self {
        let (module, has_vectors) = (document.module().clone(), document.has_vectors());
        Self { submodule: Submodule::from_values(&module, document.into_values()), has_vectors }
    }
}

impl Operand {
    pub fn ideal(&self) -> Outcome<Ideal<DynRing>> {
        let rank = self.submodule.module().rank();
        let refusal = || Error::input(format!("expected an ideal, found a module of rank {rank}"));
        Ok(self.submodule.as_ideal().ok_or_else(refusal)?)
    }

    /// The basis of a result of the same kind as this.
    pub fn answer(&self, result: &Submodule<DynRing>) -> Outcome<Answer> {
        Ok(Answer::generators(Listing::of_submodule(result, self.has_vectors)?))
    }

    /// The generators of a result of the same kind as this, as they stand.
    pub fn answer_as_given(&self, result: &Submodule<DynRing>) -> Answer {
        let document =
            Document::of_values(result.module(), result.values().to_vec(), self.has_vectors);
        Answer::generators(document.into())
    }
}

impl Answer {
    /// The basis of an ideal.
    pub fn ideal(ideal: &Ideal<DynRing>) -> Outcome<Self> {
        Ok(Self::generators(Listing::of_submodule(ideal, false)?))
    }
}

impl Session<'_> {
    /// The ideal or module of a file with one document.
    pub fn operand(&self, path: &Path) -> Outcome<Operand> {
        match self.saved(path)? {
            Some(submodule) => {
                Ok(Operand { has_vectors: submodule.module().rank() != 1, submodule })
            }
            None => self.document(path).map(Operand::from),
        }
    }

    /// The ideal of a file with one document.
    pub fn ideal(&self, path: &Path) -> Outcome<Ideal<DynRing>> {
        self.operand(path)?.ideal()
    }
}
