//! Solving systems.
//!
//! A [system] is lowered to a [problem], whose irrational [constants] become variables. Over the
//! rationals, a [representation] by one polynomial is lifted from its modular images, the [roots] of
//! that are isolated, and the [coordinates] follow. Its [parametrisation] decides the conditions.
//! Other fields are solved [in_field], and finite ones also by a [search]. Infinitely many solutions
//! come as [families].

mod algebraic;
mod constants;
mod coordinates;
mod families;
mod in_field;
mod listing;
mod number;
mod numeric;
mod parametrisation;
mod points;
mod problem;
mod radical;
mod representation;
mod roots;
mod search;
mod solutions;
mod system;
mod variable_order;
mod views;
mod whole;

pub use algebraic::{AA, RealAlgebraic, RealAlgebraics};
pub use families::Family;
use jas_core::{Result, RingFactory};
pub use number::Interval;
pub use representation::UnivariateRepresentation;
pub use solutions::{Coordinate, Solution, Solutions};
pub use system::System;

use crate::Ideal;

/// Options for [`Ideal::solve_with`] and [`System::solve_with`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SolveOptions {
    digits: usize,
    complex: bool,
    in_field: bool,
    limit: u64,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self { digits: 15, complex: false, in_field: false, limit: 100_000 }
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

    /// Whether only the points in the field of coefficients are listed and counted. Over a finite
    /// field that works in any dimension, and each point counts once.
    #[must_use]
    pub fn in_field(self, in_field: bool) -> Self {
        Self { in_field, ..self }
    }

    /// Sets how many points over a finite field are listed at most, by default 100,000. More are
    /// an error of kind [`Limit`](jas_core::ErrorKind::Limit).
    #[must_use]
    pub fn limit(self, limit: u64) -> Self {
        Self { limit, ..self }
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

    /// As [`solve`](Self::solve), with options. A [`System`] also takes conditions.
    pub fn solve_with(&self, options: &SolveOptions) -> Result<Solutions<R>> {
        System::from(self.clone()).solve_with(options)
    }
}
