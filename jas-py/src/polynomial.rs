//! The class `Polynomial`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use jas_apps::io::latex;
use jas_apps::{DynRing, Element, Error, Monomial, QQ, Rationals, Result, RingElem, RingFactory};
use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyZeroDivisionError;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};

use crate::convert::{self, Object, RawPolynomial};
use crate::ring::Ring;
use crate::work::{OrRaise, run, run_unless_brief};

/// How much of a polynomial `repr` and notebooks show.
const SHOWN_TERMS: usize = 40;
const SHOWN_DIGITS: usize = 60;
/// A longer coefficient is not even converted to decimal, which could take minutes.
const CONVERTED_BITS: u64 = 1 << 16;
/// Arithmetic on operands whose sizes in bits multiply to less than this is brief.
const BRIEF: u64 = 1 << 28;

type Operation = fn(&RawPolynomial, &RawPolynomial) -> Result<RawPolynomial>;

/// An element of a `Ring`. It is immutable, and mixes with `int` and `Fraction`.
#[pyclass(module = "jas", frozen)]
#[derive(Clone)]
pub struct Polynomial(Arc<RawPolynomial>);

impl From<RawPolynomial> for Polynomial {
    fn from(raw: RawPolynomial) -> Self {
        Self(Arc::new(raw))
    }
}

/// The text of the first terms through `render`, with dots for the longest coefficients.
fn first_terms(raw: &RawPolynomial, render: fn(&str) -> String, dots: &str) -> String {
    let ring = raw.ring();
    let field = ring.coefficients();
    let is_long = |term: &(Element<DynRing>, _)| field.bits(term.0.value()) > CONVERTED_BITS;
    let terms: Vec<_> = raw.terms().take(SHOWN_TERMS).collect();

    let mut parts = Vec::new();
    for run in terms.chunk_by(|a, b| !is_long(a) && !is_long(b)) {
        if is_long(&run[0]) {
            let monomial = ring.from_terms([(field.one(), run[0].1.clone())]);
            let monomial = monomial.ok().filter(|monomial| !monomial.is_one());
            let factor = monomial.map(|monomial| format!(" {}", render(&monomial.to_string())));
            parts.push(format!("({dots}){}", factor.unwrap_or_default()));
        } else {
            parts.extend(ring.from_terms(run.to_vec()).map(|sum| render(&sum.to_string())));
        }
    }
    if parts.is_empty() { "0".to_owned() } else { parts.join(" + ") }
}

/// The text of the first terms, with the middles of long numbers left out, through `render`.
pub fn abbreviated(raw: &RawPolynomial, render: fn(&str) -> String, dots: &str) -> String {
    let count = raw.term_count();
    let text = first_terms(raw, render, dots);
    let mut out = String::new();
    for run in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let run = String::from_utf8_lossy(run);
        match run.len() > SHOWN_DIGITS && run.starts_with(|c: char| c.is_ascii_digit()) {
            true => out.extend([&run[..12], dots, &run[run.len() - 12..]]),
            false => out += &run,
        }
    }
    if count > SHOWN_TERMS { format!("{out} + {dots}") } else { out }
}

pub fn brief_text(raw: &RawPolynomial) -> String {
    abbreviated(raw, str::to_owned, "...")
}

pub fn brief_latex(raw: &RawPolynomial) -> String {
    abbreviated(raw, latex::expression, "{\\ldots}")
}

impl Polynomial {
    /// The same polynomial in a ring of the dynamic kind.
    pub fn of_rational(typed: &jas_apps::Polynomial<Rationals>) -> Result<Self> {
        let ring = typed.ring().with_coefficients(DynRing::from(QQ))?;
        Ok(typed.map_coefficients(&ring, |q| ring.coefficients().rational(q.clone()))?.into())
    }

    pub fn raw(&self) -> &RawPolynomial {
        &self.0
    }

    fn bits(&self) -> u64 {
        self.0.ring().bits(self.0.value())
    }

    /// Whether the size of the operands bounds the time of a sum or product.
    fn is_plain(&self) -> bool {
        !self.0.ring().has_relations() && self.0.ring().coefficients().names().is_empty()
    }

    fn operate<'py>(
        &self,
        other: &Object<'py>,
        operation: Operation,
        may_be_brief: bool,
    ) -> PyResult<Object<'py>> {
        let py = other.py();
        let Some(other) = convert::operand(self.0.ring(), other)? else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        let size = (self.bits() + 64).saturating_mul(other.bits() + 64);
        let is_brief = may_be_brief && self.is_plain() && size < BRIEF;
        let this = self.clone();
        run_unless_brief(py, is_brief, move || operation(&this.0, &other.0).map(Self::from))?
            .into_bound_py_any(py)
    }

    pub fn compute(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&RawPolynomial) -> Result<RawPolynomial> + Send + 'static,
    ) -> PyResult<Self> {
        let this = self.clone();
        run(py, move || work(&this.0).map(Self::from))
    }

    pub fn other(&self, object: &Object<'_>) -> PyResult<RawPolynomial> {
        convert::polynomial(self.0.ring(), object)
    }

    fn require_nonzero(&self) -> PyResult<()> {
        if self.0.is_zero() {
            Err(PyZeroDivisionError::new_err("division by zero"))
        } else {
            Ok(())
        }
    }
}

#[pymethods]
impl Polynomial {
    /// The ring that this lies in.
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// The pairs (exponents, coefficient) in descending order. A coefficient is an `int` or a
    /// `Fraction` where it can be, and otherwise a constant polynomial.
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Bound<'py, PyTuple>, Object<'py>)>> {
        let ring = self.0.ring();
        let term = |(c, monomial): (Element<DynRing>, Monomial)| {
            py.check_signals()?;
            Ok((
                PyTuple::new(py, monomial.exponents())?,
                convert::coefficient(py, ring, c.value())?,
            ))
        };
        self.0.terms().map(term).collect()
    }

    /// The total degree, or that in one variable; None for zero.
    #[pyo3(signature = (variable=None))]
    fn degree(&self, variable: Option<&Object<'_>>) -> PyResult<Option<u128>> {
        let Some(variable) = variable else { return Ok(self.0.degree()) };
        Ok(self.0.degree_in(&convert::name(variable)?).or_raise()?.map(u128::from))
    }

    /// The greatest term.
    fn leading_term(&self) -> Self {
        self.0.leading_term().into()
    }

    /// The exponents of the greatest term; None for zero.
    fn leading_exponents<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        self.0.leading_monomial().map(|monomial| PyTuple::new(py, monomial.exponents())).transpose()
    }

    /// The coefficient of the greatest term.
    fn leading_coefficient<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        convert::coefficient(py, self.0.ring(), self.0.leading_coefficient().value())
    }

    /// The `int` or `Fraction` that this constant is.
    fn to_number<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let refusal = || Error::input(format!("{} is not a rational number", brief_text(&self.0)));
        convert::number(
            py,
            &self.0.ring().to_rational(self.0.value()).ok_or_else(refusal).or_raise()?,
        )
    }

    /// This divided by its leading coefficient.
    fn monic(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, RawPolynomial::monic)
    }

    /// The partial derivative.
    fn derivative(&self, variable: &Object<'_>) -> PyResult<Self> {
        let name = convert::name(variable)?;
        self.compute(variable.py(), move |f| f.derivative(&name))
    }

    /// Replaces variables, the keys, by polynomials or numbers, all at once.
    fn substitute(&self, values: &Bound<'_, PyMapping>) -> PyResult<Self> {
        let pair = |key| Ok((convert::name(&key)?, self.other(&values.get_item(&key)?)?));
        let pairs: Vec<_> = values.keys()?.iter().map(pair).collect::<PyResult<_>>()?;
        self.compute(values.py(), move |f| {
            f.substitute(
                &pairs.iter().map(|(name, p)| (name.as_str(), p.clone())).collect::<Vec<_>>(),
            )
        })
    }

    /// The greatest common divisor: monic over a field.
    fn gcd(&self, other: &Object<'_>) -> PyResult<Self> {
        let g = self.other(other)?;
        self.compute(other.py(), move |f| f.gcd(&g))
    }

    /// The least common multiple: monic over a field.
    fn lcm(&self, other: &Object<'_>) -> PyResult<Self> {
        let g = self.other(other)?;
        self.compute(other.py(), move |f| f.lcm(&g))
    }

    /// The resultant with respect to a variable.
    fn resultant(&self, other: &Object<'_>, variable: &Object<'_>) -> PyResult<Self> {
        let g = self.other(other)?;
        let name = convert::name(variable)?;
        self.compute(other.py(), move |f| f.resultant(&g, &name))
    }

    /// The discriminant with respect to a variable.
    fn discriminant(&self, variable: &Object<'_>) -> PyResult<Self> {
        let name = convert::name(variable)?;
        self.compute(variable.py(), move |f| f.discriminant(&name))
    }

    /// The unit, and the irreducible factors with their multiplicities. `squarefree` only
    /// splits by multiplicity, which is faster.
    #[pyo3(signature = (*, squarefree=false))]
    fn factor<'py>(&self, py: Python<'py>, squarefree: bool) -> PyResult<Object<'py>> {
        let this = self.clone();
        let found =
            run(
                py,
                move || {
                    if squarefree { this.0.squarefree_decomposition() } else { this.0.factor() }
                },
            )?;
        let unit = convert::coefficient(py, self.0.ring(), found.unit().value())?;
        let factors: Vec<_> =
            found.factors().iter().map(|(f, e)| (Self::from(f.clone()), *e)).collect();
        convert::call(py, "_results", "Factorization", (unit, factors))
    }

    /// This as a SymPy expression. `symbols` replace the plain ones of the same names.
    #[pyo3(signature = (*symbols))]
    fn to_sympy<'py>(&self, symbols: &Bound<'py, PyTuple>) -> PyResult<Object<'py>> {
        convert::call(symbols.py(), "_sympy", "to_sympy", (self.clone(), symbols))
    }

    /// This in LaTeX, in full.
    fn latex(&self, py: Python<'_>) -> PyResult<String> {
        Ok(latex::expression(&self.__str__(py)?))
    }

    fn __add__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.operate(other, RingElem::try_add, true)
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.__add__(other)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.operate(other, RingElem::try_sub, true)
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.operate(other, |a, b| b.try_sub(a), true)
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.operate(other, RingElem::try_mul, true)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.operate(other, |a, b| b.try_mul(a), true)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        let divisor = convert::operand(self.0.ring(), other)?;
        divisor.as_ref().map(Self::require_nonzero).transpose()?;
        self.operate(other, RingElem::try_div, divisor.is_some_and(|d| d.0.is_constant()))
    }

    fn __rtruediv__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.require_nonzero()?;
        self.operate(other, |a, b| b.try_div(a), false)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: BigInt,
        modulo: Option<&Object<'_>>,
    ) -> PyResult<Self> {
        let size = convert::exponent_size(&exponent, modulo)?;
        let this = self.clone();
        if exponent < BigInt::ZERO {
            self.require_nonzero()?;
            return self.compute(py, move |f| f.inverse()?.pow(size));
        }
        let is_small = self.0.term_count() < 2 && self.bits().saturating_mul(size) < 1 << 14;
        run_unless_brief(py, self.is_plain() && is_small, move || this.0.pow(size).map(Self::from))
    }

    fn __neg__(&self) -> Self {
        self.0.ring().element(self.0.ring().neg(self.0.value())).into()
    }

    fn __pos__(&self) -> Self {
        self.clone()
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let whole = self.0.ring().to_rational(self.0.value()).filter(|q| q.is_integer());
        let refusal = || Error::input(format!("{} is not an integer", brief_text(&self.0)));
        convert::number(py, &whole.ok_or_else(refusal).or_raise()?)
    }

    fn __eq__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        let py = other.py();
        match convert::operand(self.0.ring(), other) {
            Ok(Some(other)) => (other.0 == self.0).into_bound_py_any(py),
            // An object of another type, such as a coordinate, may know the answer.
            Ok(None) => Ok(py.NotImplemented().into_bound(py)),
            Err(_) => false.into_bound_py_any(py),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if let Some(q) = self.0.ring().to_rational(self.0.value()) {
            return convert::number(py, &q)?.hash();
        }
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }

    fn __reduce__(&self, py: Python<'_>) -> PyResult<(Ring, (String,))> {
        Ok((self.ring(), (self.__str__(py)?,)))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        let this = self.clone();
        run_unless_brief(py, self.bits() < 1 << 18, move || Ok(this.0.to_string()))
    }

    fn __repr__(&self) -> String {
        brief_text(&self.0)
    }

    fn _repr_latex_(&self) -> String {
        format!("${}$", brief_latex(&self.0))
    }

    fn _sympy_<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.to_sympy(&PyTuple::empty(py))
    }
}
