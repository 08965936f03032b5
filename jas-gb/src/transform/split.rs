//! Generators that fall into blocks with no variable in common. Over a field the bases of the
//! blocks are together a basis, and each is found among its own few variables.

use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Terms};

use crate::problem::Values;

/// Some variables, ascending, and the generators in them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Block {
    variables: Vec<usize>,
    generators: Vec<usize>,
}

/// The root of a variable in a forest, whose path is halved on the way.
fn root(parents: &mut [usize], mut variable: usize) -> usize {
    while parents[variable] != variable {
        parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    variable
}

/// The blocks of polynomials, unless one of them is a constant other than zero.
#[inline(never)]
pub(crate) fn blocks<R: RingFactory>(
    ring: &PolyRing<R>,
    generators: &[Terms<R::Value>],
) -> Option<Vec<Block>> {
    let count = ring.variable_count();
    let mut parents: Vec<usize> = (0..count).collect();
    let mut firsts = Vec::new();

    for (at, generator) in generators.iter().enumerate().filter(|(_, g)| !g.is_empty()) {
        let mut occurs = vec![0; count];
        let note = |exponents: &[u64], _: &R::Value| {
            occurs.iter_mut().zip(exponents).for_each(|(any, exponent)| *any |= exponent);
            Ok(())
        };
        ring.for_each_term(generator, note).ok()?;

        let mut variables = (0..count).filter(|&v| occurs[v] != 0);
        let first = root(&mut parents, variables.next()?);
        for variable in variables {
            let other = root(&mut parents, variable);
            parents[other] = first;
        }
        firsts.push((at, first));
    }

    let mut blocks = vec![Block::default(); count];
    (0..count).for_each(|v| blocks[root(&mut parents, v)].variables.push(v));
    firsts.into_iter().for_each(|(at, v)| blocks[root(&mut parents, v)].generators.push(at));
    blocks.retain(|block| !block.generators.is_empty());
    Some(blocks)
}

impl Block {
    /// The ring of its variables, and its generators there.
    pub(crate) fn lowered<R: RingFactory>(
        &self,
        ring: &PolyRing<R>,
        generators: &[Terms<R::Value>],
    ) -> Result<(FreeModule<R>, Values<R>)> {
        let all = ring.variable_names();
        let names: Vec<String> = self.variables.iter().map(|&v| all[v].clone()).collect();
        let order = ring.order().carried(all, &names);
        let own = PolyRing::ordered(ring.coefficients().clone(), names, order)?;

        let lower = |&at: &usize| {
            own.remap(ring, &generators[at], |old, new| {
                new.iter_mut().zip(&self.variables).for_each(|(exponent, &v)| *exponent = old[v]);
                true
            })
        };
        Ok(((&own).into(), self.generators.iter().map(lower).collect::<Result<_>>()?))
    }

    /// A value of its own ring in the whole one.
    pub(crate) fn raised<R: RingFactory>(
        &self,
        own: &PolyRing<R>,
        value: &Terms<R::Value>,
        ring: &PolyRing<R>,
    ) -> Result<Terms<R::Value>> {
        ring.remap(own, value, |old, new| {
            old.iter().zip(&self.variables).for_each(|(&exponent, &v)| new[v] = exponent);
            true
        })
    }
}
