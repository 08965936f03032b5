//! Evaluates an expression in a ring while reading it, by recursive descent.

use std::collections::BTreeMap;

use super::lexer::SUPERSCRIPTS;
use super::names::{Split, is_function, split};
use super::{IndexedName, Lexer, Token, TokenKind, abbreviate};
use crate::element::unique_quotient;
use crate::{Error, ErrorKind, Integer, QQ, Rational, Result, RingFactory};

/// How deep brackets may nest.
pub const MAX_NESTING: usize = 200;

/// What to write in place of a root or a denominator, where a polynomial is wanted.
const INSTEAD_OF_ROOT: &str =
    "only a system to solve has roots; elsewhere take a new variable r with r^2 = f for sqrt(f)";
const INSTEAD_OF_DENOMINATOR: &str =
    "only a system to solve has denominators; elsewhere take a new variable t with t*f = 1 for 1/f";

/// The exponent ±power/index.
struct Exponent {
    is_negative: bool,
    power: u64,
    index: u64,
}

/// What a line end means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Commas separate expressions. A line end is blank space, but no `*` is implied across it.
    Commas,
    /// A line end after a complete expression ends it.
    Lines,
    /// The files of JAS: a line end is blank space, and `3/4` is one number.
    Jas,
}

/// Reads values of one ring from a lexer, which the caller may use in between.
#[derive(Debug)]
pub struct Parser<'a, R: RingFactory> {
    /// The tokens still to read.
    pub lexer: Lexer<'a>,
    ring: &'a R,
    dialect: Dialect,
    depth: usize,
    definitions: Option<&'a BTreeMap<String, R::Value>>,
}

impl<'a, R: RingFactory> Parser<'a, R> {
    /// A parser for values of `ring`.
    pub fn new(ring: &'a R, lexer: Lexer<'a>, dialect: Dialect) -> Self {
        Self { lexer, ring, dialect, depth: 0, definitions: None }
    }

    /// Lets further names stand for values.
    #[must_use]
    pub fn with_definitions(self, definitions: &'a BTreeMap<String, R::Value>) -> Self {
        Self { definitions: Some(definitions), ..self }
    }

    /// An expression, or `lhs = rhs` or `Eq(lhs, rhs)` as their difference.
    #[inline(never)]
    pub fn equation(&mut self) -> Result<R::Value> {
        if self.lexer.peek().text == "Eq" && self.value_of("Eq").is_none() {
            let mut ahead = self.lexer.clone();
            ahead.advance();
            if ahead.eat('(') {
                self.lexer = ahead;
                return self.sides();
            }
        }

        let left = self.expression()?;
        if self.at_line_end() || !self.lexer.eat('=') {
            return Ok(left);
        }
        self.ring.sub(&left, &self.expression()?)
    }

    /// What follows `Eq(`.
    fn sides(&mut self) -> Result<R::Value> {
        self.depth += 1;
        let left = self.expression()?;
        self.lexer.expect(',')?;
        let right = self.expression()?;
        self.lexer.expect(')')?;
        self.depth -= 1;
        self.ring.sub(&left, &right)
    }

    /// A sum of products. It stops before the first token that cannot continue it.
    #[inline(never)]
    pub fn expression(&mut self) -> Result<R::Value> {
        let ring = self.ring;
        let mut goes_on = true;
        ring.sum_values(std::iter::from_fn(|| {
            let product = goes_on.then(|| self.product());
            goes_on &= !self.at_line_end()
                && matches!(self.lexer.peek().kind, TokenKind::Symbol('+' | '-'));
            product
        }))
    }

    fn at_line_end(&self) -> bool {
        self.dialect == Dialect::Lines && self.depth == 0 && self.lexer.peek().starts_line
    }

    fn placed<T>(&self, result: Result<T>, token: Token<'_>) -> Result<T> {
        result.map_err(|error| self.lexer.locate(error, token))
    }

    fn product(&mut self) -> Result<R::Value> {
        let mut product = self.signed()?;
        while !self.at_line_end() {
            let token = self.lexer.peek();
            match token.kind {
                TokenKind::Symbol('*' | '/') => drop(self.lexer.advance()),
                TokenKind::Number | TokenKind::Name | TokenKind::Symbol('(' | '{') => {
                    self.allow_implied_product(token)?;
                }
                TokenKind::Symbol('<') => {
                    if !self.lexer.reread_as_tuple(|name| self.ring.named_value(name).is_some()) {
                        break;
                    }
                }
                _ => break,
            }
            let factor = self.signed()?;
            let result = match token.kind {
                TokenKind::Symbol('/') => self.quotient(&product, &factor),
                _ => self.ring.mul(&product, &factor),
            };
            product = self.placed(result, token)?;
        }
        Ok(product)
    }

    fn quotient(&self, a: &R::Value, b: &R::Value) -> Result<R::Value> {
        unique_quotient(self.ring, a, b).map_err(|error| {
            let is_denominator = error.kind() == ErrorKind::Undefined
                && error.factor().is_none()
                && self.ring.to_rational(b).is_none();
            match is_denominator {
                true => Error::undefined(format!("{}: {INSTEAD_OF_DENOMINATOR}", error.message())),
                false => error,
            }
        })
    }

    fn allow_implied_product(&self, token: Token<'_>) -> Result<()> {
        match self.dialect {
            Dialect::Jas => Ok(()),
            _ if token.starts_line => {
                Err(self.lexer.error(token, "a comma or an operator is missing before this line"))
            }
            _ if token.kind == TokenKind::Number => {
                Err(self.lexer.expected("an operator or a comma"))
            }
            _ => Ok(()),
        }
    }

    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let TokenKind::Symbol(sign @ ('+' | '-')) = self.lexer.peek().kind {
            negative ^= sign == '-';
            self.lexer.advance();
        }
        negative
    }

    fn signed(&mut self) -> Result<R::Value> {
        let negative = self.signs();
        let token = self.lexer.peek();
        let value = match token.kind {
            TokenKind::Name => self.name()?,
            TokenKind::Number => self.number().and_then(|base| self.raise(base))?,
            TokenKind::Symbol('(') => self.bracket(')').and_then(|base| self.raise(base))?,
            TokenKind::Symbol('{') => self.bracket('}').and_then(|base| self.raise(base))?,
            _ => return Err(self.lexer.expected("a number, a name or `(`")),
        };
        Ok(if negative { self.ring.neg(&value) } else { value })
    }

    fn bracket(&mut self, close: char) -> Result<R::Value> {
        let open = self.lexer.advance();
        if self.depth == MAX_NESTING {
            let error =
                Error::limit(format!("brackets nest deeper than the limit of {MAX_NESTING}"));
            return Err(self.lexer.locate(error, open));
        }
        self.depth += 1;
        let value = self.expression()?;
        self.depth -= 1;
        if self.lexer.peek().kind == TokenKind::End {
            return Err(self.lexer.error(open, format!("this bracket lacks its `{close}`")));
        }
        self.lexer.expect(close).map(|()| value)
    }

    fn number(&mut self) -> Result<R::Value> {
        let token = self.lexer.advance();
        let mut number = self.decimal(token)?;
        if self.dialect == Dialect::Jas {
            let mut ahead = self.lexer.clone();
            if ahead.eat('/') && ahead.peek().kind == TokenKind::Number {
                let below = ahead.advance();
                if below.start == token.start + token.text.len() + 1 {
                    number = self.placed(QQ.divide(&number, &self.decimal(below)?), below)?;
                    self.lexer = ahead;
                }
            }
        }
        self.placed(self.ring.rational_value(&number), token)
    }

    fn decimal(&self, token: Token<'_>) -> Result<Rational> {
        let text = token.text;
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Integer::from_digits(text.as_bytes()).into());
        }
        let (mantissa, suffix) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let name = suffix.split(['+', '-']).next().unwrap_or(suffix);
        if !name.is_empty() && self.ring.named_value(name).is_some() {
            let message = format!(
                "`{text}` may be a decimal or a multiple of {name}: write `*` or a fraction"
            );
            return Err(self.lexer.error(token, message));
        }
        let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = suffix.get(1..).map_or(Ok(0), str::parse::<i32>);
        let exponent = exponent.map_err(|_| Error::limit("this decimal exponent is too large"));
        let exponent = i64::from(self.placed(exponent, token)?) - places.len() as i64;
        let scale = self.placed(QQ.pow(&10.into(), exponent.unsigned_abs()), token)?;
        let digits = Rational::from(Integer::from_digits([whole, places].concat().as_bytes()));
        if exponent < 0 { QQ.divide(&digits, &scale) } else { Ok(digits * scale) }
    }

    fn value_of(&self, name: &str) -> Option<R::Value> {
        self.ring.named_value(name).or_else(|| self.definitions?.get(name).cloned())
    }

    /// Takes the indices after a name, if with them it is a name of the ring.
    fn indexed_value(&mut self, name: Token<'a>) -> Option<R::Value> {
        let mut ahead = self.lexer.clone();
        let spellings = IndexedName::read(name, &mut ahead)?.spellings();
        let value = spellings.iter().find_map(|name| self.ring.named_value(name))?;
        self.lexer = ahead;
        Some(value)
    }

    /// A name and its exponent. In `xy^2` the exponent belongs to `y`.
    fn name(&mut self) -> Result<R::Value> {
        let token = self.lexer.advance();
        if let Some(value) = self.value_of(token.text).or_else(|| self.indexed_value(token)) {
            return self.raise(value);
        }

        if token.text.eq_ignore_ascii_case("sqrt")
            && let TokenKind::Symbol(open @ ('(' | '[')) = self.lexer.peek().kind
        {
            let radicand = self.bracket(if open == '(' { ')' } else { ']' })?;
            let refusal = format!("the function `{}` cannot stand in a polynomial", token.text);
            let root = self.root(&radicand, 2, token, &refusal)?;
            return self.raise(root);
        }

        let indexed = IndexedName::read(token, &mut self.lexer.clone());
        let word = match indexed.filter(|_| !is_function(token.text)) {
            Some(name) => abbreviate(&name.plain()),
            None => abbreviate(token.text),
        };
        let called = matches!(self.lexer.peek().kind, TokenKind::Symbol('(' | '['));
        let message = match split(token.text, &|name| self.ring.named_value(name).is_some()) {
            _ if called && is_function(token.text) => {
                format!("the function `{word}` cannot stand in a polynomial")
            }
            _ if word.starts_with('<') => {
                format!("`{word}` is no element of {}", abbreviate(&self.ring.to_string()))
            }
            Split::Unique(names) => {
                let mut factors: Vec<_> =
                    names.iter().filter_map(|n| self.ring.named_value(n)).collect();
                let last = factors.pop().unwrap_or_else(|| self.ring.one_value());
                let last = self.raise(last)?;
                return factors.iter().try_rfold(last, |right, left| self.ring.mul(left, &right));
            }
            Split::Ambiguous => format!("`{word}` splits into names in several ways: write `*`"),
            Split::Impossible => {
                format!("unknown name `{word}` in the ring {}", abbreviate(&self.ring.to_string()))
            }
        };
        Err(self.lexer.error(token, message))
    }

    fn root(&self, a: &R::Value, index: u64, token: Token<'_>, refusal: &str) -> Result<R::Value> {
        let refused = || Err(Error::input(format!("{refusal}: {INSTEAD_OF_ROOT}")));
        self.placed(self.ring.positive_root(a, index).unwrap_or_else(refused), token)
    }

    fn raise(&mut self, mut base: R::Value) -> Result<R::Value> {
        let token = self.lexer.peek();
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        if self.exponent()?.is_some() {
            return Err(self.lexer.error(token, "a power of a power needs brackets"));
        }
        if exponent.index > 1 {
            base = self.root(&base, exponent.index, token, "an exponent must be a whole number")?;
        }

        let is_inverted = exponent.is_negative && exponent.power > 0;
        let base = match is_inverted.then(|| self.ring.inverse(&base)) {
            Some(Err(error)) if error.kind() == ErrorKind::Undefined => {
                return Err(self
                    .lexer
                    .error(token, "a negative exponent needs a base with an inverse"));
            }
            Some(inverse) => inverse?,
            None => base,
        };
        self.placed(self.ring.pow(&base, exponent.power), token)
    }

    /// The exponent, if one follows.
    fn exponent(&mut self) -> Result<Option<Exponent>> {
        let token = self.lexer.peek();
        let mut index = 1;
        let (negative, size) = match token.kind {
            TokenKind::Superscript if token.text != "⁻" => {
                let mut digits =
                    token.text.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
                self.lexer.advance();
                let size = digits.try_fold(0u64, |n, d| n.checked_mul(10)?.checked_add(d as u64));
                (token.text.starts_with('⁻'), size)
            }
            TokenKind::Symbol('^') if !self.at_line_end() => {
                self.lexer.advance();
                let close =
                    [('(', ')'), ('{', '}')].into_iter().find(|pair| self.lexer.eat(pair.0));
                let negative = self.signs();
                let digits = self.lexer.peek().text;
                if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                    return Err(self.lexer.expected("a whole number as the exponent"));
                }
                self.lexer.advance();
                if close.is_some() && self.lexer.eat('/') {
                    index = self.lexer.advance().text.parse().unwrap_or(0);
                }
                if index == 0 || close.is_some_and(|pair| !self.lexer.eat(pair.1)) {
                    return Err(self.lexer.error(token, "an exponent must be a whole number"));
                }
                (negative, digits.parse().ok())
            }
            _ => return Ok(None),
        };
        let size = size.ok_or_else(|| Error::limit("this exponent passes the limit of 64 bits"));
        Ok(Some(Exponent { is_negative: negative, power: self.placed(size, token)?, index }))
    }
}
