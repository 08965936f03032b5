//! What a few random lines show of the unknown functions: all but their terms.

use std::borrow::Cow;

use hashbrown::HashMap;
use jas_core::internal::{Arrange, pause, spend};
use jas_core::{Random, Result};

use super::form::Denominators;
use super::nodes::{Nodes, needed, needed_to_confirm};
use super::oracle::{Exchange, Line, Oracle, Samples, random_nodes};
use super::{MOST_POINTS, too_high};
use crate::univariate::{Dense, Products};

/// The first line starts with so many points, and gains half as many again while they are too few.
const FIRST_POINTS: usize = 32;
/// The parent of a denominator is sought among so many of the next smaller ones.
const CANDIDATES: usize = 48;

/// The denominators, each with the function that has the simplest numerator over it.
#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    pub(super) denominators: Denominators,
    representatives: Vec<usize>,
}

/// For each part, its number of coefficients as a polynomial on some kind of line.
pub(super) type Lengths = Vec<usize>;

/// The factors on a line, and the values of the denominators at its nodes.
pub(super) struct Restriction<E> {
    pub(super) factors: Vec<Vec<E>>,
    pub(super) values: Vec<Vec<E>>,
}

impl<E: Clone> Restriction<E> {
    /// Adds the next factor.
    pub(super) fn push<F: Products<Elem = E>>(
        &mut self,
        field: &F,
        nodes: &Nodes<F>,
        factor: Vec<E>,
        parent: Option<usize>,
    ) {
        let mut own = nodes.values(&factor);
        for (value, other) in own.iter_mut().zip(parent.iter().flat_map(|&at| &self.values[at])) {
            *value = field.mul(value, other);
        }
        self.factors.push(factor);
        self.values.push(own);
    }
}

impl Classes {
    /// How many nodes determine the factors.
    pub(super) fn nodes_for_factors(&self, lengths: &Lengths) -> usize {
        self.most(lengths, needed)
    }

    /// How many determine the numerators too.
    pub(super) fn nodes_for_parts(&self, lengths: &Lengths) -> usize {
        lengths.iter().copied().fold(self.nodes_for_factors(lengths), usize::max)
    }

    fn most(&self, lengths: &Lengths, needed: fn(usize, usize) -> usize) -> usize {
        let (factors, numerators) = lengths.split_at(self.denominators.len());
        let own = |(length, &function): (&usize, &usize)| needed(numerators[function], length - 1);
        factors.iter().zip(&self.representatives).map(own).fold(1, usize::max)
    }

    /// The monic factors on a line, unless it is seen to be unlucky.
    #[inline(never)]
    pub(super) fn restrict<F: Products>(
        &self,
        field: &F,
        samples: &Samples<'_, F>,
        lengths: Option<&Lengths>,
    ) -> Result<Option<Restriction<F::Elem>>> {
        let mut found = Restriction { factors: Vec::new(), values: Vec::new() };
        for (at, &parent) in self.denominators.parents.iter().enumerate() {
            let known = parent.map(|parent| &found.values[parent]);
            let cleared = samples.of(field, self.representatives[at], known);
            let degree = lengths.map(|lengths| lengths[at] - 1);
            let Some(factor) = samples.nodes.denominator(&cleared, degree)? else {
                return Ok(None);
            };

            found.push(field, &samples.nodes, factor, parent);
        }
        Ok(Some(found))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    pub(super) classes: Classes,
    /// On a line in general position.
    pub(super) total: Lengths,
    /// On a line along each parameter.
    pub(super) partial: Vec<Lengths>,
    /// On a line along which only the `others` vary.
    pub(super) across: Lengths,
    pub(super) main: usize,
    /// The other parameters that occur, by descending degree.
    pub(super) others: Vec<usize>,
    /// Where all functions are homogeneous: one more, which stays at 1.
    pub(super) implied: Option<usize>,
}

impl Survey {
    #[inline(never)]
    pub(super) fn new<F: Exchange>(
        oracle: &Oracle<'_, F>,
        random: &mut Random,
    ) -> Result<Option<Self>> {
        let field = oracle.field;
        let parameters = oracle.input.parameters();
        let Some(reduced) = on_a_general_line(oracle, random)? else { return Ok(None) };
        let (classes, total) = classify(field, &reduced)?;
        let mut survey = Self { classes, partial: vec![total.clone()], total, ..Self::default() };
        if parameters == 1 {
            return Ok(Some(survey));
        }

        // No line has higher degrees than the first.
        let count = (survey.classes.most(&survey.total, needed_to_confirm))
            .max(survey.classes.nodes_for_parts(&survey.total));
        let nodes = random_nodes(field, &[], count, random)?;
        let point = oracle.random_point(random);
        survey.partial.clear();
        for parameter in 0..parameters {
            let line = Line::along(field, parameter, &point);
            let Some(lengths) = survey.measure(oracle, line, &nodes, random)? else {
                return Ok(None);
            };
            survey.partial.push(lengths);
        }

        let is_homogeneous = survey.is_homogeneous(oracle, random)?;
        survey.assign_roles(is_homogeneous);
        let mut line = Line { origin: point, direction: vec![field.zero(); parameters] };
        survey.others.iter().for_each(|&other| line.direction[other] = field.random_unit(random));
        Ok(survey.measure(oracle, line, &nodes, random)?.map(|across| Self { across, ..survey }))
    }

    fn measure<F: Exchange>(
        &self,
        oracle: &Oracle<'_, F>,
        line: Line<F::Elem>,
        nodes: &Nodes<F>,
        random: &mut Random,
    ) -> Result<Option<Lengths>> {
        pause()?;
        let field = oracle.field;
        let Some(samples) = oracle.sample(&[(line, nodes)], random)? else { return Ok(None) };
        let samples = &samples[0];
        let Some(found) = self.classes.restrict(field, samples, None)? else { return Ok(None) };

        let mut lengths: Lengths = found.factors.iter().map(Vec::len).collect();
        for (function, &at) in self.classes.denominators.of.iter().enumerate() {
            lengths.push(samples.nodes.length(&samples.of(
                field,
                function,
                Some(&found.values[at]),
            )));
        }
        let is_plausible = lengths.iter().zip(&self.total).all(|(own, most)| own <= most);
        Ok(is_plausible.then_some(lengths))
    }

    /// Whether scaling a random point scales each value by the power that its degrees suggest.
    fn is_homogeneous<F: Exchange>(
        &self,
        oracle: &Oracle<'_, F>,
        random: &mut Random,
    ) -> Result<bool> {
        let field = oracle.field;
        let scale = field.random_unit(random);
        let point = oracle.random_point(random);
        let scaled = Dense(field).scaled(point.clone(), &scale);
        let [Some(before), Some(after)] = &oracle.values(&[point, scaled])?[..] else {
            return Ok(false);
        };

        let Denominators { parents, of } = &self.classes.denominators;
        let mut degrees: Vec<usize> = Vec::new();
        for (parent, length) in parents.iter().zip(&self.total) {
            degrees.push(length - 1 + parent.map_or(0, |at| degrees[at]));
        }
        let greatest = self.total.iter().chain(&degrees).copied().max().unwrap_or(0);
        let powers = Dense(field).powers(&scale, greatest + 1);

        Ok(of.iter().enumerate().all(|(function, &at)| {
            let degree = self.total[parents.len() + function].saturating_sub(1);
            field.mul(&after[function], &powers[degrees[at]])
                == field.mul(&before[function], &powers[degree])
        }))
    }

    /// The parameter of the highest degree is the main one, as it costs least.
    fn assign_roles(&mut self, is_homogeneous: bool) {
        let length = |parameter: usize| self.partial[parameter].iter().copied().max().unwrap_or(0);
        let mut ranked: Vec<usize> = (0..self.partial.len()).collect();
        ranked.arrange_by(|&a, &b| length(b).cmp(&length(a)).then(a.cmp(&b)));

        let main = ranked.remove(0);
        ranked.retain(|&parameter| length(parameter) > 1);
        self.implied = (is_homogeneous && !ranked.is_empty()).then(|| ranked.remove(0));
        self.main = main;
        self.others = ranked;
    }
}

/// A function in lowest terms on a line: its denominator, and the length of its numerator.
type Reduced<E> = (Vec<E>, usize);

#[inline(never)]
fn on_a_general_line<F: Exchange>(
    oracle: &Oracle<'_, F>,
    random: &mut Random,
) -> Result<Option<Vec<Reduced<F::Elem>>>> {
    let field = oracle.field;
    let line = Line { origin: oracle.random_point(random), direction: oracle.random_point(random) };
    let mut points = Vec::new();
    let mut by_node = Vec::new();
    let mut reduced = Vec::new();

    let mut count = FIRST_POINTS;
    while count <= MOST_POINTS {
        pause()?;
        if !oracle.extend(&line, (&mut points, &mut by_node), count, random)? {
            return Ok(None);
        }
        let Some(nodes) = Nodes::new(field, points.clone())? else { return Ok(None) };
        let samples = Samples { nodes: Cow::Owned(nodes), by_node };

        let functions = samples.by_node[0].len();
        while reduced.len() < functions
            && let Some(next) = reduce(field, &samples, reduced.len())?
        {
            reduced.push(next);
        }
        if reduced.len() == functions {
            return Ok(Some(reduced));
        }
        by_node = samples.by_node;
        count = (count + count / 2).next_multiple_of(FIRST_POINTS);
    }
    Err(too_high())
}

fn reduce<F: Products>(
    field: &F,
    samples: &Samples<'_, F>,
    function: usize,
) -> Result<Option<Reduced<F::Elem>>> {
    let nodes = &samples.nodes;
    let Some(denominator) = nodes.denominator(&samples.of(field, function, None), None)? else {
        return Ok(None);
    };
    let length = nodes.length(&samples.of(field, function, Some(&nodes.values(&denominator))));
    spend(nodes.cost(nodes.len() - length))?;
    Ok(Some((denominator, length)))
}

/// The classes of functions with one denominator, and the lengths of all parts.
#[inline(never)]
fn classify<F: Products>(field: &F, reduced: &[Reduced<F::Elem>]) -> Result<(Classes, Lengths)> {
    let mut sequence: Vec<usize> = (0..reduced.len()).collect();
    sequence.arrange_by_key(|&at| (reduced[at].0.len(), reduced[at].1, at));

    let mut classes = Classes::default();
    classes.denominators.of = vec![0; reduced.len()];
    let mut lengths = Lengths::new();
    let mut numbers = HashMap::new();

    for function in sequence {
        let denominator = &reduced[function].0;
        let number = *numbers.entry(denominator).or_insert(lengths.len());
        classes.denominators.of[function] = number;
        if number < lengths.len() {
            continue;
        }

        let smaller = |at: usize| &reduced[classes.representatives[at]].0;
        let divides = |&at: &usize| {
            Dense(field).trimmed(Dense(field).rem_by_monic(denominator, smaller(at))).is_empty()
        };
        let is_smaller = |&at: &usize| (2..denominator.len()).contains(&smaller(at).len());
        let parent = (0..number).rev().filter(is_smaller).take(CANDIDATES).find(divides);

        lengths.push(denominator.len() - parent.map_or(0, |at| smaller(at).len() - 1));
        classes.denominators.parents.push(parent);
        classes.representatives.push(function);
        spend((denominator.len().pow(2) * number.min(CANDIDATES) / 8) as u64)?;
    }

    lengths.extend(reduced.iter().map(|function| function.1));
    Ok((classes, lengths))
}
