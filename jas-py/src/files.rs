//! Ideals and modules from text and files.

use std::path::{Path, PathBuf};

use jas_apps::Submodule;
use jas_apps::io::{Document, Reader, decode};
use pyo3::prelude::*;

use crate::convert::Object;
use crate::submodule::Generated;
use crate::work::run;

pub fn reader() -> Reader {
    jas_apps::io::reader()
}

fn generated(document: Document) -> jas_apps::Result<Generated> {
    Ok(Generated { has_vectors: document.has_vectors(), raw: Submodule::from_document(document)? })
}

/// Its methods raise the usual OSError, with the name of the file.
fn python_path<'py>(py: Python<'py>, path: &Path) -> PyResult<Object<'py>> {
    py.import("pathlib")?.call_method1("Path", (path,))
}

/// What replaces the text's own format, ring, coefficients and order.
type Overrides = [Option<String>; 4];

fn interpret(py: Python<'_>, bytes: Vec<u8>, overrides: Overrides) -> PyResult<Object<'_>> {
    let document = document(py, reader(), bytes, overrides)?;
    run(py, move || generated(document))?.into_object(py)
}

/// Reads a text, and warns of what may not mean what it seems to.
pub fn document(
    py: Python<'_>,
    mut reader: Reader,
    bytes: Vec<u8>,
    overrides: Overrides,
) -> PyResult<Document> {
    let work = move || {
        let [format, ring, coefficients, order] = overrides;
        if let Some(format) = format {
            reader = reader.format(format.parse()?);
        }
        if let Some(ring) = ring {
            reader = reader.ring(&ring)?;
        }
        if let Some(coefficients) = coefficients {
            reader = reader.coefficients(jas_apps::parse_ring(&coefficients)?);
        }
        if let Some(order) = order {
            reader = reader.order(order.parse()?);
        }
        reader.read_one(&decode(bytes)?)
    };
    let document = run(py, work)?;
    for warning in document.warnings() {
        py.import("warnings")?.call_method1("warn", (warning,))?;
    }
    Ok(document)
}

/// The ideal or module in a text of any format, such as a list, LaTeX or a Singular script.
///
/// The keywords override the text. What may not mean what it seems to gives a `UserWarning`.
#[pyfunction]
#[pyo3(signature = (text, *, format=None, ring=None, coefficients=None, order=None))]
pub fn parse(
    py: Python<'_>,
    text: String,
    format: Option<String>,
    ring: Option<String>,
    coefficients: Option<String>,
    order: Option<String>,
) -> PyResult<Object<'_>> {
    interpret(py, text.into_bytes(), [format, ring, coefficients, order])
}

/// As `parse`, from a file in any encoding.
#[pyfunction]
#[pyo3(signature = (path, *, format=None, ring=None, coefficients=None, order=None))]
pub fn read(
    py: Python<'_>,
    path: PathBuf,
    format: Option<String>,
    ring: Option<String>,
    coefficients: Option<String>,
    order: Option<String>,
) -> PyResult<Object<'_>> {
    let bytes = python_path(py, &path)?.call_method0("read_bytes")?;
    interpret(py, bytes.extract()?, [format, ring, coefficients, order])
}

/// The ideal or module that `save` stored.
#[pyfunction]
pub fn load(py: Python<'_>, path: PathBuf) -> PyResult<Object<'_>> {
    python_path(py, &path)?.call_method0("stat")?;
    let raw = run(py, || Submodule::load_any(path))?;
    Generated { has_vectors: raw.module().rank() != 1, raw }.into_object(py)
}
