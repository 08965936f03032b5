//! Any finite field, as planes of lanes.
//!
//! An element has one number in each plane, and sums of products are formed in each plane on its
//! own. Such a sum must be *settled* before it is multiplied again or compared with zero. A *column*
//! is one [`Lanes`] for each plane, and so holds [`LANES`] elements. Outside the kernels an element
//! is a fixed number of *digits* of 32 bits, all of which are 0 for zero.

use std::fmt::Debug;

use jas_core::internal::Field;
use jas_core::{Integer, Random, Result};

use super::evaluations::{Coordinates, Evaluations};
use super::residues::ResidueSystem;
use super::{Binary, Job, LANES, Lanes, Modulus, Panel};

/// The arithmetic of one plane.
#[derive(Clone, Debug)]
pub(crate) enum Plane {
    Prime(Modulus),
    Binary(Binary),
}

impl Plane {
    #[inline]
    fn run(&self, job: Job<'_>) {
        match self {
            Self::Prime(modulus) => modulus.run(job),
            Self::Binary(field) => field.run(job),
        }
    }

    /// Adds Σ factors\[k\] · sources\[k\] to `sum`.
    #[inline]
    pub(crate) fn add_dense(&self, sum: &mut Lanes, sources: &[Lanes], factors: &[i32]) {
        self.run(Job::Dense { sum, sources, factors });
    }

    /// Adds the product of the panel and its rows of `vector` to `vector`.
    pub(crate) fn add_panel(&self, vector: &mut [Lanes], panel: Panel<'_>) {
        self.run(Job::Panel { vector, panel });
    }

    #[inline]
    pub(crate) fn negated(&self, lane: i32) -> i32 {
        match self {
            Self::Prime(_) => -lane,
            Self::Binary(_) => lane,
        }
    }

    #[inline]
    pub(crate) fn negated_lanes(&self, lanes: &Lanes) -> Lanes {
        Lanes(lanes.0.map(|lane| self.negated(lane)))
    }
}

/// How the elements of a field lie in its planes. 1 is 1 in every plane.
pub(super) trait Coding: Debug + Send + Sync {
    /// The number of digits in an element.
    fn width(&self) -> usize;

    /// Fills a column with up to [`LANES`] elements, and zeros after them.
    fn encode(&self, digits: &[u32], column: &mut [Lanes]);

    /// Writes the digits of all elements of a column, which need not be settled.
    fn decode(&self, column: &[Lanes], digits: &mut [u32]);

    fn settle(&self, _column: &mut [Lanes]) {}

    /// Replaces a non-zero element by its inverse.
    fn invert(&self, digits: &mut [u32]) -> Result<()>;

    /// Fills a column with elements drawn uniformly from a set of 2^[`random_bits`](Self::random_bits).
    fn random(&self, random: &mut Random, column: &mut [Lanes]);

    fn random_bits(&self) -> f64;
}

#[derive(Debug)]
pub(crate) struct LaneField {
    planes: Vec<Plane>,
    coding: Box<dyn Coding>,
    /// How many products may be summed before settling.
    capacity: usize,
}

impl LaneField {
    pub(crate) fn small(modulus: Modulus) -> Self {
        let planes = vec![Plane::Prime(modulus)];
        Self { planes, coding: Box::new(modulus), capacity: usize::MAX }
    }

    /// GF(2^n), for the bits of a polynomial of degree n ≤ 31.
    pub(crate) fn binary(polynomial: u32) -> Result<Self> {
        let field = Binary::new(polynomial)?;
        let planes = vec![Plane::Binary(field.clone())];
        Ok(Self { planes, coding: Box::new(field), capacity: usize::MAX })
    }

    /// Any prime, for sums of `terms` products. The digits of x are those of x · `unit` modulo p,
    /// in `words` words.
    pub(crate) fn wide(
        prime: &Integer,
        unit: &Integer,
        words: usize,
        terms: usize,
    ) -> Result<Self> {
        let system = ResidueSystem::new(prime, unit, words, terms)?;
        let planes = system.moduli().iter().copied().map(Plane::Prime).collect();
        Ok(Self { planes, capacity: system.capacity(), coding: Box::new(system) })
    }

    /// About how many planes that takes, for a prime of so many bits.
    pub(crate) fn wide_planes(bits: f64, terms: usize) -> usize {
        ResidueSystem::size(bits, terms)
    }

    /// GF(p^n) for a small p, unless sums of `terms` products would not fit its planes.
    pub(crate) fn extension(field: Box<dyn Coordinates>, terms: usize) -> Result<Option<Self>> {
        let Some(evaluations) = Evaluations::new(field)? else { return Ok(None) };
        let planes = vec![Plane::Prime(evaluations.modulus()); evaluations.points()];
        let capacity = evaluations.capacity();
        Ok((terms <= capacity).then(|| Self { planes, capacity, coding: Box::new(evaluations) }))
    }

    pub(crate) fn planes(&self) -> &[Plane] {
        &self.planes
    }

    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    /// The prime, if it is small, so that a digit is a residue.
    pub(crate) fn as_small(&self) -> Option<&Modulus> {
        match &self.planes[..] {
            [Plane::Prime(modulus)] => Some(modulus),
            _ => None,
        }
    }

    /// The number of digits in an element.
    pub(crate) fn width(&self) -> usize {
        self.coding.width()
    }

    /// A column of zeros.
    pub(crate) fn column(&self) -> Vec<Lanes> {
        vec![Lanes::ZERO; self.planes.len()]
    }

    /// Fills a column with up to [`LANES`] elements, and zeros after them.
    pub(crate) fn encode(&self, digits: &[u32], column: &mut [Lanes]) {
        debug_assert!(digits.len() <= LANES * self.width() && column.len() == self.planes.len());
        self.coding.encode(digits, column);
    }

    /// Appends the numbers of any elements to one list for each plane.
    pub(crate) fn encode_all(&self, digits: &[u32], planes: &mut [Vec<i32>]) {
        let mut column = self.column();
        for some in digits.chunks(LANES * self.width()) {
            self.encode(some, &mut column);
            let count = some.len() / self.width();
            planes.iter_mut().zip(&column).for_each(|(all, lanes)| all.extend(&lanes.0[..count]));
        }
    }

    /// Writes the digits of all elements of a column, which need not be settled.
    pub(crate) fn decode(&self, column: &[Lanes], digits: &mut [u32]) {
        debug_assert!(digits.len() == LANES * self.width() && column.len() == self.planes.len());
        self.coding.decode(column, digits);
    }

    /// Settles each of some columns that follow each other.
    #[inline]
    pub(crate) fn settle(&self, columns: &mut [Lanes]) {
        if self.planes.len() == 1 {
            return;
        }
        for column in columns.chunks_exact_mut(self.planes.len()) {
            if !column.iter().all(Lanes::is_zero) {
                self.coding.settle(column);
            }
        }
    }

    /// The inverse of the non-zero element in one lane of a column, as a number for each plane.
    pub(crate) fn inverse(&self, column: &[Lanes], lane: usize) -> Result<Vec<i32>> {
        let mut digits = vec![0; LANES * self.width()];
        self.decode(column, &mut digits);
        let element = &mut digits[lane * self.width()..][..self.width()];
        self.coding.invert(element)?;

        let mut inverse = self.column();
        self.encode(element, &mut inverse);
        Ok(inverse.iter().map(|lanes| lanes.0[0]).collect())
    }

    /// Fills a column with elements drawn uniformly from a set of 2^[`random_bits`](Self::random_bits).
    pub(crate) fn random(&self, random: &mut Random, column: &mut [Lanes]) {
        self.coding.random(random, column);
    }

    pub(crate) fn random_bits(&self) -> f64 {
        self.coding.random_bits()
    }
}

impl Coding for Modulus {
    fn width(&self) -> usize {
        1
    }

    fn encode(&self, digits: &[u32], column: &mut [Lanes]) {
        column[0] = Lanes::ZERO;
        column[0].0.iter_mut().zip(digits).for_each(|(lane, &digit)| *lane = self.center(digit));
    }

    fn decode(&self, column: &[Lanes], digits: &mut [u32]) {
        digits.iter_mut().zip(column[0].0).for_each(|(digit, lane)| *digit = self.residue(lane));
    }

    fn invert(&self, digits: &mut [u32]) -> Result<()> {
        self.field.inverse(&digits[0]).map(|inverse| digits[0] = inverse)
    }

    fn random(&self, random: &mut Random, column: &mut [Lanes]) {
        column[0].0.fill_with(|| self.center(self.field.random(random)));
    }

    fn random_bits(&self) -> f64 {
        (self.field.prime() as f64).log2()
    }
}

impl Coding for Binary {
    fn width(&self) -> usize {
        1
    }

    fn encode(&self, digits: &[u32], column: &mut [Lanes]) {
        column[0] = Lanes::ZERO;
        column[0].0.iter_mut().zip(digits).for_each(|(lane, &digit)| *lane = digit as i32);
    }

    fn decode(&self, column: &[Lanes], digits: &mut [u32]) {
        digits.iter_mut().zip(column[0].0).for_each(|(digit, lane)| *digit = lane as u32);
    }

    fn invert(&self, digits: &mut [u32]) -> Result<()> {
        digits[0] = self.inverse(digits[0]);
        Ok(())
    }

    fn random(&self, random: &mut Random, column: &mut [Lanes]) {
        column[0].0.fill_with(|| (random.word() >> (64 - self.degree())) as i32);
    }

    fn random_bits(&self) -> f64 {
        self.degree().into()
    }
}
