//! The trace of a finite quotient of a ring, which counts solutions (Pedersen, Roy and Szpirglas,
//! "Counting real zeros in the multivariate case", 1993).

use jas_core::{Result, context};

use super::Form;
use super::dependencies::Dense;
use super::dual::{self, Origin};
use super::quotient::{Quotient, Transposed};
use crate::kernels::{LANES, Vector};

/// The trace, with the actions that it took to find it.
pub(crate) struct TraceForm<'a> {
    quotient: &'a Quotient<'a>,
    actions: Vec<Transposed<'a>>,
    /// The trace of the multiplication by each standard monomial: the sum of its values at the
    /// solutions, with multiplicities.
    pub(crate) functional: Vector,
}

impl Quotient<'_> {
    /// The quotient must not be zero.
    pub(crate) fn trace_form(&self) -> Result<TraceForm<'_>> {
        let lanes = &*self.lanes;
        let variables = 0..self.staircase.variable_count();
        let actions: Vec<_> =
            variables.map(|variable| self.transposed(variable)).collect::<Result<_>>()?;

        // The trace of f is the sum over b of the coefficient of b in b · f: Horner's rule on a tree.
        let mut sums: Vec<Option<Vector>> = vec![None; self.len()];
        let mut functional = Vector::default();
        for child in (0..self.len()).rev() {
            context::check()?;
            functional = Vector::unit(lanes, self.len(), child);
            sums[child].take().inspect(|sum| functional.add_multiple(lanes, 1, sum));

            if let Some((variable, parent)) = self.staircase.parent(child) {
                let mut image = actions[variable].apply(&functional);
                sums[parent].iter().for_each(|sum| image.add_multiple(lanes, 1, sum));
                sums[parent] = Some(image);
            }
        }
        Ok(TraceForm { quotient: self, actions, functional })
    }
}

impl TraceForm<'_> {
    /// The number of values that a linear form has at the solutions.
    pub(crate) fn distinct_values(&self, form: &Form) -> Result<usize> {
        let actions: Vec<_> =
            form.iter().map(|&(variable, c)| (&self.actions[variable], c)).collect();
        Ok(self.quotient.projection_by(&actions, self.functional.clone())?.degree())
    }

    /// The rank of Hermite's form (f, g) ↦ trace(f · g), whose kernel is the radical. It is the
    /// number of distinct solutions, where the characteristic exceeds their multiplicities.
    pub(crate) fn rank(&self) -> Result<usize> {
        let quotient = self.quotient;
        quotient.reserve(5 * quotient.len() / 2, "linear algebra in the quotient")?;
        let mut dependencies = Dense::new(&quotient.lanes, quotient.len());
        let mut rows: Vec<Vector> = Vec::new();

        let radical = dual::kernel(&quotient.staircase.module, LANES, &mut |origins| {
            for &origin in origins {
                rows.push(match origin {
                    Origin::Component(_) => self.functional.clone(),
                    Origin::Multiple { parent, variable } => {
                        self.actions[variable].apply(&rows[parent])
                    }
                });
            }
            dependencies.examine(&rows[rows.len() - origins.len()..])
        })?;
        Ok(radical.standard.len())
    }
}
