//! The trace of a finite quotient of a ring, which counts solutions (Pedersen, Roy and Szpirglas,
//! "Counting real zeros in the multivariate case", 1993).

use jas_core::{Result, context};

use super::elimination::Elimination;
use super::quotient::{Quotient, Transposed};
use super::staircase::Place;
use crate::convert::dual::Verdict;
use crate::linear::{LANES, Lanes};

impl Quotient<'_> {
    /// For each standard monomial but 1, a variable and the standard monomial that it multiplies.
    fn parents(&self) -> Vec<(usize, usize)> {
        let mut parents = vec![(0, 0); self.staircase.len()];
        for (variable, products) in self.staircase.products.iter().enumerate() {
            for (parent, place) in products.iter().enumerate() {
                if let Place::Standard(child) = *place {
                    parents[child] = (variable, parent);
                }
            }
        }
        parents
    }

    fn actions(&self) -> Vec<Transposed> {
        (0..self.staircase.variable_count()).map(|variable| self.transposed(variable)).collect()
    }

    /// The trace of the multiplication by each standard monomial: the sum of its values at the
    /// solutions, with multiplicities. It needs all variables.
    pub(in crate::convert) fn trace(&self) -> Result<Vec<i32>> {
        // The trace of f is the sum over b of the coefficient of b in b · f: Horner's rule on a tree.
        let (modulus, degree) = (&self.modulus, self.staircase.len());
        let (actions, mut image) = (self.actions(), vec![0; degree]);
        let add = |sum: &mut i32, c: i32| {
            *sum = modulus.center(modulus.field.plus(modulus.residue(*sum), modulus.residue(c)));
        };
        let mut sums = vec![Vec::new(); degree];
        for (child, (variable, parent)) in self.parents().into_iter().enumerate().rev() {
            context::check()?;
            let mut sum = std::mem::take(&mut sums[child]);
            sum.resize(degree, 0);
            add(&mut sum[child], 1);
            if child == 0 {
                return Ok(sum);
            }
            actions[variable].apply(&sum, &mut image);
            sums[parent].resize(degree, 0);
            sums[parent].iter_mut().zip(&image).for_each(|(sum, &c)| add(sum, c));
        }
        Ok(Vec::new())
    }

    /// The rank of Hermite's form (f, g) ↦ trace(f · g). It is the number of distinct solutions,
    /// where the prime exceeds their multiplicities.
    pub(in crate::convert) fn trace_rank(&self, trace: &[i32]) -> Result<usize> {
        let (actions, degree) = (self.actions(), self.staircase.len());
        let mut elimination = Elimination::new(self.modulus, degree)?;
        // The multiples of a monomial whose row depends on earlier ones have such rows too.
        let mut rows: Vec<Option<Vec<i32>>> = Vec::new();
        for (variable, parent) in self.parents() {
            context::check()?;
            let mut row = trace.to_vec();
            match rows.get(parent) {
                Some(Some(before)) => actions[variable].apply(before, &mut row),
                Some(None) => row.clear(),
                None => {}
            }
            let lanes = |c: &[i32]| Lanes(std::array::from_fn(|l| c.get(l).copied().unwrap_or(0)));
            let verdict = elimination.examine(&row.chunks(LANES).map(lanes).collect::<Vec<_>>());
            rows.push(matches!(verdict, Verdict::Standard).then_some(row));
        }
        Ok(rows.iter().flatten().count())
    }
}
