//! The terms of the parts, one parameter after another (Zippel, "Probabilistic algorithms for
//! sparse polynomials", 1979).
//!
//! A *slice* of a part is its terms with one power of the main parameter. A probe gives a value of
//! each slice, so probes along a geometric progression give a Vandermonde system for each.

use std::ops::Range;

use hashbrown::HashMap;
use jas_core::internal::sharing::{self, Plain};
use jas_core::internal::{Arrange, spend, threshold};
use jas_core::{Random, Result};

use super::form::{Form, Functions, Powers, normalise};
use super::nodes::Nodes;
use super::oracle::{Exchange, Oracle, random_nodes};
use super::probe::Prober;
use super::survey::Survey;
use crate::gcd::sparse::Vandermonde;
use crate::univariate::{Dense, Poly, Products, zeros};

/// So often a parameter is tried with new random choices.
const ATTEMPTS: usize = 4;
/// The work of an entry of a Vandermonde system, beside its scalar products.
const ENTRY_COST: u64 = 6;
/// From so much work on, the systems are worth threads and ranks.
const SHARED_FROM: u64 = 200_000;

/// The coefficients of each part.
pub(super) type Coefficients<F> = Vec<Poly<F>>;

/// The slices of a part, each as its power of the main parameter and its number of terms.
fn slices(form: &Form, part: usize, main: usize) -> Vec<(usize, usize)> {
    let powers: Vec<u32> = form.supports[part].chunks(form.parameters).map(|e| e[main]).collect();
    debug_assert!(powers.is_sorted());
    powers.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len())).collect()
}

/// The functions over a finite field, unless a random choice was unlucky.
#[inline(never)]
pub(super) fn discover<F: Exchange>(
    oracle: &Oracle<'_, F>,
    survey: &Survey,
    random: &mut Random,
) -> Result<Option<(Form, Coefficients<F>)>> {
    let field = oracle.field;
    let mut prober = Prober::new(oracle, survey, random)?;
    let base = prober.random_point(random);
    let mut form = Form {
        parameters: base.len(),
        denominators: survey.classes.denominators.clone(),
        supports: vec![Vec::new(); survey.total.len()],
    };

    let mut coefficients: Coefficients<F> = vec![Vec::new(); survey.total.len()];
    for parts in prober.phases() {
        if parts.start > 0 {
            prober.know_factors(&form, &coefficients, random)?;
        }

        let constant = vec![0; base.len()];
        let wanted = |_, part| parts.contains(&part);
        let mut sink = |_, part: usize, dense| {
            let terms = (&mut form.supports[part], &mut coefficients[part]);
            push_terms(field, &constant, survey.main, dense, terms);
        };
        if !prober.probe_all(std::slice::from_ref(&base), &wanted, &mut sink, random)? {
            return Ok(None);
        }

        for done in 0..survey.others.len() {
            let stage = Stage { base: &base, done, parts: &parts };
            let mut attempts = 0;
            while !bring_in(&mut prober, &stage, (&mut form, &mut coefficients), random)? {
                attempts += 1;
                if attempts == ATTEMPTS {
                    return Ok(None);
                }
            }
        }
    }

    let is_right =
        homogenise(survey, &mut form) && finish(oracle, &form, &mut coefficients, random)?;
    Ok(is_right.then_some((form, coefficients)))
}

/// The coefficients of functions whose terms are known.
#[inline(never)]
pub(super) fn fill<F: Exchange>(
    oracle: &Oracle<'_, F>,
    survey: &Survey,
    form: &Form,
    random: &mut Random,
) -> Result<Option<Coefficients<F>>> {
    let mut prober = Prober::new(oracle, survey, random)?;
    let start = [prober.random_point(random)];
    let mut coefficients: Coefficients<F> = Vec::new();
    for parts in prober.phases() {
        if parts.start > 0 {
            prober.know_factors(form, &coefficients, random)?;
        }

        let counts: Vec<usize> =
            (0..form.supports.len()).map(|part| parts.contains(&part).into()).collect();
        let Some(found) = solve(&mut prober, form, &survey.others, &start, &counts, random)? else {
            return Ok(None);
        };
        coefficients.extend(found.into_iter().flatten());
    }
    Ok(finish(oracle, form, &mut coefficients, random)?.then_some(coefficients))
}

/// Appends the terms of a monomial times a dense polynomial in one more parameter.
fn push_terms<F: Products>(
    field: &F,
    monomial: &[u32],
    parameter: usize,
    dense: Poly<F>,
    (support, coefficients): (&mut Vec<u32>, &mut Poly<F>),
) {
    for (power, c) in (0..).zip(dense).filter(|(_, c)| !field.is_zero(c)) {
        let start = support.len();
        support.extend_from_slice(monomial);
        support[start + parameter] = power;
        coefficients.push(c);
    }
}

/// Some parts are known in so many of the other parameters, with the rest at a base point.
struct Stage<'a, E> {
    base: &'a Vec<E>,
    done: usize,
    parts: &'a Range<usize>,
}

/// Makes the coefficients polynomials in the next of the other parameters. Says whether it could.
#[inline(never)]
fn bring_in<F: Exchange>(
    prober: &mut Prober<'_, F>,
    &Stage { base, done, parts }: &Stage<'_, F::Elem>,
    (form, coefficients): (&mut Form, &mut Coefficients<F>),
    random: &mut Random,
) -> Result<bool> {
    let field = prober.oracle.field;
    let survey = prober.survey;
    let parameter = survey.others[done];
    let lengths = &survey.partial[parameter];

    // The coefficients at the base point are known, and each further value gives one more list.
    let most = lengths.iter().copied().max().unwrap_or(1);
    let values = random_nodes(field, &base[parameter..=parameter], most, random)?.points;
    let mut starts = vec![base.clone(); most - 1];
    starts.iter_mut().zip(&values[1..]).for_each(|(start, x)| start[parameter] = x.clone());
    let mut counts = vec![0; lengths.len()];
    parts.clone().for_each(|part| counts[part] = lengths[part].saturating_sub(1));
    let Some(found) = solve(prober, form, &survey.others[..done], &starts, &counts, random)? else {
        return Ok(false);
    };

    let mut by_length: HashMap<usize, Option<Nodes<F>>> = HashMap::new();
    for (part, lists) in found.into_iter().enumerate().filter(|(_, lists)| !lists.is_empty()) {
        let length = lists.len() + 1;
        if !by_length.contains_key(&length) {
            by_length.insert(length, Nodes::new(field, values[..length].to_vec())?);
        }
        let Some(nodes) = &by_length[&length] else { continue };

        let support = std::mem::take(&mut form.supports[part]);
        let known = std::mem::take(&mut coefficients[part]);
        spend(nodes.cost(known.len() * length))?;
        for (term, (monomial, first)) in support.chunks(form.parameters).zip(known).enumerate() {
            let mut samples = vec![first];
            samples.extend(lists.iter().map(|list| list[term].clone()));
            let terms = (&mut form.supports[part], &mut coefficients[part]);
            push_terms(field, monomial, parameter, nodes.coefficients(&samples, length), terms);
        }
    }
    Ok(true)
}

/// For each part, the coefficients of its terms in the main and the `varying` parameters, with the
/// rest as in each of the first `counts` of the `starts`.
#[inline(never)]
fn solve<F: Exchange>(
    prober: &mut Prober<'_, F>,
    form: &Form,
    varying: &[usize],
    starts: &[Poly<F>],
    counts: &[usize],
    random: &mut Random,
) -> Result<Option<Vec<Vec<Poly<F>>>>> {
    let field = prober.oracle.field;
    let parts = 0..form.supports.len();
    let slices: Vec<_> = parts.map(|part| slices(form, part, prober.survey.main)).collect();
    let longest = |own: &Vec<(usize, usize)>| own.iter().map(|slice| slice.1).max().unwrap_or(0);
    let sizes: Vec<usize> = slices.iter().map(longest).collect();

    let mut ratio = vec![field.one(); form.parameters];
    varying.iter().for_each(|&parameter| ratio[parameter] = field.random_unit(random));
    let mut points = Vec::new();
    let mut places = Vec::new();
    for (at, start) in starts.iter().enumerate() {
        let waiting = sizes.iter().zip(counts).filter(|(_, count)| at < **count);
        let mut point = start.clone();
        varying.iter().for_each(|&parameter| point[parameter] = field.one());
        for step in 0..waiting.map(|(size, _)| *size).max().unwrap_or(0) {
            point.iter_mut().zip(&ratio).for_each(|(x, factor)| *x = field.mul(x, factor));
            points.push(point.clone());
            places.push((at, step));
        }
    }

    // The values of a slice stand where its coefficients will.
    let lists =
        |(support, &count): (&Vec<u32>, _)| vec![zeros(support.len() / form.parameters); count];
    let mut found: Vec<Vec<Poly<F>>> = form.supports.iter().zip(counts).map(lists).collect();
    let wanted = |probe: usize, part: usize| {
        let (at, step) = places[probe];
        at < counts[part] && step < sizes[part]
    };
    let mut sink = |probe: usize, part: usize, dense: Poly<F>| {
        let (at, step) = places[probe];
        let mut first = 0;
        for &(power, terms) in &slices[part] {
            if let Some(value) = dense.get(power).filter(|_| step < terms) {
                found[part][at][first + step] = value.clone();
            }
            first += terms;
        }
    };
    if !prober.probe_all(&points, &wanted, &mut sink, random)? {
        return Ok(None);
    }
    if varying.is_empty() {
        return Ok(Some(found));
    }

    let powers = Powers::new(field, &ratio, &form.degrees());
    let mut systems: Vec<System<'_, F>> = Vec::new();
    let mut numbers: HashMap<Poly<F>, usize> = HashMap::new();
    for (part, lists) in found.iter_mut().enumerate().filter(|(_, lists)| !lists.is_empty()) {
        let mut monomials = form.supports[part].chunks(form.parameters);
        let mut rests: Vec<_> = lists.iter_mut().map(Vec::as_mut_slice).collect();
        for &(_, terms) in &slices[part] {
            let nodes: Poly<F> =
                monomials.by_ref().take(terms).map(|own| powers.monomial(own)).collect();
            let number = *numbers.entry(nodes).or_insert_with_key(|nodes| {
                systems.push(System { nodes: nodes.clone(), sides: Vec::new() });
                systems.len() - 1
            });
            systems[number]
                .sides
                .extend(rests.iter_mut().flat_map(|rest| rest.split_off_mut(..terms)));
        }
    }
    Ok(solve_all(field, systems)?.then_some(found))
}

/// The equations Σ c_i · node_i^(j + 1) = v_j of all slices with the same terms.
struct System<'a, F: Products> {
    nodes: Poly<F>,
    /// The v_j of each slice.
    sides: Vec<&'a mut [F::Elem]>,
}

impl<F: Exchange> System<'_, F> {
    fn cost(&self, field: &F) -> u64 {
        let size = self.nodes.len() as u64;
        size * size * (ENTRY_COST + self.sides.len() as u64 / 2) * field.cost(&self.nodes[0])
    }

    /// The words of all c_0, then those of all c_1, and so on. `None` unless the nodes are distinct.
    #[inline(never)]
    fn solutions(&self, field: &F) -> Result<Option<Vec<u64>>> {
        spend(self.cost(field))?;
        let Some(system) = Vandermonde::new(field, self.nodes.clone())? else { return Ok(None) };

        let mut solutions = Vec::with_capacity(self.nodes.len() * self.sides.len());
        let mut row = zeros(self.nodes.len());
        for (term, inverse) in field.inverses(&self.nodes)?.iter().enumerate() {
            system.write_row(field, term, &mut row);
            for side in &self.sides {
                solutions.push(field.mul(&Dense(field).dot(&row, side), inverse));
            }
        }
        Ok(Some(field.words(solutions)))
    }
}

/// Replaces the v_j by the c_i everywhere. Says whether the nodes of each system are distinct.
fn solve_all<F: Exchange>(field: &F, mut systems: Vec<System<'_, F>>) -> Result<bool> {
    // The largest come first, so that all workers end together.
    systems.arrange_by_word(|system| !system.cost(field));
    let cost: u64 = systems.iter().map(|system| system.cost(field)).sum();
    let solutions = |system: &System<'_, F>| system.solutions(field);
    let all = match cost >= threshold(SHARED_FROM, 0) {
        true => sharing::spread(&systems, &Plain, solutions)?,
        false => systems.iter().map(solutions).collect::<Result<_>>()?,
    };

    for (system, words) in systems.iter_mut().zip(all) {
        let Some(words) = words else { return Ok(false) };
        let count = system.sides.len();
        for (at, solution) in field.elements(words).into_iter().enumerate() {
            system.sides[at % count][at / count] = solution;
        }
    }
    Ok(true)
}

/// Gives the implied parameter what is missing to the degree of each part. Says whether it could.
fn homogenise(survey: &Survey, form: &mut Form) -> bool {
    let Some(implied) = survey.implied else { return true };
    form.supports.iter_mut().zip(&survey.total).all(|(support, &length)| {
        support.chunks_mut(form.parameters).all(|exponents| {
            let missing = (length as u32).checked_sub(1 + exponents.iter().sum::<u32>());
            missing.map(|missing| exponents[implied] = missing).is_some()
        })
    })
}

/// Normalises the coefficients, and says whether they are right at a random point. One wrong image
/// would keep rational reconstruction from ever ending.
#[inline(never)]
fn finish<F: Exchange>(
    oracle: &Oracle<'_, F>,
    form: &Form,
    coefficients: &mut Coefficients<F>,
    random: &mut Random,
) -> Result<bool> {
    if !normalise(oracle.field, &form.denominators, coefficients)? {
        return Ok(false);
    }

    let functions = Functions::new(oracle.field, form, coefficients);
    for _ in 0..ATTEMPTS {
        let point = oracle.random_point(random);
        if let Some(values) = oracle.values(std::slice::from_ref(&point))?.remove(0) {
            return Ok(functions.at(&point)? == Some(values));
        }
    }
    Ok(false)
}
