//! Polynomial rings as a level of a tower.

use jas_core::portable::{self, Blueprint, Plain, Portable};
use jas_core::{Rational, Result, RingFactory};

use crate::{PolyRing, Terms};

impl<R: RingFactory> Portable<Terms<R::Value>> for PolyRing<R> {
    fn blueprint(&self) -> Option<Blueprint> {
        let base = portable::blueprint(self.coefficients()).filter(|_| self.table().is_none())?;
        let (names, order) = (self.variable_names().to_vec(), self.order().to_string());
        Some(Blueprint::Polynomials { base: base.into(), names, order })
    }

    fn export(&self, value: &Terms<R::Value>) -> Result<Plain> {
        let term = |(exponents, c)| Ok((exponents, portable::export(self.coefficients(), c)?));
        self.unpack(value).map(term).collect::<Result<_>>().map(Plain::Terms)
    }

    fn import(&self, plain: &Plain) -> Result<Terms<R::Value>> {
        let mut sum = self.builder();
        for (exponents, c) in plain.terms()? {
            sum.push(exponents, portable::import(self.coefficients(), c)?)?;
        }
        sum.finish()
    }

    fn gather_content(&self, value: &Terms<R::Value>, content: &mut Rational) {
        for c in value.coefficients() {
            portable::gather_content(self.coefficients(), c, content);
        }
    }
}
