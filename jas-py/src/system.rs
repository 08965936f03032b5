//! The class `System`, and families of solutions.

use std::collections::BTreeMap;

use jas_apps::{DynRing, Family, QQ, RingFactory};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::algebraic::RealAlgebraic;
use crate::convert::{Object, big, call, wrap};
use crate::files::{document, reader};
use crate::ideal::{Ideal, This, raw};
use crate::ring::Ring;
use crate::solve::{DEFAULT_LIMIT, options, solutions};
use crate::work::{OrRaise, run};

type RawSystem = jas_apps::System<DynRing>;

/// Equations with denominators and roots, and conditions such as `x != 0` or `0 < y <= 1`.
///
/// The statements are a text, or texts, polynomials and SymPy relations. `ring` is a `Ring` or its
/// text, and is otherwise guessed. Over a number field, `roots` such as `{"s": 1.4}` takes each
/// generator for its real value nearest to that number.
#[pyclass(module = "jas", frozen)]
pub struct System {
    raw: RawSystem,
    text: String,
}

#[pymethods]
impl System {
    #[new]
    #[pyo3(signature = (statements, ring=None, *, coefficients=None, order=None, roots=None))]
    fn new(
        statements: &Object<'_>,
        ring: Option<&Object<'_>>,
        coefficients: Option<String>,
        order: Option<String>,
        roots: Option<BTreeMap<String, Object<'_>>>,
    ) -> PyResult<Self> {
        let py = statements.py();
        let (text, ring): (String, Option<Object<'_>>) =
            call(py, "_systems", "text_and_ring", (statements, ring))?.extract()?;

        let mut reader = reader().systems();
        let mut declared = None;
        match ring.as_ref().map(|ring| (ring, ring.cast::<Ring>())) {
            Some((_, Ok(ring))) => reader = reader.default_ring(&ring.get().0),
            Some((name, _)) => declared = Some(name.extract()?),
            None => {}
        }
        let overrides = [None, declared, coefficients, order];
        let document = document(py, reader, text.clone().into_bytes(), overrides)?;

        let mut raw = run(py, move || RawSystem::from_document(document))?;
        for (name, near) in roots.unwrap_or_default() {
            let near = QQ.parse(&near.str()?.extract::<String>()?).or_raise()?;
            raw = raw.with_root(&name, near).or_raise()?;
        }
        Ok(Self { raw, text })
    }

    /// The ring of the unknowns.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.raw.ring().clone())
    }

    /// As `Ideal.solve`. Inequations change the count, and sign conditions only the list.
    #[pyo3(signature = (*, digits=15, complex=false, in_field=false, limit=DEFAULT_LIMIT))]
    fn solve<'py>(
        &self,
        py: Python<'py>,
        digits: usize,
        complex: bool,
        in_field: bool,
        limit: u64,
    ) -> PyResult<Object<'py>> {
        solutions(py, self.raw.clone(), options(digits, complex, in_field, limit))
    }

    /// The solutions in any dimension and in terms of the parameters, for each irreducible component.
    fn families<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        families(py, self.raw.clone())
    }

    fn __repr__(&self) -> String {
        format!("System({:?}, {:?})", self.text, self.raw.ring().to_string())
    }
}

#[pymethods]
impl Ideal {
    /// The solutions in any dimension and in terms of the parameters, for each irreducible component.
    fn families<'py>(this: &This<'py>) -> PyResult<Vec<Object<'py>>> {
        families(this.py(), raw(this)?.into())
    }
}

fn families(py: Python<'_>, system: RawSystem) -> PyResult<Vec<Object<'_>>> {
    let convert = |family: &Family<DynRing>| {
        let constants = PyDict::new(py);
        for (name, value) in family.constants() {
            constants.set_item(name, RealAlgebraic(value.clone()))?;
        }
        let parts = (
            wrap(family.equations().to_vec()),
            family.free_variables(),
            wrap(family.nonzero().to_vec()),
            big(family.count()),
            family.formulas(),
            constants,
            family.to_string(),
        );
        call(py, "_systems", "Family", parts)
    };
    run(py, move || system.families())?.iter().map(convert).collect()
}
