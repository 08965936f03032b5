//! All points of a system over a finite field, in any dimension.
//!
//! The search fixes one variable at a time: to the roots of an equation that has no other, or else
//! to each element of the field. Gröbner bases cut off what has no points, and show beforehand
//! where there are too many.

use jas_core::internal::random_for;
use jas_core::{Coordinates, Error, Integer, Presentation, Result, RingElem, RingFactory, context};
use jas_gb::internal::monomial_ideal::support;
use jas_gb::internal::prelude::*;
use jas_poly::DynValue;

use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly, Ring};

/// Up to this size of the field, x^q = x is added for each variable. That gives the number of
/// points at once. With greater degrees the basis costs more than it saves.
const FIELD_EQUATIONS_UP_TO: u64 = 7;
/// A set of dimension d mostly has about q^d points. It is searched if that is at most so many
/// times the limit.
const SLACK: u64 = 8;
/// So many candidates are tried one by one, without a basis.
const FEW_CANDIDATES: u64 = 64;
/// So many random points are tried in search of a first solution.
const PROBES: usize = 1024;

/// The number of elements of a finite field.
pub(super) fn size(field: &Presentation) -> Option<Integer> {
    match field {
        Presentation::Modulo(prime) => Some(prime.clone()),
        _ => extension(field).and_then(|(base, degree)| Some(size(base)?.power(degree))),
    }
}

/// The field below, and the degree over it.
fn extension(field: &Presentation) -> Option<(&Presentation, u64)> {
    match field {
        Presentation::Extension { base, modulus: Coordinates::Terms(terms), .. } => {
            Some((base, *terms.iter().flat_map(|term| &term.0).max()?))
        }
        Presentation::Hypercomplex { base, names } if names.len() == 1 => Some((base, 2)),
        _ => None,
    }
}

/// The element whose digits are the last ones of `index`, which loses them.
fn element(field: &Presentation, prime: u64, index: &mut u64) -> Coordinates {
    if let Some((base, degree)) = extension(field) {
        return Coordinates::dense((0..degree).map(|_| element(base, prime, index)));
    }
    let digit = *index % prime;
    *index /= prime;
    digit.into()
}

/// The points of an ideal under degrevlex, unless they are more than `limit`.
pub(super) fn all_points(
    ideal: &DynIdeal,
    field: &Presentation,
    limit: u64,
) -> Result<Vec<Vec<DynValue>>> {
    let ring = ideal.ring();
    let size = size(field).unwrap_or_default();
    let mut search = Search {
        ring,
        field,
        size,
        limit,
        point: vec![None; ring.variable_count()],
        found: Vec::new(),
    };

    let mut ideal = ideal.clone();
    if let Some(q @ ..=FIELD_EQUATIONS_UP_TO) = search.size.to_u64() {
        if search.has_many_points(ideal.values())? {
            return Err(search.too_many("more points"));
        }
        let field_equation = |variable| {
            let x = ring.variable_value(variable);
            ring.sub(&ring.pow(&x, q)?, &x)
        };
        ideal = ideal
            .plus_values((0..ring.variable_count()).map(field_equation).collect::<Result<_>>()?);
        if let Some(count) = ideal.colength()?.filter(|count| *count > Integer::from(limit)) {
            return Err(search.too_many(&format!("{count} points, more")));
        }
    } else if let Some(dimension @ 1..) = ideal.dimension()?
        && search.size.power(dimension as u64) > Integer::from(limit) * Integer::from(SLACK)
    {
        return Err(Error::limit(format!(
            "the solutions form a set of dimension {dimension}, so there are {}^{dimension} \
             candidates to try, far more than the limit of {limit} points",
            search.size
        )));
    }

    search.descend(ideal.basis()?.values().to_vec())?;
    Ok(search.found)
}

struct Search<'a> {
    ring: &'a Ring,
    field: &'a Presentation,
    size: Integer,
    limit: u64,
    /// The coordinates that are fixed so far.
    point: Vec<Option<DynValue>>,
    found: Vec<Vec<DynValue>>,
}

impl Search<'_> {
    fn too_many(&self, how_many: &str) -> Error {
        let field = self.ring.coefficients();
        Error::limit(format!(
            "over {field} the system has {how_many} than the limit of {}",
            self.limit
        ))
    }

    fn element(&self, mut index: u64) -> Result<DynValue> {
        let field = self.ring.coefficients();
        let prime = field.characteristic().to_u64().unwrap_or(u64::MAX);
        element(self.field, prime, &mut index).value_in(field)
    }

    /// Whether a short look proves that the limit is passed. A system with one point has at least
    /// q^(n - d), for n variables and degrees that sum to d (Warning, 1935).
    fn has_many_points(&self, equations: &[Poly]) -> Result<bool> {
        let field = self.ring.coefficients();
        let degree = |f: &Poly| self.ring.element(f.clone()).degree().unwrap_or(0);
        let spare = (self.point.len() as u128).saturating_sub(equations.iter().map(degree).sum());
        if self.size.power(spare as u64) <= Integer::from(self.limit) {
            return Ok(false);
        }

        let mut random = random_for(&equations);
        let mut point = vec![field.zero_value(); self.point.len()];
        'probes: for _ in 0..PROBES {
            for f in equations {
                if !field.is_zero(&self.ring.image_of(f, field, &point, |c| Ok(c.clone()))?) {
                    point.fill_with(|| field.random_value(8, &mut random));
                    continue 'probes;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Finds the points of equations in the variables that are not fixed.
    fn descend(&mut self, mut equations: Vec<Poly>) -> Result<()> {
        context::report("points", self.found.len(), None)?;
        equations.retain(|f| !f.is_empty());
        if equations.iter().any(|f| self.ring.is_constant(f)) {
            return Ok(());
        }
        let open: Vec<_> = (0..self.point.len()).filter(|&v| self.point[v].is_none()).collect();
        let Some(&last) = open.last() else { return self.record() };

        let is_small = self.size.power(open.len() as u64) <= Integer::from(FEW_CANDIDATES);
        if self.univariate(&equations).is_none() && !is_small && !equations.is_empty() {
            let ideal = Ideal::from_values(self.ring, equations);
            let dimension = ideal.dimension()?;
            let Some(dimension) = dimension else { return Ok(()) };

            // The fixed variables no longer occur, so each counts towards the dimension.
            let is_finite = dimension + open.len() == self.point.len();
            equations = ideal.basis()?.values().to_vec();
            if is_finite
                && self.size > Integer::from(FIELD_EQUATIONS_UP_TO)
                && self.univariate(&equations).is_none()
            {
                equations.push(self.eliminant(&ideal, last)?);
            } else if !is_finite && self.univariate(&equations).is_none() {
                let independent = ideal.largest_independent_set()?.unwrap_or_default();
                let variable = independent.into_iter().rfind(|v| open.contains(v));
                return self.try_all(&equations, variable.unwrap_or(last));
            }
        }

        let Some((f, variable)) = self.univariate(&equations) else {
            return self.try_all(&equations, last);
        };
        for (root, _) in self.ring.element(f.clone()).roots()? {
            self.try_one(&equations, variable, root.into_value())?;
        }
        Ok(())
    }

    /// The least polynomial in one variable, of an ideal with finitely many zeros in the open ones.
    fn eliminant(&self, ideal: &DynIdeal, variable: usize) -> Result<Poly> {
        let fixed = (0..self.point.len()).filter(|&v| self.point[v].is_some());
        let finite = ideal.plus_values(fixed.map(|v| self.ring.variable_value(v)).collect());
        Ok(super::in_field::eliminant(&finite, variable)?.into_value())
    }

    /// The equation of least degree in one variable alone, if it excludes some values of that.
    fn univariate<'e>(&self, equations: &'e [Poly]) -> Option<(&'e Poly, usize)> {
        let mut candidates = Vec::new();
        for f in equations {
            let degrees = self.ring.degrees_of(f);
            if let [variable] = support(&degrees).collect::<Vec<_>>()[..]
                && (self.size > Integer::from(FIELD_EQUATIONS_UP_TO)
                    || Integer::from(degrees[variable]) < self.size)
            {
                candidates.push((degrees[variable], f, variable));
            }
        }
        candidates.into_iter().min_by_key(|entry| entry.0).map(|(_, f, variable)| (f, variable))
    }

    fn try_all(&mut self, equations: &[Poly], variable: usize) -> Result<()> {
        for index in 0..self.size.to_u64().unwrap_or(u64::MAX) {
            self.try_one(equations, variable, self.element(index)?)?;
        }
        Ok(())
    }

    fn try_one(&mut self, equations: &[Poly], variable: usize, value: DynValue) -> Result<()> {
        let field = self.ring.coefficients();
        let mut rest = Vec::with_capacity(equations.len());
        for f in equations {
            let mut sum = self.ring.builder();
            for (mut exponents, c) in self.ring.unpack(f) {
                let power = field.pow(&value, std::mem::take(&mut exponents[variable]))?;
                sum.push(&exponents, field.mul(c, &power)?)?;
            }
            rest.push(sum.finish()?);
        }

        self.point[variable] = Some(value);
        self.descend(rest)?;
        self.point[variable] = None;
        Ok(())
    }

    fn record(&mut self) -> Result<()> {
        if self.found.len() as u64 >= self.limit {
            return Err(self.too_many("more points"));
        }
        self.found.push(self.point.iter().flatten().cloned().collect());
        Ok(())
    }
}
