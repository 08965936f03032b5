//! The basis of the common kernel of finitely many linear functionals (Marinari, Möller and Mora,
//! "Gröbner bases of ideals defined by functionals", 1993). Changes of order and ideals of points
//! differ only in their functionals.

use jas_core::{Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use super::staircase::times;
use crate::digits::DigitField;
use crate::f4::{Compact, Structure};
use crate::monomial_ideal::divides;
use crate::skeleton::{Exponents, Skeleton, unit};

/// How a monomial arises.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    /// It is the basis vector of this component.
    Component(usize),
    /// It is a variable times the monomial that was examined with this number.
    Multiple { parent: usize, variable: usize },
}

/// What the functionals say of a monomial.
pub(super) enum Verdict<D> {
    /// Its values are independent of those before it.
    Standard,
    /// Adding these multiples of the standard monomials, by ascending number, gives the values zero.
    Relation(Vec<u32>, Vec<D>),
    /// No more is wanted.
    Stop,
}

type Examine<'a, D> = &'a mut dyn FnMut(&[Origin]) -> Result<Vec<Verdict<D>>>;

/// An element of the basis: a monomial plus multiples of standard ones.
#[derive(Debug)]
pub(crate) struct Relation<D> {
    pub(crate) lead: Exponents,
    /// Ascending.
    pub(crate) tail: Vec<u32>,
    pub(crate) digits: Vec<D>,
}

/// A reduced basis, with its standard monomials. Both ascend.
#[derive(Debug)]
pub(crate) struct Relations<D> {
    pub(crate) standard: Vec<Exponents>,
    pub(crate) basis: Vec<Relation<D>>,
}

struct Candidate {
    monomial: Exponents,
    origin: Origin,
    /// How many of its quotients by a variable have been taken for standard.
    parents: usize,
}

/// The monomials that wait, from the greatest.
struct Queue<'a> {
    module: &'a Skeleton,
    candidates: Vec<Candidate>,
}

impl Queue<'_> {
    /// The last origin counts. It has the least variable, so that most products need one matrix.
    fn offer(&mut self, monomial: Exponents, origin: Origin) {
        let compare =
            |other: &Candidate| self.module.flat().compare_exponents(&monomial, &other.monomial);
        match self.candidates.binary_search_by(compare) {
            Ok(at) => {
                self.candidates[at].parents += 1;
                self.candidates[at].origin = origin;
            }
            Err(at) => self.candidates.insert(at, Candidate { monomial, origin, parents: 1 }),
        }
    }

    /// The least monomial whose divisors are all taken for standard. It is taken so too, under the
    /// number `parent`, until it is [struck](Self::strike).
    fn pop(&mut self, parent: usize) -> Option<(Exponents, Origin)> {
        let variables = self.module.ring().variable_count();
        loop {
            let Candidate { monomial, origin, parents } = self.candidates.pop()?;
            if parents < monomial[..variables].iter().filter(|&&exponent| exponent > 0).count() {
                continue;
            }
            for variable in 0..variables {
                self.offer(times(&monomial, variable), Origin::Multiple { parent, variable });
            }
            return Some((monomial, origin));
        }
    }

    /// Drops the multiples of a leading monomial.
    fn strike(&mut self, lead: &[u64]) {
        self.candidates.retain(|candidate| !divides(lead, &candidate.monomial));
    }
}

/// The reduced basis of the kernel. `examine` sees the monomials in ascending order, up to `batch`
/// at once. To fill a batch they are taken for standard, so it may see some multiples of leading ones.
pub(super) fn kernel<D>(
    module: &Skeleton,
    batch: usize,
    examine: Examine<'_, D>,
) -> Result<Relations<D>> {
    let mut queue = Queue { module, candidates: Vec::new() };
    for component in 0..module.rank() {
        queue.offer(unit(module, component), Origin::Component(component));
    }

    let mut found = Relations { standard: Vec::new(), basis: Vec::new() };
    let mut examined = 0;
    while !queue.candidates.is_empty() {
        context::report("standard monomials", found.standard.len(), None)?;
        let next = (examined..examined + batch).map_while(|number| queue.pop(number));
        let (monomials, origins): (Vec<_>, Vec<_>) = next.unzip();
        examined += origins.len();

        let known = found.basis.len();
        for (monomial, verdict) in monomials.into_iter().zip(examine(&origins)?) {
            let is_minimal = !found.basis[known..].iter().any(|new| divides(&new.lead, &monomial));
            match verdict {
                Verdict::Standard => {
                    debug_assert!(is_minimal);
                    found.standard.push(monomial);
                }
                Verdict::Relation(tail, digits) if is_minimal => {
                    queue.strike(&monomial);
                    found.basis.push(Relation { lead: monomial, tail, digits });
                }
                Verdict::Relation(..) => {}
                Verdict::Stop => return Ok(found),
            }
        }
    }
    Ok(found)
}

impl<D> Relations<D> {
    pub(crate) fn structure(&self, module: &Skeleton) -> Result<Structure> {
        let relations: Vec<_> = self.basis.iter().map(|one| (&one.lead, &one.tail[..])).collect();
        Structure::of_relations(module, &self.standard, &relations)
    }

    /// The basis in a module with these values, and this skeleton.
    pub(super) fn values<R>(
        &self,
        module: &FreeModule<R>,
        skeleton: &Skeleton,
    ) -> Result<Vec<Terms<D>>>
    where
        R: RingFactory<Value = D>,
        D: Clone,
    {
        let structure = self.structure(skeleton)?;
        let one = module.ring().coefficients().one_value();
        let value = |(index, relation): (usize, &Relation<D>)| {
            structure
                .value(module.flat(), index, one.clone(), |at| Some(relation.digits[at].clone()))
        };
        Ok(self.basis.iter().enumerate().map(value).collect())
    }
}

impl Relations<u32> {
    pub(crate) fn into_compact(self, module: &Skeleton, field: &DigitField) -> Result<Compact> {
        let structure = self.structure(module)?;
        Ok(Compact::new(structure, field, self.basis.into_iter().map(|one| one.digits).collect()))
    }
}
