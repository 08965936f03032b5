//! Factorisation into irreducible polynomials.
//!
//! The coefficients are lowered to a run-time ring and [taken apart](nested), level by level, down
//! to the integers, a number field or a finite field. There [repeated factors](squarefree) are split off, and the
//! rest is found from [modular images](modular).

mod algebraic;
mod bivariate;
mod finite;
mod frobenius;
mod integers;
mod lifting;
mod modular;
mod nested;
mod number_field;
mod recast;
mod regroup;
mod segment;
mod squarefree;
mod supplied;

use std::cmp::Reverse;
use std::fmt;

use jas_core::internal::Arrange;
use jas_core::{Error, Rational, Result, RingElem, RingFactory};

use self::nested::Depth;
use crate::toolkit::Value;
use crate::tower::Lowered;
use crate::{PolyRing, Polynomial};

/// A polynomial as a constant times powers of polynomials of positive degree.
///
/// Each factor is its own [primitive part](Polynomial::primitive_part): monic over a finite or
/// algebraic field, and without denominators or content otherwise. The factors are sorted by
/// degree, then by their terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<R: RingFactory> {
    ring: PolyRing<R>,
    unit: R::Elem,
    factors: Vec<(Polynomial<R>, u64)>,
}

impl<R: RingFactory> Factorization<R> {
    /// The constant. Over a ring that is no field it is the [content](Polynomial::content), which
    /// is not factored further.
    pub fn unit(&self) -> &R::Elem {
        &self.unit
    }

    /// The factors with their multiplicities.
    pub fn factors(&self) -> &[(Polynomial<R>, u64)] {
        &self.factors
    }

    /// The factors with their multiplicities, without a copy.
    pub fn into_factors(self) -> Vec<(Polynomial<R>, u64)> {
        self.factors
    }

    /// The polynomial, multiplied out.
    pub fn product(&self) -> Result<Polynomial<R>> {
        let times = |product: Polynomial<R>, (f, power): &(Polynomial<R>, u64)| {
            product.try_mul(&f.pow(*power)?)
        };
        self.factors.iter().try_fold(self.ring.constant(&self.unit)?, times)
    }

    #[inline(never)]
    fn new(f: &Polynomial<R>, powers: Vec<(Value<R>, u64)>) -> Result<Self> {
        let ring = f.ring();
        let field = ring.coefficients();

        let mut unit = f.leading_coefficient().into_value();
        let mut factors = Vec::new();
        for (factor, power) in powers {
            let (_, factor) = ring.primitive_of(&factor)?;
            unit = field.divide(&unit, &field.pow(&factor.coefficients()[0], power)?)?;
            factors.push((ring.element(factor), power));
        }

        if factors.len() > 1 {
            factors.arrange_by_key(|(factor, _)| sort_key(factor));
        }
        Ok(Self { ring: ring.clone(), unit: field.element(unit), factors })
    }
}

/// The [factors](Factorization::factors) with their multiplicities, without the unit.
impl<R: RingFactory> IntoIterator for Factorization<R> {
    type Item = (Polynomial<R>, u64);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.into_iter()
    }
}

impl<'a, R: RingFactory> IntoIterator for &'a Factorization<R> {
    type Item = &'a (Polynomial<R>, u64);
    type IntoIter = std::slice::Iter<'a, (Polynomial<R>, u64)>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.iter()
    }
}

/// A term as it is compared: by descending exponents, and then by its number or else its text.
type TermKey = (Reverse<Vec<u64>>, Option<Rational>, String);

/// The place of a factor, which depends on no random choice.
#[inline(never)]
fn sort_key<R: RingFactory>(factor: &Polynomial<R>) -> (Option<u128>, Vec<TermKey>) {
    let field = factor.ring().coefficients();
    let mut terms = Vec::new();
    for (exponents, c) in factor.ring().unpack(factor.value()) {
        let number = field.to_rational(c);
        let text = if number.is_some() { String::new() } else { field.text(c) };
        terms.push((Reverse(exponents), number, text));
    }
    (factor.degree(), terms)
}

/// As `-2*x*(x + y)^3`, which the ring reads back.
impl<R: RingFactory> fmt::Display for Factorization<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.factors.is_empty() {
            return jas_core::internal::pad(f, &self.unit.to_string());
        }
        let wrapped = |text: String| if text.contains(' ') { format!("({text})") } else { text };
        let unit = (!self.unit.is_one()).then(|| wrapped(self.unit.to_string()));
        let powers = self.factors.iter().map(|(factor, power)| match (factor.to_string(), power) {
            (text, 1) => wrapped(text),
            (text, _) if jas_core::internal::text::is_name(&text) => format!("{text}^{power}"),
            (text, _) => format!("({text})^{power}"),
        });
        jas_core::internal::pad(f, &unit.into_iter().chain(powers).collect::<Vec<_>>().join("*"))
    }
}

impl<R: RingFactory> Polynomial<R> {
    #[inline(never)]
    fn split(&self, depth: Depth) -> Result<Factorization<R>> {
        let ring = self.ring();
        ring.require_commutative("factorisation")?;
        if !ring.is_domain() {
            return Err(Error::unable(format!(
                "factors are not unique in {ring}, which may have zero divisors"
            )));
        }
        if self.is_constant() {
            return Factorization::new(self, Vec::new());
        }

        let lowered = Lowered::new(ring)?.ok_or_else(|| nested::unable(ring.coefficients()))?;
        let mut powers = Vec::new();
        for (factor, power) in nested::split(&lowered.ring, &*lowered.lower(self.value())?, depth)?
        {
            powers.push((lowered.raise(&factor)?, power));
        }
        Factorization::new(self, powers)
    }

    /// The irreducible factors. Zero and the other constants have none, and are their own
    /// [unit](Factorization::unit).
    ///
    /// The coefficients may be ZZ, the Gaussian integers, QQ or a prime field, with polynomials,
    /// fractions and algebraic extensions on top in any nesting. A ring of your own is
    /// [presented](jas_core::Presented) as such, or has [`Factoring`](jas_core::Factoring). Other
    /// rings give an error of kind
    /// [`Unable`](jas_core::ErrorKind::Unable).
    ///
    /// ```
    /// use jas_core::{RingFactory, ZZ};
    ///
    /// let f = jas_poly::PolyRing::new(ZZ, ["x", "y"])?.parse("2x^3 + 2x^2 y - 2x y^2 - 2y^3")?;
    /// assert_eq!(f.factor()?.to_string(), "2*(x - y)*(x + y)^2");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Factorization<R>> {
        self.split(Depth::Irreducible)
    }

    /// For each multiplicity that occurs, the product of the irreducible factors that have it.
    pub fn squarefree_decomposition(&self) -> Result<Factorization<R>> {
        let ring = self.ring();
        let mut parts: Vec<(Value<R>, u64)> = Vec::new();
        for (factor, power) in self.split(Depth::Squarefree)?.factors {
            match parts.iter_mut().find(|part| part.1 == power) {
                Some((part, _)) => *part = ring.mul(part, factor.value())?,
                None => parts.push((factor.into_value(), power)),
            }
        }
        Factorization::new(self, parts)
    }

    /// The product of the distinct irreducible factors of positive degree; zero for zero.
    pub fn squarefree_part(&self) -> Result<Self> {
        let start = if self.is_zero() { self.clone() } else { self.ring().one() };
        self.split(Depth::Squarefree)?
            .factors
            .iter()
            .try_fold(start, |product, (f, _)| product.try_mul(f))
    }

    /// Whether this has positive degree and is no product of two non-units.
    pub fn is_irreducible(&self) -> Result<bool> {
        let factorization = self.factor()?;
        Ok(matches!(factorization.factors[..], [(_, 1)]) && factorization.unit.is_unit()?)
    }

    /// The roots in the coefficient ring with their multiplicities, for a non-zero polynomial in
    /// which at most one variable occurs. Numbers come first, in ascending order. Over a finite
    /// field they come from gcd(f, x^q - x), which is far quicker than factoring.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    ///
    /// let f = jas_poly::PolyRing::new(QQ, ["x"])?.parse("(2x - 1)^2 (x^2 - 2)")?;
    /// assert_eq!(f.roots()?, [(QQ.parse("1/2")?, 2)]);
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    #[inline(never)]
    pub fn roots(&self) -> Result<Vec<(R::Elem, u64)>> {
        if self.is_zero() {
            return Err(Error::undefined("every element is a root of zero"));
        }
        if let [x, y, ..] = self.occurring_variables()[..] {
            return Err(Error::input(format!(
                "roots need one variable, but `{x}` and `{y}` both occur"
            )));
        }
        let field = self.ring().coefficients();

        let mut roots = Vec::new();
        for (factor, power) in self.split(Depth::Linear)?.factors {
            if factor.degree() == Some(1)
                && let Some(root) = factor.linear_root()?
            {
                roots.push((field.element(root), power));
            }
        }

        roots.arrange_by_key(|(root, _)| {
            let number = field.to_rational(root.value());
            (number.is_none(), number)
        });
        Ok(roots)
    }

    /// The root of a linear polynomial in one variable, if it lies in the coefficient ring.
    fn linear_root(&self) -> Result<Option<R::Value>> {
        let field = self.ring().coefficients();
        let [first, second] = self.value().coefficients() else {
            return Ok(Some(field.zero_value()));
        };

        // Under a local order the constant leads.
        match self.leading_term().is_constant() {
            true => field.checked_divide(&field.neg(first), second),
            false => field.checked_divide(&field.neg(second), first),
        }
    }

    /// `(u, g)` with u · g = self, where u gathers the irreducible factors whose leading monomial
    /// is 1: those that a local or mixed order makes units. This is CALI's `factorunits`, and g
    /// alone its `deleteunits`. Under a global order u is 1.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    /// use jas_poly::{Order, PolyRing};
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?.with_order(Order::negdegrevlex())?;
    /// let (unit, rest) = ring.parse("(1 - x)(y^2 - x^3)")?.split_units()?;
    /// assert_eq!((unit, rest), (ring.parse("1 - x")?, ring.parse("y^2 - x^3")?));
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn split_units(&self) -> Result<(Self, Self)> {
        let mut unit = self.ring().one();
        if self.ring().is_global() {
            return Ok((unit, self.clone()));
        }
        for (factor, power) in self.factor()?.factors {
            if factor.leading_term().is_constant() && factor.leading_coefficient().is_unit()? {
                unit = unit.try_mul(&factor.pow(power)?)?;
            }
        }
        let rest = self.try_div(&unit)?;
        Ok((unit, rest))
    }
}
