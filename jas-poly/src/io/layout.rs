//! Lines that would each parse, and together are a drawing or a numbered display.

use jas_core::{Error, Location, Result};

use super::source::Span;

/// Refuses text whose lines hold more than polynomials: parts of a drawn formula, or numbers.
pub(super) fn check(span: Span<'_>) -> Result<()> {
    let mut offset = span.start;
    let lines = span.as_str().split_inclusive('\n').filter_map(|line| {
        offset += line.len();
        let code = line.split('#').next().unwrap_or(line).trim_end();
        (!code.is_empty()).then_some((offset - line.len(), code))
    });
    let lines: Vec<_> = lines.collect();
    let refuse = |at, message| Err(Error::input(message).at(Location::of(span.text, at)));

    let has_scripts = |[a, b]: [&str; 2]| holds_scripts(a, b) || holds_scripts(b, a);
    let scripts = lines.windows(2).find(|pair| has_scripts([pair[0].1, pair[1].1]));
    let fraction =
        || lines.windows(3).find(|three| is_fraction(three[0].1, three[1].1, three[2].1));
    if let Some(drawing) = scripts.or_else(fraction) {
        let message = "exponents, indices or fractions are drawn on several lines here: paste the \
                       one-line form, which Macaulay2's `toString` and SymPy's `print` give";
        return refuse(drawing[0].0, message);
    }
    if lines.len() > 1 && lines.iter().zip(1..).all(|(line, number)| is_numbered(line.1, number)) {
        return refuse(
            lines[0].0,
            "these lines are numbered: remove the numbers, which would be factors",
        );
    }
    Ok(())
}

/// Whether a line has only numbers, each in line with the blanks after a factor in the other.
fn holds_scripts(line: &str, other: &str) -> bool {
    if !line.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit()) {
        return false;
    }
    let beside: Vec<char> = other.chars().collect();
    let is_script = |column: usize| {
        let is_first_digit = column == 0 || line.as_bytes()[column - 1] == b' ';
        let base = column.checked_sub(1).and_then(|before| beside.get(before));
        beside.get(column).is_none_or(|&c| c == ' ')
            && (!is_first_digit || base.is_some_and(|&c| c.is_alphanumeric() || c == ')'))
    };
    line.bytes().enumerate().filter(|(_, byte)| *byte != b' ').all(|(column, _)| is_script(column))
}

/// Whether all of `below` stands under dashes of `middle`, the first of which are a fraction bar.
fn is_fraction(above: &str, middle: &str, below: &str) -> bool {
    let at = |line: &str, column: usize| line.as_bytes().get(column).copied().unwrap_or(b' ');
    let mut columns = (0..below.len()).filter(|&column| at(below, column) != b' ');
    let Some(first) = columns.clone().next() else { return false };
    if !columns.all(|column| at(middle, column) == b'-') {
        return false;
    }

    let start = middle[..first].trim_end_matches('-').len();
    let after = middle[first..].trim_start_matches('-');
    let end = middle.len() - after.len();
    let has_numerator = (start..end).any(|column| at(above, column) != b' ')
        && (start == 0 || at(above, start - 1) == b' ');

    // A single dash before a factor is a sign, unless it stands between two numbers.
    let is_sign = end - start == 1 && after.trim_start().starts_with(|c| !"+-*".contains(c));
    let has_numbers = at(above, first).is_ascii_digit() && at(below, first).is_ascii_digit();
    has_numerator && at(above, end) == b' ' && (!is_sign || has_numbers)
}

/// Whether a line starts with `(2) ` or `2. `, or ends in ` (2)`.
fn is_numbered(line: &str, number: usize) -> bool {
    let line = line.trim_start();
    let label = format!("({number})");
    let after = line.strip_prefix(&label).or_else(|| line.strip_prefix(&format!("{number}.")));
    let before = line.strip_suffix(&label);
    after.is_some_and(|rest| rest.starts_with(char::is_whitespace))
        || before.is_some_and(|rest| rest.ends_with(char::is_whitespace))
}
