//! The header of msolve's files: a line of variables, and a line with the characteristic.

use jas_core::text::TokenKind;

use super::header::{Coefficients, Header};
use super::source::{Span, names};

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
    let name = match characteristic.text.trim_start_matches('0') {
        "" => "QQ".to_owned(),
        prime => format!("GF({prime})"),
    };
    is_header.then(|| Header {
        coefficients: Some(Coefficients::Translated(name, span.from(characteristic.start))),
        variables: Some((variables, first_line)),
        ..Header::before(body)
    })
}
