//! Dimension zero modulo a prime below 2^31, on the vector kernels.

mod elimination;
mod quotient;
mod staircase;
mod trace;
mod wiedemann;

use elimination::Elimination;
use jas_core::internal::Field;
use jas_core::{PrimeField, Result};
use jas_poly::{FreeModule, Terms};
pub(super) use quotient::Quotient;
pub(super) use staircase::Staircase;
pub(super) use wiedemann::Projection;

use super::descending_variables;
use super::dual::{self, Origin, Verdict};
use crate::Basis;

/// The basis in `target` of what `source`, which has this staircase, generates.
pub(super) fn fglm(
    staircase: &Staircase,
    source: &Basis<PrimeField>,
    target: &FreeModule<PrimeField>,
) -> Result<Vec<Terms<u64>>> {
    if let Some(basis) = shape_basis(staircase, source, target)? {
        return Ok(basis);
    }
    let quotient = Quotient::new(staircase, source, 0..target.ring().variable_count())?;
    let mut elimination = Elimination::new(quotient.modulus, staircase.len())?;
    let mut forms = Vec::new();
    dual::kernel(target, |origin| {
        let form = match origin {
            Origin::Component(component) => quotient.component(component),
            Origin::Multiple { standard, variable } => {
                quotient.times(variable, Vec::as_slice(&forms[standard]))
            }
        };
        let verdict = elimination.examine(&form);
        if let Verdict::Standard = verdict {
            forms.push(form);
        }
        Ok(verdict)
    })
}

/// The basis f(t), x - g(t), … where the powers of the least variable t are the standard monomials.
fn shape_basis(
    staircase: &Staircase,
    source: &Basis<PrimeField>,
    target: &FreeModule<PrimeField>,
) -> Result<Option<Vec<Terms<u64>>>> {
    let (ring, degree) = (target.ring(), staircase.len());
    let power = |variable: usize, exponent: usize| {
        let exponents =
            (0..ring.variable_count()).map(|v| if v == variable { exponent } else { 0 });
        exponents.map(|e| e as u64).collect::<Vec<_>>()
    };
    let mut others = descending_variables(target);
    let Some(least) = others.pop().filter(|_| target.rank() == 1 && degree > 0) else {
        return Ok(None);
    };
    if others.iter().any(|&v| ring.compare_exponents(&power(v, 1), &power(least, degree)).is_lt()) {
        return Ok(None);
    }
    let quotient = Quotient::new(staircase, source, [least])?;
    let functional = quotient
        .random_functional(&mut crate::problem::random_for(source.module(), source.values()));
    let projection = Projection::new(&quotient, &[(least, 1)], functional)?;
    if projection.degree() < degree {
        return Ok(None);
    }
    let mut basis = vec![projection.minimal.clone()];
    basis.extend(projection.coordinates(&[1], others.iter().rev().copied())?);
    let leads = [None].into_iter().chain(others.iter().rev().map(Some));
    let element = |(lead, dense): (Option<&usize>, Vec<u64>)| {
        let signed = |c| if lead.is_some() { projection.field.neg(&c) } else { c };
        let tail = dense.into_iter().enumerate().rev().map(|(e, c)| (power(least, e), signed(c)));
        ring.collect(lead.map(|&v| (power(v, 1), 1)).into_iter().chain(tail))
    };
    leads.zip(basis).map(element).collect::<Result<_>>().map(Some)
}
