//! Positive weights under which given polynomials are homogeneous: a linear program, solved by
//! the least-index criss-cross rule (Terlaky, "A convergent criss-cross method", 1985).

use jas_core::{Integer, Rational, Result, RingFactory, context};
use jas_poly::{FreeModule, Terms};

use crate::grading::Grading;

/// Greater weights spread the work over too many degrees.
const GREATEST: u64 = 1 << 16;

/// Whether each value has one degree, under these weights and the degrees of the components.
pub(super) fn is_homogeneous<R: RingFactory>(
    module: &FreeModule<R>,
    values: &[Terms<R::Value>],
    weights: &[u64],
) -> Result<bool> {
    Ok(Grading::new(module, Some(weights))?.first_inhomogeneous(module, values).is_none())
}

/// Weights for which [`is_homogeneous`] holds, if some are found. They are all 1 where that serves.
pub(super) fn find<R: RingFactory>(
    module: &FreeModule<R>,
    values: &[Terms<R::Value>],
) -> Result<Option<Vec<u64>>> {
    let (flat, n) = (module.flat(), module.ring().variable_count());
    if is_homogeneous(module, values, &vec![1; n])? {
        return Ok(Some(vec![1; n]));
    }
    let mut equations = Equations::default();
    for value in values {
        let mut monomials = flat.unpack(value).map(|(monomial, _)| monomial);
        let Some(lead) = monomials.next() else { continue };
        for monomial in monomials {
            context::check()?;
            let difference =
                |v: usize| Rational::from(i128::from(lead[v]) - i128::from(monomial[v]));
            if !equations.add((0..n).map(difference).collect()) {
                return Ok(None);
            }
        }
    }
    let Some(weights) = equations.positive_solution(n)? else { return Ok(None) };
    Ok(is_homogeneous(module, values, &weights)?.then_some(weights))
}

/// Homogeneous linear equations, each solved for an unknown of its own.
#[derive(Default)]
struct Equations(Vec<(usize, Vec<Rational>)>);

fn eliminate(row: &mut [Rational], unknown: usize, pivot: &[Rational]) {
    let factor = row[unknown].clone();
    if !factor.is_zero() {
        row.iter_mut()
            .zip(pivot)
            .filter(|(_, p)| !p.is_zero())
            .for_each(|(c, p)| *c -= &factor * p);
    }
}

impl Equations {
    /// Adds an equation, unless its signs alone rule out a positive solution.
    fn add(&mut self, mut row: Vec<Rational>) -> bool {
        self.0.iter().for_each(|(unknown, pivot)| eliminate(&mut row, *unknown, pivot));
        let Some(unknown) = row.iter().position(|c| !c.is_zero()) else { return true };
        let is_mixed = row.iter().any(|c| c.sign() == -row[unknown].sign());
        self.solve_for(unknown, row);
        is_mixed
    }

    fn solve_for(&mut self, unknown: usize, row: Vec<Rational>) {
        let pivot: Vec<_> = row.iter().map(|c| c / &row[unknown]).collect();
        self.0.iter_mut().for_each(|(_, other)| eliminate(other, unknown, &pivot));
        self.0.push((unknown, pivot));
    }

    /// The free unknowns are 1, and are exchanged until the others are at least 1 too.
    fn positive_solution(mut self, unknowns: usize) -> Result<Option<Vec<u64>>> {
        let value = |row: &[Rational]| row.iter().fold(Rational::ONE, |rest, c| rest - c);
        loop {
            context::check()?;
            let short = (0..self.0.len()).filter(|&i| value(&self.0[i].1) < Rational::ONE);
            let Some(i) = short.min_by_key(|&i| self.0[i].0) else { break };
            let (_, row) = self.0.swap_remove(i);
            let Some(entering) = row.iter().position(|c| c.sign() < 0) else { return Ok(None) };
            self.solve_for(entering, row);
        }
        let mut weights = vec![Rational::ONE; unknowns];
        self.0.iter().for_each(|(unknown, row)| weights[*unknown] = value(row));
        let scale =
            Rational::from(weights.iter().fold(Integer::ONE, |m, w| m.lcm(w.denominator())));
        let whole = |w: &Rational| (w * &scale).numerator().to_u64().filter(|&w| w <= GREATEST);
        Ok(weights.iter().map(whole).collect())
    }
}
