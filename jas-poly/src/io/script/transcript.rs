//! Separates what was typed from prompts, comments and what the system printed.

use std::ops::Range;

use super::tokens::{Kind, Tokens};
use super::{System, printout, singular};
use crate::io::source::Span;

/// A script or a transcript, sorted by lines.
pub(super) struct Transcript {
    /// The text with blanks for all that is no statement, so that each offset is kept.
    pub typed: String,
    /// The lines of output.
    pub printed: Vec<Range<usize>>,
    pub has_prompts: bool,
}

impl Transcript {
    pub fn of(system: System, source: Span<'_>) -> Self {
        let lines = source.as_str().split_inclusive('\n');
        let has_prompts = lines.clone().any(|line| prompt_length(system, line).is_some());
        let mut sorter = Sorter {
            system,
            has_prompts,
            typed: " ".repeat(source.start),
            inside: Inside::Code,
            depth: 0,
            last: ';',
            statement_start: source.start,
            may_print: false,
            has_assigned: false,
            has_ideal: false,
        };

        let mut printed = Vec::new();
        for line in lines {
            let start = sorter.typed.len();
            if !sorter.take(line) {
                printed.push(start..start + line.len());
            }
        }
        debug_assert_eq!(sorter.typed.len(), source.text.len());
        Self { typed: sorter.typed, printed, has_prompts }
    }
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

/// What follows a start such as `i12 : `.
pub(super) fn numbered<'a>(line: &'a str, before: &str, after: &str) -> Option<&'a str> {
    let digits = line.strip_prefix(before)?;
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    // Web pages turn blanks into other spaces, and editors drop those at the end of a line.
    let rest = after.chars().try_fold(rest, |rest, wanted| match wanted {
        ' ' if rest.is_empty() => Some(rest),
        ' ' => rest.strip_prefix(is_blank),
        _ => rest.strip_prefix(wanted),
    });
    rest.filter(|_| digits.starts_with(|c: char| c.is_ascii_digit()))
}

/// The length of the prompt at the start of a line, with the blanks before it.
pub(super) fn prompt_length(system: System, line: &str) -> Option<usize> {
    let text = line.trim_start_matches(is_blank);
    let after = |prompts: &[&str]| prompts.iter().find_map(|prompt| text.strip_prefix(prompt));
    let rest = match system {
        // Lines that are pasted at once can have all their prompts before the first.
        System::Singular => {
            after(&[">", ". "]).map(|rest| rest.trim_start_matches(['>', '.', ' ']))
        }
        System::Magma => after(&[">"]).filter(|rest| !rest.starts_with([';', '>'])),
        System::Macaulay2 => numbered(text, "i", " : "),
        System::Sage => after(&["sage:", "....:", "...:", ">>>", "... "])
            .or_else(|| numbered(text, "In [", "]:")),
        System::Oscar => after(&["julia>"]).or_else(|| numbered(text, "In [", "]:")),
    };
    rest.map(|rest| line.len() - rest.len())
}

#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Code,
    /// A string, up to this quote.
    Text(char),
    /// A comment, up to this mark.
    Comment(&'static str),
}

struct Sorter {
    system: System,
    has_prompts: bool,
    typed: String,
    inside: Inside,
    /// How many brackets are open.
    depth: usize,
    /// The last character of code.
    last: char,
    /// The offset after the last semicolon.
    statement_start: usize,
    /// Whether the statement before that semicolon may have printed something.
    may_print: bool,
    has_assigned: bool,
    has_ideal: bool,
}

impl Sorter {
    /// Takes a line, and says whether it was typed.
    fn take(&mut self, line: &str) -> bool {
        let text = line.trim_matches(is_blank);
        if text.is_empty() || text.starts_with("```") {
            self.blank(line);
            return true;
        }

        let prompt = prompt_length(self.system, line);
        let is_typed = prompt.is_some() || self.is_unfinished() || !self.is_output(text);
        let code_start = if is_typed { prompt.unwrap_or(0) } else { line.len() };
        self.blank(&line[..code_start]);
        self.copy_code(&line[code_start..]);
        is_typed
    }

    fn is_unfinished(&self) -> bool {
        let goes_on = match self.system.needs_semicolons() {
            true => self.last != ';',
            false => self.depth > 0 || "+-*/^=,\\".contains(self.last),
        };
        goes_on || self.inside != Inside::Code
    }

    /// Judges a line that has no prompt and continues no statement. Even in a transcript it may
    /// be a statement: a selection often misses the first prompt, and people add lines.
    fn is_output(&mut self, line: &str) -> bool {
        let (line_comment, block_comment) = self.comment_marks();
        let starts_block = block_comment.is_some_and(|(open, _)| line.starts_with(open));
        if line.starts_with(line_comment) || starts_block {
            return false;
        }
        if self.system == System::Macaulay2 && numbered(line, "o", " ").is_some() {
            // What `toString` prints has no blanks, and so no exponents in the line above.
            let is_linear =
                numbered(line, "o", " = ideal(").is_some_and(|rest| !rest.contains(' '));
            return self.has_assigned || !is_linear;
        }

        let code = line.split(line_comment).next().unwrap_or(line).trim_end();
        if !self.system.needs_semicolons() {
            return self.has_prompts && !starts_declaration(self.system, code);
        }
        // An error message, which quotes the statement, or output as the manual marks it.
        if code.starts_with(['?', '↦']) || code.starts_with("==>") || code.starts_with(">>") {
            return true;
        }
        if code.contains(';') {
            return false;
        }
        // Once there is an ideal, `i[3]=x` may be the start of an assignment.
        if printout::entry(code).is_some() || numbered(code, "[", "]:").is_some() {
            self.may_print |= !self.has_ideal;
            return self.has_prompts || self.may_print;
        }
        let may_be_output = self.has_prompts || self.may_print && !starts_call(self.system, code);
        may_be_output && !starts_declaration(self.system, code)
    }

    fn comment_marks(&self) -> (&'static str, Option<(&'static str, &'static str)>) {
        match self.system {
            System::Singular | System::Magma => ("//", Some(("/*", "*/"))),
            System::Macaulay2 => ("--", Some(("-*", "*-"))),
            System::Sage => ("#", Some(("\"\"\"", "\"\"\""))),
            System::Oscar => ("#", Some(("#=", "=#"))),
        }
    }

    fn blank(&mut self, text: &str) {
        self.typed.extend(text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }

    /// Copies the rest of a line, less its comments.
    fn copy_code(&mut self, mut rest: &str) {
        let (line_comment, block_comment) = self.comment_marks();
        while let Some(c) = rest.chars().next() {
            let opened = block_comment.filter(|(open, _)| rest.starts_with(open));
            let skipped = match (self.inside, opened) {
                (Inside::Comment(close), _) if rest.starts_with(close) => {
                    self.inside = Inside::Code;
                    close.len()
                }
                (Inside::Comment(_), _) => c.len_utf8(),
                (Inside::Code, Some((open, close))) => {
                    self.inside = Inside::Comment(close);
                    open.len()
                }
                (Inside::Code, None) if rest.starts_with(line_comment) => rest.len(),
                // The older Singular comment, and the first line of an executable script.
                (Inside::Code, None) if c == '#' && self.system == System::Singular => rest.len(),
                _ => 0,
            };

            if skipped > 0 {
                self.blank(&rest[..skipped]);
                rest = &rest[skipped..];
            } else {
                self.copy(c);
                rest = &rest[c.len_utf8()..];
            }
        }
    }

    fn copy(&mut self, c: char) {
        self.typed.push(c);
        match self.inside {
            Inside::Text(quote) if c == quote && self.last != '\\' => self.inside = Inside::Code,
            Inside::Code if super::tokens::is_quote(self.system, c) => {
                self.inside = Inside::Text(c)
            }
            Inside::Code if "([{".contains(c) => self.depth += 1,
            Inside::Code if ")]}".contains(c) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        if !is_blank(c) {
            self.last = c;
            self.has_assigned |= c == '=';
        }
        if c == ';' && self.inside == Inside::Code {
            let statement = &self.typed[self.statement_start..];
            self.may_print = !starts_declaration(self.system, statement);
            self.has_ideal |= statement.trim_start().starts_with("ideal");
            self.statement_start = self.typed.len();
        }
    }
}

/// Whether code starts as a statement does that can give a name a value.
fn starts_declaration(system: System, code: &str) -> bool {
    let mut tokens = Tokens::new(system, code, 0);
    let first = tokens.advance().text;
    let is_typed = singular::is_type(first) && tokens.peek().kind == Kind::Name;
    matches!(first, "for" | "while" | "if" | "def" | "function" | "proc" | "procedure")
        || system == System::Singular && is_typed
        || is_assignment(system, code)
}

/// Whether code starts as `std(` does, and not as the output `x(1)` or `gen(1)`.
fn starts_call(system: System, code: &str) -> bool {
    let mut tokens = Tokens::new(system, code, 0);
    let first = tokens.advance();
    first.kind == Kind::Name && first.text.len() > 2 && first.text != "gen" && tokens.peek().is("(")
}

/// Whether a line starts with names and an assignment sign, as `R, (x, y) = ` does.
fn is_assignment(system: System, code: &str) -> bool {
    let mut tokens = Tokens::new(system, code, 0);
    let mut previous = Kind::Symbol;
    loop {
        let token = tokens.advance();
        match token.kind {
            Kind::Symbol if matches!(token.text, "=" | ":=" | "+=" | "-=" | "*=") => return true,
            Kind::Symbol if ",()[]<>._".contains(token.text) => {}
            // Two words in a row are a sentence.
            Kind::Name | Kind::Number if previous == Kind::Symbol => {}
            _ => return false,
        }
        previous = token.kind;
    }
}
