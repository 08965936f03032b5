//! Turns the symbols and commands of LaTeX into native pieces, row by row.

use hashbrown::HashMap;
use jas_core::internal::text::{MAX_NESTING, abbreviate, is_function};
use jas_core::{Error, Location, Result, context};

use super::fault;
use super::rows::{Break, Row, is_operator};
use crate::io::doubts::is_prose;
use crate::io::export::latex::{GREEK, name as typeset};
use crate::io::source::{Span, lists};

/// The commands that only change how a formula looks.
const LOOKS: &str = ", ; : ! > big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr \
    displaystyle textstyle nonumber notag allowbreak hfill enspace thinspace";

/// The environments whose rows are formulas, and those whose rows are parts of one.
const LISTS: &str = "align aligned alignat alignedat array cases dcases displaymath eqnarray \
    equation flalign gather gathered math rcases split subequations";
const LONG_FORMULAS: &str = "multline multlined dmath";

/// The rows that are not empty.
pub(super) fn rows(source: Span<'_>, known: &[String]) -> Result<Vec<Row>> {
    let text = source.as_str();
    let mut scanner = Scanner {
        source,
        rest: text,
        known: known
            .iter()
            .flat_map(|name| [(typeset(name), name), (name.clone(), name)])
            .collect(),
        rows: Vec::new(),
        row: Row::default(),
        depth: 0,
        line_break: Break::Line,
        breaks_at_line_ends: !text.contains("\\\\"),
        has_inline_math: text.contains('$') || text.contains("\\("),
        open_displays: 0,
        has_gap: false,
    };
    while !scanner.rest.is_empty() {
        context::check()?;
        scanner.next()?;
    }
    scanner.end_row(Break::Certain);
    Ok(scanner.rows)
}

struct Scanner<'a> {
    source: Span<'a>,
    rest: &'a str,
    /// The names of the declared ring, by their own text and by their LaTeX.
    known: HashMap<String, &'a String>,
    rows: Vec<Row>,
    row: Row,
    /// How many arguments of commands are open.
    depth: usize,
    line_break: Break,
    breaks_at_line_ends: bool,
    /// If so, what stands outside the formulas is text.
    has_inline_math: bool,
    open_displays: usize,
    /// Whether `\quad` or `&` stands after the last piece.
    has_gap: bool,
}

impl<'a> Scanner<'a> {
    fn offset(&self) -> usize {
        self.source.text.len() - self.rest.len()
    }

    fn fault(&self, at: usize, message: impl Into<String>) -> Error {
        fault(self.source, at, message)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    /// Takes this text, if it is the next but for blanks.
    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn push(&mut self, piece: &str, at: usize) {
        self.has_gap = false;
        self.row.pieces.push((piece.to_owned(), at));
    }

    /// Pushes the start of a factor. After a wide space it starts another generator.
    fn push_operand(&mut self, piece: &str, at: usize) {
        let last = self.row.last();
        let follows_operand = !is_operator(last) && !last.ends_with([',', ';', '(', '{']);
        if self.has_gap && self.depth == 0 && follows_operand && !last.is_empty() {
            self.push(",", at);
        }
        self.push(&format!(" {piece}"), at);
    }

    fn end_row(&mut self, end: Break) {
        self.has_gap = false;
        let row = std::mem::take(&mut self.row);
        if !row.pieces.is_empty() {
            self.rows.push(Row { end, ..row });
        } else if let Some(last) = self.rows.last_mut().filter(|_| end == Break::Certain) {
            last.end = end;
        }
    }

    fn gap(&mut self) {
        self.row.is_indented |= self.row.pieces.is_empty();
        self.has_gap = true;
    }

    /// Takes one symbol, or one command with its arguments.
    fn next(&mut self) -> Result<()> {
        let at = self.offset();
        let Some(c) = self.rest.chars().next() else { return Ok(()) };
        let is_text = self.has_inline_math && self.open_displays == 0;
        if c.is_alphanumeric() && is_text {
            let word = self.take_while(char::is_alphanumeric);
            return self.words(word, at);
        }
        if c.is_alphabetic() {
            return self.letters();
        }
        if c.is_ascii_digit()
            || c == '.' && self.rest[1..].starts_with(|c: char| c.is_ascii_digit())
        {
            self.number();
            return Ok(());
        }

        let symbol = self.take(c.len_utf8());
        match c {
            '\\' => self.command(at)?,
            '%' | '#' => drop(self.take_while(|c| c != '\n')),
            '$' => {
                self.rest = self.rest.strip_prefix('$').unwrap_or(self.rest);
                self.display(self.open_displays == 0);
            }
            '\n' if self.breaks_at_line_ends && self.open_displays == 0 && self.depth == 0 => {
                self.end_row(Break::Line);
            }
            '&' => self.gap(),
            '^' => self.exponent_text(at).map(|exponent| self.push(&exponent, at))?,
            '{' => self.group(at)?,
            '(' | '[' => self.open_bracket(at),
            ')' | ']' => self.push(")", at),
            '−' | '–' => self.push("-", at),
            // A full stop ends the sentence that the formula is part of.
            '.' if !self
                .rest
                .trim_start()
                .starts_with(|c: char| c.is_alphanumeric() || c == '(') => {}
            ',' | ';' if self.row.pieces.is_empty() && is_text => {}
            '~' | '\u{200B}' | '\u{FEFF}' => {}
            _ if c.is_whitespace() => {}
            _ => self.push(symbol, at),
        }
        Ok(())
    }

    fn display(&mut self, opens: bool) {
        self.end_row(Break::Certain);
        self.open_displays =
            if opens { self.open_displays + 1 } else { self.open_displays.saturating_sub(1) };
    }

    /// Text between formulas, which may only separate them.
    fn words(&mut self, text: &str, at: usize) -> Result<()> {
        match text.trim_matches(|c: char| c.is_whitespace() || ",;.~".contains(c)) {
            "and" => self.end_row(Break::Certain),
            "" if text.contains([',', ';']) => self.end_row(Break::Certain),
            "" => {}
            words => {
                let words = abbreviate(words);
                return Err(self.fault(
                    at,
                    format!("the text `{words}` is not read: paste the formulas alone"),
                ));
            }
        }
        Ok(())
    }

    fn open_bracket(&mut self, at: usize) {
        // A number such as `(2)` after a wide space is that of the equation.
        let after_number = self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_number = after_number.len() < self.rest.len() && after_number.starts_with(')');
        if is_number && self.has_gap && !is_operator(self.row.last()) {
            self.rest = &after_number[1..];
            return;
        }
        // Directly after a name it may hold an index, or the argument of a function.
        if self.source.text[..at].ends_with(char::is_alphanumeric) {
            return self.push("(", at);
        }
        self.push_operand("(", at);
    }

    fn number(&mut self) {
        let at = self.offset();
        let run =
            self.rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(self.rest.len());
        let number = self.take(self.rest[..run].trim_end_matches('.').len());
        self.push_operand(number, at);
    }

    /// A run of letters: a name of the declared ring, or else one symbol for each.
    fn letters(&mut self) -> Result<()> {
        let at = self.offset();
        let word = self.take_while(char::is_alphabetic);
        if self.known.contains_key(word) {
            return self.symbol(word, at);
        }
        let is_greek = GREEK.iter().any(|entry| entry.1 == word && word.len() > 2);
        if is_function(word) || is_greek || is_prose(word) && word.len() > 2 {
            return Err(self.fault(
                at,
                format!("`{word}` is not read in LaTeX, where each letter is a variable"),
            ));
        }

        let mut letters = word.char_indices().peekable();
        while let Some((place, letter)) = letters.next() {
            let letter = &word[place..place + letter.len_utf8()];
            match letters.peek() {
                Some(_) => self.push_name(letter.to_owned(), at + place),
                None => self.symbol(letter, at + place)?,
            }
        }
        Ok(())
    }

    /// A name with its subscript, which may stand after the exponent.
    fn symbol(&mut self, stem: &str, at: usize) -> Result<()> {
        let before_exponent = self.rest;
        let mut exponent = None;
        if self.eat("^") {
            exponent = Some(self.exponent_text(at)?);
        }
        if !self.eat("_") {
            self.rest = before_exponent;
            self.push_name(stem.to_owned(), at);
            return Ok(());
        }

        let index_at = self.offset();
        let index = self.script()?.replace(' ', "");
        if index.is_empty() || !index.chars().all(|c| c.is_ascii_alphanumeric() || c == ',') {
            return Err(
                self.fault(index_at, format!("the subscript `{}` is not read", abbreviate(&index)))
            );
        }
        let typeset = format!("{}_{{{index}}}", typeset(stem));
        let plain = format!("{stem}_{}", index.replace(',', "_"));
        self.push_name(if self.known.contains_key(&typeset) { typeset } else { plain }, at);
        if let Some(exponent) = exponent {
            self.push(&exponent, at);
        }
        Ok(())
    }

    /// Pushes the name of the declared ring that looks like this one, or else the name itself.
    fn push_name(&mut self, name: String, at: usize) {
        let known = self.known.get(&name).or_else(|| self.known.get(&typeset(&name)));
        let name = known.map_or(name, |&known| known.clone());
        self.push_operand(&name, at);
    }

    /// The native text for what follows `^`.
    fn exponent_text(&mut self, at: usize) -> Result<String> {
        let exponent = self.script()?.trim();
        // In `x^{(2)}` it is the order of a derivative, or an index.
        if !exponent.trim_start_matches('-').chars().all(|c| c.is_ascii_digit()) {
            return Err(self.fault(
                at,
                format!("the exponent `{}` is not a whole number", abbreviate(exponent)),
            ));
        }
        Ok(format!("^{{{exponent}}}"))
    }

    /// What follows `^` or `_`: braces without braces in them, or one character.
    fn script(&mut self) -> Result<&'a str> {
        self.rest = self.rest.trim_start();
        if self.rest.starts_with('{') {
            return self.braced();
        }
        let at = self.offset();
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 1 {
            let digits = abbreviate(&self.rest[..digits]);
            return Err(self.fault(
                at,
                format!("LaTeX takes only the first digit here: write `{{{digits}}}`"),
            ));
        }
        Ok(self.take(self.rest.chars().next().map_or(0, char::len_utf8)))
    }

    /// The text between the next braces.
    fn braced(&mut self) -> Result<&'a str> {
        let at = self.offset();
        let length = self.eat("{").then(|| self.rest.find('}')).flatten();
        let length = length.ok_or_else(|| self.fault(at, "expected an argument in braces"))?;
        Ok(&self.take(length + 1)[..length])
    }

    /// What follows `{`. A single symbol in braces can still take a subscript.
    fn group(&mut self, at: usize) -> Result<()> {
        let length =
            self.rest.find(|c: char| !c.is_alphabetic() && c != '\\').unwrap_or(self.rest.len());
        let inside = &self.rest[..length];
        if self.rest[length..].starts_with('}') {
            let letter = inside.strip_prefix('\\').and_then(greek).map(String::from);
            let letter =
                letter.or_else(|| (inside.chars().count() == 1).then(|| inside.to_owned()));
            if inside.is_empty() || letter.is_some() {
                self.take(length + 1);
                return letter.map_or(Ok(()), |letter| self.symbol(&letter, at));
            }
        }
        self.push_operand("(", at);
        self.until_brace(at)?;
        self.push(")", at);
        Ok(())
    }

    /// Translates up to the brace that closes the one at `open`.
    fn until_brace(&mut self, open: usize) -> Result<()> {
        if self.depth == MAX_NESTING {
            let error =
                Error::limit(format!("brackets nest deeper than the limit of {MAX_NESTING}"));
            return Err(error.at(Location::of(self.source.text, open)));
        }
        self.depth += 1;
        while !self.rest.starts_with('}') {
            if self.rest.is_empty() {
                return Err(self.fault(open, "this bracket lacks its `}`"));
            }
            self.next()?;
        }
        self.take(1);
        self.depth -= 1;
        Ok(())
    }

    fn fraction(&mut self, at: usize) -> Result<()> {
        let is_number = |piece: &str| piece.trim().starts_with(|c: char| c.is_ascii_digit());
        let follows_number = is_number(self.row.last()) && !self.has_gap;
        let first_piece = self.row.pieces.len();

        self.push_operand("((", at);
        self.fraction_part()?;
        self.push(")/(", at);
        self.fraction_part()?;
        self.push("))", at);

        let pieces = self.row.pieces.get(first_piece..).unwrap_or_default();
        if let [_, above, _, below, _] = pieces
            && follows_number
            && is_number(&above.0)
            && is_number(&below.0)
        {
            return Err(
                self.fault(at, "this may be a mixed number or a product: write `+` or `\\cdot`")
            );
        }
        Ok(())
    }

    fn fraction_part(&mut self) -> Result<()> {
        self.rest = self.rest.trim_start();
        let at = self.offset();
        if self.eat("{") {
            return self.until_brace(at);
        }
        if !self.rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            return Err(self.fault(at, "expected an argument in braces"));
        }
        let symbol = self.take(1);
        self.push(symbol, at);
        Ok(())
    }

    /// What follows the backslash at `at`.
    fn command(&mut self, at: usize) -> Result<()> {
        let mut word = self.take_while(|c| c.is_ascii_alphabetic());
        if word.is_empty() {
            word = self.take(self.rest.chars().next().map_or(0, char::len_utf8));
        }
        if let Some(letter) = greek(word) {
            return self.symbol(&letter.to_string(), at);
        }

        match word {
            "frac" | "dfrac" | "tfrac" | "cfrac" => self.fraction(at)?,
            "cdot" | "times" | "ast" => self.push("*", at),
            "div" => self.push("/", at),
            "ne" | "neq" => self.push("≠", at),
            "le" | "leq" | "leqslant" => self.push("≤", at),
            "ge" | "geq" | "geqslant" => self.push("≥", at),
            "lt" => self.push("<", at),
            "gt" => self.push(">", at),
            "sqrt" => {
                self.push_operand("sqrt(", at);
                self.fraction_part()?;
                self.push(")", at);
            }
            "left" | "right" => self.delimiter(),
            "{" | "lbrace" => self.push_operand("{", at),
            "}" | "rbrace" => self.push("}", at),
            "langle" => self.push_operand("ideal(", at),
            "rangle" => self.push(")", at),
            "quad" | "qquad" => self.gap(),
            "\\" | "cr" => self.line_break(),
            "[" | "(" => self.display(true),
            "]" | ")" => self.display(false),
            "begin" | "end" => self.environment(word == "begin", at)?,
            "label" | "tag" | "hspace" | "vspace" | "phantom" => drop(self.braced()?),
            "land" | "wedge" => self.end_row(Break::Certain),
            "text" | "mbox" | "textrm" => self.braced().and_then(|text| self.words(text, at))?,
            "mathit" | "mathrm" => self.long_name(at)?,
            _ if word.trim().is_empty() || lists(LOOKS, word) => {}
            _ => {
                let word = abbreviate(word);
                return Err(self.fault(
                    at,
                    format!("the LaTeX command `\\{word}` cannot stand in a polynomial"),
                ));
            }
        }
        Ok(())
    }

    /// After `\left` or `\right`. Braces around a system of equations are only for looks.
    fn delimiter(&mut self) {
        let before = self.rest;
        let opens_system = (self.eat("\\{") || self.eat("\\lbrace"))
            && self.rest.trim_start().starts_with("\\begin");
        if opens_system {
            return;
        }
        self.rest = before;
        let closes_system = self.row.pieces.is_empty() && self.eat("\\}");
        if !closes_system {
            self.eat(".");
        }
    }

    fn line_break(&mut self) {
        // It may name a distance, as in `\\[2pt]`.
        let distance = self.rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let is_distance =
            |text: &str| ["pt", "mm", "cm", "em", "ex"].iter().any(|u| text.ends_with(u));
        if let Some((_, rest)) = distance.filter(|distance| is_distance(distance.0)) {
            self.rest = rest;
        }
        self.end_row(self.line_break);
    }

    fn environment(&mut self, opens: bool, at: usize) -> Result<()> {
        let name = self.braced()?.trim_end_matches('*');
        if !lists(LISTS, name) && !lists(LONG_FORMULAS, name) {
            return Err(
                self.fault(at, format!("the LaTeX environment `{}` is not read", abbreviate(name)))
            );
        }
        if opens && matches!(name, "array" | "alignat" | "alignedat") {
            self.braced()?;
        }
        self.display(opens);
        self.line_break =
            if opens && lists(LONG_FORMULAS, name) { Break::Wrap } else { Break::Line };
        Ok(())
    }

    /// The argument of `\mathit`.
    fn long_name(&mut self, at: usize) -> Result<()> {
        let name = self.braced()?.trim().replace("\\_", "_");
        if name == "and" {
            return self.words(&name, at);
        }
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !is_name || is_function(&name) || is_prose(&name) {
            return Err(self.fault(at, format!("`{}` cannot name a variable", abbreviate(&name))));
        }
        self.symbol(&name, at)
    }
}

/// The letter of a command such as `alpha` or `varphi`.
fn greek(command: &str) -> Option<char> {
    GREEK.iter().find(|entry| entry.1 == command).map(|entry| entry.0)
}
