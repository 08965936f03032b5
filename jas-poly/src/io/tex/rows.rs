//! Decides which rows of a display are generators of their own, and which go on from the last.

use jas_core::Result;

use super::{Translation, fault};
use crate::io::source::Span;

/// What ends a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Break {
    /// The end of a formula, or a word such as "and".
    #[default]
    Certain,
    /// `\\`, or the end of a line in a text that has no `\\`.
    Line,
    /// `\\` in an environment that holds one long formula.
    Wrap,
}

/// Native pieces, each with its offset in the source.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub pieces: Vec<(String, usize)>,
    /// Whether `&` or a wide space stands before the first piece.
    pub is_indented: bool,
    pub end: Break,
}

impl Row {
    fn first(&self) -> &str {
        self.pieces.first().map_or("", |piece| &piece.0)
    }

    pub fn last(&self) -> &str {
        self.pieces.last().map_or("", |piece| &piece.0)
    }

    fn is_equation(&self) -> bool {
        self.pieces.iter().any(|piece| is_relation(&piece.0))
    }
}

pub(super) fn is_operator(piece: &str) -> bool {
    matches!(piece, "+" | "-" | "*" | "/") || is_relation(piece)
}

fn is_relation(piece: &str) -> bool {
    matches!(piece, "=" | "≠" | "<" | "≤" | ">" | "≥")
}

/// The rows as one list with commas.
pub(super) fn join(source: Span<'_>, rows: Vec<Row>) -> Result<Translation> {
    let mut translation = Translation::default();
    let mut previous: Option<Row> = None;
    // Whether the generator that is being written has its `=`.
    let mut has_equals = false;

    for row in rows {
        let at = row.pieces.first().map_or(source.start, |piece| piece.1);
        if let Some(previous) = &previous {
            let goes_on = continues(previous, has_equals, &row).ok_or_else(|| {
                let message = "this row may go on from the one before, or be a generator of its \
                               own: join them, or end that one with a comma";
                fault(source, at, message)
            })?;
            has_equals &= goes_on;
            if !goes_on && !matches!(previous.last(), "," | ";") {
                translation.push(",", at);
            }
        }
        has_equals |= row.is_equation();
        row.pieces.iter().for_each(|(text, at)| translation.push(text, *at));
        previous = Some(row);
    }
    Ok(translation)
}

/// Whether `row` goes on from `previous`, if that can be told.
fn continues(previous: &Row, has_equals: bool, row: &Row) -> Option<bool> {
    let last = previous.last();
    let first = row.first();
    if matches!(last, "," | ";") {
        return Some(false);
    }
    // Some journals repeat the sign after a break.
    if is_operator(last) {
        return (!(last == "-" && first == "-")).then_some(true);
    }
    let is_open = last.ends_with(['(', '{']) || first.starts_with([')', '}', ',', ';']);
    if is_open || previous.end == Break::Wrap {
        return Some(true);
    }

    let starts_anew = has_equals && row.is_equation();
    match first {
        _ if previous.end == Break::Certain => Some(false),
        "+" | "-" if starts_anew => Some(false),
        "-" if has_equals && row.is_indented => Some(true),
        "-" if !has_equals && !row.is_equation() && !row.is_indented => Some(false),
        "-" => None,
        _ => Some(is_operator(first)),
    }
}
