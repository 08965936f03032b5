//! Radicals and decompositions.

use pyo3::prelude::*;

use crate::convert::{self, Object, RawPolynomial, wrap};
use crate::ideal::{Ideal, This, ask, derive, raw};
use crate::submodule::{Generated, Raw, RawIdeal};
use crate::work::run;

fn objects(py: Python<'_>, ideals: Vec<RawIdeal>) -> PyResult<Vec<Object<'_>>> {
    ideals.into_iter().map(|ideal| Generated::of_ideal(ideal).into_object(py)).collect()
}

fn constraints(this: &This<'_>, nonzero: Option<&Object<'_>>) -> PyResult<Vec<RawPolynomial>> {
    nonzero.map_or(Ok(Vec::new()), |object| convert::polynomials(raw(this)?.ring(), object))
}

#[pymethods]
impl Generated {
    /// The radical; of a module, that of its annihilator. `unmixed` keeps only the components of
    /// the greatest dimension.
    #[pyo3(signature = (*, unmixed=false))]
    fn radical<'py>(&self, py: Python<'py>, unmixed: bool) -> PyResult<Object<'py>> {
        let radical = if unmixed { Raw::unmixed_radical } else { Raw::radical };
        Self::of_ideal(self.ask(py, radical)?).into_object(py)
    }

    /// The intersection of the primary components of the greatest dimension.
    fn equidimensional_hull<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::equidimensional_hull)
    }

    /// The minimal primes.
    fn minimal_primes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        objects(py, self.ask(py, Raw::minimal_primes)?)
    }

    /// The associated primes, the embedded ones too.
    fn associated_primes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        objects(py, self.ask(py, Raw::associated_primes)?)
    }

    /// An irredundant primary decomposition, or only its `isolated` components.
    #[pyo3(signature = (*, isolated=false))]
    fn primary_decomposition<'py>(
        &self,
        py: Python<'py>,
        isolated: bool,
    ) -> PyResult<Vec<Object<'py>>> {
        let decompose =
            if isolated { Raw::isolated_components } else { Raw::primary_decomposition };
        let mut components = Vec::new();
        for found in self.ask(py, decompose)? {
            let primary = self.like(py, found.primary().clone())?;
            let prime = Self::of_ideal(found.prime().clone()).into_object(py)?;
            components.push(convert::call(
                py,
                "_results",
                "Component",
                (primary, prime, found.is_embedded()),
            )?);
        }
        Ok(components)
    }

    /// Whether this is prime.
    fn is_prime(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Raw::is_prime)
    }

    /// Whether this is primary.
    fn is_primary(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Raw::is_primary)
    }
}

#[pymethods]
impl Ideal {
    /// Whether this is its own radical.
    fn is_radical(this: &This<'_>) -> PyResult<bool> {
        ask(this, RawIdeal::is_radical)
    }

    /// An ideal between this and its radical, whose basis has only squarefree elements.
    fn squarefree<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        derive(this, RawIdeal::squarefree)
    }

    /// The part of the n-th power that belongs to the minimal primes.
    fn symbolic_power<'py>(this: &This<'py>, n: u64) -> PyResult<Object<'py>> {
        derive(this, move |ideal| ideal.symbolic_power(n))
    }

    /// Ideals whose zeros cover those at which no polynomial of `nonzero` vanishes, found by
    /// factoring the elements of bases. The zeros of the `others` are covered too.
    #[pyo3(signature = (nonzero=None, *, others=Vec::new()))]
    fn split<'py>(
        this: &This<'py>,
        nonzero: Option<&Object<'py>>,
        others: Vec<This<'py>>,
    ) -> PyResult<Vec<Object<'py>>> {
        let nonzero = constraints(this, nonzero)?;
        let systems: Vec<_> =
            [this].into_iter().chain(&others).map(raw).collect::<PyResult<_>>()?;
        objects(this.py(), run(this.py(), move || RawIdeal::split_all(&systems, &nonzero))?)
    }

    /// A triangular system for each component on which no polynomial of `nonzero` vanishes.
    #[pyo3(signature = (nonzero=None))]
    fn triangular_systems<'py>(
        this: &This<'py>,
        nonzero: Option<&Object<'py>>,
    ) -> PyResult<Vec<Object<'py>>> {
        let py = this.py();
        let nonzero = constraints(this, nonzero)?;
        let mut systems = Vec::new();
        for found in ask(this, move |ideal| ideal.triangular_systems_where(&nonzero))? {
            let prime = Generated::of_ideal(found.prime().clone()).into_object(py)?;
            let [polynomials, initials] =
                [found.polynomials(), found.initials()].map(|all| wrap(all.to_vec()));
            systems.push(convert::call(
                py,
                "_results",
                "TriangularSystem",
                (polynomials, initials, found.free_variables(), prime),
            )?);
        }
        Ok(systems)
    }
}
