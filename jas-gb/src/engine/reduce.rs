//! The reduction of one polynomial, for every kind of coefficient, product and order.
//!
//! Under an order that is no well-order, a step is taken only if it keeps the sugar: Gräbe's
//! reduction with bounded ecart ("The tangent cone algorithm and homogenization", 1994). Where the
//! leading term allows no such step, the caller makes the polynomial a reducer and forces one,
//! which is Mora's normal form.

use jas_core::internal::spend;
use jas_core::{Result, RingFactory, context};

use super::domain::Mode;
use super::reducers::{Element, Reducers};
use super::workspace::Workspace;
use crate::overflow::Fault;
use crate::problem::Values;

/// So many bits of scaling may always pass before the content is removed.
const LEAST_ALLOWANCE: i64 = 1024;
/// Where coefficients are cheap, the work of so many terms is counted at once.
const TERMS_FOR_A_CHECK: u32 = 64;

/// Which terms to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    Top,
    Tail,
    All,
}

#[derive(Debug)]
pub(super) struct Reduced<V> {
    pub(super) element: Element<V>,
    /// The coefficient by which the dividend was multiplied on the way.
    pub(super) scale: V,
    /// A reducer for the leading term that was not used because of its ecart.
    pub(super) blocked_by: Option<usize>,
}

/// One reduction of the sum in a workspace, which is zero afterwards.
pub(super) struct Reduction<'a, R: RingFactory> {
    reducers: &'a Reducers<R>,
    sum: &'a mut Workspace<R::Value>,
    result: Reduced<R::Value>,
    exponents: Vec<u64>,
    /// Bits of scaling that may pass before the content is removed again.
    allowance: i64,
    /// Work that is not yet counted.
    work: u64,
}

impl<'a, R: RingFactory> Reduction<'a, R> {
    pub(super) fn new(
        reducers: &'a Reducers<R>,
        sum: &'a mut Workspace<R::Value>,
        sugar: i128,
    ) -> Self {
        let element = Element { keys: Vec::new(), coefficients: Vec::new(), sugar };
        let result = Reduced { element, scale: reducers.domain.ring.one_value(), blocked_by: None };
        Self {
            reducers,
            sum,
            result,
            exponents: vec![0; reducers.layout.variables()],
            allowance: LEAST_ALLOWANCE,
            work: 0,
        }
    }

    /// Starts from an element.
    pub(super) fn of(
        reducers: &'a Reducers<R>,
        sum: &'a mut Workspace<R::Value>,
        element: Element<R::Value>,
    ) -> Self {
        let sugar = element.sugar;
        sum.tidy(reducers);
        sum.load(reducers, element);
        Self::new(reducers, sum, sugar)
    }

    /// Reduces, with `forced` as the reducer of the leading term if it is given.
    pub(super) fn run(
        mut self,
        extent: Extent,
        mut forced: Option<usize>,
    ) -> Result<Reduced<R::Value>, Fault> {
        let reducers = self.reducers;
        let ring = &reducers.domain.ring;
        let mut terms = 0u32;
        while let Some((id, c)) = self.sum.pop(ring) {
            let is_top = self.result.element.coefficients.is_empty();
            let is_kept = is_top && extent == Extent::Tail;
            let is_cut =
                reducers.corner.as_ref().is_some_and(|corner| self.sum.table.key(id) < &corner[..]);
            if ring.is_zero(&c) || is_cut && !is_kept {
                continue;
            }

            let rest =
                if is_kept { Some(c) } else { self.reduce_term(id, c, is_top, forced.take())? };
            if let Some(rest) = rest {
                self.result.element.keys.extend_from_slice(self.sum.table.key(id));
                self.result.element.coefficients.push(rest);
                if extent == Extent::Top || self.result.blocked_by.is_some() {
                    self.sum.drain(ring, reducers.corner.as_deref(), &mut self.result.element);
                }
            }

            if terms.is_multiple_of(TERMS_FOR_A_CHECK) || reducers.domain.mode != Mode::Monic {
                spend(std::mem::take(&mut self.work))?;
            }
            terms = terms.wrapping_add(1);
        }
        spend(self.work)?;

        // Across relations degrees fall often, and what has fallen should be used at once.
        if reducers.guards_sugar || reducers.forgets_sugar || reducers.module.ring().has_relations()
        {
            self.result.element.sugar = reducers.degree(&self.result.element.keys);
        }
        Ok(self.result)
    }

    /// Cancels what it can of one term, and returns what is left of its coefficient.
    fn reduce_term(
        &mut self,
        id: u32,
        c: R::Value,
        is_top: bool,
        forced: Option<usize>,
    ) -> Result<Option<R::Value>, Fault> {
        let reducers = self.reducers;
        let domain = &reducers.domain;
        let (degree, best) = self.reducer_for(id, &c, is_top);
        let Some(reducer) = forced.or(best) else { return Ok(Some(c)) };
        let lead = reducers.leading_coefficient(reducer);

        let sugar = degree + reducers.all[reducer].ecart;
        if sugar > self.result.element.sugar && forced.is_none() && !reducers.ignores_ecart() {
            self.result.blocked_by = (is_top && domain.is_divisor(lead, &c)).then_some(reducer);
            return Ok(Some(c));
        }

        // A remainder is no progress if another leading term divides it: this term is the new one.
        let step = domain.cancel(&c, lead)?;
        let is_divisible = |rest: &R::Value| reducers.cancelling(&self.exponents, rest).is_some();
        if is_top && step.rest.as_ref().is_some_and(is_divisible) {
            return Ok(Some(c));
        }

        if let Some(scale) = &step.scale {
            self.scale(scale)?;
        }
        if !domain.ring.is_zero(&step.factor) {
            self.result.element.sugar = self.result.element.sugar.max(sugar);
            self.sum.add_multiple(reducers, reducer, id, &step.factor, 1)?;
            self.work += reducers.all[reducer].size * (1 + domain.ring.bits(&step.factor) / 64);
        }
        if self.allowance < 0 {
            self.remove_content()?;
        }
        Ok(step.rest)
    }

    /// The degree of a term, and its reducer. In a strong basis one that cancels the whole term is
    /// preferred, where the best one for its monomial would not do.
    fn reducer_for(&mut self, id: u32, c: &R::Value, is_top: bool) -> (i128, Option<usize>) {
        let reducers = self.reducers;
        let (degree, best) = self.best_reducer(id);
        let Some(reducer) = best.filter(|_| reducers.domain.mode == Mode::Strong) else {
            return (degree, best);
        };

        let leaves_rest = || !reducers.domain.is_divisor(reducers.leading_coefficient(reducer), c);
        let needs_choice = reducers.guards_sugar || is_top && leaves_rest();
        if !needs_choice {
            return (degree, best);
        }
        reducers.layout.unpack(self.sum.table.key(id), &mut self.exponents);
        (degree, reducers.cancelling(&self.exponents, c).or(best.filter(|_| reducers.is_global)))
    }

    fn best_reducer(&mut self, id: u32) -> (i128, Option<usize>) {
        let reducers = self.reducers;
        let note = &mut self.sum.notes[id as usize];
        let considered = note.considered as usize;
        if considered < reducers.all.len() {
            reducers.layout.unpack(self.sum.table.key(id), &mut self.exponents);
            if considered == 0 {
                note.degree = reducers.grading.degree(&self.exponents);
            }

            let best = note.best.map(|i| i as usize);
            note.best = reducers.best(&self.exponents, considered, best).map(|i| i as u32);
            note.considered = reducers.all.len() as u32;
        }
        (note.degree, note.best.map(|i| i as usize))
    }

    /// Changes every non-zero coefficient, finished or pending, and the record of the scale.
    fn update(&mut self, change: impl Fn(&R::Value) -> Result<R::Value>) -> Result<()> {
        let ring = &self.reducers.domain.ring;
        let apply =
            |c: &mut R::Value| if ring.is_zero(c) { Ok(()) } else { change(c).map(|new| *c = new) };
        let pending = self.sum.pending(ring);
        self.work += (pending.len() + self.result.element.coefficients.len()) as u64;
        pending.into_iter().try_for_each(|id| apply(&mut self.sum.sums[id]))?;
        self.result.element.coefficients.iter_mut().try_for_each(apply)?;
        if self.reducers.domain.divides { apply(&mut self.result.scale) } else { Ok(()) }
    }

    fn scale(&mut self, scale: &R::Value) -> Result<()> {
        let ring = &self.reducers.domain.ring;
        self.allowance -= ring.bits(scale) as i64;
        self.update(|c| ring.mul(scale, c))?;

        // A zero divisor may have cancelled finished terms.
        if !ring.is_domain() {
            let Element { keys, coefficients, .. } = &mut self.result.element;
            let terms = keys.chunks_exact(self.reducers.layout.words()).zip(&*coefficients);
            *keys =
                terms.filter(|(_, c)| !ring.is_zero(c)).flat_map(|(key, _)| key).copied().collect();
            coefficients.retain(|c| !ring.is_zero(c));
        }
        Ok(())
    }

    fn remove_content(&mut self) -> Result<()> {
        let domain = &self.reducers.domain;
        let pending = self.sum.pending(&domain.ring);
        let values = || {
            pending.iter().map(|&id| &self.sum.sums[id]).chain(&self.result.element.coefficients)
        };
        let size = values().map(|c| domain.ring.bits(c)).max().unwrap_or(0);
        self.allowance = LEAST_ALLOWANCE.max(size as i64 / 2);
        match domain.content(values())? {
            Some(content) => self.update(|c| domain.ring.divide(c, &content)),
            None => Ok(()),
        }
    }
}

impl<R: RingFactory> Reducers<R> {
    /// These reducers with their tails reduced, in the form that results have.
    pub(super) fn with_reduced_tails(&mut self, which: &[usize]) -> Result<Values<R>, Fault> {
        let mut results = Vec::with_capacity(which.len());
        self.reduce_tails(which, |reducers, mut element| {
            reducers.domain.normalize(&mut element.coefficients)?;
            reducers.domain.make_canonical(&mut element.coefficients)?;
            results.push(reducers.export(element));
            Ok(())
        })?;
        Ok(results)
    }

    /// Reduces the tails of these reducers in turn, and hands each result to `take`.
    pub(super) fn reduce_tails(
        &mut self,
        which: &[usize],
        mut take: impl FnMut(&Self, Element<R::Value>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut sum = Workspace::new(self);
        for (done, &i) in which.iter().enumerate() {
            context::report("reducing the basis", done, Some(which.len()))?;
            let reduction = Reduction::of(self, &mut sum, self.all[i].element.clone());
            let element = reduction.run(Extent::Tail, None)?.element;

            // A reduced tail saves the later ones its steps.
            if self.is_global && element.coefficients != self.all[i].element.coefficients {
                self.replace(i, element.clone())?;
                sum = Workspace::new(self);
            }
            take(self, element)?;
        }
        Ok(())
    }
}
