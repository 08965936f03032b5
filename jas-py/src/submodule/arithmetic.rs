//! Operations that give an ideal or a module.

use jas_apps::Result;
use pyo3::prelude::*;

use super::{Generated, Raw, RawIdeal};
use crate::convert::{self, Object};
use crate::polynomial::Polynomial;
use crate::work::OrRaise;

impl Generated {
    /// An ideal, or the one that some polynomials generate.
    pub fn ideal_from(&self, object: &Object<'_>) -> PyResult<RawIdeal> {
        match object.cast::<Self>() {
            Ok(other) => other.get().ideal(),
            Err(_) => {
                RawIdeal::new(self.raw.ring(), convert::polynomials(self.raw.ring(), object)?)
                    .or_raise()
            }
        }
    }

    fn combine<'py>(
        &self,
        py: Python<'py>,
        other: &Self,
        join: fn(&Raw, &Raw) -> Result<Raw>,
    ) -> PyResult<Object<'py>> {
        let other = other.raw.clone();
        self.derive(py, move |raw| join(raw, &other))
    }
}

#[pymethods]
impl Generated {
    /// The elements whose products with an ideal or a polynomial lie in this. In a solvable
    /// algebra an ideal is taken as two-sided, and a single polynomial f gives the a with a*f in this.
    fn quotient<'py>(&self, divisor: &Object<'py>) -> PyResult<Object<'py>> {
        if !self.has_vectors
            && let Ok(single) = divisor.cast::<Polynomial>()
        {
            let f = single.get().raw().clone();
            let ideal = self.ideal()?;
            return Self::compute_ideal(divisor.py(), move || ideal.quotient_by(&f));
        }

        let ideal = self.ideal_from(divisor)?;
        self.derive(divisor.py(), move |raw| raw.quotient(&ideal))
    }

    /// The union of the quotients by all powers of an ideal or a polynomial.
    fn saturation<'py>(&self, divisor: &Object<'py>) -> PyResult<Object<'py>> {
        let ideal = self.ideal_from(divisor)?;
        self.derive(divisor.py(), move |raw| raw.saturation(&ideal))
    }

    /// Whether multiplying by a polynomial is injective on the quotient by this.
    fn is_non_zero_divisor(&self, polynomial: &Object<'_>) -> PyResult<bool> {
        let f = convert::polynomial(self.raw.ring(), polynomial)?;
        self.ask(polynomial.py(), move |raw| raw.is_non_zero_divisor(&f))
    }

    /// The ideal of the polynomials that multiply `other`, or the whole free module, into this.
    #[pyo3(signature = (other=None))]
    fn annihilator<'py>(&self, py: Python<'py>, other: Option<&Self>) -> PyResult<Object<'py>> {
        let raw = self.raw.clone();
        let other = other.map(|other| other.raw.clone());
        Self::compute_ideal(py, move || {
            other.map_or_else(|| raw.annihilator(), |o| raw.module_quotient(&o))
        })
    }

    /// The elements that are free of some variables, in the ring of the others, or with
    /// `keep_ring` in this one.
    #[pyo3(signature = (variables, *, keep_ring=false))]
    fn eliminate<'py>(&self, variables: &Object<'py>, keep_ring: bool) -> PyResult<Object<'py>> {
        let names = convert::names(variables)?;
        self.derive(variables.py(), move |raw| {
            if keep_ring { raw.eliminate_in_ring(names) } else { raw.eliminate(names) }
        })
    }

    /// The same in the ring under another order.
    fn with_order<'py>(&self, py: Python<'py>, order: String) -> PyResult<Object<'py>> {
        self.derive(py, move |raw| raw.with_order(order.parse()?))
    }

    /// The direct sum, a module.
    fn direct_sum<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Object<'py>> {
        self.combine(py, other, Raw::direct_sum)
    }

    /// The module of the relations among the generators.
    fn syzygies<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        Self { raw: self.ask(py, Raw::syzygies)?, has_vectors: true }.into_object(py)
    }

    /// The same with generators of which none can be left out.
    fn minimal_generators<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::minimal_generators)
    }

    /// What the leading terms of all elements generate.
    fn leading<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::leading_submodule)
    }

    /// What the lowest forms of all elements generate.
    fn tangent_cone<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::tangent_cone)
    }

    /// What the forms generate that lead by the order's first weights: the highest forms under a
    /// degree order, and the lowest under a local one.
    fn initial_forms<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.derive(py, Raw::initial_forms)
    }

    fn __add__<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Object<'py>> {
        self.combine(py, other, Raw::sum)
    }

    fn __and__<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Object<'py>> {
        self.combine(py, other, Raw::intersection)
    }

    fn __mul__<'py>(&self, py: Python<'py>, other: &Self) -> PyResult<Object<'py>> {
        if self.has_vectors == other.has_vectors {
            let a = self.ideal()?;
            let b = other.ideal()?;
            return Self::compute_ideal(py, move || a.product(&b));
        }
        let (module, ideal) =
            if self.has_vectors { (self, other.ideal()?) } else { (other, self.ideal()?) };
        module.derive(py, move |raw| raw.product(&ideal))
    }
}
