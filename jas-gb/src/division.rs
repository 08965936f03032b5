//! Division with remainder by a list of polynomials or vectors, under any order.

use jas_core::{Error, Result, RingElem, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Polynomial, Terms, Vector};

use crate::engine::Divider;
use crate::skeleton::sort_by_leads;
use crate::transform::Record;
use crate::{Algorithm, Basis, Options, Side};

/// How many steps that raise the ecart are spent on a question of membership.
const PATIENCE: usize = 12;

/// A standard representation: unit · dividend = Σ quotients\[i\] · divisors\[i\] + remainder.
///
/// For [`Side::Right`] the unit and the quotients stand on the right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<R: RingFactory, T = Polynomial<R>> {
    /// Has the leading monomial 1. Under a global order it is 1, except in a pseudo-division.
    pub unit: Polynomial<R>,
    /// One for each divisor.
    pub quotients: Vec<Polynomial<R>>,
    /// No divisor reduces its leading term.
    pub remainder: T,
}

impl<R: RingFactory, T> Division<R, T> {
    fn map<U>(self, convert: impl FnOnce(T) -> U) -> Division<R, U> {
        Division { unit: self.unit, quotients: self.quotients, remainder: convert(self.remainder) }
    }
}

/// A list to divide by, which need not be a basis.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_gb::Divisors;
/// use jas_poly::PolyRing;
///
/// let ring = PolyRing::new(QQ, ["x", "y"])?;
/// let division = Divisors::of_polynomials(&ring, &[ring.parse("xy - 1")?])?.divide(&ring.parse("x^2 y + y")?)?;
/// assert_eq!(division.quotients, [ring.parse("x")?]);
/// assert_eq!(division.remainder, ring.parse("x + y")?);
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Divisors<R: RingFactory> {
    module: FreeModule<R>,
    values: Vec<Terms<R::Value>>,
    complete: bool,
    options: Options,
}

pub(crate) fn polynomial_values<R: RingFactory>(
    module: &FreeModule<R>,
    polynomials: &[Polynomial<R>],
) -> Result<Vec<Terms<R::Value>>> {
    if module.rank() != 1 {
        return Err(Error::input(format!("a polynomial is no vector of {module}")));
    }
    polynomials.iter().map(|polynomial| polynomial.value_in(module.ring()).cloned()).collect()
}

pub(crate) fn vector_values<R: RingFactory>(
    module: &FreeModule<R>,
    vectors: &[Vector<R>],
) -> Result<Vec<Terms<R::Value>>> {
    vectors.iter().map(|vector| vector.value_in(module).cloned()).collect()
}

impl<R: RingFactory> Divisors<R> {
    /// These polynomials.
    pub fn of_polynomials(ring: &PolyRing<R>, divisors: &[Polynomial<R>]) -> Result<Self> {
        Self::new(&ring.into(), &polynomial_values(&ring.into(), divisors)?)
    }

    /// These vectors.
    pub fn of_vectors(module: &FreeModule<R>, divisors: &[Vector<R>]) -> Result<Self> {
        Self::new(module, &vector_values(module, divisors)?)
    }

    /// These values of the module's flat ring.
    pub(crate) fn new(module: &FreeModule<R>, divisors: &[Terms<R::Value>]) -> Result<Self> {
        Ok(Self {
            module: module.clone(),
            values: divisors.to_vec(),
            complete: true,
            options: Options::new(),
        })
    }

    /// Whether terms after the leading one are reduced too, as they are by default. Under an
    /// order that is not global, that goes only as far as the ecart allows.
    #[must_use]
    pub fn complete(self, complete: bool) -> Self {
        Self { complete, ..self }
    }

    /// Takes the side, the ecart vector and pseudo-reduction from these options.
    #[must_use]
    pub fn options(self, options: &Options) -> Self {
        let side = if options.side == Side::Right { Side::Right } else { Side::Left };
        Self {
            options: Options {
                side,
                ecart: options.ecart.clone(),
                pseudo: options.pseudo,
                ..Options::new()
            },
            ..self
        }
    }

    /// Divides a polynomial.
    pub fn divide(&self, dividend: &Polynomial<R>) -> Result<Division<R>> {
        let dividend = polynomial_values(&self.module, std::slice::from_ref(dividend))?;
        Ok(self.divide_values(&dividend)?.remove(0).map(|rest| self.module.ring().element(rest)))
    }

    /// Divides a vector.
    pub fn divide_vector(&self, dividend: &Vector<R>) -> Result<Division<R, Vector<R>>> {
        let dividend = std::slice::from_ref(dividend.value_in(&self.module)?);
        Ok(self.divide_values(dividend)?.remove(0).map(|rest| self.module.element(rest)))
    }

    /// The remainders of polynomials, without the cost of quotients.
    pub fn reduce(&self, dividends: &[Polynomial<R>]) -> Result<Vec<Polynomial<R>>> {
        let remainders = self.remainders(&polynomial_values(&self.module, dividends)?)?;
        Ok(remainders.into_iter().map(|rest| self.module.ring().element(rest)).collect())
    }

    /// Divides values of the flat ring.
    #[inline(never)]
    pub(crate) fn divide_values(
        &self,
        dividends: &[Terms<R::Value>],
    ) -> Result<Vec<Division<R, Terms<R::Value>>>> {
        // One more component records the unit.
        let record = Record::new(&self.module, &self.values, 1)?;
        let count = self.values.len();
        let divider =
            Divider::new(&record.module, &record.tag_all(&self.values)?, true, &self.options)?;
        let tagged = dividends
            .iter()
            .map(|dividend| record.tag(dividend, count))
            .collect::<Result<Vec<_>>>()?;

        let read = |tagged| {
            let factors = record.factors(tagged)?.into_iter();
            let mut factors: Vec<_> =
                factors.map(|factor| self.module.ring().element(factor)).collect();
            let unit = factors.remove(count);
            Ok(Division {
                unit,
                quotients: factors.iter().map(|q| -q).collect(),
                remainder: record.value(tagged)?,
            })
        };
        divider.remainders(&tagged, self.complete)?.iter().map(read).collect()
    }

    /// The remainders of values of the flat ring.
    pub(crate) fn remainders(&self, dividends: &[Terms<R::Value>]) -> Result<Vec<Terms<R::Value>>> {
        Divider::new(&self.module, &self.values, false, &self.options)?
            .remainders(dividends, self.complete)
    }

    /// Whether these values lie in the module of `generators`, whose standard basis this list is.
    ///
    /// Mora's normal form can take very long to reach zero. Values that it does not settle soon
    /// are members if adding them brings no new leading term.
    #[inline(never)]
    pub(crate) fn spans(
        &self,
        generators: &[Terms<R::Value>],
        values: &[Terms<R::Value>],
    ) -> Result<bool> {
        let mut divider = Divider::new(&self.module, &self.values, false, &self.options)?;
        divider.patience = PATIENCE;
        let mut open = Vec::new();
        for value in values {
            match divider.remainders(std::slice::from_ref(value), false)?.remove(0) {
                rest if rest.is_empty() => {}
                rest if divider.reduces_lead(&rest) => open.push(value.clone()),
                _ => return Ok(false),
            }
        }
        if open.is_empty() {
            return Ok(true);
        }
        let all = [generators, &open].concat();
        let lazard = Options::new().algorithm(Algorithm::Lazard);
        let leads = Basis::compute(&self.module, &all, &lazard)?.leading_values();
        Ok(leads.iter().all(|lead| divider.reduces_lead(lead)))
    }

    /// Whether the list is a Gröbner or standard basis; over a Euclidean ring, a strong one.
    #[inline(never)]
    pub fn is_basis(&self) -> Result<bool> {
        let basis =
            Basis::compute(&self.module, &self.values, &self.options.clone().reduced(false))?;
        if !basis.is_reduced() {
            return Ok(true);
        }
        let divider = Divider::new(&self.module, &self.values, false, &self.options)?;
        Ok(basis.leading_values().iter().all(|lead| divider.reduces_lead(lead)))
    }

    /// Generators of the same ideal or module, none of which reduces another, by ascending
    /// leading monomial. Of a basis this makes the minimal and reduced one.
    #[inline(never)]
    pub fn interreduced(&self) -> Result<Self> {
        let divider_of =
            |values: &[Terms<R::Value>]| Divider::new(&self.module, values, false, &self.options);
        let mut waiting: Vec<_> =
            self.values.iter().filter(|value| !value.is_empty()).rev().cloned().collect();
        sort_by_leads(&self.module, &mut waiting);
        waiting.reverse();

        let mut divider = divider_of(&[])?;
        let mut kept = Vec::new();
        while let Some(next) = waiting.pop() {
            let rest = divider.remainders(&[next], false)?.remove(0);
            if rest.is_empty() {
                continue;
            }

            // Those that the new one reduces must be looked at again.
            let count = kept.len();
            let single = divider_of(std::slice::from_ref(&rest))?;
            waiting.extend(kept.extract_if(.., |other| single.reduces_lead(other)));
            let is_current = kept.len() == count && divider.push(&rest)?;
            kept.push(rest);
            if !is_current {
                divider = divider_of(&kept)?;
            }
        }

        sort_by_leads(&self.module, &mut kept);
        if self.complete {
            kept = Divider::new(&self.module, &kept, false, &self.options)?.with_reduced_tails()?;
        }
        Ok(Self {
            module: self.module.clone(),
            values: kept,
            complete: self.complete,
            options: self.options.clone(),
        })
    }

    /// The list as polynomials; a vector gives all its entries.
    pub fn polynomials(&self) -> Vec<Polynomial<R>> {
        self.vectors().iter().flat_map(Vector::entries).collect()
    }

    /// The list as vectors.
    pub fn vectors(&self) -> Vec<Vector<R>> {
        self.values.iter().map(|value| self.module.element(value.clone())).collect()
    }

    /// The list as values of the flat ring.
    pub(crate) fn into_values(self) -> Vec<Terms<R::Value>> {
        self.values
    }
}
