//! The F4 loop: all pairs of the lowest degree make one matrix.

use std::collections::BTreeMap;

use jas_core::{PrimeField, Random, Result, RingFactory, context};
use jas_poly::FreeModule;
use jas_poly::packed::Layout;

use super::eliminate::{System, Task, Terms, eliminate};
use super::matrix::{Builder, Matrix};
use super::store::{Residue, Shapes, Tails};
use super::trace::Step;
use crate::Options;
use crate::grading::{Grading, follows_degree};
use crate::hilbert_target::HilbertTarget;
use crate::overflow::{Fault, fits};
use crate::pairs::Pairs;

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
    /// The share of the last matrix's rows that gave something.
    last_yield: f64,
    last_entries: usize,
    pub(super) proved: bool,
    /// The matrices that gave something, where a trace is being learnt.
    pub(super) steps: Option<Vec<Step>>,
}

impl<'a, C: Residue> Run<'a, C> {
    pub(super) fn new(
        module: &'a FreeModule<PrimeField>,
        layout: &Layout,
        options: &'a Options,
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
            random: context::random(),
            last_yield: 1.0,
            last_entries: 0,
            proved: true,
            steps: None,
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
            let (matrix, free) = self.preprocess(bucket)?;
            let exact = self.steps.is_some() || context::certifying();
            let task = if exact {
                Task::Echelon
            } else {
                Task::ProbableEchelon { seed: self.random.word() }
            };
            for element in self.reduce(matrix, &free, task, most)? {
                self.add_member(element, degree);
            }
        }
        self.interreduce()
    }

    fn preprocess(&self, bucket: Bucket) -> Result<(Matrix, Vec<u64>), Fault> {
        let (shapes, leads) = (&self.shapes, self.pairs.leads());
        let (mut builder, mut multiples) = (Builder::new(shapes, self.last_entries), Vec::new());
        let mut key = vec![0; shapes.layout.words()];
        for (count, pair) in bucket.pairs.into_iter().enumerate() {
            if count % 4096 == 0 {
                context::check()?;
            }
            let [i, j] = pair.map(|member| member as usize);
            let lcm = leads.lcm(i, j);
            if !self.pairs.is_superfluous(i, j, &lcm, &()) {
                fits(shapes.layout.pack(&lcm, &mut key))?;
                let lcm = builder.intern(&key);
                multiples.extend([i, j].map(|member| {
                    (lcm, shapes.all[self.members[member]].length, self.members[member])
                }));
            }
        }
        multiples.sort_unstable();
        multiples.dedup();
        for same in multiples.chunk_by(|a, b| a.0 == b.0) {
            context::check()?;
            builder.add_pivot(same[0].2, same[0].0)?;
            same[1..].iter().try_for_each(|&(lcm, _, element)| builder.add_row(element, lcm))?;
        }
        for element in bucket.generators {
            let lead = builder.intern(shapes.lead(element));
            builder.add_row(element, lead)?;
        }
        builder.finish(leads, &self.members)
    }

    /// Reduces a matrix whose free columns have the keys `free`, and stores what comes of it.
    fn reduce(
        &mut self,
        matrix: Matrix,
        free: &[u64],
        task: Task,
        most: usize,
    ) -> Result<std::ops::Range<usize>> {
        let guess = (0.7 * self.last_yield.min(0.3) * matrix.rows.len() as f64) as usize;
        let outcome = eliminate(
            System { matrix: &matrix, tails: &self.tails, field: self.field(), most, guess },
            task,
        )?;
        self.last_entries = matrix.stored_entries();
        self.last_yield = outcome.rows.len() as f64 / matrix.rows.len().max(1) as f64;
        self.proved &=
            task == Task::Tails || outcome.useful.is_some() || outcome.rows.len() == most;
        let (words, shapes) = (self.shapes.layout.words(), &mut self.shapes);
        let (first, first_support) = (shapes.all.len(), shapes.supports.len());
        let mut ids = vec![u32::MAX; free.len() / words];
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
        if let Some(steps) = self.steps.as_mut().filter(|_| shapes.all.len() > first) {
            steps.push(Step::new(matrix, task, outcome.useful, ids, shapes.all.len() - first));
        }
        Ok(first..shapes.all.len())
    }

    fn add_member(&mut self, element: usize, sugar: i128) {
        let lead = self.shapes.layout.exponents(self.shapes.lead(element));
        let (new, degree) = (self.members.len(), self.grading.degree(&lead));
        self.members.push(element);
        self.ecarts.push(if self.uses_sugar { sugar - degree } else { 0 });
        let (partners, superseded) = self.pairs.insert(&lead, self.grading.component(&lead), &());
        superseded.into_iter().for_each(|member| self.pairs.retire(member));
        // The S-polynomial of two monomials is zero.
        let has_tail = |member: usize| self.shapes.all[self.members[member]].length > 0;
        for partner in partners.into_iter().filter(|&partner| has_tail(partner) || has_tail(new)) {
            let degree = self.grading.degree(&self.pairs.leads().lcm(partner, new))
                + self.ecarts[partner].max(self.ecarts[new]);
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
        let (mut builder, mut basis) = (Builder::new(shapes, self.last_entries), Vec::new());
        for element in self.pairs.minimal().map(|member| self.members[member]) {
            if shapes.tail(element).iter().any(&mut is_reducible) {
                let lead = builder.intern(shapes.lead(element));
                builder.add_row(element, lead)?;
            } else {
                basis.push(element);
            }
        }
        let (mut matrix, free) = builder.finish(leads, &self.members)?;
        // Long tails come first, so that shorter ones can share their supports.
        matrix.rows.reverse();
        basis.extend(self.reduce(matrix, &free, Task::Tails, usize::MAX)?);
        basis.sort_by_key(|&element| self.shapes.lead(element));
        Ok(basis)
    }
}

/// The ascending tail of the monic multiple of a polynomial with these descending coefficients.
pub(super) fn monic_tail<C: Residue>(field: &PrimeField, coefficients: &[u64]) -> Result<Vec<C>> {
    let inverse = field.inverse(&coefficients[0])?;
    Ok(coefficients[1..].iter().rev().map(|&c| C::new(field.times(c, inverse))).collect())
}
