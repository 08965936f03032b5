//! The rational univariate representation of a system over the rationals (Rouillier, "Solving
//! zero-dimensional systems through the rational univariate representation", 1999), lifted from
//! its images modulo many primes.

use jas_core::internal::threshold;
use jas_core::{Error, PrimeField, Random, Rational, Rationals, Result, RingFactory};
use jas_poly::internal::Dense;
use jas_poly::{FreeModule, Order, PolyRing, Terms};

use super::prime::{Projection, Quotient, Staircase};
use super::{fglm, move_all};
use crate::Basis;
use crate::modular::{Images, TracedBasis, lift};

/// The solutions as xᵢ = gᵢ(t) / f′(t), for the roots t of a monic squarefree f.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Parametrization {
    /// The coefficients of t as a linear form in the variables.
    pub form: Vec<i64>,
    /// The monic factors of f, each with the multiplicity of its solutions, which ascends.
    pub factors: Vec<(Terms<Rational>, u64)>,
    /// The gᵢ.
    pub numerators: Vec<Terms<Rational>>,
}

/// The error for a system with infinitely many solutions.
#[doc(hidden)]
pub fn infinitely_many(dimension: usize) -> Error {
    Error::undefined(format!(
        "the system has infinitely many solutions: they form a set of dimension {dimension}"
    ))
}

/// What one prime has taught about a system.
struct Plan {
    staircase: Staircase,
    /// The separating form, by its variables.
    form: Vec<(usize, i64)>,
    /// The number of distinct solutions.
    count: usize,
}

/// From this many solutions on, a further variable saves more than it costs.
const VARIABLE_FROM: usize = 64;

impl Plan {
    /// Whether a system that has only these `n` variables of the user is better off with one more.
    fn wants_variable(&self, n: usize) -> bool {
        self.staircase.variable_count() == n
            && self.count == self.staircase.len()
            && self.count >= threshold(VARIABLE_FROM, 4)
            && self.form != [(n - 1, 1)]
    }
}

/// The images of the factors of f, one for each multiplicity up to the greatest, then of the gᵢ.
/// There are none where the plan wants a further variable.
struct Representations<'a> {
    line: &'a PolyRing<Rationals>,
    basis: TracedBasis<'a>,
    /// The variables of the user come first in the ring.
    variables: usize,
    plan: Option<Plan>,
    /// Whether some prime has shown infinitely many solutions.
    is_suspect: bool,
}

impl Parametrization {
    /// The representation in the ring `line` of one variable. It is probable, as a lifted basis is.
    pub fn new(
        ring: &PolyRing<Rationals>,
        generators: &[Terms<Rational>],
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let graded = ring.with_order(Order::degrevlex())?;
        let generators = generators.iter().map(|value| graded.reorder(ring, value));
        Self::lifted(&graded, generators.collect::<Result<_>>()?, ring.variable_count(), line)
    }

    /// For a system under degrevlex, of whose variables the first `n` are wanted.
    fn lifted(
        ring: &PolyRing<Rationals>,
        generators: Vec<Terms<Rational>>,
        n: usize,
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let module = FreeModule::from(ring);
        let mut images = Representations::new(line, &module, &generators, n);
        let mut lifted = lift(line, (&module, &generators), &mut images)?;
        let mut form = vec![0; ring.variable_count()];
        images.plan.iter().flat_map(|plan| &plan.form).for_each(|&(v, c)| form[v] = c);
        if images.plan.as_ref().is_some_and(|plan| plan.wants_variable(n)) {
            drop(images);
            return Self::with_variable(ring, &generators, &form, line);
        }
        let numerators = lifted.split_off(lifted.len() - n);
        let factors = lifted.into_iter().zip(1..).filter(|(f, _)| !line.is_constant(f)).collect();
        Ok(Self { form, factors, numerators })
    }

    /// Makes a separating form the last variable, whose matrix can mostly be read off the basis.
    fn with_variable(
        ring: &PolyRing<Rationals>,
        generators: &[Terms<Rational>],
        form: &[i64],
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let (n, wider) =
            (form.len(), ring.with_fresh_variables("t", 1, |_, _| Order::degrevlex())?);
        let mut equation = wider.neg(&wider.variable_value(n));
        for (variable, &c) in form.iter().enumerate() {
            equation =
                wider.add(&equation, &wider.scale(&c.into(), &wider.variable_value(variable))?)?;
        }
        let mut system = move_all(&ring.into(), generators, &(&wider).into())?;
        system.push(equation);
        let mut found = Self::lifted(&wider, system, n, line)?;
        let last = found.form.pop().unwrap_or(0);
        found.form.iter_mut().zip(form).for_each(|(sum, c)| *sum += last * c);
        Ok(found)
    }
}

impl<'a> Representations<'a> {
    fn new(
        line: &'a PolyRing<Rationals>,
        module: &'a FreeModule<Rationals>,
        generators: &'a [Terms<Rational>],
        variables: usize,
    ) -> Self {
        let basis = TracedBasis::new(module, generators);
        Self { line, basis, variables, plan: None, is_suspect: false }
    }

    /// The image by the plan, unless the plan fails at this prime.
    fn image(&self, plan: &Plan, basis: &Basis<PrimeField>) -> Result<Option<Vec<Terms<u64>>>> {
        let field = *basis.module().ring().coefficients();
        let line = self.line.with_coefficients(field)?;
        if !plan.staircase.fits(basis) {
            return Ok(None);
        }
        if plan.wants_variable(self.variables) {
            return Ok(Some(Vec::new()));
        }
        if plan.count == 0 {
            return Ok(Some(vec![line.zero_value(); self.variables]));
        }
        let is_radical = plan.count == plan.staircase.len();
        let projection = if is_radical {
            let quotient =
                Quotient::new(&plan.staircase, basis, plan.form.iter().map(|term| term.0))?;
            let functional = quotient.random_functional(&mut Random::new(field.prime()));
            Projection::new(&quotient, &plan.form, functional)?
        } else {
            let all = 0..basis.module().ring().variable_count();
            let quotient = Quotient::new(&plan.staircase, basis, all)?;
            Projection::new(&quotient, &plan.form, quotient.trace()?)?
        };
        if projection.degree() != plan.count {
            return Ok(None);
        }
        let derivative = Dense(&projection.field).derivative(&projection.minimal);
        let mut all = match is_radical {
            true => vec![projection.minimal.clone()],
            false => by_multiplicity(&projection, &derivative, plan.staircase.len())?,
        };
        all.extend(projection.coordinates(&derivative, 0..self.variables)?);
        let sparse = |dense: Vec<u64>| {
            line.collect(dense.into_iter().enumerate().rev().map(|(e, c)| ([e as u64], c)))
        };
        all.into_iter().map(sparse).collect::<Result<_>>().map(Some)
    }
}

impl Images for Representations<'_> {
    fn learn(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        let Some(basis) = self.basis.learn(field)? else { return Ok(None) };
        match fglm::dimension(&basis)? {
            0 => {}
            // One prime might be unlucky.
            _ if !std::mem::replace(&mut self.is_suspect, true) => return Ok(None),
            dimension => return Err(infinitely_many(dimension)),
        }
        let plan = plan(&basis)?;
        let image = self.image(&plan, &basis)?;
        self.plan = Some(plan);
        Ok(image)
    }

    fn check(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        let (Some(plan), Some(basis)) = (&self.plan, self.basis.check(field)?) else {
            return Ok(None);
        };
        if plan.count < plan.staircase.len() && plan.staircase.fits(&basis) {
            // Solutions may have met modulo the first prime.
            let all = 0..basis.module().ring().variable_count();
            let quotient = Quotient::new(&plan.staircase, &basis, all)?;
            if quotient.trace_rank(&quotient.trace()?)? != plan.count {
                return Ok(None);
            }
        }
        self.image(plan, &basis)
    }

    fn replay(&self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        match (&self.plan, self.basis.replay(field)?) {
            (Some(plan), Some(basis)) => self.image(plan, &basis),
            _ => Ok(None),
        }
    }
}

/// Counts the solutions, and finds a form with small coefficients that tells them apart.
fn plan(basis: &Basis<PrimeField>) -> Result<Plan> {
    let (n, staircase) = (basis.module().ring().variable_count(), Staircase::new(basis)?);
    let (degree, last) = (staircase.len(), n.checked_sub(1));
    let form: Vec<_> = last.map(|variable| (variable, 1)).into_iter().collect();
    if degree == 0 {
        return Ok(Plan { staircase, form, count: 0 });
    }
    let mut random = Random::new(basis.module().ring().coefficients().prime());
    let quotient = Quotient::new(&staircase, basis, last)?;
    let projection = Projection::new(&quotient, &form, quotient.random_functional(&mut random))?;
    if projection.degree() == degree
        && Dense(&projection.field).is_squarefree(&projection.minimal)?
    {
        return Ok(Plan { staircase, form, count: degree });
    }
    let quotient = Quotient::new(&staircase, basis, 0..n)?;
    let trace = quotient.trace()?;
    let count = quotient.trace_rank(&trace)?;
    let (mut random, mut range) = (Random::new(0), n as u64);
    for attempt in 0..n + 1000 {
        let form = if attempt < n {
            vec![(n - 1 - attempt, 1)]
        } else {
            range = (range + range / 2).min((1 << 30) / n.max(1) as u64);
            let draw = |v| (v, random.below(2 * range + 1) as i64 - range as i64);
            (0..n).map(draw).filter(|term| term.1 != 0).collect()
        };
        if Projection::new(&quotient, &form, trace.clone())?.degree() == count {
            return Ok(Plan { staircase, form, count });
        }
    }
    Err(Error::limit("no linear form tells the solutions apart"))
}

/// The factors of f whose solutions have multiplicity 1, 2, …, for a projection by the trace.
fn by_multiplicity(
    projection: &Projection,
    derivative: &[u64],
    degree: usize,
) -> Result<Vec<Vec<u64>>> {
    let (dense, mut weights) = (Dense(&projection.field), projection.weights());
    let (mut rest, mut factors) = (projection.minimal.clone(), Vec::new());
    while rest.len() > 1 && factors.len() < degree {
        weights = dense.sub(&weights, derivative);
        let factor = dense.gcd(&rest, &weights)?;
        rest = dense.quotient_by_monic(&rest, &factor);
        factors.push(factor);
    }
    Ok(factors)
}
