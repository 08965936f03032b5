//! The names that a script has declared so far.

use hashbrown::HashMap;
use jas_core::internal::text::{abbreviate, is_name};
use jas_core::{Integer, RingFactory, ZZ, context};

use super::choice::Choice;
use super::formula::{Formula, Formulas, REFERENCE};
use super::rings::Ring;
use super::short_form::Guess;
use super::value::{Ideal, Value, limit_entries};
use super::{Fault, Outcome, System, short_form};
use crate::{Completion, PolyRing};

/// Further warnings would add nothing, and each costs a count of lines.
const MAX_WARNINGS: usize = 5;

pub(super) struct Scope<'s> {
    pub system: System,
    /// The names of the ring for a script that declares none, unless that is guessed.
    pub outer: Option<&'s [String]>,
    pub completion: Completion,
    pub has_prompts: bool,
    pub rings: Vec<Ring>,
    /// The polynomial ring that was last declared or selected.
    pub current: Option<usize>,
    pub formulas: Formulas,
    pub choice: Choice,
    pub guess: Guess,
    /// Each with its offset.
    pub warnings: Vec<(usize, String)>,
    names: HashMap<String, Value>,
    /// In Singular, polynomials and ideals belong to a ring, and are out of sight in another.
    ring_names: HashMap<usize, HashMap<String, Value>>,
    /// The latest ring that has each variable, for the scripts that never bind it to a name.
    pub variables: HashMap<String, usize>,
}

impl<'s> Scope<'s> {
    pub fn new(system: System, outer: Option<&'s [String]>, completion: Completion) -> Self {
        Self {
            system,
            outer,
            completion,
            has_prompts: false,
            rings: Vec::new(),
            current: None,
            formulas: Formulas::default(),
            choice: Choice::default(),
            guess: Guess::default(),
            warnings: Vec::new(),
            names: HashMap::new(),
            ring_names: HashMap::new(),
            variables: HashMap::new(),
        }
    }

    pub fn warn(&mut self, at: usize, warning: String) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push((at, warning));
        }
    }

    pub fn bind(&mut self, name: &str, value: Value, at: usize) {
        let value = self.stored(value, at);
        let is_global = match &value {
            Value::Polynomial(formula) => formula.is_integer,
            other => matches!(other, Value::Ring(_) | Value::Text(_) | Value::List(..)),
        };
        let names = match self.current.filter(|_| self.system == System::Singular && !is_global) {
            Some(ring) => self.ring_names.entry(ring).or_default(),
            None => &mut self.names,
        };
        names.insert(name.to_owned(), value);
    }

    /// The value with a reference in place of a formula, so that it is cheap to copy.
    pub fn stored(&mut self, value: Value, at: usize) -> Value {
        let Value::Polynomial(formula) = value else { return value };
        if formula.is_integer && formula.text.parse::<i64>().is_ok() {
            return Value::Polynomial(formula);
        }
        let reference = Formula::reference(self.formulas.store(&formula, at), formula.ring);
        Value::Polynomial(Formula { is_integer: formula.is_integer, ..reference })
    }

    /// What Singular knows by this name in `ring`.
    pub fn bound_in(&self, ring: usize, name: &str) -> Option<&Value> {
        self.ring_names.get(&ring)?.get(name)
    }

    /// The value of a declared name or a variable.
    pub fn bound(&self, name: &str) -> Option<Value> {
        let local = self.current.and_then(|ring| self.bound_in(ring, name));
        if let Some(value) = local {
            return Some(value.clone());
        }
        let variable = |ring| Value::Polynomial(Formula::variable(name, Some(ring)));
        if self.system == System::Singular {
            let ring = self.current.filter(|&ring| self.has_variable(ring, name));
            return ring.map(variable).or_else(|| self.names.get(name).cloned());
        }
        self.names.get(name).cloned().or_else(|| self.variables.get(name).copied().map(variable))
    }

    /// Lets the names of variables mean them again, as Macaulay2 does with each new ring.
    pub fn use_ring(&mut self, ring: usize) {
        self.current = Some(ring);
        let levels: Vec<_> = self.levels(ring).collect();
        for &level in levels.iter().rev() {
            for name in &self.rings[level].generators {
                self.names.remove(name);
                self.variables.insert(name.clone(), level);
            }
        }
    }

    /// The value of a name in an expression.
    pub fn lookup(&mut self, name: &str, at: usize) -> Value {
        if let Some(value) = self.bound(name) {
            return value;
        }
        if self.system == System::Singular
            && let Some(monomial) = short_form::monomial(self, name)
        {
            return Value::Polynomial(monomial);
        }

        let word = abbreviate(name);
        if self.current.is_some() || !is_variable_name(name) {
            return Value::unknown(Fault::new(at, format!("unknown name `{word}`")));
        }
        self.guess.note_name(name, at);
        Value::Polynomial(Formula::variable(name, None))
    }

    /// The value of an integer expression.
    pub fn big_integer(&mut self, value: &Value, at: usize) -> Outcome<Integer> {
        let formula = match value {
            Value::Polynomial(formula) if formula.is_integer => formula,
            _ => return Err(value.instead_of("an integer", at)),
        };
        if let Ok(integer) = formula.text.parse() {
            return Ok(integer);
        }

        let integers = PolyRing::new(ZZ.into(), [""; 0]).map_err(Fault::placing(at))?;
        let index = self.formulas.store(formula, at);
        let values = self.formulas.evaluate(&integers, &[index])?;
        integers.text(&values[0]).parse().map_err(Fault::placing(at))
    }

    pub fn integer(&mut self, value: &Value, at: usize) -> Outcome<i64> {
        let integer = self.big_integer(value, at)?;
        let too_large = |_| Fault::new(at, "this integer has more than 63 bits");
        integer.to_string().parse().map_err(too_large)
    }

    /// The integers in a list, or in a list of rows.
    pub fn integers(&mut self, values: &[Value], at: usize) -> Outcome<Vec<i64>> {
        let mut integers = Vec::new();
        for entry in values.iter().flat_map(Value::entries).flat_map(Value::entries) {
            integers.push(self.integer(entry, at)?);
            limit_entries(integers.len(), at)?;
        }
        Ok(integers)
    }

    /// The ideal of all polynomials among the parts. A ring among them is the ring of the ideal.
    pub fn ideal(&mut self, parts: &[Value], at: usize) -> Outcome<Ideal> {
        let named_ring = parts.iter().find_map(|part| part.ring(at).ok());
        let mut gathered = Gathered { named_ring, ..Gathered::default() };
        for part in parts.iter().filter(|part| !matches!(part, Value::Ring(_))) {
            self.gather(part, &mut gathered, at)?;
        }
        Ok(Ideal {
            generators: gathered.generators.into(),
            ring: named_ring.or(gathered.ring).or(self.current),
            is_recomputed: gathered.is_recomputed,
        })
    }

    fn gather(&mut self, part: &Value, gathered: &mut Gathered, at: usize) -> Outcome<()> {
        let ring = match part {
            Value::Polynomial(formula) => {
                gathered.generators.push(self.formulas.store(formula, at));
                formula.ring
            }
            Value::Ideal(ideal) | Value::Generators(ideal) => {
                gathered.generators.extend(ideal.generators.iter());
                gathered.is_recomputed |= ideal.is_recomputed;
                ideal.ring
            }
            Value::List(entries, _) => {
                context::check().map_err(Fault::placing(at))?;
                return entries.iter().try_for_each(|entry| self.gather(entry, gathered, at));
            }
            _ => return Err(part.instead_of("a polynomial", at)),
        };

        match gathered.named_ring {
            Some(target) => self.allow_move(ring, target, at)?,
            None => gathered.ring = self.common_ring(gathered.ring, ring, at)?,
        }
        limit_entries(gathered.generators.len(), at)
    }
}

#[derive(Default)]
struct Gathered {
    named_ring: Option<usize>,
    ring: Option<usize>,
    generators: Vec<usize>,
    is_recomputed: bool,
}

pub(super) fn is_variable_name(name: &str) -> bool {
    is_name(name) && !name.contains(REFERENCE)
}
