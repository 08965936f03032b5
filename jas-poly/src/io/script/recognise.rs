//! Tells from the first lines of a text which system it was written for.

use super::tokens::{Kind, Tokens};
use super::{System, printout, singular, transcript};
use crate::io::source::Span;

/// A ring is declared early, and a large list of polynomials should not be searched to its end.
const LINES: usize = 400;
const LINE_BYTES: usize = 400;

/// The system, if the text holds something of it that no list of polynomials could.
pub(in crate::io) fn recognise(span: Span<'_>) -> Option<System> {
    let mut likely = None;
    let mut follows_statement = false;
    for line in span.as_str().lines().filter(|line| !line.trim().is_empty()).take(LINES) {
        let line = line.trim_start_matches(transcript::is_blank);
        if let Some(system) = by_prompt(line) {
            return Some(system);
        }
        let words = words(line);
        if let Some(system) = by_declaration(&words) {
            return Some(system);
        }
        // Alone, `I = ideal(...)` is a list in any system's syntax.
        let is_ideal = follows_statement && matches!(words[..], [_, "=", "ideal", ..]);
        likely = likely.max(is_ideal.then_some(Hint::NamedIdeal)).max(by_assignment(&words));
        follows_statement |= words.get(1) == Some(&"=");
    }

    match likely {
        Some(Hint::Macaulay2Ring | Hint::NamedIdeal) => Some(System::Macaulay2),
        Some(Hint::MagmaAssignment) => Some(System::Magma),
        None => printout::is_printout(span).then_some(System::Singular),
    }
}

fn by_prompt(line: &str) -> Option<System> {
    if line.starts_with("sage:") {
        return Some(System::Sage);
    }
    if line.starts_with("julia>") {
        return Some(System::Oscar);
    }
    let has_type = transcript::numbered(line, "o", " : ").is_some();
    let is_ideal = transcript::numbered(line, "o", " = ideal").is_some();
    let is_macaulay2 = has_type || is_ideal || transcript::numbered(line, "i", " : ").is_some();
    is_macaulay2.then_some(System::Macaulay2)
}

/// The first tokens of a line, without a prompt or a comment. A string is just its quote.
fn words(line: &str) -> Vec<&str> {
    let cut = (0..=LINE_BYTES.min(line.len())).rfind(|&end| line.is_char_boundary(end));
    let mut line = &line[..cut.unwrap_or(0)];
    for comment in ["#", "//", "--"] {
        line = line.split(comment).next().unwrap_or(line);
    }
    let prompt = transcript::prompt_length(System::Sage, line).unwrap_or(0);

    let mut tokens = Tokens::new(System::Sage, line[prompt..].trim_start_matches('>'), 0);
    let tokens = std::iter::repeat_with(|| tokens.advance());
    let tokens = tokens.take_while(|token| token.kind != Kind::End);
    tokens.map(|token| if token.kind == Kind::Text { "\"" } else { token.text }).collect()
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

fn by_declaration(words: &[&str]) -> Option<System> {
    words.split(|&word| word == ";").find_map(|statement| {
        let has = |run: &[&str]| statement.windows(run.len()).any(|window| window == run);
        let makes_ring = has(&["PolynomialRing", "("]) || has(&["[", "\""]);
        // Julia's constructors give the ring together with its variables.
        let assigns_pair = statement.get(1) == Some(&",");

        match statement {
            [kind, name, "=", ..] if singular::is_type(kind) && is_word(name) => {
                Some(System::Singular)
            }
            ["ring" | "setring", name] if is_word(name) => Some(System::Singular),
            ["LIB", "\"", ..] | ["_", "[", ..] => Some(System::Singular),
            ["using", "Oscar" | "AbstractAlgebra" | "Nemo" | "Groebner", ..] => Some(System::Oscar),
            ["from", "sage", ..] | [_, ".", "<", ..] => Some(System::Sage),
            ["needsPackage" | "loadPackage", ..] => Some(System::Macaulay2),
            _ if has(&["polynomial_ring", "("]) || has(&["graded_polynomial_ring", "("]) => {
                Some(System::Oscar)
            }
            _ if has(&[":="]) => (makes_ring || has(&["ideal", "<"])).then_some(System::Magma),
            _ if assigns_pair && (makes_ring || has(&["[", ":"])) => Some(System::Oscar),
            _ if makes_ring || has(&[".", "ideal", "("]) => Some(System::Sage),
            _ => None,
        }
    })
}

/// What several systems could have written, the weaker hint first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hint {
    NamedIdeal,
    MagmaAssignment,
    Macaulay2Ring,
}

fn by_assignment(words: &[&str]) -> Option<Hint> {
    let hint = |statement: &[&str]| {
        let value = match statement {
            [_, "=" | ":=", value @ ..] => value,
            value => value,
        };
        let is_ground = |word: &&str| matches!(*word, "QQ" | "ZZ" | "RR" | "CC" | "GF");
        let mut ring = value.iter().skip_while(|word| matches!(**word, "(" | "frac" | "toField"));
        let is_ring = ring.next().is_some_and(is_ground) && value.contains(&"[");
        let is_field = matches!(statement, [_, "=", "QQ" | "ZZ" | "GF", ..]);

        if is_ring || is_field {
            Some(Hint::Macaulay2Ring)
        } else {
            statement.contains(&":=").then_some(Hint::MagmaAssignment)
        }
    };
    words.split(|&word| word == ";").filter_map(hint).max()
}
