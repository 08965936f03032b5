//! The main loop: Buchberger's and Mora's algorithms, over every ring.

use std::sync::Arc;

use hashbrown::HashSet;
use jas_core::internal::{Arrange, threshold};
use jas_core::sharing::{Steps, put};
use jas_core::{Error, Result, RingFactory, context};
use jas_poly::Terms;

use super::Rival;
use super::accumulator::Accumulator;
use super::corner;
use super::domain::Mode;
use super::reduce::{Extent, Reduced, Reduction};
use super::reducers::{Element, Reducers};
use super::simplify::Simplifier;
use super::tasks::{Queue, Task};
use crate::grading::follows_degree;
use crate::hilbert_target::HilbertTarget;
use crate::overflow::{Fault, fits, pack, unless_overflow};
use crate::pairs::{LeadingCoefficients, Pairs};
use crate::spares::Spares;
use crate::{Algorithm, Options, Side};

/// How many tasks are reduced side by side. It is fixed, so that threads change no result.
const BATCH: usize = 8;
/// Below this many reducers, a batch is not worth waking a thread for.
const THREADS_FROM: usize = 24;

pub(super) struct Completion<R: RingFactory> {
    pub(super) reducers: Reducers<R>,
    /// The reducers that belong to the basis; the others only serve Mora's normal form.
    members: Vec<usize>,
    pairs: Pairs,
    queue: Queue<R::Value>,
    simplifier: Simplifier,
    lazy: bool,
    /// While the corner is only a guess: the degree that a true one must stay below to confirm it.
    pub(super) unconfirmed: Option<i128>,
    target: Option<Arc<HilbertTarget>>,
    /// A degree, and how many members the basis has once it is complete there.
    quota: Option<(i128, usize)>,
    /// For a two-sided basis: what generates the ring, to multiply by from the right.
    right_factors: Vec<Terms<R::Value>>,
    /// What reduced to zero in all components that count, if it is wanted.
    syzygies: Option<Vec<Terms<R::Value>>>,
    /// What the rival has given.
    answer: Option<Vec<Terms<R::Value>>>,
    accumulators: Spares<Accumulator<R::Value>>,
    steps: Steps,
}

struct MemberCoefficients<'a, R: RingFactory>(&'a Reducers<R>, &'a [usize]);

impl<R: RingFactory> LeadingCoefficients for MemberCoefficients<'_, R> {
    fn divides_lcm(&self, k: usize, i: usize, j: usize) -> bool {
        let (domain, [c, a, b]) =
            (&self.0.domain, [k, i, j].map(|m| self.0.leading_coefficient(self.1[m])));
        let lcm = || domain.ring.mul(&domain.cross(a, b)?.0, a);
        domain.is_divisor(c, a)
            || i != j
                && (domain.is_divisor(c, b) || lcm().is_ok_and(|lcm| domain.is_divisor(c, &lcm)))
    }

    fn are_coprime(&self, i: usize, j: usize) -> bool {
        let (domain, [a, b]) =
            (&self.0.domain, [i, j].map(|m| self.0.leading_coefficient(self.1[m])));
        let is_unit = |c: &R::Value| domain.ring.is_unit(c).unwrap_or(false);
        match domain.mode {
            Mode::Strong if domain.ring.is_domain() => domain
                .euclidean()
                .and_then(|ring| ring.extended_gcd(a, b))
                .is_ok_and(|gcd| is_unit(&gcd.0)),
            Mode::Strong => is_unit(a) && is_unit(b),
            _ => true,
        }
    }
}

impl<R: RingFactory> Completion<R> {
    pub(super) fn new(
        mut reducers: Reducers<R>,
        options: &Options,
        syzygies: bool,
        steps: Steps,
    ) -> Result<Self> {
        reducers.guards_sugar |= !follows_degree(&reducers.module, reducers.recording_from);
        let (module, ring) = (&reducers.module, reducers.module.ring());
        let product_criterion = ring.is_commutative() && reducers.recording_from == 1 && !syzygies;
        let mut right_factors = Vec::new();
        if options.side == Side::TwoSided && !ring.is_commutative() {
            let field = ring.coefficients();
            if reducers.is_recording() || !field.is_commutative() && field.names().is_empty() {
                return Err(Error::unable(
                    "a two-sided basis has no cofactors, and needs names for what generates its ring",
                ));
            }
            let names =
                if field.is_commutative() { ring.variable_names().to_vec() } else { ring.names() };
            let factors = names.iter().filter_map(|name| ring.named_value(name));
            right_factors = factors.map(|factor| module.scalar(&factor)).collect::<Result<_>>()?;
        }
        Ok(Self {
            members: Vec::new(),
            pairs: Pairs::new(
                reducers.layout.variables(),
                module.rank(),
                product_criterion.then(|| ring.variable_count()),
            ),
            queue: Queue::new(),
            simplifier: Simplifier::new(&reducers, options)?,
            lazy: reducers.global || options.algorithm != Algorithm::Buchberger,
            target: options.expected.clone().filter(|_| reducers.global && reducers.domain.divides),
            quota: None,
            unconfirmed: None,
            right_factors,
            syzygies: syzygies.then(Vec::new),
            answer: None,
            accumulators: Spares::new(),
            steps,
            reducers,
        })
    }

    pub(super) fn give(&mut self, element: Element<R::Value>) {
        if let Some(lead) = element.keys.get(..self.reducers.layout.words()) {
            self.queue.push(element.sugar, lead.to_vec(), Task::Given(element));
        }
    }

    /// Completes what was given to a basis, or pauses at `limit` reducers. Says whether it is done.
    pub(super) fn run(&mut self, limit: usize, rival: Rival<'_, R::Value>) -> Result<bool, Fault> {
        while let Some(sugar) = self.queue.lowest_sugar().filter(|_| self.answer.is_none()) {
            if self.reducers.all.len() >= limit {
                return Ok(false);
            }
            if self.reducers.corner.is_none() {
                self.answer = rival(self.reducers.size)?;
                if self.answer.is_some() {
                    break;
                }
            }
            context::report("pairs", self.queue.total - self.queue.len(), Some(self.queue.total))?;
            if self.is_complete_in(sugar)? {
                while self.queue.pop(sugar).is_some() {}
            }
            let size = if self.reducers.all.len() < threshold(THREADS_FROM, 3) { 1 } else { BATCH };
            let mut batch = Vec::new();
            while batch.len() < size
                && let Some(task) = self.queue.pop(sugar)
            {
                if self.is_needed(&task)? {
                    batch.push(task);
                }
            }
            let seen = self.reducers.all.len();
            for reduced in self.perform(batch)? {
                let outdated = self.reducers.all.len() > seen
                    && self.reducers.lead(&reduced.element).is_some();
                let reduced = if outdated {
                    self.perform(vec![Task::Given(reduced.element)])?.remove(0)
                } else {
                    reduced
                };
                self.accept(reduced)?;
            }
        }
        Ok(true)
    }

    /// Whether the Hilbert series shows that this degree has all its leading monomials.
    fn is_complete_in(&mut self, degree: i128) -> Result<bool> {
        let Some(target) = &self.target else { return Ok(false) };
        if self.quota.is_none_or(|quota| quota.0 != degree) {
            let leads = self.pairs.minimal().map(|member| self.pairs.leads().exponents(member));
            let missing = target.missing(&self.reducers.grading, leads, degree)?;
            self.quota = Some((degree, missing.saturating_add(self.members.len())));
        }
        Ok(self.quota.is_some_and(|quota| self.members.len() >= quota.1))
    }

    /// Reduces tasks side by side, on all threads and ranks, unless the checkpoint has them.
    fn perform(&mut self, tasks: Vec<Task<R::Value>>) -> Result<Vec<Reduced<R::Value>>, Fault> {
        let Self { reducers, accumulators, steps, .. } = self;
        let name = |(at, task): &(usize, Task<_>), out: &mut Vec<u8>| {
            put(&(at, task.name(), &reducers.corner), out);
        };
        let work = |(_, task)| {
            let new = || Accumulator::new(reducers);
            unless_overflow(accumulators.with(new, |sum| reducers.perform(sum, task)))
        };
        let results = steps.map(tasks.into_iter().enumerate().collect(), name, &*reducers, work)?;
        results.into_iter().map(|result| result.ok_or(Fault::Overflow)).collect()
    }

    fn is_needed(&self, task: &Task<R::Value>) -> Result<bool> {
        let reducers = &self.reducers;
        Ok(match *task {
            Task::Pair { members: [i, j], .. } => {
                let coefficients = MemberCoefficients(reducers, &self.members);
                !self.pairs.is_superfluous(i, j, &self.pairs.leads().lcm(i, j), &coefficients)
            }
            Task::Gcd([i, j]) => {
                let [a, b] = [i, j].map(|k| reducers.leading_coefficient(k));
                let divides_both = |k| {
                    [a, b]
                        .iter()
                        .all(|c| reducers.domain.is_divisor(reducers.leading_coefficient(k), c))
                };
                reducers.leads.find_divisor(&reducers.leads.lcm(i, j), 0, divides_both).is_none()
            }
            Task::Given(_) | Task::Resume(_) => true,
        })
    }

    fn accept(
        &mut self,
        Reduced { mut element, blocked_by, .. }: Reduced<R::Value>,
    ) -> Result<(), Fault> {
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
        let new = self.reducers.push(element, &lead)?;
        let Some(reducer) = blocked_by else { return self.add_member(new, &lead) };
        let (sugar, lead) = self.reducers.meet([new, reducer])?;
        self.queue.push(
            if self.lazy { sugar } else { i128::MIN },
            lead,
            Task::Resume([new, reducer]),
        );
        Ok(())
    }

    fn add_member(&mut self, new: usize, lead: &[u64]) -> Result<(), Fault> {
        let (reducers, component) = (&self.reducers, self.reducers.grading.component(lead));
        self.members.push(new);
        // What it supersedes stays a reducer: old elements have the smallest coefficients by far.
        let (partners, _) =
            self.pairs.insert(lead, component, &MemberCoefficients(reducers, &self.members));
        for partner in partners {
            let (members, pair) = ([partner, self.members.len() - 1], [self.members[partner], new]);
            let (sugar, lcm) = reducers.meet(pair)?;
            self.queue.push(sugar, lcm, Task::Pair { members, reducers: pair });
        }
        if self.reducers.domain.mode == Mode::Strong {
            self.add_strong_tasks(new, component)?;
        }
        for k in 0..self.right_factors.len() {
            let reducers = &self.reducers;
            let product = reducers
                .module
                .flat()
                .mul(&reducers.export(reducers.all[new].element.clone()), &self.right_factors[k])?;
            fits(product.level() <= reducers.layout.level())?;
            self.give(reducers.import(&product));
        }
        self.look_for_bounds(new, lead)
    }

    /// Gcd combinations, and the multiple that loses its leading term to a zero divisor
    /// (Kandri-Rody and Kapur, 1988; Norton and Sălăgean, 2001).
    fn add_strong_tasks(&mut self, new: usize, component: usize) -> Result<(), Fault> {
        let (reducers, domain) = (&self.reducers, &self.reducers.domain);
        for other in self.pairs.minimal().map(|member| self.members[member]) {
            let task = Task::Gcd([other, new]);
            if reducers.grading.component(reducers.leads.exponents(other)) == component
                && self.is_needed(&task)?
            {
                let (sugar, lcm) = reducers.meet([other, new])?;
                self.queue.push(sugar, lcm, task);
            }
        }
        if let Some(annihilator) =
            domain.euclidean()?.annihilator(reducers.leading_coefficient(new))?
        {
            let multiple = reducers
                .module
                .flat()
                .scale(&annihilator, &reducers.export(reducers.all[new].element.clone()))?;
            self.give(reducers.import(&multiple));
        }
        Ok(())
    }

    /// Stops at a unit, and moves the highest corner.
    fn look_for_bounds(&mut self, new: usize, lead: &[u64]) -> Result<(), Fault> {
        let (reducers, domain) = (&self.reducers, &self.reducers.domain);
        let is_monic =
            |i| domain.is_divisor(reducers.leading_coefficient(i), &domain.ring.one_value());
        let is_constant = lead[..reducers.grading.variables()].iter().all(|&e| e == 0);
        if is_constant && reducers.recording_from == 1 && self.syzygies.is_none() && is_monic(new) {
            self.queue.clear();
            self.unconfirmed = None;
            return Ok(());
        }
        let moves = |corner: &Vec<u64>| {
            reducers.layout.exponents(corner).iter().zip(lead).all(|(c, l)| l <= c)
        };
        let stays = self.unconfirmed.is_none()
            && reducers.corner.as_ref().is_some_and(|corner| !moves(corner));
        if stays || !corner::applies(&reducers.module) {
            return Ok(());
        }
        let monic =
            self.pairs.minimal().map(|member| self.members[member]).filter(|&i| is_monic(i));
        let leads: Vec<&[u64]> = monic.map(|i| reducers.leads.exponents(i)).collect();
        if let Some(corner) = corner::highest_corner(&reducers.module, &leads)?
            && self.unconfirmed.is_none_or(|bound| reducers.grading.degree(&corner) < bound)
        {
            self.unconfirmed = None;
            self.reducers.corner = Some(pack(&reducers.layout, &corner)?);
        }
        Ok(())
    }

    /// The minimal basis with reduced tails, by ascending leading monomial.
    pub(super) fn finish(&mut self) -> Result<Vec<Terms<R::Value>>, Fault> {
        if let Some(answer) = self.answer.take().or_else(|| self.syzygies.take()) {
            return Ok(answer);
        }
        let mut minimal: Vec<usize> =
            self.pairs.minimal().map(|member| self.members[member]).collect();
        minimal.arrange_by_key(|&i| {
            &self.reducers.all[i].element.keys[..self.reducers.layout.words()]
        });
        if self.reducers.global {
            self.reducers.guards_sugar = false;
            let kept: HashSet<usize> = minimal.iter().copied().collect();
            (0..self.reducers.all.len())
                .filter(|i| !kept.contains(i))
                .for_each(|i| self.reducers.leads.retire(i));
        } else if self.reducers.extent() == Extent::Top {
            // Tails are then reduced only as far as the ecart allows.
            self.reducers.corner = None;
        }
        self.reducers.reduce_tails(&minimal)
    }
}

impl<R: RingFactory> Reducers<R> {
    /// These reducers with their tails reduced, in the form that results have.
    pub(super) fn reduce_tails(&mut self, which: &[usize]) -> Result<Vec<Terms<R::Value>>, Fault> {
        let mut sum = Accumulator::new(self);
        let mut results = Vec::with_capacity(which.len());
        for (done, &i) in which.iter().enumerate() {
            context::report("reducing the basis", done, Some(which.len()))?;
            let mut element = Reduction::of(self, &mut sum, self.all[i].element.clone())
                .run(Extent::Tail, None)?
                .element;
            if self.global && element.coefficients != self.all[i].element.coefficients {
                self.replace(i, element.clone())?;
                sum = Accumulator::new(self);
            }
            self.domain.normalize(&mut element.coefficients)?;
            self.domain.make_canonical(&mut element.coefficients)?;
            results.push(self.export(element));
        }
        Ok(results)
    }
}
