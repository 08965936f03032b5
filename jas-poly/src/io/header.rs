//! What a file says before its generators, in any format.

use jas_core::{Error, Result};

use super::document::Origin;
use super::script::Script;
use super::source::Span;
use super::tex::Translation;
use crate::{Completion, DynRing, ModuleOrder, Order};

/// The values come with their places, for errors that show only when they are put together.
#[derive(Clone, Debug)]
pub(super) struct Header<'a> {
    pub coefficients: Option<Coefficients<'a>>,
    pub variables: Option<(Vec<String>, Span<'a>)>,
    pub order: Option<(Order, Span<'a>)>,
    pub relations: Vec<Span<'a>>,
    pub modulo: Option<Span<'a>>,
    pub rank: Option<usize>,
    pub degrees: Option<(Vec<i64>, Span<'a>)>,
    pub module_order: Option<ModuleOrder>,
    pub schreyer: Option<Span<'a>>,
    pub body: Span<'a>,
    /// What the body says, if it is not a native list.
    pub pasted: Option<Pasted>,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) enum Pasted {
    Script(Script),
    Latex(Translation),
}

impl<'a> Header<'a> {
    /// The header that says nothing.
    pub fn before(body: Span<'a>) -> Self {
        Self {
            coefficients: None,
            variables: None,
            order: None,
            relations: Vec::new(),
            modulo: None,
            rank: None,
            degrees: None,
            module_order: None,
            schreyer: None,
            body,
            pasted: None,
            origin: Origin::default(),
        }
    }

    /// Reads the body as a native list.
    pub fn read_list<T>(&self, read: impl FnOnce(Span<'_>) -> Result<T>) -> Result<T> {
        match &self.pasted {
            Some(Pasted::Latex(translation)) => translation.read(self.body, read),
            _ => read(self.body),
        }
    }
}

/// The name of a coefficient ring. It is read only if nothing overrides it.
#[derive(Clone, Debug)]
pub(super) enum Coefficients<'a> {
    Written(Span<'a>),
    /// The native name for what stands at this place in another format.
    Translated(String, Span<'a>),
}

impl Coefficients<'_> {
    pub fn read(&self, completion: Completion) -> Result<DynRing> {
        let read = |span: Span<'_>| span.parse(|lexer| DynRing::read_with(lexer, completion));
        match self {
            Self::Written(span) => read(*span),
            Self::Translated(name, place) => read(Span::new(name))
                .map_err(|error| place.locate(Error::new(error.kind(), error.message()))),
        }
    }
}
