//! The class `Trace`.

use jas_apps::{Error, PolyRing, Polynomial, PrimeField, Result, RingElem, RingFactory};
use pyo3::prelude::*;

use crate::convert::Object;
use crate::ideal::{This, ask, raw};
use crate::submodule::{Facts, RawIdeal};

/// The course that F4 takes on an ideal modulo a prime below 2^63, to be repeated on others.
///
/// A replay skips every reduction that gave zero. So it is right only where those still give zero:
/// learn from a system as general as the others, such as one with random coefficients.
#[pyclass(module = "jas", frozen)]
pub struct Trace(jas_apps::Trace);

/// A polynomial over a prime field, in another form of the same ring.
fn converted<R: RingFactory, S: RingFactory>(
    polynomial: &Polynomial<R>,
    target: &PolyRing<S>,
) -> Result<Polynomial<S>> {
    let source = polynomial.ring().coefficients();
    let field = target.coefficients();
    polynomial.map_coefficients(target, |coefficient| {
        let residue = source.to_rational(coefficient.value()).ok_or_else(refusal)?;
        Ok(field.element(field.rational_value(&residue)?))
    })
}

fn refusal() -> Error {
    Error::unable("a trace needs a polynomial ring over a prime field below 2^63")
}

fn over_words(ideal: &RawIdeal) -> Result<(PolyRing<PrimeField>, Vec<Polynomial<PrimeField>>)> {
    let coefficients = ideal.ring().coefficients();
    if !coefficients.names().is_empty() || !coefficients.is_field() || ideal.modulus().is_some() {
        return Err(refusal());
    }
    let prime =
        u64::try_from(&*coefficients.characteristic().to_bigint()).map_err(|_| refusal())?;
    let field = PrimeField::new(prime).map_err(|_| refusal())?;
    if ideal.ring().has_relations() {
        return Err(Error::unable("a trace needs variables that commute"));
    }

    let ring = ideal.ring().with_coefficients(field)?;
    let generators =
        ideal.generators().iter().map(|f| converted(f, &ring)).collect::<Result<_>>()?;
    Ok((ring, generators))
}

#[pymethods]
impl Trace {
    #[new]
    fn new(ideal: &This<'_>) -> PyResult<Self> {
        ask(ideal, |ideal| {
            let (ring, generators) = over_words(ideal)?;
            jas_apps::Trace::learn(&ring, &generators).map(Self)
        })
    }

    /// The basis of an ideal in the same variables and order, modulo any prime. It is not proved.
    /// Where the generators are seen to take another course, it is computed from scratch.
    fn replay<'py>(&self, ideal: &This<'py>) -> PyResult<Object<'py>> {
        let trace = self.0.clone();
        let target = raw(ideal)?.ring().clone();
        let (values, facts) = ask(ideal, move |ideal| {
            let (ring, generators) = over_words(ideal)?;
            let basis = trace.replay(&ring, &generators)?;

            let module = jas_apps::FreeModule::from(&target);
            let mut values = Vec::new();
            for element in basis.polynomials() {
                values.push(module.vector([converted(&element, &target)?])?);
            }
            Ok((values, Facts::of(&basis)))
        })?;
        ideal.as_super().get().basis_object(ideal.py(), values, facts)
    }
}
