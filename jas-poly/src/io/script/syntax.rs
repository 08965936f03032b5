//! The expressions of all five languages, by precedence climbing (Pratt, "Top down operator
//! precedence", 1973).

use jas_core::internal::text::{MAX_NESTING, abbreviate};
use jas_core::{Error, context};

use super::tokens::{Kind, Token, Tokens};
use super::{Fault, Outcome, System};

/// A pair of brackets holds a sum of products of powers, which makes four levels.
const MAX_HEIGHT: usize = 4 * MAX_NESTING + 8;

/// An expression, and the offset at which it starts.
#[derive(Debug)]
pub(super) struct Expression<'a> {
    pub node: Node<'a>,
    pub at: usize,
    height: usize,
}

#[derive(Debug)]
pub(super) enum Node<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A string without its quotes, or Julia's `:x`.
    Text(&'a str),
    /// Singular's `3/4` and `2x2y`, each of which binds as one token.
    Literal {
        above: &'a str,
        below: Option<&'a str>,
        monomial: Option<&'a str>,
    },
    Negation(Box<Expression<'a>>),
    /// Operands, each after its operator: all of `+ -`, or all of `* /`.
    Chain(Vec<(char, Expression<'a>)>),
    Binary(&'a str, Box<[Expression<'a>; 2]>),
    /// One expression in round brackets.
    Group(Box<Expression<'a>>),
    /// Items in this kind of bracket.
    List(char, Vec<Expression<'a>>),
    /// An expression and the items in this kind of bracket after it: `f(x)`, `R[x]`, `P<x>`.
    Apply(Box<Expression<'a>>, char, Vec<Expression<'a>>),
    /// `I.gens` or `P.1`.
    Member(Box<Expression<'a>>, &'a str),
}

impl<'a> Expression<'a> {
    pub fn name(&self) -> Option<&'a str> {
        match self.node {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The items of a list or a group, or else the expression alone.
    pub fn items(&self) -> &[Self] {
        match &self.node {
            Node::List(_, items) => items,
            Node::Group(inside) => std::slice::from_ref(inside),
            _ => std::slice::from_ref(self),
        }
    }

    /// The two sides of this operator.
    pub fn sides(&self, operator: &str) -> Option<&[Self; 2]> {
        match &self.node {
            Node::Binary(found, sides) if *found == operator => Some(sides),
            _ => None,
        }
    }

    /// The function and the arguments of `f(...)`.
    pub fn call(&self) -> Option<(&'a str, &[Self])> {
        match &self.node {
            Node::Apply(function, '(', arguments) => Some((function.name()?, arguments)),
            _ => None,
        }
    }
}

/// How tightly an operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Keyword,
    Pair,
    Comparison,
    Range,
    Sum,
    /// Macaulay2's `ZZ/7[x]` is a ring over `ZZ/7`.
    RingBracket,
    Product,
    JuliaFraction,
    /// Macaulay2's `f x`, and Julia's `2x`.
    Adjacency,
    Power,
    Suffix,
}

pub(super) struct Parser<'a> {
    system: System,
    tokens: Tokens<'a>,
    brackets: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(system: System, text: &'a str, start: usize) -> Self {
        Self { system, tokens: Tokens::new(system, text, start), brackets: 0, depth: 0 }
    }

    pub fn peek(&self) -> Token<'a> {
        self.tokens.peek()
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    /// The token after the next.
    pub fn second(&self) -> Token<'a> {
        let mut ahead = self.tokens.clone();
        ahead.advance();
        ahead.peek()
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.peek().is(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub fn expected(&self, wanted: &str) -> Fault {
        let token = self.peek();
        if super::words::is_keyword(token.text) {
            return Fault::not_read(token.start, token.text);
        }
        let found = match token.kind {
            Kind::End => "the end of the input".to_owned(),
            _ => format!("`{}`", abbreviate(token.text).escape_debug()),
        };
        let system = self.system.name();
        Fault::new(token.start, format!("expected {wanted} in this {system} input, found {found}"))
    }

    pub fn has_statement(&mut self) -> bool {
        while self.eat(";") {}
        self.peek().kind != Kind::End
    }

    pub fn is_at_statement_end(&self) -> bool {
        self.peek().is(";") || self.peek().kind == Kind::End || self.is_at_line_end()
    }

    pub fn end_statement(&self) -> Outcome<()> {
        match self.is_at_statement_end() {
            true => Ok(()),
            false => Err(self.expected("an operator or the end of the statement")),
        }
    }

    fn is_at_line_end(&self) -> bool {
        self.peek().starts_line && self.brackets == 0 && !self.system.needs_semicolons()
    }

    /// One side of an assignment: expressions between commas.
    pub fn side(&mut self) -> Outcome<Expression<'a>> {
        let first = self.expression(Level::Pair)?;
        if !self.peek().is(",") {
            return Ok(first);
        }
        let at = first.at;
        let mut items = vec![first];
        while self.eat(",") && !self.peek().is("=") {
            items.push(self.expression(Level::Pair)?);
        }
        build(Node::List('(', items), at)
    }

    /// An expression whose operators bind at least as tightly as `lowest`.
    fn expression(&mut self, lowest: Level) -> Outcome<Expression<'a>> {
        if self.depth == MAX_HEIGHT {
            return Err(too_deep(self.peek().start));
        }
        self.depth += 1;
        let mut left = self.operand(lowest)?;
        while let Some(level) = self.next_level(&left).filter(|&level| level >= lowest) {
            left = self.extend(left, level)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    /// The level of the operator that follows `left`, if one does.
    fn next_level(&self, left: &Expression<'_>) -> Option<Level> {
        use System::{Macaulay2, Magma, Oscar, Sage};
        let token = self.peek();
        if self.is_at_line_end() {
            return None;
        }
        let is_factor = matches!(left.node, Node::Number(_) | Node::Group(_)) && token.is_attached;

        Some(match (token.kind, token.text, self.system) {
            (Kind::End, ..) => return None,
            (Kind::Name, "in" | "and" | "or", _) => Level::Comparison,
            (Kind::Name, "eq" | "ne" | "subset" | "notin", Magma) => Level::Comparison,
            (Kind::Name, "cat", Magma) => Level::Range,
            (Kind::Name, "div" | "mod" | "meet", _) => Level::Product,
            (Kind::Name, word, _) if super::words::is_keyword(word) => return None,
            (Kind::Name | Kind::Number | Kind::Text, _, Macaulay2) => Level::Adjacency,
            (Kind::Name, _, Oscar) | (Kind::Symbol, "(", Oscar) if is_factor => Level::Adjacency,
            (Kind::Name | Kind::Number | Kind::Text, ..) => return None,

            (_, "(" | "{", Macaulay2) => Level::Adjacency,
            (_, "[", Macaulay2) => Level::RingBracket,
            (_, "_" | "#", Macaulay2) => Level::Power,
            (_, "**", Macaulay2) => Level::Product,
            (_, "//", Oscar) => Level::JuliaFraction,
            (_, "<", Magma) | (_, "(" | "[" | ".", _) => Level::Suffix,
            (_, ":" | "|" | ">", Magma) | (_, ">", Sage) => return None,
            (_, "^" | "**", _) => Level::Power,
            (_, "*" | "/" | "//" | "%", _) => Level::Product,
            (_, "+" | "-", _) => Level::Sum,
            (_, ".." | ":" | "|", _) => Level::Range,
            (_, "==" | "!=" | "<" | ">" | "<=" | ">=" | "&&" | "||", _) => Level::Comparison,
            (_, "=>", _) => Level::Pair,
            (_, "=" | ":=", _) => Level::Keyword,
            _ => return None,
        })
    }

    /// Takes the operator after `left`, and its operand.
    fn extend(&mut self, left: Expression<'a>, level: Level) -> Outcome<Expression<'a>> {
        let at = left.at;
        let operator = self.peek().text;
        let node = match level {
            Level::Suffix | Level::RingBracket => self.suffix(left)?,
            Level::Adjacency => self.adjacent(left)?,
            Level::Sum => self.chain(left, ["+", "-"], Level::RingBracket)?,
            Level::Product if matches!(operator, "*" | "/") => {
                self.chain(left, ["*", "/"], Level::JuliaFraction)?
            }
            Level::JuliaFraction => {
                self.advance();
                Node::Chain(vec![('*', left), ('/', self.expression(Level::Adjacency)?)])
            }
            // Macaulay2's `I_*` is the list of generators.
            Level::Power if operator == "_" && self.second().is("*") => {
                self.advance();
                self.advance();
                Node::Apply(Box::new(build(Node::Name("gens"), at)?), '(', vec![left])
            }
            _ => {
                self.advance();
                let right = self.expression(match level {
                    Level::Keyword | Level::Pair => Level::Pair,
                    Level::Comparison => Level::Range,
                    Level::Range => Level::Sum,
                    Level::Product => Level::JuliaFraction,
                    _ => Level::Suffix,
                })?;
                let operator =
                    if level == Level::Power && operator == "**" { "^" } else { operator };
                Node::Binary(operator, Box::new([left, right]))
            }
        };
        build(node, at)
    }

    /// A whole sum or product at once, so that its length does not make the tree high.
    fn chain(
        &mut self,
        first: Expression<'a>,
        [direct, inverse]: [&str; 2],
        operands: Level,
    ) -> Outcome<Node<'a>> {
        let sign = |symbol: &str| char::from(symbol.as_bytes()[0]);
        let mut chain = vec![(sign(direct), first)];
        while !self.is_at_line_end() && (self.peek().is(direct) || self.peek().is(inverse)) {
            let operator = self.advance();
            if chain.len() % 1024 == 0 {
                context::check().map_err(Fault::placing(operator.start))?;
            }
            chain.push((sign(operator.text), self.expression(operands)?));
        }
        chain.shrink_to_fit();
        Ok(Node::Chain(chain))
    }

    fn adjacent(&mut self, left: Expression<'a>) -> Outcome<Node<'a>> {
        let right = self.expression(Level::Adjacency)?;
        if self.system == System::Oscar {
            return Ok(Node::Chain(vec![('*', left), ('*', right)]));
        }
        let arguments = match right.node {
            Node::List('(', items) => items,
            _ => vec![right],
        };
        Ok(Node::Apply(Box::new(left), '(', arguments))
    }

    fn suffix(&mut self, left: Expression<'a>) -> Outcome<Node<'a>> {
        let left = Box::new(left);
        if self.eat(".") && !self.peek().is("<") {
            return match self.peek().kind {
                Kind::Name | Kind::Number => Ok(Node::Member(left, self.advance().text)),
                _ => Err(self.expected("a name")),
            };
        }
        let (open, items, _) = self.bracket()?;
        Ok(Node::Apply(left, open, items))
    }

    fn operand(&mut self, lowest: Level) -> Outcome<Expression<'a>> {
        let token = self.peek();
        let is_singular = self.system == System::Singular;
        let node = match (token.kind, token.text) {
            // In `x^4/2` the exponent is not a fraction.
            (Kind::Number, _) if is_singular && lowest < Level::Suffix => self.literal(),
            (Kind::Number, _) => Node::Number(self.advance().text),
            (Kind::Name, word) if !super::words::is_keyword(word) => {
                Node::Name(self.advance().text)
            }
            (Kind::Text, quoted) => {
                self.advance();
                Node::Text(&quoted[1..quoted.len() - 1])
            }
            (Kind::Symbol, ":") if self.system == System::Oscar => {
                self.advance();
                Node::Text(self.advance().text)
            }
            (Kind::Symbol, "#") => {
                self.advance();
                let length = Box::new(build(Node::Name("length"), token.start)?);
                Node::Apply(length, '(', vec![self.expression(Level::Adjacency)?])
            }
            (Kind::Symbol, sign @ ("+" | "-")) => {
                self.advance();
                let operand = Box::new(self.expression(lowest.max(Level::JuliaFraction))?);
                if sign == "-" { Node::Negation(operand) } else { Node::Group(operand) }
            }
            (Kind::Symbol, "(" | "[" | "{") => match self.bracket()? {
                ('(', mut items, false) if items.len() == 1 => {
                    Node::Group(Box::new(items.remove(0)))
                }
                (open, items, _) => Node::List(open, items),
            },
            _ => return Err(self.expected("a number, a name or `(`")),
        };
        build(node, token.start)
    }

    fn literal(&mut self) -> Node<'a> {
        let is_attached = |token: Token<'_>, kind| token.is_attached && token.kind == kind;
        let above = self.advance().text;

        let mut below = None;
        if self.peek().is("/")
            && self.peek().is_attached
            && is_attached(self.second(), Kind::Number)
        {
            self.advance();
            below = Some(self.advance().text);
        }
        let monomial = is_attached(self.peek(), Kind::Name).then(|| self.advance().text);

        match (below, monomial) {
            (None, None) => Node::Number(above),
            _ => Node::Literal { above, below, monomial },
        }
    }

    /// Takes a bracket with its items, and says whether a comma stood among them.
    fn bracket(&mut self) -> Outcome<(char, Vec<Expression<'a>>, bool)> {
        let token = self.advance();
        let (open, close) = match token.text {
            "(" => ('(', ")"),
            "[" => ('[', "]"),
            "{" => ('{', "}"),
            _ => ('<', ">"),
        };
        if self.brackets == MAX_NESTING {
            return Err(too_deep(token.start));
        }
        context::check().map_err(Fault::placing(token.start))?;

        self.brackets += 1;
        let mut items = Vec::new();
        let mut has_comma = false;
        while !self.eat(close) {
            if self.peek().kind == Kind::End {
                return Err(Fault::new(token.start, format!("this bracket lacks its `{close}`")));
            }
            items.push(self.expression(Level::Keyword)?);
            if self.system == System::Magma && open != '<' && items.len() == 1 && self.eat("|") {
                // The ring in `[P | f, g]` is no entry.
                items.clear();
            } else if self.eat_separator(open) {
                has_comma = true;
            } else if !self.peek().is(close) && self.peek().kind != Kind::End {
                return Err(self.expected(&format!("an operator, a comma or `{close}`")));
            }
        }
        self.brackets -= 1;
        Ok((open, items, has_comma))
    }

    /// A comma, or what sets off the options of a call or the ring in `ideal<P | f>`.
    fn eat_separator(&mut self, open: char) -> bool {
        match (self.system, open) {
            (System::Magma, '(') => self.eat(",") || self.eat(":"),
            (System::Magma, '<') => self.eat(",") || self.eat("|"),
            (System::Oscar, '(') => self.eat(",") || self.eat(";"),
            _ => self.eat(","),
        }
    }
}

/// Bounds the height of the tree, since it is walked by recursion.
fn build(node: Node<'_>, at: usize) -> Outcome<Expression<'_>> {
    let highest =
        |items: &[Expression<'_>]| items.iter().map(|item| item.height).max().unwrap_or(0);
    let below = match &node {
        Node::Number(_) | Node::Name(_) | Node::Text(_) | Node::Literal { .. } => 0,
        Node::Negation(inside) | Node::Group(inside) | Node::Member(inside, _) => inside.height,
        Node::Chain(chain) => chain.iter().map(|(_, item)| item.height).max().unwrap_or(0),
        Node::Binary(_, sides) => highest(&sides[..]),
        Node::List(_, items) => highest(items),
        Node::Apply(function, _, items) => function.height.max(highest(items)),
    };
    if below == MAX_HEIGHT {
        return Err(too_deep(at));
    }
    Ok(Expression { node, at, height: below + 1 })
}

fn too_deep(at: usize) -> Fault {
    let message = format!("this expression nests deeper than the limit of {MAX_NESTING} brackets");
    Fault { error: Error::limit(message), at }
}
