//! Reads the name of a ring.
//!
//! ```text
//! ring = ground { "[" names "]" [ "/(" polynomials ")" ] | "(" names ")" }
//! ```

use std::str::FromStr;

use jas_core::internal::text::{Dialect, Lexer, Parser, Token, TokenKind};
use jas_core::{Error, Integer, IntegersMod, Product, QQ, Result, RingFactory, ZZ};

use super::{DynRing, DynValue};
use crate::rings::hypercomplex::ALGEBRAS;
use crate::{Extension, Fractions, Hypercomplex, PolyRing, Terms};

/// How many levels a ring may have.
const MAX_LEVELS: usize = 32;

/// Makes the residue ring modulo these generators, which takes a Gröbner basis.
pub type Completion = fn(&PolyRing<DynRing>, &[Terms<DynValue>]) -> Result<DynRing>;

pub(crate) fn needs_bases() -> Error {
    Error::unable(
        "this residue ring needs a Gröbner basis: use `parse_ring` or `io::reader` of jas-apps",
    )
}

impl DynRing {
    /// The completion that refuses.
    pub(crate) const WITHOUT_BASES: Completion = |_, _| Err(needs_bases());

    /// Reads a ring, and stops before the first token that cannot continue it.
    pub(crate) fn read_with(lexer: &mut Lexer<'_>, complete: Completion) -> Result<Self> {
        Reader { lexer, complete, levels: 0 }.ring()
    }

    /// Reads a whole text as a ring.
    pub(crate) fn parse_with(text: &str, complete: Completion) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let ring = Self::read_with(&mut lexer, complete)?;
        match lexer.peek().kind {
            TokenKind::End => Ok(ring),
            _ => Err(lexer.expected("the end of the ring")),
        }
    }
}

/// Reads every ring but those residue rings that need a Gröbner basis.
impl FromStr for DynRing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, Self::WITHOUT_BASES)
    }
}

struct Reader<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    complete: Completion,
    /// The levels below and around the place that is being read.
    levels: usize,
}

impl<'a> Reader<'_, 'a> {
    fn ring(&mut self) -> Result<DynRing> {
        let word = self.lexer.peek();
        let mut ring = self.ground().map_err(|error| self.lexer.locate(error, word))?;
        loop {
            let open = self.lexer.peek();
            let next = match open.kind {
                _ if open.starts_line => return Ok(ring),
                TokenKind::Symbol('[') => self.polynomials(ring),
                TokenKind::Symbol('(') => self.rational_functions(ring),
                _ => return Ok(ring),
            };
            ring = next.map_err(|error| self.lexer.locate(error, open))?;
        }
    }

    /// Takes the token that opens a level.
    fn open_level(&mut self) -> Result<()> {
        self.levels += 1;
        if self.levels > MAX_LEVELS {
            return Err(Error::limit(format!("rings nest deeper than the limit of {MAX_LEVELS}")));
        }
        self.lexer.advance();
        Ok(())
    }

    fn ground(&mut self) -> Result<DynRing> {
        let word = self.lexer.peek().text;
        let is = |known: &str| known.eq_ignore_ascii_case(word);
        let algebra = ALGEBRAS.iter().find(|(name, _)| is(name));
        if algebra.is_none() && !["QQ", "ZZ", "GF", "Product", "Fractions"].into_iter().any(is) {
            return Err(self.lexer.expected("a ring such as QQ, ZZ, GF(p) or ZZ/m"));
        }
        self.open_level()?;
        if is("QQ") {
            return Ok(QQ.into());
        }
        if is("ZZ") {
            return if self.lexer.eat('/') { self.integers_modulo() } else { Ok(ZZ.into()) };
        }
        self.lexer.expect('(')?;
        let ring = match algebra {
            Some((_, usual)) => self.hypercomplex(usual)?,
            None if is("GF") => self.finite_field()?,
            None if is("Product") => self.product()?,
            None => Fractions::new(self.ring()?)?.into(),
        };
        self.lexer.expect(')').map(|()| ring)
    }

    fn integers_modulo(&mut self) -> Result<DynRing> {
        let modulus = if self.lexer.eat('(') {
            let modulus = self.value(&ZZ)?;
            self.lexer.expect(')').map(|()| modulus)?
        } else {
            let (base, exponent) = self.power()?;
            ZZ.pow(&base, exponent)?
        };
        Ok(IntegersMod::new(modulus)?.into())
    }

    fn finite_field(&mut self) -> Result<DynRing> {
        let start = self.lexer.clone();
        let power = self.power().ok();
        let (prime, degree) = match (power, self.lexer.peek().kind) {
            (Some(power), TokenKind::Symbol(')' | ',')) => power,
            _ => {
                *self.lexer = start.clone();
                (self.value(&ZZ)?, 1)
            }
        };
        let field = IntegersMod::prime_field(prime).map_err(|error| {
            let hint = "; write GF(p^n) for a prime power, or ZZ/m for a residue ring";
            start.error(start.peek(), format!("{}{hint}", error.message()))
        })?;
        let generator = match self.lexer.eat(',') {
            true => self.name()?,
            false if degree == 1 => return Ok(field.into()),
            false if self.line_has_name("a") => "alpha",
            false => "a",
        };
        let degree = usize::try_from(degree).unwrap_or(usize::MAX);
        Ok(Extension::finite_field(DynRing::from(field), degree, generator)?.into())
    }

    fn hypercomplex(&mut self, usual: &[&str]) -> Result<DynRing> {
        let base = self.ring()?;
        let mut units = usual.to_vec();
        if self.lexer.peek().kind == TokenKind::Symbol(',') {
            for unit in &mut units {
                self.lexer.expect(',')?;
                *unit = self.name()?;
            }
        }
        Ok(Hypercomplex::with_units(base, units)?.into())
    }

    fn product(&mut self) -> Result<DynRing> {
        let outer = self.levels;
        let mut factors = Vec::new();
        let mut deepest = outer;
        while factors.is_empty() || self.lexer.eat(',') {
            self.levels = outer;
            factors.push(self.ring()?);
            deepest = deepest.max(self.levels);
        }
        self.levels = deepest;
        Ok(Product::new(factors)?.into())
    }

    fn rational_functions(&mut self, base: DynRing) -> Result<DynRing> {
        self.open_level()?;
        Ok(Fractions::new(PolyRing::new(base, self.list(')', Self::name)?)?.into())?.into())
    }

    fn polynomials(&mut self, base: DynRing) -> Result<DynRing> {
        self.open_level()?;
        let ring = PolyRing::new(base, self.list(']', Self::name)?)?;
        if self.lexer.peek().starts_line || !self.lexer.eat('/') {
            return Ok(ring.into());
        }
        self.lexer.expect('(')?;
        let relations = self.list(')', |reader| reader.value(&ring))?;
        match Extension::from_relations(&ring, &relations)? {
            Some(extension) => Ok(extension.into()),
            None => (self.complete)(&ring, &relations),
        }
    }

    fn list<T>(&mut self, close: char, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.lexer.eat(close) {
            if !items.is_empty() && !self.lexer.eat(',') {
                return Err(self.lexer.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn name(&mut self) -> Result<&'a str> {
        self.lexer.name("the name of a variable")
    }

    fn line_has_name(&self, name: &str) -> bool {
        let mut ahead = self.lexer.clone();
        let on_line = |token: &Token<'_>| !token.starts_line && token.kind != TokenKind::End;
        std::iter::repeat_with(|| ahead.advance()).take_while(on_line).any(|t| t.text == name)
    }

    /// `b` or `b^n`, in digits.
    fn power(&mut self) -> Result<(Integer, u64)> {
        let base = self.digits()?;
        Ok((base, if self.lexer.eat('^') { self.digits()? } else { 1 }))
    }

    fn digits<T: FromStr>(&mut self) -> Result<T> {
        let number = self.lexer.peek().text.parse();
        let number = number.map_err(|_| self.lexer.expected("a whole number"))?;
        self.lexer.advance();
        Ok(number)
    }

    fn value<R: RingFactory>(&mut self, ring: &R) -> Result<R::Value> {
        let mut parser = Parser::new(ring, self.lexer.clone(), Dialect::Commas);
        let value = parser.equation()?;
        *self.lexer = self.lexer.resumed_at(parser.lexer.peek());
        Ok(value)
    }
}
