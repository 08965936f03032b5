//! The variables of a list that declares no ring.

use std::collections::BTreeSet;

use jas_core::internal::Arrange;
use jas_core::internal::text::{IndexedName, TokenKind, is_function};

use super::list;
use super::source::Span;

/// Adds the names in a list, but for those of functions that are called.
pub(super) fn collect_names(span: Span<'_>, names: &mut BTreeSet<String>) {
    let mut lexer = list::without_constructor(span).lexer();
    while lexer.peek().kind != TokenKind::End {
        let token = lexer.advance();
        if token.kind != TokenKind::Name {
            continue;
        }
        let is_called = matches!(lexer.peek().kind, TokenKind::Symbol('(' | '['));
        if is_called && (is_function(token.text) || token.text == "Eq") {
            continue;
        }

        if let Some(indexed) = IndexedName::read(token, &mut lexer) {
            names.insert(indexed.plain());
        } else if !names.contains(token.text) {
            names.insert(token.text.to_owned());
        }
    }
}

/// Sorts names so that runs of digits compare as numbers: `a, b, x2, x10`.
pub(super) fn sort_naturally(names: &mut [String]) {
    names.arrange_by_key(|name| {
        let characters: Vec<char> = plain_digits(name).chars().collect();
        let runs =
            characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
                let run: String = run.iter().skip_while(|&&c| c == '0').collect();
                (if run.starts_with(|c: char| c.is_ascii_digit()) { run.len() } else { 0 }, run)
            });
        (runs.collect::<Vec<_>>(), name.clone())
    });
}

/// The text with subscript digits written as ordinary ones.
pub(super) fn plain_digits(text: &str) -> String {
    let plain = |c: char| char::from_digit((c as u32).wrapping_sub('₀' as u32), 10).unwrap_or(c);
    text.chars().map(plain).collect()
}
