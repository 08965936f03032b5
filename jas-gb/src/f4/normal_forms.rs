//! The normal forms of many monomials modulo a basis, from one matrix.

use std::borrow::Cow;

use jas_core::internal::{Arrange, spend, threshold};
use jas_core::{Result, context};
use jas_poly::internal::prelude::*;

use super::Structure;
use super::rows::{self, Method, NewRow, Outcome, Request, Scratch, Task};
use super::symbolic::{Builder, Matrix, Reducers, Row};
use crate::digits::{DigitField, Stored};
use crate::overflow::widening;
use crate::pairs::DivisorIndex;
use crate::skeleton::{Exponents, Skeleton};

/// So many rows are reduced at once for each thread. Their results take more memory here than
/// where they go.
const ROWS_AT_ONCE: usize = 128;

/// Takes the number of a monomial, and the terms of the negative of its normal form: the numbers
/// of standard monomials, ascending, and their coefficients. Over a finite field some may be zero.
pub(crate) type Visitor<'a, D> = &'a mut dyn FnMut(usize, Vec<u32>, Vec<D>);

/// All that does not depend on the coefficients.
#[derive(Debug)]
pub(crate) struct NormalForms {
    matrix: Matrix,
    /// The rows from this one on have only standard monomials, as the tails of a reduced basis do.
    finished_from: usize,
    /// The monomial of each row, and the standard monomial of each free column.
    monomials: Vec<usize>,
    standard: Vec<u32>,
    method: Method,
}

impl NormalForms {
    /// For distinct monomials that are not standard. `number` numbers those that are.
    pub(crate) fn new(
        module: &Skeleton,
        basis: &Structure,
        monomials: &[Exponents],
        number: &dyn Fn(&[u64]) -> u32,
    ) -> Result<Self> {
        let own = basis.shapes.monoid.layout();
        let mut leads = DivisorIndex::new(own.variables());
        basis.leads().iter().for_each(|lead| _ = leads.push(lead));
        let reducers = Reducers { leads: &leads, elements: &basis.elements };

        widening(module.flat(), own, |layout| {
            let shapes = match layout.level() == own.level() {
                true => Cow::Borrowed(&*basis.shapes),
                false => Cow::Owned(basis.shapes.widened(layout)?),
            };

            // The tail of a multiple of an element has the negated normal form of its lead.
            let mut builder = Builder::new(&shapes);
            let mut key = vec![0; layout.words()];
            for monomial in monomials {
                let divisor = leads.find_divisor(monomial, 0, |_| true);
                debug_assert!(divisor.is_some());
                shapes.monoid.pack(monomial, &mut key)?;
                let id = builder.intern(&key);
                builder.add_row(basis.elements[divisor.unwrap_or(0)], id);
            }
            let (mut matrix, free) = builder.finish(reducers)?;
            matrix.rows.reverse();

            // The rows now descend, as their monomials do when they are sorted.
            let mut order: Vec<usize> = (0..monomials.len()).collect();
            let compare = |&a: &usize, &b: &usize| {
                module.flat().compare_exponents(&monomials[b], &monomials[a])
            };
            order.arrange_by(compare);

            let is_open = |(_, row): &(usize, Row)| {
                let mut is_open = false;
                matrix.for_each(row, 0..row.length, |at, _| is_open |= at < matrix.pivots.len());
                is_open
            };
            let rows = order.into_iter().zip(matrix.rows.iter().copied());
            let (open, finished): (Vec<_>, Vec<_>) = rows.partition(is_open);
            let finished_from = open.len();
            let order;
            (order, matrix.rows) = open.into_iter().chain(finished).unzip();

            let standard =
                free.chunks_exact(layout.words()).map(|key| number(&layout.exponents(key)));
            Ok(Self {
                matrix,
                finished_from,
                monomials: order,
                standard: standard.collect(),
                method: Method::default(),
            })
        })
    }

    /// For a basis with these tails over a finite field.
    pub(crate) fn over_finite_field(
        &self,
        field: &DigitField,
        tails: &[Vec<u32>],
        visit: Visitor<'_, u32>,
    ) -> Result<()> {
        let matrix = &self.matrix;
        for (row, &monomial) in matrix.rows.iter().zip(&self.monomials).skip(self.finished_from) {
            let mut columns = vec![0; row.length as usize];
            matrix.for_each(row, &mut columns, |column, number| {
                *number = self.standard[column - matrix.pivots.len()];
            });
            let digits = tails[row.element as usize][..columns.len() * field.width()].to_vec();
            visit(monomial, columns, digits);
        }

        let mut scratch = Scratch::default();
        let mut reduce =
            |request: Request<'_>| rows::eliminate(field, tails, request, &mut scratch);
        self.run(self.finished_from, &mut reduce, visit)
    }

    /// For a basis with these tails over any field.
    pub(crate) fn over_any_field<F: Stored>(
        &self,
        field: &F,
        tails: &[Vec<F::Digit>],
        visit: Visitor<'_, F::Digit>,
    ) -> Result<()> {
        let mut reduce =
            |request: Request<'_>| rows::System { field, request, tails }.eliminate_wholly();
        self.run(self.monomials.len(), &mut reduce, visit)
    }

    /// Reduces the first `count` rows.
    fn run<D>(
        &self,
        count: usize,
        reduce: &mut dyn FnMut(Request<'_>) -> Result<Outcome<NewRow<D>>>,
        visit: Visitor<'_, D>,
    ) -> Result<()> {
        let size = threshold(ROWS_AT_ONCE, 3) * jas_core::internal::sharing::workers();
        for (part, (rows, monomials)) in
            self.matrix.rows[..count].chunks(size).zip(self.monomials.chunks(size)).enumerate()
        {
            context::report("normal forms", part * size, Some(self.monomials.len()))?;
            let matrix = self.matrix.with_rows(rows);
            spend(matrix.entries() as u64)?;

            let request = Request {
                matrix: &matrix,
                task: Task::Tails,
                greatest_rank: usize::MAX,
                expected_rank: 0,
                method: &self.method,
            };
            for (&monomial, NewRow { mut columns, digits }) in
                monomials.iter().zip(reduce(request)?.rows)
            {
                columns.iter_mut().for_each(|column| *column = self.standard[*column as usize]);
                visit(monomial, columns, digits);
            }
        }
        Ok(())
    }
}
