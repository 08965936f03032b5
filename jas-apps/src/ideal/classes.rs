//! Residue classes modulo an ideal: units, inverses, minimal polynomials and intersections.

use jas_core::internal::text::abbreviate;
use jas_core::{Error, Result, RingElem, RingFactory};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::{PolyRing, Polynomial};

use crate::submodule::{Value, require_commutative, require_global, rough_degree};
use crate::{Ideal, RingMap, Submodule};

impl<R: RingFactory> Ideal<R> {
    /// Whether some a·f is 1 modulo this.
    pub fn is_unit_modulo(&self, f: &Polynomial<R>) -> Result<bool> {
        self.plus_values(vec![f.value_in(self.ring())?.clone()]).is_whole()
    }

    /// An a for which a·f is 1 modulo this; in a commutative ring, its normal form. Under a local
    /// order the quotient must be finite, for otherwise the inverse is no polynomial.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x"])?;
    /// let inverse = Ideal::parse(&ring, "x^2 - 2")?.inverse(&ring.parse("x + 1")?)?;
    /// assert_eq!(inverse.to_string(), "x - 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn inverse(&self, f: &Polynomial<R>) -> Result<Polynomial<R>> {
        let ring = self.ring();
        let value = f.value_in(self.ring())?;
        let inverse = if ring.is_global() {
            self.quotient_modulo(&ring.one_value(), value)?.map(|a| ring.element(a))
        } else {
            self.is_unit_modulo(f)?.then(|| self.local_inverse(value)).transpose()?
        };
        inverse.ok_or_else(|| {
            Error::undefined(format!(
                "{} has no inverse modulo the ideal",
                abbreviate(&f.to_string())
            ))
        })
    }

    /// A q with q·b = a modulo this, if there is one. The order must be global.
    pub(crate) fn quotient_modulo(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<Value<R>>> {
        let ring = self.ring();
        let working = self.working()?;
        let inner = working.ring();
        let module = working.module();
        let a = inner.reorder(ring, a)?;
        let b = inner.reorder(ring, b)?;
        let sources = [&[inner.one_value()], working.known_annihilators()].concat();
        let graph =
            working.graph(std::slice::from_ref(&b), module, &sources, rough_degree(module, &b))?;
        match Self::source_of(&graph, &a, ring)? {
            // Without commutativity, q is free to change by I : b only, and not by I.
            Some(q) if ring.is_commutative() => Ok(self.basis()?.normal_forms(&[q])?.pop()),
            other => Ok(other),
        }
    }

    /// What a [graph](Submodule::graph) of rank one maps to `image`, as a value of `ring`.
    fn source_of(
        graph: &Basis<R>,
        image: &Value<R>,
        ring: &PolyRing<R>,
    ) -> Result<Option<Value<R>>> {
        let stacked = graph.module();
        let rest = graph.normal_forms(&[stacked.join([(0, image)])?])?;
        match &stacked.entries(&rest[0])?[..] {
            [upper, lower] if upper.is_empty() => {
                Ok(Some(ring.neg(&ring.reorder(stacked.ring(), lower)?)))
            }
            _ => Ok(None),
        }
    }

    fn finite_form(&self, value: Value<R>, job: &str) -> Result<Value<R>> {
        Ok(self.coordinates(&[value], job)?.remove(0))
    }

    /// Newton's iteration, which squares the nilpotent error.
    fn local_inverse(&self, f: &Value<R>) -> Result<Polynomial<R>> {
        let (ring, job) = (self.ring(), "an inverse in a localised ring");
        let f = self.finite_form(f.clone(), job)?;
        let Some(constant) = f.coefficients().first() else { return Ok(ring.zero()) };
        let mut inverse = ring.constant_value(ring.coefficients().inverse(constant)?);
        loop {
            let error = ring.sub(&ring.one_value(), &ring.mul(&inverse, &f)?)?;
            let step =
                self.finite_form(ring.mul(&inverse, &self.finite_form(error, job)?)?, job)?;
            if step.is_empty() {
                return Ok(ring.element(inverse));
            }
            inverse = ring.add(&inverse, &step)?;
        }
    }

    /// The monic polynomial p of least degree, in the variable `name`, with p(f) in this. Under
    /// a local order the quotient must be finite.
    pub fn minimal_polynomial(&self, f: &Polynomial<R>, name: &str) -> Result<Polynomial<R>> {
        let ring = self.ring();
        let job = "a minimal polynomial";
        self.require_field(job)?;
        require_commutative(ring, job)?;
        let line = PolyRing::new(ring.coefficients().clone(), [name])?;
        if ring.is_global() {
            let relations = RingMap::new(&line, ring, [f])?.preimage(self)?;
            return relations.basis()?.polynomials().pop().ok_or_else(|| {
                let f = abbreviate(&f.to_string());
                Error::undefined(format!(
                    "{f} has no minimal polynomial: it is not algebraic modulo the ideal"
                ))
            });
        }
        // In a finite local ring, f less its value at the origin is nilpotent.
        let constant = f.coefficient(vec![0; ring.variable_count()])?;
        let nilpotent = f.try_sub(&ring.constant(&constant)?)?;
        let mut power = self.finite_form(ring.one_value(), job)?;
        let mut index = 0;
        while !power.is_empty() {
            power = self.finite_form(ring.mul(&power, nilpotent.value())?, job)?;
            index += 1;
        }
        line.variable(name)?.try_sub(&line.constant(&constant)?)?.pow(index)
    }

    /// The intersection of the classes f + I, as one such class with f in normal form; `None` if
    /// it is empty. This is interpolation, or the Chinese remainder theorem, and the ideals need
    /// not be coprime. The order must be global.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x"])?;
    /// let at = |point, value| Ok::<_, Error>((ring.integer(value), Ideal::parse(&ring, point)?));
    /// let values = [at("x = 0", 1)?, at("x = 1", 2)?, at("x = 2", 5)?];
    /// let (f, _) = Ideal::intersect_classes(values)?.expect("the points differ");
    /// assert_eq!(f.to_string(), "x^2 + 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn intersect_classes(
        classes: impl IntoIterator<Item = (Polynomial<R>, Self)>,
    ) -> Result<Option<(Polynomial<R>, Self)>> {
        let mut classes = classes.into_iter();
        let (mut f, first) = classes.next().ok_or_else(|| Error::input("no class is given"))?;
        let ring = first.ring();
        let mut meet = first.working()?.clone();
        require_global(ring, "the intersection of residue classes")?;
        for (g, ideal) in classes {
            first.require_same_module(&ideal)?;
            let ideal = ideal.taken_over(first.common_modulus(&ideal)?)?;
            let graph = ideal.working()?.graph(meet.values(), meet.module(), meet.values(), 0)?;
            let gap = meet.ring().reorder(ring, g.try_sub(&f)?.value_in(ring)?)?;
            let Some(step) = Self::source_of(&graph, &gap, ring)? else { return Ok(None) };
            f = f.try_add(&ring.element(step))?;
            meet = Submodule::lesser_part(&graph, meet.module())?;
        }
        let meet = Self(meet).reordered(ring)?.descended(first.modulus())?;
        Ok(Some((meet.normal_form(&f)?, meet)))
    }
}
