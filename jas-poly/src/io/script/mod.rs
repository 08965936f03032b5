//! The declarations in a script or a transcript of another system.
//!
//! ```text
//! text -> transcript: what was typed -> syntax: statements -> scope: names and their values
//! ```
//!
//! Nothing is executed. A polynomial is kept as a formula in native text, and is
//! multiplied out once its ring is settled. A call that only computes has an unknown value,
//! which is a fault only if the ideal that is read depends on it. Any other statement is refused.

mod assign;
mod calls;
mod choice;
mod coefficients;
mod conway;
mod evaluate;
mod formula;
mod macaulay2;
mod magma;
mod orders;
mod oscar;
mod printout;
mod recognise;
mod rings;
mod sage;
mod scope;
mod short_form;
mod singular;
mod syntax;
mod tokens;
mod transcript;
mod value;
mod words;

use std::collections::BTreeSet;

use jas_core::internal::text::abbreviate;
use jas_core::{Error, Location, Result, context};

use self::formula::Formulas;
use self::scope::Scope;
use self::syntax::Parser;
use self::transcript::Transcript;
use super::Format;
use super::header::{Coefficients, Header, Pasted};
use super::source::Span;
use crate::{Completion, DynRing, DynValue, PolyRing, Terms};

pub(super) use recognise::recognise;

/// A system whose scripts are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum System {
    Singular,
    Macaulay2,
    Sage,
    Magma,
    Oscar,
}

impl System {
    const ALL: [Self; 5] = [Self::Singular, Self::Macaulay2, Self::Sage, Self::Magma, Self::Oscar];

    pub fn of(format: Format) -> Option<Self> {
        Self::ALL.into_iter().find(|system| system.format() == format)
    }

    pub fn format(self) -> Format {
        match self {
            Self::Singular => Format::Singular,
            Self::Macaulay2 => Format::Macaulay2,
            Self::Sage => Format::Sage,
            Self::Magma => Format::Magma,
            Self::Oscar => Format::Oscar,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Sage => "Sage",
            Self::Magma => "Magma",
            Self::Oscar => "OSCAR",
        }
    }

    /// Whether a statement goes on up to a semicolon, and not just to the end of its line.
    fn needs_semicolons(self) -> bool {
        matches!(self, Self::Singular | Self::Magma)
    }

    /// The index of the first entry of a list.
    fn first_index(self) -> i64 {
        i64::from(!matches!(self, Self::Macaulay2 | Self::Sage))
    }
}

/// An error and its byte offset. Few are ever reported, so lines are not counted until then.
#[derive(Clone, Debug)]
struct Fault {
    error: Error,
    at: usize,
}

type Outcome<T> = Result<T, Fault>;

impl Fault {
    fn new(at: usize, message: impl Into<String>) -> Self {
        Self { error: Error::input(message), at }
    }

    /// The fault of a statement or a construction that is no declaration.
    fn not_read(at: usize, word: &str) -> Self {
        let word = abbreviate(word);
        let reason = "jas runs no scripts, and takes only declared rings, polynomials and ideals";
        Self::new(at, format!("`{word}` is not read: {reason}"))
    }

    /// Places an error of the library, which may have a place in some other text.
    fn placing(at: usize) -> impl Fn(Error) -> Self {
        move |error| Self { error: Error::new(error.kind(), error.message()), at }
    }

    fn locate(self, text: &str) -> Error {
        self.error.at(Location::of(text, self.at))
    }
}

/// The generators that a script declares, before their ring is settled.
#[derive(Clone, Debug)]
pub(super) struct Script {
    formulas: Formulas,
    generators: Vec<usize>,
}

impl Script {
    /// The generators in `ring`. Errors have their place in `source`.
    pub fn generators(
        &self,
        ring: &PolyRing<DynRing>,
        source: Span<'_>,
    ) -> Result<Vec<Terms<DynValue>>> {
        self.formulas.evaluate(ring, &self.generators).map_err(|fault| fault.locate(source.text))
    }

    /// Adds the names that the generators use.
    pub fn collect_names(&self, names: &mut BTreeSet<String>) {
        self.formulas.collect_names(&self.generators, names);
    }
}

/// Reads the body of `header` as a script, and fills in what the header leaves open.
///
/// `outer` has the names of the ring for a script that declares none, unless that is guessed.
pub(super) fn read(
    system: System,
    header: &mut Header<'_>,
    outer: Option<&[String]>,
    completion: Completion,
) -> Result<()> {
    let source = header.body;
    let mut scope = Scope::new(system, outer, completion);
    let chosen = run(&mut scope, source).map_err(|fault| fault.locate(source.text))?;

    if let Some(ring) = chosen.ideal.ring.filter(|_| header.variables.is_none()) {
        let place = source.from(scope.rings[ring].at);
        let declared = scope.rings[ring].polynomials(chosen.at);
        let declared = declared.map_err(|fault| fault.locate(source.text))?.clone();
        header.coefficients = Some(Coefficients::Translated(declared.coefficients, place));
        header.variables = Some((declared.variables, place));
        header.order.get_or_insert((declared.order, place));
    }

    let line = |at| Location::of(source.text, at).line;
    let label = &chosen.label;
    let start = line(chosen.at);
    header.origin.description = format!("{} input, {label} of line {start}", system.name());
    for (at, warning) in &scope.warnings {
        header.origin.warnings.push(format!("line {}: {warning}", line(*at)));
    }
    let generators = chosen.ideal.generators.to_vec();
    header.pasted = Some(Pasted::Script(Script { formulas: scope.formulas, generators }));
    Ok(())
}

fn run(scope: &mut Scope<'_>, source: Span<'_>) -> Outcome<choice::Chosen> {
    let transcript = Transcript::of(scope.system, source);
    scope.has_prompts = transcript.has_prompts;
    let mut parser = Parser::new(scope.system, &transcript.typed, source.start);
    while parser.has_statement() {
        context::check().map_err(Fault::placing(parser.peek().start))?;
        words::refuse_keyword(scope.system, parser.peek())?;
        match scope.system {
            System::Singular => singular::statement(scope, &mut parser)?,
            _ => assign::statement(scope, &mut parser)?,
        }
        parser.end_statement()?;
    }

    if scope.system == System::Singular && scope.choice.is_empty() {
        printout::read(scope, source.text, &transcript.printed)?;
    }
    scope.chosen(source.start)
}
