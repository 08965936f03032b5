//! The types over [`DynRing`], for which the recursive algorithms are compiled once, and the way
//! from a tower of rings to polynomials over its ground.

use jas_core::{Coordinates, Presentation, QQ, Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::Tower;
use jas_poly::{DynRing, DynValue, Order, PolyRing, Terms};

use crate::{Ideal, Submodule};

pub(crate) type Ring = PolyRing<DynRing>;
pub(crate) type Poly = Terms<DynValue>;
pub(crate) type DynIdeal = Ideal<DynRing>;
pub(crate) type DynModule = Submodule<DynRing>;

/// The same polynomial in a ring that has its variables, which are matched by name.
pub(crate) fn moved(target: &Ring, source: &Ring, f: &Poly) -> Result<Poly> {
    target.move_from(source, f, |c| Ok(c.clone()))
}

/// As [`moved`], for a list.
pub(crate) fn all_moved(target: &Ring, source: &Ring, all: &[Poly]) -> Result<Vec<Poly>> {
    all.iter().map(|f| moved(target, source, f)).collect()
}

/// A ring written as the polynomials in all its names, outermost first, modulo relations.
///
/// `QQ[s]/(s^2 - 2)[a][x]` is `QQ[x,a,s]` modulo s² - 2. The ground ZZ becomes QQ.
pub(crate) struct Unfolded {
    tower: Tower,
    ring: Ring,
}

impl Unfolded {
    /// Under degrevlex.
    pub(crate) fn new(presentation: &Presentation) -> Result<Self> {
        let tower = Tower::new(presentation);
        let ground = match tower.ground() {
            Presentation::Integers => DynRing::from(QQ),
            ground => DynRing::from_presentation(ground)?,
        };
        let ring = PolyRing::new(ground, tower.parameters())?;
        Ok(Self { tower, ring })
    }

    pub(crate) fn with_order(self, order: Order) -> Result<Self> {
        Ok(Self { ring: self.ring.with_order(order)?, ..self })
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    /// What is zero in the given ring.
    pub(crate) fn relations(&self) -> Result<Vec<Poly>> {
        let mut relations = Vec::new();
        for terms in self.tower.relations()? {
            let mut sum = self.ring.builder();
            for (exponents, c) in terms {
                sum.push(&exponents, c.value_in(self.ring.coefficients())?)?;
            }
            relations.push(sum.finish()?);
        }
        Ok(relations)
    }

    /// A value of the given ring as a polynomial.
    pub(crate) fn lower<R: RingFactory>(&self, given: &R, value: &R::Value) -> Result<Poly> {
        self.polynomial_of(&Coordinates::of(given, value)?)
    }

    /// The value of a polynomial that is reduced modulo the relations.
    pub(crate) fn raise<R: RingFactory>(&self, given: &R, f: &Poly) -> Result<R::Value> {
        self.coordinates_of(f)?.value_in(given)
    }

    fn polynomial_of(&self, coordinates: &Coordinates) -> Result<Poly> {
        let mut sum = self.ring.builder();
        self.tower.flatten(coordinates, &mut |exponents, c| {
            sum.push(exponents, c.value_in(self.ring.coefficients())?)
        })?;
        sum.finish()
    }

    fn coordinates_of(&self, f: &Poly) -> Result<Coordinates> {
        let mut terms = Vec::with_capacity(f.len());
        for (exponents, c) in self.ring.unpack(f) {
            terms.push((exponents, Coordinates::of(self.ring.coefficients(), c)?));
        }
        Ok(self.tower.nest(terms))
    }
}
