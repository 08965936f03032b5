//! The class `Ideal`.

use jas_apps::{Error, Result};
use num_bigint::BigInt;
use pyo3::prelude::*;

use crate::convert::{self, Object, RawPolynomial};
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;
use crate::submodule::{Generated, RawIdeal};
use crate::work::{OrRaise, run};

/// An ideal, in a solvable algebra a left one; see `Ring.ideal`.
///
/// `+`, `*`, `**` and `&` give sums, products, powers and intersections. `in`, `==` and `<=` test
/// membership, equality and containment, and `f % ideal` is the normal form.
#[pyclass(module = "jas", frozen, extends = Generated)]
pub struct Ideal;

pub type This<'py> = Bound<'py, Ideal>;

pub fn raw(this: &This<'_>) -> PyResult<RawIdeal> {
    this.as_super().get().ideal()
}

pub fn ask<T: Send + 'static>(
    this: &This<'_>,
    work: impl FnOnce(&RawIdeal) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let ideal = raw(this)?;
    run(this.py(), move || work(&ideal))
}

pub fn derive<'py>(
    this: &This<'py>,
    work: impl FnOnce(&RawIdeal) -> Result<RawIdeal> + Send + 'static,
) -> PyResult<Object<'py>> {
    Generated::of_ideal(ask(this, work)?).into_object(this.py())
}

fn member(this: &This<'_>, object: &Object<'_>) -> PyResult<RawPolynomial> {
    convert::polynomial(raw(this)?.ring(), object)
}

fn modulus(this: &This<'_>, modulo: Option<&Generated>) -> PyResult<RawIdeal> {
    modulo.map_or_else(|| Ok(RawIdeal::zero(raw(this)?.ring())), Generated::ideal)
}

#[pymethods]
impl Ideal {
    /// The inverse of a polynomial modulo this.
    fn inverse(this: &This<'_>, polynomial: &Object<'_>) -> PyResult<Polynomial> {
        let f = member(this, polynomial)?;
        ask(this, move |ideal| ideal.inverse(&f).map(Polynomial::from))
    }

    /// Whether a polynomial has an inverse modulo this.
    fn is_unit_modulo(this: &This<'_>, polynomial: &Object<'_>) -> PyResult<bool> {
        let f = member(this, polynomial)?;
        ask(this, move |ideal| ideal.is_unit_modulo(&f))
    }

    /// The intersection of the classes f + I of some pairs (f, I), as one such pair; None if it is
    /// empty. This is the Chinese remainder theorem, and the ideals need not be coprime.
    #[staticmethod]
    fn intersect_classes<'py>(
        classes: &Object<'py>,
    ) -> PyResult<Option<(Polynomial, Object<'py>)>> {
        let mut pairs = Vec::new();
        for class in classes.try_iter()? {
            let (f, ideal): (Object<'_>, This<'_>) = class?.extract()?;
            pairs.push((member(&ideal, &f)?, raw(&ideal)?));
        }
        let Some((f, ideal)) = run(classes.py(), || RawIdeal::intersect_classes(pairs))? else {
            return Ok(None);
        };
        Ok(Some((f.into(), Generated::of_ideal(ideal).into_object(classes.py())?)))
    }

    /// Whether a power of the polynomial is a member.
    fn radical_contains(this: &This<'_>, polynomial: &Object<'_>) -> PyResult<bool> {
        let f = member(this, polynomial)?;
        ask(this, move |ideal| ideal.radical_contains(&f))
    }

    /// The minimal polynomial of an element of the quotient, in a variable of this name.
    #[pyo3(signature = (polynomial, name="T"))]
    fn minimal_polynomial(
        this: &This<'_>,
        polynomial: &Object<'_>,
        name: &str,
    ) -> PyResult<Polynomial> {
        let f = member(this, polynomial)?;
        let name = name.to_owned();
        ask(this, move |ideal| ideal.minimal_polynomial(&f, &name).map(Polynomial::from))
    }

    /// The homogenisation of all elements, with a new variable of this name.
    fn homogenization<'py>(this: &This<'py>, name: String) -> PyResult<Object<'py>> {
        derive(this, move |ideal| ideal.homogenization(&name))
    }

    /// The greatest common divisor of the generators.
    fn gcd(this: &This<'_>) -> PyResult<Polynomial> {
        ask(this, |ideal| ideal.ring().common_divisor(&ideal.generators()).map(Polynomial::from))
    }

    /// The matrix of the generators' derivatives, with a row for each generator.
    fn jacobian(this: &This<'_>) -> PyResult<Matrix> {
        ask(this, |ideal| {
            jas_apps::Matrix::jacobian(ideal.ring(), &ideal.generators()).map(Matrix::from)
        })
    }

    /// An ideal of the points that are not smooth. With a `codimension` it is this plus the
    /// Jacobian's minors of that size, whatever the components are.
    #[pyo3(signature = (codimension=None))]
    fn singular_locus<'py>(this: &This<'py>, codimension: Option<usize>) -> PyResult<Object<'py>> {
        derive(this, move |ideal| match codimension {
            Some(codimension) => ideal.singular_locus_in_codimension(codimension),
            None => ideal.singular_locus(),
        })
    }

    /// The ideal that presents the Rees algebra, with one new variable for each generator.
    #[pyo3(signature = (variables, modulo=None))]
    fn blow_up<'py>(
        this: &This<'py>,
        variables: &Object<'py>,
        modulo: Option<&Generated>,
    ) -> PyResult<Object<'py>> {
        let names = convert::names(variables)?;
        let modulo = modulus(this, modulo)?;
        derive(this, move |ideal| ideal.blow_up(&modulo, names))
    }

    /// The ideal that presents the associated graded ring, in the ring of `blow_up`.
    #[pyo3(signature = (variables, modulo=None))]
    fn associated_graded<'py>(
        this: &This<'py>,
        variables: &Object<'py>,
        modulo: Option<&Generated>,
    ) -> PyResult<Object<'py>> {
        let names = convert::names(variables)?;
        let modulo = modulus(this, modulo)?;
        derive(this, move |ideal| ideal.associated_graded(&modulo, names))
    }

    /// The ideal that presents the symmetric algebra, in the ring of `blow_up`.
    fn symmetric_algebra<'py>(this: &This<'py>, variables: &Object<'py>) -> PyResult<Object<'py>> {
        let names = convert::names(variables)?;
        derive(this, move |ideal| ideal.symmetric_algebra(names))
    }

    /// The dimension of the blow-up's fibre over the origin.
    fn analytic_spread(this: &This<'_>) -> PyResult<usize> {
        ask(this, RawIdeal::analytic_spread)
    }

    /// The picture of the leading monomials in two variables, which a notebook shows as SVG.
    fn staircase<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        convert::call(this.py(), "_display", "staircase", (this,))
    }

    fn __pow__<'py>(
        this: &This<'py>,
        exponent: BigInt,
        modulo: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let size = convert::exponent_size(&exponent, modulo)?;
        if exponent < BigInt::ZERO {
            return Err(Error::undefined("an ideal has no negative powers")).or_raise();
        }
        derive(this, move |ideal| ideal.power(size))
    }
}
