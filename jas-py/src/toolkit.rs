//! Further methods of `Polynomial` and `Ring`: parts, contents, Euclid's algorithm and maps.

use jas_apps::{Random, Result, RingElem};
use num_complex::Complex;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyDict};

use crate::convert::{self, Object, RawPolynomial};
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;
use crate::ring::Ring;
use crate::work::{OrRaise, run};

impl Polynomial {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&RawPolynomial) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let this = self.clone();
        run(py, move || work(this.raw()))
    }
}

fn pair((first, second): (RawPolynomial, RawPolynomial)) -> (Polynomial, Polynomial) {
    (first.into(), second.into())
}

#[pymethods]
impl Polynomial {
    /// The number of terms.
    fn term_count(&self) -> usize {
        self.raw().term_count()
    }

    /// This without its leading term.
    fn tail(&self) -> Self {
        self.raw().tail().into()
    }

    /// The coefficient of the monomial with these exponents.
    fn coefficient<'py>(&self, py: Python<'py>, exponents: Vec<u64>) -> PyResult<Object<'py>> {
        let found = self.raw().coefficient(exponents).or_raise()?;
        convert::coefficient(py, self.raw().ring(), found.value())
    }

    /// The non-zero coefficients of the powers of one variable, by descending exponent.
    fn coefficients_in<'py>(&self, variable: &Object<'py>) -> PyResult<Bound<'py, PyDict>> {
        let name = convert::name(variable)?;
        let coefficients = PyDict::new(variable.py());
        for (exponent, f) in self.ask(variable.py(), move |f| f.coefficients_in(&name))? {
            coefficients.set_item(exponent, Self::from(f))?;
        }
        Ok(coefficients)
    }

    /// The names of the variables that occur.
    fn occurring_variables(&self) -> Vec<&str> {
        self.raw().occurring_variables()
    }

    /// Whether no variable occurs.
    fn is_constant(&self) -> bool {
        self.raw().is_constant()
    }

    /// Whether this has an inverse.
    fn is_unit(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, RingElem::is_unit)
    }

    /// Whether all terms have one degree, under the weights of the order.
    fn is_homogeneous(&self) -> PyResult<bool> {
        self.raw().is_homogeneous().or_raise()
    }

    /// Raises each term to the greatest degree with a power of a variable; see `Ring.extend`.
    fn homogenize(&self, variable: &Object<'_>) -> PyResult<Self> {
        let name = convert::name(variable)?;
        self.compute(variable.py(), move |f| f.homogenize(&name))
    }

    /// The value at a point, which has a constant for each variable.
    fn evaluate<'py>(&self, point: &Object<'py>) -> PyResult<Object<'py>> {
        let ring = self.raw().ring();
        let entries = convert::entries(ring, point)?;
        let constants: Vec<_> = entries.iter().map(convert::constant).collect::<PyResult<_>>()?;
        let value = self.ask(point.py(), move |f| f.evaluate(&constants))?;
        convert::coefficient(point.py(), ring, value.value())
    }

    /// The value in floating point, for rational coefficients: a `float` at a real point, and
    /// otherwise a `complex`. The point may have the coordinates of a solution.
    fn evaluate_float<'py>(&self, point: &Object<'py>) -> PyResult<Object<'py>> {
        let py = point.py();
        let mut entries = Vec::new();
        for entry in convert::rows(point)? {
            let number = py.get_type::<PyComplex>().call1((entry,))?.cast_into::<PyComplex>()?;
            entries.push(Complex::new(number.real(), number.imag()));
        }

        if entries.iter().all(|entry| entry.im == 0.0) {
            let real: Vec<_> = entries.iter().map(|entry| entry.re).collect();
            return self.ask(py, move |f| f.evaluate_f64(&real))?.into_bound_py_any(py);
        }
        let value = self.ask(py, move |f| f.evaluate_complex(&entries))?;
        Ok(PyComplex::from_doubles(py, value.re, value.im).into_any())
    }

    /// The image in the ring `target` under the map that sends the variables to `images`, as in
    /// `Ring.kernel`.
    fn map(&self, target: &Ring, images: &Object<'_>) -> PyResult<Self> {
        let map = Ring(self.raw().ring().clone()).map_to(target, images)?;
        self.compute(images.py(), move |f| map.apply(f))
    }

    /// The gcd of the coefficients, or of those of the powers of one variable.
    #[pyo3(signature = (variable=None))]
    fn content(&self, py: Python<'_>, variable: Option<&Object<'_>>) -> PyResult<Self> {
        let name = variable.map(convert::name).transpose()?;
        self.compute(py, move |f| match name {
            Some(name) => f.content_in(&name),
            None => f.ring().constant(&f.content()?),
        })
    }

    /// This divided by its `content`.
    #[pyo3(signature = (variable=None))]
    fn primitive_part(&self, py: Python<'_>, variable: Option<&Object<'_>>) -> PyResult<Self> {
        let name = variable.map(convert::name).transpose()?;
        self.compute(py, move |f| match name {
            Some(name) => f.primitive_part_in(&name),
            None => f.primitive_part(),
        })
    }

    /// The quotient and the remainder, in one variable over a field.
    fn div_rem(&self, divisor: &Object<'_>) -> PyResult<(Self, Self)> {
        let g = self.other(divisor)?;
        self.ask(divisor.py(), move |f| f.div_rem(&g)).map(pair)
    }

    /// The quotient and the remainder in one variable, after this is multiplied by the power of
    /// the divisor's leading coefficient that is one more than the difference of the degrees.
    fn pseudo_divide(&self, divisor: &Object<'_>, variable: &Object<'_>) -> PyResult<(Self, Self)> {
        let g = self.other(divisor)?;
        let name = convert::name(variable)?;
        self.ask(divisor.py(), move |f| f.pseudo_divide(&g, &name)).map(pair)
    }

    /// (g, s, t) with the monic gcd g = s * self + t * other, in one variable over a field.
    fn extended_gcd(&self, other: &Object<'_>) -> PyResult<(Self, Self, Self)> {
        let second = self.other(other)?;
        let (g, s, t) = self.ask(other.py(), move |first| first.extended_gcd(&second))?;
        Ok((g.into(), s.into(), t.into()))
    }

    /// The product of the distinct irreducible factors.
    fn squarefree_part(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, RawPolynomial::squarefree_part)
    }

    /// Whether this has positive degree and is no product of two non-units.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, RawPolynomial::is_irreducible)
    }

    /// The roots among the coefficients, with their multiplicities, if one variable occurs.
    fn roots<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Object<'py>, u64)>> {
        let mut roots = Vec::new();
        for (root, multiplicity) in self.ask(py, RawPolynomial::roots)? {
            roots.push((convert::coefficient(py, self.raw().ring(), root.value())?, multiplicity));
        }
        Ok(roots)
    }

    /// The product of the factors that a local order makes units, and that of the others.
    fn split_units(&self, py: Python<'_>) -> PyResult<(Self, Self)> {
        self.ask(py, RawPolynomial::split_units).map(pair)
    }
}

#[pymethods]
impl Ring {
    /// Whether every variable is greater than 1.
    #[getter]
    fn is_global(&self) -> bool {
        self.0.is_global()
    }

    /// Whether every variable is less than 1.
    #[getter]
    fn is_local(&self) -> bool {
        self.0.is_local()
    }

    /// Whether some variable does not commute with a parameter of the coefficients.
    #[getter]
    fn is_ore_algebra(&self) -> bool {
        self.0.is_ore_algebra()
    }

    /// The degrees of the variables: the weights of the order, or else ones.
    #[getter]
    fn degree_weights(&self) -> Vec<u64> {
        self.0.degree_weights()
    }

    /// The triples (b, a, p) with b*a = p, for the pairs that do not commute.
    fn relations(&self) -> Vec<(&str, &str, Polynomial)> {
        self.0.relations().into_iter().map(|(b, a, product)| (b, a, product.into())).collect()
    }

    /// The commutative ring with the same variables and order.
    fn without_relations(&self) -> Self {
        Self(self.0.without_relations())
    }

    /// The ring with further variables at the end.
    fn extend(&self, variables: &Object<'_>) -> PyResult<Self> {
        self.0.extend(convert::names(variables)?).map(Self).or_raise()
    }

    /// The ring without these variables.
    fn contract(&self, variables: &Object<'_>) -> PyResult<Self> {
        self.0.contract(convert::names(variables)?).map(Self).or_raise()
    }

    /// The ring with the variables in the opposite sequence.
    fn reverse(&self) -> PyResult<Self> {
        self.0.reverse().map(Self).or_raise()
    }

    /// -1, 0 or 1, as the monomial with the first exponents is less than, equal to or greater than
    /// that with the second.
    fn compare(&self, first: Vec<u64>, second: Vec<u64>) -> PyResult<i8> {
        Ok(self.0.compare(&first.into(), &second.into()).or_raise()? as i8)
    }

    /// A sum of up to `terms` terms that the seed determines, with coefficients of about `bits`
    /// bits. Each variable occurs in a term with probability `density`, with an exponent up to `degree`.
    #[pyo3(signature = (*, seed, terms=5, degree=3, bits=8, density=0.5))]
    fn random_polynomial(
        &self,
        py: Python<'_>,
        seed: u64,
        terms: usize,
        degree: u64,
        bits: u64,
        density: f64,
    ) -> PyResult<Polynomial> {
        let ring = self.0.clone();
        run(py, move || {
            let mut random = Random::new(seed);
            ring.random_polynomial(bits, terms, degree, density, &mut random).map(Polynomial::from)
        })
    }

    /// A matrix of linear forms that the seed determines, with integer coefficients of absolute
    /// value up to `bound`.
    #[pyo3(signature = (rows, columns, *, seed, bound=100))]
    fn random_linear_forms(
        &self,
        py: Python<'_>,
        rows: usize,
        columns: usize,
        seed: u64,
        bound: u32,
    ) -> PyResult<Matrix> {
        let ring = self.0.clone();
        run(py, move || {
            let mut random = Random::new(seed);
            jas_apps::Matrix::random_linear_forms(&ring, rows, columns, bound, &mut random)
                .map(Matrix::from)
        })
    }

    /// The polynomial of least degree for some pairs (remainder, modulus), in one variable over a
    /// field.
    fn chinese_remainder(&self, congruences: &Object<'_>) -> PyResult<Polynomial> {
        let pairs = self.pairs(congruences)?;
        let ring = self.0.clone();
        run(congruences.py(), move || ring.chinese_remainder(&pairs).map(Polynomial::from))
    }

    /// The polynomial of least degree in a variable that has the values of some pairs (constant,
    /// value).
    fn interpolate(&self, variable: &Object<'_>, points: &Object<'_>) -> PyResult<Polynomial> {
        let name = convert::name(variable)?;
        let mut pairs = Vec::new();
        for (place, value) in self.pairs(points)? {
            pairs.push((convert::constant(&place)?, value));
        }
        let ring = self.0.clone();
        run(points.py(), move || ring.interpolate(&name, &pairs).map(Polynomial::from))
    }
}

impl Ring {
    fn pairs(&self, object: &Object<'_>) -> PyResult<Vec<(RawPolynomial, RawPolynomial)>> {
        let mut pairs = Vec::new();
        for row in convert::rows(object)? {
            let [first, second]: [Object<'_>; 2] = row.extract()?;
            pairs.push((
                convert::polynomial(&self.0, &first)?,
                convert::polynomial(&self.0, &second)?,
            ));
        }
        Ok(pairs)
    }
}
