//! The main loop: Buchberger's and Mora's algorithms, over every ring.

use std::sync::Arc;

use hashbrown::HashSet;
use jas_core::internal::sharing::{Steps, put};
use jas_core::internal::{Arrange, pause, spend, threshold};
use jas_core::{Error, Result, RingFactory, context};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;

use super::corner;
use super::domain::{Domain, Mode};
use super::reduce::{Extent, Reduced};
use super::reducers::{Element, MemberCoefficients, Reducers};
use super::simplify::Simplifier;
use super::tasks::{Queue, Task};
use super::workspace::Workspace;
use crate::grading::follows_degree;
use crate::hilbert_target::HilbertTarget;
use crate::monomial_ideal::divides;
use crate::options::{Goal, Selection};
use crate::overflow::{Fault, fits, pack, unless_overflow};
use crate::pairs::Pairs;
use crate::pool::Pool;
use crate::problem::{Problem, Values};
use crate::{Algorithm, Side};

/// How many tasks are reduced side by side. It is fixed, so that threads change no result.
const BATCH: usize = 8;
/// Below this many reducers, a batch is not worth waking a thread for.
const THREADS_FROM: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Done,
    Paused,
}

pub(super) struct Completion<R: RingFactory> {
    pub(super) reducers: Reducers<R>,
    /// The reducers that belong to the basis; the others only serve Mora's normal form.
    members: Vec<usize>,
    pairs: Pairs,
    queue: Queue<R::Value>,
    simplifier: Simplifier,
    /// Whether a reduction that would raise the sugar waits for that degree.
    is_lazy: bool,
    /// While the corner is only a guess: the degree that a true one must stay below to confirm it.
    pub(super) unconfirmed: Option<i128>,
    series: Option<Arc<HilbertTarget>>,
    /// A degree, and how many members the basis has once it is complete there.
    quota: Option<(i128, usize)>,
    /// The greatest sugar so far, and how many members there were when it was reached.
    greatest_sugar: i128,
    older_members: usize,
    max_degree: Option<i64>,
    pub(super) is_truncated: bool,
    /// For a two-sided basis: what generates the ring, to multiply by from the right.
    right_factors: Values<R>,
    /// What reduced to zero in all components that count, if it is wanted.
    syzygies: Option<Values<R>>,
    workspaces: Pool<Workspace<R::Value>>,
    checkpoint: Steps,
}

fn right_factors<R: RingFactory>(reducers: &Reducers<R>, side: Side) -> Result<Values<R>> {
    let ring = reducers.module.ring();
    let field = ring.coefficients();
    if side != Side::TwoSided || ring.is_commutative() {
        return Ok(Vec::new());
    }
    if reducers.is_recording() || !field.is_commutative() && field.names().is_empty() {
        return Err(Error::unable(
            "a two-sided basis has no cofactors, and needs names for what generates its ring",
        ));
    }

    let is_central = field.is_commutative() && !ring.is_ore_algebra();
    let names = if is_central { ring.variable_names().to_vec() } else { ring.names() };
    let factors = names.iter().filter_map(|name| ring.named_value(name));
    factors.map(|factor| reducers.module.scalar(&factor)).collect()
}

impl<R: RingFactory> Completion<R> {
    pub(super) fn new(problem: Problem<'_, R>, layout: &Layout, checkpoint: Steps) -> Result<Self> {
        let Problem { module, generators, options } = problem;
        let mut reducers = Reducers::new(module, layout, options.goal != Goal::Basis, options)?;
        reducers.guards_sugar |= !follows_degree(module, reducers.recording_from);
        reducers.forgets_sugar = options.selection == Selection::Normal;

        let wants_syzygies = options.goal == Goal::Syzygies;
        let has_product_criterion =
            module.ring().is_commutative() && reducers.recording_from == 1 && !wants_syzygies;
        let variables = has_product_criterion.then(|| module.ring().variable_count());

        let mut completion = Self {
            members: Vec::new(),
            pairs: Pairs::new(layout.variables(), module.rank(), variables),
            queue: Queue::new(),
            right_factors: right_factors(&reducers, options.side)?,
            simplifier: Simplifier::new(&reducers, options)?,
            is_lazy: reducers.is_global || options.algorithm != Algorithm::Buchberger,
            unconfirmed: None,
            series: options
                .expected
                .clone()
                .filter(|_| reducers.is_global && reducers.domain.divides),
            quota: None,
            greatest_sugar: i128::MIN,
            older_members: 0,
            max_degree: options.max_degree,
            is_truncated: false,
            syzygies: wants_syzygies.then(Vec::new),
            workspaces: Pool::new(),
            checkpoint,
            reducers,
        };
        generators
            .iter()
            .for_each(|generator| completion.give(completion.reducers.import(generator)));
        Ok(completion)
    }

    fn give(&mut self, element: Element<R::Value>) {
        let reducers = &self.reducers;
        let Some(lead) = element.keys.get(..reducers.layout.words()) else { return };

        // A unit of a local ring ends the computation, however high the degree of its tail.
        let is_unit = !reducers.is_global
            && reducers.module.rank() == 1
            && reducers.domain.divides
            && reducers.layout.exponents(lead).iter().all(|&exponent| exponent == 0);
        let urgency = if is_unit { 0 } else { element.sugar };
        self.queue.push(urgency, lead.to_vec(), Task::Given(element));
    }

    /// Completes what was given to a basis, or pauses once the reducers are enough.
    pub(super) fn run(
        &mut self,
        are_enough: &dyn Fn(&Reducers<R>) -> bool,
    ) -> Result<Progress, Fault> {
        while let Some(sugar) = self.queue.lowest_sugar() {
            if are_enough(&self.reducers) {
                return Ok(Progress::Paused);
            }
            // With a corner the end is in sight.
            if self.reducers.corner.is_none() {
                pause()?;
            }
            context::report("pairs", self.queue.total - self.queue.len(), Some(self.queue.total))?;

            if self.greatest_sugar < sugar {
                self.reduce_new_tails()?;
                self.greatest_sugar = sugar;
                self.older_members = self.members.len();
            }

            let batch = self.next_batch(sugar)?;
            let known = self.reducers.all.len();
            for mut reduced in self.perform(batch)? {
                // An earlier result of the batch may reduce it further.
                if self.reducers.all.len() > known && self.reducers.lead(&reduced.element).is_some()
                {
                    reduced = self.perform(vec![Task::Given(reduced.element)])?.remove(0);
                }
                self.accept(reduced)?;
            }
        }
        Ok(Progress::Done)
    }

    /// Over a Euclidean ring a degree ends with far smaller leading coefficients than it began with.
    /// Tails that are not reduced by those carry their size into all later degrees.
    fn reduce_new_tails(&mut self) -> Result<(), Fault> {
        let reducers = &mut self.reducers;
        let Domain { ring, mode, .. } = &reducers.domain;
        let can_swell = *mode == Mode::Strong && ring.bits(&ring.one_value()) > 0;
        if !can_swell || !reducers.is_global {
            return Ok(());
        }

        let new = self.pairs.minimal().filter(|&member| member >= self.older_members);
        let mut new: Vec<usize> = new.map(|member| self.members[member]).collect();
        new.arrange_by_key(|&i| &reducers.all[i].element.keys[..reducers.layout.words()]);
        if !new.is_empty() {
            reducers.reduce_tails(&new, |_, _| Ok(()))?;
            self.workspaces = Pool::new();
        }
        Ok(())
    }

    /// Some tasks of this sugar that no criterion drops.
    fn next_batch(&mut self, sugar: i128) -> Result<Vec<Task<R::Value>>> {
        let is_beyond = self.max_degree.is_some_and(|most| sugar > most.into());
        let is_complete = !is_beyond && self.is_complete_in(sugar)?;
        let size = if self.reducers.all.len() < threshold(THREADS_FROM, 3) { 1 } else { BATCH };

        let mut batch = Vec::new();
        while batch.len() < size
            && let Some(task) = self.queue.pop(sugar)
        {
            if is_complete || !self.is_needed(&task) {
                continue;
            }
            self.is_truncated |= is_beyond;
            batch.extend((!is_beyond).then_some(task));
        }
        Ok(batch)
    }

    /// Whether the Hilbert series shows that this degree has all its leading monomials.
    fn is_complete_in(&mut self, degree: i128) -> Result<bool> {
        let Some(series) = &self.series else { return Ok(false) };
        if self.quota.is_none_or(|quota| quota.0 != degree) {
            let leads = self.pairs.minimal().map(|member| self.pairs.leads().exponents(member));
            let missing = series.missing(&self.reducers.grading, leads, degree)?;
            self.quota = Some((degree, missing.saturating_add(self.members.len())));
        }
        Ok(self.quota.is_some_and(|quota| self.members.len() >= quota.1))
    }

    /// Reduces tasks side by side, on all threads and ranks, unless the checkpoint has them.
    fn perform(&mut self, tasks: Vec<Task<R::Value>>) -> Result<Vec<Reduced<R::Value>>, Fault> {
        let Self { reducers, workspaces, checkpoint, .. } = self;
        let name = |(at, task): &(usize, Task<_>), out: &mut Vec<u8>| {
            put(&(at, task.name(), &reducers.corner), out);
        };
        let work = |(_, task)| {
            unless_overflow(
                workspaces.with(|| Workspace::new(reducers), |sum| reducers.perform(sum, task)),
            )
        };

        let results =
            checkpoint.map(tasks.into_iter().enumerate().collect(), name, &*reducers, work)?;
        results.into_iter().map(|result| result.ok_or(Fault::Overflow)).collect()
    }

    fn is_needed(&self, task: &Task<R::Value>) -> bool {
        let reducers = &self.reducers;
        match *task {
            Task::Pair { members: [i, j], .. } => {
                let coefficients = MemberCoefficients { reducers, members: &self.members };
                !self.pairs.is_superfluous(i, j, &self.pairs.leads().lcm(i, j), &coefficients)
            }
            Task::Gcd([i, j]) => {
                let divides = |k, other| {
                    reducers.domain.is_divisor(
                        reducers.leading_coefficient(k),
                        reducers.leading_coefficient(other),
                    )
                };
                reducers
                    .leads
                    .find_divisor(&reducers.leads.lcm(i, j), 0, |k| divides(k, i) && divides(k, j))
                    .is_none()
            }
            Task::Given(_) | Task::Resume(_) => true,
        }
    }

    /// Does what a reduced polynomial calls for.
    fn accept(&mut self, reduced: Reduced<R::Value>) -> Result<(), Fault> {
        let Reduced { mut element, blocked_by, .. } = reduced;
        let Some(lead) = self.reducers.lead(&element) else {
            if let Some(syzygies) =
                self.syzygies.as_mut().filter(|_| !element.coefficients.is_empty())
            {
                syzygies.push(self.reducers.export(element));
            }
            return Ok(());
        };

        if self.simplifier.apply(&self.reducers, &mut element)? {
            self.give(element);
            return Ok(());
        }

        // Mora's normal form: a polynomial whose next step raises the ecart first becomes a reducer.
        let new = self.reducers.push(element, &lead)?;
        let Some(reducer) = blocked_by else { return self.add_member(new, &lead) };
        let (sugar, lead) = self.reducers.meet([new, reducer])?;
        self.queue.push(
            if self.is_lazy { sugar } else { i128::MIN },
            lead,
            Task::Resume([new, reducer]),
        );
        Ok(())
    }

    fn add_member(&mut self, new: usize, lead: &[u64]) -> Result<(), Fault> {
        spend(self.members.len() as u64)?;
        let component = self.reducers.grading.component(lead);
        self.members.push(new);

        // What it supersedes stays a reducer: old elements have the smallest coefficients by far.
        let coefficients = MemberCoefficients { reducers: &self.reducers, members: &self.members };
        for partner in self.pairs.insert(lead, component, &coefficients).partners {
            let members = [partner, self.members.len() - 1];
            let reducers = [self.members[partner], new];
            let (sugar, lcm) = self.reducers.meet(reducers)?;
            self.queue.push(sugar, lcm, Task::Pair { members, reducers });
        }

        if self.reducers.domain.mode == Mode::Strong {
            self.add_strong_tasks(new, component)?;
        }
        self.add_right_multiples(new)?;
        if !self.stops_at_unit(new, lead) {
            self.move_corner(lead)?;
        }
        Ok(())
    }

    /// Gcd combinations, and the multiple that loses its leading term to a zero divisor
    /// (Kandri-Rody and Kapur, 1988; Norton and Sălăgean, 2001).
    fn add_strong_tasks(&mut self, new: usize, component: usize) -> Result<(), Fault> {
        let reducers = &self.reducers;
        for other in self.pairs.minimal().map(|member| self.members[member]) {
            let task = Task::Gcd([other, new]);
            if reducers.grading.component(reducers.leads.exponents(other)) == component
                && self.is_needed(&task)
            {
                let (sugar, lcm) = reducers.meet([other, new])?;
                self.queue.push(sugar, lcm, task);
            }
        }

        if let Some(annihilator) =
            reducers.domain.euclidean()?.annihilator(reducers.leading_coefficient(new))?
        {
            let multiple = reducers.module.flat().scale(&annihilator, &reducers.value(new))?;
            self.give(reducers.import(&multiple));
        }
        Ok(())
    }

    fn add_right_multiples(&mut self, new: usize) -> Result<(), Fault> {
        for at in 0..self.right_factors.len() {
            let reducers = &self.reducers;
            let product =
                reducers.module.flat().mul(&reducers.value(new), &self.right_factors[at])?;
            fits(product.level() <= reducers.layout.level())?;
            self.give(reducers.import(&product));
        }
        Ok(())
    }

    fn stops_at_unit(&mut self, new: usize, lead: &[u64]) -> bool {
        let reducers = &self.reducers;
        let is_constant =
            lead[..reducers.grading.variables()].iter().all(|&exponent| exponent == 0);
        let stops = is_constant
            && reducers.recording_from == 1
            && self.syzygies.is_none()
            && reducers.is_monic(new);
        if stops {
            self.queue.clear();
            self.unconfirmed = None;
        }
        stops
    }

    /// Finds the highest corner anew, if a new leading monomial may have changed it.
    fn move_corner(&mut self, lead: &[u64]) -> Result<(), Fault> {
        let reducers = &self.reducers;
        let is_outside = |corner: &Vec<u64>| !divides(lead, &reducers.layout.exponents(corner));
        let stays = self.unconfirmed.is_none() && reducers.corner.as_ref().is_some_and(is_outside);
        if stays || !corner::applies(&reducers.module) {
            return Ok(());
        }

        let monic = self
            .pairs
            .minimal()
            .map(|member| self.members[member])
            .filter(|&i| reducers.is_monic(i));
        let leads: Vec<&[u64]> = monic.map(|i| reducers.leads.exponents(i)).collect();
        if let Some(corner) = corner::highest_corner(&reducers.module, &leads)?
            && self.unconfirmed.is_none_or(|bound| reducers.grading.degree(&corner) < bound)
        {
            if reducers.corner.is_none() {
                self.workspaces = Pool::new();
            }
            self.unconfirmed = None;
            self.reducers.corner = Some(pack(&reducers.layout, &corner)?);
        }
        Ok(())
    }

    /// The minimal basis with reduced tails, by ascending leading monomial.
    pub(super) fn finish(&mut self) -> Result<Values<R>, Fault> {
        if let Some(syzygies) = self.syzygies.take() {
            return Ok(syzygies);
        }
        let reducers = &mut self.reducers;
        let mut minimal: Vec<usize> =
            self.pairs.minimal().map(|member| self.members[member]).collect();
        minimal.arrange_by_key(|&i| &reducers.all[i].element.keys[..reducers.layout.words()]);

        if reducers.is_global {
            reducers.guards_sugar = false;
            let kept: HashSet<usize> = minimal.iter().copied().collect();
            (0..reducers.all.len())
                .filter(|i| !kept.contains(i))
                .for_each(|i| reducers.leads.retire(i));
        } else if reducers.extent() == Extent::Top {
            // Tails are then reduced only as far as the ecart allows.
            reducers.corner = None;
        }
        reducers.with_reduced_tails(&minimal)
    }
}
