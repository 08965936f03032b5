//! The main loop of F4.

use std::ops::Range;
use std::time::Instant;

use jas_core::internal::sharing::{self, Steps, get, put, undecodable};
use jas_core::internal::{Arrange, note, pause, resumes_format_1, spend};
use jas_core::{Random, Result, context};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;

use super::generic::GenericRanks;
use super::rows::{Method, Request, Rows, Scratch, Task};
use super::script::{Scene, Script};
use super::selection::{Bucket, Selection};
use super::symbolic::{Builder, Matrix, Monoid, Shapes};
use super::trace::{LearntMatrix, Trace};
use super::{Structure, boolean};
use crate::Options;
use crate::overflow::{Fault, widening};
use crate::report::{Report, Step};
use crate::skeleton::{Exponents, Monomials, Skeleton, is_monomial};

const UNKNOWN: u32 = u32::MAX;

/// What a run is to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Basis,
    /// The same with a trace.
    Trace,
    /// The same with a script, and exact linear algebra throughout.
    Script,
}

/// All of a problem but its coefficients.
pub(super) struct Setting<'a> {
    pub(super) module: &'a Skeleton,
    /// None is zero. The rows have their coefficients as the first elements.
    pub(super) generators: &'a [Monomials],
    pub(super) options: &'a Options,
    pub(super) purpose: Purpose,
    /// The course to take, in place of treating pairs.
    pub(super) script: Option<&'a Script>,
    /// Names the problem for a checkpoint.
    pub(super) describe: &'a dyn Fn(&Layout, &mut Vec<u8>),
    pub(super) random: Random,
}

pub(super) struct Finished {
    pub(super) structure: Structure,
    pub(super) trace: Option<Trace>,
    pub(super) script: Script,
}

pub(super) fn complete(
    setting: &Setting<'_>,
    rows: &mut dyn Rows,
    report: &mut Report,
) -> Result<Finished> {
    let flat = setting.module.flat();
    widening(flat, flat.common_layout(setting.generators), |layout| {
        rows.truncate(setting.generators.len());
        let mut run = Run::new(setting, layout, rows)?;
        let basis = match setting.script {
            Some(script) => run.follow(script)?,
            None => run.complete().and_then(|()| run.interreduce())?,
        };

        let script = Script { scenes: run.scenes, basis: basis.clone() };
        let structure = Structure::new(run.shapes.into_packed()?, basis);
        let trace = (setting.purpose == Purpose::Trace)
            .then(|| Trace::new(structure.clone(), setting.generators.len(), run.learnt));
        report.merge(run.report);
        Ok(Finished { structure, trace, script })
    })
}

/// A matrix with the keys of its last columns, and the number of pairs that it is from.
struct Built {
    matrix: Matrix,
    keys: Vec<u64>,
    pairs: usize,
}

impl Built {
    fn free_keys(&self, words: usize) -> &[u64] {
        &self.keys[self.keys.len() - self.matrix.free_columns() * words..]
    }
}

/// What is to be done with one matrix.
struct Job<'a> {
    /// Tells it from all others in a checkpoint.
    name: &'a dyn Fn(&mut Vec<u8>),
    /// Adds its rows, and returns the number of pairs that they are from.
    add_rows: &'a dyn Fn(&Shapes, &Selection, &mut Builder<'_>) -> Result<usize, Fault>,
    degree: Option<i128>,
    task: Task,
    greatest_rank: usize,
}

/// The number of rows of a matrix, and those that gave something where they are known.
type Summary = (usize, Option<Vec<usize>>);

struct Run<'a> {
    setting: &'a Setting<'a>,
    shapes: Shapes,
    rows: &'a mut dyn Rows,
    selection: Selection,
    /// Until the generators are seen not to be generic.
    generic: Option<GenericRanks>,
    random: Random,
    /// How many of how many rows of the last matrix gave something.
    last_yield: (usize, usize),
    /// How many columns it had.
    last_columns: usize,
    checkpoint: Steps,
    /// The matrices that gave something, where a trace is being learnt.
    learnt: Vec<LearntMatrix>,
    /// The same for a script.
    scenes: Vec<Scene>,
    report: Report,
}

impl<'a> Run<'a> {
    fn new(
        setting: &'a Setting<'a>,
        layout: &Layout,
        rows: &'a mut dyn Rows,
    ) -> Result<Self, Fault> {
        let Setting { module, generators, options, .. } = *setting;
        let is_boolean = rows.are_bits() && boolean::has_field_equations(module, generators);
        let monoid = if is_boolean { Monoid::squarefree(layout) } else { Monoid::packed(layout) };

        let mut run = Self {
            setting,
            shapes: Shapes::new(monoid),
            rows,
            selection: Selection::new(module, options)?,
            generic: None,
            random: setting.random.clone(),
            last_yield: (1, 1),
            last_columns: 0,
            checkpoint: Steps::new(&|out| (setting.describe)(layout, out)),
            learnt: Vec::new(),
            scenes: Vec::new(),
            report: Report::default(),
        };
        if is_boolean {
            run.add_boolean_generators()?;
        } else {
            for generator in generators {
                let degree = run.selection.grading.top_degree(module, generator);
                let element = run.shapes.push_keys(&module.flat().keys(generator, layout));
                run.selection.add_generator(element, degree);
            }
        }
        if options.is_basis && setting.script.is_none() {
            run.selection.accept_generators(&run.shapes)?;
        }

        // The steps in a checkpoint of format 1 include those that a bound would skip.
        if !resumes_format_1() {
            run.generic = run.selection.generator_degrees().and_then(GenericRanks::new);
        }
        Ok(run)
    }

    fn add_boolean_generators(&mut self) -> Result<(), Fault> {
        let module = self.setting.module;
        for equation in boolean::field_equations(module) {
            let (element, degree) = self.add_element(&equation)?;
            self.selection.add_members(&self.shapes, element..element + 1, degree)?;
        }

        for generator in self.setting.generators {
            let monomials = boolean::reduced(module, generator);
            if !monomials.is_empty() {
                let (element, degree) = self.add_element(&monomials)?;
                self.selection.add_generator(element, degree);
            }
        }
        Ok(())
    }

    /// The element with these descending monomials, and its degree.
    fn add_element(&mut self, monomials: &[Exponents]) -> Result<(usize, i128), Fault> {
        let words = self.shapes.monoid.words();
        let mut keys = vec![0; monomials.len() * words];
        for (monomial, key) in monomials.iter().zip(keys.chunks_exact_mut(words)) {
            self.shapes.monoid.pack(monomial, key)?;
        }

        let degrees = monomials.iter().map(|monomial| self.selection.grading.degree(monomial));
        let degree = degrees.max().unwrap_or(0);
        Ok((self.shapes.push_keys(&keys), degree))
    }

    fn complete(&mut self) -> Result<(), Fault> {
        let options = self.setting.options;
        let mut done = 0;
        while let Some((degree, bucket)) = self.selection.pop() {
            let total = done + bucket.pairs.len() + self.selection.len();
            context::report(&format!("F4, degree {degree}"), done, Some(total))?;
            done += bucket.pairs.len();
            pause()?;

            if options.max_degree.is_some_and(|most| degree > most.into()) {
                self.report.is_truncated |= self.selection.has_work(&bucket);
                continue;
            }

            let greatest_rank = self.greatest_rank(degree)?;
            if greatest_rank > 0 {
                self.treat(degree, &bucket, greatest_rank)?;
            }
        }
        Ok(())
    }

    /// The most elements that this degree can add, as far as a Hilbert series tells.
    fn greatest_rank(&mut self, degree: i128) -> Result<usize> {
        if let Some(series) = &self.setting.options.expected {
            return series.missing(&self.selection.grading, self.selection.leads(), degree);
        }

        let Some(generic) = self.generic.as_mut().filter(|_| GenericRanks::pays(&self.shapes))
        else {
            return Ok(usize::MAX);
        };
        let bound = generic.bound(&self.selection, degree)?;
        self.generic.take_if(|_| bound.is_none());
        Ok(bound.unwrap_or(usize::MAX))
    }

    /// Adds to the basis what the work of one degree gives.
    fn treat(&mut self, degree: i128, bucket: &Bucket, greatest_rank: usize) -> Result<(), Fault> {
        let task = match self.setting.purpose {
            _ if context::certifying() => Task::Echelon,
            Purpose::Basis => Task::ProbableEchelon { seed: self.random.word() },
            Purpose::Trace => Task::ProbableRows { seed: self.random.word() },
            Purpose::Script => Task::Echelon,
        };
        let name = |out: &mut Vec<u8>| put(&(degree, &bucket.generators, &bucket.pairs), out);
        let add_rows = |shapes: &Shapes, selection: &Selection, builder: &mut Builder<'_>| {
            selection.add_rows(shapes, bucket, builder)
        };

        let job =
            Job { name: &name, add_rows: &add_rows, degree: Some(degree), task, greatest_rank };
        let new = self.perform(&job)?;
        self.selection.add_members(&self.shapes, new.clone(), degree)?;

        let has_fallen = |element| {
            let lead = self.shapes.monoid.exponents(self.shapes.lead(element));
            self.selection.grading.degree(&lead) < degree
        };
        self.generic.take_if(|_| new.into_iter().any(has_fallen));
        Ok(())
    }

    /// The elements of the reduced basis that are wanted, ascending.
    fn interreduce(&mut self) -> Result<Vec<usize>, Fault> {
        context::report("reducing the basis", 0, None)?;
        let shapes = &self.shapes;
        let is_wanted = |&element: &usize| {
            let lead = shapes.monoid.exponents(shapes.lead(element));
            self.setting.options.wants(self.setting.module.component(&lead), &lead)
        };
        let wanted: Vec<usize> = self.selection.minimal().filter(is_wanted).collect();
        let mut are_reducible = self.selection.reducers().meet_tails(shapes, &wanted)?.into_iter();
        let (unreduced, mut basis): (Vec<usize>, Vec<usize>) =
            wanted.into_iter().partition(|_| are_reducible.next() == Some(true));

        let add_rows = |_: &Shapes, _: &Selection, builder: &mut Builder<'_>| {
            unreduced.iter().for_each(|&element| builder.add_element(element));
            Ok(0)
        };
        let name = |out: &mut Vec<u8>| put(&unreduced, out);
        let task = Task::Tails;
        let job =
            Job { name: &name, add_rows: &add_rows, degree: None, task, greatest_rank: usize::MAX };
        basis.extend(self.perform(&job)?);

        let shapes = &self.shapes;
        basis.arrange_by(|&a, &b| shapes.monoid.compare(shapes.lead(a), shapes.lead(b)));
        Ok(basis)
    }

    /// Reduces the matrices of a script, and returns its basis.
    fn follow(&mut self, script: &Script) -> Result<Vec<usize>, Fault> {
        for (at, scene) in script.scenes.iter().enumerate() {
            context::report("cofactors", at, Some(script.scenes.len()))?;
            pause()?;
            let name = |out: &mut Vec<u8>| put(&("scene", at), out);
            let add_rows = |shapes: &Shapes, _: &Selection, builder: &mut Builder<'_>| {
                scene.add_rows(shapes, builder).map(|()| 0)
            };

            // Each row is known to give something.
            self.last_yield = (1, 1);
            let Scene { task, results, .. } = *scene;
            let job = Job {
                name: &name,
                add_rows: &add_rows,
                degree: None,
                task,
                greatest_rank: usize::MAX,
            };
            if self.perform(&job)?.len() != results {
                return Err(undecodable().into());
            }
        }
        Ok(script.basis.clone())
    }

    fn build(&self, job: &Job<'_>) -> Result<Built, Fault> {
        let mut builder = Builder::new(&self.shapes);
        builder.expect(self.last_columns);
        builder.names_all_columns = self.setting.purpose == Purpose::Script;
        // Only a run that learns nothing is done with a matrix once it is reduced.
        if self.setting.purpose == Purpose::Basis && sharing::ranks() > 1 && self.rows.can_share() {
            builder.allow_sharing();
        }
        let pairs = (job.add_rows)(&self.shapes, &self.selection, &mut builder)?;
        let (mut matrix, keys) = builder.finish(self.selection.reducers())?;

        if let Some(share) = &matrix.share {
            note(&|| {
                format!("this rank holds {} of {} columns", share.own.columns, matrix.columns)
            });
        }

        // Long tails come first, so that shorter ones can share their supports.
        if job.task == Task::Tails {
            matrix.reverse_rows();
        }
        Ok(Built { matrix, keys, pairs })
    }

    /// Makes and reduces a matrix, unless the checkpoint has the result. Returns the new elements.
    fn perform(&mut self, job: &Job<'_>) -> Result<Range<usize>, Fault> {
        let first = self.shapes.all.len();
        let (built, (rows, useful)) = match self.checkpoint.recall(job.name)? {
            Some(bytes) => (None, self.restore(&mut &bytes[..])?),
            None => self.compute(job).map(|(built, summary)| (Some(built), summary))?,
        };

        let new = first..self.shapes.all.len();
        let has_seen_all = useful.is_some() && !matches!(job.task, Task::ProbableRows { .. });
        let is_sure = job.task == Task::Tails || has_seen_all || new.len() == job.greatest_rank;
        self.report.is_probable |= !is_sure;
        self.last_yield = (new.len(), rows);

        if self.setting.purpose != Purpose::Basis && !new.is_empty() {
            let built = built.map_or_else(|| self.build(job), Ok)?;
            self.learn(built, job.task, useful, new.len())?;
        }
        Ok(new)
    }

    fn compute(&mut self, job: &Job<'_>) -> Result<(Built, Summary), Fault> {
        let start = Instant::now();
        let mark = self.shapes.mark();
        let built = self.build(job)?;
        self.last_columns = built.matrix.columns;
        let summary = (built.matrix.rows.len(), self.reduce(&built, job)?);

        self.checkpoint.record(&|out| {
            self.shapes.write_since(mark, &|element, out| self.rows.write_tail(element, out), out);
            put(&summary, out);
        })?;

        let Built { matrix, pairs, .. } = &built;
        if !matrix.rows.is_empty() && self.setting.script.is_none() {
            let new = self.shapes.all.len() - mark.elements;
            let rows = matrix.pivots.len() + matrix.rows.len();
            let step = Step {
                degree: job.degree.map(|degree| i64::try_from(degree).unwrap_or(i64::MAX)),
                pairs: *pairs,
                rows,
                columns: matrix.columns,
                entries: rows + matrix.entries(),
                rank: matrix.pivots.len() + if job.task == Task::Tails { 0 } else { new },
                new,
                time: start.elapsed(),
            };
            note(&|| format!("F4 {step}"));
            self.report.steps.push(step);
        }
        Ok((built, summary))
    }

    fn restore(&mut self, bytes: &mut &[u8]) -> Result<Summary> {
        let is_monomial = |exponents: &[u64]| is_monomial(self.setting.module, exponents);
        let mut read_tail = |length, bytes: &mut &[u8]| self.rows.read_tail(length, bytes);
        self.shapes.read(&is_monomial, &mut read_tail, bytes)?;
        get(bytes)
    }

    /// Reduces a matrix and stores what comes of it. Returns the rows that gave it, where they are known.
    fn reduce(&mut self, built: &Built, job: &Job<'_>) -> Result<Option<Vec<usize>>> {
        let matrix = &built.matrix;
        let free = built.free_keys(self.shapes.monoid.words());
        spend((matrix.entries() as u64).saturating_mul(self.rows.cost()))?;
        let request = Request {
            matrix,
            task: job.task,
            greatest_rank: job.greatest_rank,
            expected_rank: match job.greatest_rank <= matrix.rows.len() {
                true => job.greatest_rank,
                false => expected_rank(self.last_yield, matrix.rows.len()),
            },
            method: &Method::default(),
        };
        let outcome = self.rows.reduce(request, &mut Scratch::default())?;

        let shapes = &mut self.shapes;
        let words = shapes.monoid.words();
        let first_support = if self.rows.has_zeros() { shapes.support_count() } else { usize::MAX };
        let mut ids = vec![UNKNOWN; matrix.free_columns()];
        for (at, mut monomials) in outcome.rows.into_iter().enumerate() {
            // Columns become numbers of monomials.
            for column in &mut monomials {
                let id = &mut ids[*column as usize];
                if *id == UNKNOWN {
                    *id = shapes.monomials.intern(&free[*column as usize * words..][..words]);
                }
                *column = *id;
            }

            let new_lead = if job.task == Task::Tails { None } else { monomials.pop() };
            let lead =
                new_lead.unwrap_or_else(|| shapes.all[matrix.rows[at].element as usize].lead);
            self.rows.keep(&shapes.push(lead, monomials, first_support));
        }
        Ok(outcome.useful)
    }

    fn learn(
        &mut self,
        mut built: Built,
        task: Task,
        useful: Option<Vec<usize>>,
        new: usize,
    ) -> Result<()> {
        let matrix = &mut built.matrix;
        if let Some(mut useful) = useful.filter(|_| task != Task::Tails) {
            useful.arrange();
            if useful.last().is_some_and(|&row| row >= matrix.rows.len()) {
                return Err(undecodable());
            }
            matrix.prune(&useful);
        }

        if self.setting.purpose == Purpose::Script {
            self.scenes.push(Scene::new(&self.shapes, matrix, &built.keys, task));
            return Ok(());
        }

        let id = |key| self.shapes.monomials.find(key).unwrap_or(UNKNOWN);
        let ids = built.keys.chunks_exact(self.shapes.monoid.words()).map(id).collect();
        let task = if task == Task::Tails { task } else { Task::Echelon };
        self.learnt.push(LearntMatrix::new(built.matrix, task, ids, new));
        Ok(())
    }
}

/// A low estimate of how many of so many rows give something, from the share of the last matrix.
/// It is low because a combination too many costs a whole pass, and one too few only a further round.
fn expected_rank((found, among): (usize, usize), rows: usize) -> usize {
    /// The share of a few rows says little about many.
    const GREATEST_GROWTH: usize = 16;
    const GREATEST_PERCENTAGE: usize = 30;
    const TRUSTED_PERCENTAGE: usize = 70;

    let by_share = (found * rows / among.max(1)).min(GREATEST_GROWTH * found + GREATEST_GROWTH / 2);
    by_share.min(rows * GREATEST_PERCENTAGE / 100) * TRUSTED_PERCENTAGE / 100
}
