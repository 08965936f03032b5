//! The real and complex solutions of a system, under its conditions.
//!
//! The conditions are applied to the representation of the equations alone, so they cost little.
//! Only where the equations have infinitely many solutions do inequations enter the basis.

use std::sync::Arc;

use jas_core::internal::sharing::{Codec, Fractions, get, put, spread};
use jas_core::{Error, ErrorKind, Integer, Result, context};
use jas_gb::internal::prelude::*;
use jas_poly::internal::Relation;

use super::constants::Fixed;
use super::parametrisation::{Condition, Origin, Parametrisation};
use super::{Interval, SolveOptions, coordinates, whole};

/// The solutions, before they are values of the caller's ring.
pub(super) struct Found {
    pub(super) counts: [Integer; 2],
    pub(super) points: Vec<Point>,
    pub(super) real_before_signs: Option<usize>,
    pub(super) proved: bool,
}

/// A real solution, or the one of a conjugate pair whose root is above the real axis.
pub(super) struct Point {
    pub(super) origin: Arc<Origin>,
    /// The real and the imaginary part of each coordinate.
    pub(super) parts: Vec<[Interval; 2]>,
}

impl Point {
    pub(super) fn multiplicity(&self) -> u64 {
        self.origin.parametrisation.factors[self.origin.factor].1
    }

    /// Whether each condition has at least its sign.
    fn meets(&self, signs: &[(Condition, i32)]) -> Result<bool> {
        let point: Vec<_> = self.parts.iter().map(|parts| parts[0].clone()).collect();
        for (condition, least) in signs {
            if self.origin.sign(condition, &point)? < *least {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// How the parts of a point, if there is one, go to other ranks.
struct Boxes;

impl Codec<Option<Vec<[Interval; 2]>>> for Boxes {
    fn encode(&self, parts: &Option<Vec<[Interval; 2]>>, out: &mut Vec<u8>) {
        let intervals = parts.iter().flatten().flatten();
        let ends = intervals.flat_map(|interval| [interval.lower.clone(), interval.upper.clone()]);
        put(&parts.is_some(), out);
        Fractions.encode(&ends.collect(), out);
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Option<Vec<[Interval; 2]>>> {
        let is_point: bool = get(bytes)?;
        let ends = Fractions.decode(bytes)?;
        let parts =
            ends.as_chunks().0.iter().cloned().map(|[a, b, c, d]| {
                [Interval { lower: a, upper: b }, Interval { lower: c, upper: d }]
            });
        Ok(is_point.then(|| parts.collect()))
    }
}

pub(super) fn solve(fixed: &Fixed, options: &SolveOptions) -> Result<Found> {
    let Fixed { problem, constants, degree, varying_roots } = fixed;
    let ring = &problem.ring;
    if options.complex && !varying_roots.is_empty() {
        return Err(Error::unable(
            "a root of an unknown is read as a real number: for complex solutions, take a new \
             unknown r with r^2 = f for sqrt(f)",
        ));
    }

    let (parametrisation, proved) = parametrised(fixed)?;
    let mut counts = parametrisation.counts().map(|count| count / degree);
    let origins =
        coordinates::origins(&parametrisation.into(), options.complex && !problem.has_signs())?;
    let total = origins.len();
    let locate = |(i, origin): (usize, &Origin)| {
        context::report("coordinates", i, Some(total))?;
        for (variable, value) in constants {
            if !origin.has_conjugate(*variable, value)? {
                return Ok(None);
            }
        }
        coordinates::at(origin, options.digits).map(Some)
    };
    let located = spread(origins.iter().enumerate(), &Boxes, locate)?.into_iter().zip(origins);
    let point =
        |(parts, origin): (Option<_>, Origin)| Some(Point { parts: parts?, origin: origin.into() });
    let mut points: Vec<_> = located.filter_map(point).collect();

    if !varying_roots.is_empty() {
        let sign = |&variable: &usize| (Condition::new(ring, &ring.variable_value(variable)), 0);
        points = meeting(points, &Vec::from_iter(varying_roots.iter().map(sign)))?;
        counts = [points.len() as u64, points.iter().map(Point::multiplicity).sum()];
    }

    let real_before_signs = problem.has_signs().then_some(points.len());
    let positive = problem.all(Relation::Positive).map(|f| (Condition::new(ring, f), 1));
    let nonnegative = problem.all(Relation::Nonnegative).map(|f| (Condition::new(ring, f), 0));
    let mut points = meeting(points, &Vec::from_iter(positive.chain(nonnegative)))?;

    points.iter_mut().for_each(|point| point.parts.truncate(problem.unknowns));
    Ok(Found { counts: counts.map(Integer::from), points, real_before_signs, proved })
}

fn meeting(points: Vec<Point>, signs: &[(Condition, i32)]) -> Result<Vec<Point>> {
    if signs.is_empty() {
        return Ok(points);
    }
    let kept = context::parallel_map(points, |point| Ok(point.meets(signs)?.then_some(point)))?;
    Ok(kept.into_iter().flatten().collect())
}

/// The solutions that meet the inequations, and whether they are proved.
fn parametrised(fixed: &Fixed) -> Result<(Parametrisation, bool)> {
    let problem = &fixed.problem;
    let variables = problem.ring.variable_count();
    let has_inequations = problem.all(Relation::Nonzero).next().is_some();

    let found = match problem.equations().univariate_representation(whole::VARIABLE) {
        Err(error) if error.kind() == ErrorKind::Undefined && has_inequations => {
            problem.with_inverses()?.univariate_representation(whole::VARIABLE)
        }
        found => found,
    };
    let found = found.map_err(|error| match error.kind() {
        ErrorKind::Undefined if !fixed.varying_roots.is_empty() => {
            Error::unable(format!("with both signs of its roots, {}", error.message()))
        }
        _ => error,
    })?;

    let mut parametrisation = Parametrisation::new(&found, variables)?;
    for g in problem.all(Relation::Nonzero) {
        parametrisation.exclude(&Condition::new(&problem.ring, g))?;
    }
    Ok((parametrisation, found.is_proved()))
}
