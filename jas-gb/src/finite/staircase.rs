//! The standard monomials of a basis and their multiples: all of a finite quotient that does not
//! depend on the coefficients, and so is shared by all lucky primes and points.

use std::sync::OnceLock;

use hashbrown::HashMap;
use jas_core::internal::Arrange;
use jas_core::{Integer, Result};
use jas_poly::internal::prelude::*;

use crate::f4::{NormalForms, Structure};
use crate::grading::Grading;
use crate::monomial_ideal::MonomialIdeal;
use crate::skeleton::{Exponents, Skeleton, unit};

fn leading_ideals(module: &Skeleton, leads: &[Exponents]) -> Result<Vec<MonomialIdeal>> {
    Grading::new(module, None)?.ideals(leads.iter().map(Vec::as_slice))
}

/// The dimension as a vector space of the quotient by these leading monomials, if it is finite.
pub(crate) fn colength(module: &Skeleton, leads: &[Exponents]) -> Result<Option<Integer>> {
    let mut sum = Integer::ZERO;
    for ideal in leading_ideals(module, leads)? {
        let Some(colength) = ideal.colength()? else { return Ok(None) };
        sum += colength;
    }
    Ok(Some(sum))
}

/// Its Krull dimension, or 0 if it is zero.
pub(crate) fn dimension(module: &Skeleton, leads: &[Exponents]) -> Result<usize> {
    let ideals = leading_ideals(module, leads)?;
    ideals.iter().try_fold(0, |most, ideal| Ok(most.max(ideal.dimension()?.unwrap_or(0))))
}

/// Where some monomials lie, and how the normal forms of those beyond the staircase are found.
#[derive(Debug)]
pub(super) struct Table {
    /// Runs of monomials that are standard: the first of them, its number, and how many they are.
    pub(super) runs: Vec<[usize; 3]>,
    /// The other monomials, from the last to the first.
    pub(super) border: Vec<usize>,
    /// Their normal forms, in that sequence.
    pub(super) forms: NormalForms,
}

impl Table {
    /// The pairs of a monomial that is standard and its number.
    pub(super) fn standard(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = |&[first, number, count]: &[usize; 3]| (first..first + count).zip(number..);
        self.runs.iter().flat_map(pairs)
    }
}

#[derive(Debug)]
pub(crate) struct Staircase {
    pub(super) module: Skeleton,
    basis: Structure,
    /// Ascending.
    standard: Vec<Exponents>,
    numbers: HashMap<Exponents, u32>,
    /// The tables are made when they are first needed: one for each variable, and then the generators.
    tables: Vec<OnceLock<Table>>,
}

impl Staircase {
    /// For a basis of dimension zero.
    pub(crate) fn new(module: &Skeleton, basis: &Structure) -> Result<Self> {
        let mut standard = Vec::new();
        for (component, ideal) in leading_ideals(module, &basis.leads())?.iter().enumerate() {
            debug_assert!(ideal.has_finite_colength());
            for mut monomial in ideal.standard_monomials()?.unwrap_or_default() {
                monomial.extend(module.slots(component));
                standard.push(monomial);
            }
        }
        standard.arrange_by(|a, b| module.flat().compare_exponents(a, b));

        Ok(Self {
            module: module.clone(),
            basis: basis.clone(),
            numbers: standard.iter().cloned().zip(0..).collect(),
            standard,
            tables: (0..=module.ring().variable_count()).map(|_| OnceLock::new()).collect(),
        })
    }

    /// The number of standard monomials.
    pub(crate) fn len(&self) -> usize {
        self.standard.len()
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.module.ring().variable_count()
    }

    /// The table of the products of a variable with the standard monomials.
    pub(super) fn products(&self, variable: usize) -> Result<&Table> {
        self.table(variable, &|| {
            self.standard.iter().map(|monomial| times(monomial, variable)).collect()
        })
    }

    /// The table of the basis vectors of the module, and then of the variables times the first.
    pub(super) fn generators(&self) -> Result<&Table> {
        self.table(self.variable_count(), &|| {
            let mut all: Vec<_> = (0..self.module.rank()).map(|c| unit(&self.module, c)).collect();
            let first = unit(&self.module, 0);
            all.extend((0..self.variable_count()).map(|variable| times(&first, variable)));
            all
        })
    }

    /// For each standard monomial of a ring but 1, a variable and the standard monomial that it
    /// multiplies.
    pub(super) fn parent(&self, number: usize) -> Option<(usize, usize)> {
        let mut monomial = self.standard[number].clone();
        let variable = monomial.iter().rposition(|&exponent| exponent > 0)?;
        monomial[variable] -= 1;
        Some((variable, self.numbers[&monomial] as usize))
    }

    fn table(&self, which: usize, monomials: &dyn Fn() -> Vec<Exponents>) -> Result<&Table> {
        if let Some(table) = self.tables[which].get() {
            return Ok(table);
        }

        let mut runs: Vec<[usize; 3]> = Vec::new();
        let mut border = Vec::new();
        let mut outside = Vec::new();
        for (at, monomial) in monomials().into_iter().enumerate() {
            let Some(number) = self.numbers.get(&monomial).map(|&number| number as usize) else {
                border.push(at);
                outside.push(monomial);
                continue;
            };
            match runs.last_mut() {
                Some([first, start, count])
                    if (*first + *count, *start + *count) == (at, number) =>
                {
                    *count += 1
                }
                _ => runs.push([at, number, 1]),
            }
        }

        border.reverse();
        outside.reverse();
        let forms = NormalForms::new(&self.module, &self.basis, &outside, &|m| self.numbers[m])?;
        Ok(self.tables[which].get_or_init(|| Table { runs, border, forms }))
    }
}

pub(super) fn times(monomial: &[u64], variable: usize) -> Exponents {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}
