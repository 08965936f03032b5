//! Generators that are a basis as they stand, or after dropping some.

use jas_core::internal::spend;
use jas_core::{Error, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use crate::Options;
use crate::engine::Divider;
use crate::grading::Grading;
use crate::pairs::{DivisorIndex, Pairs};
use crate::problem::{Problem, Values};
use crate::skeleton::{Exponents, sort_by_leads};

/// The minimal basis of terms over a field.
#[inline(never)]
pub(crate) fn of_terms<R: RingFactory>(problem: Problem<'_, R>) -> Result<Values<R>> {
    let module = problem.module;
    let leads = crate::skeleton::leads(module, problem.generators);
    let ideals = Grading::new(module, None)?.ideals(leads.iter().map(Vec::as_slice))?;

    let mut values = Vec::new();
    for (component, ideal) in ideals.iter().enumerate() {
        for monomial in ideal.generators() {
            let exponents = [monomial, module.slots(component)].concat();
            values.push(module.flat().collect([(exponents, problem.coefficients().one_value())])?);
        }
    }
    sort_by_leads(module, &mut values);
    Ok(values)
}

/// The generators that are not zero, by ascending leading monomial.
pub(crate) fn sorted<R: RingFactory>(problem: Problem<'_, R>) -> Values<R> {
    let mut values: Values<R> =
        problem.generators.iter().filter(|g| !g.is_empty()).cloned().collect();
    sort_by_leads(problem.module, &mut values);
    values
}

/// The generators with their tails as they are, if Buchberger's criterion shows them to be a basis.
/// Otherwise the error is `Unable`. The order is global, variables commute, and all leading
/// coefficients are units.
#[inline(never)]
pub(crate) fn verified<R: RingFactory>(problem: Problem<'_, R>) -> Result<Values<R>> {
    let module = problem.module;
    let values = sorted(problem);
    if are_coprime(module, &values) {
        return Ok(values);
    }

    // What a lesser one reduces must go to zero by those before it, and can then serve as well.
    let mut minimal = Vec::new();
    let mut index = DivisorIndex::new(module.flat().variable_count());
    let mut redundant = Divider::new(module, &[], false, &Options::new())?;
    for value in &values {
        let lead = module.flat().exponents(value, 0);
        if index.find_divisor(&lead, 0, |_| true).is_none() {
            index.push(&lead);
            minimal.push(value);
        } else if goes_to_zero(module, value, &redundant, (&minimal, &index))? {
            redundant.push(value)?;
        } else {
            return Err(no_basis());
        }
    }

    let mut divider = None;
    let uses = uses(module, minimal.iter().copied());
    let is_ideal = module.rank() == 1;
    let mut pairs = Pairs::new(uses.len(), module.rank(), is_ideal.then_some(uses.len()));
    let mut members = Vec::new();
    for value in minimal {
        let lead = module.flat().exponents(value, 0);
        if is_ideal && lead.iter().zip(&uses).all(|(&exponent, &uses)| exponent == 0 || uses == 1) {
            continue;
        }
        spend(members.len() as u64)?;
        members.push(value);
        for partner in pairs.insert(&lead, module.component(&lead), &()).partners {
            let divider = match &mut divider {
                Some(divider) => divider,
                none => none.insert(Divider::new(module, &values, false, &Options::new())?),
            };
            let pair = s_polynomial(module, [members[partner], value])?;
            if !divider.remainders(&[pair], false)?[0].is_empty() {
                return Err(no_basis());
            }
        }
    }
    Ok(values)
}

fn no_basis() -> Error {
    Error::unable("the generators are no basis")
}

/// Whether a value reduces to zero. The `redundant` divisors come first, and of the minimal ones the
/// greatest. In a circuit that uses the field equations before it looks into a further gate.
fn goes_to_zero<R: RingFactory>(
    module: &FreeModule<R>,
    value: &Terms<R::Value>,
    redundant: &Divider<R>,
    (minimal, index): (&[&Terms<R::Value>], &DivisorIndex),
) -> Result<bool> {
    let mut rest = value.clone();
    loop {
        rest = redundant.remainders(&[rest], true)?.remove(0);
        if rest.is_empty() {
            return Ok(true);
        }

        let mut greatest = None;
        index.for_each_divisor(&module.flat().exponents(&rest, 0), 0, |at| greatest = Some(at));
        let Some(at) = greatest else { return Ok(false) };
        let words = 1 + module.ring().coefficients().bits(&rest.coefficients()[0]) / 64;
        spend((rest.len() + minimal[at].len()) as u64 * words)?;
        rest = s_polynomial(module, [&rest, minimal[at]])?;
    }
}

/// For each variable, the number of leading monomials that have it.
fn uses<'a, R: RingFactory>(
    module: &FreeModule<R>,
    values: impl Iterator<Item = &'a Terms<R::Value>>,
) -> Vec<usize> {
    let mut uses = vec![0; module.flat().variable_count()];
    for value in values {
        let lead = module.flat().exponents(value, 0);
        uses.iter_mut().zip(lead).for_each(|(uses, exponent)| *uses += usize::from(exponent > 0));
    }
    uses
}

fn are_coprime<R: RingFactory>(module: &FreeModule<R>, values: &[Terms<R::Value>]) -> bool {
    module.rank() == 1 && uses(module, values.iter()).iter().all(|&uses| uses <= 1)
}

/// That of two values with their leading terms in one component, over a commutative ring.
pub(crate) fn s_polynomial<R: RingFactory>(
    module: &FreeModule<R>,
    [a, b]: [&Terms<R::Value>; 2],
) -> Result<Terms<R::Value>> {
    let flat = module.flat();
    let raised = |own: &Terms<R::Value>, other: &Terms<R::Value>| {
        let leads = flat.exponents(other, 0).into_iter().zip(flat.exponents(own, 0));
        let factor: Exponents = leads.map(|(other, own)| other.saturating_sub(own)).collect();
        flat.mul(&flat.collect([(factor, other.coefficients()[0].clone())])?, own)
    };
    flat.sub(&raised(a, b)?, &raised(b, a)?)
}
