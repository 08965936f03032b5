//! The rings of a script, each with its native name.

use std::collections::BTreeSet;

use jas_core::internal::text::abbreviate;
use jas_core::{Error, RingFactory};

use super::formula::Formula;
use super::scope::{Scope, is_variable_name};
use super::value::{Ideal, Value};
use super::{Fault, Outcome};
use crate::io::source::Span;
use crate::{DynRing, Order, PolyRing};

/// As for the native name of a ring.
const MAX_LEVELS: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Ring {
    /// Such as `QQ(a)[x,y]`.
    pub name: String,
    /// The ring that it is built on.
    pub base: Option<usize>,
    /// The names that it adds to those of its base, or takes over from it.
    pub generators: Vec<String>,
    pub at: usize,
    /// The same names, to be searched.
    names: BTreeSet<String>,
    polynomials: Option<Polynomials>,
}

/// The declaration of a polynomial ring.
#[derive(Clone, Debug)]
pub(super) struct Polynomials {
    pub coefficients: String,
    pub variables: Vec<String>,
    pub order: Order,
}

impl Ring {
    /// Its declaration, provided that it is a polynomial ring. `at` is the place that needs one.
    pub fn polynomials(&self, at: usize) -> Outcome<&Polynomials> {
        self.polynomials.as_ref().ok_or_else(|| {
            let name = abbreviate(&self.name);
            Fault::new(at, format!("expected a polynomial ring, but this is in {name}"))
        })
    }
}

impl Scope<'_> {
    pub fn add_ring(
        &mut self,
        name: String,
        base: Option<usize>,
        generators: Vec<String>,
        at: usize,
    ) -> Outcome<usize> {
        if base.is_some_and(|base| self.levels(base).count() == MAX_LEVELS) {
            let error = Error::limit(format!("rings nest deeper than the limit of {MAX_LEVELS}"));
            return Err(Fault { error, at });
        }
        if let Some(name) = generators.iter().find(|name| !is_variable_name(name)) {
            return Err(Fault::new(at, format!("`{}` cannot name a variable", abbreviate(name))));
        }

        let ring = self.rings.len();
        self.variables.extend(generators.iter().map(|name| (name.clone(), ring)));
        let names = generators.iter().cloned().collect();
        self.rings.push(Ring { name, base, generators, at, names, polynomials: None });
        Ok(ring)
    }

    /// A ring of numbers, such as `QQ`.
    pub fn ground_ring(&mut self, name: impl Into<String>, at: usize) -> Outcome<usize> {
        self.add_ring(name.into(), None, Vec::new(), at)
    }

    /// Declares a polynomial ring, and makes it the current one.
    pub fn polynomial_ring(
        &mut self,
        base: usize,
        variables: Vec<String>,
        order: Order,
        at: usize,
    ) -> Outcome<usize> {
        let coefficients = self.rings[base].name.clone();
        let name = format!("{coefficients}[{}]", variables.join(","));
        let ring = self.add_ring(name, Some(base), variables.clone(), at)?;
        self.rings[ring].polynomials = Some(Polynomials { coefficients, variables, order });
        self.current = Some(ring);
        Ok(ring)
    }

    /// The same variables under another order.
    pub fn reordered(&mut self, ring: usize, order: Order, at: usize) -> Outcome<usize> {
        let variables = self.rings[ring].polynomials(at)?.variables.clone();
        let base = self.rings[ring].base.unwrap_or(ring);
        self.polynomial_ring(base, variables, order, at)
    }

    /// Puts other coefficients under a polynomial ring that has just been declared.
    pub fn replace_coefficients(&mut self, ring: usize, base: usize) {
        let coefficients = self.rings[base].name.clone();
        let ring = &mut self.rings[ring];
        ring.name = format!("{coefficients}[{}]", ring.generators.join(","));
        ring.base = Some(base);
        if let Some(polynomials) = &mut ring.polynomials {
            polynomials.coefficients = coefficients;
        }
    }

    pub fn rational_functions(
        &mut self,
        base: usize,
        names: Vec<String>,
        at: usize,
    ) -> Outcome<usize> {
        let name = format!("{}({})", self.rings[base].name, names.join(","));
        self.add_ring(name, Some(base), names, at)
    }

    pub fn fractions(&mut self, domain: usize, at: usize) -> Outcome<usize> {
        let Ring { name, generators, polynomials, .. } = &self.rings[domain];
        let name = match polynomials {
            Some(ring) => format!("{}({})", ring.coefficients, ring.variables.join(",")),
            None if name == "ZZ" || name == "QQ" => "QQ".to_owned(),
            None => format!("Fractions({name})"),
        };
        self.add_ring(name, Some(domain), generators.clone(), at)
    }

    /// `ring` modulo an ideal. Unless `names` is empty, the variables get those names.
    pub fn quotient(
        &mut self,
        ring: usize,
        ideal: &Ideal,
        names: &[String],
        at: usize,
    ) -> Outcome<usize> {
        let declared = self.rings[ring].polynomials(at)?.clone();
        let names = if names.is_empty() { &declared.variables } else { names };
        if names.len() != declared.variables.len() {
            return Err(Fault::new(at, "this ring has another number of generators"));
        }

        let cover = DynRing::parse_with(&declared.coefficients, self.completion)
            .and_then(|coefficients| PolyRing::new(coefficients, &declared.variables))
            .map_err(Fault::placing(at))?;
        let relations = self.formulas.evaluate(&cover, &ideal.generators)?;
        let renamed = |relation| {
            let text = cover.text(relation);
            let new_name = |old| cover.find_variable(old).map_or(old, |i| names[i].as_str());
            Span::new(&text).tokens().map(|token| new_name(token.text)).collect::<String>()
        };
        let relations: Vec<_> = relations.iter().map(renamed).collect();

        let name =
            format!("{}[{}]/({})", declared.coefficients, names.join(","), relations.join(","));
        // Under new names, the old variables are not elements of the quotient.
        let base = if names == declared.variables { Some(ring) } else { self.rings[ring].base };
        self.add_ring(name, base, names.to_vec(), at)
    }

    /// The ring and those that it is built on, from the top.
    pub fn levels(&self, ring: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(ring), |&level| self.rings[level].base)
    }

    pub fn has_variable(&self, ring: usize, name: &str) -> bool {
        self.levels(ring).any(|level| self.rings[level].names.contains(name))
    }

    /// The generators of a ring, as its elements.
    pub fn generators(&self, ring: usize) -> Vec<Value> {
        let variable = |name: &String| Value::Polynomial(Formula::variable(name, Some(ring)));
        self.rings[ring].generators.iter().map(variable).collect()
    }

    /// The ring in which elements of both can be added.
    pub fn common_ring(
        &self,
        a: Option<usize>,
        b: Option<usize>,
        at: usize,
    ) -> Outcome<Option<usize>> {
        let (Some(first), Some(second)) = (a, b) else { return Ok(a.or(b)) };
        if self.levels(first).any(|level| level == second) {
            return Ok(a);
        }
        // A ring that is declared twice is the same ring.
        let is_same = self.rings[first].name == self.rings[second].name;
        if is_same || self.levels(second).any(|level| level == first) {
            return Ok(b);
        }
        Err(self.mismatch(first, second, at))
    }

    /// Succeeds if a formula of `source` means in `target` what the system would map it to.
    pub fn allow_move(&self, source: Option<usize>, target: usize, at: usize) -> Outcome<()> {
        let Some(source) = source else { return Ok(()) };
        if self.levels(target).any(|level| self.rings[level].name == self.rings[source].name) {
            return Ok(());
        }
        let from = &self.rings[source].polynomials(at)?.coefficients;
        let to = &self.rings[target].polynomials(at)?.coefficients;
        if from == to || from == "QQ" || from == "ZZ" {
            return Ok(());
        }
        Err(self.mismatch(source, target, at))
    }

    fn mismatch(&self, a: usize, b: usize, at: usize) -> Fault {
        let [a, b] = [a, b].map(|ring| abbreviate(&self.rings[ring].name));
        Fault::new(at, format!("this mixes elements of {a} and {b}"))
    }

    /// A polynomial, a list or an ideal in another ring, by the names of the variables.
    pub fn moved(&mut self, value: &Value, target: usize, at: usize) -> Outcome<Value> {
        if let Value::Polynomial(formula) = value {
            self.allow_move(formula.ring, target, at)?;
            let moved = Formula { ring: Some(target), is_integer: false, ..formula.clone() };
            return Ok(Value::Polynomial(moved));
        }
        let ideal = self.ideal(&[Value::Ring(target), value.clone()], at)?;
        Ok(if value.may_be_ideal() { Value::Ideal(ideal) } else { Value::Generators(ideal) })
    }
}
