//! The files of the Java Algebra System:
//! `[coefficients] (variables) [order] [RelationTable (triples)] (polynomials)`.

use jas_core::internal::prelude::*;
use jas_core::internal::text::{Dialect, Lexer, TokenKind, abbreviate};
use jas_core::{Error, Integer, Result, RingElem, RingFactory, context};

use super::flat::polynomial;
use super::header::{Coefficients, Header};
use super::list::Generators;
use super::source::{Span, closing, names, numbers};
use crate::{Order, PolyRing, Terms};

const ORDERS: [&str; 11] =
    ["l", "il", "invlex", "g", "ig", "igrlex", "lex", "grlex", "revitdg", "revilex", "w"];

/// Whether the text starts as a JAS file does and a bare list does not.
pub(super) fn is_jas(span: Span<'_>) -> bool {
    let mut lexer = span.lexer();
    let declared = lexer.peek().kind == TokenKind::Name;
    if coefficients(span, &mut lexer).is_err() {
        return false;
    }
    let open = lexer.peek();
    if variables(&mut lexer).is_err() {
        return false;
    }
    let several = span.after(open).outline().separated;
    let next = lexer.peek();
    match next.kind {
        TokenKind::Name => {
            let word = word(span, &mut lexer);
            several || declared || word == "relationtable" || ORDERS.contains(&word.as_str())
        }
        TokenKind::Symbol('(') => several || declared || span.after(next).outline().separated,
        TokenKind::End => declared,
        _ => false,
    }
}

pub(super) fn header(span: Span<'_>) -> Result<Header<'_>> {
    let mut lexer = span.lexer();
    let here = |lexer: &Lexer<'_>| span.from(lexer.peek().start);
    let is_table = |lexer: &Lexer<'_>| lexer.peek().text.eq_ignore_ascii_case("RelationTable");
    let coefficients = Coefficients::Translated(coefficients(span, &mut lexer)?, span);
    let variables_place = here(&lexer);
    let variables = variables(&mut lexer)?;
    let order_place = here(&lexer);
    let order = match lexer.peek().kind == TokenKind::Name && !is_table(&lexer) {
        true => order(span, &mut lexer, &variables)?,
        false => Order::deglex().over(variables.iter().rev()),
    };
    let mut relations = Vec::new();
    if is_table(&lexer) {
        lexer.advance();
        relations.push(here(&lexer));
        bracketed(span, &mut lexer)?;
    }
    Ok(Header {
        coefficients: Some(coefficients),
        variables: Some((variables, variables_place)),
        order: Some((order, order_place)),
        relations,
        ..Header::before(here(&lexer))
    })
}

/// Takes a keyword in lower case, without what the lexer took for its index in `Mod[7]`.
fn word<'a>(span: Span<'a>, lexer: &mut Lexer<'a>) -> String {
    let token = lexer.peek();
    let word = token.text.split('[').next().unwrap_or_default();
    *lexer = span.from(token.start + word.len()).lexer();
    word.to_lowercase()
}

/// Takes `( ... )` and gives the inside.
fn bracketed<'a>(span: Span<'a>, lexer: &mut Lexer<'a>) -> Result<Span<'a>> {
    let open = lexer.peek();
    lexer.expect('(')?;
    let close = span.after(open).outline().close;
    let close = close.ok_or_else(|| lexer.error(open, "this bracket lacks its `)`"))?;
    *lexer = span.from(close).lexer();
    lexer.expect(')').map(|()| span.after(open).until(close))
}

fn variables(lexer: &mut Lexer<'_>) -> Result<Vec<String>> {
    let close = closing(lexer.peek()).filter(|&close| close != ']');
    let close = close.ok_or_else(|| lexer.expected("the variables in brackets"))?;
    lexer.advance();
    let variables = names(lexer);
    lexer.expect(close).map(|()| variables)
}

/// The native name of the coefficient ring.
fn coefficients<'a>(span: Span<'a>, lexer: &mut Lexer<'a>) -> Result<String> {
    let token = lexer.peek();
    if token.kind != TokenKind::Name {
        return Ok("QQ".to_owned());
    }
    let parameters = |lexer: &mut Lexer<'_>| variables(lexer).map(|names| names.join(","));
    Ok(match word(span, lexer).as_str() {
        "q" | "rat" | "d" => "QQ".to_owned(),
        "z" | "int" => "ZZ".to_owned(),
        "c" | "complex" => "Gaussian(QQ)".to_owned(),
        "quat" => "Quaternions(QQ)".to_owned(),
        "oct" => "Octonions(QQ)".to_owned(),
        "mod" => modulus(lexer)?,
        "intfunc" => format!("QQ[{}]", parameters(lexer)?),
        "ratfunc" => format!("QQ({})", parameters(lexer)?),
        "modfunc" => format!("{}({})", modulus(lexer)?, parameters(lexer)?),
        "an" => {
            lexer.expect('[')?;
            let is_modular = lexer.peek().kind == TokenKind::Number;
            let base = if is_modular { modulus(lexer)? } else { "QQ".to_owned() };
            let generator = parameters(lexer)?;
            let tokens: Vec<_> = bracketed(span, lexer)?.tokens().map(|t| t.text).collect();
            lexer.expect(']')?;
            format!("{base}[{generator}]/({})", tokens.join(" "))
        }
        _ => {
            let word = abbreviate(token.text);
            return Err(lexer.error(token, format!("unknown JAS coefficients `{word}`")));
        }
    })
}

fn modulus(lexer: &mut Lexer<'_>) -> Result<String> {
    let bracketed = lexer.eat('[');
    let modulus: Integer = lexer.number("the modulus")?;
    if bracketed {
        lexer.expect(']')?;
    }
    Ok(if modulus.test_primality()? { format!("GF({modulus})") } else { format!("ZZ/{modulus}") })
}

/// In JAS the last variable is the greatest.
fn order<'a>(span: Span<'a>, lexer: &mut Lexer<'a>, variables: &[String]) -> Result<Order> {
    let token = lexer.peek();
    let count = variables.len();
    let reversed: Vec<&String> = variables.iter().rev().collect();
    let over = |order: Order, part: &[&String]| order.over(part.iter().copied());
    let word = word(span, lexer);
    let split = split(lexer)?.filter(|&size| size != 0 && size != count);
    let message = match (word.as_str(), split) {
        (_, Some(size)) if size > count => {
            format!("a block of {size} passes the {count} variables")
        }
        ("l" | "il" | "invlex", _) => return Ok(over(Order::lex(), &reversed)),
        ("lex", _) => return Ok(over(Order::neglex(), &reversed)),
        ("revilex", None) => return Ok(Order::lex()),
        ("revitdg", None) => return Ok(Order::deglex()),
        ("g" | "ig" | "igrlex", None) => return Ok(over(Order::deglex(), &reversed)),
        ("g" | "ig" | "igrlex", Some(size)) => {
            let (upper, lower) = reversed.split_at(size);
            return Ok(over(Order::deglex(), upper) * over(Order::deglex(), lower));
        }
        ("grlex", None) => {
            return Ok(Order::weights(vec![-1; count]) * over(Order::neglex(), &reversed));
        }
        ("w", None) => return Ok(Order::matrix(weights(lexer)?) * over(Order::lex(), &reversed)),
        _ if ORDERS.contains(&word.as_str()) => format!("the order `{}` has no blocks", token.text),
        _ => {
            let word = abbreviate(token.text);
            let known = ORDERS.join(", ").to_uppercase();
            format!("unknown JAS order `{word}`; known are {known}")
        }
    };
    Err(lexer.error(token, message))
}

/// The i of `|i|` or `[a,i]`.
fn split(lexer: &mut Lexer<'_>) -> Result<Option<usize>> {
    let size = |lexer: &mut Lexer<'_>| lexer.number("the size of a block").map(Some);
    if lexer.eat('|') {
        return size(lexer).inspect(|_| _ = lexer.eat('|'));
    }
    if !lexer.eat('[') {
        return Ok(None);
    }
    size(lexer)?;
    lexer.expect(',')?;
    size(lexer).and_then(|size| lexer.expect(']').map(|()| size))
}

fn weights(lexer: &mut Lexer<'_>) -> Result<Vec<Vec<i64>>> {
    lexer.expect('(')?;
    let mut rows = Vec::new();
    while lexer.eat('(') {
        rows.push(numbers(lexer, "a weight")?);
        lexer.expect(')')?;
        lexer.eat(',');
    }
    if rows.is_empty() {
        rows.push(numbers(lexer, "a weight")?);
    }
    lexer.expect(')').map(|()| rows)
}

/// The algebra of a relation table. Entries for powers must follow from those for variables.
pub(super) fn algebra<R: RingFactory>(
    plain: &PolyRing<R>,
    tables: &[Span<'_>],
) -> Result<PolyRing<R>> {
    let Some(&span) = tables.first() else { return Ok(plain.clone()) };
    let fault = |message: String| Err(span.locate(Error::input(message)));
    let entries = polynomials(plain, &mut span.lexer())?;
    let (triples, []) = entries.as_chunks::<3>() else {
        return fault(format!("a relation has three entries, but the table has {}", entries.len()));
    };
    let mut relations = Vec::new();
    for [b, a, product] in triples {
        let b = plain.text(b);
        let a = plain.text(a);
        if plain.find_variable(&b).and(plain.find_variable(&a)).is_some() {
            let relation = (b, a, plain.element(product.clone()));
            if !relations.contains(&relation) {
                relations.push(relation);
            }
        }
    }
    let algebra = plain.with_relations(relations).map_err(|error| span.locate(error))?;
    for [b, a, product] in triples {
        if algebra.mul(b, a)? != *product {
            let [b, a] = [b, a].map(|factor| plain.element(factor.clone()));
            return fault(format!(
                "the relation for ({b})*({a}) does not follow from those of variables"
            ));
        }
    }
    Ok(algebra)
}

/// The last list. A monomial stands for the standard word, however it is written.
pub(super) fn generators<R: RingFactory>(
    ring: &PolyRing<R>,
    span: Span<'_>,
) -> Result<Generators<R::Value>> {
    let plain = ring.without_relations();
    let mut lexer = span.lexer();
    if !span.after(lexer.peek()).outline().separated_inside {
        return polynomials(&plain, &mut lexer).map(Generators::Polynomials);
    }
    let mut rows = list(&mut lexer, |lexer| polynomials(&plain, lexer))?;
    let rank = rows.iter().map(Vec::len).max().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.resize(rank, ring.zero().into_value()));
    Ok(Generators::Vectors(rows))
}

fn list<T>(lexer: &mut Lexer<'_>, item: impl Fn(&mut Lexer<'_>) -> Result<T>) -> Result<Vec<T>> {
    let open = lexer.peek();
    if !lexer.eat('(') {
        return Err(lexer.expected("a list of polynomials in `( )`"));
    }
    let mut items = Vec::new();
    while !lexer.eat(')') {
        context::check()?;
        if lexer.peek().kind == TokenKind::End {
            return Err(lexer.error(open, "this bracket lacks its `)`"));
        }
        if !lexer.eat(',') {
            items.push(item(lexer)?);
        }
    }
    Ok(items)
}

fn polynomials<R: RingFactory>(
    ring: &PolyRing<R>,
    lexer: &mut Lexer<'_>,
) -> Result<Vec<Terms<R::Value>>> {
    list(lexer, |lexer| entry(ring, lexer))
}

/// An entry in brackets needs no comma after it, but an operator continues it.
fn entry<R: RingFactory>(ring: &PolyRing<R>, lexer: &mut Lexer<'_>) -> Result<Terms<R::Value>> {
    let mut inside = lexer.clone();
    if inside.eat('(') {
        let value = polynomial(ring, &mut inside, Dialect::Jas)?;
        let close = inside.peek();
        inside.expect(')')?;
        let next = inside.peek();
        match next.kind {
            TokenKind::Symbol('+' | '-' | '*' | '/' | '^' | '=') | TokenKind::Superscript => {}
            TokenKind::Symbol('(' | '{') | TokenKind::Name | TokenKind::Number
                if next.start == close.start + 1 || next.text != "(" && !next.starts_line =>
            {
                let message = "this may be a factor or the next polynomial: write `*` or a comma";
                return Err(inside.error(next, message));
            }
            _ => {
                *lexer = inside;
                return Ok(value);
            }
        }
    }
    polynomial(ring, lexer, Dialect::Jas)
}

/// Whether the numbers have imaginary parts.
pub(super) fn is_imaginary(coefficients: &Coefficients<'_>) -> bool {
    matches!(coefficients, Coefficients::Translated(name, _) if name.ends_with("(QQ)"))
}

/// The text with numbers such as `1i2` and `1i2j3k4` written as sums. Lines keep their numbers.
pub(super) fn spell_out_imaginary(span: Span<'_>, units: &[String]) -> String {
    let is_word = |c: char| c.is_alphanumeric() || "_/.".contains(c);
    let mut out = span.text[..span.start].to_owned();
    let mut rest = span.as_str();
    while let Some(start) = rest.find(is_word) {
        out.push_str(&rest[..start]);
        rest = &rest[start..];
        // A minus after a letter belongs to the number, as in `1i-2`.
        let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
        let continues = |&(i, c): &(usize, char)| {
            is_word(c) || c == '-' && is_number && rest[..i].ends_with(['i', 'j', 'k', 'o'])
        };
        let end = rest.char_indices().find(|at| !continues(at)).map_or(rest.len(), |(i, _)| i);
        let (word, after) = rest.split_at(end);
        out.push_str(
            &imaginary_sum(word, units).filter(|_| is_number).unwrap_or_else(|| word.to_owned()),
        );
        rest = after;
    }
    out + rest
}

fn imaginary_sum(word: &str, units: &[String]) -> Option<String> {
    let mut parts = word.split(['i', 'j', 'k', 'o']);
    let mut sum = format!("({}", parts.next()?);
    let mut half = 0;
    let mut marks = word.matches(['i', 'j', 'k', 'o']).peekable();
    marks.peek()?;
    for (mark, part) in marks.zip(parts) {
        part.ends_with(|c: char| c.is_ascii_digit()).then_some(())?;
        half = if mark == "o" { 4 } else { half };
        let unit = units.get(half + "oijk".find(mark)? - 1)?;
        sum.extend(["+", part, "*", unit]);
    }
    Some(sum + ")")
}
