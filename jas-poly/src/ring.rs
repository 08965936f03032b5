//! The description of a polynomial ring: coefficients, variables, order and relations.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;
use jas_core::internal::text::{abbreviate, is_name};
use jas_core::{Error, Result, RingElem, RingFactory};

use crate::order::Rows;
use crate::packed::{LEVELS, Layout};
use crate::solvable::RelationTable;
use crate::{Monomial, Order, Polynomial};

/// The ring of sparse polynomials in named variables over the ring `R`. Clones are cheap.
///
/// It is a [`RingFactory`] itself, so it can be the coefficients of another. With
/// [relations](Self::with_relations) it is a solvable algebra.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_poly::{Order, PolyRing};
///
/// let ring = PolyRing::new(QQ, ["x", "y"])?.with_order(Order::lex())?;
/// assert_eq!(ring.parse("y^5 + x/2")?.to_string(), "1/2*x + y^5");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone)]
pub struct PolyRing<R: RingFactory>(Arc<Parts<R>>);

struct Parts<R: RingFactory> {
    coefficients: R,
    monomials: Arc<Monomials>,
    relations: Option<Arc<RelationTable<R>>>,
}

/// All that does not depend on the coefficients.
struct Monomials {
    names: Vec<String>,
    index: HashMap<String, usize>,
    order: Order,
    rows: Rows,
    global: Vec<bool>,
    base_level: u8,
    layouts: [OnceLock<Layout>; LEVELS as usize],
}

impl Monomials {
    fn new(
        names: Vec<String>,
        order: Order,
        rows: impl FnOnce(&Order, &HashMap<String, usize>) -> Result<Rows>,
    ) -> Result<Arc<Self>> {
        let mut index = HashMap::with_capacity(names.len());
        for (i, name) in names.iter().enumerate() {
            if index.insert(name.clone(), i).is_some() {
                return Err(Error::input(format!(
                    "the variable `{}` is declared twice",
                    abbreviate(name)
                )));
            }
        }
        let rows = rows(&order, &index)?;
        let global = rows.global_variables();
        let base_level = Layout::base_level(&rows);
        Ok(Arc::new(Self {
            names,
            index,
            order,
            rows,
            global,
            base_level,
            layouts: Default::default(),
        }))
    }
}

impl<R: RingFactory> PolyRing<R> {
    /// The ring in these variables, greatest first, under degrevlex.
    pub fn new(
        coefficients: R,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Self::ordered(
            coefficients,
            variables.into_iter().map(Into::into).collect(),
            Order::default(),
        )
    }

    /// The ring in these variables under this order.
    #[inline(never)]
    pub(crate) fn ordered(coefficients: R, names: Vec<String>, order: Order) -> Result<Self> {
        if let Some(name) = names.iter().find(|name| !is_name(name)) {
            let name = abbreviate(name);
            return Err(Error::input(format!("`{}` cannot name a variable", name.escape_debug())));
        }
        Self::checked(coefficients, Monomials::new(names, order, Rows::resolve)?)
    }

    #[inline(never)]
    fn checked(coefficients: R, monomials: Arc<Monomials>) -> Result<Self> {
        if let Some(name) =
            monomials.names.iter().find(|name| coefficients.named_value(name).is_some())
        {
            return Err(Error::input(format!(
                "the variable `{name}` is already a name in {coefficients}"
            )));
        }
        Ok(Self(Arc::new(Parts { coefficients, monomials, relations: None })))
    }

    /// The same ring under another order.
    #[inline(never)]
    pub fn with_order(&self, order: Order) -> Result<Self> {
        let monomials = Monomials::new(self.variable_names().to_vec(), order, Rows::resolve)?;
        self.with_parts(monomials, self.0.relations.clone()).check_solvable()
    }

    /// The commutative ring with the same variables and order over other coefficients.
    pub fn with_coefficients<S: RingFactory>(&self, coefficients: S) -> Result<PolyRing<S>> {
        PolyRing::checked(coefficients, self.0.monomials.clone())
    }

    /// The ring with further central variables at the end, under an order on all of them.
    /// Their names are `stem` and a number, unused so far.
    pub(crate) fn with_fresh_variables(
        &self,
        stem: &str,
        count: usize,
        order: impl FnOnce(Order, &[String]) -> Order,
    ) -> Result<Self> {
        let names = [self.variable_names(), &self.fresh_names(stem, count)].concat();
        let order = order(
            self.order().carried(self.variable_names(), &names),
            &names[self.variable_count()..],
        );
        self.with_parts(Monomials::new(names, order, Rows::resolve)?, self.0.relations.clone())
            .check_solvable()
    }

    /// Names made of `stem` and a number that mean nothing in this ring.
    #[inline(never)]
    pub fn fresh_names(&self, stem: &str, count: usize) -> Vec<String> {
        let names = (0usize..).map(|i| format!("{stem}{i}"));
        names.filter(|name| self.named_value(name).is_none()).take(count).collect()
    }

    /// The ring with further unnamed central variables, compared by `rows`.
    #[inline(never)]
    pub(crate) fn with_slots(&self, rows: Rows) -> Result<Self> {
        let slots = (self.variable_count()..rows.variables).map(|i| format!("#{i}"));
        let names = self.variable_names().iter().cloned().chain(slots).collect();
        let monomials = Monomials::new(names, self.order().clone(), |_, _| Ok(rows))?;
        Ok(self.with_parts(monomials, self.0.relations.clone()))
    }

    pub(crate) fn with_table(&self, relations: Option<Arc<RelationTable<R>>>) -> Self {
        self.with_parts(self.0.monomials.clone(), relations)
    }

    fn with_parts(
        &self,
        monomials: Arc<Monomials>,
        relations: Option<Arc<RelationTable<R>>>,
    ) -> Self {
        Self(Arc::new(Parts { coefficients: self.0.coefficients.clone(), monomials, relations }))
    }

    /// The coefficient ring.
    #[inline]
    pub fn coefficients(&self) -> &R {
        &self.0.coefficients
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        &self.0.monomials.order
    }

    /// The names of the variables.
    pub fn variable_names(&self) -> &[String] {
        &self.0.monomials.names
    }

    /// The number of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.monomials.names.len()
    }

    /// The position of a variable.
    pub fn variable_index(&self, name: &str) -> Result<usize> {
        self.find_variable(name).ok_or_else(|| {
            let name = abbreviate(name);
            let ring = abbreviate(&self.to_string());
            Error::input(format!("`{name}` is not a variable of {ring}"))
        })
    }

    pub(crate) fn find_variable(&self, name: &str) -> Option<usize> {
        self.0.monomials.index.get(name).copied()
    }

    /// The variable with this name.
    pub fn variable(&self, name: &str) -> Result<Polynomial<R>> {
        Ok(self.element(self.variable_value(self.variable_index(name)?)))
    }

    /// All variables.
    pub fn variables(&self) -> Vec<Polynomial<R>> {
        (0..self.variable_count()).map(|i| self.element(self.variable_value(i))).collect()
    }

    /// A coefficient as a polynomial.
    pub fn constant(&self, coefficient: &R::Elem) -> Result<Polynomial<R>> {
        Ok(self.element(self.constant_value(coefficient.value_in(self.coefficients())?.clone())))
    }

    /// The sum of terms, given in any sequence.
    pub fn from_terms(
        &self,
        terms: impl IntoIterator<Item = (R::Elem, impl Into<Monomial>)>,
    ) -> Result<Polynomial<R>> {
        let mut sum = self.builder();
        for (coefficient, monomial) in terms {
            Error::unless_same(self.coefficients(), coefficient.ring())?;
            sum.push(self.fitting(&monomial.into())?, coefficient.into_value())?;
        }
        Ok(self.element(sum.finish()?))
    }

    pub(crate) fn fitting<'a>(&self, monomial: &'a Monomial) -> Result<&'a [u64]> {
        let given = monomial.exponents().len();
        let count = self.variable_count();
        if given != count {
            return Err(Error::input(format!(
                "a monomial has {given} exponents for {count} variables"
            )));
        }
        Ok(monomial.exponents())
    }

    /// Compares two monomials in the order.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Result<Ordering> {
        Ok(self.compare_exponents(self.fitting(a)?, self.fitting(b)?))
    }

    /// Compares two exponent vectors in the order.
    pub(crate) fn compare_exponents(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.rows().compare(a, b)
    }

    /// Whether every variable is greater than 1, so that the order is a well-order.
    pub fn is_global(&self) -> bool {
        self.global_variables().iter().all(|&global| global)
    }

    /// Whether every variable is less than 1.
    pub fn is_local(&self) -> bool {
        self.global_variables().iter().all(|&global| !global)
    }

    /// For each variable, whether it is greater than 1.
    pub(crate) fn global_variables(&self) -> &[bool] {
        &self.0.monomials.global
    }

    /// The degree of each variable: its weight in a degree order, and otherwise 1.
    pub fn degree_weights(&self) -> Vec<u64> {
        self.rows().grading().unwrap_or_else(|| vec![1; self.variable_count()])
    }

    /// Whether the order first compares the degree that [`Self::degree_weights`] gives.
    pub(crate) fn has_degree_order(&self) -> bool {
        self.variable_count() == 0 || self.rows().grading().is_some()
    }

    /// The rows of weights that the order compares in turn, as (variable, weight).
    pub(crate) fn order_rows(&self) -> &[Vec<(usize, i64)>] {
        &self.rows().rows
    }

    pub(crate) fn rows(&self) -> &Rows {
        &self.0.monomials.rows
    }

    #[inline]
    pub(crate) fn table(&self) -> Option<&RelationTable<R>> {
        self.0.relations.as_deref()
    }

    #[inline]
    pub(crate) fn base_level(&self) -> u8 {
        self.0.monomials.base_level
    }

    #[inline]
    pub(crate) fn layout(&self, level: u8) -> &Layout {
        self.0.monomials.layouts[usize::from(level)].get_or_init(|| Layout::new(self.rows(), level))
    }
}

impl<R: RingFactory> PartialEq for PolyRing<R> {
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.coefficients() == other.coefficients()
                && self.variable_names() == other.variable_names()
                && self.rows() == other.rows()
                && self.table() == other.table()
    }
}

impl<R: RingFactory> Eq for PolyRing<R> {}

impl<R: RingFactory> std::hash::Hash for PolyRing<R> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.variable_names().hash(state);
    }
}

/// As `QQ[x,y]`. The `Debug` form adds the order and the relations.
impl<R: RingFactory> fmt::Display for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.coefficients(), self.variable_names().join(","))
    }
}

impl<R: RingFactory> fmt::Debug for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} under {}", self.order())?;
        self.relations().iter().try_for_each(|(b, a, product)| write!(f, ", {b}*{a} = {product}"))
    }
}
