//! A finished basis, and normal forms modulo it.

use std::fmt;
use std::sync::OnceLock;

use hashbrown::HashMap;
use jas_core::{Kind, Result, RingElem, RingFactory, ZZ};
use jas_poly::print::{TermWriter, write_monomial};
use jas_poly::{FreeModule, PolyRing, Polynomial, Terms, Vector};

use crate::division::{polynomial_values, vector_values};
use crate::engine::Divider;
use crate::f4::Compact;
use crate::{Division, Divisors, Options, nested, route};

/// A Gröbner or standard basis of an ideal or a submodule, by ascending leading monomial.
///
/// Under a global order it is the reduced basis: monic over a field, strong over a Euclidean
/// ring. Under any other order it is a minimal standard basis.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_gb::{Basis, Options};
/// use jas_poly::PolyRing;
///
/// let ring = PolyRing::new(QQ, ["x", "y", "z"])?;
/// let cubic = [ring.parse("y - x^2")?, ring.parse("z - x^3")?];
/// let basis = Basis::of_polynomials(&ring, &cubic, &Options::new())?;
/// assert_eq!(basis.to_string(), "(y^2 - x*z, x*y - z, x^2 - y)");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis<R: RingFactory> {
    module: FreeModule<R>,
    /// Made from `compact` when first needed, where there is one.
    values: OnceLock<Vec<Terms<R::Value>>>,
    compact: Option<Compact>,
    pub(crate) proved: bool,
    pub(crate) options: Options,
    pub(crate) cofactors: Option<Vec<Vec<Polynomial<R>>>>,
    reducer: OnceLock<Reducer<R>>,
}

/// What computes normal forms.
#[derive(Clone, Debug)]
enum Reducer<R: RingFactory> {
    Direct(Box<Divider<R>>),
    Nested(Box<nested::Reducer>),
}

impl<R: RingFactory> Basis<R> {
    /// The basis of the ideal that these polynomials generate.
    pub fn of_polynomials(
        ring: &PolyRing<R>,
        generators: &[Polynomial<R>],
        options: &Options,
    ) -> Result<Self> {
        Self::compute(&ring.into(), &polynomial_values(&ring.into(), generators)?, options)
    }

    /// The basis of the submodule that these vectors generate.
    pub fn of_vectors(
        module: &FreeModule<R>,
        generators: &[Vector<R>],
        options: &Options,
    ) -> Result<Self> {
        Self::compute(module, &vector_values(module, generators)?, options)
    }

    /// The free module that the elements lie in; it has rank one for an ideal.
    pub fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.compact.as_ref().map_or_else(|| self.values().len(), Compact::len)
    }

    /// Whether the ideal or module is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether no step relied on chance. [`Context::certify`](jas_core::Context::certify)
    /// makes sure of that.
    pub fn is_proved(&self) -> bool {
        self.proved
    }

    /// The elements as polynomials; a vector gives all its entries.
    pub fn polynomials(&self) -> Vec<Polynomial<R>> {
        match self.module.rank() {
            1 => self
                .values()
                .iter()
                .map(|value| self.module.ring().element(value.clone()))
                .collect(),
            _ => self.vectors().iter().flat_map(Vector::entries).collect(),
        }
    }

    /// The elements as vectors.
    pub fn vectors(&self) -> Vec<Vector<R>> {
        self.values().iter().map(|value| self.module.element(value.clone())).collect()
    }

    /// If [asked for](Options::cofactors): element i is Σ cofactors\[i\]\[j\] · generator j.
    /// [`represent`](Self::represent) leads the other way.
    pub fn cofactors(&self) -> Option<&[Vec<Polynomial<R>>]> {
        self.cofactors.as_deref()
    }

    /// Divides a polynomial by the elements. For a generator the remainder is zero, and the
    /// quotients are its row of the matrix from the basis back to the input.
    pub fn represent(&self, polynomial: &Polynomial<R>) -> Result<Division<R>> {
        self.divisors()?.divide(polynomial)
    }

    /// The elements as a list to divide by.
    pub fn divisors(&self) -> Result<Divisors<R>> {
        Ok(Divisors::new(&self.module, self.values())?.options(&self.options))
    }

    /// The normal form of a polynomial, which is zero exactly for members of the ideal. Under
    /// an order that is not global it may be that of a multiple by a unit.
    pub fn normal_form(&self, polynomial: &Polynomial<R>) -> Result<Polynomial<R>> {
        let value = polynomial_values(&self.module, std::slice::from_ref(polynomial))?;
        Ok(self.module.ring().element(self.normal_forms(&value)?.remove(0)))
    }

    /// The normal form of a vector.
    pub fn vector_normal_form(&self, vector: &Vector<R>) -> Result<Vector<R>> {
        let value = std::slice::from_ref(vector.value_in(&self.module)?);
        Ok(self.module.element(self.normal_forms(value)?.remove(0)))
    }
}

/// The elements, as `(x^2 - y, y^2)` or `([x, y], [y, x])`.
impl<R: RingFactory> fmt::Display for Basis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<String> = match self.module.rank() {
            _ if self.is_empty() => vec!["0".to_owned()],
            1 => self.polynomials().iter().map(ToString::to_string).collect(),
            _ => self.vectors().iter().map(ToString::to_string).collect(),
        };
        write!(f, "({})", texts.join(", "))
    }
}

#[doc(hidden)]
impl<R: RingFactory> Basis<R> {
    /// The basis of what these values of the flat ring generate.
    pub fn compute(
        module: &FreeModule<R>,
        generators: &[Terms<R::Value>],
        options: &Options,
    ) -> Result<Self> {
        let mut basis = route::basis(module, generators, options)?;
        basis.options = options.clone();
        Ok(basis)
    }

    /// Takes non-zero values, by ascending leading monomial, for a basis.
    pub fn assume(module: &FreeModule<R>, values: Vec<Terms<R::Value>>, proved: bool) -> Self {
        Self {
            module: module.clone(),
            values: values.into(),
            compact: None,
            proved,
            options: Options::new(),
            cofactors: None,
            reducer: OnceLock::new(),
        }
    }

    /// The elements as values of the flat ring.
    pub fn values(&self) -> &[Terms<R::Value>] {
        self.values.get_or_init(|| self.expand(false))
    }

    pub(crate) fn compact(module: &FreeModule<R>, compact: Compact, proved: bool) -> Self {
        Self {
            values: OnceLock::new(),
            compact: Some(compact),
            ..Self::assume(module, Vec::new(), proved)
        }
    }

    /// The same basis over a ring of numbers that this one's stands for.
    pub(crate) fn raised<S: RingFactory>(mut self, module: &FreeModule<S>) -> Result<Basis<S>> {
        if let Some(compact) = self.compact {
            return Ok(Basis::compact(module, compact, self.proved));
        }
        let (field, ring) = (self.module.ring().coefficients().clone(), module.ring());
        let row = |row: Vec<Polynomial<R>>| {
            let values = row.into_iter().map(RingElem::into_value).collect();
            let raised = route::carry_back(&ring.into(), &field, values)?;
            Ok(raised.into_iter().map(|value| ring.element(value)).collect())
        };
        let cofactors = self.cofactors.take().map(|rows| rows.into_iter().map(row).collect());
        let proved = self.proved;
        let values = route::carry_back(module, &field, self.into_values())?;
        let cofactors: Option<Result<_>> = cofactors;
        Ok(Basis { cofactors: cofactors.transpose()?, ..Basis::assume(module, values, proved) })
    }

    fn expand(&self, leads_only: bool) -> Vec<Terms<R::Value>> {
        let flat = self.module.flat();
        self.compact
            .iter()
            .flat_map(|c| (0..c.len()).map(move |i| c.value(flat, i, leads_only)))
            .collect()
    }

    /// The elements as values of the flat ring.
    pub fn into_values(mut self) -> Vec<Terms<R::Value>> {
        self.values.take().unwrap_or_else(|| self.expand(false))
    }

    /// The leading terms.
    pub fn leading_values(&self) -> Vec<Terms<R::Value>> {
        match self.values.get() {
            Some(values) => {
                values.iter().map(|value| self.module.flat().slice(value, 0..1)).collect()
            }
            None => self.expand(true),
        }
    }

    /// Appends the text of an element of an ideal.
    pub fn write_element(&self, index: usize, out: &mut String) {
        match &self.compact {
            Some(compact) => compact.write(self.module.ring().variable_names(), index, out),
            None if self.module.ring().coefficients().kind() == Kind::Rationals => {
                self.write_fractions(index, out)
            }
            None => self.module.flat().write(&self.values()[index], out),
        }
    }

    /// Coefficients share few denominators, which are half of all digits: each is converted once.
    fn write_fractions(&self, index: usize, out: &mut String) {
        let (ring, mut writer, mut texts) =
            (self.module.ring(), TermWriter::new(out), HashMap::new());
        for (exponents, c) in ring.unpack(&self.values()[index]) {
            let fraction = ring.coefficients().to_rational(c).unwrap_or_default();
            let coefficient = |out: &mut String| {
                ZZ.write(fraction.numerator(), out);
                if !fraction.is_integer() {
                    let text = texts.entry(fraction.denominator().clone());
                    out.push_str(text.or_insert_with(|| format!("/{}", fraction.denominator())));
                }
            };
            writer.term(coefficient, |out| write_monomial(ring.variable_names(), &exponents, out));
        }
        writer.finish();
    }

    #[inline(never)]
    fn remainders(
        &self,
        values: &[Terms<R::Value>],
        complete: bool,
    ) -> Result<Vec<Terms<R::Value>>> {
        let reducer = match self.reducer.get() {
            Some(reducer) => reducer,
            None => {
                let made = match nested::Reducer::new(&self.module, self.values(), &self.options)? {
                    Some(nested) => Reducer::Nested(Box::new(nested)),
                    None => Reducer::Direct(Box::new(Divider::new(
                        &self.module,
                        self.values(),
                        false,
                        &self.options,
                    )?)),
                };
                self.reducer.get_or_init(|| made)
            }
        };
        match reducer {
            Reducer::Direct(divider) => divider.remainders(values, complete),
            Reducer::Nested(nested) => nested.normal_forms(&self.module, values),
        }
    }

    /// The normal forms of values of the flat ring.
    pub fn normal_forms(&self, values: &[Terms<R::Value>]) -> Result<Vec<Terms<R::Value>>> {
        self.remainders(values, true)
    }

    /// Whether all these values of the flat ring are members.
    pub fn contains_all(&self, values: &[Terms<R::Value>]) -> Result<bool> {
        for some in values.chunks(16) {
            if !self.remainders(some, false)?.iter().all(Terms::is_empty) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
