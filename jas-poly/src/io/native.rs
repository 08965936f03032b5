//! The header of a native file: lines of the form `word: value`.

use jas_core::internal::text::{Dialect, Lexer, TokenKind, abbreviate};
use jas_core::{Error, Result, RingFactory};

use super::flat::polynomial;
use super::header::{Coefficients, Header};
use super::source::{Span, names, numbers};
use crate::{ModuleOrder, Order, PolyRing};

const WORDS: &str = "ring, order, relations, modulo, rank, degrees, module-order";

/// The word of a header line in lower case, and all that follows its colon.
pub(super) fn keyword(span: Span<'_>) -> Option<(String, Span<'_>)> {
    let mut lexer = span.lexer();
    let mut word = lexer.name("a variable").ok()?.to_lowercase().replace('_', "-");
    if word == "module" && (lexer.eat('-') || lexer.peek().kind == TokenKind::Name) {
        word = format!("module-{}", lexer.name("a variable").ok()?.to_lowercase());
    }
    let colon = lexer.peek();
    lexer.eat(':').then(|| (word, span.after(colon)))
}

/// Whether the text starts with a header line, and not just with a word and a colon.
pub(super) fn has_header(span: Span<'_>) -> bool {
    keyword(span).is_some_and(|(word, _)| WORDS.split(", ").any(|known| known == word))
}

/// Where a header's value ends: with its line, unless that ends in an operator or a bracket.
fn value_end(span: Span<'_>) -> usize {
    let mut depth = 0usize;
    let mut goes_on = false;
    for token in span.tokens() {
        if token.starts_line
            && (depth == 0 && !goes_on || keyword(span.from(token.start)).is_some())
        {
            return span.start + span.until(token.start).as_str().trim_end().len();
        }
        match token.kind {
            TokenKind::Symbol('(' | '[' | '{') => depth += 1,
            TokenKind::Symbol(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        goes_on = matches!(token.kind, TokenKind::Symbol(',' | '+' | '-' | '*' | '/' | '^' | '='));
    }
    span.text.len()
}

/// The header lines at the start of a document; there may be none.
pub(super) fn header(span: Span<'_>) -> Result<Header<'_>> {
    header_lines(span, |_| true)
}

/// As `header`, before a text in which `sage:` or `I :=` is no faulty header line.
pub(super) fn known_header(span: Span<'_>) -> Result<Header<'_>> {
    header_lines(span, has_header)
}

fn header_lines(span: Span<'_>, is_header: fn(Span<'_>) -> bool) -> Result<Header<'_>> {
    let mut header = Header::before(span);
    let mut seen = Vec::new();
    while let Some((word, rest)) = keyword(header.body).filter(|_| is_header(header.body)) {
        let value = rest.until(value_end(rest));
        let fault = |message: String| Err(header.body.locate(Error::input(message)));
        match word.as_str() {
            "relations" => header.relations.push(value),
            _ if seen.contains(&word) => return fault(format!("`{word}` is given twice")),
            "ring" => {
                let (coefficients, variables) = ring(value)?;
                header.coefficients = Some(coefficients);
                header.variables = Some((variables, value));
            }
            "order" => header.order = Some((value.parse(Order::read)?, value)),
            "modulo" => header.modulo = Some(value),
            "rank" => header.rank = Some(value.parse(|lexer| lexer.number("the rank"))?),
            "degrees" => {
                header.degrees = Some((value.parse(|lexer| numbers(lexer, "a degree"))?, value));
            }
            "module-order" if super::schreyer::is_named(value) => header.schreyer = Some(value),
            "module-order" => header.module_order = Some(value.parse(module_order)?),
            _ => {
                return fault(format!("unknown header `{}`; known are {WORDS}", abbreviate(&word)));
            }
        }
        seen.push(word);
        header.body = span.from(value.text.len());
    }
    Ok(header)
}

/// Splits `D[x,y]`.
pub(super) fn ring(span: Span<'_>) -> Result<(Coefficients<'_>, Vec<String>)> {
    let tokens: Vec<_> = span.tokens().filter(|t| t.kind != TokenKind::Symbol(';')).collect();
    let open = tokens.iter().rposition(|token| token.kind == TokenKind::Symbol('['));
    let ends_in_bracket = tokens.last().is_some_and(|token| token.kind == TokenKind::Symbol(']'));
    let Some(open) = open.filter(|&open| open > 0 && ends_in_bracket).map(|i| tokens[i]) else {
        let message = "a ring is its coefficients, then its variables in brackets, as in `QQ[x,y]`";
        return Err(span.locate(Error::input(message)));
    };
    let variables = span.after(open).parse(|lexer| {
        let variables = names(lexer);
        if lexer.eat(']') { Ok(variables) } else { Err(lexer.expected("a variable or `]`")) }
    })?;
    Ok((Coefficients::Written(span.until(open.start)), variables))
}

pub(super) fn module_order(lexer: &mut Lexer<'_>) -> Result<ModuleOrder> {
    let order = match lexer.peek().text.to_lowercase().as_str() {
        "top" => ModuleOrder::TermOverPosition,
        "pot" => ModuleOrder::PositionOverTerm,
        _ => return Err(lexer.expected("the module order `top` or `pot`")),
    };
    lexer.advance();
    Ok(order)
}

/// The names in a text such as `x, y z`.
pub fn parse_names(text: &str) -> Result<Vec<String>> {
    Span::new(text).parse(|lexer| Ok(names(lexer)))
}

impl<R: RingFactory> PolyRing<R> {
    /// The ring [with the relations](Self::with_relations) of a text such as
    /// `Dx*x = x*Dx + 1, Dy*y = y*Dy + 1`.
    pub fn parse_relations(&self, text: &str) -> Result<Self> {
        algebra(&self.without_relations(), &[Span::new(text)])
    }
}

/// The algebra with relations such as `Dx*x = x*Dx + 1`.
pub(super) fn algebra<R: RingFactory>(
    plain: &PolyRing<R>,
    lines: &[Span<'_>],
) -> Result<PolyRing<R>> {
    let Some(first) = lines.first() else { return Ok(plain.clone()) };
    let mut relations = Vec::new();
    let mut right_sides = Vec::new();
    for line in lines {
        line.parse(|lexer| {
            while lexer.peek().kind != TokenKind::End {
                let b = lexer.name("a variable")?;
                lexer.eat('*');
                let a = lexer.name("a variable")?;
                lexer.expect('=')?;
                let start = line.from(lexer.peek().start);
                let product = polynomial(plain, lexer, Dialect::Commas)?;
                right_sides.push((start, product.clone()));
                relations.push((b, a, plain.element(product)));
                if !lexer.eat(',') && !lexer.eat(';') {
                    break;
                }
            }
            Ok(())
        })?;
    }
    let algebra = plain.with_relations(relations).map_err(|error| first.locate(error))?;
    // The right sides had to be read before the products were known.
    for (span, product) in right_sides {
        if polynomial(&algebra, &mut span.lexer(), Dialect::Commas)? != product {
            let message = "write this side of the relation with variables in the declared sequence";
            return Err(span.locate(Error::input(message)));
        }
    }
    Ok(algebra)
}
