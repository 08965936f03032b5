//! The class `Matrix`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use jas_apps::{DynRing, Error, Ideal};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{self, Object, RawPolynomial, RawRing};
use crate::polynomial::Polynomial;
use crate::ring::Ring;
use crate::submodule::Generated;
use crate::work::{OrRaise, run};

type Raw = jas_apps::Matrix<RawRing>;

/// A matrix of polynomials; see `Ring.matrix`. There are `+`, `-`, `@`, `f * matrix` and
/// `matrix[row, column]`.
#[pyclass(module = "jas", frozen, eq, mapping)]
#[derive(PartialEq)]
pub struct Matrix(Arc<Raw>);

impl From<Raw> for Matrix {
    fn from(raw: Raw) -> Self {
        Self(Arc::new(raw))
    }
}

impl Matrix {
    fn combine(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: fn(&Raw, &Raw) -> jas_apps::Result<Raw>,
    ) -> PyResult<Self> {
        let left = self.0.clone();
        let right = other.0.clone();
        run(py, move || operation(&left, &right).map(Self::from))
    }

    /// The polynomials in a matrix, or in an iterable of rows.
    pub fn entries(ring: &RawRing, rows: &Object<'_>) -> PyResult<Vec<Vec<RawPolynomial>>> {
        convert::rows(rows)?.iter().map(|row| convert::entries(ring, row)).collect()
    }
}

/// The matrix over the coefficients, where elimination is far quicker, if no variable occurs.
fn constants(raw: &Raw) -> Option<jas_apps::Matrix<DynRing>> {
    if raw.row_count() == 0 || !raw.rows().flatten().all(|entry| entry.is_constant()) {
        return None;
    }
    let rows = raw.rows().map(|row| row.into_iter().map(|entry| entry.leading_coefficient()));
    jas_apps::Matrix::new(raw.ring().coefficients(), rows).ok()
}

/// The inverse of [`constants`].
fn raised(ring: &RawRing, constants: &jas_apps::Matrix<DynRing>) -> Result<Matrix, Error> {
    if constants.row_count() == 0 {
        return Raw::zero(ring, 0, constants.column_count()).map(Matrix::from);
    }
    let row = |row: Vec<_>| row.iter().map(|c| ring.constant(c)).collect::<Result<Vec<_>, _>>();
    Raw::new(ring, constants.rows().map(row).collect::<Result<Vec<_>, _>>()?).map(Matrix::from)
}

#[pymethods]
impl Matrix {
    /// The ring of the entries.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// The numbers of rows and of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.row_count(), self.0.column_count())
    }

    /// The entries, row by row.
    fn rows(&self) -> Vec<Vec<Polynomial>> {
        self.0.rows().map(convert::wrap).collect()
    }

    /// The matrix whose rows are these columns.
    fn transpose(&self) -> Self {
        self.0.transpose().into()
    }

    /// The determinant.
    fn determinant(&self, py: Python<'_>) -> PyResult<Polynomial> {
        let raw = self.0.clone();
        run(py, move || raw.determinant().map(Polynomial::from))
    }

    /// The rank, over the fractions of the ring.
    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        let raw = self.0.clone();
        run(py, move || constants(&raw).map_or_else(|| raw.rank(), |own| own.rank()))
    }

    /// The matrix K with `self @ K` zero, whose columns are a basis of the kernel over the fractions
    /// of the ring. They have no denominators.
    fn kernel(&self, py: Python<'_>) -> PyResult<Self> {
        let raw = self.0.clone();
        run(py, move || match constants(&raw) {
            Some(own) => raised(raw.ring(), &own.kernel()?),
            None => raw.kernel().map(Self::from),
        })
    }

    /// The inverse, whose entries must lie in the ring.
    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        let raw = self.0.clone();
        run(py, move || match constants(&raw) {
            Some(own) => raised(raw.ring(), &own.inverse()?),
            None => raw.inverse().map(Self::from),
        })
    }

    /// A matrix X over the ring with `self @ X == right`, or None if there is none.
    fn solve(&self, py: Python<'_>, right: &Self) -> PyResult<Option<Self>> {
        let raw = self.0.clone();
        let right = right.0.clone();
        run(py, move || match constants(&raw).zip(constants(&right)) {
            Some((own, other)) if raw.ring() == right.ring() => {
                own.solve(&other)?.map(|x| raised(raw.ring(), &x)).transpose()
            }
            _ => Ok(raw.solve(&right)?.map(Self::from)),
        })
    }

    /// The Pfaffian of a skew-symmetric matrix, whose square is the determinant.
    fn pfaffian(&self, py: Python<'_>) -> PyResult<Polynomial> {
        let raw = self.0.clone();
        run(py, move || raw.pfaffian().map(Polynomial::from))
    }

    /// The ideal of the minors of this size.
    fn minors<'py>(&self, py: Python<'py>, size: usize) -> PyResult<Object<'py>> {
        let raw = self.0.clone();
        Generated::compute_ideal(py, move || Ideal::of_minors(&raw, size))
    }

    /// The ideal of the Pfaffians of this even size, or of this `degree` in the entries, which is
    /// half the size.
    #[pyo3(signature = (size=None, *, degree=None))]
    fn pfaffians<'py>(
        &self,
        py: Python<'py>,
        size: Option<usize>,
        degree: Option<usize>,
    ) -> PyResult<Object<'py>> {
        let raw = self.0.clone();
        Generated::compute_ideal(py, move || match (size, degree) {
            (Some(size), None) => Ideal::of_pfaffians(&raw, size),
            (None, Some(degree)) => Ideal::of_pfaffians_of_degree(&raw, degree),
            _ => Err(Error::input("Pfaffians need either a size or a degree")),
        })
    }

    /// This as a SymPy matrix. `symbols` replace the plain ones of the same names.
    #[pyo3(signature = (*symbols))]
    fn to_sympy<'py>(&self, symbols: &Bound<'py, PyTuple>) -> PyResult<Object<'py>> {
        let arguments = (self.shape(), self.rows(), symbols);
        convert::call(symbols.py(), "_sympy", "to_sympy_matrix", arguments)
    }

    /// The module that the rows generate.
    fn row_module<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        Generated { raw: self.0.row_module().or_raise()?, has_vectors: true }.into_object(py)
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combine(py, other, Raw::try_mul)
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combine(py, other, Raw::try_add)
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combine(py, other, Raw::try_sub)
    }

    fn __rmul__<'py>(&self, factor: &Object<'py>) -> PyResult<Object<'py>> {
        let py = factor.py();
        let Some(factor) = convert::operand(self.0.ring(), factor)? else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        let raw = self.0.clone();
        run(py, move || raw.try_scale(factor.raw()).map(Self::from))?.into_bound_py_any(py)
    }

    fn __getitem__(&self, place: (usize, usize)) -> PyResult<Polynomial> {
        let entry = self.0.entry(place.0, place.1).map(Polynomial::from);
        entry.ok_or_else(|| PyIndexError::new_err("the matrix has no such entry"))
    }

    fn __hash__(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one(self.0.rows().collect::<Vec<_>>())
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, ())> {
        Ok((self.row_module(py)?.getattr("matrix")?, ()))
    }

    fn _sympy_<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.to_sympy(&PyTuple::empty(py))?.call_method0("as_immutable")
    }

    fn __repr__(&self) -> String {
        let rows = self.0.rows();
        format!("Matrix({})", crate::submodule::brief_list(rows, true, false))
    }
}
