//! A document as an ideal or a module.

use std::path::Path;

use jas_apps::io::Document;
use jas_apps::{DynRing, Error, Ideal, Polynomial, Submodule};

use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;
use crate::session::Session;

pub struct Operand {
    pub submodule: Submodule<DynRing>,
    /// Tells a module of rank one from an ideal, so that results are printed as the input was.
    pub has_vectors: bool,
}

impl Operand {
    pub fn of(document: Document) -> Outcome<Self> {
        Ok(Self {
            has_vectors: document.has_vectors(),
            submodule: Submodule::from_document(document)?,
        })
    }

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
    pub fn answer_as_given(&self, result: &Submodule<DynRing>) -> Outcome<Answer> {
        Ok(Answer::generators(result.to_document(self.has_vectors)?.into()))
    }

    /// Other generators over the ring of this, which may be a quotient ring.
    pub fn within_ring(&self, other: &Submodule<DynRing>) -> Outcome<Submodule<DynRing>> {
        Ok(self
            .submodule
            .modulus()
            .map_or_else(|| Ok(other.clone()), |modulus| other.modulo(modulus))?)
    }

    /// A list of polynomials in the ring of this.
    pub fn polynomials(&self, all: &[Polynomial<DynRing>]) -> Outcome<Listing> {
        let ideal = self.within_ring(&Ideal::new(self.submodule.ring(), all)?.into())?;
        Ok(ideal.to_document(false)?.into())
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
            None => self.operands([path]).map(|[operand]| operand),
        }
    }

    /// Those of files with one document each, in the ring of the first.
    pub fn operands<const N: usize>(&self, paths: [&Path; N]) -> Outcome<[Operand; N]> {
        let operands = self.each(&paths, true)?.into_iter().map(Operand::of);
        operands.collect::<Outcome<Vec<_>>>()?.try_into().map_err(|_| Failure::internal())
    }

    /// As [`operands`](Self::operands), but each keeps its own degrees.
    pub fn submodules(&self, paths: &[&Path]) -> Outcome<Vec<Submodule<DynRing>>> {
        let documents = self.each(paths, false)?.into_iter();
        Ok(documents.map(Submodule::from_document).collect::<Result<_, _>>()?)
    }

    /// The ideal of a file with one document.
    pub fn ideal(&self, path: &Path) -> Outcome<Ideal<DynRing>> {
        self.operand(path)?.ideal()
    }
}
