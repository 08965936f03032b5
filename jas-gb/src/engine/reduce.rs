//! The reduction of one polynomial, for every kind of coefficient, product and order.
//!
//! Under an order that is no well-order, a step is taken only if it keeps the sugar: Gräbe's
//! reduction with bounded ecart ("The tangent cone algorithm and homogenization", 1994). Where the
//! leading term allows no such step, the caller makes the polynomial a reducer and forces one,
//! which is Mora's normal form.

use jas_core::internal::spend;
use jas_core::{Result, RingFactory};

use super::accumulator::Accumulator;
use super::domain::Mode;
use super::reducers::{Element, Reducers};
use crate::overflow::Fault;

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

/// One reduction of the sum in an accumulator, which is zero afterwards.
pub(super) struct Reduction<'a, R: RingFactory> {
    reducers: &'a Reducers<R>,
    sum: &'a mut Accumulator<R::Value>,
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
        sum: &'a mut Accumulator<R::Value>,
        sugar: i128,
    ) -> Self {
        let element = Element { keys: Vec::new(), coefficients: Vec::new(), sugar };
        let result = Reduced { element, scale: reducers.domain.ring.one_value(), blocked_by: None };
        Self {
            reducers,
            sum,
            result,
            exponents: vec![0; reducers.layout.variables()],
            allowance: 1024,
            work: 0,
        }
    }

    /// Starts from an element.
    pub(super) fn of(
        reducers: &'a Reducers<R>,
        sum: &'a mut Accumulator<R::Value>,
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
        let (reducers, ring) = (self.reducers, &self.reducers.domain.ring);
        let mut steps = 0u32;
        while let Some((id, c)) = self.sum.pop(ring) {
            let is_top = self.result.element.coefficients.is_empty();
            let is_cut =
                reducers.corner.as_ref().is_some_and(|corner| self.sum.table.key(id) < &corner[..]);
            if ring.is_zero(&c) || is_cut && !(is_top && extent == Extent::Tail) {
                continue;
            }
            let wanted = !is_top || extent != Extent::Tail;
            let rest =
                if wanted { self.reduce_term(id, c, is_top, forced.take())? } else { Some(c) };
            if let Some(rest) = rest {
                self.result.element.keys.extend_from_slice(self.sum.table.key(id));
                self.result.element.coefficients.push(rest);
                if extent == Extent::Top || self.result.blocked_by.is_some() {
                    self.sum.drain(ring, reducers.corner.as_deref(), &mut self.result.element);
                }
            }
            steps = steps.wrapping_add(1);
            if steps % 64 == 1 || self.reducers.domain.mode != Mode::Monic {
                spend(std::mem::take(&mut self.work))?;
            }
        }
        spend(self.work)?;
        // Across relations degrees fall often, and what has fallen should be used at once.
        if reducers.guards_sugar || reducers.module.ring().has_relations() {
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
        let (reducers, domain) = (self.reducers, &self.reducers.domain);
        let (degree, mut best) = self.best_reducer(id);
        if let Some(reducer) = best
            && domain.mode == Mode::Strong
            && (reducers.guards_sugar
                || is_top && !domain.is_divisor(reducers.leading_coefficient(reducer), &c))
        {
            reducers.layout.unpack(self.sum.table.key(id), &mut self.exponents);
            best = reducers.choose(&self.exponents, Some(&c)).or(best.filter(|_| reducers.global));
        }
        let Some(reducer) = forced.or(best) else { return Ok(Some(c)) };
        let sugar = degree + reducers.all[reducer].ecart;
        if sugar > self.result.element.sugar && forced.is_none() && !reducers.ignores_ecart() {
            let cancels = domain.is_divisor(reducers.leading_coefficient(reducer), &c);
            self.result.blocked_by = (is_top && cancels).then_some(reducer);
            return Ok(Some(c));
        }
        let step = domain.step(&c, reducers.leading_coefficient(reducer))?;
        // A remainder is no progress if another leading term divides it: this term is the new one.
        if is_top
            && step
                .rest
                .as_ref()
                .is_some_and(|rest| reducers.choose(&self.exponents, Some(rest)).is_some())
        {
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

    fn best_reducer(&mut self, id: u32) -> (i128, Option<usize>) {
        let (reducers, note) = (self.reducers, &mut self.sum.notes[id as usize]);
        if note.considered != reducers.all.len() as u32 {
            reducers.layout.unpack(self.sum.table.key(id), &mut self.exponents);
            note.degree = reducers.grading.degree(&self.exponents);
            note.best = reducers.choose(&self.exponents, None).map(|i| i as u32);
            note.considered = reducers.all.len() as u32;
        }
        (note.degree, note.best.map(|i| i as usize))
    }

    /// Changes every non-zero coefficient, finished or pending, and the record of the scale.
    fn update(&mut self, change: impl Fn(&R::Value) -> Result<R::Value>) -> Result<()> {
        let ring = &self.reducers.domain.ring;
        let apply =
            |c: &mut R::Value| if ring.is_zero(c) { Ok(()) } else { change(c).map(|new| *c = new) };
        self.sum.pending(ring).into_iter().try_for_each(|id| apply(&mut self.sum.sums[id]))?;
        self.result.element.coefficients.iter_mut().try_for_each(apply)?;
        if self.reducers.domain.divides { apply(&mut self.result.scale) } else { Ok(()) }
    }

    fn scale(&mut self, scale: &R::Value) -> Result<()> {
        let ring = &self.reducers.domain.ring;
        self.allowance -= ring.bits(scale) as i64;
        self.update(|c| ring.mul(scale, c))?;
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
        self.allowance = 1024.max(size as i64 / 2);
        match domain.content(values())? {
            Some(content) => self.update(|c| domain.ring.divide(c, &content)),
            None => Ok(()),
        }
    }
}
