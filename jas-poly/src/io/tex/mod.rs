//! Reads LaTeX by writing it again as a native list.
//!
//! As in TeX, each letter is a symbol of its own, so `xy` is a product. A command that is not
//! listed here is refused by name.

mod formulas;
mod rows;

use jas_core::{Error, Location, Result};

use super::header::{Coefficients, Header};
use super::native;
use super::source::Span;
use crate::Completion;

/// Whether a text has a command or a `$` outside its comments.
pub(super) fn has_commands(span: Span<'_>) -> bool {
    let text = span.as_str();
    if !text.contains('\\') && !text.contains('$') {
        return false;
    }
    code_lines(text).any(|line| {
        // A backslash at the end of a line continues it, in many languages.
        line.contains('$') || line.trim_end().strip_suffix('\\').unwrap_or(line).contains('\\')
    })
}

/// Whether a text has braced subscripts, and no `*` as a program would write.
pub(super) fn has_subscripts(span: Span<'_>) -> bool {
    let has =
        |mark| span.as_str().contains(mark) && code_lines(span.as_str()).any(|l| l.contains(mark));
    has("_{") && !has("*")
}

fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(|line| line.split('#').next().unwrap_or(line))
}

/// Takes the ring from a first line such as `% in GF(7)[x,y]`, which jas itself writes.
pub(super) fn read_ring_comment(header: &mut Header<'_>, completion: Completion) {
    let source = header.body;
    let Some(rest) = source.as_str().trim_start().strip_prefix("% in ") else { return };
    let start = source.text.len() - rest.len();
    let line = source.from(start).until(start + rest.find('\n').unwrap_or(rest.len()));

    let is_ring = |ring: &(Coefficients<'_>, _)| ring.0.read(completion).is_ok();
    if let Some((coefficients, variables)) = native::ring(line).ok().filter(is_ring) {
        header.coefficients.get_or_insert(coefficients);
        header.variables.get_or_insert((variables, line));
    }
}

/// Native text that knows where each of its pieces came from.
#[derive(Clone, Debug, Default)]
pub(super) struct Translation {
    text: String,
    /// Offsets in the text, ascending, each with its offset in the source.
    anchors: Vec<(usize, usize)>,
}

impl Translation {
    /// `known` has the names of the ring, if one is declared.
    pub fn of(source: Span<'_>, known: &[String]) -> Result<Self> {
        rows::join(source, formulas::rows(source, known)?)
    }

    fn push(&mut self, text: &str, source_offset: usize) {
        self.anchors.push((self.text.len(), source_offset));
        self.text.push_str(text);
    }

    pub fn span(&self) -> Span<'_> {
        Span::new(&self.text)
    }

    /// Reads the native text, and moves the place of an error to the source.
    pub fn read<T>(&self, source: Span<'_>, read: impl FnOnce(Span<'_>) -> Result<T>) -> Result<T> {
        debug_assert!(!self.text.contains('\n'));
        read(self.span()).map_err(|error| {
            let Some(place) = error.location() else { return error };
            let offset =
                self.text.char_indices().nth(place.column - 1).map_or(self.text.len(), |c| c.0);
            let anchor = self.anchors.iter().rfind(|anchor| anchor.0 <= offset);
            let place = Location::of(source.text, anchor.map_or(source.start, |anchor| anchor.1));
            Error::new(error.kind(), error.message()).at(place)
        })
    }
}

fn fault(source: Span<'_>, offset: usize, message: impl Into<String>) -> Error {
    Error::input(message).at(Location::of(source.text, offset))
}
