//! Names with indices, as other systems write them: `x(1)`, `x(1)(2)`, `x_{1}` and `x_(1,2)`.

use super::{Lexer, Token, TokenKind};

/// A name such as `x_(1,2)`, taken apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexedName<'a> {
    /// What stands before the indices, without a final `_`.
    pub stem: &'a str,
    /// One or more runs of ASCII letters and digits.
    pub indices: Vec<&'a str>,
}

impl<'a> IndexedName<'a> {
    /// Takes the indices that directly follow `name`, the token just taken, if there are any.
    pub fn read(name: Token<'a>, lexer: &mut Lexer<'a>) -> Option<Self> {
        let stem = name.text.strip_suffix('_').unwrap_or(name.text);
        let is_subscript = stem.len() < name.text.len();
        let mut end = name.end();
        let mut indices = Vec::new();

        while lexer.peek().start == end {
            let mut ahead = lexer.clone();
            let group = match ahead.advance().kind {
                TokenKind::Symbol('(') => group(&mut ahead, ')'),
                TokenKind::Symbol('{') if is_subscript => group(&mut ahead, '}'),
                _ => None,
            };
            let Some(group) = group else { break };
            indices.extend(group);
            end = ahead.advance().end();
            *lexer = ahead;

            // In `x_{1}(2)` the bracket is a factor.
            if is_subscript {
                break;
            }
        }
        (!indices.is_empty()).then_some(Self { stem, indices })
    }

    /// The name that jas gives such a variable: `x_1_2`.
    pub fn plain(&self) -> String {
        format!("{}_{}", self.stem, self.indices.join("_"))
    }

    /// The names by which a declared ring may know it.
    pub(super) fn spellings(&self) -> Vec<String> {
        let mut names = vec![self.plain(), format!("{}[{}]", self.stem, self.indices.join(","))];
        if let [index] = self.indices[..] {
            names.push(format!("{}{index}", self.stem));
        }
        names
    }
}

/// Takes indices between commas, up to `close`. Only LaTeX's braces may hold letters.
fn group<'a>(lexer: &mut Lexer<'a>, close: char) -> Option<Vec<&'a str>> {
    let is_allowed = |byte: u8| byte.is_ascii_digit() || close == '}' && byte.is_ascii_alphabetic();
    let mut indices = Vec::new();
    loop {
        let index = lexer.advance().text;
        if index.is_empty() || !index.bytes().all(is_allowed) {
            return None;
        }
        indices.push(index);
        if !lexer.eat(',') {
            return (lexer.peek().kind == TokenKind::Symbol(close)).then_some(indices);
        }
    }
}
