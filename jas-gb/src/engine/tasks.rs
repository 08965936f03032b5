//! What is left to reduce, by ascending sugar (Giovini, Mora, Niesi, Robbiano and Traverso,
//! "One sugar cube, please", 1991).

use std::collections::BTreeMap;

use jas_core::{Result, RingFactory};

use super::domain::Mode;
use super::reduce::{Extent, Reduced, Reduction};
use super::reducers::{Element, Reducers};
use super::workspace::Workspace;
use crate::overflow::{Fault, pack};

/// A polynomial of the ideal, not yet formed. Numbers refer to reducers.
#[derive(Debug)]
pub(super) enum Task<V> {
    Given(Element<V>),
    /// The S-polynomial of the members with these positions in the basis.
    Pair {
        members: [usize; 2],
        reducers: [usize; 2],
    },
    /// The combination that leads with the gcd of two leading coefficients.
    Gcd([usize; 2]),
    /// A reduction that stopped for its ecart: the first by the second.
    Resume([usize; 2]),
}

impl<V> Task<V> {
    /// What tells it from the others of its batch in a checkpoint.
    pub(super) fn name(&self) -> (u8, [usize; 2], &[u64]) {
        match self {
            Self::Given(element) => (0, [0; 2], &element.keys),
            Self::Pair { reducers, .. } => (1, *reducers, &[]),
            Self::Gcd(reducers) => (2, *reducers, &[]),
            Self::Resume(reducers) => (3, *reducers, &[]),
        }
    }
}

/// Tasks by sugar, then leading monomial, then age.
#[derive(Debug)]
pub(super) struct Queue<V> {
    tasks: BTreeMap<(i128, Vec<u64>, usize), Task<V>>,
    pub(super) total: usize,
}

impl<V> Queue<V> {
    pub(super) fn new() -> Self {
        Self { tasks: BTreeMap::new(), total: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.tasks.len()
    }

    pub(super) fn push(&mut self, sugar: i128, lead: Vec<u64>, task: Task<V>) {
        self.total += 1;
        self.tasks.insert((sugar, lead, self.total), task);
    }

    pub(super) fn lowest_sugar(&self) -> Option<i128> {
        self.tasks.keys().next().map(|key| key.0)
    }

    /// The next task, if it has this sugar.
    pub(super) fn pop(&mut self, sugar: i128) -> Option<Task<V>> {
        self.tasks.first_entry().filter(|entry| entry.key().0 == sugar).map(|entry| entry.remove())
    }

    pub(super) fn clear(&mut self) {
        self.tasks.clear();
    }
}

impl<R: RingFactory> Reducers<R> {
    /// The sugar and the lcm of two reducers.
    pub(super) fn meet(&self, [i, j]: [usize; 2]) -> Result<(i128, Vec<u64>), Fault> {
        let lcm = self.leads.lcm(i, j);
        let ecart =
            if self.corner.is_some() { 0 } else { self.all[i].ecart.max(self.all[j].ecart) };
        Ok((self.grading.degree(&lcm) + ecart, pack(&self.layout, &lcm)?))
    }

    /// How much of a new element to reduce. Under a local order tails only grow longer, and
    /// without a corner or over fractions that does not pay.
    pub(super) fn extent(&self) -> Extent {
        if self.is_global || self.corner.is_some() && self.domain.mode == Mode::Monic {
            Extent::All
        } else {
            Extent::Top
        }
    }

    /// Forms the polynomial of a task and reduces it.
    pub(super) fn perform(
        &self,
        sum: &mut Workspace<R::Value>,
        task: Task<R::Value>,
    ) -> Result<Reduced<R::Value>, Fault> {
        let ring = &self.domain.ring;
        let (pair, factors, skip) = match task {
            Task::Given(element) => {
                return Reduction::of(self, sum, element).run(self.extent(), None);
            }
            Task::Resume([i, j]) => {
                return Reduction::of(self, sum, self.all[i].element.clone())
                    .run(self.extent(), Some(j));
            }
            Task::Pair { reducers: pair @ [i, j], .. } => {
                let (x, y) =
                    self.domain.cross(self.leading_coefficient(i), self.leading_coefficient(j))?;
                (pair, [x, ring.neg(&y)], 1)
            }
            Task::Gcd(pair @ [i, j]) => {
                let euclid = self.domain.euclidean()?;
                let (_, s, t) = euclid
                    .extended_gcd(self.leading_coefficient(i), self.leading_coefficient(j))?;
                (pair, [s, t], 0)
            }
        };

        let (sugar, lcm) = self.meet(pair)?;
        sum.tidy(self);
        let lcm = sum.intern(ring, &lcm);
        for (reducer, factor) in pair.into_iter().zip(&factors) {
            sum.add_multiple(self, reducer, lcm, factor, skip)?;
        }
        Reduction::new(self, sum, sugar).run(self.extent(), None)
    }
}
