//! Cuts text into numbers, names and symbols, as people type and paste them.

use super::{MAX_NESTING, abbreviate};
use crate::{Error, Location};

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Digits, perhaps with a decimal point and an exponent.
    Number,
    /// A letter or `_` and what follows, with an index as in `x[1]`; or a tuple, as `<1, 2>`.
    Name,
    /// Raised digits, perhaps after a raised minus.
    Superscript,
    /// Any other character; variants of `-`, `*`, `/`, `^` and `=` come in their plain form,
    /// and `<=`, `>=` and `!=` as `≤`, `≥` and `≠`.
    Symbol(char),
    /// The end of the text.
    End,
}

/// A piece of the text.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// What it is.
    pub kind: TokenKind,
    /// How it is written.
    pub text: &'a str,
    /// Its byte offset.
    pub start: usize,
    /// Whether a line ends between it and the token before.
    pub starts_line: bool,
}

impl Token<'_> {
    /// The byte offset after it.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// The tokens of a text, with one of look-ahead. `#` starts a comment.
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    text: &'a str,
    next: Token<'a>,
}

impl<'a> Lexer<'a> {
    /// Reads all of `text`.
    pub fn new(text: &'a str) -> Self {
        Self::starting_at(text, 0)
    }

    /// Reads from a byte offset; places still count from the start of `text`.
    pub fn starting_at(text: &'a str, offset: usize) -> Self {
        Self { text, next: scan(text, offset) }
    }

    /// This lexer, moved on to where a copy of it has come.
    #[must_use]
    pub fn resumed_at(&self, token: Token<'_>) -> Self {
        let next = Token { starts_line: token.starts_line, ..scan(self.text, token.start) };
        Self { text: self.text, next }
    }

    /// The next token.
    pub fn peek(&self) -> Token<'a> {
        self.next
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Token<'a> {
        let following = scan(self.text, self.next.end());
        std::mem::replace(&mut self.next, following)
    }

    /// Takes the next token if it is this symbol.
    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.next.kind == TokenKind::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    /// After an operand, `<` is a comparison. This takes it for the start of a tuple instead, if
    /// that is a known name.
    pub(super) fn reread_as_tuple(&mut self, is_known: impl FnOnce(&str) -> bool) -> bool {
        let rest = &self.text[self.next.start..];
        let tuple = tuple_length(rest).map(|length| &rest[..length]).filter(|name| is_known(name));
        if let Some(text) = tuple {
            self.next = Token { kind: TokenKind::Name, text, ..self.next };
        }
        tuple.is_some()
    }

    /// Takes this symbol, or fails.
    pub fn expect(&mut self, symbol: char) -> Result<(), Error> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Takes a name, or fails for lack of `what`.
    pub fn name(&mut self, what: &str) -> Result<&'a str, Error> {
        match self.next.kind {
            TokenKind::Name => Ok(self.advance().text),
            _ => Err(self.expected(what)),
        }
    }

    /// Takes a whole number with its sign, or fails for lack of `what`.
    pub fn number<T: std::str::FromStr>(&mut self, what: &str) -> Result<T, Error> {
        let sign = if self.eat('-') { "-" } else { "" };
        let number =
            format!("{sign}{}", self.next.text).parse().map_err(|_| self.expected(what))?;
        self.advance();
        Ok(number)
    }

    /// Gives an error the place of a token.
    pub fn locate(&self, error: Error, token: Token<'_>) -> Error {
        error.at(Location::of(self.text, token.start))
    }

    /// An input error at a token.
    pub fn error(&self, token: Token<'_>, message: impl Into<String>) -> Error {
        self.locate(Error::input(message), token)
    }

    /// The error for a next token that is not what the grammar wants.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match self.next.kind {
            TokenKind::End => "the end of the input".to_owned(),
            _ => format!("`{}`", abbreviate(self.next.text).escape_debug()),
        };
        self.error(self.next, format!("expected {wanted}, found {found}"))
    }
}

fn scan(text: &str, mut start: usize) -> Token<'_> {
    let mut starts_line = false;
    loop {
        let rest = text.get(start..).unwrap_or("");
        let (kind, length) = match rest.chars().next() {
            None => (TokenKind::End, 0),
            Some('#') => {
                start += rest.find(['\n', '\r']).unwrap_or(rest.len());
                continue;
            }
            Some(c) if c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}') => {
                starts_line |= matches!(c, '\n' | '\r');
                start += c.len_utf8();
                continue;
            }
            Some('/') if is_julia_fraction(&text[..start], rest) => (TokenKind::Symbol('/'), 2),
            Some('<') if ends_in_operand(&text[..start]) => comparison(rest),
            Some(c) => classify(c, rest),
        };
        return Token { kind, text: &rest[..length], start, starts_line };
    }
}

/// Whether `rest` starts with the bar of `1//2`. With a blank beside it, it may start a comment.
fn is_julia_fraction(before: &str, rest: &str) -> bool {
    let is_solid = |c: char| !c.is_whitespace();
    rest.strip_prefix("//").is_some_and(|after| after.starts_with(is_solid))
        && before.ends_with(is_solid)
}

/// Whether the last line of a text ends in a name, a number or a bracket.
fn ends_in_operand(before: &str) -> bool {
    let line = before.trim_end_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\r'));
    line.ends_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ')' | ']' | '}'))
}

/// The symbol that starts with `<`.
fn comparison(rest: &str) -> (TokenKind, usize) {
    match rest.as_bytes().get(1) {
        Some(b'=') => (TokenKind::Symbol('≤'), 2),
        Some(b'>') => (TokenKind::Symbol('≠'), 2),
        _ => (TokenKind::Symbol('<'), 1),
    }
}

fn classify(first: char, rest: &str) -> (TokenKind, usize) {
    let second = rest.as_bytes().get(1).copied().unwrap_or(0);
    let symbol = match first {
        '0'..='9' => return (TokenKind::Number, number_length(rest.as_bytes())),
        '.' if second.is_ascii_digit() => {
            return (TokenKind::Number, number_length(rest.as_bytes()));
        }
        '*' if second == b'*' => return (TokenKind::Symbol('^'), 2),
        '=' if second == b'=' => return (TokenKind::Symbol('='), 2),
        '!' | '~' if second == b'=' => return (TokenKind::Symbol('≠'), 2),
        '>' if second == b'=' => return (TokenKind::Symbol('≥'), 2),
        '<' => match tuple_length(rest) {
            Some(length) => return (TokenKind::Name, length),
            None => return comparison(rest),
        },
        c if c == '_' || c.is_alphabetic() => return (TokenKind::Name, name_length(rest)),
        c if c == '⁻' || SUPERSCRIPTS.contains(&c) => {
            let after = rest[c.len_utf8()..].trim_start_matches(SUPERSCRIPTS);
            return (TokenKind::Superscript, rest.len() - after.len());
        }
        '−' | '–' | '‐' | '‑' | '‒' => '-',
        '·' | '×' | '⋅' | '∗' | '∙' => '*',
        '÷' | '∕' | '⁄' => '/',
        '~' => '=',
        c => c,
    };
    (TokenKind::Symbol(symbol), first.len_utf8())
}

/// The length up to the matching `>`, if that stands on the same line.
fn tuple_length(rest: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, byte) in rest.bytes().enumerate() {
        match byte {
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            // Without the limit, each `<` of a long run would look at all the others.
            b'<' if depth < MAX_NESTING => depth += 1,
            b'<' | b'\n' | b'\r' => break,
            _ => {}
        }
    }
    None
}

fn digits_end(bytes: &[u8], from: usize) -> usize {
    from + bytes.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count()
}

fn number_length(bytes: &[u8]) -> usize {
    let mut end = digits_end(bytes, 0);
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(bytes, end + 1);
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let digits = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if digits_end(bytes, digits) > digits {
            end = digits_end(bytes, digits);
        }
    }
    end
}

fn name_length(rest: &str) -> usize {
    let continues = |c: char| {
        c.is_ascii_alphanumeric() || c == '_' || c.is_alphabetic() || ('₀'..='₉').contains(&c)
    };
    let bytes = rest.as_bytes();
    let mut end = rest.find(|c| !continues(c)).unwrap_or(rest.len());
    while bytes.get(end) == Some(&b'[') && bytes.get(end + 1).is_some_and(u8::is_ascii_digit) {
        let index =
            bytes[end + 1..].iter().take_while(|b| b.is_ascii_digit() || **b == b',').count();
        if bytes.get(end + 1 + index) != Some(&b']') {
            break;
        }
        end += index + 2;
    }
    end
}
