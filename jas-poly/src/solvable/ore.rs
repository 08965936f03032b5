//! Variables that do not commute with the coefficients (Ore, "Theory of non-commutative
//! polynomials", 1933; Chyzak and Salvy, "Non-commutative elimination in Ore algebras proves
//! multivariate identities", 1998).
//!
//! Such a variable X has X·c = σ(c)·X + δ(c), for an automorphism σ of the coefficients and a
//! σ-derivation δ: δ(a·b) = σ(a)·δ(b) + δ(a)·b. Both are given on the names of the field, and extend
//! to a value along its formula in those names.

use jas_core::internal::{foreign_value, relations_of};
use jas_core::{Coordinates, Error, Presentation, Result, RingFactory};

/// A coefficient c with σ(c) and δ(c).
#[derive(Clone, PartialEq)]
pub(super) struct Images<V> {
    pub(super) own: V,
    pub(super) sigma: V,
    pub(super) delta: V,
}

/// How one variable passes the coefficients.
#[derive(PartialEq)]
pub(super) struct Twist<R: RingFactory> {
    field: R,
    /// For each name of the field.
    pub(super) names: Vec<Images<R::Value>>,
    /// Whether σ is the identity.
    is_derivation: bool,
}

impl<R: RingFactory> Twist<R> {
    pub(super) fn new(field: &R, names: Vec<Images<R::Value>>) -> Self {
        let is_derivation = names.iter().all(|name| name.sigma == name.own);
        Self { field: field.clone(), names, is_derivation }
    }

    /// σ(c) and δ(c).
    pub(super) fn apply(&self, c: &R::Value) -> Result<Images<R::Value>> {
        if self.field.to_rational(c).is_some() {
            return Ok(self.constant(c.clone()));
        }
        self.extend(&Coordinates::of(&self.field, c)?, &self.names)
    }

    /// Whether the variable commutes with c.
    pub(super) fn fixes(&self, c: &R::Value) -> Result<bool> {
        Ok(self.apply(c)? == self.constant(c.clone()))
    }

    /// Refuses images that give no automorphism and derivation of the whole field.
    pub(super) fn check(&self, variable: &str, presentation: &Presentation) -> Result<()> {
        let field = &self.field;
        let names = presentation.names();
        let contradiction = |what: String| {
            Err(Error::input(format!("the relations of {variable} contradict {what}")))
        };

        for (j, b) in self.names.iter().enumerate() {
            for (i, a) in self.names[..j].iter().enumerate() {
                if self.product(a, b)? != self.product(b, a)? {
                    return contradiction(format!("{0}*{1} = {1}*{0}", names[i], names[j]));
                }
            }
        }

        for (name, images) in names.iter().zip(&self.names) {
            if !self.is_affine(images)? {
                return Err(Error::unable(format!(
                    "{variable} takes {name} to {}, and jas needs u*{name} + v for constants u ≠ 0 and v",
                    field.text(&images.sigma)
                )));
            }
        }

        for (relation, count) in relations_of(presentation).unwrap_or_default() {
            if self.extend(&relation, &self.names[..count])? != self.constant(field.zero_value()) {
                return contradiction(format!("the equations of {field}"));
            }
        }
        Ok(())
    }

    /// Whether σ(t) = u·t + v for some u ≠ 0 and v that σ fixes. Then t has a preimage.
    fn is_affine(&self, t: &Images<R::Value>) -> Result<bool> {
        let field = &self.field;
        let step = field.sub(&t.sigma, &t.own)?;
        if field.is_zero(&step) {
            return Ok(true);
        }

        let u = field.divide(&self.apply(&step)?.sigma, &step)?;
        let v = field.sub(&t.sigma, &field.mul(&u, &t.own)?)?;
        Ok(!field.is_zero(&u) && self.apply(&u)?.sigma == u && self.apply(&v)?.sigma == v)
    }

    /// The images of a formula, given those of its names.
    fn extend(
        &self,
        formula: &Coordinates,
        names: &[Images<R::Value>],
    ) -> Result<Images<R::Value>> {
        match formula {
            Coordinates::Terms(terms) => {
                let mut products = Vec::with_capacity(terms.len());
                for (exponents, coefficient) in terms {
                    let level = names.len().checked_sub(exponents.len());
                    let (inner, outer) = names.split_at(level.ok_or_else(foreign_value)?);

                    let mut product = self.extend(coefficient, inner)?;
                    for (name, &exponent) in
                        outer.iter().zip(exponents).filter(|power| *power.1 > 0)
                    {
                        product = self.product(&product, &self.power(name, exponent)?)?;
                    }
                    products.push(product);
                }
                self.sum(&products)
            }
            Coordinates::Fraction { parts, .. } => {
                self.quotient(&self.extend(&parts[0], names)?, &self.extend(&parts[1], names)?)
            }
            _ => Ok(self.constant(formula.value_in(&self.field)?)),
        }
    }

    fn constant(&self, c: R::Value) -> Images<R::Value> {
        Images { sigma: c.clone(), own: c, delta: self.field.zero_value() }
    }

    /// Completes c and δ(c) by σ(c), which is computed only where it may differ from c.
    fn images(
        &self,
        own: R::Value,
        delta: R::Value,
        sigma: &dyn Fn() -> Result<R::Value>,
    ) -> Result<Images<R::Value>> {
        let sigma = if self.is_derivation { own.clone() } else { sigma()? };
        Ok(Images { own, sigma, delta })
    }

    fn sum(&self, terms: &[Images<R::Value>]) -> Result<Images<R::Value>> {
        let total = |part: fn(&Images<R::Value>) -> &R::Value| {
            self.field.sum_values(terms.iter().map(|term| Ok(part(term).clone())))
        };
        self.images(total(|c| &c.own)?, total(|c| &c.delta)?, &|| total(|c| &c.sigma))
    }

    fn product(&self, a: &Images<R::Value>, b: &Images<R::Value>) -> Result<Images<R::Value>> {
        let field = &self.field;
        let mut delta = field.mul(&a.sigma, &b.delta)?;
        field.add_product(&mut delta, &a.delta, &b.own)?;
        self.images(field.mul(&a.own, &b.own)?, delta, &|| field.mul(&a.sigma, &b.sigma))
    }

    /// From a = q·b: δ(q) = (δ(a) - σ(q)·δ(b)) / b.
    fn quotient(&self, a: &Images<R::Value>, b: &Images<R::Value>) -> Result<Images<R::Value>> {
        let field = &self.field;
        let own = field.divide(&a.own, &b.own)?;
        let mut q = self.images(own, field.zero_value(), &|| field.divide(&a.sigma, &b.sigma))?;
        q.delta = field.divide(&field.sub(&a.delta, &field.mul(&q.sigma, &b.delta)?)?, &b.own)?;
        Ok(q)
    }

    fn power(&self, t: &Images<R::Value>, n: u64) -> Result<Images<R::Value>> {
        debug_assert!(n > 0);
        let field = &self.field;
        let own = field.pow(&t.own, n)?;

        if t.sigma == t.own {
            let slope = field.mul(&field.integer_value(&n.into()), &field.pow(&t.own, n - 1)?)?;
            return Ok(Images { sigma: own.clone(), own, delta: field.mul(&slope, &t.delta)? });
        }

        // δ(tⁿ) = δ(t) · (σ(t)ⁿ - tⁿ) / (σ(t) - t).
        let sigma = field.pow(&t.sigma, n)?;
        let mut delta = t.delta.clone();
        if !field.is_zero(&delta) {
            let slope = field.divide(&field.sub(&sigma, &own)?, &field.sub(&t.sigma, &t.own)?)?;
            delta = field.mul(&slope, &delta)?;
        }
        Ok(Images { own, sigma, delta })
    }
}
