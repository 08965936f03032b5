//! Orders as text.

use std::fmt;
use std::str::FromStr;

use jas_core::internal::text::{Lexer, TokenKind, abbreviate};
use jas_core::{Error, Result};

use super::{Block, DEGLEX, DEGREVLEX, LEX, NEGDEGLEX, NEGDEGREVLEX, NEGLEX, Order, REVLEX, Style};

/// Each word with its style, and whether it takes weights.
const WORDS: [(&str, Style, bool); 11] = [
    ("lex", LEX, false),
    ("deglex", DEGLEX, false),
    ("degrevlex", DEGREVLEX, false),
    ("neglex", NEGLEX, false),
    ("negdeglex", NEGDEGLEX, false),
    ("negdegrevlex", NEGDEGREVLEX, false),
    ("negrevlex", REVLEX, false),
    ("wdeglex", DEGLEX, true),
    ("wdegrevlex", DEGREVLEX, true),
    ("negwdeglex", NEGDEGLEX, true),
    ("negwdegrevlex", NEGDEGREVLEX, true),
];

impl Order {
    /// Reads an order, and stops at the first token after it.
    pub(crate) fn read(lexer: &mut Lexer<'_>) -> Result<Self> {
        let mut blocks = vec![read_block(lexer)?];
        while lexer.eat('*') {
            blocks.push(read_block(lexer)?);
        }
        Ok(Self(blocks))
    }
}

fn read_block(lexer: &mut Lexer<'_>) -> Result<Block> {
    let token = lexer.peek();
    let word = match lexer.name("an order")?.to_lowercase() {
        // The names of Cox, Little and O'Shea, which SymPy and Magma use.
        word if word == "grevlex" => "degrevlex".to_owned(),
        word if word == "grlex" => "deglex".to_owned(),
        word => word,
    };
    if word == "weights" {
        return Ok(Block::Matrix(vec![read_list(lexer, ['(', ')'], read_number)?]));
    }
    if word == "matrix" {
        let row = |lexer: &mut Lexer<'_>| read_list(lexer, ['[', ']'], read_number);
        return Ok(Block::Matrix(read_list(lexer, ['(', ')'], row)?));
    }
    let Some(&(_, style, weighted)) = WORDS.iter().find(|entry| entry.0 == word) else {
        let known = WORDS.map(|entry| entry.0).join(", ");
        let word = abbreviate(token.text);
        return Err(lexer
            .error(token, format!("unknown order `{word}`; known are {known}, weights, matrix")));
    };
    let next = lexer.peek();
    if !weighted && (next.kind != TokenKind::Symbol('(') || next.starts_line) {
        return Ok(Block::Named { style, variables: None, weights: None });
    }
    let entry = |lexer: &mut Lexer<'_>| {
        let name = lexer.name("a variable")?.to_owned();
        Ok((name, if weighted { lexer.expect(':').and_then(|()| read_number(lexer))? } else { 1 }))
    };
    let (variables, weights) = read_list(lexer, ['(', ')'], entry)?.into_iter().unzip();
    Ok(Block::Named { style, variables: Some(variables), weights: weighted.then_some(weights) })
}

fn read_number<T: FromStr>(lexer: &mut Lexer<'_>) -> Result<T> {
    lexer.number("a weight of the order, of at most 63 bits")
}

fn read_list<T>(
    lexer: &mut Lexer<'_>,
    [open, close]: [char; 2],
    item: impl Fn(&mut Lexer<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    lexer.expect(open)?;
    let mut items = Vec::new();
    while !lexer.eat(close) {
        items.push(item(lexer)?);
        if !lexer.eat(',') {
            lexer.expect(close)?;
            break;
        }
    }
    Ok(items)
}

impl FromStr for Order {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let order = Self::read(&mut lexer)?;
        match lexer.peek().kind {
            TokenKind::End => Ok(order),
            _ => Err(lexer.expected("`*` or the end of the order")),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("matrix()");
        }
        f.write_str(&self.0.iter().map(block_text).collect::<Vec<_>>().join(" * "))
    }
}

fn block_text(block: &Block) -> String {
    fn commas(items: impl Iterator<Item = impl ToString>) -> String {
        items.map(|item| item.to_string()).collect::<Vec<_>>().join(",")
    }
    match block {
        Block::Matrix(rows) if rows.len() == 1 => format!("weights({})", commas(rows[0].iter())),
        Block::Matrix(rows) => {
            format!(
                "matrix({})",
                commas(rows.iter().map(|row| format!("[{}]", commas(row.iter()))))
            )
        }
        Block::Named { style, variables, weights } => {
            let entry =
                WORDS.iter().find(|entry| (entry.1, entry.2) == (*style, weights.is_some()));
            let word = entry.map_or("", |entry| entry.0);
            match (variables, weights) {
                (Some(names), Some(weights)) => {
                    format!(
                        "{word}({})",
                        commas(names.iter().zip(weights).map(|(n, w)| format!("{n}:{w}")))
                    )
                }
                (Some(names), None) => format!("{word}({})", commas(names.iter())),
                _ => word.to_owned(),
            }
        }
    }
}
