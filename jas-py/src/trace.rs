//! The class `Trace`.

use jas_apps::{Error, Result};
use pyo3::prelude::*;

use crate::convert::Object;
use crate::ideal::{This, ask};
use crate::submodule::{Facts, RawIdeal};

/// The course that F4 takes on an ideal over a finite field, to be repeated on others.
///
/// A replay skips every reduction that gave zero. So it is right only where those still give zero:
/// learn from a system as general as the others, such as one with random coefficients.
#[pyclass(module = "jas", frozen)]
pub struct Trace(jas_apps::Trace);

fn require_plain(ideal: &RawIdeal) -> Result<()> {
    match ideal.modulus() {
        Some(_) => Err(Error::unable("a trace needs a polynomial ring, not a quotient of one")),
        None => Ok(()),
    }
}

#[pymethods]
impl Trace {
    #[new]
    fn new(ideal: &This<'_>) -> PyResult<Self> {
        ask(ideal, |ideal| {
            require_plain(ideal)?;
            jas_apps::Trace::learn_over(ideal.ring(), &ideal.generators()).map(Self)
        })
    }

    /// The basis of an ideal in the same variables and order, over any finite field. It is not proved.
    /// Where the generators are seen to take another course, it is computed from scratch.
    fn replay<'py>(&self, ideal: &This<'py>) -> PyResult<Object<'py>> {
        let trace = self.0.clone();
        let (values, facts) = ask(ideal, move |ideal| {
            require_plain(ideal)?;
            let basis = trace.replay_over(ideal.ring(), &ideal.generators())?;
            Ok((basis.vectors(), Facts::of(&basis)))
        })?;
        ideal.as_super().get().basis_object(ideal.py(), values, facts)
    }
}
