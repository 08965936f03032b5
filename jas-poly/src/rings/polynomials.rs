//! Polynomial rings as a level of a tower.

use jas_core::internal::{foreign_value, rational_content};
use jas_core::{Coordinates, Presentation, Presented, Rational, Result, RingElem, RingFactory};

use crate::{PolyRing, Terms};

/// The presentation of the ring under a level. Only presented rings are asked for theirs.
pub(super) fn base_presentation<R: RingFactory>(base: &R) -> Box<Presentation> {
    Box::new(Presentation::of(base).unwrap_or(Presentation::Product(Vec::new())))
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl<R: RingFactory> Presented<Terms<R::Value>> for PolyRing<R> {
    fn presentation(&self) -> Presentation {
        let cover = Presentation::Polynomials {
            base: base_presentation(self.coefficients()),
            names: self.variable_names().to_vec(),
            order: self.order().to_string(),
        };
        if !self.has_relations() {
            return cover;
        }

        let mut relations = Vec::new();
        for (b, a, product) in self.relations() {
            relations.extend(self.coordinates(product.value()).map(|p| (b.into(), a.into(), p)));
        }
        Presentation::Solvable { cover: cover.into(), relations }
    }

    fn coordinates(&self, value: &Terms<R::Value>) -> Result<Coordinates> {
        let mut terms = Vec::with_capacity(value.len());
        for (exponents, c) in self.unpack(value) {
            terms.push((exponents, Coordinates::of(self.coefficients(), c)?));
        }
        Ok(Coordinates::Terms(terms))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Terms<R::Value>> {
        let Coordinates::Terms(terms) = coordinates else {
            return Ok(self.constant_value(coordinates.value_in(self.coefficients())?));
        };

        let mut sum = self.builder();
        for (exponents, c) in terms {
            if exponents.len() != self.variable_count() {
                return Err(foreign_value());
            }
            sum.push(exponents, c.value_in(self.coefficients())?)?;
        }
        sum.finish()
    }

    fn rational_content(&self, value: &Terms<R::Value>) -> Rational {
        rational_content(self.coefficients(), value.coefficients())
    }
}
