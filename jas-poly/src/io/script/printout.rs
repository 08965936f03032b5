//! An ideal as Singular prints it: `_[1]=x*y-2`, one generator to a line.

use std::ops::Range;

use super::choice::Claim;
use super::scope::Scope;
use super::syntax::Parser;
use super::transcript::is_blank;
use super::value::Value;
use super::{Fault, Outcome, System};
use crate::io::source::Span;

/// With these names, `x[1]=t^2` is more likely an equation.
const COORDINATES: [&str; 7] = ["t", "u", "v", "w", "x", "y", "z"];

/// A line such as `i[2]=xy-2`.
pub(super) struct Entry<'a> {
    name: &'a str,
    index: usize,
    polynomial: &'a str,
}

pub(super) fn entry(line: &str) -> Option<Entry<'_>> {
    // The manual marks output by an arrow.
    let line = line.trim_matches(is_blank).trim_start_matches("==>").trim_start_matches('↦');
    let (name, rest) = line.trim_start().split_once('[')?;
    let (index, rest) = rest.split_once(']')?;
    let polynomial = if name == "_" { rest.trim_start() } else { rest }.strip_prefix('=')?;
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_name.then_some(Entry { name, index: index.parse().ok()?, polynomial })
}

/// Whether a text is nothing but the printout of a named ideal.
pub(super) fn is_printout(span: Span<'_>) -> bool {
    let lines = span.as_str().lines().map(|line| line.trim_matches(is_blank));
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    // The command that printed it.
    let mut lines = lines.skip_while(|line| line.starts_with('>')).peekable();
    let Some(first) = lines.peek().and_then(|line| entry(line)) else { return false };

    let own_entry = format!("{}[", first.name);
    let continues = |(line, index): (&str, usize)| {
        line == ">"
            || entry(line).is_some_and(|entry| {
                let is_plain = !entry.polynomial.contains([' ', ',', ';', '=']);
                let is_next = entry.name == first.name && entry.index == index;
                is_next && is_plain && !entry.polynomial.contains(&own_entry)
            })
    };
    !COORDINATES.contains(&first.name) && lines.zip(1..).all(continues)
}

/// Offers the ideal in these lines of output, which must hold no other.
pub(super) fn read(scope: &mut Scope<'_>, text: &str, lines: &[Range<usize>]) -> Outcome<()> {
    let is_entry = |line: &Range<usize>| entry(&text[line.clone()]).is_some();
    let Some(first) = lines.iter().position(is_entry) else { return Ok(()) };
    // Such a heading makes it one of a list of ideals.
    if let Some(line) = lines.iter().find(|line| text[(*line).clone()].trim_end().ends_with("]:")) {
        return Err(Fault::new(line.start, "a printed list is not read: paste one of its ideals"));
    }

    let mut generators = Vec::new();
    for line in &lines[first..] {
        let whole = text[line.clone()].trim_end_matches(is_blank);
        let expected = generators.len() + 1;
        let Some(entry) = entry(whole).filter(|entry| entry.index == expected) else {
            let message = format!("expected the line `_[{expected}]=` of one printed ideal");
            return Err(Fault::new(line.start, message));
        };
        // Singular prints all monomials in one form.
        scope.guess.is_long_form |= entry.polynomial.contains(['*', '^']);

        let end = line.start + whole.len();
        let mut parser = Parser::new(System::Singular, &text[..end], end - entry.polynomial.len());
        let polynomial = parser.side()?;
        if parser.has_statement() {
            return Err(parser.expected("an operator or the end of the line"));
        }
        generators.extend(scope.values(std::slice::from_ref(&polynomial))?);
    }

    let at = lines[first].start;
    let name = entry(&text[lines[first].clone()]).map(|entry| entry.name);
    if let Some(name) = name.filter(|&name| name != "_" && scope.current.is_none()) {
        scope.warn(at, format!("`{name}[1]=` is read as Singular's label, not as an equation"));
    }
    let ideal = Value::Ideal(scope.ideal(&generators, at)?);
    scope.choice.offer(Claim::Declared, name, &ideal, at);
    Ok(())
}
