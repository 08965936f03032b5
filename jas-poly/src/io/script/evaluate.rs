//! The value of an expression, as far as declarations tell it.

use super::formula::Formula;
use super::scope::Scope;
use super::syntax::{Expression, Node};
use super::value::{Value, range};
use super::{Fault, Outcome, System, coefficients, macaulay2, oscar, sage, short_form, singular};

impl Scope<'_> {
    /// An error here refuses the script. What is merely not known is a value.
    pub fn value(&mut self, expression: &Expression<'_>) -> Outcome<Value> {
        self.named_value(expression, &[])
    }

    /// As `value`, for the right side of `R.<x,y> = ...`, whose generators get these names.
    pub fn named_value(&mut self, expression: &Expression<'_>, names: &[String]) -> Outcome<Value> {
        let at = expression.at;
        match &expression.node {
            Node::Number(digits) => Ok(Value::Polynomial(Formula::number(digits))),
            Node::Name(name) => self.name(name, at),
            Node::Text(text) => Ok(Value::Text((*text).into())),
            Node::Literal { above, below, monomial } => self.literal(above, *below, *monomial, at),
            Node::Group(inside) => self.named_value(inside, names),
            Node::Negation(operand) => self.negation(operand, at),
            Node::Chain(chain) => self.chain(chain),
            Node::Binary(operator, sides) => self.binary(expression, operator, sides),
            Node::List(open, items) => self.list(*open, items, at),
            Node::Apply(base, '[', items) => self.bracket(base, items, names),
            Node::Apply(function, _, arguments) => {
                self.call(expression, function, arguments, names)
            }
            Node::Member(base, member) => self.member(base, member),
        }
    }

    pub fn values(&mut self, expressions: &[Expression<'_>]) -> Outcome<Vec<Value>> {
        let value =
            |item: &Expression<'_>| self.value(item).map(|value| self.stored(value, item.at));
        expressions.iter().map(value).collect()
    }

    pub fn integer_of(&mut self, expression: &Expression<'_>) -> Outcome<i64> {
        let value = self.value(expression)?;
        self.integer(&value, expression.at)
    }

    pub fn integers_of(&mut self, expressions: &[Expression<'_>], at: usize) -> Outcome<Vec<i64>> {
        let values = self.values(expressions)?;
        self.integers(&values, at)
    }

    fn name(&mut self, name: &str, at: usize) -> Outcome<Value> {
        match self.bound(name) {
            Some(value) => Ok(value),
            None => {
                Ok(coefficients::constant(self, name, at)?.unwrap_or_else(|| self.lookup(name, at)))
            }
        }
    }

    fn literal(
        &mut self,
        above: &str,
        below: Option<&str>,
        monomial: Option<&str>,
        at: usize,
    ) -> Outcome<Value> {
        let mut number = Formula::number(above);
        if let Some(below) = below {
            number.push('/', Formula::number(below));
        }
        let Some(monomial) = monomial else { return Ok(Value::Polynomial(number)) };
        let monomial = self.lookup(monomial, at);
        self.operation(Value::Polynomial(number), '*', monomial, at)
    }

    fn negation(&mut self, operand: &Expression<'_>, at: usize) -> Outcome<Value> {
        Ok(match self.value(operand)? {
            Value::Polynomial(formula) => Value::Polynomial(formula.negated()),
            other => not_computed("-", &[other], at),
        })
    }

    fn list(&mut self, open: char, items: &[Expression<'_>], at: usize) -> Outcome<Value> {
        let entries = self.values(items)?;
        if self.system == System::Singular && open == '[' {
            return Ok(Value::unknown(Fault::new(at, "vectors in a script are not read")));
        }
        // Magma's `[1..3]` is the range itself.
        if let ([item], System::Magma) = (items, self.system)
            && item.sides("..").is_some()
        {
            return Ok(entries[0].clone());
        }
        Value::list(entries, at)
    }

    fn chain(&mut self, chain: &[(char, Expression<'_>)]) -> Outcome<Value> {
        let mut result = self.value(&chain[0].1)?;
        for (operator, operand) in &chain[1..] {
            let value = self.value(operand)?;
            result = self.operation(result, *operator, value, operand.at)?;
        }
        Ok(result)
    }

    /// One of `+ - * /`.
    fn operation(
        &mut self,
        left: Value,
        operator: char,
        right: Value,
        at: usize,
    ) -> Outcome<Value> {
        use Value::{Ideal, List, Order, Polynomial, Ring};
        let is_sage = self.system == System::Sage;
        let result = match (left, operator, right) {
            (Polynomial(left), _, Polynomial(right)) => self.arithmetic(left, operator, right, at),
            (left @ Ideal(_), '+', right) | (left, '+', right @ Ideal(_)) => {
                self.ideal(&[left, right], at).map(Ideal)
            }
            (left @ Ring(_), '*', right) | (left, '*', right @ Ring(_)) if is_sage => {
                self.ideal(&[left, right], at).map(Ideal)
            }
            (List(left, _), '+', List(right, _)) if is_sage => {
                Value::list([left, right].concat(), at)
            }
            (Order(left), '+', Order(right)) => {
                super::value::limit_entries(left.len() + right.len(), at)?;
                Ok(Order([left, right].concat().into()))
            }
            (Ring(ring), '/', divisor) => return self.residue_ring(ring, &divisor, at),
            (left, _, right) => Ok(not_computed(&operator.to_string(), &[left, right], at)),
        };
        Ok(result.unwrap_or_else(Value::unknown))
    }

    fn arithmetic(
        &mut self,
        mut left: Formula,
        operator: char,
        right: Formula,
        at: usize,
    ) -> Outcome<Value> {
        let divides_integers = operator == '/' && left.is_integer && right.is_integer;
        left.ring = self.common_ring(left.ring, right.ring, at)?;
        left.push(operator, right);

        if divides_integers && self.system == System::Singular {
            left.is_integer = true;
            if self.big_integer(&Value::Polynomial(left.clone()), at).is_err() {
                let message = "Singular rounds this quotient of integers: write it as in `1/2`, \
                               without blanks or brackets";
                return Err(Fault::new(at, message));
            }
        }
        Ok(Value::Polynomial(left))
    }

    /// `ZZ/7`, or a ring modulo an ideal.
    fn residue_ring(&mut self, ring: usize, divisor: &Value, at: usize) -> Outcome<Value> {
        if self.rings[ring].name == "ZZ" {
            let modulus = self.big_integer(divisor, at)?;
            return coefficients::modular(self, &modulus, at).map(Value::Ring);
        }
        let ideal = self.ideal(&[Value::Ring(ring), divisor.clone()], at)?;
        let quotient = self.quotient(ring, &ideal, &[], at)?;
        if self.system == System::Macaulay2 {
            self.use_ring(quotient);
        }
        Ok(Value::Ring(quotient))
    }

    fn binary(
        &mut self,
        whole: &Expression<'_>,
        operator: &str,
        [left, right]: &[Expression<'_>; 2],
    ) -> Outcome<Value> {
        let at = whole.at;
        match (operator, self.system) {
            ("^", _) => return self.power(left, right),
            ("_" | "#", _) => return macaulay2::subscript(self, whole, left, right),
            ("=" | ":=", _) => return Err(Fault::not_read(right.at, "an assignment in brackets")),
            ("..", System::Macaulay2) if self.is_variable(left) => {
                return Ok(macaulay2::variable_range(self, whole).unwrap_or_else(Value::unknown));
            }
            ("=>", System::Oscar) => return oscar::indexed_names(self, left, right),
            _ => {}
        }

        let sides = [self.value(left)?, self.value(right)?];
        let result = match (operator, self.system, &sides) {
            ("..", ..) | (":", System::Oscar, [Value::Polynomial(_), _]) => {
                self.integer_range(&sides, at)
            }
            ("cat" | "|", _, [Value::List(left, _), Value::List(right, _)]) => {
                Value::list([left.clone(), right.clone()].concat(), at)
            }
            (":", System::Macaulay2, [count @ Value::Polynomial(_), entry]) => {
                let count = self.integer(count, at).and_then(|n| super::orders::size(n, at));
                let entry = self.stored(entry.clone(), at);
                count.and_then(|count| Value::list(vec![entry; count], at))
            }
            (
                "==" | "!=" | "<" | ">" | "<=" | ">=" | "in" | "notin" | "eq" | "ne" | "subset",
                ..,
            ) => Ok(Value::no_ideal(Fault::not_read(at, operator))),
            // The remainder modulo an ideal is a polynomial.
            ("%", _, [Value::Polynomial(_), _]) => Ok(not_computed(operator, &sides[..1], at)),
            _ => Ok(not_computed(operator, &sides, at)),
        };
        Ok(result.unwrap_or_else(Value::unknown))
    }

    /// Whether this is `x` or `x_1`, and not an integer by that name.
    fn is_variable(&self, expression: &Expression<'_>) -> bool {
        let name = expression.sides("_").map_or(expression, |[stem, _]| stem).name();
        name.is_some_and(|name| match self.bound(name) {
            Some(Value::Polynomial(formula)) => !formula.is_integer,
            other => other.is_none(),
        })
    }

    fn integer_range(&mut self, [first, last]: &[Value; 2], at: usize) -> Outcome<Value> {
        let first = self.integer(first, at)?;
        let last = self.integer(last, at)?;
        // Only Singular counts downwards.
        let is_empty = first > last && self.system != System::Singular;
        let integers = if is_empty { Vec::new() } else { range(first, last, at)? };
        Value::list(
            integers.into_iter().map(|n| Value::Polynomial(Formula::integer(n))).collect(),
            at,
        )
    }

    pub fn power(&mut self, base: &Expression<'_>, exponent: &Expression<'_>) -> Outcome<Value> {
        // The systems disagree on `x^2^3`.
        if base.sides("^").is_some() {
            return Err(Fault::new(exponent.at, "a power of a power needs brackets"));
        }
        let sides = [self.value(base)?, self.value(exponent)?];
        let [Value::Polynomial(formula), power] = &sides else {
            return Ok(not_computed("^", &sides, base.at));
        };
        let power = match self.integer(power, exponent.at) {
            Ok(power) => power,
            Err(fault) => return Ok(Value::unknown(fault)),
        };

        if self.system == System::Singular {
            short_form::warn_of_power(self, base, formula);
        }
        let mut result = formula.clone();
        result.push('^', Formula::integer(power));
        result.is_integer &= power >= 0;
        Ok(Value::Polynomial(result))
    }

    /// `K[x,y]`, or an entry of a list.
    fn bracket(
        &mut self,
        base: &Expression<'_>,
        items: &[Expression<'_>],
        names: &[String],
    ) -> Outcome<Value> {
        let at = base.at;
        let container = self.value(base)?;
        let ring = match (&container, self.system) {
            (Value::Ring(ring), System::Macaulay2) => macaulay2::ring(self, *ring, items, at)?,
            (Value::Ring(ring), System::Singular) => singular::short_ring(self, *ring, items, at)?,
            (Value::Ring(ring), System::Sage) => sage::short_ring(self, *ring, items, names, at)?,
            (Value::Ring(ring), System::Oscar) => return oscar::short_ring(self, *ring, items, at),
            // Macaulay2 would declare variables here.
            (_, System::Macaulay2) => return Err(container.instead_of("a ring", at)),
            _ => {
                let indices = self.values(items)?;
                return Ok(self.entry(base, &container, &indices).unwrap_or_else(Value::unknown));
            }
        };
        Ok(Value::Ring(ring))
    }

    fn entry(
        &mut self,
        base: &Expression<'_>,
        container: &Value,
        indices: &[Value],
    ) -> Outcome<Value> {
        let at = base.at;
        let indices = self.integers(indices, at)?;
        // In a script that declares no ring, `x[1]` is a variable.
        if let Value::Polynomial(Formula { text: stem, ring: None, .. }) = container
            && base.name() == Some(stem)
        {
            let indices: Vec<_> = indices.iter().map(i64::to_string).collect();
            return Ok(self.lookup(&format!("{stem}[{}]", indices.join(",")), at));
        }
        match indices[..] {
            [index] => self.nth(container, index, at),
            _ => Err(Fault::new(at, "only one index is read here")),
        }
    }

    /// The entry of a list or the generator of an ideal or a ring, counted as the system does.
    pub fn nth(&mut self, container: &Value, index: i64, at: usize) -> Outcome<Value> {
        let place =
            index.checked_sub(self.system.first_index()).and_then(|i| usize::try_from(i).ok());
        let entry = match container {
            Value::List(entries, _) => place.and_then(|i| entries.get(i).cloned()),
            Value::Ring(ring) => {
                let name = place.and_then(|i| self.rings[*ring].generators.get(i));
                name.map(|name| Value::Polynomial(Formula::variable(name, Some(*ring))))
            }
            Value::Ideal(ideal) | Value::Generators(ideal) if ideal.is_recomputed => {
                let message = "this element of a basis is not known without running the script";
                return Ok(Value::no_ideal(Fault::new(at, message)));
            }
            Value::Ideal(ideal) | Value::Generators(ideal) => {
                let stored = place.and_then(|i| ideal.generators.get(i));
                stored.map(|&index| Value::Polynomial(Formula::reference(index, ideal.ring)))
            }
            _ => return Err(container.instead_of("a list", at)),
        };
        entry.ok_or_else(|| Fault::new(at, format!("there is no entry {index}")))
    }

    /// `P.1`, or a property.
    fn member(&mut self, base: &Expression<'_>, member: &str) -> Outcome<Value> {
        let container = self.value(base)?;
        let entry = match member.parse() {
            Ok(index) => self.nth(&container, index, base.at),
            Err(_) => Err(Fault::not_read(base.at, member)),
        };
        Ok(entry.unwrap_or_else(Value::unknown))
    }
}

/// The result of an operator on values for which it is not carried out.
fn not_computed(operator: &str, operands: &[Value], at: usize) -> Value {
    let earlier = operands.iter().find(|operand| matches!(operand, Value::Unknown(_)));
    let fault = earlier.map_or_else(|| Fault::not_read(at, operator), |v| v.instead_of("", at));
    let makes_ideal = |operand: &Value| operand.may_be_ideal() || matches!(operand, Value::Ring(_));
    if operands.iter().any(makes_ideal) { Value::unknown(fault) } else { Value::no_ideal(fault) }
}
