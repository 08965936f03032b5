//! Minimal generators, by Nakayama's lemma: generators are minimal if they are linearly
//! independent modulo the submodule's product with the ideal of all variables.

use hashbrown::HashMap;
use jas_core::internal::{Accumulator, Exact, Field, SparseEchelon, SparseRow};
use jas_core::{Error, Result, RingFactory};
use jas_gb::internal::prelude::*;

use super::{Submodule, degree_range, require_commutative};

/// An echelon form of some rows, whose columns may have any sequence.
struct Echelon {
    /// For each row, whether it is independent of those before it.
    is_independent: Vec<bool>,
    /// For each column, whether a row of the span starts there.
    has_pivot: Vec<bool>,
}

impl Echelon {
    fn of<R: RingFactory>(field: &R, width: usize, rows: &[SparseRow<R::Value>]) -> Result<Self> {
        Exact::with(field, |field| {
            let mut echelon = SparseEchelon::new(field);
            let mut workspace = Accumulator::new(field, width);

            let mut is_independent = Vec::with_capacity(rows.len());
            for row in rows {
                workspace.add(field, &field.one(), &row.columns, &row.values);
                let rest = echelon.reduce(&mut workspace, &mut ());
                is_independent.push(echelon.insert(rest)?);
            }

            let has_pivot = (0..width).map(|column| echelon.leading(column).is_some()).collect();
            Ok(Self { is_independent, has_pivot })
        })
    }
}

impl<R: RingFactory> Submodule<R> {
    /// The same submodule with as few of its generators as will do, the earlier ones by
    /// preference. They must be homogeneous, or the order local. A module without degrees may
    /// have any under which they are.
    pub fn minimal_generators(&self) -> Result<Self> {
        let job = "finding minimal generators";
        let ring = self.ring();
        self.require_field(job)?;
        if !ring.coefficients().is_field() {
            require_commutative(ring, job)?;
        }

        let needed = if let Some(graded) = self.graded_as_given()? {
            graded.needed_by_degree()?
        } else if ring.is_local() {
            self.needed_locally()?
        } else {
            return Err(Error::undefined(
                "minimal generators need homogeneous input under a global order, or a local order",
            ));
        };

        let values = self.own_values().iter().zip(needed).filter(|(_, is_needed)| *is_needed);
        let values = values.map(|(value, _)| value.clone()).collect();
        match self.modulus() {
            None => Ok(Self::from_parts(
                self.module().clone(),
                Some(values),
                self.known_basis().cloned(),
            )),
            modulus => Self::of_normal_forms(self.module(), values, modulus),
        }
    }

    /// For a [graded](Self::graded) copy.
    fn needed_by_degree(&self) -> Result<Vec<bool>> {
        let module = self.module();
        let ring = self.ring();
        let values = self.own_values();
        let weights = ring.degree_weights();

        // Multiples of the generators of the top degree can make no generator redundant.
        let degree = |value| degree_range(module, &weights, value);
        let top = values.iter().map(degree).max().flatten();
        let mut lower = values.to_vec();
        lower.retain(|value| !value.is_empty() && degree_range(module, &weights, value) < top);

        let mut multiples = Vec::new();
        for variable in 0..ring.variable_count() {
            multiples.extend(self.multiples(&ring.variable_value(variable), &lower)?);
        }
        let multiples = Self::of_normal_forms(module, multiples, self.modulus())?;

        let mut columns = HashMap::new();
        let mut rows = Vec::new();
        for rest in multiples.basis()?.normal_forms(values)? {
            let mut row = SparseRow::default();
            for (monomial, c) in module.flat().unpack(&rest) {
                let next = columns.len();
                row.push(*columns.entry(monomial).or_insert(next), c.clone());
            }
            rows.push(row);
        }
        Ok(Echelon::of(ring.coefficients(), columns.len(), &rows)?.is_independent)
    }

    /// A generator is redundant where a syzygy has a unit, that is, a constant term.
    fn needed_locally(&self) -> Result<Vec<bool>> {
        let syzygies = self.syzygies()?;
        let module = syzygies.module();
        let variables = self.ring().variable_count();

        // The columns are reversed, so that the last generators are the first to go.
        let mut rows = Vec::new();
        for syzygy in syzygies.values() {
            let mut row = SparseRow::default();
            for (exponents, c) in module.flat().unpack(syzygy) {
                if exponents[..variables].iter().all(|&exponent| exponent == 0) {
                    row.push(module.rank() - 1 - module.component(&exponents), c.clone());
                }
            }
            rows.push(row);
        }

        let echelon = Echelon::of(self.ring().coefficients(), module.rank(), &rows)?;
        Ok(echelon.has_pivot.into_iter().rev().map(|has_pivot| !has_pivot).collect())
    }
}
