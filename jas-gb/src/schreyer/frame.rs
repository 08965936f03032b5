//! The Schreyer frame: the leading terms of all syzygies, which follow from those of the basis
//! alone (La Scala and Stillman, "Strategies for computing minimal free resolutions", 1998).
//!
//! The generators of one level that lead in the same component are siblings. A generator with the
//! leading monomial m has a child for each minimal generator of (earlier siblings) : m.

use std::collections::BTreeMap;

use jas_core::internal::Arrange;
use jas_core::{Error, Result, context};

use super::monomials::{Monomials, ONE, Place};

/// After so many parents the limits are checked.
const PARENTS_BETWEEN_CHECKS: usize = 64;

/// About what a generator takes in all tables together.
const GENERATOR_BYTES: f64 = 48.0;

/// A basis vector of a level.
#[derive(Clone, Copy)]
pub(super) struct Generator {
    /// Where its image leads. The component is its parent, one level down.
    pub lead: Place,
    pub degree: i64,
}

/// One free module of the resolution.
#[derive(Default)]
pub(super) struct Level {
    /// By ascending parent.
    pub generators: Vec<Generator>,
    /// The generators of each degree.
    pub by_degree: BTreeMap<i64, Vec<u32>>,
    /// For each parent, the variables in the monomials of its children.
    pub masks: Vec<u64>,
    /// Where the children of each parent start, and where the last ones end.
    starts: Vec<u32>,
}

impl Level {
    fn push(&mut self, generator: Generator) -> Result<()> {
        let number = i32::try_from(self.generators.len());
        let number = number.map_err(|_| Error::limit("a rank of the resolution passes 2^31"))?;
        self.by_degree.entry(generator.degree).or_default().push(number as u32);
        self.generators.push(generator);
        Ok(())
    }

    /// The first generator whose leading term divides this one.
    #[inline]
    pub fn divisor(&self, place: Place, monomials: &Monomials) -> Option<u32> {
        let parent = place.component as usize;
        let mut children = self.starts[parent]..self.starts[parent + 1];
        children.find(|&child| {
            monomials.divides(self.generators[child as usize].lead.monomial, place.monomial)
        })
    }

    /// The monomials of the children of one of these generators.
    fn children(&self, parent: usize, monomials: &mut Monomials) -> Vec<u32> {
        let lead = self.generators[parent].lead;
        let eldest = self.starts[lead.component as usize] as usize;

        let mut children = Vec::new();
        for sibling in &self.generators[eldest..parent] {
            let quotient = monomials.quotient(sibling.lead.monomial, lead.monomial);
            monomials.add_generator(&mut children, quotient);
        }
        children
    }
}

pub(super) struct Frame {
    pub monomials: Monomials,
    pub levels: Vec<Level>,
}

impl Frame {
    /// The frame up to the level `top`, for a free module with these degrees and a minimal basis
    /// with these leading terms. It ends early with a level that is empty.
    pub fn new(monomials: Monomials, degrees: &[i64], leads: &[Place], top: usize) -> Result<Self> {
        let mut ground = Level::default();
        for &degree in degrees {
            ground.push(Generator { lead: Place { monomial: ONE, component: 0 }, degree })?;
        }
        let mut frame = Self { monomials, levels: vec![ground] };

        let mut by_component = vec![Vec::new(); degrees.len()];
        for lead in leads {
            by_component[lead.component as usize].push(lead.monomial);
        }
        frame.grow(&mut |_, parent, _| std::mem::take(&mut by_component[parent]))?;

        while frame.levels.len() <= top && !frame.last().generators.is_empty() {
            frame.grow(&mut Level::children)?;
        }
        Ok(frame)
    }

    fn last(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }

    /// Adds a level, given a way to list the monomials of the children of a generator.
    fn grow(
        &mut self,
        children_of: &mut dyn FnMut(&Level, usize, &mut Monomials) -> Vec<u32>,
    ) -> Result<()> {
        let held: usize = self.levels.iter().map(|level| level.generators.len()).sum();
        let last = &self.levels[self.levels.len() - 1];
        let monomials = &mut self.monomials;
        let mut next = Level::default();

        for (parent, generator) in last.generators.iter().enumerate() {
            if parent.is_multiple_of(PARENTS_BETWEEN_CHECKS) {
                let count = held + next.generators.len();
                context::check()?;
                context::reserve(count as f64 * GENERATOR_BYTES, "this resolution")?;
            }

            let mut children = children_of(last, parent, monomials);
            sort_siblings(&mut children, monomials);

            next.starts.push(next.generators.len() as u32);
            next.masks.push(children.iter().fold(0, |mask, &child| mask | monomials.mask(child)));
            for monomial in children {
                let lead = Place { monomial, component: parent as u32 };
                let degree = monomials.degree_above(generator.degree, monomial)?;
                next.push(Generator { lead, degree })?;
            }
        }

        next.starts.push(next.generators.len() as u32);
        self.levels.push(next);
        Ok(())
    }
}

/// By degree, then descending in revlex. The frame of a stable ideal is then minimal.
fn sort_siblings(siblings: &mut [u32], monomials: &Monomials) {
    if siblings.len() < 2 {
        return;
    }
    let reversed = |monomial| monomials.exponents(monomial).iter().rev();
    siblings.arrange_by(|&a, &b| {
        let by_degree = monomials.degree(a).cmp(&monomials.degree(b));
        by_degree.then_with(|| reversed(a).cmp(reversed(b)))
    });
}
