//! The headers of msolve's files. Its input has a line of variables and a line with the
//! characteristic, and a basis that it prints has the same in comments.

use jas_core::internal::text::TokenKind;
use jas_core::{Error, Result};

use super::header::{Coefficients, Header};
use super::source::{Span, names};
use crate::Order;

/// The header, if the text starts with one.
pub(super) fn header(span: Span<'_>) -> Option<Header<'_>> {
    let characteristic = span.tokens().skip(1).find(|token| {
        token.starts_line || !matches!(token.kind, TokenKind::Name | TokenKind::Symbol(','))
    })?;
    let first_line = span.until(characteristic.start);
    let variables = first_line.parse(|lexer| Ok(names(lexer))).ok()?;
    let mut rest = span.after(characteristic).lexer();
    let comma = rest.peek();
    let body = span.after(if rest.eat(',') { comma } else { characteristic });
    let is_header = characteristic.starts_line
        && characteristic.text.bytes().all(|byte| byte.is_ascii_digit())
        && first_line.as_str().matches(',').count() + 1 >= variables.len()
        && (rest.peek().starts_line || rest.peek().kind == TokenKind::End);
    is_header.then(|| Header {
        coefficients: Some(field(span.from(characteristic.start))),
        variables: Some((variables, first_line)),
        ..Header::before(body)
    })
}

/// The field whose characteristic stands first in a span.
fn field(span: Span<'_>) -> Coefficients<'_> {
    let name = match span.lexer().peek().text.trim_start_matches('0') {
        "" => "QQ".to_owned(),
        prime => format!("GF({prime})"),
    };
    Coefficients::Translated(name, span)
}

/// The labels in the comments before a basis, as new and as old versions print them.
const CHARACTERISTIC: [&str; 2] =
    ["field characteristic:", "Reduced Groebner basis for input in characteristic"];
const VARIABLES: [&str; 2] = ["variable order:", "for variable order"];
const ORDER: [&str; 2] = ["monomial order:", "w.r.t."];

/// What follows one of these labels in the comments at the start of a text.
fn labelled<'a>(span: Span<'a>, labels: [&str; 2]) -> Option<Span<'a>> {
    let comments = span.until(span.lexer().peek().start);
    let mut end = span.start;
    comments.as_str().split_inclusive('\n').find_map(|line| {
        end += line.len();
        let comment = line.split_once('#')?.1.trim_start();
        let value = labels.iter().find_map(|label| comment.strip_prefix(label))?;
        Some(span.from(end - value.len()).until(end))
    })
}

pub(super) fn is_output(span: Span<'_>) -> bool {
    labelled(span, CHARACTERISTIC).is_some()
}

/// The header of a basis that msolve printed.
pub(super) fn output_header(span: Span<'_>) -> Result<Header<'_>> {
    let lacks =
        |label: &str| span.locate(Error::input(format!("msolve's line `#{label}` is missing")));
    let characteristic = labelled(span, CHARACTERISTIC).ok_or_else(|| lacks(CHARACTERISTIC[0]))?;
    characteristic.parse(|lexer| lexer.number::<u64>("the characteristic"))?;
    let place = labelled(span, VARIABLES).ok_or_else(|| lacks(VARIABLES[0]))?;
    let variables = place.parse(|lexer| Ok(names(lexer)))?;
    let order = labelled(span, ORDER).map(|line| Ok::<_, Error>((order(line, &variables)?, line)));

    let mut header = Header {
        coefficients: Some(field(characteristic)),
        order: order.transpose()?,
        variables: Some((variables, place)),
        ..Header::before(span)
    };
    header.origin.description = "msolve's output".to_owned();
    Ok(header)
}

fn order(line: Span<'_>, variables: &[String]) -> Result<Order> {
    let unknown = || line.locate(Error::input("this order of msolve is not known"));
    let words: Vec<_> = line.as_str().split_whitespace().collect();
    let (eliminated, rest): (usize, _) = match &words[..] {
        ["eliminating", "first", "variable,", "blocks:", rest @ ..] => (1, rest),
        ["eliminating", "first", count, "variables,", "blocks:", rest @ ..] => {
            (count.parse().map_err(|_| unknown())?, rest)
        }
        all => (0, all),
    };
    if !matches!(rest, ["graded", "reverse", "lexicographical"] | ["grevlex", ..]) {
        return Err(unknown());
    }
    if eliminated == 0 {
        return Ok(Order::degrevlex());
    }
    let (first, second) = variables.split_at_checked(eliminated).ok_or_else(unknown)?;
    Ok(Order::degrevlex().over(first) * Order::degrevlex().over(second))
}
