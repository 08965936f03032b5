//! A polynomial ring as a [`RingFactory`].

mod add;
mod convolve;
mod divide;
mod division;
mod grid;
mod multiply;
mod numeric;
mod places;
mod power;
pub(crate) mod primitive;
mod quotient;
pub(crate) mod residue_system;

use std::any::Any;

use jas_core::internal::is_presented;
use jas_core::{Euclidean, Gcd, Integer, Kind, Presented, Random, Rational, Result, RingFactory};

use crate::print::{TermWriter, write_monomial};
use crate::{DynRing, PolyRing, Polynomial, Terms};

impl<R: RingFactory> PolyRing<R> {
    /// The variable with this position.
    #[inline(never)]
    pub(crate) fn variable_value(&self, index: usize) -> Terms<R::Value> {
        let mut exponents = vec![0; self.variable_count()];
        exponents[index] = 1;
        // A single weight always fits the widest layout.
        self.collect([(exponents, self.coefficients().one_value())])
            .unwrap_or_else(|_| self.zero_value())
    }

    /// The polynomial with each coefficient multiplied by `factor` from the left.
    #[inline(never)]
    pub(crate) fn scale(
        &self,
        factor: &R::Value,
        terms: &Terms<R::Value>,
    ) -> Result<Terms<R::Value>> {
        self.map_values(terms, |coefficient| self.coefficients().mul(factor, coefficient))
    }

    /// A random sum of up to `terms` terms with coefficients of about `bits` bits. Each variable
    /// occurs in a term with probability `density`, and then with an exponent up to `degree`.
    #[inline(never)]
    pub fn random_polynomial(
        &self,
        bits: u64,
        terms: usize,
        degree: u64,
        density: f64,
        random: &mut Random,
    ) -> Result<Polynomial<R>> {
        let mut sum = self.builder();
        for _ in 0..terms {
            let mut exponent =
                || if degree > 0 && random.chance(density) { 1 + random.below(degree) } else { 0 };
            let exponents: Vec<u64> = (0..self.variable_count()).map(|_| exponent()).collect();
            sum.push(&exponents, self.coefficients().random_value(bits, random))?;
        }
        Ok(self.element(sum.finish()?))
    }
}

impl<R: RingFactory> RingFactory for PolyRing<R> {
    type Value = Terms<R::Value>;
    type Elem = Polynomial<R>;

    fn zero_value(&self) -> Self::Value {
        Terms { coefficients: Vec::new(), keys: Vec::new(), level: self.base_level() }
    }

    fn integer_value(&self, n: &Integer) -> Self::Value {
        self.constant_value(self.coefficients().integer_value(n))
    }

    fn rational_value(&self, q: &Rational) -> Result<Self::Value> {
        Ok(self.constant_value(self.coefficients().rational_value(q)?))
    }

    #[inline]
    fn is_zero(&self, a: &Self::Value) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Self::Value) -> bool {
        match a.coefficients() {
            [] => self.coefficients().is_one(&self.coefficients().zero_value()),
            [c, ..] => self.is_constant(a) && self.coefficients().is_one(c),
        }
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        add::merge(self, a, b, false)
    }

    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        add::merge(self, a, b, true)
    }

    fn neg(&self, a: &Self::Value) -> Self::Value {
        let coefficients = a.coefficients.iter().map(|c| self.coefficients().neg(c)).collect();
        Terms { coefficients, keys: a.keys.clone(), level: a.level }
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        match self.table() {
            Some(table) => table.multiply(self, a, b),
            None => multiply::product(self, a, b),
        }
    }

    fn pow(&self, a: &Self::Value, n: u64) -> Result<Self::Value> {
        power::power(self, a, n)
    }

    fn inverse(&self, a: &Self::Value) -> Result<Self::Value> {
        divide::inverse(self, a)
    }

    fn is_unit(&self, a: &Self::Value) -> Result<bool> {
        divide::try_inverse(self, a).map(|inverse| inverse.is_some())
    }

    fn checked_divide(&self, a: &Self::Value, b: &Self::Value) -> Result<Option<Self::Value>> {
        divide::exact_quotient(self, a, b)
    }

    fn positive_root(&self, a: &Self::Value, n: u64) -> Option<Result<Self::Value>> {
        if !self.is_constant(a) {
            return None;
        }
        let zero = self.coefficients().zero_value();
        let root = self.coefficients().positive_root(a.coefficients.first().unwrap_or(&zero), n)?;
        Some(root.map(|root| self.constant_value(root)))
    }

    fn normalizing_unit(&self, a: &Self::Value) -> Result<Self::Value> {
        match a.coefficients.first() {
            Some(leading) => {
                Ok(self.constant_value(self.coefficients().normalizing_unit(leading)?))
            }
            None => Ok(self.one_value()),
        }
    }

    fn as_presented(&self) -> Option<&dyn Presented<Self::Value>> {
        is_presented(self.coefficients()).then_some(self)
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<Self::Value>> {
        self.has_gcds().then_some(self)
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Self::Value>> {
        self.is_euclidean().then_some(self)
    }

    fn characteristic(&self) -> Integer {
        self.coefficients().characteristic()
    }

    fn is_field(&self) -> bool {
        self.variable_count() == 0 && self.coefficients().is_field()
    }

    fn is_domain(&self) -> bool {
        self.coefficients().is_domain()
    }

    fn is_commutative(&self) -> bool {
        self.table().is_none() && self.coefficients().is_commutative()
    }

    fn is_associative(&self) -> bool {
        self.coefficients().is_associative()
    }

    fn to_rational(&self, a: &Self::Value) -> Option<Rational> {
        match a.coefficients() {
            [] => Some(Rational::ZERO),
            [c] if self.is_constant(a) => self.coefficients().to_rational(c),
            _ => None,
        }
    }

    fn bits(&self, a: &Self::Value) -> u64 {
        a.coefficients.iter().map(|c| 64 + self.coefficients().bits(c)).sum()
    }

    #[inline(never)]
    fn named_value(&self, name: &str) -> Option<Self::Value> {
        match self.find_variable(name) {
            Some(index) => Some(self.variable_value(index)),
            None => self.coefficients().named_value(name).map(|c| self.constant_value(c)),
        }
    }

    fn names(&self) -> Vec<String> {
        [&self.coefficients().names(), self.variable_names()].concat()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Self::Value {
        let terms = random.below(5) as usize;
        let density = 1.5 / (self.variable_count() + 1) as f64;
        let polynomial = self.random_polynomial(bits, terms, 2, density, random);
        polynomial.map_or_else(|_| self.zero_value(), jas_core::RingElem::into_value)
    }

    #[inline(never)]
    fn write(&self, a: &Self::Value, out: &mut String) {
        let mut writer = TermWriter::new(out);
        let field = self.coefficients();
        let is_built_in = R::IS_PRECOMPILED || (field as &dyn Any).is::<DynRing>();
        let has_fractions = is_built_in && field.kind() == Kind::Rationals;

        let written = self.for_each_term(a, |exponents, coefficient| {
            let monomial = |out: &mut String| write_monomial(self.variable_names(), exponents, out);
            match has_fractions.then(|| field.to_rational(coefficient)).flatten() {
                Some(fraction) => writer.fraction_term(&fraction, monomial),
                None if field.is_one(coefficient) => writer.term(|out| out.push('1'), monomial),
                None => writer.term(|out| field.write(coefficient, out), monomial),
            }
            Ok(())
        });
        debug_assert!(written.is_ok());
        writer.finish();
    }
}
