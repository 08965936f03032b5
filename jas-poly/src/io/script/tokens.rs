//! Cuts a script without comments into tokens.

use super::System;
use super::transcript::is_blank;

/// The symbols of two characters.
const PAIRS: [&str; 16] = [
    ":=", "==", "!=", "<=", ">=", "=>", "->", "<-", "..", "**", "//", "&&", "||", "+=", "-=", "*=",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// A string with its quotes.
    Text,
    Symbol,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    /// Whether a line ends between it and the token before.
    pub starts_line: bool,
    /// Whether nothing stands between it and the token before.
    pub is_attached: bool,
}

impl Token<'_> {
    pub fn is(&self, symbol: &str) -> bool {
        self.kind == Kind::Symbol && self.text == symbol
    }
}

/// The tokens of a text, with one of look-ahead.
#[derive(Clone, Debug)]
pub(super) struct Tokens<'a> {
    system: System,
    text: &'a str,
    next: Token<'a>,
    /// The offset after the next token.
    end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(system: System, text: &'a str, start: usize) -> Self {
        let next =
            Token { kind: Kind::End, text: "", start, starts_line: true, is_attached: false };
        let mut tokens = Self { system, text, next, end: start };
        tokens.advance();
        tokens
    }

    pub fn peek(&self) -> Token<'a> {
        self.next
    }

    pub fn advance(&mut self) -> Token<'a> {
        let (start, starts_line) = self.skip_blanks();
        let rest = &self.text[start..];
        let (kind, length) = self.classify(rest);
        let text = match &rest[..length] {
            "−" | "–" => "-",
            text => text,
        };

        let following = Token { kind, text, start, starts_line, is_attached: start == self.end };
        self.end = start + length;
        std::mem::replace(&mut self.next, following)
    }

    /// Where the next token starts, and whether a line ends before it.
    fn skip_blanks(&self) -> (usize, bool) {
        let mut rest = &self.text[self.end..];
        let mut starts_line = false;
        loop {
            let trimmed = rest.trim_start_matches(is_blank);
            starts_line |= rest[..rest.len() - trimmed.len()].contains('\n');
            let continued = trimmed.strip_prefix("\\\n").filter(|_| self.system == System::Sage);
            match continued {
                Some(next_line) => rest = next_line,
                None => return (self.text.len() - trimmed.len(), starts_line),
            }
        }
    }

    fn classify(&self, rest: &str) -> (Kind, usize) {
        let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
        if first.is_ascii_digit() {
            return (Kind::Number, self.number_length(rest));
        }
        if first.is_alphabetic() || self.joins_names(first) {
            let end = rest.find(|c: char| !c.is_alphanumeric() && !self.joins_names(c));
            return (Kind::Name, end.unwrap_or(rest.len()));
        }
        if is_quote(self.system, first)
            && let Some(length) = text_length(rest, first)
        {
            return (Kind::Text, length);
        }

        // In `R.<x,y>=QQ[]` the bracket ends before the assignment.
        let is_pair = |pair: &&&str| rest.starts_with(**pair) && !self.splits(pair);
        (Kind::Symbol, PAIRS.iter().find(is_pair).map_or(first.len_utf8(), |pair| pair.len()))
    }

    fn splits(&self, pair: &str) -> bool {
        pair == ">=" && self.system == System::Sage
    }

    /// Whether a character that is no letter may be part of a name.
    fn joins_names(&self, c: char) -> bool {
        match self.system {
            System::Macaulay2 => c == '\'',
            System::Singular | System::Oscar => c == '_' || c == '@',
            System::Sage | System::Magma => c == '_',
        }
    }

    fn number_length(&self, rest: &str) -> usize {
        let digits = |from: usize| rest[from..].bytes().take_while(u8::is_ascii_digit).count();
        let mut end = digits(0);
        if rest[end..].starts_with('.') && digits(end + 1) > 0 {
            end += 1 + digits(end + 1);
        }

        // For Singular, `2e3` is a multiple of the cube of e.
        if self.system != System::Singular && rest[end..].starts_with(['e', 'E']) {
            let exponent = end + 1 + usize::from(rest[end + 1..].starts_with(['+', '-']));
            if digits(exponent) > 0 {
                end = exponent + digits(exponent);
            }
        }
        end
    }
}

pub(super) fn is_quote(system: System, c: char) -> bool {
    c == '"' || c == '\'' && matches!(system, System::Sage | System::Oscar)
}

/// The length of the string at the start of `rest`, if it ends.
fn text_length(rest: &str, quote: char) -> Option<usize> {
    let mut quotes = rest.match_indices(quote).skip(1);
    quotes.find(|&(at, _)| !rest[..at].ends_with('\\')).map(|(at, _)| at + 1)
}
