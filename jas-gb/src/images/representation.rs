//! The rational univariate representation of a system over the rationals (Rouillier, "Solving
//! zero-dimensional systems through the rational univariate representation", 1999), lifted from
//! its images modulo many primes.

use hashbrown::HashSet;
use jas_core::internal::{Rival, Small, Word, race, threshold};
use jas_core::{Error, Random, Rational, Rationals, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::internal::{Dense, Image};
use jas_poly::{DynValue, FreeModule, Order, PolyRing, Terms};

use super::rationals::multiples;
use super::{Computation, Shape, Tape, Taped, lifted};
use crate::Basis;
use crate::Options;
use crate::digits::DigitField;
use crate::elements::Elements;
use crate::f4::{Compact, Structure};
use crate::finite::{Form, Projection, Quotient, Staircase, dimension};
use crate::kernels::{LongNumbers, Modulus};
use crate::plan::head_start_for_long_numbers;
use crate::problem::{Problem, moved};
use crate::skeleton::leads;
use crate::skeleton::{Skeleton, monomials, skeleton};
use jas_core::QQ;

/// From this many solutions on, a further variable saves more than it costs.
const VARIABLE_FROM: usize = 64;
/// From this many solutions on the basis is lifted first, if a few primes and one for so many
/// solutions suffice. The representation of n solutions takes n/8 primes or more.
const BASIS_FIRST_FROM: usize = 64;
const SPARE_PRIMES: usize = 4;
const SOLUTIONS_FOR_A_PRIME: usize = 24;
/// So many random forms are tried, with growing coefficients up to this size.
const RANDOM_FORMS: usize = 1000;
const GREATEST_COEFFICIENT: u64 = 1 << 27;

/// The solutions as xᵢ = gᵢ(t) / f′(t), for the roots t of a monic squarefree f.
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
pub fn infinitely_many(dimension: usize) -> Error {
    Error::undefined(format!(
        "the system has infinitely many solutions: they form a set of dimension {dimension}"
    ))
}

impl Parametrization {
    /// The representation in the ring `line` of one variable. It is probable, as a lifted basis is.
    pub fn new(
        ring: &PolyRing<Rationals>,
        generators: &[Terms<Rational>],
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let graded = FreeModule::from(&ring.with_order(Order::degrevlex())?);
        let system = moved(&ring.into(), generators, &graded)?;
        let mut lifted = || Self::lifted(&graded, &system, ring.variable_count(), line);

        let numbers = || generators.iter().flat_map(Terms::coefficients);
        let words = numbers().map(|c| 1 + QQ.bits(c) / 64).max().unwrap_or(0);
        let Some(first_budget) = head_start_for_long_numbers(numbers().count() as u64, words)
        else {
            return lifted();
        };
        let owned = (graded.clone(), system.clone(), line.clone());
        let run = Box::new(move || Self::in_shape_position(&owned.0, &owned.1, &owned.2));
        race(&mut lifted, Rival { run, first_budget, has_head_start: true, odds: u64::MAX })
    }

    /// From the basis f(t), x - g(t), … under lex, if that is its form and f is squarefree.
    fn in_shape_position(
        module: &FreeModule<Rationals>,
        generators: &[Terms<Rational>],
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let lex = module.ring().with_order(Order::lex())?;
        let target = FreeModule::from(&lex);
        let count = lex.variable_count();
        let basis = Basis::compute(&target, &moved(module, generators, &target)?, &Options::new())?;
        let other = || Error::unable("the last variable does not tell the solutions apart");

        let leads = leads(&target, basis.values());
        let is_linear =
            |at: usize| leads[at].iter().sum::<u64>() == 1 && leads[at][count - 1 - at] == 1;
        let is_shaped = leads.len() == count && count > 0 && (1..count).all(is_linear);
        if !is_shaped || leads[0][count - 1] == 0 || leads[0][..count - 1].iter().any(|&e| e > 0) {
            return Err(other());
        }

        let in_line = |value: &Terms<Rational>| {
            line.remap(&lex, value, |old, new| {
                new[0] = old[count - 1];
                true
            })
        };
        let f = in_line(&basis.values()[0])?;
        let common = line.as_gcd().ok_or_else(other)?.gcd(&f, &line.derivative_of(&f, 0)?)?;
        if !line.is_constant(&common) {
            return Err(other());
        }

        let derivative = lex.derivative_of(&basis.values()[0], count - 1)?;
        let products =
            (0..count).map(|variable| lex.mul(&lex.variable_value(variable), &derivative));
        let forms = basis.normal_forms(&products.collect::<Result<Vec<_>>>()?)?;
        Ok(Self {
            form: (0..count).map(|variable| (variable + 1 == count).into()).collect(),
            factors: vec![(f, 1)],
            numerators: forms.iter().map(in_line).collect::<Result<_>>()?,
        })
    }

    /// For a system under degrevlex, of whose variables the first ones are wanted.
    fn lifted(
        module: &FreeModule<Rationals>,
        generators: &[Terms<Rational>],
        wanted: usize,
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let labelled = skeleton(module)?;
        let run = |tape: &mut Tape, generators: &[Terms<DynValue>]| {
            Ok(Elements::Residues(
                tape.f4(Problem::new(&labelled, generators, &Options::new()))?.into(),
            ))
        };
        let mut computation = Representation {
            basis: Taped::new(module, generators, module, &run)?,
            wanted,
            shape: Shape::empty(&skeleton(&line.into())?),
            learnt: None,
            lifted_basis: None,
            is_suspect: false,
        };
        let mut polynomials = lifted(&mut computation, module, generators, &line.into())?;

        let mut form = vec![0; module.ring().variable_count()];
        let learnt = computation.learnt.take();
        learnt.iter().flat_map(|learnt| &learnt.form).for_each(|&(variable, c)| form[variable] = c);
        if learnt.is_some_and(|learnt| learnt.wants_variable(wanted)) {
            return Self::with_variable(module, generators, &form, line);
        }

        let numerators = polynomials.split_off(polynomials.len() - wanted);
        let factors = polynomials.into_iter().zip(1..).filter(|(f, _)| !line.is_constant(f));
        Ok(Self { form, factors: factors.collect(), numerators })
    }

    /// Makes a separating form the last variable, whose matrix can mostly be read off the basis.
    fn with_variable(
        module: &FreeModule<Rationals>,
        generators: &[Terms<Rational>],
        form: &[i64],
        line: &PolyRing<Rationals>,
    ) -> Result<Self> {
        let wider = module.ring().with_fresh_variables("t", 1, |_, _| Order::degrevlex())?;
        let mut equation = wider.neg(&wider.variable_value(form.len()));
        for (variable, &c) in form.iter().enumerate() {
            equation =
                wider.add(&equation, &wider.scale(&c.into(), &wider.variable_value(variable))?)?;
        }
        let wider = FreeModule::from(&wider);
        let mut system = moved(module, generators, &wider)?;
        system.push(equation);

        let mut found = Self::lifted(&wider, &system, form.len(), line)?;
        let last = found.form.pop().unwrap_or(0);
        found.form.iter_mut().zip(form).for_each(|(sum, c)| *sum += last * c);
        Ok(found)
    }
}

/// The factors of f, one for each multiplicity up to the greatest, and then the gᵢ. There are none
/// where the system wants a further variable.
struct Representation<'a> {
    basis: Taped<'a>,
    /// The number of the user's variables, which come first.
    wanted: usize,
    shape: Shape,
    learnt: Option<Learnt>,
    /// The basis over the rationals, where it is known. It takes the place of replays.
    lifted_basis: Option<Vec<LongNumbers>>,
    /// Whether some prime has shown infinitely many solutions.
    is_suspect: bool,
}

/// What one prime has taught about a system.
struct Learnt {
    structure: Structure,
    staircase: Staircase,
    /// It tells the solutions apart.
    form: Vec<(usize, i64)>,
    /// The number of distinct solutions.
    count: usize,
}

/// The monic basis with these coefficients.
fn compact(structure: &Structure, field: &DigitField, mut image: Image) -> Compact {
    for coefficients in &mut image {
        coefficients.reverse();
        coefficients.pop();
    }
    Compact::new(structure.clone(), field, image)
}

fn quotient<'a>(staircase: &'a Staircase, basis: &'a Compact) -> Result<(Quotient<'a>, Small)> {
    let both = Quotient::new(staircase, basis)?.zip(basis.field.as_small());
    both.ok_or_else(|| Error::unable("a univariate representation is lifted from small primes"))
}

fn widened(polynomial: &[u32]) -> Vec<u64> {
    polynomial.iter().map(|&c| c.into()).collect()
}

fn narrowed(polynomial: Vec<u64>) -> Vec<u32> {
    polynomial.into_iter().map(|c| c as u32).collect()
}

impl Learnt {
    /// Counts the solutions, and finds a form with small coefficients that tells them apart.
    fn new(module: &Skeleton, basis: &Compact) -> Result<Self> {
        let staircase = Staircase::new(module, &basis.structure)?;
        let last = staircase.variable_count().checked_sub(1);
        let mut form: Vec<_> = last.map(|variable| (variable, 1)).into_iter().collect();
        let mut count = staircase.len();

        if count > 0 {
            let (quotient, field) = quotient(&staircase, basis)?;
            let is_squarefree = |found: Projection| {
                Dense(&Word::new(field.prime())).is_squarefree(&widened(found.minimal()))
            };
            let projection = quotient.cyclic_projection(&form, &mut Random::new(field.prime()))?;
            if projection.map(is_squarefree).transpose()? != Some(true) {
                (form, count) = separating_form(&quotient, staircase.variable_count())?;
            }
        }
        Ok(Self { structure: basis.structure.clone(), staircase, form, count })
    }

    /// Whether a system that has only the user's variables is better off with one more.
    fn wants_variable(&self, wanted: usize) -> bool {
        self.staircase.variable_count() == wanted
            && self.count == self.staircase.len()
            && self.count >= threshold(VARIABLE_FROM, 4)
            && self.form != [(wanted - 1, 1)]
    }

    /// The polynomials from their constant coefficients up, unless the form fails at this prime.
    fn polynomials(&self, basis: &Compact, wanted: usize) -> Result<Option<Vec<Vec<u32>>>> {
        if self.wants_variable(wanted) {
            return Ok(Some(Vec::new()));
        }
        if self.count == 0 {
            return Ok(Some(vec![Vec::new(); wanted]));
        }

        let (quotient, field) = quotient(&self.staircase, basis)?;
        let is_radical = self.count == self.staircase.len();
        let projection = match is_radical {
            true => quotient.cyclic_projection(&self.form, &mut Random::new(field.prime()))?,
            false => Some(quotient.projection(&self.form, quotient.trace_form()?.functional)?),
        };
        let Some(projection) = projection.filter(|found| found.degree() == self.count) else {
            return Ok(None);
        };

        let field = Word::new(field.prime());
        let derivative = Dense(&field).derivative(&widened(projection.minimal()));
        let mut all = match is_radical {
            true => vec![projection.minimal().to_vec()],
            false => by_multiplicity(&field, &projection, &derivative, self.staircase.len())?,
        };
        all.extend(projection.coordinates(&narrowed(derivative), &Vec::from_iter(0..wanted))?);
        Ok(Some(all))
    }
}

/// A form that separates the solutions, and their number. The variables are tried first.
fn separating_form(
    quotient: &Quotient<'_>,
    variables: usize,
) -> Result<(Vec<(usize, i64)>, usize)> {
    let trace = quotient.trace_form()?;
    let count = trace.rank()?;
    let separates = |form: &Form| trace.distinct_values(form).map(|values| values == count);

    for variable in (0..variables).rev() {
        if separates(&[(variable, 1)])? {
            return Ok((vec![(variable, 1)], count));
        }
    }

    let mut random = Random::new(0);
    let mut range = variables as u64;
    for attempt in 0..RANDOM_FORMS {
        range = (range + range / 2).min(GREATEST_COEFFICIENT);
        let draw = |variable| (variable, random.below(2 * range + 1) as i64 - range as i64);
        let form: Vec<_> = (0..variables).map(draw).filter(|term| term.1 != 0).collect();

        // Where one has failed the system is likely to be symmetric, and equal coefficients to fail.
        let distinct: HashSet<i64> = form.iter().map(|term| term.1).collect();
        let is_promising = attempt == 0 || distinct.len() == variables;
        if (is_promising || range == GREATEST_COEFFICIENT) && separates(&form)? {
            return Ok((form, count));
        }
    }
    Err(Error::limit("no linear form tells the solutions apart"))
}

/// The factors of f whose solutions have multiplicity 1, 2, …, for a projection by the trace.
fn by_multiplicity(
    field: &Word,
    projection: &Projection,
    derivative: &[u64],
    most: usize,
) -> Result<Vec<Vec<u32>>> {
    let dense = Dense(field);
    let mut weights = dense.trimmed(widened(&projection.weights()));
    let mut rest = widened(projection.minimal());
    let mut factors = Vec::new();
    while rest.len() > 1 && factors.len() < most {
        weights = dense.sub(&weights, derivative);
        let factor = dense.gcd(&rest, &weights)?;
        rest = dense.quotient_by_monic(&rest, &factor);
        factors.push(narrowed(factor));
    }
    Ok(factors)
}

impl Representation<'_> {
    /// The terms of the polynomials for a basis.
    fn terms(&self, learnt: &Learnt, basis: &Compact) -> Result<Option<(Shape, Image)>> {
        let Some(polynomials) = learnt.polynomials(basis, self.wanted)? else { return Ok(None) };
        let line = self.shape.module.flat();
        let one = line.coefficients().one_value();

        let mut shape = Shape::empty(&self.shape.module);
        let mut image = Vec::new();
        for dense in polynomials {
            let terms = || dense.iter().enumerate().rev().filter(|(_, c)| **c != 0);
            let sum =
                line.collect(terms().map(|(exponent, _)| ([exponent as u64], one.clone())))?;
            shape.polynomials.push(monomials(&self.shape.module, &sum));
            image.push(terms().map(|(_, &c)| c).collect());
        }
        Ok(Some((shape, image)))
    }

    /// The result for the image of the basis, if there is one.
    fn of_image(&self, field: &DigitField, image: Option<Image>) -> Result<Option<Image>> {
        let (Some(learnt), Some(image)) = (&self.learnt, image) else { return Ok(None) };
        self.aligned(learnt, &compact(&learnt.structure, field, image))
    }

    fn aligned(&self, learnt: &Learnt, basis: &Compact) -> Result<Option<Image>> {
        Ok(self
            .terms(learnt, basis)?
            .and_then(|(shape, image)| self.shape.align(&shape.polynomials, image, 1)))
    }
}

impl Computation for Representation<'_> {
    fn learn(&mut self, field: &DigitField, input: &Image) -> Result<Option<Image>> {
        self.learnt = None;
        self.lifted_basis = None;
        let Some(image) = self.basis.learn(field, input)? else { return Ok(None) };
        let Shape { module, polynomials } = self.basis.shape();
        let basis = compact(&Structure::of(module, polynomials), field, image);

        match dimension(module, &basis.structure.leads())? {
            0 => {}
            // One prime might be unlucky.
            _ if !std::mem::replace(&mut self.is_suspect, true) => return Ok(None),
            dimension => return Err(infinitely_many(dimension)),
        }

        let learnt = Learnt::new(module, &basis)?;
        let Some((shape, image)) = self.terms(&learnt, &basis)? else { return Ok(None) };
        self.shape = shape;
        self.learnt = Some(learnt);
        Ok(Some(image))
    }

    /// The basis often has far shorter numbers than the representation, and then it is lifted first.
    /// With a random form as a further variable it has not.
    fn prepare(&mut self, input: &[Vec<Rational>], random: Random) -> Result<()> {
        let Some(learnt) = &self.learnt else { return Ok(()) };
        let solutions = learnt.staircase.len();
        let has_variable = learnt.staircase.variable_count() > self.wanted;
        if solutions < threshold(BASIS_FIRST_FROM, 3)
            || has_variable
            || learnt.wants_variable(self.wanted)
        {
            return Ok(());
        }

        let most_primes = SPARE_PRIMES + solutions / SOLUTIONS_FOR_A_PRIME;
        if let Some(lists) = multiples(&mut self.basis, input, random, most_primes)? {
            self.basis.recording = None;
            self.lifted_basis = Some(lists.into_iter().map(|all| LongNumbers::new(&all)).collect());
        }
        Ok(())
    }

    fn replay(&self, field: &DigitField, input: &Image) -> Result<Option<Image>> {
        let image = match (&self.lifted_basis, field.as_small()) {
            (None, _) => self.basis.replay(field, input)?,
            (Some(lists), Some(small)) if LongNumbers::suit(small) => {
                let modulus = Modulus::new(small)?;
                lists.iter().map(|list| list.monic_residues(&modulus)).collect()
            }
            _ => None,
        };
        self.of_image(field, image)
    }

    fn cost_side_by_side(&self) -> Option<usize> {
        self.basis.cost_side_by_side()
    }

    fn replay_all(&self, fields: &[Small], inputs: &[Image]) -> Result<Vec<Option<Image>>> {
        let images = fields.iter().zip(self.basis.replay_all(fields, inputs)?);
        images.map(|(&field, image)| self.of_image(&field.into(), image)).collect()
    }

    fn confirm(&mut self, field: &DigitField, input: &Image) -> Result<Option<Image>> {
        let (Some(learnt), Some(image)) = (&self.learnt, self.basis.confirm(field, input)?) else {
            return Ok(None);
        };
        let basis = compact(&learnt.structure, field, image);

        // Solutions may have met modulo the first prime.
        let has_multiple_ones = learnt.count < learnt.staircase.len();
        if has_multiple_ones
            && quotient(&learnt.staircase, &basis)?.0.trace_form()?.rank()? != learnt.count
        {
            return Ok(None);
        }
        self.aligned(learnt, &basis)
    }

    fn shape(&self) -> &Shape {
        &self.shape
    }

    fn is_costly(&self) -> bool {
        self.basis.is_costly() || self.lifted_basis.is_some()
    }
}
