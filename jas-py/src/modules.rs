//! Quotient rings, finitely presented modules, and the class `ModuleMap`.

use jas_apps::{DynRing, Result};
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use crate::convert::{self, Object};
use crate::matrix::Matrix;
use crate::submodule::{Generated, Raw};
use crate::work::{OrRaise, run};

type RawMap = jas_apps::ModuleMap<DynRing>;

fn module(py: Python<'_>, raw: Raw) -> PyResult<Object<'_>> {
    Generated { raw, has_vectors: true }.into_object(py)
}

impl Generated {
    /// The module that is made of this and another.
    fn functor<'py>(
        &self,
        py: Python<'py>,
        other: &Self,
        apply: impl FnOnce(&Raw, &Raw) -> Result<Raw> + Send + 'static,
    ) -> PyResult<Object<'py>> {
        let other = other.raw.clone();
        module(py, self.ask(py, move |raw| apply(raw, &other))?)
    }
}

#[pymethods]
impl Generated {
    /// The same generators over the quotient ring by an ideal or by some polynomials. In a solvable
    /// algebra that ideal is two-sided. Every method then works over that ring.
    fn modulo<'py>(&self, ideal: &Object<'py>) -> PyResult<Object<'py>> {
        let modulus = self.ideal_from(ideal)?;
        self.derive(ideal.py(), move |raw| raw.modulo(&modulus))
    }

    /// The ideal Q if this lies over R/Q, and otherwise None.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.raw
            .modulus()
            .map(|modulus| Self::of_ideal(modulus.clone()).into_object(py))
            .transpose()
    }

    /// The preimage over the polynomial ring.
    fn lift<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, |raw| Ok(raw.lift().clone()))
    }

    /// The relations with the factors on the right of the generators. They generate a right module.
    fn right_syzygies<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let vectors = self.ask(py, Raw::right_syzygies)?;
        vectors.iter().map(|vector| PyTuple::new(py, convert::wrap(vector.entries()))).collect()
    }

    /// Relations for the same quotient, with as few generators and relations as will do.
    fn minimal_presentation<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        module(py, self.ask(py, Raw::minimal_presentation)?)
    }

    /// The module (generators + self) / self, by its inclusion in the quotient by this.
    fn subquotient(&self, py: Python<'_>, generators: &Self) -> PyResult<ModuleMap> {
        let generators = generators.raw.clone();
        self.ask(py, move |raw| raw.subquotient(&generators)).map(ModuleMap)
    }

    /// The relations of the tensor product of the quotients by this and by `other`.
    fn tensor_product<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Object<'py>> {
        self.functor(py, other, Raw::tensor_product)
    }

    /// The relations of the module of all maps from the quotient by this to that by `other`.
    fn hom<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Object<'py>> {
        self.functor(py, other, Raw::hom)
    }

    /// The maps that the basis vectors of `hom` stand for.
    fn homomorphisms(&self, py: Python<'_>, other: &Self) -> PyResult<Vec<ModuleMap>> {
        let other = other.raw.clone();
        Ok(self.ask(py, move |raw| raw.homomorphisms(&other))?.into_iter().map(ModuleMap).collect())
    }

    /// The relations of Ext^k of the quotients by this and by `other`.
    fn ext<'py>(&self, py: Python<'py>, other: &Self, k: usize) -> PyResult<Object<'py>> {
        self.functor(py, other, move |raw, other| raw.ext(other, k))
    }

    /// The relations of Tor_k of the quotients by this and by `other`.
    fn tor<'py>(&self, py: Python<'py>, other: &Self, k: usize) -> PyResult<Object<'py>> {
        self.functor(py, other, move |raw, other| raw.tor(other, k))
    }

    /// The depth of the quotient at the origin; None if the quotient is zero.
    fn depth(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.ask(py, Raw::depth)
    }

    /// Whether the depth of the quotient is its dimension.
    fn is_cohen_macaulay(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Raw::is_cohen_macaulay)
    }

    /// The length of a minimal resolution of the quotient; None if that never ends.
    fn projective_dimension(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.ask(py, Raw::projective_dimension)
    }

    /// The Castelnuovo-Mumford regularity of the quotient; None if that is zero.
    fn regularity(&self, py: Python<'_>) -> PyResult<Option<i64>> {
        self.ask(py, Raw::regularity)
    }

    /// The ideal of the points at which the quotient needs more than k generators.
    fn fitting_ideal<'py>(&self, py: Python<'py>, k: usize) -> PyResult<Object<'py>> {
        Self::of_ideal(self.ask(py, move |raw| raw.fitting_ideal(k))?).into_object(py)
    }

    /// The standard monomials of one degree: a basis of that piece of a graded quotient.
    fn graded_piece<'py>(&self, py: Python<'py>, degree: i64) -> PyResult<Vec<Object<'py>>> {
        self.vectors(py, self.ask(py, move |raw| raw.graded_piece(degree))?)
    }
}

/// A map between the quotients by `source` and by `target`. `rows` are the images of the basis
/// vectors. Without a source, that is free and has their degrees.
#[pyclass(module = "jas", frozen)]
pub struct ModuleMap(RawMap);

impl ModuleMap {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&RawMap) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let raw = self.0.clone();
        run(py, move || work(&raw))
    }
}

#[pymethods]
impl ModuleMap {
    #[new]
    fn new(source: Option<&Generated>, target: &Generated, rows: &Object<'_>) -> PyResult<Self> {
        let source = source.map(|source| source.raw.clone());
        let target = target.raw.clone();
        let matrix = jas_apps::Matrix::new(target.ring(), Matrix::entries(target.ring(), rows)?)
            .or_raise()?;

        run(rows.py(), move || match source {
            Some(source) => RawMap::new(&source, &target, &matrix),
            None => RawMap::from_free(&target, &matrix),
        })
        .map(Self)
    }

    /// The relations of the source.
    #[getter]
    fn source<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        module(py, self.0.source().clone())
    }

    /// The relations of the target.
    #[getter]
    fn target<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        module(py, self.0.target().clone())
    }

    /// The matrix, with a row for the image of each basis vector.
    fn matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
        self.ask(py, RawMap::matrix).map(Matrix::from)
    }

    /// The number by which the matrix raises all degrees; None if it is not homogeneous.
    fn degree(&self) -> Option<i64> {
        self.0.degree()
    }

    /// This map, followed by another.
    fn then(&self, py: Python<'_>, next: &Self) -> PyResult<Self> {
        let next = next.0.clone();
        self.ask(py, move |raw| raw.then(&next)).map(Self)
    }

    /// Whether all images are zero.
    fn is_zero(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, RawMap::is_zero)
    }

    /// Whether the kernel is zero.
    fn is_injective(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, RawMap::is_injective)
    }

    /// Whether the cokernel is zero.
    fn is_surjective(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, RawMap::is_surjective)
    }

    /// The kernel, by its inclusion in the source.
    fn kernel(&self, py: Python<'_>) -> PyResult<Self> {
        self.ask(py, RawMap::kernel).map(Self)
    }

    /// The image, by its inclusion in the target.
    fn image(&self, py: Python<'_>) -> PyResult<Self> {
        self.ask(py, RawMap::image).map(Self)
    }

    /// The relations of the cokernel.
    fn cokernel<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        module(py, self.ask(py, RawMap::cokernel)?)
    }

    /// The relations of the kernel of `next` modulo the image of this.
    fn homology<'py>(&self, py: Python<'py>, next: &Self) -> PyResult<Object<'py>> {
        let next = next.0.clone();
        module(py, self.ask(py, move |raw| raw.homology(&next))?)
    }

    fn __call__<'py>(&self, vector: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let source = self.0.source().module();
        let given = source.vector(convert::entries(source.ring(), vector)?).or_raise()?;
        let image = self.ask(vector.py(), move |raw| raw.apply(&given))?;
        PyTuple::new(vector.py(), convert::wrap(image.entries()))
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        let arguments = (self.source(py)?, self.target(py)?, self.matrix(py)?);
        Ok((py.get_type::<Self>(), arguments.into_pyobject(py)?))
    }

    fn __repr__(&self) -> String {
        let rows = self.0.images().generators().into_iter().map(|row| row.entries());
        format!("ModuleMap({})", crate::submodule::brief_list(rows, true, false))
    }
}
