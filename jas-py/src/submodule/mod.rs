//! What ideals and modules share: the class `Generated`, and its subclass `Module`.

mod arithmetic;
mod bases;
mod comparison;
mod invariants;

use std::path::PathBuf;

pub use bases::Facts;
use jas_apps::io::Syntax;
use jas_apps::{DynRing, Error, Result, Submodule, Vector};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyString, PyTuple};

use crate::convert::{self, Object, RawPolynomial};
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, brief_latex, brief_text};
use crate::ring::Ring;
use crate::work::{OrRaise, run};

pub type Raw = Submodule<DynRing>;
pub type RawIdeal = jas_apps::Ideal<DynRing>;
/// An element; that of an ideal has one entry.
pub type Value = Vector<DynRing>;

/// How many generators, and entries of each, `repr` and notebooks show.
const SHOWN: usize = 12;

/// What `Ideal` and `Module` have in common. Both are immutable, and keep their Gröbner basis
/// once it is computed. Invariants such as the dimension are those of the quotient.
#[pyclass(module = "jas", frozen, subclass, generic)]
#[derive(Clone)]
pub struct Generated {
    pub raw: Raw,
    pub has_vectors: bool,
}

/// A submodule of a free module; see `Ring.module`. Its elements are tuples of polynomials.
#[pyclass(module = "jas", frozen, extends = Generated)]
pub struct Module;

/// The first rows, as text or LaTeX, between commas.
pub fn brief_list(
    rows: impl ExactSizeIterator<Item = Vec<RawPolynomial>>,
    has_vectors: bool,
    latex: bool,
) -> String {
    let (entry, dots, [open, close]): (fn(&RawPolynomial) -> String, _, _) = match latex {
        true => (brief_latex, "\\ldots", ["\\left(", "\\right)"]),
        false => (brief_text, "...", ["[", "]"]),
    };
    let join = |mut items: Vec<String>, count: usize| {
        items.extend((count > SHOWN).then(|| dots.to_owned()));
        items.join(", ")
    };
    let row = |row: Vec<RawPolynomial>| {
        let entries = join(row.iter().take(SHOWN).map(entry).collect(), row.len());
        if has_vectors { format!("{open}{entries}{close}") } else { entries }
    };
    let count = rows.len();
    join(rows.take(SHOWN).map(row).collect(), count)
}

impl Generated {
    pub fn of_ideal(ideal: RawIdeal) -> Self {
        Self { raw: ideal.into(), has_vectors: false }
    }

    /// The `Ideal` or `Module` that this is.
    pub fn into_object(self, py: Python<'_>) -> PyResult<Object<'_>> {
        let has_vectors = self.has_vectors;
        let base = PyClassInitializer::from(self);
        Ok(match has_vectors {
            true => Bound::new(py, base.add_subclass(Module))?.into_any(),
            false => Bound::new(py, base.add_subclass(Ideal))?.into_any(),
        })
    }

    pub fn ideal(&self) -> PyResult<RawIdeal> {
        self.raw
            .as_ideal()
            .ok_or_else(|| Error::input("expected an ideal, found a module"))
            .or_raise()
    }

    pub fn compute_ideal(
        py: Python<'_>,
        work: impl FnOnce() -> Result<RawIdeal> + Send + 'static,
    ) -> PyResult<Object<'_>> {
        Self::of_ideal(run(py, work)?).into_object(py)
    }

    pub fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Raw) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let raw = self.raw.clone();
        run(py, move || work(&raw))
    }

    /// An object of the same class as this.
    pub fn like<'py>(&self, py: Python<'py>, raw: Raw) -> PyResult<Object<'py>> {
        let has_vectors = self.has_vectors || raw.module().rank() != 1;
        Self { raw, has_vectors }.into_object(py)
    }

    pub fn derive<'py>(
        &self,
        py: Python<'py>,
        work: impl FnOnce(&Raw) -> Result<Raw> + Send + 'static,
    ) -> PyResult<Object<'py>> {
        self.like(py, self.ask(py, work)?)
    }

    /// An element that the user gives.
    fn value(&self, object: &Object<'_>) -> PyResult<Value> {
        let ring = self.raw.ring();
        let module = self.raw.module();
        if !self.has_vectors {
            return module.vector([convert::polynomial(ring, object)?]).or_raise();
        }
        module.vector(convert::entries(ring, object)?).or_raise()
    }

    /// An element as the user gets it.
    fn element<'py>(&self, py: Python<'py>, value: Value) -> PyResult<Object<'py>> {
        match self.has_vectors {
            true => PyTuple::new(py, convert::wrap(value.entries()))?.into_bound_py_any(py),
            false => Polynomial::from(value.entries().remove(0)).into_bound_py_any(py),
        }
    }

    fn elements<'py>(&self, py: Python<'py>, values: Vec<Value>) -> PyResult<Vec<Object<'py>>> {
        values.into_iter().map(|value| self.element(py, value)).collect()
    }

    pub fn vectors<'py>(
        &self,
        py: Python<'py>,
        vectors: Vec<Vector<DynRing>>,
    ) -> PyResult<Vec<Object<'py>>> {
        self.elements(py, vectors)
    }

    fn brief(&self, latex: bool) -> String {
        let rows = self.raw.generators().into_iter().map(|vector| vector.entries());
        let list = brief_list(rows, self.has_vectors, latex);
        if list.is_empty() { "0".to_owned() } else { list }
    }
}

#[pymethods]
impl Generated {
    /// The polynomial ring.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.raw.ring().clone())
    }

    /// The rank of the free module that this lies in; 1 for an ideal.
    #[getter]
    fn rank(&self) -> usize {
        self.raw.module().rank()
    }

    /// The generators, as they were given or as an operation found them.
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        self.vectors(py, self.raw.generators())
    }

    /// The ring and the generators as a "native", "singular", "macaulay2", "msolve", "jas" or
    /// "latex" text. With `sparse`, native vectors list only their non-zero entries.
    #[pyo3(signature = (syntax="native", *, sparse=false))]
    fn to_text(&self, py: Python<'_>, syntax: &str, sparse: bool) -> PyResult<String> {
        let syntax = convert::choose(Syntax::ALL, "syntax", syntax)?;
        let has_vectors = self.has_vectors;
        self.ask(py, move |raw| raw.to_document(has_vectors)?.sparse(sparse).export(syntax))
    }

    /// Stores this with its ring and its basis, if that is known, for `jas.load`.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        self.ask(py, |raw| raw.save(path))
    }

    fn __len__(&self) -> usize {
        self.raw.generator_count()
    }

    fn __bool__(&self) -> bool {
        !self.raw.is_zero()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.generators(py)?)?.try_iter()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (Bound<'py, PyString>,))> {
        Ok((
            py.import("jas")?.getattr("parse")?,
            (PyString::new(py, &self.to_text(py, "native", false)?),),
        ))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(self.to_text(py, "native", false)?.trim_end().to_owned())
    }

    fn __repr__(&self) -> String {
        let class = if self.has_vectors { "Module" } else { "Ideal" };
        let modulus =
            self.raw.modulus().map(|modulus| Self::of_ideal(modulus.clone()).brief(false));
        let modulo = modulus.map(|modulus| format!(" modulo ({modulus})")).unwrap_or_default();
        format!("{class}({}){modulo}", self.brief(false))
    }

    fn _repr_latex_(&self) -> String {
        format!("$\\left\\langle {}\\right\\rangle$", self.brief(true))
    }
}

#[pymethods]
impl Module {
    /// The degrees of the basis vectors of the free module.
    #[getter]
    fn degrees(this: &Bound<'_, Self>) -> Vec<i64> {
        this.as_super().get().raw.module().degrees().to_vec()
    }

    /// The matrix whose rows are the generators.
    fn matrix(this: &Bound<'_, Self>) -> PyResult<crate::matrix::Matrix> {
        this.as_super().get().raw.matrix().map(Into::into).or_raise()
    }
}
