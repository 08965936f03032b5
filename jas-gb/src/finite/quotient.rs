//! The multiplication matrices of a finite quotient over a finite field. Only the products that
//! leave the staircase are stored (Faugère and Mou, "Sparse FGLM algorithms", 2017).

use std::sync::Arc;

use jas_core::{Result, context};

use super::staircase::{Staircase, Table};
use crate::digits::DigitField;
use crate::f4::Compact;
use crate::kernels::{Bands, LaneField, Vector};

/// The quotient by a basis. An element is a vector with an entry for each standard monomial, and so
/// is a linear functional.
pub(crate) struct Quotient<'a> {
    pub(super) staircase: &'a Staircase,
    pub(super) lanes: Arc<LaneField>,
    basis: &'a Compact,
}

impl<'a> Quotient<'a> {
    /// `None` where the kernels do not serve the field. The staircase must be that of the basis.
    pub(crate) fn new(staircase: &'a Staircase, basis: &'a Compact) -> Result<Option<Self>> {
        let lanes = basis.field.lanes(2 * staircase.len() + staircase.variable_count())?;
        Ok(lanes.map(|lanes| Self { staircase, lanes, basis }))
    }

    pub(crate) fn field(&self) -> &DigitField {
        &self.basis.field
    }

    /// The dimension as a vector space.
    pub(crate) fn len(&self) -> usize {
        self.staircase.len()
    }

    /// Refuses a matrix with so many rows, each an element, if it would not fit the memory.
    pub(super) fn reserve(&self, rows: usize, what: &str) -> Result<()> {
        let row = size_of::<i32>() * self.lanes.planes().len() * self.len();
        context::reserve(rows as f64 * row as f64, what)
    }

    /// Visits the normal forms of the border of a table, each with its number there.
    pub(super) fn for_each_form(
        &self,
        table: &Table,
        visit: &mut dyn FnMut(usize, Vector),
    ) -> Result<()> {
        self.reserve(table.border.len(), "a multiplication matrix")?;
        table.forms.over_finite_field(self.field(), &self.basis.tails, &mut |at, places, digits| {
            visit(at, Vector::negated_terms(&self.lanes, self.len(), &places, &digits));
        })
    }

    /// The basis vectors of the module, and then the variables.
    pub(super) fn generators(&self) -> Result<Vec<Vector>> {
        let table = self.staircase.generators()?;
        let count = self.staircase.module.rank() + self.staircase.variable_count();
        let mut all = vec![Vector::default(); count];
        table
            .standard()
            .for_each(|(at, number)| all[at] = Vector::unit(&self.lanes, self.len(), number));
        self.for_each_form(table, &mut |at, form| all[table.border[at]] = form)?;
        Ok(all)
    }

    /// The map f ↦ x · f.
    pub(super) fn multiplication(&self, variable: usize) -> Result<Multiplication<'_>> {
        let table = self.staircase.products(variable)?;
        let mut matrix = Bands::zero(&self.lanes, self.len());
        self.for_each_form(table, &mut |at, form| matrix.set_column(at, &form))?;
        Ok(Multiplication { lanes: &self.lanes, table, matrix })
    }

    /// The map from a functional f ↦ ℓ(f) to f ↦ ℓ(x · f).
    pub(super) fn transposed(&self, variable: usize) -> Result<Transposed<'_>> {
        let table = self.staircase.products(variable)?;
        let mut matrix = Bands::zero(&self.lanes, table.border.len());
        self.for_each_form(table, &mut |at, form| matrix.set_row(at, &form))?;
        Ok(Transposed { lanes: &self.lanes, table, matrix })
    }
}

pub(super) struct Multiplication<'a> {
    lanes: &'a LaneField,
    table: &'a Table,
    /// The normal forms of the border, as columns.
    matrix: Bands,
}

impl Multiplication<'_> {
    pub(super) fn apply(&self, element: &Vector) -> Vector {
        let mut product = Vector::zero(self.lanes, element.len());
        for &[first, number, count] in &self.table.runs {
            product.copy(number, element, first..first + count);
        }

        let mut factors = Vector::zero(self.lanes, self.table.border.len());
        factors.copy_each(element, self.table.border.iter().copied().enumerate());
        self.matrix.add_product(self.lanes, &factors, &mut product);
        product
    }
}

pub(super) struct Transposed<'a> {
    lanes: &'a LaneField,
    table: &'a Table,
    /// The normal forms of the border, as rows.
    matrix: Bands,
}

impl Transposed<'_> {
    /// The standard monomials whose multiples are not standard.
    pub(super) fn border(&self) -> &[usize] {
        &self.table.border
    }

    pub(super) fn apply(&self, functional: &Vector) -> Vector {
        let mut image = Vector::zero(self.lanes, functional.len());
        self.write_image(functional, &mut image);
        image
    }

    /// The same into another functional.
    pub(super) fn write_image(&self, functional: &Vector, image: &mut Vector) {
        for &[first, number, count] in &self.table.runs {
            image.copy(first, functional, number..number + count);
        }

        let mut values = Vector::zero(self.lanes, self.table.border.len());
        self.matrix.add_product(self.lanes, functional, &mut values);
        image.copy_each(&values, self.table.border.iter().copied().zip(0..self.table.border.len()));
    }
}
