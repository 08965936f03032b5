//! What solving returns, and its table.

use std::fmt;
use std::sync::Arc;

use jas_core::internal::pad;
use jas_core::{Error, Integer, Rational, Rationals, Result, RingFactory};
use jas_poly::Polynomial;

use super::parametrisation::Origin;
use super::{Interval, RealAlgebraic, whole};

/// The solutions of a system. They display as a table, whose [`Coordinate`]s obey a precision.
#[derive(Clone, Debug)]
pub struct Solutions<R: RingFactory> {
    pub(super) variables: Vec<String>,
    /// The field that the listed ones lie in, unless they are real or complex numbers.
    pub(super) domain: Option<String>,
    pub(super) counts: [Integer; 2],
    pub(super) points: Vec<Solution<R>>,
    pub(super) proved: bool,
    /// The number of real solutions, where there are sign conditions that they may not meet.
    pub(super) real_before_signs: Option<usize>,
}

/// One solution.
#[derive(Clone, Debug)]
pub struct Solution<R: RingFactory> {
    pub(super) variables: Arc<[String]>,
    pub(super) coordinates: Vec<Coordinate<R>>,
    pub(super) multiplicity: Integer,
    pub(super) is_real: bool,
}

/// The value of one variable. It displays exactly where that is known and short, and otherwise as
/// its [decimal](Self::decimal). Over the rationals, a precision such as `{:.3}` gives that many
/// decimal places, if they are known.
#[derive(Clone, Debug)]
pub struct Coordinate<R: RingFactory> {
    pub(super) exact: Option<R::Elem>,
    pub(super) parts: Option<Box<[Interval; 2]>>,
    pub(super) decimal: String,
    pub(super) source: Option<Source>,
}

/// Where a real or complex coordinate can be had exactly.
#[derive(Clone)]
pub(super) struct Source {
    pub(super) origin: Arc<Origin>,
    pub(super) variable: usize,
    pub(super) is_conjugate: bool,
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").finish_non_exhaustive()
    }
}

impl<R: RingFactory> Solutions<R> {
    /// The names that the coordinates belong to.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of distinct solutions in the algebraic closure, listed or not.
    pub fn count(&self) -> &Integer {
        &self.counts[0]
    }

    /// Their number with multiplicities, which is the colength of the ideal.
    pub fn count_with_multiplicities(&self) -> &Integer {
        &self.counts[1]
    }

    /// The number of real solutions, whatever their signs, if the coordinates are numbers.
    pub fn real_count(&self) -> Option<usize> {
        let listed = || self.points.iter().filter(|point| point.is_real).count();
        self.domain.is_none().then(|| self.real_before_signs.unwrap_or_else(listed))
    }

    /// The solutions that were asked for: the real ones first, and by ascending coordinates.
    pub fn points(&self) -> &[Solution<R>] {
        &self.points
    }

    /// Whether no step relied on chance. [`Context::certify`](jas_core::Context::certify) makes
    /// sure of that.
    pub fn is_proved(&self) -> bool {
        self.proved
    }
}

impl<R: RingFactory> Solution<R> {
    /// One for each variable.
    pub fn coordinates(&self) -> &[Coordinate<R>] {
        &self.coordinates
    }

    /// The dimension of the local ring of the system here; 1 for a simple solution.
    pub fn multiplicity(&self) -> &Integer {
        &self.multiplicity
    }

    /// Whether all coordinates are real numbers.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The coordinates as floats, if the solution [is real](Self::is_real).
    pub fn to_f64(&self) -> Option<Vec<f64>> {
        let float = |coordinate: &Coordinate<R>| Some(coordinate.real_part()?.midpoint().to_f64());
        self.is_real.then(|| self.coordinates.iter().map(float).collect())?
    }
}

impl<R: RingFactory> Coordinate<R> {
    /// The value, if it was found to lie in the field of coefficients. Over the rationals that is
    /// always found where the denominator is below 2^64.
    pub fn exact(&self) -> Option<&R::Elem> {
        self.exact.as_ref()
    }

    /// Over the rationals, an interval that holds the real part.
    pub fn real_part(&self) -> Option<&Interval> {
        self.parts.as_ref().map(|parts| &parts[0])
    }

    /// Over the rationals, an interval that holds the imaginary part.
    pub fn imaginary_part(&self) -> Option<&Interval> {
        self.parts.as_ref().map(|parts| &parts[1])
    }

    /// The value to the digits asked for, as `-1.25e-9` or `0.500 + 0.866*i`, wrong by less than
    /// one unit in the last place. Only zero gives `0`. Over a prime field it is the residue from 0
    /// up, and over other fields the text of the element.
    pub fn decimal(&self) -> &str {
        &self.decimal
    }

    /// For a real or complex number, the irreducible polynomial in `t` with that root. Its
    /// coefficients are coprime integers. It is computed on demand, and can cost more than solving.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let solutions = Ideal::parse(&ring, "x^2 = x + 1, y^3 = x")?.solve()?;
    /// let [x, y] = solutions.points()[1].coordinates() else { unreachable!() };
    /// assert_eq!(y.minimal_polynomial()?.to_string(), "t^6 - t^3 - 1");
    /// assert_eq!(x.radical()?.as_deref(), Some("(1 + sqrt(5))/2"));
    /// assert_eq!(y.algebraic()?.pow(3)?, x.algebraic()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Result<Polynomial<Rationals>> {
        if let Some(number) = self.rational() {
            return number.minimal_polynomial();
        }
        let source = self.source()?;
        whole::over_rationals(&source.origin.minimal_polynomial(source.variable)?)
    }

    /// A real coordinate as an exact number.
    pub fn algebraic(&self) -> Result<RealAlgebraic> {
        if let Some(number) = self.rational() {
            return Ok(number);
        }
        let source = self.source()?;
        let number = source.origin.algebraic(source.variable)?;
        number.ok_or_else(|| Error::undefined(format!("{self} is not real")))
    }

    /// The value as a radical, such as `(-1 + sqrt(3)*i)/2`, if it is a quadratic number.
    pub fn radical(&self) -> Result<Option<String>> {
        match &self.source {
            Some(source) if self.exact.is_none() => {
                source.origin.radical(source.variable, source.is_conjugate)
            }
            _ => Ok(None),
        }
    }

    fn rational(&self) -> Option<RealAlgebraic> {
        self.exact.as_ref().and(self.real_part()).map(|part| part.lower.clone().into())
    }

    fn source(&self) -> Result<&Source> {
        let refusal = || Error::unable(format!("{self} is no real or complex number"));
        self.source.as_ref().ok_or_else(refusal)
    }

    fn text(&self, places: Option<usize>) -> String {
        let Some(parts) = &self.parts else { return self.decimal.clone() };
        if let Some(places) = places
            && parts.iter().all(|part| part.settles(places))
        {
            let [real, imaginary] = parts.each_ref().map(Interval::midpoint);
            if parts[1] == Interval::point(Rational::ZERO) {
                return format!("{real:.places$}");
            }
            let sign = if imaginary.sign() < 0 { '-' } else { '+' };
            return format!("{real:.places$} {sign} {:.places$}*i", imaginary.abs());
        }

        let fraction = self.exact.as_ref().map(R::Elem::to_string);
        let is_short = |text: &String| text.len() <= self.decimal.len().max(20);
        fraction.filter(is_short).unwrap_or_else(|| self.decimal.clone())
    }
}

impl<R: RingFactory> fmt::Display for Coordinate<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.text(f.precision()))
    }
}

impl<R: RingFactory> fmt::Display for Solutions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [count, total] = &self.counts;
        if count.is_zero() {
            return f.write_str("no solutions");
        }
        write!(f, "{count} solution{}", if count.is_one() { "" } else { "s" })?;
        if total != count {
            write!(f, " ({total} with multiplicities)")?;
        }
        let listed = self.points.len();
        match &self.domain {
            None => write!(f, ", {} real", self.real_count().unwrap_or(0))?,
            Some(domain) => write!(f, ", {listed} in {domain}")?,
        }
        if self.real_before_signs.is_some_and(|real| real > 0) {
            write!(f, ", {listed} with the given signs")?;
        }
        if self.points.is_empty() {
            return Ok(());
        }
        let has_multiples = self.points.iter().any(|point| !point.multiplicity.is_one());
        let row = |cells: Vec<String>, last: String| {
            cells.into_iter().chain(has_multiples.then_some(last)).collect::<Vec<_>>()
        };
        let mut rows = vec![row(self.variables.clone(), "multiplicity".into())];
        for point in &self.points {
            let cells = point.coordinates.iter().map(|value| value.text(f.precision())).collect();
            rows.push(row(cells, point.multiplicity.to_string()));
        }
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..rows[0].len()).filter_map(width).collect();
        for row in &rows {
            let pad =
                |(cell, width): (&String, &usize)| " ".repeat(width - cell.chars().count()) + cell;
            write!(f, "\n{}", row.iter().zip(&widths).map(pad).collect::<Vec<_>>().join("  "))?;
        }
        Ok(())
    }
}
