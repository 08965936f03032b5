//! Covering the space of the parameters by strata that each have one basis (Kapur, Sun and Wang,
//! "A new algorithm for computing comprehensive Gröbner systems", 2010).
//!
//! Take a [`BlockBasis`] of the system and the equations of a stratum. Where a member that is free
//! of the unknowns does not vanish, the basis is 1. Elsewhere take one member for each minimal
//! leading monomial: they are a basis wherever none of their leading coefficients vanishes. The
//! places where one does are strata with more equations, and are covered in the same way.
//!
//! Beyond that paper, the equations of each stratum are factored and saturated before its basis is
//! computed, which keeps the bases small.

use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory, context};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;

use super::block::{BlockBasis, Member};
use crate::dynamic::{DynIdeal, Poly, Ring, all_moved};
use crate::strata::{Splitter, Stratum};

/// How many members with one leading monomial are factored in search of the simplest coefficient.
/// The later ones have coefficients of higher degree.
const CANDIDATES: usize = 20;

/// A branch, with its conditions in the ring of the parameters.
pub(super) struct Piece {
    pub(super) stratum: Stratum,
    /// Unless there are none, the piece is only where one of these does not vanish.
    pub(super) some_nonzero: Vec<Poly>,
    pub(super) generators: Vec<Poly>,
}

/// Members that are a basis wherever none of the factors vanishes.
#[derive(Default)]
struct Choice {
    members: Vec<Poly>,
    /// The irreducible factors of their leading coefficients that the stratum leaves undecided.
    factors: Vec<Poly>,
}

pub(super) struct Cover<'a> {
    /// The unknowns, and then the parameters.
    ring: &'a Ring,
    parameters: &'a Ring,
    splitter: Splitter,
}

impl<'a> Cover<'a> {
    pub(super) fn new(ring: &'a Ring, parameters: &'a Ring) -> Self {
        Self { ring, parameters, splitter: Splitter::new(parameters) }
    }

    /// Disjoint pieces that cover a stratum, and of which none is empty.
    pub(super) fn pieces(&self, stratum: Stratum, generators: &[Poly]) -> Result<Vec<Piece>> {
        let leaves = self.saturated_leaves(vec![stratum])?;
        let mut pieces = each(leaves, |leaf| self.by_new_basis(leaf, generators))?;
        for piece in &mut pieces {
            piece.stratum.nonzero = self.simplified_inequations(&piece.stratum)?;
        }
        Ok(pieces)
    }

    /// The same condition, without what the equations imply: where a = 1, neither a ≠ 0 nor both
    /// of a·b ≠ 1 and b ≠ 1 need be said.
    fn simplified_inequations(&self, stratum: &Stratum) -> Result<Vec<Poly>> {
        let reduced = stratum.ideal.basis()?.normal_forms(&stratum.nonzero)?;

        let mut kept = Vec::new();
        for (given, reduced) in stratum.nonzero.iter().zip(&reduced) {
            let shorter = if reduced.len() <= given.len() { reduced } else { given };
            for (factor, _) in self.splitter.factors(shorter)? {
                if !kept.contains(&factor) {
                    kept.push(factor);
                }
            }
        }
        Ok(kept)
    }

    /// Strata with the same points, whose equations do not factor and define their closures. So
    /// none is empty. The functions below take only such strata.
    fn saturated_leaves(&self, mut open: Vec<Stratum>) -> Result<Vec<Stratum>> {
        let mut finished = Vec::new();
        while !open.is_empty() {
            for leaf in self.splitter.leaves(std::mem::take(&mut open))? {
                if is_plainly_prime(&leaf.ideal)? {
                    finished.push(leaf);
                    continue;
                }
                let closure = leaf.closure()?;
                if leaf.ideal.includes(&closure)? {
                    finished.push(leaf);
                } else {
                    open.push(Stratum { ideal: closure, ..leaf });
                }
            }
        }
        Ok(finished)
    }

    fn by_new_basis(&self, stratum: Stratum, generators: &[Poly]) -> Result<Vec<Piece>> {
        let values = [&self.equations(&stratum)?, generators].concat();
        let basis = BlockBasis::new(self.ring, self.parameters, &values)?;
        if stratum.ideal.includes(&basis.eliminated)? {
            return self.by_known_basis(stratum, &basis);
        }

        let solvable = Stratum::new(basis.eliminated.clone(), stratum.nonzero.clone());
        let solvable = self.saturated_leaves(vec![solvable])?;
        let mut pieces = Vec::from_iter(self.unsolvable(stratum, &basis.eliminated, &solvable)?);
        pieces.extend(each(solvable, |leaf| self.by_known_basis(leaf, &basis))?);
        Ok(pieces)
    }

    /// The rest of a stratum beside its `solvable` parts, which are where `eliminated` vanishes.
    fn unsolvable(
        &self,
        stratum: Stratum,
        eliminated: &DynIdeal,
        solvable: &[Stratum],
    ) -> Result<Option<Piece>> {
        let generators = vec![self.ring.one_value()];
        let excluded = match solvable {
            [] => return Ok(Some(Piece { stratum, some_nonzero: Vec::new(), generators })),
            // The same set has simpler equations there.
            [only] if only.nonzero == stratum.nonzero => &only.ideal,
            _ => eliminated,
        };

        let mut some_nonzero = stratum.ideal.basis()?.normal_forms(excluded.basis()?.values())?;
        some_nonzero.retain(|f| !f.is_empty());
        let mut has_points = excluded.dimension()? < stratum.ideal.dimension()?;
        for f in &some_nonzero {
            has_points = has_points
                || !stratum.ideal.radical_contains(&self.parameters.element(f.clone()))?;
        }
        Ok(has_points.then_some(Piece { stratum, some_nonzero, generators }))
    }

    /// For a stratum on which the eliminated members of `basis` vanish.
    fn by_known_basis(&self, stratum: Stratum, basis: &BlockBasis) -> Result<Vec<Piece>> {
        // The stratum's own basis has simpler coefficients, which make for fewer branches.
        let is_own = basis.eliminated.includes(&stratum.ideal)?;
        let choice = self.choose(&stratum, basis)?;
        let Some(choice) = choice.filter(|choice| is_own || choice.factors.is_empty()) else {
            return self.by_new_basis(stratum, basis.values());
        };

        let mut pieces = Vec::new();
        if has_points_outside(&stratum, &choice.factors)? {
            pieces.push(self.general_piece(&stratum, &choice)?);
        }
        let special = self.saturated_leaves(stratum.cases(&choice.factors))?;
        pieces.extend(each(special, |leaf| self.by_known_basis(leaf, basis))?);
        Ok(pieces)
    }

    /// There is none where the equations make all coefficients of some leading monomial vanish.
    fn choose(&self, stratum: &Stratum, basis: &BlockBasis) -> Result<Option<Choice>> {
        let mut groups = Vec::new();
        for group in &basis.minimal {
            let coefficients: Vec<_> = group.iter().map(|m| m.coefficient.clone()).collect();
            let reduced = stratum.ideal.basis()?.normal_forms(&coefficients)?;
            let usable: Vec<_> = group.iter().zip(reduced).filter(|(_, c)| !c.is_empty()).collect();
            if usable.is_empty() {
                return Ok(None);
            }
            groups.push(usable);
        }

        let mut choice = Choice::default();
        for usable in groups {
            let decided = [&stratum.nonzero[..], &choice.factors].concat();
            if let Some((member, factors)) = self.simplest(&usable, &decided)? {
                choice.members.push(basis.value_of(member).clone());
                choice.factors.extend(factors);
            }
        }
        choice.factors.arrange_by_key(Poly::len);
        Ok(Some(choice))
    }

    /// The member whose reduced coefficient has the simplest factors beside the `decided` ones,
    /// and those factors.
    fn simplest<'m>(
        &self,
        members: &[(&'m Member, Poly)],
        decided: &[Poly],
    ) -> Result<Option<(&'m Member, Vec<Poly>)>> {
        let mut candidates = Vec::new();
        for (member, coefficient) in members.iter().take(CANDIDATES) {
            let factors = self.splitter.factors(coefficient)?.into_iter().map(|factor| factor.0);
            let undecided: Vec<_> = factors.filter(|factor| !decided.contains(factor)).collect();
            if undecided.is_empty() {
                return Ok(Some((member, undecided)));
            }
            candidates.push((*member, undecided));
        }

        let degree = |f: &Poly| self.parameters.exponents(f, 0).iter().sum::<u64>();
        let cost = |factors: &[Poly]| {
            (factors.iter().map(degree).max(), factors.iter().map(Poly::len).sum::<usize>())
        };
        Ok(candidates.into_iter().min_by_key(|candidate| cost(&candidate.1)))
    }

    /// The part of a stratum where no leading coefficient vanishes. Its generators are reduced by
    /// the equations, and freed of the factors that cannot vanish there.
    fn general_piece(&self, stratum: &Stratum, choice: &Choice) -> Result<Piece> {
        let stratum = stratum.with_nonzero(&choice.factors);
        let equations = Basis::assume(&self.ring.into(), self.equations(&stratum)?, true);
        let mut generators = equations.normal_forms(&choice.members)?;

        for unit in all_moved(self.ring, self.parameters, &stratum.nonzero)? {
            for generator in &mut generators {
                debug_assert!(!generator.is_empty(), "its leading coefficient is not reduced to 0");
                while let Some(quotient) = self.ring.checked_divide(generator, &unit)? {
                    *generator = quotient;
                }
            }
        }
        Ok(Piece { stratum, some_nonzero: Vec::new(), generators })
    }

    /// The basis of a stratum's ideal, in the ring with the unknowns.
    fn equations(&self, stratum: &Stratum) -> Result<Vec<Poly>> {
        all_moved(self.ring, self.parameters, stratum.ideal.basis()?.values())
    }
}

/// The pieces of each stratum, in sequence.
fn each(
    strata: Vec<Stratum>,
    cover: impl Fn(Stratum) -> Result<Vec<Piece>> + Sync,
) -> Result<Vec<Piece>> {
    context::report("branches", 0, Some(strata.len()))?;
    Ok(context::parallel_map(strata, cover)?.into_iter().flatten().collect())
}

/// Whether a basis of irreducible polynomials solves for a variable with all elements but one.
fn is_plainly_prime(leaf: &DynIdeal) -> Result<bool> {
    let is_nonlinear = |f: &&Poly| leaf.ring().exponents(f, 0).iter().sum::<u64>() > 1;
    Ok(leaf.basis()?.values().iter().filter(is_nonlinear).count() <= 1)
}

/// Whether a saturated leaf has a point at which none of these vanishes. Their product is a
/// product of normal forms other than zero.
fn has_points_outside(leaf: &Stratum, factors: &[Poly]) -> Result<bool> {
    if factors.is_empty() || is_plainly_prime(&leaf.ideal)? {
        return Ok(true);
    }
    // The leaf is dense in the zero set of its ideal, so its own inequations do not matter.
    let outside = Stratum::of(leaf.ideal.clone()).with_nonzero(factors);
    Ok(!outside.closure()?.is_whole()?)
}
