//! A polynomial seen as one in some of its variables, with coefficients in the others.

use std::collections::BTreeMap;

use jas_core::{Error, Result, RingElem, RingFactory, context};

use super::Value;
use crate::{PolyRing, Polynomial};

impl<R: RingFactory> PolyRing<R> {
    /// The exponents of `variable`, descending, with their non-zero coefficients.
    #[inline(never)]
    pub(crate) fn split_by(
        &self,
        terms: &Value<R>,
        variable: usize,
    ) -> Result<Vec<(u64, Value<R>)>> {
        let mut parts = BTreeMap::new();
        let mut rest = Vec::new();
        self.for_each_term(terms, |exponents, c| {
            exponents.clone_into(&mut rest);
            let exponent = std::mem::take(&mut rest[variable]);
            parts.entry(exponent).or_insert_with(|| self.builder()).push(&rest, c.clone())
        })?;
        parts.into_iter().rev().map(|(exponent, part)| Ok((exponent, part.finish()?))).collect()
    }

    /// The coefficient of each power of `variable`, from the 0th to the leading one.
    #[inline(never)]
    pub(crate) fn dense_in(&self, terms: &Value<R>, variable: usize) -> Result<Vec<Value<R>>> {
        let mut dense = Vec::new();
        for (exponent, part) in self.split_by(terms, variable)? {
            if dense.is_empty() {
                context::reserve(exponent as f64 * 256.0, "a dense polynomial of this degree")?;
                dense.resize(exponent as usize + 1, self.zero_value());
            }
            dense[exponent as usize] = part;
        }
        Ok(dense)
    }

    /// The inverse of [`dense_in`](Self::dense_in).
    #[inline(never)]
    pub(crate) fn sum_in(&self, dense: &[Value<R>], variable: usize) -> Result<Value<R>> {
        let mut sum = self.builder();
        for (power, part) in dense.iter().enumerate().rev() {
            for (mut exponents, c) in self.unpack(part) {
                exponents[variable] = power as u64;
                sum.push(&exponents, c.clone())?;
            }
        }
        sum.finish()
    }
}

impl<R: RingFactory> Polynomial<R> {
    /// The exponents of `variable`, descending, each with its non-zero coefficient in the
    /// other variables.
    pub fn coefficients_in(&self, variable: &str) -> Result<Vec<(u64, Self)>> {
        let ring = self.ring();
        let parts = ring.split_by(self.value(), ring.variable_index(variable)?)?;
        Ok(parts.into_iter().map(|(exponent, part)| (exponent, ring.element(part))).collect())
    }

    /// The recursive form: the same polynomial in a ring such as `ZZ[a,b][x,y]`, with variables
    /// matched by name.
    ///
    /// ```
    /// use jas_core::{RingFactory, ZZ};
    /// use jas_poly::PolyRing;
    ///
    /// let flat = PolyRing::new(ZZ, ["a", "x"])?;
    /// let nested = PolyRing::new(PolyRing::new(ZZ, ["a"])?, ["x"])?;
    /// let f = flat.parse("a x + x + 2")?;
    /// assert_eq!(f.to_recursive(&nested)?.term_count(), 2);
    /// assert_eq!(f.to_recursive(&nested)?.to_distributed(&flat)?, f);
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn to_recursive(&self, target: &PolyRing<PolyRing<R>>) -> Result<Polynomial<PolyRing<R>>> {
        let ring = self.ring();
        let inner = target.coefficients();
        Error::unless_same(ring.coefficients(), inner.coefficients())?;
        let split = target.variable_count();
        let mut places = Vec::new();
        for name in self.occurring_variables() {
            let place = match target.find_variable(name) {
                Some(place) => place,
                None => split + inner.variable_index(name)?,
            };
            places.push((ring.variable_index(name)?, place));
        }
        let (mut parts, mut image) = (BTreeMap::new(), vec![0; split + inner.variable_count()]);
        ring.for_each_term(self.value(), |exponents, c| {
            places.iter().for_each(|&(from, to)| image[to] = exponents[from]);
            let part = parts.entry(image[..split].to_vec()).or_insert_with(|| inner.builder());
            part.push(&image[split..], c.clone())
        })?;
        let mut sum = target.builder();
        parts.into_iter().try_for_each(|(outer, part)| sum.push(&outer, part.finish()?))?;
        Ok(target.element(sum.finish()?))
    }
}

impl<R: RingFactory> Polynomial<PolyRing<R>> {
    /// The distributed form: the same polynomial in a ring that has the variables of both
    /// levels, matched by name.
    pub fn to_distributed(&self, target: &PolyRing<R>) -> Result<Polynomial<R>> {
        let ring = self.ring();
        let inner = self.ring().coefficients();
        Error::unless_same(inner.coefficients(), target.coefficients())?;
        let mut sum = target.builder();
        for (outer, part) in ring.unpack(self.value()) {
            for (exponents, c) in inner.unpack(part) {
                let mut image = vec![0u64; target.variable_count()];
                let names = ring.variable_names().iter().chain(inner.variable_names());
                for (name, &e) in names.zip(outer.iter().chain(&exponents)).filter(|(_, e)| **e > 0)
                {
                    image[target.variable_index(name)?] = e;
                }
                sum.push(&image, c.clone())?;
            }
        }
        Ok(target.element(sum.finish()?))
    }
}
