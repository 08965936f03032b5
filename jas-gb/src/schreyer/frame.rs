//! The frame: the leading terms of all syzygies, which follow from those of the basis alone.
//!
//! The generators of one level that lead in the same component are siblings. A generator with the
//! leading monomial m has a child for each minimal generator of (earlier siblings) : m.

use std::collections::BTreeMap;

use jas_core::internal::Arrange;
use jas_core::{Error, Result, context};

use super::lift::Fate;
use super::monomials::{Monomials, ONE};

/// A generator, whose image leads with `monomial` times the generator `parent` one level down.
#[derive(Clone, Copy)]
pub(super) struct Generator {
    pub monomial: u32,
    pub parent: u32,
    pub degree: i64,
}

/// One free module of the resolution.
#[derive(Default)]
pub(super) struct Level {
    /// By ascending parent.
    pub generators: Vec<Generator>,
    /// Where the children of each parent start, and the end.
    starts: Vec<u32>,
    /// For each parent, the variables in its children's monomials.
    pub masks: Vec<u64>,
    /// The generators of each degree.
    pub by_degree: BTreeMap<i64, Vec<u32>>,
}

impl Level {
    fn push(&mut self, generator: Generator) {
        self.by_degree.entry(generator.degree).or_default().push(self.generators.len() as u32);
        self.generators.push(generator);
    }

    /// The generators of the minimal resolution, by ascending degree.
    pub fn staying(&self, fates: &[Fate]) -> impl Iterator<Item = usize> {
        let members = self.by_degree.values().flatten().map(|&member| member as usize);
        members.filter(|&member| fates[member] == Fate::Stays)
    }

    /// The first child of `parent` whose monomial divides this one.
    #[inline]
    pub fn divisor(&self, monomials: &Monomials, monomial: u32, parent: u32) -> Option<u32> {
        let mut children = self.starts[parent as usize]..self.starts[parent as usize + 1];
        children
            .find(|&child| monomials.divides(self.generators[child as usize].monomial, monomial))
    }
}

pub(super) struct Frame {
    pub monomials: Monomials,
    pub levels: Vec<Level>,
    weights: Vec<u64>,
}

impl Frame {
    /// The frame up to the level `top`, for a free module with these degrees and a minimal basis
    /// with these (monomial, component) as leading terms.
    pub fn new(
        monomials: Monomials,
        weights: &[u64],
        degrees: &[i64],
        leads: impl Iterator<Item = (u32, u32)>,
        top: usize,
    ) -> Result<Self> {
        let mut ground = Level::default();
        degrees
            .iter()
            .for_each(|&degree| ground.push(Generator { monomial: ONE, parent: 0, degree }));
        let mut frame = Self { monomials, levels: vec![ground], weights: weights.to_vec() };
        let mut components = vec![Vec::new(); degrees.len()];
        leads.for_each(|(monomial, component)| components[component as usize].push(monomial));
        frame.grow(|_, _, parent, children| children.append(&mut components[parent]))?;
        while frame.levels.len() <= top
            && frame.levels.last().is_some_and(|l| !l.generators.is_empty())
        {
            frame.grow(|monomials, level, parent, children| {
                let Generator { monomial, parent: above, .. } = level.generators[parent];
                for sibling in &level.generators[level.starts[above as usize] as usize..parent] {
                    let quotient = monomials.quotient(sibling.monomial, monomial);
                    if !children.iter().any(|&child| monomials.divides(child, quotient)) {
                        children.retain(|&child| !monomials.divides(quotient, child));
                        children.push(quotient);
                    }
                }
            })?;
        }
        Ok(frame)
    }

    fn weight(&self, monomial: u32) -> u128 {
        let factors = self.weights.iter().zip(self.monomials.exponents(monomial));
        factors.fold(0, |sum, (&w, &e)| sum.saturating_add(u128::from(w) * u128::from(e)))
    }

    /// Adds a level, given a way to list the monomials of a generator's children.
    fn grow(
        &mut self,
        mut list: impl FnMut(&mut Monomials, &Level, usize, &mut Vec<u32>),
    ) -> Result<()> {
        let held: usize = self.levels.iter().map(|level| level.generators.len()).sum();
        let (mut next, mut children, mut weights) = (Level::default(), Vec::new(), Vec::new());
        let last = &self.levels[self.levels.len() - 1];
        for parent in 0..last.generators.len() {
            if parent % 64 == 0 {
                context::check()?;
                context::reserve((held + next.generators.len()) as f64 * 48.0, "this resolution")?;
            }
            children.clear();
            list(&mut self.monomials, last, parent, &mut children);
            while children.iter().any(|&child| child as usize >= weights.len()) {
                weights.push(self.weight(weights.len() as u32));
            }
            // By degree, then descending in revlex: a stable ideal's frame is then minimal.
            let reversed = |&child: &u32| self.monomials.exponents(child).iter().rev();
            children.arrange_by(|a, b| {
                weights[*a as usize]
                    .cmp(&weights[*b as usize])
                    .then_with(|| reversed(a).cmp(reversed(b)))
            });
            next.starts.push(next.generators.len() as u32);
            next.masks
                .push(children.iter().fold(0, |mask, &child| mask | self.monomials.mask(child)));
            for &monomial in &children {
                let weight = i64::try_from(weights[monomial as usize]).ok();
                let degree = weight.and_then(|w| w.checked_add(last.generators[parent].degree));
                let degree =
                    degree.filter(|_| next.generators.len() < 1 << 31).ok_or_else(|| {
                        Error::limit("a degree of the resolution passes 2^63, or a rank 2^31")
                    })?;
                next.push(Generator { monomial, parent: parent as u32, degree });
            }
        }
        next.starts.push(next.generators.len() as u32);
        self.levels.push(next);
        Ok(())
    }
}
