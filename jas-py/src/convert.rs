//! Python objects as numbers, polynomials and names, and back.

use jas_apps::{
    DynRing, DynValue, Element, Error, Integer, PolyRing, Rational, RingElem, RingFactory,
};
use num_bigint::BigInt;
use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyFrozenSet, PyInt, PySet, PyString, PyType};

use crate::matrix::Matrix;
use crate::polynomial::{Polynomial, brief_text};
use crate::work::{OrRaise, run};

pub type RawRing = PolyRing<DynRing>;
pub type RawPolynomial = jas_apps::Polynomial<DynRing>;
pub type Object<'py> = Bound<'py, PyAny>;

/// Calls a function or class in the Python part of the package, such as `_results.Division`.
pub fn call<'py>(
    py: Python<'py>,
    module: &str,
    name: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Object<'py>> {
    py.import(format!("jas.{module}"))?.getattr(name)?.call1(arguments)
}

pub fn big(n: &Integer) -> BigInt {
    n.to_bigint().into_owned()
}

/// The size of the exponent in `pow(base, exponent, modulo)`.
pub fn exponent_size(exponent: &BigInt, modulo: Option<&Object<'_>>) -> PyResult<u64> {
    match u64::try_from(exponent.magnitude()) {
        _ if modulo.is_some() => Err(Error::input("pow takes no modulus here; use `% ideal`")),
        size => size.map_err(|_| Error::limit("this exponent passes the limit of 64 bits")),
    }
    .or_raise()
}

/// The value of an `int`, a `Fraction` or another exact number.
pub fn rational(object: &Object<'_>) -> PyResult<Option<Rational>> {
    static EXACT: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let integer = |object: &Object<'_>| object.extract::<BigInt>().map(Integer::from);
    if object.is_instance_of::<PyInt>() {
        return Ok(Some(integer(object)?.into()));
    }
    if !object.is_instance(EXACT.import(object.py(), "numbers", "Rational")?)? {
        return Ok(None);
    }
    let [above, below] = ["numerator", "denominator"].map(|part| integer(&object.getattr(part)?));
    Rational::new(above?, below?).map(Some).or_raise()
}

/// An `int` or a `Fraction`.
pub fn number<'py>(py: Python<'py>, q: &Rational) -> PyResult<Object<'py>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    if q.is_integer() {
        return Ok(big(q.numerator()).into_pyobject(py)?.into_any());
    }
    FRACTION.import(py, "fractions", "Fraction")?.call1((big(q.numerator()), big(q.denominator())))
}

/// A number where the coefficient is one, and otherwise a constant polynomial.
pub fn coefficient<'py>(
    py: Python<'py>,
    ring: &RawRing,
    value: &DynValue,
) -> PyResult<Object<'py>> {
    match ring.coefficients().to_rational(value) {
        Some(q) => number(py, &q),
        None => {
            let constant = ring.constant(&ring.coefficients().element(value.clone())).or_raise()?;
            Ok(Bound::new(py, Polynomial::from(constant))?.into_any())
        }
    }
}

/// The coefficient that a constant polynomial is.
pub fn constant(polynomial: &RawPolynomial) -> PyResult<Element<DynRing>> {
    let refusal = || Error::input(format!("{} is not constant", brief_text(polynomial)));
    polynomial
        .is_constant()
        .then(|| polynomial.leading_coefficient())
        .ok_or_else(refusal)
        .or_raise()
}

/// A polynomial of the ring or an exact number; `None` for an object of any other type.
pub fn operand(ring: &RawRing, object: &Object<'_>) -> PyResult<Option<Polynomial>> {
    if let Ok(polynomial) = object.cast::<Polynomial>() {
        Error::unless_same(ring, polynomial.get().raw().ring()).or_raise()?;
        return Ok(Some(polynomial.get().clone()));
    }
    let value = rational(object)?.map(|q| ring.rational_value(&q)).transpose().or_raise()?;
    Ok(value.map(|value| ring.element(value).into()))
}

/// An [`operand`], a text or a SymPy expression.
pub fn polynomial(ring: &RawRing, object: &Object<'_>) -> PyResult<RawPolynomial> {
    if let Some(polynomial) = operand(ring, object)? {
        return Ok(polynomial.raw().clone());
    }
    let py = object.py();
    if object.is_instance_of::<PyString>() {
        let (ring, text): (_, String) = (ring.clone(), object.extract()?);
        return run(py, move || ring.parse(&text));
    }
    if is_sympy(object)? {
        let converted =
            call(py, "_sympy", "from_sympy", (crate::ring::Ring(ring.clone()), object))?;
        return Ok(converted.cast::<Polynomial>()?.get().raw().clone());
    }
    let name = object.get_type().name()?;
    Err(PyTypeError::new_err(format!(
        "expected a polynomial, int, Fraction, str or SymPy expression, not {name}"
    )))
}

fn is_sympy(object: &Object<'_>) -> PyResult<bool> {
    object.hasattr("free_symbols")
}

/// Whether an object stands for one polynomial, and not for several.
pub fn is_single(object: &Object<'_>) -> PyResult<bool> {
    Ok(object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyBytes>()
        || object.try_iter().is_err()
        || object.hasattr("as_expr")? && matrix_shape(object).is_none())
}

/// The numbers of rows and columns of a matrix of jas, SymPy or NumPy.
pub fn matrix_shape(object: &Object<'_>) -> Option<(usize, usize)> {
    let sides = object.getattr("shape").ok()?.try_iter().ok()?;
    match sides.map(|side| side?.extract()).collect::<PyResult<Vec<usize>>>().ok()?[..] {
        [rows, columns] => Some((rows, columns)),
        _ => None,
    }
}

/// The rows of a matrix, or the items of any other iterable. A SymPy matrix iterates over its
/// entries, and a text over its letters.
pub fn rows<'py>(object: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
    if object.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err("expected a list of rows, not one str"));
    }
    let listed = if object.is_instance_of::<Matrix>() {
        object.call_method0("rows")?
    } else if matrix_shape(object).is_some() && object.hasattr("tolist")? {
        object.call_method0("tolist")?
    } else {
        object.clone()
    };
    listed.try_iter()?.collect()
}

/// The entries of a vector or a point. A matrix that stands for one has one row or one column.
pub fn entries(ring: &RawRing, object: &Object<'_>) -> PyResult<Vec<RawPolynomial>> {
    if let Some((rows @ 2.., columns @ 2..)) = matrix_shape(object) {
        let message = format!("expected a vector, not a {rows}×{columns} matrix");
        return Err(PyTypeError::new_err(message));
    }
    if object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>() {
        return Err(PyTypeError::new_err("expected a vector, not a set, which has no sequence"));
    }
    polynomials(ring, object)
}

/// The polynomials of a text that lists them, of an iterable, or a single one.
pub fn polynomials(ring: &RawRing, object: &Object<'_>) -> PyResult<Vec<RawPolynomial>> {
    if object.is_instance_of::<PyString>() {
        let (ring, text): (_, String) = (ring.clone(), object.extract()?);
        return run(object.py(), move || ring.parse_list(&text));
    }
    if is_single(object)? {
        return Ok(vec![polynomial(ring, object)?]);
    }
    object.try_iter()?.map(|item| polynomial(ring, &item?)).collect()
}

pub fn wrap(polynomials: impl IntoIterator<Item = RawPolynomial>) -> Vec<Polynomial> {
    polynomials.into_iter().map(Polynomial::from).collect()
}

/// The name of a variable that is given as a name or as a polynomial.
pub fn name(object: &Object<'_>) -> PyResult<String> {
    object.str()?.extract()
}

/// The names in `"x, y"`, `["x", "y"]` or `[x, y]`.
pub fn names(object: &Object<'_>) -> PyResult<Vec<String>> {
    if is_single(object)? {
        return jas_apps::io::parse_names(&name(object)?).or_raise();
    }
    object.try_iter()?.map(|item| name(&item?)).collect()
}

/// The entry of a table that has this name.
pub fn choose<T: Copy>(table: &[(&str, T)], what: &str, word: &str) -> PyResult<T> {
    let known = || table.iter().map(|entry| entry.0).collect::<Vec<_>>().join(", ");
    let entry = table.iter().find(|entry| entry.0.eq_ignore_ascii_case(word));
    let unknown = || Error::input(format!("unknown {what} `{word}`; known are {}", known()));
    entry.map(|entry| entry.1).ok_or_else(unknown).or_raise()
}
