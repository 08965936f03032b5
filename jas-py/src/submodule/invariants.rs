//! Numbers, series and resolutions that describe the quotient.

use std::collections::BTreeMap;

use jas_apps::{BettiTable, Result};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::{Generated, Raw};
use crate::convert::{self, Object, big};
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;

#[pymethods]
impl Generated {
    /// The Krull dimension of the quotient; -1 if that is zero.
    fn dimension(&self, py: Python<'_>) -> PyResult<i64> {
        Ok(self.ask(py, Raw::dimension)?.map_or(-1, |dimension| dimension as i64))
    }

    /// The quotient's dimension as a vector space where that is finite. Otherwise its degree, or
    /// under a local order its multiplicity.
    fn degree(&self, py: Python<'_>) -> PyResult<BigInt> {
        Ok(big(&self.ask(py, Raw::degree)?))
    }

    /// The number of variables less the dimension; None if the quotient is zero.
    fn codimension(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.ask(py, Raw::codimension)
    }

    /// The quotient's dimension as a vector space; None if that is infinite.
    fn colength(&self, py: Python<'_>) -> PyResult<Option<BigInt>> {
        Ok(self.ask(py, Raw::colength)?.as_ref().map(big))
    }

    /// The matrix whose row i holds the coordinates of a polynomial times element i of the
    /// `monomial_basis`.
    fn multiplication_matrix(&self, polynomial: &Object<'_>) -> PyResult<Matrix> {
        let f = convert::polynomial(self.raw.ring(), polynomial)?;
        self.ask(polynomial.py(), move |raw| {
            let ring = raw.ring();
            let constants = |row: Vec<_>| row.iter().map(|c| ring.constant(c)).collect();
            let rows: Vec<Vec<_>> =
                raw.multiplication_matrix(&f)?.rows().map(constants).collect::<Result<_>>()?;
            jas_apps::Matrix::new(ring, rows).map(Matrix::from)
        })
    }

    /// The maximal sets of variables that hold no leading monomial, largest first.
    fn independent_sets(&self, py: Python<'_>) -> PyResult<Vec<Vec<String>>> {
        self.ask(py, Raw::independent_sets)
    }

    /// Whether the generators are homogeneous.
    fn is_homogeneous(&self) -> bool {
        self.raw.is_homogeneous()
    }

    /// The standard monomials: a basis of a quotient of finite dimension.
    fn monomial_basis<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        self.vectors(py, self.ask(py, Raw::monomial_basis)?)
    }

    /// The border basis that belongs to the standard monomials.
    fn border_basis<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        self.vectors(py, self.ask(py, Raw::border_basis)?)
    }

    /// The Hilbert series, for these degrees of the variables or else those of the order.
    #[pyo3(signature = (weights=None))]
    fn hilbert_series<'py>(
        &self,
        py: Python<'py>,
        weights: Option<Vec<u64>>,
    ) -> PyResult<Object<'py>> {
        let series = self.ask(py, |raw| {
            weights.map_or_else(|| raw.hilbert_series(), |w| raw.weighted_hilbert_series(&w))
        })?;
        let numerator: BTreeMap<_, _> =
            series.numerator().iter().map(|(e, c)| (big(e), big(c))).collect();
        convert::call(
            py,
            "_results",
            "HilbertSeries",
            (numerator, series.weights(), series.to_string()),
        )
    }

    /// The dimension of the quotient's part of one degree.
    fn hilbert_function(&self, py: Python<'_>, degree: BigInt) -> PyResult<BigInt> {
        Ok(big(&self.ask(py, |raw| raw.hilbert_series()?.function(degree))?))
    }

    /// The polynomial in QQ[t] that the Hilbert function agrees with in high degrees.
    fn hilbert_polynomial(&self, py: Python<'_>) -> PyResult<Polynomial> {
        self.ask(py, |raw| Polynomial::of_rational(&raw.hilbert_series()?.polynomial()?))
    }

    /// The numerator of the Hilbert series for several gradings, each a row of weights, as
    /// {exponents: coefficient}. With `leading` it is that of the leading terms under this order,
    /// so the input need not be homogeneous.
    #[pyo3(signature = (rows, *, leading=false))]
    fn multigraded_hilbert_numerator<'py>(
        &self,
        py: Python<'py>,
        rows: Vec<Vec<i64>>,
        leading: bool,
    ) -> PyResult<Bound<'py, PyDict>> {
        let series_of =
            if leading { Raw::leading_hilbert_series } else { Raw::multigraded_hilbert_series };
        let series = self.ask(py, move |raw| series_of(raw, &rows))?;
        let terms = PyDict::new(py);
        for (exponents, coefficient) in series.numerator() {
            terms.set_item(PyTuple::new(py, exponents.iter().map(big))?, big(coefficient))?;
        }
        Ok(terms)
    }

    /// The graded Betti numbers of the quotient, up to step `length`.
    #[pyo3(signature = (length=None))]
    fn betti_table<'py>(&self, py: Python<'py>, length: Option<usize>) -> PyResult<Object<'py>> {
        let table: BettiTable = self.ask(py, move |raw| raw.betti_table(length))?;
        convert::call(
            py,
            "_display",
            "BettiTable",
            (table.entries().collect::<Vec<_>>(), table.to_string()),
        )
    }

    /// The maps of a free resolution of the quotient, up to step `length`; their rows generate
    /// their images. It is minimal for homogeneous input or under a local order. The list also
    /// has `ranks`, `degrees` and `is_minimal`.
    #[pyo3(signature = (length=None))]
    fn resolution<'py>(&self, py: Python<'py>, length: Option<usize>) -> PyResult<Object<'py>> {
        let fields = self.ask(py, move |raw| {
            let found = raw.resolution(length)?;
            let maps: Vec<_> = found.maps().iter().cloned().map(Matrix::from).collect();
            Ok((maps, found.ranks(), found.degrees().map(<[_]>::to_vec), found.is_minimal()))
        })?;
        convert::call(py, "_results", "Resolution", fields)
    }

    /// The images of the maps of `resolution`, as modules. They have the degrees that matrices lack.
    #[pyo3(signature = (length=None))]
    fn resolution_images<'py>(
        &self,
        py: Python<'py>,
        length: Option<usize>,
    ) -> PyResult<Vec<Object<'py>>> {
        let images = self.ask(py, move |raw| raw.resolution(length)?.into_images())?;
        images.into_iter().map(|raw| Self { raw, has_vectors: true }.into_object(py)).collect()
    }
}
