//! Magma: `P<x,y> := PolynomialRing(K, 2, "grevlex")`, whose order is lex unless it names one.

use super::calls::Call;
use super::orders::{self, Block};
use super::scope::Scope;
use super::syntax::{Expression, Node};
use super::value::Value;
use super::{Fault, Outcome};

/// The names between `<` and `>`. The family in `P<[x]>` becomes the one name `x[]`.
pub(super) fn generator_names(generators: &[Expression<'_>]) -> Outcome<Vec<String>> {
    let name = |generator: &Expression<'_>| match (&generator.node, generator.items()) {
        (Node::Name(name), _) => Some((*name).to_owned()),
        (Node::List('[', _), [stem]) => Some(format!("{}[]", stem.name()?)),
        _ => None,
    };
    generators.iter().map(|g| name(g).ok_or_else(|| Fault::new(g.at, "expected a name"))).collect()
}

/// The `x` of `P<[x]>`.
pub(super) fn family(names: &[String]) -> Option<&str> {
    match names {
        [name] => name.strip_suffix("[]"),
        _ => None,
    }
}

/// The names of `count` variables, or of one if no count is given.
pub(super) fn variables(
    scope: &mut Scope<'_>,
    call: &Call<'_, '_>,
    count: Option<&Value>,
) -> Outcome<Vec<String>> {
    let at = call.at;
    let count = match count {
        Some(Value::List(weights, _)) => weights.len(),
        Some(count) => orders::size(scope.integer(count, at)?, at)?,
        None => 1,
    };
    if let Some(stem) = family(call.names) {
        return Ok((1..=count).map(|i| format!("{stem}[{i}]")).collect());
    }
    match call.names.len() {
        // Magma calls them `$.1`, `$.2` and so on, in every such ring.
        0 => Ok((1..=count).map(|i| format!("{}{i}", unnamed_stem(call))).collect()),
        named if named == count => Ok(call.names.to_vec()),
        named => Err(Fault::new(at, format!("this ring has {count} variables, and {named} names"))),
    }
}

fn unnamed_stem(call: &Call<'_, '_>) -> &'static str {
    if call.word.starts_with("polynomial") { "x" } else { "t" }
}

/// What a call makes, if it is one of Magma's own.
pub(super) fn construct(scope: &mut Scope<'_>, call: &Call<'_, '_>) -> Outcome<Option<Value>> {
    if !matches!(call.name, "PolynomialRing" | "PolynomialAlgebra") {
        return Ok(None);
    }
    call.allow_options(&["Global"])?;
    let at = call.at;
    let [Value::Ring(base), rest @ ..] = &call.arguments[..] else {
        return Err(call.not_understood());
    };

    let variables = variables(scope, call, rest.first())?;
    let blocks = match rest {
        [Value::List(weights, _)] => {
            vec![Block::Weighted("wdegrevlex", scope.integers(weights, at)?)]
        }
        [] | [_] => vec![Block::Named("lex", None)],
        [Value::Polynomial(_), word, parameters @ ..] => {
            blocks(scope, word.text(at)?, parameters, at)?
        }
        _ => return Err(call.not_understood()),
    };
    let order = orders::order(&blocks, &variables, at)?;
    Ok(Some(Value::Ring(scope.polynomial_ring(*base, variables, order, at)?)))
}

fn blocks(
    scope: &mut Scope<'_>,
    word: &str,
    parameters: &[Value],
    at: usize,
) -> Outcome<Vec<Block>> {
    let numbers = scope.integers(parameters, at)?;
    Ok(match (word, parameters) {
        ("lex", []) => vec![Block::Named("lex", None)],
        ("glex", []) => vec![Block::Named("deglex", None)],
        ("grevlex", []) => vec![Block::Named("degrevlex", None)],
        ("grevlexw", [Value::List(..)]) => vec![Block::Weighted("wdegrevlex", numbers)],
        ("weight", [Value::List(..)]) => vec![Block::Matrix(numbers)],
        ("elim", [Value::Polynomial(_)]) => {
            let first = Block::Named("degrevlex", Some(orders::size(numbers[0], at)?));
            vec![first, Block::Named("degrevlex", None)]
        }
        _ => return Err(orders::unknown(word, at)),
    })
}
