//! One run of a plan over a finite field, recorded so that it can be repeated for other coefficients.
//!
//! Between F4 and FGLM a plan only moves coefficients about. So it runs on *labels*: each coefficient
//! is the number of a register on the tape. F4 and FGLM read the registers that their input names,
//! and append their results as new ones. A replay does the same, and needs no monomial.

use jas_core::{ErrorKind, Presentation, Result, RingFactory};
use jas_poly::internal::Image;
use jas_poly::{DynRing, DynValue, FreeModule, Terms};

use super::{Computation, Shape};
use crate::digits::{DigitField, is_zero};
use crate::elements::Elements;
use crate::f4::{self, Compact, Placement, Purpose, Structure, Trace};
use crate::finite::{Staircase, fglm};
use crate::problem::Problem;
use crate::report::Report;
use crate::skeleton::{Exponents, LABEL_PRIME, Monomials, Skeleton, monomials, skeleton};

/// A replay with so many products is worth a thread.
const COSTLY_FROM: usize = 100_000;

/// For each polynomial, the registers of its coefficients.
type Labels = Vec<Vec<u32>>;

/// The first two hold 0 and 1, so that those are their own labels.
struct Registers {
    field: DigitField,
    digits: Vec<u32>,
}

impl Registers {
    fn new(field: &DigitField, input: &Image) -> Self {
        let mut digits = vec![0; field.width()];
        digits.extend(field.one());
        input.iter().for_each(|list| digits.extend(list));
        Self { field: field.clone(), digits }
    }

    fn len(&self) -> usize {
        self.digits.len() / self.field.width()
    }

    fn get(&self, label: u32) -> &[u32] {
        let width = self.field.width();
        &self.digits[label as usize * width..][..width]
    }

    fn gather(&self, labels: &Labels) -> Image {
        let list = |labels: &Vec<u32>| match self.field.width() {
            1 => labels.iter().map(|&label| self.digits[label as usize]).collect(),
            _ => labels.iter().flat_map(|&label| self.get(label)).copied().collect(),
        };
        labels.iter().map(list).collect()
    }

    fn append(&mut self, basis: Compact) {
        let Compact { structure, mut tails, .. } = basis;
        for &element in &structure.elements {
            self.digits.extend(std::mem::take(&mut tails[element]));
        }
    }
}

enum Stage {
    F4 { generators: Labels, trace: Trace },
    Fglm { tails: Labels, change: Box<Change> },
}

/// A change of order, and the monomials of its result.
struct Change {
    source: Structure,
    staircase: Staircase,
    target: Skeleton,
    relations: Vec<(Exponents, Vec<u32>)>,
}

impl Stage {
    /// Says whether it took the course that was learnt.
    fn replay(&self, registers: &mut Registers) -> Result<bool> {
        let field = registers.field.clone();
        match self {
            Self::F4 { generators, trace } => {
                let basis = trace.replay(&field, &registers.gather(generators))?;
                Ok(basis.map(|basis| registers.append(basis)).is_some())
            }
            Self::Fglm { tails, change } => {
                let source = Compact::new(change.source.clone(), &field, registers.gather(tails));
                let found = fglm::over_finite_field(&change.staircase, &source, &change.target)?;
                if !found
                    .basis
                    .iter()
                    .map(|new| &new.lead)
                    .eq(change.relations.iter().map(|old| &old.0))
                {
                    return Ok(false);
                }

                for (new, (_, tail)) in found.basis.into_iter().zip(&change.relations) {
                    let Some(placement) = Placement::find(&new.tail, tail) else {
                        return Ok(false);
                    };
                    registers.digits.extend(placement.padded(tail.len()).lay_out(
                        new.digits,
                        field.width(),
                        &0,
                    ));
                }
                Ok(true)
            }
        }
    }

    /// About how many products a replay takes.
    fn cost(&self) -> usize {
        match self {
            Self::F4 { trace, .. } => trace.entries(),
            Self::Fglm { change, .. } => change.staircase.len().saturating_pow(3) / 8,
        }
    }
}

pub(crate) struct Tape {
    registers: Registers,
    purpose: Purpose,
    stages: Vec<Stage>,
    /// The registers that were zero. Their terms were dropped, so they must be zero in every replay.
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
            let is_zero = is_zero(self.registers.get(register as u32));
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
        self.registers.append(basis);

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
        let field = self.registers.field.clone();
        let image = self.registers.gather(&generators);
        let ring = DynRing::from_presentation(&Presentation::modulo(field.characteristic()))?;
        let module = shape.module.over(&shape.module.ring().with_coefficients(ring.clone())?)?;
        let elements =
            image.iter().map(|list| list.chunks_exact(field.width()).collect()).collect();
        let values = shape
            .fill(&module, elements, |element| Ok(ring.integer_value(&field.residue(element))))?;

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
        let field = self.registers.field.clone();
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

/// What a replay needs.
struct Recording {
    stages: Vec<Stage>,
    zeros: Vec<u32>,
    result: Labels,
}

/// The computation that a plan does on a tape.
pub(crate) struct Taped<'a> {
    input: Shape,
    run: Run<'a>,
    shape: Shape,
    recording: Option<Recording>,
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
        let values = (0..result.len()).map(|index| result.value(target, index));
        let (shapes, result) =
            values.map(|value| (monomials(target, &value), labels(ring, &value))).unzip();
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
        let Some(recording) = &self.recording else { return Ok(None) };
        let mut registers = Registers::new(field, input);
        for stage in &recording.stages {
            if !stage.replay(&mut registers)? {
                return Ok(None);
            }
        }

        let has_zeros = recording.zeros.iter().all(|&label| is_zero(registers.get(label)));
        Ok(has_zeros.then(|| registers.gather(&recording.result)))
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
        let stages = self.recording.iter().flat_map(|recording| &recording.stages);
        stages.fold(0, |sum, stage| stage.cost().saturating_add(sum)) >= COSTLY_FROM
    }
}
