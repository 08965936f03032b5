//! A system as people state it, and its way to the algorithms.

use std::any::Any;

use jas_core::internal::transfer;
use jas_core::{Error, Integer, Kind, Presentation, QQ, Rational, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::{Relation, Statements};
use jas_poly::io::Document;
use jas_poly::{DynRing, Order, PolyRing, Polynomial, Terms};

use super::constants::Fixed;
use super::number::require_digits;
use super::problem::{Problem, is_number_field};
use super::{Family, RealAlgebraic, RealAlgebraics, Solutions, SolveOptions};
use super::{families, in_field, numeric, search};
use crate::dynamic::{Poly, Ring, moved};
use crate::submodule::{require_commutative, require_global};
use crate::{Ideal, Submodule};

const JOB: &str = "solving";

/// Equations with conditions on their solutions.
///
/// ```
/// use jas_apps::System;
/// use jas_apps::prelude::*;
///
/// let ring = PolyRing::new(QQ, ["x", "y"])?;
/// let solutions = System::parse(&ring, "1/x + 1/y = 1, y = sqrt(2) x, x > 0")?.solve()?;
/// let [x, _] = solutions.points()[0].coordinates() else { unreachable!() };
/// assert_eq!(x.radical()?.as_deref(), Some("(2 + sqrt(2))/2"));
///
/// let lines = System::from(Ideal::parse(&ring, "x y = 0, x^2 = 3x")?);
/// assert_eq!(lines.families()?.len(), 2);
/// assert_eq!(lines.nonzero(&ring.parse("x")?)?.solve()?.points().len(), 1);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System<R: RingFactory> {
    equations: Ideal<R>,
    conditions: Vec<(Terms<R::Value>, Relation)>,
    /// What was read from text.
    statements: Option<Statements>,
    /// For generators of a number field, a number near the root that is meant.
    choices: Vec<(String, Rational)>,
}

impl<R: RingFactory> From<Ideal<R>> for System<R> {
    fn from(equations: Ideal<R>) -> Self {
        Self { equations, conditions: Vec::new(), statements: None, choices: Vec::new() }
    }
}

impl System<DynRing> {
    /// The system of a document, with all that [`Reader::systems`](crate::io::Reader::systems) read.
    pub fn from_document(document: Document) -> Result<Self> {
        let statements = Statements::of(&document).cloned();
        let rank = document.module().rank();
        let refusal = || Error::input(format!("expected an ideal, found a module of rank {rank}"));
        let equations = Submodule::from_document(document)?.as_ideal().ok_or_else(refusal)?;
        Ok(Self { statements, ..equations.into() })
    }
}

impl<R: RingFactory> System<R> {
    /// Reads a list of equations and conditions over a field.
    ///
    /// | Text | Meaning |
    /// |---|---|
    /// | `1/a + 1/b = 1/2` | no denominator vanishes, even if it cancels |
    /// | `f != 0` | see [`nonzero`](Self::nonzero) |
    /// | `f > g`, `0 <= f < 1` | see [`positive`](Self::positive) |
    /// | `sqrt(2)`, `5^(1/3)` | the positive root |
    /// | `sqrt(x + 1)` | the same, so only real solutions are listed and counted |
    pub fn parse(ring: &PolyRing<R>, text: &str) -> Result<Self> {
        let system = Self::from(Ideal::zero(ring));
        system.require_suitable_ring()?;
        Ok(Self { statements: Some(Statements::parse(&system.lowered_ring()?, text)?), ..system })
    }

    /// The ring of the unknowns.
    pub fn ring(&self) -> &PolyRing<R> {
        self.equations.ring()
    }

    /// Adds the equation f = 0.
    pub fn zero(self, f: &Polynomial<R>) -> Result<Self> {
        self.with(f, Relation::Zero)
    }

    /// Adds the condition f ≠ 0. The solutions that it excludes are not counted.
    pub fn nonzero(self, f: &Polynomial<R>) -> Result<Self> {
        self.with(f, Relation::Nonzero)
    }

    /// Adds the condition f > 0, which is decided exactly. Only real solutions that meet it are
    /// listed, and the count stays as it is.
    pub fn positive(self, f: &Polynomial<R>) -> Result<Self> {
        self.with(f, Relation::Positive)
    }

    /// As [`positive`](Self::positive), for f ≥ 0.
    pub fn nonnegative(self, f: &Polynomial<R>) -> Result<Self> {
        self.with(f, Relation::Nonnegative)
    }

    fn with(mut self, f: &Polynomial<R>, relation: Relation) -> Result<Self> {
        self.conditions.push((f.value_in(self.ring())?.clone(), relation));
        Ok(self)
    }

    /// Over a number field, takes a generator for its real value that is nearest to a number. The
    /// solutions are then real or complex numbers.
    pub fn with_root(mut self, generator: &str, near: Rational) -> Result<Self> {
        let field = self.ring().coefficients();
        let names = Presentation::of(field).filter(is_number_field).map(|field| field.names());
        if !names.unwrap_or_default().iter().any(|name| name == generator) {
            return Err(Error::input(format!(
                "`{generator}` is no generator of a number field in {field}"
            )));
        }
        self.choices.push((generator.to_owned(), near));
        Ok(self)
    }

    /// As [`Ideal::solve`], under the conditions.
    pub fn solve(&self) -> Result<Solutions<R>> {
        self.solve_with(&SolveOptions::new())
    }

    /// As [`Ideal::solve_with`], under the conditions.
    pub fn solve_with(&self, options: &SolveOptions) -> Result<Solutions<R>> {
        self.require_suitable_ring()?;
        require_digits(options.digits)?;
        if options.in_field && options.complex {
            return Err(Error::input(
                "ask for complex solutions or for those in the field, not both",
            ));
        }

        let ring = self.ring();
        let field = ring.coefficients();
        let is_real = field.kind() == Kind::Rationals || self.is_over_real_algebraics();
        let wants_numbers = is_real || options.complex || !self.choices.is_empty();
        let has_numbers =
            is_real || Presentation::of(field).is_some_and(|field| is_number_field(&field));
        if options.complex && !has_numbers {
            return Err(Error::unable(format!(
                "complex solutions need coefficients in QQ or a number field, not in {field}"
            )));
        }
        if !wants_numbers
            && !options.in_field
            && self.conditions.is_empty()
            && self.statements.is_none()
        {
            let (counts, points) = in_field::solve(&self.equations)?;
            return Ok(Solutions::in_field(ring, counts, points));
        }

        let problem = self.lowered()?;
        if has_numbers && !options.in_field && (wants_numbers || problem.is_real()) {
            let found = numeric::solve(&Fixed::new(problem, &self.choices)?, options)?;
            return Solutions::numeric(ring, found, options.digits);
        }
        if has_numbers && (problem.is_real() || self.is_over_real_algebraics()) {
            return Err(Error::unable(
                "the points in a field take no signs and no irrational numbers",
            ));
        }

        let (counts, found) = points_in_field(&problem, options)?;
        let mut points = Vec::new();
        for (point, multiplicity) in found {
            let raise = |c: &_| {
                Ok(field.element(transfer(problem.ring.coefficients(), field, RingElem::value(c))?))
            };
            points.push((point.iter().map(raise).collect::<Result<_>>()?, multiplicity));
        }
        Ok(Solutions::in_field(ring, counts, points))
    }

    /// The solutions in any dimension, and for general values of any parameters: one family for
    /// each irreducible component, the greatest first. The lesser variables of the ring's order
    /// are the free ones.
    ///
    /// ```
    /// use jas_apps::System;
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(Fractions::rational_functions(QQ, ["a", "b", "c"])?, ["x"])?;
    /// let families = System::parse(&ring, "a x^2 + b x + c")?.families()?;
    /// assert_eq!(families[0].formulas(), ["x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)"]);
    /// assert_eq!(families[0].nonzero(), [ring.parse("a")?]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn families(&self) -> Result<Vec<Family<R>>> {
        self.require_suitable_ring()?;
        let families = families::families(self.lowered()?)?;
        families.into_iter().map(|family| family.raised(self.ring().coefficients())).collect()
    }

    fn require_suitable_ring(&self) -> Result<()> {
        self.equations.require_field(JOB)?;
        require_commutative(self.ring(), JOB)?;
        require_global(self.ring(), JOB)
    }

    fn is_over_real_algebraics(&self) -> bool {
        (self.ring().coefficients() as &dyn Any).is::<RealAlgebraics>()
    }

    fn lowered_ring(&self) -> Result<Ring> {
        let field = self.ring().coefficients();
        let lowered =
            if self.is_over_real_algebraics() { Some(QQ.into()) } else { DynRing::lower(field) };
        let refusal = || Error::unable(format!("{JOB} needs factorisation over {field}"));
        self.ring().with_coefficients(lowered.ok_or_else(refusal)?)
    }

    fn lowered(&self) -> Result<Problem> {
        let unknowns = self.lowered_ring()?;
        let empty =
            || Statements { ring: unknowns.clone(), radicals: Vec::new(), relations: Vec::new() };
        let Statements { ring, radicals, relations } =
            self.statements.clone().unwrap_or_else(empty);
        let mut problem = Problem {
            ring,
            unknowns: unknowns.variable_count(),
            relations,
            radicals,
            numbers: Vec::new(),
        };

        let equations = self.equations.values().iter().map(|f| (f, Relation::Zero));
        let given = equations.chain(self.conditions.iter().map(|(f, relation)| (f, *relation)));
        for (f, relation) in given {
            let f = match (f as &dyn Any)
                .downcast_ref::<Terms<RealAlgebraic>>()
                .filter(|_| self.is_over_real_algebraics())
            {
                Some(f) => {
                    let exponents = self.ring().unpack(f).map(|term| term.0);
                    with_numbers_as_variables(&mut problem, exponents.collect(), f.coefficients())?
                }
                None => {
                    let lower =
                        |c: &_| transfer(self.ring().coefficients(), unknowns.coefficients(), c);
                    problem.ring.move_from(self.ring(), f, lower)?
                }
            };
            problem.relations.push((f, relation));
        }
        Ok(problem)
    }
}

/// A polynomial over the rationals for these terms. The problem gains a variable for each
/// irrational coefficient that is new to it.
fn with_numbers_as_variables(
    problem: &mut Problem,
    monomials: Vec<Vec<u64>>,
    coefficients: &[RealAlgebraic],
) -> Result<Poly> {
    for c in coefficients.iter().filter(|c| c.to_rational().is_none()) {
        if !problem.numbers.contains(c) {
            let old = problem.ring.clone();
            let ring = old.with_fresh_variables("number", 1, |order, names| {
                order * Order::lex().over(names)
            })?;
            *problem = problem.clone().mapped(&ring, |f| moved(&ring, &old, f))?;
            problem.numbers.push(c.clone());
        }
    }

    let ring = &problem.ring;
    let first = ring.variable_count() - problem.numbers.len();
    let mut sum = ring.builder();
    for (mut exponents, c) in monomials.into_iter().zip(coefficients) {
        exponents.resize(first, 0);
        exponents.extend(problem.numbers.iter().map(|number| u64::from(number == c)));
        sum.push(
            &exponents,
            ring.coefficients().rational_value(c.to_rational().unwrap_or(&Rational::ONE))?,
        )?;
    }
    sum.finish()
}

fn points_in_field(
    problem: &Problem,
    options: &SolveOptions,
) -> Result<([Integer; 2], Vec<in_field::Point<DynRing>>)> {
    if problem.is_real() {
        return Err(problem.lacks_order());
    }
    if !options.in_field {
        return in_field::solve(&problem.saturated()?);
    }

    let field = problem.ring.coefficients();
    let points = match Presentation::of(field).filter(|field| search::size(field).is_some()) {
        Some(finite) => {
            let all = search::all_points(&problem.with_inverses()?, &finite, options.limit)?;
            let unknowns =
                |point: Vec<_>| point.into_iter().take(problem.unknowns).map(|c| field.element(c));
            all.into_iter().map(|point| (unknowns(point).collect(), Integer::ONE)).collect()
        }
        None => in_field::solve(&problem.saturated()?)?.1,
    };
    let total = points.iter().fold(Integer::ZERO, |sum, point| sum + &point.1);
    Ok(([points.len().into(), total], points))
}
