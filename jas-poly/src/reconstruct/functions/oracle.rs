//! The values of the unknown functions at points, and along lines.

use std::borrow::Cow;

use jas_core::internal::sharing::{Plain, spread};
use jas_core::internal::{Field, Word};
use jas_core::{Integer, Presentation, Random, Result};

use super::Specialised;
use super::form::Functions;
use super::nodes::Nodes;
use crate::fields::{General, Logarithms};
use crate::univariate::{Dense, Poly, Products};

/// So many points go to the black box together. It replays them side by side.
const POINTS_AT_ONCE: usize = 32;
/// A line is given up once it has had this many more unlucky points than lucky ones.
const PATIENCE: usize = 4;

/// Appends the `degree` coordinates of an element, each in `count` words with the lowest first.
pub fn push_element(coordinates: &[Integer], [degree, count]: [usize; 2], words: &mut Vec<u64>) {
    let start = words.len();
    for (at, coordinate) in coordinates.iter().enumerate() {
        words.resize(start + at * count, 0);
        match coordinate.to_u64() {
            Some(word) => words.push(word),
            None => words.extend(coordinate.to_bigint().iter_u64_digits()),
        }
    }
    words.resize(start + degree * count, 0);
}

/// A field whose elements go to a [`Specialised`] computation.
pub(super) trait Exchange: Products {
    fn words(&self, elements: Poly<Self>) -> Vec<u64> {
        let count = self.characteristic().bits().div_ceil(64) as usize;
        let mut words = Vec::new();
        for element in &elements {
            push_element(&self.coordinates(element), [self.degree(), count], &mut words);
        }
        words
    }

    fn elements(&self, words: Vec<u64>) -> Poly<Self> {
        let count = self.characteristic().bits().div_ceil(64) as usize;
        let coordinates: Vec<Integer> = words.chunks(count).map(Integer::from_words).collect();
        coordinates.chunks(self.degree()).map(|one| self.assemble(one)).collect()
    }

    fn presentation(&self) -> Presentation {
        let prime_field = Presentation::modulo(self.characteristic());
        if self.degree() == 1 {
            return prime_field;
        }

        let root = self.assemble(&[Integer::ZERO, Integer::ONE]);
        let mut modulus = self.coordinates(&self.neg(&self.pow(&root, &self.degree().into())));
        modulus.resize(self.degree(), Integer::ZERO);
        modulus.push(Integer::ONE);
        prime_field.extension("t", modulus)
    }
}

impl Exchange for Word {
    fn words(&self, elements: Vec<u64>) -> Vec<u64> {
        elements
    }

    /// A checkpoint may hold any words.
    fn elements(&self, mut words: Vec<u64>) -> Vec<u64> {
        words.iter_mut().filter(|word| **word >= self.modulus()).for_each(|word| *word = 0);
        words
    }
}

impl Exchange for Logarithms {}
impl Exchange for General {}

/// The points origin + t · direction.
pub(super) struct Line<E> {
    pub(super) origin: Vec<E>,
    pub(super) direction: Vec<E>,
}

impl<E: Clone + Default> Line<E> {
    /// The line through a point on which t is one of the parameters.
    pub(super) fn along<F: Field<Elem = E>>(field: &F, parameter: usize, point: &[E]) -> Self {
        let mut origin = point.to_vec();
        let mut direction = vec![E::default(); point.len()];
        origin[parameter] = field.zero();
        direction[parameter] = field.one();
        Self { origin, direction }
    }

    /// The line that has these points at 0 and at 1.
    pub(super) fn between<F: Field<Elem = E>>(field: &F, start: &[E], end: &[E]) -> Self {
        let direction = start.iter().zip(end).map(|(a, b)| field.sub(b, a)).collect();
        Self { origin: start.to_vec(), direction }
    }

    pub(super) fn at<F: Field<Elem = E>>(&self, field: &F, t: &E) -> Vec<E> {
        let coordinate = |(a, b)| field.add(a, &field.mul(t, b));
        self.origin.iter().zip(&self.direction).map(coordinate).collect()
    }
}

/// The values of all functions at some nodes of a line.
pub(super) struct Samples<'a, F: Products> {
    pub(super) nodes: Cow<'a, Nodes<F>>,
    pub(super) by_node: Vec<Poly<F>>,
}

impl<F: Products> Samples<'_, F> {
    /// The values of one function, each times a factor if there are any.
    #[inline(never)]
    pub(super) fn of(&self, field: &F, function: usize, factors: Option<&Poly<F>>) -> Poly<F> {
        let values = self.by_node.iter().map(|values| &values[function]);
        match factors {
            Some(factors) => values.zip(factors).map(|(a, b)| field.mul(a, b)).collect(),
            None => values.cloned().collect(),
        }
    }
}

pub(super) struct Oracle<'a, F: Products> {
    pub(super) field: &'a F,
    pub(super) presentation: Presentation,
    pub(super) input: &'a Functions<'a, F>,
    pub(super) computation: &'a dyn Specialised,
}

impl<F: Exchange> Oracle<'_, F> {
    pub(super) fn random_point(&self, random: &mut Random) -> Poly<F> {
        random_point(self.field, self.input.parameters(), random)
    }

    /// The values of all functions at each point that is lucky.
    #[inline(never)]
    pub(super) fn values(&self, points: &[Poly<F>]) -> Result<Vec<Option<Poly<F>>>> {
        let replay = |points: &[Poly<F>]| {
            let mut inputs = Vec::new();
            let mut has_input = Vec::new();
            for point in points {
                let input = self.input.at(point)?;
                has_input.push(input.is_some());
                inputs.extend(input.map(|input| self.field.words(input)));
            }

            let mut results = self.computation.replay(&self.presentation, &inputs)?.into_iter();
            let result = |has_input: bool| has_input.then(|| results.next()).flatten().flatten();
            Ok(has_input.into_iter().map(result).collect::<Vec<_>>())
        };

        let batches = spread(points.chunks(POINTS_AT_ONCE), &Plain, replay)?;
        let elements = |words: Option<Vec<u64>>| words.map(|words| self.field.elements(words));
        Ok(batches.into_iter().flatten().map(elements).collect())
    }

    /// Adds random lucky points of a line until there are `count`. Says whether it could.
    #[inline(never)]
    pub(super) fn extend(
        &self,
        line: &Line<F::Elem>,
        (nodes, by_node): (&mut Poly<F>, &mut Vec<Poly<F>>),
        count: usize,
        random: &mut Random,
    ) -> Result<bool> {
        let mut failures = 0;
        while nodes.len() < count {
            let new = Dense(self.field).random(count - nodes.len(), random);
            let points: Vec<_> = new.iter().map(|t| line.at(self.field, t)).collect();
            for (node, values) in new.into_iter().zip(self.values(&points)?) {
                match values.filter(|_| !nodes.contains(&node)) {
                    Some(values) => {
                        nodes.push(node);
                        by_node.push(values);
                    }
                    None => failures += 1,
                }
            }
            if failures >= nodes.len() + PATIENCE {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Samples each line at its nodes, with others in place of the unlucky ones.
    #[inline(never)]
    pub(super) fn sample<'n>(
        &self,
        lines: &[(Line<F::Elem>, &'n Nodes<F>)],
        random: &mut Random,
    ) -> Result<Option<Vec<Samples<'n, F>>>> {
        let mut points = Vec::new();
        for (line, nodes) in lines {
            points.extend(nodes.points.iter().map(|t| line.at(self.field, t)));
        }
        let mut values = self.values(&points)?.into_iter();

        let mut all = Vec::new();
        for (line, nodes) in lines {
            let mut lucky = Vec::new();
            let mut by_node = Vec::new();
            for (node, values) in nodes.points.iter().zip(values.by_ref()) {
                lucky.extend(values.is_some().then(|| node.clone()));
                by_node.extend(values);
            }

            let mut nodes = Cow::Borrowed(*nodes);
            if lucky.len() < nodes.len() {
                if !self.extend(line, (&mut lucky, &mut by_node), nodes.len(), random)? {
                    return Ok(None);
                }
                let Some(others) = Nodes::new(self.field, lucky)? else { return Ok(None) };
                nodes = Cow::Owned(others);
            }
            all.push(Samples { nodes, by_node });
        }
        Ok(Some(all))
    }
}

#[inline(never)]
pub(super) fn random_point<F: Field>(field: &F, count: usize, random: &mut Random) -> Poly<F> {
    (0..count).map(|_| field.random_unit(random)).collect()
}

/// Distinct random nodes after the given ones, `count` in all. The field must have far more.
#[inline(never)]
pub(super) fn random_nodes<F: Products>(
    field: &F,
    given: &[F::Elem],
    count: usize,
    random: &mut Random,
) -> Result<Nodes<F>> {
    let mut points = given.to_vec();
    while points.len() < count {
        let point = field.random_unit(random);
        points.extend((!points.contains(&point)).then_some(point));
    }
    Nodes::new(field, points)?.ok_or_else(jas_core::Error::division_by_zero)
}
