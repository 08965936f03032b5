//! A ring as polynomials in parameters over a ground ring, modulo relations.

use jas_core::internal::{Arrange, foreign_value};
use jas_core::{Coordinates, Presentation, QQ, Result};

use crate::{Order, PolyRing};

/// The outer levels of a ring, which adjoin its parameters, and the ground that they stand on.
///
/// `QQ[s]/(s^2 - 2)[t]` has the parameters t and s, the ground QQ, and the relation s² - 2.
#[derive(Clone, Debug)]
pub struct Tower {
    /// Outermost first.
    pub(super) storeys: Vec<Storey>,
    ground: Presentation,
}

/// One level that adjoins names.
#[derive(Clone, Debug)]
pub(super) struct Storey {
    names: Vec<String>,
    /// The order under which the relations are a Gröbner basis, as text, if that matters.
    order: Option<String>,
    pub(super) relations: Vec<Coordinates>,
    /// The degree of the modulus, where the level is an extension.
    pub(super) degree: Option<u64>,
    /// Each `(b, a, p)` says b · a = p, where the level is a solvable algebra.
    commutators: Vec<(String, String, Coordinates)>,
}

/// A term in the parameters, with a coefficient from the ground.
type Term = (Vec<u64>, Coordinates);

/// Takes the exponents and the coefficient of each [`Term`].
type Visitor<'a> = &'a mut dyn FnMut(&[u64], &Coordinates) -> Result<()>;

impl Storey {
    /// The outermost level of a ring, and the ring below it.
    fn peel(ring: &Presentation) -> Option<(Self, &Presentation)> {
        let free = |names: &[String]| Self {
            names: names.to_vec(),
            order: None,
            relations: Vec::new(),
            degree: None,
            commutators: Vec::new(),
        };

        match ring {
            Presentation::Polynomials { base, names, order } => {
                Some((Self { order: Some(order.clone()), ..free(names) }, base))
            }
            Presentation::Residue { cover, relations, .. } => {
                let (storey, base) = Self::peel(cover)?;
                Some((Self { relations: relations.clone(), ..storey }, base))
            }
            Presentation::Extension { base, name, modulus, .. } => {
                let Coordinates::Terms(terms) = modulus else { return None };
                let degree = *terms.iter().flat_map(|term| &term.0).max()?;
                let mut storey = free(std::slice::from_ref(name));
                storey.relations.push(modulus.clone());
                storey.degree = Some(degree);
                Some((storey, base))
            }
            Presentation::Hypercomplex { base, names } if names.len() == 1 => {
                Some((Self { relations: vec![Coordinates::dense([1, 0, 1])], ..free(names) }, base))
            }
            _ => None,
        }
    }

    /// Its own order if that is global, and otherwise the default.
    fn global_order(&self) -> Result<Order> {
        let Some(text) = &self.order else { return Ok(Order::default()) };
        let ring = PolyRing::ordered(QQ, self.names.clone(), text.parse()?)?;
        Ok(if ring.is_global() { ring.order().clone() } else { Order::default() })
    }
}

impl Tower {
    /// All levels down to the first that adjoins no commuting names.
    pub fn new(ring: &Presentation) -> Self {
        Self::outermost(ring, usize::MAX)
    }

    /// As [`new`](Self::new), and on through solvable algebras. The caller must heed the
    /// [`commutators`](Self::commutators).
    pub fn through_solvable(ring: &Presentation) -> Self {
        let mut tower = Self::new(ring);
        while let Presentation::Solvable { cover, relations } = &tower.ground {
            let mut below = Self::new(cover);
            let Some(storey) = below.storeys.first_mut() else { break };
            storey.commutators.clone_from(relations);
            tower.storeys.append(&mut below.storeys);
            tower.ground = below.ground;
        }
        tower
    }

    /// As [`new`](Self::new), with at most this many levels.
    pub(super) fn outermost(mut ring: &Presentation, count: usize) -> Self {
        let mut storeys = Vec::new();
        while storeys.len() < count
            && let Some((storey, base)) = Storey::peel(ring)
        {
            storeys.push(storey);
            ring = base;
        }
        Self { storeys, ground: ring.clone() }
    }

    /// Whether the ring is its own ground.
    pub fn is_flat(&self) -> bool {
        self.storeys.is_empty()
    }

    /// The ring under the levels.
    pub fn ground(&self) -> &Presentation {
        &self.ground
    }

    /// The names of the levels, outermost first.
    pub fn parameters(&self) -> Vec<String> {
        let mut parameters = Vec::new();
        for storey in &self.storeys {
            parameters.extend_from_slice(&storey.names);
        }
        parameters
    }

    /// The product of the degrees of the levels that are extensions.
    pub fn degree(&self) -> u64 {
        self.storeys.iter().filter_map(|storey| storey.degree).fold(1, u64::saturating_mul)
    }

    /// `first`, and then a block for each level, in a ring with these variables. Under it the
    /// relations are a Gröbner basis.
    pub fn order_after(&self, first: Order, variables: &[String]) -> Result<Order> {
        let mut order = first;
        for storey in &self.storeys {
            order = order * storey.global_order()?.carried(&storey.names, variables);
        }
        Ok(order)
    }

    /// The terms of each relation.
    pub fn relations(&self) -> Result<Vec<Vec<Term>>> {
        let mut relations = Vec::new();
        for (depth, storey) in self.storeys.iter().enumerate() {
            for relation in &storey.relations {
                relations.push(self.terms(depth, relation)?);
            }
        }
        Ok(relations)
    }

    /// `(b, a, b · a)` for the names that do not commute.
    pub fn commutators(&self) -> Result<Vec<(&str, &str, Vec<Term>)>> {
        let mut commutators = Vec::new();
        for (depth, storey) in self.storeys.iter().enumerate() {
            for (b, a, product) in &storey.commutators {
                commutators.push((&**b, &**a, self.terms(depth, product)?));
            }
        }
        Ok(commutators)
    }

    /// The terms of a value of the level at this depth.
    fn terms(&self, depth: usize, value: &Coordinates) -> Result<Vec<Term>> {
        let (outer, inner) = self.storeys.split_at(depth);
        let mut one = vec![0; outer.iter().map(|storey| storey.names.len()).sum()];

        let mut terms = Vec::new();
        walk(inner, value, &mut one, &mut |exponents, c| {
            terms.push((exponents.to_vec(), c.clone()));
            Ok(())
        })?;
        Ok(terms)
    }

    /// Visits the terms of a value as a polynomial in the parameters.
    pub fn flatten(&self, value: &Coordinates, visit: Visitor<'_>) -> Result<()> {
        walk(&self.storeys, value, &mut Vec::new(), visit)
    }

    /// The value of a polynomial in the parameters, whose terms have distinct exponents.
    pub fn nest(&self, mut terms: Vec<Term>) -> Coordinates {
        if !terms.is_sorted_by(|a, b| a.0 > b.0) {
            terms.arrange_by(|a, b| b.0.cmp(&a.0));
        }
        group(&self.storeys, 0, &mut terms)
    }
}

/// Visits the terms of a value of these levels, each times the monomial `outer`.
pub(super) fn walk(
    storeys: &[Storey],
    value: &Coordinates,
    outer: &mut Vec<u64>,
    visit: Visitor<'_>,
) -> Result<()> {
    let Some((storey, inner)) = storeys.split_first() else { return visit(outer, value) };
    let start = outer.len();

    if let Coordinates::Terms(terms) = value {
        for (exponents, coefficient) in terms {
            if exponents.len() != storey.names.len() {
                return Err(foreign_value());
            }
            outer.extend_from_slice(exponents);
            walk(inner, coefficient, outer, visit)?;
            outer.truncate(start);
        }
    } else {
        outer.resize(start + storey.names.len(), 0);
        walk(inner, value, outer, visit)?;
        outer.truncate(start);
    }
    Ok(())
}

/// Takes the coefficients out of sorted terms that agree in their first `start` exponents.
fn group(storeys: &[Storey], start: usize, terms: &mut [Term]) -> Coordinates {
    let Some((storey, inner)) = storeys.split_first() else {
        debug_assert!(terms.len() <= 1);
        return terms.first_mut().map_or(0.into(), |term| std::mem::replace(&mut term.1, 0.into()));
    };
    let end = start + storey.names.len();

    let mut groups = Vec::new();
    for run in terms.chunk_by_mut(|a, b| a.0[start..end] == b.0[start..end]) {
        groups.push((run[0].0[start..end].to_vec(), group(inner, end, run)));
    }
    Coordinates::Terms(groups)
}

#[cfg(test)]
mod tests {
    use jas_core::{RingElem, RingFactory};

    use super::*;
    use crate::DynRing;

    #[test]
    fn a_value_is_flattened_and_nested_again() -> Result<()> {
        let ring: DynRing = "QQ(q)[s]/(s^2 - q)[t,u]".parse()?;
        let tower = Tower::new(&Presentation::of(&ring).unwrap());
        assert_eq!(tower.parameters(), ["t", "u", "s"]);
        assert_eq!(tower.ground().names(), ["q"]);

        let exponents = |terms: &[Term]| terms.iter().map(|t| t.0.clone()).collect::<Vec<_>>();
        assert_eq!(exponents(&tower.relations()?[0]), [[0, 0, 2], [0, 0, 0]]);

        let value = ring.parse("u^3 + (s + 1/q) t")?.into_value();
        let mut terms = Vec::new();
        tower.flatten(&Coordinates::of(&ring, &value)?, &mut |exponents, c| {
            terms.push((exponents.to_vec(), c.clone()));
            Ok(())
        })?;
        assert_eq!(exponents(&terms), [[0, 3, 0], [1, 0, 1], [1, 0, 0]]);
        assert_eq!(tower.nest(terms).value_in(&ring)?, value);
        Ok(())
    }
}
