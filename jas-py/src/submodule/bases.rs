//! Gröbner bases, division and membership.

use jas_apps::{Basis, DynRing, Error, Options, Result, RingFactory, Side, Step};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::{Generated, Raw, Value};
use crate::convert::{self, Object, wrap};
use crate::method;
use crate::polynomial::Polynomial;
use crate::work::OrRaise;

/// What a basis tells of itself, beside its elements.
pub struct Facts {
    is_proved: bool,
    is_truncated: bool,
    is_reduced: bool,
    route: String,
    steps: Vec<Step>,
}

impl Facts {
    pub fn of<R: RingFactory>(basis: &Basis<R>) -> Self {
        Self {
            is_proved: basis.is_proved(),
            is_truncated: basis.is_truncated(),
            is_reduced: basis.is_reduced(),
            route: basis.route().to_owned(),
            steps: basis.steps().to_vec(),
        }
    }
}

/// The elements of a basis of the lift that are a basis over a quotient ring.
fn essential(raw: &Raw, basis: &Basis<DynRing>) -> Result<Vec<Value>> {
    Ok(raw.essential_positions(basis)?.into_iter().filter_map(|at| basis.vector(at)).collect())
}

/// Reads off the basis that is kept, or off one that is computed for other options.
fn with_basis<T>(
    raw: &Raw,
    options: &Options,
    read: impl FnOnce(&Basis<DynRing>) -> Result<T>,
) -> Result<T> {
    if *options == Options::new() { read(raw.basis()?) } else { read(&raw.basis_with(options)?) }
}

fn step_object<'py>(py: Python<'py>, step: &Step) -> PyResult<Object<'py>> {
    let Step { degree, pairs, rows, columns, entries, rank, new, time, .. } = *step;
    let fields = (degree, pairs, rows, columns, entries, rank, new, time.as_secs_f64());
    convert::call(py, "_results", "Step", fields)
}

impl Generated {
    /// A `jas.Basis`.
    pub fn basis_object<'py>(
        &self,
        py: Python<'py>,
        values: Vec<Value>,
        facts: Facts,
    ) -> PyResult<Object<'py>> {
        let steps: Vec<_> =
            facts.steps.iter().map(|step| step_object(py, step)).collect::<PyResult<_>>()?;
        let elements = self.elements(py, values)?;
        let fields =
            (elements, facts.is_proved, facts.is_truncated, facts.route, steps, facts.is_reduced);
        convert::call(py, "_results", "Basis", fields)
    }
}

#[pymethods]
impl Generated {
    /// The reduced Gröbner basis, ascending; under a local order, a minimal standard basis. It is
    /// a list, which also has `is_proved`, `is_truncated`, `route` and `steps`.
    ///
    /// `max_degree` leaves out all work beyond that degree. The keywords of the method are:
    ///
    /// - `algorithm`: "buchberger", "f4", "fglm", "walk", "hilbert", "lazard" or "lazy".
    /// - `side`: in a solvable algebra, "left", "right" or "two-sided".
    /// - `pseudo`: over a domain, multiply by coefficients instead of dividing.
    /// - `assume_basis`: promise that the generators are a basis already.
    /// - `reduced`: if false, generators that are a basis may stay as they are.
    /// - `ecart`: a positive weight for each variable, by which sugar and ecart are measured.
    /// - `non_zero_divisors`: variables that may be cancelled.
    /// - `keep_units`: under a local order, keep a monomial times a unit as it is.
    /// - `hilbert_numerator`: that of the Hilbert series, if it is known, which saves pairs.
    #[pyo3(signature = (*, max_degree=None, **method))]
    fn basis<'py>(
        &self,
        py: Python<'py>,
        max_degree: Option<i64>,
        method: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Object<'py>> {
        let options = max_degree.into_iter().fold(method::options(method)?, Options::max_degree);
        let (values, facts) = self.ask(py, move |raw| {
            with_basis(raw, &options, |basis| Ok((essential(raw, basis)?, Facts::of(basis))))
        })?;
        self.basis_object(py, values, facts)
    }

    /// The same, with its basis to be computed by the method of these keywords; see `basis`. The
    /// algorithm also serves its eliminations, intersections, quotients and saturations.
    #[pyo3(signature = (**method))]
    fn with_options<'py>(
        &self,
        py: Python<'py>,
        method: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Object<'py>> {
        let options = method::options(method)?;
        self.derive(py, move |raw| raw.with_options(options))
    }

    /// Whether the basis is proved, and not only very probably right.
    fn is_proved(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, |raw| Ok(raw.basis()?.is_proved()))
    }

    /// Each element of a basis, with the factors that make it from the generators. The keywords
    /// are those of the method in `basis`.
    #[pyo3(signature = (**method))]
    fn cofactors<'py>(
        &self,
        py: Python<'py>,
        method: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Vec<(Object<'py>, Vec<Polynomial>)>> {
        let options = method::options(method)?.cofactors(true);
        let (values, rows) = self.ask(py, move |raw| {
            let basis = raw.basis_with(&options)?;
            let all = basis.cofactors().unwrap_or_default();

            let row = |at: usize| all[at][..raw.generator_count()].to_vec();
            let rows: Vec<_> = raw.essential_positions(&basis)?.into_iter().map(row).collect();
            Ok((essential(raw, &basis)?, rows))
        })?;
        Ok(self.elements(py, values)?.into_iter().zip(rows.into_iter().map(wrap)).collect())
    }

    /// Whether the generators are a Gröbner basis already, with `side` and `pseudo` as in `basis`.
    #[pyo3(signature = (*, side="left", pseudo=false))]
    fn is_basis(&self, py: Python<'_>, side: &str, pseudo: bool) -> PyResult<bool> {
        let side = method::side(side)?;
        let options = Options::new().side(side).pseudo(pseudo);
        self.ask(py, move |raw| {
            if !raw.divisors()?.options(&options).is_basis()? {
                return Ok(false);
            }
            // A two-sided basis is a left one that generates all of the two-sided ideal.
            if side == Side::TwoSided {
                for element in raw.basis_with(&options)?.vectors() {
                    if !raw.contains(&element)? {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }

    /// The same, with the generators reduced by each other.
    fn interreduced<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::interreduced)
    }

    /// The same, generated by its basis.
    #[pyo3(name = "GB")]
    fn by_basis<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::by_basis)
    }

    /// As `GB`, on this many threads.
    #[pyo3(name = "parGB")]
    fn with_parallel_basis<'py>(&self, py: Python<'py>, threads: u16) -> PyResult<Object<'py>> {
        self.derive(py, move |raw| {
            let context = jas_apps::Context::current().threads(threads.max(1).into());
            context.run(|| raw.by_basis())
        })
    }

    /// As `GB`, on this many processes of `jas-mpi`. The variable JAS_MPIRUN may replace `mpirun`.
    #[pyo3(name = "distGB")]
    fn with_distributed_basis<'py>(
        this: &Bound<'py, Self>,
        processes: u16,
    ) -> PyResult<Object<'py>> {
        let py = this.py();
        let done = py.import("jas._cluster")?.call_method1("distributed", (this, processes))?;
        let raw = done.cast::<Self>()?.get().raw.clone();
        this.get().derive(py, move |_| raw.by_basis())
    }

    /// The normal form of an element; `element % self` is the same. The keywords are those of the
    /// method in `basis`.
    #[pyo3(signature = (element, **method))]
    fn normal_form<'py>(
        &self,
        element: &Object<'py>,
        method: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Object<'py>> {
        let options = method::options(method)?;
        let value = self.value(element)?;
        let remainder = self.ask(element.py(), move |raw| {
            let reduce = |basis: &Basis<DynRing>| basis.vector_normal_form(&value);
            match options == Options::new() {
                true => reduce(raw.any_basis()?),
                false => reduce(&raw.basis_with(&options.reduced(false))?),
            }
        })?;
        self.element(element.py(), remainder)
    }

    /// Divides by the generators as they stand. With `top` it stops once the leading term is
    /// irreducible. `side` is "left" or "right", and `pseudo` is as in `basis`.
    #[pyo3(signature = (element, *, top=false, side="left", pseudo=false))]
    fn divide<'py>(
        &self,
        element: &Object<'py>,
        top: bool,
        side: &str,
        pseudo: bool,
    ) -> PyResult<Object<'py>> {
        let side = method::side(side)?;
        if side == Side::TwoSided {
            return Err(Error::input("a division is from the left or from the right")).or_raise();
        }
        let options = Options::new().side(side).pseudo(pseudo);

        let py = element.py();
        let value = self.value(element)?;
        let found = self.ask(py, move |raw| {
            let divisors = raw.divisors()?.options(&options).complete(!top);
            let mut found = divisors.divide_vector(&value)?;
            found.quotients.truncate(raw.generator_count());
            Ok(found)
        })?;
        let parts = (
            Polynomial::from(found.unit),
            wrap(found.quotients),
            self.element(py, found.remainder)?,
        );
        convert::call(py, "_results", "Division", parts)
    }

    /// A proof that an element is a member, as a division with remainder zero; or None.
    fn certificate<'py>(&self, element: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let py = element.py();
        let module = self.raw.module();
        let vector = self.value(element)?;
        let Some(found) = self.ask(py, move |raw| raw.certificate(&vector))? else {
            return Ok(None);
        };
        let zero = self.element(py, module.zero())?;
        convert::call(
            py,
            "_results",
            "Division",
            (Polynomial::from(found.unit), wrap(found.cofactors), zero),
        )
        .map(Some)
    }

    /// Whether this is the whole ring, or the whole free module.
    fn is_whole(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Raw::is_whole)
    }

    fn __rmod__<'py>(&self, element: &Object<'py>) -> PyResult<Object<'py>> {
        self.normal_form(element, None)
    }

    fn __contains__(&self, element: &Object<'_>) -> PyResult<bool> {
        let vector = self.value(element)?;
        self.ask(element.py(), move |raw| raw.contains(&vector))
    }
}
