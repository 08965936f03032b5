//! Rings with more, fewer or reversed variables, and moving polynomials between them.

use jas_core::{Error, Result, RingElem, RingFactory};

use super::Value;
use crate::{Order, PolyRing, Polynomial};

impl<R: RingFactory> PolyRing<R> {
    /// The ring with further variables at the end. A plain order such as lex or degrevlex covers
    /// them too; any other is followed by degrevlex on them.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    ///
    /// let ring = jas_poly::PolyRing::new(QQ, ["x", "y"])?;
    /// let f = ring.parse("x^2 + y")?.to_ring(&ring.extend(["h"])?)?;
    /// assert_eq!(f.homogenize("h")?.to_string(), "x^2 + y*h");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn extend(&self, variables: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let new: Vec<String> = variables.into_iter().map(Into::into).collect();
        self.with_variables([self.variable_names(), &new].concat(), &new)
    }

    /// The ring without these variables, under the order that the others had.
    pub fn contract(&self, variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let gone: Result<Vec<_>> =
            variables.into_iter().map(|v| self.variable_index(v.as_ref())).collect();
        let gone = gone?;
        let names = self.variable_names().iter().enumerate();
        self.with_variables(
            names.filter(|(i, _)| !gone.contains(i)).map(|(_, name)| name.clone()).collect(),
            &[],
        )
    }

    /// The ring with the variables in the opposite sequence. A plain order such as lex or
    /// degrevlex follows the new sequence; any other compares as before.
    pub fn reverse(&self) -> Result<Self> {
        self.with_variables(self.variable_names().iter().rev().cloned().collect(), &[])
    }

    fn with_variables(&self, names: Vec<String>, new: &[String]) -> Result<Self> {
        if self.has_relations() {
            return Err(Error::unable("the variables of a ring with relations cannot be changed"));
        }
        let plain = [
            Order::lex,
            Order::deglex,
            Order::degrevlex,
            Order::neglex,
            Order::negdeglex,
            Order::negdegrevlex,
        ];
        let mut order = self.order().clone();
        if !plain.iter().any(|make| make() == order) {
            order = order.carried(self.variable_names(), &names);
            if !new.is_empty() {
                order = order * Order::degrevlex().over(new);
            }
        }
        Self::ordered(self.coefficients().clone(), names, order)
    }

    /// A value of `source` in this ring, with variables matched by name.
    pub(crate) fn move_from<S: RingFactory>(
        &self,
        source: &PolyRing<S>,
        terms: &Value<S>,
        mut coefficient: impl FnMut(&S::Value) -> Result<R::Value>,
    ) -> Result<Value<R>> {
        if self.variable_names() == source.variable_names() && self.rows() == source.rows() {
            return self.map_values(terms, coefficient);
        }
        let mut places = Vec::new();
        for (index, name) in source.variable_names().iter().enumerate() {
            if source.degree_of(terms, index) > 0 {
                places.push((index, self.variable_index(name)?));
            }
        }
        let (mut sum, mut image) = (self.builder(), vec![0; self.variable_count()]);
        source.for_each_term(terms, |exponents, c| {
            places.iter().for_each(|&(from, to)| image[to] = exponents[from]);
            sum.push(&image, coefficient(c)?)
        })?;
        sum.finish()
    }
}

impl<R: RingFactory> Polynomial<R> {
    /// The same terms in another ring over the same coefficients, which must have each variable
    /// that occurs, under the same name.
    pub fn to_ring(&self, target: &PolyRing<R>) -> Result<Self> {
        Error::unless_same(self.ring().coefficients(), target.coefficients())?;
        Ok(target.element(target.move_from(self.ring(), self.value(), |c| Ok(c.clone()))?))
    }
}
