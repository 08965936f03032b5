//! Polynomials as users hold them, and their parts.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use jas_core::internal::{compare_values, element_operators, operate, scalar_operators};
use jas_core::{Element, Result, RingElem, RingFactory};

use crate::{Monomial, Order, PolyRing, Terms};

/// An element of a [`PolyRing`].
///
/// Its parts follow the ring's order; [`with_order`](Self::with_order) gives those of another.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_poly::{Order, PolyRing};
///
/// let f = PolyRing::new(QQ, ["x", "y", "z"])?.parse("3z^3 + 2xy + 1")?;
/// assert_eq!(f.leading_term().to_string(), "3*z^3");
/// assert_eq!(f.with_order(Order::lex())?.tail().to_string(), "3*z^3 + 1");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Polynomial<R: RingFactory> {
    ring: PolyRing<R>,
    terms: Terms<R::Value>,
}

impl<R: RingFactory> Polynomial<R> {
    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The coefficients with their monomials, in descending order.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (R::Elem, Monomial)> + ExactSizeIterator {
        let field = self.ring.coefficients();
        self.ring
            .unpack(&self.terms)
            .map(|(exponents, c)| (field.element(c.clone()), exponents.into()))
    }

    /// The greatest monomial, unless this is zero.
    pub fn leading_monomial(&self) -> Option<Monomial> {
        self.ring.unpack(&self.terms).next().map(|(exponents, _)| exponents.into())
    }

    /// The coefficient of the greatest monomial; zero for zero.
    pub fn leading_coefficient(&self) -> R::Elem {
        self.terms().next().map_or_else(|| self.ring.coefficients().zero(), |(c, _)| c)
    }

    /// The greatest term; zero for zero.
    #[must_use]
    pub fn leading_term(&self) -> Self {
        self.ring.element(self.ring.slice(&self.terms, 0..self.terms.len().min(1)))
    }

    /// All but the greatest term.
    #[must_use]
    pub fn tail(&self) -> Self {
        self.ring.element(self.ring.slice(&self.terms, self.terms.len().min(1)..self.terms.len()))
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, monomial: impl Into<Monomial>) -> Result<R::Elem> {
        let monomial = monomial.into();
        let wanted = self.ring.fitting(&monomial)?;
        let field = self.ring.coefficients();
        let found = self.ring.unpack(&self.terms).find(|(exponents, _)| exponents == wanted);
        Ok(found.map_or_else(|| field.zero(), |(_, c)| field.element(c.clone())))
    }

    /// The greatest total degree of a term, unless this is zero.
    pub fn degree(&self) -> Option<u128> {
        self.ring.unpack(&self.terms).map(|(exponents, _)| Monomial::from(exponents).degree()).max()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.ring.is_constant(&self.terms)
    }

    /// This divided by its leading coefficient; zero for zero.
    pub fn monic(&self) -> Result<Self> {
        let Some(leading) = self.terms.coefficients.first() else { return Ok(self.clone()) };
        Ok(self
            .ring
            .element(self.ring.scale(&self.ring.coefficients().inverse(leading)?, &self.terms)?))
    }

    /// This times a coefficient, from the left.
    pub fn scale(&self, factor: &R::Elem) -> Result<Self> {
        Ok(self
            .ring
            .element(self.ring.scale(factor.value_in(self.ring.coefficients())?, &self.terms)?))
    }

    /// The text in LaTeX, such as `\frac{1}{2} x^{2}`.
    pub fn to_latex(&self) -> String {
        crate::io::latex::expression(&self.to_string())
    }

    /// The same polynomial in the ring under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        let ring = self.ring.with_order(order)?;
        Ok(ring.element(ring.reorder(&self.ring, &self.terms)?))
    }
}

impl<R: RingFactory> RingElem for Polynomial<R> {
    type Ring = PolyRing<R>;

    fn from_value(ring: &PolyRing<R>, terms: Terms<R::Value>) -> Self {
        Self { ring: ring.clone(), terms }
    }

    fn ring(&self) -> &PolyRing<R> {
        &self.ring
    }

    fn value(&self) -> &Terms<R::Value> {
        &self.terms
    }

    fn into_value(self) -> Terms<R::Value> {
        self.terms
    }
}

impl<R: RingFactory> Eq for Polynomial<R> {}

impl<R: RingFactory> Hash for Polynomial<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}

/// An order for keys and sorting: term by term from the leading one, by monomial and then by
/// coefficient. Zero is least.
impl<R: RingFactory> Ord for Polynomial<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        let ring = &self.ring;
        if *ring != other.ring {
            return format!("{ring:?} {self}").cmp(&format!("{:?} {other}", other.ring));
        }

        for ((u, a), (v, b)) in ring.unpack(&self.terms).zip(ring.unpack(&other.terms)) {
            let by_term = ring
                .compare_exponents(&u, &v)
                .then_with(|| compare_values(ring.coefficients(), a, b));
            if by_term.is_ne() {
                return by_term;
            }
        }
        self.terms.len().cmp(&other.terms.len())
    }
}

element_operators!([R: RingFactory] Polynomial<R>);

// Numbers are scalars of every element. These are the other coefficients.
scalar_operators!([R: RingFactory<Elem = Element<R>>] Polynomial<R>, with references Element<R>,
    |ring, c| operate(|| ring.constant(c)));
scalar_operators!([R: RingFactory] Polynomial<PolyRing<R>>, with references Polynomial<R>,
    |ring, c| operate(|| ring.constant(c)));
