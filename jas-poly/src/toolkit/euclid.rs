//! One variable over a field: division with remainder, Chinese remaindering and interpolation.

use std::collections::BTreeMap;

use jas_core::{Error, Euclidean, Result, RingElem, RingFactory, context, extended_euclid};

use super::Value;
use crate::{PolyRing, Polynomial};

impl<R: RingFactory> PolyRing<R> {
    pub(crate) fn is_euclidean(&self) -> bool {
        self.variable_count() == 1 && self.coefficients().is_field() && self.is_commutative()
    }

    fn require_euclidean(&self) -> Result<()> {
        if self.is_euclidean() {
            return Ok(());
        }
        Err(Error::unable(format!(
            "division with remainder needs one variable over a field, not {self}"
        )))
    }

    /// The polynomial of least degree with the given remainder for each modulus, in one variable
    /// over a field. The moduli need not be coprime if the remainders agree.
    pub fn chinese_remainder(
        &self,
        congruences: &[(Polynomial<R>, Polynomial<R>)],
    ) -> Result<Polynomial<R>> {
        self.require_euclidean()?;
        let mut solution = self.zero_value();
        let mut product = self.one_value();
        for (remainder, modulus) in congruences {
            let remainder = remainder.value_in(self)?;
            let modulus = modulus.value_in(self)?;
            let (gcd, inverse, _) = self.extended_gcd(&product, modulus)?;
            let gap = self.checked_divide(&self.sub(remainder, &solution)?, &gcd)?;
            let gap =
                gap.ok_or_else(|| Error::undefined("the congruences contradict each other"))?;
            let new_part = self.divide(modulus, &gcd)?;
            let step = self.div_rem(&self.mul(&gap, &inverse)?, &new_part)?.1;
            self.add_product(&mut solution, &step, &product)?;
            product = self.mul(&product, &new_part)?;
        }
        Ok(self.element(solution))
    }

    /// The polynomial of least degree in `variable` that takes the given value at each node, by
    /// Newton's divided differences. The values may hold the other variables.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    ///
    /// let ring = jas_poly::PolyRing::new(QQ, ["x"])?;
    /// let points = [0, 1, 2].map(|n| (QQ.integer(n), ring.integer(n * n + 1)));
    /// assert_eq!(ring.interpolate("x", &points)?.to_string(), "x^2 + 1");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn interpolate(
        &self,
        variable: &str,
        points: &[(R::Elem, Polynomial<R>)],
    ) -> Result<Polynomial<R>> {
        self.require_commutative("interpolation")?;
        let index = self.variable_index(variable)?;
        let mut nodes = Vec::new();
        let mut values = Vec::new();
        for (node, value) in points {
            if self.degree_of(value.value_in(self)?, index) > 0 {
                return Err(Error::input(format!("a value to interpolate holds `{variable}`")));
            }
            let constant = self.constant(node)?.into_value();
            if nodes.contains(&constant) {
                return Err(Error::input(format!("the node {node} is given twice")));
            }
            nodes.push(constant);
            values.push(value.value().clone());
        }
        for gap in 1..nodes.len() {
            context::check()?;
            for i in (gap..nodes.len()).rev() {
                let rise = self.sub(&values[i], &values[i - 1])?;
                values[i] = self.divide(&rise, &self.sub(&nodes[i], &nodes[i - gap])?)?;
            }
        }
        let x = self.variable_value(index);
        let mut sum = self.zero_value();
        for (node, value) in nodes.iter().zip(&values).rev() {
            sum = self.add(&self.mul(&sum, &self.sub(&x, node)?)?, value)?;
        }
        Ok(self.element(sum))
    }
}

/// Both methods fail unless there is one variable over a field.
impl<R: RingFactory> Euclidean<Value<R>> for PolyRing<R> {
    fn div_rem(&self, a: &Value<R>, b: &Value<R>) -> Result<(Value<R>, Value<R>)> {
        self.require_euclidean()?;
        let field = self.coefficients();
        let degree = self.degree_of(b, 0);
        if b.is_empty() || self.degree_of(a, 0) < degree {
            return Ok((self.zero_value(), a.clone()));
        }

        // The terms are kept by their exponents, as these may be far apart.
        let mut rest = BTreeMap::new();
        for (exponents, c) in self.unpack(a) {
            rest.insert(exponents[0], c.clone());
        }
        let mut tail: Vec<_> = self.unpack(b).map(|(exponents, c)| (exponents[0], c)).collect();
        let lead = tail.iter().position(|term| term.0 == degree).unwrap_or(0);
        let inverse = field.inverse(tail.swap_remove(lead).1)?;

        let mut quotient = self.builder();
        let mut terms = 0.0;
        while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
            let (exponent, c) = top.remove_entry();
            if field.is_zero(&c) {
                continue;
            }
            terms += 1.0;
            context::check()?;
            context::reserve(terms * 64.0, "this quotient")?;

            let shift = exponent - degree;
            let term = field.mul(&c, &inverse)?;
            let factor = field.neg(&term);
            for &(exponent, d) in &tail {
                let sum = rest.entry(exponent + shift).or_insert_with(|| field.zero_value());
                field.add_product(sum, &factor, d)?;
            }
            quotient.push(&[shift], term)?;
        }

        let mut remainder = self.builder();
        while let Some((exponent, c)) = rest.pop_last() {
            remainder.push(&[exponent], c)?;
        }
        Ok((quotient.finish()?, remainder.finish()?))
    }

    fn extended_gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<(Value<R>, Value<R>, Value<R>)> {
        self.require_euclidean()?;
        extended_euclid(self, a, b)
    }
}

impl<R: RingFactory> Polynomial<R> {
    /// The quotient and the remainder, in one variable over a field.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let ring = self.ring();
        if divisor.value_in(ring)?.is_empty() {
            return Err(Error::division_by_zero());
        }
        let (quotient, remainder) = ring.div_rem(self.value(), divisor.value())?;
        Ok((ring.element(quotient), ring.element(remainder)))
    }

    /// `(g, s, t)` with g = s · self + t · other the monic greatest common divisor, in one
    /// variable over a field.
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let ring = self.ring();
        let (g, s, t) = ring.extended_gcd(self.value(), other.value_in(ring)?)?;
        Ok((ring.element(g), ring.element(s), ring.element(t)))
    }
}
