//! The quick way through a polynomial that is written out as a sum of terms, as large ones are.

use hashbrown::HashMap;
use jas_core::internal::text::{Dialect, Lexer, Parser, TokenKind};
use jas_core::{Result, RingFactory, context};

use crate::{PolyRing, Terms};

/// Coefficients that nest deeper are left to the parser, which has a limit of its own.
const MAX_BRACKETS: usize = 8;

/// Reads an expression or an equation, and stops at the first token that cannot continue it.
pub(super) fn polynomial<R: RingFactory>(
    ring: &PolyRing<R>,
    lexer: &mut Lexer<'_>,
    dialect: Dialect,
) -> Result<Terms<R::Value>> {
    if let Some(sum) = written_out(ring, lexer, dialect)? {
        return Ok(sum);
    }
    let mut parser = Parser::new(ring, lexer.clone(), dialect);
    let value = parser.equation()?;
    *lexer = lexer.resumed_at(parser.lexer.peek());
    Ok(value)
}

/// Takes a plain sum of terms, or else nothing.
pub(super) fn written_out<R: RingFactory>(
    ring: &PolyRing<R>,
    lexer: &mut Lexer<'_>,
    dialect: Dialect,
) -> Result<Option<Terms<R::Value>>> {
    let mut scanner = Scanner { ring, lexer: lexer.clone(), dialect, powers: HashMap::new() };
    let sum = scanner.sum()?;
    if sum.is_some() {
        *lexer = scanner.lexer;
    }
    Ok(sum)
}

/// Its methods give `None` at anything unusual, faults included, and leave that to the parser.
struct Scanner<'r, 't, R: RingFactory> {
    ring: &'r PolyRing<R>,
    lexer: Lexer<'t>,
    dialect: Dialect,
    /// The powers of the coefficients' names that have occurred.
    powers: HashMap<(&'t str, u64), R::Value>,
}

impl<'t, R: RingFactory> Scanner<'_, 't, R> {
    fn sum(&mut self) -> Result<Option<Terms<R::Value>>> {
        if self.ring.has_relations() {
            return Ok(None);
        }
        let mut sum = self.ring.builder();
        let mut exponents = vec![0; self.ring.variable_count()];
        for count in 1usize.. {
            let Some(coefficient) = self.term(&mut exponents, 0) else { return Ok(None) };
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

    /// The coefficient of a term, inside this many brackets. There it has no room for exponents.
    fn term(&mut self, exponents: &mut [u64], brackets: usize) -> Option<R::Value> {
        let field = self.ring.coefficients();
        let negative = !self.lexer.eat('+') && self.lexer.eat('-');
        exponents.fill(0);

        let mut coefficient = None;
        let is_number = self.lexer.peek().kind == TokenKind::Number;
        if is_number {
            coefficient = Some(self.integer()?);
        } else {
            self.factor(&mut coefficient, exponents, brackets)?;
        }
        if (is_number || coefficient.is_none()) && self.eat('/') {
            let dividend = coefficient.unwrap_or_else(|| field.one_value());
            coefficient = Some(field.divide(&dividend, &self.integer()?).ok()?);
        }
        while self.eat('*') || self.next() == TokenKind::Name && !self.lexer.peek().starts_line {
            self.factor(&mut coefficient, exponents, brackets)?;
        }

        let coefficient = coefficient.unwrap_or_else(|| field.one_value());
        Some(if negative { field.neg(&coefficient) } else { coefficient })
    }

    fn integer(&mut self) -> Option<R::Value> {
        Some(self.ring.coefficients().integer_value(&self.lexer.advance().text.parse().ok()?))
    }

    /// A power of a name, or a coefficient in brackets. A missing `coefficient` is 1.
    fn factor(
        &mut self,
        coefficient: &mut Option<R::Value>,
        exponents: &mut [u64],
        brackets: usize,
    ) -> Option<()> {
        let token = self.lexer.advance();
        if token.kind == TokenKind::Symbol('(') {
            let value = self.bracket(brackets + 1)?;
            return self.multiply(coefficient, value);
        }

        let exponent = if self.eat('^') { self.lexer.advance().text.parse().ok()? } else { 1 };
        let Some(index) = self.ring.find_variable(token.text) else {
            let value =
                self.power(token.text, exponent).filter(|_| token.kind == TokenKind::Name)?;
            return self.multiply(coefficient, value);
        };
        let own = exponents.get_mut(index)?;
        *own = own.checked_add(exponent)?;
        Some(())
    }

    fn multiply(&self, coefficient: &mut Option<R::Value>, factor: R::Value) -> Option<()> {
        *coefficient = Some(match coefficient {
            Some(left) => self.ring.coefficients().mul(left, &factor).ok()?,
            None => factor,
        });
        Some(())
    }

    /// A power of a name of the coefficients.
    fn power(&mut self, name: &'t str, exponent: u64) -> Option<R::Value> {
        if let Some(known) = self.powers.get(&(name, exponent)) {
            return Some(known.clone());
        }
        let field = self.ring.coefficients();
        let power = field.pow(&field.named_value(name)?, exponent).ok()?;
        self.powers.insert((name, exponent), power.clone());
        Some(power)
    }

    /// The rest of a sum in brackets, in which no variable occurs.
    fn bracket(&mut self, brackets: usize) -> Option<R::Value> {
        if brackets > MAX_BRACKETS {
            return None;
        }
        let mut terms = vec![self.term(&mut [], brackets)?];
        while matches!(self.next(), TokenKind::Symbol('+' | '-')) {
            terms.push(self.term(&mut [], brackets)?);
        }
        self.eat(')').then_some(())?;
        self.ring.coefficients().sum_values(terms.into_iter().map(Ok)).ok()
    }
}
