//! The minimal basis within a basis.

use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{Monomial, Terms};

use super::Divider;
use crate::problem::{Problem, Values};
use crate::skeleton::sort_by_leads;

/// Its tails are reduced. Cofactors, if any, follow along.
pub(super) fn minimal_basis<R: RingFactory>(problem: Problem<'_, R>) -> Result<Values<R>> {
    let Problem { module, generators, options } = problem;
    let flat = module.flat();

    // Divisors come before their multiples.
    let mut basis: Vec<&Terms<R::Value>> =
        generators.iter().filter(|value| !value.is_empty()).collect();
    basis.arrange_by_key(|value| (Monomial::from(flat.exponents(value, 0)).degree(), value.len()));

    let mut kept: Vec<(Divider<R>, &Terms<R::Value>)> = Vec::new();
    for value in basis {
        if !kept.iter().any(|(divider, _)| divider.reduces_lead(value)) {
            let divider = Divider::new(module, &[flat.slice(value, 0..1)], false, options)?;
            kept.retain(|(_, other)| !divider.reduces_lead(other));
            kept.push((divider, value));
        }
    }

    let mut kept: Values<R> = kept.into_iter().map(|(_, value)| value.clone()).collect();
    sort_by_leads(module, &mut kept);
    Divider::new(module, &kept, options.cofactors, options)?.with_reduced_tails()
}
