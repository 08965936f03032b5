//! A coefficient ring as polynomials in parameters over a ground ring, modulo relations.

use jas_core::portable::{Blueprint, Plain, export, import};
use jas_core::{QQ, Rational, Result, RingFactory};
use jas_poly::{DynRing, DynValue, Order, PolyRing};

/// The levels of a ring that adjoin names, down to the first that does not.
#[derive(Clone, Debug)]
pub(super) struct Tower {
    /// Outermost first.
    levels: Vec<Level>,
    pub(super) ground: DynRing,
    /// The product of the degrees of the levels that have one modulus.
    pub(super) degree: u64,
}

#[derive(Clone, Debug)]
struct Level {
    names: Vec<String>,
    /// Global, and the one under which the relations are a basis.
    order: Order,
    relations: Vec<Plain>,
}

/// A term in the parameters.
pub(super) type Term = (Vec<u64>, DynValue);

impl Tower {
    /// `None` where there are no parameters, or no bases over the ground.
    pub(super) fn new(mut ring: &Blueprint, is_euclidean: bool) -> Option<Self> {
        let (mut levels, mut relations) = (Vec::new(), Vec::new());
        let mut degree = 1u64;
        loop {
            let (base, names, order) = match ring {
                Blueprint::Residue { cover, relations: basis } => {
                    (ring, relations) = (cover, basis.clone());
                    continue;
                }
                Blueprint::Polynomials { base, names, order } => {
                    let named = PolyRing::ordered(QQ, names.clone(), order.parse().ok()?).ok()?;
                    (base, names.clone(), named.is_global().then(|| named.order().clone()))
                }
                Blueprint::Extension { base, name, modulus, .. } => {
                    degree = degree.saturating_mul(modulus.terms().ok()?.first()?.0[0]);
                    relations.push(modulus.clone());
                    (base, vec![name.clone()], None)
                }
                // The Gaussian integers keep the bases that their own remainders define.
                Blueprint::Hypercomplex { base, names } if names.len() == 1 && !is_euclidean => {
                    let terms = [2, 0].map(|power| (vec![power], Plain::Number(Rational::ONE)));
                    relations.push(Plain::Terms(terms.into()));
                    (base, names.clone(), None)
                }
                _ => break,
            };
            let relations = std::mem::take(&mut relations);
            levels.push(Level { names, order: order.unwrap_or_default(), relations });
            ring = base;
        }
        let ground = (!levels.is_empty()).then(|| DynRing::build(ring))?.ok()?;
        (ground.is_field() || ground.as_euclidean().is_some()).then_some(Self {
            levels,
            ground,
            degree,
        })
    }

    /// The parameters, outermost first.
    pub(super) fn names(&self) -> Vec<String> {
        self.levels.iter().flat_map(|level| level.names.clone()).collect()
    }

    /// `first`, and then a block for each level, in a ring with these variables.
    pub(super) fn order_after(&self, first: Order, variables: &[String]) -> Order {
        let blocks = self.levels.iter().map(|level| level.order.carried(&level.names, variables));
        blocks.fold(first, |order, block| order * block)
    }

    /// The relations of all levels.
    pub(super) fn relations(&self) -> Result<Vec<Vec<Term>>> {
        let (mut all, mut outer) = (Vec::new(), Vec::new());
        for (depth, level) in self.levels.iter().enumerate() {
            for relation in &level.relations {
                let mut terms = Vec::new();
                self.expand_from(depth, relation, &outer, &mut terms)?;
                all.push(terms);
            }
            outer.resize(outer.len() + level.names.len(), 0);
        }
        Ok(all)
    }

    /// A value as a polynomial in the parameters.
    pub(super) fn expand(&self, value: &Plain) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        self.expand_from(0, value, &[], &mut terms).map(|()| terms)
    }

    fn expand_from(
        &self,
        depth: usize,
        value: &Plain,
        outer: &[u64],
        out: &mut Vec<Term>,
    ) -> Result<()> {
        match (self.levels.get(depth), value) {
            (None, _) => out.push((outer.to_vec(), import(&self.ground, value)?)),
            (Some(level), Plain::Number(_)) => {
                let exponents = [outer, &vec![0; level.names.len()]].concat();
                self.expand_from(depth + 1, value, &exponents, out)?;
            }
            (Some(_), _) => {
                for (exponents, c) in value.terms()? {
                    self.expand_from(depth + 1, c, &[outer, exponents].concat(), out)?;
                }
            }
        }
        Ok(())
    }

    /// The value of a polynomial in the parameters, whose terms descend.
    pub(super) fn contract(&self, terms: &[Term]) -> Result<Plain> {
        self.contract_from(0, 0, terms)
    }

    fn contract_from(&self, depth: usize, start: usize, terms: &[Term]) -> Result<Plain> {
        let Some(level) = self.levels.get(depth) else { return export(&self.ground, &terms[0].1) };
        let end = start + level.names.len();
        let runs = terms.chunk_by(|a, b| a.0[start..end] == b.0[start..end]);
        let term = |run: &[Term]| {
            Ok((run[0].0[start..end].to_vec(), self.contract_from(depth + 1, end, run)?))
        };
        runs.map(term).collect::<Result<_>>().map(Plain::Terms)
    }
}
