//! Systems over GF(2) that hold x² + x for every variable, and so live on squarefree monomials.

use jas_core::internal::Arrange;
use jas_poly::internal::prelude::*;

use super::symbolic::Monoid;
use crate::skeleton::{Exponents, Monomials, Skeleton};

/// The variable x, if these are the monomials of x² + x.
fn field_equation(module: &Skeleton, generator: &Monomials) -> Option<usize> {
    if generator.len() != 2 {
        return None;
    }
    let [square, linear] = [0, 1].map(|term| module.flat().exponents(generator, term));
    let variable = linear.iter().position(|&exponent| exponent > 0)?;
    (square == power(module, variable, 2) && linear == power(module, variable, 1))
        .then_some(variable)
}

fn power(module: &Skeleton, variable: usize, exponent: u64) -> Exponents {
    let mut exponents = vec![0; module.ring().variable_count()];
    exponents[variable] = exponent;
    exponents
}

pub(super) fn has_field_equations(module: &Skeleton, generators: &[Monomials]) -> bool {
    let count = module.ring().variable_count();
    if module.rank() != 1 || count == 0 || count > Monoid::MOST_SQUAREFREE {
        return false;
    }

    let mut is_present = vec![false; count];
    for variable in generators.iter().filter_map(|generator| field_equation(module, generator)) {
        is_present[variable] = true;
    }
    is_present.into_iter().all(|is_present| is_present)
}

/// The descending monomials of each x² + x.
pub(super) fn field_equations(module: &Skeleton) -> impl Iterator<Item = Vec<Exponents>> {
    let equation = |variable| vec![power(module, variable, 2), power(module, variable, 1)];
    (0..module.ring().variable_count()).map(equation)
}

/// The descending monomials of what those leave of a generator.
pub(super) fn reduced(module: &Skeleton, generator: &Monomials) -> Vec<Exponents> {
    let flat = module.flat();
    let squarefree = |(exponents, _): (Exponents, _)| exponents.iter().map(|&e| e.min(1)).collect();
    let mut monomials: Vec<Exponents> = flat.unpack(generator).map(squarefree).collect();
    monomials.arrange_by(|a, b| flat.compare_exponents(b, a));

    // Equal monomials cancel in twos.
    let runs = monomials.chunk_by(|a, b| a == b);
    runs.filter(|run| run.len() % 2 == 1).map(|run| run[0].clone()).collect()
}
