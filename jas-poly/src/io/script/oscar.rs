//! OSCAR: `R, (x, y) = polynomial_ring(QQ, [:x, :y])`. Its bases are for degrevlex by default.

use super::calls::Call;
use super::coefficients::strings;
use super::orders::{self, Block};
use super::scope::Scope;
use super::syntax::Expression;
use super::value::Value;
use super::{Fault, Outcome};
use crate::Order;

/// What a call makes, if it is one of OSCAR's own.
pub(super) fn construct(scope: &mut Scope<'_>, call: &Call<'_, '_>) -> Outcome<Option<Value>> {
    let at = call.at;
    let weights = call.option("weights").map(|weights| scope.value(weights)).transpose()?;
    let value = match (call.word.as_str(), &call.arguments[..]) {
        ("polynomialring", [Value::Ring(base), groups @ ..]) => {
            call.allow_options(&["cached", "ordering", "internal_ordering"])?;
            let stored = call.option("ordering").or(call.option("internal_ordering"));
            if let Some(order) = stored.filter(|order| !is_degrevlex(order)) {
                let warning = "OSCAR only stores terms in this order; its bases are for degrevlex";
                scope.warn(order.at, warning.to_owned());
            }
            ring(scope, *base, groups, None, at)?
        }
        ("gradedpolynomialring", [Value::Ring(base), names, rest @ ..]) => {
            call.allow_options(&["cached", "weights"])?;
            if rest.len() > 1 {
                return Err(call.not_understood());
            }
            ring(scope, *base, std::slice::from_ref(names), rest.first().or(weights.as_ref()), at)?
        }
        ("grade", [Value::Ring(plain), rest @ ..]) => {
            let variables = scope.rings[*plain].generators.clone();
            let order = graded_order(scope, rest.first(), &variables, at)?;
            let ring = scope.reordered(*plain, order, at)?;
            Value::list(vec![Value::Ring(ring), Value::list(scope.generators(ring), at)?], at)?
        }
        ("polynomialring" | "gradedpolynomialring", _) => return Err(call.not_understood()),
        _ => return Ok(None),
    };
    Ok(Some(value))
}

fn is_degrevlex(order: &Expression<'_>) -> bool {
    super::macaulay2::symbol(order).is_ok_and(|word| word == "degrevlex")
}

/// `QQ[:x, :y]`.
pub(super) fn short_ring(
    scope: &mut Scope<'_>,
    base: usize,
    items: &[Expression<'_>],
    at: usize,
) -> Outcome<Value> {
    let mut names = scope.values(items)?;
    if names.len() > 1 {
        names = vec![Value::list(names, at)?];
    }
    ring(scope, base, &names, None, at)
}

/// The ring, followed by its variables in the groups in which they were named.
fn ring(
    scope: &mut Scope<'_>,
    base: usize,
    groups: &[Value],
    weights: Option<&Value>,
    at: usize,
) -> Outcome<Value> {
    let names = match groups {
        [] => vec![vec!["x".to_owned()]],
        [count @ Value::Polynomial(_), stem @ ..] if stem.len() < 2 => {
            let stem = stem.first().map_or(Ok("x"), |stem| stem.text(at))?;
            let count = orders::size(scope.integer(count, at)?, at)?;
            vec![(1..=count).map(|i| format!("{stem}{i}")).collect()]
        }
        _ => groups.iter().map(|group| strings(group, at)).collect::<Outcome<_>>()?,
    };
    let order = graded_order(scope, weights, &names.concat(), at)?;
    let ring = scope.polynomial_ring(base, names.concat(), order, at)?;

    let mut variables = scope.generators(ring).into_iter();
    let mut results = vec![Value::Ring(ring)];
    for (i, group) in names.iter().enumerate() {
        let mut own: Vec<_> = variables.by_ref().take(group.len()).collect();
        let is_single = matches!(groups.get(i), None | Some(Value::Text(_)));
        results.push(if is_single { own.remove(0) } else { Value::list(own, at)? });
    }
    Value::list(results, at)
}

fn graded_order(
    scope: &mut Scope<'_>,
    weights: Option<&Value>,
    variables: &[String],
    at: usize,
) -> Outcome<Order> {
    let Some(weights) = weights else { return Ok(Order::degrevlex()) };
    let weights = scope.integers(weights.entries(), at)?;
    orders::order(&[Block::Weighted("wdegrevlex", weights)], variables, at)
}

/// The names `x[1]` to `x[3]` for `:x => 1:3`, or `x1` to `x3` for `"x#" => 1:3`.
pub(super) fn indexed_names(
    scope: &mut Scope<'_>,
    stem: &Expression<'_>,
    range: &Expression<'_>,
) -> Outcome<Value> {
    let at = stem.at;
    let stem = scope.value(stem)?;
    let range = scope.value(range)?;
    let (Value::Text(stem), Value::List(indices, 1)) = (stem, range) else {
        return Ok(Value::no_ideal(Fault::new(at, "expected names such as `:x => 1:3`")));
    };

    let name = |index: i64| match stem.contains('#') {
        true => stem.replacen('#', &index.to_string(), 1),
        false => format!("{stem}[{index}]"),
    };
    let names = scope.integers(&indices, at)?.into_iter().map(|i| Value::Text(name(i).into()));
    Value::list(names.collect(), at)
}
