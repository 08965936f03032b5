//! Which of the things that a script declares are its generators.

use std::rc::Rc;

use jas_core::internal::text::abbreviate;

use super::scope::Scope;
use super::value::{Ideal, Value};
use super::{Fault, Outcome};

/// How good a claim something has to be read, the weakest first. Among equals the last wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// A named polynomial, which is read only if there is no other.
    Polynomial,
    /// A list of polynomials that has a name, or whose basis is asked for.
    List,
    /// An ideal inside a call, as in `std(ideal(f, g))`.
    Argument,
    Declared,
}

#[derive(Clone, Debug)]
struct Candidate {
    claim: Claim,
    name: Option<String>,
    value: Value,
    at: usize,
}

#[derive(Debug, Default)]
pub(super) struct Choice {
    best: Option<Candidate>,
    /// Whether another candidate may be the one that is meant.
    has_rival: bool,
}

pub(super) struct Chosen {
    pub ideal: Ideal,
    /// Such as "the ideal `I`".
    pub label: String,
    pub at: usize,
}

impl Choice {
    pub fn is_empty(&self) -> bool {
        self.best.is_none()
    }

    pub fn offer(&mut self, claim: Claim, name: Option<&str>, value: &Value, at: usize) {
        if let Some(best) = &self.best {
            if claim < best.claim {
                self.has_rival |= claim == Claim::Argument;
                return;
            }
            if let (Value::List(known, _), Value::List(offered, _)) = (&best.value, value)
                && Rc::ptr_eq(known, offered)
            {
                return;
            }
            let is_other = name.is_none() || name != best.name.as_deref();
            self.has_rival = claim == best.claim && (self.has_rival || is_other);
        }
        self.best =
            Some(Candidate { claim, name: name.map(str::to_owned), value: value.clone(), at });
    }

    /// Offers what a statement gives a name to.
    pub fn offer_named(&mut self, name: &str, value: &Value, at: usize) {
        let is_polynomial = |value: &Value| matches!(value, Value::Polynomial(f) if !f.is_integer);
        let claim = match value {
            _ if value.may_be_ideal() => Claim::Declared,
            Value::List(entries, _) if entries.iter().any(is_polynomial) => Claim::List,
            _ if is_polynomial(value) => Claim::Polynomial,
            _ => return,
        };
        self.offer(claim, Some(name), value, at);
    }
}

impl Scope<'_> {
    /// The ideal to read, once all statements are through. `start` is where the script starts.
    pub fn chosen(&mut self, start: usize) -> Outcome<Chosen> {
        let Choice { best, has_rival } = std::mem::take(&mut self.choice);
        let best = best.filter(|best| best.claim > Claim::Polynomial || !has_rival);
        let Some(Candidate { claim, name, value, at }) = best else {
            return Err(self.lacks_ideal(start));
        };

        let ideal = self.ideal(&[value], at)?;
        if ideal.ring.is_none() {
            self.refuse_short_form()?;
        }

        let kind = match claim {
            Claim::Polynomial => "polynomial",
            Claim::List => "list",
            Claim::Argument | Claim::Declared => "ideal",
        };
        let label = match name {
            Some(name) => format!("the {kind} `{}`", abbreviate(&name)),
            None => format!("the {kind}"),
        };
        if ideal.is_recomputed {
            self.warn(at, format!("{label} is read with the generators that it is computed from"));
        } else if has_rival {
            self.warn(at, format!("there are several {kind}s, and {label} of this line is read"));
        }
        Ok(Chosen { ideal, label, at })
    }

    fn lacks_ideal(&self, at: usize) -> Fault {
        let hint = match self.system {
            super::System::Macaulay2 => "; paste its declaration, or what `toString` prints",
            _ => "",
        };
        Fault::new(at, format!("this {} input declares no ideal{hint}", self.system.name()))
    }
}
