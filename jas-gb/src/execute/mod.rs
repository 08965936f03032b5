//! Runs a [`Plan`].

mod certify;
mod lift;
mod record;

use jas_core::internal::{foreign_value, note, race};
use jas_core::{Error, Integer, Presentation, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, ModuleOrder, Terms};

use self::lift::Ground;
use crate::digits::DigitField;
use crate::elements::Elements;
use crate::engine;
use crate::f4::{self, Purpose};
use crate::finite::{self, Staircase, fglm};
use crate::grading::Grading;
use crate::images::Tape;
use crate::plan::{self, Conversion, Facts, Plan, Rival, Rows};
use crate::problem::{Problem, moved};
use crate::report::Report;
use crate::skeleton::{skeleton, sort_by_leads};
use crate::transform::split::Block;
use crate::transform::{Flattening, Homogenisation, reorder, rewrite, walk};
use crate::{Algorithm, Options, given, lattice};

/// The result of a plan. With cofactors, its elements have the components that record those.
type Found<R> = Result<Elements<<R as RingFactory>::Value>>;

#[derive(Default)]
pub(crate) struct Executor<'a> {
    pub(crate) report: Report,
    /// If there is one, the coefficients are its labels.
    tape: Option<&'a mut Tape>,
}

/// A basis under a degree order, and the order that is wanted.
struct Source<'a, R: RingFactory> {
    module: &'a FreeModule<R>,
    basis: Elements<R::Value>,
    target: &'a FreeModule<R>,
    /// Only [`Options::eliminated`] counts.
    options: &'a Options,
}

impl Executor<'_> {
    #[inline(never)]
    pub(crate) fn basis<R: RingFactory>(
        &mut self,
        plan: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        match plan {
            Plan::Terms => given::of_terms(problem).map(Elements::Values),
            Plan::Accept(Some(finish)) => self.finish(finish, problem, problem.generators),
            Plan::Accept(None) => Ok(self.unreduced(given::sorted(problem))),
            Plan::Verify => given::verified(problem).map(|values| self.unreduced(values)),
            Plan::Split(blocks) => self.split(blocks, problem),
            Plan::Lattice => lattice::basis(problem).map(Elements::Values),
            Plan::Engine(selection) => {
                let options = Options { selection: *selection, ..problem.options.clone() };
                engine::complete(Problem { options: &options, ..problem }, &mut self.report)
                    .map(Elements::Values)
            }
            Plan::Race { favourite, rival } => self.race(favourite, rival, problem),
            Plan::F4(rows) => self.f4(*rows, problem),
            Plan::Homogenise { inner, finish } => self.homogenise(inner, finish, problem),
            Plan::Flatten { inner, otherwise } => self.flatten(inner, otherwise, problem),
            Plan::Rewrite(field) => self.rewrite(field, problem),
            Plan::Record { inner, sugar } => self.record(inner, *sugar, problem),
            Plan::Graded { weights, source, driven } => {
                self.graded(weights, source, driven, problem)
            }
            Plan::Reorder { source, conversion } => self.reorder(source, conversion, problem),
            Plan::Lift(inner) => self.lift(Ground::Rationals, inner, problem),
            Plan::Interpolate(inner) => self.lift(Ground::Functions, inner, problem),
            Plan::Certify(inner) => self.certify(inner, problem),
        }
    }

    fn unreduced<V>(&mut self, values: Vec<Terms<V>>) -> Elements<V> {
        self.report.is_unreduced = true;
        Elements::Values(values)
    }

    fn split<R: RingFactory>(&mut self, blocks: &[Block], problem: Problem<'_, R>) -> Found<R> {
        let ring = problem.module.ring();
        let options = Options::new();
        let mut values = Vec::new();
        for block in blocks {
            let (module, generators) = block.lowered(ring, problem.generators)?;
            let own = Problem::new(&module, &generators, &options);
            for value in self.basis(&plan::choose(&Facts::of(own)?)?, own)?.into_values(&module) {
                let value = block.raised(module.ring(), &value, ring)?;
                if ring.is_constant(&value) {
                    return Ok(Elements::Values(vec![value]));
                }
                values.push(value);
            }
        }
        sort_by_leads(problem.module, &mut values);
        Ok(Elements::Values(values))
    }

    fn race<R: RingFactory>(
        &mut self,
        favourite: &Plan,
        rival: &Rival,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        // A tape must hold the same plan at every prime.
        if self.tape.is_some() {
            return self.basis(favourite, problem);
        }

        let run = |plan: &Plan, problem: Problem<'_, R>| {
            let mut executor = Executor::default();
            executor.basis(plan, problem).map(|found| (found, executor.report))
        };
        let Problem { module, generators, options } = problem;
        let owned = (module.clone(), generators.to_vec(), options.clone());
        let Rival { plan, first_budget, has_head_start, odds } = rival.clone();
        let by_rival = Box::new(move || {
            let found = run(&plan, Problem::new(&owned.0, &owned.1, &owned.2))?;
            note(&|| format!("{plan} has won the race"));
            Ok(found)
        });

        let rival = jas_core::internal::Rival { run: by_rival, first_budget, has_head_start, odds };
        let (found, report) = race(&mut || run(favourite, problem), rival)?;
        self.report.merge(report);
        Ok(found)
    }

    fn f4<R: RingFactory>(&mut self, rows: Rows, problem: Problem<'_, R>) -> Found<R> {
        let ring = problem.coefficients();
        let report = &mut self.report;
        let basis = match (rows, &mut self.tape) {
            (_, Some(tape)) => tape.f4(problem)?,
            (Rows::Values, None) => {
                return f4::over_any_field(problem, report).map(Elements::Values);
            }
            (Rows::Bits, None) => f4::over_bits(problem, &DigitField::of(ring)?, report)?,
            (Rows::Digits, None) => {
                f4::over_finite_field(problem, &DigitField::of(ring)?, Purpose::Basis, report)?.0
            }
        };
        Elements::of(ring, basis)
    }

    fn homogenise<R: RingFactory>(
        &mut self,
        inner: &Plan,
        finish: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let homogenisation = Homogenisation::new(problem)?;
        let basis = homogenisation.dehomogenised(self.basis(inner, homogenisation.problem())?)?;

        self.finish(finish, problem, &basis)
    }

    /// Makes a basis for this problem minimal and reduced.
    fn finish<R: RingFactory>(
        &mut self,
        plan: &Plan,
        problem: Problem<'_, R>,
        basis: &[Terms<R::Value>],
    ) -> Found<R> {
        let options =
            Options { is_basis: true, expected: None, max_degree: None, ..problem.options.clone() };
        self.basis(plan, Problem::new(problem.module, basis, &options))
    }

    fn flatten<R: RingFactory>(
        &mut self,
        inner: &Plan,
        otherwise: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let flattening = Flattening::new(problem.module)?.ok_or_else(foreign_value)?;
        let generators = flattening.generators(problem.module, problem.generators)?;
        let flat = &flattening.module;
        let basis =
            self.basis(inner, Problem::new(flat, &generators, &problem.options.flattened()))?;

        // A modulus that was only taken to be irreducible may not be. The engine finds its factor.
        match flattening.basis(problem.module, &basis.into_values(flat))? {
            Some(values) => Ok(Elements::Values(values)),
            None => self.basis(otherwise, problem),
        }
    }

    fn rewrite<R: RingFactory>(
        &mut self,
        field: &Presentation,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let module = rewrite::module(problem.module, field)?;
        let generators = rewrite::moved(problem.module, problem.generators, &module)?;
        let own = Problem::new(&module, &generators, problem.options);

        let basis = self.basis(&plan::choose(&Facts::of(own)?)?, own)?.into_values(&module);
        rewrite::moved(&module, &basis, problem.module).map(Elements::Values)
    }

    fn graded<R: RingFactory>(
        &mut self,
        weights: &[u64],
        source: &Plan,
        driven: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let target = problem.module;
        let module = reorder::graded(target, weights)?.with_degrees(target.degrees())?;
        let basis = self.basis_in(&module, source, problem)?;
        if let Some(values) = reorder::unchanged(&module, &basis, target)? {
            return Ok(Elements::Values(values));
        }

        let expected = Some(reorder::series(&module, weights, &basis.leads(&module))?);
        drop(basis);
        let options = Options { expected, ..problem.options.flattened().ecart(weights) };
        self.basis(driven, Problem { options: &options, ..problem })
    }

    /// The basis of the same generators under the order of another module.
    fn basis_in<R: RingFactory>(
        &mut self,
        module: &FreeModule<R>,
        plan: &Plan,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let generators = moved(problem.module, problem.generators, module)?;
        self.basis(plan, Problem::new(module, &generators, &Options::new()))
    }

    fn reorder<R: RingFactory>(
        &mut self,
        source: &Plan,
        conversion: &Conversion,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let Problem { module: target, options, .. } = problem;
        let mut module =
            reorder::graded(target, &Grading::new(target, options.ecart.as_deref())?.weights)?;
        if options.algorithm == Algorithm::Walk {
            // The walk changes only the order of the ring.
            module = target.over(module.ring())?;
        }
        let basis = self.basis_in(&module, source, problem)?;

        if options.algorithm == Algorithm::Fglm {
            require_dimension_zero(finite::dimension(&skeleton(&module)?, &basis.leads(&module))?)?;
        }
        match reorder::unchanged(&module, &basis, target)? {
            Some(values) => Ok(Elements::Values(values)),
            None => self.convert(conversion, Source { module: &module, basis, target, options }),
        }
    }

    #[inline(never)]
    fn convert<R: RingFactory>(
        &mut self,
        conversion: &Conversion,
        source: Source<'_, R>,
    ) -> Found<R> {
        let Source { module, target, .. } = source;
        match conversion {
            Conversion::Fglm(rows) => self.fglm(*rows, source),
            Conversion::Walk(plan) => {
                let mut complete = |problem: Problem<'_, R>| {
                    Ok(self.basis(plan, problem)?.into_values(problem.module))
                };
                walk::convert(module, source.basis.into_values(module), target, &mut complete)
                    .map(Elements::Values)
            }
            Conversion::Hilbert(plan) => self.by_series(plan, source),
            Conversion::Lift(inner) => self.lift_conversion(inner, source),
            Conversion::Certify(inner) => self.certify_conversion(inner, source),
            Conversion::ByColength { limit, small, otherwise } => {
                let colength = finite::colength(&skeleton(module)?, &source.basis.leads(module))?;
                let is_small = colength.is_some_and(|colength| colength <= Integer::from(*limit));
                self.convert(if is_small { small } else { otherwise }, source)
            }
        }
    }

    fn fglm<R: RingFactory>(&mut self, rows: Rows, source: Source<'_, R>) -> Found<R> {
        let Source { module, basis, target, .. } = source;
        if rows == Rows::Values {
            return fglm::over_any_field(module, &basis.into_values(module), target)
                .map(Elements::Values);
        }

        let ring = module.ring().coefficients();
        let basis = basis.into_compact(module)?;
        let [module, target] = [skeleton(module)?, skeleton(target)?];
        let converted = match &mut self.tape {
            Some(tape) => tape.fglm(&module, basis, &target)?,
            None => {
                let staircase = Staircase::new(&module, &basis.structure)?;
                fglm::over_finite_field(&staircase, &basis, &target)?
                    .into_compact(&target, &basis.field)?
            }
        };
        Elements::of(ring, converted)
    }

    /// Under a degree order the homogenised basis generates the whole homogenisation, and has its series.
    fn by_series<R: RingFactory>(&mut self, plan: &Plan, source: Source<'_, R>) -> Found<R> {
        let Source { module, basis, target, options } = source;
        let weights = module.ring().degree_weights();

        // The components of a Schreyer order have degrees that the source knows nothing of.
        let mut homogenised_series = None;
        if !matches!(target.order(), ModuleOrder::Schreyer(_)) {
            homogenised_series = Some(reorder::series(module, &weights, &basis.leads(module))?);
        }

        let generators = moved(module, &basis.into_values(module), target)?;
        let options = Options { homogenised_series, ..options.flattened().ecart(weights) };
        self.basis(plan, Problem::new(target, &generators, &options))
    }
}

fn require_dimension_zero(dimension: usize) -> Result<()> {
    if dimension == 0 {
        return Ok(());
    }
    Err(Error::undefined(format!(
        "FGLM needs dimension 0, and the dimension is {dimension}; the walk and the Hilbert-driven \
         algorithm take any"
    )))
}
