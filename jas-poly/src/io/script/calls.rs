//! Calls: those that declare something, and those that only compute and are passed over.

use jas_core::internal::text::abbreviate;

use super::choice::Claim;
use super::scope::Scope;
use super::syntax::{Expression, Node};
use super::value::{Ideal, Value};
use super::words::{self, Effect};
use super::{Fault, Outcome, System, coefficients, macaulay2, magma, oscar, sage, singular};

/// A call with its arguments. The object of a method is the first of them.
pub(super) struct Call<'e, 'a> {
    pub name: &'a str,
    /// The name as the tables have it.
    pub word: String,
    pub arguments: Vec<Value>,
    /// Whether the first argument stands apart, as in `R.ideal(f)` and `ideal<P | f>`.
    pub has_object: bool,
    /// Such as `order='lex'`. They are not evaluated, as a name in one may be a bare word.
    pub options: Vec<(&'a str, &'e Expression<'a>)>,
    /// The names in `R.<x,y> = ` before the call.
    pub names: &'e [String],
    pub at: usize,
}

impl<'e, 'a> Call<'e, 'a> {
    pub fn option(&self, key: &str) -> Option<&'e Expression<'a>> {
        self.options.iter().find(|option| option.0 == key).map(|option| option.1)
    }

    /// Refuses any other option, since it might change the ring.
    pub fn allow_options(&self, known: &[&str]) -> Outcome<()> {
        match self.options.iter().find(|option| !known.contains(&option.0)) {
            Some((key, value)) => Err(unknown_option(key, value.at)),
            None => Ok(()),
        }
    }

    pub fn not_understood(&self) -> Fault {
        let unknown = self.arguments.iter().find(|argument| matches!(argument, Value::Unknown(_)));
        let message = format!("`{}` is not read with these arguments", abbreviate(self.name));
        unknown.map_or_else(|| Fault::new(self.at, message), |value| value.instead_of("", self.at))
    }
}

pub(super) fn unknown_option(key: &str, at: usize) -> Fault {
    Fault::new(at, format!("the option `{}` is not read", abbreviate(key)))
}

impl Scope<'_> {
    pub fn call(
        &mut self,
        whole: &Expression<'_>,
        function: &Expression<'_>,
        arguments: &[Expression<'_>],
        names: &[String],
    ) -> Outcome<Value> {
        let special = match self.system {
            System::Singular => singular::special_call(self, whole)?,
            System::Macaulay2 => macaulay2::special_call(self, whole)?,
            _ => None,
        };
        if let Some(value) = special {
            return Ok(value);
        }

        let (name, object) = match &function.node {
            Node::Member(object, method) => (*method, Some(self.value(object)?)),
            Node::Name(name) if self.is_function(name) => (*name, None),
            _ => return self.apply(function, arguments),
        };
        let mut call = Call {
            name,
            word: words::normalised(name),
            has_object: object.is_some() || matches!(whole.node, Node::Apply(_, '<', _)),
            arguments: object.into_iter().collect(),
            options: Vec::new(),
            names,
            at: whole.at,
        };
        for argument in arguments {
            match self.option(argument) {
                Some(option) => call.options.push(option),
                None => call.arguments.extend(self.values(std::slice::from_ref(argument))?),
            }
        }
        self.result(&call)
    }

    fn is_function(&self, name: &str) -> bool {
        self.bound(name).is_none() && !matches!(name, "QQ" | "ZZ")
    }

    fn option<'e, 'a>(
        &self,
        argument: &'e Expression<'a>,
    ) -> Option<(&'a str, &'e Expression<'a>)> {
        let sign = match self.system {
            System::Singular => return None,
            System::Macaulay2 => "=>",
            System::Magma => ":=",
            System::Sage | System::Oscar => "=",
        };
        let [key, value] = argument.sides(sign)?;
        Some((key.name().unwrap_or(sign), value))
    }

    /// A value that is called: a ring converts its argument, and a polynomial is evaluated.
    fn apply(&mut self, function: &Expression<'_>, arguments: &[Expression<'_>]) -> Outcome<Value> {
        let at = function.at;
        let called = self.value(function)?;
        let arguments = self.values(arguments)?;
        let result = match (&called, &arguments[..]) {
            (Value::Ring(ring), [value]) => self.moved(value, *ring, at),
            (Value::Polynomial(_), _) => {
                Err(Fault::new(at, "a polynomial is not evaluated: for a product, write `*`"))
            }
            _ => Err(called.instead_of("a function", at)),
        };
        Ok(result.unwrap_or_else(Value::unknown))
    }

    #[inline(never)]
    fn result(&mut self, call: &Call<'_, '_>) -> Outcome<Value> {
        let constructed = match self.system {
            System::Singular | System::Macaulay2 => None,
            System::Sage => sage::construct(self, call)?,
            System::Magma => magma::construct(self, call)?,
            System::Oscar => oscar::construct(self, call)?,
        };
        if let Some(value) = constructed {
            return Ok(value);
        }
        if let Some(ring) = coefficients::construct(self, call)? {
            if self.system == System::Macaulay2 {
                self.use_ring(ring);
            }
            return Ok(Value::Ring(ring));
        }
        match self.declaration(call) {
            Ok(Some(value)) => Ok(value),
            Ok(None) => self.pass_over(call),
            Err(fault) => Ok(Value::unknown(fault)),
        }
    }

    /// The calls that make or take apart an ideal or a list without computing.
    fn declaration(&mut self, call: &Call<'_, '_>) -> Outcome<Option<Value>> {
        use Value::{Generators, List, Ring};
        let at = call.at;
        let value = match (call.word.as_str(), &call.arguments[..]) {
            ("ideal" | "idealwithfixedbasis", parts) => self.ideal_call(call, parts),
            _ if !call.options.is_empty() => return Ok(None),

            ("gens" | "generators" | "vars", [Ring(ring)]) => {
                Value::list(self.generators(*ring), at)?
            }
            ("gens" | "generators" | "basis", [Value::Ideal(ideal)])
                if call.word != "basis" || self.system == System::Magma =>
            {
                Generators(ideal.clone())
            }
            (
                "gens" | "generators" | "flatten" | "entries" | "elements" | "list" | "tolist"
                | "collect" | "tuple" | "tosequence",
                [list @ (Generators(_) | List(_, 1))],
            ) => list.clone(),
            ("integer", [number @ Value::Polynomial(_)]) => number.clone(),
            ("gen", [ring @ Ring(_)]) => self.nth(ring, self.system.first_index(), at)?,
            ("gen", [ring @ Ring(_), index]) => {
                let index = self.integer(index, at)?;
                self.nth(ring, index, at)?
            }
            ("sub" | "substitute" | "promote" | "changering", [value, Ring(ring)])
                if self.rings[*ring].polynomials(at).is_ok() =>
            {
                self.moved(value, *ring, at)?
            }
            ("matrix", [List(rows, 2)] | [Ring(_), List(rows, 2)]) if rows.len() == 1 => {
                Generators(self.ideal(&call.arguments, at)?)
            }
            ("ring" | "parent", [Value::Ideal(Ideal { ring: Some(ring), .. })]) => Ring(*ring),
            ("gens" | "generators" | "flatten" | "list" | "tolist" | "matrix" | "ring", _) => {
                Value::no_ideal(call.not_understood())
            }
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    fn ideal_call(&mut self, call: &Call<'_, '_>, parts: &[Value]) -> Value {
        // In `R.ideal(f)`, `ideal<P | f>` and `ideal(R, [f])` the first part is the ring.
        let has_list = matches!(parts, [_, Value::List(..)])
            && matches!(self.system, System::Sage | System::Oscar);
        let ideal = call.allow_options(&["coerce"]).and_then(|()| match parts {
            [Value::Polynomial(_), generators @ ..] if call.has_object || has_list => {
                if self.outer.is_none() || self.current.is_some() {
                    return Err(Fault::new(call.at, "the ring of this ideal is not declared"));
                }
                self.ideal(generators, call.at)
            }
            _ => self.ideal(parts, call.at),
        });
        let value = ideal.map_or_else(Value::unknown, Value::Ideal);
        self.choice.offer(Claim::Argument, None, &value, call.at);
        value
    }

    /// A call that only computes. Any other is refused.
    fn pass_over(&mut self, call: &Call<'_, '_>) -> Outcome<Value> {
        let at = call.at;
        let effect = words::effect(call.name).ok_or_else(|| Fault::not_read(at, call.name))?;
        let name = abbreviate(call.name);
        let fault = Fault::new(at, format!("`{name}` is not run, so its result cannot be read"));

        if effect == Effect::SameIdeal {
            if let Some(order) = call.option("ordering").or(call.option("order")) {
                let warning =
                    format!("the order in `{name}` is passed over; give it as jas's order");
                self.warn(order.at, warning);
            }
            if let Some(list @ Value::List(..)) = call.arguments.first() {
                self.choice.offer(Claim::List, None, list, at);
            }
        }

        // A degree bound or a local order could make it a basis of something else.
        let is_plain = call.options.iter().all(|(key, _)| {
            matches!(*key, "algorithm" | "Algorithm" | "Strategy" | "Al" | "complete_reduction")
        });
        let is_polynomial = |argument: &Value| matches!(argument, Value::Polynomial(_));
        Ok(match (effect, &call.arguments[..]) {
            (Effect::SameIdeal, [generators] | [generators, Value::Text(_)]) if is_plain => {
                match self.ideal(std::slice::from_ref(generators), at) {
                    Ok(ideal) if call.word == "trim" => Value::Ideal(recomputed(ideal)),
                    Ok(ideal) => Value::Generators(recomputed(ideal)),
                    Err(fault) => Value::no_ideal(fault),
                }
            }
            (Effect::OtherIdeal, _) => Value::unknown(fault),
            (Effect::LikeArgument, [first, ..]) if !is_polynomial(first) => Value::unknown(fault),
            _ => Value::no_ideal(fault),
        })
    }
}

fn recomputed(ideal: Ideal) -> Ideal {
    Ideal { is_recomputed: true, ..ideal }
}
