//! A finished basis, and normal forms modulo it.

use std::fmt;
use std::sync::OnceLock;

use jas_core::internal::resumes_format_1;
use jas_core::{Result, RingFactory};
use jas_poly::internal::prelude::*;

use jas_poly::{FreeModule, Order, PolyRing, Polynomial, Terms, Vector};

use crate::compute::{Outcome, compute};
use crate::division::{polynomial_values, vector_values};
use crate::elements::Elements;
use crate::f4::Compact;
use crate::finite::points;
use crate::problem::{Problem, Values, moved};
use crate::reducer::Reducer;
use crate::report::Report;
use crate::{Division, Divisors, Options, Step, powers};

/// So many values are tested for membership at once.
const MEMBERS_AT_ONCE: usize = 16;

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
    elements: Elements<R::Value>,
    /// Compact elements as values, once those are needed.
    expanded: OnceLock<Values<R>>,
    report: Report,
    route: String,
    options: Options,
    cofactors: Option<Vec<Vec<Polynomial<R>>>>,
    reducer: OnceLock<Reducer<R>>,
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
        self.elements.len()
    }

    /// Whether the ideal or module is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether no step relied on chance. [`Context::certify`](jas_core::Context::certify)
    /// makes sure of that.
    pub fn is_proved(&self) -> bool {
        !self.report.is_probable
    }

    /// Whether work was left undone because of [`Options::max_degree`]. The elements then lie in the
    /// ideal, but need not be a basis of it, nor generate it.
    pub fn is_truncated(&self) -> bool {
        self.report.is_truncated
    }

    /// Whether the elements are those of the reduced basis, or under other orders of a minimal one.
    /// They are unless [`Options::reduced`] has allowed otherwise.
    pub fn is_reduced(&self) -> bool {
        !self.report.is_unreduced
    }

    /// The route that was chosen, such as `Lift(F4)`. It is for people, and its wording may change.
    pub fn route(&self) -> &str {
        &self.route
    }

    /// The matrices that F4 reduced. Over the rationals they are those of the first prime. One that
    /// a checkpoint had is missing.
    pub fn steps(&self) -> &[Step] {
        &self.report.steps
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

    /// The element with this position, as a vector.
    pub fn vector(&self, index: usize) -> Option<Vector<R>> {
        self.values().get(index).map(|value| self.module.element(value.clone()))
    }

    /// The leading term of each element.
    pub fn leading_terms(&self) -> Vec<Vector<R>> {
        self.leading_values().into_iter().map(|lead| self.module.element(lead)).collect()
    }

    /// Appends the text of an element of an ideal. A large basis over a finite field is kept in a
    /// compact form, which this does not expand, as [`polynomials`](Self::polynomials) does.
    pub fn write_polynomial(&self, index: usize, out: &mut String) -> Result<()> {
        if self.module.rank() != 1 || index >= self.len() {
            return Err(jas_core::Error::input(format!("this basis has no polynomial {index}")));
        }
        self.elements.write(self.module.flat(), index, out);
        Ok(())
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

/// The [polynomials](Basis::polynomials).
impl<R: RingFactory> IntoIterator for &Basis<R> {
    type Item = Polynomial<R>;
    type IntoIter = std::vec::IntoIter<Polynomial<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.polynomials().into_iter()
    }
}

impl<R: RingFactory> IntoIterator for Basis<R> {
    type Item = Polynomial<R>;
    type IntoIter = std::vec::IntoIter<Polynomial<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.polynomials().into_iter()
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

impl<R: RingFactory> Basis<R> {
    /// The basis of what these values of the flat ring generate.
    pub(crate) fn compute(
        module: &FreeModule<R>,
        generators: &[Terms<R::Value>],
        options: &Options,
    ) -> Result<Self> {
        let Outcome { elements, cofactors, report, route } =
            compute(Problem::new(module, generators, options))?;
        let row = |values: Values<R>| {
            values.into_iter().map(|value| module.ring().element(value)).collect()
        };
        Ok(Self {
            route,
            options: options.clone(),
            cofactors: cofactors.map(|rows| rows.into_iter().map(row).collect()),
            ..Self::new(module, elements, report)
        })
    }

    /// The elements of that basis without the `eliminated` variables, and in the lesser components if
    /// there are any. The order must make them a basis, and no other element is lifted.
    pub(crate) fn compute_part(
        module: &FreeModule<R>,
        generators: &[Terms<R::Value>],
        eliminated: &[usize],
        options: &Options,
    ) -> Result<Self> {
        let first_component = if module.split() < module.rank() { module.split() } else { 0 };
        let options =
            Options { eliminated: eliminated.to_vec(), first_component, ..options.clone() };
        if resumes_format_1() {
            // Its images are those of the whole basis.
            let mut whole = Self::compute(module, generators, &Options::new())?;
            whole.elements.retain_wanted(module, &options);
            return Ok(whole);
        }
        let part = Self::compute(module, generators, &options)?;
        Ok(Self { options: Options::new(), ..part })
    }

    /// Takes non-zero values, by ascending leading monomial, for a basis.
    pub(crate) fn assume(
        module: &FreeModule<R>,
        values: Vec<Terms<R::Value>>,
        proved: bool,
    ) -> Self {
        Self::new(
            module,
            Elements::Values(values),
            Report { is_probable: !proved, ..Report::default() },
        )
    }

    pub(crate) fn replayed(module: &FreeModule<R>, compact: Compact) -> Result<Self> {
        let report = Report { is_probable: true, ..Report::default() };
        let elements = Elements::of(module.ring().coefficients(), compact)?;
        Ok(Self { route: "Replay(F4)".into(), ..Self::new(module, elements, report) })
    }

    fn new(module: &FreeModule<R>, elements: Elements<R::Value>, report: Report) -> Self {
        Self {
            module: module.clone(),
            elements,
            expanded: OnceLock::new(),
            report,
            route: "Given".into(),
            options: Options::new(),
            cofactors: None,
            reducer: OnceLock::new(),
        }
    }

    /// The basis of the polynomials that vanish at the points, or if `projective` of the ideal
    /// that the homogeneous ones generate.
    pub(crate) fn of_points(
        ring: &PolyRing<R>,
        points: &[Vec<R::Elem>],
        projective: bool,
    ) -> Result<Self> {
        let module = FreeModule::from(ring);
        let points = points::coordinates(ring, points, projective)?;
        if ring.is_global() && !projective {
            return Ok(Self::assume(&module, points::vanishing(&module, &points, false)?, true));
        }

        let order = if ring.is_global() { ring.order().clone() } else { Order::degrevlex() };
        let graded = FreeModule::from(
            &ring.with_order(Order::weights(vec![1; ring.variable_count()]) * order)?,
        );
        let generators = points::vanishing(&graded, &points, projective)?;
        Self::compute(&module, &moved(&graded, &generators, &module)?, &Options::new())
    }

    /// The elements as values of the flat ring.
    pub(crate) fn values(&self) -> &[Terms<R::Value>] {
        let expanded = || &self.expanded.get_or_init(|| self.elements.to_values(&self.module))[..];
        self.elements.as_values().unwrap_or_else(expanded)
    }

    /// The elements as values of the flat ring.
    pub(crate) fn into_values(self) -> Vec<Terms<R::Value>> {
        self.expanded.into_inner().unwrap_or_else(|| self.elements.into_values(&self.module))
    }

    /// The leading terms.
    pub(crate) fn leading_values(&self) -> Vec<Terms<R::Value>> {
        (0..self.len()).map(|index| self.elements.leading_term(&self.module, index)).collect()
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
                let made = Reducer::new(&self.module, self.values(), &self.options)?;
                self.reducer.get_or_init(|| made)
            }
        };
        let ring = self.module.ring();
        let is_quotient_ring = self.module.rank() == 1 && ring.is_global() && ring.is_commutative();
        if is_quotient_ring && !self.options.pseudo && !self.is_truncated() {
            let reduce = |value| Ok(reducer.remainders(&self.module, &[value], true)?.remove(0));
            if let Some(lowered) = powers::lowered(ring, self.values(), values, &reduce)? {
                return reducer.remainders(&self.module, &lowered, complete);
            }
        }
        reducer.remainders(&self.module, values, complete)
    }

    /// The normal forms of values of the flat ring.
    pub(crate) fn normal_forms(&self, values: &[Terms<R::Value>]) -> Result<Vec<Terms<R::Value>>> {
        self.remainders(values, true)
    }

    /// Whether all these values of the flat ring are members.
    pub(crate) fn contains_all(&self, values: &[Terms<R::Value>]) -> Result<bool> {
        // The first is often no member, and is tried alone.
        let (first, rest) = values.split_at(values.len().min(1));
        for some in first.chunks(1).chain(rest.chunks(MEMBERS_AT_ONCE)) {
            if !self.remainders(some, false)?.iter().all(Terms::is_empty) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
