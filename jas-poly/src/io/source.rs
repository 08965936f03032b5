//! Stretches of the input, and a quick look at their brackets.

use jas_core::internal::text::{IndexedName, Lexer, Token, TokenKind};
use jas_core::{Error, Location, Result};

/// The part of `text` from `start` on. What comes before is kept so that errors have their place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    pub text: &'a str,
    pub start: usize,
}

/// What stands between an opening bracket and its partner, or in a whole span.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outline {
    /// The offset of the first closing bracket that has no opening one.
    pub close: Option<usize>,
    /// Whether a comma or semicolon stands outside all brackets.
    pub separated: bool,
    /// Whether one stands inside exactly one pair of brackets.
    pub separated_inside: bool,
}

impl<'a> Span<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0 }
    }

    pub fn from(self, start: usize) -> Self {
        Self { start, ..self }
    }

    pub fn after(self, token: Token<'_>) -> Self {
        self.from(token.end())
    }

    pub fn until(self, end: usize) -> Self {
        Self { text: &self.text[..end], ..self }
    }

    pub fn as_str(self) -> &'a str {
        &self.text[self.start..]
    }

    pub fn lexer(self) -> Lexer<'a> {
        Lexer::starting_at(self.text, self.start)
    }

    pub fn tokens(self) -> impl Iterator<Item = Token<'a>> {
        let mut lexer = self.lexer();
        std::iter::from_fn(move || Some(lexer.advance()).filter(|t| t.kind != TokenKind::End))
    }

    pub fn is_blank(self) -> bool {
        self.tokens().next().is_none()
    }

    /// Gives an error the place of the first token, unless it has one.
    pub fn locate(self, error: Error) -> Error {
        error.at(Location::of(self.text, self.lexer().peek().start))
    }

    /// Reads the whole span with `read`.
    pub fn parse<T>(self, read: impl FnOnce(&mut Lexer<'a>) -> Result<T>) -> Result<T> {
        let mut lexer = self.lexer();
        let value = read(&mut lexer).map_err(|error| self.locate(error))?;
        lexer.eat(';');
        match lexer.peek().kind {
            TokenKind::End => Ok(value),
            _ => Err(lexer.expected("the end of the line")),
        }
    }

    /// The parts between lines of three or more dashes, less the blank ones.
    pub fn documents(self) -> Vec<Self> {
        let mut parts = Vec::new();
        let mut start = self.start;
        let mut offset = self.start;
        for line in self.as_str().split_inclusive('\n') {
            let rest = line.trim_start().strip_prefix("---").map(|s| s.trim_start_matches('-'));
            if rest.is_some_and(|rest| Span::new(rest).is_blank()) {
                parts.push(self.from(start).until(offset));
                start = offset + line.len();
            }
            offset += line.len();
        }
        parts.push(self.from(start));
        parts.retain(|part| !part.is_blank());
        parts
    }

    /// Looks at bytes alone, since it may pass over the whole of a large file.
    pub fn outline(self) -> Outline {
        let mut outline = Outline::default();
        let mut depth = 0usize;
        let mut in_comment = false;
        let mut angles = 0usize;
        for (i, byte) in self.as_str().bytes().enumerate() {
            match byte {
                b'\n' | b'\r' => {
                    in_comment = false;
                    angles = 0;
                }
                _ if in_comment => {}
                b'#' => in_comment = true,
                // The commas in `<1, 2>`, an element of a product of rings, separate nothing.
                b'<' if closes_on_its_line(&self.as_str()[i..]) => angles += 1,
                b'>' => angles = angles.saturating_sub(1),
                b',' if angles > 0 => {}
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' if depth == 0 => {
                    return Outline { close: Some(self.start + i), ..outline };
                }
                b')' | b']' | b'}' => depth -= 1,
                b',' | b';' if depth == 0 => outline.separated = true,
                b',' | b';' if depth == 1 => outline.separated_inside = true,
                _ => {}
            }
        }
        outline
    }
}

/// Whether a `<` may start a tuple. One that compares seldom has a `>` before the next `=`.
fn closes_on_its_line(rest: &str) -> bool {
    const LONGEST_TUPLE: usize = 4096;
    let mut ahead = rest.bytes().take(LONGEST_TUPLE);
    let end = ahead.find(|byte| matches!(byte, b'>' | b'=' | b'\n' | b'\r'));
    end.map_or(rest.len() > LONGEST_TUPLE, |byte| byte == b'>')
}

/// The partner of an opening bracket.
pub(super) fn closing(token: Token<'_>) -> Option<char> {
    match token.kind {
        TokenKind::Symbol('(') => Some(')'),
        TokenKind::Symbol('[') => Some(']'),
        TokenKind::Symbol('{') => Some('}'),
        _ => None,
    }
}

/// Takes names, between commas or blanks, as long as there are any.
pub(super) fn names(lexer: &mut Lexer<'_>) -> Vec<String> {
    let mut names = Vec::new();
    while lexer.peek().kind == TokenKind::Name {
        let name = lexer.advance();
        let indexed = IndexedName::read(name, lexer);
        names.push(indexed.map_or_else(|| name.text.to_owned(), |indexed| indexed.plain()));
        lexer.eat(',');
    }
    names
}

/// Takes one or more whole numbers between commas.
pub(super) fn numbers(lexer: &mut Lexer<'_>, what: &str) -> Result<Vec<i64>> {
    let mut all = vec![lexer.number(what)?];
    while lexer.eat(',') {
        all.push(lexer.number(what)?);
    }
    Ok(all)
}

/// Whether a word is one of these, which stand between blanks.
pub(super) fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}
