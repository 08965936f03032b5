//! LaTeX, made from native text so that every coefficient ring has it.

use jas_core::internal::text::{Lexer, TokenKind};
use jas_core::{Result, RingFactory};

use crate::io::Document;
use crate::io::source::Span;

#[rustfmt::skip]
pub(in crate::io) const GREEK: [(char, &str); 38] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    ('ɛ', "varepsilon"), ('ϑ', "vartheta"), ('ϕ', "varphi"), ('ϱ', "varrho"),
];

pub(super) fn write(document: &Document) -> Result<String> {
    let row = |row: Vec<String>| match document.has_vectors() {
        true => format!("  & \\left({}\\right)", row.join(",\\ ")),
        false => format!("  & {}", row.concat()),
    };
    let rows = document.rows(|entry| expression(&document.ring().text(entry)))?;
    let rows: Vec<_> = rows.into_iter().map(row).collect();
    let body = if rows.is_empty() { "  & 0".to_owned() } else { rows.join(", \\\\\n") };
    let mut ring = document.ring().to_string();
    if !document.modulus.is_empty() {
        ring += &format!(" modulo {}", super::commas(document.modulus()));
    }
    Ok(format!("% in {ring}\n\\begin{{align*}}\n{body}\n\\end{{align*}}\n"))
}

/// The LaTeX for the native text of an element.
pub fn expression(text: &str) -> String {
    sum(&mut Lexer::new(text))
}

/// The LaTeX for the name of a ring.
pub fn ring(text: &str) -> String {
    let mut out = String::new();
    let mut is_exponent = false;
    for token in Span::new(text).tokens() {
        out += &match (token.kind, token.text) {
            (_, "QQ" | "ZZ") => format!("\\mathbb{{{}}}", &token.text[..1]),
            (TokenKind::Name, text) => name(text),
            (TokenKind::Number, digits) if is_exponent => format!("{{{digits}}}"),
            (_, "*") => " ".to_owned(),
            (_, text) => text.to_owned(),
        };
        is_exponent = token.text == "^";
    }
    out
}

/// Reads up to a closing bracket or the end.
fn sum(lexer: &mut Lexer<'_>) -> String {
    let mut out = String::new();
    let mut product = Vec::new();
    loop {
        match lexer.peek().kind {
            TokenKind::Symbol('*') => drop(lexer.advance()),
            TokenKind::Symbol('/') => {
                lexer.advance();
                let above = match std::mem::take(&mut product) {
                    mut one if one.len() == 1 => one.remove(0),
                    several => Factor::Plain(joined(several)),
                };
                let above = above.bare();
                let below = factor(lexer).bare();
                product.push(Factor::Plain(format!("\\frac{{{above}}}{{{below}}}")));
            }
            TokenKind::Name | TokenKind::Number | TokenKind::Symbol('(') => {
                product.push(factor(lexer))
            }
            kind => {
                out += &joined(std::mem::take(&mut product));
                let symbol = lexer.advance().text;
                match kind {
                    TokenKind::End | TokenKind::Symbol(')') => return out,
                    TokenKind::Symbol('+' | '-') if !out.is_empty() => {
                        out.extend([" ", symbol, " "])
                    }
                    TokenKind::Symbol('+' | '-' | ',' | '[' | ']' | '=') => out += symbol,
                    _ => {}
                }
            }
        }
    }
}

enum Factor {
    Plain(String),
    Bracketed(String),
}

impl Factor {
    fn bare(self) -> String {
        let (Self::Plain(text) | Self::Bracketed(text)) = self;
        text
    }

    fn full(self) -> String {
        match self {
            Self::Plain(text) => text,
            Self::Bracketed(text) => format!("\\left({text}\\right)"),
        }
    }
}

fn joined(factors: Vec<Factor>) -> String {
    factors.into_iter().map(Factor::full).collect::<Vec<_>>().join(" ")
}

fn factor(lexer: &mut Lexer<'_>) -> Factor {
    let token = lexer.advance();
    let base = match token.kind {
        TokenKind::Symbol('(') => Factor::Bracketed(sum(lexer)),
        TokenKind::Name => Factor::Plain(name(token.text)),
        _ => Factor::Plain(token.text.to_owned()),
    };
    match lexer.eat('^') {
        true => Factor::Plain(format!("{}^{{{}}}", base.full(), lexer.advance().text)),
        false => base,
    }
}

/// `x1`, `x_1` and `x[1]` get a subscript. Only Greek letters become commands.
pub(in crate::io) fn name(text: &str) -> String {
    if let Some(parts) = text.strip_prefix('<').and_then(|text| text.strip_suffix('>')) {
        return format!("\\langle {}\\rangle", expression(parts));
    }
    let stem = text.trim_end_matches(|c: char| c.is_numeric() || "[],".contains(c));
    let index = crate::io::bare::plain_digits(&text[stem.len()..]);
    let index = index.replace("][", ",").replace(['[', ']'], "");
    let stem =
        stem.strip_suffix('_').filter(|s| !s.is_empty() && !index.is_empty()).unwrap_or(stem);
    let letter = |c: char| match GREEK.iter().find(|entry| entry.0 == c) {
        Some((_, word)) => format!("{{\\{word}}}"),
        None if c == '_' => "\\_".to_owned(),
        None => c.to_string(),
    };
    let letters: String = stem.chars().map(letter).collect();
    let stem = match GREEK.iter().find(|entry| entry.1 == stem) {
        Some((_, word)) => format!("{{\\{word}}}"),
        None if stem.chars().count() > 1 => format!("\\mathit{{{letters}}}"),
        None => letters,
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}
