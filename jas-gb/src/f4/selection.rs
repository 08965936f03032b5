//! The pairs of a run. All those of the lowest degree make one matrix: the normal strategy.

use std::collections::BTreeMap;
use std::ops::Range;

use jas_core::internal::{pack, sort_u128, unpack};
use jas_core::{Result, context};
use jas_poly::internal::prelude::*;

use super::symbolic::{Builder, Reducers, Shapes};
use crate::Options;
use crate::grading::{Grading, follows_degree};
use crate::kernels::vectorised;
use crate::options::Goal;
use crate::overflow::{Fault, parallel};
use crate::pairs::{DivisorIndex, Pairs};
use crate::skeleton::Skeleton;

/// How many pairs a thread takes at once, and how many such parts it has in a round.
const PAIRS_AT_ONCE: usize = 512;
const PARTS_IN_A_ROUND: usize = 32;

/// The work of one degree.
#[derive(Debug, Default)]
pub(super) struct Bucket {
    /// Elements.
    pub(super) generators: Vec<usize>,
    /// Members.
    pub(super) pairs: Vec<[u32; 2]>,
}

pub(super) struct Selection {
    pub(super) grading: Grading,
    /// Under a degree order the degree of the lcm schedules better than sugar does.
    uses_sugar: bool,
    is_ideal: bool,
    pairs: Pairs,
    /// For each member of the basis: its element, and its sugar less the degree of its lead.
    members: Vec<usize>,
    ecarts: Vec<i128>,
    buckets: BTreeMap<i128, Bucket>,
}

impl Selection {
    pub(super) fn new(module: &Skeleton, options: &Options) -> Result<Self> {
        let variables = module.flat().variable_count();
        let rank = if options.goal == Goal::Basis { module.rank() } else { module.split() };
        let is_ideal = rank == 1;
        Ok(Self {
            grading: Grading::new(module, options.ecart.as_deref())?,
            uses_sugar: !follows_degree(module, rank) || options.ecart.is_some(),
            is_ideal,
            pairs: Pairs::new(
                variables,
                module.rank(),
                is_ideal.then_some(module.ring().variable_count()),
            ),
            members: Vec::new(),
            ecarts: Vec::new(),
            buckets: BTreeMap::new(),
        })
    }

    /// The degrees of the generators that wait, if they are polynomials that are treated by degree.
    pub(super) fn generator_degrees(&self) -> Option<Vec<i128>> {
        let is_plain = !self.uses_sugar && self.grading.shifts == [0] && self.members.is_empty();
        let degrees = |(&degree, bucket): (&i128, &Bucket)| vec![degree; bucket.generators.len()];
        is_plain.then(|| self.buckets.iter().flat_map(degrees).collect())
    }

    pub(super) fn add_generator(&mut self, element: usize, degree: i128) {
        self.buckets.entry(degree).or_default().generators.push(element);
    }

    /// Makes some elements members of the basis, and notes their pairs.
    pub(super) fn add_members(
        &mut self,
        shapes: &Shapes,
        elements: Range<usize>,
        sugar: i128,
    ) -> Result<()> {
        let mut leads = Vec::with_capacity(elements.len());
        for element in elements {
            let lead = shapes.monoid.exponents(shapes.lead(element));
            self.members.push(element);
            self.ecarts.push(if self.uses_sugar { sugar - self.grading.degree(&lead) } else { 0 });
            leads.push((self.grading.component(&lead), lead));
        }

        // The S-polynomial of two monomials is zero.
        let has_tail = |member: usize| shapes.all[self.members[member]].length > 0;
        let with_degrees = |index: &DivisorIndex, new: usize, partners: Vec<usize>| {
            let mut lcm = vec![0; shapes.monoid.variables()];
            let mut pairs = Vec::with_capacity(partners.len());
            for partner in partners.into_iter().filter(|&other| has_tail(other) || has_tail(new)) {
                index.write_lcm(partner, new, &mut lcm);
                let degree = self.grading.degree(&lcm) + self.ecarts[partner].max(self.ecarts[new]);
                pairs.push((degree, [partner as u32, new as u32]));
            }
            pairs
        };

        self.pairs.insert_all(&leads, &with_degrees, &mut |lead, pairs| {
            for (degree, pair) in pairs {
                self.buckets.entry(degree).or_default().pairs.push(pair);
            }
            let is_one = lead[..self.grading.variables()].iter().all(|&exponent| exponent == 0);
            if self.is_ideal && is_one {
                self.buckets.clear();
            }
        })
    }

    /// Takes the generators for a basis: they become members, and no pair is left.
    pub(super) fn accept_generators(&mut self, shapes: &Shapes) -> Result<()> {
        for (degree, bucket) in std::mem::take(&mut self.buckets) {
            for element in bucket.generators {
                let lead = shapes.monoid.exponents(shapes.lead(element));
                if self.pairs.leads().find_divisor(&lead, 0, |_| true).is_none() {
                    self.add_members(shapes, element..element + 1, degree)?;
                }
            }
        }
        self.buckets.clear();
        Ok(())
    }

    /// The work of the lowest degree.
    pub(super) fn pop(&mut self) -> Option<(i128, Bucket)> {
        self.buckets.pop_first()
    }

    /// The number of pairs that wait.
    pub(super) fn len(&self) -> usize {
        self.buckets.values().map(|bucket| bucket.pairs.len()).sum()
    }

    /// The leading monomials of the minimal basis so far.
    pub(super) fn leads(&self) -> impl Iterator<Item = &[u64]> {
        self.pairs.minimal().map(|member| self.pairs.leads().exponents(member))
    }

    /// Their elements.
    pub(super) fn minimal(&self) -> impl Iterator<Item = usize> {
        self.pairs.minimal().map(|member| self.members[member])
    }

    pub(super) fn reducers(&self) -> Reducers<'_> {
        Reducers { leads: self.pairs.leads(), elements: &self.members }
    }

    /// Whether the criteria leave anything of a bucket.
    pub(super) fn has_work(&self, bucket: &Bucket) -> bool {
        let is_needed = |pair: &[u32; 2]| {
            let [i, j] = pair.map(|member| member as usize);
            !self.pairs.is_superfluous(i, j, &self.pairs.leads().lcm(i, j), &())
        };
        !bucket.generators.is_empty() || bucket.pairs.iter().any(is_needed)
    }

    /// Adds the rows of a bucket to a matrix, and returns how many pairs and generators they are from.
    pub(super) fn add_rows(
        &self,
        shapes: &Shapes,
        bucket: &Bucket,
        builder: &mut Builder<'_>,
    ) -> Result<usize, Fault> {
        let mut multiples = Vec::new();
        for round in bucket.pairs.chunks(PARTS_IN_A_ROUND * PAIRS_AT_ONCE * context::threads()) {
            let parts = parallel(round.chunks(PAIRS_AT_ONCE), |pairs| self.needed(shapes, pairs))?;
            for (pairs, lcms) in parts {
                for (pair, lcm) in pairs.into_iter().zip(lcms.chunks_exact(shapes.monoid.words())) {
                    let lcm = builder.intern(lcm);
                    for element in pair.map(|member| self.members[member as usize]) {
                        multiples.push(pack([0, lcm, shapes.all[element].length, element as u32]));
                    }
                }
            }
        }
        let count = multiples.len() / 2 + bucket.generators.len();

        // The shortest multiple with each lcm is its pivot.
        sort_u128(&mut multiples);
        multiples.dedup();
        let mut last = None;
        for [_, lcm, _, element] in multiples.into_iter().map(unpack) {
            if last.replace(lcm) == Some(lcm) {
                builder.add_row(element as usize, lcm);
            } else {
                builder.add_pivot(element as usize, lcm);
            }
        }

        bucket.generators.iter().for_each(|&element| builder.add_element(element));
        Ok(count)
    }

    /// The pairs that the chain criterion leaves of these, and the keys of their lcms.
    fn needed(
        &self,
        shapes: &Shapes,
        pairs: &[[u32; 2]],
    ) -> Result<(Vec<[u32; 2]>, Vec<u64>), Fault> {
        let mut lcm = vec![0; shapes.monoid.variables()];
        let mut key = vec![0; shapes.monoid.words()];
        let mut needed = Vec::new();
        let mut keys = Vec::new();

        context::check()?;
        vectorised(
            #[inline(always)]
            || {
                for &pair in pairs {
                    let [i, j] = pair.map(|member| member as usize);
                    self.pairs.leads().write_lcm(i, j, &mut lcm);
                    if !self.pairs.is_superfluous(i, j, &lcm, &()) {
                        shapes.monoid.pack(&lcm, &mut key)?;
                        needed.push(pair);
                        keys.extend_from_slice(&key);
                    }
                }
                Ok((needed, keys))
            },
        )
    }
}
