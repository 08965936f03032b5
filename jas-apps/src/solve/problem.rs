//! A system over `DynRing`, for which the algorithms are compiled once.

use jas_core::{Error, Presentation, Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::{Radical, Relation};
use jas_poly::{Order, PolyRing};

use super::RealAlgebraic;
use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly, Ring, moved};

/// The variables of the ring are the unknowns, then those of the radicals, then those of the numbers.
#[derive(Clone)]
pub(super) struct Problem {
    pub(super) ring: Ring,
    pub(super) unknowns: usize,
    pub(super) relations: Vec<(Poly, Relation)>,
    pub(super) radicals: Vec<Radical>,
    /// Irrational coefficients.
    pub(super) numbers: Vec<RealAlgebraic>,
}

impl Problem {
    /// The polynomials that stand in this relation to zero.
    pub(super) fn all(&self, wanted: Relation) -> impl Iterator<Item = &Poly> {
        self.relations.iter().filter(move |entry| entry.1 == wanted).map(|entry| &entry.0)
    }

    pub(super) fn has_signs(&self) -> bool {
        self.all(Relation::Positive).chain(self.all(Relation::Nonnegative)).next().is_some()
    }

    /// Whether it speaks of real numbers.
    pub(super) fn is_real(&self) -> bool {
        self.has_signs() || self.ring.variable_count() > self.unknowns
    }

    /// The error for signs or roots over a field that has no order.
    pub(super) fn lacks_order(&self) -> Error {
        let field = self.ring.coefficients();
        let what = if self.has_signs() { "a sign condition" } else { "a positive root" };
        let has_parameters =
            Presentation::of(field).is_some_and(|field| !parameters(&field).is_empty());
        let advice = match self.has_signs() {
            true => "",
            false if has_parameters && field.characteristic().is_zero() => {
                ": ask for the families, as with --families"
            }
            false => ": for sqrt(f), take a new unknown r with r^2 = f",
        };
        Error::unable(format!("{what} needs real numbers, and not {field}{advice}"))
    }

    pub(super) fn equations(&self) -> DynIdeal {
        Ideal::from_values(&self.ring, self.all(Relation::Zero).cloned().collect())
    }

    /// The equations, and w·g = 1 in a further variable w for each g that must not vanish
    /// (Rabinowitsch). Its solutions match those of the problem, with their multiplicities.
    pub(super) fn with_inverses(&self) -> Result<DynIdeal> {
        let first = self.ring.variable_count();
        let fresh = self.ring.fresh_names("inverse", self.all(Relation::Nonzero).count());
        let names = [self.ring.variable_names(), &fresh].concat();
        let ring = PolyRing::new(self.ring.coefficients().clone(), names)?
            .with_order(Order::degrevlex())?;

        let mut equations = Vec::new();
        for f in self.all(Relation::Zero) {
            equations.push(moved(&ring, &self.ring, f)?);
        }
        for (variable, g) in (first..).zip(self.all(Relation::Nonzero)) {
            let product =
                ring.mul(&ring.variable_value(variable), &moved(&ring, &self.ring, g)?)?;
            equations.push(ring.sub(&product, &ring.one_value())?);
        }
        Ok(Ideal::from_values(&ring, equations))
    }

    /// The equations without the solutions that the inequations exclude.
    pub(super) fn saturated(&self) -> Result<DynIdeal> {
        self.all(Relation::Nonzero)
            .try_fold(self.equations(), |ideal, g| ideal.saturation_by_value(g))
    }

    /// The same problem in another ring.
    pub(super) fn mapped(
        mut self,
        ring: &Ring,
        image: impl Fn(&Poly) -> Result<Poly>,
    ) -> Result<Self> {
        let radicands = self.radicals.iter_mut().flat_map(|radical| &mut radical.radicand);
        for f in self.relations.iter_mut().map(|entry| &mut entry.0).chain(radicands) {
            *f = image(f)?;
        }
        Ok(Self { ring: ring.clone(), ..self })
    }
}

/// The variables of a field of rational functions.
pub(super) fn parameters(field: &Presentation) -> &[String] {
    match field {
        Presentation::Fractions(domain) => match &**domain {
            Presentation::Polynomials { names, .. } => names,
            _ => &[],
        },
        _ => &[],
    }
}

/// Whether a field is QQ, or is built from it by adjoining roots.
pub(super) fn is_number_field(field: &Presentation) -> bool {
    match field {
        Presentation::Extension { base, .. } => is_number_field(base),
        _ => *field == Presentation::Rationals,
    }
}
