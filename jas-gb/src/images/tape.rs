//! One run of a plan over a finite field, recorded so that it can be repeated for other coefficients.
//!
//! Between F4 and FGLM a plan only moves coefficients about. So it runs on *labels*: each coefficient
//! is the number of a register on the tape. F4 and FGLM read the registers that their input names,
//! and append their results as new ones. A replay does the same, and needs no monomial.

use jas_core::internal::{Small, threshold};
use jas_core::{ErrorKind, Result, RingFactory, context};
use jas_poly::internal::Image;
use jas_poly::internal::prelude::*;
use jas_poly::{DynValue, FreeModule, Terms};

use super::registers::{Change, Labels, Recording, Registers, Stage};
use super::{Computation, Shape};
use crate::digits::DigitField;
use crate::elements::Elements;
use crate::f4::{self, Compact, Purpose};
use crate::finite::{Staircase, fglm};
use crate::problem::Problem;
use crate::report::Report;
use crate::skeleton::{LABEL_PRIME, Monomials, Skeleton, monomials, skeleton};

/// A replay with so many products is worth a thread.
const COSTLY_FROM: usize = 100_000;
/// Up to this cost a replay is mostly overhead, which primes or points share when they go side by
/// side. Past it the kernels for many rows are faster.
const SIDE_BY_SIDE_UP_TO: usize = 1 << 20;

pub(crate) struct Tape {
    field: DigitField,
    registers: Registers<u32>,
    purpose: Purpose,
    stages: Vec<Stage>,
    zeros: Vec<u32>,
    pub(crate) report: Report,
}

fn labels<R: RingFactory>(ring: &R, value: &Terms<R::Value>) -> Vec<u32> {
    let label =
        |c| ring.to_rational(c).map_or(0, |number| number.numerator().residue(LABEL_PRIME) as u32);
    value.coefficients().iter().map(label).collect()
}

impl Tape {
    /// The labels of so many registers from the number `first` on.
    fn label(&mut self, first: usize, count: usize) -> Result<Vec<u32>> {
        if (first + count) as u64 > LABEL_PRIME {
            return Err(jas_core::Error::limit("a basis modulo a prime has more than 2^31 terms"));
        }

        let label = |register: usize| {
            let is_zero = self.registers.is_zero(register as u32);
            self.zeros.extend(is_zero.then_some(register as u32));
            if is_zero { 0 } else { register as u32 }
        };
        Ok((first..first + count).map(label).collect())
    }

    /// Appends the coefficients of a basis, and returns it with their labels.
    fn append(&mut self, basis: Compact) -> Result<Compact> {
        let structure = basis.structure.clone();
        let lengths: Vec<usize> =
            basis.tails.iter().map(|tail| tail.len() / basis.field.width()).collect();
        let mut first = self.registers.len();
        self.registers.append(&basis.into_tails());

        let mut tails = vec![Vec::new(); lengths.len()];
        for &element in &structure.elements {
            tails[element] = self.label(first, lengths[element])?;
            first += lengths[element];
        }
        Ok(Compact::new(structure, &DigitField::prime(&LABEL_PRIME.into()), tails))
    }

    /// The basis of generators with labels as coefficients.
    pub(crate) fn f4<R: RingFactory>(&mut self, problem: Problem<'_, R>) -> Result<Compact> {
        let module = skeleton(problem.module)?;
        let all = problem
            .generators
            .iter()
            .map(|value| (monomials(&module, value), labels(problem.coefficients(), value)));
        let (shapes, generators): (Vec<_>, Vec<_>) = all.unzip();
        self.f4_on_labels(&Shape { module, polynomials: shapes }, generators, problem.options)
    }

    #[inline(never)]
    fn f4_on_labels(
        &mut self,
        shape: &Shape,
        mut generators: Labels,
        options: &crate::Options,
    ) -> Result<Compact> {
        // The true problem names the run in a checkpoint, and seeds its random choices.
        let field = self.field.clone();
        let image = self.registers.gather(&generators);
        let ring = field.ring()?;
        let module = shape.module.over(&shape.module.ring().with_coefficients(ring.clone())?)?;
        let lists = image.iter().map(|digits| field.decode(&ring, digits));
        let values = shape.fill(&module, lists.collect::<Result<_>>()?, Ok)?;

        let problem = Problem::new(&module, &values, options);
        let (basis, trace) =
            f4::over_finite_field(problem, &field, self.purpose, &mut self.report)?;
        generators.retain(|labels| !labels.is_empty());
        self.stages.extend(trace.map(|trace| Stage::F4 { generators, trace }));
        self.append(basis)
    }

    /// The basis in `target` of what one of dimension zero generates, with labels as coefficients.
    pub(crate) fn fglm(
        &mut self,
        module: &Skeleton,
        basis: Compact,
        target: &Skeleton,
    ) -> Result<Compact> {
        let field = self.field.clone();
        let staircase = Staircase::new(module, &basis.structure)?;
        let source = Compact::new(basis.structure, &field, self.registers.gather(&basis.tails));
        let found = fglm::over_finite_field(&staircase, &source, target)?;

        let relations =
            found.basis.iter().map(|one| (one.lead.clone(), one.tail.clone())).collect();
        let change =
            Change { source: source.structure, staircase, target: target.clone(), relations };
        self.stages.push(Stage::Fglm { tails: basis.tails, change: change.into() });
        self.append(found.into_compact(target, &field)?)
    }
}

/// Runs a plan on a tape, for an input with labels.
pub(crate) type Run<'a> =
    &'a (dyn Fn(&mut Tape, &[Terms<DynValue>]) -> Result<Elements<DynValue>> + Sync);

/// The computation that a plan does on a tape.
pub(crate) struct Taped<'a> {
    input: Shape,
    run: Run<'a>,
    shape: Shape,
    pub(super) recording: Option<Recording>,
    /// That of the run that was learnt from, if one has succeeded.
    pub(crate) report: Option<Report>,
}

impl<'a> Taped<'a> {
    /// The input has the monomials of these values of `source`, and the result lies in `target`.
    pub(crate) fn new<R: RingFactory>(
        source: &FreeModule<R>,
        input: &[Terms<R::Value>],
        target: &FreeModule<R>,
        run: Run<'a>,
    ) -> Result<Self> {
        let module = skeleton(source)?;
        let input = Shape { polynomials: crate::skeleton::all_monomials(&module, input), module };
        Ok(Self {
            input,
            run,
            shape: Shape::empty(&skeleton(target)?),
            recording: None,
            report: None,
        })
    }

    /// The tape of a whole run, and the monomials and the labels of its result.
    fn record(
        &self,
        field: &DigitField,
        input: &Image,
        purpose: Purpose,
    ) -> Result<Option<(Tape, Vec<Monomials>, Labels)>> {
        let registers = Registers::new(field, input);
        let mut tape = Tape {
            field: field.clone(),
            registers,
            purpose,
            stages: Vec::new(),
            zeros: Vec::new(),
            report: Report::default(),
        };

        let mut first = 2;
        let mut lists = Vec::new();
        for polynomial in &self.input.polynomials {
            lists.push(tape.label(first, polynomial.len())?);
            first += polynomial.len();
        }
        if lists.iter().any(|labels| labels.first() == Some(&0)) {
            return Ok(None);
        }
        let ring = self.input.module.ring().coefficients();
        let labelled = self
            .input
            .fill(&self.input.module, lists, |label| Ok(ring.integer_value(&label.into())))?;

        let result = match (self.run)(&mut tape, &labelled) {
            // For unlucky coefficients the Hilbert series is another.
            Err(error) if self.report.is_some() && error.kind() == ErrorKind::Input => {
                return Ok(None);
            }
            other => other?,
        };
        let target = &self.shape.module;
        let split = |index| {
            let value = result.value(target, index);
            Ok((monomials(target, &value), labels(ring, &value)))
        };
        let (shapes, result) = context::parallel_map(0..result.len(), split)?.into_iter().unzip();
        Ok(Some((tape, shapes, result)))
    }
}

impl Computation for Taped<'_> {
    fn learn(&mut self, field: &DigitField, input: &Image) -> Result<Option<Image>> {
        self.recording = None;
        let Some((tape, shapes, result)) = self.record(field, input, Purpose::Trace)? else {
            return Ok(None);
        };

        let image = tape.registers.gather(&result);
        self.shape.polynomials = shapes;
        self.recording = Some(Recording { stages: tape.stages, zeros: tape.zeros, result });
        self.report = Some(tape.report);
        Ok(Some(image))
    }

    fn replay(&self, field: &DigitField, input: &Image) -> Result<Option<Image>> {
        self.recording.as_ref().map_or(Ok(None), |recording| recording.replay(field, input))
    }

    fn cost_side_by_side(&self) -> Option<usize> {
        let recording = self.recording.as_ref()?;
        (recording.cost() <= SIDE_BY_SIDE_UP_TO).then(|| recording.cost_side_by_side())
    }

    fn replay_all(&self, fields: &[Small], inputs: &[Image]) -> Result<Vec<Option<Image>>> {
        let Some(recording) = &self.recording else { return Ok(vec![None; fields.len()]) };
        let inputs = fields.iter().copied().zip(inputs.iter().map(|input| input.concat()));
        recording.replay_side_by_side(inputs.collect())
    }

    fn confirm(&mut self, field: &DigitField, input: &Image) -> Result<Option<Image>> {
        self.recording = None;
        let Some((tape, shapes, result)) = self.record(field, input, Purpose::Basis)? else {
            return Ok(None);
        };
        Ok(self.shape.align(&shapes, tape.registers.gather(&result), field.width()))
    }

    fn shape(&self) -> &Shape {
        &self.shape
    }

    fn is_costly(&self) -> bool {
        self.recording
            .as_ref()
            .is_some_and(|recording| recording.cost() >= threshold(COSTLY_FROM, 50))
    }
}
