//! All parts as polynomials in the main parameter, at given values of the others.
//!
//! The line along the main parameter gives each factor up to a constant. A second line, *across* to
//! a fixed *anchor* at which all factors are 1, gives the constant.

use std::ops::Range;

use jas_core::internal::sharing::{self, Plain, Steps, put};
use jas_core::internal::{pause, spend};
use jas_core::{Random, Result, context};

use super::form::{Form, Powers};
use super::nodes::Nodes;
use super::oracle::{Exchange, Line, Oracle, Samples, random_nodes};
use super::survey::{Restriction, Survey};
use crate::univariate::{Dense, Poly, Products};

/// A task for a thread, and a step in a checkpoint, has about so many points.
const POINTS_IN_A_TASK: usize = 256;
/// Each worker has the results of so many tasks in memory.
const TASKS_AT_ONCE: usize = 2;

/// Whether a probe, by its number, is to give a part.
pub(super) type Wanted<'a> = &'a (dyn Fn(usize, usize) -> bool + Sync);

/// Takes the number of a probe, that of a part, and its coefficients.
type Sink<'a, E> = &'a mut dyn FnMut(usize, usize, Vec<E>);

pub(super) struct Prober<'a, F: Products> {
    pub(super) oracle: &'a Oracle<'a, F>,
    pub(super) survey: &'a Survey,
    anchor: Poly<F>,
    along: Nodes<F>,
    /// None are needed where no factor depends on the other parameters.
    across: Option<Nodes<F>>,
    /// The factors, once they are known. Then only numerators are probed for.
    factors: Option<(Form, Vec<Poly<F>>)>,
    checkpoint: Steps,
}

impl<'a, F: Exchange> Prober<'a, F> {
    #[inline(never)]
    pub(super) fn new(
        oracle: &'a Oracle<'a, F>,
        survey: &'a Survey,
        random: &mut Random,
    ) -> Result<Self> {
        let field = oracle.field;
        let classes = &survey.classes;
        let mut anchor = oracle.random_point(random);
        survey.implied.into_iter().for_each(|implied| anchor[implied] = field.one());

        let count = classes.nodes_for_parts(&survey.partial[survey.main]);
        let along = random_nodes(field, &[], count, random)?;
        let mut across = None;
        if survey.across.iter().take(classes.denominators.len()).any(|&length| length > 1) {
            let count = classes.nodes_for_factors(&survey.across);
            across = Some(random_nodes(field, &[], count, random)?);
        }

        // The source of chance depends on the whole problem, and so names it.
        let name = [random.word(), random.word()];
        let checkpoint = Steps::new(&|out| put(&("probes", name), out));
        Ok(Self { oracle, survey, anchor, along, across, factors: None, checkpoint })
    }

    /// The parts that are to be found together. Factors need far more points than numerators where
    /// there is a line across, and have fewer terms as a rule, so then they come first.
    pub(super) fn phases(&self) -> Vec<Range<usize>> {
        let factors = self.survey.classes.denominators.len();
        let parts = self.survey.total.len();
        match self.across {
            Some(_) => vec![0..factors, factors..parts],
            None => std::iter::once(0..parts).collect(),
        }
    }

    /// Takes note of the factors, which are the first parts.
    pub(super) fn know_factors(
        &mut self,
        form: &Form,
        coefficients: &[Poly<F>],
        random: &mut Random,
    ) -> Result<()> {
        let count = form.denominators.len();
        let lengths = &self.survey.partial[self.survey.main][count..];
        let longest = lengths.iter().copied().fold(1, usize::max);
        self.along = random_nodes(self.oracle.field, &[], longest, random)?;
        self.across = None;

        let supports = form.supports[..count].to_vec();
        let form = Form { supports, denominators: form.denominators.clone(), ..*form };
        self.factors = Some((form, coefficients[..count].to_vec()));
        Ok(())
    }

    /// A random point of the kind that can be probed.
    pub(super) fn random_point(&self, random: &mut Random) -> Poly<F> {
        let mut point = self.anchor.clone();
        for &other in &self.survey.others {
            point[other] = self.oracle.field.random_unit(random);
        }
        point
    }

    /// Probes at points that differ from the anchor only in the other parameters. Says whether all
    /// were lucky.
    #[inline(never)]
    pub(super) fn probe_all(
        &mut self,
        points: &[Poly<F>],
        wanted: Wanted<'_>,
        sink: Sink<'_, F::Elem>,
        random: &mut Random,
    ) -> Result<bool> {
        let size = self.along.len() + self.across.as_ref().map_or(0, Nodes::len);
        let size = POINTS_IN_A_TASK.div_ceil(size);
        let seed = random.word();
        let starts: Vec<usize> = (0..points.len()).step_by(size).collect();
        let name = |start: &usize, out: &mut Vec<u8>| put(&(seed, start), out);

        for round in starts.chunks(TASKS_AT_ONCE * sharing::workers()) {
            context::report("interpolating", round[0], Some(points.len()))?;
            let work = |start: usize| {
                let these = &points[start..points.len().min(start + size)];
                let mut random = Random::new(seed.wrapping_add(start as u64));
                self.task(these, &|probe, part| wanted(start + probe, part), &mut random)
            };
            let results = self.checkpoint.clone().map(round.to_vec(), name, &Plain, work)?;

            for (&start, probes) in round.iter().zip(results) {
                let Some(probes) = probes else { return Ok(false) };
                for (probe, parts) in (start..points.len()).zip(probes) {
                    for (part, words) in (0..self.survey.total.len()).zip(parts) {
                        if wanted(probe, part) {
                            sink(probe, part, self.oracle.field.elements(words));
                        }
                    }
                }
            }
            pause()?;
        }
        Ok(true)
    }

    /// For each point, the words of each part.
    fn task(
        &self,
        points: &[Poly<F>],
        wanted: Wanted<'_>,
        random: &mut Random,
    ) -> Result<Option<Vec<Vec<Vec<u64>>>>> {
        let field = self.oracle.field;
        let mut lines = Vec::new();
        for point in points {
            lines.push((Line::along(field, self.survey.main, point), &self.along));
            if let Some(across) = &self.across {
                lines.push((Line::between(field, &self.anchor, point), across));
            }
        }
        let Some(samples) = self.oracle.sample(&lines, random)? else { return Ok(None) };

        let mut probes = Vec::new();
        for (probe, own) in samples.chunks(lines.len() / points.len()).enumerate() {
            let found = match &self.factors {
                Some(factors) => Some(self.evaluated(factors, &points[probe], &own[0])),
                None => self.reconstructed(&own[0], own.get(1))?,
            };
            let Some(found) = found else { return Ok(None) };

            let parts = self.parts(&own[0], found, &|part| wanted(probe, part))?;
            probes.push(parts.into_iter().map(|part| field.words(part)).collect());
        }
        Ok(Some(probes))
    }

    /// The values of the factors at the end of the line across.
    fn at_the_end(&self, across: Option<&Samples<'_, F>>) -> Result<Option<Poly<F>>> {
        let field = self.oracle.field;
        let classes = &self.survey.classes;
        let Some(across) = across else {
            return Ok(Some(vec![field.one(); classes.denominators.len()]));
        };
        let Some(found) = classes.restrict(field, across, Some(&self.survey.across))? else {
            return Ok(None);
        };

        let at = |t: F::Elem| found.factors.iter().map(|f| Dense(field).evaluate(f, &t)).collect();
        quotients(field, at(field.one()), at(field.zero()))
    }

    /// The known factors on the line along the main parameter.
    #[inline(never)]
    fn evaluated(
        &self,
        (form, coefficients): &(Form, Vec<Poly<F>>),
        point: &[F::Elem],
        along: &Samples<'_, F>,
    ) -> Restriction<F::Elem> {
        let field = self.oracle.field;
        let Survey { main, partial, .. } = self.survey;
        let mut point = point.to_vec();
        point[*main] = field.one();
        let powers = Powers::new(field, &point, &form.degrees());

        let mut found = Restriction { factors: Vec::new(), values: Vec::new() };
        for (at, &parent) in form.denominators.parents.iter().enumerate() {
            let mut factor = vec![field.zero(); partial[*main][at]];
            for (exponents, c) in form.supports[at].chunks(form.parameters).zip(&coefficients[at]) {
                let sum = &mut factor[exponents[*main] as usize];
                *sum = field.add(sum, &field.mul(c, &powers.monomial(exponents)));
            }
            found.push(field, &along.nodes, factor, parent);
        }
        found
    }

    /// The factors on that line, from the samples of both lines.
    #[inline(never)]
    fn reconstructed(
        &self,
        along: &Samples<'_, F>,
        across: Option<&Samples<'_, F>>,
    ) -> Result<Option<Restriction<F::Elem>>> {
        let field = self.oracle.field;
        let dense = Dense(field);
        let Survey { classes, main, partial, .. } = self.survey;
        let lengths = &partial[*main];
        let Some(ends) = self.at_the_end(across)? else { return Ok(None) };
        let Some(mut found) = classes.restrict(field, along, Some(lengths))? else {
            return Ok(None);
        };

        // Both lines pass through the point itself.
        let monic = found.factors.iter().map(|f| dense.evaluate(f, &self.anchor[*main])).collect();
        let Some(mut scales) = quotients(field, ends, monic)? else { return Ok(None) };
        for (at, parent) in classes.denominators.parents.iter().enumerate() {
            field.scale(&mut found.factors[at], &scales[at]);
            if let Some(parent) = parent {
                scales[at] = field.mul(&scales[at], &scales[*parent]);
            }
            field.scale(&mut found.values[at], &scales[at]);
        }

        Ok(Some(found))
    }

    /// Numerators that are not wanted are left empty.
    #[inline(never)]
    fn parts(
        &self,
        along: &Samples<'_, F>,
        found: Restriction<F::Elem>,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Result<Vec<Poly<F>>> {
        let field = self.oracle.field;
        let Survey { classes, main, partial, .. } = self.survey;
        let lengths = &partial[*main];
        let mut parts = found.factors;
        let mut rows = 0;
        for (function, &at) in classes.denominators.of.iter().enumerate() {
            if !wanted(parts.len()) {
                parts.push(Vec::new());
                continue;
            }
            let length = lengths[parts.len()];
            let cleared = along.of(field, function, Some(&found.values[at]));
            parts.push(along.nodes.coefficients(&cleared, length));
            rows += length + 4;
        }
        spend(along.nodes.cost(rows))?;
        Ok(parts)
    }
}

/// `None` if a divisor is zero.
fn quotients<F: Products>(
    field: &F,
    dividends: Poly<F>,
    divisors: Poly<F>,
) -> Result<Option<Poly<F>>> {
    if divisors.iter().any(|divisor| field.is_zero(divisor)) {
        return Ok(None);
    }
    let inverses = field.inverses(&divisors)?;
    Ok(Some(dividends.iter().zip(&inverses).map(|(a, b)| field.mul(a, b)).collect()))
}
