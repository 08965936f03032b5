//! Singular: typed declarations, rings such as `(0,a),(x(1..3)),(dp(2),lp)`, and indexed names.

use jas_core::internal::text::abbreviate;

use super::coefficients::{self, Size};
use super::formula::Formula;
use super::orders::{self, Block, INVERSE_LEX};
use super::scope::Scope;
use super::syntax::{Expression, Node, Parser};
use super::tokens::Kind;
use super::value::{Ideal, Value, limit_entries};
use super::{Fault, Outcome, assign, words};
use crate::Order;

const TYPES: [&str; 18] = [
    "bigint",
    "def",
    "ideal",
    "int",
    "intmat",
    "intvec",
    "link",
    "list",
    "map",
    "matrix",
    "module",
    "number",
    "poly",
    "qring",
    "resolution",
    "ring",
    "string",
    "vector",
];

/// The variables of the system that do not change what is computed.
const SETTINGS: [&str; 6] = ["short", "printlevel", "echo", "timer", "rtimer", "pagewidth"];

pub(super) fn is_type(word: &str) -> bool {
    TYPES.contains(&word)
}

pub(super) fn statement(scope: &mut Scope<'_>, parser: &mut Parser<'_>) -> Outcome<()> {
    let first = parser.peek();
    if is_type(first.text) && parser.second().kind == Kind::Name {
        parser.advance();
        return declaration(scope, parser, first.text, first.start);
    }
    match first.text {
        "quit" | "exit" | "$" => drop(parser.advance()),
        "LIB" => {
            parser.advance();
            parser.side()?;
        }
        "setring" => {
            parser.advance();
            let ring = parser.side()?;
            scope.current = Some(scope.value(&ring)?.ring(ring.at)?);
        }
        _ => {
            let left = parser.side()?;
            if !parser.eat("=") {
                parser.end_statement()?;
                return assign::printed(scope, &left);
            }
            let right = parser.side()?;
            assignment(scope, &left, &right)?;
        }
    }
    Ok(())
}

fn declaration(
    scope: &mut Scope<'_>,
    parser: &mut Parser<'_>,
    kind: &str,
    at: usize,
) -> Outcome<()> {
    let left = parser.side()?;
    let right = if parser.eat("=") { Some(parser.side()?) } else { None };
    parser.end_statement()?;

    // Of the other types, only results that are computed can be passed over.
    let is_computed = right.as_ref().is_some_and(|right| right.call().is_some());
    if kind == "qring" || matches!(kind, "module" | "vector" | "matrix" | "map") && !is_computed {
        return Err(Fault::not_read(at, kind));
    }

    let names = names(scope, left.items())?;
    let value = match (kind, &right) {
        ("ring", _) => Value::Ring(ring(scope, right.as_ref(), at)?),
        (_, Some(right)) => scope.value(right)?,
        (_, None) => {
            // Like Singular, give it the value 0, but do not take it for the input.
            for name in &names {
                let zero = typed(scope, kind, Value::Polynomial(Formula::number("0")), at);
                scope.bind(name, zero, at);
            }
            return Ok(());
        }
    };

    let values = match &names[..] {
        [_] => std::slice::from_ref(&value),
        _ => value.entries(),
    };
    if values.len() != names.len() {
        return Err(Fault::new(at, "this declaration needs one value for each name"));
    }
    for (name, value) in names.iter().zip(values) {
        let value = typed(scope, kind, value.clone(), at);
        declare(scope, name, value, at);
    }
    Ok(())
}

fn declare(scope: &mut Scope<'_>, name: &str, value: Value, at: usize) {
    let value = scope.stored(value, at);
    scope.choice.offer_named(name, &value, at);
    scope.bind(name, value, at);
}

/// The value as a name of this type holds it.
fn typed(scope: &mut Scope<'_>, kind: &str, value: Value, at: usize) -> Value {
    match (kind, value) {
        ("ideal", value) | ("def", value @ Value::Generators(_)) => {
            let ideal = scope.ideal(&[value], at);
            let in_current_ring = |ideal| Value::Ideal(Ideal { ring: scope.current, ..ideal });
            ideal.map_or_else(Value::unknown, in_current_ring)
        }
        ("poly" | "number", Value::Polynomial(formula)) => {
            Value::Polynomial(Formula { ring: scope.current, is_integer: false, ..formula })
        }
        ("int" | "bigint", Value::Polynomial(formula)) if formula.is_integer => {
            Value::Polynomial(formula)
        }
        ("ring" | "def", value) | ("intvec" | "intmat" | "list", value @ Value::List(..)) => value,
        (_, value) => Value::no_ideal(value.instead_of(&format!("a value of the type {kind}"), at)),
    }
}

fn assignment(scope: &mut Scope<'_>, left: &Expression<'_>, right: &Expression<'_>) -> Outcome<()> {
    let at = left.at;
    if let Node::Apply(container, '[', indices) = &left.node {
        return assign_generator(scope, container, indices, right);
    }
    let [name] = &names(scope, std::slice::from_ref(left))?[..] else {
        return Err(Fault::not_read(at, "an assignment to several names"));
    };
    let value = scope.value(right)?;

    let kind = match scope.bound(name) {
        None if name == "minpoly" => return minimal_polynomial(scope, value, at),
        None if SETTINGS.contains(&name.as_str()) => return Ok(()),
        Some(Value::Polynomial(old)) if old.is_integer => "int",
        Some(Value::Polynomial(_)) => "poly",
        Some(old) if old.may_be_ideal() => "ideal",
        // Its type was not kept, but it is no ideal.
        Some(Value::Unknown(_)) if matches!(value, Value::Polynomial(_)) => "poly",
        Some(Value::Unknown(_) | Value::List(..)) => "list",
        _ => return Err(Fault::not_read(at, name)),
    };
    let value = typed(scope, kind, value, at);
    declare(scope, name, value, at);
    Ok(())
}

/// `i[3] = f`, which fills the ideal up with zeros if it is shorter.
fn assign_generator(
    scope: &mut Scope<'_>,
    container: &Expression<'_>,
    indices: &[Expression<'_>],
    right: &Expression<'_>,
) -> Outcome<()> {
    let at = container.at;
    let (Some(name), Value::Ideal(ideal), [index]) =
        (container.name(), scope.value(container)?, indices)
    else {
        return Err(Fault::not_read(at, "an assignment to a part of something"));
    };
    let index = orders::size(scope.integer_of(index)?.saturating_sub(1), at)?;
    let value = scope.value(right)?;
    let (Value::Polynomial(formula), false) = (&value, ideal.is_recomputed) else {
        return Err(value.instead_of("a polynomial for an ideal whose generators are known", at));
    };

    let mut generators = ideal.generators.to_vec();
    if generators.len() <= index {
        generators.resize(index + 1, scope.formulas.store(&Formula::number("0"), at));
    }
    generators[index] = scope.formulas.store(formula, right.at);
    declare(scope, name, Value::Ideal(Ideal { generators: generators.into(), ..ideal }), at);
    Ok(())
}

/// Makes the one parameter of the current ring a root of this polynomial.
fn minimal_polynomial(scope: &mut Scope<'_>, modulus: Value, at: usize) -> Outcome<()> {
    let misplaced = || Fault::new(at, "`minpoly` needs a ring with one parameter");
    let ring = scope.current.ok_or_else(misplaced)?;
    let [_, field, ground] = scope.levels(ring).collect::<Vec<_>>()[..] else {
        return Err(misplaced());
    };
    let parameters = scope.rings[field].generators.clone();
    if parameters.len() != 1 {
        return Err(misplaced());
    }

    let ideal = scope.ideal(&[modulus], at)?;
    let cover = scope.polynomial_ring(ground, parameters, Order::default(), at)?;
    let extension = scope.quotient(cover, &ideal, &[], at)?;
    scope.replace_coefficients(ring, extension);
    scope.current = Some(ring);
    Ok(())
}

/// The names that expressions such as `x`, `x(1..3)` and `x(1..2)(1..2)` stand for.
fn names(scope: &mut Scope<'_>, items: &[Expression<'_>]) -> Outcome<Vec<String>> {
    let mut all = Vec::new();
    for item in items {
        match &item.node {
            Node::Name(name) => all.push((*name).to_owned()),
            // The size in `intmat m[2][2]`.
            Node::Apply(stem, '[', _) => all.extend(names(scope, std::slice::from_ref(stem))?),
            Node::Apply(stem, '(', indices) => {
                let mut stems = names(scope, std::slice::from_ref(stem))?;
                for index in indices {
                    let range = scope.integers_of(std::slice::from_ref(index), index.at)?;
                    stems = with_indices(&stems, &range, index.at)?;
                }
                all.extend(stems);
            }
            Node::Group(_) | Node::List('(', _) => all.extend(names(scope, item.items())?),
            _ => return Err(Fault::new(item.at, "expected a name such as `x` or `x(1..3)`")),
        }
        limit_entries(all.len(), item.at)?;
    }
    Ok(all)
}

/// Each stem with each index, as jas names such variables.
pub(super) fn with_indices(stems: &[String], indices: &[i64], at: usize) -> Outcome<Vec<String>> {
    limit_entries(stems.len().saturating_mul(indices.len()), at)?;
    let longest = stems.iter().map(String::len).max().unwrap_or(0);
    let bytes = stems.len() as f64 * indices.len() as f64 * longest as f64;
    jas_core::context::reserve(bytes, "this range of names").map_err(Fault::placing(at))?;

    let named = |stem| indices.iter().map(move |index| format!("{stem}_{index}"));
    Ok(stems.iter().flat_map(named).collect())
}

/// The calls whose arguments are not plain values: indexed names, and maps between rings.
pub(super) fn special_call(
    scope: &mut Scope<'_>,
    whole: &Expression<'_>,
) -> Outcome<Option<Value>> {
    let at = whole.at;
    let value = match whole.call() {
        Some((map @ ("imap" | "fetch" | "fglm"), [source, name])) => {
            mapped(scope, map, source, name).unwrap_or_else(Value::unknown)
        }
        Some(("var", [index])) => {
            let index = scope.integer_of(index)?;
            let ring = scope.current.ok_or_else(|| Fault::not_read(at, "var"))?;
            scope.nth(&Value::Ring(ring), index, at)?
        }
        Some(("maxideal", [degree])) => match (scope.integer_of(degree)?, scope.current) {
            (1, Some(ring)) => Value::Ideal(scope.ideal(&scope.generators(ring), at)?),
            _ => Value::unknown(Fault::not_read(at, "maxideal")),
        },
        Some((kind @ ("poly" | "number" | "bigint"), [value])) => {
            let value = scope.value(value)?;
            typed(scope, kind, value, at)
        }
        Some(("intvec", entries)) => Value::list(scope.values(entries)?, at)?,
        // The words for options are no names of the script.
        Some(("option" | "attrib", _)) => Value::no_ideal(Fault::not_read(at, "option")),
        _ => return indexed(scope, whole),
    };
    Ok(Some(value))
}

/// `x(1)` or `x(1..3)`, unless that is a call of a function.
fn indexed(scope: &mut Scope<'_>, whole: &Expression<'_>) -> Outcome<Option<Value>> {
    let mut stem = whole;
    while let Node::Apply(inner, '(', _) = &stem.node {
        stem = inner;
    }
    let Some(stem) = stem.name() else { return Ok(None) };
    let is_function = is_type(stem) || words::effect(stem).is_some() || stem == "gen";
    if is_function && !scope.variables.contains_key(&format!("{stem}_1")) {
        return Ok(None);
    }

    let refusal = match scope.bound(stem) {
        Some(_) => Fault::new(whole.at, format!("write `*` after `{}`", abbreviate(stem))),
        None => Fault::not_read(whole.at, stem),
    };
    let names = names(scope, std::slice::from_ref(whole)).map_err(|_| refusal)?;
    // Without a ring, only a short word is taken for a variable.
    let is_free = scope.current.is_none() && (scope.outer.is_some() || stem.chars().count() <= 2);
    if !is_free && !names.iter().all(|name| scope.bound(name).is_some()) {
        let message = format!("unknown name or function `{}(...)`", abbreviate(stem));
        return Err(Fault::new(whole.at, message));
    }

    let mut values: Vec<_> = names.iter().map(|name| scope.lookup(name, whole.at)).collect();
    Ok(Some(if values.len() == 1 { values.remove(0) } else { Value::list(values, whole.at)? }))
}

/// `imap(r, i)`, which goes by names, or `fetch(r, i)`, which is read if that is the same.
fn mapped(
    scope: &mut Scope<'_>,
    map: &str,
    source: &Expression<'_>,
    name: &Expression<'_>,
) -> Outcome<Value> {
    let at = source.at;
    let source = scope.value(source)?.ring(at)?;
    let target = scope.current.unwrap_or(source);
    let keeps_places = scope.rings[target].generators.starts_with(&scope.rings[source].generators);
    let value = name.name().and_then(|name| scope.bound_in(source, name)).cloned();
    let value = value.filter(|_| map != "fetch" || keeps_places);
    scope.moved(&value.ok_or_else(|| Fault::not_read(at, map))?, target, at)
}

/// The ring after `ring r =`, or the one that Singular takes where nothing follows.
fn ring(scope: &mut Scope<'_>, declaration: Option<&Expression<'_>>, at: usize) -> Outcome<usize> {
    let Some(declaration) = declaration else {
        let field = scope.ground_ring("GF(32003)", at)?;
        let variables = ["x", "y", "z"].map(String::from).to_vec();
        return scope.polynomial_ring(field, variables, Order::degrevlex(), at);
    };
    let [field, variables, order] = declaration.items() else {
        let ring = scope.value(declaration)?.ring(declaration.at)?;
        scope.current = Some(ring);
        return Ok(ring);
    };

    let base = field_of(scope, field)?;
    let variables = names(scope, variables.items())?;
    let order = orders::order(&blocks(scope, order)?, &variables, order.at)?;
    scope.polynomial_ring(base, variables, order, at)
}

/// `QQ[x,y]`.
pub(super) fn short_ring(
    scope: &mut Scope<'_>,
    base: usize,
    variables: &[Expression<'_>],
    at: usize,
) -> Outcome<usize> {
    let variables = names(scope, variables)?;
    scope.polynomial_ring(base, variables, Order::degrevlex(), at)
}

/// `0`, `(7,a,b)`, `(9,a)`, `integer` or `(integer,2,8)`.
fn field_of(scope: &mut Scope<'_>, field: &Expression<'_>) -> Outcome<usize> {
    let at = field.at;
    let [first, rest @ ..] = field.items() else { return Err(coefficients::unsupported("()", at)) };
    match first.name() {
        Some(word @ ("real" | "complex")) => return Err(coefficients::unsupported(word, at)),
        Some("integer") => {
            let modulus = match rest {
                [] => return scope.ground_ring("ZZ", at),
                [modulus] => scope.value(modulus)?,
                [base, exponent] => scope.power(base, exponent)?,
                _ => return Err(coefficients::unsupported("integer", at)),
            };
            let modulus = scope.big_integer(&modulus, at)?;
            return coefficients::modular(scope, &modulus, at);
        }
        _ => {}
    }

    let mut parameters = names(scope, rest)?;
    let ground = match scope.value(first)? {
        Value::Ring(ring) => ring,
        value => match Size::of(scope, &value, at)? {
            size if size.prime == 0.into() => scope.ground_ring("QQ", at)?,
            size if size.degree == 1 => coefficients::finite_field(scope, size, String::new(), at)?,
            size if parameters.len() == 1 => {
                return coefficients::finite_field(scope, size, parameters.remove(0), at);
            }
            _ => return Err(Fault::new(at, "this characteristic is not a prime")),
        },
    };
    if parameters.is_empty() {
        Ok(ground)
    } else {
        scope.rational_functions(ground, parameters, at)
    }
}

fn blocks(scope: &mut Scope<'_>, order: &Expression<'_>) -> Outcome<Vec<Block>> {
    let mut blocks = Vec::new();
    for item in order.items() {
        let (word, arguments) = item.call().unwrap_or((item.name().unwrap_or("(...)"), &[]));
        let numbers = scope.integers_of(arguments, item.at)?;
        let named = |native| match numbers[..] {
            [] => Ok(Block::Named(native, Some(1))),
            [size] => Ok(Block::Named(native, Some(orders::size(size, item.at)?))),
            _ => Err(orders::unknown(word, item.at)),
        };
        blocks.push(match word {
            // The order of components, and a bound on exponents.
            "c" | "C" | "L" => continue,
            "lp" => named("lex")?,
            "dp" => named("degrevlex")?,
            "Dp" => named("deglex")?,
            "rp" | "ip" => named(INVERSE_LEX)?,
            "ls" => named("neglex")?,
            "ds" => named("negdegrevlex")?,
            "Ds" => named("negdeglex")?,
            "rs" | "is" => named("negrevlex")?,
            "wp" => Block::Weighted("wdegrevlex", numbers),
            "Wp" => Block::Weighted("wdeglex", numbers),
            "ws" => Block::Weighted("negwdegrevlex", numbers),
            "Ws" => Block::Weighted("negwdeglex", numbers),
            "a" => Block::Weights(numbers),
            "M" => Block::Matrix(numbers),
            _ => return Err(orders::unknown(word, item.at)),
        });
    }

    // The last block takes the variables that are left, whatever size it states.
    if let Some(Block::Named(_, size)) = blocks.last_mut() {
        *size = None;
    }
    Ok(blocks)
}
