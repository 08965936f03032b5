//! Monomials without `*` and `^`: Singular's `x2y`, and the strings of Macaulay2's `ideal "..."`.

use std::collections::{BTreeMap, BTreeSet};

use jas_core::internal::text::abbreviate;

use super::formula::{Binding, Formula};
use super::scope::Scope;
use super::syntax::{Expression, Node, Parser};
use super::value::Value;
use super::{Fault, Outcome, System};

/// The letters of a word, each with the digits after it.
fn powers(word: &str) -> Option<Vec<(&str, &str)>> {
    let mut powers = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let after_letter = rest.strip_prefix(|c: char| c.is_ascii_alphabetic())?;
        let after_digits = after_letter.trim_start_matches(|c: char| c.is_ascii_digit());
        powers.push((&rest[..1], &after_letter[..after_letter.len() - after_digits.len()]));
        rest = after_digits;
    }
    Some(powers)
}

/// The monomial that a word stands for, if each of its letters is a variable.
pub(super) fn monomial(scope: &Scope<'_>, word: &str) -> Option<Formula> {
    let is_variable = |name: &str| match scope.current {
        Some(ring) => scope.has_variable(ring, name),
        None => scope.outer.is_some_and(|names| names.iter().any(|known| known == name)),
    };
    let powers = powers(word)?;
    if is_variable(word) || !powers.iter().all(|(letter, _)| is_variable(letter)) {
        return None;
    }

    let factors = powers.into_iter().map(|(letter, digits)| {
        let mut factor = Formula::variable(letter, scope.current);
        if !digits.is_empty() {
            factor.push('^', Formula::number(digits));
        }
        factor
    });
    factors.reduce(|mut product, factor| {
        product.push('*', factor);
        product
    })
}

/// Singular raises all of `2xy` in `2xy^3`, which the author may not have known.
pub(super) fn warn_of_power(scope: &mut Scope<'_>, base: &Expression<'_>, formula: &Formula) {
    let is_one_token = matches!(base.node, Node::Name(_) | Node::Literal { .. });
    if is_one_token && formula.binding == Binding::Product && !formula.is_integer {
        let text = abbreviate(&formula.text);
        scope.warn(base.at, format!("as in Singular, the exponent applies to all of `{text}`"));
    }
}

/// What the names of a script without a ring say about its form.
#[derive(Debug, Default)]
pub(super) struct Guess {
    /// The first name that could be a monomial with an exponent, and its offset.
    power: Option<(String, usize)>,
    /// The names of several different letters, which could be products.
    products: BTreeMap<String, usize>,
    letters: BTreeSet<String>,
    /// Whether something shows that the names are variables, as `x1` does.
    pub is_long_form: bool,
}

impl Guess {
    pub fn note_name(&mut self, name: &str, at: usize) {
        let Some(powers) = powers(name) else { return };
        if powers.iter().any(|(_, digits)| *digits == "1" || digits.starts_with('0')) {
            self.is_long_form = true;
        } else if powers.iter().any(|(_, digits)| !digits.is_empty()) {
            self.power.get_or_insert_with(|| (name.to_owned(), at));
        } else if powers.len() == 1 {
            self.letters.insert(name.to_owned());
        } else {
            self.products.entry(name.to_owned()).or_insert(at);
        }
    }

    /// A name that is as likely a monomial as a variable. A word such as `alpha` is not.
    fn doubtful(&self) -> Option<(&String, usize)> {
        let is_product = |name: &&String| {
            let has_letters = name.chars().all(|c| self.letters.contains(&c.to_string()));
            has_letters
                || name.as_bytes().is_sorted_by(|a, b| a < b) && *name != "mu" && *name != "nu"
        };
        let product = self.products.iter().find(|(name, _)| is_product(name));
        let power = self.power.as_ref().map(|(name, at)| (name, at));
        power.or(product).map(|(name, at)| (name, *at)).filter(|_| !self.is_long_form)
    }
}

impl Scope<'_> {
    /// Without a ring, nothing says whether Singular's `x2` is a square or a variable.
    pub fn refuse_short_form(&self) -> Outcome<()> {
        let is_guessed = self.system == System::Singular && self.outer.is_none();
        let Some((name, at)) = self.guess.doubtful().filter(|_| is_guessed) else { return Ok(()) };
        let name = abbreviate(name);
        let message = format!(
            "`{name}` may be a variable or Singular's short form of a monomial: declare the ring, \
             as in `ring r = 0,(x,y),dp;`"
        );
        Err(Fault::new(at, message))
    }
}

/// The polynomials in a string such as `"x2y-3(y+z)2,xy"`.
pub(super) fn classic(scope: &mut Scope<'_>, text: &str, at: usize) -> Outcome<Value> {
    let mut spelled = String::new();
    let mut previous = ',';
    for c in text.chars().filter(|c| !c.is_whitespace()) {
        if !c.is_ascii_alphanumeric() && !"+-*/^(),".contains(c) {
            return Err(Fault::new(
                at,
                format!("`{}` is not read in this string", c.escape_debug()),
            ));
        }
        let ends_factor = previous.is_ascii_alphabetic() || previous == ')';
        if c.is_ascii_digit() && ends_factor {
            spelled.push('^');
        } else if (c.is_ascii_alphabetic() || c == '(')
            && (ends_factor || previous.is_ascii_digit())
        {
            spelled.push('*');
        }
        spelled.push(c);
        previous = c;
    }

    // Offsets in the new text mean nothing in the script, so faults are placed at the string.
    let mut parser = Parser::new(System::Macaulay2, &spelled, 0);
    let list = parser.side().and_then(|list| parser.end_statement().map(|()| list));
    let list = list.map_err(|fault| Fault { at, ..fault })?;
    let first_new = scope.formulas.count();
    let value = scope.value(&list).and_then(|value| scope.ideal(&[value], at));
    scope.formulas.place_from(first_new, at);
    value.map(Value::Ideal).map_err(|fault| Fault { at, ..fault })
}
