//! The header lines for a quotient ring: `modulo: f, g`, and `relations: exterior`.

use jas_core::internal::text::{Dialect, TokenKind};
use jas_core::{Error, Result, RingFactory};

use super::header::Header;
use super::list::{self, Generators};
use super::source::Span;
use crate::{PolyRing, Terms};

/// Whether the relations are the one word that stands for an exterior algebra.
pub(super) fn is_exterior(relations: &[Span<'_>]) -> bool {
    let [line] = relations else { return false };
    let mut lexer = line.lexer();
    lexer.advance().text.eq_ignore_ascii_case("exterior") && lexer.peek().kind == TokenKind::End
}

/// The generators of the modulus, if the header says anything about one.
pub(super) fn read<R: RingFactory>(
    ring: &PolyRing<R>,
    header: &Header<'_>,
) -> Result<Option<Vec<Terms<R::Value>>>> {
    let mut modulus = None;
    if let Some(span) = header.modulo {
        let Generators::Polynomials(values) = list::read(ring, span, None, Dialect::Commas)? else {
            return Err(span.locate(Error::input("`modulo` takes polynomials, not vectors")));
        };
        modulus = Some(values);
    }

    if is_exterior(&header.relations) {
        for variable in 0..ring.variable_count() {
            modulus.get_or_insert_default().push(ring.pow(&ring.variable_value(variable), 2)?);
        }
    }
    Ok(modulus)
}
