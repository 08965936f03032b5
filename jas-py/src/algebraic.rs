//! The class `RealAlgebraic`, and the exact forms of a coordinate.

use std::hash::{DefaultHasher, Hash, Hasher};

use jas_apps::{AA, Coordinate, DynRing, Error, Presentation, QQ, Result, RingElem, RingFactory};
use num_bigint::BigInt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyBool, PyFloat, PyString, PyTuple, PyType};

use crate::convert::{self, Object};
use crate::polynomial::Polynomial;
use crate::work::{OrRaise, run};

type Raw = jas_apps::RealAlgebraic;

/// A real root of a rational polynomial, with exact arithmetic and comparison.
///
/// It is made of an int, a Fraction, or a text such as "sqrt(2) + 5^(1/3)". In text,
/// "<t^3 - t - 1, 1.3>" is the real root that is nearest to 1.3.
#[pyclass(module = "jas", frozen)]
pub struct RealAlgebraic(pub Raw);

fn operand(object: &Object<'_>) -> PyResult<Option<Raw>> {
    match object.cast::<RealAlgebraic>() {
        Ok(number) => Ok(Some(number.get().0.clone())),
        Err(_) => Ok(convert::rational(object)?.map(Raw::from)),
    }
}

impl RealAlgebraic {
    fn derive(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Raw) -> Result<Raw> + Send + 'static,
    ) -> PyResult<Self> {
        let number = self.0.clone();
        run(py, move || work(&number)).map(Self)
    }

    fn combine(
        &self,
        other: &Object<'_>,
        operation: fn(&Raw, &Raw) -> Result<Raw>,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(other) = operand(other)? else { return Ok(py.NotImplemented()) };
        Ok(Py::new(py, self.derive(py, move |this| operation(this, &other))?)?.into_any())
    }
}

#[pymethods]
impl RealAlgebraic {
    #[new]
    fn new(value: &Object<'_>) -> PyResult<Self> {
        if let Some(number) = operand(value)? {
            return Ok(Self(number));
        }
        if !value.is_instance_of::<PyString>() && !value.hasattr("free_symbols")? {
            let name = value.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "expected an int, Fraction, str or SymPy number, not {name}"
            )));
        }
        let text: String = value.str()?.extract()?;
        run(value.py(), move || AA.parse(&text)).map(Self)
    }

    /// The distinct real roots of a polynomial over QQ or ZZ in one variable, in ascending order.
    #[staticmethod]
    fn roots(py: Python<'_>, polynomial: &Polynomial) -> PyResult<Vec<Self>> {
        let f = polynomial.raw().clone();
        let roots = run(py, move || {
            let field = f.ring().coefficients();
            let refusal =
                || Error::unable(format!("real roots need coefficients in QQ, not in {field}"));
            if !matches!(
                Presentation::of(field),
                Some(Presentation::Rationals | Presentation::Integers)
            ) {
                return Err(refusal());
            }
            let ring = f.ring().with_coefficients(QQ)?;
            Raw::roots(
                &f.map_coefficients(&ring, |c| field.to_rational(c.value()).ok_or_else(refusal))?,
            )
        })?;
        Ok(roots.into_iter().map(Self).collect())
    }

    /// The irreducible polynomial in t with this root, with coprime integer coefficients.
    fn minimal_polynomial(&self) -> PyResult<Polynomial> {
        self.0.minimal_polynomial().and_then(|f| Polynomial::of_rational(&f)).or_raise()
    }

    /// The n-th root that is not negative.
    #[pyo3(signature = (n=2))]
    fn root(&self, py: Python<'_>, n: u64) -> PyResult<Self> {
        self.derive(py, move |this| this.root(n))
    }

    /// The value to this many significant digits.
    #[pyo3(signature = (digits=15))]
    fn decimal(&self, py: Python<'_>, digits: usize) -> PyResult<String> {
        let number = self.0.clone();
        run(py, move || number.decimal(digits))
    }

    fn __add__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, Raw::try_add)
    }

    fn __radd__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, Raw::try_add)
    }

    fn __sub__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, Raw::try_sub)
    }

    fn __rsub__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| other.try_sub(this))
    }

    fn __mul__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, Raw::try_mul)
    }

    fn __rmul__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, Raw::try_mul)
    }

    fn __truediv__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, Raw::try_div)
    }

    fn __rtruediv__(&self, other: &Object<'_>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| other.try_div(this))
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: BigInt,
        modulo: Option<&Object<'_>>,
    ) -> PyResult<Self> {
        let size = convert::exponent_size(&exponent, modulo)?;
        let is_negative = exponent < BigInt::ZERO;
        self.derive(
            py,
            move |this| if is_negative { this.inverse()?.pow(size) } else { this.pow(size) },
        )
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, |this| Ok(-this))
    }

    fn __abs__(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, |this| {
            Ok(if this.try_cmp(&AA.zero())?.is_lt() { -this } else { this.clone() })
        })
    }

    /// A finite float counts as the fraction that it is.
    fn __richcmp__(&self, other: &Object<'_>, operation: CompareOp) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let mut other = other.clone();
        if let Ok(float) = other.cast::<PyFloat>().map(PyFloatMethods::value) {
            if !float.is_finite() {
                return Ok(PyFloat::new(py, 0.0).rich_compare(other, operation)?.unbind());
            }
            other = py.import("fractions")?.call_method1("Fraction", (float,))?;
        }

        let Some(other) = operand(&other)? else { return Ok(py.NotImplemented()) };
        let number = self.0.clone();
        let ordering = run(py, move || number.try_cmp(&other))?;
        Ok(PyBool::new(py, operation.matches(ordering)).to_owned().into_any().unbind())
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if let Some(q) = self.0.to_rational() {
            return convert::number(py, q)?.hash();
        }
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __float__(&self) -> f64 {
        self.0.to_f64()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String,)) {
        (py.get_type::<Self>(), (self.0.to_string(),))
    }
}

/// What computes the exact forms of a `Coordinate`. A pickle holds `None` in its place.
#[pyclass(module = "jas", frozen)]
pub struct Source(pub Coordinate<DynRing>);

#[pymethods]
impl Source {
    fn minimal_polynomial(&self, py: Python<'_>) -> PyResult<Polynomial> {
        let coordinate = self.0.clone();
        run(py, move || Polynomial::of_rational(&coordinate.minimal_polynomial()?))
    }

    fn algebraic(&self, py: Python<'_>) -> PyResult<RealAlgebraic> {
        let coordinate = self.0.clone();
        run(py, move || coordinate.algebraic()).map(RealAlgebraic)
    }

    fn radical(&self, py: Python<'_>) -> PyResult<Option<String>> {
        let coordinate = self.0.clone();
        run(py, move || coordinate.radical())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let nothing = py.None().into_bound(py).get_type();
        Ok((nothing, PyTuple::empty(py)).into_pyobject(py)?.into_any())
    }

    fn __deepcopy__(this: Py<Self>, _memo: &Object<'_>) -> Py<Self> {
        this
    }
}
