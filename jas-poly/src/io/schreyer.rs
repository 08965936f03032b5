//! The header `module-order: schreyer(x^2, 1, y)`. Its monomials are read once the ring is known.

use jas_core::internal::text::Dialect;
use jas_core::{Result, RingFactory};

use super::flat::polynomial;
use super::source::Span;
use crate::print::write_monomial;
use crate::{FreeModule, Monomial, PolyRing, Polynomial};

const WORD: &str = "schreyer";

pub(super) fn is_named(value: Span<'_>) -> bool {
    value.lexer().peek().text.eq_ignore_ascii_case(WORD)
}

fn monomials<R: RingFactory>(ring: &PolyRing<R>, value: Span<'_>) -> Result<Vec<Polynomial<R>>> {
    value.parse(|lexer| {
        lexer.advance();
        lexer.expect('(')?;
        let mut all = Vec::new();
        while !lexer.eat(')') {
            if !all.is_empty() {
                lexer.expect(',')?;
            }
            all.push(ring.element(polynomial(ring, lexer, Dialect::Commas)?));
        }
        Ok(all)
    })
}

/// The module with the column degrees of this header.
pub(super) fn read<R: RingFactory>(
    module: &FreeModule<R>,
    value: Span<'_>,
) -> Result<FreeModule<R>> {
    let monomials = monomials(module.ring(), value)?;
    module.with_column_degrees(monomials).map_err(|error| value.locate(error))
}

pub(super) fn text(names: &[String], monomials: &[Monomial]) -> String {
    let text_of = |monomial: &Monomial| {
        let mut factors = String::new();
        write_monomial(names, monomial.exponents(), &mut factors);
        factors.strip_prefix('*').unwrap_or("1").to_owned()
    };
    let texts: Vec<_> = monomials.iter().map(text_of).collect();
    format!("{WORD}({})", texts.join(", "))
}
