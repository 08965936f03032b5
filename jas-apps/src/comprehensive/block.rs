//! A basis under the order that compares the unknowns first and the parameters last, read as
//! polynomials in the unknowns.

use jas_core::Result;
use jas_core::internal::{Meter, sharing, threshold};
use jas_gb::internal::monomial_ideal::divides;
use jas_gb::internal::prelude::*;
use jas_gb::{Algorithm, Basis, Options};
use jas_poly::DynRing;

use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly, Ring};

/// The work after which Buchberger's algorithm gives way to the automatic route. On the systems of
/// Kapur, Sun and Wang it needs less for all but the largest bases, and is then four times as fast.
const BUCHBERGER_BUDGET: u64 = 500_000;

pub(super) struct BlockBasis {
    basis: Basis<DynRing>,
    /// The members that are free of the unknowns. Where one does not vanish there is no solution.
    pub(super) eliminated: DynIdeal,
    /// For each minimal leading monomial in the unknowns, the members that have it.
    pub(super) minimal: Vec<Vec<Member>>,
}

/// An element of the basis.
pub(super) struct Member {
    index: usize,
    /// Its leading monomial in the unknowns.
    monomial: Vec<u64>,
    /// The coefficient of that, in the ring of the parameters.
    pub(super) coefficient: Poly,
}

impl BlockBasis {
    /// The variables of `parameters` are the last ones of `ring`, and are ordered alike in both.
    pub(super) fn new(ring: &Ring, parameters: &Ring, generators: &[Poly]) -> Result<Self> {
        let basis = basis_of(ring, generators)?;
        let unknowns = ring.variable_count() - parameters.variable_count();

        let mut eliminated = Vec::new();
        let mut minimal: Vec<Vec<Member>> = Vec::new();
        for (index, f) in basis.values().iter().enumerate() {
            let monomial = ring.exponents(f, 0)[..unknowns].to_vec();
            let leading = ring.unpack(f).take_while(|term| term.0[..unknowns] == monomial[..]);
            let leading = leading.map(|(exponents, c)| (exponents[unknowns..].to_vec(), c.clone()));
            let coefficient = parameters.collect(leading)?;
            if monomial.iter().all(|&exponent| exponent == 0) {
                eliminated.push(coefficient);
                continue;
            }

            // The basis ascends, so a divisor of the monomial has come before.
            let member = Member { index, monomial, coefficient };
            match minimal.iter_mut().find(|group| divides(&group[0].monomial, &member.monomial)) {
                Some(group) if group[0].monomial == member.monomial => group.push(member),
                Some(_) => {}
                None => minimal.push(vec![member]),
            }
        }

        let eliminated = Basis::assume(&parameters.into(), eliminated, basis.is_proved());
        Ok(Self { basis, eliminated: Ideal::from_basis(eliminated), minimal })
    }

    pub(super) fn values(&self) -> &[Poly] {
        self.basis.values()
    }

    pub(super) fn value_of(&self, member: &Member) -> &Poly {
        &self.values()[member.index]
    }
}

/// Most of these bases are small, and start from one that is nearly complete. The automatic route
/// would not profit from that, since it goes through a degree order.
fn basis_of(ring: &Ring, generators: &[Poly]) -> Result<Basis<DynRing>> {
    let compute =
        |algorithm| Basis::compute(&ring.into(), generators, &Options::new().algorithm(algorithm));

    // Ranks that share a basis count different work, and would not give up together.
    if sharing::ranks() == 1 {
        let attempt = || sharing::without_checkpoint(|| compute(Algorithm::Buchberger));
        if let Some(basis) = Meter::within(threshold(BUCHBERGER_BUDGET, 20), attempt)? {
            return Ok(basis);
        }
    }
    compute(Algorithm::Automatic)
}
