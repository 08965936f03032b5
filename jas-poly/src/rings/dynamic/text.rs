//! Reads the name of a ring.

use std::str::FromStr;

use jas_core::text::{Lexer, TokenKind};
use jas_core::{Error, PrimeField, QQ, Result, ZZ};

use super::{DynRing, Level};
use crate::PolyRing;

/// How many levels a ring may have.
const MAX_LEVELS: usize = 32;

#[doc(hidden)]
impl DynRing {
    /// Reads a ring, and stops before the first token that cannot continue it.
    pub fn read(lexer: &mut Lexer<'_>) -> Result<Self> {
        let word = lexer.peek();
        let mut ring = match word.text.to_ascii_uppercase().as_str() {
            "QQ" => QQ.into(),
            "ZZ" => ZZ.into(),
            "GF" => {
                lexer.advance();
                lexer.expect('(')?;
                let token = lexer.peek();
                let prime = token.text.parse().map_err(|_| lexer.expected("a prime"))?;
                lexer.advance();
                if lexer.peek().kind != TokenKind::Symbol(')') {
                    return Err(lexer.expected("`)`"));
                }
                PrimeField::new(prime).map_err(|error| lexer.locate(error, token))?.into()
            }
            _ => return Err(lexer.expected("a ring such as QQ, ZZ or GF(p)")),
        };
        lexer.advance();
        for _ in 0..MAX_LEVELS {
            let open = lexer.peek();
            if open.starts_line || !lexer.eat('[') {
                return Ok(ring);
            }
            let mut names = Vec::new();
            while !lexer.eat(']') {
                if !names.is_empty() {
                    lexer.expect(',')?;
                }
                if lexer.peek().kind != TokenKind::Name {
                    return Err(lexer.expected("the name of a variable"));
                }
                names.push(lexer.advance().text);
            }
            ring = PolyRing::new(ring, names).map_err(|error| lexer.locate(error, open))?.into();
        }
        let error = Error::limit(format!("rings nest deeper than the limit of {MAX_LEVELS}"));
        Err(lexer.locate(error, word))
    }

    /// Reads `D[x,y]` as the coefficient ring and the variables.
    pub fn read_polynomial_ring(lexer: &mut Lexer<'_>) -> Result<(Self, Vec<String>)> {
        match Self::read(lexer)?.0 {
            Level::Polynomials(ring) => {
                Ok((ring.coefficients().clone(), ring.variable_names().to_vec()))
            }
            _ => Err(lexer.expected("the variables in brackets, as in QQ[x,y]")),
        }
    }
}

impl FromStr for DynRing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let ring = Self::read(&mut lexer)?;
        match lexer.peek().kind {
            TokenKind::End => Ok(ring),
            _ => Err(lexer.expected("the end of the ring")),
        }
    }
}
