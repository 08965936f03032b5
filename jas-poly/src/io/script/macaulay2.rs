//! Macaulay2: rings such as `QQ[a..d, MonomialOrder => Lex]`, and subscripts.

use super::calls::unknown_option;
use super::choice::Claim;
use super::orders::{self, Block};
use super::scope::Scope;
use super::singular::with_indices;
use super::syntax::{Expression, Node};
use super::value::{Value, limit_entries, range};
use super::{Fault, Outcome, short_form};

/// The symbols in the sequence in which ranges and `vars` count them.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The calls whose argument is not a plain value.
pub(super) fn special_call(
    scope: &mut Scope<'_>,
    whole: &Expression<'_>,
) -> Outcome<Option<Value>> {
    let at = whole.at;
    Ok(match whole.call() {
        Some(("use", [ring])) => {
            let ring = scope.value(ring)?.ring(at)?;
            scope.use_ring(ring);
            Some(Value::Ring(ring))
        }
        Some(("ideal", [argument])) => match argument.items() {
            [Expression { node: Node::Text(text), .. }] => {
                let ideal = short_form::classic(scope, text, argument.at)?;
                scope.choice.offer(Claim::Argument, None, &ideal, at);
                Some(ideal)
            }
            _ => None,
        },
        _ => None,
    })
}

/// A name that is meant as itself: `x`, `symbol x` or `"x"`.
pub(super) fn symbol<'a>(expression: &Expression<'a>) -> Outcome<&'a str> {
    match (&expression.node, expression.call()) {
        (Node::Name(name) | Node::Text(name), _) => Ok(name),
        (Node::Group(inside), _) => symbol(inside),
        (_, Some(("symbol" | "getSymbol" | "local" | "global", [name]))) => symbol(name),
        _ => Err(Fault::new(expression.at, "expected a name")),
    }
}

/// The stem and the indices of `x`, `x_1` or `x_(1,2)`.
fn parts<'a>(scope: &mut Scope<'_>, expression: &Expression<'a>) -> Outcome<(&'a str, Vec<i64>)> {
    match expression.sides("_") {
        Some([stem, indices]) => {
            Ok((symbol(stem)?, scope.integers_of(indices.items(), indices.at)?))
        }
        None => Ok((symbol(expression)?, Vec::new())),
    }
}

/// The name that jas gives a variable.
pub(super) fn variable(scope: &mut Scope<'_>, expression: &Expression<'_>) -> Outcome<String> {
    let (stem, indices) = parts(scope, expression)?;
    Ok(joined(stem, &indices))
}

fn joined(stem: &str, indices: &[i64]) -> String {
    let suffix: String = indices.iter().map(|index| format!("_{index}")).collect();
    format!("{stem}{suffix}")
}

/// `x_1`, `R_0`, `I_0`, `L#0` or `1_R`.
pub(super) fn subscript(
    scope: &mut Scope<'_>,
    whole: &Expression<'_>,
    base: &Expression<'_>,
    index: &Expression<'_>,
) -> Outcome<Value> {
    let at = whole.at;
    if base.name().is_some_and(|stem| scope.bound(stem).is_none() && !matches!(stem, "RR" | "CC")) {
        return Ok(
            variable(scope, whole).map_or_else(Value::unknown, |name| scope.lookup(&name, at))
        );
    }

    let container = scope.value(base)?;
    let index = scope.value(index)?;
    let result = match (&container, &index) {
        (Value::Polynomial(_), Value::Ring(ring)) => scope.moved(&container, *ring, at),
        // A new ring can have `x_1` where an earlier one had `x`.
        (Value::Polynomial(_), _) if base.name().is_some() => {
            let stem = symbol(base)?;
            let indices = scope.integers(std::slice::from_ref(&index), at);
            indices.map(|indices| scope.lookup(&joined(stem, &indices), at))
        }
        _ => scope.integer(&index, at).and_then(|index| scope.nth(&container, index, at)),
    };
    Ok(result.unwrap_or_else(Value::unknown))
}

/// `a..d` in an expression.
pub(super) fn variable_range(scope: &mut Scope<'_>, whole: &Expression<'_>) -> Outcome<Value> {
    let names = variables(scope, whole)?;
    Value::list(names.iter().map(|name| scope.lookup(name, whole.at)).collect(), whole.at)
}

/// The variables that one item of a ring's bracket declares.
fn variables(scope: &mut Scope<'_>, item: &Expression<'_>) -> Outcome<Vec<String>> {
    let at = item.at;
    if let Node::List(..) | Node::Group(_) = item.node {
        let mut names = Vec::new();
        for inner in item.items() {
            names.extend(variables(scope, inner)?);
            limit_entries(names.len(), at)?;
        }
        return Ok(names);
    }
    if let Some(("vars", places)) = item.call() {
        return letters(&scope.integers_of(places, at)?, at);
    }
    if let Some(("gens" | "generators", [ring])) = item.call() {
        let ring = scope.value(ring)?.ring(at)?;
        return Ok(scope.rings[ring].generators.clone());
    }
    // Macaulay2 would take the variables from its entries.
    if let Some(Value::List(..)) = item.name().and_then(|name| scope.bound(name)) {
        return Err(Fault::not_read(at, "a named list of variables"));
    }
    let Some([first, last]) = item.sides("..") else { return Ok(vec![variable(scope, item)?]) };

    let (stem, from) = parts(scope, first)?;
    let (last_stem, to) = parts(scope, last)?;
    let place = |letter: &str| LETTERS.find(letter).filter(|_| letter.len() == 1);
    let mut names = match (place(stem), place(last_stem)) {
        _ if from.len() != to.len() => Vec::new(),
        _ if stem == last_stem => vec![stem.to_owned()],
        (Some(start), Some(end)) if start < end => {
            LETTERS[start..=end].chars().map(String::from).collect()
        }
        _ => Vec::new(),
    };
    if names.is_empty() || from.iter().zip(&to).any(|(from, to)| from > to) {
        return Err(Fault::new(at, "expected a range such as `a..d` or `x_1..x_4`"));
    }
    for (&from, &to) in from.iter().zip(&to) {
        names = with_indices(&names, &range(from, to, at)?, at)?;
    }
    Ok(names)
}

fn letters(places: &[i64], at: usize) -> Outcome<Vec<String>> {
    let letter = |&place: &i64| LETTERS.chars().nth(usize::try_from(place).ok()?).map(String::from);
    places.iter().map(letter).collect::<Option<_>>().ok_or_else(|| Fault::not_read(at, "vars"))
}

/// `base[items]`.
pub(super) fn ring(
    scope: &mut Scope<'_>,
    base: usize,
    items: &[Expression<'_>],
    at: usize,
) -> Outcome<usize> {
    let mut names = Vec::new();
    let mut blocks = Vec::new();
    let mut degrees = None;
    for item in items {
        let Some([key, value]) = item.sides("=>") else {
            names.extend(variables(scope, item)?);
            limit_entries(names.len(), at)?;
            continue;
        };
        match symbol(key)? {
            "MonomialOrder" => order_blocks(scope, value, &mut blocks)?,
            "Weights" => blocks.insert(0, Block::Weights(scope.integers_of(value.items(), at)?)),
            "Degrees" => degrees = Some((scope.integers_of(value.items(), at)?, value.at)),
            "Global" | "MonomialSize" => {}
            option => return Err(unknown_option(option, key.at)),
        }
    }

    // Whatever the blocks leave is ordered by GRevLex.
    blocks.push(Block::Named("degrevlex", None));
    if let Some((degrees, at)) = degrees {
        if degrees.len() != names.len() || degrees.iter().any(|&degree| degree < 1) {
            return Err(Fault::new(
                at,
                "`Degrees` is read only as a positive number for each variable",
            ));
        }
        weigh(&mut blocks, &degrees);
    }
    let order = orders::order(&blocks, &names, at)?;
    let ring = scope.polynomial_ring(base, names, order, at)?;
    scope.use_ring(ring);
    Ok(ring)
}

/// GRevLex goes by the degrees of the variables.
fn weigh(blocks: &mut [Block], mut degrees: &[i64]) {
    for block in blocks {
        let size = match block {
            Block::Named(_, size) => size.unwrap_or(degrees.len()),
            Block::Weighted(_, weights) => weights.len(),
            Block::Weights(_) | Block::Matrix(_) => 0,
        };
        let Some((own, rest)) = degrees.split_at_checked(size) else { return };
        if matches!(block, Block::Named("degrevlex", _)) && own.iter().any(|&degree| degree != 1) {
            *block = Block::Weighted("wdegrevlex", own.to_vec());
        }
        degrees = rest;
    }
}

fn order_blocks(
    scope: &mut Scope<'_>,
    order: &Expression<'_>,
    blocks: &mut Vec<Block>,
) -> Outcome<()> {
    let at = order.at;
    if let Node::List(..) | Node::Group(_) = order.node {
        return order.items().iter().try_for_each(|item| order_blocks(scope, item, blocks));
    }
    let (word, arguments) = match (order.sides("=>"), order.call(), order.name()) {
        (Some([key, value]), ..) => (symbol(key)?, std::slice::from_ref(value)),
        (_, Some(call), _) => call,
        (.., Some(name)) if scope.bound(name).is_none() => (name, &[][..]),
        _ => ("ProductOrder", std::slice::from_ref(order)),
    };
    if matches!(word, "Position" | "MonomialSize") {
        return Ok(());
    }

    let values = scope.values(arguments)?;
    let numbers = scope.integers(&values, at)?;
    let size = match values[..] {
        [Value::Polynomial(_)] => Some(orders::size(numbers[0], at)?),
        _ => None,
    };
    let is_sized = size.is_some() || values.is_empty();
    match word {
        "Lex" if is_sized => blocks.push(Block::Named("lex", size)),
        "GLex" if is_sized => blocks.push(Block::Named("deglex", size)),
        "RevLex" if is_sized => blocks.push(Block::Named("neglex", size)),
        "GRevLex" if is_sized => blocks.push(Block::Named("degrevlex", size)),
        "GRevLex" => blocks.push(Block::Weighted("wdegrevlex", numbers)),
        "Weights" => blocks.push(Block::Weights(numbers)),
        "Eliminate" if size.is_some() => blocks.push(Block::Weights(vec![1; size.unwrap_or(0)])),
        "ProductOrder" => {
            for size in numbers {
                blocks.push(Block::Named("degrevlex", Some(orders::size(size, at)?)));
            }
        }
        _ => return Err(orders::unknown(word, at)),
    }
    Ok(())
}
