//! The quick way through a polynomial that is written out as a sum of terms, as large ones are.

use jas_core::text::{Dialect, Lexer, Parser, TokenKind};
use jas_core::{Result, RingFactory, context};

use crate::{PolyRing, Terms};

/// Reads an expression or an equation, and stops at the first token that cannot continue it.
pub(super) fn polynomial<R: RingFactory>(
    ring: &PolyRing<R>,
    lexer: &mut Lexer<'_>,
    dialect: Dialect,
) -> Result<Terms<R::Value>> {
    let mut scanner = Scanner { ring, lexer: lexer.clone(), dialect };
    if let Some(sum) = scanner.sum()? {
        *lexer = scanner.lexer;
        return Ok(sum);
    }
    let mut parser = Parser::new(ring, lexer.clone(), dialect);
    let value = parser.equation()?;
    *lexer = lexer.resumed_at(parser.lexer.peek());
    Ok(value)
}

/// Its methods give `None` at anything unusual, faults included, and leave that to the parser.
struct Scanner<'r, 't, R: RingFactory> {
    ring: &'r PolyRing<R>,
    lexer: Lexer<'t>,
    dialect: Dialect,
}

impl<R: RingFactory> Scanner<'_, '_, R> {
    fn sum(&mut self) -> Result<Option<Terms<R::Value>>> {
        if self.ring.has_relations() {
            return Ok(None);
        }
        let (mut sum, mut exponents) = (self.ring.builder(), vec![0; self.ring.variable_count()]);
        for count in 1usize.. {
            let Some(coefficient) = self.term(&mut exponents) else { return Ok(None) };
            if sum.push(&exponents, coefficient).is_err() {
                return Ok(None);
            }
            match self.next() {
                TokenKind::Symbol('+' | '-') => {}
                TokenKind::Symbol(',' | ';' | ')' | ']' | '}') | TokenKind::End => break,
                _ => return Ok(None),
            }
            if count % 1024 == 0 {
                context::check()?;
            }
        }
        sum.finish().map(Some)
    }

    /// The kind of the next token, after something that may end the polynomial.
    fn next(&self) -> TokenKind {
        let token = self.lexer.peek();
        if token.starts_line && self.dialect == Dialect::Lines {
            TokenKind::End
        } else {
            token.kind
        }
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.next() == TokenKind::Symbol(symbol) && self.lexer.eat(symbol)
    }

    fn term(&mut self, exponents: &mut [u64]) -> Option<R::Value> {
        let field = self.ring.coefficients();
        let negative = !self.lexer.eat('+') && self.lexer.eat('-');
        exponents.fill(0);
        let mut coefficient = if self.lexer.peek().kind == TokenKind::Number {
            self.integer()?
        } else {
            self.power(exponents)?;
            field.one_value()
        };
        if self.eat('/') {
            coefficient = field.divide(&coefficient, &self.integer()?).ok()?;
        }
        while self.eat('*') || self.next() == TokenKind::Name && !self.lexer.peek().starts_line {
            self.power(exponents)?;
        }
        Some(if negative { field.neg(&coefficient) } else { coefficient })
    }

    fn integer(&mut self) -> Option<R::Value> {
        Some(self.ring.coefficients().integer_value(&self.lexer.advance().text.parse().ok()?))
    }

    fn power(&mut self, exponents: &mut [u64]) -> Option<()> {
        let index = self.ring.find_variable(self.lexer.advance().text)?;
        let exponent = if self.eat('^') { self.lexer.advance().text.parse().ok()? } else { 1 };
        exponents[index] = exponents[index].checked_add(exponent)?;
        Some(())
    }
}
