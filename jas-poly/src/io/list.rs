//! Lists of polynomials or vectors, as they follow a native or msolve header or stand alone.

use jas_core::internal::text::{Dialect, Lexer, Token, TokenKind};
use jas_core::{Error, Result, RingFactory, context};

use super::flat::polynomial;
use super::source::{Span, closing};
use super::sparse::{self, Entries};
use crate::{PolyRing, Polynomial, Terms};

/// The generators of a document, before their module is known.
pub(super) enum Generators<V> {
    Polynomials(Vec<Terms<V>>),
    /// All of one length.
    Vectors(Vec<Vec<Terms<V>>>),
    /// Of a rank that was declared.
    Sparse(Vec<Entries<V>>),
}

impl<R: RingFactory> PolyRing<R> {
    /// Reads polynomials that stand between commas or semicolons, or else one to a line. The
    /// list may be wrapped in brackets.
    ///
    /// ```
    /// use jas_core::QQ;
    /// use jas_poly::PolyRing;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// assert_eq!(ring.parse_list("[x^2 - y, xy]")?, ring.parse_list("x^2 = y \n x*y")?);
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    #[inline(never)]
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial<R>>> {
        match read(self, Span::new(text), None, Dialect::Lines)? {
            Generators::Polynomials(all) => Ok(all.into_iter().map(|p| self.element(p)).collect()),
            _ => Err(Error::input("expected polynomials, found vectors")),
        }
    }
}

/// Reads a whole span. `unseparated` is the dialect for a list with no commas or semicolons.
pub(super) fn read<R: RingFactory>(
    ring: &PolyRing<R>,
    span: Span<'_>,
    mut rank: Option<usize>,
    unseparated: Dialect,
) -> Result<Generators<R::Value>> {
    let (mut lexer, dialect) = start(span, rank.is_some(), unseparated);
    if lexer.peek().kind != TokenKind::Symbol('[') && rank.is_none_or(|rank| rank == 1) {
        let all = items(&mut lexer, |lexer| polynomial(ring, lexer, dialect))?;
        return Ok(Generators::Polynomials(all));
    }
    if let Some(rank) = rank {
        return items(&mut lexer, |lexer| entries(ring, rank, lexer)).map(Generators::Sparse);
    }

    let row = |lexer: &mut Lexer<'_>| {
        let open = lexer.peek();
        if sparse::is_next(lexer) {
            return Err(lexer.error(open, "a vector with positions needs the header line `rank:`"));
        }
        let entries = vector(ring, lexer)?;
        require_rank(*rank.get_or_insert(entries.len()), entries.len(), open, lexer)?;
        Ok(entries)
    };
    items(&mut lexer, row).map(Generators::Vectors)
}

/// A lexer for the items of a list, and their dialect.
pub(super) fn start(span: Span<'_>, has_rank: bool, unseparated: Dialect) -> (Lexer<'_>, Dialect) {
    let span = without_constructor(span);
    match unwrap(span, has_rank) {
        Some(inside) => (inside.lexer(), Dialect::Commas),
        None if span.outline().separated => (span.lexer(), Dialect::Commas),
        None => (span.lexer(), unseparated),
    }
}

/// The list in `ideal(...)`, `I = ideal([...])` or `F = [...]`, with one pair of its brackets.
pub(super) fn without_constructor(span: Span<'_>) -> Span<'_> {
    let mut lexer = span.lexer();
    let is_named = lexer.name("a name").is_ok() && lexer.eat('=');
    if !is_named {
        lexer = span.lexer();
    }
    let is_ideal = matches!(lexer.peek().text, "ideal" | "Ideal");
    if is_ideal {
        lexer.advance();
    }

    let list = span.from(lexer.peek().start);
    let is_constructor = is_ideal || is_named && lexer.peek().kind == TokenKind::Symbol('[');
    match is_constructor.then(|| unwrap(list, false)).flatten() {
        Some(inside) if is_ideal && !inside.as_str().trim_start().starts_with('(') => {
            if unwrap(inside, false).is_some() { inside } else { list }
        }
        Some(_) => list,
        None => span,
    }
}

/// A vector in either form.
fn entries<R: RingFactory>(
    ring: &PolyRing<R>,
    rank: usize,
    lexer: &mut Lexer<'_>,
) -> Result<Entries<R::Value>> {
    if sparse::is_next(lexer) {
        return sparse::read(ring, rank, lexer);
    }
    let open = lexer.peek();
    let all = vector(ring, lexer)?;
    require_rank(rank, all.len(), open, lexer)?;
    Ok(all.into_iter().enumerate().filter(|(_, entry)| !entry.is_empty()).collect())
}

fn require_rank(rank: usize, found: usize, open: Token<'_>, lexer: &Lexer<'_>) -> Result<()> {
    if found == rank {
        return Ok(());
    }
    Err(lexer.error(open, format!("this vector has {found} entries, but the rank is {rank}")))
}

/// The inside of brackets that enclose the whole list.
fn unwrap(span: Span<'_>, has_rank: bool) -> Option<Span<'_>> {
    let open = span.tokens().next()?;
    let wanted = closing(open)?;
    let inside = span.after(open);
    let close = inside.outline().close?;
    let ends = |kind| matches!(kind, TokenKind::Symbol(',' | ';' | ':'));
    let is_whole = span.text[close..].starts_with(wanted)
        && span.from(close + 1).tokens().all(|token| ends(token.kind));
    let inside = inside.until(close);
    let is_vector = has_rank
        && wanted == ']'
        && !matches!(inside.lexer().peek().kind, TokenKind::Symbol('[') | TokenKind::End);
    (is_whole && !is_vector).then_some(inside)
}

pub(super) fn items<T>(
    lexer: &mut Lexer<'_>,
    mut item: impl FnMut(&mut Lexer<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut all = Vec::new();
    while lexer.peek().kind != TokenKind::End {
        context::report("reading", all.len(), None)?;
        all.push(item(lexer)?);
        let next = lexer.peek();
        if matches!(next.kind, TokenKind::Symbol('<' | '>' | '≤' | '≥' | '≠')) {
            let message = format!(
                "`{}` cannot stand here: only a system to solve has conditions, each on one line; \
                 elsewhere take a new variable t with t*f = 1 for f != 0",
                next.text
            );
            return Err(lexer.error(next, message));
        }
        if !(lexer.eat(',') || lexer.eat(';') || next.starts_line || next.kind == TokenKind::End) {
            return Err(lexer.expected("an operator or a comma"));
        }
    }
    Ok(all)
}

fn vector<R: RingFactory>(
    ring: &PolyRing<R>,
    lexer: &mut Lexer<'_>,
) -> Result<Vec<Terms<R::Value>>> {
    let open = lexer.peek();
    if !lexer.eat('[') {
        return Err(lexer.expected("a vector such as `[x, y]`"));
    }
    let mut entries = Vec::new();
    while !lexer.eat(']') {
        if lexer.peek().kind == TokenKind::End {
            return Err(lexer.error(open, "this bracket lacks its `]`"));
        }
        entries.push(polynomial(ring, lexer, Dialect::Commas)?);
        if !lexer.eat(',') && !matches!(lexer.peek().kind, TokenKind::Symbol(']') | TokenKind::End)
        {
            return Err(lexer.expected("an operator, a comma or `]`"));
        }
    }
    Ok(entries)
}
