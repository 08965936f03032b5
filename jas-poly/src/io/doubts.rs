//! What parses as a list of polynomials and was probably meant as something else.
//!
//! Where the ring is guessed, every word becomes a variable and every neighbour a factor, so
//! that almost any text would be read. Clear cases are refused, and the others get a warning.

use hashbrown::{HashMap, HashSet};
use jas_core::internal::text::{
    IndexedName, Lexer, Split, Token, TokenKind, abbreviate, is_function, split,
};
use jas_core::{Result, context};

use super::export::latex::GREEK;
use super::list;
use super::source::Span;
use crate::{DynRing, PolyRing};

/// The words of sentences and of programs.
const PROSE: [&str; 26] = [
    "and", "or", "not", "if", "then", "for", "where", "with", "such", "that", "let", "solve",
    "find", "mod", "modulo", "over", "in", "is", "the", "ideal", "ring", "poly", "var", "syms",
    "vars", "import",
];

const DECLARE: &str = "declare the ring, as with a first line `ring: QQ[x,y]` or with --ring";

pub(super) fn is_prose(word: &str) -> bool {
    word.len() > 1 && PROSE.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// How a name is used in a list.
#[derive(Default)]
struct Uses<'a> {
    /// How often it stands without a bracket after it.
    alone: usize,
    /// Its first use as in `f(x + 1)`.
    called: Option<Token<'a>>,
    /// Its first use as in `x(1)`.
    indexed: Option<Token<'a>>,
    /// Whether a use as in `x(1)` is no part of a fraction.
    is_indexed_outside_fractions: bool,
    /// Whether it is the whole left side of an equation.
    is_defined: bool,
}

/// Refuses a list whose words are not all variables of the guessed `ring`, and gives warnings.
pub(super) fn judge_guess(span: Span<'_>, ring: &PolyRing<DynRing>) -> Result<Vec<String>> {
    let mut lexer = list::without_constructor(span).lexer();
    let uses = survey(&mut lexer)?;

    let mut faults = Vec::new();
    for (&name, uses) in &uses {
        let word = abbreviate(name);
        if let Some(token) = uses.indexed {
            if ring.find_variable(name).is_some() {
                let message = format!(
                    "`{word}(...)` may be a name or a multiple of `{word}`: write `*`, or {DECLARE}"
                );
                faults.push((token, message));
            } else if is_function_of_numbers(name)
                || name == "S" && !uses.is_indexed_outside_fractions
            {
                faults.push((token, unknown_function(&word)));
            }
        }
        if let Some(token) = uses.called.filter(|_| uses.alone == 0) {
            faults.push((token, unknown_function(&word)));
        }
    }
    if let Some((token, message)) = faults.into_iter().min_by_key(|fault| fault.0.start) {
        return Err(lexer.error(token, message));
    }

    let is_label = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        matches!(stem, "f" | "g" | "p" | "F" | "eq" | "eqn" | "poly")
    };
    let labels =
        uses.iter().filter(|(name, uses)| uses.is_defined && uses.alone == 1 && is_label(name));
    let warning = labels.map(|(name, _)| name).min().map(|name| {
        format!("`{name}` is read as a variable; if it only names a polynomial, remove `{name} =`")
    });
    Ok(warning.into_iter().collect())
}

/// Such as SymPy's `Rational(1,2)`, which looks like a name with indices.
fn is_function_of_numbers(name: &str) -> bool {
    let is_type = name.len() > 2 && name.starts_with(|c: char| c.is_ascii_uppercase());
    is_type || matches!(name, "factorial" | "binomial" | "root" | "surd" | "float" | "int" | "gen")
}

fn is_greek(name: &str) -> bool {
    GREEK.iter().any(|entry| entry.1 == name)
}

fn unknown_function(word: &str) -> String {
    format!("the function `{word}` cannot stand in a polynomial; if it is a variable, {DECLARE}")
}

/// The uses of each name. It refuses what needs no knowledge of the others.
fn survey<'a>(lexer: &mut Lexer<'a>) -> Result<HashMap<&'a str, Uses<'a>>> {
    let mut all: HashMap<_, Uses<'_>> = HashMap::new();
    let mut previous = TokenKind::Symbol(',');
    while lexer.peek().kind != TokenKind::End {
        let token = lexer.advance();
        let next = lexer.peek();
        let before = if token.starts_line { TokenKind::Symbol(',') } else { previous };
        previous = token.kind;

        if token.text == "-"
            && next.text == "-"
            && next.start == token.end()
            && starts_comment(lexer)
        {
            return Err(lexer.error(token, "`--` starts no comment here: write `#`"));
        }
        if token.kind != TokenKind::Name || is_function(token.text) || token.text == "Eq" {
            continue;
        }
        if is_prose(token.text)
            && (is_operand(before) || is_operand(next.kind) && !next.starts_line)
        {
            let message =
                format!("the word `{}` is not read; if it is a variable, {DECLARE}", token.text);
            return Err(lexer.error(token, message));
        }

        context::check()?;
        let uses = all.entry(token.text).or_default();
        if IndexedName::read(token, lexer).is_some() {
            let slash = TokenKind::Symbol('/');
            uses.indexed = uses.indexed.or((!token.text.ends_with('_')).then_some(token));
            uses.is_indexed_outside_fractions |= before != slash && lexer.peek().kind != slash;
        } else if next.kind == TokenKind::Symbol('(') && looks_called(token, lexer) {
            uses.called.get_or_insert(token);
        } else {
            uses.alone += 1;
            uses.is_defined |=
                before == TokenKind::Symbol(',') && next.kind == TokenKind::Symbol('=');
        }
    }
    Ok(all)
}

fn is_operand(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Name | TokenKind::Number | TokenKind::Symbol('(' | ')'))
}

/// Whether a word follows the second `-` after a blank, where `x--y` has none.
fn starts_comment(lexer: &Lexer<'_>) -> bool {
    let mut ahead = lexer.clone();
    let dash = ahead.advance();
    ahead.peek().start > dash.end()
}

/// Whether a name before `(` is long, as in `expand(...)`, or the bracket holds just names, as
/// in `f(x,y)`. Nobody writes a product so.
fn looks_called(name: Token<'_>, lexer: &Lexer<'_>) -> bool {
    let mut ahead = lexer.clone();
    let open = ahead.advance();
    if open.start > name.end() {
        return false;
    }
    let is_long = name.text.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let holds_name = ahead.advance().kind == TokenKind::Name
        && matches!(ahead.peek().kind, TokenKind::Symbol(')' | ','));
    holds_name || is_long && !is_greek(name.text) || name.text.ends_with('_')
}

/// The warnings about the variables of a guessed ring.
pub(super) fn of_names(names: &[String]) -> Vec<String> {
    let all: HashSet<&str> = names.iter().map(String::as_str).collect();
    let is_product = |name: &&String| {
        let is_other = |part: &str| part.len() < name.len() && all.contains(part);
        // The digits may be exponents, as in `x2y`.
        let letters: String = name.chars().filter(|c| !c.is_ascii_digit()).collect();
        let has_inner_digits = !name.starts_with(&letters) && !name.contains(['_', '[']);
        has_inner_digits && letters.len() < 4 || split(name, &is_other) != Split::Impossible
    };

    let mut warnings = Vec::new();
    if let Some(name) = names.iter().find(is_product) {
        let name = abbreviate(name);
        warnings.push(format!(
            "`{name}` is read as one variable; for a product write `*`, or {DECLARE}"
        ));
    }
    if let Some(name) = ["I", "pi", "Pi", "π"].into_iter().find(|name| all.contains(name)) {
        warnings.push(format!("`{name}` is read as a variable, not as a number"));
    }
    warnings
}
