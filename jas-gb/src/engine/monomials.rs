//! Finds the elements of a standard basis whose leading term itself lies in the ideal.
//!
//! Under an order that is not global, tail reduction cannot remove such a tail: it would take
//! infinitely many steps to turn `y + y^2` into `y`.

use jas_core::internal::Meter;
use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use super::Divider;
use crate::Options;

/// The steps that raise the ecart, after which a normal form is given up. Mora's may take hours.
const PATIENCE: usize = 8;
/// The same in counted work, with some for each term of the basis. Over QQ a few steps can swell.
const LEAST_WORK: u64 = 100_000;
const WORK_FOR_A_TERM: u64 = 32;

/// Replaces such elements by their leading terms, and drops the multiples of those from all tails.
#[inline(never)]
pub(crate) fn with_monomials<R: RingFactory>(
    module: &FreeModule<R>,
    mut basis: Vec<Terms<R::Value>>,
    options: &Options,
) -> Result<Vec<Terms<R::Value>>> {
    let flat = module.flat();
    let leads: Vec<_> = basis.iter().map(|value| flat.slice(value, 0..1)).collect();
    let divider_of = |which: &[usize]| {
        let terms: Vec<_> = which.iter().map(|&i| leads[i].clone()).collect();
        Divider::new(module, &terms, false, options)
    };

    // Elements that lie in the ideal of their own leading terms generate it, since both ideals
    // have the same leading terms. Shrink to the largest such set.
    let mut members: Vec<usize> = (0..basis.len()).collect();
    loop {
        let divider = divider_of(&members)?;
        let mut inside = Vec::new();
        for &i in &members {
            if divider.remainders(&basis[i..=i], false)?[0].is_empty() {
                inside.push(i);
            }
        }
        if inside.len() == members.len() {
            break;
        }
        members = inside;
    }
    for &i in &members {
        basis[i] = leads[i].clone();
    }

    // For the others a normal form decides. Most end at the first term of the tail.
    let mut divider = Divider::new(module, &basis, false, options)?;
    divider.patience = PATIENCE;
    let budget = LEAST_WORK + WORK_FOR_A_TERM * basis.iter().map(Terms::len).sum::<usize>() as u64;
    for i in (0..basis.len()).filter(|&i| basis[i].len() > 1) {
        let rests = Meter::within(budget, || divider.remainders(&leads[i..=i], false))?;
        if rests.is_some_and(|rests| rests[0].is_empty()) {
            members.push(i);
        }
    }

    let monomials = divider_of(&members)?;
    for (i, value) in basis.iter_mut().enumerate() {
        *value = if members.contains(&i) {
            leads[i].clone()
        } else {
            let tail = flat.slice(value, 1..value.len());
            flat.add(&leads[i], &monomials.remainders(&[tail], true)?[0])?
        };
    }
    Ok(basis)
}
