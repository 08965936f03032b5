//! Polynomials as native text, so that the one parser of jas multiplies them out.

use std::collections::{BTreeMap, BTreeSet};

use jas_core::internal::text::{Dialect, Lexer, Parser, TokenKind};
use jas_core::{Result, context};

use super::{Fault, Outcome};
use crate::io::flat;
use crate::io::source::Span;
use crate::{DynRing, DynValue, PolyRing, Terms};

/// With a number after it, this letter refers to a stored formula. No variable may hold it.
pub(super) const REFERENCE: char = 'ǂ';

/// The outermost operation of a formula, the loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// A polynomial that is not yet multiplied out.
#[derive(Clone, Debug)]
pub(super) struct Formula {
    pub text: String,
    pub binding: Binding,
    /// The ring of its variables. Constants have none, nor has a script that declares none.
    pub ring: Option<usize>,
    /// Whether the system takes it for an integer, and not for an element of a ring.
    pub is_integer: bool,
}

impl Formula {
    pub fn number(digits: &str) -> Self {
        let is_integer = digits.bytes().all(|byte| byte.is_ascii_digit());
        Self { text: digits.to_owned(), binding: Binding::Atom, ring: None, is_integer }
    }

    pub fn integer(value: i64) -> Self {
        let magnitude = Self::number(&value.unsigned_abs().to_string());
        if value < 0 { magnitude.negated() } else { magnitude }
    }

    pub fn variable(name: &str, ring: Option<usize>) -> Self {
        Self { text: name.to_owned(), binding: Binding::Atom, ring, is_integer: false }
    }

    /// The formula that is stored at `index`.
    pub fn reference(index: usize, ring: Option<usize>) -> Self {
        Self::variable(&format!("{REFERENCE}{index}"), ring)
    }

    pub fn negated(mut self) -> Self {
        self.bracket_below(Binding::Product);
        self.text.insert(0, '-');
        Self { binding: Binding::Product, ..self }
    }

    /// Appends `+`, `-`, `*`, `/` or `^` and an operand. The ring is left to the caller.
    pub fn push(&mut self, operator: char, mut operand: Self) {
        let (left, right, result) = match operator {
            '+' | '-' => (Binding::Sum, Binding::Product, Binding::Sum),
            '*' | '/' => (Binding::Product, Binding::Power, Binding::Product),
            _ => (Binding::Atom, Binding::Atom, Binding::Power),
        };
        self.bracket_below(left);
        operand.bracket_below(right);
        self.text.push(operator);
        self.text.push_str(&operand.text);
        self.binding = result;
        self.is_integer &= operand.is_integer && operator != '/';
    }

    fn bracket_below(&mut self, binding: Binding) {
        if self.binding < binding {
            self.text = format!("({})", self.text);
        }
    }
}

/// The formulas that have a name or stand in a list, each with its offset in the script.
/// One refers only to earlier ones.
#[derive(Clone, Debug, Default)]
pub(super) struct Formulas(Vec<(String, usize)>);

impl Formulas {
    /// The index of the formula, which is new unless the formula is a reference.
    pub fn store(&mut self, formula: &Formula, at: usize) -> usize {
        if let Some(index) = referred(&formula.text) {
            return index;
        }
        self.0.push((formula.text.clone(), at));
        self.0.len() - 1
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Moves the formulas from the index `first` on to one offset.
    pub fn place_from(&mut self, first: usize, at: usize) {
        self.0[first..].iter_mut().for_each(|formula| formula.1 = at);
    }

    /// The formulas that the wanted ones depend on, each with the last that refers to it.
    fn needed(&self, wanted: &[usize]) -> BTreeMap<usize, usize> {
        let mut last_uses = BTreeMap::new();
        last_uses.extend(wanted.iter().map(|&i| (i, usize::MAX)));
        let mut below = self.0.len();
        while let Some((&index, _)) = last_uses.range(..below).next_back() {
            for earlier in self.references(index) {
                debug_assert!(earlier < index);
                last_uses.entry(earlier).or_insert(index);
            }
            below = index;
        }
        last_uses
    }

    fn references(&self, index: usize) -> impl Iterator<Item = usize> {
        let after_marks = self.0[index].0.split(REFERENCE).skip(1);
        after_marks
            .filter_map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok())
    }

    pub fn evaluate(
        &self,
        ring: &PolyRing<DynRing>,
        wanted: &[usize],
    ) -> Outcome<Vec<Terms<DynValue>>> {
        let name = |index| Formula::reference(index, None).text;
        let last_uses = self.needed(wanted);
        let mut values = BTreeMap::new();
        for (done, &index) in last_uses.keys().enumerate() {
            let (text, at) = &self.0[index];
            context::report("reading", done, None).map_err(Fault::placing(*at))?;
            let value = multiply_out(ring, text, &values).map_err(Fault::placing(*at))?;
            values.insert(name(index), value);

            // A sum that is built up step by step would otherwise keep all its steps.
            for spent in self.references(index).filter(|earlier| last_uses[earlier] == index) {
                values.remove(&name(spent));
            }
        }

        let copy = |&index: &usize| {
            context::check().map_err(Fault::placing(self.0[index].1))?;
            Ok(values[&name(index)].clone())
        };
        wanted.iter().map(copy).collect()
    }

    pub fn collect_names(&self, wanted: &[usize], names: &mut BTreeSet<String>) {
        for index in self.needed(wanted).into_keys() {
            for token in Span::new(&self.0[index].0).tokens() {
                let is_variable = token.kind == TokenKind::Name && referred(token.text).is_none();
                if is_variable && !names.contains(token.text) {
                    names.insert(token.text.to_owned());
                }
            }
        }
    }
}

fn referred(text: &str) -> Option<usize> {
    text.strip_prefix(REFERENCE)?.parse().ok()
}

fn multiply_out(
    ring: &PolyRing<DynRing>,
    text: &str,
    earlier: &BTreeMap<String, Terms<DynValue>>,
) -> Result<Terms<DynValue>> {
    let mut lexer = Lexer::new(text);
    if !text.contains(REFERENCE) {
        let value = flat::polynomial(ring, &mut lexer, Dialect::Commas)?;
        debug_assert_eq!(lexer.peek().kind, TokenKind::End);
        return Ok(value);
    }
    Parser::new(ring, lexer, Dialect::Commas).with_definitions(earlier).expression()
}
