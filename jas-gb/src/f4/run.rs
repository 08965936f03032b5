//! The F4 loop: all pairs of the lowest degree make one matrix.

use std::collections::BTreeMap;
use std::ops::Range;

use jas_core::internal::Arrange;
use jas_core::internal::{pack, sort_u128, spend, unpack};
use jas_core::sharing::{Steps, get, put, undecodable};
use jas_core::{PrimeField, Random, Result, RingFactory, context};
use jas_poly::FreeModule;
use jas_poly::packed::Layout;

use super::dense::Scratch;
use super::eliminate::{Method, System, Task, Terms, eliminate};
use super::matrix::Matrix;
use super::preprocess::{Builder, Built};
use super::store::{Residue, Shapes, Tails};
use super::trace::Step;
use crate::Options;
use crate::grading::{Grading, follows_degree};
use crate::hilbert_target::HilbertTarget;
use crate::linear::vectorised;
use crate::overflow::{Fault, fits, parallel};
use crate::pairs::Pairs;

/// How many pairs a thread takes at once.
const PAIRS_AT_ONCE: usize = 512;

/// The number of rows of a matrix, and those that gave something where they are known.
type Summary = (usize, Option<Vec<usize>>);

/// The work of one degree.
#[derive(Debug, Default)]
struct Bucket {
    generators: Vec<usize>,
    pairs: Vec<[u32; 2]>,
}

pub(super) struct Run<'a, C> {
    module: &'a FreeModule<PrimeField>,
    grading: Grading,
    target: Option<&'a HilbertTarget>,
    /// Under a degree order the degree of the lcm schedules better than sugar does.
    uses_sugar: bool,
    pub(super) shapes: Shapes,
    pub(super) tails: Tails<C>,
    pairs: Pairs,
    /// For each member of the basis: its element, and its sugar less the degree of its lead.
    members: Vec<usize>,
    ecarts: Vec<i128>,
    buckets: BTreeMap<i128, Bucket>,
    random: Random,
    /// How many of how many rows of the last matrix gave something.
    last_yield: (usize, usize),
    kept: Steps,
    pub(super) proved: bool,
    /// The matrices that gave something, where a trace is being learnt.
    pub(super) learnt: Option<Vec<Step>>,
}

impl<'a, C: Residue> Run<'a, C> {
    pub(super) fn new(
        module: &'a FreeModule<PrimeField>,
        layout: &Layout,
        options: &'a Options,
        kept: Steps,
        random: Random,
    ) -> Result<Self> {
        Ok(Self {
            module,
            grading: Grading::new(module, options.ecart.as_deref())?,
            target: options.expected.as_deref(),
            uses_sugar: !follows_degree(module, module.rank()) || options.ecart.is_some(),
            shapes: Shapes::new(layout),
            tails: Vec::new(),
            pairs: Pairs::new(
                layout.variables(),
                module.rank(),
                (module.rank() == 1).then_some(layout.variables()),
            ),
            members: Vec::new(),
            ecarts: Vec::new(),
            buckets: BTreeMap::new(),
            random,
            last_yield: (1, 1),
            kept,
            proved: true,
            learnt: None,
        })
    }

    fn field(&self) -> PrimeField {
        *self.module.ring().coefficients()
    }

    pub(super) fn add_generator(&mut self, generator: &jas_poly::Terms<u64>) -> Result<()> {
        let (flat, shapes) = (self.module.flat(), &mut self.shapes);
        let keys = flat.keys(generator, &shapes.layout);
        let mut monomials: Vec<u32> = keys
            .chunks_exact(shapes.layout.words())
            .rev()
            .map(|key| shapes.monomials.intern(key))
            .collect();
        let Some(lead) = monomials.pop() else { return Ok(()) };
        let degree = flat
            .unpack(generator)
            .map(|(exponents, _)| self.grading.degree(&exponents))
            .max()
            .unwrap_or(0);
        self.buckets.entry(degree).or_default().generators.push(shapes.all.len());
        let tail = monic_tail(flat.coefficients(), generator.coefficients())?;
        self.tails.push(shapes.push(lead, monomials, tail, usize::MAX));
        Ok(())
    }

    /// Completes the generators, and returns the elements of the reduced basis, ascending.
    pub(super) fn complete(&mut self) -> Result<Vec<usize>, Fault> {
        let mut done = 0;
        while let Some((degree, bucket)) = self.buckets.pop_first() {
            let waiting = bucket.pairs.len()
                + self.buckets.values().map(|bucket| bucket.pairs.len()).sum::<usize>();
            context::report(&format!("F4, degree {degree}"), done, Some(done + waiting))?;
            done += bucket.pairs.len();
            let leads = self.pairs.minimal().map(|member| self.pairs.leads().exponents(member));
            let most = self
                .target
                .map_or(Ok(usize::MAX), |target| target.missing(&self.grading, leads, degree))?;
            if most == 0 {
                continue;
            }
            let exact = self.learnt.is_some() || context::certifying();
            let task = if exact {
                Task::Echelon
            } else {
                Task::ProbableEchelon { seed: self.random.word() }
            };
            let name = |out: &mut Vec<u8>| put(&(degree, &bucket.generators, &bucket.pairs), out);
            for element in self.step(&name, task, most, &|run| run.preprocess(&bucket))? {
                context::check()?;
                self.add_member(element, degree);
            }
        }
        self.interreduce()
    }

    /// The two multiples of each of these pairs that the chain criterion leaves, and their lcms.
    fn needed(&self, pairs: &[[u32; 2]]) -> Result<(Vec<[u32; 2]>, Vec<u64>), Fault> {
        let (layout, leads) = (&self.shapes.layout, self.pairs.leads());
        let (mut lcm, mut key) = (vec![0; layout.variables()], vec![0; layout.words()]);
        let (mut needed, mut keys, mut all_fit) = (Vec::new(), Vec::new(), true);
        vectorised(
            #[inline(always)]
            || {
                for &pair in pairs {
                    let [i, j] = pair.map(|member| member as usize);
                    leads.write_lcm(i, j, &mut lcm);
                    if !self.pairs.is_superfluous(i, j, &lcm, &()) {
                        all_fit &= layout.pack(&lcm, &mut key);
                        needed.push(pair);
                        keys.extend_from_slice(&key);
                    }
                }
            },
        );
        context::check()?;
        fits(all_fit).map(|()| (needed, keys))
    }

    fn preprocess(&self, bucket: &Bucket) -> Result<Built, Fault> {
        let shapes = &self.shapes;
        let (mut builder, mut multiples) = (Builder::new(shapes), Vec::new());
        for round in bucket.pairs.chunks(32 * PAIRS_AT_ONCE * context::threads()) {
            for (pairs, lcms) in parallel(round.chunks(PAIRS_AT_ONCE), |pairs| self.needed(pairs))?
            {
                for (pair, lcm) in pairs.into_iter().zip(lcms.chunks_exact(shapes.layout.words())) {
                    let lcm = builder.intern(lcm);
                    let elements = pair.map(|member| self.members[member as usize]);
                    multiples
                        .extend(elements.map(|e| pack([0, lcm, shapes.all[e].length, e as u32])));
                }
            }
        }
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
        self.finish(builder, &bucket.generators)
    }

    /// The matrix with these elements as further rows to reduce.
    fn finish(&self, mut builder: Builder<'_>, elements: &[usize]) -> Result<Built, Fault> {
        for &element in elements {
            let lead = builder.intern(self.shapes.lead(element));
            builder.add_row(element, lead);
        }
        builder.finish(self.pairs.leads(), &self.members)
    }

    /// Makes and reduces a matrix, unless the checkpoint has the result. Returns the new elements.
    fn step(
        &mut self,
        name: &dyn Fn(&mut Vec<u8>),
        task: Task,
        most: usize,
        preprocess: &dyn Fn(&Self) -> Result<Built, Fault>,
    ) -> Result<Range<usize>, Fault> {
        let (mark, kept) = (self.shapes.mark(), self.kept.recall(name)?);
        let mut built = None;
        let summary: Summary = match kept {
            Some(bytes) => {
                let bytes = &mut &bytes[..];
                self.shapes.read(self.module, &mut self.tails, bytes)?;
                get(bytes)?
            }
            None => {
                let (matrix, free) = built.insert(preprocess(self)?);
                let summary = (matrix.rows.len(), self.reduce(matrix, free, task, most)?);
                self.kept.record(&|out| {
                    self.shapes.write_since(mark, &self.tails, out);
                    put(&summary, out);
                })?;
                summary
            }
        };
        let (new, (rows, useful)) = (mark.elements..self.shapes.all.len(), summary);
        self.last_yield = (new.len(), rows);
        self.proved &= task == Task::Tails || useful.is_some() || new.len() == most;
        if self.learnt.is_some() && !new.is_empty() {
            let (matrix, free) = built.map_or_else(|| preprocess(self), Ok)?;
            if useful.iter().flatten().any(|&row| row >= matrix.rows.len()) {
                return Err(undecodable().into());
            }
            let stored = |key| self.shapes.monomials.find(key).unwrap_or(u32::MAX);
            let ids = free.chunks_exact(self.shapes.layout.words()).map(stored).collect();
            let step = Step::new(matrix, task, useful, ids, new.len());
            self.learnt.get_or_insert_default().push(step);
        }
        Ok(new)
    }

    /// Reduces a matrix whose free columns have the keys `free`, and stores what comes of it.
    /// Returns the rows that gave it, where they are known.
    fn reduce(
        &mut self,
        matrix: &Matrix,
        free: &[u64],
        task: Task,
        most: usize,
    ) -> Result<Option<Vec<usize>>> {
        spend((Matrix::size(&matrix.pivots) + Matrix::size(&matrix.rows)) as u64)?;
        let (found, among) = self.last_yield;
        // The share of a few rows says little about many.
        let expected = (found * matrix.rows.len() / among.max(1)).min(16 * found + 8);
        let guess = 7 * expected.min(3 * matrix.rows.len() / 10) / 10;
        let system = System { matrix, tails: &self.tails, field: self.field(), most, guess };
        let outcome = eliminate(system, task, &Method::default(), &mut Scratch::default())?;
        let (words, shapes) = (self.shapes.layout.words(), &mut self.shapes);
        let (first_support, mut ids) = (shapes.supports.len(), vec![u32::MAX; free.len() / words]);
        for (k, Terms { mut columns, mut values }) in outcome.rows.into_iter().enumerate() {
            for column in &mut columns {
                let at = *column as usize;
                if ids[at] == u32::MAX {
                    ids[at] = shapes.monomials.intern(&free[at * words..][..words]);
                }
                *column = ids[at];
            }
            let lead = if task == Task::Tails { None } else { values.pop().and(columns.pop()) };
            let lead = lead.unwrap_or_else(|| shapes.all[matrix.rows[k].element as usize].lead);
            self.tails.push(shapes.push(lead, columns, values, first_support));
        }
        Ok(outcome.useful)
    }

    fn add_member(&mut self, element: usize, sugar: i128) {
        let lead = self.shapes.layout.exponents(self.shapes.lead(element));
        let (new, degree) = (self.members.len(), self.grading.degree(&lead));
        self.members.push(element);
        self.ecarts.push(if self.uses_sugar { sugar - degree } else { 0 });
        let component = self.grading.component(&lead);
        let (partners, superseded) = vectorised(
            #[inline(always)]
            || self.pairs.insert(&lead, component, &()),
        );
        let mut lcm = lead.clone();
        superseded.into_iter().for_each(|member| self.pairs.retire(member));
        // The S-polynomial of two monomials is zero.
        let has_tail = |member: usize| self.shapes.all[self.members[member]].length > 0;
        for partner in partners.into_iter().filter(|&partner| has_tail(partner) || has_tail(new)) {
            self.pairs.leads().write_lcm(partner, new, &mut lcm);
            let degree = self.grading.degree(&lcm) + self.ecarts[partner].max(self.ecarts[new]);
            self.buckets.entry(degree).or_default().pairs.push([partner as u32, new as u32]);
        }
        if self.module.rank() == 1 && lead.iter().all(|&e| e == 0) {
            self.buckets.clear();
        }
    }

    fn interreduce(&mut self) -> Result<Vec<usize>, Fault> {
        context::report("reducing the basis", 0, None)?;
        let (shapes, leads) = (&self.shapes, self.pairs.leads());
        let (mut reducible, mut exponents) =
            (vec![None; shapes.monomials.len()], vec![0; shapes.layout.variables()]);
        let mut is_reducible = |&id: &u32| {
            *reducible[id as usize].get_or_insert_with(|| {
                shapes.layout.unpack(shapes.monomials.key(id), &mut exponents);
                leads.find_divisor(&exponents, 0, |_| true).is_some()
            })
        };
        let (unreduced, mut basis): (Vec<usize>, Vec<usize>) = (self.pairs.minimal())
            .map(|member| self.members[member])
            .partition(|&element| shapes.tail(element).iter().any(&mut is_reducible));
        let preprocess = |run: &Self| {
            let (mut matrix, free) = run.finish(Builder::new(&run.shapes), &unreduced)?;
            // Long tails come first, so that shorter ones can share their supports.
            matrix.rows.reverse();
            Ok((matrix, free))
        };
        basis.extend(self.step(
            &|out| put(&unreduced, out),
            Task::Tails,
            usize::MAX,
            &preprocess,
        )?);
        basis.arrange_by(|&a, &b| self.shapes.lead(a).cmp(self.shapes.lead(b)));
        Ok(basis)
    }
}

/// The ascending tail of the monic multiple of a polynomial with these descending coefficients.
pub(super) fn monic_tail<C: Residue>(field: &PrimeField, coefficients: &[u64]) -> Result<Vec<C>> {
    let inverse = field.inverse(&coefficients[0])?;
    Ok(coefficients[1..].iter().rev().map(|&c| C::new(field.times(c, inverse))).collect())
}
