//! Evaluation, substitution and maps between rings.

use hashbrown::HashMap;
use jas_core::{Error, Result, RingElem, RingFactory, context};

use super::Value;
use crate::{PolyRing, Polynomial};

/// The powers of one value that were asked for so far.
struct Powers<'a, S: RingFactory> {
    base: &'a S::Value,
    known: HashMap<u64, S::Value>,
}

impl<S: RingFactory> Powers<'_, S> {
    fn get(&mut self, ring: &S, n: u64) -> Result<&S::Value> {
        if !self.known.contains_key(&n) {
            let power = match self.known.get(&(n - 1)) {
                Some(lower) => ring.mul(lower, self.base)?,
                None => ring.pow(self.base, n)?,
            };
            self.known.insert(n, power);
        }
        Ok(&self.known[&n])
    }
}

impl<R: RingFactory> PolyRing<R> {
    /// The image in `target`, given those of the variables and of the coefficients.
    pub(crate) fn image_of<S: RingFactory>(
        &self,
        terms: &Value<R>,
        target: &S,
        images: &[S::Value],
        mut coefficient: impl FnMut(&R::Value) -> Result<S::Value>,
    ) -> Result<S::Value> {
        let mut powers: Vec<_> =
            images.iter().map(|base| Powers { base, known: HashMap::new() }).collect();
        // Low terms come first, so that most powers are one product away from a known one.
        let products = self.unpack(terms).rev().map(|(exponents, c)| {
            context::check()?;
            let mut product = coefficient(c)?;
            for (powers, exponent) in powers.iter_mut().zip(exponents).filter(|(_, e)| *e > 0) {
                product = target.mul(&product, powers.get(target, exponent)?)?;
            }
            Ok(product)
        });
        target.sum_values(products)
    }

    /// The polynomial with each exponent sent through `map`.
    pub(crate) fn rescale_exponents(
        &self,
        terms: &Value<R>,
        map: impl Fn(u64) -> u64,
    ) -> Result<Value<R>> {
        self.remap(self, terms, |old, new| {
            new.iter_mut().zip(old).for_each(|(new, &old)| *new = map(old));
            true
        })
    }

    /// The polynomial with `image` in place of one variable, by Horner's rule.
    pub(crate) fn substitute_value(
        &self,
        terms: &Value<R>,
        variable: usize,
        image: &Value<R>,
    ) -> Result<Value<R>> {
        let parts = self.split_by(terms, variable)?;
        let mut sum = self.zero_value();
        for (k, (exponent, part)) in parts.iter().enumerate() {
            let gap = exponent - parts.get(k + 1).map_or(0, |next| next.0);
            sum = self.mul(&self.add(&sum, part)?, &self.pow(image, gap)?)?;
        }
        Ok(sum)
    }
}

impl<R: RingFactory> Polynomial<R> {
    /// The value at a point, which has one coordinate for each variable.
    ///
    /// ```
    /// use jas_core::{RingFactory, ZZ};
    ///
    /// let ring = jas_poly::PolyRing::new(ZZ, ["x", "y"])?;
    /// let f = ring.parse("x^2 + y")?;
    /// assert_eq!(f.evaluate(&[ZZ.integer(3), ZZ.integer(1)])?, ZZ.integer(10));
    /// assert_eq!(f.substitute(&[("x", ring.parse("y - 1")?)])?, ring.parse("y^2 - y + 1")?);
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn evaluate(&self, point: &[R::Elem]) -> Result<R::Elem> {
        self.map(self.ring().coefficients(), point, |c| Ok(c.clone()))
    }

    /// Replaces variables by polynomials of the same ring, all at once.
    pub fn substitute(&self, replacements: &[(&str, Self)]) -> Result<Self> {
        let ring = self.ring();
        if let [(name, image)] = replacements
            && ring.is_commutative()
        {
            let index = ring.variable_index(name)?;
            let image = image.value_in(ring)?;
            return Ok(ring.element(ring.substitute_value(self.value(), index, image)?));
        }
        let mut images = ring.variables();
        for (k, (name, image)) in replacements.iter().enumerate() {
            images[ring.variable_index(name)?] = image.clone();
            if replacements[..k].iter().any(|(earlier, _)| earlier == name) {
                return Err(Error::input(format!("`{name}` is replaced twice")));
            }
        }
        self.map(ring, &images, |c| ring.constant(c))
    }

    /// The image in any ring, under the map that sends the variables to `images` and each
    /// coefficient through `coefficient`.
    pub fn map<S: RingFactory>(
        &self,
        target: &S,
        images: &[S::Elem],
        mut coefficient: impl FnMut(&R::Elem) -> Result<S::Elem>,
    ) -> Result<S::Elem> {
        let ring = self.ring();
        let given = images.len();
        if given != ring.variable_count() {
            let count = ring.variable_count();
            return Err(Error::input(format!("{given} values are given for {count} variables")));
        }
        let images: Result<Vec<_>> =
            images.iter().map(|image| image.value_in(target).cloned()).collect();
        let image = ring.image_of(self.value(), target, &images?, |c| {
            coefficient(&ring.coefficients().element(c.clone()))?.value_in(target).cloned()
        })?;
        Ok(target.element(image))
    }

    /// The polynomial of `target` with the same monomials, matched by the names of the
    /// variables, and with each coefficient sent through `map`.
    pub fn map_coefficients<S: RingFactory>(
        &self,
        target: &PolyRing<S>,
        mut map: impl FnMut(&R::Elem) -> Result<S::Elem>,
    ) -> Result<Polynomial<S>> {
        let field = self.ring().coefficients();
        let image = target.move_from(self.ring(), self.value(), |c| {
            map(&field.element(c.clone()))?.value_in(target.coefficients()).cloned()
        })?;
        Ok(target.element(image))
    }
}
