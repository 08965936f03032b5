//! The Gröbner factoriser (Gräbe, "On factorized Gröbner bases", 1995).
//!
//! Where a system has the equation f·g = 0, its zeros are those with f = 0 and those with g = 0,
//! f ≠ 0. The constraints keep the branches from finding the same zeros again.

use std::sync::{Mutex, PoisonError};

use hashbrown::HashMap;
use jas_core::internal::Arrange;
use jas_core::{Result, RingElem, RingFactory, context};

use super::{DynIdeal, DynModule, Poly, Ring, primes};
use crate::Ideal;

/// The zeros of an ideal at which none of some irreducible polynomials vanishes.
#[derive(Clone)]
pub(super) struct Branch {
    pub(super) ideal: DynIdeal,
    pub(super) nonzero: Vec<Poly>,
}

/// The irreducible factors with their multiplicities, monic and the simplest first.
pub(super) fn factors(ring: &Ring, f: &Poly) -> Result<Vec<(Poly, u64)>> {
    let mut found = ring.element(f.clone()).factor()?.into_factors();
    found.arrange_by_key(|(factor, _)| (factor.degree(), factor.term_count()));
    found.iter().map(|(factor, power)| Ok((ring.normalized(factor.value())?, *power))).collect()
}

/// The distinct irreducible factors of all these polynomials, the shortest first.
pub(super) fn distinct_factors(ring: &Ring, polynomials: &[Poly]) -> Result<Vec<Poly>> {
    let mut distinct = Vec::new();
    for f in polynomials {
        for (factor, _) in factors(ring, f)? {
            if !distinct.contains(&factor) {
                distinct.push(factor);
            }
        }
    }
    distinct.arrange_by_key(Poly::len);
    Ok(distinct)
}

pub(super) struct Factoriser {
    ring: Ring,
    /// Polynomials with more terms are taken to be irreducible.
    longest: usize,
    /// Branches of a lower dimension are dropped.
    floor: usize,
    /// Branches share most of their elements.
    known: Mutex<HashMap<Poly, Vec<(Poly, u64)>>>,
}

/// What became of a branch.
enum Step {
    Leaf(Branch),
    Fork(Vec<Branch>),
}

impl Factoriser {
    pub(super) fn new(ring: &Ring, longest: usize, floor: usize) -> Self {
        Self { ring: ring.clone(), longest, floor, known: Mutex::default() }
    }

    fn factors(&self, f: &Poly) -> Result<Vec<(Poly, u64)>> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(f) {
            return Ok(found.clone());
        }
        let found = factors(&self.ring, f)?;
        known().insert(f.clone(), found.clone());
        Ok(found)
    }

    /// The branches that come from factoring these elements of the ideal, unless none factors.
    pub(super) fn fork(&self, branch: &Branch, elements: &[Poly]) -> Result<Option<Vec<Branch>>> {
        let (mut forced, mut choices) = (Vec::new(), Vec::new());
        for f in elements.iter().filter(|f| (1..=self.longest).contains(&f.len())) {
            context::check()?;
            let factors = self.factors(f)?;
            let is_irreducible = matches!(factors[..], [(_, 1)]);
            let mut open: Vec<_> = factors.into_iter().map(|(factor, _)| factor).collect();
            open.retain(|factor| !branch.nonzero.contains(factor));
            match open.len() {
                0 => return Ok(Some(Vec::new())),
                1 if is_irreducible => {}
                1 => forced.append(&mut open),
                _ => choices.push(open),
            }
        }
        let with = |more, nonzero| Branch { ideal: branch.ideal.plus_values(more), nonzero };
        if !forced.is_empty() {
            return Ok(Some(vec![with(forced, branch.nonzero.clone())]));
        }
        let size = |choice: &&Vec<Poly>| (choice.iter().map(Poly::len).max(), choice.len());
        Ok(choices.iter().min_by_key(size).map(|choice| {
            let nonzero = |i| [&branch.nonzero, &choice[..i]].concat();
            (0..choice.len()).map(|i| with(vec![choice[i].clone()], nonzero(i))).collect()
        }))
    }

    fn step(&self, branch: Branch) -> Result<Step> {
        let basis = branch.ideal.basis()?;
        if branch.ideal.dimension()?.is_none_or(|dimension| dimension < self.floor)
            || basis.normal_forms(&branch.nonzero)?.iter().any(Poly::is_empty)
        {
            return Ok(Step::Fork(Vec::new()));
        }
        Ok(match self.fork(&branch, basis.values())? {
            Some(branches) => Step::Fork(branches),
            None => Step::Leaf(branch),
        })
    }

    /// Splits by the generators as they stand, which spares the basis of the whole.
    pub(super) fn start(&self, branch: Branch) -> Result<Vec<Branch>> {
        Ok(self.fork(&branch, branch.ideal.values())?.unwrap_or_else(|| vec![branch]))
    }

    /// Branches with the same zeros, in whose bases nothing factors.
    pub(super) fn leaves(&self, mut open: Vec<Branch>) -> Result<Vec<Branch>> {
        let mut leaves = Vec::new();
        while !open.is_empty() {
            context::report("splitting", leaves.len(), Some(leaves.len() + open.len()))?;
            for step in context::parallel_map(std::mem::take(&mut open), |open| self.step(open))? {
                match step {
                    Step::Leaf(leaf) => leaves.push(leaf),
                    Step::Fork(branches) => open.extend(branches),
                }
            }
        }
        Ok(leaves)
    }
}

/// The saturation by each of these polynomials.
pub(super) fn saturated(submodule: &DynModule, polynomials: &[Poly]) -> Result<DynModule> {
    let ring = submodule.ring();
    let (monomials, others): (Vec<_>, Vec<_>) = polynomials.iter().partition(|f| f.len() == 1);
    let monomial = monomials.into_iter().try_fold(ring.one_value(), |m, f| ring.mul(&m, f))?;
    let mut factors = [&monomial].into_iter().chain(others);
    factors.try_fold(submodule.clone(), |so_far, f| so_far.saturation_by(&ring.element(f.clone())))
}

/// The pieces of these systems under the order of `target`, where the generators of `nonzero` are
/// the constraints.
pub(super) fn split(
    systems: Vec<DynIdeal>,
    nonzero: &DynIdeal,
    target: &Ring,
) -> Result<Vec<DynIdeal>> {
    if nonzero.values().iter().any(Poly::is_empty) {
        return Ok(Vec::new());
    }
    let ring = nonzero.ring();
    let nonzero = distinct_factors(ring, nonzero.values())?;
    let factoriser = Factoriser::new(ring, usize::MAX, 0);
    let mut branches = Vec::new();
    for ideal in systems {
        branches.extend(factoriser.start(Branch { ideal, nonzero: nonzero.clone() })?);
    }
    let mut reordered = Vec::new();
    for leaf in factoriser.leaves(branches)? {
        let moved = |f| target.normalized(&target.reorder(ring, f)?);
        let nonzero = leaf.nonzero.iter().map(moved).collect::<Result<_>>()?;
        reordered.push(Branch { ideal: leaf.ideal.reordered(target)?, nonzero });
    }
    let mut pieces: Vec<DynIdeal> = Vec::new();
    for leaf in Factoriser::new(target, usize::MAX, 0).leaves(reordered)? {
        let has_zeros = !saturated(&leaf.ideal.reordered(ring)?.0, &nonzero)?.is_whole()?;
        if has_zeros && !primes::contains_any(&leaf.ideal, &pieces)? {
            for piece in std::mem::take(&mut pieces) {
                if !piece.includes(&leaf.ideal)? {
                    pieces.push(piece);
                }
            }
            pieces.push(Ideal::from_basis(leaf.ideal.basis()?.clone()));
        }
    }
    primes::sorted(pieces, |piece| piece)
}
