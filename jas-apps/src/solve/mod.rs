//! Solving systems with finitely many solutions.
//!
//! Over the rationals, a [representation] by one polynomial is lifted from its modular images, the
//! [roots] of that are isolated, and the [coordinates] follow. Other fields are solved [in_field].

mod coordinates;
mod in_field;
mod number;
mod points;
mod representation;
mod roots;
mod solutions;
mod variable_order;
mod views;

use jas_core::internal::Arrange;
use jas_core::{Error, Integer, Kind, Rational, Result, RingElem, RingFactory};
use number::Decimal;
pub use number::Interval;
pub use representation::UnivariateRepresentation;
pub use solutions::{Coordinate, Solution, Solutions};

use crate::Ideal;
use crate::submodule::{require_commutative, require_global};

const MOST_DIGITS: usize = 1_000_000;

/// Options for [`Ideal::solve_with`]. They matter over the rationals only.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SolveOptions {
    digits: usize,
    complex: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self { digits: 15, complex: false }
    }
}

impl SolveOptions {
    /// The real solutions, to 15 digits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the significant digits of each coordinate, from 1 to a million.
    #[must_use]
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Whether the solutions that are not real are listed too.
    #[must_use]
    pub fn complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }
}

impl<R: RingFactory> Ideal<R> {
    /// The common zeros: over the rationals the real ones, each coordinate exact or in an interval,
    /// and over another field those in that field. Infinitely many in the algebraic closure give
    /// an error of kind [`Undefined`](jas_core::ErrorKind::Undefined).
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let solutions = Ideal::parse(&ring, "x^3 = 2, 3y = 1")?.solve()?;
    /// assert_eq!(*solutions.count(), Integer::from(3));
    /// let [x, y] = solutions.points()[0].coordinates() else { unreachable!() };
    /// assert_eq!(x.decimal(), "1.25992104989487");
    /// assert_eq!(y.exact(), Some(&QQ.parse("1/3")?));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn solve(&self) -> Result<Solutions<R>> {
        self.solve_with(&SolveOptions::new())
    }

    /// As [`solve`](Self::solve), to other digits or with the complex solutions.
    pub fn solve_with(&self, options: &SolveOptions) -> Result<Solutions<R>> {
        let (ring, job) = (self.ring(), "solving");
        self.require_field(job)?;
        require_commutative(ring, job)?;
        require_global(ring, job)?;
        if !(1..=MOST_DIGITS).contains(&options.digits) {
            return Err(Error::input(format!("the digits must lie between 1 and {MOST_DIGITS}")));
        }
        match ring.coefficients() {
            field if field.kind() == Kind::Rationals => self.solve_numerically(options),
            field if options.complex => Err(Error::unable(format!(
                "complex solutions need coefficients in QQ, not in {field}"
            ))),
            _ => self.solve_in_field(),
        }
    }

    fn solve_numerically(&self, options: &SolveOptions) -> Result<Solutions<R>> {
        let (field, found) = (self.ring().coefficients(), self.univariate_representation("t")?);
        let counts = [found.count(), found.count_with_multiplicities()].map(Integer::from);
        let (proved, mut keyed) = (found.is_proved(), Vec::new());
        for point in coordinates::points(found, options)? {
            let (mut coordinates, mut rounded, mut middles) = (Vec::new(), Vec::new(), Vec::new());
            for parts in point.parts {
                jas_core::context::check()?;
                let [re, im] = parts.each_ref().map(Interval::midpoint);
                let decimals = Decimal::round([&re, &im], options.digits);
                let values = decimals.each_ref().map(Decimal::value);
                let is_exact = parts.iter().all(|part| part.lower == part.upper);
                let exact = is_exact.then(|| field.rational_value(&re)).transpose()?;
                let decimal = Decimal::text(&decimals, is_exact && values[0] == re);
                let exact = exact.map(|value| field.element(value));
                coordinates.push(Coordinate { exact, parts: Some(parts), decimal });
                rounded.push(values);
                middles.push([re, im]);
            }
            let (multiplicity, is_real) = (point.multiplicity.into(), point.is_real);
            keyed.push((
                (!is_real, rounded, middles),
                Solution { coordinates, multiplicity, is_real },
            ));
        }
        let variables = self.ring().variable_names().to_vec();
        Ok(Solutions { variables, domain: None, counts, points: sorted(keyed), proved })
    }

    fn solve_in_field(&self) -> Result<Solutions<R>> {
        let (field, (counts, points)) = (self.ring().coefficients(), in_field::solve(self)?);
        let modulus = Rational::from(field.characteristic());
        let number = |c: &R::Elem| {
            field.to_rational(c.value()).map(|q| if q.sign() < 0 { q + &modulus } else { q })
        };
        let coordinate = |c: R::Elem| {
            let decimal = number(&c).map_or_else(|| c.to_string(), |q| q.to_string());
            Coordinate { exact: Some(c), parts: None, decimal }
        };
        let solution = |(point, multiplicity): (Vec<R::Elem>, _)| {
            let key = |c| (number(c).is_none(), number(c), c.to_string());
            let key: Vec<_> = point.iter().map(key).collect();
            let coordinates = point.into_iter().map(coordinate).collect();
            (key, Solution { coordinates, multiplicity, is_real: false })
        };
        let points = sorted(points.into_iter().map(solution).collect());
        let (variables, domain) = (self.ring().variable_names().to_vec(), Some(field.to_string()));
        Ok(Solutions { variables, domain, counts, points, proved: jas_core::context::certifying() })
    }
}

fn sorted<K: Ord, T>(mut keyed: Vec<(K, T)>) -> Vec<T> {
    keyed.arrange_by(|a, b| a.0.cmp(&b.0));
    keyed.into_iter().map(|entry| entry.1).collect()
}
