//! Vectors by their non-zero entries, each after its position from 1: `[2: x, 40: y^2 - 1]`.

use std::fmt::Write;

use jas_core::internal::text::{Dialect, Lexer, TokenKind};
use jas_core::{Result, RingElem, RingFactory};

use super::flat::polynomial;
use crate::{PolyRing, Terms, Vector};

/// Entries with their components, from 0.
pub(crate) type Entries<V> = Vec<(usize, Terms<V>)>;

/// Whether a vector of this form comes next.
pub(crate) fn is_next(lexer: &Lexer<'_>) -> bool {
    let mut ahead = lexer.clone();
    ahead.eat('[') && ahead.advance().kind == TokenKind::Number && ahead.eat(':')
}

/// Reads a vector whose positions ascend.
pub(crate) fn read<R: RingFactory>(
    ring: &PolyRing<R>,
    rank: usize,
    lexer: &mut Lexer<'_>,
) -> Result<Entries<R::Value>> {
    lexer.expect('[')?;
    let mut entries = Vec::new();
    let mut previous = 0;

    while !lexer.eat(']') {
        let token = lexer.peek();
        let position: usize = lexer.number("a position")?;
        if !(1..=rank).contains(&position) {
            return Err(lexer.error(
                token,
                format!("the position {position} is not between 1 and the rank {rank}"),
            ));
        }
        if position <= previous {
            return Err(lexer.error(
                token,
                format!("positions must ascend, and {position} follows {previous}"),
            ));
        }
        previous = position;

        lexer.expect(':')?;
        entries.push((position - 1, polynomial(ring, lexer, Dialect::Commas)?));
        if !lexer.eat(',') && lexer.peek().kind != TokenKind::Symbol(']') {
            return Err(lexer.expected("an operator, a comma or `]`"));
        }
    }
    Ok(entries)
}

/// Appends a vector. With a `quote` it is a JSON object.
pub(super) fn write<R: RingFactory>(vector: &Vector<R>, quote: &str, out: &mut String) {
    let ring = vector.module().ring();
    let mut entries = vector.nonzero_entries();
    let [open, close] = if quote.is_empty() { ['[', ']'] } else { ['{', '}'] };

    // `[]` would be a vector of rank 0, or an empty list.
    if entries.is_empty() && quote.is_empty() && vector.module().rank() > 0 {
        entries.push((0, ring.zero()));
    }

    out.push(open);
    for (index, (component, entry)) in entries.iter().enumerate() {
        let comma = if index > 0 { ", " } else { "" };
        _ = write!(out, "{comma}{quote}{}{quote}: {quote}", component + 1);
        ring.write(entry.value(), out);
        out.push_str(quote);
    }
    out.push(close);
}
