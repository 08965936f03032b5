//! Free modules over a polynomial ring.
//!
//! A vector is stored as one polynomial in a *flat* ring, which has further exponents, the
//! slots, that mark each term's component. Component c of rank r has the slots c and r - 1 - c,
//! so that one monomial divides another only within a component, and the module order is an
//! order of the flat ring. So all code for polynomials serves vectors. Rank one has no slots.

mod vector;

use std::borrow::Borrow;
use std::fmt;
use std::sync::Arc;

use jas_core::internal::text::abbreviate;
use jas_core::{Error, Integer, Result, RingElem, RingFactory, context};
pub use vector::Vector;

use crate::order::{Row, Rows};
use crate::{Monomial, PolyRing, Polynomial, Terms};

/// How the terms m · eᵢ of a free module compare. On a tie e₁ > e₂ > ….
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// By monomial, then by component.
    #[default]
    TermOverPosition,
    /// By component, then by monomial.
    PositionOverTerm,
    /// By m times the i-th of these monomials, then by component.
    Schreyer(Vec<Monomial>),
}

/// The free module of a finite rank over a [`PolyRing`]. Clones are cheap.
///
/// ```
/// use jas_core::QQ;
/// use jas_poly::{FreeModule, PolyRing};
///
/// let module = FreeModule::new(&PolyRing::new(QQ, ["x", "y"])?, 2)?;
/// assert_eq!(module.parse("[x, y^2 + 1]")?.leading_term().to_string(), "[0, y^2]");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone)]
pub struct FreeModule<R: RingFactory>(Arc<Parts<R>>);

struct Parts<R: RingFactory> {
    ring: PolyRing<R>,
    degrees: Vec<i64>,
    order: ModuleOrder,
    /// The components from this one on are less than all before it, and term over position.
    split: usize,
    flat: PolyRing<R>,
    /// For each component, its slots: c, r - 1 - c, whether c >= split, and a Schreyer monomial.
    slots: Vec<Vec<u64>>,
}

impl<R: RingFactory> FreeModule<R> {
    /// The module of this rank, with basis vectors of degree 0, under term over position.
    pub fn new(ring: &PolyRing<R>, rank: usize) -> Result<Self> {
        context::reserve(rank as f64 * 100.0, "a module of this rank")?;
        Self::build(ring, vec![0; rank], ModuleOrder::default(), rank)
    }

    /// The same module with these degrees of the basis vectors. They grade it, and leave its
    /// order alone.
    #[inline(never)]
    pub fn with_degrees(&self, degrees: impl Into<Vec<i64>>) -> Result<Self> {
        let degrees = degrees.into();
        self.require_rank(degrees.len(), "degrees")?;
        Self::build(self.ring(), degrees, self.order().clone(), self.split())
    }

    /// The same module under another order.
    #[inline(never)]
    pub fn with_order(&self, order: ModuleOrder) -> Result<Self> {
        if let ModuleOrder::Schreyer(monomials) = &order {
            self.require_rank(monomials.len(), "monomials")?;
            monomials.iter().try_for_each(|monomial| self.ring().fitting(monomial).map(drop))?;
        }
        Self::build(self.ring(), self.degrees().to_vec(), order, self.rank())
    }

    /// The same module with a monomial as the degree of each basis vector, as in CALI. They enter
    /// the order, which is [Schreyer's](ModuleOrder::Schreyer), and their degrees by the ring's
    /// [weights](PolyRing::degree_weights) grade the module.
    ///
    /// ```
    /// use jas_core::QQ;
    /// use jas_poly::{FreeModule, PolyRing};
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let module = FreeModule::new(&ring, 2)?.with_column_degrees(ring.parse_list("1, x^2")?)?;
    /// assert_eq!(module.degrees(), [0, 2]);
    /// assert_eq!(module.parse("[y^2, 1]")?.leading_term().to_string(), "[0, 1]");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn with_column_degrees(
        &self,
        monomials: impl IntoIterator<Item = impl Borrow<Polynomial<R>>>,
    ) -> Result<Self> {
        let ring = self.ring();
        let weights = ring.degree_weights();
        let mut shifts = Vec::new();
        let mut degrees = Vec::new();
        for monomial in monomials {
            let value = monomial.borrow().value_in(ring)?;
            if value.len() != 1 || !ring.coefficients().is_one(&value.coefficients()[0]) {
                let text = abbreviate(&ring.text(value));
                return Err(Error::input(format!("the column degree {text} is no monomial")));
            }
            let exponents = ring.exponents(value, 0);
            degrees.push(weighted_degree(&exponents, &weights)?);
            shifts.push(Monomial::from(exponents));
        }
        self.with_order(ModuleOrder::Schreyer(shifts))?.with_degrees(degrees)
    }

    /// The module of the same shape over a ring that starts with the same variables.
    pub fn over<S: RingFactory>(&self, ring: &PolyRing<S>) -> Result<FreeModule<S>> {
        FreeModule::build(ring, self.degrees().to_vec(), self.order().clone(), self.split())
    }

    /// The module with further components of these degrees, which are less than all present
    /// ones. They record cofactors and syzygies.
    pub(crate) fn with_lesser_components(&self, degrees: &[i64]) -> Result<Self> {
        Self::build(
            self.ring(),
            [self.degrees(), degrees].concat(),
            self.order().clone(),
            self.rank(),
        )
    }

    #[inline(never)]
    fn build(
        ring: &PolyRing<R>,
        degrees: Vec<i64>,
        order: ModuleOrder,
        split: usize,
    ) -> Result<Self> {
        let rank = degrees.len();
        let n = ring.variable_count();
        let slots_of = |c: usize| {
            let mut slots = vec![c as u64, (rank - 1 - c) as u64, u64::from(c >= split)];
            match &order {
                _ if rank == 1 => slots.clear(),
                ModuleOrder::Schreyer(monomials) => {
                    slots.extend(monomials.get(c).map_or(&[][..], Monomial::exponents));
                    slots.resize(3 + n, 0);
                }
                ModuleOrder::PositionOverTerm => slots[2] = c.min(split) as u64,
                ModuleOrder::TermOverPosition => {}
            }
            slots
        };
        let slots: Vec<Vec<u64>> = (0..rank).map(slots_of).collect();
        let flat = match slots.first().map_or(0, Vec::len) {
            0 => ring.clone(),
            count => {
                let shifted = |row: &Row| {
                    let shift = row.iter().filter(|_| count > 3).map(|&(v, w)| (n + 3 + v, w));
                    row.iter().copied().chain(shift).collect()
                };
                let monomials = ring.rows().rows.iter().map(shifted);
                let rows = [vec![(n + 2, -1)]].into_iter().chain(monomials).chain([vec![(n, -1)]]);
                ring.with_slots(Rows::new(n + count, rows))?
            }
        };
        Ok(Self(Arc::new(Parts { ring: ring.clone(), degrees, order, split, flat, slots })))
    }

    fn require_rank(&self, given: usize, what: &str) -> Result<()> {
        if given == self.rank() {
            return Ok(());
        }
        Err(Error::input(format!("{given} {what} are given for a module of rank {}", self.rank())))
    }

    /// The polynomial ring.
    pub fn ring(&self) -> &PolyRing<R> {
        &self.0.ring
    }

    /// The number of components.
    pub fn rank(&self) -> usize {
        self.0.degrees.len()
    }

    /// The degrees of the basis vectors.
    pub fn degrees(&self) -> &[i64] {
        &self.0.degrees
    }

    /// The module order.
    pub fn order(&self) -> &ModuleOrder {
        &self.0.order
    }

    /// The zero vector.
    pub fn zero(&self) -> Vector<R> {
        self.element(self.flat().zero_value())
    }

    /// The basis vectors e₁, e₂, ….
    pub fn basis(&self) -> Result<Vec<Vector<R>>> {
        let one = self.ring().one_value();
        (0..self.rank()).map(|c| Ok(self.element(self.join([(c, &one)])?))).collect()
    }

    /// The vector with these entries.
    pub fn vector(
        &self,
        entries: impl IntoIterator<Item = impl Borrow<Polynomial<R>>>,
    ) -> Result<Vector<R>> {
        let entries: Vec<_> = entries.into_iter().collect();
        self.require_rank(entries.len(), "entries")?;
        let values = entries
            .iter()
            .map(|entry| entry.borrow().value_in(self.ring()))
            .collect::<Result<Vec<_>>>()?;
        Ok(self.element(self.join(values.into_iter().enumerate())?))
    }
}

impl<R: RingFactory> FreeModule<R> {
    /// The ring whose values are this module's.
    pub(crate) fn flat(&self) -> &PolyRing<R> {
        &self.0.flat
    }

    /// The first of the lesser components, or the rank where there are none.
    pub(crate) fn split(&self) -> usize {
        self.0.split
    }

    /// The exponents that follow those of the variables in every term of a component.
    pub(crate) fn slots(&self, component: usize) -> &[u64] {
        &self.0.slots[component]
    }

    /// The component of a monomial of the flat ring.
    #[inline]
    pub(crate) fn component(&self, exponents: &[u64]) -> usize {
        exponents.get(self.ring().variable_count()).map_or(0, |&c| c as usize)
    }

    /// The vector with this value.
    pub(crate) fn element(&self, value: Terms<R::Value>) -> Vector<R> {
        Vector { module: self.clone(), value, entries: Default::default() }
    }

    /// The sum of these polynomials, each in its component.
    pub(crate) fn join<'a>(
        &self,
        entries: impl IntoIterator<Item = (usize, &'a Terms<R::Value>)>,
    ) -> Result<Terms<R::Value>> {
        let mut sum = self.flat().builder();
        let mut flat = Vec::new();
        for (component, entry) in entries {
            self.ring().for_each_term(entry, |exponents, c| {
                flat.clear();
                flat.extend(exponents.iter().chain(self.slots(component)));
                sum.push(&flat, c.clone())
            })?;
        }
        sum.finish()
    }

    /// The polynomial in each component.
    #[inline(never)]
    pub(crate) fn entries(&self, value: &Terms<R::Value>) -> Result<Vec<Terms<R::Value>>> {
        let mut entries: Vec<_> = (0..self.rank()).map(|_| self.ring().builder()).collect();
        let n = self.ring().variable_count();
        self.flat().for_each_term(value, |flat, c| {
            entries[self.component(flat)].push(&flat[..n], c.clone())
        })?;
        entries.into_iter().map(|entry| entry.finish()).collect()
    }

    /// Moves a value of `source` here. `component` gives each component's new place, or `None`
    /// to drop it. Variables keep their positions: further ones are absent, missing ones set to 1.
    pub(crate) fn remap(
        &self,
        source: &Self,
        value: &Terms<R::Value>,
        component: impl Fn(usize) -> Option<usize>,
    ) -> Result<Terms<R::Value>> {
        let n = self.ring().variable_count();
        let shared = n.min(source.ring().variable_count());
        self.flat().remap(source.flat(), value, |old, new| {
            new[..shared].copy_from_slice(&old[..shared]);
            component(source.component(old))
                .map(|c| new[n..].copy_from_slice(self.slots(c)))
                .is_some()
        })
    }

    /// Moves values of a module of the same rank here, with variables matched by name. Those that
    /// this ring lacks are set to 1.
    #[inline(never)]
    pub(crate) fn moved_from(
        &self,
        source: &Self,
        values: &[Terms<R::Value>],
    ) -> Result<Vec<Terms<R::Value>>> {
        let names = source.ring().variable_names().iter().enumerate();
        let places: Vec<_> = names
            .filter_map(|(from, name)| Some((from, self.ring().find_variable(name)?)))
            .collect();
        let moved = |value| {
            self.flat().remap(source.flat(), value, |old, new| {
                places.iter().for_each(|&(from, to)| new[to] = old[from]);
                let slots = self.slots(source.component(old));
                new[self.ring().variable_count()..].copy_from_slice(slots);
                true
            })
        };
        values.iter().map(moved).collect()
    }

    /// A polynomial as the value of the flat ring that multiplies vectors by it.
    #[inline(never)]
    pub(crate) fn scalar(&self, polynomial: &Terms<R::Value>) -> Result<Terms<R::Value>> {
        self.flat().remap(self.ring(), polynomial, |old, new| {
            new[..old.len()].copy_from_slice(old);
            true
        })
    }
}

fn weighted_degree(exponents: &[u64], weights: &[u64]) -> Result<i64> {
    let mut degree = Integer::ZERO;
    for (&exponent, &weight) in exponents.iter().zip(weights) {
        degree.add_product(&exponent.into(), &weight.into());
    }
    degree.to_i64().ok_or_else(|| Error::limit("a column degree passes the limit of 63 bits"))
}

/// The ring as a module of rank one, whose values are the ring's own.
impl<R: RingFactory> From<&PolyRing<R>> for FreeModule<R> {
    fn from(ring: &PolyRing<R>) -> Self {
        let (ring, flat, order) = (ring.clone(), ring.clone(), ModuleOrder::default());
        Self(Arc::new(Parts { ring, degrees: vec![0], order, split: 1, flat, slots: vec![vec![]] }))
    }
}

impl<R: RingFactory> PartialEq for FreeModule<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.ring() == other.ring()
                && self.degrees() == other.degrees()
                && self.0.slots == other.0.slots
    }
}

impl<R: RingFactory> Eq for FreeModule<R> {}

impl<R: RingFactory> fmt::Display for FreeModule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        jas_core::internal::pad(f, &format!("{}^{}", self.ring(), self.rank()))
    }
}

impl<R: RingFactory> fmt::Debug for FreeModule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rank = self.rank();
        let ring = self.ring();
        write!(f, "rank {rank} ({:?}, degrees {:?}) over {ring:?}", self.order(), self.degrees())
    }
}
