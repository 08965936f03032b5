//! Solutions of systems, and the ideals of points.

use jas_apps::{Coordinate, DynRing, Interval, RingElem, RingFactory, SolveOptions, System};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::algebraic::Source;
use crate::convert::{self, Object, RawRing, big, call, number};
use crate::ideal::{Ideal, This, ask, raw};
use crate::polynomial::Polynomial;
use crate::ring::Ring;
use crate::submodule::{Generated, RawIdeal};
use crate::work::run;

pub const DEFAULT_LIMIT: u64 = 100_000;

fn coordinate<'py>(
    py: Python<'py>,
    ring: &RawRing,
    found: &Coordinate<DynRing>,
) -> PyResult<Object<'py>> {
    let ends =
        |part: &Interval| Ok::<_, PyErr>((number(py, part.lower())?, number(py, part.upper())?));
    let exact =
        found.exact().map(|value| convert::coefficient(py, ring, value.value())).transpose()?;
    let [real, imaginary] =
        [found.real_part(), found.imaginary_part()].map(|part| part.map(ends).transpose());
    let characteristic = big(&ring.characteristic());
    let source = found.real_part().map(|_| Source(found.clone()));
    call(
        py,
        "_coordinate",
        "Coordinate",
        (found.decimal(), exact, real?, imaginary?, characteristic, source),
    )
}

pub fn options(digits: usize, complex: bool, in_field: bool, limit: u64) -> SolveOptions {
    SolveOptions::new().digits(digits).complex(complex).in_field(in_field).limit(limit)
}

pub fn solutions(
    py: Python<'_>,
    system: System<DynRing>,
    options: SolveOptions,
) -> PyResult<Object<'_>> {
    let ring = system.ring().clone();
    let found = run(py, move || system.solve_with(&options))?;

    let mut points = Vec::new();
    for solution in found.points() {
        py.check_signals()?;
        let point = PyDict::new(py);
        for (name, value) in found.variables().iter().zip(solution.coordinates()) {
            point.set_item(name, coordinate(py, &ring, value)?)?;
        }
        points.push(call(py, "_results", "Solution", (point, big(solution.multiplicity())))?);
    }

    let variables = PyTuple::new(py, found.variables())?;
    let total = big(found.count_with_multiplicities());
    call(
        py,
        "_results",
        "Solutions",
        (big(found.count()), points, found.is_proved(), variables, total),
    )
}

#[pymethods]
impl Ideal {
    /// The solutions, if they are finitely many: over QQ the real ones, or with `complex` all,
    /// to this many digits; over another field, those in that field.
    ///
    /// `in_field` lists and counts only the points in the field: over a finite field in any
    /// dimension, up to `limit` of them. A `System` also takes conditions.
    #[pyo3(signature = (*, digits=15, complex=false, in_field=false, limit=DEFAULT_LIMIT))]
    fn solve<'py>(
        this: &This<'py>,
        digits: usize,
        complex: bool,
        in_field: bool,
        limit: u64,
    ) -> PyResult<Object<'py>> {
        solutions(this.py(), raw(this)?.into(), options(digits, complex, in_field, limit))
    }

    /// The rational univariate representation of the solutions over QQ, in a variable of this name.
    #[pyo3(signature = (name="t"))]
    fn univariate_representation<'py>(this: &This<'py>, name: &str) -> PyResult<Object<'py>> {
        let name = name.to_owned();
        let parts = ask(this, move |ideal| {
            let found = ideal.univariate_representation(&name)?;
            let numerators = found.numerators().iter().map(Polynomial::of_rational);
            let mut factors = Vec::new();
            for (factor, multiplicity) in found.factors() {
                factors.push((Polynomial::of_rational(factor)?, *multiplicity));
            }
            Ok((
                Polynomial::of_rational(found.polynomial())?,
                numerators.collect::<Result<Vec<_>, _>>()?,
                Polynomial::of_rational(found.denominator())?,
                found.form().iter().map(big).collect::<Vec<_>>(),
                factors,
                found.is_proved(),
            ))
        })?;
        call(this.py(), "_results", "UnivariateRepresentation", parts)
    }

    /// The variables in a sequence under which a lex basis tends to be cheap.
    fn good_variable_order(this: &This<'_>) -> PyResult<Vec<String>> {
        ask(this, |ideal| Ok(ideal.good_variable_order()))
    }
}

#[pymethods]
impl Ring {
    /// The ideal of these points, whose coordinates may be `projective` ones.
    #[pyo3(signature = (points, *, projective=false))]
    fn ideal_of_points<'py>(
        &self,
        points: &Object<'py>,
        projective: bool,
    ) -> PyResult<Object<'py>> {
        let point = |point: &Object<'_>| {
            convert::entries(&self.0, point)?.iter().map(convert::constant).collect()
        };
        let all: Vec<Vec<_>> = convert::rows(points)?.iter().map(point).collect::<PyResult<_>>()?;
        let ring = self.0.clone();
        Generated::compute_ideal(points.py(), move || match projective {
            true => RawIdeal::of_projective_points(&ring, all),
            false => RawIdeal::of_affine_points(&ring, all),
        })
    }
}
