//! Reading expressions in any ring.

mod indexed;
mod lexer;
mod names;
mod parser;

pub use indexed::IndexedName;
pub use lexer::{Lexer, Token, TokenKind};
pub use names::{Split, is_function, is_name, split};
pub use parser::{Dialect, MAX_NESTING, Parser};

use crate::{Result, RingFactory};

/// Reads a whole text as one value.
pub fn parse_value<R: RingFactory>(ring: &R, text: &str) -> Result<R::Value> {
    let mut parser = Parser::new(ring, Lexer::new(text), Dialect::Commas);
    let value = parser.equation()?;
    match parser.lexer.peek().kind {
        TokenKind::End => Ok(value),
        _ => Err(parser.lexer.expected("an operator or the end")),
    }
}

/// A text cut to a length that suits an error message.
pub fn abbreviate(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Whether a printed value needs brackets to stand as a factor.
pub fn is_sum(text: &str) -> bool {
    let is_sign = |byte: u8| matches!(byte, b'+' | b'-');
    // The first test vectorises, and settles it for long numbers.
    text.as_bytes()[text.len().min(1)..].iter().fold(false, |any, &byte| any | is_sign(byte))
        && outside_brackets(text).skip(1).any(is_sign)
}

/// Whether a printed value needs brackets to stand as a divisor.
pub fn is_compound(text: &str) -> bool {
    outside_brackets(text).any(|byte| matches!(byte, b'+' | b'-' | b'*' | b'/'))
}

fn outside_brackets(text: &str) -> impl Iterator<Item = u8> {
    let mut depth = 0usize;
    text.bytes().filter(move |byte| {
        depth += usize::from(matches!(byte, b'(' | b'<'));
        depth = depth.saturating_sub(usize::from(matches!(byte, b')' | b'>')));
        depth == 0
    })
}
