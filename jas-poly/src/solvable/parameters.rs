//! The relations of an Ore algebra that name a parameter: their way in, their checks and their way out.

use std::collections::BTreeMap;

use jas_core::{Error, Presentation, Result, RingElem, RingFactory};

use super::ore::{Images, Twist};
use crate::{PolyRing, Polynomial};

/// `(b, a, b · a)`.
pub(super) type Relation<'a, R> = (&'a str, &'a str, &'a Polynomial<R>);

/// The variables that do not commute with the coefficients.
#[derive(PartialEq)]
pub(super) struct Twists<R: RingFactory> {
    /// The names of the field.
    parameters: Vec<String>,
    pub(super) by_variable: BTreeMap<usize, Twist<R>>,
}

impl<R: RingFactory> Twists<R> {
    /// From the relations between a variable of a commutative ring and a name of its coefficients.
    pub(super) fn new(plain: &PolyRing<R>, relations: &[Relation<'_, R>]) -> Result<Self> {
        let field = plain.coefficients();
        let mut twists = Self { parameters: Vec::new(), by_variable: BTreeMap::new() };
        let Some((b, a, _)) = relations.first() else { return Ok(twists) };

        let Some(presentation) = Presentation::of(field).filter(|_| field.is_field()) else {
            return Err(Error::unable(format!(
                "the relation for {b}*{a} needs {a} among the variables, or in a field of rational functions"
            )));
        };
        twists.parameters = presentation.names();

        let mut untouched = Vec::new();
        for name in &twists.parameters {
            let own = field.named_value(name).ok_or_else(|| unknown(field, name))?;
            untouched.push(Images { sigma: own.clone(), own, delta: field.zero_value() });
        }

        let mut images = BTreeMap::new();
        for &(b, a, product) in relations {
            let variable = plain.variable_index(b)?;
            let place = twists.parameters.iter().position(|name| name == a);
            let place = place.ok_or_else(|| unknown(field, a))?;

            let mut exponents = vec![0; plain.variable_count()];
            let delta = product.coefficient(exponents.clone())?.into_value();
            exponents[variable] = 1;
            let sigma = product.coefficient(exponents)?.into_value();
            if field.is_zero(&sigma)
                || product.term_count() > 1 + usize::from(!field.is_zero(&delta))
            {
                return Err(Error::input(format!(
                    "the relation {b}*{a} = {product} must have the form f*{b} + g, for coefficients f ≠ 0 and g"
                )));
            }

            let names = images.entry(variable).or_insert_with(|| untouched.clone());
            names[place].sigma = sigma;
            names[place].delta = delta;
        }

        for (variable, names) in images.into_iter().filter(|entry| entry.1 != untouched) {
            let twist = Twist::new(field, names);
            twist.check(&plain.variable_names()[variable], &presentation)?;
            twists.by_variable.insert(variable, twist);
        }
        if twists.by_variable.is_empty() {
            twists.parameters.clear();
        }
        Ok(twists)
    }

    /// The same over an isomorphic field with the same names.
    pub(super) fn image_over<S: RingFactory>(
        &self,
        field: &S,
        map: &dyn Fn(&R::Value) -> Result<S::Value>,
    ) -> Result<Twists<S>> {
        let mut by_variable = BTreeMap::new();
        for (&variable, twist) in &self.by_variable {
            let mut names = Vec::new();
            for Images { own, sigma, delta } in &twist.names {
                names.push(Images { own: map(own)?, sigma: map(sigma)?, delta: map(delta)? });
            }

            // Values in place of the parameters would leave nothing to differentiate or shift.
            let keeps_name = |(name, images): (&String, &Images<S::Value>)| {
                field.named_value(name).as_ref() == Some(&images.own)
            };
            if !self.parameters.iter().zip(&names).all(keeps_name) {
                return Err(Error::unable(
                    "the parameters of an Ore algebra cannot be given values",
                ));
            }
            by_variable.insert(variable, Twist::new(field, names));
        }
        Ok(Twists { parameters: self.parameters.clone(), by_variable })
    }

    /// `(b, a, b · a)` for each variable b and parameter a that do not commute.
    pub(super) fn relations<'a>(
        &'a self,
        ring: &'a PolyRing<R>,
    ) -> Vec<(&'a str, &'a str, Polynomial<R>)> {
        let mut relations = Vec::new();
        for (&variable, twist) in &self.by_variable {
            let constant = vec![0; ring.variable_count()];
            let mut linear = constant.clone();
            linear[variable] = 1;

            for (name, Images { own, sigma, delta }) in self.parameters.iter().zip(&twist.names) {
                let commutes = sigma == own && ring.coefficients().is_zero(delta);
                let terms = [(linear.clone(), sigma.clone()), (constant.clone(), delta.clone())];
                if !commutes && let Ok(product) = ring.collect(terms) {
                    relations.push((
                        &*ring.variable_names()[variable],
                        &**name,
                        ring.element(product),
                    ));
                }
            }
        }
        relations
    }

    /// Whether all variables commute with this coefficient.
    pub(super) fn fix(&self, c: &R::Value) -> Result<bool> {
        for twist in self.by_variable.values() {
            if !twist.fixes(c)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Refuses an algebra in which (z·y)·t ≠ z·(y·t), for variables z and y and a parameter t.
    pub(super) fn check_associative(&self, ring: &PolyRing<R>) -> Result<()> {
        let names = ring.variable_names();
        for name in &self.parameters {
            let t = ring.named_value(name).ok_or_else(|| unknown(ring, name))?;
            for j in 0..names.len() {
                let z = ring.variable_value(j);
                for i in 0..j {
                    let y = ring.variable_value(i);
                    if ring.mul(&ring.mul(&z, &y)?, &t)? != ring.mul(&z, &ring.mul(&y, &t)?)? {
                        return Err(super::not_associative([name, &names[i], &names[j]]));
                    }
                }
            }
        }
        Ok(())
    }
}

fn unknown(ring: &dyn std::fmt::Display, name: &str) -> Error {
    Error::unable(format!("`{name}` is not one of the parameters that {ring} is known to have"))
}
