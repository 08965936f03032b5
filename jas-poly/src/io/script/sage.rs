//! Sage: `PolynomialRing` in its many forms, `QQ['x,y']`, and term orders.

use super::calls::Call;
use super::coefficients::strings;
use super::formula::Formula;
use super::orders::{self, Block, INVERSE_LEX};
use super::scope::Scope;
use super::syntax::Expression;
use super::value::Value;
use super::{Fault, Outcome};
use crate::Order;

/// What a call makes, if it is one of Sage's own.
pub(super) fn construct(scope: &mut Scope<'_>, call: &Call<'_, '_>) -> Outcome<Option<Value>> {
    let at = call.at;
    Ok(Some(match (call.name, &call.arguments[..]) {
        ("PolynomialRing", [Value::Ring(base), rest @ ..]) => {
            Value::Ring(ring(scope, call, *base, rest)?)
        }
        ("PolynomialRing", _) => return Err(call.not_understood()),
        ("TermOrder", [name, rest @ ..]) => {
            call.allow_options(&[])?;
            Value::Order(term_order(scope, name, rest.first(), at)?.into())
        }
        ("change_ring", [Value::Ring(ring)]) => {
            call.allow_options(&["order"])?;
            let variables = scope.rings[*ring].generators.clone();
            let order = order(scope, call, None, &variables)?;
            Value::Ring(scope.reordered(*ring, order, at)?)
        }
        ("inject_variables", [Value::Ring(ring)]) => {
            for name in scope.rings[*ring].generators.clone() {
                scope.bind(&name, Value::Polynomial(Formula::variable(&name, Some(*ring))), at);
            }
            Value::no_ideal(call.not_understood())
        }
        ("polygen", [Value::Ring(base), rest @ ..]) => {
            let name = rest.first().map_or(Ok("x"), |name| name.text(at))?.to_owned();
            let ring = scope.polynomial_ring(*base, vec![name], Order::default(), at)?;
            scope.generators(ring).remove(0)
        }
        ("quotient" | "quo" | "quotient_ring", [Value::Ring(ring), relations]) => {
            call.allow_options(&[])?;
            let ideal = scope.ideal(&[Value::Ring(*ring), relations.clone()], at)?;
            Value::Ring(scope.quotient(*ring, &ideal, call.names, at)?)
        }
        _ => return Ok(None),
    }))
}

/// The count, the names and the order may each be an argument or an option.
fn ring(scope: &mut Scope<'_>, call: &Call<'_, '_>, base: usize, rest: &[Value]) -> Outcome<usize> {
    call.allow_options(&["order", "names", "name", "implementation", "sparse"])?;
    let at = call.at;
    let (counts, texts): (Vec<_>, Vec<_>) =
        rest.iter().partition(|argument| matches!(argument, Value::Polynomial(_)));
    let count = match counts[..] {
        [] => None,
        [count] => Some(orders::size(scope.integer(count, at)?, at)?),
        _ => return Err(call.not_understood()),
    };

    let option = call.option("names").or(call.option("name"));
    let option = option.map(|names| scope.value(names)).transpose()?;
    let mut texts = texts.into_iter();
    let variables = match option.as_ref().or_else(|| texts.next()) {
        Some(names) => variables(names, count, at)?,
        None => call.names.to_vec(),
    };
    if variables.is_empty() || count.is_some_and(|count| count != variables.len()) {
        return Err(Fault::new(at, "this ring needs a name for each variable"));
    }

    let order = order(scope, call, texts.next(), &variables)?;
    scope.polynomial_ring(base, variables, order, at)
}

/// `'x,y'`, `['x','y']`, or with a count, `'xyz'` and the stem `'x'`.
fn variables(names: &Value, count: Option<usize>, at: usize) -> Outcome<Vec<String>> {
    let split =
        |text: &String| text.split(',').map(|name| name.trim().to_owned()).collect::<Vec<_>>();
    let names: Vec<_> = strings(names, at)?.iter().flat_map(split).collect();
    Ok(match (&names[..], count) {
        ([word], Some(count)) if count > 1 && word.chars().count() == count => {
            word.chars().map(String::from).collect()
        }
        ([stem], Some(count)) if count > 1 => (0..count).map(|i| format!("{stem}{i}")).collect(),
        _ => names,
    })
}

/// `QQ['x,y']`, or `QQ[]` after `R.<x,y> =`.
pub(super) fn short_ring(
    scope: &mut Scope<'_>,
    base: usize,
    items: &[Expression<'_>],
    names: &[String],
    at: usize,
) -> Outcome<usize> {
    let variables = match items {
        [] => names.to_vec(),
        _ => variables(&Value::list(scope.values(items)?, at)?, None, at)?,
    };
    scope.polynomial_ring(base, variables, Order::degrevlex(), at)
}

fn order(
    scope: &mut Scope<'_>,
    call: &Call<'_, '_>,
    argument: Option<&Value>,
    variables: &[String],
) -> Outcome<Order> {
    let option = call.option("order");
    let at = option.map_or(call.at, |order| order.at);
    let option = option.map(|order| scope.value(order)).transpose()?;
    match option.as_ref().or(argument) {
        Some(order) => orders::order(&term_order(scope, order, None, at)?, variables, at),
        None => Ok(Order::degrevlex()),
    }
}

/// `TermOrder(name)`, `TermOrder(name, size)` or `TermOrder(name, weights)`.
fn term_order(
    scope: &mut Scope<'_>,
    name: &Value,
    parameter: Option<&Value>,
    at: usize,
) -> Outcome<Vec<Block>> {
    let text = match name {
        Value::Order(blocks) => return Ok(blocks.to_vec()),
        Value::List(..) => return Ok(vec![Block::Matrix(scope.integers(name.entries(), at)?)]),
        _ => name.text(at)?,
    };
    match parameter {
        Some(Value::List(weights, _)) => {
            let known = ["wdegrevlex", "wdeglex", "negwdegrevlex", "negwdeglex"];
            let word = known.into_iter().find(|&word| word == text);
            let word = word.ok_or_else(|| orders::unknown(text, at))?;
            Ok(vec![Block::Weighted(word, scope.integers(weights, at)?)])
        }
        Some(size) => {
            let size = orders::size(scope.integer(size, at)?, at)?;
            Ok(vec![Block::Named(native_word(text, at)?, Some(size))])
        }
        None => text.split(',').map(|block| sized_block(block.trim(), at)).collect(),
    }
}

/// `lex` or `lex(2)`.
fn sized_block(text: &str, at: usize) -> Outcome<Block> {
    let Some((word, size)) = text.strip_suffix(')').and_then(|text| text.split_once('(')) else {
        return Ok(Block::Named(native_word(text, at)?, None));
    };
    let size = size.trim().parse().map_err(|_| orders::unknown(text, at))?;
    Ok(Block::Named(native_word(word, at)?, Some(size)))
}

fn native_word(word: &str, at: usize) -> Outcome<&'static str> {
    Ok(match word {
        "lex" | "lp" => "lex",
        "degrevlex" | "dp" => "degrevlex",
        "deglex" | "Dp" => "deglex",
        "invlex" | "rp" => INVERSE_LEX,
        "neglex" | "ls" => "neglex",
        "negdegrevlex" | "ds" => "negdegrevlex",
        "negdeglex" | "Ds" => "negdeglex",
        _ => return Err(orders::unknown(word, at)),
    })
}
