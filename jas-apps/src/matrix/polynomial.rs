//! What only polynomial matrices have: Jacobians, linear forms, and rows as vectors.

use jas_core::{Integer, Random, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Polynomial};

use super::Matrix;
use crate::submodule::Value;
use crate::{Ideal, Submodule};

impl<R: RingFactory> Matrix<PolyRing<R>> {
    /// The matrix with a row for each polynomial, of its derivatives by the variables.
    pub fn jacobian(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Result<Self> {
        crate::submodule::require_commutative(ring, "a Jacobian")?;
        let mut matrix = Self::zero(ring, polynomials.len(), ring.variable_count())?;
        for (i, f) in polynomials.iter().enumerate() {
            f.value_in(ring)?;
            let derivative = |name: &String| Ok(f.derivative(name)?.into_value());
            let row = ring.variable_names().iter().map(derivative).collect::<Result<Vec<_>>>()?;
            matrix.set_row(i, row.into_iter().enumerate());
        }
        Ok(matrix)
    }

    /// A matrix of random linear forms in all variables, whose coefficients are integers of
    /// absolute value up to `bound`.
    pub fn random_linear_forms(
        ring: &PolyRing<R>,
        rows: usize,
        columns: usize,
        bound: u32,
        random: &mut Random,
    ) -> Result<Self> {
        let count = ring.variable_count();
        let size = rows as f64 * columns as f64 * (count + 2) as f64;
        jas_core::context::reserve(size * 32.0, "a matrix of this size")?;
        let mut matrix = Self::zero(ring, rows, columns)?;
        let mut term = |variable: usize| {
            let c = Integer::from(random.below(2 * u64::from(bound) + 1) as i64 - i64::from(bound));
            let exponents: Vec<u64> = (0..count).map(|v| u64::from(v == variable)).collect();
            (exponents, ring.coefficients().integer_value(&c))
        };
        for i in 0..rows {
            let forms = (0..columns).map(|j| Ok((j, ring.collect((0..count).map(&mut term))?)));
            matrix.set_row(i, forms.collect::<Result<Vec<_>>>()?);
        }
        Ok(matrix)
    }

    /// The submodule that the rows generate.
    pub fn row_module(&self) -> Result<Submodule<R>> {
        self.rows_in(&FreeModule::new(&self.ring, self.columns)?)
    }

    pub(crate) fn rows_in(&self, module: &FreeModule<R>) -> Result<Submodule<R>> {
        self.rows_over(module, None)
    }

    /// The submodule of the rows over the quotient by a two-sided ideal.
    pub(crate) fn rows_over(
        &self,
        module: &FreeModule<R>,
        modulus: Option<&Ideal<R>>,
    ) -> Result<Submodule<R>> {
        let values = self.rows.iter().map(|row| module.join(row.iter().map(|(j, f)| (*j, f))));
        Submodule::over(module, values.collect::<Result<_>>()?, modulus)
    }

    /// The rows as values of a module. Each is freed as soon as it is copied.
    pub(crate) fn into_rows_in(self, module: &FreeModule<R>) -> Result<Vec<Value<R>>> {
        self.rows.into_iter().map(|row| module.join(row.iter().map(|(j, f)| (*j, f)))).collect()
    }
}

impl<R: RingFactory> Submodule<R> {
    /// The matrix whose rows are the generators.
    pub fn matrix(&self) -> Result<Matrix<PolyRing<R>>> {
        let mut matrix = Matrix::zero(self.ring(), self.own_values().len(), self.module().rank())?;
        for (i, value) in self.own_values().iter().enumerate() {
            let entries = self.module().element(value.clone()).nonzero_entries();
            matrix.set_row(i, entries.into_iter().map(|(j, entry)| (j, entry.into_value())));
        }
        Ok(matrix)
    }
}
