//! The class `Ring`.

use std::hash::{Hash, Hasher};

use jas_apps::io::{Document, latex};
use jas_apps::{
    DynRing, Error, FreeModule, ModuleOrder, Monomial, RingElem, RingFactory, RingMap, Submodule,
};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple, PyType};

use crate::convert::{self, Object, RawRing};
use crate::files::reader;
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;
use crate::submodule::Generated;
use crate::work::{OrRaise, run};

/// A polynomial ring, from a text such as "QQ[x,y]", "GF(7)(a)[x,y]" or "Rat(x,y) L".
///
/// `order` is a text such as "lex" or "lex(t) * degrevlex(x,y)". With `relations` such as
/// "D*x = x*D + 1" the ring is a solvable algebra. Calling the ring makes a polynomial.
#[pyclass(module = "jas", frozen, eq, hash)]
#[derive(PartialEq)]
pub struct Ring(pub RawRing);

impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.variable_names().hash(state);
    }
}

impl Ring {
    fn header(&self) -> String {
        Document::of_polynomials(&self.0, &[]).map(|empty| empty.header()).unwrap_or_default()
    }

    /// The map that sends each variable to a polynomial, or to a pair (numerator, denominator).
    pub fn map_to(&self, target: &Self, images: &Object<'_>) -> PyResult<RingMap<DynRing>> {
        let read = |part: &Object<'_>| convert::polynomial(&target.0, part);
        let fraction = |image: PyResult<Object<'_>>| {
            let image = image?;
            if convert::is_single(&image)? {
                return Ok((read(&image)?, target.0.one()));
            }
            let [above, below]: [Object<'_>; 2] = image.extract()?;
            Ok((read(&above)?, read(&below)?))
        };

        let fractions: Vec<_> = if images.is_instance_of::<PyString>() {
            let polynomials = convert::polynomials(&target.0, images)?;
            polynomials.into_iter().map(|image| (image, target.0.one())).collect()
        } else if let Some((2.., 2..)) = convert::matrix_shape(images) {
            convert::rows(images)?.into_iter().map(Ok).map(fraction).collect::<PyResult<_>>()?
        } else {
            images.try_iter()?.map(fraction).collect::<PyResult<_>>()?
        };

        if fractions.iter().all(|(_, below)| below.is_one()) {
            RingMap::new(&self.0, &target.0, fractions.into_iter().map(|pair| pair.0)).or_raise()
        } else {
            RingMap::rational(&self.0, &target.0, fractions).or_raise()
        }
    }
}

#[pymethods]
impl Ring {
    #[new]
    #[pyo3(signature = (text, order=None, relations=None))]
    fn new(
        py: Python<'_>,
        text: String,
        order: Option<String>,
        relations: Option<String>,
    ) -> PyResult<Self> {
        run(py, move || {
            let reader = match order {
                Some(order) => reader().order(order.parse()?),
                None => reader(),
            };
            let ring = reader.read_ring(&text)?;
            relations.map_or(Ok(ring.clone()), |text| ring.parse_relations(&text)).map(Self)
        })
    }

    /// The variables as polynomials.
    #[getter]
    fn gens<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, convert::wrap(self.0.variables()))
    }

    /// The names of the variables.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.variable_names())
    }

    /// The names that the coefficient ring brings, innermost first.
    #[getter]
    fn parameters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.coefficients().names())
    }

    /// The name of the coefficient ring.
    #[getter]
    fn coefficients(&self) -> String {
        self.0.coefficients().to_string()
    }

    /// The name of the monomial order.
    #[getter]
    fn order(&self) -> String {
        self.0.order().to_string()
    }

    /// The least positive n with n * 1 = 0, or 0.
    #[getter]
    fn characteristic(&self) -> BigInt {
        convert::big(&self.0.characteristic())
    }

    /// Whether all products commute.
    #[getter]
    fn is_commutative(&self) -> bool {
        self.0.is_commutative()
    }

    /// The same ring under another order.
    fn with_order(&self, order: &str) -> PyResult<Self> {
        order.parse().and_then(|order| self.0.with_order(order)).map(Self).or_raise()
    }

    fn __call__(&self, value: &Object<'_>) -> PyResult<Polynomial> {
        match value.cast::<Polynomial>() {
            Ok(other) => other.get().raw().to_ring(&self.0).or_raise(),
            Err(_) => convert::polynomial(&self.0, value),
        }
        .map(Polynomial::from)
    }

    /// The sum of pairs (exponents, coefficient), such as `Polynomial.terms` gives.
    #[pyo3(name = "from_terms")]
    fn collect(&self, terms: &Object<'_>) -> PyResult<Polynomial> {
        let term = |item: PyResult<Object<'_>>| {
            let (exponents, coefficient): (Vec<u64>, Object<'_>) = item?.extract()?;
            Ok((
                convert::constant(&convert::polynomial(&self.0, &coefficient)?)?,
                Monomial::from(exponents),
            ))
        };
        let terms: Vec<_> = terms.try_iter()?.map(term).collect::<PyResult<_>>()?;
        self.0.from_terms(terms).map(Polynomial::from).or_raise()
    }

    /// The sum of many polynomials, in less time than adding them one by one takes.
    fn sum(&self, polynomials: &Object<'_>) -> PyResult<Polynomial> {
        let ring = self.0.clone();
        let all = convert::polynomials(&self.0, polynomials)?;
        run(polynomials.py(), move || {
            ring.from_terms(all.iter().flat_map(|p| p.terms())).map(Polynomial::from)
        })
    }

    /// The ideal of these polynomials. A text or an iterable may hold several.
    #[pyo3(signature = (*generators))]
    fn ideal<'py>(&self, generators: &Bound<'py, PyTuple>) -> PyResult<Object<'py>> {
        let mut all = Vec::new();
        for some in generators {
            all.extend(convert::polynomials(&self.0, &some)?);
        }
        Generated::of_ideal(jas_apps::Ideal::new(&self.0, all).or_raise()?)
            .into_object(generators.py())
    }

    /// The submodule that these rows, or those of a matrix, generate. `degrees` are those of the
    /// basis vectors, and `order` is "top" or "pot". `column_degrees` replaces both by a monomial
    /// for each basis vector, which multiplies its terms before they are compared.
    #[pyo3(signature = (rows, *, rank=None, degrees=None, order="top", column_degrees=None))]
    fn module<'py>(
        &self,
        rows: &Object<'py>,
        rank: Option<usize>,
        degrees: Option<Vec<i64>>,
        order: &str,
        column_degrees: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let py = rows.py();
        let width = convert::matrix_shape(rows).map(|(_, columns)| columns);
        let rows = Matrix::entries(&self.0, rows)?;
        let monomials = column_degrees.map(|all| convert::entries(&self.0, all)).transpose()?;

        let build = || {
            let rank = rank
                .or(degrees.as_ref().map(Vec::len))
                .or(rows.first().map(Vec::len))
                .or(monomials.as_ref().map(Vec::len))
                .or(width)
                .ok_or_else(|| Error::input("a module with no rows needs its rank"))?;
            let mut free = FreeModule::new(&self.0, rank)?.with_order(order.parse()?)?;
            if let Some(monomials) = monomials {
                if degrees.is_some() || *free.order() != ModuleOrder::TermOverPosition {
                    return Err(Error::input("column_degrees replaces both degrees and order"));
                }
                free = free.with_column_degrees(monomials)?;
            }
            if let Some(degrees) = degrees {
                free = free.with_degrees(degrees)?;
            }
            let vectors = rows.into_iter().map(|row| free.vector(row));
            Submodule::new(&free, vectors.collect::<Result<Vec<_>, _>>()?)
        };
        Generated { raw: build().or_raise()?, has_vectors: true }.into_object(py)
    }

    /// The quotient ring by the ideal of these polynomials; in a solvable algebra, the two-sided one.
    #[pyo3(signature = (*generators))]
    fn quotient<'py>(&self, generators: &Bound<'py, PyTuple>) -> PyResult<Object<'py>> {
        let py = generators.py();
        let zero =
            self.ideal(&PyTuple::empty(py))?.call_method1("modulo", (self.ideal(generators)?,))?;
        convert::call(py, "_quotient", "QuotientRing", (zero,))
    }

    /// The matrix with these rows, or with those of a SymPy or NumPy matrix.
    fn matrix(&self, rows: &Object<'_>) -> PyResult<Matrix> {
        let matrix = match convert::matrix_shape(rows) {
            Some((0, columns)) => jas_apps::Matrix::zero(&self.0, 0, columns),
            _ => jas_apps::Matrix::new(&self.0, Matrix::entries(&self.0, rows)?),
        };
        matrix.map(Matrix::from).or_raise()
    }

    /// The kernel of the map that sends the variables to `images` in `target`, or the preimage
    /// of the ideal `modulo`. An image is a polynomial, or a pair (numerator, denominator).
    #[pyo3(signature = (target, images, modulo=None))]
    fn kernel<'py>(
        &self,
        target: &Self,
        images: &Object<'py>,
        modulo: Option<&Generated>,
    ) -> PyResult<Object<'py>> {
        let map = self.map_to(target, images)?;
        let modulo =
            modulo.map_or_else(|| Ok(jas_apps::Ideal::zero(&target.0)), Generated::ideal)?;
        Generated::compute_ideal(images.py(), move || map.preimage(&modulo))
    }

    /// The ideal of the curve (t^a1, ..., t^an), or of the projective one.
    #[pyo3(signature = (exponents, *, projective=false))]
    fn monomial_curve<'py>(
        &self,
        py: Python<'py>,
        exponents: Vec<u64>,
        projective: bool,
    ) -> PyResult<Object<'py>> {
        let ring = self.0.clone();
        Generated::compute_ideal(py, move || match projective {
            true => jas_apps::Ideal::projective_monomial_curve(&ring, &exponents),
            false => jas_apps::Ideal::affine_monomial_curve(&ring, &exponents),
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String,)) {
        (py.get_type::<Self>(), (self.header(),))
    }

    fn __str__(&self) -> String {
        format!("{:?}", self.0)
    }

    fn __repr__(&self) -> String {
        let header = self.header();
        let relations = header.lines().find_map(|line| line.strip_prefix("relations: "));
        let relations = relations.map(|text| format!(", relations='{text}'")).unwrap_or_default();
        format!("Ring('{}', order='{}'{relations})", self.0, self.0.order())
    }

    fn _repr_latex_(&self) -> String {
        format!("${}$", latex::ring(&self.0.to_string()))
    }
}
