//! The statements of the systems whose names have no declared type.

use super::choice::Claim;
use super::scope::Scope;
use super::syntax::{Expression, Node, Parser};
use super::tokens::Kind;
use super::value::Value;
use super::{Fault, Outcome, System, macaulay2, magma};

/// Reads an assignment, or an expression that is only printed.
pub(super) fn statement(scope: &mut Scope<'_>, parser: &mut Parser<'_>) -> Outcome<()> {
    if skip_preamble(scope.system, parser) {
        return Ok(());
    }

    let left = parser.side()?;
    let is_assignment = !parser.is_at_statement_end() && (parser.eat(":=") || parser.eat("="));
    if !is_assignment {
        parser.end_statement()?;
        return printed(scope, &left);
    }

    let right = parser.side()?;
    parser.end_statement()?;
    if let Node::Apply(target, '<', generators) = &left.node {
        return ring_with_names(scope, target, generators, &right);
    }
    let value = scope.value(&right)?;
    assign(scope, &left, value)
}

/// Passes over words that only time or print what follows. Says whether the whole statement
/// was one that loads the system or ends it.
fn skip_preamble(system: System, parser: &mut Parser<'_>) -> bool {
    loop {
        let second = parser.second();
        let is_whole = match (system, parser.peek().text) {
            _ if second.is("=") || second.is(":=") => return false,
            (System::Oscar, "using") | (System::Macaulay2, "needsPackage" | "loadPackage") => true,
            (System::Sage, "from") if second.text == "sage" => true,
            (_, "quit" | "exit" | "restart") => true,
            (System::Oscar, "@time" | "const") | (System::Magma, "time" | "print") => false,
            (System::Macaulay2, "time" | "elapsedTime") | (System::Sage, "%") => false,
            (System::Sage, "time" | "print") if second.kind == Kind::Name => false,
            _ => return false,
        };

        parser.advance();
        if is_whole {
            while !parser.is_at_statement_end() {
                parser.advance();
            }
            return true;
        }
    }
}

/// An expression on its own. If it is a call of `ideal`, it declares that ideal.
pub(super) fn printed(scope: &mut Scope<'_>, expression: &Expression<'_>) -> Outcome<()> {
    let value = scope.value(expression)?;
    if let Node::Apply(function, ..) = &expression.node
        && let Node::Name(name) | Node::Member(_, name) = function.node
        && name.eq_ignore_ascii_case("ideal")
    {
        scope.choice.offer(Claim::Declared, None, &value, expression.at);
    }

    // At a prompt it is a question. In a file it is more likely a slip.
    let is_stray = !scope.has_prompts
        && matches!(value.entries(), [Value::Polynomial(first), ..] if !first.is_integer)
        && !matches!(expression.node, Node::Name(_) | Node::Apply(..));
    if is_stray {
        let warning = "this polynomial is a statement of its own, and no part of the input";
        scope.warn(expression.at, warning.to_owned());
    }
    Ok(())
}

/// `R.<x,y> = ...` or `P<x,y> := ...`.
fn ring_with_names(
    scope: &mut Scope<'_>,
    target: &Expression<'_>,
    generators: &[Expression<'_>],
    right: &Expression<'_>,
) -> Outcome<()> {
    let at = target.at;
    let names = magma::generator_names(generators)?;
    let ring = scope.named_value(right, &names)?.ring(right.at)?;
    let values = scope.generators(ring);

    if let Some(stem) = magma::family(&names) {
        scope.bind(stem, Value::list(values, at)?, at);
    } else if values.len() == names.len() {
        names.iter().zip(values).for_each(|(name, value)| scope.bind(name, value, at));
    } else if !values.is_empty() {
        let message =
            format!("this ring has {} generators, and {} names", values.len(), names.len());
        return Err(Fault::new(at, message));
    }
    assign(scope, target, Value::Ring(ring))
}

/// Binds a name, or each name of a tuple.
fn assign(scope: &mut Scope<'_>, target: &Expression<'_>, value: Value) -> Outcome<()> {
    let at = target.at;
    if let Node::List(..) | Node::Group(_) = target.node {
        return assign_each(scope, target, value);
    }

    let name = match scope.system {
        System::Macaulay2 => macaulay2::variable(scope, target).ok(),
        _ => target.name().map(str::to_owned),
    };
    let name = name.ok_or_else(|| Fault::not_read(at, "an assignment to a part of something"))?;
    let names_variables = is_variables(scope, &value);
    let value = scope.stored(value, at);
    if name != "_" && !names_variables {
        scope.choice.offer_named(&name, &value, at);
    }
    scope.bind(&name, value, at);
    Ok(())
}

fn assign_each(scope: &mut Scope<'_>, tuple: &Expression<'_>, value: Value) -> Outcome<()> {
    let at = tuple.at;
    let targets = tuple.items();
    let mut values = match &value {
        // Julia's constructors give the generators too, or a map into the ring.
        Value::Ring(ring) if scope.system == System::Oscar => match &scope.generators(*ring)[..] {
            [] => vec![value.clone(), value.clone()],
            [generator] => vec![value.clone(), generator.clone()],
            generators => vec![value.clone(), Value::list(generators.to_vec(), at)?],
        },
        Value::Ideal(_) | Value::Generators(_) => {
            let indices = (scope.system.first_index()..).take(targets.len());
            indices.map(|index| scope.nth(&value, index, at)).collect::<Outcome<_>>()?
        }
        Value::Unknown(_) => vec![value.clone(); targets.len()],
        _ => value.entries().to_vec(),
    };
    // Julia drops what is left over.
    if scope.system == System::Oscar {
        values.truncate(targets.len());
    }
    if values.len() != targets.len() {
        let message = format!("{} names stand here for {} values", targets.len(), values.len());
        return Err(Fault::new(at, message));
    }

    let mut pairs = targets.iter().zip(values);
    pairs.try_for_each(|(target, value)| assign(scope, target, value))
}

/// Whether a value is what `R.gens()` gives, or one of those, which nobody means as the input.
fn is_variables(scope: &Scope<'_>, value: &Value) -> bool {
    value.entries().iter().all(|entry| match entry {
        Value::Polynomial(formula) => scope.variables.contains_key(&formula.text),
        _ => false,
    })
}
